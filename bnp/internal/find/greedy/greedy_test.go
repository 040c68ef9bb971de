package greedy

import (
	"context"
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

func cost(t *testing.T, m *model.Model, style Style) float64 {
	t.Helper()
	cuts, _ := Plan(context.Background(), m, style)
	value, ok := m.Value(cuts)
	if !ok {
		t.Fatalf("%+v gives no plan", style)
	}
	objective, _ := m.Objective(value).Float64()
	return objective
}

func TestEveryStyleGivesAPlanWhereNothingRunsOut(t *testing.T) {
	for seed := range 100 {
		job := modeltest.Days(rand.New(rand.NewPCG(uint64(seed), 1)), 6, 8)
		job.MaxPieces, job.Overproduction = seed%4, seed%3 == 0
		for _, style := range []Style{{}, {Early: true}, {Ahead: true}, {Early: true, Ahead: true}} {
			cost(t, modeltest.Of(job), style)
		}
	}
}

func TestAheadFillsAnObjectUpOnlyWhereThatPays(t *testing.T) {
	for alpha, want := range map[string]float64{"0.25": 1, "3": 10} {
		m := modeltest.Parse(`{"alpha":` + alpha + `,"stock":[{"length":10}],"items":[{"length":6,"demand":[1,0]},{"length":4,"demand":[0,1]}]}`)
		if got := cost(t, m, Style{Ahead: true}); got != want {
			t.Errorf("alpha %s: cost %v, want %v", alpha, got, want)
		}
	}
}

func TestHoldsNoMoreThanTheCapacityForces(t *testing.T) {
	m := modeltest.Parse(`{"alpha":1,"capacity":2,"stock":[{"length":10}],"items":[{"length":10,"demand":[0,0,0,3]}]}`)
	if got := cost(t, m, Style{}); got != 10 {
		t.Errorf("cost %v, want one piece held for one period", got)
	}
}

func TestWorkDoesNotDependOnTheQuantities(t *testing.T) {
	m := modeltest.Parse(`{"alpha":0.01,"stock":[{"length":100}],"items":[{"length":31,"demand":[1000000000,7]},{"length":17,"demand":[5,3000000000]}]}`)
	for _, style := range []Style{{}, {Ahead: true}} {
		if cuts, _ := Plan(context.Background(), m, style); len(cuts) > 20 || cost(t, m, style) <= 0 {
			t.Errorf("%+v: %d cuts", style, len(cuts))
		}
	}
}

// With hundreds of lengths, nearly every object can be filled exactly. A period
// should then cost little more than holding what tops up its last objects.
func TestAheadOnManyLengths(t *testing.T) {
	const periods = 10
	r := rand.New(rand.NewPCG(1, 2))
	job := cutting.Job{Alpha: cutting.MustDecimal("0.01"), Stock: []cutting.Stock{{Length: cutting.Int(6000)}, {Length: cutting.Int(4000)}}}
	for range 400 {
		item := cutting.Item{Length: cutting.Int(300 + r.Int64N(2600))}
		for range periods {
			item.Demand = append(item.Demand, 1+r.Int64N(9))
		}
		job.Items = append(job.Items, item)
	}
	if got, most := cost(t, modeltest.Of(job), Style{Ahead: true}), 330.0*periods+4000; got > most {
		t.Errorf("cost %v, want at most %v", got, most)
	}
}

func TestFillersGoWhereTheyHelp(t *testing.T) {
	for text, want := range map[string]int64{
		`{"stock":[{"length":100}],"items":[{"length":70,"demand":5},{"length":15,"demand":0,"extra":7}]}`:                                         7,
		`{"objective":"objects","stock":[{"length":100}],"items":[{"length":70,"demand":5},{"length":15,"demand":0,"extra":7}]}`:                   0,
		`{"objective":"objects","max_leftover":20,"stock":[{"length":100}],"items":[{"length":70,"demand":5},{"length":20,"demand":0,"extra":7}]}`: 5,
	} {
		m := modeltest.Parse(text)
		cuts, _ := Plan(context.Background(), m, Style{})
		var fillers int64
		if len(m.Items) > 1 {
			fillers = m.Tallies(cuts)[1]
		}
		if _, ok := m.Value(cuts); !ok || fillers != want {
			t.Errorf("%s: %d fillers (a plan: %v), want %d", text, fillers, ok, want)
		}
	}
}
