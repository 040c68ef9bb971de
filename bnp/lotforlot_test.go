package bnp_test

import (
	"strings"
	"testing"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
)

func TestLotForLotCarriesMoreThanOneSupplyMayHold(t *testing.T) {
	// The second period needs 1.5 × 10¹² objects, one for each piece.
	job, err := cutting.ReadJob(strings.NewReader(`{"stock": [{"length": 10, "supply": [1e12, 1e12]}],
		"items": [{"length": 9, "demand": [0, 1e12]}, {"length": 8, "demand": [0, 5e11]}]}`))
	if err != nil {
		t.Fatal(err)
	}
	result, err := bnp.LotForLot(t.Context(), job, bnp.Settings{})
	if plan := result.Plan; err != nil || plan.Status != cutting.Optimal || plan.Objective != cutting.Int(2e12) {
		t.Errorf("got %s at %s, %v; want a waste of 2 × 10¹², proven", plan.Status, plan.Objective, err)
	}
}
