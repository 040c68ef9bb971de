package model

import (
	"fmt"
	"math/big"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/wide"
)

// Limits on a resource, in the largest unit that divides all its uses. A load's terms name
// each line twice, so they stay within maxTotal.
const (
	maxUse     = 1 << 40
	maxLoadSum = maxTotal / 2 // Σ use × tally, at the upper bounds
)

// load is what one more of each line takes of something that each period has so much of.
type load struct {
	name       string
	amounts    []int64 // by line
	capacities []int64 // by period
}

// loads writes the job's limits on single periods as rules: the capacity, and then each resource.
func (m *Model) loads(job *cutting.Job) (rules []Rule, err error) {
	if job.Capacity != nil {
		objects := load{"capacity", make([]int64, m.CutLines()), job.Capacity}
		for row := range m.Objects() {
			objects.amounts[m.FirstObject()+row] = 1
		}
		rules = m.rulesOf(objects)
	}
	for r := range job.Resources {
		l, err := m.resource(job, r)
		if err != nil {
			return nil, err
		}
		rules = append(rules, m.rulesOf(l)...)
	}
	return rules, nil
}

// WithLoads is the model with other limits on its loads, which are its first rules.
func (m *Model) WithLoads(limits []int64) *Model {
	eased, rules := *m, slices.Clone(m.Limits())
	for r, limit := range limits {
		rules[r].Upper = min(limit, maxTotal)
	}
	eased.setRules(rules)
	return &eased
}

func (m *Model) rulesOf(l load) (rules []Rule) {
	for t, capacity := range l.capacities {
		rule := Rule{Kind: Load, Name: l.name, Period: t, Lower: NoLower, Upper: capacity}
		for line, amount := range l.amounts {
			if amount == 0 {
				continue
			}
			for _, term := range m.GrowthTerms(m.Tally(line, t)) {
				rule.Terms = append(rule.Terms, Term{term.Tally, amount * term.Coef})
			}
		}
		rules = append(rules, rule)
	}
	return rules
}

// resource divides one of the job's resources by the common factor of its uses. A period's
// sum of those is then whole, so its capacity may be rounded down.
func (m *Model) resource(job *cutting.Job, r int) (load, error) {
	resource := &job.Resources[r]
	uses := make([]cutting.Decimal, m.CutLines())
	for line, item := range m.Flat().Items {
		uses[line] = job.Items[item.Row()].Uses[resource.Name]
	}
	for row, s := range job.Stock {
		uses[m.FirstObject()+row] = s.Uses[resource.Name]
	}
	l := load{name: fmt.Sprintf("resource%d_", r+1), capacities: make([]int64, m.Periods)}
	var unit *big.Rat
	l.amounts, unit = inCommonUnit(uses, maxUse)
	field := fmt.Sprintf("resources[%d]", r)
	if l.amounts == nil {
		return l, tooLarge(field, "a use in the resource's finest unit", maxUse)
	}
	var sum wide.Int
	for line, amount := range l.amounts {
		sum = sum.Plus(amount, m.Upper[m.Total(line)])
	}
	if n, ok := sum.Int64(); !ok || n > maxLoadSum {
		return l, tooLarge(field, "the total use in the resource's finest unit", maxLoadSum)
	}
	for t := 0; t < m.Periods && unit.Sign() > 0; t++ {
		units := new(big.Rat).Quo(resource.Capacity[t].Rat(), unit)
		whole := new(big.Int).Quo(units.Num(), units.Denom())
		l.capacities[t] = maxTotal
		if !exceeds(whole, maxTotal) {
			l.capacities[t] = whole.Int64()
		}
	}
	return l, nil
}

// inCommonUnit divides some amounts by their greatest common divisor, which it returns too.
// That is 0 if they all are. The quotients are nil if one is past a limit.
func inCommonUnit(amounts []cutting.Decimal, limit int64) (quotients []int64, unit *big.Rat) {
	digits := 0
	for _, amount := range amounts {
		digits = max(digits, places(amount))
	}
	factor := new(big.Int)
	for _, amount := range amounts {
		factor.GCD(nil, nil, factor, scaled(amount, digits))
	}
	quotients = make([]int64, len(amounts))
	for n, amount := range amounts {
		if amount.Sign() == 0 {
			continue
		}
		quotient := new(big.Int).Quo(scaled(amount, digits), factor)
		if exceeds(quotient, limit) {
			return nil, nil
		}
		quotients[n] = quotient.Int64()
	}
	return quotients, new(big.Rat).SetFrac(factor, scaled(cutting.Int(1), digits))
}
