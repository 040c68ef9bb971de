package master

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"example.com/cutplan/bnp/internal/wide"
)

// Gomory's mixed-integer cuts, in integer arithmetic, for a listed domain.
//
// Take any multipliers u on the rows, as fractions of 2^64 so that wrapping
// arithmetic is arithmetic modulo 1. Measure each tally and each range from one
// of its ends, so that all variables z are whole and not negative. Summing the
// rows gives Σ f·z ≡ f0 (mod 1), and so
//
//	Σ min(f/f0, (1−f)/(1−f0)) · z ≥ 1.
//
// The simplex only suggests u; the cut is valid for any.
const (
	fineBits = 44 // binary places of the coefficients while a cut is built
	coefBits = 20 // and the size of the largest in the finished cut
	dustBits = 12 // a coefficient within 2^−dustBits above a whole number is rounded down
)

// Inequality is a cutting plane, with the multipliers that it was derived from.
type Inequality struct {
	Range
	Multipliers []uint64 // fractions of 2^64, on the tally rows and then on Ranges
	Ranges      []Range
}

// Gomory returns up to count inequalities that the solution violates.
func (m *Master) Gomory(count int) []Inequality {
	if m.list == nil {
		return nil
	}
	values := m.values
	var sources []int
	distance := func(j int) float64 { return math.Abs(values[j] - math.Round(values[j])) }
	for j := range values {
		if distance(j) > 0.02 {
			sources = append(sources, j)
		}
	}
	slices.SortStableFunc(sources, func(a, b int) int { return cmp.Compare(distance(b), distance(a)) })
	type scored struct {
		Inequality
		depth float64
	}
	var cuts []scored
	columns := m.allowed()
	multipliers := make([]float64, m.lp.Rows())
	for _, j := range sources[:min(len(sources), sourcesPerRow*count)] {
		if !m.lp.Multipliers(j, multipliers) {
			continue
		}
		if cut, ok := m.gomory(multipliers, columns); ok {
			if depth := m.depth(cut.Range); depth > 0 && !slices.ContainsFunc(cuts, func(s scored) bool { return math.Abs(s.depth-depth) < 1e-5*depth }) {
				cuts = append(cuts, scored{cut, depth})
			}
		}
	}
	slices.SortStableFunc(cuts, func(a, b scored) int { return cmp.Compare(b.depth, a.depth) })
	var best []Inequality
	for _, c := range cuts[:min(len(cuts), count)] {
		best = append(best, c.Inequality)
	}
	return best
}

// allowed is the listed columns that the loaded domain allows.
func (m *Master) allowed() (columns []*Column) {
	for c := range m.list.all {
		if m.allows(c) {
			columns = append(columns, c)
		}
	}
	return columns
}

// depth is the distance by which the solution violates a cut, or 0 if it is slight.
func (m *Master) depth(cut Range) float64 {
	row := cut.Row
	violation, norm := float64(cut.Lower)-row.Sum(m.Tallies()), 1.0
	for _, u := range m.Support() {
		violation -= u.Count * float64(row.Coefficient(m.model, u.Column))
	}
	for _, a := range row.coefs {
		norm += float64(a) * float64(a)
	}
	for _, t := range row.Terms {
		norm += float64(t.Coef) * float64(t.Coef)
	}
	if violation*row.scale < 1e-3 {
		return 0
	}
	return violation / math.Sqrt(norm)
}

// Slack returns the loaded cutting planes that the solution is not on.
func (m *Master) Slack() []*Row {
	var rows []*Row
	duals := m.lp.Duals()
	for n, r := range m.ranges {
		if r.Row.IsDense() && duals[m.tallies+n] == 0 {
			rows = append(rows, r.Row)
		}
	}
	return rows
}

// end is the bound from which a variable is measured.
type end struct {
	at   int64
	sign int64 // the variable is at + sign × z
}

func nearerEnd(value float64, lower, upper int64) end {
	if lower == NoLower || upper != NoUpper && float64(upper)-value < value-float64(lower) {
		return end{upper, -1}
	}
	return end{lower, 1}
}

// weight is ⌈2^fineBits × min(f/f0, (1−f)/(1−f0))⌉.
func weight(f, f0 uint64) int64 {
	if f > f0 {
		f, f0 = -f, -f0
	}
	q, rem := bits.Div64(f>>(64-fineBits), f<<fineBits, f0)
	return int64(q + min(rem, 1))
}

// draft is a cut with fine coefficients: Σ patterns + Σ tallies ≥ lower.
type draft struct {
	patterns, tallies []wide.Int
	lower             wide.Int
}

func (m *Master) gomory(multipliers []float64, columns []*Column) (Inequality, bool) {
	md, d := m.model, &m.limits
	u := make([]uint64, len(multipliers))
	var sides []int
	for r, y := range multipliers {
		if r >= m.tallies {
			y *= m.ranges[r-m.tallies].Row.scale
		}
		if y -= math.Round(y); math.Abs(y) <= 0.5 {
			u[r] = uint64(int64(y*0x1p63)) << 1
		}
		if r >= m.tallies && u[r] != 0 {
			sides = append(sides, r-m.tallies)
		}
	}

	// The fractions of the tallies, and f0. A range's own variable has −u.
	f, ends, rangeEnds := make([]uint64, m.tallies), make([]end, m.tallies), make([]end, len(m.ranges))
	var f0 uint64
	activities := m.lp.Activities()
	for _, r := range sides {
		side := m.ranges[r]
		rangeEnds[r] = nearerEnd(activities[m.tallies+r]/side.Row.scale, side.Lower, side.Upper)
		f0 += u[m.tallies+r] * uint64(rangeEnds[r].at)
		for _, t := range side.Row.Terms {
			f[t.Tally] += u[m.tallies+r] * uint64(t.Coef)
		}
	}
	for j, x := range m.Tallies() {
		if f[j] -= u[j]; (j+1)%md.Periods != 0 {
			f[j] += u[j+1]
		}
		ends[j] = nearerEnd(x, d.Lower[j], d.Upper[j])
		f0 -= f[j] * uint64(ends[j].at)
	}
	if min(f0, -f0) < 1<<57 {
		return Inequality{}, false
	}

	// The cut, with each range's variable replaced by its row.
	cut := draft{make([]wide.Int, len(columns)), make([]wide.Int, m.tallies), wide.Product(1, 1<<fineBits)}
	for j, e := range ends {
		w := e.sign * weight(f[j]*uint64(e.sign), f0)
		cut.tallies[j], cut.lower = wide.Product(w, 1), cut.lower.Plus(w, e.at)
	}
	weights := make([]int64, len(m.ranges))
	for _, r := range sides {
		if side, e := m.ranges[r], rangeEnds[r]; side.Lower < side.Upper {
			weights[r] = e.sign * weight(-u[m.tallies+r]*uint64(e.sign), f0)
			cut.lower = cut.lower.Plus(weights[r], e.at)
			for _, t := range side.Row.Terms {
				cut.tallies[t.Tally] = cut.tallies[t.Tally].Plus(weights[r], t.Coef)
			}
		}
	}
	for n, c := range columns {
		fraction, sum := u[md.StockTally(c.Stock, c.Period)], wide.Int{}
		for _, p := range c.Pattern {
			fraction += u[md.ItemTally(p.Item, c.Period)] * uint64(p.Count)
		}
		for _, r := range sides {
			a := m.ranges[r].Row.Coefficient(md, c)
			fraction, sum = fraction+u[m.tallies+r]*uint64(a), sum.Plus(weights[r], a)
		}
		cut.patterns[n] = sum.Plus(weight(fraction, f0), 1)
	}
	m.work += int64(len(columns)+m.tallies) * int64(50+6*len(sides))
	side, ok := m.coarsen(cut, columns, ends)
	return Inequality{side, u, m.ranges}, ok
}

// coarsen divides a draft down to small coefficients. Rounding one up keeps the
// cut valid; what is rounded down is taken off the right side at its worst.
func (m *Master) coarsen(cut draft, columns []*Column, ends []end) (Range, bool) {
	d := &m.limits
	largest := float64(1 << fineBits)
	for j := range ends {
		if d.Lower[j] == d.Upper[j] {
			a, ok := cut.tallies[j].Int64()
			if !ok {
				return Range{}, false
			}
			cut.tallies[j], cut.lower = wide.Int{}, cut.lower.Plus(-a, d.Lower[j])
		}
	}
	for _, a := range slices.Concat(cut.patterns, cut.tallies) {
		if largest = max(largest, math.Abs(a.Float64())); a.Overflowed() || largest > 1<<(fineBits+8) {
			return Range{}, false
		}
	}
	shift := uint(bits.Len64(uint64(largest)) - coefBits)
	dust := int64(1) << (shift - dustBits)
	up := func(a int64) int64 { return (a - dust + 1<<shift - 1) >> shift }

	row := &Row{list: m.list.List, coefs: make([]int32, len(m.list.columns)), scale: 0x1p-19}
	for n, c := range columns {
		a, _ := cut.patterns[n].Int64()
		row.coefs[c.id] = int32(up(a))
	}
	for k := range m.model.Stock {
		cut.lower = cut.lower.Plus(-dust, d.Upper[m.model.StockTally(k, m.model.Periods-1)])
	}
	for j, e := range ends {
		a, _ := cut.tallies[j].Int64()
		coef := e.sign * up(e.sign*a)
		change := coef<<shift - a
		cut.lower = cut.lower.Plus(change, d.cheapest(j, change))
		if coef != 0 {
			row.Terms = append(row.Terms, Term{j, coef})
		}
	}
	lower := cut.lower.CeilShift(shift)
	return Range{row, lower, NoUpper}, lower > -1<<52 && lower < 1<<52
}
