package lp

import (
	"math"

	"example.com/cutplan/lp/internal/lu"
	"example.com/cutplan/lp/internal/vec"
)

// primal runs the primal simplex with steepest-edge pricing (Goldfarb and Reid)
// until the reduced costs are feasible.
func (s *Solver) primal(round int) outcome {
	if s.run.dualPivots > weightLife {
		s.resetPrimalWeights()
	}
	stalls := 0
	for pass := range s.turnLength() {
		if s.run.worn || pass == 0 {
			repairs := s.run.repairs
			if !s.refresh() {
				return halted
			}
			if s.run.repairs != repairs {
				return proceed
			}
		}
		slot := s.chooseEntering()
		switch {
		case slot < 0:
			return proceed
		case s.mustStop():
			return halted
		}
		switch s.primalStep(slot) {
		case stalled:
			if stalls++; stalls >= primalPatience && !s.run.boundsPerturbed && round < maxRounds/2 {
				s.perturbBounds()
			}
		case unblocked:
			if s.run.costsShifted { // the ray may owe its gain to the shifts
				return proceed
			}
			if s.algebra.updates() == 0 {
				s.setPrimalRay(slot)
				return noLimit
			}
			s.run.worn = true
			s.stale |= staleSolution
		case advanced, refused:
		}
	}
	return proceed
}

func (s *Solver) resetPrimalWeights() {
	s.run.dualPivots = 0
	for slot := range s.nonbasic.weight {
		s.nonbasic.weight[slot] = 1
	}
	s.work += int64(len(s.nonbasic.weight) / 4)
}

// chooseEntering returns the slot whose reduced cost is most wrong for its
// weight, or -1.
func (s *Solver) chooseEntering() int32 {
	n, tolerance := &s.nonbasic, s.dualTolerance()
	s.aimFree(n.reduced, -1)
	best, score := -1, 0.0
	for slot := 0; ; slot++ {
		if slot = vec.NextImproving(slot, n.reduced, n.direction, n.weight, tolerance, score); slot == len(n.id) {
			break
		}
		best, score = slot, n.reduced[slot]*n.reduced[slot]/n.weight[slot]*tieMargin
		s.work += 12
	}
	s.work += int64(10 + len(n.id)/6)
	return int32(best)
}

// primalStep moves the variable in a slot as far as it can go.
func (s *Solver) primalStep(slot int32) progress {
	b, n := &s.basic, &s.nonbasic
	column, direction := s.solveColumn(slot), n.direction[slot]
	norm := 1 + column.SquaredNorm()
	guess := n.weight[slot]
	if n.weight[slot] = norm; guess*weightError < norm {
		return refused
	}
	p, length := s.primalRatioTest(column, direction, pivotFloor(norm))
	if span := n.span[slot]; span <= length {
		if math.IsInf(span, 1) {
			return unblocked
		}
		column.AddTo(b.value, -s.flip(slot))
		s.run.iterations++
		return advanced
	}
	element := column.Value[p]
	if !s.pivotTrusted(lu.Dot(s.vars[n.id[slot]].entries, s.solveRow(p).Value), element) {
		if !s.run.worn {
			s.shiftCost(slot, 0) // set it aside for this turn
		}
		return refused
	}
	pv := pivot{position: p, slot: slot, step: direction * length, dualStep: n.reduced[slot] / element}
	if pv.state, pv.value = AtLower, b.lower[p]; element*direction < 0 {
		pv.state, pv.value = AtUpper, b.upper[p]
	}
	if length == 0 {
		pv.value = b.value[p] // it may be a little outside: the bound gives way
	}
	leave := &s.vars[b.id[p]]
	if pv.value != leave.lower && pv.value != leave.upper {
		s.touch(b.id[p])
	}
	arrived := s.run.penalized && b.cost[p] != leave.cost
	if arrived {
		pv.state = leave.nearest(pv.value)
	}
	s.run.worn, s.run.normsExact = s.algebra.pivotPrimal(p, &s.scratch.vectors), false
	s.updateEdges(pv)
	b.weight[p] = max(s.scratch.row.SquaredNorm()/(element*element), leastWeight)
	s.exchange(pv)
	if arrived {
		s.shiftCost(slot, n.reduced[slot]+leave.cost-n.cost[slot])
		n.cost[slot] = leave.cost
	}
	if s.run.boundsPerturbed {
		s.widen(p)
	}
	s.run.iterations++
	if length*math.Abs(element) <= s.primalTolerance() {
		return stalled
	}
	return advanced
}

// primalRatioTest returns the position that blocks a move along a column and the
// length of the move, which is infinite if none does. Of those that block within
// the tolerance, it takes the largest pivot (Harris).
func (s *Solver) primalRatioTest(column *lu.Vector, direction, least float64) (position int32, length float64) {
	b, tolerance := &s.basic, harris*s.primalTolerance()
	list, bound := s.scratch.candidates[:0], longestStep
	consider := func(p int32) {
		rate := direction * column.Value[p]
		room := b.value[p] - b.lower[p]
		if rate < 0 {
			rate, room = -rate, b.upper[p]-b.value[p]
		}
		if room <= bound*rate && rate > least {
			bound = min(bound, (max(room, 0)+tolerance)/rate)
			list = append(list, candidate{slot: p, rate: rate, room: room})
		}
	}
	if column.Full() {
		for p := 0; ; p++ {
			if p = vec.NextBlocking(p, column.Value, b.value, b.lower, b.upper, direction, least, bound); p == len(b.id) {
				break
			}
			consider(int32(p))
		}
	} else {
		for _, p := range column.Index {
			consider(p)
		}
	}
	s.scratch.candidates = list
	s.work += int64(min(4*len(column.Index), len(b.id)/3) + 12*len(list))
	position, length = -1, math.Inf(1)
	most := 0.0
	for _, c := range list {
		if c.rate > most && c.room <= bound*c.rate*(1+1e-15) {
			position, length, most = c.slot, max(c.room, 0)/c.rate, c.rate
		}
	}
	return position, length
}

// updateEdges follows a pivot in the reduced costs and in the pricing weights, the
// squared lengths of the edges. Edge j loses row[j]/pivot times the entering one.
func (s *Solver) updateEdges(pv pivot) {
	n, row, product := &s.nonbasic, &s.scratch.row, &s.scratch.backward
	scale, norm := 1/s.scratch.column.Value[pv.position], n.weight[pv.slot]
	if s.sparseProduct(row) {
		s.computePivotRow(row)
		for _, k := range n.support {
			overlap := lu.Dot(s.vars[n.id[k]].entries, product.Value)
			t := scale * n.pivotRow[k]
			n.weight[k] = vec.Edge(n.weight[k], t, overlap, norm, 1+t*t)
		}
		s.work += int64(15 * len(n.support))
		s.spendPivotRow(pv.dualStep)
	} else {
		for _, i := range row.Index {
			if product.Value[i] == 0 {
				product.Index = append(product.Index, i)
			}
		}
		n.pairs = vec.Resize(n.pairs, len(n.id))
		terms := vec.MultiplyPair(n.pairs, n.rows, product.Index, row.Value, product.Value)
		vec.SpendPairs(n.pairs, n.weight, n.reduced, scale, norm, pv.dualStep)
		s.work += int64(5*len(product.Index) + terms/2 + len(n.id)/2)
	}
	n.weight[pv.slot] = max(norm*scale*scale, 1)
}
