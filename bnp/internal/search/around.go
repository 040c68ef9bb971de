package search

import (
	"example.com/cutplan/bnp/internal/find"
	"example.com/cutplan/bnp/internal/greedy"
	"example.com/cutplan/bnp/internal/master"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/node"
)

// This file is the work on the whole model, before the tree and between its nodes.

// root finds what needs no simplex: first plans, whose patterns it returns as the
// first columns, and the root with a first bound.
func (e *expander) root() (root *leaf, seeds []model.Cut) {
	env, opt := e.env, e.options
	limit := int64(None)
	if opt.limit != nil {
		limit = *opt.limit
	}
	env.Best.Offer(opt.Start)
	e.at.Enter(node.Root(env.Model, limit))
	e.at.Apply(node.Lagrangian{Certificate: master.ByLength(env.Model, e.at.Domain())})
	if opt.Mode == Everything {
		seeds = greedy.Plan(env.Ctx, env.Model, false)
		env.Best.Offer(seeds)
		if env.Model.Periods > 1 && env.Best.Value() > e.at.Bound() {
			if early := greedy.Plan(env.Ctx, env.Model, true); env.Best.Offer(early) {
				seeds = early
			}
		}
		env.Charge(3000 * int64(len(seeds)))
	}
	return &leaf{Node: e.at.Freeze()}, append(seeds, opt.Start...)
}

// approach improves the first plan of a model whose root may take long.
func (e *expander) approach() {
	if m := e.env.Model; e.whole() && m.Periods > 1 && len(m.Cost) > largeTallies {
		find.Roll(e.env)
	}
}

// whole reports whether this is a search with all its techniques, and not one
// within another.
func (e *expander) whole() bool { return e.options.Mode == Everything && e.options.limit == nil }

// between gives their share of the work to the techniques that need no node.
func (e *expander) between() {
	if e.env.Best.Value() <= e.floor {
		return
	}
	if e.whole() && e.env.Spent() >= soloWork {
		e.windows.Improve(e.env)
	}
	if reason, ok := e.joiner.Bound(e.env); ok {
		e.raiseFloor(reason)
	}
}

// raiseFloor applies a reason that speaks of the whole model.
func (e *expander) raiseFloor(reason node.Reason) {
	e.at.Enter(node.Root(e.env.Model, None))
	e.at.Apply(reason)
	e.floor = max(e.floor, e.at.Bound())
}
