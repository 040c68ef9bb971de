package search

import "example.com/cutplan/bnp/internal/master"

// flat reports whether the cost depends only on how many objects of each type
// are cut in all.
func (w *worker) flat() bool {
	if len(w.ledgers) == 0 {
		return false
	}
	_, fixed := w.base(&w.ledgers[0])
	return fixed
}

// aspire splits the root by cost: first the plans near the bound, and then a
// new root for the dearer ones. A low ceiling rules out most patterns and
// counts, which a poor incumbent cannot do. As the span grows geometrically, the
// last round outweighs those before it.
func (w *worker) aspire(n *node) []*node {
	m, span := w.model, 1.0
	for k, s := range m.Stock {
		if s.Room > 0 {
			span = max(span, master.Tune("span", 2)*float64(m.Cost[m.StockTally(k, m.Periods-1)])/float64(s.Room))
		}
	}
	span = max(span, master.Tune("grow", 0.6)*(float64(n.bound)-w.outcome.Value))
	if master.Tune("aspire", 1) == 0 || 2*span >= float64(w.ceiling(n))-float64(n.bound) {
		return nil
	}
	s := w.snapshot(w.master.Basis())
	near, dearer := n.child(s), n.child(s)
	near.limit = n.bound + int64(span) - 1
	dearer.bound, dearer.depth = near.limit+1, 0
	w.trace(1, "aspire %d..%d", n.bound, near.limit)
	return []*node{near, dearer}
}
