package arrange

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// order is the panels of one line that are to be placed.
type order struct {
	line  int
	flat  bool
	rank  float64  // the greater goes first
	least [2]int64 // on each sheet of two bins
	lots  int64    // beyond those, for either bin
}

// rank draws how the orders are to lie, and sorts them for a sheet of stock k: the
// widest first, more or less. It multiplies the ranks that they have.
func (p *packer) rank(orders []order, k int) {
	flat, noise := p.rand.Float64()*1.4, max(0, p.rand.Float64()-0.4)
	for n := range orders {
		o := &orders[n]
		o.flat = p.rand.Float64() < flat
		var width int64
		for _, i := range p.placements[o.line] {
			if w := p.Items[i].Width; p.fits(i, k) && (width == 0 || o.flat == (w < width)) {
				width = w
			}
		}
		o.rank *= (float64(width) + 1e-3*float64(p.area(o.line))/float64(p.Stock[k].Width)) * (1 + noise*p.rand.Float64())
	}
	slices.SortStableFunc(orders, func(a, b order) int { return cmp.Compare(b.rank, a.rank) })
	p.work += 110 * int64(len(orders))
}

// share tries once to add just the wanted panels to two bins, of which the first gets
// as many as it can. The second may have a count of 0.
//
// With counts f and g, a line's total must be f·x + g·y. The solutions are a least x,
// a least y, and some lots of lcm(f, g) panels, each of which may go to either bin.
func (p *packer) share(want []model.Piece, a, b *bin) bool {
	orders, ok := p.split(want, a, b)
	if !ok {
		return false
	}
	p.rank(orders, a.stock)
	common := wide.GCD(a.count, b.count)
	toA, toB := b.count/common, a.count/common // one lot, on each sheet
	for _, o := range orders {
		lots := o.lots
		if lots > 0 && (toA > 1 || p.rand.IntN(8) == 0) {
			lots = p.rand.Int64N(lots + 1)
		}
		placed := p.put(a, o.line, o.least[0]+lots*toA, o.flat) - o.least[0]
		if placed < 0 || toA > 1 && placed%toA != 0 {
			return false
		}
		if rest := o.least[1] + (o.lots-placed/max(toA, 1))*toB; p.put(b, o.line, rest, o.flat) < rest {
			return false
		}
	}
	return a.used > 0 && (b.used > 0 || b.count == 0)
}

// split finds each line's least counts and lots, if the bins have the area for those counts.
func (p *packer) split(want []model.Piece, a, b *bin) ([]order, bool) {
	p.orders = p.orders[:0]
	free := [2]int64{p.room(p.StockRow(a.stock)) - a.used, p.room(p.StockRow(b.stock)) - b.used}
	lot := a.count / wide.GCD(a.count, b.count)
	for _, w := range want {
		if w.Count == 0 {
			continue
		}
		o, x, area := order{line: w.Item, rank: 1}, int64(0), p.area(w.Item)
		if p.work += 40; b.count == 0 {
			x = w.Count / a.count
		} else {
			for most := min(w.Count/a.count, free[0]/area, maxCopies); x < most && (w.Count-x*a.count)%b.count != 0; x++ {
				p.work += 8
			}
			y := (w.Count - x*a.count) / b.count
			o.least[1], o.lots = y%lot, y/lot
		}
		o.least[0] = x
		free[0], free[1] = free[0]-x*area, free[1]-o.least[1]*area
		if x*a.count+(o.least[1]+o.lots*lot)*b.count != w.Count || min(free[0], free[1]) < 0 {
			return nil, false
		}
		p.orders = append(p.orders, o)
	}
	return p.orders, true
}

// pooled is all the panels of some layouts, by line.
func (p *packer) pooled(layouts []*layout) (want []model.Piece) {
	for _, l := range layouts {
		for _, piece := range l.yield {
			want = append(want, model.Piece{Item: piece.Item, Count: piece.Count * l.Count})
		}
	}
	p.work += 100 + 60*int64(len(want))
	return model.Relabelled(want, func(line int) int { return line })
}
