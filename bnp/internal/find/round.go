package find

import (
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// round tries a node's basis for plans by its group relaxation, if that is within its share
// of the work. It leaves the master as it is.
func (p *Portfolio) round(n *Node) {
	env := p.env
	if env.Exceeds(&p.rounding, groupShare) {
		return
	}
	defer env.Account(&p.rounding)()
	env.Try(technique.GroupRounding, func() {
		if uses := roundUpTo(env, n.Master, env.Model.Periods-1, float64(p.ceiling(n))-n.Value); uses != nil {
			env.Best.Offer(master.WholeCuts(uses))
		}
	})
}

// roundUpTo rounds the first periods of the master's solution in its group. That
// needs patterns cut several times each, and few enough to search the group.
func roundUpTo(env *work.Env, m *master.Master, period int, rise float64) []master.Use {
	patterns, bulky := supportUpTo(m, period)
	if patterns > maxGroupPatterns || env.Model.SetUps || !bulky || !env.On(technique.GroupRounding) {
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
			patterns++
			objects += u.Count
		}
	}
	return patterns, objects > 2*float64(patterns)
}
