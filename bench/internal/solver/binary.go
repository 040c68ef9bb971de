package solver

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strconv"
	"time"

	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/cutting"
)

// patience is how long a search may outlast its limit before it counts as hung.
const patience = 10 * time.Second

// Binary is the cutplan command at a path.
type Binary struct{ Path string }

// Name implements [Solver].
func (Binary) Name() string { return "cutplan" }

// Timing implements [Solver].
func (Binary) Timing() string {
	return "cutplan is timed as a whole process; its memory is the peak resident set."
}

// Solve implements [Solver].
func (b Binary) Solve(ctx context.Context, c suite.Case, opts Options) (Outcome, error) {
	p, err := b.process(c, opts)
	if err != nil {
		return Outcome{}, err
	}
	exit, err := p.Run(ctx)
	searched := c.Job != nil && opts.Relax == ""
	switch {
	case err != nil:
		return exit.Outcome, err
	case exit.Killed && searched:
		return exit.Outcome, fmt.Errorf("still running %v after its time limit", patience)
	case exit.Killed:
		return exit.Outcome, nil
	case exit.Code != 0 && exit.Code != 3 && exit.Code != 4: // an answer, infeasible, stopped
		return exit.Outcome, exit.Failure()
	case searched:
		return readPlan(*c.Job, exit, opts)
	default:
		err = json.Unmarshal(exit.Stdout, &exit.Outcome.Answer)
		return exit.Outcome, err
	}
}

func (b Binary) process(c suite.Case, opts Options) (p Process, err error) {
	p = Process{Path: b.Path, Limit: opts.TimeLimit}
	switch {
	case c.Job == nil:
		p.Args = []string{"lp"}
	case opts.Relax != "":
		p.Args = []string{"relax", "--model", opts.Relax}
	default:
		p.Args = []string{"solve", "--stats"}
		p.Limit += patience
		if opts.Workers > 0 {
			p.Args = append(p.Args, "--workers", strconv.Itoa(opts.Workers))
		}
	}
	if opts.Workers > 0 {
		p.Env = []string{"GOMAXPROCS=" + strconv.Itoa(opts.Workers)}
	}
	if opts.LotForLot {
		p.Args = append(p.Args, "--lot-for-lot")
	}
	if opts.Proof != "" {
		p.Args = append(p.Args, "--proof", opts.Proof)
	}
	if opts.Prefer != "" {
		p.Args = append(p.Args, "--prefer", opts.Prefer)
	}
	file := "-"
	if c.Path != "" {
		file, err = filepath.Abs(c.Path) // so that it cannot look like a flag
	} else {
		p.Stdin, err = json.Marshal(c.Job)
	}
	p.Args = append(p.Args, "--time-limit", opts.TimeLimit.String(), "--json", file)
	return p, err
}

func readPlan(job cutting.Job, exit Exit, opts Options) (Outcome, error) {
	out := exit.Outcome
	plan, err := cutting.ReadPlan(bytes.NewReader(exit.Stdout))
	if err != nil {
		return out, err
	}
	var extra struct{ Stats struct{ Nodes int64 } }
	if err := json.Unmarshal(exit.Stdout, &extra); err != nil {
		return out, err
	}
	if out.Nodes = extra.Stats.Nodes; opts.Proof != "" {
		out.Plan = plan
	}
	out.Answer, err = verified(job, plan)
	out.count(job, plan)
	return out, err
}
