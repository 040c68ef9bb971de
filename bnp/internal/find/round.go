package find

import (
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// Rounder tries a solved master's basis for plans, by its group relaxation. The
// zero value is ready.
type Rounder struct{ budget work.Budget }

// Round looks for a plan within a rise of the objective, if that is within its
// share of the work. It leaves the master as it is.
func (r *Rounder) Round(env *work.Env, m *master.Master, rise float64) {
	if env.Exceeds(&r.budget, groupShare) {
		return
	}
	defer env.Account(&r.budget)()
	if uses := roundUpTo(env, m, env.Model.Periods-1, rise); uses != nil {
		env.Best.Offer(master.WholeCuts(uses))
	}
}

// roundUpTo rounds the first periods of the master's solution in its group. That
// needs patterns cut several times each, and few enough to search the group.
func roundUpTo(env *work.Env, m *master.Master, period int, rise float64) []master.Use {
	if patterns, bulky := supportUpTo(m, period); patterns > maxGroupPatterns || !bulky || !env.On(technique.GroupRounding) {
		return nil
	}
	sets := int(min(maxGroupSets, 1000+float64(env.Spent())/4000))
	return m.Round(env.Rand, period, sets, rise+0.25)
}

// supportUpTo counts the solution's patterns in the first periods, and reports
// whether they are cut several times each.
func supportUpTo(m *master.Master, period int) (patterns int, bulky bool) {
	var objects float64
	for _, u := range m.Support() {
		if u.Period <= period {
			patterns, objects = patterns+1, objects+u.Count
		}
	}
	return patterns, objects > 2*float64(patterns)
}
