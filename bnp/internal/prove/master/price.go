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
	switch {
	case m.model.SetUps:
		added, complete = m.priceSetUps(ctx, c, margin)
	case m.list != nil:
		added, complete = m.priceList(c, margin)
	default:
		m.filled.Room = -1
		m.loadPenalties(c)
		for t := range m.model.Periods {
			for material := range m.model.Materials {
				n, ok := m.pricePeriod(ctx, c, t, material, margin, goal)
				added += n
				complete = complete && ok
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

// pricePeriod prices all stock of one material in one period, from one table if it can.
// It reports false if pricing was cut short.
func (m *Master) pricePeriod(
	ctx context.Context, c *Certificate, t, material int, margin int64, goal Goal,
) (added int, ok bool) {
	filled := false
	for k, s := range m.model.Stock {
		if s.Material != material || m.limits.Most[m.model.StockTally(k, t)] <= 0 {
			continue
		}
		if ctx.Err() != nil {
			return added, false
		}
		if !filled || m.mixedLimits {
			err := m.fill(ctx, c, t, k)
			if err != nil {
				return added, false
			}
			filled = true
		}
		n, ok := m.priceStock(ctx, c, t, k, margin, goal)
		added += n
		if !ok {
			return added, false
		}
	}
	return added, true
}

// priceStock adds the columns of one stock type from the filled table, and lowers the
// type's dual until no pattern has a negative reduced cost.
func (m *Master) priceStock(
	ctx context.Context, c *Certificate, t, k int, margin int64, goal Goal,
) (added int, ok bool) {
	s := &m.model.Stock[k]
	j := m.model.StockTally(k, t)
	source := m.sourceDual(c, k, t)
	above := margin - c.Duals[j] - source
	found := above
	enter := func(p pricing.Pattern, value int64) {
		value = m.penalized(p, value)
		found = max(found, value)
		if value > above && m.addPattern(t, k, p) {
			added++
		}
	}
	m.table.Lead(s.From, s.To)
	m.table.Diverse(s.Room, above, m.batch(), itemReuse, enter)
	best := m.table.Bound(s.Room)
	wanted := 1
	if len(m.penalties) > 0 { // they take most of the diverse patterns away
		wanted = penalizedBatch
	}
	for added < wanted && best > above && (!m.table.Exact() || len(m.penalties) > 0) {
		// The table is coarse, or leaves out penalties: search for the best pattern, and if that
		// takes long, fill a finer table.
		steps := 40 * int64(m.cells)
		finest := m.cells >= m.maxCells || m.table.Exact()
		if finest && len(m.penalties) > 0 {
			steps = m.besidePenalties(penalizedWork)
		} else if finest && c.Ray {
			steps = math.MaxInt64
		}
		finished := m.table.Each(ctx, s.Room, above, steps, func(p pricing.Pattern, v int64) int64 {
			enter(p, v)
			if added+1 < wanted {
				return above
			}
			return found
		})
		if finished {
			best = found
			break
		}
		if added > 0 || finest || goal.Guess {
			break
		}
		m.cells = min(4*m.cells, m.maxCells)
		m.filled.Room = -1
		err := m.fill(ctx, c, t, k)
		if err != nil {
			return added, false
		}
		m.table.Lead(s.From, s.To)
	}
	if best != pricing.None {
		c.Duals[j] = min(c.Duals[j], -best-source)
	}
	return added, true
}

// sourceDual is what the rows add to the value of every pattern of a stock type.
func (m *Master) sourceDual(c *Certificate, k, t int) (sum int64) {
	if m.model.Sheets == nil || k < m.model.Strips() {
		return 0
	}
	for r, side := range m.ranges {
		if side.Row.isSource(k, t) {
			sum += c.Duals[m.equations+r]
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
func (m *Master) fill(ctx context.Context, c *Certificate, t, stock int) error {
	k := m.describe(c, t, stock)
	if old := &m.filled; old.Room == k.Room && old.MaxWaste == k.MaxWaste && old.MaxPieces == k.MaxPieces &&
		slices.Equal(old.Items, k.Items) && slices.Equal(old.Prizes, k.Prizes) {
		return nil
	}
	err := m.table.Fill(ctx, *k)
	m.filled, m.knapsack = m.knapsack, m.filled
	if err != nil {
		m.filled.Room = -1
	}
	return err
}

// describe is the knapsack of one period under a certificate's duals. It serves a stock type,
// and all others of its material and its limit on pieces.
func (m *Master) describe(c *Certificate, t, stock int) *pricing.Knapsack {
	md := m.model
	material := md.Stock[stock].Material
	k := &m.knapsack
	waste, limited := md.MaxWaste()
	*k = pricing.Knapsack{
		Items:       k.Items[:0],
		Prizes:      k.Prizes[:0],
		MaxPieces:   md.Stock[stock].MaxPieces,
		MaxWaste:    min(waste, m.limits.MaxWaste[t]),
		LimitWaste:  true,
		SparseCells: m.cells,
		AnyOrder:    md.Sheets != nil,
	}
	for n, s := range md.Stock {
		if s.Material == material && s.MaxPieces == k.MaxPieces && m.limits.Most[md.StockTally(n, t)] > 0 {
			k.Room = max(k.Room, s.Room)
		}
	}
	for i, item := range md.Items {
		it := pricing.Item{Size: item.Size}
		if j := md.ItemTally(i, t); item.Material == material && m.limits.Most[j] > 0 {
			it.Value = c.Duals[j]
			it.Limit = min(m.limits.Most[j], k.Room/item.Size)
		}
		k.Items = append(k.Items, it)
	}
	for r, side := range m.ranges {
		a := side.Row.Arcs
		y := c.Duals[m.equations+r]
		if a != nil && !a.Source && y != 0 && a.covers(t, stock) {
			k.Prizes = append(k.Prizes, pricing.Prize{Item: a.Item, MinRoom: a.MinRoom, Position: a.Position, Value: y})
		}
	}
	slices.SortStableFunc(k.Prizes, func(a, b pricing.Prize) int { return a.Item - b.Item })
	// In fine units few lengths are undominated, so a sparse table is the faster,
	// unless the waste limit matters, which it cannot see.
	tight := limited || k.MaxWaste < k.Room/int64(len(k.Items))
	k.MaxCells = m.maxCells
	if k.Room > 1<<15 && len(k.Prizes) == 0 && !tight {
		k.MaxCells = min(k.MaxCells, 1<<20)
	}
	m.work += 20 * int64(len(md.Items))
	return k
}
