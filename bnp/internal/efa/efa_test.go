package efa

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/lp"
	"example.com/cutplan/lp/mps"
)

func scale(t *testing.T, job cutting.Job) *model.Model {
	t.Helper()
	job, err := job.Normalize()
	if err != nil {
		t.Fatal(err)
	}
	m, err := model.New(&job)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func parse(t *testing.T, text string) *model.Model {
	t.Helper()
	job, err := cutting.ReadJob(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return scale(t, job)
}

// optimum is a plain branch and bound. It returns +Inf for no solution.
func optimum(t *testing.T, p *mps.Problem) float64 {
	t.Helper()
	s := p.Solver()
	status, err := s.Solve(t.Context(), lp.Settings{})
	if err != nil || status == lp.Unbounded {
		t.Fatal(status, err)
	}
	if status == lp.Infeasible {
		return math.Inf(1)
	}
	for j, v := range s.Values() {
		if c := p.Columns[j]; c.Integer && math.Abs(v-math.Round(v)) > 1e-6 {
			p.Columns[j].Upper = math.Floor(v)
			down := optimum(t, p)
			p.Columns[j].Lower, p.Columns[j].Upper = math.Ceil(v), c.Upper
			up := optimum(t, p)
			p.Columns[j] = c
			return min(down, up)
		}
	}
	return p.Objective(s)
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-6 }

func TestOptimumAfterARoundTripThroughMPS(t *testing.T) {
	none := math.Inf(1)
	for name, c := range map[string]struct {
		want float64
		job  string
	}{
		"cutting early": {0.4, `{"stock": [{"length": 10}], "alpha": 0.1,
			"items": [{"length": 6, "demand": [1, 0]}, {"length": 4, "demand": [0, 1]}]}`},
		"exact demand":   {7, `{"stock": [{"length": 10}], "items": [{"length": 3, "demand": 1}]}`},
		"overproduction": {1, `{"stock": [{"length": 10}], "items": [{"length": 3, "demand": 1}], "overproduction": true}`},
		"no empty object": {206, `{"stock": [{"length": 10, "supply": 3, "holding_cost": 100}],
			"items": [{"length": 4, "demand": 1}]}`},
		"no empty object at an inner node": {108, `{"items": [{"length": 4, "demand": 2}], "stock": [
			{"length": 12, "supply": 1, "holding_cost": 1000}, {"length": 8, "supply": 2, "holding_cost": 96}]}`},
		"surplus to empty the store": {2, `{"stock": [{"length": 10, "supply": 2, "holding_cost": 5}],
			"items": [{"length": 4, "demand": 1}], "objective": "objects", "overproduction": true}`},
		"kerf and trim": {11.5, `{"stock": [{"length": 10.5}], "items": [{"length": 4.75, "demand": 2}], "kerf": 0.5, "trim": 0.3}`},
		"piece limit": {3, `{"stock": [{"length": 10}], "max_pieces": 2, "objective": "objects",
			"items": [{"length": 4, "demand": 1}, {"length": 2, "demand": 4}]}`},
		"own piece limits": {4, `{"stock": [{"length": 10, "max_pieces": 2}, {"length": 10, "max_pieces": 3, "supply": 1}],
			"objective": "objects", "items": [{"length": 2, "demand": 8}]}`},
		"a limit on one row": {3, `{"stock": [{"length": 10, "max_pieces": 1}, {"length": 8, "supply": 1}],
			"objective": "objects", "items": [{"length": 2, "demand": 6}]}`},
		"materials": {8, `{"stock": [{"length": 10, "cost": 3, "material": "a"}, {"length": 10, "cost": 5, "material": "b"}],
			"items": [{"length": 5, "demand": 1, "material": "a"}, {"length": 5, "demand": 1, "material": "b"}]}`},
		"capacity over materials": {1, `{"stock": [{"length": 5, "material": "a"}, {"length": 5, "material": "b"}], "capacity": 1, "alpha": 0.2,
			"items": [{"length": 5, "demand": [0, 1], "material": "a"}, {"length": 5, "demand": [0, 1], "material": "b"}]}`},
		"nothing due":      {6, `{"stock": [{"length": 10, "supply": 3}], "items": [{"length": 4, "demand": 0}], "beta": 0.2}`},
		"fits nothing":     {none, `{"stock": [{"length": 10}], "items": [{"length": 11, "demand": 1}, {"length": 2, "demand": 1}]}`},
		"late supply":      {none, `{"stock": [{"length": 10, "supply": [0, 5]}], "items": [{"length": 4, "demand": [1, 0]}]}`},
		"no capacity":      {none, `{"stock": [{"length": 10}], "items": [{"length": 4, "demand": 1}], "capacity": 0}`},
		"too little stock": {none, `{"stock": [{"length": 10, "supply": 2}], "items": [{"length": 6, "demand": 3}]}`},
	} {
		t.Run(name, func(t *testing.T) {
			if got := optimum(t, throughMPS(t, c.job)); !near(got, c.want) {
				t.Errorf("got %v, want %v", got, c.want)
			}
		})
	}
}

func randomJob(r *rand.Rand) cutting.Job {
	periods := 1 + r.IntN(3)
	list := func(most int64) (values []int64) {
		for range periods {
			values = append(values, r.Int64N(most+1))
		}
		return values
	}
	rate := func() cutting.Decimal { return cutting.NewDecimal(r.Int64N(3)*r.Int64N(9), 1) }
	job := cutting.Job{
		Alpha: rate(), Beta: rate(), MaxPieces: r.IntN(4), Overproduction: r.IntN(3) == 0,
		Objective: []cutting.Objective{cutting.Waste, cutting.Objects}[r.IntN(2)],
	}
	materials := []string{"a", "b"}[:1+r.IntN(2)]
	for k := range 2 + r.IntN(2) {
		job.Stock = append(job.Stock, cutting.Stock{Length: cutting.Int(8 + r.Int64N(12)), Supply: list(6), Material: materials[k%len(materials)]})
	}
	for i := range 1 + r.IntN(4) {
		job.Items = append(job.Items, cutting.Item{Length: cutting.Int(2 + r.Int64N(8)), Demand: list(3), Material: materials[i%len(materials)]})
	}
	if r.IntN(3) == 0 {
		job.Capacity = list(8)
	}
	return job
}

func TestRelaxEqualsTheWholeProgram(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	seen := map[lp.Status]int{}
	for n := range 2000 {
		draw := randomJob
		if n >= 1500 {
			draw = randomSheetJob
		}
		job := draw(r)
		for k := 0; k < len(job.Stock) && n < 300; k++ {
			job.Stock[k].MaxPieces = r.IntN(4)
		}
		m := scale(t, job)
		p, err := Build(t.Context(), m, false)
		if err != nil {
			t.Fatal(err)
		}
		status, got, _, err := RelaxWithin(t.Context(), m, nil, nil)
		if seen[status]++; status == lp.Infeasible {
			got = math.Inf(1)
		}
		if want := optimum(t, p); err != nil || !near(got, want) {
			t.Fatalf("%+v: got %v, %v, want %v", job, got, err, want)
		}
	}
	if seen[lp.Optimal] < 100 || seen[lp.Infeasible] < 100 {
		t.Errorf("the jobs are too much alike: %v", seen)
	}
}

func TestAnItemLeavesTheGraphAfterItsLastDemand(t *testing.T) {
	m := parse(t, `{"stock": [{"length": 10}], "items": [{"length": 5, "demand": [2, 0, 0]}, {"length": 3, "demand": [0, 1, 0]}]}`)
	graphs, arcs, err := listGraphs(t.Context(), m)
	// Period 1 cuts each item at the rooms 10 and 5. Period 2 has one arc.
	if err != nil || len(graphs) != 2 || arcs != 5 {
		t.Errorf("got %d arcs in %+v, %v", arcs, graphs, err)
	}
}

func TestTooManyArcs(t *testing.T) {
	m := parse(t, `{"stock": [{"length": 1e9}], "items": [{"length": 1, "demand": 1e9}]}`)
	if _, err := Build(t.Context(), m, true); !errors.Is(err, cutting.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m := parse(t, `{"stock": [{"length": 10}], "items": [{"length": 3, "demand": 1}]}`)
	if status, _, _, err := RelaxWithin(ctx, m, nil, nil); status != lp.Stopped || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", status, err)
	}
}
