package master

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"example.com/cutplan/bnp/internal/wide"
	"example.com/cutplan/pricing"
)

// List is every pattern that some domain's plans can use. A plan's reduced
// costs add up to its distance from the bound, so near the bound few patterns
// remain. Pricing is then a look at each, whatever the rows are.
type List struct {
	columns []*Column
	byHash  map[uint64]*Column
}

// Sublist is the part of a list that is still of use. It never changes.
type Sublist struct {
	*List
	active []uint64 // a set of column ids
	size   int
}

// Bytes is the memory that the list holds.
func (l *List) Bytes() int64 { return 200 * int64(len(l.columns)) }

// Bytes is the memory that a sublist adds to its list.
func (s *Sublist) Bytes() int64 { return 8 * int64(len(s.active)) }

func (l *List) owns(c *Column) bool { return c.id < len(l.columns) && l.columns[c.id] == c }

func (s *Sublist) has(c *Column) bool { return s.owns(c) && s.active[c.id/64]>>(c.id%64)&1 != 0 }

// all yields the active columns.
func (s *Sublist) all(yield func(*Column) bool) {
	for n, word := range s.active {
		for ; word != 0; word &= word - 1 {
			if !yield(s.columns[64*n+bits.TrailingZeros64(word)]) {
				return
			}
		}
	}
}

// where is the sublist of the columns that pass a test.
func (l *List) where(columns func(func(*Column) bool), keep func(*Column) bool) *Sublist {
	s := &Sublist{List: l, active: make([]uint64, (len(l.columns)+63)/64)}
	for c := range columns {
		if keep(c) {
			s.active[c.id/64] |= 1 << (c.id % 64)
			s.size++
		}
	}
	return s
}

// Twin is the list's own copy of a column, or nil. With no list it is c.
func (s *Sublist) Twin(c *Column) *Column {
	if s == nil {
		return c
	}
	if own := s.byHash[c.hash]; own != nil && own.is(c.Period, c.Stock, c.Pattern) {
		return own
	}
	return nil
}

func (m *Master) loadList(s *Sublist) {
	if s != nil && (m.list == nil || m.list.List != s.List) {
		for n := range m.slots {
			if own := s.Twin(m.slots[n].Column); own != nil {
				m.slots[n].Column = own
			}
		}
	}
	m.list = s
}

// leastValue is the value below which a pattern for stock tally j puts a plan
// above the ceiling.
func (c *Certificate) leastValue(j int, ceiling int64) int64 {
	least := c.slack(ceiling).Neg().Plus(c.Duals[j], -1)
	if v, ok := least.Int64(); ok {
		return v
	}
	return pricing.None
}

// Enumerate lists the patterns that plans within the ceiling can use, by the
// last solve's certificate. It returns nil if there are more than limit.
func (m *Master) Enumerate(ctx context.Context, ceiling int64, limit int) *Sublist {
	c, md := &m.best, m.model
	if !c.valid || m.list != nil {
		return nil
	}
	list := &List{byHash: map[uint64]*Column{}}
	m.filled.Room = -1
	for t := range md.Periods {
		for k, s := range md.Stock {
			j := md.StockTally(k, t)
			if m.limits.Most[j] <= 0 {
				continue
			}
			above := max(c.leastValue(j, ceiling), pricing.None) - 1
			if m.fill(ctx, c, t, s.Material) != nil ||
				!m.table.Each(ctx, s.Room, above, 2000*int64(limit), func(p pricing.Pattern, _ int64) int64 {
					column := NewColumn(md, t, k, p)
					column.id, list.columns = len(list.columns), append(list.columns, column)
					if m.work += 150; len(list.columns) > limit {
						return pricing.MaxValue
					}
					return above
				}) || len(list.columns) > limit {
				return nil
			}
		}
	}
	for _, column := range list.columns {
		list.byHash[column.hash] = column
	}
	return list.where(slices.Values(list.columns), func(*Column) bool { return true })
}

// Shorten returns the loaded list without the patterns that the last solve's
// certificate rules out, or nil if that changes little.
func (m *Master) Shorten(ceiling int64) *Sublist {
	c := &m.best
	if !c.valid || m.list == nil || len(c.values) == 0 {
		return nil
	}
	least := make([]int64, m.tallies)
	for j := m.model.StockTally(0, 0); j < m.tallies; j++ {
		least[j] = max(c.leastValue(j, ceiling), pricing.None+1)
	}
	s := m.list.where(m.list.all, func(column *Column) bool {
		return c.values[column.id] >= least[m.model.StockTally(column.Stock, column.Period)]
	})
	if m.work += 10 * int64(m.list.size); s.size == m.list.size {
		return nil
	}
	return s
}

// offer is a listed column with a negative reduced cost.
type offer struct {
	column  *Column
	reduced int64
}

// priceList is pricePeriod for all periods of a listed domain.
func (m *Master) priceList(c *Certificate, margin int64) (added int, ok bool) {
	md := m.model
	var rows []int
	for r, side := range m.ranges {
		if c.Duals[m.tallies+r] != 0 && (side.Row.Arcs != nil || side.Row.IsInequality()) {
			rows = append(rows, r)
		}
	}
	c.values = slices.Grow(c.values[:0], len(m.list.columns))[:len(m.list.columns)]
	m.offers = m.offers[:0]
	for column := range m.list.all {
		c.values[column.id] = pricing.None
		if !m.allows(column) {
			continue
		}
		var sum wide.Int
		for _, p := range column.Pattern {
			sum = sum.Plus(c.Duals[md.ItemTally(p.Item, column.Period)], p.Count)
		}
		for _, r := range rows {
			if a := m.ranges[r].Row.Coefficient(md, column); a != 0 {
				sum = sum.Plus(c.Duals[m.tallies+r], a)
			}
		}
		value, fits := sum.Int64()
		if !fits || max(value, -value) > pricing.MaxValue {
			return 0, false
		}
		c.values[column.id] = value
		if reduced := -value - c.Duals[md.StockTally(column.Stock, column.Period)]; reduced < 0 {
			m.offers = append(m.offers, offer{column, reduced})
		}
	}
	m.work += int64(m.list.size) * int64(35+6*len(rows))
	slices.SortFunc(m.offers, func(a, b offer) int { return cmp.Or(cmp.Compare(a.reduced, b.reduced), a.column.id-b.column.id) })
	for _, o := range m.offers {
		j := md.StockTally(o.column.Stock, o.column.Period)
		c.Duals[j] = min(c.Duals[j], -c.values[o.column.id])
		if o.reduced < -margin && added < m.tallies {
			if _, fresh := m.addColumn(o.column); fresh {
				added++
			}
		}
	}
	return added, true
}
