package model

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// order is pieces still owed to one row of the job.
type order struct {
	row  int
	owed int64
}

// Named turns a plan of the model into cuts of the job. The pieces of a merged
// item go to its rows in order of due date, so that none is late, and then up
// to each row's extra.
func (m *Model) Named(job *cutting.Job, cuts []Cut) []cutting.Cut {
	queues := make([][]order, len(m.Items))
	for i, item := range m.Items {
		for t := range m.Periods {
			for _, r := range item.rows {
				due := job.Items[r].Demand[t]
				if len(item.rows) > 1 && due > 0 {
					queues[i] = append(queues[i], order{r, due})
				}
			}
		}
		for _, r := range item.rows {
			if extra := extraOf(job, r); len(item.rows) > 1 && extra > 0 {
				queues[i] = append(queues[i], order{r, extra})
			}
		}
		queues[i] = append(queues[i], order{item.rows[0], 2 * maxTally}) // all of a lone row's pieces
	}
	var rows []Cut
	for _, c := range Merged(cuts) {
		for left := c.Count; left > 0; left -= rows[len(rows)-1].Count {
			count := left
			for _, p := range c.Pattern {
				count = min(count, max(1, queues[p.Item][0].owed/p.Count))
			}
			rows = append(rows, Cut{c.Period, c.Stock, count, serve(job, queues, c.Pattern, count)})
		}
	}
	rows = Merged(rows)
	slices.SortStableFunc(rows, func(a, b Cut) int {
		return cmp.Or(a.Period-b.Period, a.Stock-b.Stock, cmp.Compare(b.Count, a.Count))
	})
	named := make([]cutting.Cut, len(rows))
	for n, c := range rows {
		named[n] = cutting.Cut{Period: c.Period + 1, Stock: job.Stock[c.Stock].Name, Count: c.Count}
		for _, p := range c.Pattern {
			named[n].Pieces = append(named[n].Pieces, cutting.Piece{Item: job.Items[p.Item].Name, Count: p.Count})
		}
	}
	return named
}

// serve hands out the pieces of count objects, and returns the pattern by job
// row. With count > 1, each queue's first order must cover them all.
func serve(job *cutting.Job, queues [][]order, pattern []Piece, count int64) []Piece {
	var served []Piece
	for _, p := range pattern {
		for left := p.Count; left > 0; {
			first := &queues[p.Item][0]
			n := min(left, first.owed)
			served = append(served, Piece{Item: first.row, Count: n})
			left -= n
			if first.owed -= n * count; first.owed == 0 {
				queues[p.Item] = queues[p.Item][1:]
			}
		}
	}
	slices.SortFunc(served, func(a, b Piece) int {
		return cmp.Or(job.Items[b.Item].Length.Cmp(job.Items[a.Item].Length), a.Item-b.Item)
	})
	return joined(served)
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
			slices.SortFunc(pattern, func(a, b Piece) int { return a.Item - b.Item })
			cuts = append(cuts, Cut{c.Period - 1, k, c.Count, joined(pattern)})
		}
	}
	return cuts
}

// Merged returns the cuts sorted by period, with equal ones added up.
func Merged(cuts []Cut) []Cut {
	compare := func(a, b Cut) int {
		if c := cmp.Or(a.Period-b.Period, a.Stock-b.Stock); c != 0 {
			return c
		}
		return slices.CompareFunc(a.Pattern, b.Pattern, func(p, q Piece) int {
			return cmp.Or(p.Item-q.Item, cmp.Compare(q.Count, p.Count))
		})
	}
	var out []Cut
	for _, c := range slices.SortedFunc(slices.Values(cuts), compare) {
		if n := len(out); n > 0 && compare(out[n-1], c) == 0 {
			out[n-1].Count += c.Count
		} else {
			out = append(out, c)
		}
	}
	return out
}

// Spare is, by item tally, how many of its period's pieces a plan with these tallies
// could do without.
func (m *Model) Spare(tallies []int64) []int64 {
	spare := slices.Clone(tallies[:m.StockTally(0, 0)])
	for j := len(spare) - 1; j >= 0; j-- {
		if spare[j] -= m.Lower[j]; (j+1)%m.Periods != 0 {
			spare[j] = min(spare[j], spare[j+1])
		}
	}
	return spare
}

// withinStock drops objects with nothing due on them, from stock past its upper bound.
func (m *Model) withinStock(cuts []Cut) []Cut {
	tallies := m.Tallies(cuts)
	spare := m.Spare(tallies)
	for n, c := range slices.Backward(cuts) {
		j := m.StockTally(c.Stock, m.Periods-1)
		count := min(c.Count, tallies[j]-m.Upper[j])
		for _, p := range c.Pattern {
			count = min(count, spare[m.ItemTally(p.Item, c.Period)]/p.Count)
		}
		if count > 0 {
			cuts[n].Count -= count
			tallies = m.Tallies(cuts)
			spare = m.Spare(tallies)
		}
	}
	return slices.DeleteFunc(cuts, func(c Cut) bool { return c.Count == 0 })
}

// Trimmed brings a plan of the job within the model's upper bounds, at no cost. It
// drops needless objects, and then the pieces beyond the items' bounds from the
// latest cuts. Under a limit on leftovers there are no such pieces, as surplus pays.
func (m *Model) Trimmed(cuts []Cut) []Cut {
	cuts = m.withinStock(Merged(cuts))
	tallies := m.Tallies(cuts)
	var out []Cut
	for len(cuts) > 0 {
		c := &cuts[len(cuts)-1]
		surplus := func(p Piece) int64 {
			j := m.ItemTally(p.Item, m.Periods-1)
			return max(0, tallies[j]-m.Upper[j])
		}
		count := c.Count
		for _, p := range c.Pattern {
			if surplus(p) > 0 {
				count = min(count, max(1, surplus(p)/p.Count))
			}
		}
		var kept []Piece
		for _, p := range c.Pattern {
			drop := min(surplus(p), p.Count)
			tallies[m.ItemTally(p.Item, m.Periods-1)] -= drop * count
			if drop < p.Count {
				kept = append(kept, Piece{Item: p.Item, Count: p.Count - drop})
			}
		}
		if len(kept) > 0 {
			out = append(out, Cut{c.Period, c.Stock, count, kept})
		}
		if c.Count -= count; c.Count == 0 {
			cuts = cuts[:len(cuts)-1]
		}
	}
	return out
}

// Row is one of the job's rows that the item stands for.
func (i Item) Row() int { return i.rows[0] }

// Rows are all of them, and must not be changed.
func (i Item) Rows() []int { return i.rows }

// Rooms is the greatest room of each material.
func (m *Model) Rooms() []int64 {
	rooms := make([]int64, m.Materials)
	for _, s := range m.Stock {
		rooms[s.Material] = max(rooms[s.Material], s.Room)
	}
	return rooms
}

// Misfits lists the job's item rows that are too long for all stock of their material.
func (m *Model) Misfits() (rows []int) {
	rooms := m.Rooms()
	for _, item := range m.Items {
		if item.Size > rooms[item.Material] {
			rows = append(rows, item.rows...)
		}
	}
	slices.Sort(rows)
	return rows
}
