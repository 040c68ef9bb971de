package suite

import (
	"fmt"
	"math"

	"example.com/cutplan/bnp/cutting"
)

// Unbounded is the status of a linear program with no finite optimum.
const Unbounded cutting.Status = "unbounded"

// Answer is what a solver claims. A nil number was not given.
type Answer struct {
	Status    cutting.Status `json:"status"`
	Objective *float64       `json:"objective"`
	Bound     *float64       `json:"bound"`
}

// Proven reports whether the answer settles its case.
func (a Answer) Proven() bool {
	return a.Status == cutting.Optimal || a.Status == cutting.Infeasible || a.Status == Unbounded
}

// Known is what a correct answer must agree with. The zero value allows any.
type Known struct {
	// Status is Feasible if there is an optimum, Infeasible, Unbounded or empty.
	Status       cutting.Status
	Lower, Upper *float64 // the optimum lies between these
	Relaxed      *float64 // the optimum of the linear relaxation
	Patterns     *float64 // of a plan whose objective is Upper
}

// Known is what follows if the answer is right.
func (a Answer) Known() Known {
	switch a.Status {
	case cutting.Optimal:
		return Known{Status: cutting.Feasible, Lower: a.Objective, Upper: a.Objective}
	case cutting.Feasible:
		return Known{Status: cutting.Feasible, Lower: a.Bound, Upper: a.Objective}
	case cutting.Infeasible, Unbounded:
		return Known{Status: a.Status}
	default:
		return Known{Lower: a.Bound}
	}
}

// OfRelaxation is what follows for the job's linear relaxation, which may be
// feasible when the job is not.
func (k Known) OfRelaxation() Known {
	switch {
	case k.Relaxed != nil:
		return Known{Status: cutting.Feasible, Lower: k.Relaxed, Upper: k.Relaxed}
	case k.Status == cutting.Feasible:
		return Known{Status: cutting.Feasible, Upper: k.Upper}
	default:
		return Known{}
	}
}

// Tolerance is how far two numbers may differ and still agree.
type Tolerance struct{ Absolute, Relative float64 }

// The tolerances, by where the numbers come from.
var (
	Exact      = Tolerance{1e-6, 1e-12} // exact decimals against recorded floats
	Simplex    = Tolerance{1e-9, 1e-7}  // optima of linear programs
	Relaxation = Tolerance{1e-4, 1e-6}  // relaxations, recorded to six places
	Peer       = Tolerance{1e-4, 1e-8}  // sums of nearly integer values
)

// below reports whether both numbers are given and a is clearly less than b.
func (t Tolerance) below(a, b *float64) bool {
	return a != nil && b != nil && *b-*a > t.Absolute+t.Relative*max(math.Abs(*a), math.Abs(*b))
}

// Check returns an error if the answer contradicts what is known.
func (k Known) Check(a Answer, tol Tolerance) error {
	claim := a.Known()
	switch {
	case k.Status != "" && claim.Status != "" && k.Status != claim.Status:
		return fmt.Errorf("the status is %s, but the case is %s", a.Status, k.Status)
	case tol.below(claim.Upper, k.Lower):
		return fmt.Errorf("the objective %v is below the bound %v", *claim.Upper, *k.Lower)
	case Relaxation.below(claim.Upper, k.Relaxed):
		return fmt.Errorf("the objective %v is below the relaxation %v", *claim.Upper, *k.Relaxed)
	case tol.below(k.Upper, claim.Lower):
		return fmt.Errorf("the bound %v is above the attained objective %v", *claim.Lower, *k.Upper)
	}
	return nil
}
