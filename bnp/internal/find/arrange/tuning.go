package arrange

// Work is counted in rough nanoseconds, never read from a clock.

// Packing one sheet.
const (
	maxStrips = 200 // in a sheet that is packed again
	maxCopies = 64  // of one panel in a layout, as far as counts are tried one by one
)

// The quick pass.
const (
	tidyWork    = 8e7    // at most, for a whole job
	lateShare   = 4      // it has this part of that once the context has ended
	maxTidied   = 20_000 // layouts; merely sorting more would not be quick
	maxDealt    = 500    // layouts of a shop; dealing is quadratic in them
	tidyPicked  = 4      // layouts cut again in one step, at most
	stakeEach   = 2e4    // for each layout and repeated sheet
	mostRepeats = 20     // that count for one layout
	maxStake    = 8e6
	sweeps      = 40 // over a shop, for its offcuts
	idleSweeps  = 6  // in a row without a gain
	stripCost   = 20 // a sheet's offcuts are worth about this part less for each strip
)

// The search for the fewest layouts.
const (
	mostPicked   = 12
	firstRound   = 1e6 // it doubles up to longestRound
	longestRound = 1e8
	// The walk gives up after this much work without a gain, for each layout squared.
	patience    = 5e6
	maxPatience = 3e9
	boundWork   = 3e9 // at most
	shiftWork   = 2e8 // for moving layouts to earlier periods
	listSteps   = 3e6 // in listing every layout
	maxListed   = 20_000
	pairWork    = 5e7 // for finding sizes that share no sheet
)
