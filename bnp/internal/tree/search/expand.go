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

// expander is one worker's techniques, and the order in which a node meets them.
type expander struct {
	env     *work.Env
	options *Options
	memory  int64 // its part of the budget
	at      *node.Current
	proof   *record.Recorder
	relaxed *prove.Relaxation // nil until the first node
	steps   []step
	// delegate offers a dive to another worker. It is nil if there is none to take it.
	delegate func(func() *errand) bool
	floor    int64 // a bound on the whole model
	early    bool  // the first plan had to cut early
	fresh    bool  // it has solved the root since its last turn
	stuck    int64 // the least bound of the nodes that could not be resolved

	improvement improvement
	restarter   restarter

	rows      *prove.Rows
	packer    *prove.Packer
	separator prove.Separator
	joiner    prove.Joiner
	brancher  *branch.Brancher
	diver     find.Diver
	rounder   find.Rounder
	windows   find.Windows
	builder   *find.Builder  // nil unless cutting early is dear
	repacker  *find.Repacker // nil unless there are sheets
}

// step is something to try on a solved node. If it settles the node, by closing
// it or by branching, it returns the parts.
type step func(*prove.Relaxation) (parts []*node.Node, settled bool)

// closing is the step of a technique that reports whether the node is still open.
func closing(technique func(*prove.Relaxation) bool) step {
	return func(r *prove.Relaxation) ([]*node.Node, bool) { return nil, !technique(r) }
}

func newExpander(env *work.Env, rows *prove.Rows, opt *Options, id int) *expander {
	e := &expander{env: env, options: opt, memory: opt.Memory / int64(opt.Workers), at: node.NewCurrent(env.Model, env.Best),
		floor: master.NoLower, stuck: None, rows: rows, packer: prove.NewPacker(rows), brancher: branch.New()}
	if e.proof = opt.Proof.Recorder(env.Model, env.Best); e.proof != nil {
		e.at.Auditor = e.proof
	}
	if e.whole() && env.On(technique.Repack) {
		e.repacker = find.NewRepacker(env)
	}
	e.diver.Noisy, e.windows.InTurn = id > 0, id == 0 && env.Dear
	{
		e.steps = []step{
			closing(e.begin),
			e.packer.Recall,
			rows.Count,
			e.packer.Pack,
			closing(e.round),
			closing(e.dive),
			closing(e.separator.Strengthen),
		}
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
	r.InOrder = n.tree.order == inOrder
	r.Converge = n.Depth() > 0 && e.diver.Tried() || !e.env.On(technique.Dive)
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

// begin is the root's own step. Counts are slow to settle when holding has a
// cost, so it then looks for a plan first.
func (e *expander) begin(r *prove.Relaxation) bool {
	if e.at.Depth() > 0 {
		return true
	}
	e.floor = max(e.floor, e.at.Bound())
	e.joiner.Prepare(r)
	e.fresh = true
	decided := e.rows.CountsDecide(e.env.Model, e.at.Domain())
	if !decided && e.env.Model.Periods > 1 && e.env.On(technique.Restart) {
		e.restarter = restarter{at: firstRestart, plain: e.at.Bound(), basis: r.Master.Basis()}
	}
	if e.whole() && e.env.Dear {
		if e.builder = find.NewBuilder(e.env.Model, r.Master, e.memory); e.builder.Quick() {
			e.builder.Improve(e.env)
		}
	}
	return decided || e.dive(r)
}

func (e *expander) round(r *prove.Relaxation) bool {
	if e.diver.Tried() && !slices.ContainsFunc(e.at.Domain().Ranges, func(r master.Range) bool { return r.Row.IsInequality() }) {
		e.env.Try(technique.GroupRounding, func() { e.rounder.Round(e.env, r.Master, r.Gap()-1) })
	}
	return e.at.Open()
}

func (e *expander) dive(r *prove.Relaxation) bool {
	if !e.env.On(technique.Dive) {
		return true
	}
	start, first, best := e.diver.Plan(e.env, r.Master, e.at.Domain()), !e.diver.Tried(), e.env.Best
	if start == nil {
		return true
	}
	if e.delegate != nil && e.env.On(technique.Errand) && (e.options.allErrands || r.Master.Work() > errandWork) && e.delegate(func() *errand {
		return &errand{start, e.at.Bound(), e.at.Ceiling(), r.Master.Columns(), r.Master.Basis()}
	}) {
		e.env.Ledger.Record(technique.Errand, 0, false)
		return e.at.Open()
	}
	m, basis := r.Lend()
	if !e.diver.Dive(e.env, m, start, e.at.Bound(), e.at.Ceiling()) && (first || e.at.Limited && e.env.Rand.IntN(looseDiveEvery) == 0) && best.Value()-1 > e.at.Limit() && e.options.limit == nil {
		// The best cost is elusive: get a good one meanwhile.
		e.env.Try(technique.LooseDive, func() { e.diver.Dive(e.env, m, master.NewDomain(e.env.Model), e.floor, best.Value()-1) })
	}
	r.Converge = e.at.Depth() > 0
	return e.at.Open() && r.Resume(basis)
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
		// With nothing fractional, the master may have left out the bounds of fixed tallies.
		if choice, ok = e.brancher.Choose(r); !ok && e.at.Open() && r.Pinned() && r.Outcome.Solved {
			choice, ok = e.brancher.Choose(r)
		}
	}
	if ok {
		return choice, true
	}
	return branch.Bisect(r)
}
