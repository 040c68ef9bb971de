package find

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// relaxAndFix makes one period whole after the other. It suits plans that cut
// each pattern many times, on which a beam fills up with ties.
//
// A step searches the next few periods alone. The relaxation of all that remains
// prices the stores that they leave, and keeps those near its own, where its
// prices hold. Only the first of the periods is kept.
type relaxAndFix struct {
	*work.Env
	master *master.Master
	rest   *master.Domain // what remains to be cut
	cuts   []model.Cut
	cost   int64 // of those
}

// fixInTurn keeps the best plan's periods before from, and plans the others anew.
func fixInTurn(env *work.Env, basis *master.Basis, memory int64, from int, effort int64) []model.Cut {
	m := env.Model
	f := &relaxAndFix{Env: env, master: master.New(m, memory), rest: master.NewDomain(m), cuts: []model.Cut{}}
	defer func() { env.Charge(f.master.Work()) }()
	f.keep(env.Best.Cuts(), from)
	f.master.Load(f.rest, model.None)
	f.master.Restore(basis)
	limit := env.Best.Value()
	aimAt := max(from, m.Periods-aimedPeriods)
	for t := from; env.Ctx.Err() == nil; t++ {
		if t+lastPeriods >= m.Periods {
			cuts, _ := newWindow(env, f.cuts, span{t, m.Periods}, m.Periods).replan(env, limit, lastEffort*effort)
			return cuts
		}
		value, ok := f.relax()
		if ok && t == aimAt {
			ok = f.aim()
		}
		if !ok || value+float64(f.cost) > float64(limit) || !f.step(t, effort) {
			break
		}
	}
	return nil
}

// keep fixes the cuts of the periods before to that are not fixed yet, and closes
// those periods.
func (f *relaxAndFix) keep(cuts []model.Cut, to int) {
	for _, c := range cuts {
		if c.Period < to {
			f.cost += f.rest.Take(f.Model, master.NewColumn(f.Model, c.Period, c.Stock, c.Pattern), c.Count)
			f.cuts = append(f.cuts, c)
		}
	}
	if to == 0 {
		return
	}
	for j := range f.Model.InPeriod(to - 1) {
		f.rest.Bound(j, 0, 0)
	}
}

func (f *relaxAndFix) relax() (value float64, ok bool) {
	if !f.rest.Propagate(f.Model) {
		return 0, false
	}
	f.master.Load(f.rest, model.None)
	f.master.PinFixed()
	out := f.master.Solve(f.Ctx, toOptimum)
	return out.Value, out.Solved
}

// aim holds the price of all objects a little under the better of its two nearest
// steps, so that the last periods have some waste to spend and no step is lost.
func (f *relaxAndFix) aim() bool {
	m := f.Model
	prices, step := objectPrices(m)
	var terms []model.Term
	for k, price := range prices {
		terms = append(terms, model.Term{Tally: m.ObjectTally(k, m.Periods-1), Coef: int64(price)})
	}
	if step < leastAimedStep || !f.Use(technique.PriceAim) {
		return true
	}
	row, plain, margin := master.TallyRow(terms), slices.Clone(f.rest.Ranges), aimMargin*(0.5+f.Rand.Float64())
	below := math.Floor(row.Sum(f.master.Tallies())/step + margin)
	ranges, least := plain, math.Inf(1)
	for _, steps := range []float64{below, below + 1} {
		total := int64((steps - margin) * step)
		f.rest.Ranges = append(slices.Clone(plain), master.Range{Row: row, Lower: total, Upper: total})
		if value, ok := f.relax(); ok && value < least {
			ranges, least = f.rest.Ranges, value
		}
	}
	f.rest.Ranges = ranges
	_, ok := f.relax()
	return ok
}

// step makes period t whole, and reports whether it could.
func (f *relaxAndFix) step(t int, effort int64) bool {
	m, prices, tallies := f.Model, f.master.Prices(), f.master.Tallies()
	to := t + stepPeriods
	w := newWindow(f.Env, f.cuts, span{t, to}, to)
	costs := make([]float64, len(w.model.Cost))
	for n, c := range w.model.Cost {
		costs[n] = float64(c)
	}
	for line := range m.Lines() {
		j, last := m.Tally(line, to-1), w.model.Total(line)
		costs[last] = float64(m.Cost[j]) - prices.Duals[m.Tally(line, to)]
		w.model.Narrow(last, int64(math.Floor(tallies[j]-trustedStore)), int64(math.Ceil(tallies[j]+trustedStore)))
	}
	for r, rule := range m.Limits() {
		for _, term := range rule.Terms {
			if rule.Period == to && m.PeriodOf(term.Tally) == to-1 { // the next period's load
				costs[w.model.Total(m.LineOf(term.Tally))] -= prices.Rules[r] * float64(term.Coef)
			}
		}
	}
	priced := w.model.Repriced(costs)
	if priced == nil {
		return false
	}
	a := f.Solve(work.Query{Model: priced, Limit: model.None, Work: effort})
	for n := range a.Cuts {
		a.Cuts[n].Period += t
	}
	f.keep(a.Cuts, t+1)
	return a.Value != model.None
}
