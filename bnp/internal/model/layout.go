package model

import (
	"cmp"
	"slices"
)

// Layout is a cut of the job's stock. For a sheet it also says how each of its strips
// is cut: the counts of Strips are for one sheet. One with a Nest has no Strips.
type Layout struct {
	Cut
	Strips []Cut
}

// In is the same layout in another period.
func (l Layout) In(period int) Layout {
	l.Period = period
	l.Strips = slices.Clone(l.Strips)
	for n := range l.Strips {
		l.Strips[n].Period = period
	}
	return l
}

// Layouts shares out a plan's strips among its sheets. In one dimension each cut is a layout.
func (m *Model) Layouts(cuts []Cut) (layouts []Layout) {
	if m.Sheets == nil {
		for _, c := range cuts {
			layouts = append(layouts, Layout{Cut: c})
		}
		return layouts
	}
	queues := stripQueues{}
	for _, c := range cuts {
		if c.Stock < m.Strips() {
			of := stripKind{c.Period, m.StripItem(c.Stock)}
			queues[of] = append(queues[of], c)
		}
	}
	for _, c := range cuts {
		if c.Stock < m.Strips() {
			continue
		}
		if c.Nest != nil {
			layouts = append(layouts, Layout{Cut: c})
			continue
		}
		for left := c.Count; left > 0; {
			l := queues.take(c, left)
			layouts = append(layouts, l)
			left -= l.Count
		}
	}
	return layouts
}

type stripKind struct{ period, item int }

// stripQueues holds the cuts of strips that no sheet has taken yet.
type stripQueues map[stripKind][]Cut

// take gives strips to as many of a cut's sheets as can get the same ones, up to most.
func (q stripQueues) take(sheet Cut, most int64) Layout {
	l := Layout{Cut: sheet}
	l.Count = most
	for _, p := range l.Pattern {
		first := q[stripKind{l.Period, p.Item}][0]
		l.Count = min(l.Count, max(1, first.Count/p.Count))
	}
	for _, p := range l.Pattern {
		of := stripKind{l.Period, p.Item}
		for need := p.Count; need > 0; {
			first := &q[of][0]
			strip := *first
			strip.Count = min(need, first.Count)
			l.Strips = append(l.Strips, strip)
			need -= strip.Count
			first.Count -= strip.Count * l.Count
			if first.Count == 0 {
				q[of] = q[of][1:]
			}
		}
	}
	return l
}

// CutsOf is the inverse of Layouts.
func CutsOf(layouts []Layout) []Cut {
	cuts := make([]Cut, 0, len(layouts))
	for _, l := range layouts {
		cuts = append(cuts, l.Cut)
		for _, strip := range l.Strips {
			cuts = append(cuts, Cut{l.Period, strip.Stock, strip.Count * l.Count, strip.Pattern, nil})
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
	wanted := Item{Size: m.Items[i].Width, Material: m.Stock[k].Material}
	n, found := slices.BinarySearchFunc(strips, wanted, func(a, b Item) int {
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
			strip.Period = period
			strip.Stock = m.StripFor(stock, strip.Pattern[0].Item)
			l.Strips = append(l.Strips, strip)
			l.Pattern = append(l.Pattern, Piece{Item: m.StripItem(strip.Stock), Count: strip.Count})
		}
	}
	l.Pattern = sorted(l.Pattern)
	return l
}
