package main

import (
	"context"
	"errors"
	"fmt"

	"example.com/cutplan/bench/internal/experiment"
	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/solver"
)

type wasmCmd struct {
	selection `set:"first=0"`
	timeLimit `set:"limit=60s"`
	Node      string `default:"node" help:"The Node command."`
	Cold      bool   `help:"Do not warm up on the first job of each family."`
}

func (c *wasmCmd) prepare(ctx context.Context, b *experiment.Bench) (m measure, err error) {
	if _, isBinary := b.Cutplan.(solver.Binary); isBinary {
		return nil, errors.New("wasm times the search alone, and cannot go with --cutplan")
	}
	if b.Options, err = c.options(1); err != nil {
		return nil, err
	}
	jobs, err := c.jobs("wasm")
	if err != nil {
		return nil, err
	}
	wasm, err := solver.StartWasm(ctx, c.Node)
	return func() (report.Report, error) {
		rep, stopped := b.Wasm(ctx, jobs, wasm, !c.Cold)
		if err := wasm.Close(); err != nil {
			fmt.Fprintln(b.Log, report.Plain(err.Error()))
		}
		return rep, stopped
	}, err
}
