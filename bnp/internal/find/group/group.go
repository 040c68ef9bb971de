// Package group rounds a simplex tableau by Gomory's group relaxation.
//
// Moving nonbasic variables by whole steps makes the basic ones whole exactly if
// the steps' fractional parts add up to theirs. With large demands the basic
// variables are far from their bounds, so this is nearly all that a plan needs,
// and it is just what rounding one variable at a time is blind to. A random sum
// of the rows gives each move one residue modulo 1, and two sets of moves whose
// residues complete each other are found by meeting in the middle.
//
// All of this is floating point: it proposes plans and proves nothing.
package group

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Basic is a basic variable.
type Basic struct{ Value, Lower, Upper float64 }

// Move is one step of a nonbasic variable away from its bound.
type Move struct {
	Cost   float64   // not negative
	Effect []float64 // on each basic variable
}

// Tableau is a basic solution and the moves from it.
type Tableau struct {
	Basics []Basic
	Moves  []Move // by increasing cost
}

// set is a multiset of moves, as its last move and the set before that.
type set struct {
	residue      uint64 // a fraction of 2^64
	cost         float32
	move, parent int32
	next         int32 // in its hash bucket, plus 1
}

// Rounder holds scratch space. The zero value is ready.
type Rounder struct {
	sets   []set
	heads  []int32
	moves  []int
	values []float64
}

// keyShift leaves the bits of a residue that rounding errors do not reach.
const keyShift = 64 - 26

// Round builds up to limit sets of moves, smallest first. It returns the
// cheapest pair within the budget that leaves the basic variables whole and within
// bounds, with their values (nil if there is none), and its work in nanoseconds.
func (r *Rounder) Round(
	t *Tableau, random *rand.Rand, limit int, budget float64,
) (moves []int, basics []float64, work int64) {
	target, residues := t.residues(random)
	size := 1 << math.Ilogb(float64(4*limit))
	r.heads = slices.Grow(r.heads[:0], size)[:size]
	clear(r.heads)
	r.sets = r.sets[:0]
	// The offset keeps simple fractions away from the edges of the buckets.
	key := func(residue uint64) uint64 { return (residue + 0x15_5555_5555) >> keyShift }
	bucket := func(key uint64) *int32 { return &r.heads[key*0x9e3779b97f4a7c15>>32&uint64(size-1)] }
	steps := len(t.Moves) * len(t.Basics) / 4
	checks := 0
	// add files a set under its residue, and tries it with the sets that complete it.
	add := func(s set) {
		head := bucket(key(s.residue))
		s.next = *head
		r.sets = append(r.sets, s)
		*head = int32(len(r.sets))
		want := key(target - s.residue)
		n := *bucket(want)
		for tries := 0; n != 0 && tries < 32 && checks < limit; tries++ {
			steps++
			other := &r.sets[n-1]
			cost := float64(other.cost + s.cost)
			if key(other.residue) == want && cost <= budget {
				checks++
				whole := r.apply(t, n-1, int32(len(r.sets)-1))
				if whole {
					moves = slices.Clone(r.moves)
					basics = slices.Clone(r.values)
					budget = cost - 0.01
				}
			}
			n = other.next
		}
	}
	add(set{parent: -1})
	for n := 0; n < len(r.sets) && len(r.sets) < limit && checks < limit && budget >= 0; n++ {
		from := r.sets[n]
		for m := int(from.move); m < len(t.Moves) && len(r.sets) < limit; m++ {
			steps++
			cost := float64(from.cost) + t.Moves[m].Cost
			if cost > budget {
				break
			}
			add(set{residue: from.residue + residues[m], cost: float32(cost), move: int32(m), parent: int32(n)})
		}
	}
	return moves, basics, int64(4*steps + 25*len(r.sets) + 120*checks)
}

// residues weights each basic variable by a random whole number, or by a random
// fraction if it may not move at all.
func (t *Tableau) residues(random *rand.Rand) (target uint64, residues []uint64) {
	wrap := func(x float64) uint64 { return uint64(int64((x-math.Round(x))*0x1p63)) << 1 }
	weights := make([]float64, len(t.Basics))
	for i, b := range t.Basics {
		weights[i] = float64(1 + random.IntN(60))
		if b.Lower == b.Upper {
			weights[i] = random.Float64()
		} else {
			target -= wrap(weights[i] * (b.Value - math.Round(b.Value)))
		}
	}
	for _, m := range t.Moves {
		var sum float64
		for i, e := range m.Effect {
			sum += weights[i] * e
		}
		residues = append(residues, wrap(sum))
	}
	return target, residues
}

// apply makes the moves of two sets, and reports whether the result is whole
// and within bounds.
func (r *Rounder) apply(t *Tableau, a, b int32) bool {
	r.moves = r.moves[:0]
	r.values = r.values[:0]
	for _, n := range [2]int32{a, b} {
		for ; n > 0; n = r.sets[n].parent {
			r.moves = append(r.moves, int(r.sets[n].move))
		}
	}
	for i, basic := range t.Basics {
		x := basic.Value
		for _, m := range r.moves {
			x += t.Moves[m].Effect[i]
		}
		whole := math.Round(x)
		if math.Abs(x-whole) > 1e-4 || whole < basic.Lower || whole > basic.Upper {
			return false
		}
		r.values = append(r.values, whole)
	}
	return true
}
