package lp

import (
	"math"
	"slices"

	"example.com/cutplan/lp/internal/lu"
	"example.com/cutplan/lp/internal/vec"
)

// nonbasics holds the nonbasic variables that can move, packed into slots so
// that pricing and ratio tests run over plain arrays and never meet a basic or
// a fixed variable. A leaving variable takes the slot of the entering one.
type nonbasics struct {
	id        []int32
	cost      []float64 // the working cost, perhaps shifted
	trueCost  []float64
	reduced   []float64
	direction []float64 // the way it can move: 1 up, -1 down, 0 if it left the basis fixed
	span      []float64 // upper minus lower bound
	weight    []float64 // for primal pricing
	// rows is their part of the matrix, each row in no order. A term's Tag is its
	// place in its variable's entries, and that entry's Link is its place here.
	rows [][]vec.Term
	free []int32 // includes the slots of the variables with no bounds

	// The pivot row is zero between iterations. If it is sparse, support lists
	// its nonzeros.
	pivotRow []float64
	support  []int32
	sparse   bool
	pairs    [][2]float64 // zero between iterations: the pivot row, with a second product
}

func (n *nonbasics) addRow() {
	n.rows = vec.Resize(n.rows, len(n.rows)+1)
	n.rows[len(n.rows)-1] = slices.Grow(n.rows[len(n.rows)-1][:0], 16)
}

func (n *nonbasics) resize(size int) {
	n.id, n.cost, n.trueCost = vec.Resize(n.id, size), vec.Resize(n.cost, size), vec.Resize(n.trueCost, size)
	n.reduced, n.direction = vec.Resize(n.reduced, size), vec.Resize(n.direction, size)
	n.span, n.weight, n.pivotRow = vec.Resize(n.span, size), vec.Resize(n.weight, size), vec.Resize(n.pivotRow, size)
}

func (n *nonbasics) link(v *variable, k int) {
	e := &v.entries[k]
	r := &n.rows[e.Index]
	e.Link = int32(len(*r))
	*r = append(*r, vec.Term{Value: e.Value, Index: v.slot, Tag: int32(k)})
}

// occupy puts a variable's entries in an empty slot.
func (s *Solver) occupy(slot, id int32) {
	v := &s.vars[id]
	v.slot, s.nonbasic.id[slot] = slot, id
	for k := range v.entries {
		s.nonbasic.link(v, k)
	}
	s.work += int64(10 + 6*len(v.entries))
}

// vacate takes a variable's entries out of its slot.
func (s *Solver) vacate(slot int32) {
	n := &s.nonbasic
	v := &s.vars[n.id[slot]]
	for _, e := range v.entries {
		r := &n.rows[e.Index]
		last := (*r)[len(*r)-1]
		s.vars[n.id[last.Index]].entries[last.Tag].Link = e.Link
		(*r)[e.Link] = last
		*r = (*r)[:len(*r)-1]
	}
	v.slot = -1
	s.work += int64(10 + 10*len(v.entries))
}

// describe brings a slot's bounds and direction into line with its variable.
func (n *nonbasics) describe(v *variable) {
	n.trueCost[v.slot], n.span[v.slot] = v.cost, v.upper-v.lower
	switch {
	case v.lower == v.upper:
		n.direction[v.slot] = 0
	case v.state == AtUpper:
		n.direction[v.slot] = -1
	default:
		n.direction[v.slot] = 1
	}
	if v.state == Free {
		n.free = append(n.free, v.slot)
	}
}

func (s *Solver) addSlot(id int32) {
	n := &s.nonbasic
	slot := len(n.id)
	n.resize(slot + 1)
	n.weight[slot], n.pivotRow[slot] = 1, 0
	s.occupy(int32(slot), id)
}

// removeSlot empties a slot and moves the last one into it.
func (s *Solver) removeSlot(slot int32) {
	n := &s.nonbasic
	s.vacate(slot)
	last := len(n.id) - 1
	if int(slot) != last {
		v := &s.vars[n.id[last]]
		v.slot = slot
		for _, e := range v.entries {
			n.rows[e.Index][e.Link].Index = slot
		}
		n.id[slot], n.cost[slot], n.reduced[slot], n.weight[slot] = n.id[last], n.cost[last], n.reduced[last], n.weight[last]
		n.describe(v)
	}
	n.resize(last)
	s.work += 40
}

// releaseSlots empties all slots, for the next solve to fill again.
func (s *Solver) releaseSlots() {
	n := &s.nonbasic
	for _, id := range n.id {
		s.vars[id].slot = -1
		s.touch(id)
	}
	for i := range n.rows {
		n.rows[i] = n.rows[i][:0]
	}
	n.resize(0)
}

// aimFree points each free variable the way in which sign·guide is positive.
func (s *Solver) aimFree(guide []float64, sign float64) {
	n := &s.nonbasic
	kept := n.free[:0]
	for _, slot := range n.free {
		if int(slot) < len(n.id) && s.vars[n.id[slot]].state == Free {
			n.direction[slot] = math.Copysign(1, sign*guide[slot])
			kept = append(kept, slot)
		}
	}
	n.free = kept
	s.work += int64(3 * len(kept))
}

// multiply adds y times the nonbasic matrix to sum.
func (s *Solver) multiply(sum []float64, y *lu.Vector) {
	s.work += int64(5*len(y.Index) + vec.Multiply(sum, s.nonbasic.rows, y.Index, y.Value)/2)
}

// sparseProduct reports whether y times the nonbasic matrix has so few terms
// that listing them beats a vectorised pass over all slots.
func (s *Solver) sparseProduct(y *lu.Vector) bool {
	left := len(s.nonbasic.id) / 12
	for _, i := range y.Index {
		if left -= len(s.nonbasic.rows[i]); left < 0 {
			return false
		}
	}
	return true
}

// computePivotRow multiplies a row of the inverse basis into the nonbasic matrix.
func (s *Solver) computePivotRow(row *lu.Vector) {
	n := &s.nonbasic
	if n.sparse = s.sparseProduct(row); !n.sparse {
		s.multiply(n.pivotRow, row)
		return
	}
	sum := lu.Vector{Value: n.pivotRow, Index: n.support[:0]}
	for _, i := range row.Index {
		for _, t := range n.rows[i] {
			sum.Add(t.Index, row.Value[i]*t.Value)
		}
	}
	n.support = sum.Index
	s.work += int64(8*len(row.Index) + 4*len(n.support))
}

// spendPivotRow subtracts step times the pivot row from the reduced costs, and
// clears it.
func (s *Solver) spendPivotRow(step float64) {
	n := &s.nonbasic
	if n.sparse {
		for _, slot := range n.support {
			n.reduced[slot] -= step * n.pivotRow[slot]
			n.pivotRow[slot] = 0
		}
		s.work += int64(2 * len(n.support))
		return
	}
	if step != 0 {
		vec.Axpy(n.reduced, -step, n.pivotRow)
	}
	clear(n.pivotRow)
	s.work += int64(len(n.id) / 4)
}
