package master

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Use is a column with a positive count in the solution.
type Use struct {
	*Column
	Count float64
}

// Tallies are the solution's tallies, valid until the next solve.
func (m *Master) Tallies() []float64 { return m.values[:m.tallies] }

// Support is the solution's patterns, valid until the next call.
func (m *Master) Support() []Use {
	m.support = m.support[:0]
	for n, x := range m.values[m.first:] {
		if x > 1e-9 {
			m.support = append(m.support, Use{m.slots[n].Column, x})
		}
	}
	return m.support
}

// valueOf is a row's value in the solution.
func (m *Master) valueOf(row *Row) float64 {
	value := row.Sum(m.Tallies())
	for _, u := range m.Support() {
		value += u.Count * float64(row.Coefficient(m.model, u.Column))
	}
	return value
}

// Binding lists the periods at whose end a tally has a cost, or a bound that the
// solution's duals price. The last period is always among them.
func (m *Master) Binding() (ends []int) {
	reduced := m.lp.ReducedCosts()
	for t := range m.model.Periods {
		binds := t == m.model.Periods-1
		for j := range m.model.InPeriod(t) {
			binds = binds || m.model.Cost[j] != 0 || math.Abs(reduced[j]) > 1e-8
		}
		if binds {
			ends = append(ends, t)
		}
	}
	return ends
}

// Fraction is the distance to the nearest whole number, or 0 within rounding errors.
func Fraction(x float64) float64 {
	if f := math.Abs(x - math.Round(x)); f > 1e-6+1e-13*math.Abs(x) {
		return f
	}
	return 0
}

// WholeCuts is a solution as cuts if all its counts are whole, or else nil.
func WholeCuts(support []Use) []model.Cut {
	if slices.ContainsFunc(support, func(u Use) bool { return Fraction(u.Count) > 0 }) {
		return nil
	}
	var cuts []model.Cut
	for _, u := range support {
		if u.Count > 0.5 {
			cuts = append(cuts, u.Cut(int64(math.Round(u.Count))))
		}
	}
	return cuts
}

// Prices are a solution's duals, in units of the model's costs. They only guide.
type Prices struct {
	Duals   []float64 // by tally that is cut: what one more piece or object in that period is worth
	Reduced []float64 // by tally
	Rules   []float64 // by the model's rule; 0 if the program does not hold it
}

// Prices copies the last solution's duals.
func (m *Master) Prices() Prices {
	duals := m.lp.Duals()
	reduced := m.lp.ReducedCosts()
	p := Prices{
		Duals:   make([]float64, m.equations),
		Reduced: make([]float64, m.tallies),
		Rules:   make([]float64, len(m.model.Rules)),
	}
	for j := range m.equations {
		p.Duals[j] = duals[j] * m.unit
	}
	for j := range m.tallies {
		p.Reduced[j] = reduced[j] * m.unit
	}
	for n, r := range m.ranges {
		if r.Row.Rule > 0 {
			p.Rules[r.Row.Rule-1] = duals[m.equations+n] * m.unit * r.Row.scale
		}
	}
	return p
}
