package proof

import (
	"math/big"

	"example.com/cutplan/bnp/cutting"
)

// objective is constant + Σ cost × tally, in units of 10⁻¹⁸.
type objective struct {
	constant *big.Int
	costs    []big.Int
}

// charge adds price × (quantity + the sum of the terms).
func (o *objective) charge(price cutting.Decimal, quantity int64, terms ...term) {
	if price.Sign() == 0 {
		return
	}
	each := units(price)
	o.constant.Add(o.constant, product(each, quantity))
	for _, t := range terms {
		cost := &o.costs[t.tally]
		cost.Add(cost, product(each, t.coef))
	}
}

// price puts every cost on the tallies, as a whole multiple of the grid. What no plan can
// change is the offset.
func (m *model) price(job *cutting.Job, orders []order) (offset, grid *big.Int) {
	total := &objective{new(big.Int), make([]big.Int, len(m.bounds))}
	m.priceItems(total, job, orders)
	m.priceBooks(total, orders)
	m.priceStock(total, job)
	if m.hasSetUps() {
		total.charge(job.SetupCost, 0, term{m.setUpTally(m.periods - 1), 1})
	}

	offset, grid = total.constant, new(big.Int)
	for j, b := range m.bounds {
		cost := &total.costs[j]
		if b.lo == b.hi {
			offset.Add(offset, product(cost, b.lo))
			cost.SetInt64(0)
		}
		grid.GCD(nil, nil, grid, cost)
	}
	for j := range total.costs {
		cost := &total.costs[j]
		if cost.Sign() != 0 {
			cost.Quo(cost, grid)
		}
		m.costs = append(m.costs, within(cost, 1<<52))
	}
	m.requireSum(func(j int) int64 { return abs(m.costs[j]) })
	return offset, grid
}

// priceItems charges for the pieces in store, and credits those that are not waste.
func (m *model) priceItems(total *objective, job *cutting.Job, orders []order) {
	for _, it := range job.Items {
		for t, due := range soFar(it.Demand) {
			total.charge(it.HoldingCost[t], max(0, it.InStore-due))
		}
	}
	for i, o := range orders {
		if job.Objective == cutting.Waste {
			total.charge(o.Size(), 0, term{m.tally(i, m.periods-1), -1})
		}
		if o.hasBacklog() {
			continue // its books say what is in store
		}
		for t, due := range o.due {
			total.charge(o.HoldingCost[t], -due, term{m.tally(i, t), 1})
		}
	}
}

// priceBooks charges for what each backlog holds, owes and gives up.
func (m *model) priceBooks(total *objective, orders []order) {
	for b, backlog := range m.backlogs {
		o := orders[backlog.line]
		for t, due := range o.due {
			total.charge(o.HoldingCost[t], 0, m.inStore(b, t)...)
			if o.LateCost != nil {
				total.charge(*o.LateCost, due, term{m.delivered(b, t), -1})
			}
		}
		if o.UnmetCost != nil {
			total.charge(*o.UnmetCost, 0, term{m.givenUp(b, m.periods-1), 1})
		}
	}
}

// priceStock charges for the objects in store, and for those that are cut.
func (m *model) priceStock(total *objective, job *cutting.Job) {
	for k, s := range job.Stock {
		for t, arrived := range soFar(s.Supply) {
			total.charge(s.HoldingCost[t], arrived, term{m.stockTally(k, t), -1})
		}
		total.charge(objectCost(job.Objective, s), 0, term{m.stockTally(k, m.periods-1), 1})
	}
}

// objectCost is what cutting an object costs, before its pieces are credited.
func objectCost(objective cutting.Objective, s cutting.Stock) cutting.Decimal {
	switch {
	case objective == cutting.Waste, objective == cutting.NewStock && !s.Offcut:
		return s.Size()
	case objective == cutting.Cost:
		return *s.Cost
	case objective == cutting.Objects:
		return cutting.Int(1)
	}
	return cutting.Int(0)
}
