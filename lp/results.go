package lp

import (
	"example.com/cutplan/lp/internal/lu"
	"example.com/cutplan/lp/internal/vec"
)

// results is the storage for the slices that the solver hands out.
type results struct {
	values, activities, duals, reduced, ray []float64
}

// Objective returns c·x for the basis at which the last solve ended. After
// CutOff that is the dual objective, a lower bound. So it is after a stop in the
// dual simplex, if only bounds changed or rows were added since the last optimum.
func (s *Solver) Objective() float64 { return s.objective }

// Values returns the value of each column after a solve. Like the other results,
// the slice belongs to the solver and is valid until the next change or solve.
func (s *Solver) Values() []float64 {
	s.out.values = s.gather(s.out.values, len(s.columns), false)
	return s.out.values
}

// Activities returns Ax, the value of each row.
func (s *Solver) Activities() []float64 {
	s.out.activities = s.gather(s.out.activities, len(s.rows), true)
	return s.out.activities
}

func (s *Solver) gather(dst []float64, size int, slack bool) []float64 {
	dst = vec.Zeros(dst, size)
	for _, id := range s.offZero {
		if v := &s.vars[id]; v.slack == slack && v.index >= 0 {
			dst[v.index] = v.value * v.scale
		}
	}
	for p, id := range s.basic.id {
		if v := &s.vars[id]; v.slack == slack && v.position == int32(p) {
			dst[v.index] = s.basic.value[p] * v.scale
		}
	}
	s.work += int64(size/8 + 3*(len(s.offZero)+len(s.rows)))
	return dst
}

// Duals returns the multiplier y of each row. At an optimum, it is at least 0 for
// a row on its lower bound and at most 0 for a row on its upper bound.
func (s *Solver) Duals() []float64 {
	s.out.duals = vec.Resize(s.out.duals, len(s.rows))
	for i, y := range s.duals {
		s.out.duals[i] = y * s.scaling.rows[i]
	}
	s.work += int64(len(s.rows))
	return s.out.duals
}

// ReducedCosts returns c - y·A for each column.
func (s *Solver) ReducedCosts() []float64 {
	s.out.reduced = vec.Zeros(s.out.reduced, len(s.columns))
	for j, id := range s.columns {
		switch v := &s.vars[id]; {
		case v.state == Basic:
		case v.slot >= 0:
			s.out.reduced[j] = s.nonbasic.reduced[v.slot] / v.scale
		default:
			s.out.reduced[j] = (v.cost - lu.Dot(v.entries, s.duals)) / v.scale
			s.work += int64(5 + len(v.entries))
		}
	}
	s.work += int64(3 * len(s.columns))
	return s.out.reduced
}

// Ray returns the proof behind the last status, or nil if it needs none.
//
// After Infeasible it is a multiplier y for each row, with the signs of Duals: a
// direction in which the dual objective grows without end. The least that y·r
// can be, with r within the row bounds, exceeds the most that y·Ax can be, with x
// within the column bounds. So a new column helps only if y·a > 0. If some lower
// bound exceeds its upper bound, the ray is zero.
//
// After Unbounded it is a direction for the columns that stays feasible and
// lowers the objective.
func (s *Solver) Ray() []float64 {
	if s.status != Infeasible && s.status != Unbounded {
		return nil
	}
	return s.out.ray
}

func (s *Solver) setFarkasRay(row *lu.Vector, sign float64) {
	s.out.ray = vec.Zeros(s.out.ray, len(s.rows))
	for _, i := range row.Index {
		s.out.ray[i] = sign * row.Value[i] * s.scaling.rows[i]
	}
	normalize(s.out.ray)
}

// normalize scales a ray, exactly, so that its largest entry is near 1.
func normalize(ray []float64) {
	factor := powerOfTwo(1 / vec.Largest(ray))
	for k := range ray {
		ray[k] *= factor
	}
}

func (s *Solver) setPrimalRay(slot int32) {
	s.out.ray = vec.Zeros(s.out.ray, len(s.columns))
	direction, column := s.nonbasic.direction[slot], &s.scratch.column
	if v := &s.vars[s.nonbasic.id[slot]]; !v.slack {
		s.out.ray[v.index] = direction * v.scale
	}
	for _, p := range column.Index {
		if v := &s.vars[s.basic.id[p]]; !v.slack {
			s.out.ray[v.index] = -direction * column.Value[p] * v.scale
		}
	}
	normalize(s.out.ray)
}

// Multipliers stores in dst the row of the inverse basis that belongs to basic
// column j: a multiplier for each row, such that dst·A is 1 in column j and 0 in
// the other basic columns, and dst is 0 on the basic rows. It reports false if j
// is not basic, dst is shorter than Rows, or the basis changed since the last solve.
func (s *Solver) Multipliers(j int, dst []float64) bool {
	if j < 0 || j >= len(s.columns) || len(dst) < len(s.rows) || s.stale&staleBasis != 0 {
		return false
	}
	v := &s.vars[s.columns[j]]
	if v.state != Basic {
		return false
	}
	row := s.solveRow(v.position)
	clear(dst[:len(s.rows)])
	for _, i := range row.Index {
		dst[i] = row.Value[i] * s.scaling.rows[i] * v.scale
	}
	return true
}
