//go:build unix

package solver

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/cutting"
)

func TestBinaryIsNotTakenAtItsWord(t *testing.T) {
	job := cutting.Job{
		Stock: []cutting.Stock{{Length: cutting.Int(10)}},
		Items: []cutting.Item{{Length: cutting.Int(4), Demand: []int64{2}}},
	}
	plan := `echo '{"status": "optimal", "objective": 2, "bound": 2,
		"cuts": [{"period": 1, "stock": "S1", "count": 1, "pieces": [{"item": "I1", "count": 2}]}]}'`
	for _, c := range []struct {
		script, problem string
		status          cutting.Status
	}{
		{plan, "", cutting.Optimal},
		{strings.Replace(plan, `"count": 2`, `"count": 1`, 1), "wrong plan", cutting.Optimal},
		{`echo '{"status": "infeasible", "reason": "r"}'; exit 3`, "", cutting.Infeasible},
		{"echo broken >&2; exit 1", `exit code 1: "broken"`, cutting.Unknown},
	} {
		path := filepath.Join(t.TempDir(), "cutplan")
		if err := os.WriteFile(path, []byte("#!/bin/sh\n"+c.script+"\n"), 0o700); err != nil {
			t.Fatal(err)
		}
		out, err := Binary{path}.Solve(t.Context(), suite.Case{Job: &job}, Options{TimeLimit: time.Minute})
		if out.Status != c.status || (err == nil) != (c.problem == "") || err != nil && !strings.Contains(err.Error(), c.problem) {
			t.Errorf("%s: got %+v, %v", c.script, out, err)
		}
	}
}

func TestProcessIsKilledAtItsLimit(t *testing.T) {
	exit, err := Process{Path: "sleep", Args: []string{"600"}, Limit: 20 * time.Millisecond}.Run(t.Context())
	if err != nil || !exit.Killed || exit.Outcome.Status != cutting.Unknown {
		t.Errorf("got %+v, %v", exit, err)
	}
}
