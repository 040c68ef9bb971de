package fewer

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// This file shares panels out between two bins. A bin is a lot of like sheets that is
// being filled.

// order is the panels of one line that are to be placed.
type order struct {
	line  int
	flat  bool     // a new strip takes them on their long side
	rank  float64  // the greater goes first
	least [2]int64 // on each sheet of two bins
	lots  int64    // beyond those, for either bin
}

// rank draws how the orders are to lie, and sorts them for a sheet of stock k: the
// widest first, more or less. It multiplies the ranks that they have.
func (r *recutter) rank(k int) {
	flat, noise := r.rand.Float64()*1.4, max(0, r.rand.Float64()-0.4)
	for n := range r.orders {
		o := &r.orders[n]
		o.flat = r.rand.Float64() < flat
		var width int64
		for _, i := range r.LineItems[o.line] {
			if w := r.Items[i].Width; r.Fits(i, k) && (width == 0 || o.flat == (w < width)) {
				width = w
			}
		}
		tieBreak := 1e-3 * float64(r.Area(o.line)) / float64(r.Stock[k].Width)
		o.rank *= (float64(width) + tieBreak) * (1 + noise*r.rand.Float64())
	}
	slices.SortStableFunc(r.orders, func(a, b order) int { return cmp.Compare(b.rank, a.rank) })
	r.Work += 110 * int64(len(r.orders))
}

// put places up to so many panels of an order in a bin, and returns how many. A strip that
// is there comes before a new one.
func (r *recutter) put(b *draft.Object, o *order, most int64) (placed int64) {
	for placed < most && b.Strips() < maxStrips {
		strip, item, least := 0, 0, math.Inf(1)
		for _, i := range r.LineItems[o.line] {
			for n := 0; n < b.Strips() && r.MayTake(b, i); n++ {
				loss := r.Loss(b, n, i)
				if n == 0 && o.flat != (r.Items[i].Width <= r.Items[i].Size) {
					loss++
				}
				if loss < least {
					strip, item, least = n, i, loss
				}
			}
			r.Work += 10 + 4*int64(b.Strips())
		}
		if math.IsInf(least, 1) {
			break
		}
		placed += r.Geometry.Put(b, strip, item, most-placed)
	}
	return placed
}

// share tries once to add just the wanted panels to two bins, of which the first gets
// as many as it can. The second may have a count of 0.
//
// With counts f and g, a line's total must be f·x + g·y. The solutions are a least x,
// a least y, and some lots of lcm(f, g) panels, each of which may go to either bin.
func (r *recutter) share(want []model.Piece, a, b *draft.Object) bool {
	if !r.split(want, a, b) {
		return false
	}
	r.rank(a.Stock)
	common := wide.GCD(a.Count, b.Count)
	toA, toB := b.Count/common, a.Count/common // one lot, on each sheet
	for _, o := range r.orders {
		lots := o.lots
		if lots > 0 && (toA > 1 || r.rand.IntN(8) == 0) {
			lots = r.rand.Int64N(lots + 1)
		}
		placed := r.put(a, &o, o.least[0]+lots*toA) - o.least[0]
		if placed < 0 || toA > 1 && placed%toA != 0 {
			return false
		}
		rest := o.least[1] + (o.lots-placed/max(toA, 1))*toB
		if r.put(b, &o, rest) < rest {
			return false
		}
	}
	return a.Used > 0 && (b.Used > 0 || b.Count == 0)
}

// split makes the orders each line's least counts and lots, and reports whether the bins
// have the area for those counts.
func (r *recutter) split(want []model.Piece, a, b *draft.Object) bool {
	r.orders = r.orders[:0]
	freeA, freeB := r.unused(a), r.unused(b)
	lot := a.Count / wide.GCD(a.Count, b.Count)
	for _, w := range want {
		if w.Count == 0 {
			continue
		}
		o, area := order{line: w.Item, rank: 1}, r.Area(w.Item)
		x := w.Count / a.Count
		if b.Count > 0 {
			most := min(x, freeA/area, maxCopies)
			for x = 0; x < most && (w.Count-x*a.Count)%b.Count != 0; x++ {
				r.Work += 8
			}
			y := (w.Count - x*a.Count) / b.Count
			o.least[1], o.lots = y%lot, y/lot
		}
		o.least[0] = x
		freeA -= x * area
		freeB -= o.least[1] * area
		r.Work += 40
		if x*a.Count+(o.least[1]+o.lots*lot)*b.Count != w.Count || min(freeA, freeB) < 0 {
			return false
		}
		r.orders = append(r.orders, o)
	}
	return true
}
