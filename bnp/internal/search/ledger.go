package search

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/counts"
	"example.com/cutplan/bnp/internal/master"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// ledger is a weighted sum of one period's tallies that the cost follows
// closely, while the relaxation hardly cares how the sum is made up: the price
// of all objects, the room of those cut so far, or the size of the pieces.
// Whole counts reach only some totals, so the search branches on totals and
// then lists the vectors of counts that reach one.
type ledger struct {
	row     *master.Row
	weights []int64
	period  int
	items   bool  // it sums pieces, not objects
	factor  int64 // cost per unit of the total, if the weights are the costs
}

// ledgerState is what a subtree has learnt about a ledger.
type ledgerState struct {
	planes []master.Plane
	taken  [][]int64 // vectors that have a node of their own
	resume int       // the depth until which the ledger rests
}

func newLedgers(m *model.Model) []ledger {
	last := m.Periods - 1
	objects := func(t int, weight func(j int) int64) (terms []master.Term) {
		for k := range m.Stock {
			if j := m.StockTally(k, t); m.Upper[j] > 0 {
				terms = append(terms, master.Term{Tally: j, Coef: weight(j)})
			}
		}
		return terms
	}
	var ledgers []ledger
	add := func(t int, items bool, terms []master.Term) (factor int64) {
		if len(terms) == 0 || slices.ContainsFunc(terms, func(t master.Term) bool { return t.Coef <= 0 }) {
			return 0
		}
		l := ledger{period: t, items: items}
		for _, term := range terms {
			factor = wide.GCD(factor, term.Coef)
		}
		for n := range terms {
			terms[n].Coef /= factor
			l.weights = append(l.weights, terms[n].Coef)
		}
		l.row = master.TallyRow(terms)
		ledgers = append(ledgers, l)
		return factor
	}
	if factor := add(last, false, objects(last, func(j int) int64 { return m.Cost[j] })); factor > 0 {
		ledgers[0].factor = factor
	}
	for t := range last {
		if earlyCosts(m, t) {
			var pieces []master.Term
			for i, item := range m.Items {
				pieces = append(pieces, master.Term{Tally: m.ItemTally(i, t), Coef: item.Size})
			}
			add(t, false, objects(t, m.Length))
			add(t, true, pieces)
		}
	}
	return ledgers
}

// earlyCosts reports whether length costs more to hold after period t as pieces
// than as objects. Only then does that period have a subset sum of its own.
func earlyCosts(m *model.Model, t int) bool {
	pieces, objects := math.Inf(1), 0.0
	for j := t; j < len(m.Cost); j += m.Periods {
		if m.Lower[j] == m.Upper[j] {
			continue
		}
		if rate := float64(m.Cost[j]) / float64(m.Length(j)); j < m.StockTally(0, 0) {
			pieces = min(pieces, rate)
		} else {
			objects = max(objects, -rate)
		}
	}
	return pieces > 1.001*objects
}

// periodsApart reports whether cutting early costs enough to make the periods
// nearly independent.
func (w *worker) periodsApart() bool { return w.pool.growths != nil }

// entry is a ledger at the node in hand.
type entry struct {
	*ledger
	index  int
	query  counts.Query
	total  float64 // in the relaxation
	resume int
	whole  bool // the relaxation's counts are
}

func (w *worker) entry(index int, n *node) (e entry, fixed bool) {
	l, d, tallies := &w.pool.ledgers[index], &w.at.domain, w.master.Tallies()
	e = entry{ledger: l, index: index, total: l.row.Sum(tallies), whole: true,
		query: counts.Query{Weights: l.weights, Floor: n.bound, Ceiling: w.ceiling(n), Steps: findSteps}}
	q := &e.query
	fixed = true
	for _, t := range l.row.Terms {
		q.Lower, q.Upper, q.Near = append(q.Lower, d.Lower[t.Tally]), append(q.Upper, d.Upper[t.Tally]), append(q.Near, tallies[t.Tally])
		e.whole = e.whole && fraction(tallies[t.Tally]) == 0
		fixed = fixed && d.Lower[t.Tally] == d.Upper[t.Tally]
	}
	if w.at.ledgers != nil {
		e.resume = w.at.ledgers[index].resume
		q.Planes, q.Taken = slices.Clip(w.at.ledgers[index].planes), slices.Clip(w.at.ledgers[index].taken)
	}
	q.Total = int64(math.Round(e.total))
	return e, fixed
}

// scattered reports whether the vectors are so few for their range of totals that
// bisecting the counts is faster than walking the totals.
func (e *entry) scattered() bool {
	q, vectors := &e.query, 1.0
	for k := range q.Lower {
		vectors *= float64(q.Upper[k] - q.Lower[k] + 1)
	}
	return float64(dot(q.Weights, q.Upper)-dot(q.Weights, q.Lower)) > maxSpacing*vectors
}

// keep passes what the entry has learnt on to the node's children.
func (w *worker) keep(e *entry) {
	states := make([]ledgerState, len(w.pool.ledgers))
	copy(states, w.at.ledgers)
	states[e.index] = ledgerState{e.query.Planes, e.query.Taken, e.resume}
	w.at.ledgers = states
}

func (w *worker) find(q *counts.Query) counts.Answer {
	answer := counts.Find(q)
	w.work += stepWork * answer.Steps
	return answer
}

// base is the cost apart from the ledger's, if the domain fixes it.
func (w *worker) base(l *ledger) (cost int64, fixed bool) {
	d := &w.at.domain
	least, most := d.Cost(w.model)
	for _, t := range l.row.Terms {
		least, most = least-l.factor*t.Coef*d.Lower[t.Tally], most-l.factor*t.Coef*d.Upper[t.Tally]
	}
	return least, l.factor > 0 && least == most
}

// sharp reports whether the relaxation stays so near to wasting nothing and
// holding nothing that the ledger's totals decide the cost.
func (w *worker) sharp(l *ledger) bool {
	m := w.model
	if l.factor > 0 && !w.periodsApart() {
		return true
	}
	var held, waste float64
	for i, item := range m.Items {
		j := m.ItemTally(i, l.period)
		held += float64(item.Size) * (w.master.Tallies()[j] - float64(m.Lower[j]))
	}
	for _, u := range w.master.Support() {
		if u.Period == l.period {
			waste += u.Count * float64(u.Waste())
		}
	}
	return held < 2*float64(m.Items[0].Size) && waste < sharpWaste*float64(m.Items[len(m.Items)-1].Size)
}

// flat reports whether the cost depends only on how many objects of each type
// are cut in all.
func (w *worker) flat() bool {
	if len(w.pool.ledgers) == 0 {
		return false
	}
	_, fixed := w.base(&w.pool.ledgers[0])
	return fixed
}
