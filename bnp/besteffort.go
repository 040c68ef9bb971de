package bnp

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
)

// checkBestEffort refuses what a best-effort plan cannot go with.
func checkBestEffort(job *cutting.Job, s *Settings) error {
	if s.Proof != nil {
		return &cutting.InputError{Field: "Settings.Proof", Msg: "a best-effort plan has three goals, and a proof speaks of one"}
	}
	for _, item := range job.Items {
		if mayFallShort(item) {
			const format = "is for a job with no prices for falling short, and item %q has a late_cost or an unmet_cost"
			return &cutting.InputError{Field: "Settings.BestEffort", Msg: fmt.Sprintf(format, shownName(&item))}
		}
	}
	return nil
}

// lenient is the job in which every piece may be late or given up, for nothing.
func lenient(job *cutting.Job) *cutting.Job {
	loose, free := *job, new(cutting.Decimal)
	loose.Items = slices.Clone(job.Items)
	for i := range loose.Items {
		loose.Items[i].LateCost, loose.Items[i].UnmetCost = free, free
	}
	return &loose
}

// bestEffort seeks the least that is given up, then the least that is owed, then the least cost.
func bestEffort(ctx context.Context, job *cutting.Job, s Settings, base search.Options) (Result, error) {
	t := &tracker{job: job, settings: s, started: time.Now()}
	strict, err := split(job)
	if err != nil {
		return Result{}, err
	}
	if t.parts, err = split(lenient(job)); err != nil {
		return Result{}, err
	}
	for n, p := range t.parts {
		p.strict, p.unsettled = strict[n], true
	}
	if err := t.fallShortLeast(ctx); err != nil {
		return Result{}, err
	}
	t.remedy = t.remedies(ctx)
	return searchParts(ctx, t, base)
}

// bestEffortGoals come before the cost.
var bestEffortGoals = []goal{(*model.Model).UnmetSize, (*model.Model).OwedSize}

// meetWork is the most work that is spent on meeting a part's order in full, before the
// slower search in which pieces may be left out.
const meetWork = 3e8

// fallShortLeast settles the first two goals. Each gets a share of the time that is left.
func (t *tracker) fallShortLeast(ctx context.Context) error {
	meeting, cancel := shareOf(ctx, 6)
	defer cancel()
	err := t.sideBySide(t.parts, func(p *part, opt search.Options) error {
		opt.Work, opt.Start = meetWork, t.start(p)
		opt.Report = func(s search.State) bool { return s.Value == search.None }
		state, err := search.Run(meeting, p.strict.model, opt)
		t.account(ctx, p, state)
		if state.Value != search.None {
			t.meet(p, state.Cuts)
		}
		return err
	})
	if err != nil {
		return err
	}
	short := slices.DeleteFunc(slices.Clone(t.parts), func(p *part) bool { return p.strict == nil })
	return t.sideBySide(short, func(p *part, opt search.Options) error {
		proven := true
		for _, g := range bestEffortGoals {
			ctx, cancel := shareOf(ctx, 3)
			least, err := t.pursue(ctx, p, g, opt, 0)
			cancel()
			if err != nil {
				return err
			}
			proven, p.hindrance = proven && least, cmp.Or(p.hindrance, p.state.Stop)
		}
		if _, met := p.strict.model.Value(p.state.Cuts); met {
			t.meet(p, p.state.Cuts)
			return nil
		}
		t.mu.Lock()
		defer t.mu.Unlock()
		p.unsettled = !proven
		return nil
	})
}

// meet goes back to a part's own rules, given a plan that keeps them. Nothing is then left
// out or late, which no plan can better.
func (t *tracker) meet(p *part, cuts []model.Cut) {
	t.mu.Lock()
	defer t.mu.Unlock()
	p.job, p.model, p.state = p.strict.job, p.strict.model, p.strict.state
	p.state.Cuts = cuts
	p.state.Value, _ = p.model.Value(cuts)
	p.strict, p.unsettled, t.stale = nil, false, true
}
