package master

import (
	"context"
	"math"
	"slices"

	"example.com/cutplan/pricing"
)

// price rounds the duals, adds columns that they favour, and leaves their
// certificate in m.trial. Each stock dual is lowered until no pattern has a
// negative reduced cost, so the certificate holds whatever the duals were.
func (m *Master) price(ctx context.Context, duals []float64, ray bool, goal Goal) (added int) {
	c := &m.trial
	m.round(c, duals, ray)
	margin := m.margin(c)
	complete := true
	if m.list != nil {
		added, complete = m.priceList(c, margin)
	} else {
		m.filled.Room = -1
		for t := range m.model.Periods {
			for material := range m.model.Materials {
				n, ok := m.pricePeriod(ctx, c, t, material, margin, goal)
				added, complete = added+n, complete && ok
			}
		}
	}
	if complete {
		c.evaluate(m.model, &m.limits, m.ranges)
	}
	m.work += 60 * int64(m.tallies)
	return added
}

// margin is the reduced cost that a new column must beat.
func (m *Master) margin(c *Certificate) int64 {
	if c.Ray {
		return maxDual >> 36
	}
	return int64(math.Ldexp(tolerance*m.unit, int(c.Shift)))
}

// pricePeriod prices all stock of one material in one period from one table.
// It reports false if pricing was cut short.
func (m *Master) pricePeriod(ctx context.Context, c *Certificate, t, material int, margin int64, goal Goal) (added int, ok bool) {
	md := m.model
	for k, s := range md.Stock {
		j := md.StockTally(k, t)
		if s.Material != material || m.limits.Most[j] <= 0 {
			continue
		}
		if ctx.Err() != nil || !ok && m.fill(ctx, c, t, material) != nil {
			return added, false
		}
		ok = true
		m.table.Lead(s.From, s.To)
		source := m.sourceDual(c, k, t)
		above, before := margin-c.Duals[j]-source, added
		offer := func(p pricing.Pattern, _ int64) {
			if m.addPattern(t, k, p) {
				added++
			}
		}
		m.table.Diverse(s.Room, above, m.batch(), itemReuse, offer)
		best := m.table.Bound(s.Room)
		for added == before && best > above && !m.table.Exact() {
			// The table overestimates: search for the best pattern, and if that
			// takes long, fill a finer table.
			found, limit := above, 40*int64(m.cells)
			if m.cells >= m.maxCells && c.Ray {
				limit = math.MaxInt64
			}
			if m.table.Each(ctx, s.Room, above, limit, func(p pricing.Pattern, v int64) int64 {
				offer(p, v)
				found = v
				return v
			}) {
				best = found
			} else if added == before && m.cells < m.maxCells && !goal.Guess {
				m.cells, m.filled.Room = min(4*m.cells, m.maxCells), -1
				if m.fill(ctx, c, t, material) != nil {
					return added, false
				}
				m.table.Lead(s.From, s.To)
				continue
			}
			break
		}
		if best != pricing.None {
			c.Duals[j] = min(c.Duals[j], -best-source)
		}
	}
	return added, true
}

// sourceDual is what the rows add to the value of every pattern of a stock type.
func (m *Master) sourceDual(c *Certificate, k, t int) (sum int64) {
	if m.model.Sheets == nil || k < m.model.Strips() {
		return 0
	}
	for r, side := range m.ranges {
		if a := side.Row.Arcs; a != nil && a.Source && a.Item == k && a.From <= t && t <= a.To {
			sum += c.Duals[m.tallies+r]
		}
	}
	return sum
}

// batch is how many columns one stock type may add per round and period.
func (m *Master) batch() int {
	return max(2, len(m.model.Items)/len(m.model.Stock))
}

// fill solves the knapsack of a period, unless the table holds it already, as
// it does while holding is free and items are in store.
func (m *Master) fill(ctx context.Context, c *Certificate, t, material int) error {
	k := m.describe(c, t, material)
	if old := &m.filled; old.Room == k.Room && old.MaxWaste == k.MaxWaste &&
		slices.Equal(old.Items, k.Items) && slices.Equal(old.Prizes, k.Prizes) {
		return nil
	}
	err := m.table.Fill(ctx, *k)
	if m.filled, m.knapsack = m.knapsack, m.filled; err != nil {
		m.filled.Room = -1
	}
	return err
}

func (m *Master) describe(c *Certificate, t, material int) *pricing.Knapsack {
	md, k := m.model, &m.knapsack
	waste, limited := md.MaxWaste()
	*k = pricing.Knapsack{Items: k.Items[:0], Prizes: k.Prizes[:0], MaxPieces: md.MaxPieces,
		MaxWaste: min(waste, m.limits.MaxWaste[t]), LimitWaste: true, SparseCells: m.cells, AnyOrder: md.Sheets != nil}
	for n, s := range md.Stock {
		if s.Material == material && m.limits.Most[md.StockTally(n, t)] > 0 {
			k.Room = max(k.Room, s.Room)
		}
	}
	for i, item := range md.Items {
		it := pricing.Item{Size: item.Size}
		if j := md.ItemTally(i, t); item.Material == material && m.limits.Most[j] > 0 {
			it.Value, it.Limit = c.Duals[j], min(m.limits.Most[j], k.Room/item.Size)
		}
		k.Items = append(k.Items, it)
	}
	for r, side := range m.ranges {
		if a, y := side.Row.Arcs, c.Duals[m.tallies+r]; a != nil && !a.Source && y != 0 && a.From <= t && t <= a.To {
			k.Prizes = append(k.Prizes, pricing.Prize{Item: a.Item, MinRoom: a.MinRoom, Position: a.Position, Value: y})
		}
	}
	slices.SortStableFunc(k.Prizes, func(a, b pricing.Prize) int { return a.Item - b.Item })
	// In fine units few lengths are undominated, so a sparse table is the faster,
	// unless the waste limit matters, which it cannot see.
	tight := limited || k.MaxWaste < k.Room/int64(len(k.Items))
	if k.MaxCells = m.maxCells; k.Room > 1<<15 && len(k.Prizes) == 0 && !tight {
		k.MaxCells = min(k.MaxCells, 1<<20)
	}
	m.work += 20 * int64(len(md.Items))
	return k
}
