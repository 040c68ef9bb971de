package bnp

import (
	"os"
	"path/filepath"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/tree/search"
)

// The limits are counted work, so they hold on any machine.
func TestWorkshopJobs(t *testing.T) {
	if testing.Short() {
		t.Skip("these take seconds each")
	}
	for name, c := range map[string]struct {
		work        int64
		least, most string // the bound and the objective
	}{
		"slow-proof":     {3e8, "960.64", "960.64"},
		"many-periods":   {1e9, "2145", "2145"},
		"c3-06-held":     {1e9, "483.01", "483.01"},
		"c5-01-held":     {3e9, "102.9", "102.9"},
		"yard-05":        {3e9, "433", "433"},
		"offcuts-04":     {6e9, "291", "291"},
		"month-01":       {8e8, "3900", "4170"},
		"month-tight":    {2e9, "4300", "4800"}, // its good plans buy less stock than the relaxation
		"room-of-panels": {2e9, "1450597", "1450597"},
		"overload-04":    {1e9, "19340", "19700"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(filepath.Join("testdata", "jobs", name+".json"))
			if err != nil {
				t.Fatal(err)
			}
			plan := solveWith(t, readJob(t, string(text)), Settings{Workers: 1}, search.Options{Work: c.work})
			if plan.Cuts == nil || plan.Bound.Cmp(cutting.MustDecimal(c.least)) < 0 || plan.Objective.Cmp(cutting.MustDecimal(c.most)) > 0 {
				t.Errorf("%s, from %s to %s; want from %s to %s", plan.Status, plan.Bound, plan.Objective, c.least, c.most)
			}
		})
	}
}

// The master of this job does not fit the budget, so there is no tree.
func TestLongHorizonGetsABoundAndAFairPlan(t *testing.T) {
	job := paperJob(3, 150, 1, 12, 7)
	job.Stock[0].Supply, job.Alpha = nil, cutting.MustDecimal("0.001")
	settings := Settings{Workers: 1, MemoryLimit: 4 << 20}
	first := solveWith(t, job, Settings{Workers: 1, RelativeGap: 1}, search.Options{})
	plan := solveWith(t, job, settings, search.Options{Work: 3e8})
	if plan.Bound.Cmp(first.Bound) <= 0 || plan.Objective.Cmp(first.Objective) >= 0 {
		t.Errorf("from %s to %s, and at first from %s to %s", plan.Bound, plan.Objective, first.Bound, first.Objective)
	}
}
