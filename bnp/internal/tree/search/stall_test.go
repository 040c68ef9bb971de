package search

import (
	"testing"

	"example.com/cutplan/bnp/internal/modeltest"
)

func TestOnlyAPlanOrAFairRiseRenewsPatience(t *testing.T) {
	m := modeltest.Parse(`{"setup_cost": 1, "stock": [{"length": 10}], "items": [{"length": 5, "demand": 2}]}`)
	const long = leastSetUpPatience
	var p progress
	for n, step := range []struct {
		State
		stalled bool
	}{
		{State{Value: None, Work: 2 * long}, false},
		{State{Value: 1000, Work: 3 * long}, false},
		{State{Value: 1000, Bound: 10, Work: 5 * long}, false}, // not yet as long again
		{State{Value: 1000, Bound: 20, Work: 7 * long}, true},
		{State{Value: 1000, Bound: 40, Work: 7 * long}, false},
		{State{Value: 999, Bound: 40, Work: 15 * long}, false},
		{State{Value: 999, Bound: 41, Work: 31 * long}, true},
	} {
		if got := p.stalled(m, &step.State); got != step.stalled {
			t.Errorf("step %d: stalled is %v", n, got)
		}
	}
}
