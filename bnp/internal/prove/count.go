package prove

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/counts"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/wide"
	"example.com/cutplan/internal/technique"
)

// Branching on count vectors.
//
// Say that the pieces add up to 1,000, and the stock is 300 and 170 long. The
// relaxation cuts 3⅓ of the first and wastes nothing. Branch on that count, and
// it makes up the difference with a fraction of the second, at the same cost; so
// again at every level. But no whole counts give 300a + 170b = 1,000 or 1,010.
// The first total that has any is 1,020, with the vector (0, 6).
//
// So the search branches on the total of an aggregate, steps over the totals
// that no vector reaches, and then lists the vectors of one total. It fixes a
// vector and solves the master. If that is dearer than hoped, the duals give a
// bound that is linear in the vector (a Benders cut), and rules out many others.
// A vector that stands up gets a node of its own.

// Count branches on an aggregate, if one has something to offer. Totals that no
// vector reaches come first, as stepping over them raises the bound. It reports
// whether it has settled the node, by closing it or by returning its parts.
func (rows *Rows) Count(r *Relaxation) (parts []*node.Node, settled bool) {
	if r.Rack {
		return r.attempt(technique.RackCeiling, byCeiling)
	}
	return r.attempt(technique.CountVectors, rows.count)
}

func (rows *Rows) count(r *Relaxation) (parts []*node.Node, settled bool) {
	// Where the relaxation has a slope, slanted rows climb it faster than a walk over the totals.
	if r.Slants() && !r.Node.Level {
		return rows.byStep(r)
	}
	var first *counter
	for index := range rows.aggregates {
		c := rows.counter(r, index)
		if c == nil || c.scattered() {
			continue
		}
		if base, ok := c.base(r.Model, r.Node.Domain()); ok && !r.Dear {
			return c.byCost(base)
		}
		// Rounding errors can put the total outside its range, where no branch would cut it off.
		least, most := r.Node.Domain().Span(c.row)
		total := c.query.Total
		if c.whole || total < least || total > most || !c.matters(r) {
			continue
		}
		if below := int64(math.Floor(c.total)); master.Fraction(c.total) > 0 && least <= below && below < most {
			r.HintBasis()
			return c.split(node.Totals{Below: below, Above: below + 1}), true
		}
		a := c.find(&c.query)
		if a.Vector == nil && a.Least {
			r.HintBasis()
			return c.split(node.Totals{Below: total - 1, Above: total + 1}), true
		}
		if first == nil {
			first = c
		}
	}
	if first == nil {
		return nil, false
	}
	return first.atTotal()
}

// byStep splits off the totals on both sides of a fractional price of all objects, if that
// comes in steps that are large beside the gap.
func (rows *Rows) byStep(r *Relaxation) (parts []*node.Node, settled bool) {
	if len(rows.aggregates) == 0 || r.Slanted() || float64(rows.aggregates[0].factor) <= coarseStep*r.Gap() {
		return nil, false
	}
	row := rows.aggregates[0].row
	total := row.Sum(r.Master.Tallies())
	least, most := r.Node.Domain().Span(row)
	if master.Fraction(total) == 0 || total >= 1<<52 || total < float64(least) || total > float64(most) {
		return nil, false
	}
	r.HintBasis()
	return r.Node.Branch(node.Dichotomy{Split: master.Split{Row: row, Below: int64(math.Floor(total))}}), true
}

// counter is an aggregate at the node in hand.
type counter struct {
	*aggregate
	relaxation *Relaxation
	at         *node.Current
	index      int
	query      counts.Query
	total      float64 // in the relaxation
	whole      bool    // the relaxation's counts are all whole
	probes     int     // vectors that may still be solved for
}

// counter is nil if the aggregate is postponed, or has only one vector.
func (rows *Rows) counter(r *Relaxation, index int) *counter {
	a := &rows.aggregates[index]
	at := r.Node
	d := at.Domain()
	postponed := index < len(at.CountAt) && at.Depth() < at.CountAt[index]
	unfixed := func(t model.Term) bool { return d.Lower[t.Tally] < d.Upper[t.Tally] }
	if postponed || !slices.ContainsFunc(a.row.Terms, unfixed) {
		return nil
	}
	tallies := r.Master.Tallies()
	c := &counter{
		aggregate:  a,
		relaxation: r,
		at:         at,
		index:      index,
		total:      a.row.Sum(tallies),
		whole:      true,
	}
	known := at.VectorsOf(a.row)
	c.query = counts.Query{
		Weights: a.weights,
		Total:   int64(math.Round(c.total)),
		Benders: known.Benders,
		Taken:   known.Taken,
		Floor:   at.Bound(),
		Ceiling: at.Ceiling(),
		Steps:   findSteps,
	}
	q := &c.query
	for _, t := range a.row.Terms {
		q.Lower = append(q.Lower, d.Lower[t.Tally])
		q.Upper = append(q.Upper, d.Upper[t.Tally])
		q.Near = append(q.Near, tallies[t.Tally])
		c.whole = c.whole && master.Fraction(tallies[t.Tally]) == 0
	}
	return c
}

// scattered reports whether the vectors are so few for their range of totals that
// bisecting the counts is faster than walking the totals.
func (c *counter) scattered() bool {
	q := &c.query
	vectors := 1.0
	for k := range q.Lower {
		vectors *= float64(q.Upper[k] - q.Lower[k] + 1)
	}
	return float64(dot(q.Weights, q.Upper)-dot(q.Weights, q.Lower)) > maxSpacing*vectors
}

func (c *counter) find(q *counts.Query) counts.Answer {
	answer := counts.Find(q)
	c.relaxation.Charge(stepWork * answer.Steps)
	return answer
}

// postpone leaves the aggregate alone until some depth.
func (c *counter) postpone(until int) {
	depths := make([]int, max(len(c.at.CountAt), c.index+1))
	copy(depths, c.at.CountAt)
	depths[c.index] = until
	c.at.CountAt = depths
}

// split widens the gap between two totals over those that no vector reaches, and
// returns the parts on both sides, the nearer first.
func (c *counter) split(b node.Totals) []*node.Node {
	// Just above the least total of all, the next is one smallest weight on.
	first := dot(c.weights, c.query.Lower)
	step := int64(math.MaxInt64)
	for k, weight := range c.weights {
		if c.query.Lower[k] < c.query.Upper[k] {
			step = min(step, weight)
		}
	}
	if b.Below > first && b.Below-first < step {
		b.Below = first
	}
	if b.Above > first && b.Above-first < step {
		b.Above = first + step
	}
	b.Row = c.row
	b.Below = c.reach(b.Below, -1)
	b.Above = c.reach(b.Above, 1)
	parts := c.at.Branch(b)
	if c.total-float64(b.Below) < float64(b.Above)-c.total {
		slices.Reverse(parts)
	}
	return parts
}

// reach walks from a total until one may have a vector.
func (c *counter) reach(total, step int64) int64 {
	least, most := c.at.Domain().Span(c.row)
	q := c.query
	q.Floor = q.Ceiling
	q.Steps = findSteps / 10
	q.Total = total
	for ; least <= q.Total && q.Total <= most; q.Total += step {
		a := c.find(&q)
		if a.Vector != nil {
			break
		}
		q.Steps -= a.Steps
		if !a.Least || q.Steps <= 0 {
			c.postpone(c.at.Depth() + postponeDepth)
			break
		}
	}
	return q.Total
}

// pick is a vector that the relaxation has been solved for.
type pick struct {
	vector []int64
	bound  int64
	basis  *master.Basis
}

// choose alternates between the vector that the Benders cuts rate best and the
// relaxation at that vector, which gives a new cut. It returns a vector worth a
// node, if any, and a bound on all vectors of the query.
func (c *counter) choose(m *master.Master) (best *pick, floor int64) {
	q := &c.query
	ctx := c.relaxation.Ctx
	floor = q.Floor
	for {
		a := c.find(q)
		if a.Least && a.Vector == nil {
			return nil, model.None
		}
		if a.Least {
			floor, q.Floor = a.Bound, a.Bound
		}
		unbeaten := best != nil && best.bound <= a.Bound
		if a.Vector == nil || c.probes <= 0 || unbeaten || ctx.Err() != nil {
			return best, floor
		}
		c.probes--
		m.Pin(c.row.Terms, a.Vector)
		m.Solve(ctx, master.Goal{Ceiling: q.Ceiling, Known: floor})
		bound := a.Bound
		if certificate := m.Certificate(); certificate != nil {
			cut := certificate.BendersCut(c.row.Terms)
			bound = max(bound, cut.At(a.Vector))
			if bound > a.Bound {
				c.at.Apply(node.Benders{Certificate: certificate, Row: c.row, Cut: cut})
				q.Benders = c.at.VectorsOf(c.row).Benders
			}
		}
		if bound <= q.Ceiling && (best == nil || bound < best.bound || bound == a.Bound) {
			best = &pick{a.Vector, bound, m.Basis()}
			if bound == a.Bound {
				return best, floor
			}
		}
	}
}

// take returns a node for the picked vector, and one for the rest.
func (c *counter) take(p *pick) []*node.Node {
	parts := c.at.Branch(node.Vector{Row: c.row, Counts: p.vector})
	parts[0].Basis = p.basis
	return append(parts, c.at.Suspend()...)
}

// byCost handles an aggregate whose total is the cost: it walks up the totals
// from the bound until one has a vector that the relaxation accepts.
func (c *counter) byCost(base int64) ([]*node.Node, bool) {
	r, at := c.relaxation, c.at
	q := &c.query
	m, basis := r.Lend()
	at.Basis = basis
	c.probes = maxProbes
	c.center()
	start := r.Spent()
	for {
		q.Total = wide.Ceil(at.Bound()-base, c.factor)
		cost := base + q.Total*c.factor
		if cost > at.Bound() {
			open := at.Apply(node.Count{Row: c.row, Bound: cost})
			if !open {
				return nil, true
			}
		}
		q.Floor, q.Ceiling = cost, cost
		q.Taken = slices.DeleteFunc(slices.Clone(q.Taken), func(x []int64) bool { return dot(c.weights, x) < q.Total })
		p, floor := c.choose(m)
		switch {
		case floor == model.None:
			open := at.Apply(node.Count{Row: c.row, Bound: cost + 1})
			if open && r.Spent()-start < walkWork && r.Ctx.Err() == nil {
				continue
			}
			c.postpone(at.Depth() + postponeDepth)
			return at.Suspend(), true
		case p != nil && len(q.Taken) < vectorsPerCost:
			return c.take(p), true
		case p == nil || cost == at.Ceiling():
			c.postpone(at.Depth() + postponeDepth)
			return nil, !r.Resume(basis)
		}
		// Too many vectors: leave this cost to inequalities and plain branching.
		later := at.CountAt
		c.postpone(math.MaxInt)
		cheapest := at.Branch(node.Cheaper{Limit: cost})
		at.CountAt = later
		return append(cheapest, at.Suspend()...), true
	}
}

// atTotal handles an aggregate whose total is whole in the relaxation, but whose
// counts are not.
func (c *counter) atTotal() ([]*node.Node, bool) {
	r, at := c.relaxation, c.at
	total := c.query.Total
	m, basis := r.Lend()
	at.Basis = basis
	c.probes = maxProbes / 3
	p, floor := c.choose(m)
	if p != nil && float64(p.bound-floor) > nearVector*float64(at.Ceiling()-floor) {
		p = nil
	}
	if floor == at.Bound() && p == nil || len(c.query.Taken) >= maxTaken {
		c.postpone(at.Depth() + postponeDepth)
		return nil, !r.Resume(basis)
	}
	if floor == at.Bound() {
		return c.take(p), true
	}
	others := c.split(node.Totals{Below: total - 1, Above: total + 1, Keep: true, Kept: total})
	open := at.Apply(node.Count{Row: c.row, Bound: floor})
	if !open || p == nil {
		return append(others, at.Suspend()...), true
	}
	return append(c.take(p), others...), true
}

// center moves the search for vectors from the relaxation's vertex, where few
// patterns are possible, towards using the same share of every stock.
func (c *counter) center() {
	q := &c.query
	least, most := dot(q.Weights, q.Lower), dot(q.Weights, q.Upper)
	share := (c.total - float64(least)) / float64(most-least)
	pull := 0.5
	if len(q.Taken) > 0 {
		pull = c.relaxation.Rand.Float64()
	}
	for k := range q.Near {
		q.Near[k] += pull * (float64(q.Lower[k]) + share*float64(q.Upper[k]-q.Lower[k]) - q.Near[k])
	}
}

func dot(a, b []int64) (sum int64) {
	for k := range a {
		sum += a[k] * b[k]
	}
	return sum
}
