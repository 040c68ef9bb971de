package master

import (
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// Sheets have a row for each strip and period, and loading cannot be interrupted.
func TestLoadingSheetsTakesLinearWork(t *testing.T) {
	md := modeltest.Of(modeltest.Panels(rand.New(rand.NewPCG(1, 1)), 5, 60))
	cuts, _ := greedy.Plan(t.Context(), md, greedy.Style{})
	m := New(md, 1<<28)
	m.Add(cuts)
	before := m.Work()
	m.Load(NewDomain(md), model.NoUpper)
	if work := m.Work() - before; len(m.ranges) != 5*md.Strips() || work > 200*int64(len(md.Cost)+len(cuts)) {
		t.Errorf("%d rows for %d tallies and %d patterns take a work of %d", len(m.ranges), len(md.Cost), len(cuts), work)
	}
}
