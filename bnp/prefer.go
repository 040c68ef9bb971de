package bnp

import (
	"context"
	"slices"
	"sync"
	"time"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/find/prefer"
	"example.com/cutplan/bnp/internal/model"
)

// Preference chooses among plans of equal cost.
type Preference int

// The preferences. None makes a plan dearer, or changes its bound.
const (
	// NoPreference only does what a quick pass can: it saves some patterns, and leaves
	// whole objects for later periods.
	NoPreference Preference = iota
	// FewestPatterns seeks the fewest different (period, stock, lengths cut), and
	// sets the plan's Patterns and PatternsBound. With sheets, it counts layouts. If the
	// objective was not proven, it may come upon a lower one.
	FewestPatterns
	// LongestLeftover makes the longest leftover as long as it can, and then the next.
	// It is refused for sheets. If the objective was not proven, it may come upon a lower one.
	LongestLeftover
	// JustInTime seeks the least sum over the periods of the length, or area, of the pieces
	// in store. It ends by itself once that has stopped falling. If the objective was not
	// proven, it may come upon a lower one.
	JustInTime

	// asFound is for one period's plan, which is tidied and verified with the others. Alone
	// it may not verify, as the objects carried over can pass the limit on a supply.
	asFound Preference = -1
)

// leaveTime stops the search for a cheaper plan when only the preference's part of
// the time is left, or after that as soon as there is a plan. Its result calls that off.
func (t *tracker) leaveTime(ctx context.Context, stop func()) func() {
	deadline, limited := ctx.Deadline()
	if t.settings.Prefer <= NoPreference || !limited {
		return func() {}
	}
	ctx, cancel := context.WithCancel(ctx)
	var watching sync.WaitGroup
	watching.Go(func() {
		for wait := time.Until(deadline) / 4 * 3; ; wait = boundEvery {
			select {
			case <-ctx.Done():
				return
			case <-time.After(wait):
			}
			t.mu.Lock()
			if t.planned() {
				stop()
			}
			t.mu.Unlock()
		}
	})
	return func() {
		cancel()
		watching.Wait()
	}
}

// choice is a part's plan under a preference.
type choice struct {
	job   *cutting.Job
	model *model.Model
	namedPlan
	patterns, bound int64
}

// allowSurplus widens the model to every surplus that the job allows, and reports
// whether it could.
func (ch *choice) allowSurplus() bool {
	if !ch.job.Overproduction && !slices.ContainsFunc(ch.job.Items, func(i cutting.Item) bool { return i.Extra != nil }) {
		return true
	}
	if ch.model.HasGoals() { // a new model would not keep them
		return false
	}
	whole, err := model.NewWithSurplus(ch.job)
	if err == nil {
		ch.model = whole
	}
	return err == nil
}

// chooser joins the parts' choices into verified plans.
type chooser struct {
	*tracker
	choices []*choice
	result  Result
	err     error
}

// prefer is the second search, among the plans that cost what the result does.
// Nothing ties the parts, so each has the best plan of its own.
func (t *tracker) prefer(ctx context.Context, result Result) (Result, error) {
	if t.settings.Prefer <= NoPreference || t.settings.Prefer == JustInTime || result.Plan.Cuts == nil {
		return result, nil
	}
	c := &chooser{tracker: t, result: result}
	for _, p := range t.parts {
		c.choices = append(c.choices, &choice{job: p.job, model: p.model, namedPlan: p.named()})
	}
	var err error
	switch {
	case t.settings.Prefer == LongestLeftover:
		err = c.longestLeftover(ctx)
	case inSheets(t.job):
		err = c.fewestLayouts(ctx)
	default:
		err = c.fewestSetUps(ctx)
	}
	if err == nil {
		err = c.join()
	}
	if err != nil {
		return Result{}, err
	}
	return c.result, nil
}

// hasFixedCost reports whether no plan of the same objective spends more on a part. One can
// if another part can cost less.
func (t *tracker) hasFixedCost(p *part) bool {
	otherOpen := func(o *part) bool { return o != p && (o.unsettled || o.state.Bound < o.state.Value) }
	return !slices.ContainsFunc(t.parts, otherOpen)
}

// newFewer starts the search for a part's fewest layouts.
func (ch *choice) newFewer(opt prefer.Options, fixedCost bool) *prefer.Fewer {
	whole := ch.allowSurplus() && fixedCost // a model that lacks some plans proves nothing about them
	return prefer.NewFewer(ch.model, ch.model.UnnamedLayouts(ch.job, ch.cuts), opt, whole)
}

// fewestLayouts gives the parts a round each in turn.
func (c *chooser) fewestLayouts(ctx context.Context) error {
	searches := make([]*prefer.Fewer, len(c.choices))
	for n, ch := range c.choices {
		searches[n] = ch.newFewer(c.options(), c.hasFixedCost(c.parts[n]))
		ch.patterns, ch.bound = searches[n].SetUps(), searches[n].Bound()
	}
	c.report()
	for busy := true; busy && ctx.Err() == nil && c.err == nil; {
		busy = false
		news := false
		for n, s := range searches {
			if s.Done() || ctx.Err() != nil {
				continue
			}
			if err := s.Round(ctx); err != nil {
				return err
			}
			ch := c.choices[n]
			if s.SetUps() < ch.patterns {
				ch.namedPlan = nameLayouts(ch.job, ch.model, s.Layouts())
			}
			busy, news = true, news || s.SetUps() < ch.patterns || s.Bound() > ch.bound
			ch.patterns, ch.bound = s.SetUps(), s.Bound()
		}
		if news {
			c.report()
		}
	}
	return c.err
}

// longestLeftover gives each part an even share of the time that is left.
func (c *chooser) longestLeftover(ctx context.Context) error {
	c.report()
	for n, ch := range c.choices {
		ctx, cancel := shareOf(ctx, len(c.choices)-n)
		start := ch.model.Unnamed(ch.job, ch.cuts)
		err := prefer.Longer(ctx, ch.job, ch.model, start, c.options(), func(cuts []model.Cut) {
			ch.namedPlan = nameCuts(ch.job, ch.model, cuts)
			c.report()
		})
		cancel()
		if err != nil {
			return err
		}
	}
	return c.err
}

func (c *chooser) options() prefer.Options {
	return prefer.Options{Workers: c.settings.Workers, Memory: c.settings.MemoryLimit, Parts: len(c.choices)}
}

func (c *chooser) report() {
	if c.settings.Progress != nil && c.err == nil {
		before := c.result.Plan.Objective
		if c.err = c.join(); c.err == nil {
			c.settings.Progress(Progress{Plan: c.result.Plan, Improved: c.result.Plan.Objective != before, Stats: c.result.Stats})
		}
	}
}

// join verifies the choices under the bound that the plan had. If the objective was not
// proven, they may have lowered it.
func (c *chooser) join() error {
	plan := &c.result.Plan
	var patterns, bound int64
	var named []namedPlan
	for _, ch := range c.choices {
		named = append(named, ch.namedPlan)
		patterns += ch.patterns
		bound += ch.bound
	}
	fill(plan, named...)
	if c.settings.Prefer == FewestPatterns {
		plan.Patterns, plan.PatternsBound = &patterns, &bound
	}
	if plan.Status == cutting.Feasible {
		costs, err := cutting.EvaluatePlan(*c.job, *plan)
		if err != nil {
			return verifyFailed(err)
		}
		if costs.Objective.Cmp(plan.Objective) < 0 {
			plan.Objective = costs.Objective
		}
		if plan.Objective == plan.Bound && c.settled() {
			plan.Status, plan.Stopped = cutting.Optimal, ""
		}
	}
	c.result.Stats.Elapsed = time.Since(c.started)
	return verify(c.job, *plan)
}
