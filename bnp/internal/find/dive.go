package find

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
)

// stage is a partial plan on a dive's way down.
type stage struct {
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
	path     []*stage
	cuts     []model.Cut
	ceiling  int64
	byPeriod bool // finish each period before the next
	noise    float64
	// tolerance is how far a relaxation may end above the one before, without being solved on.
	tolerance float64

	// wanted, if set, makes it a dive for any plan, which ends once that reports false. Such
	// a dive keeps the cuts of the stage that left the fewest objects to round.
	wanted  func() bool
	deepest []model.Cut
	left    float64
}

// run looks for a plan of the domain that costs from bound to the ceiling. It reports
// whether the relaxation of the whole domain left anything to round.
func (v *dive) run(d *master.Domain, bound int64) bool {
	first := &stage{period: -1}
	first.domain.Set(d)
	if !v.solve(first, float64(bound)) {
		return false
	}
	v.path = append(v.path, first)
	for fails, latest := 0, 0; fails < maxDiveFails && v.goesOn(bound); {
		top := v.path[len(v.path)-1]
		next := v.fix(top)
		if !v.solve(next, top.value+v.tolerance) {
			fails++
			v.retreat(fails)
			continue
		}
		v.path = append(v.path, next)
		v.note(next)
		if v.byPeriod && next.period > latest {
			latest, fails = next.period, 0
		}
	}
	return true
}

func (v *dive) goesOn(bound int64) bool {
	return len(v.path) > 0 && bound <= v.ceiling && v.Ctx.Err() == nil && (v.wanted == nil || v.wanted())
}

// note keeps a stage's cuts as the deepest, with the rest of its solution rounded.
func (v *dive) note(s *stage) {
	if v.wanted == nil {
		return
	}
	var left float64
	for _, u := range s.support {
		left += u.Count
	}
	if v.deepest != nil && left >= v.left {
		return
	}
	v.deepest, v.left = slices.Clone(v.cuts[:s.cuts]), left
	for _, u := range s.support {
		if count := int64(u.Count + 0.01); count > 0 {
			v.deepest = append(v.deepest, u.Cut(count))
		}
	}
}

// retreat gives a stage a second try, and then backs up: mostly a little, now and
// then far.
func (v *dive) retreat(fails int) {
	top := v.path[len(v.path)-1]
	top.fails++
	if top.fails >= triesPerStage {
		back := 1 + int(v.Rand.ExpFloat64()*(1+float64(fails)*retreatPerFail))
		v.path = v.path[:max(len(v.path)-back, min(len(v.path)-1, 1))]
		v.noise = laterNoise
	}
	for len(v.path) > 0 && v.path[len(v.path)-1].value > float64(v.ceiling)+0.25 {
		v.path = v.path[:len(v.path)-1]
	}
}

// solve relaxes what remains at a stage, and reports whether the dive can go on
// from it. It need not get below aim.
func (v *dive) solve(r *stage, aim float64) bool {
	if !r.domain.Propagate(v.Model) {
		return false
	}
	least, most := r.domain.Cost(v.Model)
	ceiling := min(v.ceiling-r.cost, most)
	if least > ceiling {
		return false
	}
	v.master.Load(&r.domain, ceiling)
	known := least
	if aim > float64(least+r.cost) {
		known = min(int64(math.Ceil(aim-v.master.Noise(aim)))-r.cost, ceiling)
	}
	cold := v.wanted != nil && len(v.path) == 0
	out := v.master.Solve(v.Ctx, master.Goal{Ceiling: ceiling, Known: known, Guess: true, Cold: cold})
	if !out.Solved || out.Bound > ceiling || out.Value > float64(ceiling)+0.25 {
		return false
	}
	r.value = float64(r.cost) + max(out.Value, float64(out.Bound))
	r.support = slices.Clone(v.master.Support())
	if rest := master.WholeCuts(r.support); rest != nil || len(r.support) == 0 {
		v.Best.Offer(append(v.cuts[:r.cuts], rest...))
		v.ceiling = min(v.ceiling, v.Best.Value()-1)
		return false
	}
	v.master.NoteSubsets()
	before := r.period
	r.period = slices.MinFunc(r.support, func(a, b master.Use) int { return a.Period - b.Period }).Period
	if r.period != before && (v.byPeriod && v.Dear || r.period == v.Model.Periods-1) {
		r.rounded = roundUpTo(v.Env, v.master, r.period, float64(ceiling)-out.Value)
	}
	return true
}

// fix returns the stage below r. Large counts are fixed in part, which leaves the
// remainder room to round; then come the counts nearest to a whole object.
func (v *dive) fix(r *stage) *stage {
	next := &stage{cost: r.cost, period: r.period}
	next.domain.Set(&r.domain)
	v.cuts = v.cuts[:r.cuts]
	take := func(u master.Use, count int64) {
		if v.Model.SetUps {
			u.Column = next.domain.Shortened(v.Model, u.Column)
		}
		count = min(count, next.domain.Room(v.Model, u.Column))
		if count > 0 {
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
	next.cuts = len(v.cuts)
	// A relaxation fills the last of a load with a part of an object. That room is lost.
	closes := func(u master.Use) bool { return next.domain.Close(v.Model, u.Column) }
	if next.cuts == r.cuts && !slices.ContainsFunc(r.support, closes) {
		next.domain.Bound(0, 1, 0) // nothing fits: fail
	}
	return next
}

// rank orders the patterns that may be fixed next, and counts their objects.
func (v *dive) rank(r *stage) (uses []master.Use, objects float64) {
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
		long := float64(v.Model.Area(v.Model.ItemLine(u.Pattern[0].Item))) / float64(v.Model.Area(0))
		if u.Stock < v.Model.Strips() { // once the sheets are whole, what is left has one stage
			long -= stripsLast
		}
		if v.Model.SetUps { // long runs go first, likewise
			long = math.Log(float64(u.Run) * float64(v.Model.Stock[u.Stock].Room))
		}
		noise := (v.noise + float64(r.fails)*0.5) * v.Rand.Float64()
		order = append(order, ranked{u, min(u.Count, 1) + longFirst*long + noise})
		objects += u.Count
	}
	slices.SortStableFunc(order, func(a, b ranked) int { return cmp.Compare(b.score, a.score) })
	for _, o := range order {
		uses = append(uses, o.Use)
	}
	return uses, objects
}
