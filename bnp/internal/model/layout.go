package model

import (
	"cmp"
	"slices"
)

// Layout is a cut of the job's stock. For a sheet it also says how each of its strips
// is cut: the counts of Strips are for one sheet.
type Layout struct {
	Cut
	Strips []Cut
}

// Layouts shares out a plan's strips among its sheets. In one dimension each cut is a layout.
func (m *Model) Layouts(cuts []Cut) (layouts []Layout) {
	type kind struct{ period, strip int }
	queues := map[kind][]Cut{}
	for _, c := range cuts {
		if c.Stock < m.Strips() {
			queues[kind{c.Period, c.Stock}] = append(queues[kind{c.Period, c.Stock}], c)
		}
	}
	for _, c := range cuts {
		if m.Sheets == nil {
			layouts = append(layouts, Layout{Cut: c})
			continue
		}
		for left := c.Count; c.Stock >= m.Strips() && left > 0; left -= c.Count {
			c.Count = left
			for _, p := range c.Pattern {
				c.Count = min(c.Count, max(1, queues[kind{c.Period, p.Item - m.StripItem(0)}][0].Count/p.Count))
			}
			l := Layout{Cut: c}
			for _, p := range c.Pattern {
				for of, need := (kind{c.Period, p.Item - m.StripItem(0)}), p.Count; need > 0; {
					first := &queues[of][0]
					strip := *first
					strip.Count = min(need, first.Count)
					l.Strips, need = append(l.Strips, strip), need-strip.Count
					if first.Count -= strip.Count * c.Count; first.Count == 0 {
						queues[of] = queues[of][1:]
					}
				}
			}
			layouts = append(layouts, l)
		}
	}
	return layouts
}

// CutsOf is the inverse of Layouts.
func CutsOf(layouts []Layout) []Cut {
	cuts := make([]Cut, 0, len(layouts))
	for _, l := range layouts {
		cuts = append(cuts, l.Cut)
		for _, strip := range l.Strips {
			cuts = append(cuts, Cut{l.Period, strip.Stock, strip.Count * l.Count, strip.Pattern})
		}
	}
	return cuts
}

// patterns are the cuts that yield the pieces of one object.
func (l *Layout) patterns() []Cut {
	if l.Strips == nil {
		return []Cut{{Count: 1, Pattern: l.Pattern}}
	}
	return l.Strips
}

// Yield is the pieces of one object of a layout, with lines in place of items.
func (m *Model) Yield(l *Layout) []Piece {
	if m.Sheets == nil {
		return l.Pattern
	}
	var pieces []Piece
	for _, c := range l.patterns() {
		for _, p := range c.Pattern {
			pieces = append(pieces, Piece{Item: m.ItemLine(p.Item), Count: p.Count * c.Count})
		}
	}
	return sorted(pieces)
}

func sorted(pattern []Piece) []Piece {
	slices.SortFunc(pattern, func(a, b Piece) int { return a.Item - b.Item })
	return joined(pattern)
}

// StripFor is the kind of strip that begins with item i in a sheet of stock type k,
// or −1 if there is none.
func (m *Model) StripFor(k, i int) int {
	strips := m.Items[m.StripItem(0):]
	n, found := slices.BinarySearchFunc(strips, Item{Size: m.Items[i].Width, Material: m.Stock[k].Material}, func(a, b Item) int {
		return cmp.Or(a.Material-b.Material, cmp.Compare(b.Size, a.Size))
	})
	if !found {
		return -1
	}
	return n
}

// NewLayout is a sheet's layout from the patterns of its strips, which fit it. It makes
// each strip as narrow as it can be, and drops the empty ones. The layout may be empty.
func (m *Model) NewLayout(period, stock int, count int64, strips []Cut) Layout {
	l := Layout{Cut: Cut{Period: period, Stock: stock, Count: count}}
	for _, strip := range strips {
		if len(strip.Pattern) > 0 {
			strip.Period, strip.Stock = period, m.StripFor(stock, strip.Pattern[0].Item)
			l.Strips, l.Pattern = append(l.Strips, strip), append(l.Pattern, Piece{Item: m.StripItem(strip.Stock), Count: strip.Count})
		}
	}
	l.Pattern = sorted(l.Pattern)
	return l
}
