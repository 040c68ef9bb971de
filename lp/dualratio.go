package lp

import (
	"math"

	"example.com/cutplan/lp/internal/vec"
)

// candidate is a slot whose reduced cost reaches zero along the dual step.
type candidate struct {
	slot  int32
	rate  float64 // how fast: the size of its entry in the pivot row
	room  float64 // how far it is from zero
	slope float64 // how much of the violation a flip to its other bound removes
}

// group is a run of candidates whose breakpoints agree within the tolerance.
type group struct{ start, best int }

// dualRatioTest returns the slot to enter, or -1, and those to flip, for a
// leaving variable that is beyond its bound by miss. Pivots up to least count as zero.
//
// The dual objective is concave and piecewise linear in the step. Its slope
// starts at |miss| and drops at each breakpoint by what a flip of that variable
// achieves, so the step passes breakpoints while the slope stays positive. They
// are taken in groups as in Harris's test, and the largest pivot of the last
// group enters.
func (s *Solver) dualRatioTest(miss, least float64) (slot int32, flips []candidate) {
	slope, tolerance := math.Abs(miss), harris*s.dualTolerance()
	list := narrow(s.collectCandidates(miss, least, tolerance), slope, tolerance)
	groups, most := s.scratch.groups[:0], 0.0
	for start, enough := 0, s.primalTolerance(); slope > enough; {
		if start == len(list) {
			return -1, nil
		}
		rest := list[start:]
		size, drop := partition(rest, harrisBound(rest, tolerance))
		best := 0
		for k, c := range rest[:size] {
			if c.rate > rest[best].rate {
				best = k
			}
		}
		most = max(most, rest[best].rate)
		groups = append(groups, group{start, start + best})
		start, slope = start+size, slope-drop
		s.work += int64(20 + 4*len(rest))
	}
	s.scratch.groups = groups
	// A shorter step is better than a pivot far smaller than another on offer.
	for k := len(groups) - 1; k >= 0; k-- {
		if c := list[groups[k].best]; c.rate >= 0.1*min(most, 0.1) {
			return c.slot, list[:groups[k].start]
		}
	}
	return -1, nil
}

// collectCandidates lists the breakpoints, less most of those that lie beyond one
// that the step cannot pass.
func (s *Solver) collectCandidates(miss, least, tolerance float64) []candidate {
	n, sign := &s.nonbasic, math.Copysign(1, miss)
	s.aimFree(n.pivotRow, sign)
	list, bound := s.scratch.candidates[:0], longestStep
	consider := func(slot int32) {
		rate, room := sign*n.pivotRow[slot]*n.direction[slot], n.reduced[slot]*n.direction[slot]
		if rate <= least || room > bound*rate {
			return
		}
		c := candidate{slot, rate, room, rate * n.span[slot]}
		if c.slope >= sign*miss {
			bound = min(bound, (max(room, 0)+tolerance)/rate)
		}
		list = append(list, c)
	}
	if n.sparse {
		for _, slot := range n.support {
			consider(slot)
		}
		s.work += int64(5 * len(n.support))
	} else {
		for slot := 0; ; slot++ {
			if slot = vec.NextBreakpoint(slot, n.pivotRow, n.reduced, n.direction, sign, least, bound); slot == len(n.id) {
				break
			}
			consider(int32(slot))
		}
		s.work += int64(len(n.id) / 5)
	}
	s.scratch.candidates = list
	s.work += int64(10 * len(list))
	size, _ := partition(list, bound)
	return list[:size]
}

// narrow cuts a long list down to the breakpoints within a step that uses up the
// slope, found by trying ever longer steps.
func narrow(list []candidate, slope, tolerance float64) []candidate {
	if len(list) < 32 {
		return list
	}
	start := 0
	for step := 0.0; slope > 0 && start < len(list); {
		step = max(4*step, harrisBound(list[start:], tolerance))
		size, drop := partition(list[start:], step)
		start, slope = start+size, slope-drop
	}
	return list[:start]
}

// harrisBound returns the longest step that takes no reduced cost further than
// the tolerance past zero.
func harrisBound(list []candidate, tolerance float64) float64 {
	bound := math.Inf(1)
	for _, c := range list {
		if room := max(c.room, 0) + tolerance; room < bound*c.rate {
			bound = room / c.rate
		}
	}
	return bound
}

// partition moves the breakpoints within a step to the front, and returns their
// number and the slope that they take.
func partition(list []candidate, step float64) (size int, drop float64) {
	step *= 1 + 1e-15
	for k, c := range list {
		if !(c.room > step*c.rate) {
			list[k], list[size] = list[size], c
			size++
			drop += c.slope
		}
	}
	return size, drop
}
