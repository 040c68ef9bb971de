package master

// These numbers affect speed alone.
const (
	// Column generation.
	tolerance    = 1e-10 // the reduced cost, in the program's units, that a new column must beat
	smoothing    = 0.8   // the weight of the best duals so far
	quickRounds  = 3     // after which a warm solve is smoothed too
	itemReuse    = 4     // new columns of one round that may share an item
	recentSolves = 3     // a column used within so many solves outlasts a purge
	denseCells   = 12e6  // the largest dense pricing table

	// Short patterns.
	leastScanned   = 100 // items
	scanPieces     = 3.5 // to an object, on average, at most
	triplesPerItem = 4
	scanYield      = 50 // a scan that adds a column for so many items spares the table

	// Cutting planes and group rounding.
	maxCos         = 0.95 // between two inequalities of one round
	latticeBlock   = 40   // basic variables reduced together
	maxStretch     = 320  // rows of the tableau held at once
	fineRowsPerCut = 8    // fine rows kept for each inequality wanted
	sumsPerBlock   = 20   // source rows taken from one reduced block
	leastFraction  = 0.02 // of a source row's value
	maxExceptions  = 0.25 // the share of cheap columns that may break a parity
	maxMovers      = 150  // nonbasic columns offered to group rounding

	// Subset rows.
	subsetsPerRound = 30
	penalizedBatch  = 30  // columns that pricing goes on for, where some patterns have a penalty
	maxNoted        = 80  // fractional patterns in a dive, for it to be looked at
	maxSubsets      = 150 // in one node
	penalizedWork   = 2e8 // for one search of the patterns that penalties may rule out

	// Set-ups.
	runsPerStep    = 4       // a knapsack covers the runs from n to n + n/4,
	fewRuns        = 8       // unless they are so few, and rows make their values uneven
	maxKnapsacks   = 2000    // for one stock type and period, after which no runs are told apart
	smallCells     = 1 << 11 // of the first table that is tried,
	sparseShare    = 4       // and this part of them if it is sparse
	stepsPerCell   = 100     // of the search under it
	maxKnown       = 1000    // patterns of one stock type
	knownMargin    = 1000    // times the usual one
	maxRoundedRun  = 1000    // past which inequalities would take too many knapsacks
	roundedPeriods = 6       // the most in an inequality that does not start with the first
	leastDepth     = 0.02

	// General disjunctions.
	maxLatticeTallies = 40
	latticeGain       = 0.5  // a sum's squared spread, at most, over the best single tally's
	ridge             = 1e-4 // added to each tally's spread
	leastReach        = 0.3  // a variable that can move less is left out
	mostReach         = 10.0 // and none is taken to move further

	// Slanted rows.
	slantPart       = 0.3 // of the gap, within which they are to vary little
	leastSlantReach = 2   // rounding deals with the variables that move less
	mostSlantReach  = 200
	slantWeight     = 0.5 // of the heaviest period, for another to be looked at
	slantBlock      = 28  // basic variables reduced together
	slantBits       = 16  // binary places of the multipliers, beyond those of the rows' coefficients
	maxSlantCoef    = 1 << 20
)
