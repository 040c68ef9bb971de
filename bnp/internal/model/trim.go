package model

import "slices"

// Trimmed brings a plan of the job within the model's upper bounds, at no cost. It
// drops needless objects, and then the pieces beyond the items' bounds from the
// latest cuts. Under a limit on leftovers there are no such pieces, as surplus pays.
func (m *Model) Trimmed(cuts []Cut) []Cut {
	layouts := m.withinStock(m.Layouts(Merged(cuts)))
	tallies := m.Tallies(CutsOf(layouts))
	surplus := make([]int64, m.PieceLines())
	for line := range surplus {
		j := m.Total(line)
		surplus[line] = max(0, tallies[j]-m.Upper[j])
	}
	drop := make([]int64, m.PieceLines())
	var out []Layout
	for _, l := range slices.Backward(layouts) {
		yield := m.Yield(&l)
		for left := l.Count; left > 0; left -= l.Count {
			l.Count = alike(left, yield, surplus)
			for _, p := range yield {
				drop[p.Item] = min(surplus[p.Item], p.Count)
				surplus[p.Item] -= drop[p.Item] * l.Count
			}
			if kept := m.layoutWithout(&l, drop); len(kept.Pattern) > 0 {
				out = append(out, kept)
			}
		}
	}
	return CutsOf(out)
}

// WithinBounds is a layout without the pieces that no plan may have so many of.
func (m *Model) WithinBounds(l Layout) Layout {
	drop := make([]int64, m.PieceLines())
	for _, p := range m.Yield(&l) {
		drop[p.Item] = max(0, p.Count-m.Upper[m.Total(p.Item)])
	}
	return m.layoutWithout(&l, drop)
}

// withinStock drops objects with nothing due on them, from stock past its upper bound.
func (m *Model) withinStock(layouts []Layout) []Layout {
	tallies := m.Tallies(CutsOf(layouts))
	for n, l := range slices.Backward(layouts) {
		total := m.Total(m.StockLine(l.Stock))
		count := min(l.Count, tallies[total]-m.Upper[total])
		for _, p := range m.Yield(&l) {
			for j := range m.From(m.Tally(p.Item, l.Period)) {
				count = min(count, (tallies[j]-m.Due[j])/p.Count)
			}
		}
		if count > 0 {
			layouts[n].Count -= count
			tallies = m.Tallies(CutsOf(layouts))
		}
	}
	return slices.DeleteFunc(layouts, func(l Layout) bool { return l.Count == 0 })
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

// layoutWithout is a layout less some pieces of each object, by line. It takes those off drop.
func (m *Model) layoutWithout(l *Layout, drop []int64) Layout {
	if m.Sheets == nil {
		kept := m.without(Nest{Count: 1, Pieces: l.Pattern}, 1, drop)
		return Layout{Cut: Cut{Period: l.Period, Stock: l.Stock, Count: l.Count, Pattern: kept.Pieces}}
	}
	return m.NewNested(l.Period, l.Stock, l.Count, m.without(l.NestOf(), 1, drop))
}

// without is the same for a strip, of which so many copies all lose alike.
func (m *Model) without(n Nest, copies int64, drop []int64) Nest {
	kept := Nest{Count: n.Count}
	for _, p := range n.Pieces {
		line := m.ItemLine(p.Item)
		gone := min(p.Count, drop[line]/copies)
		drop[line] -= gone * copies
		if gone < p.Count {
			kept.Pieces = append(kept.Pieces, Piece{Item: p.Item, Count: p.Count - gone})
		}
	}
	for _, s := range n.Strips {
		yield := m.yieldOf(&s)
		for left := s.Count; left > 0; left -= s.Count {
			s.Count = left
			if copies == 1 {
				s.Count = alike(left, yield, drop)
			}
			kept.Strips = append(kept.Strips, m.without(s, copies*s.Count, drop))
		}
	}
	return kept
}
