package prefer

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/internal/tree/search"
)

// eachSolved visits small jobs of one or two periods, each with an optimal plan.
func eachSolved(t *testing.T, count int, visit func(job *cutting.Job, m *model.Model, best search.State)) {
	r := rand.New(rand.NewPCG(7, 1))
	for range modeltest.Rounds(count) {
		job := cutting.Job{Objective: []cutting.Objective{cutting.Waste, cutting.Objects}[r.IntN(2)], Kerf: cutting.Int(r.Int64N(2)), Overproduction: r.IntN(4) == 0}
		for range 1 + r.IntN(2) {
			job.Stock = append(job.Stock, cutting.Stock{Length: cutting.Int(60 + r.Int64N(40))})
		}
		periods := 1 + r.IntN(2)
		for range 3 + r.IntN(3) {
			job.Items = append(job.Items, cutting.Item{Length: cutting.Int(14 + r.Int64N(30)), Demand: []int64{1 + r.Int64N(12), r.Int64N(8)}[:periods]})
		}
		job, _ = job.Normalize()
		m := modeltest.Of(job)
		best, err := search.Run(t.Context(), m, search.Options{Workers: 1, Memory: 1 << 28})
		if err != nil || best.Bound != best.Value {
			t.Fatal(best, err)
		}
		visit(&job, m, best)
	}
}

// On a large job, probes are all that there is.
func TestProbesFindTheLongestLeftover(t *testing.T) {
	eachSolved(t, 40, func(job *cutting.Job, m *model.Model, best search.State) {
		g := &gatherer{Options{2, 1 << 28, 1}, newRuler(job, m), best.Value, best.Cuts, func([]model.Cut) {}}
		longest := func(cuts []model.Cut) (most int64) {
			for _, c := range cuts {
				most = max(most, g.leftover(c))
			}
			return most
		}
		want := settled(t, job, m, best.Cuts)
		if _, err := g.lengthen(t.Context(), 0, true, allProbesWork); err != nil || longest(g.cuts) != longest(want) {
			t.Errorf("%+v: got %v, want %v; %v", job, g.cuts, want, err)
		}
	})
}

func TestTidyKeepsEveryTally(t *testing.T) {
	saved := 0
	eachSolved(t, 200, func(job *cutting.Job, m *model.Model, best search.State) {
		before := model.Merged(best.Cuts)
		cuts := model.Merged(model.CutsOf(Tidy(t.Context(), m, m.Layouts(before), 1, 0)))
		if _, ok := m.Value(cuts); !ok || !slices.Equal(m.Tallies(cuts), m.Tallies(before)) || len(cuts) > len(before) {
			t.Errorf("%+v: %v became %v", job, before, cuts)
		}
		saved += len(before) - len(cuts)
	})
	if saved == 0 {
		t.Error("no pattern was saved")
	}
}

// A pattern has too many numbers of copies to try them all.
func TestTidyEndsOnAReelOfWire(t *testing.T) {
	m := modeltest.Parse(`{"stock": [{"length": 1e12, "supply": 8}], "items": [{"length": 3, "demand": 1e12}, {"length": 7, "demand": 5e11}]}`)
	cuts := []model.Cut{
		{Count: 4, Pattern: []model.Piece{{Item: 1, Count: 25e10}}},
		{Count: 2, Pattern: []model.Piece{{Item: 0, Count: 12e10}}},
		{Count: 2, Pattern: []model.Piece{{Item: 0, Count: 13e10}}},
	}
	if got := model.CutsOf(Tidy(t.Context(), m, m.Layouts(cuts), 1, 0)); !slices.Equal(m.Tallies(got), m.Tallies(cuts)) {
		t.Errorf("got %v", got)
	}
}
