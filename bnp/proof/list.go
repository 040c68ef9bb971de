package proof

import (
	"math"
	"math/bits"
	"slices"
)

const maxListed = 1 << 20

// list holds every pattern that the plans of some node can use.
type list struct {
	block
	patterns []pattern
}

type pattern struct {
	period, stock int
	waste         int64
	pieces        []piece // by item
}

type piece struct {
	item  int
	count int64
}

func (c *checker) enlist(l *list, p pattern) {
	p.pieces = slices.Clone(p.pieces)
	l.patterns, l.bytes = append(l.patterns, p), l.bytes+c.memory.take(100+16*len(p.pieces)).bytes
	if len(l.patterns) > maxListed || l.bytes > c.memory.limit/4 {
		pastLimit("the list has more than %d patterns, or takes more than a quarter of the memory", maxListed)
	}
}

// firstOf is the set of a list's first positions.
func firstOf(count int) []uint64 {
	set := slices.Repeat([]uint64{math.MaxUint64}, count/64)
	if count%64 > 0 {
		set = append(set, 1<<(count%64)-1)
	}
	return set
}

// members are the positions of the allowed patterns, in increasing order.
func (c *checker) members(n *node) (ids []int) {
	c.upkeep(len(n.allowed), 2)
	for at, word := range n.allowed {
		for ; word != 0; word &= word - 1 {
			ids = append(ids, 64*at+bits.TrailingZeros64(word))
		}
	}
	return ids
}

// eachCoef visits what one object adds to a form, for each of some listed patterns
// where that may not be 0. It leaves out the form's tallies.
func (c *checker) eachCoef(n *node, f *form, ids []int, visit func(at int, coef int64)) {
	for at := 0; at < len(ids) && (f.arcs != nil || f.subset != nil || f.like != nil); at++ {
		p := &n.list.patterns[ids[at]]
		c.spend(len(p.pieces), 5)
		switch {
		case f.arcs != nil:
			visit(at, f.arcs.in(n.tree.shop, p))
		case f.subset != nil:
			visit(at, f.subset.pairs(p.pieces))
		case f.like.matches(n.tree.shop, p):
			visit(at, 1)
		}
	}
	from, _ := slices.BinarySearch(ids, f.first)
	to, _ := slices.BinarySearch(ids, f.first+len(f.coefs))
	c.spend(10+to-from, 4)
	for at := from; at < to; at++ {
		visit(at, int64(f.coefs[ids[at]-f.first]))
	}
}

func (a *arcs) in(s *shop, p *pattern) int64 {
	if !a.covers(p.period, p.stock) {
		return 0
	}
	if a.source {
		return 1
	}
	room, before := s.stock[p.stock].room, int64(0)
	for _, q := range p.pieces {
		size := s.items[q.item].size
		if q.item == a.item && room >= a.room {
			copies := min(q.count, (room-a.room)/size+1)
			if a.position == 0 {
				return copies
			}
			if before < a.position && a.position <= before+copies {
				return 1
			}
		}
		room, before = room-size*q.count, before+q.count
	}
	return 0
}
