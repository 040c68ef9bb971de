#!/usr/bin/env bash
# Builds release archives, each with the page, and their SHA256SUMS. Needs Go, git, tar and zip.
#
#   scripts/release.sh VERSION [FOLDER]     FOLDER defaults to dist in the checkout
#
# PLATFORMS="linux/amd64 linux/riscv64" replaces the list of platforms.
set -euo pipefail

if [[ $# -lt 1 || $# -gt 2 || ! $1 =~ ^[0-9A-Za-z][0-9A-Za-z.+-]*$ ]]; then
	echo "usage: $0 VERSION [FOLDER], with a version such as v1.0.0" >&2
	exit 2
fi
version=$1
root=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "${2:-$root/dist}"
out=$(cd "${2:-$root/dist}" && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cd "$root"

scripts/build-page.sh "$stage/cutplan.html" "$version"

archives=()
for platform in ${PLATFORMS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64}; do
	os=${platform%/*} arch=${platform#*/}
	name=cutplan_${version}_${os}_$arch
	mkdir "$stage/$name"
	CGO_ENABLED=0 GOOS=$os GOARCH=$arch \
		go build -trimpath -ldflags "-s -w -X main.version=$version" -o "$stage/$name/" ./cmd/cutplan
	cp "$stage/cutplan.html" "$stage/$name/"
	# Tracked files only: a plan saved beside an example must not ship.
	git ls-files -z LICENSE README.md bench/README.md docs examples schema ':!*.go' | tar -c --null -T - -f - | tar -x -C "$stage/$name" -f -
	if [[ $os == windows ]]; then
		archive=$name.zip
		(cd "$stage" && zip -qrX "$archive" "$name")
	else
		archive=$name.tar.gz
		tar -C "$stage" -czf "$stage/$archive" "$name"
	fi
	mv "$stage/$archive" "$out/"
	archives+=("$archive")
done

# The page also stands alone, for those who want nothing else.
mv "$stage/cutplan.html" "$out/cutplan_$version.html"
archives+=("cutplan_$version.html")

cd "$out"
if command -v sha256sum >/dev/null; then
	sha256sum "${archives[@]}"
else
	shasum -a 256 "${archives[@]}"
fi | tee SHA256SUMS
