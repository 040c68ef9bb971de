package proof

import (
	"fmt"
	"slices"
	"strings"
)

// multipliers weigh the cost, the equations that say what each period adds to each
// line, and some rows. For every plan they give
//
//	weight × cost = Σ reduced × tally + Σ y × row + Σ (−value of its pattern) × objects,
//
// where a pattern's value is the sum of the multipliers on all that one object adds to.
// If no pattern has a positive value, the first two sums are a lower bound.
type multipliers struct {
	weight  int64
	tallies []int64 // 0 for a book's, which has no equation
	rows    []weighted
	// Some of the rows once more, by kind.
	onArcs, onSubsets []weighted
}

type weighted struct {
	*row
	y int64
}

// multipliers reads WEIGHT Y… ROW Y …
func (c *checker) multipliers(n *node) *multipliers {
	y := &multipliers{weight: c.number(0, huge), tallies: make([]int64, len(n.tallies))}
	for j := range n.tree.cutTallies() {
		y.tallies[j] = c.integer()
	}
	last := int64(-1)
	for !c.ended {
		r := c.knownRow(n)
		if r.label <= last {
			refuse("the rows are not in increasing order")
		}
		last = r.label
		w := weighted{r, c.integer()}
		y.rows = append(y.rows, w)
		if r.arcs != nil {
			y.onArcs = append(y.onArcs, w)
		}
		if r.subset != nil {
			if w.y > 0 {
				refuse("r%d is a subset, and has a positive multiplier", r.label)
			}
			y.onSubsets = append(y.onSubsets, w)
		}
	}
	c.spend(len(y.tallies)+len(y.rows), 100)
	return y
}

// sum is the tallies' reduced costs, and the least that the two sums can be in the node.
func (y *multipliers) sum(n *node) (reduced []int64, least wide) {
	m := n.tree
	sums := make([]wide, len(n.tallies))
	for j, cost := range m.costs {
		sums[j] = times(y.weight, cost).plus(y.tallies[j], 1)
		if (j+1)%m.periods != 0 {
			sums[j] = sums[j].plus(y.tallies[j+1], -1)
		}
	}
	for _, r := range y.rows {
		end := r.cheapest(r.y)
		if end == noLower || end == infinite {
			refuse("r%d has no end on the side of its multiplier", r.label)
		}
		least = least.plus(r.y, end)
		for _, t := range r.terms {
			sums[t.tally] = sums[t.tally].plus(-r.y, t.coef)
		}
	}
	reduced = make([]int64, len(sums))
	for j, s := range sums {
		reduced[j] = s.narrow()
		least = least.plus(reduced[j], n.tallies[j].cheapest(reduced[j]))
	}
	return reduced, least
}

// bound|list MULTIPLIERS
//
// The slack is what the node's dearest plan leaves over the least sum. The cost, each
// tally and each object can use up no more than that.
func (c *checker) bound(listing bool) {
	n := c.current()
	if listing {
		n.tree.requireObjects()
	}
	y := c.multipliers(n)
	if n.empty() {
		return
	}
	reduced, least := y.sum(n)
	slack := least.neg().plus(y.weight, n.cost.hi)
	switch {
	case n.tree.hasSetUps():
		c.priceSetUps(n, y)
	case n.list != nil:
		n.allowed = c.priceList(n, y, slack)
	case listing && !slack.negative():
		n.list = c.priceAll(n, y, &slack)
		n.allowed = firstOf(len(n.list.patterns))
	default:
		c.priceAll(n, y, nil)
	}
	if slack.negative() {
		n.refute()
		return
	}
	n.cost.pay(-y.weight, slack)
	for j, r := range reduced {
		n.tallies[j].pay(r, slack)
	}
	c.settle(n)
}

// limits are what one object of a node's plan can hold and leave.
type limits struct {
	most  []int64 // by tally: what its period can add
	waste []int64 // by period: the room that all objects up to then can leave unused
}

func (n *node) limits() limits {
	m := n.tree
	l := limits{make([]int64, m.cutTallies()), slices.Repeat([]int64{infinite}, m.periods)}
	for j := range l.most {
		l.most[j] = n.tallies[j].hi
		if j%m.periods > 0 {
			l.most[j] -= n.tallies[j-1].lo
		}
	}
	if m.flat != nil { // a strip's waste is no length
		return l
	}
	spare := max(0, n.cost.hi-m.costOf(n.tallies).lo)
	later := int64(infinite)
	for t := m.periods - 1; t >= 0; t-- {
		later = min(later, n.wasteUpTo(t, spare))
		l.waste[t] = later
	}
	return l
}

// wasteUpTo is the most room that all objects up to a period can leave unused. Room above
// the least is paid for from the spare cost, at the best rate.
func (n *node) wasteUpTo(t int, spare int64) int64 {
	m := n.tree
	var waste, more, bought int64
	for k, s := range m.stock {
		j := m.stockTally(k, t)
		objects := n.tallies[j]
		waste += s.room * objects.lo
		more += s.room * (objects.hi - objects.lo)
		if objects.lo < objects.hi && m.costs[j] > 0 {
			bought = max(bought, times(s.room, spare).steps(m.costs[j]))
		} else if objects.lo < objects.hi {
			bought = infinite
		}
	}
	for i, it := range m.items {
		waste -= it.size * n.tallies[m.tally(i, t)].lo
	}
	return waste + min(more, bought)
}

func (l *limits) allow(m *model, p *pattern) bool {
	if p.waste > l.waste[p.period] || l.most[m.stockTally(p.stock, p.period)] <= 0 {
		return false
	}
	tooMany := func(q piece) bool { return q.count > l.most[m.itemTally(q.item, p.period)] }
	return !slices.ContainsFunc(p.pieces, tooMany)
}

func gainful(p *pattern) { refuse("a pattern has a positive value: %s", p) }

func (p *pattern) String() string {
	var pieces []string
	for _, q := range p.pieces[:min(len(p.pieces), 20)] {
		pieces = append(pieces, fmt.Sprintf("%d of item %d", q.count, q.item))
	}
	return fmt.Sprintf("stock %d in period %d, with %s", p.stock, p.period, strings.Join(pieces, ", "))
}

// priceList requires that no allowed pattern has a positive value, and returns those
// that the slack can pay for.
func (c *checker) priceList(n *node, y *multipliers, slack wide) []uint64 {
	m := n.tree.model
	limits := n.limits()
	ids := c.members(n)
	values := make([]wide, len(ids))
	kept := make([]uint64, len(n.allowed))
	c.memory.take(8 * len(kept))
	for _, r := range y.rows {
		c.eachCoef(n, r.form, ids, func(at int, coef int64) { values[at] = values[at].plus(r.y, coef) })
	}
	for at, id := range ids {
		p := &n.list.patterns[id]
		c.spend(len(p.pieces), 5)
		if !limits.allow(m, p) {
			continue
		}
		value := values[at].plus(y.tallies[m.stockTally(p.stock, p.period)], 1)
		for _, q := range p.pieces {
			value = value.plus(y.tallies[m.itemTally(q.item, p.period)], q.count)
		}
		if value.neg().negative() {
			gainful(p)
		}
		if !slack.add(value).negative() {
			kept[id/64] |= 1 << (id % 64)
		}
	}
	return kept
}

// priceAll is priceList for a node with no list. It returns one if it is given a slack.
func (c *checker) priceAll(n *node, y *multipliers, slack *wide) *list {
	m := n.tree.model
	limits := n.limits()
	l := new(list)
	ofOneStock := slices.ContainsFunc(y.onArcs, func(w weighted) bool { return w.arcs.only && !w.arcs.source })
	for t := range m.periods {
		var loaded *stock
		for k, s := range m.stock {
			j := m.stockTally(k, t)
			if limits.most[j] <= 0 {
				continue
			}
			object := times(y.tallies[j], 1)
			for _, r := range y.onArcs {
				object = object.plus(r.y, r.arcs.in(m.shop, &pattern{period: t, stock: k}))
			}
			c.spend(1+len(y.onArcs), 10)
			most := -object.narrow()
			above := most
			if slack != nil && above >= -maxValue { // no pattern's pieces are worth less
				above -= 1 + min(slack.steps(1), above+maxValue)
			}
			if loaded == nil || ofOneStock || !loaded.sharesKnapsack(&s) {
				c.knapsack.load(m, y, &limits, k, t)
			}
			loaded = &m.stock[k]
			c.knapsack.lead(s.from, s.to)
			c.knapsack.each(s.room, above, func(pieces []piece, waste, value int64) {
				p := pattern{t, k, waste, pieces}
				loss := c.penalized(y, pieces, value).neg()
				if loss.plus(most, 1).negative() {
					gainful(&p)
				}
				if loss.plus(above, 1).negative() {
					c.enlist(l, p)
				}
			})
		}
	}
	return l
}
