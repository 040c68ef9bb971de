#!/usr/bin/env bash
# Installs the last commit in three ways, in an empty folder outside the
# checkout. Each must prove the same optimum for the multiperiod example.
# Needs Linux, Go and git.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
git clone -q "file://$root" clone
example=examples/multiperiod.json

# solve_and_verify PROGRAM JOB PLAN
solve_and_verify() {
	"$1" solve "$2" --json >"$3"
	"$1" verify "$2" "$3"
}

echo "== the Linux archive"
version=v0.0.0-trial
PLATFORMS=linux/$(go env GOARCH) clone/scripts/release.sh $version dist
(cd dist && sha256sum --check SHA256SUMS)
mkdir unpacked
tar -xzf dist/*.tar.gz -C unpacked --strip-components=1
unpacked/cutplan --version | grep -F $version
solve_and_verify unpacked/cutplan unpacked/$example archive.json

echo "== go install in a clone"
(cd clone && GOBIN=$work/bin go install ./cmd/cutplan)
solve_and_verify bin/cutplan clone/$example installed.json

echo "== a new module that imports bnp"
mkdir embedder
cat >embedder/main.go <<'GO'
package main

import (
	"context"
	"encoding/json"
	"log"
	"os"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
)

func main() {
	job, err := cutting.ReadJob(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	result, err := bnp.Solve(context.Background(), job, bnp.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	if err := json.NewEncoder(os.Stdout).Encode(result.Plan); err != nil {
		log.Fatal(err)
	}
}
GO
(
	cd embedder
	go mod init embedder
	go mod edit -require example.com/cutplan@v0.0.0 -replace example.com/cutplan=../clone
	CGO_ENABLED=0 go run -mod=mod . <../clone/$example >../embedded.json
)
bin/cutplan verify clone/$example embedded.json

# optimum PLAN prints the objective of a proven plan, and fails on any other.
optimum() {
	grep -Eq '"status": ?"optimal"' "$1" && grep -Eo '"objective": ?[0-9.]+' "$1" | sed -n '1s/.*: *//p'
}
want=$(optimum archive.json) || true
if [[ -z $want || $(optimum installed.json) != "$want" || $(optimum embedded.json) != "$want" ]]; then
	echo "the three installs did not prove the same optimum" >&2
	exit 1
fi
echo "all three installs prove the optimum $want"
