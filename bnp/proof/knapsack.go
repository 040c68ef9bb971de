package proof

import (
	"slices"
	"sort"
)

// maxValue bounds the size of a pattern's value, so that sums need no check.
const maxValue = 1 << 60

// knapsack finds the patterns that are worth more than some value. It tries them all,
// depth first, but leaves a branch when a table shows that no way to finish it is
// worth enough.
type knapsack struct {
	problem
	spend func(count, each int)

	loaded problem // what the table is for
	table  table
	cells  []int64 // kept for the next dense table

	from, to      int // the goods that may come first
	above, budget int64
	pieces        []piece
	visit         func(pieces []piece, waste, value int64)
}

type problem struct {
	goods                  []good
	prizes                 []prize
	steps                  []int64
	room, waste, maxPieces int64 // the greatest
}

// good is an item that may be cut.
type good struct {
	item               int
	size, limit        int64
	value, best        int64 // of a piece: without prizes, and with all that are positive
	fromPrize, toPrize int
	fromStep, toStep   int // if it has steps, they are the values of its first piece, its second, and so on
}

// prize is added to the value of each piece on some arcs.
type prize struct{ room, position, value int64 }

// table bounds from above what the goods from j on can add to a pattern.
type table interface {
	rest(j int, room, pieces int64) int64
}

// sharesKnapsack reports whether two stock types' patterns differ only in their room.
func (s *stock) sharesKnapsack(o *stock) bool {
	return s.material == o.material && s.maxPieces == o.maxPieces && s.least == 0 && o.least == 0
}

// load states the problem for a stock type and a period. One table then serves all
// the stock that shares it.
func (k *knapsack) load(m *model, y *multipliers, l *limits, stock, t int) {
	k.spend(len(m.items)+len(m.stock), 30+len(y.onArcs))
	s := m.stock[stock]
	p := &k.problem
	*p = problem{goods: k.goods[:0], prizes: k.prizes[:0], waste: l.waste[t], maxPieces: s.maxPieces}
	for _, o := range m.stock {
		if o.material == s.material {
			p.room = max(p.room, o.room)
		}
	}
	if p.waste = min(p.waste, p.room); s.least > 0 {
		p.waste = min(p.waste, s.room-s.least)
	}
	for i, it := range m.items {
		j := m.itemTally(i, t)
		g := good{item: i, size: it.size, limit: min(l.most[j], p.room/it.size), value: y.tallies[j], fromPrize: len(p.prizes)}
		if it.material != s.material || it.unfit || g.limit <= 0 {
			continue
		}
		best, weight := g.value, times(abs(g.value), 1) // best is within ±weight
		for _, r := range y.onArcs {
			if a := r.arcs; !a.source && a.item == i && a.covers(t, stock) {
				p.prizes = append(p.prizes, prize{a.room, a.position, r.y})
				best, weight = best+max(r.y, 0), weight.plus(abs(r.y), 1)
			}
		}
		g.best, g.toPrize = best, len(p.prizes)
		if !p.admits(g, weight.narrow()) {
			pastLimit("the multipliers of item %d could take a pattern's value past 2^60", i)
		}
		p.goods = append(p.goods, g)
	}
	k.lead(0, 0)
}

// admits reports whether a room full of a good is within maxValue, if each piece is within ±weight.
func (p *problem) admits(g good, weight int64) bool {
	return !times(maxValue, g.size).plus(-weight, p.room).negative()
}

// lead keeps to the patterns that begin with one of some items, unless to is 0.
func (k *knapsack) lead(from, to int) {
	position := func(item int) int {
		return sort.Search(len(k.goods), func(j int) bool { return k.goods[j].item >= item })
	}
	if k.from, k.to = 0, len(k.goods); to > 0 {
		k.from, k.to = position(from), position(to)
	}
}

func (p *problem) is(o *problem) bool {
	return p.room == o.room && p.waste == o.waste && p.maxPieces == o.maxPieces && slices.Equal(p.goods, o.goods) && slices.Equal(p.prizes, o.prizes)
}

// valueAt is the value of a piece that is cut with this room left, after so many others.
func (p *problem) valueAt(g *good, room, pieces int64) int64 {
	value := g.value
	for _, prize := range p.prizes[g.fromPrize:g.toPrize] {
		if room >= prize.room && (prize.position == 0 || prize.position == pieces+1) {
			value += prize.value
		}
	}
	return value
}

// each visits once every pattern for this room that is worth more than above.
func (k *knapsack) each(room, above int64, visit func(pieces []piece, waste, value int64)) {
	if k.hopeless(room, above) {
		return
	}
	k.above, k.pieces, k.budget = max(above, -maxValue-1), k.pieces[:0], infinite
	cells := k.denseCells(1)
	if k.table == nil || !k.is(&k.loaded) {
		k.loaded, k.table = k.problem, nil
		if k.loaded.goods, k.loaded.prizes = slices.Clone(k.goods), slices.Clone(k.prizes); cells <= smallTable {
			k.table = k.fillDense(1)
		} else {
			k.table = k.fillSparse(sparseTable)
		}
	}
	stride, fits := k.stride()
	if _, isSparse := k.table.(sparse); isSparse && fits {
		// A trial run shows whether a dense table is needed after all.
		k.visit, k.budget = func([]piece, int64, int64) {}, cells/32
		if k.search(k.from, room, 0, 0); k.budget < 0 {
			k.table = k.fillDense(stride)
		}
	}
	k.visit, k.budget = visit, infinite
	k.search(k.from, room, 0, 0)
}

// hopeless reports whether not even a room full of the densest good is worth more than above.
func (k *knapsack) hopeless(room, above int64) bool {
	k.spend(len(k.goods), 5)
	beats := func(g good) bool { return times(above, g.size).plus(-g.best, room).negative() }
	return above >= 0 && !slices.ContainsFunc(k.goods[k.from:], beats)
}

// sift is each for a problem that is asked about once, and is mostly easy. It starts with a
// coarse table, and starts again with a finer one whenever the search has cost as much as that.
// So it may visit a pattern twice. It reports false if a visit did.
func (k *knapsack) sift(above int64, visit func(pieces []piece) bool) bool {
	k.lead(0, 0)
	if k.hopeless(k.room, above) {
		return true
	}
	wanted := true
	k.above, k.pieces = above, k.pieces[:0]
	k.visit = func(pieces []piece, _, _ int64) {
		if wanted = wanted && visit(pieces); !wanted {
			k.budget = -1
		}
	}
	cells := k.denseCells(1)
	k.budget = -1
	for states := 8 * int64(len(k.goods)+1); wanted && k.budget < 0; states *= 8 {
		switch {
		case cells <= min(32*states, largeTable):
			k.table, k.budget = k.fillDense(1), infinite
		case states >= sparseTable:
			k.table, k.budget = k.fillSparse(sparseTable), infinite
		default:
			k.table, k.budget = k.fillSparse(int(states)), 8*states
		}
		k.search(0, k.room, 0, 0)
	}
	k.table = nil
	return wanted
}

func (k *knapsack) search(j int, room, pieces, value int64) {
	if pieces > 0 && room <= k.waste && value > k.above {
		k.visit(k.pieces, room, value)
	}
	for ; j < len(k.goods) && (pieces > 0 || j < k.to) && k.budget >= 0; j++ {
		g := &k.goods[j]
		if k.spend(1, 2); g.size > room {
			continue
		}
		if k.spend(1, 30); value+k.table.rest(j, room, pieces) <= k.above {
			return
		}
		k.pieces = append(k.pieces, piece{item: g.item})
		left, sum := room, value
		for n := int64(1); n <= g.limit && left >= g.size && (k.maxPieces == 0 || pieces+n <= k.maxPieces); n++ {
			left, sum = left-g.size, sum+k.valueAt(g, left, pieces+n-1)
			if g.fromStep < g.toStep {
				sum += k.steps[g.fromStep+int(n-1)]
			}
			k.pieces[len(k.pieces)-1].count, k.budget = n, k.budget-1
			if k.spend(1, 30+g.toPrize-g.fromPrize); sum+k.table.rest(j+1, left, pieces+n) > k.above {
				k.search(j+1, left, pieces+n, sum)
			}
		}
		k.pieces = k.pieces[:len(k.pieces)-1]
	}
}
