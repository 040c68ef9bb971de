package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"time"

	"example.com/cutplan/bench/internal/experiment"
	"example.com/cutplan/bench/internal/peer"
	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/bench/internal/suite"
)

type tablesCmd struct {
	selection `set:"first=0"`
	timeLimit `set:"limit=10s"`
	workers
}

func (c *tablesCmd) prepare(ctx context.Context, b *experiment.Bench) (m measure, err error) {
	if b.Options, err = c.options(c.Workers); err != nil {
		return nil, err
	}
	jobs, err := c.jobs("tables")
	return func() (report.Report, error) { return b.Paper(ctx, jobs) }, err
}

type gridCmd struct {
	selection `set:"first=2"`
	timeLimit `set:"limit=10s"`
	workers
	rates
}

func (c *gridCmd) prepare(ctx context.Context, b *experiment.Bench) (m measure, err error) {
	if b.Options, err = c.options(c.Workers); err != nil {
		return nil, err
	}
	jobs, err := c.jobs("grid")
	if err == nil {
		jobs, err = c.grid(jobs)
	}
	return func() (report.Report, error) { return b.Grid(ctx, jobs) }, err
}

type runCmd struct {
	selection `set:"first=0"`
	timeLimit `set:"limit=60s"`
	workers
	Relax    *string `xor:"proof-relax" enum:"patterns,arcflow" placeholder:"MODEL" help:"Solve the linear relaxation of this model: patterns or arcflow."`
	Baseline string  `xor:"proof-baseline" placeholder:"BINARY" help:"Also run this other cutplan command on each job, and compare. Needs --cutplan."`
	Proof    bool    `xor:"proof-relax,proof-baseline" help:"Also solve each job with a proof, and check that."`
	Prefer   *string `xor:"proof-relax,proof-baseline" enum:"patterns,leftover,just-in-time" placeholder:"WISH" help:"Choose among the cheapest plans: patterns, leftover or just-in-time."`
	Repeat   int     `default:"1" placeholder:"N" help:"With --baseline or --proof, run both N times on each job that either proves, and take the medians."`
}

func (c *runCmd) prepare(ctx context.Context, b *experiment.Bench) (m measure, err error) {
	if b.Options, err = c.options(c.Workers); err != nil {
		return nil, err
	}
	cases, err := c.cases()
	if c.Relax != nil {
		b.Options.Relax, err = *c.Relax, cmp.Or(err, onlyJobs(cases, "--relax"))
	}
	if c.Prefer != nil {
		b.Options.Prefer, err = *c.Prefer, cmp.Or(err, onlyJobs(cases, "--prefer"))
	}
	if c.Proof && err == nil {
		return func() (report.Report, error) { return b.Proofs(ctx, cases, c.Repeat) }, onlyJobs(cases, "--proof")
	}
	if err != nil || c.Baseline == "" && c.Repeat == 1 {
		return func() (report.Report, error) { return b.Families(ctx, cases) }, err
	}
	baseline, err := c.baseline(b)
	return func() (report.Report, error) { return b.Against(ctx, cases, baseline, c.Repeat) }, err
}

func (c *runCmd) baseline(b *experiment.Bench) (solver.Solver, error) {
	if c.Baseline == "" || c.Repeat < 1 {
		return nil, errors.New("--repeat needs --baseline or --proof, and must be at least 1")
	}
	if _, isBinary := b.Cutplan.(solver.Binary); !isBinary {
		return nil, errors.New("--baseline needs --cutplan, so that both are timed as whole processes")
	}
	path, err := exec.LookPath(c.Baseline)
	if err != nil {
		return nil, fmt.Errorf("--baseline: %w", err)
	}
	return solver.Binary{Path: path}, nil
}

type peersCmd struct {
	selection `set:"first=0"`
	timeLimit `set:"limit=30s"`
	With      []string `enum:"cbc,highs,scip" default:"cbc,highs,scip" help:"The peers to run."`
	CBC       string   `name:"cbc" default:"cbc" help:"The CBC command."`
	HiGHS     string   `name:"highs" default:"highs" help:"The HiGHS command."`
	SCIP      string   `name:"scip" default:"scip" help:"The SCIP command."`
	optionalGrid
}

func (c *peersCmd) prepare(ctx context.Context, b *experiment.Bench) (m measure, err error) {
	if b.Options, err = c.options(1); err != nil {
		return nil, err
	}
	cases, err := c.cases()
	if err == nil {
		cases, err = c.expand(cases)
	}
	return func() (report.Report, error) {
		peers, skipped := c.find(ctx)
		for _, reason := range skipped {
			fmt.Fprintln(b.Log, report.Plain(reason))
		}
		rep, err := b.Peers(ctx, cases, peers)
		rep.Notes = append(rep.Notes, skipped...)
		return rep, err
	}, err
}

func (c *peersCmd) find(ctx context.Context) (peers []solver.Solver, skipped []string) {
	add := func(p solver.Solver, err error) {
		if err != nil {
			skipped = append(skipped, "Skipped: "+err.Error())
		} else {
			peers = append(peers, p)
		}
	}
	if slices.Contains(c.With, "cbc") {
		add(peer.CBC.Find(ctx, c.CBC))
	}
	if slices.Contains(c.With, "highs") {
		add(peer.HiGHS.Find(ctx, c.HiGHS))
	}
	if slices.Contains(c.With, "scip") {
		add(peer.SCIP.Find(ctx, c.SCIP))
	}
	return peers, skipped
}

type speedupCmd struct {
	selection  `set:"first=0"`
	timeLimit  `set:"limit=60s"`
	Workers    int           `default:"2" help:"The workers to set against one."`
	SlowerThan time.Duration `default:"1s" help:"Compare the jobs that one worker proves in more than this."`
	optionalGrid
}

func (c *speedupCmd) prepare(ctx context.Context, b *experiment.Bench) (m measure, err error) {
	if b.Options, err = c.options(c.Workers); err != nil {
		return nil, err
	}
	jobs, err := c.jobs("speedup")
	if err == nil {
		jobs, err = c.expand(jobs)
	}
	return func() (report.Report, error) { return b.Speedup(ctx, jobs, c.SlowerThan) }, err
}

type largeCmd struct {
	Seed      uint64         `default:"1" help:"The seed of the jobs."`
	Filter    *regexp.Regexp `placeholder:"REGEXP" help:"Take only the jobs whose names match."`
	TimeLimit time.Duration  `help:"The time limit of each run, in place of the job's own 10s or 30s."`
	Cancel    bool           `help:"Cancel each search at the limit, which it is not told of."`
	workers
}

func (c *largeCmd) prepare(ctx context.Context, b *experiment.Bench) (measure, error) {
	if err := checkWorkers(c.Workers); err != nil {
		return nil, err
	}
	b.Options = solver.Options{TimeLimit: c.TimeLimit, Workers: c.Workers, Cancel: c.Cancel}
	cases, err := suite.Large(c.Seed)
	cases = slices.DeleteFunc(cases, func(t suite.Timed) bool { return c.Filter != nil && !c.Filter.MatchString(t.Name) })
	_, isBinary := b.Cutplan.(solver.Binary)
	switch {
	case err != nil:
		return nil, err
	case len(cases) == 0:
		return nil, errNoJob
	case c.TimeLimit < 0:
		return nil, errors.New("--time-limit must not be negative")
	case c.Cancel && isBinary:
		return nil, errors.New("--cancel tests the library, and cannot go with --cutplan")
	}
	return func() (report.Report, error) { return b.Large(ctx, cases) }, nil
}
