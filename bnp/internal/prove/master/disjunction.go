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

// latticeSpace is memory that each use of a tableau takes over from the last.
type latticeSpace struct {
	reducer                      lattice.Reducer
	inverse, byRow, moves, reach []float64
	effects, gram                []float64
}

// resized gives some cells a length, and leaves their values to chance.
func resized[T int64 | float64](cells *[]T, length int) []T {
	*cells = slices.Grow((*cells)[:0], length)[:length]
	return *cells
}

// basics lists the basic columns that are wanted, by period. m.basis must be current.
func (m *Master) basics(wanted func(j int) bool) (columns []int) {
	for j, state := range m.basis.Columns {
		if state == lp.Basic && wanted(j) {
			columns = append(columns, j)
		}
	}
	slices.SortStableFunc(columns, func(a, b int) int { return m.periodOf(a) - m.periodOf(b) })
	return columns
}

// movable reports whether a column is a tally or a pattern that can take more than one value.
func (m *Master) movable(j int) bool {
	if j < m.tallies {
		return m.limits.Lower[j] < m.limits.Upper[j]
	}
	return j >= m.first && m.slots[j-m.first].allowed
}

// stretch is how many rows of the tableau may be held at once.
func (m *Master) stretch() int {
	return int(max(latticeBlock, min(maxStretch, m.memory/int64(400*m.lp.Rows()))))
}

// tableauOf leaves out the columns that are not basic. It is valid until the next call.
func (m *Master) tableauOf(columns []int) (t tableau) {
	rows := m.lp.Rows()
	cells := resized(&m.space.inverse, len(columns)*rows)
	for n, j := range columns {
		row := cells[n*rows:][:rows]
		basic := m.lp.Multipliers(j, row)
		if basic {
			t.columns = append(t.columns, j)
			t.inverse = append(t.inverse, row)
		}
	}
	return t
}

// Disjunction is a row to branch on, with its fractional value in the solution.
type Disjunction struct {
	Row    *Row
	Value  float64
	Period int // that a slanted row is mostly about
}

// Sums returns up to count sums of tallies that vary far less than any single tally among the solutions
// within gap of the optimum. The narrowest come first.
func (m *Master) Sums(gap float64, count int) (sums []Disjunction) {
	m.lp.Basis(&m.basis)
	var tallies []int
	for j := m.tallies - 1; j >= 0 && len(tallies) < maxLatticeTallies; j-- {
		small := m.limits.Upper[j] <= 1<<32 // larger sums would lose their fractions in floating point
		if m.basis.Columns[j] == lp.Basic && m.movable(j) && small {
			tallies = append(tallies, j)
		}
	}
	if len(tallies) < 2 {
		return nil
	}
	t := m.tableauOf(tallies)
	effects, _ := m.effects(t, forCuts(gap))
	gram := m.gram(effects)
	single := inf
	for i, j := range t.columns {
		if Fraction(m.values[j]) > 1e-3 {
			single = min(single, gram[i][i])
		}
	}
	for _, v := range m.reduce(gram) {
		if len(sums) == count || v.Norm >= latticeGain*single {
			break
		}
		var terms []model.Term
		for i, coef := range v.Coefs {
			if coef != 0 {
				terms = append(terms, model.Term{Tally: t.columns[i], Coef: int64(coef)})
			}
		}
		row := TallyRow(terms)
		if value := row.Sum(m.values); Fraction(value) > 0.01 {
			sums = append(sums, Disjunction{Row: row, Value: value})
		}
	}
	return sums
}

// reduce returns short combinations, the shortest first. They are valid until the next call.
func (m *Master) reduce(gram [][]float64) []lattice.Vector {
	basis, steps := m.space.reducer.Reduce(gram)
	m.work += steps
	slices.SortStableFunc(basis, func(a, b lattice.Vector) int { return cmp.Compare(a.Norm, b.Norm) })
	return basis
}

// region stands for the solutions within a gap of the optimum. A nonbasic variable's reach
// is how many steps it can take there. One that reaches less than least is left out, and none
// is taken to reach further than most.
type region struct{ gap, least, most float64 }

func forCuts(gap float64) region { return region{gap, leastReach, mostReach} }

func (m *Master) reach(reduced float64, within region) float64 {
	return min(within.most, within.gap/(math.Abs(reduced)*m.unit+1e-300))
}

// eachMove visits the nonbasic variables that can move within a region: what one step
// up adds to the rows, and the reach, which is negative for one that can only fall.
func (m *Master) eachMove(within region, visit func(entries []lp.Entry, reach float64)) {
	signed := func(reach float64, state lp.State) float64 {
		if state == lp.AtUpper {
			return -reach
		}
		return reach
	}
	for j, cost := range m.lp.ReducedCosts() {
		reach, state := m.reach(cost, within), m.basis.Columns[j]
		if j < m.tallies {
			reach = min(reach, m.bounds[j].upper-m.bounds[j].lower)
		}
		if reach >= within.least && state != lp.Basic && (j < m.tallies || m.movable(j)) {
			visit(m.entriesOf(j), signed(reach, state))
		}
	}
	for r, y := range m.lp.Duals()[m.equations:] {
		side, state := m.ranges[r], m.basis.Rows[m.equations+r]
		step := 1.0 // as the program holds the row
		if side.Row.Rounded != nil {
			step = side.Row.scale
		}
		reach := m.reach(y*step, within)
		if reach >= within.least && state != lp.Basic && side.Lower < side.Upper {
			visit([]lp.Entry{{Index: m.equations + r, Value: -step}}, signed(reach, state))
		}
	}
}

// effects is a tableau's rows, on the nonbasic variables that can move within a region, each
// times its reach. Both results are valid until the next call.
func (m *Master) effects(t tableau, within region) (effects [][]float64, reaches []float64) {
	n, space := len(t.inverse), &m.space
	byRow := resized(&space.byRow, m.lp.Rows()*n) // the inverse, transposed
	for i, row := range t.inverse {
		for r, y := range row {
			byRow[r*n+i] = y
		}
	}
	moves, reaches := space.moves[:0], space.reach[:0]
	m.eachMove(within, func(entries []lp.Entry, reach float64) {
		moves = slices.Grow(moves, n)
		effect := moves[len(moves):][:n]
		clear(effect)
		for _, e := range entries {
			floats.AddScaled(effect, reach*e.Value, byRow[e.Index*n:][:n])
		}
		if slices.ContainsFunc(effect, func(x float64) bool { return math.Abs(x) > 1e-9 }) {
			moves = moves[:len(moves)+n]
			reaches = append(reaches, reach)
		}
		m.work += int64(2*n + (10+n/4)*len(entries))
	})
	space.moves, space.reach = moves, reaches
	cells := resized(&space.effects, len(moves))
	for i := range n {
		effect := cells[i*len(reaches):][:len(reaches)]
		for k := range effect {
			effect[k] = moves[k*n+i]
		}
		effects = append(effects, effect)
	}
	m.work += int64(2*len(moves) + 3*len(byRow))
	return effects, reaches
}

// gram is the lower half of the inner products of some effects. It is valid until the next call.
func (m *Master) gram(effects [][]float64) [][]float64 {
	n := len(effects)
	gram, cells := make([][]float64, n), resized(&m.space.gram, n*n)
	for i, effect := range effects {
		gram[i] = cells[i*n:][:n]
		for k := range i + 1 {
			gram[i][k] = floats.Dot(effect, effects[k])
		}
		gram[i][i] += ridge // keeps the coefficients small
		m.work += int64(i * (5 + len(effect)/4))
	}
	return gram
}
