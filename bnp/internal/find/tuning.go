package find

// These numbers affect speed alone. Work is in the units of package work, and a
// share is a technique's part of its worker's work.

// Before the root.
const (
	mediumTallies = 300  // from here a careful greedy plan comes first
	largeTallies  = 1500 // and from here a rolling horizon
)

// Replanning between nodes.
const (
	firstReplanWork  = 2e7 // a shorter search does none
	freeReplanShare  = 0.4 // at most, where holding is free
	leastReplanShare = 0.15
	mostReplanShare  = 0.85
	briskClosing     = 0.1 // of the gap, by a tree that deserves all but the least share
	hopelessTallies  = 200 // from here a stalled tree will not finish, and the share never falls
	replanPatience   = 1.5 // times the work at the last better plan, after which the share falls
)

// Dives and group rounding.
const (
	diveShare        = 0.45
	leastSheetShare  = 0.1
	mostSheetShare   = 0.8
	leastDearShare   = 0.02 // where cutting early has a price
	mostDearShare    = 0.3
	setUpDiveShare   = 0.1
	rackDiveShare    = 0.15
	blindDiveShare   = 0.1 // for dives from fractional counts of objects
	looseDiveEvery   = 3   // failed dives under a chosen ceiling, one without it follows
	maxDiveFails     = 40
	triesPerStage    = 2
	retreatPerFail   = 0.2  // stages, added to the mean retreat
	bulkPart         = 0.6  // of a large count is fixed at once,
	bulkReserve      = 4    // or all but this many
	batchPart        = 0.05 // of the remaining objects is rounded at once
	longFirst        = 0.1  // the weight of a pattern's longest piece in its rank
	stripsLast       = 100  // in the same unit
	firstNoise       = 0.2  // in the ranks of every dive but the first
	laterNoise       = 0.5  // after a retreat
	groupShare       = 0.15
	maxGroupPatterns = 40
	maxGroupSets     = 10_000
)

// Exact covers.
const (
	leastCoverShare  = 0.3
	mostCoverShare   = 0.9
	maxCoverCopies   = 20  // of an item
	maxCoverPatterns = 30  // for each piece
	maxCoverWork     = 5e7 // to list them
)

// Windows.
const (
	rollWork     = 10_000 // for a period of a rolling horizon, per line squared
	windowWork   = 2e7
	firstWindow  = 3  // periods, at most, until all such windows have been tried
	maxDoublings = 20 // of a window's effort
	maxTrials    = 20_000
)

// Beams.
const (
	beamWork      = 3e7 // for a first plan, roughly
	leastBeamPart = 0.1 // of the work that they share with the windows
	mostBeamPart  = 0.9
	firstBeams    = 3 // run before any window
	firstWidth    = 30
	maxWidth      = 4000
	widthGrowth   = 1.5
	stateBytes    = 200 // per line and unit of width, over all the levels alive
	leastPatterns = 40  // per period and item,
	beamPatterns  = 3   // and so many more times the root of the width
	leastLeft     = 1.0 // objects of each of the relaxation's patterns are left to the beam,
	mostLeft      = 4.0 // and at most so many
)

// A beam's aim at one price of all objects.
const (
	coarseStep   = 0.25 // of the relaxation's waste, from which a step in that price matters
	weightPower  = 2.5  // of the part of the allowed excess that the relaxation needs
	leastWeight  = 0.1
	mostWeight   = 3
	farBehind    = 0.25 // of a step
	weightNoise  = 0.3
	weightRise   = 1.4  // while no beam has kept to the total
	pacePenalty  = 2    // times the weight, for waste spent ahead of the pace
	firstReserve = 0.02 // of the waste allowed, for the last objects
	mostReserve  = 0.1
	evenPart     = 0.3 // of it is spread evenly, at least
)

// Mending. Its share is of the work between nodes.
const (
	slackUnit      = 1000 // the cost of the largest object
	earlyWeight    = 0.2  // of that, for each period before the last in which it is gone
	slackTolerance = 0.1  // of that, by which a dive's relaxation may rise unsolved
	rootWork       = 100  // that a relaxation takes for each tally squared, roughly
	firstDives     = 3    // before the root
	mendShare      = 0.6
	mendWork       = 1e7 // of a first round
)

// Annealing.
const (
	maxAnnealed      = 200_000 // pieces
	beforeRootWork   = 1e8     // at most, and as much for each of the mender's first dives
	withoutRootWork  = 1e11    // the same, if there is to be no root
	firstFails       = 2       // rounds in a row that gain nothing, after which the root comes
	leastAnnealShare = 0.3
	mostAnnealShare  = 0.8
	patientFails     = 5   // rounds in a row that gain nothing, after which the share falls
	manyPieces       = 200 // unless there are so many
	fewCopies        = 10  // of a size in a period, from which the share falls too
	sliceWork        = 5e5
	roundWork        = 1e4 // for each piece, at first
	roundGrowth      = 1.4 // after a round that gains nothing
	nearStep         = 0.7 // of a step in the objects' price: in a smaller gap, none can be saved
)

// A pool of nested layouts.
const (
	pooledCopies     = 4 // of a size, on average, from which there is one
	maxPooledTallies = 600
	pricedLayouts    = 3   // for each sheet and period in one step
	pricedDiscount   = 0.9 // on a piece that one of those has
	pricingTries     = 20
	surplusDiscount  = 0.8
	leastGain        = 2e-4 // of a sheet's price, for a layout to join
)

// Annealing, in a model that counts set-ups.
const (
	leastSetUpShare = 0.15
	mostSetUpShare  = 0.85
	firstSetUpShare = 0.5 // at most, until a dive is over
	setUpPatience   = 8e6 // for each set-up squared, and
	patienceGrowth  = 4   // so many times its work up to its last gain: then it has the least share
	evenGap         = 2   // set-ups, at which the share is a half
)
