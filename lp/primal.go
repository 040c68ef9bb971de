package lp

import (
	"math"

	"example.com/cutplan/lp/internal/lu"
)

// primal runs the primal simplex with Harris's devex pricing until the reduced
// costs are feasible.
func (s *Solver) primal(round int) outcome {
	s.resetPrimalWeights()
	stalls := 0
	for range s.turnLength() {
		if s.run.worn {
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
			if s.factor.Updates() == 0 {
				s.setPrimalRay(slot)
				return noLimit
			}
			s.run.worn = true
			s.stale |= staleValues | staleDuals
		case advanced, refused:
		}
	}
	return proceed
}

func (s *Solver) resetPrimalWeights() {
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
	direction, weight := n.direction[:len(n.reduced)], n.weight[:len(n.reduced)]
	best, score := -1, 0.0
	for slot, d := range n.reduced {
		d *= direction[slot]
		if -d*math.Abs(d) > score*weight[slot] && d < -tolerance {
			best, score = slot, d*d/weight[slot]
		}
	}
	s.work += int64(10 + len(weight))
	return int32(best)
}

// primalStep moves the variable in a slot as far as it can go.
func (s *Solver) primalStep(slot int32) progress {
	b, n := &s.basic, &s.nonbasic
	column, direction := s.solveColumn(slot), n.direction[slot]
	p, length := s.primalRatioTest(column, direction)
	if span := n.span[slot]; span <= length {
		if math.IsInf(span, 1) {
			return unblocked
		}
		column.AddTo(b.value, -s.flip(slot))
		s.run.iterations++
		return advanced
	}
	element := column.Value[p]
	s.computePivotRow(s.solveRow(p))
	if !s.pivotTrusted(n.pivotRow[slot], element) {
		s.spendPivotRow(0)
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
	s.updatePrimalWeights(slot, element)
	b.weight[p] = max(s.scratch.row.SquaredNorm()/(element*element), leastWeight)
	s.exchange(pv)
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
func (s *Solver) primalRatioTest(column *lu.Vector, direction float64) (position int32, length float64) {
	b, tolerance := &s.basic, harris*s.primalTolerance()
	list, bound := s.scratch.candidates[:0], math.MaxFloat64
	for _, p := range column.Index {
		rate := direction * column.Value[p]
		room := b.value[p] - b.lower[p]
		if rate < 0 {
			rate, room = -rate, b.upper[p]-b.value[p]
		}
		if room <= bound*rate && rate > leastPivot && room <= math.MaxFloat64 {
			bound = min(bound, (max(room, 0)+tolerance)/rate)
			list = append(list, candidate{slot: p, rate: rate, room: room})
		}
	}
	s.scratch.candidates = list
	s.work += int64(4*len(column.Index) + 8*len(list))
	position, length = -1, math.Inf(1)
	most := 0.0
	for _, c := range list {
		if c.rate > most && c.room <= bound*c.rate*(1+1e-15) {
			position, length, most = c.slot, max(c.room, 0)/c.rate, c.rate
		}
	}
	return position, length
}

func (s *Solver) updatePrimalWeights(slot int32, element float64) {
	n := &s.nonbasic
	scale := n.weight[slot] / (element * element)
	if n.sparse {
		for _, k := range n.support {
			n.weight[k] = max(n.weight[k], scale*n.pivotRow[k]*n.pivotRow[k])
		}
		s.work += int64(2 * len(n.support))
	} else {
		weight := n.weight[:len(n.pivotRow)]
		for k, a := range n.pivotRow {
			weight[k] = math.Float64frombits(max(math.Float64bits(weight[k]), math.Float64bits(scale*a*a)))
		}
		s.work += int64(len(weight) / 2)
	}
	if n.weight[slot] = max(scale, 1); scale > 1e8 {
		s.resetPrimalWeights()
	}
}
