package branch

import (
	"math"

	"example.com/cutplan/bnp/internal/prove"
)

// activity is, by period, how much of the gap its slanted splits have lately closed.
//
// Once a node's gap cannot pay to hold a piece, its periods are nearly independent. If one has
// no cheap plan, a split in any other only doubles the nodes that must find that out. So splits
// then go where the last ones have told.
type activity []float64

const (
	activityDecay = 0.9  // at each of the period's splits
	leastActivity = 0.02 // is added, so that no period is left out for good
	activityRise  = 0.3  // the part of it that a split is expected to close, beyond what trying it shows
)

// at is the activity that should guide a node. It is the same for all periods unless they are independent.
func (a activity) at(r *prove.Relaxation) activity {
	m, cheapest := r.Model, int64(math.MaxInt64)
	for j, cost := range m.Cost {
		if m.IsItem(j) && cost > 0 {
			cheapest = min(cheapest, cost)
		}
	}
	if r.Gap() < float64(cheapest) {
		return a
	}
	return make(activity, len(a))
}

func (a activity) record(period int, closed float64) {
	a[period] = activityDecay*a[period] + (1-activityDecay)*closed
}

// weights say how strongly to prefer each period's rows.
func (a activity) weights() []float64 {
	weights := make([]float64, len(a))
	for t, closed := range a {
		weights[t] = (closed + leastActivity) * (closed + leastActivity)
	}
	return weights
}
