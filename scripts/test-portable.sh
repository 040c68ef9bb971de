#!/usr/bin/env bash
# Runs the library's tests on linux/386, and on js/wasm under Node.
# Needs node, and a Linux kernel that runs 32-bit x86 programs. Where that gives
# "exec format error", use a virtual machine: Go programs crash under qemu-i386.
# Arguments go to go test, such as -short.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/library.sh

if ! node=$(command -v node); then
	echo "node is not installed" >&2
	exit 1
fi
export CGO_ENABLED=0
status=0

echo "== linux/386"
GOOS=linux GOARCH=386 go test "$@" "${library[@]}" || status=1

# A wasm program has only a few kilobytes for its arguments and environment.
echo "== js/wasm"
runner="env -i 'PATH=$(dirname "$node"):/usr/bin:/bin' bash '$(go env GOROOT)/lib/wasm/go_js_wasm_exec'"
GOOS=js GOARCH=wasm go test -exec "$runner" "$@" "${library[@]}" || status=1

echo "== js/wasm: time limits and cancelling (needs a quiet machine)"
GOOS=js GOARCH=wasm go test -exec "$runner" -tags timed -count 1 -v -run TestStopsWithinASecond ./bnp || status=1

exit $status
