package search

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/master"
	"example.com/cutplan/bnp/internal/wide"
)

// branchOnCounts branches on a ledger, if one has something to offer. Totals
// that no vector reaches come first, as stepping over them raises the bound.
func (w *worker) branchOnCounts(n *node) (children []*node, ok bool) {
	var entries []entry
	for index := range w.pool.ledgers {
		e, fixed := w.entry(index, n)
		if fixed || n.depth < e.resume || e.scattered() {
			continue
		}
		if base, ok := w.base(e.ledger); ok && !w.periodsApart() {
			return w.listByCost(n, &e, base)
		}
		// Rounding errors can put the total outside its range, where no branch would cut it off.
		least, most := w.at.domain.Span(e.row)
		if e.whole || e.query.Total < least || e.query.Total > most || !w.sharp(e.ledger) {
			continue
		}
		if below := int64(math.Floor(e.total)); fraction(e.total) > 0 && least <= below && below < most {
			return w.skipTotals(n, &e, below, below+1, w.master.Basis()), true
		}
		if a := w.find(&e.query); a.Vector == nil && a.Least {
			return w.skipTotals(n, &e, e.query.Total-1, e.query.Total+1, w.master.Basis()), true
		}
		entries = append(entries, e)
	}
	if len(entries) == 0 {
		return nil, false
	}
	return w.listAtTotal(n, &entries[0])
}

func (w *worker) rest(e *entry, until int) {
	e.resume = until
	w.keep(e)
}

// skipTotals returns children for the totals up to below and from above on,
// leaving out those next to them that no vector reaches.
func (w *worker) skipTotals(n *node, e *entry, below, above int64, basis *master.Basis) []*node {
	least, most := w.at.domain.Span(e.row)
	// Just above the least total of all, the next is one smallest weight on.
	first, step := dot(e.weights, e.query.Lower), int64(math.MaxInt64)
	for k, weight := range e.weights {
		if e.query.Lower[k] < e.query.Upper[k] {
			step = min(step, weight)
		}
	}
	if below > first && below-first < step {
		below = first
	}
	if above > first && above-first < step {
		above = first + step
	}
	reach := func(total, step int64) int64 {
		q := e.query
		q.Floor, q.Steps = q.Ceiling, findSteps/10
		for q.Total = total; q.Total >= least && q.Total <= most; q.Total += step {
			a := w.find(&q)
			if a.Vector != nil {
				break
			}
			if q.Steps -= a.Steps; !a.Least || q.Steps <= 0 {
				w.rest(e, n.depth+restDepth)
				break
			}
		}
		return q.Total
	}
	below, above = reach(below, -1), reach(above, 1)
	s, split := w.snapshot(basis), master.Split{Row: e.row}
	var children []*node
	if above <= most {
		children = append(children, n.child(s, atLeast(split, above)))
	}
	if below >= least {
		children = append(children, n.child(s, atMost(split, below)))
	}
	if e.total-float64(below) < float64(above)-e.total {
		slices.Reverse(children)
	}
	return children
}

// pick is a vector that the relaxation has been solved for.
type pick struct {
	vector []int64
	bound  int64
	basis  *master.Basis
}

// choose alternates between the vector that the planes rate best and the
// relaxation at that vector, which gives a new plane (Benders). It returns a
// vector worth a node, if any, and a bound on all vectors of the query.
func (w *worker) choose(n *node, e *entry, probes *int) (best *pick, floor int64) {
	q := &e.query
	floor = q.Floor
	for {
		a := w.find(q)
		if a.Least && a.Vector == nil {
			return nil, None
		}
		if a.Least {
			floor, q.Floor = a.Bound, a.Bound
		}
		if a.Vector == nil || *probes <= 0 || best != nil && best.bound <= a.Bound || w.ctx.Err() != nil {
			return best, floor
		}
		*probes--
		w.master.Pin(e.row.Terms, a.Vector)
		w.warm = nil
		w.master.Solve(w.ctx, master.Goal{Ceiling: q.Ceiling, Known: floor})
		bound := a.Bound
		if plane, ok := w.master.Plane(e.row.Terms); ok {
			if bound = max(bound, plane.At(a.Vector)); bound > a.Bound {
				q.Planes = append(q.Planes[max(0, len(q.Planes)-maxPlanes):], plane)
			}
		}
		if bound <= q.Ceiling && (best == nil || bound < best.bound || bound == a.Bound) {
			best = &pick{a.Vector, bound, w.master.Basis()}
			if bound == a.Bound {
				return best, floor
			}
		}
	}
}

// take returns a node for the picked vector, and one for the rest of n.
func (w *worker) take(n *node, e *entry, p *pick, basis *master.Basis) (vector, rest *node) {
	w.keep(e)
	vector = n.child(w.snapshot(p.basis))
	vector.bound, w.warm = max(n.bound, p.bound), nil
	for k, t := range e.row.Terms {
		vector.decisions = append(vector.decisions, decision{master.Range{Lower: p.vector[k], Upper: p.vector[k]}, t.Tally})
	}
	e.query.Taken = append(e.query.Taken, p.vector)
	w.keep(e)
	return vector, n.child(w.snapshot(basis))
}

// listByCost handles a ledger whose total is the cost: it walks up the totals
// from the bound until one has a vector that the relaxation accepts.
func (w *worker) listByCost(n *node, e *entry, base int64) ([]*node, bool) {
	q, basis, probes := &e.query, w.master.Basis(), maxProbes
	w.center(e)
	for start := w.spent(); ; n.bound++ {
		q.Total = wide.Ceil(n.bound-base, e.factor)
		if n.bound = base + q.Total*e.factor; n.bound > w.ceiling(n) {
			return nil, true
		}
		q.Floor, q.Ceiling = n.bound, n.bound
		q.Taken = slices.DeleteFunc(slices.Clone(q.Taken), func(x []int64) bool { return dot(e.weights, x) < q.Total })
		p, floor := w.choose(n, e, &probes)
		w.keep(e)
		switch {
		case floor == None && w.spent()-start < walkWork && w.ctx.Err() == nil:
			continue
		case floor == None:
			n.bound++
			w.rest(e, n.depth+restDepth)
			return []*node{n.child(w.snapshot(basis))}, true
		case p != nil && len(q.Taken) < vectorsPerCost:
			vector, rest := w.take(n, e, p, basis)
			return []*node{vector, rest}, true
		}
		// Too many vectors: leave this cost to cutting planes and plain branching.
		dearer := n.child(w.snapshot(basis))
		w.rest(e, n.depth+restDepth)
		if dearer.bound++; p == nil || dearer.bound > w.ceiling(n) {
			return nil, !w.resume(n, basis)
		}
		w.rest(e, math.MaxInt)
		this := n.child(w.snapshot(basis))
		this.limit = n.bound
		return []*node{this, dearer}, true
	}
}

// listAtTotal handles a ledger whose total is whole in the relaxation, but
// whose counts are not.
func (w *worker) listAtTotal(n *node, e *entry) ([]*node, bool) {
	basis, probes, total := w.master.Basis(), maxProbes/3, e.query.Total
	p, floor := w.choose(n, e, &probes)
	w.keep(e)
	if p != nil && float64(p.bound-floor) > nearVector*float64(w.ceiling(n)-floor) {
		p = nil
	}
	if floor == n.bound && p == nil || len(e.query.Taken) >= maxTaken {
		w.rest(e, n.depth+restDepth)
		return nil, !w.resume(n, basis)
	}
	if floor == n.bound {
		vector, rest := w.take(n, e, p, basis)
		return []*node{vector, rest}, true
	}
	children := w.skipTotals(n, e, total-1, total+1, basis)
	if floor == None {
		return children, true
	}
	n = n.child(nil)
	n.bound = floor
	at := decision{Range: master.Range{Row: e.row, Lower: total, Upper: total}}
	if p == nil {
		return append(children, n.child(w.snapshot(basis), at)), true
	}
	vector, rest := w.take(n, e, p, basis)
	rest.decisions = append(rest.decisions, at)
	return append([]*node{vector, rest}, children...), true
}

func dot(a, b []int64) (sum int64) {
	for k := range a {
		sum += a[k] * b[k]
	}
	return sum
}

// center moves the search for vectors from the relaxation's vertex, where few
// patterns are possible, towards using the same share of every stock.
func (w *worker) center(e *entry) {
	q := &e.query
	least, most := dot(q.Weights, q.Lower), dot(q.Weights, q.Upper)
	share, pull := (e.total-float64(least))/float64(most-least), 0.5
	if len(q.Taken) > 0 {
		pull = w.rand.Float64()
	}
	for k := range q.Near {
		q.Near[k] += pull * (float64(q.Lower[k]) + share*float64(q.Upper[k]-q.Lower[k]) - q.Near[k])
	}
}
