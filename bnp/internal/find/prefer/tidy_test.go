package prefer

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
)

func TestTidyKeepsTalliesAndAddsNoLayout(t *testing.T) {
	r, fewer, larger := rand.New(rand.NewPCG(1, 13)), 0, 0
	for range 150 {
		job := brute.SheetJob(r)
		job.Capacity = nil
		for k := range job.Stock {
			s := &job.Stock[k]
			s.Supply, s.HoldingCost, s.Length = nil, nil, cutting.Int(15+r.Int64N(15))
		}
		for _, item := range job.Items {
			for period := range item.Demand {
				item.Demand[period] *= 1 + r.Int64N(12)
			}
		}
		job, err := job.Normalize()
		if err != nil {
			t.Fatal(err)
		}
		m, _ := model.New(&job)
		state, _ := search.Run(t.Context(), m, search.Options{Workers: 1, Memory: 1 << 26, Work: 1})
		if len(state.Cuts) == 0 {
			continue
		}
		before := m.Layouts(model.Merged(state.Cuts))
		after := Tidy(t.Context(), m, before, 1, 0)
		if _, err := cutting.Evaluate(job, m.NamedLayouts(&job, after)); err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(after, Tidy(t.Context(), m, before, 1, 0)) {
			t.Fatalf("%+v: two passes differ", job)
		}
		tallies, patterns, worth := measure(m, before)
		talliesAfter, patternsAfter, worthAfter := measure(m, after)
		switch {
		case !slices.Equal(tallies, talliesAfter) || patternsAfter > patterns:
			t.Fatalf("%+v: %v became %v", job, before, after)
		case patternsAfter < patterns:
			fewer++
		case worthAfter < worth*(1-1e-9):
			t.Fatalf("%+v: the offcuts of %v are worse in %v", job, before, after)
		case worthAfter > worth*1.01:
			larger++
		}
	}
	if min(fewer, larger) < 10 {
		t.Errorf("%d plans have fewer layouts, and %d larger offcuts", fewer, larger)
	}
}

func measure(m *model.Model, layouts []model.Layout) (tallies []int64, patterns int, worth float64) {
	for j, n := range m.Tallies(model.CutsOf(layouts)) {
		if !m.IsStrip(j) {
			tallies = append(tallies, n)
		}
	}
	d := draft.New(m)
	d.CountSetUps()
	d.Load(layouts)
	return tallies, d.Now.SetUps, d.Now.Offcuts
}
