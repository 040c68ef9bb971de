package lp

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var inf = math.Inf(1)

type bounds struct{ lower, upper float64 }

// model is a dense twin of a solver. It checks each answer by its certificate,
// with no simplex of its own.
type model struct {
	*Solver
	rowBounds, columnBounds []bounds
	costs                   []float64
	matrix                  [][]float64 // by column
}

func entriesOf(line []float64) (entries []Entry) {
	for i, a := range line {
		if a != 0 {
			entries = append(entries, Entry{i, a})
		}
	}
	return entries
}

func (m *model) addRow(b bounds, line []float64) {
	m.AddRow(b.lower, b.upper, entriesOf(line))
	m.rowBounds = append(m.rowBounds, b)
	for j := range m.matrix {
		m.matrix[j] = append(m.matrix[j], line[j])
	}
}

func (m *model) addColumn(cost float64, b bounds, line []float64) {
	m.AddColumn(cost, b.lower, b.upper, entriesOf(line))
	m.columnBounds, m.costs, m.matrix = append(m.columnBounds, b), append(m.costs, cost), append(m.matrix, line)
}

func (m *model) change(c Change) (undo Change) {
	list, set := m.columnBounds, m.SetColumnBounds
	if c.Row {
		list, set = m.rowBounds, m.SetRowBounds
	}
	undo = Change{c.Row, c.Index, list[c.Index].lower, list[c.Index].upper}
	list[c.Index] = bounds{c.Lower, c.Upper}
	set(c.Index, c.Lower, c.Upper)
	return undo
}

func keep[T any](list []T, drop []bool) (kept []T) {
	for k, x := range list {
		if !drop[k] {
			kept = append(kept, x)
		}
	}
	return kept
}

func (m *model) deleteColumns(drop []bool) {
	m.DeleteColumns(drop)
	m.columnBounds, m.costs, m.matrix = keep(m.columnBounds, drop), keep(m.costs, drop), keep(m.matrix, drop)
}

func (m *model) deleteRows(drop []bool) {
	m.DeleteRows(drop)
	m.rowBounds = keep(m.rowBounds, drop)
	for j := range m.matrix {
		m.matrix[j] = keep(m.matrix[j], drop)
	}
}

// cold returns the same program in a new solver.
func (m *model) cold() *model {
	c := &model{Solver: New()}
	c.algebra.sparseOnly = m.algebra.sparseOnly
	for _, b := range m.rowBounds {
		c.addRow(b, nil)
	}
	for j, line := range m.matrix {
		c.addColumn(m.costs[j], m.columnBounds[j], slices.Clone(line))
	}
	return c
}

const slack = 1e-6

func dot(x, y []float64) (sum float64) {
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
}

func near(a, b float64) bool {
	return a == b || math.Abs(a-b) <= slack*(1+min(math.Abs(a), math.Abs(b)))
}

func (b bounds) holds(x float64) bool {
	return (x >= b.lower || near(x, b.lower)) && (x <= b.upper || near(x, b.upper))
}

// least returns the minimum of rate·x within b.
func (b bounds) least(rate float64) float64 {
	x := b.lower
	if rate < 0 {
		x = b.upper
	}
	if math.IsInf(x, 0) && math.Abs(rate) < slack {
		return 0
	}
	return rate * x
}

// cone returns the directions in which one can go on for ever within b.
func (b bounds) cone() (c bounds) {
	if b.lower == -inf {
		c.lower = -inf
	}
	if b.upper == inf {
		c.upper = inf
	}
	return c
}

// lagrangian returns the bound that y proves, with the costs times weight.
func (m *model) lagrangian(y []float64, weight float64) (sum float64) {
	for i, b := range m.rowBounds {
		sum += b.least(y[i])
	}
	for j, b := range m.columnBounds {
		sum += b.least(weight*m.costs[j] - dot(y, m.matrix[j]))
	}
	return sum
}

func (m *model) times(x []float64) []float64 {
	rows := make([]float64, len(m.rowBounds))
	for j, line := range m.matrix {
		for i, a := range line {
			rows[i] += a * x[j]
		}
	}
	return rows
}

func (m *model) checkPoint(x []float64, view func(bounds) bounds) error {
	for j, b := range m.columnBounds {
		if !view(b).holds(x[j]) {
			return fmt.Errorf("column %d is %g, outside %v", j, x[j], view(b))
		}
	}
	for i, r := range m.times(x) {
		if b := view(m.rowBounds[i]); !b.holds(r) {
			return fmt.Errorf("row %d is %g, outside %v", i, r, b)
		}
	}
	return nil
}

func same(b bounds) bounds { return b }

func (m *model) checkOptimal() error {
	x, y := m.Values(), m.Duals()
	if primal, dual := dot(x, m.costs), m.lagrangian(y, 1); !near(primal, dual) || !near(primal, m.Objective()) {
		return fmt.Errorf("objective %g, of the values %g, of the duals %g", m.Objective(), primal, dual)
	}
	if !slices.EqualFunc(m.Activities(), m.times(x), near) {
		return fmt.Errorf("activities %v, want %v", m.Activities(), m.times(x))
	}
	for j, d := range m.ReducedCosts() {
		if want := m.costs[j] - dot(y, m.matrix[j]); !near(d, want) {
			return fmt.Errorf("reduced cost %d is %g, want %g", j, d, want)
		}
	}
	return m.checkPoint(x, same)
}

func (m *model) check(status Status, settings Settings) error {
	if status != Infeasible && status != Unbounded && m.Ray() != nil {
		return fmt.Errorf("a ray with the status %v", status)
	}
	switch status {
	case Optimal:
		return m.checkOptimal()
	case Infeasible:
		if gain := m.lagrangian(m.Ray(), 0); !(gain > 0) {
			return fmt.Errorf("the Farkas ray gains %g", gain)
		}
	case Unbounded:
		if gain := dot(m.Ray(), m.costs); !(gain < 0) {
			return fmt.Errorf("the ray changes the objective by %g", gain)
		}
		if err := m.checkPoint(m.Ray(), bounds.cone); err != nil {
			return fmt.Errorf("ray: %w", err)
		}
		return m.checkPoint(m.Values(), same)
	case CutOff:
		if bound := m.lagrangian(m.Duals(), 1); !settings.UseCutoff || bound < settings.Cutoff-slack || !near(bound, m.Objective()) {
			return fmt.Errorf("cut off at %g with objective %g and bound %g", settings.Cutoff, m.Objective(), bound)
		}
	case Stopped:
		if settings.IterationLimit == 0 {
			return fmt.Errorf("%v with no limit", status)
		}
	}
	return nil
}

func (m *model) mustSolve(tb testing.TB, settings Settings) Status {
	tb.Helper()
	status, err := m.Solve(context.Background(), settings)
	if err == nil {
		err = m.check(status, settings)
	}
	if err != nil {
		tb.Fatalf("%d × %d, %v: %v", m.Rows(), m.Columns(), status, err)
	}
	return status
}

// dice draws small integer programs, which are full of ties.
type dice struct {
	*rand.Rand
	density float64
	wide    bool // some lines are far larger or smaller than the others
}

func newDice(seed int) dice {
	r := rand.New(rand.NewPCG(uint64(seed), 1))
	return dice{r, 0.1 + 0.6*r.Float64(), seed%3 == 0}
}

func (d dice) between(low, high int) float64 { return float64(low + d.IntN(high-low+1)) }

func (d dice) bounds() bounds {
	low, high := d.between(-3, 0), d.between(0, 6)
	if d.IntN(12) == 0 {
		low, high = low+4, high+4
	}
	return []bounds{{0, inf}, {0, inf}, {low, high}, {low, high}, {0, high}, {0, 0}, {-inf, high}, {-inf, inf}, {low, low}}[d.IntN(9)]
}

func (d dice) line(n int) []float64 {
	line, scale := make([]float64, n), 1.0
	if d.wide && d.IntN(6) == 0 {
		scale = 100
	}
	for k := range line {
		if d.Float64() < d.density {
			line[k] = scale * d.between(-3, 4)
		}
	}
	return line
}

func (d dice) model(rows, columns int) *model {
	m := &model{Solver: New()}
	for range rows {
		m.addRow(d.bounds(), nil)
	}
	for range columns {
		m.addColumn(d.between(-2, 5), d.bounds(), d.line(rows))
	}
	return m
}

func (d dice) change(m *model) Change {
	b := d.bounds()
	if m.Rows() > 0 && d.IntN(3) == 0 {
		return Change{true, d.IntN(m.Rows()), b.lower, b.upper}
	}
	return Change{false, d.IntN(m.Columns()), b.lower, b.upper}
}

func (d dice) marks(n int) []bool {
	drop := make([]bool, n)
	for range min(n, 2) {
		drop[d.IntN(n)] = true
	}
	return drop
}

func (d dice) states(n int) []State {
	states := make([]State, d.IntN(n+2))
	for k := range states {
		states[k] = State(d.IntN(5))
	}
	return states
}

// modify makes one change of any kind. It leaves at least one column.
func (d dice) modify(m *model, saved *Basis) {
	switch d.IntN(12) {
	case 0:
		m.addRow(d.bounds(), d.line(m.Columns()))
	case 1, 2, 3:
		m.addColumn(d.between(-2, 5), d.bounds(), d.line(m.Rows()))
	case 4:
		j := d.IntN(m.Columns())
		m.costs[j] = d.between(-2, 5)
		m.SetCost(j, m.costs[j])
	case 5:
		if m.Columns() > 2 {
			m.deleteColumns(d.marks(m.Columns()))
		}
	case 6:
		if d.IntN(2) == 0 {
			m.deleteRows(d.marks(m.Rows()))
		}
	case 7:
		m.SetBasis([]Basis{*saved, {d.states(m.Columns()), d.states(m.Rows())}}[d.IntN(2)])
	case 8:
		m.Basis(saved)
	default:
		m.change(d.change(m))
	}
}
