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

func TestEachSplitCutsOffTheSolution(t *testing.T) {
	var tallies, sums, slants, arcs int
	for seed := range 100 {
		m := modeltest.Medium(rand.New(rand.NewPCG(uint64(seed), 6)))
		env, b := work.NewEnv(context.Background(), m, 1), New(m.Periods)
		r := prove.NewRelaxation(env, node.NewCurrent(m, env.Best), nil, 1<<28)
		r.Node.Enter(node.Root(m, model.None))
		for depth := 0; depth < 8 && r.Start() && r.Outcome.Solved; depth++ {
			if depth == 4 {
				if parts, settled := new(prove.Lister).List(r); settled && len(parts) > 0 {
					r.Node.Enter(parts[0])
					depth--
					continue
				}
			}
			if !r.Node.Open() || !r.Outcome.Solved {
				break
			}
			c, ok := b.Choose(r)
			if !ok {
				break
			}
			var value float64
			if c.Row == nil {
				value = r.Master.Tallies()[c.Tally]
			} else {
				value = c.Row.Sum(r.Master.Tallies())
				for _, u := range r.Master.Support() {
					value += u.Count * float64(c.Row.Coefficient(m, u.Column))
				}
			}
			switch {
			case c.Row == nil:
				tallies++
			case c.Row.Rounded != nil:
				slants++
			case c.Row.Arcs == nil:
				sums++
			default:
				arcs++
			}
			if master.Fraction(value) == 0 || value < float64(c.Below) || value > float64(c.Below+1) {
				t.Fatalf("seed %d: %+v at %v", seed, c.Split, value)
			}
			r.Node.Enter(r.Node.Branch(node.Dichotomy{Split: c.Split})[1])
		}
	}
	if min(tallies, sums, slants, arcs) == 0 {
		t.Errorf("%d tallies, %d sums, %d slanted rows and %d sets of arcs", tallies, sums, slants, arcs)
	}
}

func TestHistoryFallsBackOnTheSubjectsKind(t *testing.T) {
	b := New(1)
	for _, rise := range []float64{2, 4, 6} {
		b.Learn(Observation{subject: subject{tally: 3}, side: 1, rise: rise})
	}
	if own, like, other := b.pseudocosts.expect(subject{tally: 3}, 1), b.pseudocosts.expect(subject{tally: 7}, 1), b.pseudocosts.expect(subject{tally: -1}, 1); own != 4 || like != 4 || other != 1 {
		t.Errorf("expects %v, %v of another tally, and %v of arcs", own, like, other)
	}
}

func TestThePeriodWhoseSplitsTellIsPreferredUntilTheyStop(t *testing.T) {
	a := make(activity, 2)
	a.record(0, 0.1)
	a.record(1, 1)
	if w := a.weights(); w[1] <= w[0] {
		t.Errorf("the weights are %v after a node was closed in period 1", w)
	}
	for range 30 {
		a.record(1, 0)
	}
	if w := a.weights(); w[1] >= w[0] || w[1] <= 0 {
		t.Errorf("the weights are %v after many idle splits in period 1", w)
	}
}
