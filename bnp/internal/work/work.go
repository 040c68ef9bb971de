// Package work is what a worker lends to its techniques: the model, the best
// plan, a count of effort, and searches within the search.
//
// Effort is counted in units of about a nanosecond, never read from a clock, so
// that a search takes the same turns on a fast machine and on a busy one.
package work

import (
	"context"
	"math/rand/v2"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/internal/technique"
)

// Env holds nothing that a proof rests on.
type Env struct {
	Ctx   context.Context
	Model *model.Model
	Dear  bool // Model.Dear()
	Rack  bool // Model.Rack()
	Best  *model.Incumbent
	Rand  *rand.Rand
	// Solve runs a whole search on another model, and charges it to this worker.
	Solve func(Query) Answer
	// Publish shows the best plan to the other workers and to the caller, from
	// within a long task. It reports whether the search goes on.
	Publish func() bool
	// Tick tells the other workers that effort was spent.
	Tick func()
	technique.Switches
	Meter
}

// NewEnv is the Env of a worker that is alone and runs no nested searches.
func NewEnv(ctx context.Context, m *model.Model, seed uint64) *Env {
	ctx = Yielding(ctx)
	return &Env{
		Ctx:      ctx,
		Model:    m,
		Dear:     m.Dear(),
		Rack:     m.Rack(),
		Best:     model.NewIncumbent(m),
		Rand:     rand.New(rand.NewPCG(seed, 1)),
		Publish:  func() bool { return ctx.Err() == nil },
		Tick:     func() {},
		Switches: technique.Of(ctx),
	}
}

// Try runs a technique that looks for plans, unless it is switched off, and reports
// whether the best plan got better.
func (e *Env) Try(id technique.ID, run func()) bool {
	if !e.On(id) {
		return false
	}
	before, call := e.Best.Value(), e.Call(id)
	run()
	gained := e.Best.Value() < before
	call.End(gained)
	return gained
}

// Call is one use of a technique, which is being counted.
type Call struct {
	env   *Env
	id    technique.ID
	began int64
}

// Call starts to count the work of a technique.
func (e *Env) Call(id technique.ID) Call {
	if e.Ledger == nil {
		return Call{}
	}
	return Call{e, id, e.Spent()}
}

// End puts the call in the ledger, unless it did no work.
func (c Call) End(gained bool) {
	if c.env == nil {
		return
	}
	if work := c.env.Spent() - c.began; work > 0 {
		c.env.Ledger.Record(c.id, work, gained)
	}
}

// Query is a nested search.
type Query struct {
	Model *model.Model
	Start []model.Cut
	Limit int64 // only plans that cost at most this are wanted
	Work  int64 // the effort allowed
	// If the answer's bound is to prove anything, one of these says how the model was
	// made from the worker's own: by Join, by Period or by Plain.
	Ends   []int
	Growth []int64
	Plain  bool
}

// Answer is how far a nested search came. No plan within the limit costs less
// than Bound, which is model.None if there is no such plan.
type Answer struct {
	Cuts         []model.Cut
	Value, Bound int64
}

// Meter adds up a worker's effort.
type Meter struct {
	own     int64
	sources []Source
}

// Source counts its own effort.
type Source interface{ Work() int64 }

// Charge adds effort.
func (m *Meter) Charge(work int64) { m.own += work }

// Watch adds all the effort of a source, past and future.
func (m *Meter) Watch(s Source) { m.sources = append(m.sources, s) }

// Spent is the effort so far.
func (m *Meter) Spent() int64 {
	spent := m.own
	for _, s := range m.sources {
		spent += s.Work()
	}
	return spent
}

// Budget is what one technique has cost and achieved.
type Budget struct {
	Work         int64
	Tries, Gains int64
}

// Share is the part of all effort that the technique may have: from least, if it
// never succeeds, to most.
func (b *Budget) Share(least, most float64) float64 {
	return least + (most-least)*float64(1+b.Gains)/float64(2+b.Tries)
}

// Account charges the budget with all effort until its result is called.
func (m *Meter) Account(b *Budget) func() {
	start := m.Spent()
	return func() { b.Work += m.Spent() - start }
}

// Exceeds reports whether a technique has had more than a share of the effort.
func (m *Meter) Exceeds(b *Budget, share float64) bool {
	return float64(b.Work) > share*float64(m.Spent())
}
