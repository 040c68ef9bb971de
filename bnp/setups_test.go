package bnp

import (
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	"example.com/cutplan/bnp/proof"
)

func TestRecordedSetUps(t *testing.T) {
	t.Parallel()
	all := readRecorded(t, "setups.jsonl")
	if len(all) != 120 {
		t.Fatalf("%d jobs", len(all))
	}
	for n, r := range all[:rounds(120)] {
		plan := mustSolve(t, r.Job)
		if plan.Status != r.Status || r.Objective != nil && plan.Objective != *r.Objective {
			t.Errorf("line %d: got %s %s, want %s %v", n+1, plan.Status, plan.Objective, r.Status, r.Objective)
		}
	}
}

func TestSetUpsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 21))
	for range rounds(250) {
		checkAgainstBruteForce(t, brute.SetUpJob(r))
	}
}

// fewestProven seeks the fewest patterns, and requires a proof that shows their bound and no more.
func fewestProven(t *testing.T, job cutting.Job, s Settings) cutting.Plan {
	t.Helper()
	var written strings.Builder
	s.Prefer, s.Proof = FewestPatterns, &written
	plan := preferred(t, job, s)
	shown, err := proof.Check(t.Context(), job, plan, strings.NewReader(written.String()), proof.Settings{})
	if err != nil || shown.CoversPatterns != (plan.Cuts != nil) {
		t.Fatalf("%s: got %+v, %v", show(job), shown, err)
	}
	if plan.Cuts == nil {
		return plan
	}
	raised := cutting.Plan{Status: cutting.Unknown, Objective: plan.Objective, PatternsBound: new(*plan.Patterns + 1)}
	_, err = proof.Check(t.Context(), job, raised, strings.NewReader(written.String()), proof.Settings{})
	if err == nil || !strings.Contains(err.Error(), "patterns_bound") {
		t.Fatalf("%s: a bound above the plan's %d patterns gives %v", show(job), *plan.Patterns, err)
	}
	return plan
}
