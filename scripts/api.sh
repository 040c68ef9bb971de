#!/usr/bin/env bash
# Holds the exported Go API to the released one, by apidiff. Needs Go alone.
#
#   scripts/api.sh                   fails if a program written for the release could break
#   scripts/api.sh record [FOLDER]   takes the source in FOLDER, or this checkout, as the release
#
# Record each release when it is made, and commit the record. After raising the
# version of apidiff, record the last release again if the format has changed.
set -euo pipefail

apidiff_version=v0.0.0-20261121134650-e1094eeca1b5
apidiff_dir=${XDG_CACHE_HOME:-$HOME/.cache}/cutplan/apidiff-$apidiff_version

if [[ $# -gt 2 || $# -gt 0 && $1 != record ]]; then
	echo "usage: $0 [record [FOLDER]]" >&2
	exit 2
fi
root=$(cd "$(dirname "$0")/.." && pwd)
record=$root/.ci/released-api.zip
cd "${2:-$root}"
module=$(go list -m)

if [[ ! -x $apidiff_dir/apidiff ]]; then
	GOBIN=$apidiff_dir go install "golang.org/x/exp/cmd/apidiff@$apidiff_version"
fi

if [[ $# -gt 0 ]]; then
	# Without -trimpath, the record would name the folders that it was made in.
	GOFLAGS="$(go env GOFLAGS) -trimpath" exec "$apidiff_dir/apidiff" -m -w "$record" "$module"
fi

# apidiff succeeds whatever it finds, so any output is a failure.
status=0
report=$("$apidiff_dir/apidiff" -m -incompatible "$record" "$module" 2>&1) || status=$?
report=$(grep -v '^Ignoring internal package ' <<<"$report" || true)
if [[ $status -ne 0 || -n $report ]]; then
	printf 'the API is not compatible with the released one:\n%s\n' "$report" >&2
	exit 1
fi
echo "the API is compatible with the released one"
