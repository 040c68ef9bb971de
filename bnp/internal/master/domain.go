package master

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// The open ends of a Range.
const (
	NoLower = math.MinInt64
	NoUpper = math.MaxInt64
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
	for t, capacity := range m.Capacity {
		var terms []Term
		for k := range m.Stock {
			terms = append(terms, Term{m.StockTally(k, t), 1})
			if t > 0 {
				terms = append(terms, Term{m.StockTally(k, t-1), -1})
			}
		}
		d.Ranges = append(d.Ranges, Range{TallyRow(terms), NoLower, capacity})
	}
	return d
}

// Set makes d a copy of from.
func (d *Domain) Set(from *Domain) {
	d.Lower, d.Upper = append(d.Lower[:0], from.Lower...), append(d.Upper[:0], from.Upper...)
	d.Ranges, d.List = append(d.Ranges[:0], from.Ranges...), from.List
}

// Bound narrows a tally.
func (d *Domain) Bound(j int, lower, upper int64) {
	d.Lower[j], d.Upper[j] = max(d.Lower[j], lower), min(d.Upper[j], upper)
}

// Restrict narrows a row.
func (d *Domain) Restrict(r Range) {
	for n := range d.Ranges {
		if old := &d.Ranges[n]; old.Row.is(r.Row) {
			old.Lower, old.Upper = max(old.Lower, r.Lower), min(old.Upper, r.Upper)
			return
		}
	}
	d.Ranges = append(d.Ranges, r)
}

// Span is the least and the greatest value that a row of tallies or of arcs
// can take.
func (d *Domain) Span(row *Row) (lower, upper int64) {
	if lower, upper = d.boxSpan(row); row.Arcs != nil {
		upper = NoUpper
	}
	for _, r := range d.Ranges {
		if r.Row.is(row) {
			lower, upper = max(lower, r.Lower), min(upper, r.Upper)
		}
	}
	return lower, upper
}

// boxSpan cannot overflow: the coefficients are lengths, costs or ±1, whose
// totals the model limits.
func (d *Domain) boxSpan(row *Row) (lower, upper int64) {
	for _, t := range row.Terms {
		a, b := t.Coef*d.Lower[t.Tally], t.Coef*d.Upper[t.Tally]
		lower, upper = lower+min(a, b), upper+max(a, b)
	}
	return lower, upper
}

// Cost is the least and the greatest cost that the tallies' bounds allow.
func (d *Domain) Cost(m *model.Model) (least, most int64) {
	for j, c := range m.Cost {
		a, b := c*d.Lower[j], c*d.Upper[j]
		least, most = least+min(a, b), most+max(a, b)
	}
	return least, most
}

// Take removes count objects of a column from every plan, leaving the domain of
// what remains to be cut, and returns their cost.
func (d *Domain) Take(m *model.Model, c *Column, count int64) (cost int64) {
	shift := func(first int, n int64) {
		for j := first; j < first+m.Periods-c.Period; j++ {
			d.Lower[j], d.Upper[j] = max(0, d.Lower[j]-n), d.Upper[j]-n
			cost += m.Cost[j] * n
		}
	}
	shift(m.StockTally(c.Stock, c.Period), count)
	for _, p := range c.Pattern {
		shift(m.ItemTally(p.Item, c.Period), p.Count*count)
	}
	for n := range d.Ranges {
		r := &d.Ranges[n]
		by := r.Row.Coefficient(m, c)
		for _, t := range r.Row.Terms {
			if line := t.Tally / m.Periods; t.Tally%m.Periods >= c.Period {
				by += t.Coef * c.yield(m, line)
			}
		}
		if r.Lower != NoLower {
			r.Lower -= by * count
		}
		if r.Upper != NoUpper {
			r.Upper -= by * count
		}
	}
	return cost
}

// Room is the most objects of a column that the upper bounds allow.
func (d *Domain) Room(m *model.Model, c *Column) int64 {
	room := d.Upper[m.StockTally(c.Stock, c.Period)]
	for _, p := range c.Pattern {
		room = min(room, d.Upper[m.ItemTally(p.Item, c.Period)]/p.Count)
	}
	return room
}

// yield is what one object of the column adds to a line.
func (c *Column) yield(m *model.Model, line int) int64 {
	if line == len(m.Items)+c.Stock {
		return 1
	}
	for _, p := range c.Pattern {
		if p.Item == line {
			return p.Count
		}
	}
	return 0
}

// Propagate tightens the tallies, which never decrease from one period to the
// next and must be able to meet the ranges, and drops the ranges that they then
// imply. It reports false if no plan is left.
func (d *Domain) Propagate(m *model.Model) bool {
	if !d.order(m.Periods) {
		return false
	}
	kept := d.Ranges[:0]
	for _, r := range d.Ranges {
		if r.Lower > r.Upper {
			return false
		}
		if r.Row.Arcs == nil && !r.Row.IsCut() {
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

func (d *Domain) order(periods int) bool {
	for first := 0; first < len(d.Lower); first += periods {
		lower, upper := d.Lower[first:first+periods], d.Upper[first:first+periods]
		for t := 1; t < periods; t++ {
			lower[t] = max(lower[t], lower[t-1])
			upper[periods-1-t] = min(upper[periods-1-t], upper[periods-t])
		}
		for t := range lower {
			if lower[t] > upper[t] {
				return false
			}
		}
	}
	return true
}

// afford lowers the upper bounds to what a plan within the ceiling can pay for,
// given what it may spend beyond the least cost.
func (d *Domain) afford(m *model.Model, spare int64) {
	for j, c := range m.Cost {
		if c > 0 {
			d.Upper[j] = min(d.Upper[j], d.Lower[j]+spare/c)
		}
	}
}

// mostWaste bounds the room left over in periods 0 to t together, in a plan
// that may spend so much beyond the least cost.
func (d *Domain) mostWaste(m *model.Model, t int, spare int64) int64 {
	var least, most, bought int64
	for k, s := range m.Stock {
		j := m.StockTally(k, t)
		least, most = least+s.Room*d.Lower[j], most+s.Room*d.Upper[j]
		if d.Lower[j] == d.Upper[j] {
			continue
		}
		// The spare buys the most room if it all goes to the cheapest stock.
		room, ok := wide.Product(s.Room, spare).FloorDiv(max(m.Cost[j], 1))
		if !ok || m.Cost[j] <= 0 {
			room = NoUpper
		}
		bought = max(bought, room)
	}
	waste := least + min(bought, most-least)
	for i, item := range m.Items {
		waste -= item.Size * d.Lower[m.ItemTally(i, t)]
	}
	return waste
}
