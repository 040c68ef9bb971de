package bnp

import (
	"io"
	"time"

	"example.com/cutplan/bnp/cutting"
)

// Settings control a search. The zero value runs on all processors until the
// plan is proven or the context ends.
type Settings struct {
	// TimeLimit stops the search with the best plan so far. Zero is no limit. With more than
	// two stages, a search also ends once it has stalled.
	TimeLimit time.Duration
	// Workers is the number of goroutines that search. Zero is GOMAXPROCS.
	Workers int
	// RelativeGap stops the search once objective − bound is at most this share
	// of the objective: 0.01 is one per cent.
	RelativeGap float64
	// AbsoluteGap stops the search once objective − bound is at most this.
	AbsoluteGap cutting.Decimal
	// MemoryLimit is the budget in bytes for pricing tables, columns and open
	// nodes. Near it the search turns depth-first; past it, the search ends with
	// the best plan. Zero is 512 MiB.
	MemoryLimit int64
	// Start is a known plan to improve on. Only its Cuts and Unmet are read, and they
	// must be valid for the job.
	Start *cutting.Plan
	// Prefer chooses among the plans of the best objective found. It shares the time
	// limit: a search that has a plan stops at three quarters of it, to leave the rest.
	Prefer Preference
	// Progress is called with each better plan, and as the bound rises. Calls
	// never overlap, and the search waits for each to return.
	Progress func(Progress)
	// Proof receives, as the search runs, a proof of the plan's bound or of its status
	// Infeasible, for package proof to check. Writes never overlap. If one fails, the
	// search goes on, and its Result comes with [ErrProofNotWritten].
	Proof io.Writer
	// BestEffort gives a plan even where the order cannot be met. Any piece may be late or
	// given up, at no cost. The plan gives up the least length or area, then owes the least
	// over the periods, and then costs least; it is Optimal if all three are proven. If it
	// falls short, its Reason says what would mend that. The three share the time limit.
	// A job with late or unmet costs is refused, and so is a Proof.
	BestEffort bool
}

// Progress is the state of a running search.
type Progress struct {
	// Plan is the best verified plan so far, with the current bound. Its status
	// is Unknown until there is one. Treat it as read-only.
	Plan cutting.Plan
	// Improved is true if Plan is better than in the call before.
	Improved bool
	Stats    Stats
}

// Result is a verified plan and what it took to find.
type Result struct {
	Plan  cutting.Plan
	Stats Stats
}

// Stats measure a search.
type Stats struct {
	Elapsed time.Duration
	Nodes   int64 // nodes of the search tree that were solved
}

// Formulation is a way to write a job as a linear program.
type Formulation int

// The two formulations of Poldi and Araujo.
const (
	Patterns Formulation = iota // one column per pattern, generated as needed (EGG)
	ArcFlow                     // the explicit reduced arc-flow program (EFA)
)

// RelaxSettings control Relax. The zero value relaxes the whole horizon by
// column generation.
type RelaxSettings struct {
	Formulation Formulation
	// LotForLot relaxes each period alone and in order, carrying over unused
	// objects but no items.
	LotForLot bool
	// TimeLimit ends the call with the status Unknown. Zero is no limit.
	TimeLimit time.Duration
	// Prices asks for the Relaxation's Prices, which take two more solves. LotForLot has none.
	Prices bool
}

// Relaxation is the optimum of a linear relaxation, in floating point.
type Relaxation struct {
	Status    cutting.Status // Optimal, Infeasible or Unknown
	Objective float64        // set if the status is Optimal
	Reason    string         // why the relaxation is infeasible
	Stopped   cutting.Stop   // why the status is Unknown
	Prices    *Prices        // set if the status is Optimal, and they were asked for
}
