package master

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// IdleStrips returns a ray that rules out the strips for which a domain has no sheet left, or
// nil if all of those are ruled out already. The relaxation seldom does that, as their duals are
// arbitrary, and their patterns would go on filling the program and the lists.
//
// No pattern makes such a strip, so it may be credited with 2 in every period. With 1 on its last
// tie, its last tallies as made and as cut both have a reduced cost of 1, and must be 0.
func IdleStrips(m *model.Model, d *Domain) *Certificate {
	equations := m.CutTallies()
	c := &Certificate{Ray: true, Duals: make([]int64, equations+len(d.Ranges))}
	hasSheet := make([]bool, m.Materials)
	for k := m.Strips(); k < len(m.Stock); k++ {
		for t := range m.Periods {
			forbids := func(r Range) bool { return r.Upper <= 0 && r.Row.isSource(k, t) }
			if n := slices.IndexFunc(d.Ranges, forbids); n >= 0 {
				c.Duals[equations+n] = -2 * m.Stock[k].Room // which outweighs the strips of any pattern
			} else if d.Upper[m.StockTally(k, t)] > 0 {
				hasSheet[m.Stock[k].Material] = true
			}
		}
	}
	idle := make([]bool, len(m.Cost))
	for k := range m.Strips() {
		i := m.StripItem(k)
		last := m.ItemTally(i, m.Periods-1)
		idle[last] = d.Upper[last] > 0 && !hasSheet[m.Items[i].Material]
		for t := 0; t < m.Periods && idle[last]; t++ {
			c.Duals[m.ItemTally(i, t)] = 2
		}
	}
	if !slices.Contains(idle, true) {
		return nil
	}
	for n, r := range d.Ranges {
		if r.Row.ties(m) && idle[r.Row.Terms[0].Tally] {
			c.Duals[equations+n] = 1
		}
	}
	c.evaluate(m, &Limits{Domain: *d, Ceiling: model.NoUpper}, d.Ranges)
	if !c.valid {
		return nil
	}
	return c
}

// isSource reports whether the row counts the objects of a stock type in a period, and perhaps in others.
func (r *Row) isSource(stock, period int) bool {
	a := r.Arcs
	return a != nil && a.Source && a.Item == stock && a.From <= period && period <= a.To
}
