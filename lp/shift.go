package lp

import (
	"math"

	"example.com/cutplan/lp/internal/vec"
)

// shiftCost changes the working cost of a slot to give it a reduced cost.
func (s *Solver) shiftCost(slot int32, reduced float64) {
	n := &s.nonbasic
	n.cost[slot] += reduced - n.reduced[slot]
	n.reduced[slot] = reduced
	s.run.costsShifted = true
}

// costShift returns the size of a perturbation for a cost.
func (s *Solver) costShift(cost float64) float64 {
	return costPerturbation*(s.scaling.costUnit()+math.Abs(cost)) + 100*s.dualTolerance()
}

// makeDualFeasible gives each reduced cost the right sign, by a move to the other
// bound if there is one, and else by a shift of the cost. It reports whether it
// made a shift that matters.
func (s *Solver) makeDualFeasible() (shifted bool) {
	n, tolerance := &s.nonbasic, s.dualTolerance()
	s.aimFree(n.reduced, -1)
	for k, d := range n.reduced {
		if d*n.direction[k] >= -tolerance {
			continue
		}
		switch slot := int32(k); {
		case n.span[slot] < farBound:
			s.flip(slot)
		case s.vars[n.id[slot]].state == Free:
			s.shiftCost(slot, 0)
			shifted = true
		default:
			s.shiftCost(slot, n.direction[slot]*s.costShift(n.cost[slot])*s.uniform())
			shifted = true
		}
	}
	s.work += int64(len(n.id) / 2)
	return shifted
}

// perturbCosts moves each nonbasic cost a little further from entering, which
// breaks the ties in the dual ratio test.
func (s *Solver) perturbCosts() {
	n, base := &s.nonbasic, s.costShift(0)
	s.aimFree(n.reduced, -1)
	for _, slot := range n.free {
		n.direction[slot] = 0
	}
	for slot, direction := range n.direction {
		shift := direction * (base + costPerturbation*math.Abs(n.cost[slot])) * s.uniform()
		n.cost[slot] += shift
		n.reduced[slot] += shift
	}
	s.run.costsShifted, s.run.costsPerturbed = true, true
	s.objective = s.workingObjective()
	s.work += int64(3 * len(n.id) / 2)
}

// perturbBounds widens the bounds of the basic variables, which breaks the ties
// in the primal ratio test.
func (s *Solver) perturbBounds() {
	for p := range s.basic.id {
		s.widen(int32(p))
	}
	s.run.boundsShifted, s.run.boundsPerturbed = true, true
	s.work += int64(5 * len(s.rows))
}

// widen moves the bounds at a position away from a value that is close to them.
// A fixed variable is better off leaving the basis, never to return.
func (s *Solver) widen(p int32) {
	b := &s.basic
	if b.lower[p] == b.upper[p] {
		return
	}
	x := b.value[p]
	shift := boundPerturbation*(1+math.Abs(x)) + 100*s.primalTolerance()
	if x-b.lower[p] < shift {
		b.lower[p] = min(x, b.lower[p]) - shift*s.uniform()
	}
	if b.upper[p]-x < shift {
		b.upper[p] = max(x, b.upper[p]) + shift*s.uniform()
	}
}

// removeShifts restores the caller's costs and bounds.
func (s *Solver) removeShifts() {
	r, b, n := &s.run, &s.basic, &s.nonbasic
	if r.costsShifted {
		copy(n.cost, n.trueCost)
		for p, id := range b.id {
			b.cost[p] = s.vars[id].cost
		}
		s.stale |= staleDuals
		s.work += int64(2*len(b.id) + len(n.id)/8)
	}
	if r.boundsShifted {
		for p, id := range b.id {
			b.lower[p], b.upper[p] = s.vars[id].lower, s.vars[id].upper
		}
		s.work += int64(2 * len(b.id))
	}
	r.penalized = false
	r.costsShifted, r.costsPerturbed, r.boundsShifted, r.boundsPerturbed = false, false, false, false
	s.synchronize() // puts the variables that left at a shifted bound back on the true one
}

// penalize makes the basis feasible for the primal simplex: each violated bound
// becomes the variable's opposite bound, with a cost that drives it there.
func (s *Solver) penalize() {
	b, tolerance := &s.basic, s.primalTolerance()
	penalty := phaseOneWeight * (s.scaling.costUnit() + max(vec.Largest(b.cost), vec.Largest(s.nonbasic.cost)))
	for p, x := range b.value {
		switch {
		case x < b.lower[p]-tolerance:
			b.lower[p], b.upper[p], b.cost[p] = math.Inf(-1), b.lower[p], b.cost[p]-penalty
		case x > b.upper[p]+tolerance:
			b.lower[p], b.upper[p], b.cost[p] = b.upper[p], math.Inf(1), b.cost[p]+penalty
		}
	}
	s.run.costsShifted, s.run.boundsShifted, s.run.penalized = true, true, true
	s.stale |= staleDuals
}
