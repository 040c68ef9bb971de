package technique

import (
	"slices"
	"testing"
)

func TestEachTechniqueHasANameOfItsOwn(t *testing.T) {
	seen := map[string]bool{"": true}
	for id := range Count {
		if seen[id.String()] {
			t.Errorf("technique %d is named %q", id, id)
		}
		seen[id.String()] = true
	}
}

func TestAllLeavesOnlyTheMovesAndTheTieSearch(t *testing.T) {
	for id := range Count {
		stays := slices.Contains([]ID{TieSearch, Recut, Exchange, Rebuild, Reinsert, Refill}, id)
		if All.Has(id) == stays {
			t.Errorf("%s", id)
		}
	}
}

func TestSwitchesTravelInAContext(t *testing.T) {
	if s := Of(t.Context()); !s.Use(Dive) {
		t.Error("a technique is off as shipped")
	}
	ledger := new(Ledger)
	s := Of(With(t.Context(), Switches{Off: Only(Dive), Ledger: ledger}))
	if s.Use(Dive) || !s.Use(Beam) {
		t.Error("the wrong technique is off")
	}
	ledger.Record(Beam, 7, true)
	if got := ledger.Account(Beam); got != (Account{Calls: 2, Work: 7, Gains: 1}) || ledger.Account(Dive).Calls != 0 {
		t.Errorf("%+v", got)
	}
}
