package peer

import (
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
	for _, c := range []struct {
		Command
		text string
		want cutting.Status
	}{
		{CBC, "Optimal - objective value 199.50000000\n 0 x 1 0\n", cutting.Optimal},
		{CBC, "Integer infeasible - objective value 3.00000000\n", cutting.Infeasible},
		{CBC, "Infeasible - objective value 0.00000000\n", cutting.Infeasible},
		{CBC, "Unbounded - objective value 0.00000000\n", suite.Unbounded},
		{CBC, "Stopped on time - objective value 7.00000000\n", cutting.Unknown},
		{CBC, "", cutting.Unknown},
		{HiGHS, "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 199.5\n", cutting.Optimal},
		{HiGHS, "Model status\r\nInfeasible\r\n", cutting.Infeasible},
		{HiGHS, "Model status\nOptimal\n", cutting.Unknown},
		{HiGHS, "Model status\nTime limit reached\n\nObjective 7\n", cutting.Unknown},
		{SCIP, "solution status: optimal solution found\nobjective value:      199.5\n", cutting.Optimal},
		{SCIP, "solution status: infeasible\nno solution available\n", cutting.Infeasible},
		{SCIP, "solution status: infeasible or unbounded\n", cutting.Unknown},
	} {
		got, err := c.parse(c.text)
		if got.Status != c.want || (err != nil) != (c.want == cutting.Unknown) || c.want == cutting.Optimal && *got.Objective != 199.5 {
			t.Errorf("%s, %q: got %+v, %v", c.name, c.text, got, err)
		}
	}
}

func TestMissingPeers(t *testing.T) {
	for _, c := range []Command{CBC, HiGHS, SCIP} {
		if _, err := c.Find(t.Context(), filepath.Join(t.TempDir(), "missing")); err == nil || !strings.Contains(err.Error(), c.flag) {
			t.Errorf("%s: %v", c.name, err)
		}
	}
}

func TestInstalledPeersReadTheExport(t *testing.T) {
	for _, c := range []Command{CBC, HiGHS, SCIP} {
		t.Run(c.name, func(t *testing.T) {
			peer, err := c.Find(t.Context(), strings.ToLower(c.name))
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
