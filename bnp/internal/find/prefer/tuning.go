package prefer

// These numbers affect only how well a wish is met. Work is counted in rough nanoseconds,
// never read from a clock.

// Ruin and recreate for a wish. Patience is in steps for each object.
const (
	wishRuins      = 2
	sliceWork      = 2e4
	spareWork      = 5e7 // for the moves that spare material, and for each search
	sparePatience  = 60
	gatherPatience = 60
	pairPatience   = 400
	maxTieTallies  = 1000 // past which a search's root alone would take longer
)

// The quick pass.
const (
	barTidyWork     = 3e7 // at most, for a whole job
	sheetTidyWork   = 8e7
	flattenWork     = 1.5e8
	leastTidyWork   = 6e5    // and at least
	bulkDemand      = 14     // pieces of an item, on average, from which a job has the most
	searchShare     = 0.3    // of the work that found the plan is always allowed
	lateShare       = 4      // it has this part of that once the context has ended
	mixedShare      = 10     // and this part with several stock types, where it saves few
	leastAllowances = 3      // in what it has
	MaxTidied       = 20_000 // layouts; merely sorting more would not be quick
	maxDealt        = 500    // layouts of a period; dealing is quadratic in them
	mostRepeats     = 20     // that count for one layout
	sheetAllowance  = 3e4    // for each layout and repeated sheet
	maxAllowance    = 4e6
	smallAllowance  = 1.5e6 // the most for few patterns
	leastStep       = 2e4   // less work than this buys nothing
	loadWork        = 2000  // for each layout, to make a draft of it
)

// The search for the fewest layouts.
const (
	firstRound   = 1e6 // for each worker; it doubles up to longestRound
	longestRound = 6e7
	patience     = 3e6 // walks give up after this much work without a gain, for each set-up squared,
	maxPatience  = 3.75e9
	boundWork    = 5e9 // of the last attempt
	effortGrowth = 8   // from one to the next
	shiftWork    = 2e8 // for moving layouts to earlier periods
)

// The search for long leftovers.
const (
	pairWork        = 3e8 // of one series of moves
	firstLevelsWork = 2e8
	lastLevelsWork  = 1e9
	probeWork       = 1.5e8 // of one probe
	allProbesWork   = 4e9
	maxTargets      = 150
	maxFreed        = 150 // cuts that a probe may change
)

// The search for long leftovers on a list of all patterns.
const (
	maxListed        = 40_000 // over all periods
	maxListedTallies = 300
	listedBytes      = 1000 // for each
	stepsPerPattern  = 25   // in listing them, since some leave too much
	askWork          = 1e5  // of setting up one search,
	patternWork      = 600  // and for each of its patterns
)
