package peer

import (
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"time"

	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/bench/internal/suite"
)

//go:embed highs.js
var highsScript []byte

// startUp is added to the time limit for starting Node, which is not timed.
const startUp = time.Second

type highs struct{ node, folder, version string }

type highsReply struct {
	suite.Answer
	Version string        `json:"version"`
	Elapsed time.Duration `json:"nanoseconds"`
}

// FindHiGHS returns the HiGHS of the npm package "highs", or the reason why
// there is none. It looks in the folder where npm installed the package, or if
// that is empty where Node looks, which includes NODE_PATH.
func FindHiGHS(ctx context.Context, node, folder string) (solver.Solver, error) {
	p := highs{node: node, folder: folder}
	_, reply, err := p.run(ctx, "", probeLimit)
	if err != nil {
		return nil, fmt.Errorf("HiGHS is missing (run npm install highs, then give --highs or NODE_PATH): %w", err)
	}
	p.version = reply.Version
	return p, nil
}

func (highs) Name() string { return "HiGHS" }

func (p highs) Timing() string {
	return "HiGHS " + p.version + " is a WebAssembly build, slower than the native one; its time includes compiling as it runs, but not Node's start-up."
}

func (p highs) Solve(ctx context.Context, c suite.Case, opts solver.Options) (solver.Outcome, error) {
	return withModel(ctx, c, func(_, model string) (solver.Outcome, error) {
		exit, reply, err := p.run(ctx, model, opts.TimeLimit+startUp)
		if reply.Status != "" {
			exit.Outcome.Answer, exit.Outcome.Elapsed = reply.Answer, reply.Elapsed
		}
		return exit.Outcome, err
	})
}

func (p highs) run(ctx context.Context, model string, limit time.Duration) (exit solver.Exit, reply highsReply, err error) {
	exit, err = solver.Process{
		Path:  p.node,
		Args:  []string{"-"},
		Stdin: highsScript,
		Env:   []string{"HIGHS_FOLDER=" + p.folder, "HIGHS_MODEL=" + model},
		Limit: limit,
	}.Run(ctx)
	// A reply counts even if Node was then killed: it can be slow to wind down.
	if err == nil && json.Unmarshal(exit.Stdout, &reply) != nil && !exit.Killed {
		err = exit.Failure()
	}
	return exit, reply, err
}
