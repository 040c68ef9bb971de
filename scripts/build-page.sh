#!/usr/bin/env bash
# Builds the planners' page as one HTML file. Needs only Go.
#
#   scripts/build-page.sh OUT.html [VERSION]
set -euo pipefail

if [[ $# -lt 1 || $# -gt 2 || $1 == -* ]]; then
	echo "usage: $0 OUT.html [VERSION]" >&2
	exit 2
fi
out=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
cd "$(dirname "$0")/.."
# The bundler runs here, whichever platform the caller builds for.
GOOS= GOARCH= go run ./cmd/cutplan/internal/page/bundle "$out" "${@:2}"
