package prefer

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Among equally cheap plans, a shop wants to cut nothing before it must, since an order may
// yet be cancelled, and to buy nothing that it has. This file moves whole objects to that
// end, where that is plainly free: it changes no cost and breaks no rule.

// Postponed moves each object to the latest period that it can have. Both lists of layouts
// are sorted by period.
func Postponed(m *model.Model, layouts []model.Layout) []model.Layout {
	if m.Periods == 1 {
		return layouts
	}
	v := newMover(m, layouts)
	for n := len(layouts) - 1; n >= 0; n-- {
		for t := v.latest(n); t > v.layouts[n].Period && v.layouts[n].Count > 0; t-- {
			v.move(n, t, v.layouts[n].Stock)
		}
	}
	return v.result()
}

// FromHand cuts the objects that are at hand before any like ones that would be bought. Its
// two lists mark the job's rows of those kinds.
func FromHand(m *model.Model, layouts []model.Layout, atHand, bought []bool) []model.Layout {
	if !slices.Contains(atHand, true) || !slices.Contains(bought, true) {
		return layouts
	}
	return exchanged(m, exchanged(m, layouts, atHand, bought), bought, atHand)
}

// exchanged moves objects from some rows to like ones among others, the earliest first.
func exchanged(m *model.Model, layouts []model.Layout, from, to []bool) []model.Layout {
	like := map[model.Stock][]int{}
	for k := m.Strips(); k < len(m.Stock); k++ {
		if to[m.StockRow(k)] {
			like[m.Stock[k]] = append(like[m.Stock[k]], k)
		}
	}
	v := newMover(m, layouts)
	for n, l := range layouts {
		if !from[m.StockRow(l.Stock)] {
			continue
		}
		for _, k := range like[m.Stock[l.Stock]] {
			v.move(n, l.Period, k)
		}
	}
	return v.result()
}

// mover keeps a plan's tallies and the sums of its limits while objects move.
type mover struct {
	*model.Model
	first, layouts []model.Layout
	tallies, sums  []int64
	costs          []int64 // see CostsFrom
	uses           model.Uses
	moved          bool

	// What moving one object adds to some tallies, and to some limits.
	steps []model.Term
	loads []model.Use
}

func newMover(m *model.Model, layouts []model.Layout) *mover {
	cuts := model.CutsOf(layouts)
	m = m.Firm(cuts)
	v := &mover{Model: m, first: layouts, layouts: slices.Clone(layouts), tallies: m.Tallies(cuts)}
	v.costs, v.uses = m.CostsFrom(), m.UsesOf(m.Limits())
	for _, rule := range m.Limits() {
		v.sums = append(v.sums, rule.Sum(v.tallies))
	}
	return v
}

// latest is the first period that would be short without one object of layout n, or the last.
func (v *mover) latest(n int) int {
	l := &v.layouts[n]
	last := v.Periods - 1
	for _, p := range v.Yield(l) {
		for t := l.Period; t < last; t++ {
			if j := v.Tally(p.Item, t); v.tallies[j]-p.Count < v.Lower[j] {
				last = t
			}
		}
	}
	return last
}

// move gives a period, which is no earlier, and a like stock to as many objects of layout n
// as can have them for nothing.
func (v *mover) move(n, period, stock int) {
	from := &v.layouts[n]
	if from.Count == 0 {
		return
	}
	v.steps, v.loads = v.steps[:0], v.loads[:0]
	cost := v.shift(v.StockLine(from.Stock), v.StockLine(stock), from.Period, period, 1)
	for _, p := range v.Yield(from) {
		cost += v.shift(p.Item, p.Item, from.Period, period, p.Count)
	}
	count := min(from.Count, v.room())
	if cost != 0 || count == 0 || v.SetUps && count < from.Count {
		return
	}
	for _, step := range v.steps {
		v.tallies[step.Tally] += count * step.Coef
	}
	for _, load := range v.loads {
		v.sums[load.Rule] += count * load.Amount
	}
	to := from.In(period)
	to.Stock, to.Count = stock, count
	from.Count -= count
	v.layouts, v.moved = append(v.layouts, to), true
}

// shift notes that so many leave a line in one period, and join a line in another. It
// returns what that costs.
func (v *mover) shift(fromLine, toLine, fromPeriod, toPeriod int, count int64) int64 {
	from, to := v.Tally(fromLine, fromPeriod), v.Tally(toLine, toPeriod)
	for j := range v.From(from) {
		if j == to {
			break
		}
		v.steps = append(v.steps, model.Term{Tally: j, Coef: -count})
	}
	if fromLine != toLine {
		for j := range v.From(to) {
			v.steps = append(v.steps, model.Term{Tally: j, Coef: count})
		}
	}
	v.addLoads(from, -count)
	v.addLoads(to, count)
	return count * (v.costs[to] - v.costs[from])
}

func (v *mover) addLoads(j int, count int64) {
	for _, use := range v.uses.Of(j) {
		at := slices.IndexFunc(v.loads, func(load model.Use) bool { return load.Rule == use.Rule })
		if at < 0 {
			at = len(v.loads)
			v.loads = append(v.loads, model.Use{Rule: use.Rule})
		}
		v.loads[at].Amount += count * use.Amount
	}
}

// room is how many objects can make the move that is noted.
func (v *mover) room() int64 {
	most := int64(model.NoUpper)
	for _, step := range v.steps {
		bound := v.Upper[step.Tally]
		if step.Coef < 0 {
			bound = v.Lower[step.Tally]
		}
		most = min(most, (bound-v.tallies[step.Tally])/step.Coef)
	}
	for _, load := range v.loads {
		if upper := v.Rules[load.Rule].Upper; load.Amount > 0 {
			most = min(most, (upper-v.sums[load.Rule])/load.Amount)
		}
	}
	return max(0, most)
}

// result is the layouts by period, with equal ones added up.
func (v *mover) result() []model.Layout {
	if !v.moved {
		return v.layouts
	}
	if v.SetUps && !v.sameValue() {
		return v.first
	}
	compare := func(a, b model.Layout) int {
		return cmp.Or(model.Compare(a.Cut, b.Cut), slices.CompareFunc(a.Strips, b.Strips, compareStrips))
	}
	slices.SortStableFunc(v.layouts, compare)
	var out []model.Layout
	for _, l := range v.layouts {
		last := len(out) - 1
		switch {
		case last >= 0 && compare(out[last], l) == 0:
			out[last].Count += l.Count
		case l.Count > 0:
			out = append(out, l)
		}
	}
	return out
}

// sameValue reports whether the moves have left a plan of the first one's value. Each ignores
// the set-ups that it joins or parts.
func (v *mover) sameValue() bool {
	before, _ := v.Value(model.CutsOf(v.first))
	moved := slices.DeleteFunc(model.CutsOf(v.layouts), func(c model.Cut) bool { return c.Count == 0 })
	after, ok := v.Value(moved)
	return ok && after == before
}

func compareStrips(a, b model.Cut) int {
	return cmp.Or(model.Compare(a, b), cmp.Compare(a.Count, b.Count))
}
