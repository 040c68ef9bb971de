package peer

import (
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
	"example.com/cutplan/bnp/cutting"
)

// probeLimit is how long a peer may take to say its version.
const probeLimit = 30 * time.Second

type cbc struct{ path, version string }

var cbcVersion = regexp.MustCompile(`(?s)CBC.*?Version: *(\S+)`)

// FindCBC returns the CBC at a path, or the reason why there is none.
func FindCBC(ctx context.Context, path string) (solver.Solver, error) {
	exit, err := solver.Process{Path: path, Args: []string{"-quit"}, Limit: probeLimit}.Run(ctx)
	if err != nil {
		return nil, fmt.Errorf("CBC is missing (install coinor-cbc, or give --cbc): %w", err)
	}
	m := cbcVersion.FindSubmatch(exit.Stdout)
	if m == nil {
		return nil, fmt.Errorf("CBC is missing: %s does not answer as CBC", path)
	}
	return cbc{path, string(m[1])}, nil
}

func (cbc) Name() string { return "CBC" }

func (p cbc) Timing() string {
	return "CBC " + p.version + " is timed as a whole process; linear programs go to its dual simplex."
}

func (p cbc) Solve(ctx context.Context, c suite.Case, opts solver.Options) (solver.Outcome, error) {
	return withModel(ctx, c, func(dir, model string) (solver.Outcome, error) {
		method := []string{"-ratioGap", "0", "-allowableGap", "0", "-solve"} // serial by default
		if c.Job == nil {
			method = []string{"-dualSimplex"}
		}
		solution := filepath.Join(dir, "solution.txt")
		args := append(append([]string{model}, method...), "-solution", solution, "-quit")
		exit, err := solver.Process{Path: p.path, Args: args, Limit: opts.TimeLimit}.Run(ctx)
		if err != nil || exit.Killed {
			return exit.Outcome, err
		}
		text, err := os.ReadFile(solution)
		if err != nil {
			return exit.Outcome, exit.Failure()
		}
		exit.Outcome.Answer, err = parseSolution(string(text))
		return exit.Outcome, err
	})
}

// parseSolution reads the first line, such as "Optimal - objective value 199.00".
func parseSolution(text string) (suite.Answer, error) {
	line, _, _ := strings.Cut(text, "\n")
	status, value, _ := strings.Cut(line, " - objective value")
	switch status {
	case "Optimal":
		if v, err := strconv.ParseFloat(strings.TrimSpace(value), 64); err == nil {
			return suite.Answer{Status: cutting.Optimal, Objective: &v}, nil
		}
	case "Infeasible", "Integer infeasible":
		return suite.Answer{Status: cutting.Infeasible}, nil
	case "Unbounded":
		return suite.Answer{Status: suite.Unbounded}, nil
	}
	return solver.Stopped, fmt.Errorf("no answer: %q", cmp.Or(line, "empty solution"))
}
