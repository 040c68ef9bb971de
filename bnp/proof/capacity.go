package proof

import (
	"math/big"

	"example.com/cutplan/bnp/cutting"
)

// load is what each piece or object of a line takes of a capacity.
type load struct {
	line int
	each int64
}

// limitLoads adds the rule that what a period cuts takes at most so much.
func (m *model) limitLoads(loads []load, period int, most int64) {
	var terms []term
	for _, l := range loads {
		if period > 0 {
			terms = append(terms, term{m.tally(l.line, period-1), -l.each})
		}
		terms = append(terms, term{m.tally(l.line, period), l.each})
	}
	m.addRule(terms, span{noLower, most})
}

func (m *model) limitObjects(capacity []int64) {
	var loads []load
	for k := range m.objects() {
		loads = append(loads, load{m.objectLine(k), 1})
	}
	for t, most := range capacity {
		m.limitLoads(loads, t, most)
	}
}

// limitUse adds a resource's rules. The uses are divided by their common factor, and then
// a period's use is whole, so its capacity may be rounded down.
func (m *model) limitUse(resource cutting.Resource, stock []cutting.Stock, orders []order) {
	var loads []load
	var uses []*big.Int
	factor := new(big.Int)
	note := func(line int, use cutting.Decimal) {
		if use.Sign() > 0 {
			loads = append(loads, load{line: line})
			uses = append(uses, units(use))
			factor.GCD(nil, nil, factor, units(use))
		}
	}
	for i, o := range orders {
		note(i, o.Uses[resource.Name])
	}
	for k, s := range stock {
		note(m.objectLine(k), s.Uses[resource.Name])
	}

	var all wide
	for n, use := range uses {
		l := &loads[n]
		l.each = within(use.Quo(use, factor), 1<<40)
		all = all.plus(l.each, m.most(l.line))
	}
	within(big.NewInt(all.steps(1)), 1<<60)

	// No period can use 2^61, so a greater capacity may be cut down to that.
	ample := big.NewInt(1 << 61)
	for t, capacity := range resource.Capacity {
		most := new(big.Int)
		if len(loads) > 0 {
			most.Quo(units(capacity), factor)
		}
		if most.Cmp(ample) > 0 {
			most = ample
		}
		m.limitLoads(loads, t, most.Int64())
	}
}
