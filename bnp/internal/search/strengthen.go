package search

import (
	"slices"

	"example.com/cutplan/bnp/internal/master"
)

// strengthen lists the node's patterns once they are few, and adds cutting
// planes to a listed node. It reports whether the node is still open.
func (w *worker) strengthen(n *node) bool {
	defer w.account(&w.cutting)()
	d, tried := &w.at.domain, &w.at.tried
	gap := func() float64 { return float64(w.ceiling(n)) + 1 - w.outcome.Value }
	rounds := int(master.Tune("noderounds", 1))
	if d.List == nil {
		if !w.outcome.Solved || tried.listGap > 0 && gap() > 0.7*tried.listGap {
			return true
		}
		d.List = w.master.Enumerate(w.ctx, w.ceiling(n), int(master.Tune("list", 10000)))
		if d.List == nil {
			tried.listGap = gap()
			return true
		}
		w.trace(1, "list %d at depth %d gap %f", d.List.Len(), n.depth, gap())
		if !w.load(n) || !w.relax(n) {
			return false
		}
		rounds = int(master.Tune("rounds", 30))
	} else if n.depth < tried.cutAt || float64(w.cutting.work) > master.Tune("cutshare", 0.3)*float64(w.spent()) {
		return true
	}
	tried.cutAt = n.depth + int(master.Tune("cutskip", 4))
	plain, basis, start := slices.Clone(d.Ranges), w.master.Basis(), gap()
	for stalls := 0; rounds > 0 && stalls < int(master.Tune("stalls", 2)) && w.outcome.Solved; rounds-- {
		before, slack := gap(), w.master.Slack()
		cuts := w.master.Cuts(int(master.Tune("cuts", 10)))
		if len(cuts) == 0 {
			break
		}
		w.cutting.tries++
		d.Ranges = append(slices.DeleteFunc(d.Ranges, func(r master.Range) bool { return slices.Contains(slack, r.Row) }), cuts...)
		if !w.load(n) || !w.relax(n) {
			return false
		}
		w.trace(2, " cuts %d rows %d list %d lp %f", len(cuts), len(d.Ranges), d.List.Len(), w.outcome.Value)
		if stalls++; gap() < 0.99*before {
			stalls = 0
		}
	}
	if gap() < master.Tune("keep", 0.95)*start {
		w.cutting.gains++
		return true
	}
	// Cutting planes that do not move the bound only slow the simplex.
	d.Ranges, tried.cutAt = plain, n.depth+int(master.Tune("cutskip2", 12))
	return w.resume(n, basis)
}
