package beam

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// byLength prices every piece at its length, in a model whose cost is waste.
func byLength(m *model.Model) Prices {
	p := Prices{Duals: make([]float64, len(m.Cost)), Unused: make([]float64, len(m.Cost)), Rules: make([]float64, len(m.Rules))}
	rate := float64(m.Cost[len(m.Cost)-1]) / float64(m.Length(len(m.Cost)-1))
	for j := range p.Duals {
		if p.Duals[j] = rate * float64(m.Length(j)); j >= m.StockTally(0, 0) {
			p.Duals[j] *= -1
		}
	}
	return p
}

func TestWideBeamIsExactOnTinyJobs(t *testing.T) {
	for text, want := range map[string]string{
		`"alpha":0.25,"items":[{"length":6,"demand":[1,0]},{"length":4,"demand":[0,1]}]`:                  "1",
		`"alpha":3,"items":[{"length":6,"demand":[1,0]},{"length":4,"demand":[0,1]}]`:                     "10",
		`"alpha":0.1,"capacity":2,"items":[{"length":10,"demand":[0,0,3]}]`:                               "1",
		`"alpha":0.1,"max_pieces":2,"items":[{"length":3,"demand":[3,1]}]`:                                "83/10",
		`"alpha":0.1,"overproduction":true,"items":[{"length":7,"demand":[0,1]},{"length":3,"demand":0}]`: "3/10",
	} {
		m := modeltest.Parse(`{"stock":[{"length":10}],` + text + `}`)
		value, ok := m.Value(Search(context.Background(), m, byLength(m), Settings{Width: 100, Patterns: 50, Charge: func(int64) {}}))
		if got := m.Objective(value).RatString(); !ok || got != want {
			t.Errorf("%s: %s (a plan: %v), want %s", text, got, ok, want)
		}
	}
}

func TestPruneKeepsTheBestOfEachKey(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var p pruner
	for range 200 {
		l, best, width := new(level), map[uint64]float64{}, 1+r.IntN(20)
		for range r.IntN(100) {
			c := candidate{rank: float64(r.IntN(30)), key: uint64(r.IntN(40)) * 0x9e3779b97f4a7c15}
			if rank, seen := best[c.key]; !seen || c.rank < rank {
				best[c.key] = c.rank
			}
			l.candidates = append(l.candidates, c)
		}
		var got, want []float64
		for _, rank := range best {
			want = append(want, rank)
		}
		p.prune(l, width)
		for _, c := range l.candidates {
			got = append(got, c.rank)
		}
		slices.Sort(got)
		if slices.Sort(want); !slices.Equal(got, want[:min(len(want), width)]) {
			t.Fatalf("kept %v of %v, with a width of %d", got, want, width)
		}
	}
}
