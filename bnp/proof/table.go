package proof

import (
	"iter"
	"math/bits"
	"slices"
	"sort"
)

// The cells of a dense table that is filled at once, and of the largest; the states of a
// sparse one; and the most goods to a layer of a dense one.
const (
	smallTable  = 1 << 21
	largeTable  = 40 << 20
	sparseTable = 8 << 20
	maxStride   = 4
)

// dense is the exact best value, by good, pieces cut so far and room. Where that would be too
// large, several goods share the layer of the first of them, which can only overestimate.
type dense struct {
	cells         []int64
	depth, width  int64
	goods, stride int64
}

// layer is that of the goods from j on. The first is for none.
func (d *dense) layer(j int) []int64 {
	size := d.depth * d.width
	return d.cells[(d.goods-int64(j)+d.stride-1)/d.stride*size:][:size]
}

// noPattern stays far below all values, whatever a pattern adds to it.
const noPattern = -4 * maxValue

func (d *dense) rest(j int, room, pieces int64) int64 {
	return d.layer(j)[min(pieces, d.depth-1)*d.width+room]
}

func (p *problem) denseCells(stride int64) int64 {
	layers := 1 + (int64(len(p.goods))+stride-1)/stride
	return times((p.room+1)*layers, p.maxPieces+1).steps(1)
}

// stride is the least with which a dense table fits. Goods share layers only if they have few
// copies, since a search under a shared layer tries all their counts in vain.
func (p *problem) stride() (stride int64, fits bool) {
	var copies int64
	for _, g := range p.goods {
		copies += min(g.limit, largeTable)
	}
	for stride = 1; p.denseCells(stride) > largeTable; stride++ {
		if stride == maxStride || copies > 2*int64(len(p.goods)) {
			return 0, false
		}
	}
	return stride, true
}

// fillDense gives a layer to every stride goods. Goods with steps need one each.
func (k *knapsack) fillDense(stride int64) *dense {
	d := &dense{depth: k.maxPieces + 1, width: k.room + 1, goods: int64(len(k.goods)), stride: stride}
	size := int(k.denseCells(stride))
	k.cells = slices.Grow(k.cells[:0], size)[:size]
	d.cells = k.cells
	for row := range slices.Chunk(d.layer(len(k.goods)), int(d.width)) {
		for room := range row {
			if row[room] = 0; int64(room) > k.waste {
				row[room] = noPattern
			}
		}
	}
	for j := range slices.Backward(k.goods) {
		g, cells := &k.goods[j], d.layer(j)
		copy(cells, d.layer(j+1))
		if g.fromStep < g.toStep {
			for count, value := range k.counts(g) {
				k.pass(cells, d.layer(j+1), g, count, value, false)
			}
			continue
		}
		if g.limit == k.room/g.size {
			k.pass(cells, cells, g, 1, g.value, true)
			continue
		}
		// Bundles of 1, 2, 4, … pieces reach every count, but prizes need single ones.
		for left, bundle := g.limit, int64(1); left > 0; left -= bundle {
			if g.fromPrize == g.toPrize {
				bundle = min(g.limit-left+1, left)
			}
			k.pass(cells, cells, g, bundle, bundle*g.value, false)
		}
	}
	return d
}

// counts yields each count of a good with steps, and what so many are worth.
func (p *problem) counts(g *good) iter.Seq2[int64, int64] {
	return func(yield func(count, value int64) bool) {
		var value int64
		for n, step := range p.steps[g.fromStep:g.toStep] {
			value += step
			if !yield(int64(n+1), value) {
				return
			}
		}
	}
}

// pass lets each cell begin with a bundle of a good, once or any number of times, and go on
// as a cell of the rest does.
func (k *knapsack) pass(cells, rest []int64, g *good, bundle, value int64, again bool) {
	width, size, prized := k.room+1, bundle*g.size, g.fromPrize < g.toPrize
	k.spend(len(cells), 1+3*(g.toPrize-g.fromPrize))
	step, rows := int64(0), int64(1)
	if k.maxPieces > 0 {
		step, rows = bundle, k.maxPieces+1-bundle
	}
	for n := range rows {
		pieces, room, by := n, width-1, int64(-1)
		if again { // so that it reads the cells that it has just written
			pieces, room, by = rows-1-n, size, 1
		}
		to, from := cells[pieces*width:], rest[(pieces+step)*width:]
		for ; size <= room && room < width; room += by {
			if prized {
				value = k.valueAt(g, room, pieces)
			}
			to[room] = max(to[room], from[room-size]+value)
		}
	}
}

// sparse keeps, by good, only the sizes at which the best value rises (Nemhauser and
// Ullmann). It takes every prize as won and ignores the waste, so it can only overestimate.
type sparse []sparseLayer

type sparseLayer struct {
	states    []state // by increasing size and value
	densest   state
	best      int64 // piece
	maxPieces int64
}

type state struct{ size, value int64 }

func (s sparse) rest(j int, room, pieces int64) int64 {
	l := &s[j]
	value := l.states[sort.Search(len(l.states), func(n int) bool { return l.states[n].size > room })-1].value
	if l.maxPieces > 0 {
		value = min(value, times(l.best, l.maxPieces-pieces).steps(1))
	}
	return min(value, times(room, l.densest.value).steps(l.densest.size))
}

func (k *knapsack) fillSparse(states int) sparse {
	s := make(sparse, len(k.goods)+1)
	l := sparseLayer{states: []state{{}}, densest: state{1, 0}, maxPieces: k.maxPieces}
	most := int64(states / len(s))
	s[len(k.goods)] = l
	extend := func(rest []state, bundle state) {
		l.states = merge(l.states, rest, bundle, k.room)
		if k.spend(len(l.states), 10); int64(len(l.states)) > most {
			l.states = thin(l.states, bits.Len64(uint64(k.room/most)))
		}
	}
	for j, g := range slices.Backward(k.goods) {
		for count, value := range k.counts(&g) {
			if value > 0 {
				extend(s[j+1].states, state{count * g.size, value})
			}
		}
		for left := g.limit; left > 0 && g.best > 0 && g.fromStep == g.toStep; {
			bundle := min(g.limit-left+1, left)
			extend(l.states, state{bundle * g.size, bundle * g.best})
			left -= bundle
		}
		if l.best = max(l.best, g.best); times(l.densest.value, g.size).plus(-g.best, l.densest.size).negative() {
			l.densest = state{g.size, g.best}
		}
		s[j] = l
	}
	return s
}

// merge keeps those of the states, and of the rest with one more bundle, that no smaller one beats.
// No pattern is worth more than maxValue, so no state need be.
func merge(states, rest []state, bundle state, room int64) []state {
	merged := make([]state, 0, len(states)+len(states)/4)
	for a, b := 0, 0; a < len(states) || b < len(rest); {
		next := state{size: infinite}
		if b < len(rest) {
			next = state{rest[b].size + bundle.size, min(rest[b].value+bundle.value, maxValue)}
		}
		if a < len(states) && states[a].size <= next.size {
			next, a = states[a], a+1
		} else {
			b++
		}
		if next.size > room {
			break
		}
		if len(merged) == 0 || next.value > merged[len(merged)-1].value {
			merged = append(merged, next)
		}
	}
	return merged
}

// thin gives the states in each span of 2^shift sizes their least size and greatest value.
func thin(states []state, shift int) []state {
	thinned := states[:1]
	for _, s := range states[1:] {
		if last := &thinned[len(thinned)-1]; last.size>>shift == s.size>>shift {
			last.value = s.value
		} else {
			thinned = append(thinned, s)
		}
	}
	return thinned
}
