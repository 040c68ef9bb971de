package find

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// span is the periods from to to−1.
type span struct{ from, to int }

// window is a span of periods as a model of its own, beside the cuts of all others.
type window struct {
	span
	model        *model.Model
	fixed, start []model.Cut
	value        int64 // of the fixed cuts
}

// newWindow leaves demand from period closed on for later.
func newWindow(env *work.Env, m *model.Model, cuts []model.Cut, s span, closed int) *window {
	w := &window{span: s, fixed: []model.Cut{}}
	for _, c := range cuts {
		if c.Period < s.from || c.Period >= s.to {
			w.fixed = append(w.fixed, c)
		} else {
			c.Period -= s.from
			w.start = append(w.start, c)
		}
	}
	w.model, w.value = m.Window(m.Outside(cuts, s.from, s.to), s.from, s.to, closed)
	env.Charge(30 * int64(len(m.Cost)+len(cuts)))
	return w
}

// replan returns all the cuts with the window's replaced, at a cost within the
// limit, or nil. It also reports whether more effort would change nothing.
func (w *window) replan(env *work.Env, limit, effort int64) (cuts []model.Cut, proven bool) {
	if limit != model.None {
		limit -= w.value
	}
	a := env.Solve(work.Query{Model: w.model, Start: w.start, Limit: limit, Work: effort})
	proven = a.Bound >= a.Value || a.Bound > limit
	if a.Value == model.None || a.Value > limit {
		return nil, proven
	}
	cuts = slices.Clip(w.fixed)
	for _, c := range a.Cuts {
		c.Period += w.from
		cuts = append(cuts, c)
	}
	return cuts, proven
}

// improve replans the window of the best plan.
func (w *window) improve(env *work.Env, effort int64) (gained, proven bool) {
	cuts, proven := w.replan(env, env.Best.Value()-1, effort)
	return env.Best.Offer(cuts), proven
}

// key tells windows apart by what they must do, and at what cost.
func (w *window) key(total int64) uint64 {
	h := uint64(w.from)<<32 + uint64(w.to)
	for _, values := range [][]int64{{total - w.value}, w.model.Lower, w.model.Upper} {
		for _, v := range values {
			h = (h ^ uint64(v)) * 0x9e3779b97f4a7c15
			h ^= h >> 29
		}
	}
	return h
}

// roll is a rolling horizon: it plans each period in turn if there is no plan
// yet, and then replans each within the best plan.
func roll(env *work.Env) {
	m := env.Model
	effort := rollWork * int64(m.CutLines()) * int64(m.CutLines())
	if env.Best.Value() == model.None {
		env.Try(technique.PlanInTurn, func() { planInTurn(env, effort) })
	}
	for t := 0; t < m.Periods && env.Publish() && env.Best.Value() != model.None; t++ {
		newWindow(env, m, env.Best.Cuts(), span{t, t + 1}, m.Periods).improve(env, effort)
	}
}

// planInTurn plans each period after those before it, much as lot-for-lot does.
func planInTurn(env *work.Env, effort int64) {
	m, cuts := env.Model.Punctual(), []model.Cut{}
	for t := 0; t < m.Periods && cuts != nil && env.Ctx.Err() == nil; t++ {
		cuts, _ = newWindow(env, m, cuts, span{t, t + 1}, t+1).replan(env, model.None, effort)
	}
	env.Best.Offer(cuts)
}

// windows replans a few neighbouring periods of the best plan at a time. Where
// holding is dear, periods are nearly independent, and a window is solved long
// before the whole tree finds it. The zero value is ready.
type windows struct {
	inTurn bool // the first try is a plan of one period after the other
	budget work.Budget
	tried  map[uint64]int64 // by key: the effort that it was given
	boost  int              // how often all windows have been tried
	news   []trial
}

// trial is an effort that was spent on a window.
type trial struct {
	key    uint64
	effort int64
}

// improve replans the shortest window that has changed since it was last tried.
func (w *windows) improve(env *work.Env) {
	m, best := env.Model, env.Best
	if m.Periods < 2 || best.Value() == model.None {
		return
	}
	defer env.Account(&w.budget)()
	w.budget.Tries++
	if w.inTurn && w.budget.Tries == 1 {
		env.Try(technique.PlanInTurn, func() { planInTurn(env, windowWork) })
		return
	}
	for length := min(2, m.Periods-1); length < min(m.Periods, firstWindow+w.boost+1); length++ {
		effort := int64(windowWork) << min(max(0, length-2)+w.boost, maxDoublings)
		for _, from := range env.Rand.Perm(m.Periods - length + 1) {
			s := span{from, from + length}
			next := newWindow(env, m, best.Cuts(), s, m.Periods)
			if w.tried[next.key(best.Value())] >= effort {
				continue
			}
			gained, proven := next.improve(env, effort)
			if proven {
				effort = math.MaxInt64
			}
			if gained {
				next = newWindow(env, m, best.Cuts(), s, m.Periods)
			}
			t := trial{next.key(best.Value()), effort}
			w.learn(t)
			w.news = append(w.news, t)
			return
		}
	}
	w.boost++
}

// learn takes a trial, such as another worker's.
func (w *windows) learn(t trial) {
	if w.tried == nil || len(w.tried) >= maxTrials {
		w.tried = map[uint64]int64{}
	}
	w.tried[t.key] = max(w.tried[t.key], t.effort)
}
