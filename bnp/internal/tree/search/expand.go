package search

import (
	"slices"

	"example.com/cutplan/bnp/internal/find"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/prove/record"
	"example.com/cutplan/bnp/internal/tree/branch"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// finder is a worker's heuristics, as the tree sees them: it tells them where the search
// stands, and they offer plans to the incumbent. [find.Portfolio] explains each method.
type finder interface {
	First(floor int64) (seeds []model.Cut)
	Prepare(floor int64, masterFits bool)
	BeforeRoot()
	Suggest(cuts []model.Cut)
	AtRoot(n *find.Node, countsDecide bool)
	AtNode(n *find.Node)
	Between(floor int64)
	Meanwhile(floor int64) bool
	NeedsNoNode() bool
	WithoutNode(floor int64)
	HasDived() bool
	News() find.News
	Learn(find.News)
}

// expander is one worker's techniques, and the order in which a node meets them.
type expander struct {
	env     *work.Env
	options *Options
	first   bool  // it is the first worker
	memory  int64 // its part of the budget
	at      *node.Current
	proof   *record.Recorder
	relaxed *prove.Relaxation // nil until the first node
	steps   []step
	floor   int64 // a bound on the whole model
	stuck   int64 // the least bound of the nodes that could not be resolved

	finder    finder
	rows      *prove.Rows
	periods   *prove.PeriodSolver
	lister    prove.Lister
	separator prove.Separator
	joiner    prove.Joiner
	plainer   prove.Plainer
	brancher  *branch.Brancher
	restarter restarter
}

// step is something to try on a solved node. If it settles the node, by closing
// it or by branching, it returns the parts.
type step func(*prove.Relaxation) (parts []*node.Node, settled bool)

// closing is the step of a technique that reports whether the node is still open.
func closing(technique func(*prove.Relaxation) bool) step {
	return func(r *prove.Relaxation) ([]*node.Node, bool) { return nil, !technique(r) }
}

func newExpander(env *work.Env, rows *prove.Rows, opt *Options, id int) *expander {
	e := &expander{
		env:      env,
		options:  opt,
		first:    id == 0,
		memory:   opt.Memory / int64(opt.Workers),
		at:       node.NewCurrent(env.Model, env.Best),
		proof:    opt.Proof.Recorder(env.Model, env.Best),
		floor:    model.NoLower,
		stuck:    None,
		rows:     rows,
		periods:  prove.NewPeriodSolver(rows),
		brancher: branch.New(env.Model.Periods),
	}
	if e.proof != nil {
		e.at.Auditor = e.proof
	}
	e.finder = find.NewPortfolio(env, id, opt.outermost(), e.memory)
	look := closing(func(r *prove.Relaxation) bool { return e.find(r, e.finder.AtNode) })
	e.steps = []step{
		closing(e.begin), e.periods.Recall, rows.Count, e.lister.List, e.periods.Solve, look, closing(e.separator.Strengthen),
	}
	if env.Model.SetUps { // its relaxations are too slow to count vectors, and need their cuts to guide a dive
		e.steps = []step{closing(e.begin), closing(prove.RoundLots), look}
	}
	return e
}

// prepare builds the master, which a search that ends early never needs.
func (e *expander) prepare(seeds []model.Cut) {
	if e.relaxed == nil {
		e.relaxed = prove.NewRelaxation(e.env, e.at, seeds, e.memory)
	}
}

// expand solves a node and returns its children, the most promising first. They
// cover the node even if the context ends.
func (e *expander) expand(n *leaf) (children []*leaf) {
	if e.proof != nil {
		defer func() { e.proof.Keep(nodesOf(children)) }()
	}
	r := e.relaxed
	e.at.Enter(n.Node)
	r.Converge = n.Depth() > 0 && e.finder.HasDived()
	open := e.at.Apply(node.Floor{Bound: e.floor}) && r.Start()
	e.brancher.Note(r, n.lesson)
	switch {
	case !open:
		return nil
	case e.env.Ctx.Err() != nil:
		return leaves(e.at.Suspend())
	case !r.Outcome.Solved && !e.at.Retry:
		return leaves(r.Retry())
	}
	for _, step := range e.steps {
		if !r.Outcome.Solved { // each step reads the solution, and may solve again
			break
		}
		if parts, settled := step(r); settled {
			return leaves(parts)
		}
	}
	return e.branch(r)
}

// begin is the root's own step.
func (e *expander) begin(r *prove.Relaxation) bool {
	if e.at.Depth() > 0 {
		return true
	}
	e.at.Level = e.at.Bound() <= e.floor
	e.floor = max(e.floor, e.at.Bound())
	e.joiner.Prepare(r)
	countsDecide := e.rows.CountsDecide(e.env.Model, e.at.Domain())
	if !countsDecide && restartsPay(e.env.Model) && e.env.On(technique.Restart) {
		e.restarter = newRestarter(r)
	}
	return e.find(r, func(n *find.Node) { e.finder.AtRoot(n, countsDecide) })
}

// find shows the node to the heuristics, and solves it again if they have borrowed its
// master. It reports whether the node is still open.
func (e *expander) find(r *prove.Relaxation, look func(*find.Node)) bool {
	var basis *master.Basis
	look(&find.Node{
		Master:  r.Master,
		Lend:    func() { _, basis = r.Lend() },
		Domain:  e.at.Domain(),
		Bound:   e.at.Bound(),
		Limit:   e.at.Limit(),
		Limited: e.at.Limited,
		Value:   r.Outcome.Value,
		Floor:   e.floor,
	})
	if basis == nil || !e.at.Open() {
		return e.at.Open()
	}
	r.Converge = e.at.Depth() > 0
	return r.Resume(basis)
}

// branch splits the node in two.
func (e *expander) branch(r *prove.Relaxation) []*leaf {
	choice, ok := e.choose(r)
	switch {
	case !e.at.Open():
		return nil
	case !ok && !e.at.Retry: // the last tallies may have been fixed since the solve
		return leaves(r.Retry())
	case !ok:
		e.stuck = min(e.stuck, e.at.Bound())
		return nil
	}
	sides := leaves(e.at.Branch(node.Dichotomy{Split: choice.Split}))
	sides[0].lesson, sides[1].lesson = choice.Lessons[0], choice.Lessons[1]
	if choice.UpFirst {
		slices.Reverse(sides)
	}
	return sides
}

func (e *expander) choose(r *prove.Relaxation) (choice branch.Choice, ok bool) {
	if r.Outcome.Solved {
		choice, ok = e.brancher.Choose(r)
		// With nothing fractional, the master may have left out the bounds of fixed tallies.
		if !ok && e.at.Open() && r.Pinned() && r.Outcome.Solved {
			choice, ok = e.brancher.Choose(r)
		}
	}
	if ok {
		return choice, true
	}
	return branch.Bisect(r)
}
