package find

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// Mend makes a plan of cuts that meet the demand, but leave too much of some
// objects. A plan that is built object by object mostly ends so, as its last pieces
// fill nothing. Those objects trade pieces with others or, failing that, are planned
// anew with ever more of them, the latest first. Any other cuts are returned as they are.
func Mend(env *work.Env, cuts []model.Cut) []model.Cut {
	m := env.Model
	if _, limited := m.MaxWaste(); !limited || !env.On(technique.Mend) {
		return cuts
	}
	var sound []model.Cut
	from := m.Periods // the first with a fault
	for _, c := range cuts {
		if m.Used(c.Pattern) < m.Stock[c.Stock].Least {
			from = min(from, c.Period)
		} else {
			sound = append(sound, c)
		}
	}
	if from == m.Periods || !meetsDemand(m, cuts) {
		return cuts
	}
	env.Ledger.Record(technique.Mend, 0, false)
	if plan := levelled(env, cuts); plan != nil {
		return plan
	}
	env.Rand.Shuffle(len(sound), func(a, b int) { sound[a], sound[b] = sound[b], sound[a] })
	slices.SortStableFunc(sound, func(a, b model.Cut) int { return a.Period - b.Period })
	for objects := int64(leastMended); objects <= mostMended && env.Ctx.Err() == nil; objects *= 2 {
		fixed, first := withoutLatest(sound, objects, from)
		if plan := complete(env, fixed, first, mendWork*objects); plan != nil {
			return plan
		}
	}
	return cuts
}

// complete adds to some fixed cuts what is missing from period first on, or returns
// nil. To cut it all in that period is a far easier search, and gives a start.
func complete(env *work.Env, fixed []model.Cut, first int, effort int64) []model.Cut {
	m := env.Model
	w := &window{span: span{first, m.Periods}, fixed: fixed}
	w.model, w.value = m.Window(fixed, first, m.Periods, m.Periods)
	ends := []int{w.model.Periods - 1}
	joined, _ := w.model.Join(ends)
	cuts := pack(env, joined, effort)
	if cuts == nil {
		return nil
	}
	if w.model.Periods == 1 && m.Capacity() == nil {
		for n := range cuts {
			cuts[n].Period = first
		}
		return append(fixed, cuts...)
	}
	w.start = w.model.Spread(cuts, ends)
	if _, ok := w.model.Value(w.start); ok { // else supply or capacity binds
		effort = min(effort, mendWork*leastMended)
	}
	plan, _ := w.replan(env, model.None, effort)
	return plan
}

// pack searches a model of one period. Few of its items may be cut at all, and the
// search is quicker without the rows of the others.
func pack(env *work.Env, m *model.Model, effort int64) []model.Cut {
	few := *m
	few.Items, few.Lower, few.Upper, few.Cost, few.Due = nil, nil, nil, nil, nil
	var items []int
	for j, upper := range m.Upper {
		if j < len(m.Items) {
			if upper == 0 {
				continue
			}
			few.Items, items = append(few.Items, m.Items[j]), append(items, j)
		}
		few.Due = append(few.Due, m.Due[j])
		few.Lower, few.Upper, few.Cost = append(few.Lower, m.Lower[j]), append(few.Upper, upper), append(few.Cost, m.Cost[j])
	}
	a := env.Solve(work.Query{Model: &few, Limit: model.None, Work: effort})
	if a.Value == model.None {
		return nil
	}
	cuts := make([]model.Cut, len(a.Cuts))
	for n, c := range a.Cuts {
		c.Pattern = slices.Clone(c.Pattern)
		for at, p := range c.Pattern {
			c.Pattern[at].Item = items[p.Item]
		}
		cuts[n] = c
	}
	return cuts
}

func meetsDemand(m *model.Model, cuts []model.Cut) bool {
	for j, n := range m.Tallies(cuts) {
		if n < m.Lower[j] {
			return false
		}
	}
	return true
}

// withoutLatest takes so many objects from the last cuts, only a few from each, so
// that their pieces differ. It also returns the first period touched, up to from.
func withoutLatest(cuts []model.Cut, objects int64, from int) ([]model.Cut, int) {
	cuts, each := slices.Clone(cuts), max(1, objects/leastMended, objects/int64(max(1, len(cuts))))
	for n := len(cuts) - 1; n >= 0 && objects > 0; n-- {
		taken := min(cuts[n].Count, each)
		cuts[n].Count, objects, from = cuts[n].Count-taken, objects-taken, min(from, cuts[n].Period)
	}
	return slices.DeleteFunc(cuts, func(c model.Cut) bool { return c.Count == 0 }), from
}
