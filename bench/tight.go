package main

import (
	"context"
	"errors"
	"fmt"

	"example.com/cutplan/bench/internal/experiment"
	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/bench/internal/suite"
)

type tightCmd struct {
	Seed      uint64 `default:"1" help:"The first seed of each kind."`
	First     int    `placeholder:"N" default:"100" help:"Draw N jobs of each kind."`
	timeLimit `set:"limit=2s"`
	workers
}

func (c *tightCmd) prepare(ctx context.Context, b *experiment.Bench) (m measure, err error) {
	if b.Options, err = c.options(c.Workers); err != nil {
		return nil, err
	}
	if _, isBinary := b.Cutplan.(solver.Binary); isBinary {
		return nil, errors.New("tight times the library's first plan, so it cannot go with --cutplan")
	}
	if c.First < 1 || c.First > maxDraws {
		return nil, fmt.Errorf("--first must be from 1 to %d", maxDraws)
	}
	b.Options.AnyPlan = true
	return func() (report.Report, error) { return b.Tight(ctx, suite.Planted(c.Seed, c.First)) }, nil
}
