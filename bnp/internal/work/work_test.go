package work

import (
	"testing"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/internal/technique"
)

type counter int64

func (c *counter) Work() int64 { return int64(*c) }

func TestABudgetIsChargedWithAllEffortInItsTime(t *testing.T) {
	var meter Meter
	var budget Budget
	source := counter(100)
	meter.Watch(&source)
	end := meter.Account(&budget)
	meter.Charge(30)
	source += 70
	end()
	if meter.Spent() != 200 || budget.Work != 100 {
		t.Errorf("%d of %d", budget.Work, meter.Spent())
	}
	if meter.Exceeds(&budget, 0.5) || !meter.Exceeds(&budget, 0.49) {
		t.Error("its share is not a half")
	}
}

func TestAShareFollowsTheGains(t *testing.T) {
	for budget, want := range map[Budget]float64{{}: 3, {Tries: 2}: 2, {Tries: 2, Gains: 2}: 4} {
		if got := budget.Share(1, 5); got != want {
			t.Errorf("%+v: %v", budget, got)
		}
	}
}

func TestTryCountsATechniqueUnlessItIsOff(t *testing.T) {
	m := modeltest.Parse(`{"stock": [{"length": 10}], "items": [{"length": 5, "demand": 2}]}`)
	ledger := new(technique.Ledger)
	switches := technique.Switches{Off: technique.Only(technique.Beam), Ledger: ledger}
	env := NewEnv(technique.With(t.Context(), switches), m, 1)
	offer := func() {
		env.Charge(5)
		env.Best.Offer([]model.Cut{{Count: 1, Pattern: []model.Piece{{Count: 2}}}})
	}
	if env.Try(technique.Beam, offer) || !env.Try(technique.Dive, offer) || env.Try(technique.Dive, offer) {
		t.Error("only the first plan of a technique that is on is a gain")
	}
	if got := ledger.Account(technique.Dive); got != (technique.Account{Calls: 2, Work: 10, Gains: 1}) {
		t.Errorf("%+v", got)
	}
}
