// Package find looks for plans: by diving, by rounding, by a beam through time,
// and by replanning windows of periods.
//
// It reads the model and a relaxation's solution, and offers what it finds to the
// incumbent, which checks it. It cannot reach a node, so a mistake here costs
// only speed.
package find

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// Diver decides when and how to dive.
type Diver struct {
	// Noisy makes even the first dive a random one.
	Noisy  bool
	budget work.Budget
}

// Tried reports whether it has dived yet.
func (v *Diver) Tried() bool { return v.budget.Tries > 0 }

// Plan returns where to dive from, given a master that is solved for the domain.
// It is nil while diving has had its share of the work.
func (v *Diver) Plan(env *work.Env, m *master.Master, from *master.Domain) *master.Domain {
	share := diveShare
	if env.Rack {
		share = rackDiveShare
	}
	if env.Dear {
		share = v.budget.Share(blindDiveShare, diveShare)
	}
	if env.Exceeds(&v.budget, share) {
		return nil
	}
	d, blind := withCountsFixed(env, m, from)
	if blind && env.Best.Value() != model.None && env.Exceeds(&v.budget, blindDiveShare) {
		return nil
	}
	return d
}

// Dive looks for a plan of the domain that costs from bound to ceiling, and
// reports whether it found one. It leaves the master in no useful state.
func (v *Diver) Dive(env *work.Env, m *master.Master, d *master.Domain, bound, ceiling int64) bool {
	defer env.Account(&v.budget)()
	v.budget.Tries++
	run := &dive{Env: env, master: m, ceiling: ceiling, byPeriod: (v.budget.Tries%4 == 3) != env.Dear}
	if v.budget.Tries > 1 || v.Noisy {
		run.noise = firstNoise
	}
	// Repacking may gain meanwhile, so a plan above the ceiling is not the dive's.
	wanted := min(ceiling, env.Best.Value()-1)
	env.Try(technique.Dive, func() { run.run(d, bound) })
	if env.Best.Value() > wanted {
		return false
	}
	v.budget.Gains++
	return true
}

// withCountsFixed is the domain with the solution's whole counts of objects fixed,
// as they are hard to come by. A dive is blind if a count with a cost is fractional.
func withCountsFixed(env *work.Env, m *master.Master, from *master.Domain) (d *master.Domain, blind bool) {
	md, d := env.Model, new(master.Domain)
	d.Set(from)
	// Dense rows slow a dive's many solves, and arcs guide only small counts.
	_, bulky := supportUpTo(m, md.Periods-1)
	d.Ranges = slices.DeleteFunc(d.Ranges, func(r master.Range) bool { return r.Row.IsDense() || r.Row.Arcs != nil && bulky })
	tallies := m.Tallies()
	for t := range md.Periods {
		dear := md.DearAfter(t)
		for j := md.ObjectTally(0, t); j < len(tallies); j += md.Periods {
			if md.Cost[j] == 0 && !dear || d.Lower[j] == d.Upper[j] || env.Rack && md.Scarce(j/md.Periods-md.FirstObject()) {
				continue
			}
			if count := int64(math.Round(tallies[j])); master.Fraction(tallies[j]) == 0 {
				d.Bound(j, count, count)
			} else if md.Cost[j] != 0 {
				blind = true
			}
		}
	}
	return d, blind
}
