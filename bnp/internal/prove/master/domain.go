package master

import (
	"iter"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// Range bounds a row.
type Range struct {
	Row          *Row
	Lower, Upper int64
}

// Domain is a set of plans: those within bounds on the tallies and on some
// rows, and made of listed patterns if there is a list.
type Domain struct {
	Lower, Upper []int64
	Ranges       []Range
	List         *Sublist
}

// NewDomain is all the plans of a model.
func NewDomain(m *model.Model) *Domain {
	d := &Domain{Lower: slices.Clone(m.Lower), Upper: slices.Clone(m.Upper)}
	d.Ranges = make([]Range, len(m.Rules))
	for n, rule := range m.Rules {
		row := TallyRow(rule.Terms)
		row.Rule = n + 1
		d.Ranges[n] = Range{row, rule.Lower, rule.Upper}
	}
	if m.Listed && !m.SetUps {
		d.List = listOf(m)
	}
	return d
}

// Set makes d a copy of from.
func (d *Domain) Set(from *Domain) {
	d.Lower = append(d.Lower[:0], from.Lower...)
	d.Upper = append(d.Upper[:0], from.Upper...)
	d.Ranges = append(d.Ranges[:0], from.Ranges...)
	d.List = from.List
}

// Bound narrows a tally.
func (d *Domain) Bound(j int, lower, upper int64) {
	d.Lower[j] = max(d.Lower[j], lower)
	d.Upper[j] = min(d.Upper[j], upper)
}

// Restrict narrows a row.
func (d *Domain) Restrict(r Range) {
	for n := range d.Ranges {
		if old := &d.Ranges[n]; old.Row.Is(r.Row) {
			old.Lower = max(old.Lower, r.Lower)
			old.Upper = min(old.Upper, r.Upper)
			return
		}
	}
	d.Ranges = append(d.Ranges, r)
}

// Span is the least and the greatest value that a row can take, unless it is an inequality.
func (d *Domain) Span(row *Row) (lower, upper int64) {
	lower, upper = d.boxSpan(row)
	if !row.OfTallies() {
		upper = model.NoUpper
	}
	if row.Rounded != nil {
		lower = model.NoLower
	}
	for _, r := range d.Ranges {
		if r.Row.Is(row) {
			lower, upper = max(lower, r.Lower), min(upper, r.Upper)
		}
	}
	return lower, upper
}

// boxSpan is the span of a row's terms. The coefficients of a general disjunction
// or of a lemma can take it past an int64, and that end is then open.
func (d *Domain) boxSpan(row *Row) (lower, upper int64) {
	var least, most wide.Int
	for _, t := range row.Terms {
		least = least.Plus(t.Coef, d.cheapest(t.Tally, t.Coef))
		most = most.Plus(t.Coef, d.cheapest(t.Tally, -t.Coef))
	}
	lower, upper = model.NoLower, model.NoUpper
	if v, ok := least.Int64(); ok {
		lower = v
	}
	if v, ok := most.Int64(); ok {
		upper = v
	}
	return lower, upper
}

// Cost is the least and the greatest cost that the tallies' bounds allow.
func (d *Domain) Cost(m *model.Model) (least, most int64) {
	for j, c := range m.Cost {
		a, b := c*d.Lower[j], c*d.Upper[j]
		least += min(a, b)
		most += max(a, b)
	}
	return least, most
}

// Take removes so many of a column from every plan, leaving the domain of
// what remains to be cut, and returns their cost.
func (d *Domain) Take(m *model.Model, c *Column, count int64) (cost int64) {
	shift := func(first int, n int64) {
		for j := range m.From(first) {
			d.Lower[j] = max(0, d.Lower[j]-n)
			d.Upper[j] -= n
			cost += m.Cost[j] * n
		}
	}
	shift(m.StockTally(c.Stock, c.Period), c.Run*count)
	for _, p := range c.Pattern {
		shift(m.ItemTally(p.Item, c.Period), p.Count*c.Run*count)
	}
	if m.SetUps {
		shift(m.SetUpTally(c.Period), count)
	}
	for n := range d.Ranges {
		r := &d.Ranges[n]
		by := r.Row.growth(m, c)
		if r.Lower != model.NoLower {
			r.Lower -= by * count
		}
		if r.Upper != model.NoUpper {
			r.Upper -= by * count
		}
	}
	return cost
}

// growth is what the column adds to the row, through its tallies too.
func (r *Row) growth(m *model.Model, c *Column) int64 {
	by := r.Coefficient(m, c)
	for _, t := range r.Terms {
		if m.PeriodOf(t.Tally) >= c.Period {
			by += t.Coef * c.yield(m, m.LineOf(t.Tally))
		}
	}
	return by
}

// Room is the most of a column that the upper bounds and the loads allow.
func (d *Domain) Room(m *model.Model, c *Column) int64 {
	room := d.Upper[m.StockTally(c.Stock, c.Period)] / c.Run
	for _, p := range c.Pattern {
		room = min(room, d.Upper[m.ItemTally(p.Item, c.Period)]/c.yield(m, m.ItemLine(p.Item)))
	}
	for r, use := range d.loads(m, c) {
		room = min(room, r.Upper/use)
	}
	return room
}

// Shortened is a set-up with no longer a run than the domain has Room for, if any run has.
func (d *Domain) Shortened(m *model.Model, c *Column) *Column {
	short := *c
	short.Run = 1
	if short.Run = d.Room(m, &short); short.Run >= c.Run || short.Run < m.MinRun {
		return c
	}
	return short.kept(m)
}

// Close leaves nothing of each load that has no room for one object of a column. It reports
// whether there was such a load.
func (d *Domain) Close(m *model.Model, c *Column) (closed bool) {
	for r, use := range d.loads(m, c) {
		if 0 < r.Upper && r.Upper < use {
			r.Upper, closed = 0, true
		}
	}
	return closed
}

// loads yields the loads that one object of a column takes some of, and how much.
func (d *Domain) loads(m *model.Model, c *Column) iter.Seq2[*Range, int64] {
	return func(yield func(*Range, int64) bool) {
		for n := 0; n < len(d.Ranges) && m.HasLoads(); n++ {
			r := &d.Ranges[n]
			if r.Row.Rule == 0 {
				continue
			}
			rule := &m.Rules[r.Row.Rule-1]
			if rule.Kind != model.Load || rule.Period != c.Period {
				continue
			}
			if use := r.Row.growth(m, c); use > 0 && !yield(r, use) {
				return
			}
		}
	}
}

// yield is what the column adds to a line.
func (c *Column) yield(m *model.Model, line int) (count int64) {
	if line == m.StockLine(c.Stock) {
		return c.Run
	}
	if m.SetUps && line == m.SetUpLine() {
		return 1
	}
	for _, p := range c.Pattern {
		if m.ItemLine(p.Item) == line {
			count += p.Count * c.Run
		}
	}
	return count
}

// Propagate tightens the tallies, which never decrease from one period to the
// next and must be able to meet the ranges, and drops the ranges that they then
// imply. It reports false if no plan is left.
func (d *Domain) Propagate(m *model.Model) bool {
	feasible := d.order(m)
	if !feasible {
		return false
	}
	kept := d.Ranges[:0]
	for _, r := range d.Ranges {
		if r.Lower > r.Upper {
			return false
		}
		if r.Row.OfTallies() {
			lower, upper := d.boxSpan(r.Row)
			if lower > r.Upper || upper < r.Lower {
				return false
			}
			if lower >= r.Lower && upper <= r.Upper {
				continue
			}
		}
		kept = append(kept, r)
	}
	d.Ranges = kept
	return true
}

// order makes each line's bounds non-decreasing, and reports false if they cross.
func (d *Domain) order(m *model.Model) bool {
	last := m.Periods - 1
	for line := range m.Lines() {
		lower, upper := model.Along(m, d.Lower, line), model.Along(m, d.Upper, line)
		for t := range last {
			lower[t+1] = max(lower[t+1], lower[t])
			upper[last-t-1] = min(upper[last-t-1], upper[last-t])
		}
		for t := range lower {
			if lower[t] > upper[t] {
				return false
			}
		}
	}
	return true
}
