package prove

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// This file raises the bound of a model that counts set-ups.

// RoundLots adds rounds of inequalities on lots while they raise the relaxation. It reports
// whether the node is still open.
func RoundLots(r *Relaxation) (open bool) {
	if !r.On(technique.LotCuts) {
		return true
	}
	call, at := r.Call(technique.LotCuts), r.Node
	bound := at.Bound()
	defer func() { call.End(at.Bound() > bound) }()
	rounds := lotRounds
	switch {
	case at.Depth() == 0:
		rounds = rootLotRounds
	case r.Model.CountsOnly(): // they seldom add up to a whole set-up
		return true
	}
	for stalls := 0; rounds > 0 && stalls < rootStalls && r.Outcome.Solved; rounds-- {
		found := r.Master.Roundings(r.Model.CutTallies())
		if len(found) == 0 {
			break
		}
		slack, before := r.Master.Slack(), r.Gap()
		at.Apply(node.Rounding{Ranges: found})
		at.Retract(func(row *master.Row) bool { return slices.Contains(slack, row) })
		if !r.Resume(nil) {
			return false
		}
		r.Raised()
		stalls++
		if r.Gap() < stallAbove*before {
			stalls = 0
		}
	}
	return true
}

// Plainer bounds a model that counts set-ups by one that does not, in which the search is far
// stronger. That matters where set-ups cost little. The zero value has made no attempt.
type Plainer struct {
	budget work.Budget
	next   int64 // the work allowed to the next attempt
	done   bool
}

// Bound searches the plain model, if that is within its share of the work and could pass a
// floor. It also returns the plan that was found there, which may have runs that are too short.
func (p *Plainer) Bound(env *work.Env, floor int64) (reason node.Lemma, cuts []model.Cut, ok bool) {
	m := env.Model
	overShare := p.next > 0 && float64(p.budget.Work+p.next) > joinShare*float64(env.Spent())
	if !m.SetUps || p.done || overShare || !env.On(technique.PlainBound) {
		return reason, nil, false
	}
	if env.Best.Value() != model.None && m.CountsOnly() {
		return reason, nil, false
	}
	defer env.Account(&p.budget)()
	call := env.Call(technique.PlainBound)
	plain, held := m.Plain()
	p.next = max(p.next, plainWork)
	a := env.Solve(work.Query{Model: plain, Start: env.Best.Cuts(), Limit: model.None, Work: p.next, Plain: true})
	p.next *= 3
	reason.Bound = a.Bound
	if a.Bound != model.None {
		reason.Bound += held
	}
	p.done = a.Bound >= a.Value || a.Value != model.None && a.Value+held <= floor
	call.End(reason.Bound > floor)
	return reason, a.Cuts, true
}
