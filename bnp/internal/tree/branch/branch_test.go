package branch

import (
	"context"
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/work"
)

func TestEachSplitCutsOffTheSolutionInItsFirstFractionalPeriod(t *testing.T) {
	var tallies, sums, arcs int
	for seed := range 100 {
		m := modeltest.Medium(rand.New(rand.NewPCG(uint64(seed), 6)))
		env, b := work.NewEnv(context.Background(), m, 1), New()
		r := prove.NewRelaxation(env, node.NewCurrent(m, env.Best), nil, 1<<28)
		r.InOrder = env.Dear
		r.Node.Enter(node.Root(m, model.None))
		for depth := 0; depth < 8 && r.Start() && r.Outcome.Solved; depth++ {
			first := r.LastBranched()
			c, ok := b.Choose(r)
			if !ok {
				break
			}
			value, period := 0.0, 0
			switch {
			case c.Row == nil:
				value, period, tallies = r.Master.Tallies()[c.Tally], c.Tally%m.Periods, tallies+1
			case c.Row.Arcs == nil:
				value, sums = c.Row.Sum(r.Master.Tallies()), sums+1
				for _, term := range c.Row.Terms {
					period = max(period, term.Tally%m.Periods)
				}
			default:
				for _, u := range r.Master.Support() {
					value += u.Count * float64(c.Row.Coefficient(m, u.Column))
				}
				arcs++
			}
			if master.Fraction(value) == 0 || value < float64(c.Below) || value > float64(c.Below+1) || env.Dear && !env.Rack && period > first {
				t.Fatalf("seed %d: %+v at %v, in period %d where %d is fractional", seed, c.Split, value, period, first)
			}
			r.Node.Enter(r.Node.Branch(node.Dichotomy{Split: c.Split})[1])
		}
	}
	if min(tallies, sums, arcs) == 0 {
		t.Errorf("%d tallies, %d sums and %d sets of arcs", tallies, sums, arcs)
	}
}

func TestHistoryFallsBackOnTheSubjectsKind(t *testing.T) {
	b := New()
	for _, rise := range []float64{2, 4, 6} {
		b.Learn(Observation{subject{tally: 3}, 1, rise})
	}
	if own, like, other := b.pseudocosts.expect(subject{tally: 3}, 1), b.pseudocosts.expect(subject{tally: 7}, 1), b.pseudocosts.expect(subject{tally: -1}, 1); own != 4 || like != 4 || other != 1 {
		t.Errorf("expects %v, %v of another tally, and %v of arcs", own, like, other)
	}
}
