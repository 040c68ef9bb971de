package search

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/internal/technique"
)

const maxWalk = 60 // nodes

// walk makes the search deaf to every plan, and follows the witness down the tree
// under a ceiling a little above its cost. It returns how the plan was lost, if it was.
func walk(w *witness, slack, memory int64, restart bool) error {
	limit := w.cost + slack
	opt := Options{Workers: 1, Memory: 1 << 28, limit: &limit}
	ctx := technique.With(context.Background(), technique.Switches{Off: technique.Heuristics})
	worker := newWorker(ctx, newPool(w.model, opt, func() {}), 0)
	worker.memory, worker.env.Best.Deaf, worker.at.Auditor = memory, true, w
	roots, _ := worker.root()
	n := roots[0]
	worker.prepare(nil)
	for depth := 0; depth < maxWalk && w.lost == nil; depth++ {
		children := worker.expand(n)
		if worker.restarter.at = 0; restart && depth == 0 && worker.restarter.basis != nil {
			if s := worker.restart(); s != nil {
				children = leaves(s)
				w.seen["restart"]++
			}
		}
		if worker.between(); worker.floor > w.cost {
			w.lose("the floor %d passes the cost %d", worker.floor, w.cost)
		}
		next := slices.IndexFunc(children, func(c *leaf) bool { return w.has(c.Node) })
		switch {
		case next >= 0:
			n = children[next]
		case worker.stuck <= w.cost: // only the plan's own tallies are left, and it is not heard
			w.seen["the end"]++
			return w.lost
		default:
			w.lose("no child at depth %d has the plan", depth)
		}
	}
	return w.lost
}

// eachWitness passes good plans of medium jobs: optimal or, after little work, near it.
func eachWitness(t *testing.T, draw func(*rand.Rand) *model.Model, count int, visit func(r *rand.Rand, w *witness) (more bool)) {
	t.Helper()
	for seed := range modeltest.Rounds(count) {
		r := rand.New(rand.NewPCG(uint64(seed), 3))
		m := draw(r)
		state, err := Run(context.Background(), m, Options{Workers: 1, Memory: 1 << 28, Work: 1e7})
		if err != nil {
			t.Fatal(err)
		}
		if state.Value != model.None && !visit(r, newWitness(m, state.Cuts)) {
			return
		}
	}
}

func TestNoPlanIsLost(t *testing.T) {
	t.Parallel()
	checkNoPlanIsLost(t, modeltest.Medium, 160, "node.Cheaper slanted")
}

func TestNoPlanIsLostUnderShopRules(t *testing.T) {
	t.Parallel()
	checkNoPlanIsLost(t, modeltest.Shop, 160, "node.Cheaper slanted")
}

func TestNoPlanOfSheetsIsLost(t *testing.T) {
	t.Parallel()
	checkNoPlanIsLost(t, modeltest.Sheets, 24, "")
}

func checkNoPlanIsLost(t *testing.T, draw func(*rand.Rand) *model.Model, count int, also string) {
	seen := map[string]int{}
	eachWitness(t, draw, count, func(r *rand.Rand, w *witness) bool {
		// 2,000 bytes leave pricing a table of a hundred cells.
		if err := walk(w, []int64{0, 0, 1, 20}[r.IntN(4)], []int64{1 << 28, 1 << 28, 2000, 20_000}[r.IntN(4)], r.IntN(2) == 0); err != nil {
			t.Fatalf("%+v\n%v\n%v", *w.model, w.cuts, err)
		}
		for kind, n := range w.seen {
			seen[kind] += n
		}
		return true
	})
	for _, kind := range strings.Fields(`node.Propagation node.Lagrangian node.Tightening node.Ban node.Separation node.Benders
		node.Count node.Dichotomy node.Totals node.Vector restart ` + also) {
		if seen[kind] == 0 && !testing.Short() {
			t.Errorf("no walk met %s: %v", kind, seen)
		}
	}
}

// The faults are made blindly, as a mistake in the arithmetic would make them.
func TestTheWalkCatchesFaults(t *testing.T) {
	t.Parallel()
	for name, fault := range map[string]struct {
		tamper func(*witness, *node.Current, node.Reason)
		blames string
	}{
		"a tally tightened by one too many": {func(_ *witness, c *node.Current, reason node.Reason) {
			r, _ := reason.(node.Tightening)
			for n, t := range r.Tallies {
				if t.Upper < c.Domain().Upper[t.Tally] {
					r.Tallies[n].Upper--
				} else {
					r.Tallies[n].Lower++
				}
			}
		}, "node.Tightening"},
		"an inequality one too strong": {func(_ *witness, _ *node.Current, reason node.Reason) {
			r, _ := reason.(node.Separation)
			for n := range r.Inequalities {
				r.Inequalities[n].Lower++
			}
		}, "node.Separation"},
	} {
		var caught error
		eachWitness(t, modeltest.Medium, 500, func(_ *rand.Rand, w *witness) bool {
			w.tamper = fault.tamper
			caught = walk(w, 0, 1<<28, true)
			return caught == nil
		})
		if caught == nil || !strings.Contains(caught.Error(), fault.blames) {
			t.Errorf("%s: got %v", name, caught)
		}
	}
}
