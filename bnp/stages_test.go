package bnp

import (
	"errors"
	"io"
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	"example.com/cutplan/bnp/internal/tree/search"
)

// stagesOf is how many a plan takes.
func stagesOf(plan cutting.Plan) int {
	var depth func([]cutting.Strip) int
	depth = func(strips []cutting.Strip) (deepest int) {
		for _, s := range strips {
			deepest = max(deepest, 1+depth(s.Strips))
		}
		return deepest
	}
	stages := 2
	for _, c := range plan.Cuts {
		stages = max(stages, 1+depth(c.Strips))
	}
	return stages
}

func nestedJob(r *rand.Rand) cutting.Job {
	job := tinySheetJob(r)
	if r.IntN(2) == 0 {
		job = brute.WithWeeklyRules(r, job)
	}
	job.Stages = []int{3, 3, 4, cutting.AnyStages}[r.IntN(4)]
	return job
}

func TestStagesAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(12, 1))
	for n := range rounds(300) {
		job := nestedJob(r)
		optimum, feasible := bruteForce(job)
		plan := solveWith(t, job, Settings{Workers: 1 + n%2}, search.Options{})
		if feasible && (plan.Status != cutting.Optimal || plan.Objective.Float64() != optimum) ||
			!feasible && (plan.Status != cutting.Infeasible || plan.Reason == "") {
			t.Fatalf("%s: got %s %s, want %v (feasible: %v)", show(job), plan.Status, plan.Objective, optimum, feasible)
		}
	}
}

func TestRecordedStages(t *testing.T) {
	t.Parallel()
	for n, want := range readWeeks(t, "stages.jsonl", 100) {
		plan := mustSolve(t, want.Job)
		if plan.Status != want.Status || want.Objective != nil && plan.Objective != *want.Objective {
			t.Errorf("line %d: got %s %s, want %s %v", n+1, plan.Status, plan.Objective, want.Status, want.Objective)
		}
		fewer := want.Job
		if fewer.Stages = stagesOf(plan) - 1; fewer.Stages >= 2 {
			if other := mustSolve(t, fewer); other.Status == cutting.Optimal && other.Objective == plan.Objective {
				t.Errorf("line %d: %d stages would do", n+1, fewer.Stages)
			}
		}
	}
}

// manyPanels is too large to list, and mostly gets nested strips.
func manyPanels(r *rand.Rand) cutting.Job {
	job := cutting.Job{Stages: 3 + r.IntN(3), Kerf: cutting.MustDecimal("0.5"), Objective: cutting.Objects}
	job.Stock = []cutting.Stock{{Length: cutting.Int(240), Width: cutting.Int(120)}}
	for range 14 {
		item := cutting.Item{Length: cutting.Int(10 + r.Int64N(90)), Width: cutting.Int(10 + r.Int64N(60))}
		item.Demand, item.Rotate = []int64{r.Int64N(4), r.Int64N(4)}, r.IntN(2) == 0
		job.Items = append(job.Items, item)
	}
	// Two stages leave a hole beside each large panel.
	job.FirstCut = cutting.AlongLength
	large := cutting.Item{Length: cutting.Int(130), Width: cutting.Int(120), Demand: []int64{5, 5}}
	job.Items = append(job.Items, job.Items[0], large)
	return job
}

func TestNestedPlansServeAsStartsAndTakeWishes(t *testing.T) {
	t.Parallel()
	r, nested := rand.New(rand.NewPCG(13, 1)), 0
	for n := range rounds(8) {
		job := manyPanels(r)
		plan := solveWith(t, job, Settings{Workers: 1}, search.Options{Work: 1.5e8})
		two := job
		two.Stages = 2
		if other := solveWith(t, two, Settings{Workers: 1}, search.Options{Work: 5e7}); other.Objective.Cmp(plan.Objective) < 0 {
			t.Fatalf("%s: %s, but %s in two stages", show(job), plan.Objective, other.Objective)
		}
		if stagesOf(plan) > 2 {
			nested++
		}
		s := Settings{Workers: 1, Start: &plan, RelativeGap: 1, Prefer: []Preference{NoPreference, FewestPatterns}[n%2]}
		if again := preferred(t, job, s); again.Objective.Cmp(plan.Objective) > 0 {
			t.Fatalf("%s: %s from a start of %s", show(job), again.Objective, plan.Objective)
		}
	}
	if nested < 3 && !testing.Short() {
		t.Errorf("only %d plans nest strips", nested)
	}
}

func TestBestEffortNestsStrips(t *testing.T) {
	job := readJob(t, `{"stock":[{"length":2440,"width":1220,"supply":1}],"kerf":3,"stages":3,"items":[{"length":1600,"width":750,"demand":1},
		{"length":2400,"width":420,"demand":1},{"length":780,"width":180,"demand":5}]}`)
	plan := preferred(t, job, Settings{BestEffort: true})
	if plan.Status != cutting.Optimal || len(plan.Unmet) != 1 || plan.Unmet[0] != (cutting.Unmet{Period: 1, Item: "I3", Count: 1}) {
		t.Errorf("got %+v", plan)
	}
}

func TestLinearProgramsRefuseMoreStages(t *testing.T) {
	job := manyPanels(rand.New(rand.NewPCG(1, 1)))
	_, err := Relax(t.Context(), job, RelaxSettings{})
	for _, err := range []error{err, Export(t.Context(), io.Discard, job)} {
		if bad, ok := errors.AsType[*cutting.InputError](err); !ok || bad.Field != "stages" {
			t.Errorf("got %v", err)
		}
	}
}

// A sheet holds a large panel and a stack of two small ones, with no waste. The tiles take one more.
func TestManyCopiesAreStacked(t *testing.T) {
	job := readJob(t, `{"stock":[{"length":1000,"width":500}],"stages":3,"first_cut":"length","objective":"objects","items":[
		{"length":600,"width":500,"demand":100},{"length":400,"width":250,"demand":200},{"length":11,"width":7,"demand":40}]}`)
	if plan := solveWith(t, job, Settings{Workers: 1}, search.Options{Work: 5e8}); plan.Status != cutting.Optimal || plan.Objective != cutting.Int(101) {
		t.Errorf("got %s %s", plan.Status, plan.Objective)
	}
}

// No two of the large panels share a sheet, which their areas do not show.
func TestAHopelessBoundStalls(t *testing.T) {
	if testing.Short() {
		t.Skip("it has to wait for the stall")
	}
	t.Parallel()
	job := readJob(t, `{"stock":[{"length":100,"width":100}],"stages":3,"objective":"objects","items":[
		{"length":51,"width":51,"demand":4},{"length":3,"width":2,"demand":30}]}`)
	if plan := solveWith(t, job, Settings{Workers: 1}, search.Options{}); plan.Stopped != cutting.StopStalled || plan.Objective != cutting.Int(4) {
		t.Errorf("got %s %s, stopped by %q", plan.Status, plan.Objective, plan.Stopped)
	}
}
