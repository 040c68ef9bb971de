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

func valueOf(m *model.Model, cuts []model.Cut) int64 {
	if value, ok := m.Value(cuts); ok {
		return value
	}
	return model.None
}

// settled runs the levels alone, and returns their plan.
func settled(t *testing.T, job *cutting.Job, m *model.Model, start []model.Cut) []model.Cut {
	t.Helper()
	g := &gatherer{Options{1, 1 << 28, 1}, newRuler(job, m), valueOf(m, start), start, func([]model.Cut) {}}
	if done, err := g.newLevels().settle(t.Context(), 1e9); !done || err != nil {
		t.Fatalf("%+v is not settled: %v", job, err)
	}
	return g.cuts
}

// They start from the optimum with the shortest leftovers. In every third job,
// set-ups have a price that only breaks ties.
func TestLevelsMatchBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for checked := 0; checked < modeltest.Rounds(180); {
		job := brute.QuickJob(r)
		job.Overproduction = false // brute force leaves out some plans with a surplus
		if _, feasible := brute.Optimum(job); !feasible {
			continue
		}
		job, _ = job.Normalize()
		free := job
		if checked%3 == 2 {
			job.SetupCost, _ = cutting.ParseDecimal("0.0001")
		}
		m := modeltest.Of(job)
		var optima [][]model.Cut
		complete := brute.EachOptimum(free, func(cuts []cutting.Cut) { optima = append(optima, m.Unnamed(&job, cuts)) })
		if !complete || len(m.Items) == 0 {
			continue
		}
		checked++
		optimum := int64(model.None)
		for _, cuts := range optima {
			optimum = min(optimum, valueOf(m, cuts))
		}
		optima = slices.DeleteFunc(optima, func(cuts []model.Cut) bool { return valueOf(m, cuts) > optimum })
		compare := newRuler(&job, m).compare
		got, want := settled(t, &job, m, slices.MinFunc(optima, compare)), slices.MaxFunc(optima, compare)
		if valueOf(m, got) != optimum || compare(got, want) != 0 {
			t.Fatalf("%+v: got %v, want %v", job, got, want)
		}
	}
}

func TestLevelsGoOnFromACheaperPlan(t *testing.T) {
	job, _ := cutting.Job{
		Objective: cutting.Objects,
		Stock:     []cutting.Stock{{Length: cutting.Int(10)}, {Length: cutting.Int(20)}, {Length: cutting.Int(21)}},
		Items:     []cutting.Item{{Length: cutting.Int(9), Demand: []int64{2}}},
	}.Normalize()
	got := settled(t, &job, modeltest.Of(job), []model.Cut{{Count: 2, Pattern: []model.Piece{{Count: 1}}}})
	if len(got) != 1 || got[0].Count != 1 || got[0].Stock != 2 {
		t.Errorf("got %v, want one bar of 21", got)
	}
}
