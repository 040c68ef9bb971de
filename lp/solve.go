package lp

import (
	"context"
	"math"
	"runtime"
	"slices"

	"example.com/cutplan/lp/internal/vec"
)

// run is the state of one solve.
type run struct {
	ctx        context.Context
	done       <-chan struct{} // the context's
	cancelled  bool
	nextPoll   int64
	iterations int
	limit      int
	cutoff     float64
	tolerance  float64
	repairs    int  // singular bases met
	penalized  bool // whether some basic variables are driven to their bounds by a cost
	worn       bool // whether the factorisation should be renewed

	costsShifted, costsPerturbed   bool
	boundsShifted, boundsPerturbed bool

	normsExact bool // whether the dual pricing weights match the explicit inverse
	dualPivots int  // since the primal pricing weights were last followed

	valueSize, dualSize float64 // the largest basic value and dual
}

// outcome is how a turn of the primal or the dual simplex ended.
type outcome uint8

const (
	proceed     outcome = iota // nothing is decided: look at the basis again
	halted                     // by the limit or the context
	noPoint                    // the program is infeasible
	noLimit                    // an improving ray exists
	aboveCutoff                // the dual objective passed the cutoff
)

// Solve optimises from the current basis: by the primal simplex if that is
// feasible, and otherwise, as a rule, by the dual simplex first.
//
// With an error the status is Stopped. The error is the context's, or
// [ErrNumerical], or wraps [ErrInvalid]. Reaching the iteration limit is not an
// error. After a stop, another call continues the work.
func (s *Solver) Solve(ctx context.Context, settings Settings) (Status, error) {
	s.status, s.out.ray = Stopped, s.out.ray[:0]
	if s.err != nil {
		return Stopped, s.err
	}
	if err := ctx.Err(); err != nil {
		return Stopped, err
	}
	if s.crossed > 0 {
		s.out.ray = append(s.out.ray, make([]float64, len(s.rows))...)
		s.status = Infeasible
		return Infeasible, nil
	}
	s.begin(ctx, settings)
	if !settings.KeepScale || !s.scaling.done {
		s.scale()
	}
	status, ok := s.optimize()
	if !ok { // once more, from the basis of all rows
		s.restart()
		status, ok = s.optimize()
	}
	switch {
	case !ok:
		s.restart()
		return Stopped, ErrNumerical
	case status == Stopped && s.run.cancelled:
		return Stopped, ctx.Err()
	}
	s.status = status
	return status, nil
}

// restart returns to the basis of all rows, and trusts nothing computed before.
func (s *Solver) restart() {
	s.SetBasis(Basis{})
	s.stale = staleAll
	clear(s.duals)
	s.resetPrimalWeights()
}

func (s *Solver) begin(ctx context.Context, settings Settings) {
	r := &s.run
	r.ctx, r.done, r.cancelled, r.nextPoll = ctx, ctx.Done(), false, s.Work()+pollWork
	r.iterations, r.limit, r.cutoff = 0, math.MaxInt, math.Inf(1)
	if settings.IterationLimit > 0 {
		r.limit = settings.IterationLimit
	}
	if settings.UseCutoff {
		r.cutoff = settings.Cutoff
	}
	s.work += 100
}

// optimize alternates the two methods until the basis is feasible for both.
// Each may shift the data that it keeps feasible, costs for the dual and bounds
// for the primal, and the other cleans up when the shifts are removed. So the
// dual simplex on shifted costs is also the primal's first phase.
func (s *Solver) optimize() (status Status, ok bool) {
	s.run.tolerance, s.run.repairs = feasibility, 0
	if !s.load() {
		return Stopped, true
	}
	result := proceed
	for round := 1; round <= maxRounds; round++ {
		if !s.refresh() {
			return Stopped, true
		}
		if sum := s.objective + s.run.dualSize; math.IsNaN(sum) || math.IsInf(sum, 0) {
			break
		}
		feasible := s.primalFeasible()
		switch {
		case result == halted:
			return Stopped, true
		case result == noPoint:
			return Infeasible, true
		case result == noLimit && feasible:
			return Unbounded, true
		case feasible && s.dualFeasible():
			return Optimal, true
		case result == aboveCutoff && s.objective > s.run.cutoff && s.dualFeasible():
			return CutOff, true
		case feasible:
			result = s.primal(round)
		case round == 1 && s.wideAndCold():
			s.penalize()
			result = s.primal(round)
		default:
			result = s.dual(round, result != aboveCutoff)
		}
		s.removeShifts()
		if round%6 == 0 {
			s.loosen()
		}
	}
	return Stopped, false
}

// wideAndCold reports whether a large program with far more columns than rows is
// at the basis of all rows. The primal simplex then needs several times fewer
// iterations than the dual.
func (s *Solver) wideAndCold() bool {
	if m := len(s.rows); m < 200 || len(s.nonbasic.id) < 5*m {
		return false
	}
	return !slices.ContainsFunc(s.basic.id, func(id int32) bool { return !s.vars[id].slack })
}

// primalFeasible and dualFeasible are pricing with a score of zero. Any finite
// numbers then serve as weights, and the real ones might have overflowed.
func (s *Solver) primalFeasible() bool {
	b := &s.basic
	s.work += int64(10 + len(b.id)/4)
	return vec.NextViolated(0, b.value, b.lower, b.upper, b.cost, s.primalTolerance(), 0) == len(b.id)
}

func (s *Solver) dualFeasible() bool {
	n := &s.nonbasic
	s.aimFree(n.reduced, -1)
	s.work += int64(10 + len(n.id)/4)
	return vec.NextImproving(0, n.reduced, n.direction, n.trueCost, s.dualTolerance(), 0) == len(n.id)
}

// loosen relaxes the tolerance, and reports whether there was room to.
func (s *Solver) loosen() bool {
	if s.run.tolerance > loosest/2 {
		return false
	}
	s.run.tolerance *= 10
	return true
}

// interrupted reports whether the context is done.
func (s *Solver) interrupted() bool {
	if runtime.GOARCH == "wasm" {
		runtime.Gosched() // nothing else lets the context's timer run there
		if s.run.ctx != nil {
			_ = s.run.ctx.Err() // which is when a search's context lets the host's events run
		}
	}
	select {
	case <-s.run.done:
		s.run.cancelled = true
	default:
	}
	return s.run.cancelled
}

// mustStop reports whether the iterations must end here.
func (s *Solver) mustStop() bool {
	if work := s.Work(); work >= s.run.nextPoll {
		s.run.nextPoll = work + pollWork
		s.interrupted()
	}
	return s.run.cancelled || s.run.iterations >= s.run.limit
}

// turnLength is the number of passes after which a method is taken to be
// cycling, and starts again with other shifts.
func (s *Solver) turnLength() int { return 1000 + 20*len(s.rows) + 2*len(s.columns) }

// pivotFloor returns the size up to which an entry is taken for rounding error, in
// a row or column of the tableau with the given squared norm.
func pivotFloor(norm float64) float64 { return max(leastPivot, pivotNoise*math.Sqrt(norm)) }

// pivotTrusted reports whether a pivot, computed along its row and along its
// column, is fit to use. If not, it asks for a new factorisation.
func (s *Solver) pivotTrusted(inRow, inColumn float64) bool {
	size := math.Abs(inColumn)
	miss := math.Abs(inRow - inColumn)
	if s.algebra.updates() == 0 || s.probe.active {
		return miss < freshAgreement*size
	}
	if miss <= pivotAgreement*size && size >= goodPivot {
		return true
	}
	s.run.worn = true
	s.stale |= staleSolution
	return false
}
