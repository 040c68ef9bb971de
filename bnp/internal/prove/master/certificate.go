package master

import (
	"math"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// Certificate is the reason for a bound: integer multipliers y on the rows,
// under which no pattern of the domain has a negative reduced cost. Adding the
// rows to the objective then shows, for every plan of the domain,
//
//	2^Shift × cost ≥ Σ y × (the end of its range) + Σ Reduced × tally,
//
// and the right side is least with each tally at one of its bounds. This holds
// for any y, however it was found. A ray is the same with all costs zero: if
// the right side is positive, the domain has no plan (Farkas).
type Certificate struct {
	Limits  *Limits // the domain, and the patterns that were priced
	Ranges  []Range // the domain's, in the order of the duals
	Duals   []int64 // of the equations, then of the ranges
	Shift   uint
	Ray     bool
	Reduced []int64  // by tally
	Total   wide.Int // the least value of the right side
	valid   bool
	values  []int64 // of the listed patterns, if the domain has a list
}

// Bound is the least cost that the certificate allows.
func (c *Certificate) Bound() int64 {
	switch {
	case !c.valid || c.Ray && !c.Total.Positive():
		return model.NoLower
	case c.Ray:
		return model.NoUpper
	default:
		return c.Total.CeilShift(c.Shift)
	}
}

// value approximates the bound before it is rounded up.
func (c *Certificate) value() float64 {
	if !c.valid {
		return -inf
	}
	return math.Ldexp(c.Total.Float64(), -int(c.Shift))
}

// slack is how far the right side may rise in a plan within the ceiling.
func (c *Certificate) slack(ceiling int64) wide.Int {
	if c.Ray {
		return c.Total.Neg()
	}
	return c.Total.Neg().Plus(ceiling, 1<<c.Shift)
}

// maxDual bounds every scaled dual, cost and pattern value, so that the few
// that meet in a reduced cost add up within an int64.
const maxDual = 1 << 58

// magnitude estimates the largest cost, dual or pattern value that pricing will meet,
// given the unit of the duals.
func (m *Master) magnitude(duals []float64, unit float64, ray bool) float64 {
	md := m.model
	room := float64(m.longest)
	var density, sides float64
	for i, item := range md.Items {
		density = max(density, largestOf(model.Along(md, duals, md.ItemLine(i)))*unit/float64(item.Size))
	}
	for n, r := range m.ranges {
		y := math.Abs(duals[m.equations+n]) * unit
		if r.Row.Arcs != nil && !r.Row.Arcs.Source {
			y *= 1 + room/float64(md.Items[r.Row.Arcs.Item].Size)
		}
		if md.SetUps { // a step of the knapsack is the difference of two coefficients
			y *= 2 + 2*room/float64(md.Items[len(md.Items)-1].Size)
		}
		sides += 2 * y // a row's scale keeps its coefficients below 2
	}
	largest := max(largestOf(duals[:m.equations])*unit, density*room)
	if md.SetUps {
		largest *= 2 + 2*float64(m.longestRun())
	}
	if !ray {
		largest = max(largest, m.unit)
	}
	return largest + sides
}

// round turns the program's duals into integers, with as many binary places as
// the magnitudes leave.
func (m *Master) round(c *Certificate, duals []float64, ray bool) {
	unit := m.unit
	if ray {
		unit = 1
	}
	need := m.magnitude(duals, unit, ray)
	if !(need < inf) { // the duals are useless, so all become 0
		unit, need = 0, m.unit
	}
	_, exp := math.Frexp(need)
	shift := min(58-exp, 60)
	c.Shift = uint(max(shift, 0))
	c.Ray = ray
	c.valid = false
	if ray {
		c.Shift = 0 // a ray has no scale
		shift = 58 - exp
	}
	// Past the limit, shrinking all duals alike keeps them valid, if weak.
	factor := math.Ldexp(unit, shift)
	c.Duals = c.Duals[:0]
	for j, y := range duals {
		if j >= m.equations {
			r := m.ranges[j-m.equations]
			y *= r.Row.scale
			pricesOpenEnd := y > 0 && r.Lower == model.NoLower || y < 0 && r.Upper == model.NoUpper
			if pricesOpenEnd {
				y = 0
			}
		}
		y = math.Round(y * factor)
		if !(math.Abs(y) <= maxDual) {
			y = 0
		}
		c.Duals = append(c.Duals, int64(y))
	}
}

// evaluate completes a certificate whose stock duals pricing has made feasible.
func (c *Certificate) evaluate(m *model.Model, d *Limits, ranges []Range) {
	n := m.CutTallies()
	c.Limits, c.Ranges = d, ranges
	c.Reduced = c.Reduced[:0]
	c.Total = wide.Int{}
	c.valid = true
	narrow := func(x wide.Int) int64 {
		v, ok := x.Int64()
		c.valid = c.valid && ok
		return v
	}
	for j, cost := range m.Cost {
		var reduced wide.Int
		if j < n {
			reduced = wide.Product(c.Duals[j], 1)
		}
		if next, ok := m.Next(j); ok && j < n {
			reduced = reduced.Plus(c.Duals[next], -1)
		}
		if !c.Ray {
			reduced = reduced.Plus(cost, 1<<c.Shift)
		}
		c.Reduced = append(c.Reduced, narrow(reduced))
	}
	for r, side := range ranges {
		y := c.Duals[n+r]
		if y == 0 {
			continue
		}
		end := side.Upper
		if y > 0 {
			end = side.Lower
		}
		c.valid = c.valid && end != model.NoLower && end != model.NoUpper
		c.Total = c.Total.Plus(y, end)
		for _, t := range side.Row.Terms {
			c.Reduced[t.Tally] = narrow(wide.Product(-y, t.Coef).Plus(c.Reduced[t.Tally], 1))
		}
	}
	for j, reduced := range c.Reduced {
		c.Total = c.Total.Plus(reduced, d.cheapest(j, reduced))
	}
	c.valid = c.valid && !c.Total.Overflowed()
}

// cheapest is the bound of tally j that makes reduced × tally least.
func (d *Domain) cheapest(j int, reduced int64) int64 {
	if reduced < 0 {
		return d.Upper[j]
	}
	return d.Lower[j]
}

// Certificate is the best of the last solve, or nil if it gave none. It is valid
// until the master is next loaded or solved.
func (m *Master) Certificate() *Certificate {
	if !m.best.valid {
		return nil
	}
	return &m.best
}

// TallyRange bounds a tally.
type TallyRange struct {
	Tally        int
	Lower, Upper int64
}

// Tighten returns the bounds on tallies that the certificate proves for plans
// within the ceiling, where they are new (reduced-cost fixing).
func (c *Certificate) Tighten(ceiling int64) (tighter []TallyRange) {
	d := c.Limits
	slack := c.slack(ceiling)
	for j, reduced := range c.Reduced {
		if reduced == 0 || d.Lower[j] == d.Upper[j] {
			continue
		}
		steps, ok := slack.FloorDiv(max(reduced, -reduced))
		switch {
		case !ok || steps < 0 || steps >= d.Upper[j]-d.Lower[j]:
		case reduced > 0:
			tighter = append(tighter, TallyRange{j, d.Lower[j], d.Lower[j] + steps})
		default:
			tighter = append(tighter, TallyRange{j, d.Upper[j] - steps, d.Upper[j]})
		}
	}
	return tighter
}

// BendersCut is a certificate as a function of a few tallies x, the others being at
// their cheapest: 2^Shift × cost ≥ Constant + Σ Coefs × x, where a ray has no
// cost. It holds in the domain and under the ceiling that were loaded.
type BendersCut struct {
	Constant wide.Int
	Coefs    []int64
	Shift    uint
	Ray      bool
}

// BendersCut restates the certificate in the tallies of some terms.
func (c *Certificate) BendersCut(terms []model.Term) BendersCut {
	p := BendersCut{Constant: c.Total, Shift: c.Shift, Ray: c.Ray}
	for _, t := range terms {
		reduced := c.Reduced[t.Tally]
		p.Coefs = append(p.Coefs, reduced)
		p.Constant = p.Constant.Plus(-reduced, c.Limits.cheapest(t.Tally, reduced))
	}
	return p
}

// At is the least cost that the Benders cut allows at x.
func (p *BendersCut) At(x []int64) int64 {
	c := Certificate{Shift: p.Shift, Ray: p.Ray, Total: p.Constant, valid: true}
	for n, coef := range p.Coefs {
		c.Total = c.Total.Plus(coef, x[n])
	}
	return c.Bound()
}
