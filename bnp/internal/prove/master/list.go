package master

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"
	"sort"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
	"example.com/cutplan/pricing"
)

// List is every pattern that some domain's plans can use. A plan's reduced
// costs add up to its distance from the bound, so near the bound few patterns
// remain. Pricing is then a look at each, whatever the rows are.
type List struct {
	columns []*Column // by id, and so by period
	byHash  map[uint64]*Column
	// The columns once more, packed for scanning: those of id n are
	// yields[starts[n]:starts[n+1]], with the object first.
	yields []yield
	starts []int32
	pieces int64 // the most in one pattern
}

// yield is what a column adds to the row of a tally.
type yield struct{ tally, count int32 }

func (l *List) yieldsOf(id int32) []yield { return l.yields[l.starts[id]:l.starts[id+1]] }

// Sublist is the part of a list that is still of use. It never changes.
type Sublist struct {
	*List
	active []uint64 // a set of column ids
	size   int
}

// Bytes is the memory that the list holds.
func (l *List) Bytes() int64 { return 250 * int64(len(l.columns)) }

// Bytes is the memory that a sublist adds to its list.
func (s *Sublist) Bytes() int64 { return 8 * int64(len(s.active)) }

// Len is the number of patterns.
func (s *Sublist) Len() int { return s.size }

func (l *List) owns(c *Column) bool { return int(c.id) < len(l.columns) && l.columns[c.id] == c }

// Has reports whether a column of the list is still of use.
func (s *Sublist) Has(c *Column) bool { return s.owns(c) && s.active[c.id/64]>>(c.id%64)&1 != 0 }

func (l *List) empty() *Sublist {
	return &Sublist{List: l, active: make([]uint64, (len(l.columns)+63)/64)}
}

func (s *Sublist) add(id int32) {
	s.active[id/64] |= 1 << (id % 64)
	s.size++
}

// Twin is the list's own copy of a column, or nil. With no list it is c.
func (s *Sublist) Twin(c *Column) *Column {
	if s == nil || s.owns(c) {
		return c
	}
	if own := s.byHash[c.hash]; own != nil && own.is(c) {
		return own
	}
	return nil
}

func (m *Master) loadList(s *Sublist) {
	if s == m.list {
		return
	}
	if s != nil && (m.list == nil || m.list.List != s.List) {
		for n := range m.slots {
			if own := s.Twin(m.slots[n].Column); own != nil {
				m.slots[n].Column = own
			}
		}
	}
	m.list = s
	m.listed = m.listed[:0]
	for n := 0; s != nil && n < len(s.active); n++ {
		for word := s.active[n]; word != 0; word &= word - 1 {
			m.listed = append(m.listed, int32(64*n+bits.TrailingZeros64(word)))
		}
	}
	m.work += int64(len(m.listed))
}

// addMultiple adds times a row's coefficient to the sum of each listed column.
// The caller rules out an overflow.
func (m *Master) addMultiple(sums []int64, row *Row, times int64) {
	if first, last, ok := m.periodsOf(row); ok {
		from, to := m.listedIn(first, last)
		for n, id := range m.listed[from:to] {
			sums[from+n] += times * row.Coefficient(m.model, m.list.columns[id])
		}
		m.work += 10 * int64(to-from)
	} else if row.list == m.list.List {
		from, _ := slices.BinarySearch(m.listed, row.first)
		to, _ := slices.BinarySearch(m.listed, row.first+int32(len(row.coefs)))
		sums, first, coefs := sums[from:to], row.first, row.coefs
		for n, id := range m.listed[from:to] {
			sums[n] += times * int64(coefs[id-first])
		}
		m.work += int64(20 + to - from)
	}
}

// combine is what each listed column adds to a sum of multiples of the equations and of some
// rows. It wraps around on an overflow, and is valid until the next call.
func (m *Master) combine(yields []int64, rows []Multiple) []int64 {
	sums := resized(&m.sums, len(m.listed))
	clear(sums)
	for _, r := range rows {
		m.addMultiple(sums, r.Row, r.Times)
	}
	for t := range m.model.Periods {
		takesPart := false
		for j := range m.model.InPeriod(t) {
			takesPart = takesPart || yields[j] != 0
		}
		if !takesPart {
			continue
		}
		from, to := m.listedIn(t, t)
		for n, id := range m.listed[from:to] {
			var sum int64
			for _, y := range m.list.yieldsOf(id) {
				sum += yields[y.tally] * int64(y.count)
			}
			sums[from+n] += sum
		}
		m.work += 10 * int64(to-from)
	}
	return sums
}

// setCoefs gives a row a coefficient for each listed column. Each must fit in 32 bits.
func (m *Master) setCoefs(row *Row, coefs []int64) {
	from, to := 0, len(coefs)
	for from < to && coefs[from] == 0 {
		from++
	}
	for from < to && coefs[to-1] == 0 {
		to--
	}
	if from < to {
		row.first = m.listed[from]
		row.coefs = make([]int32, m.listed[to-1]+1-row.first)
	}
	for n := from; n < to; n++ {
		row.coefs[m.listed[n]-row.first] = int32(coefs[n])
	}
	m.work += 4 * int64(len(coefs))
}

// periodsOf is the periods that a row covers, if a rule gives its coefficient on each pattern.
func (m *Master) periodsOf(r *Row) (first, last int, ok bool) {
	switch {
	case r.Arcs != nil:
		return r.Arcs.From, r.Arcs.To, true
	case r.Subset != nil:
		return 0, m.model.Periods - 1, true
	case r.Like != nil:
		return r.Like.Period, r.Like.Period, true
	}
	return 0, 0, false
}

// largest bounds the size of a row's coefficient on any listed column.
func (m *Master) largest(row *Row) int64 {
	if row.Arcs != nil {
		return m.list.pieces
	}
	return row.largest
}

// listedIn is the positions of the listed columns of periods first to last.
func (m *Master) listedIn(first, last int) (from, to int) {
	start := func(t int) int {
		return sort.Search(len(m.listed), func(n int) bool { return m.list.columns[m.listed[n]].Period >= t })
	}
	return start(first), start(last + 1)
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
	// Counting first is much cheaper than building a list that is then too long.
	count, ok := m.Usable(ctx, ceiling, limit)
	if !ok {
		return nil
	}
	l := &List{byHash: make(map[uint64]*Column, count), starts: make([]int32, 1, count+1)}
	add := func(t, k int, pattern pricing.Pattern) bool { return l.add(m.model, NewColumn(m.model, t, k, pattern)) }
	if !m.eachUsable(ctx, ceiling, limit, add) {
		return nil
	}
	m.work += 250 * int64(count)
	return l.all()
}

// listOf is the patterns of a model that lists them, in each period.
func listOf(m *model.Model) *Sublist {
	l := &List{byHash: make(map[uint64]*Column, m.Periods*len(m.Allowed)), starts: []int32{0}}
	for t := range m.Periods {
		for _, c := range m.Allowed {
			l.add(m, NewColumn(m, t, c.Stock, c.Pattern))
		}
	}
	return l.all()
}

func (l *List) all() *Sublist {
	all := l.empty()
	for _, c := range l.columns {
		all.add(c.id)
	}
	return all
}

// add appends a column, and reports whether the packed form still fits its integers.
func (l *List) add(m *model.Model, c *Column) bool {
	c.id = int32(len(l.columns))
	l.columns = append(l.columns, c)
	l.byHash[c.hash] = c
	l.yields = append(l.yields, yield{int32(m.StockTally(c.Stock, c.Period)), 1})
	for _, p := range c.Pattern {
		l.yields = append(l.yields, yield{int32(m.ItemTally(p.Item, c.Period)), int32(p.Count)})
	}
	l.starts = append(l.starts, int32(len(l.yields)))
	l.pieces = max(l.pieces, model.Pieces(c.Pattern))
	return l.pieces <= math.MaxInt32 && len(l.yields) < math.MaxInt32/2
}

// Usable counts the patterns that Enumerate would list, if they are at most limit.
func (m *Master) Usable(ctx context.Context, ceiling int64, limit int) (count int, ok bool) {
	if !m.best.valid || m.list != nil {
		return 0, false
	}
	ok = m.eachUsable(ctx, ceiling, limit, func(int, int, pricing.Pattern) bool {
		count++
		return count <= limit
	})
	return count, ok
}

// eachUsable reports whether it has visited all such patterns.
func (m *Master) eachUsable(
	ctx context.Context, ceiling int64, limit int, visit func(t, k int, p pricing.Pattern) bool,
) bool {
	c := &m.best
	md := m.model
	more := true
	m.filled.Room = -1
	m.loadPenalties(c)
	work := m.besidePenalties(2000 * int64(limit))
	for t := range md.Periods {
		for k, s := range md.Stock {
			j := md.StockTally(k, t)
			if m.limits.Most[j] <= 0 {
				continue
			}
			above := max(c.leastValue(j, ceiling), pricing.None) - 1 - m.sourceDual(c, k, t)
			err := m.fill(ctx, c, t, k)
			if err != nil {
				return false
			}
			m.table.Lead(s.From, s.To)
			finished := m.table.Each(ctx, s.Room, above, work, func(p pricing.Pattern, value int64) int64 {
				more = more && (m.penalized(p, value) <= above || visit(t, k, p))
				if !more {
					return pricing.MaxValue
				}
				return above
			})
			if !finished || !more {
				return false
			}
		}
	}
	return true
}

// Shorten returns the loaded list without the patterns that the last solve's
// certificate rules out, or nil if there are none.
func (m *Master) Shorten(ceiling int64) *Sublist {
	c := &m.best
	if !c.valid || m.list == nil || len(c.values) == 0 {
		return nil
	}
	least := make([]int64, m.equations)
	for j := m.model.Tally(m.model.PieceLines()+m.model.Strips(), 0); j < m.equations; j++ {
		least[j] = max(c.leastValue(j, ceiling), pricing.None+1)
	}
	s := m.list.empty()
	for n, id := range m.listed {
		if c.values[n] >= least[m.list.yields[m.list.starts[id]].tally] {
			s.add(id)
		}
	}
	m.work += 3 * int64(len(m.listed))
	if s.size == m.list.size {
		return nil
	}
	return s
}

// pricedColumn is a listed column with a negative reduced cost.
type pricedColumn struct {
	column  *Column
	reduced int64
}

// priceList is pricePeriod for all periods of a listed domain.
func (m *Master) priceList(c *Certificate, margin int64) (added int, ok bool) {
	ok = m.valueList(c)
	if !ok {
		return 0, false
	}
	m.entering = m.entering[:0]
	duals := slices.Clone(c.Duals[:m.equations])
	for n, id := range m.listed {
		j := m.list.yields[m.list.starts[id]].tally
		reduced := -c.values[n] - duals[j]
		switch {
		case reduced >= 0:
		case !m.allows(m.list.columns[id]):
			c.values[n] = pricing.None
		default:
			c.Duals[j] = min(c.Duals[j], -c.values[n])
			if reduced < -margin {
				m.entering = append(m.entering, pricedColumn{m.list.columns[id], reduced})
			}
		}
	}
	m.work += 3*int64(len(m.listed)) + 100*int64(len(m.entering))
	slices.SortFunc(m.entering, func(a, b pricedColumn) int {
		return cmp.Or(cmp.Compare(a.reduced, b.reduced), int(a.column.id-b.column.id))
	})
	for _, o := range m.entering {
		if added == m.equations {
			break
		}
		_, fresh := m.addColumn(o.column)
		if fresh {
			added++
		}
	}
	return added, true
}

// valueList sums the duals of each listed column, apart from its object's. It
// reports false if a sum could overflow.
func (m *Master) valueList(c *Certificate) bool {
	// No pattern is worth more than its room at the densest item's rate.
	var most wide.Int
	for i, item := range m.model.Items {
		dual := largestOf(model.Along(m.model, c.Duals, m.model.ItemLine(i)))
		v := wide.Product(dual, wide.Ceil(m.longest, item.Size))
		if v.Add(most.Neg()).Positive() {
			most = v
		}
	}
	for r, side := range m.ranges {
		y := c.Duals[m.equations+r]
		most = most.Plus(max(y, -y), m.largest(side.Row))
	}
	if v, ok := most.Int64(); !ok || v > 2*pricing.MaxValue {
		return false
	}
	resized(&c.values, len(m.listed))
	for n, id := range m.listed {
		var sum int64
		for _, y := range m.list.yieldsOf(id)[1:] {
			sum += c.Duals[y.tally] * int64(y.count)
		}
		c.values[n] = sum
	}
	m.work += 8 * int64(len(m.listed)+m.tallies)
	for r, side := range m.ranges {
		if y := c.Duals[m.equations+r]; y != 0 {
			m.addMultiple(c.values, side.Row, y)
		}
	}
	return true
}

func largestOf[T int64 | float64](values []T) (largest T) {
	for _, v := range values {
		largest = max(largest, v, -v)
	}
	return largest
}
