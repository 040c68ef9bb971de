package prefer

import (
	"context"
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/internal/technique"
)

func TestSpareWorksAtAnyScale(t *testing.T) {
	const many = 1e9
	m := modeltest.Parse(`{"objective":"new_stock","max_leftover":30,"stock":[{"length":100},{"length":40,"offcut":true}],
		"items":[{"length":60,"demand":1e9},{"length":30,"demand":1e9},{"length":10,"demand":0,"extra":1e9}]}`)
	cuts := Spare(t.Context(), m, []model.Cut{
		{Count: many, Pattern: []model.Piece{{Item: 0, Count: 1}, {Item: 2, Count: 1}}},
		{Stock: 1, Count: many, Pattern: []model.Piece{{Item: 1, Count: 1}}},
	}, 1)
	if tallies := m.Tallies(cuts); tallies[2] != 0 || tallies[m.StockTally(1, 0)] != 0 {
		t.Errorf("a filler or an offcut is still cut: %+v", cuts)
	}
}

func TestTheValueStays(t *testing.T) { checkTheValueStays(t, modeltest.Shop) }

func TestTheValueOfSheetsStays(t *testing.T) { checkTheValueStays(t, modeltest.Sheets) }

func checkTheValueStays(t *testing.T, draw func(*rand.Rand) *model.Model) {
	spared := 0
	for seed := range modeltest.Rounds(300) {
		m := draw(rand.New(rand.NewPCG(uint64(seed), 1)))
		cuts, _ := greedy.Plan(context.Background(), m, greedy.Style{})
		value, ok := m.Value(cuts)
		if !ok {
			continue
		}
		moved, tied := Spare(t.Context(), m, cuts, 1), m.Then(value, m.Material())
		before, _ := tied.Value(cuts)
		after, _ := tied.Value(moved)
		if got, ok := m.Value(moved); !ok || got != value || after > before {
			t.Fatalf("seed %d: the value goes from %d to %d (a plan: %v), and the material by %d", seed, value, got, ok, after-before)
		}
		if after < before {
			spared++
		}
	}
	if spared == 0 && !testing.Short() {
		t.Error("nothing was ever spared")
	}
}

// The small panel fits beside the large one only if it is turned, in a strip of its own.
func TestAnOffcutOfASheetStaysOnTheRack(t *testing.T) {
	m := modeltest.Parse(`{"objective":"new_stock","first_cut":"length","stock":[{"length":10,"width":8},{"length":2,"width":5,"offcut":true,"supply":2}],
		"items":[{"length":10,"width":6,"demand":2},{"length":2,"width":5,"rotate":true,"demand":2}]}`)
	alone := func(sheet, item int) model.Layout {
		return m.NewLayout(0, m.Strips()+sheet, 2, []model.Cut{{Count: 1, Pattern: []model.Piece{{Item: item, Count: 1}}}})
	}
	cuts := model.CutsOf([]model.Layout{alone(0, 0), alone(1, 1)})
	moved := Spare(t.Context(), m, cuts, 1)
	if _, ok := m.Value(moved); !ok || m.Tallies(moved)[m.ObjectTally(1, 0)] != 0 {
		t.Errorf("an offcut is still cut (a plan: %v): %+v", ok, moved)
	}
	for j, upper := range noMoreNewStock(m, cuts, []bool{false, true}) {
		if m.IsStrip(j) && upper != m.Upper[j] {
			t.Errorf("the search may cut only %d strips of tally %d", upper, j)
		}
	}
}

func TestLatePartsShareTheWork(t *testing.T) {
	const parts = 100
	m := modeltest.Sheets(rand.New(rand.NewPCG(1, 1)))
	cuts, _ := greedy.Plan(t.Context(), m, greedy.Style{})
	ledger := new(technique.Ledger)
	ended, cancel := context.WithCancel(technique.With(t.Context(), technique.Switches{Ledger: ledger}))
	cancel()
	Spare(ended, m, cuts, parts)
	work := ledger.Account(technique.Reinsert).Work + ledger.Account(technique.Refill).Work
	if work == 0 || work > spareWork/parts {
		t.Errorf("a late part takes %d", work)
	}
}
