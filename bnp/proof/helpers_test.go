package proof_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/proof"
)

// bars is the job of docs/proofs.md. Its tallies are t0 = 3 pieces of size 1, and from
// 0 to 3 each of t1, with a room of 2 at a cost of 6, and t2, with a room of 1 at 5.
var bars = parse(`{"stock": [{"length": 10, "cost": 6}, {"length": 6, "cost": 5}], "items": [{"length": 5, "demand": 3}]}`)

// weeks has two periods: t0 and t1 of size 2, t2 and t3 of size 1, and t4 and t5 with a
// room of 3. It takes 2 objects. The rows r0 and r1 are its capacities.
var weeks = parse(`{"objective": "objects", "max_pieces": 2, "capacity": 3, "stock": [{"length": 10}],
	"items": [{"length": 6, "demand": [1, 1]}, {"length": 3, "demand": [0, 2]}]}`)

// panels has two pieces t0 and a sheet t5, whose strips are stock 0 along its length and hold one
// piece, or stock 1 and hold two. Their tallies are t1 and t2 as made, and t3 and t4 as cut,
// tied by r0 and r1. The sheet is stock 2 with two of the first, or stock 3 with one of the second.
var panels = parse(`{"objective": "objects", "stock": [{"length": 3, "width": 5}], "items": [{"length": 3, "width": 2, "demand": 2}]}`)

// backlog is the second job of docs/proofs.md. It has two periods: t0 and t1 are its pieces, t2
// and t3 its bars, t4 and t5 are delivered, and t6 and t7 given up. The rows r0 and r1 are the
// saw's, r2 and r3 the stores, and r4 what the second period gives up.
var backlog = parse(`{"late_cost": 1, "unmet_cost": 9, "resources": [{"name": "saw", "capacity": [3, 5]}],
	"stock": [{"length": 10, "cost": 6, "uses": {"saw": 4}}], "items": [{"length": 5, "demand": [3, 1], "in_store": 1}]}`)

// overlap is the third job of docs/proofs.md, in three stages. Its two pieces t0 have a size of
// 12, and its sheets t1 a room of 25. No layout holds both pieces.
var overlap = parse(`{"stages": 3, "objective": "objects", "stock": [{"length": 5, "width": 5}],
	"items": [{"length": 4, "width": 3, "demand": 2}]}`)

// overlapWeeks has the pieces t0 and t1 and the sheets t2 and t3, and a capacity in r0 and r1.
var overlapWeeks = parse(`{"stages": 3, "objective": "objects", "capacity": 2, "stock": [{"length": 5, "width": 5}],
	"items": [{"length": 4, "width": 3, "demand": [1, 1]}]}`)

// rolls has set-ups, and two periods: t0 and t1 are its pieces, t2 and t3 its rolls, and t4 and t5
// its set-ups.
var rolls = parse(`{"objective": "objects", "setup_cost": 1, "stock": [{"length": 10}], "items": [{"length": 5, "demand": [1, 2]}]}`)

const header = "cutplan-proof 1\n"

func parse(text string) cutting.Job {
	job, err := cutting.ReadJob(strings.NewReader(text))
	if err != nil {
		panic(err)
	}
	return job
}

func show(job cutting.Job) string {
	text, _ := json.Marshal(job)
	return string(text)
}

// lines spells out a proof's shorthand: semicolons part the lines, MAX is the greatest
// number, OVER is one more, and HALF is a fraction.
var lines = strings.NewReplacer("; ", "\n", "MAX", "4611686018427387903", "OVER", "4611686018427387904", "HALF", "9223372036854775808").Replace

func whole(short string) string { return header + lines(short) + "\nend\n" }

// numbered repeats a format for the numbers from first to last.
func numbered(format string, first, last int) string {
	var text strings.Builder
	for n := first; n <= last; n++ {
		fmt.Fprintf(&text, format, n)
	}
	return text.String()
}

func packed(text string) string {
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	if _, err := io.WriteString(w, text); errors.Join(err, w.Close()) != nil {
		panic("gzip failed in memory")
	}
	return file.String()
}

// claim is a plan that has a bound and no cuts.
func claim(bound cutting.Decimal) cutting.Plan {
	return cutting.Plan{Status: cutting.Unknown, Bound: bound}
}

func check(job cutting.Job, plan cutting.Plan, text string) (proof.Result, error) {
	return proof.Check(context.Background(), job, plan, strings.NewReader(text), proof.Settings{})
}

// refusal requires an error that is a verdict on the proof.
func refusal(t testing.TB, err error, about any) *proof.Error {
	t.Helper()
	e, ok := errors.AsType[*proof.Error](err)
	if !ok {
		t.Fatalf("%.2000v: got %v, want a refusal", about, err)
	}
	return e
}
