package proof

import (
	"math"
	"math/bits"
)

// The binary places of a cut's coefficients before they are scaled down, and of the
// dust: what may lie above a whole number and yet be rounded down.
const (
	fineBits = 44
	dustBits = 12
)

// measure says that a variable is end + sign × z, for a whole z ≥ 0.
type measure struct {
	u         uint64 // on the variable's equation, as a fraction of 2^64
	end, sign int64
}

type measuredRow struct {
	*form
	measure
	weight int64
}

// measures reads VARIABLE U <=|=|>= END …, and measures the other tallies from below.
func (c *checker) measures(n *node) (tallies []measure, rows []measuredRow) {
	for _, s := range n.tallies {
		tallies = append(tallies, measure{end: s.lo, sign: 1})
	}
	last := variable(-1)
	for !c.ended {
		v := c.variable(n)
		m := measure{u: c.fraction()}
		m.sign = int64(c.either("<=", "=", ">=") - 1)
		m.end = c.integer()
		if v <= last {
			refuse("the variables are not tallies and then rows, in increasing order")
		}
		last = v
		isTally := int(v) < len(tallies)
		isBook := isTally && int(v) >= n.tree.cutTallies()
		if isBook && m.u != 0 {
			refuse("t%d is of a book, and has no equation to multiply", v)
		}
		s := n.span(v)
		if !n.empty() && (m.sign >= 0 && s.lo < m.end || m.sign <= 0 && s.hi > m.end) {
			refuse("a variable that is measured from %d may lie on its other side", m.end)
		}
		if isTally {
			tallies[v] = m
		} else {
			rows = append(rows, measuredRow{form: n.rows[int(v)-len(tallies)].form, measure: m})
		}
	}
	c.upkeep(len(tallies), 50)
	return tallies, rows
}

// weight is ⌈2^fineBits × min(f/f0, (1−f)/(1−f0))⌉, for fractions of 2^64 with f0 ≠ 0.
func weight(f, f0 uint64) int64 {
	if f > f0 {
		f, f0 = -f, -f0
	}
	q, rem := bits.Div64(f>>(64-fineBits), f<<fineBits, f0)
	return int64(q + min(rem, 1))
}

// cut ROW SHIFT MEASURES
//
// The equations, summed modulo 1, give Σ f·z ≡ f0 over the measured variables and the
// objects cut to each pattern. All z are whole and not negative, so Σ weight·z ≥
// 2^fineBits (Gomory). That is written in tallies and objects, and divided by 2^shift.
func (c *checker) cut() {
	n := c.current()
	n.tree.requireObjects()
	f := &form{label: label(c.word()), onList: true}
	shift := c.number(dustBits, 60)
	tallies, rows := c.measures(n)
	if n.empty() {
		c.addRow(n, f, span{noLower, infinite})
		return
	}
	if n.list == nil {
		refuse("the node has no list of patterns")
	}
	m := n.tree
	fractions := make([]uint64, len(tallies))
	var f0 uint64
	for _, r := range rows {
		f0 += r.u * uint64(r.end)
		for _, t := range r.terms {
			fractions[t.tally] += r.u * uint64(t.coef)
		}
	}
	for j, t := range tallies {
		fractions[j] -= t.u
		if (j+1)%m.periods != 0 {
			fractions[j] += tallies[j+1].u
		}
		f0 -= fractions[j] * uint64(t.end)
	}
	if f0 == 0 {
		refuse("the multipliers leave no fraction")
	}

	least := times(1<<fineBits, 1)
	fine := make([]wide, len(tallies))
	for j, t := range tallies {
		w := t.sign * weight(fractions[j]*uint64(t.sign), f0)
		fine[j] = times(w, 1)
		least = least.plus(w, t.end)
	}
	for k := range rows {
		r := &rows[k]
		r.weight = r.sign * weight(-r.u*uint64(r.sign), f0)
		least = least.plus(r.weight, r.end)
		for _, t := range r.terms {
			fine[t.tally] = fine[t.tally].plus(r.weight, t.coef)
		}
	}

	// Whatever rounding changes on the left is made up on the right, at its worst.
	dust := int64(1) << (shift - dustBits)
	for j, t := range tallies {
		exact := fine[j].narrow()
		coef := t.sign * times(t.sign, exact).plus(-dust, 1).up(shift)
		change := coef<<shift - exact // within ±2^shift
		least = least.plus(change, n.tallies[j].cheapest(change))
		if coef != 0 {
			f.terms = append(f.terms, term{j, coef})
		}
	}
	for line := m.objectLine(0) - m.strips; line < m.lines(); line++ {
		least = least.plus(-dust, n.tallies[m.tally(line, m.periods-1)].hi)
	}
	ids := c.members(n)
	for at, exact := range c.patternWeights(n, ids, tallies, rows, f0) {
		f.setCoef(ids[at], exact.plus(-dust, 1).up(shift))
	}
	c.addRow(n, f, span{least.up(shift), infinite})
}

func (c *checker) patternWeights(n *node, ids []int, tallies []measure, rows []measuredRow, f0 uint64) []wide {
	m := n.tree
	fractions := make([]uint64, len(ids))
	fine := make([]wide, len(ids))
	for _, r := range rows {
		c.eachCoef(n, r.form, ids, func(at int, coef int64) {
			fractions[at] += r.u * uint64(coef)
			fine[at] = fine[at].plus(r.weight, coef)
		})
	}
	for at, id := range ids {
		p := &n.list.patterns[id]
		f := fractions[at] + tallies[m.stockTally(p.stock, p.period)].u
		for _, q := range p.pieces {
			f += tallies[m.itemTally(q.item, p.period)].u * uint64(q.count)
		}
		fine[at] = fine[at].plus(weight(f, f0), 1)
		c.spend(5+len(p.pieces), 2)
	}
	return fine
}

// setCoef takes the patterns in increasing order.
func (f *form) setCoef(id int, coef int64) {
	if abs(coef) > math.MaxInt32 {
		pastLimit("a pattern's coefficient takes more than 31 bits")
	}
	if coef == 0 {
		return
	}
	if f.coefs == nil {
		f.first = id
	}
	skipped := id - f.first - len(f.coefs)
	f.coefs = append(f.coefs, make([]int32, skipped)...)
	f.coefs = append(f.coefs, int32(coef))
}
