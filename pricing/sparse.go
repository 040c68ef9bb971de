package pricing

import (
	"context"
	"math"
	"math/bits"
)

// sparseTable keeps, per item, the sets of that item and later ones that no
// smaller set is worth as much as (Nemhauser and Ullmann). It takes every prize
// as won and ignores the waste limit, which can only raise its values.
type sparseTable struct {
	layers  []sparseLayer
	states  []state
	scratch [2][]state
}

type sparseLayer struct {
	start, end int   // in states, by increasing size and value
	piece      int64 // the most that one piece is worth
	dense      state // the piece with the most value per size
}

type state struct{ size, value int64 }

func (s *sparseTable) at(j int, room, pieces int64) int64 {
	l := &s.layers[j]
	states := s.states[l.start:l.end]
	for len(states) > 1 {
		half := len(states) / 2
		if states[half].size <= room {
			states = states[half:]
		} else {
			states = states[:half]
		}
	}
	value := states[0].value
	if hi, lo := bits.Mul64(uint64(pieces), uint64(l.piece)); hi == 0 && lo < uint64(value) {
		value = int64(lo)
	}
	// Thinning makes states look smaller; no set beats its densest piece.
	if denser(state{room, value}, l.dense) {
		hi, lo := bits.Mul64(uint64(room), uint64(l.dense.value))
		q, _ := bits.Div64(hi, lo, uint64(l.dense.size))
		value = int64(q)
	}
	return value
}

// denser reports whether a has more value per size than b. Nothing is negative.
func denser(a, b state) bool {
	ah, al := bits.Mul64(uint64(a.value), uint64(b.size))
	bh, bl := bits.Mul64(uint64(b.value), uint64(a.size))
	return ah > bh || ah == bh && al > bl
}

func (t *Table) fillSparse(ctx context.Context, cells int) error {
	s, n := &t.sparse, len(t.items)
	if cap(s.layers) <= n {
		s.layers = make([]sparseLayer, n+1)
	}
	s.layers, s.states = s.layers[:n+1], append(s.states[:0], state{})
	s.layers[n] = sparseLayer{end: 1, dense: state{1, 0}}
	t.exact = len(t.prizes) == 0 && t.maxWaste == t.room && t.maxPieces == math.MaxInt64
	for j := n - 1; j >= 1; j-- {
		it, l := &t.items[j], s.layers[j+1]
		if it.most > 0 && it.Size < t.width(j) {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			add := t.addItem
			if it.steps != nil {
				add = t.addStepped
			}
			states := add(it, s.states[l.start:l.end], t.width(j)-1, max(cells/(2*n+8), 4))
			l.start, s.states = len(s.states), append(s.states, states...)
			l.end, l.piece = len(s.states), max(l.piece, it.most)
			if piece := (state{it.Size, it.most}); denser(piece, l.dense) {
				l.dense = piece
			}
		}
		s.layers[j] = l
	}
	return nil
}

// addItem extends the states by bundles of 1, 2, 4, … copies, keeping about
// most of them.
func (t *Table) addItem(it *item, states []state, room int64, most int) []state {
	scratch := &t.sparse.scratch
	limit := min(it.Limit, room/it.Size)
	for left := limit; left > 0; {
		bundle := min(limit-left+1, left)
		left -= bundle
		states = merge(scratch[0][:0], states, states, state{bundle * it.Size, bundle * it.most}, room)
		scratch[0], scratch[1] = scratch[1], states
		t.work += 6 * int64(len(states))
		states = t.thinned(states, room, most)
	}
	return states
}

// addStepped is addItem for an item with steps. Each count extends the first states.
func (t *Table) addStepped(it *item, first []state, room int64, most int) []state {
	scratch, states := &t.sparse.scratch, first
	var pieces state
	for count := range min(it.Limit, room/it.Size) {
		pieces = state{pieces.size + it.Size, pieces.value + it.Value + it.steps[count]}
		if pieces.value > 0 {
			states = merge(scratch[0][:0], states, first, pieces, room)
			scratch[0], scratch[1] = scratch[1], states
			t.work += 6 * int64(len(states))
			states = t.thinned(states, room, most)
		}
	}
	return states
}

// thinned keeps about most of some states.
func (t *Table) thinned(states []state, room int64, most int) []state {
	if len(states) <= most {
		return states
	}
	t.exact = false
	return thin(states, uint(bits.Len64(uint64(room/int64(most)))))
}

// merge appends the undominated states among states and others + add.
func merge(dst, states, others []state, add state, room int64) []state {
	best := int64(-1)
	for a, b := 0, 0; a < len(states) || b < len(others); {
		next := state{size: math.MaxInt64}
		if b < len(others) {
			next = state{others[b].size + add.size, others[b].value + add.value}
		}
		if a < len(states) && (states[a].size < next.size || states[a].size == next.size && states[a].value >= next.value) {
			next = states[a]
			a++
		} else {
			b++
		}
		if next.size > room {
			break
		}
		if next.value > best {
			dst, best = append(dst, next), next.value
		}
	}
	return dst
}

// thin replaces the states in each span of 2^shift sizes by one with their
// least size and greatest value.
func thin(states []state, shift uint) []state {
	out := states[:1]
	for _, s := range states[1:] {
		if last := &out[len(out)-1]; last.size>>shift == s.size>>shift {
			last.value = s.value
		} else {
			out = append(out, s)
		}
	}
	return out
}
