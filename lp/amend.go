package lp

import (
	"math"

	"example.com/cutplan/lp/internal/lu"
)

// An explicit inverse can follow small changes between solves, for much less than
// a new factorisation. Where it cannot, these functions mark the basis stale.

// amendable reports whether there is an explicit inverse to keep up.
func (s *Solver) amendable() bool { return s.algebra.explicit && s.stale&staleFactors == 0 }

// extendBasis gives the slack of a row that was just added a new position.
func (s *Solver) extendBasis(id int32, entries []Entry) {
	line := s.scratch.line[:0]
	for _, e := range entries {
		if v := &s.vars[s.columns[e.Index]]; v.position >= 0 && e.Value != 0 {
			line = append(line, lu.Nonzero{Index: v.position, Value: v.entries[len(v.entries)-1].Value})
		}
	}
	s.scratch.line = line
	if !s.amendable() || !s.algebra.inverse.Extend(line) {
		s.stale |= staleFactors
		return
	}
	b, p := &s.basic, len(s.basic.id)
	b.resize(p + 1)
	b.id[p], b.cost[p], b.weight[p], s.vars[id].position = id, 0, 1, int32(p)
	s.run.normsExact = false
}

// shrinkBasis gives up the positions of the slacks of the rows about to go.
func (s *Solver) shrinkBasis(drop []bool) {
	for i := len(drop) - 1; i >= 0; i-- {
		if !drop[i] {
			continue
		}
		v, b := &s.vars[s.rows[i]], &s.basic
		p, last := v.position, int32(len(b.id)-1)
		if !s.amendable() || p < 0 || last == 0 {
			s.stale = staleAll
			return
		}
		s.algebra.inverse.Remove(p, int32(i))
		if moved := &s.vars[b.id[last]]; moved.position == last {
			moved.position = p
		}
		b.id[p], b.value[p], b.cost[p] = b.id[last], b.value[last], b.cost[last]
		b.lower[p], b.upper[p], b.weight[p] = b.lower[last], b.upper[last], b.weight[last]
		b.resize(int(last))
		v.position, v.state, v.value = -1, AtLower, 0
	}
}

// amend pivots the variables that became basic into the positions that others
// left, and reports whether that was both cheap and stable.
func (s *Solver) amend() bool {
	b, a := &s.basic, &s.algebra
	entering, vacant := s.scratch.entering[:0], s.scratch.vacant[:0]
	for _, id := range s.listBasics() {
		if s.vars[id].position < 0 {
			entering = append(entering, id)
		}
	}
	for p, id := range b.id {
		if s.vars[id].position != int32(p) {
			vacant = append(vacant, int32(p))
		}
	}
	s.scratch.entering, s.scratch.vacant = entering, vacant
	if len(entering) != len(vacant) || int64(len(entering))*lu.PassWork(len(b.id)) > a.buildWork {
		return false
	}
	for _, id := range entering {
		v, column := &s.vars[id], &s.scratch.column
		a.column(v.entries, len(b.id), column)
		best := 0
		for k, p := range vacant {
			if math.Abs(column.Value[p]) > math.Abs(column.Value[vacant[best]]) {
				best = k
			}
		}
		p := vacant[best]
		if size := math.Abs(column.Value[p]); size < goodPivot || size*size < amendPivot*amendPivot*column.SquaredNorm() {
			return false
		}
		s.solveRow(p)
		s.run.worn = a.pivotDual(p, &s.scratch.vectors)
		b.id[p], b.lower[p], b.upper[p], b.cost[p], v.position = id, v.lower, v.upper, v.cost, p
		vacant[best], vacant = vacant[len(vacant)-1], vacant[:len(vacant)-1]
		s.run.dualPivots++
		s.run.normsExact = false
	}
	return true
}
