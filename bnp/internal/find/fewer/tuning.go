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

// Choosing runs again.
const (
	maxRuns    = 8   // in one step
	maxPlaces  = 3   // runs that one item may be in
	maxOptions = 150 // for one item
	maxFillers = 2   // lines that were in none of the runs
)

var (
	moreRuns     = 5    // than two are taken out, at most
	rerunTries   = 30   // at new runs, in one step
	mergePercent = 40   // of those have one run less
	splitEvery   = 4    // of the others, one has a run more
	maxChanges   = 2    // beside that
	assignSteps  = 3000 // in one try
)

// Annealing.
var (
	heatPart    = 0.3 // of the gap for each set-up, at the start of a round
	heatNoise   = 0.3
	cooling     = 0.1 // by the round's end
	roundWork   = 4e6 // for each set-up, at first
	roundGrowth = 1.5
)
