package search

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// span is the periods from to to−1.
type span struct{ from, to int }

// replan searches a span of periods alone, keeping the cuts of all others, and
// returns all the cuts with the span's replaced, or nil. Demand from period
// closed on is left for later.
func (w *worker) replan(cuts []model.Cut, s span, closed int, limit, work int64) []model.Cut {
	fixed, start := []model.Cut{}, []model.Cut(nil)
	for _, c := range cuts {
		if c.Period < s.from || c.Period >= s.to {
			fixed = append(fixed, c)
		} else {
			c.Period -= s.from
			start = append(start, c)
		}
	}
	window, value := w.model.Window(fixed, s.from, s.to, closed)
	if limit != None {
		limit -= value
	}
	w.work += 100 * int64(len(w.model.Cost)+len(cuts))
	state := w.nested(window, start, limit, work)
	if state.Value == None || state.Value > limit {
		return nil
	}
	for _, c := range state.Cuts {
		c.Period += s.from
		fixed = append(fixed, c)
	}
	return fixed
}

// nested runs a whole search on a smaller model, as part of this worker's work.
func (w *worker) nested(m *model.Model, start []model.Cut, limit, work int64) State {
	before := w.work + 50_000
	state, err := Run(w.ctx, m, Options{Workers: 1, Memory: w.pool.options.Memory / int64(len(w.pool.seats)),
		Start: start, Work: work, Mode: w.pool.options.Mode, limit: &limit, seed: w.rand.Uint64(),
		tick: func(clock int64) {
			w.work = before + clock
			w.tick()
		}})
	if err != nil {
		panic(err) // a worker's panic, for the outer Run to report
	}
	return state
}

// roll is a rolling horizon: it plans each period in turn if there is no plan
// yet, and otherwise replans each within the best plan.
func (w *worker) roll() {
	m := w.model
	work := 10_000 * int64(m.Lines()) * int64(m.Lines())
	if w.value == None {
		w.planInTurn(work)
	}
	for t := 0; t < m.Periods && w.pool.share(w) && w.value != None; t++ {
		w.offer(w.replan(w.cuts, span{t, t + 1}, m.Periods, w.value-1, work))
	}
}

// planInTurn plans each period after those before it, much as lot-for-lot does.
func (w *worker) planInTurn(work int64) {
	cuts := []model.Cut{}
	for t := 0; t < w.model.Periods && cuts != nil && w.ctx.Err() == nil; t++ {
		cuts = slices.Clip(w.replan(cuts, span{t, t + 1}, t+1, None, work))
	}
	w.offer(cuts)
}

// polish replans a few neighbouring periods of the best plan, while that is
// within its share of the work. Where holding is dear, periods are nearly
// independent, and a window is solved long before the whole tree finds it.
func (w *worker) polish() {
	m, opt := w.model, &w.pool.options
	share := polishShare * float64(2+w.windows.gains) / float64(2+w.windows.tries)
	if m.Periods < 2 || opt.Mode != Everything || opt.limit != nil || w.value == None || w.value <= w.floor ||
		w.spent() < soloWork || w.exceeds(&w.windows, share) {
		return
	}
	defer w.account(&w.windows)()
	if w.id == 0 && w.windows.tries == 0 && w.periodsApart() {
		w.windows.tries++
		w.planInTurn(windowWork)
		return
	}
	for length := 1; length < min(m.Periods, 4); length++ {
		for _, from := range w.rand.Perm(m.Periods - length + 1) {
			s := span{from, from + length}
			if w.polished[s] == w.value {
				continue
			}
			if length == 1 && w.polished[s] != 0 && m.Periods > 2 {
				continue
			}
			w.windows.tries++
			if w.offer(w.replan(w.cuts, s, m.Periods, w.value-1, max(windowWork, w.spent()/50))) {
				w.windows.gains++
			}
			w.polished[s] = w.value
			return
		}
	}
	clear(w.polished)
}
