package master

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
	"example.com/cutplan/lp"
)

// Slanted rows: whole combinations of tallies and listed patterns, to branch on.
//
// Say that a sum of basic variables is x = 3.5 − 2.1 y + 0.9 z, for nonbasic y and z.
// To branch on x gains little, as a quarter of y makes it whole. But x + 2 y − z is as whole
// in every plan, and equals 3.5 − 0.1 y − 0.1 z: one side takes five steps, and the other
// has no solution. This is the split behind Gomory's inequality (Balas and Jeroslow), and to
// branch on it keeps all that the inequality loses (Karamanov and Cornuéjols).
//
// Lattice reduction picks the sums that the cheap nonbasic variables hardly move, and
// rounding takes the whole parts off all the others. Any row with whole coefficients may
// be branched on, so all of this only guides.

// Rounded is the formula for a slanted row's coefficient on a listed pattern:
//
//	⌈(Offset + Σ Yields × what it adds to each tally + Σ Times × its coefficient in a row) / 2^Shift⌉.
type Rounded struct {
	Shift  uint
	Offset int64
	Yields []int64 // by tally
	Rows   []Multiple
}

// Multiple is so many times a row.
type Multiple struct {
	Row   *Row
	Times int64
}

// source is a fractional sum of basic variables.
type source struct {
	period   int       // of the variable that does most to make it fractional
	first    int       // the row of the tableau at which its coefficients start
	coefs    []float64 // whole numbers
	fraction float64   // of its value
	norm     float64   // the lower, the further the nonbasic variables must go to make it whole
}

// like reports whether two sums seem to give the same split.
func (s source) like(o source) bool {
	return math.Abs(s.norm-o.norm) <= 1e-6*s.norm && math.Abs(Fraction(s.fraction)-Fraction(o.fraction)) < 1e-6
}

// whole is the coefficient that leaves the least of what a variable does to the sum.
func (s source) whole(entry float64, state lp.State) float64 {
	if state == lp.AtUpper {
		return -math.Ceil(-entry - s.fraction)
	}
	return math.Ceil(entry - s.fraction)
}

// Slants returns up to count slanted rows that vary little among the solutions within gap of the
// optimum. The narrowest for the weights of their periods come first. There are none without a list.
func (m *Master) Slants(gap float64, count int, weights []float64) (slants []Disjunction) {
	if m.list == nil {
		return nil
	}
	m.lp.Basis(&m.basis)
	basics := m.basics(m.movable)
	// Of a large program, only a stretch is worked out, from its first fractional variable on.
	fractional := slices.IndexFunc(basics, func(j int) bool { return Fraction(m.values[j]) > leastFraction })
	stretch := min(len(basics), m.stretch())
	t := m.tableauOf(basics[max(0, min(fractional, len(basics)-stretch)):][:stretch])
	sources := m.sources(t, region{slantPart * gap, leastSlantReach, mostSlantReach}, weights)
	for n := range sources {
		sources[n].norm /= weights[sources[n].period]
	}
	slices.SortStableFunc(sources, func(a, b source) int { return cmp.Compare(a.norm, b.norm) })
	sources = slices.CompactFunc(sources, source.like)
	multipliers := make([]float64, m.lp.Rows())
	for _, s := range sources[:min(len(sources), count)] {
		clear(multipliers)
		m.addRows(multipliers, s.coefs, t.inverse[s.first:])
		if slant, ok := m.slant(s, multipliers); ok {
			slants = append(slants, slant)
		}
	}
	return slants
}

// sources reduces a tableau's rows in blocks that overlap by half. It leaves out those whose
// fractional variables are all of periods that weigh little.
func (m *Master) sources(t tableau, within region, weights []float64) (sources []source) {
	effects, reaches := m.effects(t, within)
	sum := make([]float64, len(reaches))
	blocks := max(1, (2*len(effects)+slantBlock-1)/slantBlock-1)
	least := slantWeight * m.heaviest(t.columns, weights)
	for b := range blocks {
		first := b * max(0, len(effects)-slantBlock) / max(1, blocks-1)
		block := effects[first:min(first+slantBlock, len(effects))]
		if m.heaviest(t.columns[first:][:len(block)], weights) < least {
			continue
		}
		for _, v := range m.reduce(m.gram(block)) {
			s := m.sourceOf(t, first, v.Coefs)
			if Fraction(s.fraction) < leastFraction {
				continue
			}
			s.coefs = slices.Clone(s.coefs)
			clear(sum)
			m.addRows(sum, v.Coefs, block)
			s.norm = gomoryNorm(sum, reaches, s.fraction)
			m.work += 3 * int64(len(sum))
			sources = append(sources, s)
		}
		m.Tick()
	}
	return sources
}

// heaviest is the greatest weight of a period in which one of some columns is fractional.
func (m *Master) heaviest(columns []int, weights []float64) (weight float64) {
	for _, j := range columns {
		if Fraction(m.values[j]) > 1e-3 {
			weight = max(weight, weights[m.periodOf(j)])
		}
	}
	return weight
}

// sourceOf is a sum of a tableau's rows from the first on, with no norm yet.
func (m *Master) sourceOf(t tableau, first int, coefs []float64) source {
	s := source{first: first, coefs: coefs}
	var value, most float64
	for i, coef := range coefs {
		if coef == 0 {
			continue
		}
		j := t.columns[first+i]
		value += coef * m.values[j]
		if part := math.Abs(coef) * Fraction(m.values[j]); part > most {
			most, s.period = part, m.periodOf(j)
		}
	}
	s.fraction = value - math.Floor(value)
	return s
}

func (m *Master) addRows(sum, times []float64, rows [][]float64) {
	for i, n := range times {
		if n != 0 {
			floats.AddScaled(sum, n, rows[i])
			m.work += int64(10 + len(sum)/4)
		}
	}
}

// gomoryNorm is the squared length of a sum's Gomory inequality, with each variable weighed by its reach.
func gomoryNorm(effect, reaches []float64, fraction float64) (norm float64) {
	down, up := 1/fraction, 1/(1-fraction)
	for k, reach := range reaches {
		entry := effect[k] / reach
		f := entry - math.Floor(entry)
		weight := min(f*down, (1-f)*up) * reach
		norm += weight * weight
	}
	return norm
}

// slant rounds the sum of the program's rows that has these multipliers. Whole multiples of an
// equation change nothing, so taking them off keeps the coefficients small.
func (m *Master) slant(s source, multipliers []float64) (Disjunction, bool) {
	finest := int64(1)
	for r, side := range m.ranges {
		if math.Abs(multipliers[m.equations+r]) > 1e-9 {
			finest = max(finest, m.largest(side.Row))
		}
	}
	formula := &Rounded{Shift: slantBits + uint(bits.Len64(uint64(finest))), Yields: make([]int64, m.tallies)}
	unit := math.Ldexp(1, int(formula.Shift))
	formula.Offset = -int64(s.fraction * unit)
	entries := make([]float64, m.tallies)
	for j, y := range multipliers[:m.equations] {
		y -= math.Round(y)
		formula.Yields[j] = int64(math.Round(y * unit))
		entries[j] -= y
		if before, ok := m.model.Previous(j); ok {
			entries[before] += y
		}
	}
	for r, side := range m.ranges {
		y := multipliers[m.equations+r]
		if math.Abs(y) <= 1e-9 {
			continue
		}
		y *= side.Row.scale
		y += s.whole(-y, m.basis.Rows[m.equations+r])
		for _, term := range side.Row.Terms {
			entries[term.Tally] += y * float64(term.Coef)
		}
		if times := int64(math.Round(y * unit)); times != 0 && !side.Row.OfTallies() {
			formula.Rows = append(formula.Rows, Multiple{side.Row, times})
		}
	}
	row := &Row{Rounded: formula, list: m.list.List}
	for j, entry := range entries {
		coef := s.whole(entry, m.basis.Columns[j])
		if !(math.Abs(coef) <= maxSlantCoef) {
			return Disjunction{}, false
		}
		if coef != 0 && m.movable(j) {
			row.Terms = append(row.Terms, model.Term{Tally: j, Coef: int64(coef)})
			row.largest = max(row.largest, int64(math.Abs(coef)))
		}
	}
	m.work += 30 * int64(m.lp.Rows())
	if !m.tabulate(row) {
		return Disjunction{}, false
	}
	value := m.valueOf(row)
	return Disjunction{row, value, s.period}, Fraction(value) > leastFraction/2
}

// tabulate works out a slanted row's coefficients by its formula, and reports whether they are small.
func (m *Master) tabulate(row *Row) bool {
	formula := row.Rounded
	most := wide.Product(largestOf(formula.Yields), m.list.pieces+1)
	for _, r := range formula.Rows {
		most = most.Plus(max(r.Times, -r.Times), m.largest(r.Row))
	}
	if v, ok := most.Int64(); !ok || v > 1<<60 || formula.Shift > 60 {
		return false
	}
	sums := m.combine(formula.Yields, formula.Rows)
	roundUp := formula.Offset + 1<<formula.Shift - 1
	for n, sum := range sums {
		sums[n] = (sum + roundUp) >> formula.Shift
		row.largest = max(row.largest, sums[n], -sums[n])
	}
	if row.largest > maxSlantCoef {
		return false
	}
	m.setCoefs(row, sums)
	row.scale = scaleFor(row.largest)
	return true
}
