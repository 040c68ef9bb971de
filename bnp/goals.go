package bnp

import (
	"context"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/internal/technique"
)

// Besides its cost, a plan may have goals: the least left out before it, and the least in
// store after it. Each is a search of the same model under other costs, and its result is
// then a rule for the searches that follow.

// goal gives the costs to make least, or nil if the job's numbers are too fine for them.
type goal func(*model.Model, *cutting.Job) []int64

// pursue seeks a goal in one part, from the plan that it has. It makes what it reaches a rule
// of the part's model, and reports whether that is proven least.
//
// With patience, it ends after a round of that much work in which nothing was gained. Each
// round is twice the one before.
func (t *tracker) pursue(ctx context.Context, p *part, g goal, opt search.Options, patience int64) (bool, error) {
	base, costs := p.model, g(p.model, p.job)
	m := base.Repriced(costs)
	if m == nil {
		msg := "the sizes of the pieces are too fine to be added up exactly; use fewer decimal places"
		return false, &cutting.InputError{Field: "items", Limit: true, Msg: msg}
	}
	reached := int64(search.None)
	opt.Report = func(s search.State) bool {
		if s.Value >= reached {
			return true
		}
		reached = s.Value
		return t.adopt(p, base.Keeping(costs, reached), s.Cuts)
	}
	for opt.Work = patience; ; opt.Work *= 2 {
		opt.Start = t.start(p)
		before, started := m.Value(opt.Start)
		state, err := search.Run(ctx, m, opt)
		if err != nil {
			return false, err
		}
		t.account(ctx, p, state)
		opt.Report(state)
		proven, stalled := state.Bound >= state.Value, started && state.Value >= before
		if proven || stalled || patience == 0 || state.Stop != search.NotStopped || ctx.Err() != nil {
			return proven, nil
		}
	}
}

// account adds a finished search to its part's figures.
func (t *tracker) account(ctx context.Context, p *part, s search.State) {
	t.mu.Lock()
	defer t.mu.Unlock()
	technique.Of(ctx).Ledger.RecordSearch(s.Work)
	p.work += s.Work
	p.nodes += s.Nodes
	p.state.Nodes, p.state.Stop = 0, s.Stop
}

// adopt gives a part another model with the same costs, and a plan of it. It reports whether
// the search should go on.
func (t *tracker) adopt(p *part, m *model.Model, cuts []model.Cut) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	p.model, p.state.Cuts, t.stale = m, cuts, true
	p.state.Value, _ = m.Value(cuts)
	return t.report()
}

// sideBySide runs a task for each of some parts, which share the workers and the memory.
func (t *tracker) sideBySide(parts []*part, task func(*part, search.Options) error) error {
	running := max(1, min(len(parts), maxParts))
	opt := search.Options{Workers: max(1, t.settings.Workers/running), Memory: t.settings.MemoryLimit / int64(running)}
	var group errgroup.Group
	group.SetLimit(maxParts)
	for _, p := range parts {
		group.Go(func() (err error) {
			defer contain(&err)
			return task(p, opt)
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return t.err
}

// shareOf is a context with one of so many even shares of the time that is left.
func shareOf(ctx context.Context, shares int) (context.Context, context.CancelFunc) {
	deadline, limited := ctx.Deadline()
	if !limited {
		return within(ctx, 0)
	}
	return within(ctx, max(time.Until(deadline)/time.Duration(shares), 1))
}

// heldPatience is the work of the first round of the search for the least in store.
const heldPatience = 5e8

// justInTime seeks the least in store, among the plans that cost no more.
func (t *tracker) justInTime(ctx context.Context) error {
	if t.settings.Prefer != JustInTime || !t.planned() {
		return nil
	}
	for _, p := range t.parts {
		p.model = p.model.Keeping(p.model.Cost, p.state.Value)
		p.state.Cuts = model.CutsOf(postponed(p.model, p.state.Cuts))
	}
	return t.sideBySide(t.parts, func(p *part, opt search.Options) error {
		stop := p.state.Stop
		_, err := t.pursue(ctx, p, (*model.Model).HeldSize, opt, heldPatience)
		p.state.Stop = stop
		return err
	})
}
