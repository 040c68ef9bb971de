package main

import (
	"context"
	"errors"

	"example.com/cutplan/bench/internal/experiment"
	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/solver"
)

type startupCmd struct {
	Runs int `default:"200" help:"How many times to start each program."`
}

func (c *startupCmd) prepare(ctx context.Context, b *experiment.Bench) (measure, error) {
	binary, ok := b.Cutplan.(solver.Binary)
	switch {
	case !ok:
		return nil, errors.New("startup times whole processes, and needs --cutplan")
	case c.Runs < 1:
		return nil, errors.New("--runs must be at least 1")
	}
	// It is all over in seconds, and a program that does not build or start is bad usage.
	rep, err := experiment.Startup(ctx, binary.Path, c.Runs)
	return func() (report.Report, error) { return rep, nil }, err
}
