package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/cutplan/bench/internal/experiment"
	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/internal/technique"
)

type techniquesCmd struct {
	selection `set:"first=0"`
	timeLimit `set:"limit=60s"`
	Workers   int      `default:"1" help:"The workers of each run."`
	Work      float64  `default:"2e9" help:"The counted work after which a search ends; a unit is about a nanosecond."`
	Only      []string `placeholder:"TECHNIQUE" help:"Switch off only these, one at a time."`
	optionalGrid
}

func (c *techniquesCmd) prepare(ctx context.Context, b *experiment.Bench) (m measure, err error) {
	if b.Options, err = c.options(c.Workers); err != nil {
		return nil, err
	}
	if _, isBinary := b.Cutplan.(solver.Binary); isBinary {
		return nil, errors.New("techniques are switched within the library, so that cannot go with --cutplan")
	}
	if !(c.Work >= 1 && c.Work <= 1e15) {
		return nil, errors.New("--work must be from 1 to 1e15")
	}
	ids, err := c.chosen()
	if err != nil {
		return nil, err
	}
	jobs, err := c.jobs("techniques")
	if err == nil {
		jobs, err = c.expand(jobs)
	}
	return func() (report.Report, error) { return b.Techniques(ctx, jobs, ids, int64(c.Work)) }, err
}

func (c *techniquesCmd) chosen() (ids []technique.ID, err error) {
	var names []string
	for id := range technique.Count {
		names = append(names, id.String())
		if len(c.Only) == 0 || slices.Contains(c.Only, id.String()) {
			ids = append(ids, id)
		}
	}
	for _, name := range c.Only {
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("--only: %q is none of %v", name, names)
		}
	}
	return ids, nil
}
