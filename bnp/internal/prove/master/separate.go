package master

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/cutplan/lp"
)

// This file chooses the multipliers for Gomory's inequalities. It only guides.

// Gomory returns up to count inequalities that the solution violates: deep ones,
// and no two of nearly one direction. They come from the tableau's rows, and from
// sums of those that vary little within the gap.
func (m *Master) Gomory(ctx context.Context, count int, gap float64) (found []Inequality) {
	if m.list == nil {
		return nil
	}
	m.lp.Basis(&m.basis)
	var free []*Column
	var reach []float64
	reduced := m.lp.ReducedCosts()
	for _, cost := range reduced[:m.tallies] {
		reach = append(reach, m.reach(cost, forCuts(gap)))
	}
	for r, y := range m.lp.Duals()[m.equations:] {
		reach = append(reach, m.reach(y, forCuts(gap))/m.ranges[r].Row.scale)
	}
	for n, s := range m.slots {
		moves := m.reach(reduced[m.first+n], forCuts(gap))
		if s.allowed && m.basis.Columns[m.first+n] != lp.Basic && moves >= leastReach {
			free = append(free, s.Column)
			reach = append(reach, moves)
		}
	}
	var ranked []rankedRow
	deepest := func(most int) {
		slices.SortStableFunc(ranked, func(a, b rankedRow) int { return cmp.Compare(a.norm, b.norm) })
		ranked = slices.Delete(ranked, min(most, len(ranked)), len(ranked))
	}
	// A fine row holds some 80 bytes for each row of the program.
	most := int(min(fineRowsPerCut*int64(count), 2+m.memory/int64(2000*m.lp.Rows())))
	m.eachSource(ctx, count, gap, func(multipliers []float64) {
		d := m.fineRow(multipliers)
		if d != nil {
			ranked = append(ranked, m.rank(d, free, reach))
			if len(ranked) == 2*most {
				deepest(most)
			}
		}
	})
	deepest(most)
	var kept []rankedRow
	for _, r := range ranked {
		m.work += int64(len(kept) * len(r.direction))
		if len(found) == count || ctx.Err() != nil || slices.ContainsFunc(kept, r.parallel) {
			continue
		}
		q, ok := m.finish(r.fineRow)
		if ok && m.violates(q.Range) {
			kept = append(kept, r)
			found = append(found, q)
		}
	}
	return found
}

// eachSource visits the multipliers of short sums of the basic variables of a few
// periods at a time, and those of the most fractional variables alone.
func (m *Master) eachSource(ctx context.Context, count int, gap float64, visit func(multipliers []float64)) {
	basics := m.basics(func(j int) bool { return j < m.tallies || j >= m.first })
	multipliers := make([]float64, m.lp.Rows())
	// Each stretch of the tableau is worked out once, for the blocks that overlap in it.
	stretch := m.stretch()
	for from := 0; from < len(basics) && ctx.Err() == nil; from += stretch {
		m.eachSum(m.tableauOf(basics[from:min(from+stretch, len(basics))]), gap, multipliers, visit)
	}
	var sources []int
	for j, x := range m.values {
		if Fraction(x) > leastFraction {
			sources = append(sources, j)
		}
	}
	slices.SortStableFunc(sources, func(a, b int) int {
		return cmp.Compare(Fraction(m.values[b]), Fraction(m.values[a]))
	})
	for _, j := range sources[:min(len(sources), count)] {
		basic := m.lp.Multipliers(j, multipliers)
		if basic {
			visit(multipliers)
		}
	}
}

// eachSum visits the multipliers of short fractional sums of a tableau's rows. It reduces
// the rows in blocks that overlap by half.
func (m *Master) eachSum(t tableau, gap float64, multipliers []float64, visit func([]float64)) {
	effects, _ := m.effects(t, forCuts(gap))
	for from := 0; from == 0 || from+latticeBlock/2 < len(effects); from += latticeBlock / 2 {
		taken := 0
		block := effects[from:min(from+latticeBlock, len(effects))]
		for _, v := range m.reduce(m.gram(block)) {
			var sum float64
			clear(multipliers)
			for i, coef := range v.Coefs {
				if coef != 0 {
					sum += coef * m.values[t.columns[from+i]]
					floats.AddScaled(multipliers, coef, t.inverse[from+i])
				}
			}
			if Fraction(sum) > leastFraction && taken < sumsPerBlock {
				visit(multipliers)
				taken++
			}
		}
	}
}

// rankedRow has its weights on the program's nonbasic variables. The solution
// violates every fine row by 1, so the smaller their norm, the deeper it cuts.
type rankedRow struct {
	*fineRow
	direction []float64
	norm      float64
}

func (m *Master) rank(d *fineRow, free []*Column, reach []float64) rankedRow {
	r := rankedRow{fineRow: d, direction: make([]float64, 0, len(d.weights)+len(free))}
	for _, w := range d.weights {
		r.direction = append(r.direction, float64(w))
	}
	for _, c := range free {
		r.direction = append(r.direction, float64(weight(m.fraction(d, c), d.f0)))
	}
	floats.Mul(r.direction, reach)
	r.norm = math.Sqrt(floats.Dot(r.direction, r.direction))
	m.work += int64(len(free) * (20 + 3*len(d.sides)))
	return r
}

func (r rankedRow) parallel(o rankedRow) bool {
	return floats.Dot(r.direction, o.direction) > maxCos*r.norm*o.norm
}

// violates reports whether the solution is clearly outside an inequality.
func (m *Master) violates(q Range) bool {
	return (float64(q.Lower)-m.valueOf(q.Row))*q.Row.scale > 1e-3
}

// Slack returns the loaded inequalities whose duals are zero, but for the sparse ones.
func (m *Master) Slack() []*Row {
	var rows []*Row
	duals := m.lp.Duals()
	for n, r := range m.ranges {
		if r.Row.IsInequality() && !r.Row.sparse && duals[m.equations+n] == 0 {
			rows = append(rows, r.Row)
		}
	}
	return rows
}
