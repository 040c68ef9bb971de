package ties

import (
	"context"
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/internal/greedy"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

func TestMoveSparesAtAnyScale(t *testing.T) {
	const many = 1e9
	m := modeltest.Parse(`{"objective":"new_stock","max_leftover":30,"stock":[{"length":100},{"length":40,"offcut":true}],
		"items":[{"length":60,"demand":1e9},{"length":30,"demand":1e9},{"length":10,"demand":0,"extra":1e9}]}`)
	cuts := Move(m, []model.Cut{
		{Count: many, Pattern: []model.Piece{{Item: 0, Count: 1}, {Item: 2, Count: 1}}},
		{Stock: 1, Count: many, Pattern: []model.Piece{{Item: 1, Count: 1}}},
	}, []bool{false, true})
	if tallies := m.Tallies(cuts); tallies[2] != 0 || tallies[m.StockTally(1, 0)] != 0 {
		t.Errorf("a filler or an offcut is still cut: %+v", cuts)
	}
}

func TestTheValueStays(t *testing.T) {
	spared := 0
	for seed := range modeltest.Rounds(300) {
		m := modeltest.Shop(rand.New(rand.NewPCG(uint64(seed), 1)))
		cuts, _ := greedy.Plan(context.Background(), m, greedy.Style{})
		value, ok := m.Value(cuts)
		if !ok {
			continue
		}
		offcuts := make([]bool, len(m.Stock))
		for k, s := range m.Stock {
			offcuts[k] = s.Free
		}
		moved, tied := Move(m, cuts, offcuts), m.ThenByMaterial(cuts)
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
