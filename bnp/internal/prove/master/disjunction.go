package master

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/lattice"
	"example.com/cutplan/lp"
)

// The solutions near the optimum often lie along a slanted line. Branching on
// single variables crawls down it step by step, and an inequality from one
// variable's row hardly touches it. Some whole combination of variables varies
// very little there, and so cuts across it (Lenstra). Lattice reduction on the
// tableau's rows finds such sums, for branching and, as in Andersen, Cornuéjols
// and Li's reduce-and-split, for Gomory's inequalities. All of this only guides.

// tableau is the rows of the inverse basis that belong to some basic columns.
type tableau struct {
	columns []int
	inverse [][]float64
}

// tableauOf leaves out the columns that are not basic. m.basis must be current.
func (m *Master) tableauOf(columns []int) (t tableau) {
	for _, j := range columns {
		row := make([]float64, m.lp.Rows())
		basic := m.lp.Multipliers(j, row)
		if basic {
			t.columns = append(t.columns, j)
			t.inverse = append(t.inverse, row)
		}
	}
	return t
}

// Disjunctions returns fractional sums of tallies, up to some period, that vary far less
// than any single tally among the solutions within gap of the optimum. The narrowest
// come first.
func (m *Master) Disjunctions(gap float64, period int) []*Row {
	m.lp.Basis(&m.basis)
	var tallies []int
	for j := m.tallies - 1; j >= 0 && len(tallies) < maxLatticeTallies; j-- {
		unfixed := m.limits.Lower[j] < m.limits.Upper[j]
		small := m.limits.Upper[j] <= 1<<32 // larger sums would lose their fractions in floating point
		if m.periodOf(j) <= period && m.basis.Columns[j] == lp.Basic && unfixed && small {
			tallies = append(tallies, j)
		}
	}
	if len(tallies) < 2 {
		return nil
	}
	t := m.tableauOf(tallies)
	gram := m.gram(m.effects(t, gap))
	single := inf
	for i, j := range t.columns {
		if Fraction(m.values[j]) > 1e-3 {
			single = min(single, gram[i][i])
		}
	}
	var rows []*Row
	for _, v := range m.reduce(gram) {
		var terms []model.Term
		for i, coef := range v.Coefs {
			if coef != 0 {
				terms = append(terms, model.Term{Tally: t.columns[i], Coef: coef})
			}
		}
		if row := TallyRow(terms); v.Norm < latticeGain*single && Fraction(row.Sum(m.values)) > 0.01 {
			rows = append(rows, row)
		}
	}
	return rows
}

// reduce returns short combinations, the shortest first.
func (m *Master) reduce(gram [][]float64) []lattice.Vector {
	basis, steps := lattice.Reduce(gram)
	m.work += 3 * steps
	slices.SortStableFunc(basis, func(a, b lattice.Vector) int { return cmp.Compare(a.Norm, b.Norm) })
	return basis
}

// reach is how far a nonbasic variable with this reduced cost is taken to move
// within the gap.
func (m *Master) reach(reduced, gap float64) float64 {
	return min(mostReach, gap/(math.Abs(reduced)*m.unit+1e-300))
}

// effects is a tableau's rows, on the nonbasic variables that can move within the
// gap, each weighted by its reach.
func (m *Master) effects(t tableau, gap float64) [][]float64 {
	n := len(t.inverse)
	rows := m.lp.Rows()
	byRow := make([]float64, rows*n) // the inverse, transposed
	for i, row := range t.inverse {
		for r, y := range row {
			byRow[r*n+i] = y
		}
	}
	moves := m.moves[:0]
	add := func(entries []lp.Entry, reach float64) {
		moves = slices.Grow(moves, n)[:len(moves)+n]
		effect := moves[len(moves)-n:]
		clear(effect)
		for _, e := range entries {
			floats.AddScaled(effect, reach*e.Value, byRow[e.Index*n:][:n])
		}
		if !slices.ContainsFunc(effect, func(x float64) bool { return math.Abs(x) > 1e-9 }) {
			moves = moves[:len(moves)-n]
		}
		m.work += int64(2*n + (10+n/4)*len(entries))
	}
	for j, cost := range m.lp.ReducedCosts() {
		reach := m.reach(cost, gap)
		if j < m.tallies {
			reach = min(reach, m.bounds[j].upper-m.bounds[j].lower)
		}
		movable := j < m.tallies || j >= m.first && m.slots[j-m.first].allowed
		if movable && m.basis.Columns[j] != lp.Basic && reach >= leastReach {
			add(m.entriesOf(j), reach)
		}
	}
	for r, y := range m.lp.Duals()[m.equations:] {
		side := m.ranges[r]
		reach := m.reach(y, gap)
		if m.basis.Rows[m.equations+r] != lp.Basic && side.Lower < side.Upper && reach >= leastReach {
			add([]lp.Entry{{Index: m.equations + r, Value: 1}}, reach)
		}
	}
	effects := make([][]float64, n)
	cells := make([]float64, len(moves))
	for i := range effects {
		effects[i] = cells[i*len(cells)/n:][:len(cells)/n]
		for k := range effects[i] {
			effects[i][k] = moves[k*n+i]
		}
	}
	m.moves = moves
	m.work += int64(2*len(moves) + 3*len(byRow))
	return effects
}

// gram is the lower half of the inner products of some effects.
func (m *Master) gram(effects [][]float64) [][]float64 {
	gram := make([][]float64, len(effects))
	for i, effect := range effects {
		gram[i] = make([]float64, len(effects))
		for k := range i + 1 {
			gram[i][k] = floats.Dot(effect, effects[k])
		}
		gram[i][i] += ridge // keeps the coefficients small
		m.work += int64(i * (10 + len(effect)/4))
	}
	return gram
}
