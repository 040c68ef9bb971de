package lp

import (
	"math"

	"example.com/cutplan/lp/internal/lu"
	"example.com/cutplan/lp/internal/vec"
)

// dual runs the dual simplex with steepest-edge pricing (Forrest and Goldfarb)
// until the values are feasible.
func (s *Solver) dual(round int, useCutoff bool) outcome {
	useCutoff = !s.makeDualFeasible() && useCutoff
	if !s.refresh() {
		return halted
	}
	s.measureRows()
	stalls := 0
	for range s.turnLength() {
		if s.run.worn {
			if !s.refresh() {
				return halted
			}
			useCutoff = !s.makeDualFeasible() && useCutoff
			if s.stale != 0 && !s.refresh() {
				return halted
			}
			s.measureRows()
		}
		p := s.chooseLeaving()
		switch {
		case p < 0:
			return proceed
		case useCutoff && s.objective > s.run.cutoff && s.trueObjective() > s.run.cutoff:
			return aboveCutoff
		case s.mustStop():
			return halted
		}
		switch s.dualStep(p) {
		case stalled:
			if stalls++; stalls >= dualPatience && !s.run.costsPerturbed && round < maxRounds/2 {
				s.perturbCosts()
			}
		case unblocked:
			if result, sure := s.confirmInfeasible(p); sure {
				return result
			}
		case advanced, refused:
		}
	}
	return proceed
}

// progress is what one iteration achieved.
type progress uint8

const (
	advanced  progress = iota
	stalled            // it made a step of length zero
	unblocked          // the ratio test found no pivot
	refused            // it did not take the pivot
)

// chooseLeaving returns the position that is furthest outside its bounds for its
// weight, or -1.
func (s *Solver) chooseLeaving() int32 {
	b, tolerance := &s.basic, s.primalTolerance()
	best, score := -1, 0.0
	for p := 0; ; p++ {
		if p = vec.NextViolated(p, b.value, b.lower, b.upper, b.weight, tolerance, score); p == len(b.value) {
			break
		}
		miss := max(b.lower[p]-b.value[p], b.value[p]-b.upper[p])
		best, score = p, miss*miss/b.weight[p]*tieMargin
		s.work += 12
	}
	s.work += int64(10 + len(b.value)/5)
	return int32(best)
}

// violation returns the bound that position p violates, and its state there.
func (b *basics) violation(p int32) (float64, State) {
	if b.value[p] < b.lower[p] {
		return b.lower[p], AtLower
	}
	return b.upper[p], AtUpper
}

// dualStep takes position p out of the basis.
func (s *Solver) dualStep(p int32) progress {
	b, n := &s.basic, &s.nonbasic
	row := s.solveRow(p)
	guess := b.weight[p]
	b.weight[p] = max(row.SquaredNorm(), leastWeight)
	if guess*2*weightError < b.weight[p] && s.chooseLeaving() != p {
		return refused
	}
	bound, state := b.violation(p)
	s.computePivotRow(row)
	slot, flips := s.dualRatioTest(b.value[p]-bound, pivotFloor(b.weight[p]))
	if slot < 0 {
		s.spendPivotRow(0)
		return unblocked
	}
	column := s.solveColumn(slot)
	element := column.Value[p]
	if !s.pivotTrusted(n.pivotRow[slot], element) {
		s.spendPivotRow(0)
		if !s.run.worn {
			b.weight[p] *= 1e6 // try the other rows first
		}
		return refused
	}
	s.applyFlips(flips)
	result := advanced
	if d := n.reduced[slot] * n.direction[slot]; d <= s.dualTolerance() {
		if result = stalled; d < 0 {
			s.shiftCost(slot, 0)
		}
	}
	dualStep := n.reduced[slot] / n.pivotRow[slot]
	s.spendPivotRow(dualStep)
	s.exchange(pivot{position: p, slot: slot, state: state, value: bound, step: (b.value[p] - bound) / element, dualStep: dualStep})
	if s.run.iterations++; s.probe.active && s.run.iterations == s.run.limit {
		return result // the rest serves only later iterations
	}
	s.run.worn = s.algebra.pivotDual(p, &s.scratch.vectors)
	s.updateDualWeights(p)
	s.run.dualPivots++
	return result
}

func (s *Solver) applyFlips(flips []candidate) {
	if len(flips) == 0 {
		return
	}
	sum := &s.scratch.flips
	sum.Reset(len(s.rows))
	for _, c := range flips {
		sum.AddLine(s.flip(c.slot), s.vars[s.nonbasic.id[c.slot]].entries)
	}
	s.algebra.solve(sum)
	sum.AddTo(s.basic.value, -1)
	s.work += int64(30 * len(flips))
}

// measureRows makes the pricing weights exact, where that is cheap.
func (s *Solver) measureRows() {
	if s.algebra.explicit && !s.run.normsExact {
		s.algebra.inverse.Norms(s.basic.weight)
		s.run.normsExact = true
	}
}

// updateDualWeights follows the squared norms of the rows of the inverse through
// a pivot. Row i loses column[i]/column[p] times row p.
func (s *Solver) updateDualWeights(p int32) {
	column, products, weight := &s.scratch.column, &s.scratch.forward, s.basic.weight
	scale, norm := 1/column.Value[p], weight[p]
	if column.Full() {
		vec.UpdateEdges(weight, column.Value, products.Value, scale, norm, leastWeight)
	} else {
		for _, i := range column.Index {
			weight[i] = vec.Edge(weight[i], scale*column.Value[i], products.Value[i], norm, leastWeight)
		}
	}
	weight[p] = max(norm*scale*scale, leastWeight)
	s.work += int64(min(3*len(column.Index), len(weight)/2))
}

// confirmInfeasible decides whether position p, which no pivot can bring within
// its bounds, proves the program infeasible. If it is not sure, the iterations
// go on with better numbers.
func (s *Solver) confirmInfeasible(p int32) (result outcome, sure bool) {
	b, row := &s.basic, &s.scratch.row
	bound, _ := b.violation(p)
	miss := b.value[p] - bound
	if s.algebra.updates() > 0 && (math.Abs(miss) < clearViolation || !s.rowAccurate(p)) {
		s.run.worn = true
		s.stale |= staleSolution
		return proceed, false
	}
	if math.Abs(miss) < loosest/10 && s.loosen() {
		return proceed, false
	}
	s.setFarkasRay(row, math.Copysign(1, miss))
	return noPoint, true
}

// rowAccurate checks the last row of the inverse, and the value at its position p,
// against the matrix.
func (s *Solver) rowAccurate(p int32) bool {
	row, x := s.scratch.row.Value, 0.0
	for q, id := range s.basic.id {
		product := lu.Dot(s.vars[id].entries, row)
		if int32(q) == p {
			product--
		}
		if math.Abs(product) > residualLimit {
			return false
		}
	}
	for _, id := range s.offZero {
		if v := &s.vars[id]; v.state != Basic {
			x -= v.value * lu.Dot(v.entries, row)
		}
	}
	s.work += int64(10 * (len(row) + len(s.offZero)))
	return math.Abs(x-s.basic.value[p]) < loosest
}
