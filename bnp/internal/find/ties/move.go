package ties

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// plan is changed only to cuts that the model accepts at the same value.
type plan struct {
	*model.Model
	cuts     []model.Cut
	value    int64
	costFrom []int64
	work     int64
	allowed  int64 // work, in all
}

// charge counts one pass over the plan.
func (p *plan) charge() { p.work += 100*int64(len(p.cuts)) + 5*int64(len(p.Cost)) }

func (p *plan) adopt(cuts []model.Cut) bool {
	cuts = slices.DeleteFunc(cuts, func(c model.Cut) bool { return c.Count == 0 || len(c.Pattern) == 0 })
	p.charge()
	value, ok := p.Value(cuts)
	if ok = ok && value == p.value; ok {
		p.cuts = cuts
	}
	return ok
}

// recut gives so many objects of cut n another pattern, in place.
func recut(cuts []model.Cut, n int, count int64, pattern []model.Piece) []model.Cut {
	c := cuts[n]
	if cuts[n].Count, cuts[n].Pattern = count, pattern; c.Count > count {
		c.Count -= count
		cuts = append(cuts, c)
	}
	return cuts
}

// dropSurplus leaves out objects, and then pieces, that are not due and save nothing.
func (p *plan) dropSurplus() {
	for _, drop := range []func(n int, spare []int64) bool{p.dropObjects, p.dropPieces} {
		for dropped := true; dropped && p.work < p.allowed; {
			spare := p.Spare(p.Tallies(p.cuts))
			p.charge()
			dropped = false
			for n := len(p.cuts) - 1; n >= 0 && !dropped; n-- {
				dropped = drop(n, spare)
			}
		}
	}
}

func (p *plan) dropObjects(n int, spare []int64) bool {
	c := p.cuts[n]
	count, cost := c.Count, p.costFrom[p.StockTally(c.Stock, c.Period)]
	for _, piece := range c.Pattern {
		j := p.ItemTally(piece.Item, c.Period)
		count, cost = min(count, spare[j]/piece.Count), cost+piece.Count*p.costFrom[j]
	}
	return count > 0 && cost == 0 && p.Sheets == nil && p.adopt(recut(slices.Clone(p.cuts), n, count, nil))
}

func (p *plan) dropPieces(n int, spare []int64) bool {
	c := p.cuts[n]
	slack := p.Used(c.Pattern) - max(1, p.Stock[c.Stock].Least)
	for at, piece := range c.Pattern {
		j := p.ItemTally(piece.Item, c.Period)
		copies := min(piece.Count, spare[j], slack/p.Items[piece.Item].Size)
		if copies == 0 || p.costFrom[j] != 0 || p.IsStrip(j) {
			continue
		}
		pattern := slices.Clone(c.Pattern)
		if pattern[at].Count -= copies; pattern[at].Count == 0 {
			pattern = slices.Delete(pattern, at, at+1)
		}
		return p.adopt(recut(slices.Clone(p.cuts), n, min(c.Count, spare[j]/copies), pattern))
	}
	return false
}

// spareOffcuts moves the pieces of offcuts into what other objects leave, starting
// with the offcuts that yield least.
func (p *plan) spareOffcuts(offcuts []bool) {
	pulled := slices.DeleteFunc(slices.Clone(p.cuts), func(c model.Cut) bool { return !offcuts[c.Stock] })
	slices.SortStableFunc(pulled, func(a, b model.Cut) int { return cmp.Compare(p.Used(a.Pattern), p.Used(b.Pattern)) })
	for _, c := range pulled {
		// As many objects as possible go at once, so the time hardly depends on the counts.
		for count := c.Count; count > 0 && p.work < p.allowed; {
			n := slices.IndexFunc(p.cuts, func(d model.Cut) bool {
				return d.Period == c.Period && d.Stock == c.Stock && d.Count >= count && slices.Equal(d.Pattern, c.Pattern)
			})
			if n < 0 || !p.empty(n, count) {
				count /= 2
			}
		}
	}
}

// empty moves all pieces of so many objects of cut n, each to where it fits best.
func (p *plan) empty(n int, count int64) bool {
	cuts, from := slices.Clone(p.cuts), p.cuts[n]
	cuts[n].Count -= count
	for _, piece := range from.Pattern {
		for left := piece.Count * count; left > 0; {
			to, copies := p.host(cuts, piece.Item, from.Period)
			if to < 0 || p.work >= p.allowed {
				return false
			}
			copies = min(copies, left)
			objects := min(cuts[to].Count, left/copies)
			cuts = recut(cuts, to, objects, model.WithCopies(nil, cuts[to].Pattern, piece.Item, copies))
			left -= objects * copies
		}
	}
	return p.adopt(cuts)
}

// host is the cut with the least room that takes a piece of item i, no later than in
// period t and at the same cost, and how many each of its objects takes. It is −1 if none does.
func (p *plan) host(cuts []model.Cut, i, t int) (best int, copies int64) {
	best, item, least := -1, p.Items[i], int64(0)
	for n, c := range cuts {
		s := p.Stock[c.Stock]
		if c.Count == 0 || c.Period > t || s.Material != item.Material || p.costFrom[p.ItemTally(i, c.Period)] != p.costFrom[p.ItemTally(i, t)] {
			continue
		}
		room := s.Room - p.Used(c.Pattern)
		fit := room / item.Size
		if p.MaxPieces > 0 {
			fit = min(fit, int64(p.MaxPieces)-model.Pieces(c.Pattern))
		}
		if fit > 0 && (best < 0 || room < least) {
			best, copies, least = n, fit, room
		}
	}
	p.work += 30 * int64(len(cuts))
	return best, copies
}
