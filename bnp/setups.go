package bnp

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
)

// fewestSetUps is the second goal of a job of bars: the main search again, with 1 for each
// set-up as its cost and the objective as a rule.
func (c *chooser) fewestSetUps(ctx context.Context) error {
	goals := make([]setUpGoal, len(c.parts))
	for n, ch := range c.choices {
		goals[n] = ch.newSetUpGoal()
		ch.patterns = int64(len(ch.model.Runs(goals[n].start)))
		if m := goals[n].model; m != nil {
			ch.bound, _ = m.CostRange()
		}
	}
	c.report()
	err := c.sideBySide(c.parts, func(p *part, opt search.Options) error {
		n := slices.Index(c.parts, p)
		return c.seek(ctx, n, &goals[n], opt)
	})
	if err != nil {
		return err
	}
	return c.err
}

// setUpGoal is one part's search for the fewest set-ups.
type setUpGoal struct {
	model *model.Model // nil if the job's numbers are too large for it
	value int64        // the most that the earlier costs may add up to
	start []model.Cut
}

// newSetUpGoal gives the choice a model that counts set-ups, and has the same earlier goals.
func (ch *choice) newSetUpGoal() setUpGoal {
	none := setUpGoal{start: ch.model.Unnamed(ch.job, ch.cuts)}
	m, err := model.NewWithSetUps(ch.job)
	if err != nil {
		return none
	}
	start := m.Unnamed(ch.job, ch.cuts)
	if ch.model.HasGoals() {
		for _, g := range bestEffortGoals {
			costs := g(m, ch.job)
			priced := m.Repriced(costs)
			if priced == nil {
				return none
			}
			reached, _ := priced.Value(start)
			m = m.Keeping(costs, reached)
		}
	}
	value, ok := m.Value(start)
	if !ok {
		return none
	}
	ch.model = m
	return setUpGoal{m.FewestSetUps(value), value, start}
}

// seek runs the search of part n. Its bound counts only if the part's cost is fixed.
func (c *chooser) seek(ctx context.Context, n int, g *setUpGoal, opt search.Options) error {
	if g.model == nil {
		return nil
	}
	ch, p := c.choices[n], c.parts[n]
	fixed, lemma := c.hasFixedCost(p), p.proof.SetUps(g.value)
	defer lemma.Close(true)
	if fixed {
		opt.Proof = lemma
	}
	opt.Start = g.start
	opt.Report = func(s search.State) bool {
		c.mu.Lock()
		defer c.mu.Unlock()
		if s.Value < ch.patterns {
			ch.namedPlan, ch.patterns = nameCuts(ch.job, g.model, s.Cuts), s.Value
		}
		if fixed {
			ch.bound = max(ch.bound, s.Bound)
		}
		c.report()
		return c.err == nil
	}
	_, err := search.Run(ctx, g.model, opt)
	return err
}
