package prove

// These numbers affect speed alone. Work is in the units of package work, and a
// share is a technique's part of its worker's work.

// Count vectors.
const (
	stepWork       = 25      // per step of counts.Find
	findSteps      = 200_000 // per search for a vector
	walkWork       = 2e7     // for passing totals that no vector reaches
	maxSpacing     = 1000    // totals per vector, above which counts are bisected instead
	maxProbes      = 24      // vectors tried per node
	vectorsPerCost = 4       // that get a node of their own, where the total is the cost
	maxTaken       = 64      // and elsewhere
	nearVector     = 0.1     // how far into the gap a vector's bound may lie
	restDepth      = 6       // levels of plain branching after an aggregate fails
	littleWaste    = 0.2     // a period's waste, in smallest items, below which its totals matter
)

// Lists and inequalities.
const (
	leastSeparateShare = 0.1
	mostSeparateShare  = 0.5
	maxListed          = 10_000
	relistBelow        = 0.7 // of the gap at which the patterns were too many
	firstRounds        = 30  // on a new list; later nodes get one
	parityRounds       = 3
	maxParityTallies   = 200
	rootRounds         = 60
	rootStalls         = 5
	maxPerRound        = 60
	maxRootListed      = 60_000
	workPerListed      = 3000 // of the effort at a root
	narrowing          = 0.7  // of the gap, each time that a root has too many patterns
	coarseStep         = 0.5  // of the gap, from which a root is first split by the price of all objects
	reachPart          = 0.15 // of the gap, which one inequality is meant to reach across
	reachNoise         = 0.7
	perRound           = 10
	stallAbove         = 0.99 // a round that leaves so much of the gap has stalled
	maxStalls          = 2    // in a row
	keepBelow          = 0.95 // of the gap before them, or the inequalities are taken back
	separateEvery      = 4    // levels
)

// Nested searches.
const (
	packWork      = 1e7 // for a period's first attempt
	packShare     = 0.5
	maxVerdicts   = 20_000
	joinWork      = 2e7 // for the first attempt
	joinSheetWork = 2e9
	joinShare     = 0.3
)
