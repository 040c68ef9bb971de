package bnp

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/bnp/proof"
	"example.com/cutplan/internal/technique"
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
	for range rounds(40) {
		checkAgainstBruteForce(t, brute.SetUpJob(r))
	}
}

func TestMixedLimitsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(2, 21))
	for n := range rounds(100) {
		job := quickJob(r)
		if n%3 == 0 {
			job = brute.WithWeeklyRules(r, job)
		}
		job = brute.WithOwnLimits(r, job)
		checkAgainstBruteForce(t, job)
		checkRelaxationAndLotForLot(t, job, mustSolve(t, job))
	}
}

func TestGoalsWithSetUpsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	small := func(r *rand.Rand) cutting.Job {
		job := brute.SetUpJob(r)
		job.Items = job.Items[:min(2, len(job.Items))]
		return job
	}
	checkGoalsAgainstBruteForce(t, small, 30)
}

func TestFewestPatternsWithSetUpsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(3, 21))
	for n := range rounds(40) {
		job := brute.SetUpJob(r)
		plan := fewestProven(t, job, Settings{Workers: 1 + n%2})
		optimum, feasible := bruteForce(job)
		if !feasible && plan.Status == cutting.Infeasible {
			continue
		}
		fewest := brute.FewestSetUps(job)
		if plan.Bound.Float64() != optimum || *plan.Patterns != fewest || *plan.PatternsBound != fewest {
			t.Fatalf("%s: %d patterns, at least %d, at %s; want %d at %v", show(job), *plan.Patterns, *plan.PatternsBound, plan.Bound, fewest, optimum)
		}
	}
}

// A lot-for-lot plan keeps the rules of set-ups, and so can start a search.
func TestSetUpsFromALotForLotStart(t *testing.T) {
	t.Parallel()
	r, started := rand.New(rand.NewPCG(4, 21)), 0
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for range rounds(40) {
		job := brute.SetUpJob(r)
		optimum, feasible := bruteForce(job)
		apart, err := LotForLot(t.Context(), job, Settings{Workers: 1})
		start := apart.Plan
		if err != nil || job.Periods() == 1 && feasible && start.Objective.Float64() != optimum {
			t.Fatalf("%s: lot-for-lot gives %+v, %v; the optimum is %v", show(job), start, err, optimum)
		}
		if start.Cuts == nil {
			continue
		}
		kept, err := Solve(ended, job, Settings{Start: &start})
		if err != nil || kept.Plan.Cuts == nil || kept.Plan.Objective.Cmp(start.Objective) > 0 {
			t.Fatalf("%s: the start costs %s, and gives %+v, %v", show(job), start.Objective, kept.Plan, err)
		}
		plan := solveWith(t, job, Settings{Workers: 1, Start: &start}, search.Options{Off: technique.Heuristics})
		if plan.Status != cutting.Optimal || plan.Objective.Float64() != optimum {
			t.Fatalf("%s: got %s %s, want %v", show(job), plan.Status, plan.Objective, optimum)
		}
		started++
	}
	if started < rounds(40)/4 {
		t.Errorf("only %d jobs had a start", started)
	}
}

func TestAShortageWithSetUpsHasAProof(t *testing.T) {
	job := readJob(t, `{"setup_cost": 1, "stock": [{"length": 10, "supply": 1}], "items": [{"length": 5, "demand": 3}]}`)
	if plan := mustSolve(t, job); plan.Status != cutting.Infeasible {
		t.Errorf("got %s", plan.Status)
	}
}

// The filler is only in the model of the second goal, and its length has no common unit with the other.
func TestFewestPatternsOfABestEffortWithFineLengths(t *testing.T) {
	job := readJob(t, `{"objective": "objects", "kerf": 1e-15, "stock": [{"length": 10, "supply": 1}],
		"items": [{"length": 4.999999999999999, "demand": 3}, {"length": 2.999999999999999, "demand": 0, "extra": 1}]}`)
	plan := preferred(t, job, Settings{Workers: 1, BestEffort: true, Prefer: FewestPatterns})
	if plan.Objective != cutting.Int(1) || *plan.Patterns != 1 {
		t.Errorf("got %+v", plan)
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
