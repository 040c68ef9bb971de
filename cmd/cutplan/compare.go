package main

import (
	"cmp"
	"context"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/internal/report"
)

type compareCmd struct {
	JSON      bool   `group:"Output" help:"Print both plans and the gain as JSON."`
	MinOffcut string `group:"Output" placeholder:"LENGTH" help:"Also plan lot-for-lot with the leftovers of this length or more carried to the later periods."`
	wordFlag
	searchFlags
	jobFlags
}

func (c *compareCmd) run(e *env) error {
	settings, err := c.settings(e)
	if err != nil {
		return err
	}
	in, err := c.loadKeeping(e, c.MinOffcut)
	if err != nil {
		return err
	}
	in.View.Noun = c.noun()
	ctx, release := e.interruptible()
	defer release()
	carried, err := carryOffcuts(ctx, in, &settings)
	if err != nil {
		return err
	}
	ahead, lot, err := solveBoth(ctx, e, in, settings)
	if err != nil {
		return err
	}
	ahead.Warnings, lot.Warnings = in.WarningsOn(ahead), in.WarningsOn(lot)
	e.warn(ahead.Warnings[len(in.Warnings):])
	comparison, err := report.Compare(in.Job, ahead, lot, in.View)
	if err == nil && carried != nil {
		err = comparison.Add(*carried)
	}
	if err != nil {
		return err
	}
	show := comparison.Text
	if c.JSON {
		show = comparison.JSON
	}
	return cmp.Or(show(e.stdout), outcome(ahead.Status))
}

// carryOffcuts plans with offcuts carried, if any are kept. It uses up to a third of the time limit.
func carryOffcuts(ctx context.Context, in planning.Input, s *bnp.Settings) (*report.Carried, error) {
	if in.View.MinOffcut.Sign() == 0 || in.Job.Periods() == 1 {
		return nil, nil
	}
	own, start := *s, time.Now()
	own.TimeLimit -= 2 * (s.TimeLimit / 3)
	carried, err := planning.CarryOffcuts(ctx, in, own)
	if s.TimeLimit > 0 {
		s.TimeLimit = max(s.TimeLimit-time.Since(start), time.Nanosecond)
	}
	return &carried, err
}

// solveBoth gives lot-for-lot up to half of the time. The multiperiod search
// has the rest and starts from that plan, so the gain is never negative.
func solveBoth(ctx context.Context, e *env, in planning.Input, s bnp.Settings) (ahead, lot cutting.Plan, err error) {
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
