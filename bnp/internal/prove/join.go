package prove

import (
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// Joiner bounds the whole model by one with fewer periods. Where holding is free,
// the tree refutes each arrangement of a plan among the periods anew; the joined
// model has one. The zero value has nothing to try.
type Joiner struct {
	budget work.Budget
	ends   []int
	next   int64 // the work allowed to the next attempt
}

// Prepare notes, at the root, which periods can be joined without weakening the
// relaxation.
func (j *Joiner) Prepare(r *Relaxation) {
	m := r.Model
	if m.Sheets != nil && m.Periods > 1 { // one sheet costs more than most holding, so all are joined
		j.ends = []int{m.Periods - 1}
		j.next = joinSheetWork
	} else if ends := r.Master.Binding(); len(ends) < m.Periods && !m.HasLoads() && !m.SetUps {
		j.ends = ends
		j.next = joinWork
	}
}

// Bound searches the joined model again, if that is within its share of the work.
func (j *Joiner) Bound(env *work.Env) (reason node.Lemma, ok bool) {
	overShare := float64(j.budget.Work+j.next) > joinShare*float64(env.Spent())
	if j.ends == nil || !env.On(technique.JoinPeriods) || overShare {
		return reason, false
	}
	defer env.Account(&j.budget)()
	reason, exact := Join(env, j.ends, j.next)
	j.next *= 3
	if exact {
		j.ends = nil
	}
	return reason, true
}

// Join searches the model with only some ends of periods left, and reports
// whether more work would change nothing.
func Join(env *work.Env, ends []int, effort int64) (reason node.Lemma, exact bool) {
	call := env.Call(technique.JoinPeriods)
	joined, held := env.Model.Join(ends)
	best := env.Best.Value()
	limit := int64(model.None)
	if best != model.None {
		limit = best - 1 - held
	}
	q := work.Query{Model: joined, Limit: limit, Work: effort, Ends: ends}
	if env.Model.Sheets != nil {
		q.Start = model.Gather(env.Best.Cuts(), ends)
	}
	a := env.Solve(q)
	if env.Model.Sheets != nil {
		env.Best.Offer(env.Model.Spread(a.Cuts, ends))
	}
	reason = node.Lemma{Bound: best}
	if a.Bound <= min(limit, model.None-1) {
		reason.Bound = a.Bound + held
	}
	call.End(reason.Bound >= env.Best.Value() || env.Best.Value() < best)
	return reason, a.Bound >= a.Value
}
