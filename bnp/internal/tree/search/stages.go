package search

import (
	"context"
	"math"

	"example.com/cutplan/bnp/internal/find"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/yields"
	"example.com/cutplan/bnp/internal/work"
)

// No knapsack prices a sheet of more than two stages. So such a job takes several searches,
// in rounds of growing effort, which share the best plan and the best bound:
//
//	the tree, in two stages        plans only
//	annealing, with nested strips  plans only
//	a pool of layouts, rounded     plans only
//	the tree, by area              a bound only
//	the tree, on all yields        both, if the yields are few enough to list
//
// The bound may never meet the plan, so the rounds end once they stall.

type nested struct {
	ctx   context.Context
	model *model.Model
	opt   Options
	best  *model.Incumbent
	state State
	over  bool  // the caller has ended it
	moved int64 // the work by which the plan or the bound last did
	err   error

	two     State // of the search in two stages
	byArea  *model.Model
	settled bool // the search by area can show no more
	list    *yields.List
	listed  *model.Model // once the list is whole
	envs    []*work.Env  // by worker, as the next
	nesters []*find.Nester

	poolEnv   *work.Env
	pool      *find.Pool // nil where it does not serve
	roundings int64      // of it so far
}

func runNested(ctx context.Context, m *model.Model, opt Options) (State, error) {
	n := &nested{ctx: ctx, model: m, opt: opt, best: model.NewIncumbent(m), state: Unstarted(m)}
	n.two, n.byArea, n.list = n.state, m.ByArea(), yields.New(m)
	n.poolEnv = work.NewEnv(ctx, m, 0)
	if !opt.remainder {
		n.pool = find.NewPool(n.poolEnv)
	}
	n.offer(opt.Start)
	n.inTwoStages(n.within(firstEffort)) // these two give a plan and a bound even with no time
	n.boundByArea(n.within(firstEffort))
	steps := []func(int64){n.onAllYields, n.fromPool, n.anneal, n.inTwoStages, n.boundByArea}
	for turn, effort := 0, int64(firstEffort); n.goesOn(); turn++ {
		steps[turn%len(steps)](n.within(effort))
		if (turn+1)%len(steps) == 0 {
			effort = min(2*effort, mostEffort)
		}
	}
	n.fewerStages()
	return n.state, n.err
}

// within is some effort, or what is left of the work allowed.
func (n *nested) within(effort int64) int64 {
	if n.opt.Work > 0 {
		return max(1, min(effort, n.opt.Work-n.state.Work))
	}
	return effort
}

func (n *nested) goesOn() bool {
	s := &n.state
	spent := n.opt.Work > 0 && s.Work >= n.opt.Work
	if n.err != nil || n.over || spent || s.Bound >= s.Value || s.Stop != NotStopped || n.ctx.Err() != nil {
		return false
	}
	if float64(s.Work-n.moved) > max(n.patience(), stallGrowth*float64(n.moved)) {
		s.Stop = Stalled
	}
	return s.Stop == NotStopped
}

// patience is the least work without a gain that ends the search. More pieces need more, and
// a search that could end in a proof deserves more.
func (n *nested) patience() float64 {
	var pieces float64
	for line := range n.model.PieceLines() {
		pieces += float64(n.model.Due[n.model.Total(line)])
	}
	factor := math.Pow(max(1, pieces/patientPieces), 2)
	if n.listed != nil {
		factor *= listedPatience
	}
	return min(factor*leastPatience, mostPatience)
}

// offer takes a plan if it is better.
func (n *nested) offer(cuts []model.Cut) {
	if n.best.Offer(cuts) {
		n.state.Cuts, n.state.Value = n.best.Cuts(), n.best.Value()
		n.report()
	}
}

func (n *nested) raise(bound int64) {
	if bound = min(bound, n.state.Value); bound > n.state.Bound {
		n.state.Bound = bound
		n.report()
	}
}

func (n *nested) report() {
	n.moved = n.state.Work
	if n.opt.Report != nil && !n.over {
		n.over = !n.opt.Report(n.state)
	}
}

// search runs the tree on another model, and passes its news to a function.
func (n *nested) search(m *model.Model, opt Options, news func(State)) State {
	opt.Workers, opt.Memory, opt.Eager = n.opt.Workers, n.opt.Memory, n.opt.Eager
	before := n.state
	opt.Report = func(s State) bool {
		n.state.Work, n.state.Nodes = before.Work+s.Work, before.Nodes+s.Nodes
		news(s)
		return !n.over && n.state.Bound < n.state.Value
	}
	s, err := Run(n.ctx, m, opt)
	if err != nil {
		n.err = err
		return s
	}
	s.Work++
	opt.Report(s)
	return s
}
