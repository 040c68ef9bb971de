package find

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/work"
)

// The price of all objects comes in steps, and the waste that the last step leaves is best
// spent on holding less. So each beam aims at one total, and takes its prices from a relaxation
// that weighs the objects less than they cost.

// aim is what beams have learnt of one total.
type aim struct {
	steps   int     // above the first total, or below it
	weight  float64 // of objects, in the best beam
	reserve float64 // the part of the excess that is kept for the last objects
	best    int64   // the value that this beam reached, if any kept to the total
	due     int64   // the number of the first beam that may aim here, unless the best plan has this total
}

// aims chooses each beam's total.
type aims struct {
	first, step float64 // the least total at or above the relaxation's price of objects
	excess      float64 // of the relaxation,
	spare       float64 // and what the first total leaves beyond that
	tried       []aim
}

// newAims is nil unless a step is a large part of what the relaxation wastes.
func newAims(m *model.Model, p pace) *aims {
	if p.Step == 0 || m.Surplus() || p.Step <= coarseStep*p.relaxedExcess { // surplus pieces fill the steps in
		return nil
	}
	first := p.Step * math.Ceil(p.relaxedPrice/p.Step-1e-9)
	return &aims{first: first, step: p.Step, excess: max(0, p.relaxedExcess), spare: first - p.relaxedPrice}
}

func (a *aims) total(steps int) float64 { return a.first + float64(steps)*a.step }

// allowed is the excess that a total leaves.
func (a *aims) allowed(steps int) float64 { return a.excess + a.spare + float64(steps)*a.step }

// choose is the best plan's total, or every other time one next to it. A higher one can pay
// only if that plan spends more than a step on all else.
func (a *aims) choose(env *work.Env, try int64) *aim {
	best := env.Best
	if try == 1 || best.Value() == model.None {
		return a.at(0)
	}
	price := priceOf(env.Model, best.Cuts())
	least, _ := env.Model.CostRange()
	steps := int(math.Round((price - a.first) / a.step))
	rises := float64(best.Value())-float64(least)-price > a.step
	switch {
	case try%2 == 1:
	case a.allowed(steps-1) > 0 && a.at(steps-1).due <= try:
		steps--
	case rises && a.at(steps+1).due <= try:
		steps++
	}
	return a.at(steps)
}

// at is the aim at a total. It is valid until the next call.
func (a *aims) at(steps int) *aim {
	n := slices.IndexFunc(a.tried, func(t aim) bool { return t.steps == steps })
	if n < 0 {
		// The more waste the total leaves over, the less it should weigh.
		used := a.excess / max(a.allowed(steps), 1e-9)
		weight := min(mostWeight, max(leastWeight, math.Pow(used, weightPower)))
		n, a.tried = len(a.tried), append(a.tried, aim{steps: steps, weight: weight, reserve: firstReserve, best: model.None})
	}
	return &a.tried[n]
}

// learn takes what a beam of some weight has found. After one that passed the total, the next is
// more careful. After one that is far behind the best plan, the next waits.
func (a *aims) learn(env *work.Env, t *aim, try int64, weight float64, cuts []model.Cut) {
	m := env.Model
	value, ok := m.Value(cuts)
	if !ok || float64(value)-float64(env.Best.Value()) > farBehind*a.step {
		t.due = 2 * try
	}
	if ok && priceOf(m, cuts) < a.total(t.steps)+a.step/2 {
		t.reserve /= 2
		if value < t.best {
			t.best, t.weight = value, weight
		}
		return
	}
	t.reserve = min(mostReserve, 2*t.reserve)
	if t.best == model.None {
		t.weight = min(mostWeight, weightRise*t.weight)
	}
}
