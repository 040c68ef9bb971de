package proof_test

import (
	"errors"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

const (
	outOfRange = "is not a whole number"
	// tooFew shows that one long bar of bars does not hold its three pieces.
	tooFew = "lemma 2 1 period 3 1 0; root 9 2; bound 0 1 -2 -1; qed 2; "
	listed = "root 1 1; list 0 0 0 0; "
)

// Each of these proofs is right up to its last line.
var wrongLines = []struct {
	job         cutting.Job
	short, want string
}{
	{bars, "root 1", "ends too early"},
	{bars, "root 1 1 1", "goes on too long"},
	{bars, "root 1 1 ", "goes on too long"},
	{bars, "root 00000000000000000000000001 1", "is no word"},
	{bars, "root x 1", outOfRange},
	{bars, "root -1 1", outOfRange},
	{bars, "root OVER 1", outOfRange},
	{bars, "root 1 2", "no model 2"},
	{bars, "root 1 1; root 1 1", "open already"},
	{bars, "at 1", "not open"},
	{bars, "root 1 1; drop 1; drop 1", "not open"},
	{bars, "cutoff 1 OVER", outOfRange},
	{bars, "cutoff 1 -OVER", outOfRange},
	{bars, "cutoff 1 1.5", outOfRange},
	{bars, "floor 2", "no model 2"},

	{bars, "split 2 t1 <= 1", "no node is at hand"},
	{bars, "root 1 1; drop 1; split 2 t1 <= 1", "no node is at hand"},
	{bars, "root 1 1; split 1 t1 <= 1", "open already"},
	{bars, "root 1 1; split 2 t1 < 1", "is not one of"},
	{bars, "root 1 1; split 2 t3 <= 1", outOfRange},
	{bars, "root 1 1; split 2 t-1 <= 1", outOfRange},
	{bars, "root 1 1; split 2 r0 <= 1", "has no row r0"},
	{bars, "root 1 1; split 2 t1 <= 1; row r0 sum; at 2; split 3 r0 <= 1", "has no row r0"},

	{bars, "root 1 1; split 2 t1 <= 1; fork 1 3", "ends too early"},
	{bars, "root 1 1; split 2 t1 <= 1; fork 1 3 1 4", "left to copy"},
	{bars, "root 7 1; root 1 1; split 2 t1 <= 1; fork 1 3 7 4", "left to copy"},
	{bars, "root 1 1; split 2 t1 <= 1; fork 1 2 2 3", "open already"},

	{bars, "root 1 1; row  sum", "is not a row"},
	{bars, "root 1 1; row x0 sum", "is not a row"},
	{bars, "root 1 1; row r-1 sum", outOfRange},
	{bars, "root 1 1; row rOVER sum", outOfRange},
	{bars, "root 1 1; row r0 product", "is not one of"},
	{bars, "root 1 1; row r0 sum 1 t1 1 t1", "increasing order"},
	{bars, "root 1 1; row r0 sum 1 cost", "increasing order"},
	{bars, "root 1 1; row r0 sum; row r1 sum 1 r0", "increasing order"},
	{weeks, "root 1 1; row r1 sum", "does not come after"},
	{weeks, "root 1 1; row r2 arcs -1 0 0 0 0", outOfRange},
	{weeks, "root 1 1; row r2 arcs 2 0 0 0 0", outOfRange},
	{weeks, "root 1 1; row r2 arcs 0 0 -1 0 0", outOfRange},
	{weeks, "root 1 1; row r2 arcs 0 0 OVER", outOfRange},
	{weeks, "root 1 1; row r2 arcs 0 0 3 0 0", outOfRange},
	{bars, "root 1 1; row r2 arcs 0 0 1 0 0", outOfRange},
	{weeks, "root 1 1; row r2 arcs 0 0 0 2 0", outOfRange},
	{weeks, "root 1 1; row r2 arcs 0 0 0 0 2", outOfRange},
	{weeks, "root 1 1; row r2 arcs 0 0 0 0 0 1", outOfRange},
	{rolls, "root 1 1; row r0 lots 0 2", outOfRange},
	{rolls, "root 1 1; row r0 lots 0 1 0 1", outOfRange},
	{rolls, "root 1 1; row r0 lots 0 0 2 1", outOfRange},
	{rolls, "root 1 1; row r0 lots 0 0 0 0", outOfRange},
	{rolls, "root 1 1; row r0 lots 0 0 0 OVER", outOfRange},
	{rolls, "root 1 1; row r0 capped 0 0 0 1 0", outOfRange},
	{rolls, "root 1 1; row r0 like 1 0 1 0 1", outOfRange},
	{rolls, "root 1 1; row r0 like 0 2 1 0 1", outOfRange},
	{rolls, "root 1 1; row r0 like 0 0 0 0 1", outOfRange},
	{rolls, "root 1 1; row r0 like 0 0 1 0 1 0 1", outOfRange},
	{rolls, "root 1 1; row r0 like 0 0 1 1 1", outOfRange},
	{rolls, "root 1 1; row r0 like 0 0 1 0 0", outOfRange},
	{rolls, "root 1 1; row r0 like 0 0 1 0 OVER", outOfRange},
	{rolls, "root 1 1; row r0 like 0 0 1", "ends too early"},
	{panels, "root 1 1; row r1 sum", "does not come after"},
	{panels, "root 1 1; row r2 objects 4 0 0", outOfRange},
	{panels, "root 1 1; row r2 objects -1 0 0", outOfRange},
	{panels, "root 1 1; row r2 objects 2 1 0", outOfRange},
	{panels, "root 1 1; row r2 objects 2 0 1", outOfRange},
	{panels, "root 1 1; bound 0 1 0 0 -1 -1 0", "stock 1 in period 0, with 2 of item 1"},
	{panels, "root 1 1; bound 0 0 1 0 0 0 -1", "stock 2 in period 0, with 2 of item 2"},
	{panels, "root 1 1; row r2 objects 3 0 0; split 2 r2 <= 0; bound 0 0 0 0 0 0 0 r2 1", "stock 3 in period 0"},
	{panels, "root 1 1; list 0 0 0 0 0 0 0; row r2 objects 3 0 0; split 2 r2 <= 0; bound 0 0 0 0 0 0 0 r2 1", "stock 3 in period 0"},
	{panels, "root 1 1; row r2 objects 2 0 0; split 2 r2 >= 1; bound 0 0 1 1 0 0 0 r2 -2", "stock 3 in period 0"},
	{weeks, "root 1 1; forget r0 r0", "has no row r0"},
	{backlog, "root 1 1; row r4 sum", "does not come after"},
	{backlog, "lemma 2 1 join 1; root 1 2; forget r0 r1", "has no row r1"},
	{backlog, "lemma 2 1 period 2 1; root 1 2; split 2 t2 <= 0", outOfRange},
	{backlog, "lemma 2 1 period 2 1 0 0", "goes on too long"},

	{bars, "root 1 1; bound -1 0 0 0", outOfRange},
	{bars, "root 1 1; bound OVER 0 0 0", outOfRange},
	{bars, "root 1 1; bound 1 0 0", "ends too early"},
	{bars, "root 1 1; bound 1 5 -9 -5", "stock 0 in period 0, with 2 of item 0"},
	{bars, "root 1 1; list 1 5 -10 -4", "stock 1 in period 0, with 1 of item 0"},
	{bars, "root 1 1; list 0 0 MAX 0", "positive value"},
	// A slack far past 2^62 pays for every pattern, however much its object is debited.
	{bars, "root 1 1; list 0 -1 -MAX -MAX; bound 0 1 0 0", "positive value"},
	{bars, listed + "bound 1 5 -9 -5", "stock 0 in period 0, with 2 of item 0"},
	{bars, "root 1 1; row r0 sum; plane r0 1 5 -9 -5", "positive value"},
	{bars, listed + "row r0 sum; plane r0 1 5 -9 -5", "positive value"},
	{bars, "root 1 1; row r0 arcs 0 2 0 0 0; split 2 r0 <= 1; bound 0 0 0 0 r0 1", "positive value"},
	{bars, listed + "row r0 arcs 0 2 0 0 0; split 2 r0 <= 1; bound 0 0 0 0 r0 1", "positive value"},
	{bars, "root 1 1; row r0 arcs 0 0 0 0 0; bound 0 0 -9 -9 r0 1", "has no end"},
	{bars, "root 1 1; row r0 arcs 0 0 0 0 0; bound 0 0 0 0 r0 -1", "has no end"},
	{weeks, "root 1 1; bound 0 0 0 0 0 0 0 r1 -1 r1 -1", "increasing order"},

	{weeks, "root 1 1; row r2 subset 0 0 1", outOfRange},
	{weeks, "root 1 1; row r2 subset 0 1 2", outOfRange},
	{rolls, "root 1 1; row r0 subset 0 1 2", "in a model with set-ups"},
	{parse(caseFiles.text("jobs/three.json")), "root 1 1; row r0 subset 0 1 2; split 2 r0 <= 0; bound 0 0 0 0 0 0 r0 1", "positive multiplier"},

	{bars, "root 1 1; row r0 rounded 1 0 t0 1 0", "has no list"},
	{rolls, "root 1 1; cutoff 1 -1; row r0 rounded 1 0 t0 1 0", "in a model with set-ups"},
	{bars, listed + "row r0 rounded 0 0 t0 1 0", outOfRange},
	{bars, listed + "row r0 rounded 63 0 t0 1 0", outOfRange},
	{bars, listed + "row r0 rounded 1 0 t0 1", "ends too early"},
	{bars, listed + "row r0 rounded 1 0 t0 1 0 t0 1 0", "increasing order"},
	{bars, listed + "row r0 rounded 1 0 cost 1 0", "increasing order"},
	{bars, listed + "row r0 rounded 1 0 t0 1 0 t1 0 1; count r0 1", "is not a sum"},
	{bars, "root 1 1; cut r0 40 t0 HALF = 3", "has no list"},
	{bars, listed + "cut r0 11 t0 HALF = 3", outOfRange},
	{bars, listed + "cut r0 61 t0 HALF = 3", outOfRange},
	{bars, listed + "cut r0 40 t0 18446744073709551616 = 3", outOfRange},
	{bars, listed + "cut r0 40 t1 HALF >= 0", "no fraction"},
	{bars, listed + "cut r0 40 t1 HALF >= 1", "other side"},
	{bars, listed + "cut r0 40 t1 HALF <= 1", "other side"},
	{bars, listed + "cut r0 40 t1 HALF = 0", "other side"},
	{bars, listed + "cut r0 40 t1 HALF = 3", "other side"},
	{bars, listed + "cut r0 40 t0 HALF = 3 t0 HALF = 3", "increasing order"},
	{bars, listed + "cut r0 40 cost HALF >= 0", "increasing order"},
	{backlog, "root 1 1; list 0 0 0 0 0; cut r5 40 t5 HALF = 3", "is of a book"},

	{bars, "root 1 1; row r0 sum; count r0 1", "is not a sum"},
	{bars, "root 1 1; row r0 sum 0 t1; count r0 1", "is not a sum"},
	{bars, "root 1 1; row r0 sum 1152921504606846976 t1; count r0 1", "is not a sum"},
	{bars, listed + "cut r0 40 t0 HALF = 3 t1 OVER >= 0; count r0 1", "is not a sum"},
	{bars, "root 1 1; row r0 sum 6 t1 5 t2; count r0 1", "the vector [0 0]"},
	{bars, "root 1 1; row r0 sum 6 t1 5 t2; plane r0 0 1 -2 -1; count r0 11; count r0 12", "the vector [1 1]"},
	// A node learns nothing from its relatives.
	{bars, "root 1 1; row r0 sum 1 t1; split 2 t2 <= 1; vector 3 r0 0; at 2; count r0 1", "the vector [0]"},
	{bars, "root 1 1; row r0 sum 6 t1 5 t2; split 2 t2 <= 1; plane r0 0 1 -2 -1; at 2; count r0 11", "the vector [0 0]"},
	{bars, "root 1 1; row r0 sum 1 t1; vector 2 r0 0; at 2; count r0 1", "the vector [0]"},

	{bars, "lemma 1 1 join 0", "a model 1 already"},
	{weeks, "lemma 2 1 join 2", outOfRange},
	{weeks, "lemma 2 1 join 0", "ends too early"},
	{weeks, "lemma 2 1 join 0 0 1", outOfRange},
	{weeks, "lemma 2 1 join 0 2", outOfRange},
	{bars, "lemma 2 1 period 3 -1 0", outOfRange},
	{bars, "lemma 2 1 period 4 1 0", outOfRange},
	{bars, "lemma 2 1 layouts", "more than two stages"},
	{panels, "lemma 2 1 layouts", "more than two stages"},
	{overlap, "lemma 2 1 layouts 0", "goes on too long"},
	{overlap, "root 1 1; bound 1 1 -1", "with 2 of item 0"},
	{overlap, "lemma 2 1 layouts; root 1 1; bound 1 1 -1", "with 2 of item 0"},
	{overlap, "lemma 2 1 layouts; lemma 3 1 join 0; root 1 3; bound 1 1 -1", "with 2 of item 0"},
	{overlap, "lemma 2 1 layouts; root 1 2; bound 1 2 -1", "with 1 of item 0"},
	{overlapWeeks, "lemma 2 1 layouts; root 1 2; bound 1 1 2 -1 -1", "stock 0 in period 1"},
	// The list was made for a model of fewer periods.
	{overlapWeeks, "lemma 2 1 join 1; lemma 3 2 layouts; lemma 4 1 layouts; root 1 4; bound 1 1 2 -1 -1", "stock 0 in period 1"},
	{bars, "qed 1", "part of the job"},
	{bars, "lemma 2 1 join 0; lemma 3 2 join 0; qed 2", "lemmas of its own"},
	{bars, "lemma 2 1 join 0; root 1 2; qed 2; at 1", "not open"},
	{bars, "lemma 2 1 join 0; root 1 2; qed 2; bound 0 0 0 0", "no node is at hand"},
	{bars, "lemma 2 1 join 0; qed 2; root 1 2", "no model 2"},
	{bars, tooFew + "root 1 1; unpackable 1 3 1 0", outOfRange},
	{bars, tooFew + "root 1 1; split 2 t2 >= 1; split 3 t1 >= 2; unpackable 0 3 1 0", "from 0 to 1 to line 1"},
	{bars, tooFew + "root 1 1; split 2 t2 >= 1; split 3 t1 <= 0; unpackable 0 3 1 0", "from 1 to 3 to line 1"},
	{bars, tooFew + "root 1 1; row r0 sum 1 t1 1 t2; vector 2 r0 1 1; at 2; unpackable 0 3 1 1", "no lemma"},
	{bars, "lemma 2 1 period 3 1 1; cutoff 2 0; root 9 2; qed 2; root 1 1; row r0 sum 1 t1 1 t2; vector 2 r0 1 1; at 2; unpackable 0 3 1 1", "no lemma"},
}

func TestRefusesAWrongLine(t *testing.T) {
	for _, c := range wrongLines {
		_, err := check(c.job, claim(cutting.Int(0)), whole(c.short))
		all := strings.Split(c.short, "; ")
		rule, _, _ := strings.Cut(all[len(all)-1], " ")
		if e := refusal(t, err, c.short); e.Line != int64(1+len(all)) || e.Rule != rule || e.Limit || !strings.Contains(e.Msg, c.want) {
			t.Errorf("%s: got %v, want %q at the last line", c.short, err, c.want)
		}
	}
}

func TestRefusesABrokenFile(t *testing.T) {
	good := packed(whole("root 1 1"))
	for _, c := range []struct{ text, want string }{
		{"", "line 1: the file is cut short"},
		{"cutplan-pr", "line 1: the file is cut short"},
		{"proof 1\nend\n", "line 1: this is not a proof"},
		{"cutplan-proof 2\nend\n", "line 1: the proof has format 2"},
		{"cutplan-proof 1 end\n", "line 1: the line goes on too long"},
		{header + "root 1 1\n", "line 3: the file is cut short"},
		{header + "root 1", `line 2, rule "root": the file is cut short`},
		{header + "\nend\n", `line 2: "" is not a rule`},
		{header + "trust\x1b me\nend\n", `line 2: "trust\x1b" is not a rule`},
		{header + "end\nend\n", `line 2, rule "end": text follows the end`},
		{good[:5], "line 1: the file is cut short"},
		{good[:2] + "not deflated", "line 1: the file is damaged"},
		{good[:len(good)-1], `line 3, rule "end": the file is cut short`},
		{good[:len(good)-8] + "\x00\x00\x00\x00" + good[len(good)-4:], `line 3, rule "end": the file is damaged`},
	} {
		_, err := check(bars, claim(cutting.Int(0)), c.text)
		if e := refusal(t, err, c.text); e.Limit || !strings.HasPrefix(e.Error(), c.want) {
			t.Errorf("%q: got %v, want %s", c.text, err, c.want)
		}
	}
}

// ampleSaw has a capacity of 10¹⁹ uses, which is past an int64.
var ampleSaw = parse(`{"objective": "objects", "resources": [{"name": "saw", "capacity": 1e10}],
	"stock": [{"length": 1, "uses": {"saw": 1e-9}}], "items": [{"length": 1, "demand": 1}]}`)

// These proofs are right, and each shows just so much.
var rightProofs = []struct {
	job   cutting.Job
	short string
	bound int64
}{
	{bars, "root 1 1; drop 1", 0},
	{backlog, "root 1 1; bound 1 9 8 -18 -16 r0 -12 r1 -10 r2 1 r3 8 r4 1", 16},
	{ampleSaw, "root 1 1; bound 1 1 -1", 1},
	{panels, "root 1 1; bound 2 1 1 2 -1 -2 -2 r0 1 r1 2", 1},
	{panels, "root 1 1; row r2 objects 3 0 0; split 2 r2 <= 0; bound 1 0 0 0 0 0 -1 r2 1; at 2; bound 2 1 1 2 -1 -2 -2 r0 1 r1 2", 1},
	{bars, "root 1 1; bound 1 3 -6 -3", 9},
	{bars, "root 1 1; split 2 t1 >= 2; bound 1 5 -10 -5", 11},
	{bars, "root 1 1; split 2 t1 >= 2; drop 1; drop 2", 0},
	{bars, "root 1 1; split 2 t1 <= 1", 0},
	{bars, "root 1 1; split 2 cost <= 6; at 2; bound 1 3 -6 -3; drop 2", 7},
	{bars, "cutoff 1 4; root 1 1; bound 1 3 -6 -3; drop 1", 5},
	{bars, "cutoff 1 4; root 1 1; bound 1 3 -6 -3; cutoff 1 100; drop 1", 5},
	{bars, "root 1 1; cutoff 1 -MAX; drop 1; root 1 1", 0},
	{bars, "root 1 1; split 2 t1 <= 1; drop 2; fork 1 3; drop 3", 0},
	{bars, "root 1 1; split 2 t1 >= 2; fork 2 4 1 3; at 3; bound 1 5 -10 -5; floor 1; drop 1", 11},
	{bars, "root 1 1; bound 1 3 -6 -3; root 2 1; floor 1", 9},
	{bars, "root 1 1; row r0 sum 6 t1 5 t2; plane r0 0 1 -2 -1; vector 2 r0 1 1; count r0 12", 11},
	{bars, "lemma 2 1 join 0; cutoff 2 4; root 1 2; bound 1 3 -6 -3; qed 2", 5},
	{bars, "lemma 2 1 period 3 2 0; root 1 2; qed 2", 0},
	{bars, "lemma 2 1 period 3 1 0; lemma 3 2 join 0; root 1 3; bound 0 1 -2 -1; qed 3; qed 2", 0},
	{bars, tooFew + "root 1 1; split 2 t2 >= 1; split 3 t1 >= 2; split 4 t1 <= 0; unpackable 0 3 1 0; at 4; bound 0 1 -2 -1; at 2; bound 1 3 -6 -3", 11},
	{overlap, "root 1 1; bound 25 12 -25", 1},
	{overlap, "lemma 2 1 layouts; root 1 2; bound 1 1 -1", 0},
	{overlap, "cutoff 1 0; lemma 2 1 layouts; root 1 2; bound 1 1 -1; qed 2", 2},
	{overlap, "lemma 2 1 layouts; cutoff 2 0; root 1 2; bound 1 1 -1; qed 2", 1},
	{overlapWeeks, "lemma 2 1 layouts; root 1 2; bound 1 1 1 -1 -1 r1 0; qed 2", 2},
	{overlapWeeks, "lemma 2 1 layouts; lemma 3 2 join 1; root 1 3; bound 1 1 -1; qed 3; qed 2", 2},
	{overlapWeeks, "lemma 2 1 join 1; lemma 3 2 layouts; root 1 3; bound 1 1 -1; qed 3; qed 2", 2},
	{weeks, "lemma 2 1 join 1; root 1 2; bound 3 2 1 -3; qed 2", 2},
	{weeks, "root 1 1; row r2 arcs 1 0 2 0 1; split 2 r2 >= 2; at 2; bound 1 0 0 0 0 -1 -1 r2 1; at 1; bound 2 1 1 1 1 -2 -2", 2},
}

func TestRefusesMoreThanIsShown(t *testing.T) {
	for _, c := range rightProofs {
		text := whole(c.short)
		for _, text := range []string{text, packed(text), "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n")} {
			if shown, err := check(c.job, claim(cutting.Int(c.bound)), text); err != nil || shown.Infeasible || shown.Bound != cutting.Int(c.bound) {
				t.Errorf("%s: got %+v, %v; want %d", c.short, shown, err, c.bound)
			}
		}
		for want, plan := range map[string]cutting.Plan{
			"shows only":    claim(cutting.NewDecimal(100*c.bound+1, 2)),
			"does not show": {Status: cutting.Infeasible},
		} {
			_, err := check(c.job, plan, text)
			if e := refusal(t, err, c.short); e.Rule != "end" || !strings.Contains(e.Msg, want) {
				t.Errorf("%s: got %v, want %q", c.short, err, want)
			}
		}
	}
}

func TestRefusesABadJobOrPlan(t *testing.T) {
	for _, c := range []struct {
		job  cutting.Job
		plan cutting.Plan
		want error
	}{
		{cutting.Job{}, claim(cutting.Int(0)), cutting.ErrInvalid},
		{bars, cutting.Plan{Status: cutting.Unknown, Mode: cutting.LotForLot}, cutting.ErrInvalid},
		{bars, cutting.Plan{Status: cutting.Optimal}, cutting.ErrWrongPlan},
	} {
		if _, err := check(c.job, c.plan, whole("floor 1")); !errors.Is(err, c.want) {
			t.Errorf("%+v: got %v, want %v", c.plan, err, c.want)
		}
	}
}

func TestRefusesAJobPastExactArithmetic(t *testing.T) {
	rows := func(format string, n int) string { return strings.TrimSuffix(strings.Repeat(format+",", n), ",") }
	for name, text := range map[string]string{
		"a room":           `"stock": [{"length": 1e12}], "items": [{"length": 0.5, "demand": 1}]`,
		"a room past 2^64": `"trim": 0.026627963145224189, "stock": [{"length": 18.5}], "items": [{"length": 1e-18, "demand": 1}]`,
		"objects":          `"stock": [{"length": 3}], "items": [` + rows(`{"length": 1, "demand": 1e12}, {"length": 2, "demand": 1e12}`, 600) + `]`,
		"pieces":           `"stock": [{"length": 3, "supply": 1}], "items": [` + rows(`{"length": 1, "demand": 1e12}`, 1200) + `]`,
		"all the room":     `"objective": "objects", "stock": [{"length": 1e12}], "items": [{"length": 1, "demand": 1e7}]`,
		"a price":          `"stock": [{"length": 1, "cost": 1e12}, {"length": 1, "cost": 0.0001}], "items": [{"length": 1, "demand": 1}]`,
		"a saving":         `"stock": [{"length": 1, "cost": 0, "supply": 1, "holding_cost": 1e12}, {"length": 1, "cost": 0.0001}], "items": [{"length": 1, "demand": 1}]`,
		"all the cost":     `"stock": [{"length": 1, "cost": 1e12}, {"length": 1, "cost": 0.01}], "items": [{"length": 1, "demand": 1e5}]`,
		"set-ups": `"setup_cost": 1, "min_run": 1000, "stock": [{"length": 1}, {"length": 1}], "overproduction": true,
			"items": [{"length": 1, "demand": 1e12, "extra": 0}, {"length": 2, "demand": 0}]`,

		"a use": `"resources": [{"name": "saw", "capacity": 1}], "stock": [{"length": 1, "uses": {"saw": 1e12}}],
			"items": [{"length": 1, "demand": 1, "uses": {"saw": 0.5}}]`,
		"all the use": `"resources": [{"name": "saw", "capacity": 1}], "stock": [{"length": 1, "uses": {"saw": 1e12}}],
			"items": [{"length": 1, "demand": 2e6, "uses": {"saw": 1}}]`,

		"a sheet's length": `"stock": [{"length": 1e12, "width": 0.5}], "items": [{"length": 0.5, "width": 0.5, "demand": 1}]`,
		"a sheet's width":  `"stock": [{"length": 0.5, "width": 1e12}], "items": [{"length": 0.5, "width": 0.5, "demand": 1}]`,
		"a sheet's area":   `"objective": "objects", "stock": [{"length": 1e8, "width": 1e8}], "items": [{"length": 1, "width": 1, "demand": 1}]`,
		"a room in stages": `"stages": 3, "objective": "objects", "stock": [{"length": 2e6, "width": 1e6}], "items": [{"length": 1, "width": 1, "demand": 1}]`,
		"a size in stages": `"stages": 3, "objective": "objects", "stock": [{"length": 1, "width": 1}], "items": [{"length": 2000001, "width": 1e6, "demand": 1}]`,
		"strips of a width": `"stock": [{"length": 3, "width": 1, "supply": 1}], "items": [` +
			rows(`{"length": 1, "width": 1, "demand": 1e12}, {"length": 2, "width": 1, "demand": 1e12}`, 600) + `]`,
		// 40 lengths of sheets × 40 widths of pieces × 2,501 periods.
		"kinds of strips": `"stock": [` + numbered(`{"length": %d, "width": 40}, `, 41, 79) + `{"length": 80, "width": 40}], "items": [` +
			numbered(`{"length": 41, "width": %d, "demand": 1}, `, 1, 39) + `{"length": 41, "width": 40, "demand": [` + rows("1", 2501) + `]}]`,
	} {
		if _, err := check(parse("{"+text+"}"), claim(cutting.Int(0)), whole("floor 1")); !errors.Is(err, cutting.ErrLimit) || !strings.Contains(err.Error(), "exact arithmetic") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
