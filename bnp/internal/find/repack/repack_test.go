package repack

import (
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// improved runs rounds of both goals. Whatever they propose must be a better plan.
func improved(t *testing.T, m *model.Model, start []model.Cut, rounds int, work int64) (best *model.Incumbent, gains int) {
	t.Helper()
	p, best := New(m, rand.New(rand.NewPCG(1, 1))), model.NewIncumbent(m)
	best.Offer(start)
	for round := range rounds {
		for p.Begin(best.Cuts(), best.Value(), Goal(round%2), work); !p.Over(); {
			if cuts := p.Run(work / 10); cuts != nil {
				if gains++; !best.Offer(cuts) || best.Value() != p.best {
					t.Fatalf("%+v: proposes %v as a plan that costs %d", *m, cuts, p.best)
				}
			}
		}
	}
	return best, gains
}

func TestProposalsKeepEveryRule(t *testing.T) {
	var bettered, built int
	for seed := range modeltest.Rounds(120) {
		m := modeltest.Sheets(rand.New(rand.NewPCG(uint64(seed), 4)))
		start, _ := greedy.Plan(t.Context(), m, greedy.Style{Early: true})
		_, gains := improved(t, m, start, 4, 2e5)
		_, fromNothing := improved(t, m, nil, 2, 2e5)
		bettered, built = bettered+min(gains, 1), built+min(fromNothing, 1)
	}
	if bettered < modeltest.Rounds(45) || built < modeltest.Rounds(80) {
		t.Errorf("only %d plans got better, and %d were built from nothing", bettered, built)
	}
}

// The panels tile two sheets: 5 + 3 + 2 and 4 + 3 + 3 across.
func TestSavesSheetsDownToAnExactFit(t *testing.T) {
	m := modeltest.Parse(`{"objective":"objects","first_cut":"length","stock":[{"length":12,"width":10}],"items":[{"length":6,"width":5,"demand":2},
		{"length":4,"width":4,"demand":3},{"length":7,"width":3,"demand":3},{"length":5,"width":3,"demand":3},{"length":12,"width":2,"demand":1}]}`)
	var start []model.Layout // a sheet for each piece
	for i := range m.StripItem(0) {
		start = append(start, m.NewLayout(0, m.Strips(), m.Lower[m.ItemTally(i, 0)], []model.Cut{{Count: 1, Pattern: []model.Piece{{Item: i, Count: 1}}}}))
	}
	before, _ := m.Value(model.CutsOf(start))
	if best, _ := improved(t, m, model.CutsOf(start), 20, 5e5); before != 12 || best.Value() != 2 {
		t.Errorf("from %d sheets to %d, want from 12 to 2", before, best.Value())
	}
}

// A surplus may fill far more sheets and strips than there are pieces to move.
func TestWorkDoesNotDependOnTheSurplus(t *testing.T) {
	m := modeltest.Parse(`{"overproduction":true,"first_cut":"length","objective":"objects",
		"stock":[{"length":2,"width":3000,"supply":3000,"holding_cost":2}],"items":[{"length":2,"width":1,"demand":1}]}`)
	cuts := model.CutsOf([]model.Layout{m.NewLayout(0, m.Strips(), 3000, []model.Cut{{Count: 3000, Pattern: []model.Piece{{Count: 1}}}})})
	value, ok := m.Value(cuts)
	p := New(m, rand.New(rand.NewPCG(1, 1)))
	if p.Begin(cuts, value, Timely, 1e6); !ok || len(p.now.sheets) != 1 || cap(p.now.sheets[0].strips) > 2*leastExtras {
		t.Errorf("%d sheets for one piece (a plan: %v)", len(p.now.sheets), ok)
	}
}

// A step takes time quadratic in the pieces of a sheet, and cannot be interrupted.
func TestLeavesCrowdedSheetsAlone(t *testing.T) {
	for items, want := range map[string]bool{
		`{"length":11,"width":9,"demand":50000}`:                                        false,
		`{"length":11,"width":9,"demand":50},{"length":600,"width":400,"demand":50000}`: true,
	} {
		m := modeltest.Parse(`{"stock":[{"length":2800,"width":2070}],"items":[` + items + `]}`)
		if got := New(m, rand.New(rand.NewPCG(1, 1))) != nil; got != want {
			t.Errorf("%s: repacks: %v", items, got)
		}
	}
}
