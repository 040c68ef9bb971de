package master

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/cutplan/bnp/internal/find/group"
	"example.com/cutplan/lp"
)

// Round looks for the cheapest way to make the solution whole up to some period,
// among about sets² combinations of nonbasic columns, and within a rise of the
// objective. It returns the columns of those periods, or nil. Later periods and
// the side rows are not checked.
func (m *Master) Round(random *rand.Rand, period, sets int, rise float64) []Use {
	m.lp.Basis(&m.basis)
	reduced := m.lp.ReducedCosts()
	cost := func(j int) float64 {
		if cost := math.Abs(reduced[j]) * m.unit; cost > 1e-6 {
			return cost
		}
		return 0
	}
	var t group.Tableau
	basics, inverse := m.inverse(&t, period)
	if basics == nil {
		return nil
	}
	var movers []int
	effect := make([]float64, len(basics))
	for _, j := range m.movers(random, cost, rise) {
		sign := -1.0
		if m.basis.Columns[j] == lp.AtUpper {
			sign = 1
		}
		clear(effect)
		for _, e := range m.entriesOf(j) {
			for i, row := range inverse {
				effect[i] += sign * e.Value * row[e.Index]
			}
		}
		m.work += 8 * int64(len(effect))
		if slices.ContainsFunc(effect, func(e float64) bool { return math.Abs(e) > 1e-9 }) {
			movers = append(movers, j)
			t.Moves = append(t.Moves, group.Move{Cost: cost(j), Effect: slices.Clone(effect)})
		}
		if len(movers) == maxMovers {
			break
		}
	}
	moves, values, work := m.rounder.Round(&t, random, sets, rise)
	m.work += work
	var uses []Use
	use := func(j int, count float64) {
		if j >= m.first && count > 0 && m.periodOf(j) <= period {
			uses = append(uses, Use{m.slots[j-m.first].Column, count})
		}
	}
	for i, x := range values {
		use(basics[i], x)
	}
	for _, n := range moves {
		use(movers[n], 1)
	}
	return uses
}

func (m *Master) periodOf(j int) int {
	if j >= m.first {
		return m.slots[j-m.first].Period
	}
	return m.model.PeriodOf(j)
}

// inverse fills in the basic variables, those nearest to a bound first so that a
// check fails early, and returns their columns and rows of the inverse basis.
func (m *Master) inverse(t *group.Tableau, period int) (basics []int, rows [][]float64) {
	values := m.values
	basic := func(j int) group.Basic {
		switch {
		case j < m.tallies:
			return group.Basic{Value: values[j], Lower: m.bounds[j].lower, Upper: m.bounds[j].upper}
		case j < m.first:
			return group.Basic{}
		}
		return group.Basic{Value: values[j], Upper: inf}
	}
	for j, state := range m.basis.Columns {
		if state == lp.Basic && m.periodOf(j) <= period {
			basics = append(basics, j)
		}
	}
	if 32*int64(len(basics))*int64(m.lp.Rows()) > m.memory {
		return nil, nil
	}
	room := func(j int) float64 {
		b := basic(j)
		return min(b.Value-b.Lower, b.Upper-b.Value)
	}
	slices.SortStableFunc(basics, func(a, b int) int { return cmp.Compare(room(a), room(b)) })
	for _, j := range basics {
		t.Basics = append(t.Basics, basic(j))
	}
	width := m.lp.Rows()
	cells := make([]float64, width*len(basics))
	for _, j := range basics {
		rows = append(rows, cells[len(rows)*width:][:width])
		ok := m.lp.Multipliers(j, rows[len(rows)-1])
		if !ok {
			return nil, nil
		}
	}
	// An equation may be basic too, and its own value must stay zero.
	for r, state := range m.basis.Rows[:m.equations] {
		if state != lp.Basic || m.periodOf(r) > period {
			continue
		}
		row := make([]float64, width)
		row[r] = 1
		for i, j := range basics {
			for _, e := range m.entriesOf(j) {
				for n := 0; e.Index == r && n < width; n++ {
					row[n] -= e.Value * rows[i][n]
				}
			}
		}
		rows = append(rows, row)
		t.Basics = append(t.Basics, group.Basic{})
	}
	for len(basics) < len(rows) {
		basics = append(basics, m.tallies)
	}
	return basics, rows
}

// movers lists the nonbasic columns that can take a step within the budget,
// cheapest first and otherwise at random.
func (m *Master) movers(random *rand.Rand, cost func(j int) float64, budget float64) []int {
	var movers []int
	for j, state := range m.basis.Columns {
		free := j < m.tallies && m.bounds[j].lower < m.bounds[j].upper || j >= m.first && m.slots[j-m.first].allowed
		if free && state != lp.Basic && cost(j) <= budget {
			movers = append(movers, j)
		}
	}
	random.Shuffle(len(movers), func(a, b int) { movers[a], movers[b] = movers[b], movers[a] })
	slices.SortStableFunc(movers, func(a, b int) int { return cmp.Compare(cost(a), cost(b)) })
	return movers
}

// entriesOf is column j of the program, valid until the next call.
func (m *Master) entriesOf(j int) []lp.Entry {
	switch {
	case j >= m.first:
		return m.patternEntries(m.slots[j-m.first].Column)
	case j >= m.tallies:
		return append(m.entries[:0], lp.Entry{Index: j - m.tallies, Value: 1})
	}
	entries := m.entries[:0]
	if j < m.equations {
		entries = append(entries, lp.Entry{Index: j, Value: -1})
	}
	if next, ok := m.model.Next(j); ok && j < m.equations {
		entries = append(entries, lp.Entry{Index: next, Value: 1})
	}
	for r, side := range m.ranges {
		for _, t := range side.Row.Terms {
			if t.Tally == j {
				entries = append(entries, lp.Entry{Index: m.equations + r, Value: float64(t.Coef) * side.Row.scale})
			}
		}
	}
	m.entries = entries
	return entries
}
