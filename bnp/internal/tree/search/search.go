// Package search is the branch-and-price tree.
//
// Open nodes wait in a pool, best bound first. Workers take them in turns that
// follow their counted work and not the clock, so a search that finishes is the
// same every time.
//
// The tree only schedules. Plans come from package find, bounds from prove, and
// splits from branch; expand.go gives their order at a node.
package search

import (
	"context"
	"fmt"
	"runtime/debug"

	"golang.org/x/sync/errgroup"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/record"
	"example.com/cutplan/internal/technique"
)

// None is the value of no plan, and the bound of a model that has none.
const None = model.None

// Unlisted is the techniques that would ignore a model's list of patterns.
var Unlisted = byAreaAlone | technique.Only(technique.Greedy) | technique.Only(technique.PlainBound)

// Options control a search.
type Options struct {
	Workers int   // at least 1
	Memory  int64 // the budget in bytes
	Start   []model.Cut
	// Report receives the state after each better plan or bound, and ends the
	// search by returning false. Calls do not overlap.
	Report func(State) bool
	// Work ends the search after this much counted work, if positive.
	Work int64
	// Proof, if set, receives the reasons for the bound.
	Proof *record.Scope
	// For tests: Off switches techniques off, and Eager shares even a tiny search among
	// the workers.
	Off   technique.Set
	Eager bool

	// For a search within a search.
	limit     *int64      // only plans that cost at most this are wanted
	tick      func(int64) // receives the work so far
	seed      uint64
	remainder bool // of a plan whose bulk is from a pool
}

// Within is the options of a search that wants only the plans that cost at most a limit. Its
// bound speaks only of those, and it leaves out the heuristics that take long.
func (o Options) Within(limit int64) Options {
	o.limit = &limit
	return o
}

// State is what a search knows. The plan is optimal if Bound equals Value.
type State struct {
	Cuts         []model.Cut
	Value, Bound int64
	Nodes, Work  int64
	Stop         Stop
}

// Stop is why a search ended with its plan unproven, unless its context ended,
// its report said so, or its work was spent.
type Stop int

// The reasons to stop.
const (
	NotStopped Stop = iota
	Memory          // the budget was passed
	Numerical       // floating point could not resolve some node
	Stalled         // with set-ups or more than two stages, neither the plan nor the bound had moved for long
)

// Run searches until the best plan is proven, the context ends, or an option
// stops it. The only error is a panic in a worker.
func Run(ctx context.Context, m *model.Model, opt Options) (State, error) {
	if opt.Off != 0 {
		switches := technique.Of(ctx)
		switches.Off |= opt.Off
		ctx = technique.With(ctx, switches)
	}
	if m.Nests() {
		return runNested(ctx, m, opt)
	}
	ends := m.FreeEnds()
	if len(ends) == m.Periods || !technique.Of(ctx).Use(technique.FreePeriods) {
		return run(ctx, m, opt)
	}
	// Periods that differ in nothing but their demand are searched as one.
	joined, _ := m.Join(ends)
	last := State{Value: None}
	spread := func(s State) State {
		if s.Value != last.Value {
			last = State{Value: s.Value, Cuts: m.Spread(s.Cuts, ends)}
		}
		s.Cuts = last.Cuts
		return s
	}
	if report := opt.Report; report != nil {
		opt.Report = func(s State) bool { return report(spread(s)) }
	}
	opt.Start = model.Gather(opt.Start, ends)
	opt.Proof = opt.Proof.Join(ends)
	defer opt.Proof.Close(true)
	state, err := run(ctx, joined, opt)
	return spread(state), err
}

func run(ctx context.Context, m *model.Model, opt Options) (State, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if opt.limit != nil {
		opt.Proof.Limit(*opt.limit)
	}
	p := newPool(m, opt, cancel)
	group, ctx := errgroup.WithContext(ctx)
	defer context.AfterFunc(ctx, p.wake)()
	p.spawn = func(id int) {
		group.Go(func() error { return contained(func() { newWorker(ctx, p, id).run() }) })
	}
	p.spawn(0)
	err := group.Wait()
	return p.state, err
}

// contained turns a panic on another goroutine into an error.
func contained(task func()) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("internal error: %v\n%s", r, debug.Stack())
		}
	}()
	task()
	return nil
}

// Unstarted is what is known of a model before any search.
func Unstarted(m *model.Model) State {
	least, _ := m.CostRange()
	return State{Value: None, Bound: least}
}
