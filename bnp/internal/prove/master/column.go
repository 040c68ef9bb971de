package master

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/lp"
)

// Column is a pattern for one stock type in one period. Where set-ups are counted, it is a
// whole one. It never changes, so workers share it.
type Column struct {
	Period, Stock int
	Pattern       []model.Piece
	Run           int64 // the objects that it cuts: 1, unless it is a set-up
	waste         int64
	hash          uint64
	id            int32 // in the list that made it, if any
}

// Cut is so many times the column.
func (c *Column) Cut(count int64) model.Cut {
	return model.Cut{Period: c.Period, Stock: c.Stock, Count: count * c.Run, Pattern: c.Pattern}
}

// Waste is the room that the pattern leaves.
func (c *Column) Waste() int64 { return c.waste }

func (c *Column) hashed() uint64 {
	mix := func(h, v uint64) uint64 {
		h = (h ^ v) * 0x9e3779b97f4a7c15
		return h ^ h>>29
	}
	h := mix(mix(uint64(c.Run)<<40, uint64(c.Period)), uint64(c.Stock))
	for _, p := range c.Pattern {
		h = mix(mix(h, uint64(p.Item)), uint64(p.Count))
	}
	return h
}

func (c *Column) is(o *Column) bool {
	return c.Period == o.Period && c.Stock == o.Stock && c.Run == o.Run && slices.Equal(c.Pattern, o.Pattern)
}

// NewColumn copies the pattern.
func NewColumn(m *model.Model, period, stock int, pattern []model.Piece) *Column {
	return Column{Period: period, Stock: stock, Pattern: pattern, Run: 1}.kept(m)
}

// kept is a finished copy of a column that has only its exported fields.
func (c Column) kept(m *model.Model) *Column {
	c.Pattern = slices.Clone(c.Pattern)
	c.waste = m.Stock[c.Stock].Room - m.Used(c.Pattern)
	c.hash = c.hashed()
	return &c
}

// slot is a column's place in the linear program.
type slot struct {
	*Column
	allowed bool
	used    int64 // the last solve in which it was basic
}

// find returns the slot that holds a pattern, or −1.
func (m *Master) find(hash uint64, c *Column) int {
	if n, ok := m.byHash[hash]; ok && m.slots[n].is(c) {
		return n
	}
	return -1
}

// Add puts the patterns of some cuts in the program.
func (m *Master) Add(cuts []model.Cut) {
	for _, c := range cuts {
		run := int64(1)
		if m.model.SetUps {
			run = max(c.Count, m.model.MinRun)
		}
		if m.model.Listed && m.model.Place(c) < 0 {
			continue
		}
		m.addRun(Column{Period: c.Period, Stock: c.Stock, Pattern: c.Pattern, Run: run})
	}
}

// Columns are the program's patterns, for Add.
func (m *Master) Columns() (cuts []model.Cut) {
	for _, s := range m.slots {
		cuts = append(cuts, s.Cut(1))
	}
	return cuts
}

// addPattern reports whether the pattern is new to the program.
func (m *Master) addPattern(period, stock int, pattern []model.Piece) bool {
	return m.addRun(Column{Period: period, Stock: stock, Pattern: pattern, Run: 1})
}

// addRun is addPattern for a column that has only its exported fields.
func (m *Master) addRun(run Column) bool {
	if m.find(run.hashed(), &run) >= 0 {
		return false
	}
	c := run.kept(m.model)
	m.insert(cmp.Or(m.list.Twin(c), c))
	return true
}

// addColumn returns the column's slot, and whether it is new.
func (m *Master) addColumn(c *Column) (int, bool) {
	if n := m.find(c.hash, c); n >= 0 {
		return n, false
	}
	m.insert(c)
	return len(m.slots) - 1, true
}

// patternEntries is a column as the program holds it, valid until the next call.
func (m *Master) patternEntries(c *Column) []lp.Entry {
	entries := m.entries[:0]
	for _, p := range c.Pattern {
		e := lp.Entry{Index: m.model.ItemTally(p.Item, c.Period), Value: float64(p.Count * c.Run)}
		if m.model.Sheets != nil { // a piece may lie both ways in one strip
			if n := slices.IndexFunc(entries, func(o lp.Entry) bool { return o.Index == e.Index }); n >= 0 {
				entries[n].Value += e.Value
				continue
			}
		}
		entries = append(entries, e)
	}
	entries = append(entries, lp.Entry{Index: m.model.StockTally(c.Stock, c.Period), Value: float64(c.Run)})
	if m.model.SetUps {
		entries = append(entries, lp.Entry{Index: m.model.SetUpTally(c.Period), Value: 1})
	}
	for r, side := range m.ranges {
		if a := side.Row.Coefficient(m.model, c); a != 0 {
			entries = append(entries, lp.Entry{Index: m.equations + r, Value: float64(a) * side.Row.scale})
		}
	}
	m.entries = entries
	return entries
}

func (m *Master) insert(c *Column) {
	s := slot{Column: c, allowed: m.allows(c), used: m.solves}
	m.lp.AddColumn(0, 0, upperIf(s.allowed), m.patternEntries(c))
	if m.model.SetUps {
		m.known.add(m.model, c, m.solves)
	}
	m.byHash[c.hash] = len(m.slots)
	m.slots = append(m.slots, s)
	m.work += 300 + 20*int64(len(m.ranges))
}

func (m *Master) allows(c *Column) bool { return m.limits.Allows(m.model, c) }

// purge drops the idle half of the columns once there are too many. The simplex
// pays for every column at every pivot, and pricing finds them again cheaply.
func (m *Master) purge() bool {
	most := m.maxColumns
	if m.model.SetUps { // their inequalities may outnumber the equations
		most += 3 * len(m.ranges)
	}
	if len(m.slots) <= most {
		return false
	}
	m.lp.Basis(&m.basis)
	reduced := m.lp.ReducedCosts()[m.first:]
	var idle []int
	for n := range m.slots {
		if m.basis.Columns[m.first+n] != lp.Basic {
			idle = append(idle, n)
		}
	}
	// The recently used stay; among the rest, those nearest to entering.
	recent := func(n int) int64 { return min(m.slots[n].used, m.solves-recentSolves) - m.slots[n].used }
	rank := func(n int) float64 {
		if !m.slots[n].allowed {
			return inf
		}
		return reduced[n]
	}
	slices.SortFunc(idle, func(a, b int) int {
		return cmp.Or(
			cmp.Compare(recent(a), recent(b)),
			cmp.Compare(rank(a), rank(b)),
			cmp.Compare(m.slots[b].used, m.slots[a].used),
			a-b,
		)
	})
	drop := make([]bool, m.first+len(m.slots))
	for _, n := range idle[len(idle)/2:] {
		drop[m.first+n] = true
	}
	m.deleteColumns(drop)
	return true
}

func (m *Master) deleteColumns(drop []bool) {
	m.work += 200 * int64(len(m.slots))
	m.lp.DeleteColumns(drop)
	clear(m.byHash)
	kept := m.slots[:0]
	for n, s := range m.slots {
		if !drop[m.first+n] {
			m.byHash[s.hash] = len(kept)
			kept = append(kept, s)
		}
	}
	m.slots = kept
}
