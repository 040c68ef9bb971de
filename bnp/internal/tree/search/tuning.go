package search

// These numbers affect speed alone. Work is in the units of package work, and a
// share is a technique's part of its worker's work.

// The tree and its workers.
const (
	soloWork      = 2e7 // the first worker runs alone so long: a short search pays for no threads
	turnWork      = 2e6 // between two turns at the pool, at first
	turnsPerClock = 50  // later, a turn is this part of the work so far
	maxDealt      = 32  // nodes handed out in one turn
	maxPlunge     = 60  // nodes in one plunge
	plungeReach   = 0.2 // how far into the gap a plunge follows a bound
	nestedWork    = 5e4 // to set up a nested search
)

// Before the root.
const (
	joinedTallies   = 1500 // from which all periods are first searched as one
	joinedWork      = 2e8
	joinedSheetWork = 2e9
)

// Restarts.
const (
	firstRestart     = 3e7
	restartPeriods   = 8   // with fewer, the first comes
	headStartGrowth  = 10  // so many times later for each
	restartGrowth    = 3   // of the work, from one to the next
	leastRestartWork = 5e7 // one takes the work so far, but at least this
	restartBelow     = 0.8 // of the gap at which the inequalities last stalled
	restartBooks     = 300 // tallies, at most
	restartRise      = 0.9 // of the old tree's rise, for a new root to replace it
)

// More than two stages.
const (
	firstEffort    = 5e7 // of each search in a round; it doubles up to the next
	mostEffort     = 1e9
	areaShare      = 8 // the search by area gets this part of that,
	behindShare    = 4 // and the one in two stages this part, once it has fallen behind
	leastPatience  = 1.2e9
	patientPieces  = 40 // from which the patience grows with their square
	listedPatience = 2
	mostPatience   = 2e10
	stallGrowth    = 2 // it is at least so many times the work up to the last gain
)

// Set-ups.
const (
	setUpPatience      = 6e6 // for each set-up squared
	leastSetUpPatience = 8e9
	leastClosed        = 0.03 // of the gap, for a rise of the bound to count
)
