package model

import (
	"cmp"
	"encoding/binary"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// This file is names.go for sheets.

// NamedLayouts is Named for layouts, which are sorted by period. Sheets keep their strips.
func (m *Model) NamedLayouts(job *cutting.Job, layouts []Layout) (named []cutting.Cut) {
	if m.Sheets == nil {
		return m.Named(job, CutsOf(layouts))
	}
	queues, _ := m.orders(job, CutsOf(layouts))
	index := map[string]int{}
	for _, l := range layouts {
		yield := m.Yield(&l)
		for left := l.Count; left > 0; {
			count := served(queues, yield, left)
			c := m.namedSheet(job, queues, &l, count)
			key := sheetKey(&c)
			if _, ok := index[key]; !ok {
				index[key] = len(named)
				named = append(named, c)
			}
			named[index[key]].Count += count
			left -= count
		}
	}
	rows := map[string]int{}
	for k, s := range job.Stock {
		rows[s.Name] = k
	}
	slices.SortStableFunc(named, func(a, b cutting.Cut) int {
		return cmp.Or(a.Period-b.Period, rows[a.Stock]-rows[b.Stock], cmp.Compare(b.Count, a.Count))
	})
	return named
}

// sheetKey is equal for cuts of sheets that differ only in their counts. The widths of the
// strips follow from their panels.
func sheetKey(c *cutting.Cut) string {
	key := make([]byte, 0, 256)
	text := func(s string) { key = append(binary.AppendVarint(key, int64(len(s))), s...) }
	key = binary.AppendVarint(key, int64(c.Period))
	text(c.Stock)
	text(string(c.FirstCut))
	for _, strip := range c.Strips {
		key = binary.AppendVarint(key, -strip.Count)
		for _, p := range strip.Pieces {
			text(p.Item)
			if p.Rotated {
				p.Count = -p.Count
			}
			key = binary.AppendVarint(key, p.Count)
		}
	}
	return string(key)
}

// namedSheet hands out the pieces of count sheets, and leaves the cut's own count at 0.
func (m *Model) namedSheet(job *cutting.Job, queues [][]order, l *Layout, count int64) cutting.Cut {
	c := cutting.Cut{Period: l.Period + 1, Stock: job.Stock[m.StockRow(l.Stock)].Name, FirstCut: cutting.AlongLength}
	if m.Stock[l.Stock].Turned {
		c.FirstCut = cutting.AlongWidth
	}
	var totals []Piece
	for _, strip := range slices.SortedStableFunc(slices.Values(l.Strips), m.sawOrder) {
		yield := m.Yield(&Layout{Cut: strip})
		for left := strip.Count; left > 0; {
			s := cutting.Strip{Count: left, Width: m.across(job, l.Stock, strip.Pattern[0].Item)}
			if count == 1 {
				s.Count = served(queues, yield, left)
			}
			for _, p := range strip.Pattern {
				byLine := []Piece{{Item: m.ItemLine(p.Item), Count: p.Count}}
				turned := m.Items[p.Item].Turned
				for _, row := range serve(job, queues, byLine, count*s.Count) {
					name := job.Items[row.Item].Name
					s.Pieces = append(s.Pieces, cutting.Panel{Item: name, Count: row.Count, Rotated: turned})
					totals = append(totals, Piece{Item: row.Item, Count: row.Count * s.Count})
				}
			}
			if n := len(c.Strips) - 1; n >= 0 && slices.Equal(c.Strips[n].Pieces, s.Pieces) {
				c.Strips[n].Count += s.Count
			} else {
				c.Strips = append(c.Strips, s)
			}
			left -= s.Count
		}
	}
	for _, p := range sorted(totals) {
		c.Pieces = append(c.Pieces, cutting.Piece{Item: job.Items[p.Item].Name, Count: p.Count})
	}
	return c
}

// sawOrder puts the widest strips first, so that the fence moves one way, and of those
// the fullest.
func (m *Model) sawOrder(a, b Cut) int {
	return cmp.Or(
		cmp.Compare(m.Stock[b.Stock].Width, m.Stock[a.Stock].Width),
		cmp.Compare(m.Used(b.Pattern), m.Used(a.Pattern)),
		comparePatterns(a, b),
	)
}

// across is the side of item i that lies across the strips of sheet k.
func (m *Model) across(job *cutting.Job, k, i int) cutting.Decimal {
	item := &job.Items[m.Items[i].Row()]
	if m.Stock[k].Turned == m.Items[i].Turned {
		return item.Width
	}
	return item.Length
}

// UnnamedLayouts is Unnamed for layouts. Sheets keep their strips.
func (m *Model) UnnamedLayouts(job *cutting.Job, named []cutting.Cut) []Layout {
	if m.Sheets == nil {
		return m.Layouts(m.Unnamed(job, named))
	}
	type sheet struct {
		name   string
		turned bool
	}
	type placement struct {
		name          string
		sheet, turned bool
	}
	sheets := map[sheet]int{}
	items := map[placement]int{}
	turned := make([]bool, m.Materials)
	for k, s := range m.Stock[m.Strips():] {
		sheets[sheet{job.Stock[m.StockRow(m.Strips()+k)].Name, s.Turned}] = m.Strips() + k
	}
	for _, s := range m.Stock[:m.Strips()] {
		turned[s.Material] = s.Turned
	}
	for i, item := range m.Items[:m.StripItem(0)] {
		for _, r := range item.rows {
			items[placement{job.Items[r].Name, turned[item.Material], item.Turned}] = i
			if item.Size == item.Width {
				items[placement{job.Items[r].Name, turned[item.Material], true}] = i
			}
		}
	}
	var layouts []Layout
	for _, c := range named {
		k, ok := sheets[sheet{c.Stock, c.FirstCut == cutting.AlongWidth}]
		if !ok {
			continue
		}
		var strips []Cut
		for _, s := range c.Strips {
			var pattern []Piece
			for _, p := range s.Pieces {
				if i, ok := items[placement{p.Item, m.Stock[k].Turned, p.Rotated}]; ok {
					pattern = append(pattern, Piece{Item: i, Count: p.Count})
				}
			}
			strips = append(strips, Cut{Count: s.Count, Pattern: sorted(pattern)})
		}
		if l := m.NewLayout(c.Period-1, k, c.Count, strips); len(l.Pattern) > 0 {
			layouts = append(layouts, l)
		}
	}
	return layouts
}
