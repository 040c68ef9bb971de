package find

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/work"
)

// span is the periods from to to−1.
type span struct{ from, to int }

// replan searches a span of periods alone, keeping the cuts of all others, and
// returns all the cuts with the span's replaced, or nil. Demand from period
// closed on is left for later.
func replan(env *work.Env, cuts []model.Cut, s span, closed int, limit, effort int64) []model.Cut {
	fixed, start := []model.Cut{}, []model.Cut(nil)
	for _, c := range cuts {
		if c.Period < s.from || c.Period >= s.to {
			fixed = append(fixed, c)
		} else {
			c.Period -= s.from
			start = append(start, c)
		}
	}
	window, value := env.Model.Window(fixed, s.from, s.to, closed)
	if limit != model.None {
		limit -= value
	}
	env.Charge(100 * int64(len(env.Model.Cost)+len(cuts)))
	a := env.Solve(work.Query{Model: window, Start: start, Limit: limit, Work: effort})
	if a.Value == model.None || a.Value > limit {
		return nil
	}
	for _, c := range a.Cuts {
		c.Period += s.from
		fixed = append(fixed, c)
	}
	return fixed
}

// improve replans a span of the best plan, and reports whether that gained.
func improve(env *work.Env, s span, effort int64) bool {
	return env.Best.Offer(replan(env, env.Best.Cuts(), s, env.Model.Periods, env.Best.Value()-1, effort))
}

// Roll is a rolling horizon: it plans each period in turn if there is no plan
// yet, and then replans each within the best plan.
func Roll(env *work.Env) {
	m := env.Model
	effort := rollWork * int64(m.Lines()) * int64(m.Lines())
	if env.Best.Value() == model.None {
		planInTurn(env, effort)
	}
	for t := 0; t < m.Periods && env.Publish() && env.Best.Value() != model.None; t++ {
		improve(env, span{t, t + 1}, effort)
	}
}

// planInTurn plans each period after those before it, much as lot-for-lot does.
func planInTurn(env *work.Env, effort int64) {
	cuts := []model.Cut{}
	for t := 0; t < env.Model.Periods && cuts != nil && env.Ctx.Err() == nil; t++ {
		cuts = slices.Clip(replan(env, cuts, span{t, t + 1}, t+1, model.None, effort))
	}
	env.Best.Offer(cuts)
}

// Windows replans a few neighbouring periods of the best plan at a time. Where
// holding is dear, periods are nearly independent, and a window is solved long
// before the whole tree finds it. The zero value is ready.
type Windows struct {
	// InTurn makes the first try a plan of one period after the other.
	InTurn bool
	budget work.Budget
	tried  map[span]int64 // the plan's value when a window was last replanned
}

// Improve replans one window, if that is within its share of the work.
func (w *Windows) Improve(env *work.Env) {
	m, best := env.Model, env.Best
	share := windowShare * float64(2+w.budget.Gains) / float64(2+w.budget.Tries)
	if m.Periods < 2 || best.Value() == model.None || env.Exceeds(&w.budget, share) {
		return
	}
	defer env.Account(&w.budget)()
	if w.InTurn && w.budget.Tries == 0 {
		w.budget.Tries++
		planInTurn(env, windowWork)
		return
	}
	for length := 1; length < min(m.Periods, maxWindow+1); length++ {
		for _, from := range env.Rand.Perm(m.Periods - length + 1) {
			s := span{from, from + length}
			if value, tried := w.tried[s]; tried && (value == best.Value() || length == 1 && m.Periods > 2) {
				continue
			}
			w.budget.Tries++
			if improve(env, s, max(windowWork, env.Spent()/50)) {
				w.budget.Gains++
			}
			if w.tried == nil {
				w.tried = map[span]int64{}
			}
			w.tried[s] = best.Value()
			return
		}
	}
	clear(w.tried)
}
