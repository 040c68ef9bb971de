package find

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// diver decides when and how to dive.
type diver struct {
	noisy  bool // even the first dive is a random one
	dived  bool // one is over
	budget work.Budget
}

// plan returns where to dive from, given a master that is solved for the domain.
// It is nil while diving has had its share of the work.
func (v *diver) plan(env *work.Env, m *master.Master, from *master.Domain) *master.Domain {
	share := diveShare
	if env.Rack {
		share = rackDiveShare
	}
	if env.Model.Sheets != nil {
		share = v.budget.Share(leastSheetShare, mostSheetShare)
	}
	if env.Dear {
		share = v.budget.Share(leastDearShare, mostDearShare)
	}
	if env.Model.SetUps { // annealing mostly does better
		share = v.budget.Share(0, setUpDiveShare)
	}
	if env.Model.SetUps && v.noisy && env.Best.Value() != model.None { // one worker is enough for that
		v.dived = true
		return nil
	}
	if !env.On(technique.Dive) || env.Exceeds(&v.budget, share) {
		return nil
	}
	d, blind := withCountsFixed(env, m, from)
	if blind && env.Best.Value() != model.None && env.Exceeds(&v.budget, blindDiveShare) {
		return nil
	}
	return d
}

// dive looks for a plan of the domain that costs from bound to ceiling, and
// reports whether it found one. It leaves the master in no useful state.
func (v *diver) dive(env *work.Env, m *master.Master, d *master.Domain, bound, ceiling int64) bool {
	defer env.Account(&v.budget)()
	v.budget.Tries++
	// Where cutting early is dear, three dives in four go period by period. Elsewhere one does.
	run := &dive{Env: env, master: m, ceiling: ceiling, byPeriod: (v.budget.Tries%4 == 3) != env.Dear}
	run.byPeriod = run.byPeriod && !env.Model.SetUps
	if v.budget.Tries > 1 || v.noisy {
		run.noise = firstNoise
	}
	// Annealing may gain meanwhile, so a plan above the ceiling is not the dive's.
	wanted := min(ceiling, env.Best.Value()-1)
	env.Try(technique.Dive, func() { run.run(d, bound) })
	v.dived = true
	if env.Best.Value() > wanted {
		return false
	}
	v.budget.Gains++
	return true
}

// withCountsFixed is the domain with the solution's whole counts of objects fixed,
// as they are hard to come by. A dive is blind if a count with a cost is fractional.
func withCountsFixed(env *work.Env, m *master.Master, from *master.Domain) (d *master.Domain, blind bool) {
	md := env.Model
	d = new(master.Domain)
	d.Set(from)
	// Dense rows slow a dive's many solves, and arcs guide only small counts.
	_, bulky := supportUpTo(m, md.Periods-1)
	d.Ranges = slices.DeleteFunc(d.Ranges, func(r master.Range) bool {
		return r.Row.IsDense() || r.Row.Arcs != nil && bulky
	})
	if len(md.Backlogs) > 0 || md.SetUps { // then a fixed count forces pieces to be late, or runs to be short
		return d, false
	}
	tallies := m.Tallies()
	for t := range md.Periods {
		dear := md.DearAfter(t)
		for row := range md.Objects() {
			j := md.ObjectTally(row, t)
			matters := (md.Cost[j] != 0 || dear) && d.Lower[j] < d.Upper[j]
			switch {
			case !matters || env.Rack && md.Scarce(row):
			case master.Fraction(tallies[j]) == 0:
				count := int64(math.Round(tallies[j]))
				d.Bound(j, count, count)
			case md.Cost[j] != 0:
				blind = true
			}
		}
	}
	return d, blind
}
