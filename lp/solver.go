package lp

import (
	"math"

	"example.com/cutplan/lp/internal/lu"
)

// Solver holds a linear program and its current basis. It is not safe for
// concurrent use; separate solvers share nothing.
type Solver struct {
	// Row i is the equation a_i·x - slack_i = 0, so that rows and columns are
	// both variables with bounds. A variable keeps its number for life.
	vars          []variable
	columns, rows []int32 // the variable of each
	unused        []int32 // numbers of deleted variables
	changed       []int32 // variables whose working copy is out of date
	offZero       []int32 // includes every nonbasic variable whose value is not 0
	crossed       int     // variables whose lower bound exceeds their upper
	err           error   // the first bad argument

	basic    basics
	nonbasic nonbasics
	algebra  algebra
	duals    []float64 // scaled
	stale    staleness
	scaling  scaling
	run      run
	probe    probe
	scratch  scratch
	out      results

	objective float64
	status    Status
	random    uint64
	work      int64
}

// variable is a column or a row's slack. All numbers are scaled.
type variable struct {
	lower, upper, cost float64
	scale              float64 // the caller's value is scale times ours
	value              float64 // while nonbasic
	entries            []lu.Nonzero
	index              int32 // the caller's number for it
	position           int32 // in the basis, or -1
	slot               int32 // among the nonbasics, or -1
	state              State
	slack              bool
	changed, offZero   bool // whether it is in the list of that name
}

// staleness says what must be computed again before the next iteration.
type staleness uint8

const (
	staleMembers staleness = 1 << iota // the positions, which differ from the states
	staleFactors                       // the factorisation
	staleValues                        // the basic values
	staleDuals                         // the duals and reduced costs

	staleSolution = staleValues | staleDuals
	staleBasis    = staleMembers | staleFactors
	staleAll      = staleBasis | staleSolution
)

// scratch is storage that is reused between calls.
type scratch struct {
	vectors
	full, residual lu.Vector

	basic            basics
	lines            [][]lu.Nonzero
	line             []lu.Nonzero
	entering, vacant []int32
	members          []int32
	candidates       []candidate
	groups           []group
	marks            []bool
}

// vectors are the results of the solves in one iteration.
type vectors struct{ row, column, forward, backward, flips lu.Vector }

// New returns a solver with no rows and no columns.
func New() *Solver { return &Solver{} }

// Rows returns the number of rows.
func (s *Solver) Rows() int { return len(s.rows) }

// Columns returns the number of columns.
func (s *Solver) Columns() int { return len(s.columns) }

// Work returns the effort spent so far. It does not depend on the load of the
// machine, and a unit is about a nanosecond on a fast one.
func (s *Solver) Work() int64 { return s.work + s.algebra.total() }

// uniform returns a pseudo-random number in [1, 2), by Knuth's MMIX generator.
func (s *Solver) uniform() float64 {
	s.random = s.random*6364136223846793005 + 1442695040888963407
	return math.Float64frombits(0x3ff<<52 | s.random>>12)
}

// touch notes that a variable's working copy is out of date.
func (s *Solver) touch(id int32) {
	if v := &s.vars[id]; !v.changed {
		v.changed = true
		s.changed = append(s.changed, id)
	}
}

// setValue sets the value of a nonbasic variable.
func (s *Solver) setValue(id int32, x float64) {
	v := &s.vars[id]
	v.value = x
	if x != 0 && !v.offZero {
		v.offZero = true
		s.offZero = append(s.offZero, id)
	}
}

// rest returns the nonbasic state and value that suit v's bounds. It keeps the
// present state where it can.
func (v *variable) rest() (State, float64) {
	hasLower, hasUpper := !math.IsInf(v.lower, 0), !math.IsInf(v.upper, 0)
	switch {
	case hasUpper && (v.state == AtUpper || !hasLower):
		return AtUpper, v.upper
	case hasLower:
		return AtLower, v.lower
	}
	return Free, 0
}

// nearest returns the state for the bound that is closer to x.
func (v *variable) nearest(x float64) State {
	if v.upper-x < x-v.lower {
		return AtUpper
	}
	return AtLower
}
