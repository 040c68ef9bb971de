package find

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
)

// rung is a partial plan on a dive's way down.
type rung struct {
	domain  master.Domain // what remains to be cut
	cuts    int           // how many of the dive's cuts are fixed
	cost    int64         // of those
	value   float64       // cost plus the relaxation of the remainder
	support []master.Use
	fails   int
	rounded []master.Use // the first open period, made whole by its group
	period  int          // the first in which the solution cuts anything
}

// dive rounds the relaxation: it fixes some cuts, solves the remainder again,
// and backs up a random distance when that fails.
type dive struct {
	*work.Env
	master   *master.Master
	rungs    []*rung
	cuts     []model.Cut
	ceiling  int64
	byPeriod bool // finish each period before the next
	noise    float64
}

// run looks for a plan of the domain that costs from bound to the ceiling.
func (v *dive) run(d *master.Domain, bound int64) {
	first := &rung{period: -1}
	first.domain.Set(d)
	if !v.solve(first, float64(bound)) {
		return
	}
	v.rungs = append(v.rungs, first)
	for fails, deepest := 0, 0; len(v.rungs) > 0 && fails < maxDiveFails && bound <= v.ceiling && v.Ctx.Err() == nil; {
		top := v.rungs[len(v.rungs)-1]
		next := v.fix(top)
		if v.solve(next, top.value) {
			v.rungs = append(v.rungs, next)
			if v.byPeriod && next.period > deepest {
				deepest, fails = next.period, 0
			}
			continue
		}
		fails++
		v.retreat(fails)
	}
}

// retreat gives a rung a second try, and then climbs: mostly a little, now and
// then far.
func (v *dive) retreat(fails int) {
	top := v.rungs[len(v.rungs)-1]
	if top.fails++; top.fails >= triesPerRung {
		climb := 1 + int(v.Rand.ExpFloat64()*(1+float64(fails)*climbPerFail))
		v.rungs = v.rungs[:max(len(v.rungs)-climb, min(len(v.rungs)-1, 1))]
		v.noise = laterNoise
	}
	for len(v.rungs) > 0 && v.rungs[len(v.rungs)-1].value > float64(v.ceiling)+0.25 {
		v.rungs = v.rungs[:len(v.rungs)-1]
	}
}

// solve relaxes what remains at a rung, and reports whether the dive can go on
// from it. It need not get below aim.
func (v *dive) solve(r *rung, aim float64) bool {
	if !r.domain.Propagate(v.Model) {
		return false
	}
	least, most := r.domain.Cost(v.Model)
	ceiling := min(v.ceiling-r.cost, most)
	if least > ceiling {
		return false
	}
	v.master.Load(&r.domain, ceiling)
	known := min(max(least, int64(math.Ceil(aim-v.master.Noise(aim)))-r.cost), ceiling)
	out := v.master.Solve(v.Ctx, master.Goal{Ceiling: ceiling, Known: known, Guess: true})
	if !out.Solved || out.Bound > ceiling || out.Value > float64(ceiling)+0.25 {
		return false
	}
	r.value, r.support = float64(r.cost)+max(out.Value, float64(out.Bound)), slices.Clone(v.master.Support())
	if rest := master.WholeCuts(r.support); rest != nil || len(r.support) == 0 {
		v.Best.Offer(append(v.cuts[:r.cuts], rest...))
		v.ceiling = min(v.ceiling, v.Best.Value()-1)
		return false
	}
	before := r.period
	r.period = slices.MinFunc(r.support, func(a, b master.Use) int { return a.Period - b.Period }).Period
	if r.period != before && (v.byPeriod && v.Dear || r.period == v.Model.Periods-1) {
		r.rounded = roundUpTo(v.Env, v.master, r.period, float64(ceiling)-out.Value)
	}
	return true
}

// fix returns the rung below r. Large counts are fixed in part, which leaves the
// remainder room to round; then come the counts nearest to a whole object.
func (v *dive) fix(r *rung) *rung {
	next := &rung{cost: r.cost, period: r.period}
	next.domain.Set(&r.domain)
	v.cuts = v.cuts[:r.cuts]
	take := func(u master.Use, count int64) {
		if count = min(count, next.domain.Room(v.Model, u.Column)); count > 0 {
			next.cost += next.domain.Take(v.Model, u.Column, count)
			v.cuts = append(v.cuts, u.Cut(count))
		}
	}
	for _, u := range r.rounded {
		take(u, int64(math.Round(u.Count)))
	}
	for _, u := range r.support {
		if r.rounded == nil && u.Count >= 2 && r.fails <= 0 && (!v.byPeriod || u.Period == r.period) {
			take(u, int64(max(bulkPart*u.Count, u.Count-bulkReserve)))
		}
	}
	if r.rounded != nil {
		r.rounded, r.fails = nil, -1 // a failure now does not count against plain rounding
	}
	if len(v.cuts) == r.cuts {
		uses, objects := v.rank(r)
		batch := 1
		if r.fails <= 0 {
			batch += int(objects * batchPart)
		}
		for _, u := range uses {
			if fixed := len(v.cuts) - r.cuts; fixed >= batch && (u.Count < 0.999 || fixed >= 3*batch-2) {
				break
			}
			take(u, max(1, int64(u.Count/2)))
		}
	}
	if next.cuts = len(v.cuts); next.cuts == r.cuts {
		next.domain.Bound(0, 1, 0) // nothing fits: fail
	}
	return next
}

// rank orders the patterns that may be fixed next, and counts their objects.
func (v *dive) rank(r *rung) (uses []master.Use, objects float64) {
	type ranked struct {
		master.Use
		score float64
	}
	var order []ranked
	for _, u := range r.support {
		if v.byPeriod && u.Period != r.period {
			continue
		}
		// Long pieces go first, and leave the short ones to fill the last objects.
		long := float64(v.Model.Length(v.Model.ItemTally(u.Pattern[0].Item, 0))) / float64(v.Model.Length(0))
		if u.Stock < v.Model.Strips() { // once the sheets are whole, what is left has one stage
			long -= stripsLast
		}
		order = append(order, ranked{u, min(u.Count, 1) + longFirst*long + (v.noise+float64(r.fails)*0.5)*v.Rand.Float64()})
		objects += u.Count
	}
	slices.SortStableFunc(order, func(a, b ranked) int { return cmp.Compare(b.score, a.score) })
	for _, o := range order {
		uses = append(uses, o.Use)
	}
	return uses, objects
}
