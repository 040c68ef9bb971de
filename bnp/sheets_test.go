package bnp

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/internal/tree/search"
)

func TestRecordedSheets(t *testing.T) {
	t.Parallel()
	all := readRecorded(t, "sheets.jsonl")
	if len(all) != 150 {
		t.Fatalf("%d jobs", len(all))
	}
	for n, r := range all[:rounds(len(all))] {
		ways := engines
		if n >= rounds(40) { // all of them would take too long
			ways = engines[:1]
		}
		for _, e := range ways {
			plan := solveWith(t, r.Job, e.settings, e.options)
			if plan.Status != r.Status || r.Objective != nil && plan.Objective != *r.Objective {
				t.Errorf("line %d, %s: got %s %s, want %s %v", n+1, e.name, plan.Status, plan.Objective, r.Status, r.Objective)
			}
		}
	}
}

// eachSheetJob passes tiny and recorded jobs with their optimal plans.
func eachSheetJob(t *testing.T, seed uint64, check func(r *rand.Rand, job cutting.Job, plan cutting.Plan)) {
	t.Parallel()
	r := rand.New(rand.NewPCG(seed, 8))
	for _, recorded := range readRecorded(t, "sheets.jsonl")[:rounds(25)] {
		for _, job := range []cutting.Job{recorded.Job, tinySheetJob(r), tinySheetJob(r)} {
			check(r, job, mustSolve(t, job))
		}
	}
}

func TestShufflingAndSplittingPanels(t *testing.T) {
	eachSheetJob(t, 1, func(r *rand.Rand, job cutting.Job, plan cutting.Plan) {
		job = shuffled(r, withRowsSplit(r, job))
		sameAnswer(t, job, mustSolve(t, job), plan)
	})
}

func TestTransposingSheets(t *testing.T) {
	crosswise := map[cutting.Direction]cutting.Direction{cutting.AlongLength: cutting.AlongWidth, cutting.AlongWidth: cutting.AlongLength}
	eachSheetJob(t, 2, func(r *rand.Rand, job cutting.Job, plan cutting.Plan) {
		job.FirstCut = crosswise[job.FirstCut]
		for k, s := range job.Stock {
			job.Stock[k].Length, job.Stock[k].Width = s.Width, s.Length
		}
		for i, item := range job.Items {
			if !item.Rotate || r.IntN(2) == 0 { // a panel that may turn can be written either way
				job.Items[i].Length, job.Items[i].Width = item.Width, item.Length
			}
		}
		sameAnswer(t, job, mustSolve(t, job), plan)
	})
}

// Sheets as wide as every panel are bars.
func TestOneStripIsOneDimension(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(3, 8))
	for range rounds(200) {
		job := withShopRules(r, tinyJob(r))
		job.MaxPieces, job.MaxLeftover, job.Trim = 0, nil, cutting.Decimal{}
		plan := mustSolve(t, job)
		for k := range job.Stock {
			job.Stock[k].Width = cutting.Int(1)
		}
		for i := range job.Items {
			job.Items[i].Width = cutting.Int(1)
		}
		sameAnswer(t, job, mustSolve(t, job), plan)
	}
}

func TestStartPlansOfSheets(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	eachSheetJob(t, 4, func(_ *rand.Rand, job cutting.Job, plan cutting.Plan) {
		if plan.Status != cutting.Optimal {
			return
		}
		if r, err := Solve(ended, job, Settings{Start: &plan}); err != nil || r.Plan.Objective != plan.Objective {
			t.Fatalf("%s: got %s %s from a start of %s: %v", show(job), r.Plan.Status, r.Plan.Objective, plan.Objective, err)
		}
		start := solveWith(t, job, Settings{Workers: 1, RelativeGap: 1}, search.Options{}) // the first plan found
		for _, e := range engines[:2] {
			e.settings.Start = &start
			sameAnswer(t, job, solveWith(t, job, e.settings, e.options), plan)
		}
	})
}

// The solver would write none of this: a strip wider than its pieces, a turned
// square, a narrow piece first, and an entry in two parts.
func TestStartPlanInAnotherHand(t *testing.T) {
	job := readJob(t, `{"objective":"objects","stock":[{"length":20,"width":11}],"items":[{"length":4,"width":4,"rotate":true,"demand":2},
		{"length":5,"width":7,"rotate":true,"demand":2},{"length":9,"width":3,"demand":1},{"length":6,"width":5,"demand":1}]}`)
	start := cutting.Plan{Cuts: []cutting.Cut{{
		Period: 1, Stock: "S1", Count: 1, FirstCut: cutting.AlongLength,
		Pieces: []cutting.Piece{{Item: "I4", Count: 1}, {Item: "I3", Count: 1}, {Item: "I2", Count: 2}, {Item: "I1", Count: 2}},
		Strips: []cutting.Strip{
			{Width: cutting.MustDecimal("4.75"), Count: 1, Pieces: []cutting.Panel{{Item: "I3", Count: 1}, {Item: "I1", Count: 1, Rotated: true}, {Item: "I1", Count: 1}}},
			{Width: cutting.Int(6), Count: 1, Pieces: []cutting.Panel{{Item: "I4", Count: 1}, {Item: "I2", Count: 2, Rotated: true}}},
		},
	}}}
	job, _, err := prepare(job, Settings{Start: &start})
	if err != nil {
		t.Fatal(err)
	}
	parts, _ := split(&job)
	m := parts[0].model
	cuts := m.Trimmed(m.Unnamed(&job, start.Cuts))
	if value, ok := m.Value(cuts); !ok || m.Objective(value).Cmp(cutting.Int(1).Rat()) != 0 {
		t.Errorf("the start plan became %+v", cuts)
	}
}

func TestSheetsLieBetweenRelaxationAndLotForLot(t *testing.T) {
	eachSheetJob(t, 5, func(_ *rand.Rand, job cutting.Job, plan cutting.Plan) { checkRelaxationAndLotForLot(t, job, plan) })
}

// A sheet holds two strips of two panels. Period 1 leaves half a sheet, which only a fraction can carry over.
func TestLotForLotOnSheets(t *testing.T) {
	job := readJob(t, `{"objective":"objects","stock":[{"length":10,"width":7,"supply":[2,0],"holding_cost":0.5}],
		"items":[{"length":4,"width":3,"demand":[6,2],"holding_cost":9}]}`)
	r, err := LotForLot(t.Context(), job, Settings{})
	if want := "lot-for-lot runs out of stock in period 2, although a multiperiod plan exists"; err != nil || r.Plan.Reason != want {
		t.Errorf("got %+v, %v", r.Plan, err)
	}
	for _, f := range []Formulation{Patterns, ArcFlow} {
		for _, apart := range []bool{false, true} {
			if r, err := Relax(t.Context(), job, RelaxSettings{Formulation: f, LotForLot: apart}); err != nil || math.Abs(r.Objective-2.25) > 1e-6 {
				t.Errorf("formulation %d, lot-for-lot %v: got %+v, %v, want 2.25", f, apart, r, err)
			}
		}
	}
}

// Where no demand limits a layout, paths and patterns are the same things.
func TestRelaxationsOfSheetsAgreeOnLargeDemands(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(7, 8))
	for range rounds(300) {
		job := tinySheetJob(r)
		quantities := [][]int64{job.Capacity}
		for _, s := range job.Stock {
			quantities = append(quantities, s.Supply)
		}
		for i, item := range job.Items {
			quantities, job.Items[i].Extra = append(quantities, item.Demand), nil
		}
		for _, list := range quantities {
			for n := range list {
				list[n] *= 100
			}
		}
		job, _ = job.Normalize()
		m, err := model.New(&job)
		if err != nil {
			t.Fatal(err)
		}
		patterns, _, err := relax(t.Context(), m, Patterns, nil)
		arcs, _, arcErr := relax(t.Context(), m, ArcFlow, nil)
		if err != nil || arcErr != nil || patterns.Status != arcs.Status || math.Abs(patterns.Objective-arcs.Objective) > 1e-4 {
			t.Fatalf("%s: patterns give %+v, %v, and arcs %+v, %v", show(job), patterns, err, arcs, arcErr)
		}
	}
}

// Neither the relaxation nor a round of annealing could finish here.
func TestLargeSheetJobsStopWithAPlan(t *testing.T) {
	t.Parallel()
	crowded := readJob(t, `{"stock":[{"length":2800,"width":2070}],"items":[{"length":11,"width":9,"demand":70000,"rotate":true},
		{"length":13,"width":7,"demand":90000},{"length":700,"width":555,"demand":33}]}`)
	for _, job := range []cutting.Job{modeltest.Panels(rand.New(rand.NewPCG(1, 8)), 4, 150), crowded} {
		ctx, cancel := context.WithCancel(t.Context())
		r, err := Solve(ctx, job, Settings{Workers: 2, Progress: func(p Progress) {
			if p.Improved {
				time.AfterFunc(100*time.Millisecond, cancel)
			}
		}})
		if cancel(); err == nil {
			_, err = cutting.Verify(job, r.Plan)
		}
		if err != nil || r.Plan.Cuts == nil || r.Plan.Bound.Sign() <= 0 || r.Plan.Status == cutting.Feasible && r.Plan.Stopped != cutting.StopInterrupt {
			t.Errorf("%d sizes: %s with the bound %s, stopped by %q: %v", len(job.Items), r.Plan.Status, r.Plan.Bound, r.Plan.Stopped, err)
		}
	}
}
