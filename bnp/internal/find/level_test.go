package find

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/internal/work"
)

// The last object of a greedy plan leaves far more than the limit.
func TestLevellingSharesALongLeftoverOut(t *testing.T) {
	mended := 0
	for seed := range 10 {
		r := rand.New(rand.NewPCG(uint64(seed), 5))
		job := cutting.Job{Stock: []cutting.Stock{{Length: cutting.Int(6000)}}, MaxLeftover: new(cutting.Int(100))}
		for range 300 {
			job.Items = append(job.Items, cutting.Item{Length: cutting.Int(300 + r.Int64N(2600)), Demand: []int64{1 + r.Int64N(9)}})
		}
		m := modeltest.Of(job)
		cuts, _ := greedy.Plan(t.Context(), m, greedy.Style{})
		if _, ok := m.Value(cuts); ok {
			continue
		}
		plan := levelled(work.NewEnv(t.Context(), m, 1), cuts)
		if _, ok := m.Value(plan); !ok || !slices.Equal(m.Tallies(plan), m.Tallies(cuts)) {
			t.Errorf("seed %d: no plan of the same pieces and objects", seed)
		}
		mended++
	}
	if mended < 5 {
		t.Errorf("only %d greedy plans needed it", mended)
	}
}
