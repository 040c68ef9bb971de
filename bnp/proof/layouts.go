package proof

import (
	"math/big"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// With more than two stages, a plan's patterns are those that can be laid out on a sheet.
// The pieces' areas then sum to at most the sheet's, so the knapsack of bars finds all of
// these patterns, and others too. A "layouts" lemma has a list of just these.

// layouts says which of a part's patterns can be laid out.
type layouts struct {
	panels
	part     *model
	firstCut cutting.Direction
	stages   int

	found  bool
	yields []pattern // of period 0
	list   list      // the yields in period 0, then in period 1, and so on as far as needed
}

// sortByArea puts the items in the order of a model of bars.
func sortByArea(orders []order, kerf cutting.Decimal) {
	area := func(o order) *big.Int {
		length := sum(units(o.Length), units(kerf))
		return length.Mul(length, sum(units(o.Width), units(kerf)))
	}
	slices.SortStableFunc(orders, func(a, b order) int { return area(b).Cmp(area(a)) })
}

// asBars keeps a flat model as it is, but for the items that fit no sheet.
func (m *model) asBars(job *cutting.Job, all panels) {
	for i, it := range m.items {
		within(big.NewInt(it.size), 1<<40)
		m.items[i].unfit = true
		for k, s := range m.stock {
			if s.material == it.material && front(all.pieces[i]).fits(all.sheets[k]) {
				m.items[i].unfit = false
				break
			}
		}
	}
	for _, s := range m.stock {
		within(big.NewInt(s.room), 1<<40)
	}
	m.layouts = &layouts{panels: all, part: m, firstCut: job.FirstCut, stages: job.Stages}
}

// laidOut is a copy of the model whose roots have the list of layouts.
func (m *model) laidOut() *model {
	twin := newModel(m.shop, m.backlogs, m.periods, m.bounds, m.costs)
	twin.rules = m.rules
	twin.listed = true
	return twin
}

// listLayouts makes the list long enough for a model.
func (c *checker) listLayouts(m *model) {
	l := m.layouts
	if !l.found {
		l.yields = c.findYields(l)
		l.found = true
	}
	for id := len(l.list.patterns); id < m.periods*len(l.yields); id++ {
		p := l.yields[id%len(l.yields)]
		p.period = id / len(l.yields)
		c.enlist(&l.list, p)
	}
}

// findYields lists the layouts' patterns for each sheet that a plan may cut.
func (c *checker) findYields(l *layouts) []pattern {
	var materials []string
	rows := map[string][]int{}
	for k, s := range l.part.stock {
		if l.part.most(l.part.objectLine(k)) == 0 {
			continue
		}
		if rows[s.material] == nil {
			materials = append(materials, s.material)
		}
		rows[s.material] = append(rows[s.material], k)
	}
	g := &grower{checker: c, layouts: l}
	for _, material := range materials {
		g.grow(rows[material])
	}
	return g.out.patterns
}
