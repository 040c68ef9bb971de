package master

import (
	"math"
	"math/bits"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// Gomory's mixed-integer inequalities, in integer arithmetic, for a listed domain.
//
// Take any multipliers u on the rows, as fractions of 2^64 so that wrapping
// arithmetic is arithmetic modulo 1. Measure each tally and each range from one
// of its ends, so that all variables z are whole and not negative. Summing the
// rows gives Σ f·z ≡ f0 (mod 1), and so
//
//	Σ min(f/f0, (1−f)/(1−f0)) · z ≥ 1.
//
// The simplex only suggests u; the inequality is valid for any.
const (
	fineBits = 44 // binary places of the coefficients while an inequality is built
	coefBits = 20 // and the size of the largest in the finished one
	dustBits = 12 // a coefficient within 2^−dustBits above a whole number is rounded down
	maxFine  = 1 << (fineBits + 8)
)

// Inequality is a cutting plane, with what it was derived from.
type Inequality struct {
	Range
	Shift   uint // the binary places that coarsen took off
	fineRow *fineRow
}

// Measure is the part of a tally, or of a row if Row is set, in an inequality.
type Measure struct {
	Tally      int
	Row        *Row
	Multiplier uint64 // a fraction of 2^64
	End, Sign  int64  // the variable is End + Sign × z, and fixed if Sign is 0
}

// Measures lists the variables that the inequality depends on, given the limits that
// it was derived under.
func (q *Inequality) Measures(limits *Limits) (measures []Measure) {
	d := q.fineRow
	for j, e := range d.ends {
		if limits.Lower[j] == limits.Upper[j] {
			e.sign = 0
		}
		if d.u[j] != 0 || d.fractions[j] != 0 || d.tallies[j] != (wide.Int{}) {
			measures = append(measures, Measure{Tally: j, Multiplier: d.u[j], End: e.at, Sign: e.sign})
		}
	}
	for _, s := range d.sides {
		measures = append(measures, Measure{Row: s.row, Multiplier: s.u, End: s.at, Sign: s.sign})
	}
	return measures
}

// end is the bound from which a variable is measured.
type end struct {
	at   int64
	sign int64 // the variable is at + sign × z
}

func nearerEnd(value float64, lower, upper int64) end {
	if lower == model.NoLower || upper != model.NoUpper && float64(upper)-value < value-float64(lower) {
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

// fineRow is an inequality before its coefficients are rounded, with each range's variable
// replaced by its row: Σ patterns + Σ tallies ≥ lower. The patterns' coefficients are
// worked out only for those that are kept.
type fineRow struct {
	u         []uint64 // by tally, with 0 for those of the books, and then by range
	f0        uint64
	ends      []end // by tally
	fractions []uint64
	sides     []side
	tallies   []wide.Int
	lower     wide.Int
	weights   []int64 // of the tallies and the ranges, as measured from their ends
}

// side is a range that has a multiplier.
type side struct {
	row    *Row
	u      uint64
	weight int64
	end    // with no sign if the range is fixed
}

// fineRow is nil if the multipliers leave too small a fraction.
func (m *Master) fineRow(multipliers []float64) *fineRow {
	d := &fineRow{u: make([]uint64, m.tallies+len(m.ranges)), ends: make([]end, m.tallies)}
	for r, y := range multipliers {
		place := r
		if r >= m.equations {
			y *= m.ranges[r-m.equations].Row.scale
			place += m.tallies - m.equations
		}
		y -= math.Round(y)
		noise := math.Abs(multipliers[r]) <= 1e-11 || r < m.equations && math.Abs(y) <= 1e-11
		if math.Abs(y) <= 0.5 && !noise { // false for a NaN
			d.u[place] = uint64(int64(y*0x1p63)) << 1
		}
	}
	rangeEnds := m.measure(d)
	m.work += 10 * int64(len(multipliers))
	if min(d.f0, -d.f0) < 1<<57 {
		return nil
	}
	m.weigh(d, rangeEnds)
	return d
}

// measure picks the end that each variable is measured from, and works out f0 and the
// tallies' fractions. A range's own variable has the fraction −u.
func (m *Master) measure(d *fineRow) []end {
	f := make([]uint64, m.tallies)
	rangeEnds := make([]end, len(m.ranges))
	activities := m.lp.Activities()
	for r, u := range d.u[m.tallies:] {
		if s := m.ranges[r]; u != 0 {
			rangeEnds[r] = nearerEnd(activities[m.equations+r]/s.Row.scale, s.Lower, s.Upper)
			d.f0 += u * uint64(rangeEnds[r].at)
			for _, t := range s.Row.Terms {
				f[t.Tally] += u * uint64(t.Coef)
			}
		}
	}
	for j, x := range m.Tallies() {
		f[j] -= d.u[j]
		if next, ok := m.model.Next(j); ok {
			f[j] += d.u[next]
		}
		d.ends[j] = nearerEnd(x, m.limits.Lower[j], m.limits.Upper[j])
		d.f0 -= f[j] * uint64(d.ends[j].at)
	}
	d.fractions = f
	return rangeEnds
}

// weigh gives each tally and range its coefficient in Gomory's formula, and restates
// the inequality in the variables themselves.
func (m *Master) weigh(d *fineRow, rangeEnds []end) {
	d.tallies = make([]wide.Int, m.tallies)
	d.lower = wide.Product(1, 1<<fineBits)
	d.weights = make([]int64, len(d.u))
	for j, e := range d.ends {
		if m.limits.Lower[j] < m.limits.Upper[j] {
			d.weights[j] = weight(d.fractions[j]*uint64(e.sign), d.f0)
			d.tallies[j] = wide.Product(e.sign, d.weights[j])
			d.lower = d.lower.Plus(e.sign*d.weights[j], e.at)
		}
	}
	for r, u := range d.u[m.tallies:] {
		if u == 0 {
			continue
		}
		s := side{row: m.ranges[r].Row, u: u}
		e := rangeEnds[r]
		s.at = e.at
		if m.ranges[r].Lower < m.ranges[r].Upper {
			s.sign = e.sign
			d.weights[m.tallies+r] = weight(-u*uint64(e.sign), d.f0)
			s.weight = e.sign * d.weights[m.tallies+r]
			d.lower = d.lower.Plus(s.weight, e.at)
			for _, t := range s.row.Terms {
				d.tallies[t.Tally] = d.tallies[t.Tally].Plus(s.weight, t.Coef)
			}
		}
		d.sides = append(d.sides, s)
		m.work += 5 * int64(len(s.row.Terms))
	}
	m.work += 30 * int64(m.tallies)
}

// fraction is what the multipliers make of a column.
func (m *Master) fraction(d *fineRow, c *Column) uint64 {
	f := d.u[m.model.StockTally(c.Stock, c.Period)]
	for _, p := range c.Pattern {
		f += d.u[m.model.ItemTally(p.Item, c.Period)] * uint64(p.Count)
	}
	for _, s := range d.sides {
		f += s.u * uint64(s.row.Coefficient(m.model, c))
	}
	return f
}

// finish works out a fine row's coefficient on every listed column.
func (m *Master) finish(d *fineRow) (Inequality, bool) {
	most := wide.Product(1, 1<<fineBits)
	for _, s := range d.sides {
		most = most.Plus(max(s.weight, -s.weight), m.largest(s.row))
	}
	if _, ok := most.Int64(); !ok {
		return Inequality{}, false
	}
	// The fractions come first, in the same place; they are meant to wrap.
	yields := make([]int64, m.tallies)
	for j := range yields {
		yields[j] = int64(d.u[j])
	}
	rows := make([]Multiple, len(d.sides))
	for n, s := range d.sides {
		rows[n] = Multiple{s.row, int64(s.u)}
	}
	fine := m.combine(yields, rows)
	for n, f := range fine {
		if f != 0 {
			fine[n] = weight(uint64(f), d.f0)
		}
	}
	for _, s := range d.sides {
		m.addMultiple(fine, s.row, s.weight)
	}
	m.work += 4 * int64(len(fine))
	return m.coarsen(d, fine)
}

// coarsen divides a fine row down to small coefficients. Rounding one up keeps it
// valid; what is rounded down is taken off the right side at its worst.
func (m *Master) coarsen(d *fineRow, patterns []int64) (Inequality, bool) {
	limits := &m.limits
	lower := d.lower
	largest := int64(1 << fineBits)
	tallies := make([]int64, m.tallies)
	for j, sum := range d.tallies {
		a, ok := sum.Int64()
		switch {
		case !ok:
			return Inequality{}, false
		case limits.Lower[j] == limits.Upper[j]:
			lower = lower.Plus(-a, limits.Lower[j])
		default:
			tallies[j] = a
			largest = max(largest, a, -a)
		}
	}
	for _, a := range patterns {
		largest = max(largest, a, -a)
	}
	if largest > maxFine {
		return Inequality{}, false
	}
	shift := uint(bits.Len64(uint64(largest)) - coefBits)
	dust := int64(1) << (shift - dustBits)
	up := func(a int64) int64 { return (a - dust + 1<<shift - 1) >> shift }

	row := &Row{list: m.list.List, scale: 0x1p-19, largest: 1 << coefBits}
	for n, a := range patterns {
		patterns[n] = up(a)
	}
	m.setCoefs(row, patterns)
	// Each object cut may have lost the dust of its pattern.
	for j := range m.model.InPeriod(m.model.Periods - 1) {
		if m.model.IsStock(j) {
			lower = lower.Plus(-dust, limits.Upper[j])
		}
	}
	for j, e := range d.ends {
		coef := e.sign * up(e.sign*tallies[j])
		change := coef<<shift - tallies[j]
		lower = lower.Plus(change, limits.cheapest(j, change))
		if coef != 0 {
			row.Terms = append(row.Terms, model.Term{Tally: j, Coef: coef})
		}
	}
	least := lower.CeilShift(shift)
	return Inequality{Range{row, least, model.NoUpper}, shift, d}, least > -1<<52 && least < 1<<52
}
