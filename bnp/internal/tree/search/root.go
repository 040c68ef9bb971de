package search

import (
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/internal/technique"
)

// This file is the work on the whole model, before the tree and between its nodes.

// outermost reports whether the search is not within another.
func (o *Options) outermost() bool { return o.limit == nil }

// newRoot is the node of all plans that are wanted.
func (e *expander) newRoot() *node.Node {
	if e.options.outermost() {
		return node.Root(e.env.Model, None)
	}
	return node.Root(e.env.Model, *e.options.limit)
}

// wanted is the cost that a plan must beat, or None.
func (e *expander) wanted() int64 {
	if limit := e.options.limit; limit != nil && *limit < e.env.Best.Value() {
		return *limit + 1
	}
	return e.env.Best.Value()
}

// root finds what needs no simplex: first plans, whose patterns it returns as the
// first columns, and the root with a first bound.
func (e *expander) root() (roots []*leaf, seeds []model.Cut) {
	env := e.env
	env.Best.Offer(e.options.Start)
	e.at.Enter(e.newRoot())
	e.at.Apply(node.Lagrangian{Certificate: master.ByLength(env.Model, e.at.Domain())})
	bound := e.at.Bound()
	seeds = e.finder.First(bound)
	var parts []*node.Node
	nearlyPerfect := bound < e.at.Ceiling() && master.NearlyPerfect(env.Model, e.at.Domain(), bound)
	if nearlyPerfect && env.Use(technique.NoWasteFirst) {
		parts = e.at.Branch(node.Cheaper{Limit: bound})
		parts = append(parts, e.at.Suspend()...)
	} else {
		parts = append(parts, e.at.Freeze()) // depth 0 is for a node with all plans
	}
	e.proof.Keep(parts)
	return leaves(parts), append(seeds, e.options.Start...)
}

// beforeRoot does what it can for a model whose root may take long, or not fit in memory.
// With all periods joined it is far smaller, and for sheets that settles their number,
// which is most of the gap.
func (e *expander) beforeRoot() {
	env, m := e.env, e.env.Model
	e.boundPlainly()
	e.finder.Prepare(e.floor, master.Bytes(m) <= e.options.Memory)
	var efforts []int64
	switch {
	case m.Periods == 1 || m.SetUps || !env.On(technique.JoinPeriods):
	case m.Sheets != nil:
		efforts = []int64{joinedWork, joinedSheetWork}
	case len(m.Cost) >= joinedTallies:
		efforts = []int64{joinedWork}
	}
	for _, effort := range efforts {
		if !env.Publish() {
			return
		}
		reason, exact := prove.Join(env, []int{m.Periods - 1}, effort)
		e.raiseFloor(reason)
		if exact {
			break
		}
	}
	e.finder.BeforeRoot()
}

// between gives their share of the work to the techniques that need no node.
func (e *expander) between() {
	if e.env.Best.Value() <= e.floor {
		return
	}
	e.finder.Between(e.floor)
	if e.options.outermost() && e.first {
		e.boundPlainly()
	}
	if reason, ok := e.joiner.Bound(e.env); ok {
		e.raiseFloor(reason)
	}
}

// boundPlainly takes a bound and a plan from the model without its set-ups.
func (e *expander) boundPlainly() {
	if e.env.Model.SetUps && !e.env.Publish() {
		return
	}
	if reason, cuts, ok := e.plainer.Bound(e.env, e.floor); ok {
		e.raiseFloor(reason)
		e.finder.Suggest(cuts)
	}
}

// raiseFloor applies a reason that speaks of the whole model.
func (e *expander) raiseFloor(reason node.Reason) {
	e.at.Enter(e.newRoot())
	e.at.Apply(reason)
	e.floor = max(e.floor, e.at.Bound())
}
