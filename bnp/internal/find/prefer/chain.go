package prefer

import (
	"context"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// chain is a walk among the plans of one value. Each step cuts a few setups again
// in no more patterns, as Foerster and Wäscher do. Most steps save nothing, but they
// lead to plans in which another can.
type chain struct {
	*swapper
	value     int64
	costsFrom []int64
	now, best plan
	tallies   []int64 // of now
	allowed   int64   // work, in all
}

func newChain(m *model.Model, value int64, start plan, seed uint64) *chain {
	c := &chain{swapper: newSwapper(m, seed), value: value, costsFrom: m.CostsFrom()}
	c.set(start)
	return c
}

func (c *chain) set(p plan) { c.now, c.best, c.tallies = p, p, c.model.Tallies(p.cuts()) }

func (c *chain) run(ctx context.Context, work int64) {
	for c.allowed += work; c.Work < c.allowed && ctx.Err() == nil; {
		c.step(ctx)
	}
}

func (c *chain) step(ctx context.Context) {
	m, first := c.model, c.now[c.rand.IntN(len(c.now))]
	t, other := first.Period, first.Period
	if c.rand.IntN(2) == 0 {
		other = min(max(t+c.rand.IntN(7)-3, 0), m.Periods-1)
	}
	// A setup of the other period either moves to this one, or stays and trades pieces.
	moving := c.rand.IntN(3) > 0
	tallies := slices.Clone(c.tallies)
	pool := slices.DeleteFunc(slices.Clone(c.now), func(s *setup) bool {
		return m.Stock[s.Stock].Material != m.Stock[first.Stock].Material ||
			s.Period != t && (s.Period != other || moving && !c.canMove(tallies, s, t))
	})
	c.Work += int64(1000 + 20*len(c.now) + len(tallies))

	some := c.pick(pool, leastPicked+c.rand.IntN(chainPicked))
	moved := slices.Clone(some)
	for n, s := range some {
		if s.Period != t && moving && c.canMove(tallies, s, t) {
			c.eachMoved(s, t, func(j int, change int64) { tallies[j] += change })
			moved[n] = &setup{model.Cut{Period: t, Stock: s.Stock, Count: s.Count, Pattern: s.Pattern}, s.cuts}
		}
	}
	free := noLeeway
	if c.rand.IntN(2) == 0 {
		free = func(item int) (fewer, more int64) { return c.leeway(tallies, item, t) }
	}
	if cuts := c.swap(ctx, moved, chainWidth+c.rand.IntN(2*chainWidth), free); cuts != nil {
		c.adopt(c.now.without(some).with(c.lengths, cuts))
	}
}

// adopt goes on from a plan, if it is one and has the right value.
func (c *chain) adopt(p plan) {
	cuts := p.cuts()
	c.Work += int64(300*len(p) + 10*len(c.tallies))
	if value, ok := c.model.Value(cuts); ok && value == c.value && len(p) <= len(c.now) {
		if c.now, c.tallies = p, c.model.Tallies(cuts); len(p) < len(c.best) {
			c.best = p
		}
	}
}

// eachMoved visits the changes to the tallies if a setup is cut in another period.
func (c *chain) eachMoved(s *setup, to int, visit func(j int, change int64)) {
	sign := int64(1)
	if to > s.Period {
		sign = -1
	}
	for t := min(s.Period, to); t < max(s.Period, to); t++ {
		visit(c.model.StockTally(s.Stock, t), sign*s.Count)
		for _, cut := range s.cuts {
			for _, p := range cut.Pattern {
				visit(c.model.ItemTally(p.Item, t), sign*cut.Count*p.Count)
			}
		}
	}
}

// canMove guesses whether a setup can be cut in another period at the same cost.
func (c *chain) canMove(tallies []int64, s *setup, to int) bool {
	m, fits, cost := c.model, true, int64(0)
	c.eachMoved(s, to, func(j int, change int64) {
		fits, cost = fits && tallies[j]+change >= m.Lower[j] && tallies[j]+change <= m.Upper[j], cost+m.Cost[j]*change
		c.Work += 5
	})
	if m.Capacity() != nil {
		load := s.Count
		for k := range m.Stock {
			if load += tallies[m.StockTally(k, to)]; to > 0 {
				load -= tallies[m.StockTally(k, to-1)]
			}
		}
		fits = fits && load <= m.Capacity()[to]
	}
	return fits && cost == 0
}

// leeway is for the pieces of an item in a period, if a surplus of them costs nothing.
func (c *chain) leeway(tallies []int64, item, t int) (fewer, more int64) {
	m := c.model
	if c.costsFrom[m.ItemTally(item, t)] != 0 {
		return 0, 0
	}
	fewer, more = math.MaxInt64, math.MaxInt64
	for j := m.ItemTally(item, t); j < m.ItemTally(item+1, 0); j++ {
		fewer, more = min(fewer, tallies[j]-m.Lower[j]), min(more, m.Upper[j]-tallies[j])
	}
	return max(fewer, 0), max(more, 0)
}
