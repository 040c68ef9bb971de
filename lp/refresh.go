package lp

import (
	"example.com/cutplan/lp/internal/lu"
	"example.com/cutplan/lp/internal/vec"
)

// refresh computes from scratch whatever is stale or was only updated. The
// factorisation is kept as long as the results pass a residual check. It reports
// false if it was interrupted.
func (s *Solver) refresh() bool {
	if s.stale&staleMembers != 0 && (s.run.worn || !s.amendable() || !s.amend()) {
		s.stale |= staleFactors
	}
	s.stale &^= staleMembers
	for {
		if (s.stale&staleFactors != 0 || s.run.worn) && !s.factorize() {
			return false
		}
		s.run.worn = false
		accurate := s.stale&staleValues == 0 || s.computeValues()
		accurate = (s.stale&staleDuals == 0 || s.computeDuals()) && accurate
		if accurate || s.algebra.updates() == 0 {
			break
		}
		s.run.worn = true
	}
	s.stale = 0
	s.objective = s.workingObjective()
	return true
}

// computeValues solves for the basic values, with a step of iterative
// refinement if the residual calls for one, and reports whether it was small.
func (s *Solver) computeValues() bool {
	b, x, residual := &s.basic, &s.scratch.full, &s.scratch.residual
	x.Reset(len(s.rows))
	kept := s.offZero[:0]
	for _, id := range s.offZero {
		v := &s.vars[id]
		if v.offZero = v.state != Basic && v.value != 0; v.offZero {
			kept = append(kept, id)
			s.subtract(x.Value, v.value, v.entries)
		}
	}
	s.offZero = kept
	x.Reindex()
	residual.Set(x)
	s.algebra.solve(x)
	copy(b.value, x.Value)
	for _, p := range x.Index {
		s.subtract(residual.Value, b.value[p], s.vars[b.id[p]].entries)
	}
	size, miss := vec.Largest(b.value), vec.Largest(residual.Value)
	if residual.Reindex(); miss > refineAbove {
		s.algebra.solve(residual)
		residual.AddTo(b.value, 1)
	}
	s.run.valueSize = size
	s.work += int64(6 * len(s.rows))
	return miss <= residualLimit*(1+size)
}

func (s *Solver) subtract(from []float64, times float64, line []lu.Nonzero) {
	for _, e := range line {
		from[e.Index] -= times * e.Value
	}
	s.work += int64(8 + len(line))
}

// computeDuals is computeValues for the duals and the reduced costs.
func (s *Solver) computeDuals() bool {
	b, n, y, residual := &s.basic, &s.nonbasic, &s.scratch.full, &s.scratch.residual
	// Solves drop entries below a fixed size, so small costs are scaled up for them.
	unit, m := powerOfTwo(s.scaling.costUnit()), len(s.rows)
	y.Reset(m)
	vec.Axpy(y.Value, 1/unit, b.cost)
	y.Reindex()
	s.algebra.solveTransposed(y)
	residual.Reset(m)
	for p, id := range b.id {
		residual.Value[p] = b.cost[p]/unit - lu.Dot(s.vars[id].entries, y.Value)
	}
	size, miss := vec.Largest(y.Value), vec.Largest(residual.Value)
	if residual.Reindex(); miss > refineAbove {
		s.algebra.solveTransposed(residual)
		residual.AddTo(y.Value, 1)
		y.Reindex()
	}
	clear(s.duals)
	for _, i := range y.Index {
		s.duals[i] = unit * y.Value[i]
		y.Value[i] = -s.duals[i]
	}
	copy(n.reduced, n.cost)
	s.multiply(n.reduced, y)
	s.run.dualSize = unit * size
	s.work += int64(15*m + len(n.id)/8)
	return miss <= residualLimit*(1+size)
}

// workingObjective returns the objective under the working costs.
func (s *Solver) workingObjective() float64 {
	sum := vec.Dot(s.basic.cost, s.basic.value)
	for _, id := range s.offZero {
		switch v := &s.vars[id]; {
		case v.slot >= 0:
			sum += s.nonbasic.cost[v.slot] * v.value
		case v.state != Basic:
			sum += v.cost * v.value
		}
	}
	s.work += int64(3 * len(s.offZero))
	return sum
}

// trueObjective returns the objective under the caller's costs.
func (s *Solver) trueObjective() float64 {
	sum := 0.0
	for p, id := range s.basic.id {
		sum += s.vars[id].cost * s.basic.value[p]
	}
	for _, id := range s.offZero {
		if v := &s.vars[id]; v.state != Basic {
			sum += v.cost * v.value
		}
	}
	s.work += int64(2 * (len(s.rows) + len(s.offZero)))
	return sum
}

func (s *Solver) primalTolerance() float64 {
	return max(s.run.tolerance, min(noise*s.run.valueSize, loosest))
}

func (s *Solver) dualTolerance() float64 {
	return max(s.run.tolerance*s.scaling.costUnit(), noise*s.run.dualSize)
}
