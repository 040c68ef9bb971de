package master

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/lattice"
	"example.com/cutplan/lp"
)

// Disjunctions returns sums of tallies that are fractional, and that vary far less than
// any single tally among the solutions within gap of the optimum; the narrowest
// come first. Those solutions often lie along a slanted line, which branching on
// single tallies crawls down step by step, and one such sum cuts across (Lenstra).
func (m *Master) Disjunctions(gap float64) []*Row {
	m.lp.Basis(&m.basis)
	var tallies []int
	var inverse [][]float64
	for j := m.tallies - 1; j >= 0 && len(tallies) < maxLatticeTallies; j-- {
		if m.basis.Columns[j] != lp.Basic || m.limits.Lower[j] == m.limits.Upper[j] || m.limits.Upper[j] > 1<<32 {
			continue
		}
		if row := make([]float64, m.lp.Rows()); m.lp.Multipliers(j, row) {
			tallies, inverse = append(tallies, j), append(inverse, row)
		}
	}
	if len(tallies) < 2 {
		return nil
	}
	gram := m.spread(inverse, gap)
	single := inf
	for i, j := range tallies {
		if x := m.values[j]; math.Abs(x-math.Round(x)) > 1e-3 {
			single = min(single, gram[i][i])
		}
	}
	basis, steps := lattice.Reduce(gram)
	m.work += 3 * steps
	slices.SortStableFunc(basis, func(a, b lattice.Vector) int { return cmp.Compare(a.Norm, b.Norm) })
	var rows []*Row
	for _, v := range basis {
		var terms []Term
		for i, coef := range v.Coefs {
			if coef != 0 {
				terms = append(terms, Term{tallies[i], coef})
			}
		}
		row := TallyRow(terms)
		if x := row.Sum(m.values); v.Norm < latticeGain*single && math.Abs(x-math.Round(x)) > 0.01 {
			rows = append(rows, row)
		}
	}
	return rows
}

// spread is the inner products of some basic variables' tableau rows, with each
// nonbasic variable weighted by how far it can move within the gap.
func (m *Master) spread(inverse [][]float64, gap float64) [][]float64 {
	n := len(inverse)
	gram, effect := make([][]float64, n), make([]float64, n)
	for i := range gram {
		gram[i] = make([]float64, n)
		gram[i][i] = ridge // keeps the coefficients small
	}
	add := func(entries []lp.Entry, cost, most float64) {
		reach := min(most, gap/(math.Abs(cost)*m.unit))
		if reach < leastReach {
			return
		}
		for i, row := range inverse {
			effect[i] = 0
			for _, e := range entries {
				effect[i] += reach * e.Value * row[e.Index]
			}
			for k, e := range effect[:i+1] {
				gram[i][k] += effect[i] * e
			}
		}
		m.work += int64(n * (n/2 + 2*len(entries)))
	}
	far := mostReach
	for j, cost := range m.lp.ReducedCosts() {
		switch {
		case m.basis.Columns[j] == lp.Basic:
		case j < m.tallies:
			add(m.entriesOf(j), cost, min(far, m.bounds[j].upper-m.bounds[j].lower))
		case j >= m.first && m.slots[j-m.first].allowed:
			add(m.entriesOf(j), cost, far)
		}
	}
	for r, y := range m.lp.Duals()[m.tallies:] {
		if side := m.ranges[r]; m.basis.Rows[m.tallies+r] != lp.Basic && side.Lower < side.Upper {
			add([]lp.Entry{{Index: m.tallies + r, Value: 1}}, y, far)
		}
	}
	return gram
}
