package bnp

import (
	"testing"

	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/internal/planted"
)

// The limit is counted work, so it holds on any machine.
func TestAJobWithNoSlackGetsAPlan(t *testing.T) {
	for kind := range planted.Kinds {
		t.Run(kind.String(), func(t *testing.T) {
			t.Parallel()
			for seed := range rounds(10) {
				job, _ := planted.Job(kind, uint64(seed))
				plan := solveWith(t, job, Settings{Workers: 1, RelativeGap: 1}, search.Options{Work: 1e9})
				if plan.Cuts == nil {
					t.Errorf("seed %d: %s", seed, plan.Status)
				}
			}
		})
	}
}
