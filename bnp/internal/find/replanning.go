package find

import "example.com/cutplan/bnp/internal/work"

// replanning is the work that goes into the best plan between nodes, beside the progress
// of the tree.
type replanning struct {
	budget   work.Budget
	value    int64 // of the best plan,
	gainedAt int64 // and the work by which it was found
	floors   []floorAt
}

// floorAt is the bound after some work. Each has half as much work again as the last.
type floorAt struct{ work, floor int64 }

// share is large where the tree has all but stopped closing the gap, as a better plan is
// then the only gain in sight. It falls again once no plan has come for long.
func (r *replanning) share(env *work.Env, floor int64) float64 {
	spent := env.Spent()
	if n := len(r.floors); n == 0 || spent > r.floors[n-1].work*3/2 {
		r.floors = append(r.floors, floorAt{spent, floor})
	}
	if value := env.Best.Value(); value != r.value {
		r.value, r.gainedAt = value, spent
	}
	if !env.Dear {
		return r.budget.Share(0, freeReplanShare)
	}
	earlier := float64(r.floors[max(0, len(r.floors)-3)].floor)
	closed := (float64(floor) - earlier) / (float64(r.value) - earlier)
	most := mostReplanShare - (mostReplanShare-leastReplanShare)*min(1, closed/briskClosing)
	if len(env.Model.Cost) >= hopelessTallies {
		return most
	}
	return max(leastReplanShare, most*min(1, replanPatience*float64(r.gainedAt)/float64(spent)))
}
