package bnp

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// With no two rows of one size, layouts are as many as the different yields.
func TestFewestLayoutsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r, exact := rand.New(rand.NewPCG(13, 1)), 0
	for range rounds(400) {
		job, fewest := tinySheetJob(r), int64(math.MaxInt64)
		if _, feasible := bruteForce(job); !feasible || !eachOptimum(job, func(cuts []cutting.Cut) {
			yields := map[string]bool{}
			for _, c := range cuts {
				yields[fmt.Sprint(c.Period, c.Stock, c.Pieces)] = true
			}
			fewest = min(fewest, int64(len(yields)))
		}) {
			continue
		}
		sizes := map[[2]float64]bool{}
		for _, item := range job.Items {
			a, b := item.Length.Float64(), item.Width.Float64()
			sizes[[2]float64{min(a, b), max(a, b)}] = true
		}
		result, err := Solve(t.Context(), job, Settings{Prefer: FewestPatterns, Workers: 1})
		if err != nil {
			t.Fatalf("%s: %v", show(job), err)
		}
		plan, distinct := result.Plan, len(sizes) == len(job.Items)
		sameAnswer(t, job, plan, mustSolve(t, job))
		if *plan.PatternsBound != *plan.Patterns || *plan.Patterns > fewest || distinct && *plan.Patterns != fewest {
			t.Fatalf("%s: %d layouts and a bound of %d, want %d", show(job), *plan.Patterns, *plan.PatternsBound, fewest)
		}
		if distinct {
			exact++
		}
	}
	if exact < rounds(100) {
		t.Errorf("only %d jobs", exact)
	}
}

// The rows cost differently to hold, and one is written the other way round.
func TestOneLayoutServesRowsOfOneSize(t *testing.T) {
	job := readJob(t, `{"objective":"objects","stock":[{"length":10,"width":6}],"items":[{"length":5,"width":3,"demand":5,"holding_cost":1},
		{"length":3,"width":5,"rotate":true,"demand":7}]}`)
	r, err := Solve(t.Context(), job, Settings{Prefer: FewestPatterns})
	if err != nil || *r.Plan.Patterns != 1 || *r.Plan.PatternsBound != 1 {
		t.Errorf("got %+v, %v", r.Plan, err)
	}
}

func TestQuickPassGathersStrips(t *testing.T) {
	job := readJob(t, `{"objective":"objects","first_cut":"length","stock":[{"length":100,"width":60}],"items":[{"length":40,"width":20,"demand":2}]}`)
	start := cutting.Plan{Cuts: []cutting.Cut{{Period: 1, Stock: "S1", Count: 1, FirstCut: cutting.AlongLength, Pieces: []cutting.Piece{{Item: "I1", Count: 2}},
		Strips: []cutting.Strip{{Width: cutting.Int(20), Count: 2, Pieces: []cutting.Panel{{Item: "I1", Count: 1}}}}}}}
	want := []cutting.Strip{{Width: cutting.Int(20), Count: 1, Pieces: []cutting.Panel{{Item: "I1", Count: 2}}}}
	if r, err := Solve(t.Context(), job, Settings{Start: &start}); err != nil || !reflect.DeepEqual(r.Plan.Cuts[0].Strips, want) {
		t.Errorf("got %+v, %v", r.Plan, err)
	}
}
