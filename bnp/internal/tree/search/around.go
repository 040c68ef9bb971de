package search

import (
	"example.com/cutplan/bnp/internal/find"
	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// This file is the work on the whole model, before the tree and between its nodes.

// newRoot is the node of all plans that are wanted.
func (e *expander) newRoot() *node.Node {
	if e.options.limit != nil {
		return node.Root(e.env.Model, *e.options.limit)
	}
	return node.Root(e.env.Model, None)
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
	env, opt := e.env, e.options
	env.Best.Offer(opt.Start)
	e.at.Enter(e.newRoot())
	e.at.Apply(node.Lagrangian{Certificate: master.ByLength(env.Model, e.at.Domain())})
	if env.On(technique.Greedy) {
		seeds, _ = e.greedy(greedy.Style{})
		if env.Model.Periods > 1 && env.Best.Value() > e.at.Bound() {
			if early, better := e.greedy(greedy.Style{Early: true}); better {
				seeds, e.early = early, true
			}
		}
	}
	var parts []*node.Node
	if bound := e.at.Bound(); bound < e.at.Ceiling() && env.On(technique.NoWasteFirst) && master.NearlyPerfect(env.Model, e.at.Domain(), bound) {
		env.Ledger.Record(technique.NoWasteFirst, 0, false)
		parts = append(e.at.Branch(node.Cheaper{Limit: bound}), e.at.Suspend()...)
	} else {
		parts = append(parts, e.at.Freeze()) // depth 0 is for a node with all plans
	}
	e.proof.Keep(parts)
	return leaves(parts), append(seeds, opt.Start...)
}

func (e *expander) greedy(style greedy.Style) (cuts []model.Cut, better bool) {
	id := technique.Greedy
	if style.Ahead {
		id = technique.LookAhead
	}
	better = e.env.Try(id, func() {
		var work int64
		cuts, work = greedy.Plan(e.env.Ctx, e.env.Model, style)
		e.env.Charge(work)
		if e.whole() && (e.env.Best.Value() == None || len(e.env.Model.Cost) >= largeTallies) {
			cuts = find.Mend(e.env, cuts)
		}
		e.env.Best.Offer(cuts)
	})
	return cuts, better
}

// approach does what it can for a model whose root may take long, or not fit in
// memory: a careful greedy plan, the bound of all periods joined, and a rolling horizon.
func (e *expander) approach() {
	env, m := e.env, e.env.Model
	if m.Sheets != nil {
		e.approachSheets()
		return
	}
	if !e.whole() || m.Periods == 1 || len(m.Cost) < mediumTallies && env.Best.Value() != None || !env.Publish() {
		return
	}
	if _, better := e.greedy(greedy.Style{Ahead: true, Early: e.early}); !better {
		e.greedy(greedy.Style{Ahead: true, Early: !e.early})
	}
	if len(m.Cost) < largeTallies || !env.Publish() {
		return
	}
	if env.On(technique.JoinPeriods) {
		reason, _ := prove.Join(env, []int{m.Periods - 1}, joinedWork)
		e.raiseFloor(reason)
	}
	env.Try(technique.RollingHorizon, func() { find.Roll(env) })
}

// approachSheets is approach for sheets, whose relaxation is always large. Most of the
// gap is whole sheets, which the joined periods bound, and repacking saves.
func (e *expander) approachSheets() {
	env, m := e.env, e.env.Model
	if !e.whole() || !env.Publish() {
		return
	}
	e.greedy(greedy.Style{Ahead: true, Early: e.early})
	for e.repacker != nil && e.repacker.Fails < firstFails && env.Ctx.Err() == nil && env.Best.Value() > e.floor {
		// Only a relaxation can show that there is no plan. And among many equal panels
		// small gains go on and on, where a dive would be better at once.
		if env.Spent() > firstRepackWork {
			break
		}
		e.repacker.Improve(env, e.floor)
		env.Tick()
	}
	for _, effort := range []int64{joinedWork, joinedSheetWork} {
		if m.Periods == 1 || !env.On(technique.JoinPeriods) || !env.Publish() {
			return
		}
		reason, exact := prove.Join(env, []int{m.Periods - 1}, effort)
		if e.raiseFloor(reason); exact {
			return
		}
	}
}

// meanwhile gives repacking its share of the work, from within any long task.
func (e *expander) meanwhile() {
	r, env := e.repacker, e.env
	for r != nil && env.Best.Value() > e.floor && env.Ctx.Err() == nil && r.Due(env) {
		r.Improve(env, e.floor)
	}
}

// whole reports whether this is a search with all its techniques, and not one
// within another.
func (e *expander) whole() bool { return e.options.limit == nil }

// between gives their share of the work to the techniques that need no node.
func (e *expander) between() {
	if e.env.Best.Value() <= e.floor {
		return
	}
	if e.whole() && e.env.Spent() >= soloWork {
		e.improve()
	}
	if reason, ok := e.joiner.Bound(e.env); ok {
		e.raiseFloor(reason)
	}
}

// raiseFloor applies a reason that speaks of the whole model.
func (e *expander) raiseFloor(reason node.Reason) {
	e.at.Enter(e.newRoot())
	e.at.Apply(reason)
	e.floor = max(e.floor, e.at.Bound())
}

// improvement is the work on the best plan, beside the tree's progress.
type improvement struct {
	budget   work.Budget
	gainedAt int64 // the work when the plan last got better
	value    int64
	floors   []mark // at about doubling amounts of work
}

type mark struct{ work, floor int64 }

// share is large where the tree has all but stopped closing the gap, as a better
// plan is then the only gain in sight.
func (i *improvement) share(env *work.Env, floor int64) float64 {
	spent := env.Spent()
	if n := len(i.floors); n == 0 || spent > i.floors[n-1].work*3/2 {
		i.floors = append(i.floors, mark{spent, floor})
	}
	if value := env.Best.Value(); value != i.value {
		i.value, i.gainedAt = value, spent
	}
	if !env.Dear {
		return i.budget.Share(0, freeImproveShare)
	}
	before := i.floors[max(0, len(i.floors)-3)].floor
	closed := (float64(floor) - float64(before)) / (float64(env.Best.Value()) - float64(before))
	most := mostImproveShare - (mostImproveShare-leastImproveShare)*min(1, closed/briskClosing)
	least := leastImproveShare
	if len(env.Model.Cost) >= hopelessTallies {
		least = most
	}
	return max(least, most*min(1, improvePatience*float64(i.gainedAt)/float64(spent)))
}

// improve builds a plan anew or replans a window, whichever is further behind its share.
func (e *expander) improve() {
	env, i := e.env, &e.improvement
	if env.Exceeds(&i.budget, i.share(env, e.floor)) {
		return
	}
	defer env.Account(&i.budget)()
	before := env.Best.Value()
	if e.builder != nil && e.builder.On(env) && (before == None || e.builder.Due(&e.windows)) {
		e.builder.Improve(env)
	} else {
		env.Try(technique.Windows, func() { e.windows.Improve(env) })
	}
	if i.budget.Tries++; env.Best.Value() < before {
		i.budget.Gains++
	}
}
