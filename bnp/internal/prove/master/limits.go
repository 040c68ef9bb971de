package master

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// Limits are what a domain and a ceiling on the cost imply without a linear
// program. Pricing leaves out the patterns that break them, so every certificate
// rests on them.
type Limits struct {
	Domain   // with the upper bounds that the ceiling can pay for
	Ceiling  int64
	Most     []int64 // by tally: the most that its period can add
	MaxWaste []int64 // by period: the most room that one object can leave
}

// Limits are those of the loaded domain.
func (m *Master) Limits() *Limits { return &m.limits }

func (l *Limits) derive(m *model.Model, d *Domain, ceiling int64) {
	l.Set(d)
	least, most := d.Cost(m)
	spare := min(max(ceiling, least), most) - least
	l.afford(m, spare)
	l.Ceiling = ceiling
	l.Most = append(l.Most[:0], l.Upper...)
	for j := range l.Most {
		if before, ok := m.Previous(j); ok {
			l.Most[j] -= l.Lower[before]
		}
	}
	l.MaxWaste = slices.Grow(l.MaxWaste[:0], m.Periods)[:m.Periods]
	waste := int64(model.NoUpper)
	for t := m.Periods - 1; t >= 0; t-- {
		if m.Sheets == nil { // a strip's waste is no length
			waste = min(waste, l.mostWaste(m, t, spare))
		}
		l.MaxWaste[t] = waste
	}
}

// Allows reports whether a plan within the limits could use the column.
func (l *Limits) Allows(m *model.Model, c *Column) bool {
	s := &m.Stock[c.Stock]
	maxWaste := min(l.MaxWaste[c.Period], s.Room-s.Least)
	if !s.Leads(c.Pattern[0].Item) || c.waste > maxWaste || l.Most[m.StockTally(c.Stock, c.Period)] <= 0 {
		return false
	}
	if m.SetUps {
		return c.Run <= l.longestRun(m, c)
	}
	for _, p := range c.Pattern {
		if p.Count > l.Most[m.ItemTally(p.Item, c.Period)] {
			return false
		}
	}
	return l.List == nil || l.List.Has(c)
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
		least += s.Room * d.Lower[j]
		most += s.Room * d.Upper[j]
		if d.Lower[j] == d.Upper[j] {
			continue
		}
		// The spare buys the most room if it all goes to the cheapest stock.
		room, ok := wide.Product(s.Room, spare).FloorDiv(max(m.Cost[j], 1))
		if !ok || m.Cost[j] <= 0 {
			room = model.NoUpper
		}
		bought = max(bought, room)
	}
	waste := least + min(bought, most-least)
	for i, item := range m.Items {
		waste -= item.Size * d.Lower[m.ItemTally(i, t)]
	}
	return waste
}

// mostOfLength is the most pieces of item i and of the others of its length that period t can
// cut, or 0 if it can cut none of item i. One set-up may serve them all.
func (l *Limits) mostOfLength(m *model.Model, i, t int) (most int64) {
	if l.Most[m.ItemTally(i, t)] <= 0 {
		return 0
	}
	for other, end := m.SameLength(i); other < end; other++ {
		most += max(0, l.Most[m.ItemTally(other, t)])
	}
	return most
}

// longestRun is the most objects that one set-up of a column's pattern can cut.
func (l *Limits) longestRun(m *model.Model, c *Column) int64 {
	if l.Most[m.SetUpTally(c.Period)] <= 0 {
		return 0
	}
	run := l.Most[m.StockTally(c.Stock, c.Period)]
	if c.waste > 0 {
		run = min(run, l.MaxWaste[c.Period]/c.waste)
	}
	for _, p := range c.Pattern {
		run = min(run, l.mostOfLength(m, p.Item, c.Period)/p.Count)
	}
	return run
}
