package model

import (
	"iter"
	"slices"
)

// This file alone knows how the tallies are numbered: line by line, and within a
// line period by period. Proofs use the same numbers.

// Tally is the index of what has been cut of a line in periods 0 to t.
func (m *Model) Tally(line, t int) int { return line*m.Periods + t }

// Total is the index of a line's tally in the last period.
func (m *Model) Total(line int) int { return m.Tally(line, m.Periods-1) }

// ItemTally is the index of the pieces of item i cut in periods 0 to t.
func (m *Model) ItemTally(i, t int) int { return m.Tally(m.ItemLine(i), t) }

// StockTally is the index of the objects of type k cut in periods 0 to t.
func (m *Model) StockTally(k, t int) int { return m.Tally(m.StockLine(k), t) }

// ObjectTally is the index of the objects of one of the job's rows cut in periods 0 to t.
func (m *Model) ObjectTally(row, t int) int { return m.Tally(m.FirstObject()+row, t) }

// SetUpTally is the index of the set-ups of periods 0 to t.
func (m *Model) SetUpTally(t int) int { return m.Tally(m.SetUpLine(), t) }

// CutTallies is the number of tallies that patterns add to. They come first.
func (m *Model) CutTallies() int { return m.Tally(m.CutLines(), 0) }

// makeTallies gives every tally bounds and a cost of zero, and leaves the stores unlimited.
func (m *Model) makeTallies() {
	n := m.Lines() * m.Periods
	m.Lower = make([]int64, n)
	m.Due = make([]int64, n)
	m.Upper = make([]int64, n)
	m.Cost = make([]int64, n)
	m.stores = slices.Repeat([]span{{0, NoUpper}}, len(m.Backlogs)*m.Periods)
}

// LineOf is the line of tally j.
func (m *Model) LineOf(j int) int { return j / m.Periods }

// PeriodOf is the period of tally j.
func (m *Model) PeriodOf(j int) int { return j % m.Periods }

// Previous is the same line's tally one period earlier, if there is one.
func (m *Model) Previous(j int) (int, bool) { return j - 1, m.PeriodOf(j) > 0 }

// Next is the same line's tally one period later, if there is one.
func (m *Model) Next(j int) (int, bool) { return j + 1, m.PeriodOf(j) < m.Periods-1 }

// IsItem reports whether a tally counts pieces or strips made, and not what they are cut from.
func (m *Model) IsItem(j int) bool { return j < m.Tally(m.PieceLines()+m.Strips(), 0) }

// IsStock reports whether a tally counts objects or strips that are cut.
func (m *Model) IsStock(j int) bool { return !m.IsItem(j) && j < m.Tally(m.SetUpLine(), 0) }

// IsSetUp reports whether a tally counts set-ups.
func (m *Model) IsSetUp(j int) bool { return m.SetUps && m.LineOf(j) == m.SetUpLine() }

// IsBook reports whether a tally counts pieces delivered or given up.
func (m *Model) IsBook(j int) bool { return j >= m.CutTallies() }

// IsStrip reports whether a tally counts strips, made or cut.
func (m *Model) IsStrip(j int) bool {
	return m.Sheets != nil && j >= m.Tally(m.PieceLines(), 0) && j < m.Tally(m.FirstObject(), 0)
}

// InPeriod yields the tallies of period t, line by line.
func (m *Model) InPeriod(t int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for j := t; j < len(m.Cost) && yield(j); {
			j += m.Periods
		}
	}
}

// From yields tally j and the later ones of its line: all that grow when one more is
// cut in j's period.
func (m *Model) From(j int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for end := m.Total(m.LineOf(j)); j <= end && yield(j); {
			j++
		}
	}
}

// Along is one line's part of a slice by tally, which it indexes by period.
func Along[T any](m *Model, byTally []T, line int) []T {
	return byTally[m.Tally(line, 0):m.Tally(line+1, 0)]
}

// Growth is what the period of tally j adds to it.
func (m *Model) Growth(tallies []int64, j int) int64 {
	if before, ok := m.Previous(j); ok {
		return tallies[j] - tallies[before]
	}
	return tallies[j]
}

// GrowthTerms is Growth as a sum of tallies.
func (m *Model) GrowthTerms(j int) []Term {
	if before, ok := m.Previous(j); ok {
		return []Term{{j, 1}, {before, -1}}
	}
	return []Term{{j, 1}}
}

// Tallies adds up cuts by line and period, and keeps their books.
func (m *Model) Tallies(cuts []Cut) []int64 {
	tallies := make([]int64, len(m.Cost))
	for _, c := range cuts {
		tallies[m.StockTally(c.Stock, c.Period)] += c.Count
		for _, p := range c.Pattern {
			tallies[m.ItemTally(p.Item, c.Period)] += c.Count * p.Count
		}
	}
	if m.SetUps {
		for _, run := range m.Runs(cuts) {
			tallies[m.SetUpTally(run.Period)]++
		}
	}
	for line := range m.Lines() {
		own := Along(m, tallies, line)
		for t := 1; t < len(own); t++ {
			own[t] += own[t-1]
		}
	}
	m.keepBooks(tallies)
	return tallies
}

// AddCut adds a cut to the tallies of its objects and its pieces.
func (m *Model) AddCut(tallies []int64, c Cut) {
	for j := range m.From(m.StockTally(c.Stock, c.Period)) {
		tallies[j] += c.Count
	}
	for _, p := range c.Pattern {
		for j := range m.From(m.ItemTally(p.Item, c.Period)) {
			tallies[j] += c.Count * p.Count
		}
	}
}

// Outside is the tallies of some cuts, less what periods from to to−1 add to them.
func (m *Model) Outside(cuts []Cut, from, to int) []int64 {
	tallies := m.Tallies(cuts)
	for line := range m.Lines() {
		own := Along(m, tallies, line)
		var before int64
		if from > 0 {
			before = own[from-1]
		}
		inside := own[to-1] - before
		for t := from; t < len(own); t++ {
			own[t] = max(before, own[t]-inside)
		}
	}
	return tallies
}

// CostsFrom is, by tally, what one more piece or object cut in its period costs:
// it adds to that tally and to all later ones.
func (m *Model) CostsFrom() []int64 {
	costs := append([]int64(nil), m.Cost...)
	for line := range m.Lines() {
		own := Along(m, costs, line)
		for t := len(own) - 2; t >= 0; t-- {
			own[t] += own[t+1]
		}
	}
	return costs
}
