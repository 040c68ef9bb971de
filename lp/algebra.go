package lp

import "example.com/cutplan/lp/internal/lu"

const (
	// maxExplicit keeps the making of an inverse, which is not interrupted, short.
	maxExplicit = 600
	// solvesPerIteration is what an iteration costs with the factors, in units of
	// their SolveWork.
	solvesPerIteration = 2.5
	// inverseLife is how many updates even the smallest inverse may have.
	inverseLife = 200
)

// algebra solves with the basis, by its factors or by its explicit inverse.
type algebra struct {
	factor     lu.Factor
	inverse    lu.Inverse
	explicit   bool  // whether the inverse is the one in use
	sparseOnly bool  // lets tests reach the factors with small programs
	buildWork  int64 // what the inverse cost to make
}

func (a *algebra) total() int64 { return a.factor.Work + a.inverse.Work }

// updates returns the number of pivots since the last factorisation.
func (a *algebra) updates() int {
	if a.explicit {
		return a.inverse.Updates()
	}
	return a.factor.Updates()
}

// choose decides, after a factorisation of m rows, which form to use.
func (a *algebra) choose(m int) {
	cheaper := float64(lu.PassWork(m)) < solvesPerIteration*float64(a.factor.SolveWork())
	if a.explicit = cheaper && m > 0 && m <= maxExplicit && !a.sparseOnly; a.explicit {
		before := a.inverse.Work
		a.inverse.Build(&a.factor)
		a.buildWork = a.factor.BuildWork() + a.inverse.Work - before
	}
}

// column sets v to B⁻¹ times a column that may enter the basis next.
func (a *algebra) column(line []lu.Nonzero, m int, v *lu.Vector) {
	if a.explicit {
		a.inverse.Column(line, v)
		return
	}
	v.Reset(m)
	v.AddLine(1, line)
	a.factor.SolveEntering(v)
}

// row sets v to row p of B⁻¹.
func (a *algebra) row(p int32, m int, v *lu.Vector) {
	if a.explicit {
		a.inverse.Row(p, v)
		return
	}
	v.Reset(m)
	v.Add(p, 1)
	a.solveTransposed(v)
}

// solve replaces v with B⁻¹v.
func (a *algebra) solve(v *lu.Vector) {
	if a.explicit {
		a.inverse.Solve(v)
		return
	}
	a.factor.Solve(v)
}

// solveTransposed replaces v with B⁻ᵀv.
func (a *algebra) solveTransposed(v *lu.Vector) {
	if a.explicit {
		a.inverse.SolveTransposed(v)
		return
	}
	a.factor.SolveTransposed(v)
}

// pivotDual follows a pivot at position p, sets v.forward to the old B⁻¹ times
// v.row, and reports whether a new factorisation is due.
func (a *algebra) pivotDual(p int32, v *vectors) (worn bool) {
	if a.explicit {
		a.inverse.UpdateWithRow(p, &v.column, &v.row, &v.forward)
		return a.inverseWorn(len(v.row.Value))
	}
	v.forward.Set(&v.row)
	a.solve(&v.forward)
	return !a.factor.Update(p, &v.column) || a.factor.Worn()
}

// pivotPrimal is pivotDual, but sets v.backward to v.column times the old B⁻¹.
func (a *algebra) pivotPrimal(p int32, v *vectors) (worn bool) {
	if a.explicit {
		a.inverse.UpdateWithColumn(p, &v.column, &v.row, &v.backward)
		return a.inverseWorn(len(v.row.Value))
	}
	v.backward.Set(&v.column)
	a.factor.SolveTransposed(&v.backward)
	return !a.factor.Update(p, &v.column) || a.factor.Worn()
}

// inverseWorn lets rounding errors gather only so long. They fill the zeros of the
// inverse, and the factors may have become the better form.
func (a *algebra) inverseWorn(m int) bool { return a.inverse.Updates() > inverseLife+2*m }

// beginTrial starts a run of dual pivots that endTrial undoes.
func (a *algebra) beginTrial() {
	if a.explicit {
		a.inverse.Begin()
	} else {
		a.factor.Begin()
	}
}

func (a *algebra) endTrial() {
	if a.explicit {
		a.inverse.End()
	} else {
		a.factor.End()
	}
}

// solveColumn computes the column of the tableau for a slot.
func (s *Solver) solveColumn(slot int32) *lu.Vector {
	s.algebra.column(s.vars[s.nonbasic.id[slot]].entries, len(s.rows), &s.scratch.column)
	return &s.scratch.column
}

// solveRow computes row p of the inverse basis.
func (s *Solver) solveRow(p int32) *lu.Vector {
	s.algebra.row(p, len(s.rows), &s.scratch.row)
	return &s.scratch.row
}
