package search

import (
	"slices"

	"example.com/cutplan/bnp/internal/master"
)

// round tries the node's basis for plans while that is within its share of the
// work, and reports whether the node is still open.
func (w *worker) round(n *node) bool {
	if w.dives.tries > 0 && float64(w.corners.work) < master.Tune("cshare", 0.15)*float64(w.spent()) &&
		!slices.ContainsFunc(w.at.domain.Ranges, func(r master.Range) bool { return r.Row.IsCut() }) {
		defer w.account(&w.corners)()
		w.corners.tries++
		if uses := w.roundUpTo(w.model.Periods-1, float64(w.ceiling(n))-w.outcome.Value); uses != nil && w.offer(wholeCuts(uses)) {
			w.corners.gains++
		}
	}
	return n.bound <= w.ceiling(n)
}

// roundUpTo rounds the first periods of the master's solution in its group. That
// needs patterns cut several times each, and few enough to search the group.
func (w *worker) roundUpTo(period int, rise float64) []master.Use {
	var patterns, objects float64
	for _, u := range w.master.Support() {
		if u.Period <= period {
			patterns, objects = patterns+1, objects+u.Count
		}
	}
	if patterns > master.Tune("crows", 40) || objects < 2*patterns {
		return nil
	}
	sets := int(min(master.Tune("sets", 10000), 1000+float64(w.spent())/4000))
	return w.master.Round(w.rand, period, sets, rise+0.25)
}
