package master

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// ByLength bounds a domain as if material could be cut without
// waste. It needs neither a simplex nor pricing, so even a job too large for
// its relaxation has a bound.
//
// With λ[t] ≥ 0, the duals λ[t] × size on items and −λ[t] × room on stock give a
// pattern the reduced cost λ[t] × its waste. The bound is then a sum of one
// concave function of λ[t] − λ[t+1] per period, and each is maximised alone.
//
// With sheets, area takes the place of length, and the dual of a strip's rule cancels
// those of its two lines.
func ByLength(m *model.Model, d *Domain) *Certificate {
	c := new(Certificate)
	c.byLength(m, &Limits{Domain: *d, Ceiling: model.NoUpper}, d.Ranges)
	return c
}

func (c *Certificate) byLength(m *model.Model, d *Limits, ranges []Range) {
	rates := make([]float64, m.Periods+1)
	need := 1.0
	for t := m.Periods - 1; t >= 0; t-- {
		rates[t] = max(0, rates[t+1]+bestRate(m, &d.Domain, t))
		for j := range m.InPeriod(t) {
			need = max(need, rates[t]*float64(m.Length(j)), math.Abs(float64(m.Cost[j])))
		}
	}
	_, exp := math.Frexp(need)
	c.valid = false
	if exp > 58 {
		return
	}
	c.Shift = uint(58 - exp)
	c.Ray = false
	c.values = c.values[:0]
	equations := m.CutTallies()
	c.Duals = append(c.Duals[:0], make([]int64, equations+len(ranges))...)
	for j := range equations {
		c.Duals[j] = int64(math.Ldexp(rates[m.PeriodOf(j)], int(c.Shift))) * signedLength(m, j)
	}
	for r, side := range ranges {
		if side.Row.ties(m) {
			j := side.Row.Terms[0].Tally
			c.Duals[equations+r] = c.Duals[j]
			if next, ok := m.Next(j); ok {
				c.Duals[equations+r] -= c.Duals[next]
			}
		}
	}
	c.evaluate(m, d, ranges)
}

func signedLength(m *model.Model, j int) int64 {
	if m.IsItem(j) {
		return m.Length(j)
	}
	return -m.Length(j)
}

// bestRate maximises period t's concave function. It is the lowest price of length at
// which the stock worth cutting by then is as long as the pieces worth cutting.
func bestRate(m *model.Model, d *Domain, t int) float64 {
	type kink struct{ rate, drop float64 }
	var kinks []kink
	var slope float64
	for j := range m.InPeriod(t) {
		if m.IsStrip(j) {
			continue
		}
		length := float64(signedLength(m, j))
		slope += max(length*float64(d.Lower[j]), length*float64(d.Upper[j]))
		if length != 0 && d.Lower[j] < d.Upper[j] {
			drop := math.Abs(length) * float64(d.Upper[j]-d.Lower[j])
			kinks = append(kinks, kink{rate: -float64(m.Cost[j]) / length, drop: drop})
		}
	}
	slices.SortStableFunc(kinks, func(a, b kink) int { return cmp.Compare(a.rate, b.rate) })
	var rate float64
	for _, k := range kinks {
		rate = k.rate
		slope -= k.drop
		if slope <= 0 {
			break
		}
	}
	return rate
}
