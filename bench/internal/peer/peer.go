// Package peer runs general solvers on a case's MPS file: CBC, and HiGHS under
// Node. Each gets one thread and a zero gap, and is killed at the time limit.
package peer

import (
	"bytes"
	"context"
	"os"
	"path/filepath"

	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp"
)

// withModel calls solve with a scratch folder that holds the case as model.mps.
// Writing it is no part of a peer's time.
func withModel(ctx context.Context, c suite.Case, solve func(dir, model string) (solver.Outcome, error)) (solver.Outcome, error) {
	text, err := modelText(ctx, c)
	if err != nil {
		return solver.Outcome{}, err
	}
	dir, err := os.MkdirTemp("", "cutplan-bench")
	if err != nil {
		return solver.Outcome{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }() // a leftover spoils no result
	model := filepath.Join(dir, "model.mps")
	if err := os.WriteFile(model, text, 0o600); err != nil {
		return solver.Outcome{}, err
	}
	return solve(dir, model)
}

func modelText(ctx context.Context, c suite.Case) ([]byte, error) {
	if c.Job == nil {
		return os.ReadFile(c.Path)
	}
	var text bytes.Buffer
	err := bnp.Export(ctx, &text, *c.Job)
	return text.Bytes(), err
}
