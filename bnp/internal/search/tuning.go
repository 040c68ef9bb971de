package search

// These numbers affect speed alone. Work is in the master's units, about a
// nanosecond each. A share is a technique's part of its worker's work.

// The tree and its workers.
const (
	soloWork      = 2e7 // the first worker runs alone so long: a short search pays for no threads
	turnWork      = 2e6 // between two turns at the pool, at first
	turnsPerClock = 50  // later, a turn is this part of the work so far
	maxDealt      = 32  // nodes handed out in one turn
	maxPlunge     = 60  // nodes in one plunge
	plungeReach   = 0.2 // how far into the gap a plunge follows a bound
)

// Branching.
const (
	maxProbed     = 8  // candidates tried on the master
	probePivots   = 15 // for each side of one
	reliableAfter = 3  // observations of each side
	maxThin       = 3  // thin sums tried
)

// Ledgers.
const (
	stepWork       = 25      // per step of counts.Find
	findSteps      = 200_000 // per search for a vector
	walkWork       = 2e7     // for passing totals that no vector reaches
	maxSpacing     = 1000    // totals per vector, above which counts are bisected instead
	maxProbes      = 24      // vectors tried per node
	maxPlanes      = 64
	vectorsPerCost = 4   // that get a node of their own, where the total is the cost
	maxTaken       = 64  // and elsewhere
	nearVector     = 0.1 // how far into the gap a vector's bound may lie
	restDepth      = 6   // levels of plain branching after a ledger fails
	sharpWaste     = 0.2 // a period's waste, in smallest items, below which its totals matter
)

// Dives and group rounding.
const (
	diveShare         = 0.45
	blindDiveShare    = 0.1 // for dives from fractional counts of objects
	maxDiveFails      = 40
	triesPerRung      = 2
	climbPerFail      = 0.2  // rungs, added to the mean retreat
	bulkPart          = 0.6  // of a large count is fixed at once,
	bulkReserve       = 4    // or all but this many
	batchPart         = 0.05 // of the remaining objects is rounded at once
	longFirst         = 0.1  // the weight of a pattern's longest piece in its rank
	firstNoise        = 0.2  // in the ranks of every dive but the first
	laterNoise        = 0.5  // after a retreat
	cornerShare       = 0.15
	maxCornerPatterns = 40
	maxCornerSets     = 10_000
)

// Lists and cutting planes.
const (
	maxListed      = 10_000
	firstCutRounds = 30 // on a new list; later nodes get one
	parityRounds   = 3
	cutsPerRound   = 10
	maxStalls      = 2    // rounds in a row that close under 1% of the gap
	keepCutsBelow  = 0.95 // of the gap before them
	cutEvery       = 4    // levels
)

// Nested searches.
const (
	largeTallies = 500 // from here the root may take long, so a rolling horizon comes first
	windowWork   = 2e7
	polishShare  = 0.25
	packWork     = 1e7 // for a period's first attempt
	packShare    = 0.5
	maxVerdicts  = 20_000
	coarseShare  = 0.3
)
