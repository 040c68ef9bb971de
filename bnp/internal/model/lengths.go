package model

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// Lengths gives, for each item, the first item of the SameLength.
func (m *Model) Lengths() []int {
	lengths := make([]int, len(m.Items))
	for i := range m.Items {
		lengths[i] = i
		if i > 0 && sameShape(&m.Items[i-1], &m.Items[i]) {
			lengths[i] = lengths[i-1]
		}
	}
	return lengths
}

// Relabelled is a pattern with other names for its items, sorted and added up.
func Relabelled(pattern []Piece, label func(item int) int) []Piece {
	pattern = slices.Clone(pattern)
	for n := range pattern {
		pattern[n].Item = label(pattern[n].Item)
	}
	return sorted(pattern)
}

// Deal hands the pieces of some cuts to their owners. The cuts name lengths, and
// owed lists for each length who gets how many, in all exactly as many as are cut.
//
// A place in a pattern yields one piece from each of the cut's objects, and a cut
// must be split where a place serves two owners. So the places that yield most go
// first, each whole to the owner that it suits best.
func Deal(cuts []Cut, owed map[int][]Piece) (dealt []Cut) {
	cuts = slices.Clone(cuts)
	slices.SortStableFunc(cuts, func(a, b Cut) int { return cmp.Compare(b.Count, a.Count) })
	for _, c := range cuts {
		for left := c.Count; left > 0; left -= dealt[len(dealt)-1].Count {
			count := left
			for _, p := range c.Pattern {
				count = servable(owed[p.Item], p.Count, count)
			}
			var pattern []Piece
			for _, p := range c.Pattern {
				for places := p.Count; places > 0; {
					owner := suited(owed[p.Item], count)
					n := min(places, owner.Count/count)
					pattern = append(pattern, Piece{Item: owner.Item, Count: n})
					owner.Count -= n * count
					places -= n
				}
			}
			dealt = append(dealt, Cut{c.Period, c.Stock, count, sorted(pattern), nil})
		}
	}
	return dealt
}

// servable is the most objects, up to a limit, in which each of so many places can
// keep to one owner.
func servable(owners []Piece, places, limit int64) int64 {
	least := int64(1)
	for try := limit; least < limit; try = (least + limit + 1) / 2 {
		var served int64
		for _, o := range owners {
			served += o.Count / try
		}
		if served >= places {
			least = try
		} else {
			limit = try - 1
		}
	}
	return least
}

// suited picks an owner for count pieces at a time: one whose due is a multiple of count
// if there is any, and then the one that is owed least.
func suited(owners []Piece, count int64) (best *Piece) {
	better := func(a, b int64) bool {
		if evenA, evenB := a%count == 0, b%count == 0; evenA != evenB {
			return evenA
		}
		return a < b
	}
	for n, o := range owners {
		if o.Count >= count && (best == nil || better(o.Count, best.Count)) {
			best = &owners[n]
		}
	}
	return best
}

// redealt takes merged cuts whose pieces are the job's rows. In each period it deals
// the same pieces to the same rows again, if that takes fewer cuts.
func (m *Model) redealt(job *cutting.Job, cuts []Cut) (fewer []Cut) {
	const mostOwners = 200 // Deal is quadratic in them
	const mostCuts = 20_000
	if len(cuts) == 0 || len(cuts) > mostCuts {
		return cuts
	}
	lengthOf := make([]int, len(job.Items))
	owners := make([]int, len(m.Items))
	for i, length := range m.Lengths() {
		for _, row := range m.Items[i].rows {
			lengthOf[row] = length
			owners[length]++
		}
	}
	if slices.Max(owners) == 1 || slices.Max(owners) > mostOwners {
		return cuts
	}
	for from, to := 0, 1; from < len(cuts); to++ {
		if to < len(cuts) && cuts[to].Period == cuts[from].Period {
			continue
		}
		period := cuts[from:to]
		byLength := slices.Clone(cuts[from:to])
		owed := map[int][]Piece{}
		for n, c := range period {
			byLength[n].Pattern = Relabelled(c.Pattern, func(row int) int { return lengthOf[row] })
			for _, p := range c.Pattern {
				owed[lengthOf[p.Item]] = WithCopies(nil, owed[lengthOf[p.Item]], p.Item, p.Count*c.Count)
			}
		}
		if dealt := Merged(Deal(Merged(byLength), owed)); len(dealt) < len(period) {
			for _, c := range dealt {
				slices.SortStableFunc(c.Pattern, func(a, b Piece) int { return lengthOf[a.Item] - lengthOf[b.Item] })
			}
			period = dealt
		}
		fewer = append(fewer, period...)
		from = to
	}
	return fewer
}
