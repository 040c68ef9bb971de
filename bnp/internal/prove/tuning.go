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
	vectorsPerCost = 4       // vectors that get a node of their own, where the total is the cost
	maxTaken       = 64      // the same, for any other aggregate
	nearVector     = 0.1     // how far into the gap a vector's bound may lie
	postponeDepth  = 6       // levels of plain branching after an aggregate fails
	littleWaste    = 0.2     // a period's waste, in smallest items, below which its totals matter
)

// Lists and inequalities.
const (
	leastSeparateShare = 0.1
	mostSeparateShare  = 0.5
	listShare          = 0.3
	maxListed          = 10_000
	relistBelow        = 0.7 // a failed listing is tried again once the gap has shrunk by this factor
	firstRounds        = 30  // of inequalities on a new list; later nodes get one
	leastFirstWork     = 1e8 // those may take as much as all before them, or this
	parityRounds       = 3
	maxParityTallies   = 200
	rootRounds         = 60
	rootStalls         = 5
	maxPerRound        = 60
	maxRootListed      = 60_000
	workPerListed      = 3000 // a root may list one pattern for so much of its work
	narrowing          = 0.7  // a root with too many patterns shrinks its gap by this factor
	coarseStep         = 0.5  // a root is split by the price of all objects if its step is this part of the gap
	reachPart          = 0.15 // the part of the gap that one inequality is meant to close
	reachNoise         = 0.7
	perRound           = 10
	stallAbove         = 0.99 // a round that leaves so much of the gap has stalled
	maxStalls          = 2    // in a row
	keepBelow          = 0.95 // inequalities that leave more of the gap are taken back
	maxVain            = 1    // efforts on sheets that close no node
	separateEvery      = 4    // levels
)

// Set-ups.
const (
	lotRounds     = 1 // of inequalities at a node
	rootLotRounds = 100
	plainWork     = 5e7 // for the first search without set-ups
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
