package peer

import (
	"context"
	"math"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/cutting"
)

func TestParseSolution(t *testing.T) {
	for text, want := range map[string]cutting.Status{
		"Optimal - objective value 199.50000000\n 0 x 1 0\n": cutting.Optimal,
		"Integer infeasible - objective value 3.00000000\n":  cutting.Infeasible,
		"Infeasible - objective value 0.00000000\n":          cutting.Infeasible,
		"Unbounded - objective value 0.00000000\n":           suite.Unbounded,
		"Stopped on time - objective value 7.00000000\n":     cutting.Unknown,
		"": cutting.Unknown,
	} {
		got, err := parseSolution(text)
		if got.Status != want || (err != nil) != (want == cutting.Unknown) || want == cutting.Optimal && *got.Objective != 199.5 {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
}

func TestMissingPeers(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing")
	if _, err := FindCBC(t.Context(), missing); err == nil || !strings.Contains(err.Error(), "--cbc") {
		t.Errorf("CBC: %v", err)
	}
	if _, err := FindHiGHS(t.Context(), missing, ""); err == nil || !strings.Contains(err.Error(), "--highs") {
		t.Errorf("HiGHS: %v", err)
	}
}

func TestInstalledPeersReadTheExport(t *testing.T) {
	for name, find := range map[string]func(context.Context) (solver.Solver, error){
		"CBC":   func(ctx context.Context) (solver.Solver, error) { return FindCBC(ctx, "cbc") },
		"HiGHS": func(ctx context.Context) (solver.Solver, error) { return FindHiGHS(ctx, "node", "") },
	} {
		t.Run(name, func(t *testing.T) {
			peer, err := find(t.Context())
			if err != nil {
				t.Skip(err)
			}
			// Three bars waste 10, and one is left in store at a cost of 2.5.
			if got := solve(t, peer, 4); got.Status != cutting.Optimal || math.Abs(*got.Objective-12.5) > 1e-6 {
				t.Errorf("got %+v", got)
			}
			if got := solve(t, peer, 11); got.Status != cutting.Infeasible {
				t.Errorf("an item that fits nothing: got %+v", got)
			}
		})
	}
}

func solve(t *testing.T, peer solver.Solver, length int64) solver.Outcome {
	t.Helper()
	job := cutting.Job{
		Stock: []cutting.Stock{{Length: cutting.Int(10), Supply: []int64{4}}},
		Items: []cutting.Item{{Length: cutting.Int(length), Demand: []int64{5}}},
		Beta:  cutting.MustDecimal("0.25"),
	}
	out, err := peer.Solve(t.Context(), suite.Case{Job: &job}, solver.Options{TimeLimit: time.Minute})
	if err != nil {
		t.Fatal(err)
	}
	return out
}
