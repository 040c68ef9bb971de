#!/usr/bin/env bash
# Runs the library's tests on linux/386, and on js/wasm under Node.
# Needs Linux and node, and qemu-i386 (Debian's qemu-user) where the kernel runs
# no 32-bit x86 programs. Arguments go to go test, such as -short.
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
runner=
if ! GOOS=linux GOARCH=386 go test -count 1 -run '^$' ./bnp/cutting >/dev/null 2>&1; then
	echo "a 386 program did not run here; trying qemu-i386"
	runner=qemu-i386
fi
GOOS=linux GOARCH=386 go test -exec "$runner" "$@" "${library[@]}" || status=1

# A wasm program has only a few kilobytes for its arguments and environment.
echo "== js/wasm"
runner="env -i 'PATH=$(dirname "$node"):/usr/bin:/bin' bash '$(go env GOROOT)/lib/wasm/go_js_wasm_exec'"
GOOS=js GOARCH=wasm go test -exec "$runner" "$@" "${library[@]}" || status=1

exit $status
