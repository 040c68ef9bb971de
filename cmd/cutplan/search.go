package main

import (
	"context"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/planning"
)

type timeLimitFlag struct {
	TimeLimit duration `group:"Search" default:"60s" placeholder:"TIME" help:"Stop after this long, such as 10s or 2m; 0 for no limit (default 60s)."`
}

// searchFlags say how hard to look for a plan.
type searchFlags struct {
	timeLimitFlag
	Gap         []gap    `group:"Search" sep:"none" placeholder:"GAP" help:"Stop this close to the bound. With % it is a share of the objective (0.5%); a bare number is an amount of it (20). Give one of each to stop at either."`
	Workers     int      `group:"Search" placeholder:"N" help:"Threads to search with (default: one for each processor)."`
	MemoryLimit byteSize `group:"Search" placeholder:"SIZE" help:"Memory budget of the search, such as 2GB (default 512MiB)."`
}

func (f *searchFlags) settings(e *env) (bnp.Settings, error) {
	if f.Workers < 0 {
		return bnp.Settings{}, usagef("--workers: %d is negative", f.Workers)
	}
	s := bnp.Settings{TimeLimit: time.Duration(f.TimeLimit), Workers: f.Workers, MemoryLimit: int64(f.MemoryLimit)}
	for _, g := range f.Gap {
		if g.percent {
			s.RelativeGap = g.amount.Float64() / 100
			continue
		}
		s.AbsoluteGap = g.amount
		if g.amount.Sign() > 0 && g.amount.Cmp(cutting.Int(1)) < 0 {
			e.note("--gap %s is an amount of the objective. For a share of it, write a percentage such as 1%%.", g.amount)
		}
	}
	return s, nil
}

// solver is bnp.Solve or bnp.LotForLot.
type solver func(context.Context, cutting.Job, bnp.Settings) (bnp.Result, error)

// search runs a solver, with a live line if standard error is a terminal.
func (e *env) search(ctx context.Context, title string, solve solver, in planning.Input, s bnp.Settings) (bnp.Result, error) {
	if line := e.startLiveLine(title, in); line != nil {
		defer line.stop()
		s.Progress = line.update
	}
	return solve(ctx, in.Job, s)
}
