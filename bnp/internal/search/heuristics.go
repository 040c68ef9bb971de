package search

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/master"
)

// heuristics dives from the node while diving is within its share of the work.
// It reports whether the node is still open.
func (w *worker) heuristics(n *node) bool {
	share := diveShare
	if w.periodsApart() {
		share = w.dives.share(blindDiveShare, diveShare)
	}
	if w.pool.options.Mode != Everything || w.exceeds(&w.dives, share) {
		return true
	}
	start, blind := w.diveStart()
	if blind && w.value != None && w.exceeds(&w.dives, blindDiveShare) {
		return true
	}
	basis := w.master.Basis()
	defer w.account(&w.dives)()
	w.dives.tries++
	if w.dive(start, n.bound, w.ceiling(n)) {
		w.dives.gains++
	} else if w.dives.tries == 1 && w.value-1 > n.limit && w.pool.options.limit == nil {
		w.dive(w.root, w.floor, w.value-1) // the best cost is elusive: get a good one meanwhile
	}
	return n.bound <= w.ceiling(n) && w.resume(n, basis)
}

// diveStart is the domain in hand with its whole counts of objects fixed, as they
// are hard to come by. The dive is blind if a count with a cost is fractional.
func (w *worker) diveStart() (d *master.Domain, blind bool) {
	m, tallies := w.model, w.master.Tallies()
	d = new(master.Domain)
	d.Set(&w.at.domain)
	// Dense rows slow a dive's many solves, and arcs guide only small counts.
	_, bulky := w.supportUpTo(m.Periods - 1)
	d.Ranges = slices.DeleteFunc(d.Ranges, func(r master.Range) bool { return r.Row.IsDense() || r.Row.Arcs != nil && bulky })
	for j := m.StockTally(0, 0); j < len(tallies); j++ {
		counted := slices.ContainsFunc(w.pool.ledgers, func(l ledger) bool { return l.period == j%m.Periods })
		if m.Cost[j] == 0 && !counted || d.Lower[j] == d.Upper[j] {
			continue
		}
		if count := int64(math.Round(tallies[j])); fraction(tallies[j]) == 0 {
			d.Bound(j, count, count)
		} else if m.Cost[j] != 0 {
			blind = true
		}
	}
	return d, blind
}

// supportUpTo counts the solution's patterns in the first periods, and reports
// whether they are cut several times each.
func (w *worker) supportUpTo(period int) (patterns int, bulky bool) {
	var objects float64
	for _, u := range w.master.Support() {
		if u.Period <= period {
			patterns, objects = patterns+1, objects+u.Count
		}
	}
	return patterns, objects > 2*float64(patterns)
}

// round tries the node's basis for plans while that is within its share of the
// work, and reports whether the node is still open.
func (w *worker) round(n *node) bool {
	if w.dives.tries > 0 && !w.exceeds(&w.corners, cornerShare) &&
		!slices.ContainsFunc(w.at.domain.Ranges, func(r master.Range) bool { return r.Row.IsCut() }) {
		defer w.account(&w.corners)()
		if uses := w.roundUpTo(w.model.Periods-1, float64(w.ceiling(n))-w.outcome.Value); uses != nil {
			w.offer(wholeCuts(uses))
		}
	}
	return n.bound <= w.ceiling(n)
}

// roundUpTo rounds the first periods of the master's solution in its group. That
// needs patterns cut several times each, and few enough to search the group.
func (w *worker) roundUpTo(period int, rise float64) []master.Use {
	if patterns, bulky := w.supportUpTo(period); patterns > maxCornerPatterns || !bulky {
		return nil
	}
	sets := int(min(maxCornerSets, 1000+float64(w.spent())/4000))
	return w.master.Round(w.rand, period, sets, rise+0.25)
}
