package prefer

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// settled runs the levels alone, and returns their plan.
func settled(t *testing.T, job *cutting.Job, m *model.Model, start []model.Cut) []model.Cut {
	t.Helper()
	value, _ := m.Value(start)
	g := &gatherer{Options{1, 1 << 28, 1}, newRuler(job, m), value, start, func([]model.Cut) {}}
	if done, err := g.newLevels().settle(t.Context(), 1e9); !done || err != nil {
		t.Fatalf("%+v is not settled: %v", job, err)
	}
	return g.cuts
}

// They start from the optimum with the shortest leftovers. Every third job has a price or a rule for set-ups.
func TestLevelsMatchBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for checked := 0; checked < modeltest.Rounds(180); {
		job := brute.QuickJob(r)
		job.Overproduction = false // brute force leaves out some plans with a surplus
		if checked%3 == 2 {
			job.SetupCost, job.MinRun = cutting.Int(r.Int64N(4)), 1+r.Int64N(2)
		}
		if _, feasible := brute.Optimum(job); !feasible {
			continue
		}
		job, _ = job.Normalize()
		m := modeltest.Of(job)
		var optima [][]model.Cut
		complete := brute.EachOptimum(job, func(cuts []cutting.Cut) { optima = append(optima, m.Unnamed(&job, cuts)) })
		if !complete || len(m.Items) == 0 {
			continue
		}
		checked++
		compare := newRuler(&job, m).compare
		got, want := settled(t, &job, m, slices.MinFunc(optima, compare)), slices.MaxFunc(optima, compare)
		optimum, _ := m.Value(want)
		if value, ok := m.Value(got); !ok || value != optimum || compare(got, want) != 0 {
			t.Fatalf("%+v: got %v, want %v", job, got, want)
		}
	}
}

func TestLevelsGoOnFromACheaperPlan(t *testing.T) {
	job, _ := cutting.Job{Objective: cutting.Objects, Stock: []cutting.Stock{{Length: cutting.Int(10)}},
		Items: []cutting.Item{{Length: cutting.Int(3), Demand: []int64{4}}}}.Normalize()
	m := modeltest.Of(job)
	cut := func(objects, pieces int64) model.Cut {
		return model.Cut{Count: objects, Pattern: []model.Piece{{Count: pieces}}}
	}
	got := settled(t, &job, m, []model.Cut{cut(1, 2), cut(2, 1)})
	if value, _ := m.Value(got); value > 3 || newRuler(&job, m).compare(got, []model.Cut{cut(1, 3), cut(1, 1)}) < 0 {
		t.Errorf("got %v", got)
	}
}
