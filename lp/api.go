// Package lp solves linear programs with a bounded revised simplex method,
// primal and dual:
//
//	minimise c·x  subject to  rowLower ≤ Ax ≤ rowUpper,  lower ≤ x ≤ upper.
//
// It is built for column generation and branching. Rows and columns come and
// go, bounds and costs change, and each [Solver.Solve] continues from the last
// basis and its factorisation. A missing bound is an infinity from [math.Inf].
//
// No method panics on its arguments. The first bad one is remembered, and Solve
// returns it from then on. The same calls give the same results on the same
// processor: nothing depends on a clock or on map order. Arithmetic is floating
// point, and answers hold to about 1e-9 after scaling. Where rounding errors do
// not allow that, the tolerance is relaxed in steps, to 1e-6 at the most.
package lp

import "errors"

var (
	// ErrInvalid is wrapped by the error for a bad argument, such as a NaN, a finite
	// number beyond ±1e50, an index out of range or a repeated index.
	ErrInvalid = errors.New("lp: invalid argument")
	// ErrNumerical means that rounding errors kept Solve from an answer. The
	// solver stays usable, and starts next time from the basis of all rows.
	ErrNumerical = errors.New("lp: numerical failure")
)

// Entry is one coefficient of a row or a column.
type Entry struct {
	Index int
	Value float64
}

// Settings limit one call of Solve. The zero value sets no limit.
type Settings struct {
	// IterationLimit is the most simplex iterations to make; 0 is no limit.
	IterationLimit int
	// With UseCutoff, the dual simplex may stop with CutOff once the optimum is
	// known to lie above Cutoff.
	Cutoff    float64
	UseCutoff bool
	// KeepScale scales only new rows and columns once the program has been solved,
	// and never all of it again. Rows with entries of very different sizes, such as
	// cutting planes, otherwise shift what the tolerances mean for the others.
	KeepScale bool
}

// Status is the outcome of a solve.
type Status uint8

// The outcomes of a solve.
const (
	Stopped    Status = iota // by the iteration limit, the context or an error
	Optimal                  // the values and the duals are both feasible
	Infeasible               // no point is feasible; see Solver.Ray
	Unbounded                // the objective falls without end; see Solver.Ray
	CutOff                   // the optimum, if there is one, is above Settings.Cutoff
)

// String returns the status in lower case.
func (s Status) String() string {
	switch s {
	case Stopped:
		return "stopped"
	case Optimal:
		return "optimal"
	case Infeasible:
		return "infeasible"
	case Unbounded:
		return "unbounded"
	case CutOff:
		return "cut off"
	}
	return "invalid status"
}

// State is the place of a column, or of a row's activity, in a basis.
type State uint8

// The places in a basis.
const (
	Basic   State = iota
	AtLower       // nonbasic at its lower bound
	AtUpper       // nonbasic at its upper bound
	Free          // nonbasic at zero, with no bounds
)

// Basis holds the state of every column and row.
type Basis struct {
	Columns, Rows []State
}

// Change gives new bounds to one column, or to one row if Row is set.
type Change struct {
	Row          bool
	Index        int
	Lower, Upper float64
}
