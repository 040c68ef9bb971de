package prefer

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// paired shares the pieces of two objects of a period out again, so that one is as
// full as it can be and the other has the longer leftover, until no pair gains.
func (g *gatherer) paired(ctx context.Context, cuts []model.Cut) []model.Cut {
	m, work := g.model, g.share(pairWork)
	for gained := true; gained && work > 0; {
		gained, cuts = false, model.Merged(cuts)
		slices.SortStableFunc(cuts, func(a, b model.Cut) int { return cmp.Compare(g.leftover(b), g.leftover(a)) })
		work -= 1000 * int64(len(cuts))
		for a := 0; a < len(cuts) && work > 0 && ctx.Err() == nil; a++ {
			for b := a; b < len(cuts) && cuts[a].Count > 0 && work > 0; b++ {
				x, y := cuts[a], cuts[b]
				count := min(x.Count, y.Count)
				if a == b {
					count /= 2
				}
				if work -= 10; count == 0 || x.Period != y.Period || m.Stock[x.Stock].Material != m.Stock[y.Stock].Material {
					continue
				}
				if x.Pattern, y.Pattern = g.sharedOut(x, y, &work); x.Pattern != nil {
					cuts[a].Count -= count
					cuts[b].Count -= count
					x.Count, y.Count = count, count
					// The new cut takes the place of one that is used up, to go on gaining.
					if cuts, gained = append(cuts, x, y), true; cuts[a].Count == 0 {
						cuts[a], cuts[len(cuts)-2] = x, cuts[a]
					}
				}
			}
		}
		cuts = slices.DeleteFunc(cuts, func(c model.Cut) bool { return c.Count == 0 })
	}
	return cuts
}

// pair is the search for the best share of two objects' pieces.
type pair struct {
	ruler
	a, b         int // the stock
	pieces       []model.Piece
	size, number int64   // of all the pieces
	taken, best  []int64 // by piece: how many go to a
	longer, next int64   // the leftovers of the best
	steps        int64   // left
}

// sharedOut returns better patterns for two objects, or nil.
func (g *gatherer) sharedOut(a, b model.Cut, work *int64) (forA, forB []model.Piece) {
	pieces := model.Relabelled(slices.Concat(a.Pattern, b.Pattern), func(i int) int { return i })
	p := pair{ruler: g.ruler, a: a.Stock, b: b.Stock, pieces: pieces, size: g.model.Used(pieces), number: model.Pieces(pieces),
		taken: make([]int64, len(pieces)), longer: max(g.leftover(a), g.leftover(b)), next: min(g.leftover(a), g.leftover(b)), steps: pairSteps}
	p.take(0, 0, 0, p.size)
	*work -= 500 + 10*(pairSteps-p.steps)
	for n, count := range p.best {
		if count > 0 {
			forA = append(forA, model.Piece{Item: pieces[n].Item, Count: count})
		}
		if count < pieces[n].Count {
			forB = append(forB, model.Piece{Item: pieces[n].Item, Count: pieces[n].Count - count})
		}
	}
	return forA, forB
}

// take gives a some of the pieces from n on, whose size is rest.
func (p *pair) take(n int, used, number, rest int64) {
	m := p.model
	a, b := m.Stock[p.a], m.Stock[p.b]
	if p.steps--; p.size-used-rest > b.Room {
		return
	}
	if n == len(p.pieces) {
		x, y := p.after(p.a, used), p.after(p.b, p.size-used)
		if most := cmp.Or(int64(m.MaxPieces), math.MaxInt64); used >= max(a.Least, 1) && p.size-used >= max(b.Least, 1) &&
			max(number, p.number-number) <= most && cmp.Or(cmp.Compare(max(x, y), p.longer), cmp.Compare(min(x, y), p.next)) > 0 {
			p.best, p.longer, p.next = slices.Clone(p.taken), max(x, y), min(x, y)
		}
		return
	}
	size, count := m.Items[p.pieces[n].Item].Size, p.pieces[n].Count
	for p.taken[n] = min(count, (a.Room-used)/size); p.taken[n] >= 0 && p.steps > 0; p.taken[n]-- {
		p.take(n+1, used+p.taken[n]*size, number+p.taken[n], rest-count*size)
	}
}
