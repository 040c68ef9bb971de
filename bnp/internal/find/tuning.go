package find

// These numbers affect speed alone. Work is in the units of package work, and a
// share is a technique's part of its worker's work.

// Dives and group rounding.
const (
	diveShare        = 0.45
	blindDiveShare   = 0.1 // for dives from fractional counts of objects
	maxDiveFails     = 40
	triesPerRung     = 2
	climbPerFail     = 0.2  // rungs, added to the mean retreat
	bulkPart         = 0.6  // of a large count is fixed at once,
	bulkReserve      = 4    // or all but this many
	batchPart        = 0.05 // of the remaining objects is rounded at once
	longFirst        = 0.1  // the weight of a pattern's longest piece in its rank
	firstNoise       = 0.2  // in the ranks of every dive but the first
	laterNoise       = 0.5  // after a retreat
	groupShare       = 0.15
	maxGroupPatterns = 40
	maxGroupSets     = 10_000
)

// Windows.
const (
	rollWork    = 10_000 // for a period of a rolling horizon, per line squared
	windowWork  = 2e7
	windowShare = 0.25
	maxWindow   = 3 // periods
)
