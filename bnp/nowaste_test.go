package bnp

import (
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/internal/technique"
)

// threesJob has so many bars' worth of pieces, three to a bar, which fill each exactly.
func threesJob(seed uint64, bars int, length int64) cutting.Job {
	r := rand.New(rand.NewPCG(seed, 23))
	job := cutting.Job{Objective: cutting.Objects, Stock: []cutting.Stock{{Length: cutting.Int(length)}}}
	for range bars {
		a, b := length/5+r.Int64N(length/5), length/5+r.Int64N(length/5)
		for _, piece := range []int64{a, b, length - a - b} {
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
		plan := solveUnder(ctx, t, threesJob(seed, 50, 5000), Settings{Workers: 1}, opt)
		if plan.Objective.Cmp(cutting.Int(50)) != 0 || ledger.Account(technique.ExactCover).Gains == 0 {
			t.Errorf("seed %d: %s bars, after %+v", seed, plan.Objective, ledger.Account(technique.ExactCover))
		}
	}
}

// With no lists, subset rows are the only inequalities. A second stock at an odd price lets them
// raise the bound by small steps, and each step puts their multipliers in the proof.
func TestSubsetRowsRaiseTheBoundAndAreProven(t *testing.T) {
	t.Parallel()
	ledger := new(technique.Ledger)
	ctx := technique.With(t.Context(), technique.Switches{Ledger: ledger})
	opt := search.Options{Work: 2e8, Off: technique.Only(technique.ListPatterns) | technique.Only(technique.CountVectors)}
	for seed := range uint64(3) {
		job := threesJob(seed, 38, 20_000)
		job.Objective = cutting.Cost
		job.Stock = []cutting.Stock{
			{Length: cutting.Int(19_990), Cost: new(cutting.Int(1_000_003))},
			{Length: cutting.Int(20_400), Cost: new(cutting.Int(1_100_001))},
		}
		solveUnder(ctx, t, job, Settings{Workers: 1}, opt)
	}
	if a := ledger.Account(technique.SubsetRows); a.Gains == 0 {
		t.Errorf("subset rows raised no bound: %+v", a)
	}
}
