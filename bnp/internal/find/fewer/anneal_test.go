package fewer

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/internal/technique"
)

// annealed is the best plan after a moment, from the greedy cuts, which ignore set-ups.
func annealed(t *testing.T, m *model.Model, off technique.Set) (plan []model.Cut, value int64) {
	t.Helper()
	plain, _ := m.Plain()
	plan, _ = greedy.Plan(t.Context(), plain, greedy.Style{})
	value = model.None
	if first, ok := m.Value(plan); ok {
		value = first
	}
	ctx := technique.With(t.Context(), technique.Switches{Off: off})
	a := NewAnnealer(m, rand.New(rand.NewPCG(1, 2)))
	for a.Offer(plan); a.Work() < 5e7; {
		found := a.Run(ctx, 5e5, 0)
		if found == nil {
			continue
		}
		lower, ok := m.Value(found)
		if !ok || lower >= value {
			t.Fatalf("after a plan of %d came %v: %d, %v", value, found, lower, ok)
		}
		plan, value = found, lower
	}
	return plan, value
}

// Eleven rolls of (41 33 26) and seven of (38 31 31) meet this order with no waste.
const planted = `{%s "stock": [{"length": 100}], "items": [{"length": 41, "demand": 11}, {"length": 38, "demand": 7},
	{"length": 33, "demand": 11}, {"length": 31, "demand": 14}, {"length": 26, "demand": 11}]}`

func TestExchangingFindsThePlantedSetUps(t *testing.T) {
	for _, rule := range []string{`"setup_cost": 50,`, `"min_run": 7,`} {
		m := modeltest.Parse(fmt.Sprintf(planted, rule))
		plan, value := annealed(t, m, technique.Only(technique.Recut))
		if value == model.None || len(m.Runs(plan)) != 2 || m.Tallies(plan)[m.StockTally(0, 0)] != 18 {
			t.Errorf("%s: got %v", rule, plan)
		}
	}
}

func TestRecuttingSavesSetUpsOfTheSameObjects(t *testing.T) {
	m := modeltest.Parse(`{"setup_cost": 1, "objective": "objects", "stock": [{"length": 100}],
		"items": [{"length": 30, "demand": 12}, {"length": 20, "demand": 5}, {"length": 15, "demand": 10}]}`)
	plain, _ := m.Plain()
	first, _ := greedy.Plan(t.Context(), plain, greedy.Style{})
	if plan, _ := annealed(t, m, technique.Only(technique.Exchange)); len(m.Runs(plan)) >= len(m.Runs(first)) {
		t.Errorf("%v became %v", first, plan)
	}
}

// Holding a piece costs more than a set-up, and lateness less.
func TestExchangingTradesLatenessForASetUp(t *testing.T) {
	m := modeltest.Parse(`{"setup_cost": 50, "late_cost": 1, "alpha": 1, "stock": [{"length": 100}],
		"items": [{"length": 50, "demand": [4, 4]}]}`)
	plan, value := annealed(t, m, 0)
	if objective, _ := m.Objective(value).Float64(); objective != 54 {
		t.Errorf("got %v for %v, want 54", plan, objective)
	}
}
