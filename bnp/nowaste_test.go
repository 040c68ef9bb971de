package bnp

import (
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/internal/technique"
)

// threesJob has so many bars' worth of pieces, three to a bar. With no slack they fill each exactly.
func threesJob(seed uint64, bars int, length, slack int64) cutting.Job {
	r := rand.New(rand.NewPCG(seed, 23))
	job := cutting.Job{Objective: cutting.Objects, Stock: []cutting.Stock{{Length: cutting.Int(length)}}}
	for range bars {
		a, b := length/5+r.Int64N(length/5), length/5+r.Int64N(length/5)
		for _, piece := range []int64{a, b, length - a - b + r.Int64N(2*slack+1) - slack} {
			job.Items = append(job.Items, cutting.Item{Length: cutting.Int(piece), Demand: []int64{1}})
		}
	}
	return job
}

func TestAnExactCoverFindsAPlanWithNoWaste(t *testing.T) {
	t.Parallel()
	for seed := range uint64(3) {
		opt := search.Options{Work: 2e9, Off: technique.Only(technique.Dive)}
		ledger := new(technique.Ledger)
		ctx := technique.With(t.Context(), technique.Switches{Ledger: ledger})
		plan := solveUnder(ctx, t, threesJob(seed, 50, 5000, 0), Settings{Workers: 1}, opt)
		if plan.Objective.Cmp(cutting.Int(50)) != 0 || ledger.Account(technique.ExactCover).Gains == 0 {
			t.Errorf("seed %d: %s bars, after %+v", seed, plan.Objective, ledger.Account(technique.ExactCover))
		}
	}
}

// With no heuristics and no lists, the tree has to find each plan under its subset rows.
func TestSubsetRowsKeepTheOptimumAndItsProof(t *testing.T) {
	t.Parallel()
	ledger := new(technique.Ledger)
	ctx := technique.With(t.Context(), technique.Switches{Ledger: ledger})
	off := technique.Heuristics | technique.Only(technique.ListPatterns)
	for seed := range uint64(3) {
		job := threesJob(seed, 38, 20_000, 0)
		job.Items[0].Length, job.Items[3].Length = cutting.Int(9000+int64(seed)), job.Items[4].Length
		want := mustSolve(t, job)
		got := solveUnder(ctx, t, job, Settings{Workers: 1}, search.Options{Off: off, Work: 3e8})
		if got.Bound.Cmp(want.Objective) > 0 {
			t.Errorf("seed %d: a bound of %s, above the optimum %s", seed, got.Bound, want.Objective)
		}
	}
	if a := ledger.Account(technique.SubsetRows); a.Calls == 0 {
		t.Errorf("no subset row was tried: %+v", a)
	}
}
