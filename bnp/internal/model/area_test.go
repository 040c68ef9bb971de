package model_test

import (
	"testing"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// A window has periods and stores of its own, which the flat model does not know.
func TestByAreaKeepsAWindow(t *testing.T) {
	m := modeltest.Parse(`{"stages": 3, "late_cost": 1, "objective": "objects", "stock": [{"length": 5, "width": 5}],
		"items": [{"length": 4, "width": 3, "demand": [1, 1, 1]}]}`)
	ways := model.NewWays(m)
	sheets := func(period int, count int64) []model.Cut {
		strip := model.Nest{Count: 1, Pieces: []model.Piece{{Item: 0, Count: 1}}}
		whole := model.Nest{Count: 1, Strips: []model.Nest{strip}}
		return model.CutsOf([]model.Layout{m.NewNested(period, ways.RowStock[0][0], count, whole)})
	}
	for from := range 2 {
		w, _ := m.Window(m.Tallies(sheets(0, 2)), from, 3, 3)
		byArea := w.ByArea()
		if byArea.Periods != w.Periods {
			t.Fatalf("from period %d: got %d periods, want %d", from, byArea.Periods, w.Periods)
		}
		rest := sheets(w.Periods-1, 1)
		want, isPlan := w.Value(rest)
		got, stillIs := byArea.Value(w.Areas(rest))
		if !isPlan || !stillIs || got != want {
			t.Errorf("from period %d: got %d (a plan: %v), want %d (%v)", from, got, stillIs, want, isPlan)
		}
	}
}
