// Package peer runs general solvers on a case's MPS file: CBC, HiGHS and SCIP, each as its
// own command. Each gets one thread and a zero gap, and is killed at the time limit.
package peer

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
)

// The files of a run, in its own folder.
const (
	modelFile    = "model.mps"
	optionsFile  = "options.txt"
	solutionFile = "solution.txt"
)

// probeLimit is how long a peer may take to say its version.
const probeLimit = 30 * time.Second

// Command is how to run one of the peers, and how to read its solution file.
type Command struct {
	name, flag  string
	versionArg  string
	version     *regexp.Regexp // in what that prints
	args        func(linear bool) []string
	options     string
	status      *regexp.Regexp
	statuses    map[string]cutting.Status
	objective   *regexp.Regexp
	linearNotes string
}

type peer struct {
	Command
	path, found string
}

// Find returns the peer at a path, or the reason why there is none.
func (c Command) Find(ctx context.Context, path string) (solver.Solver, error) {
	if strings.ContainsAny(path, `/`+string(filepath.Separator)) { // it runs in another folder
		path, _ = filepath.Abs(path)
	}
	exit, err := solver.Process{Path: path, Args: []string{c.versionArg}, Limit: probeLimit}.Run(ctx)
	if err != nil {
		return nil, fmt.Errorf("%s is missing (put it on the path, or give %s): %w", c.name, c.flag, err)
	}
	version := firstGroup(c.version, string(exit.Stdout))
	if version == "" {
		return nil, fmt.Errorf("%s is missing: %s does not answer as %[1]s", c.name, path)
	}
	return peer{c, path, version}, nil
}

func firstGroup(pattern *regexp.Regexp, text string) string {
	if m := pattern.FindStringSubmatch(text); m != nil {
		return m[1]
	}
	return ""
}

func (p peer) Name() string { return p.name }

func (p peer) Timing() string {
	return p.name + " " + p.found + " is timed as a whole process" + p.linearNotes + "."
}

// Solve writes the model first, which is no part of the peer's time.
func (p peer) Solve(ctx context.Context, c suite.Case, opts solver.Options) (solver.Outcome, error) {
	model, err := modelText(ctx, c)
	if err != nil {
		return solver.Outcome{}, err
	}
	dir, err := os.MkdirTemp("", "cutplan-bench")
	if err != nil {
		return solver.Outcome{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }() // a leftover spoils no result
	err = cmp.Or(
		os.WriteFile(filepath.Join(dir, modelFile), model, 0o600),
		os.WriteFile(filepath.Join(dir, optionsFile), []byte(p.options), 0o600),
	)
	if err != nil {
		return solver.Outcome{}, err
	}
	exit, err := solver.Process{Path: p.path, Dir: dir, Args: p.args(c.Job == nil), Limit: opts.TimeLimit}.Run(ctx)
	if err != nil || exit.Killed {
		return exit.Outcome, err
	}
	solution, err := os.ReadFile(filepath.Join(dir, solutionFile))
	if err != nil {
		return exit.Outcome, exit.Failure()
	}
	exit.Outcome.Answer, err = p.parse(string(solution))
	return exit.Outcome, err
}

func modelText(ctx context.Context, c suite.Case) ([]byte, error) {
	if c.Job == nil {
		return os.ReadFile(c.Path)
	}
	var text bytes.Buffer
	err := bnp.Export(ctx, &text, *c.Job)
	return text.Bytes(), err
}

func (c Command) parse(solution string) (suite.Answer, error) {
	words := firstGroup(c.status, solution)
	status, known := c.statuses[words]
	if known && status != cutting.Optimal {
		return suite.Answer{Status: status}, nil
	}
	objective, err := strconv.ParseFloat(firstGroup(c.objective, solution), 64)
	if !known || err != nil {
		return solver.Stopped, fmt.Errorf("no answer: %q", cmp.Or(words, "no status"))
	}
	return suite.Answer{Status: status, Objective: &objective}, nil
}
