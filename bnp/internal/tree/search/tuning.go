package search

// These numbers affect speed alone. Work is in the units of package work, and a
// share is a technique's part of its worker's work.

// The tree and its workers.
const (
	soloWork       = 2e7 // the first worker runs alone so long: a short search pays for no threads
	turnWork       = 2e6 // between two turns at the pool, at first
	turnsPerClock  = 50  // later, a turn is this part of the work so far
	maxDealt       = 32  // nodes handed out in one turn
	maxPlunge      = 60  // nodes in one plunge
	plungeReach    = 0.2 // how far into the gap a plunge follows a bound
	errandWork     = 3e7 // of a master, from which its dives are worth a thread
	nestedWork     = 5e4 // to set up a nested search
	looseDiveEvery = 3   // failed dives under a chosen ceiling, one without it follows
)

// Before the root.
const (
	mediumTallies   = 300  // from here a careful greedy plan comes first
	largeTallies    = 1500 // and from here the bound of joined periods, and a rolling horizon
	joinedWork      = 2e8
	joinedSheetWork = 2e9
	firstRepackWork = 1e8 // for repacking, at most
	firstFails      = 2   // rounds of repacking in a row that gain nothing
)

// Improving the best plan.
const (
	freeImproveShare  = 0.4 // at most, where holding is free
	leastImproveShare = 0.1
	mostImproveShare  = 0.85
	briskClosing      = 0.1 // of the gap, by a tree that deserves all but the least share
	hopelessTallies   = 200 // from here a stalled tree will not finish, and the share never falls
	improvePatience   = 1.5 // times the work at the last better plan, after which the share falls
)

// Restarts, and the two trees.
const (
	firstSwitch      = 2.5e8 // the tree that branches in any period runs alone so long
	inOrderTurn      = 2.2   // the clock grows so many times in a turn of each
	anyPeriodTurn    = 1.3
	firstRestart     = 3e7
	restartGrowth    = 3   // of the work, from one to the next
	restartEffort    = 1.0 // of the work so far,
	leastRestartWork = 5e7 // but at least this
	restartBelow     = 0.8 // of the gap at which the inequalities last stalled
	restartRise      = 0.6 // of the old tree's rise, for a new root to replace it
)
