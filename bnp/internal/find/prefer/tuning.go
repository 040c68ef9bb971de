package prefer

// Work is counted in rough nanoseconds, never read from a clock.

// Picking setups to cut again.
const (
	leastPicked = 3
	pickNoise   = 0.12 // against the share of a setup's lengths that are picked already
	pickSmall   = 1.2  // the most that a short setup is favoured
)

// The quick pass.
const (
	tidyWork      = 3e7    // at most, for a whole job
	leastTidyWork = 6e5    // and at least
	bulkDemand    = 14     // pieces of an item, on average, from which a job has the most
	searchShare   = 0.3    // of the work that found the plan is always allowed
	lateShare     = 4      // it has this part of that once the context has ended
	mixedShare    = 10     // and this part with several stock types, where it saves few
	leastStakes   = 3      // in what it has
	maxTidied     = 20_000 // cuts; merely sorting more would not be quick
	tidyPicked    = 10     // more setups than the least, at most
	tidyWidth     = 2
	maxStake      = 4e6
	smallStake    = 1.5e6 // the most for a small shop
	leastSwap     = 2e4   // less work than this buys nothing
)

// The search for the fewest patterns.
const (
	chainPicked  = 20
	chainWidth   = 5   // and up to three times that
	firstRound   = 1e6 // for each worker; it doubles up to longestRound
	longestRound = 6e7
	// Chains give up after this much work without a gain, for each pattern squared.
	patience    = 3e6
	maxPatience = 1.5e10
	boundWork   = 1e10 // at most
	maxTrimmed  = 150  // setups
)

// The search for long leftovers.
const (
	pairWork       = 3e8  // of one series of sweeps
	pairSteps      = 4000 // of one pair's knapsack
	firstExactWork = 2e8
	lastExactWork  = 1e9
	probeWork      = 1.5e8 // of one probe
	allProbesWork  = 4e9
	maxTargets     = 150
	maxFreed       = 150 // cuts that a probe may change
)
