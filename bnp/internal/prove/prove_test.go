package prove_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/bnp/internal/work"
)

func solve(m *model.Model) search.State {
	state, _ := search.Run(context.Background(), m, search.Options{Workers: 1, Memory: 1 << 28, Work: 3e7})
	return state
}

// relaxed is the solved root, with nested searches at hand.
func relaxed(t *testing.T, m *model.Model) *prove.Relaxation {
	t.Helper()
	env := work.NewEnv(context.Background(), m, 1)
	env.Solve = func(q work.Query) work.Answer {
		s := solve(q.Model)
		return work.Answer{Cuts: s.Cuts, Value: s.Value, Bound: s.Bound}
	}
	r := prove.NewRelaxation(env, node.NewCurrent(m, env.Best), nil, 1<<28)
	r.Node.Enter(node.Root(m, model.None))
	r.Converge = true
	r.Start()
	return r
}

func least(nodes []*node.Node) int64 {
	return slices.MinFunc(nodes, func(a, b *node.Node) int { return int(a.Bound() - b.Bound()) }).Bound()
}

// The example at the top of count.go.
func TestCountStepsOverTotalsThatNoVectorReaches(t *testing.T) {
	m := modeltest.Parse(`{"stock":[{"length":300},{"length":170}],"items":[{"length":10,"demand":100}]}`)
	r := relaxed(t, m)
	before := m.Objective(r.Node.Bound()).RatString()
	parts, settled := prove.NewRows(m).Count(r)
	if !settled || before != "0" || m.Objective(least(parts)).RatString() != "20" {
		t.Errorf("settled %v, from %s to the parts %v", settled, before, parts)
	}
}

// Each period needs an odd number of halves, so each wastes or holds one.
func TestInequalitiesAddUpThePeriodsGaps(t *testing.T) {
	m := modeltest.Parse(`{"alpha":0.1,"stock":[{"length":10}],"items":[{"length":5,"demand":[3,4,4,4,4,4,4,5]}]}`)
	r := relaxed(t, m)
	if plain := m.Objective(r.Node.Bound()); plain.Sign() != 0 {
		t.Fatalf("the relaxation gives %s", plain)
	}
	parts, _ := prove.NewRows(m).Deepen(r, node.Root(m, solve(m).Value+20), 1e8)
	bound := r.Best.Value()
	if len(parts) > 0 {
		bound = min(bound, least(parts))
	}
	if got := m.Objective(bound).RatString(); got != "7/2" {
		t.Errorf("the bound is %s, want a half held seven times", got)
	}
}

func TestPackerBranchesOnAPeriodThatCannotBePacked(t *testing.T) {
	// The relaxation cuts the first period from two objects, which no whole patterns can.
	m := modeltest.Parse(`{"alpha":1,"stock":[{"length":132}],
		"items":[{"length":44,"demand":[2,3]},{"length":33,"demand":[3,4]},{"length":12,"demand":[6,11]}]}`)
	r := relaxed(t, m)
	at := r.Node
	at.Enter(node.Root(m, model.None))
	at.Level = true // so that count vectors make the objects whole
	rows := prove.NewRows(m)
	packer := prove.NewPeriodSolver(rows)
	for settled := false; !settled; {
		if !r.Start() {
			t.Fatal("no node met the period")
		}
		parts, counted := rows.Count(r)
		if counted {
			at.Enter(parts[0])
			continue
		}
		if parts, settled = packer.Solve(r); !settled || len(parts) == 0 {
			t.Fatalf("settled %v, with %d parts at %v", settled, len(parts), r.Master.Tallies())
		}
	}
	if news := packer.News(); len(news) == 0 || len(packer.News()) != 0 {
		t.Errorf("%d verdicts to pass on", len(news))
	}
}

func TestJoinedBoundIsBelowEveryPlan(t *testing.T) {
	tight := 0
	for seed := range modeltest.Rounds(60) {
		m := modeltest.Medium(rand.New(rand.NewPCG(uint64(seed), 4)))
		reason, _ := prove.Join(relaxed(t, m).Env, []int{m.Periods - 1}, 3e7)
		if best := solve(m); reason.Bound > best.Value {
			t.Fatalf("%+v: bound %d, and a plan of %d", *m, reason.Bound, best.Value)
		} else if reason.Bound == best.Value {
			tight++
		}
	}
	if tight == 0 {
		t.Error("no bound was tight")
	}
}
