package beam

import (
	"math/bits"
	"slices"
)

// candidate is a state with one more object, before its tallies are worked out.
type candidate struct {
	rank   float64 // its score, and any penalty
	score  float64
	key    uint64 // of all that matters to the rest of the plan
	parent *state
	option *option // may hold more pieces than can still be cut
	period int
}

// level is the candidates that have cut about the same length.
type level struct {
	candidates []candidate
	worst      float64 // a candidate must rank below this
	allowance  float64 // the excess that brings no penalty
}

// pruner is scratch space.
type pruner struct {
	slots []int32 // a hash table of positions, plus 1
	ranks []float64
}

// prune keeps the best of equal candidates, and of those the best width.
func (p *pruner) prune(l *level, width int) {
	size := 2 << bits.Len(uint(len(l.candidates)))
	p.slots, p.ranks = slices.Grow(p.slots[:0], size)[:size], p.ranks[:0]
	clear(p.slots)
	kept := l.candidates[:0]
	for _, c := range l.candidates {
		at := int(c.key>>40) & (size - 1)
		for p.slots[at] != 0 && kept[p.slots[at]-1].key != c.key {
			at = (at + 1) & (size - 1)
		}
		if n := p.slots[at] - 1; n < 0 {
			kept = append(kept, c)
			p.ranks = append(p.ranks, c.rank)
			p.slots[at] = int32(len(kept))
		} else if c.rank < kept[n].rank {
			kept[n], p.ranks[n] = c, c.rank
		}
	}
	if len(kept) > width {
		l.worst = nth(p.ranks, width-1)
		ties := width
		for _, rank := range p.ranks[:width] {
			if rank < l.worst {
				ties--
			}
		}
		kept = slices.DeleteFunc(kept, func(c candidate) bool {
			if c.rank == l.worst {
				ties--
				return ties < 0
			}
			return c.rank > l.worst
		})
	}
	l.candidates = kept
}

// nth moves the n smallest values to the front, and returns the next (Hoare's selection).
func nth(values []float64, n int) float64 {
	for lo, hi := 0, len(values)-1; lo < hi; {
		pivot, i, j := values[n], lo, hi
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for pivot < values[j] {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		if j < n {
			lo = i
		}
		if n < i {
			hi = j
		}
	}
	return values[n]
}
