package search

import (
	"math"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/internal/technique"
)

// restarter decides when to start the tree again. The zero value never does.
//
// Branching closes the periods' gaps one after the other, which multiplies their trees, while
// what inequalities close adds up. But they slow each node and blunt its splits. So with few
// periods the tree has a long head start.
type restarter struct {
	basis *master.Basis // of the plain root
	plain int64         // its bound
	level bool          // and its hint
	at    int64         // the work at which to try next
	gap   float64       // of the plain root, at the last try that ran its course
}

// newRestarter is for a solved root.
func newRestarter(r *prove.Relaxation) restarter {
	s := restarter{basis: r.Master.Basis(), plain: r.Node.Bound(), level: r.Node.Level, at: firstRestart}
	if few := restartPeriods - r.Model.Periods; few > 0 && r.Slants() && !s.level {
		s.at = int64(firstRestart * math.Pow(headStartGrowth, float64(few)))
	}
	return s
}

// restartsPay reports whether a model's periods have gaps that inequalities can close. Books
// let every period lean on the next, so among many an inequality is dense and closes little.
func restartsPay(m *model.Model) bool {
	return m.Periods > 1 && !m.SetUps && len(m.Cost)-m.CutTallies() <= restartBooks
}

// restart solves the root once more, with the few patterns that the best plan now
// leaves, and with long rounds of inequalities. It returns nodes that cover all plans,
// or nil if that is not due or the tree has done better.
func (e *expander) restart() []*node.Node {
	s, env := &e.restarter, e.env
	if s.basis == nil || env.Spent() < s.at || e.wanted() == None || e.wanted() <= e.floor {
		return nil
	}
	gap := float64(e.wanted()) - float64(s.plain)
	if s.gap > 0 && gap > restartBelow*s.gap {
		return nil
	}
	call := env.Call(technique.Restart)
	root := e.newRoot()
	root.Basis, root.Level = s.basis, s.level
	parts, stalled := e.rows.Deepen(e.relaxed, root, max(env.Spent(), leastRestartWork))
	e.proof.Keep(parts)
	s.at, s.gap = restartGrowth*env.Spent(), 0
	if stalled {
		s.gap = gap
	}
	bound := e.wanted()
	for _, n := range parts {
		bound = min(bound, n.Bound())
	}
	rise, treeRise := float64(bound)-float64(s.plain), float64(e.floor)-float64(s.plain)
	better := rise > restartRise*treeRise
	call.End(better)
	if better {
		e.floor = max(e.floor, bound)
		return parts
	}
	for _, n := range parts {
		e.proof.Drop(n)
	}
	return nil
}
