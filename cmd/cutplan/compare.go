package main

import (
	"cmp"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/internal/report"
)

type compareCmd struct {
	JSON bool `group:"Output" help:"Print both plans and the gain as JSON."`
	wordFlag
	searchFlags
	jobFlags
}

func (c *compareCmd) run(e *env) error {
	settings, err := c.settings(e)
	if err != nil {
		return err
	}
	in, err := c.load(e)
	if err != nil {
		return err
	}
	in.View.Noun = c.noun()
	ahead, lot, err := solveBoth(e, in, settings)
	if err != nil {
		return err
	}
	ahead.Warnings, lot.Warnings = in.Warnings, in.Warnings
	comparison, err := report.Compare(in.Job, ahead, lot, in.View)
	if err != nil {
		return err
	}
	show := comparison.Text
	if c.JSON {
		show = comparison.JSON
	}
	return cmp.Or(show(e.stdout), outcome(ahead.Status))
}

// solveBoth gives lot-for-lot up to half of the time. The multiperiod search
// has the rest and starts from that plan, so the gain is never negative.
func solveBoth(e *env, in planning.Input, s bnp.Settings) (ahead, lot cutting.Plan, err error) {
	ctx, release := e.interruptible()
	defer release()
	limit, start := s.TimeLimit, time.Now()

	s.TimeLimit = limit - limit/2
	first, err := e.search(ctx, "lot-for-lot  ", bnp.LotForLot, in, s)
	if err != nil {
		return ahead, lot, err
	}
	if report.HasCuts(first.Plan) {
		s.Start = &first.Plan
	}
	if limit > 0 {
		s.TimeLimit = max(limit-time.Since(start), time.Nanosecond)
	}
	second, err := e.search(ctx, "multiperiod  ", bnp.Solve, in, s)
	return second.Plan, first.Plan, err
}
