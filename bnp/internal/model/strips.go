package model

import (
	"cmp"
	"encoding/binary"
	"math/big"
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
	var strips func([]cutting.Strip)
	strips = func(list []cutting.Strip) {
		key = binary.AppendVarint(key, int64(len(list)))
		for _, strip := range list {
			key = binary.AppendVarint(binary.AppendVarint(key, strip.Count), int64(len(strip.Pieces)))
			for _, p := range strip.Pieces {
				text(p.Item)
				if p.Rotated {
					p.Count = -p.Count
				}
				key = binary.AppendVarint(key, p.Count)
			}
			strips(strip.Strips)
		}
	}
	strips(c.Strips)
	return string(key)
}

// sheetNamer hands the pieces of some like sheets out to the job's rows.
type sheetNamer struct {
	*Model
	job    *cutting.Job
	queues [][]order
	turned bool    // the first cut runs along the sheet's width
	sheets int64   // how many
	totals []Piece // of one sheet, by row
}

// namedSheet hands out the pieces of count sheets, and leaves the cut's own count at 0.
func (m *Model) namedSheet(job *cutting.Job, queues [][]order, l *Layout, count int64) cutting.Cut {
	namer := sheetNamer{Model: m, job: job, queues: queues, turned: m.Stock[l.Stock].Turned, sheets: count}
	c := cutting.Cut{Period: l.Period + 1, Stock: job.Stock[m.StockRow(l.Stock)].Name, FirstCut: cutting.AlongLength}
	if namer.turned {
		c.FirstCut = cutting.AlongWidth
	}
	c.Strips = namer.strips(m.inSawOrder(slices.Clone(l.NestOf().Strips), 1), 1, count)
	for _, p := range sorted(namer.totals) {
		c.Pieces = append(c.Pieces, cutting.Piece{Item: job.Items[p.Item].Name, Count: p.Count})
	}
	return c
}

// strips names those of some depth, in each of so many copies of what holds them. If those
// are several, each line's first order covers them all.
func (n *sheetNamer) strips(nests []Nest, depth int, copies int64) (named []cutting.Strip) {
	for _, nest := range nests {
		yield, width := n.yieldOf(&nest), n.width(&nest, depth)
		for left := nest.Count; left > 0; {
			s := cutting.Strip{Count: left, Width: width}
			if copies == 1 {
				s.Count = served(n.queues, yield, left)
			}
			s.Pieces = n.panels(nest.Pieces, copies*s.Count)
			s.Strips = n.strips(nest.Strips, depth+1, copies*s.Count)
			if last := len(named) - 1; last >= 0 && sameStrips(named[last], s) {
				named[last].Count += s.Count
			} else {
				named = append(named, s)
			}
			left -= s.Count
		}
	}
	return named
}

func (n *sheetNamer) panels(pieces []Piece, copies int64) (named []cutting.Panel) {
	for _, p := range pieces {
		byLine := []Piece{{Item: n.ItemLine(p.Item), Count: p.Count}}
		for _, row := range serve(n.job, n.queues, byLine, copies) {
			name := n.job.Items[row.Item].Name
			named = append(named, cutting.Panel{Item: name, Count: row.Count, Rotated: n.Items[p.Item].Turned})
			n.totals = append(n.totals, Piece{Item: row.Item, Count: row.Count * copies / n.sheets})
		}
	}
	return named
}

func sameStrips(a, b cutting.Strip) bool {
	same := func(x, y cutting.Strip) bool { return x.Count == y.Count && sameStrips(x, y) }
	return slices.Equal(a.Pieces, b.Pieces) && slices.EqualFunc(a.Strips, b.Strips, same)
}

// width is the least for a strip, in the job's unit.
func (n *sheetNamer) width(nest *Nest, depth int) (width cutting.Decimal) {
	for _, p := range nest.Pieces {
		if side := n.along(p.Item, depth+1); side.Cmp(width) > 0 {
			width = side
		}
	}
	for s := range nest.Strips {
		if length := n.length(&nest.Strips[s], depth+1); length.Cmp(width) > 0 {
			width = length
		}
	}
	return width
}

// length is that of all that a strip holds, with the kerfs between.
func (n *sheetNamer) length(nest *Nest, depth int) cutting.Decimal {
	kerf := n.job.Kerf.Rat()
	sum := new(big.Rat).Neg(kerf)
	add := func(side cutting.Decimal, count int64) {
		each := new(big.Rat).Add(side.Rat(), kerf)
		sum.Add(sum, each.Mul(each, big.NewRat(count, 1)))
	}
	for _, p := range nest.Pieces {
		add(n.along(p.Item, depth), p.Count)
	}
	for s := range nest.Strips {
		add(n.width(&nest.Strips[s], depth+1), nest.Strips[s].Count)
	}
	length, _ := cutting.DecimalFromRat(sum) // it is no longer than the sheet; else the verifier refuses it
	return length
}

// along is the side of item i that lies along a strip of some depth.
func (n *sheetNamer) along(i, depth int) cutting.Decimal {
	item := &n.job.Items[n.Items[i].Row()]
	if (n.turned == n.Items[i].Turned) == (depth%2 == 0) {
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
		var nest func(s cutting.Strip) Nest
		nest = func(s cutting.Strip) Nest {
			n := Nest{Count: s.Count}
			for _, p := range s.Pieces {
				if i, ok := items[placement{p.Item, m.Stock[k].Turned, p.Rotated}]; ok {
					n.Pieces = append(n.Pieces, Piece{Item: i, Count: p.Count})
				}
			}
			for _, inner := range s.Strips {
				n.Strips = append(n.Strips, nest(inner))
			}
			return n
		}
		sheet := nest(cutting.Strip{Count: 1, Strips: c.Strips})
		if l := m.NewNested(c.Period-1, k, c.Count, sheet); len(l.Pattern) > 0 {
			layouts = append(layouts, l)
		}
	}
	return layouts
}
