// Package technique names the parts of the engine that affect only its speed and the
// quality of an unproven plan. Each can be switched off, and counts its calls, work and
// gains, so that a benchmark can tell what it is worth.
//
// The switches travel in a context. So they reach every nested search, and are no part
// of the public API.
package technique

import (
	"context"
	"sync/atomic"
)

// ID is a technique.
type ID int

// The techniques that find plans, the moves that also serve wishes, the techniques that
// prove, and the tree's own.
const (
	Greedy ID = iota
	LookAhead
	EvenFill
	Mend
	Anneal
	RollingHorizon
	PlanInTurn
	Dive
	LooseDive
	SlackDive
	GroupRounding
	ExactCover
	Beam
	BeamPace
	Windows

	TieSearch
	Recut
	Exchange
	Rebuild
	Reinsert
	Refill

	ShortPatterns
	KnownPatterns
	NoWasteFirst
	Smoothing
	CountVectors
	RackCeiling
	PackPeriods
	JoinPeriods
	ListPatterns
	SubsetRows
	ParityCuts
	GomoryCuts
	LotCuts
	PlainBound
	EarlierDuals
	IdleStrips

	FreePeriods
	Restart
	SlantedRows
	LatticeBranching
	StrongBranching

	// Count is the number of techniques.
	Count
)

var names = [Count]string{
	Greedy:           "greedy",
	LookAhead:        "look-ahead",
	EvenFill:         "even-fill",
	BeamPace:         "beam-pace",
	FreePeriods:      "free-periods",
	Mend:             "mend",
	Anneal:           "anneal",
	Reinsert:         "reinsert",
	Refill:           "refill",
	RollingHorizon:   "rolling-horizon",
	PlanInTurn:       "plan-in-turn",
	Dive:             "dive",
	SlackDive:        "slack-dive",
	LooseDive:        "loose-dive",
	GroupRounding:    "group-rounding",
	ExactCover:       "exact-cover",
	Beam:             "beam",
	Windows:          "windows",
	TieSearch:        "tie-search",
	Recut:            "recut",
	Rebuild:          "rebuild",
	Exchange:         "exchange",
	ShortPatterns:    "short-patterns",
	KnownPatterns:    "known-patterns",
	NoWasteFirst:     "no-waste-first",
	Smoothing:        "smoothing",
	CountVectors:     "count-vectors",
	RackCeiling:      "rack-ceiling",
	PackPeriods:      "pack-periods",
	JoinPeriods:      "join-periods",
	ListPatterns:     "list-patterns",
	SubsetRows:       "subset-rows",
	ParityCuts:       "parity-cuts",
	GomoryCuts:       "gomory-cuts",
	LotCuts:          "lot-cuts",
	EarlierDuals:     "earlier-duals",
	IdleStrips:       "idle-strips",
	PlainBound:       "plain-bound",
	Restart:          "restart",
	SlantedRows:      "slanted-rows",
	LatticeBranching: "lattice-branching",
	StrongBranching:  "strong-branching",
}

func (id ID) String() string { return names[id] }

// Set is a set of techniques.
type Set uint64

// Only is the set of one technique.
func Only(id ID) Set { return 1 << id }

// Has reports whether a technique is in the set.
func (s Set) Has(id ID) bool { return s&Only(id) != 0 }

// The search is exact and complete with any techniques off. Tests hold it to that with
// these sets.
const (
	// Heuristics leaves plans to come only from the nodes.
	Heuristics Set = 1<<TieSearch - 1
	// All leaves plain column generation and branching.
	All = Heuristics | (1<<Count - 1<<ShortPatterns)
)

// Switches control the searches under a context. The zero value is the engine as shipped.
type Switches struct {
	Off Set
	// Work ends the search of each material after so much counted work, if positive.
	// Unlike a time limit, that gives the same result on a busy machine.
	Work int64
	// Ledger, if set, receives the counts.
	Ledger *Ledger
}

type key struct{}

// With returns a context that carries the switches.
func With(ctx context.Context, s Switches) context.Context { return context.WithValue(ctx, key{}, s) }

// Of is the switches that a context carries.
func Of(ctx context.Context) Switches {
	s, _ := ctx.Value(key{}).(Switches)
	return s
}

// On reports whether a technique may be used.
func (s Switches) On(id ID) bool { return !s.Off.Has(id) }

// Use is On for a special case that has no work of its own to count. It counts the call.
func (s Switches) Use(id ID) bool {
	if s.On(id) {
		s.Ledger.Record(id, 0, false)
	}
	return s.On(id)
}

// Ledger adds up what the techniques have done. Workers share it.
type Ledger struct {
	accounts [Count]struct{ calls, work, gains atomic.Int64 }
	total    atomic.Int64
}

// Account is what one technique has done. Its work includes that of the techniques that
// it calls. A gain is a better plan, a higher bound, a new column or a settled node.
type Account struct{ Calls, Work, Gains int64 }

// Record counts one call of a technique. A nil ledger counts nothing.
func (l *Ledger) Record(id ID, work int64, gained bool) {
	if l == nil {
		return
	}
	account := &l.accounts[id]
	account.calls.Add(1)
	account.work.Add(work)
	if gained {
		account.gains.Add(1)
	}
}

// RecordSearch adds the work of a whole search, by its workers' common clock.
func (l *Ledger) RecordSearch(work int64) {
	if l != nil {
		l.total.Add(work)
	}
}

// Account is the counts of a technique so far.
func (l *Ledger) Account(id ID) Account {
	account := &l.accounts[id]
	return Account{account.calls.Load(), account.work.Load(), account.gains.Load()}
}

// Work is that of all whole searches so far.
func (l *Ledger) Work() int64 { return l.total.Load() }
