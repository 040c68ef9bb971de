package solver

import (
	"bytes"
	"context"
	"errors"
	"os"
	"time"

	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/lp"
	"example.com/cutplan/lp/mps"
)

// solveProgram times reading and solving an MPS file, as a peer must do both.
func solveProgram(ctx context.Context, path string, limit time.Duration) (Outcome, error) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	start := time.Now()
	text, err := os.ReadFile(path)
	if err != nil {
		return Outcome{}, err
	}
	problem, err := mps.Read(bytes.NewReader(text))
	if err != nil {
		return Outcome{}, err
	}
	s := problem.Solver()
	status, err := s.Solve(ctx, lp.Settings{})
	out := Outcome{Answer: Stopped, Elapsed: time.Since(start)}
	switch status {
	case lp.Optimal:
		out.Answer = linear(cutting.Optimal, problem.Objective(s))
	case lp.Infeasible:
		out.Status = cutting.Infeasible
	case lp.Unbounded:
		out.Status = suite.Unbounded
	}
	if errors.Is(err, context.DeadlineExceeded) {
		err = nil
	}
	return out, err
}
