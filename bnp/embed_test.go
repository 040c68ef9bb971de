package bnp

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/internal/technique"
)

// paperJob follows the paper's generator in outline.
func paperJob(seed uint64, periods, stock, items int, unit int64) cutting.Job {
	r := rand.New(rand.NewPCG(seed, 11))
	var job cutting.Job
	for range items {
		item := cutting.Item{Length: cutting.Int(65*unit + r.Int64N(195*unit))}
		for range periods {
			item.Demand = append(item.Demand, 10+r.Int64N(41))
		}
		job.Items = append(job.Items, item)
	}
	for range stock {
		s := cutting.Stock{Length: cutting.Int(500*unit + r.Int64N(500*unit))}
		for range periods {
			s.Supply = append(s.Supply, int64(10*items/stock)+r.Int64N(10))
		}
		job.Stock = append(job.Stock, s)
	}
	return job
}

// hardJob is far from proven after any test's patience.
func hardJob() cutting.Job {
	job := paperJob(1, 8, 3, 9, 10)
	job.Alpha = cutting.MustDecimal("0.1")
	return job
}

func TestSideBySideWithCancellation(t *testing.T) {
	before := runtime.NumGoroutine()
	var jobs []cutting.Job
	var optima []cutting.Decimal
	for seed := range uint64(5) {
		jobs = append(jobs, paperJob(seed, 3, 3, 14, 1))
		optima = append(optima, mustSolve(t, jobs[seed]).Objective)
	}
	var group sync.WaitGroup
	for n := range 50 {
		group.Go(func() {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			if n%2 == 1 {
				defer time.AfterFunc(time.Duration(n)*200*time.Microsecond, cancel).Stop()
			}
			r, err := Solve(ctx, jobs[n%5], Settings{Workers: 1 + n%3})
			p, want := r.Plan, optima[n%5]
			if err != nil || n%2 == 0 && p.Status != cutting.Optimal || p.Status == cutting.Infeasible ||
				p.Bound.Cmp(want) > 0 || p.Cuts != nil && p.Objective.Cmp(want) < 0 {
				t.Errorf("solve %d: %s %s %s, optimum %s, %v", n, p.Status, p.Objective, p.Bound, want, err)
			}
		})
	}
	group.Wait()
	for range 1000 { // a goroutine is counted for a moment after its work is done
		if runtime.NumGoroutine() <= before {
			return
		}
		time.Sleep(5 * time.Millisecond)
	}
	t.Errorf("%d goroutines before, %d after", before, runtime.NumGoroutine())
}

func TestCancelAtAnyMoment(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 7))
	for range rounds(150) {
		job := paperJob(r.Uint64(), 2+r.IntN(3), 2+r.IntN(3), 6+r.IntN(8), 1)
		job.Alpha = cutting.NewDecimal(r.Int64N(2), 1+r.IntN(2))
		limit := time.Duration(1+r.IntN(1+r.IntN(40_000))) * time.Microsecond
		if plan := solveWith(t, job, Settings{Workers: 2, TimeLimit: limit}, search.Options{Eager: true}); plan.Cuts != nil && plan.Bound.Cmp(plan.Objective) > 0 {
			t.Fatalf("%s: bound %s above %s", show(job), plan.Bound, plan.Objective)
		}
	}
}

func TestSamePlanEveryTime(t *testing.T) {
	job := paperJob(20, 2, 3, 7, 1)
	job.Alpha = cutting.MustDecimal("0.01")
	for _, workers := range []int{2, 3} {
		first := solveWith(t, job, Settings{Workers: workers}, search.Options{Eager: true})
		for range rounds(20) {
			if again := solveWith(t, job, Settings{Workers: workers}, search.Options{Eager: true}); !reflect.DeepEqual(again, first) {
				t.Fatalf("%d workers: the plans differ", workers)
			}
		}
	}
}

func TestProgressDeliversEachBetterPlan(t *testing.T) {
	job := paperJob(2, 3, 3, 10, 1)
	untouched := show(job)
	var last cutting.Plan
	plans := 0
	r, err := Solve(t.Context(), job, Settings{Progress: func(p Progress) {
		better := p.Plan.Cuts != nil && (last.Cuts == nil || p.Plan.Objective.Cmp(last.Objective) < 0)
		if p.Improved != better || p.Plan.Bound.Cmp(last.Bound) < 0 {
			t.Errorf("after %s %s came %s %s, improved %v", last.Objective, last.Bound, p.Plan.Objective, p.Plan.Bound, p.Improved)
		}
		if last = p.Plan; better {
			plans++
			if _, err := cutting.Verify(job, p.Plan); err != nil {
				t.Error(err)
			}
		}
	}})
	if err != nil || plans < 2 || last.Objective != r.Plan.Objective || show(job) != untouched {
		t.Errorf("%d plans, the last %s, the result %s, %v", plans, last.Objective, r.Plan.Objective, err)
	}
}

func TestPanicBecomesError(t *testing.T) {
	_, err := Solve(t.Context(), hardJob(), Settings{Workers: 2, Progress: func(p Progress) {
		if p.Stats.Nodes > 3 {
			panic("in the callback")
		}
	}})
	if err == nil || !strings.Contains(err.Error(), "in the callback") {
		t.Errorf("got %v", err)
	}
}

func TestStartPlan(t *testing.T) {
	job := paperJob(2, 3, 3, 10, 1)
	best := mustSolve(t, job)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if r, err := Solve(ended, job, Settings{Start: &best}); err != nil || r.Plan.Objective != best.Objective {
		t.Errorf("got %s, want %s: %v", r.Plan.Objective, best.Objective, err)
	}
	best.Cuts = best.Cuts[1:]
	if _, err := Solve(t.Context(), job, Settings{Start: &best}); !errors.Is(err, cutting.ErrWrongPlan) {
		t.Errorf("a short plan gave %v", err)
	}
}

// The model leaves out a surplus that does not pay, but such a start still counts.
func TestStartPlanWithSurplus(t *testing.T) {
	job := readJob(t, `{"stock":[{"length":20}],"objective":"objects","overproduction":true,
		"items":[{"length":9,"demand":2},{"length":7,"demand":2},{"length":4,"demand":1},{"length":3,"demand":1}]}`)
	start := cutting.Plan{Cuts: []cutting.Cut{
		{Period: 1, Stock: "S1", Count: 2, Pieces: []cutting.Piece{{Item: "I1", Count: 1}, {Item: "I2", Count: 1}, {Item: "I3", Count: 1}}},
		{Period: 1, Stock: "S1", Count: 1, Pieces: []cutting.Piece{{Item: "I4", Count: 6}}},
	}}
	first := solveWith(t, job, Settings{Start: &start, RelativeGap: 1}, search.Options{Off: technique.All})
	if first.Objective != cutting.Int(3) {
		t.Errorf("the first plan costs %s, and the start 3", first.Objective)
	}
}

func TestEarlyStops(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, c := range map[string]struct {
		ctx      context.Context
		settings Settings
		want     cutting.Stop
	}{
		"time":         {t.Context(), Settings{TimeLimit: 30 * time.Millisecond}, cutting.StopTime},
		"relative gap": {t.Context(), Settings{RelativeGap: 1}, cutting.StopGap},
		"absolute gap": {t.Context(), Settings{AbsoluteGap: cutting.Int(1_000_000)}, cutting.StopGap},
		"memory":       {t.Context(), Settings{MemoryLimit: 1}, cutting.StopMemory},
		"cancel":       {cancelled, Settings{}, cutting.StopInterrupt},
	} {
		for _, call := range []func(context.Context, cutting.Job, Settings) (Result, error){Solve, LotForLot} {
			r, err := call(c.ctx, hardJob(), c.settings)
			if err == nil {
				_, err = cutting.Verify(hardJob(), r.Plan)
			}
			if err != nil || r.Plan.Cuts == nil || r.Plan.Mode == "" && r.Plan.Status != cutting.Feasible {
				t.Errorf("%s: status %s, %v", name, r.Plan.Status, err)
			}
			if proven := r.Plan.Status == cutting.Optimal; proven && r.Plan.Stopped != "" || !proven && r.Plan.Stopped != c.want {
				t.Errorf("%s: status %s, stopped by %q", name, r.Plan.Status, r.Plan.Stopped)
			}
		}
	}
}

func TestTightMemoryKeepsTheOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 7))
	for range rounds(30) {
		job := mediumJob(r)
		want, got := mustSolve(t, job), solveWith(t, job, Settings{Workers: 2, MemoryLimit: 300_000}, search.Options{Eager: true})
		if got.Status == cutting.Optimal || got.Status == cutting.Infeasible {
			sameAnswer(t, job, got, want)
		} else if want.Status == cutting.Optimal && got.Bound.Cmp(want.Objective) > 0 {
			t.Fatalf("%s: bound %s above the optimum %s", show(job), got.Bound, want.Objective)
		}
	}
}

func TestBadArgumentsNameTheField(t *testing.T) {
	job, huge := hardJob(), hardJob()
	huge.Items[1].Length = cutting.MustDecimal("1000.000000001")
	huge.Stock[0].Length = cutting.Int(1_000_000)
	for field, call := range map[string]struct {
		job      cutting.Job
		settings Settings
	}{
		"Settings.Workers":     {job, Settings{Workers: -1}},
		"Settings.TimeLimit":   {job, Settings{TimeLimit: -1}},
		"Settings.RelativeGap": {job, Settings{RelativeGap: -1}},
		"stock":                {cutting.Job{Items: job.Items}, Settings{}},
		"items":                {huge, Settings{}},
	} {
		var input *cutting.InputError
		if _, err := Solve(t.Context(), call.job, call.settings); !errors.As(err, &input) || !strings.HasPrefix(input.Field, field) {
			t.Errorf("%s: got %v", field, err)
		}
	}
}

func TestLargeNumbers(t *testing.T) {
	fine := paperJob(5, 1, 1, 30, 1200)
	fine.Objective = cutting.Objects
	many := paperJob(5, 3, 3, 14, 1)
	for _, item := range many.Items {
		for t := range item.Demand {
			item.Demand[t] *= 1_000_000
		}
	}
	for _, s := range many.Stock {
		for t := range s.Supply {
			s.Supply[t] *= 1_000_000
		}
	}
	for name, job := range map[string]cutting.Job{"fine lengths": fine, "large demand": many} {
		if plan := solveWith(t, job, Settings{Workers: 1}, search.Options{Work: 3e9}); plan.Status != cutting.Optimal {
			t.Errorf("%s: %s, %s against the bound %s", name, plan.Status, plan.Objective, plan.Bound)
		}
	}
}
