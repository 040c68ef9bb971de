package model

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// Named turns a plan of the model into cuts of the job.
func (m *Model) Named(job *cutting.Job, cuts []Cut) []cutting.Cut {
	if m.Sheets != nil {
		return m.NamedLayouts(job, m.Layouts(Merged(cuts)))
	}
	queues, _ := m.orders(job, cuts)
	rows := make([]Cut, 0, len(cuts))
	for _, c := range Merged(cuts) {
		for left := c.Count; left > 0; left -= rows[len(rows)-1].Count {
			count := served(queues, c.Pattern, left)
			rows = append(rows, Cut{c.Period, c.Stock, count, serve(job, queues, c.Pattern, count), nil})
		}
	}
	rows = m.redealt(job, Merged(rows))
	slices.SortFunc(rows, func(a, b Cut) int {
		if c := cmp.Or(a.Period-b.Period, a.Stock-b.Stock, cmp.Compare(b.Count, a.Count)); c != 0 {
			return c
		}
		return comparePatterns(a, b)
	})
	named := make([]cutting.Cut, len(rows))
	for n, c := range rows {
		named[n] = cutting.Cut{Period: c.Period + 1, Stock: job.Stock[c.Stock].Name, Count: c.Count}
		named[n].Pieces = make([]cutting.Piece, 0, len(c.Pattern))
		for _, p := range c.Pattern {
			named[n].Pieces = append(named[n].Pieces, cutting.Piece{Item: job.Items[p.Item].Name, Count: p.Count})
		}
	}
	return named
}

// served is how many of count objects the first orders can cover, or else 1.
func served(queues [][]order, pattern []Piece, count int64) int64 {
	for _, p := range pattern {
		count = min(count, max(1, queues[p.Item][0].owed/p.Count))
	}
	return count
}

// serve hands out the pieces of count objects, and returns the pattern by job
// row. With count > 1, each queue's first order must cover them all.
func serve(job *cutting.Job, queues [][]order, pattern []Piece, count int64) []Piece {
	rows := make([]Piece, 0, len(pattern))
	for _, p := range pattern {
		for left := p.Count; left > 0; {
			first := &queues[p.Item][0]
			n := min(left, first.owed)
			rows = append(rows, Piece{Item: first.row, Count: n})
			left -= n
			first.owed -= n * count
			if first.owed == 0 {
				queues[p.Item] = queues[p.Item][1:]
			}
		}
	}
	slices.SortFunc(rows, func(a, b Piece) int {
		return cmp.Or(job.Items[b.Item].Length.Cmp(job.Items[a.Item].Length), a.Item-b.Item)
	})
	return joined(rows)
}

// joined adds up neighbouring pieces of one item, in place.
func joined(pattern []Piece) []Piece {
	out := pattern[:0]
	for _, p := range pattern {
		if n := len(out); n > 0 && out[n-1].Item == p.Item {
			out[n-1].Count += p.Count
		} else {
			out = append(out, p)
		}
	}
	return out
}

// Unnamed is the inverse of Named for valid cuts of the job. It leaves out
// pieces of rows that the model has dropped, and objects left with none.
func (m *Model) Unnamed(job *cutting.Job, named []cutting.Cut) []Cut {
	if m.Sheets != nil {
		return CutsOf(m.UnnamedLayouts(job, named))
	}
	items, stock := map[string]int{}, map[string]int{}
	for i, item := range m.Items {
		for _, r := range item.rows {
			items[job.Items[r].Name] = i
		}
	}
	for k, s := range job.Stock {
		stock[s.Name] = k
	}
	var cuts []Cut
	for _, c := range named {
		var pattern []Piece
		for _, p := range c.Pieces {
			if i, ok := items[p.Item]; ok {
				pattern = append(pattern, Piece{Item: i, Count: p.Count})
			}
		}
		if k, ok := stock[c.Stock]; ok && len(pattern) > 0 {
			cuts = append(cuts, Cut{c.Period - 1, k, c.Count, sorted(pattern), nil})
		}
	}
	return cuts
}

func comparePatterns(a, b Cut) int {
	if order := comparePieces(a.Pattern, b.Pattern); order != 0 {
		return order
	}
	return compareNests(a.Nest, b.Nest)
}

func comparePieces(a, b []Piece) int {
	return slices.CompareFunc(a, b, func(p, q Piece) int {
		if p.Item != q.Item {
			return p.Item - q.Item
		}
		return cmp.Compare(q.Count, p.Count)
	})
}

// Compare orders cuts by period, stock and pattern, whatever their counts.
func Compare(a, b Cut) int {
	if c := cmp.Or(a.Period-b.Period, a.Stock-b.Stock); c != 0 {
		return c
	}
	return comparePatterns(a, b)
}

// Merged returns the cuts sorted by period, with equal ones added up.
func Merged(cuts []Cut) []Cut {
	cuts = slices.Clone(cuts)
	slices.SortFunc(cuts, Compare)
	out := cuts[:0]
	for _, c := range cuts {
		if n := len(out); n > 0 && Compare(out[n-1], c) == 0 {
			out[n-1].Count += c.Count
		} else {
			out = append(out, c)
		}
	}
	return out
}

// Row is one of the job's rows that the item stands for.
func (i Item) Row() int { return i.rows[0] }

// Rows are all of them, and must not be changed.
func (i Item) Rows() []int { return i.rows }

// Misfits lists the job's item rows that must be cut, and fit no stock of their material.
func (m *Model) Misfits() (rows []int) {
	for line, unfit := range m.Unfit() {
		if unfit && m.Lower[m.Total(line)] > 0 {
			rows = append(rows, m.Flat().Items[line].rows...)
		}
	}
	slices.Sort(rows)
	return rows
}
