package search

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/modeltest"
)

// The pieces come from whole bars, three to each, so the optimum is known.
func TestSearchesThatHandOverDivesRepeat(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(5, 6))
	for bars := int64(10); bars < 30; bars++ {
		job := cutting.Job{Objective: cutting.Objects, Stock: []cutting.Stock{{Length: cutting.Int(1000)}}}
		for range bars {
			a, b := 380+r.Int64N(110), 250+r.Int64N(60)
			for _, piece := range []int64{a, b, 1000 - a - b} {
				job.Items = append(job.Items, cutting.Item{Length: cutting.Int(piece), Demand: []int64{1}})
			}
		}
		var states [2]State
		for n := range states {
			s, err := Run(t.Context(), modeltest.Of(job), Options{Workers: 2, Memory: 1 << 28, allErrands: true})
			if states[n] = s; err != nil || s.Value != bars || s.Bound != bars {
				t.Fatalf("%d bars and a bound of %d, want %d; %v", s.Value, s.Bound, bars, err)
			}
		}
		if !reflect.DeepEqual(states[0].Cuts, states[1].Cuts) {
			t.Errorf("%d bars: two runs gave different plans", bars)
		}
	}
}
