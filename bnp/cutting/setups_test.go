package cutting_test

import (
	"errors"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

func TestBadSetupFieldsAreNamed(t *testing.T) {
	for _, c := range [][3]string{
		{`12.5`, `-1`, "setup_cost: must not be negative"},
		{`"min_run": 2`, `"min_run": 0`, "min_run: must be at least 1, not 0"},
		{`"min_run": 2`, `"min_run": 1e13`, "min_run: 10000000000000 is past the limit"},
		{`"max_pieces": 3`, `"max_pieces": 0`, "stock[0].max_pieces: must be at least 1, not 0"},
	} {
		_, err := readJob(changed(t, "setups-job.json", c[0], c[1]))
		if !errors.Is(err, cutting.ErrInvalid) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func TestSheetsRefuseSetups(t *testing.T) {
	for field, change := range map[string]func(*cutting.Job){
		"setup_cost":          func(j *cutting.Job) { j.SetupCost = dec("1") },
		"min_run":             func(j *cutting.Job) { j.MinRun = 2 },
		"stock[0].max_pieces": func(j *cutting.Job) { j.Stock[0].MaxPieces = 2 },
	} {
		job := must(readJob(stored("format3/stages-job.json")))
		change(&job)
		wantInvalid(t, job.Validate(), field+": does not apply to sheets")
	}
}

func TestSetupRulesAreKept(t *testing.T) {
	plan := must(readPlan(stored("format3/setups-plan.json")))
	for _, c := range [][3]string{
		{`"min_run": 2`, `"min_run": 3`, `cut 1: its set-up cuts only 2 of "wide", but min_run is 3`},
		{`"length": 300`, `"length": 301`, `cut 1: its set-up cuts only 1 of "wide", but min_run is 2`},
		{`, "max_pieces": 3`, ``, `cut 1: 3 pieces come from one object, but max_pieces is 2`},
		{`650`, `650, "max_pieces": 1`, `cut 2: 2 pieces come from one object, but max_pieces is 1`},
		{`12.5`, `10`, `the cuts cost 530`},
	} {
		_, err := cutting.Verify(must(readJob(changed(t, "setups-job.json", c[0], c[1]))), plan)
		if !errors.Is(err, cutting.ErrWrongPlan) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %q for %s: got %v, want %s", c[1], c[0], err, c[2])
		}
	}
}

func TestAdvanceKeepsSetupRules(t *testing.T) {
	job := must(readJob(stored("format3/setups-job.json")))
	plan := must(readPlan(stored("format3/setups-plan.json")))
	next := must(cutting.Advance(job, plan, cutting.AdvanceOptions{MinOffcut: dec("50")}))
	var limits []int
	for _, s := range next.Stock {
		limits = append(limits, s.MaxPieces)
	}
	wantEqual(t, limits, []int{3, 0, 3, 0}) // the offcuts of 100 come from the wide rolls
	rest := plan.Cuts[3]
	rest.Period = 1
	wantEqual(t, must(cutting.Evaluate(next, []cutting.Cut{rest})).SetUps, dec("12.5"))
	wantEqual(t, next.MinRun, 2)
}
