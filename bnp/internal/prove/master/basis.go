package master

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/lp"
)

// Basis is a warm start that any master of the same model can take.
type Basis struct {
	columns []*Column  // the basic ones
	states  []lp.State // of the columns before the patterns, then of the rows
	ranges  []*Row
}

// Bytes is roughly the memory that the basis holds on to.
func (b *Basis) Bytes() int64 {
	return int64(100 + 24*len(b.columns) + len(b.states) + 8*len(b.ranges))
}

// Basis records the current basis.
func (m *Master) Basis() *Basis {
	m.lp.Basis(&m.basis)
	b := &Basis{
		columns: make([]*Column, 0, len(m.basis.Rows)),
		states:  slices.Concat(m.basis.Columns[:m.first], m.basis.Rows),
	}
	for n, s := range m.slots {
		if m.basis.Columns[m.first+n] == lp.Basic {
			b.columns = append(b.columns, s.Column)
		}
	}
	for _, r := range m.ranges {
		b.ranges = append(b.ranges, r.Row)
	}
	return b
}

// Restore starts the next solve from a basis. Call it after Load.
func (m *Master) Restore(b *Basis) {
	states := append(m.basis.Columns[:0], b.states[:m.first]...)
	for _, c := range b.columns {
		c = m.list.Twin(c)
		if c == nil {
			continue
		}
		n, _ := m.addColumn(c)
		for len(states) <= m.first+n {
			states = append(states, lp.AtLower)
		}
		states[m.first+n] = lp.Basic
	}
	for len(states) < m.lp.Columns() {
		states = append(states, lp.AtLower)
	}
	rows := append(m.basis.Rows[:0], b.states[m.first:m.first+m.equations]...)
	for _, r := range m.ranges {
		state := lp.Basic
		if n := slices.Index(b.ranges, r.Row); n >= 0 {
			state = b.states[m.first+m.equations+n]
		}
		rows = append(rows, state)
	}
	m.basis = lp.Basis{Columns: states, Rows: rows}
	m.lp.SetBasis(m.basis)
	m.work += 40 * int64(len(b.columns))
}

// Split is a choice between at most Below and at least Below+1, for a row if
// Row is set and otherwise for a tally.
type Split struct {
	Tally int
	Row   *Row
	Below int64
}

// Estimate tries both sides of each split on the current columns for a few
// pivots, and passes the rises of the objective to visit until that returns
// false. The rises only guide. The program stays optimal.
func (m *Master) Estimate(ctx context.Context, splits []Split, pivots int, visit func(n int, down, up float64) bool) {
	base := len(m.ranges)
	for _, s := range splits {
		if s.Row != nil {
			m.addRange(Range{s.Row, model.NoLower, model.NoUpper})
		}
	}
	status, err := m.lp.Solve(ctx, m.settings())
	if err != nil || status != lp.Optimal {
		splits = nil
	}
	objective := m.lp.Objective()
	row := m.equations + base
	rise := func(c lp.Change) float64 {
		value, status := m.lp.Probe(ctx, c, pivots)
		if status == lp.Infeasible {
			return inf
		}
		return max(0, value-objective) * m.unit
	}
	for n, s := range splits {
		down := lp.Change{Index: s.Tally, Lower: -inf, Upper: float64(s.Below)}
		up := lp.Change{Index: s.Tally, Lower: float64(s.Below + 1), Upper: inf}
		if s.Row != nil {
			down = lp.Change{Row: true, Index: row, Lower: -inf, Upper: down.Upper * s.Row.scale}
			up = lp.Change{Row: true, Index: row, Lower: up.Lower * s.Row.scale, Upper: inf}
			row++
		}
		more := visit(n, rise(down), rise(up))
		if !more {
			break
		}
	}
	m.dropRanges(func(r Range) bool { return r.Lower == model.NoLower && r.Upper == model.NoUpper })
}
