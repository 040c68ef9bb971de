package search

// These numbers affect speed alone. Work is in the units of package work.
const (
	soloWork      = 2e7 // the first worker runs alone so long: a short search pays for no threads
	turnWork      = 2e6 // between two turns at the pool, at first
	turnsPerClock = 50  // later, a turn is this part of the work so far
	maxDealt      = 32  // nodes handed out in one turn
	maxPlunge     = 60  // nodes in one plunge
	plungeReach   = 0.2 // how far into the gap a plunge follows a bound
	nestedWork    = 5e4 // to set up a nested search
	largeTallies  = 500 // from here the root may take long, so a rolling horizon comes first
)
