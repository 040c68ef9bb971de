package lp

// Every tolerance applies to the scaled program, whose entries are near 1. Those
// of the factorisation are at the top of its own files.
const (
	// hugeValue is the largest finite number accepted, so that the product of a
	// few cannot overflow.
	hugeValue = 1e50

	// longestStep is longer than any finite step, yet its multiples are finite.
	longestStep = 1e150

	// feasibility is how far a basic value may lie outside its bounds, and how
	// far a reduced cost may have the wrong sign, in an optimal basis.
	feasibility = 1e-9
	// noise is the relative error expected in computed values and duals. Where
	// they are so large that it exceeds feasibility, it takes its place.
	noise = 2e-14
	// loosest is the most that feasibility is relaxed to, tenfold at a time, on
	// a program where it cannot be reached.
	loosest = 1e-6
	// harris is the share of the feasibility tolerance that a ratio test may
	// give away for a larger pivot.
	harris = 0.5

	// goodPivot is the least pivot taken without a second look, and leastPivot
	// the least taken at all. Smaller entries count as zero.
	goodPivot  = 1e-6
	leastPivot = 1e-9
	// pivotNoise is the same as leastPivot, relative to the pivot's line.
	pivotNoise = 1e-12
	// amendPivot is the least share of its column for a pivot between solves.
	amendPivot = 1e-3
	// pivotAgreement is the relative difference allowed between the pivot as
	// found in its row and in its column, before the basis is factorised anew.
	pivotAgreement = 1e-7
	// freshAgreement is the same where a new factorisation would not help.
	freshAgreement = 1e-3
	// clearViolation is the least violation that may prove a program infeasible
	// after a residual check alone, with no new factorisation.
	clearViolation = 1e-3
	// residualLimit is the relative residual of the values or the duals beyond
	// which the basis is factorised anew.
	residualLimit = 1e-10
	// refineAbove is the residual that calls for a step of iterative refinement.
	refineAbove = 1e-12

	// costPerturbation and boundPerturbation are the relative sizes of the
	// random shifts that break ties. They are far above feasibility, so that
	// they count, and small enough that removing them seldom costs a pivot.
	costPerturbation  = 5e-7
	boundPerturbation = 5e-7
	// dualPatience and primalPatience are the numbers of steps of length zero
	// after which the shifts are made.
	dualPatience   = 3
	primalPatience = 3

	// phaseOneWeight is the cost of violating a bound in the primal simplex,
	// relative to the largest cost. If it is too low, the dual simplex finishes.
	phaseOneWeight = 1000

	// farBound is the distance beyond which a variable is not moved to its other
	// bound just to suit its reduced cost: the values would lose their digits.
	farBound = 1e9

	// tieMargin is by how much a candidate must beat the best so far in pricing,
	// so that equal ones do not each take its place by rounding.
	tieMargin = 1 + 1e-9

	// weightError is the factor by which a pricing weight may prove too low before
	// the choice is made again (twice that in the dual), and weightLife the dual
	// pivots after which the primal weights, which do not follow those, are forgotten.
	weightError = 2
	weightLife  = 20
	// leastWeight keeps rounding from making a pricing weight vanish.
	leastWeight = 1e-6

	// maxRounds bounds the turns of the primal and the dual simplex in a solve,
	// and maxRepairs the attempts to mend one singular basis.
	maxRounds  = 60
	maxRepairs = 4
	// pollWork is the work between two looks at the context.
	pollWork = 200_000
)
