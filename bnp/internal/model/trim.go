package model

import "slices"

// withinStock drops objects with nothing due on them, from stock past its upper bound.
func (m *Model) withinStock(layouts []Layout) []Layout {
	tallies := m.Tallies(CutsOf(layouts))
	spare := m.Spare(tallies)
	for n, l := range slices.Backward(layouts) {
		j := m.StockTally(l.Stock, m.Periods-1)
		count := min(l.Count, tallies[j]-m.Upper[j])
		for _, p := range m.Yield(&l) {
			count = min(count, spare[p.Item*m.Periods+l.Period]/p.Count)
		}
		if count > 0 {
			layouts[n].Count -= count
			tallies = m.Tallies(CutsOf(layouts))
			spare = m.Spare(tallies)
		}
	}
	return slices.DeleteFunc(layouts, func(l Layout) bool { return l.Count == 0 })
}

// Trimmed brings a plan of the job within the model's upper bounds, at no cost. It
// drops needless objects, and then the pieces beyond the items' bounds from the
// latest cuts. Under a limit on leftovers there are no such pieces, as surplus pays.
func (m *Model) Trimmed(cuts []Cut) []Cut {
	layouts := m.withinStock(m.Layouts(Merged(cuts)))
	tallies := m.Tallies(CutsOf(layouts))
	surplus, drop := make([]int64, m.PieceLines()), make([]int64, m.PieceLines())
	for line := range surplus {
		j := (line+1)*m.Periods - 1
		surplus[line] = max(0, tallies[j]-m.Upper[j])
	}
	var out []Layout
	for _, l := range slices.Backward(layouts) {
		for left, yield := l.Count, m.Yield(&l); left > 0; {
			count := alike(left, yield, surplus)
			for _, p := range yield {
				drop[p.Item] = min(surplus[p.Item], p.Count)
				surplus[p.Item] -= drop[p.Item] * count
			}
			var kept []Cut
			for _, c := range l.patterns() {
				kept = m.without(kept, c, drop)
			}
			next := Layout{Cut: Cut{l.Period, l.Stock, count, kept[0].Pattern}}
			if m.Sheets != nil {
				next = m.NewLayout(l.Period, l.Stock, count, kept)
			}
			if left -= count; len(next.Pattern) > 0 {
				out = append(out, next)
			}
		}
	}
	return CutsOf(out)
}

// alike is how many of count objects can each lose the same pieces, by line, of
// those that are to go.
func alike(count int64, yield []Piece, toGo []int64) int64 {
	for _, p := range yield {
		if toGo[p.Item] > 0 {
			count = min(count, max(1, toGo[p.Item]/p.Count))
		}
	}
	return count
}

// without appends a cut less some pieces, by line, and takes those off drop.
func (m *Model) without(dst []Cut, c Cut, drop []int64) []Cut {
	yield := m.Yield(&Layout{Cut: c})
	for left := c.Count; left > 0; left -= dst[len(dst)-1].Count {
		kept := Cut{Count: alike(left, yield, drop)}
		for _, p := range c.Pattern {
			line := m.ItemLine(p.Item)
			n := min(p.Count, drop[line]/kept.Count)
			if drop[line] -= n * kept.Count; n < p.Count {
				kept.Pattern = append(kept.Pattern, Piece{Item: p.Item, Count: p.Count - n})
			}
		}
		dst = append(dst, kept)
	}
	return dst
}
