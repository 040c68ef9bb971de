package fewer

// These numbers affect only how good a plan gets. Work is counted in rough nanoseconds, never
// read from a clock.

// Cutting set-ups again.
const (
	leastPicked = 3    // set-ups of bars in one step
	pickNoise   = 0.12 // against the share of a set-up's shapes that are picked already
	pickShort   = 1.2  // the most that a short set-up is favoured
	nearPeriods = 3    // from which a set-up may join a step
	maxStrips   = 200  // in a sheet that is packed again
	maxCopies   = 64   // of one panel in a layout, as far as counts are tried one by one
	finishTries = 6    // at the last two layouts
	keptStrips  = 0.8  // of an old layout, in a new one that starts from it
)

// How much a step takes on in the quick pass, and in the search for the fewest set-ups.
var (
	Quick = Reach{bars: 10, sheets: 3, width: 2}
	Long  = Reach{bars: 20, sheets: 11, width: 5, wider: 9}
)

// Exchanging patterns.
const (
	mostPeriods      = 6   // in a window
	maxRelaxed       = 600 // tallies, for prices from a relaxation
	relaxMemory      = 1 << 25
	mostGone         = 3   // patterns in one step
	mostAdded        = 3   // more than are gone
	idleColumns      = 40  // stay in the program
	shortfallPenalty = 1.1 // times the dearest object or piece
	roundingSolves   = 80  // in one step
)

// The patterns that may enter.
const (
	triedPatterns    = 2    // of each of two stock types
	otherPeriodEvery = 4    // times, they are of a neighbouring period
	dualsPart        = 0.03 // of the way from the prices to the duals, times the dearest object's price
	leastPrice       = 1e-3
	partNoise        = 1.0
	dualNoise        = 0.001
	fittedPart       = 0.5 // of them are fitted to what is missing
	fittedBonus      = 0.5 // on the worth of such a piece
	runNoise         = 0.3
	maxSteps         = 64 // pieces of one item in a fitted pattern
	favouredWork     = 2e5
	tableCells       = 1 << 10
	stateCells       = 80 // for each item
)

// Annealing.
const (
	windowRuns  = 14  // are free in a window,
	mostFree    = 22  // unless its periods have no more than so many
	heatPart    = 0.6 // of the gap for each set-up, at the start of a round
	heatNoise   = 0.3
	cooling     = 0.3 // by the round's end
	roundWork   = 6e6 // for each free run, at first
	roundGrowth = 1.25
	recutRound  = 1e7
	remembered  = 0.2  // of the work so far, when the moves' gains are compared
	idleShare   = 0.94 // the most for one kind of round
	idleGain    = 0.1  // of the gap, below which a gain hardly counts
)

// Rebuilding set-ups.
const (
	rivals       = 3    // for the one to take out
	mostPlaces   = 4    // of its first line, that a run's length is chosen for
	patternTries = 16   // for one run, at most
	rebuildTries = 10   // that add no run
	yielding     = 1.03 // by which the price of a longer run rises, each time that it is refused
)
