package search

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/master"
)

// subject is what a branch bounds: a tally, or a set of arcs if tally is −1.
type subject struct {
	tally int
	arcs  master.ArcSet
}

// candidate is a subject whose value in the relaxation is fractional.
type candidate struct {
	subject
	row      *master.Row // a sum of tallies instead of a subject; it has no history
	value    float64
	down, up float64 // the rises expected
	score    float64
}

func (c *candidate) split() master.Split {
	s := master.Split{Tally: c.tally, Row: c.row, Below: int64(math.Floor(c.value))}
	if c.row == nil && c.tally < 0 {
		s.Row = master.ArcRow(c.arcs)
	}
	return s
}

// divides reports whether both sides of the split are smaller than the domain.
// Rounding errors, or bounds that the master leaves out, can put a value outside.
func (c *candidate) divides(d *master.Domain) bool {
	below := int64(math.Floor(c.value))
	lower, upper := int64(0), int64(0)
	switch {
	case c.row != nil:
		lower, upper = d.Span(c.row)
	case c.tally < 0:
		lower, upper = d.Span(&master.Row{Arcs: &c.arcs})
	default:
		lower, upper = d.Lower[c.tally], d.Upper[c.tally]
	}
	return lower <= below && below < upper
}

func (c *candidate) part() float64 { return c.value - math.Floor(c.value) }

// branch splits the node on a tally or a set of arcs. With none fractional the
// flow is a plan, so the search is complete.
func (w *worker) branch(n *node) []*node {
	candidates := w.candidates()
	if len(candidates) == 0 && w.outcome.Solved {
		w.offer(w.decompose())
		if n.bound > w.ceiling(n) {
			return nil
		}
		// The master may have left out the bounds of fixed tallies.
		w.master.PinFixed()
		if !w.relax(n) {
			return nil
		}
		if candidates = w.candidates(); len(candidates) == 0 && w.outcome.Solved {
			w.offer(w.decompose())
		}
	}
	if n.bound > w.ceiling(n) {
		return nil
	}
	if len(candidates) == 0 {
		return w.bisect(n)
	}
	if thin := w.thinCandidates(n, &candidates[0]); len(thin) > 0 {
		candidates = thin
	}
	basis := w.master.Basis()
	c := w.strongest(n, candidates)
	w.warm = basis
	s, split := w.snapshot(basis), c.split()
	down, up := n.child(s, atMost(split, split.Below)), n.child(s, atLeast(split, split.Below+1))
	if c.row == nil {
		down.lesson = lesson{c.subject, 0, c.part(), w.outcome.Value}
		up.lesson = lesson{c.subject, 1, 1 - c.part(), w.outcome.Value}
	}
	if c.down < c.up || c.down == c.up && c.part() < 0.5 {
		return []*node{down, up}
	}
	return []*node{up, down}
}

// bisect is the last resort where floating point neither closes a node nor
// shows a branch. Once the tallies with costs are fixed, the cost is exact.
func (w *worker) bisect(n *node) []*node {
	d, best := &w.at.domain, -1
	weight := func(j int) float64 {
		return (math.Abs(float64(w.model.Cost[j])) + 1e-9) * float64(d.Upper[j]-d.Lower[j])
	}
	for j := range d.Lower {
		if d.Lower[j] < d.Upper[j] && (best < 0 || weight(j) > weight(best)) {
			best = j
		}
	}
	if best < 0 && !n.retry { // the last tallies may have been fixed since the solve
		return w.retry(n)
	}
	if best < 0 {
		w.stuck = min(w.stuck, n.bound)
		return nil
	}
	s, split := w.snapshot(nil), master.Split{Tally: best}
	below := d.Lower[best] + (d.Upper[best]-d.Lower[best])/2
	if w.outcome.Solved {
		below = min(max(int64(math.Round(w.master.Tallies()[best])), d.Lower[best]), d.Upper[best]-1)
	}
	return []*node{n.child(s, atMost(split, below)), n.child(s, atLeast(split, below+1))}
}

// candidates lists the fractional subjects. Objects that carry a cost come
// before all else, since they move the bound most.
func (w *worker) candidates() []candidate {
	if !w.outcome.Solved {
		return nil
	}
	d := &w.at.domain
	var costly, rest []candidate
	for j, x := range w.master.Tallies() {
		c := candidate{subject: subject{tally: j}, value: x}
		if fraction(x) == 0 || !c.divides(d) {
			continue
		}
		if w.movesBound(j) {
			costly = append(costly, c)
		} else {
			rest = append(rest, c)
		}
	}
	if len(costly) > 0 {
		return costly
	}
	return append(rest, slices.DeleteFunc(w.arcCandidates(), func(c candidate) bool { return !c.divides(d) })...)
}

func (w *worker) movesBound(tally int) bool {
	return w.periodsApart() || tally >= w.model.StockTally(0, 0) && w.model.Cost[tally] != 0
}

// thinCandidates are sums of tallies that beat every single one. They pay only
// while the tallies that move the bound are fractional.
func (w *worker) thinCandidates(n *node, first *candidate) (thin []candidate) {
	if w.pool.options.Mode == ArcsOnly || first.tally < 0 || !w.movesBound(first.tally) {
		return nil
	}
	for _, row := range w.master.Thin(w.gap(n)) {
		if c := (candidate{row: row, value: row.Sum(w.master.Tallies())}); len(thin) < maxThin && c.divides(&w.at.domain) {
			thin = append(thin, c)
		}
	}
	return thin
}

// strongest picks by the product of the rises on both sides. Subjects with
// little history are first tried on the master (reliability branching).
func (w *worker) strongest(n *node, candidates []candidate) *candidate {
	gap := float64(w.ceiling(n)) + 1 - w.outcome.Value
	rate := func(c *candidate) {
		least := 1e-6 * min(gap, 1e3)
		c.score = max(min(c.down, gap), least) * max(min(c.up, gap), least) * (1 + 0.1*fraction(c.value))
	}
	for i := range candidates {
		c := &candidates[i]
		c.down, c.up = w.history.expect(c.subject, 0)*c.part(), w.history.expect(c.subject, 1)*(1-c.part())
		rate(c)
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	var unsure []*candidate
	var splits []master.Split
	for i := range candidates {
		if c := &candidates[i]; len(unsure) < maxProbed && len(candidates) > 1 && (c.row != nil || !w.history.reliable(c.subject)) {
			unsure, splits = append(unsure, c), append(splits, c.split())
		}
	}
	if len(splits) > 0 {
		w.master.Estimate(w.ctx, splits, probePivots, func(i int, down, up float64) bool {
			c := unsure[i]
			c.down, c.up = min(down, gap), min(up, gap)
			if c.row == nil {
				w.observe(observation{c.subject, 0, c.down / c.part()})
				w.observe(observation{c.subject, 1, c.up / (1 - c.part())})
			}
			rate(c)
			return true
		})
	}
	w.work += 300 * int64(len(candidates))
	best := &candidates[0]
	for i := range candidates {
		if candidates[i].score > best.score {
			best = &candidates[i]
		}
	}
	return best
}
