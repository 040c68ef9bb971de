package model

import (
	"math/big"

	"example.com/cutplan/bnp/cutting"
)

// scaleCosts moves every cost onto the tallies, folds the fixed tallies into
// the offset, and divides the rest by their common factor.
func (m *Model) scaleCosts(job *cutting.Job) error {
	digits := costPlaces(job)
	costs, offset := m.tallyCosts(job, digits)
	factor := new(big.Int)
	for j, c := range costs {
		if m.Lower[j] == m.Upper[j] {
			offset.Add(offset, c.Mul(c, big.NewInt(m.Lower[j])))
			c.SetInt64(0)
		}
		if c.Sign() != 0 {
			factor.GCD(nil, nil, factor, c)
		}
	}
	if factor.Sign() == 0 {
		factor.SetInt64(1)
	}
	for j, c := range costs {
		c.Quo(c, factor)
		if c.CmpAbs(big.NewInt(maxCost)) > 0 {
			return tooLarge("objective", "a cost in the job's finest unit", maxCost)
		}
		m.Cost[j] = c.Int64()
	}
	if !m.totalFits(func(j int) int64 { return m.Cost[j] }) {
		return tooLarge("objective", "the total cost in the job's finest unit", maxTotal)
	}
	one := scaled(cutting.Int(1), digits)
	m.Offset = new(big.Rat).SetFrac(offset, one)
	m.Grid = new(big.Rat).SetFrac(factor, one)
	return nil
}

// costPlaces is the most decimal places of any number in the objective.
func costPlaces(job *cutting.Job) int {
	digits := places(job.SetupCost)
	note := func(length cutting.Decimal, holding []cutting.Decimal) {
		if job.Objective == cutting.Waste {
			digits = max(digits, places(length))
		}
		for _, h := range holding {
			digits = max(digits, places(h))
		}
	}
	for _, item := range job.Items {
		note(item.Size(), item.HoldingCost)
		digits = max(digits, places(orZero(item.LateCost)), places(orZero(item.UnmetCost)))
	}
	for _, s := range job.Stock {
		note(s.Size(), s.HoldingCost)
		digits = max(digits, places(objectCost(job, s)))
	}
	return digits
}

func orZero(d *cutting.Decimal) cutting.Decimal {
	if d == nil {
		return cutting.Decimal{}
	}
	return *d
}

// objectCost is what cutting an object costs before its pieces are credited.
func objectCost(job *cutting.Job, s cutting.Stock) cutting.Decimal {
	switch job.Objective {
	case cutting.Waste:
		return s.Size()
	case cutting.Cost:
		return *s.Cost
	case cutting.NewStock:
		if s.Offcut {
			return cutting.Decimal{}
		}
		return s.Size()
	default:
		return cutting.Int(1)
	}
}

// tallyCosts expands the objective, times 10^digits. Pieces in store are the
// tally minus the demand so far; objects are the supply so far minus the tally.
func (m *Model) tallyCosts(job *cutting.Job, digits int) (costs []*big.Int, offset *big.Int) {
	costs = make([]*big.Int, len(m.Cost))
	offset = heldFromTheStart(job, digits)
	last := m.Periods - 1
	for i, item := range m.Items {
		row := job.Items[item.rows[0]]
		for t := range m.Periods {
			j := m.ItemTally(i, t)
			costs[j] = scaled(row.HoldingCost[t], digits)
			offset.Sub(offset, new(big.Int).Mul(costs[j], big.NewInt(m.Due[j])))
		}
		if c := costs[m.ItemTally(i, last)]; job.Objective == cutting.Waste {
			c.Sub(c, scaled(row.Size(), digits))
		}
	}
	for k, s := range job.Stock {
		arrived := new(big.Int)
		for t := range m.Periods {
			hold := new(big.Int)
			if s.Supply != nil {
				hold = scaled(s.HoldingCost[t], digits)
				arrived.Add(arrived, big.NewInt(s.Supply[t]))
				offset.Add(offset, new(big.Int).Mul(hold, arrived))
			}
			costs[m.StockTally(k, t)] = hold.Neg(hold)
		}
		c := costs[m.StockTally(k, last)]
		c.Add(c, scaled(objectCost(job, s), digits))
	}
	for t := 0; m.SetUps && t <= last; t++ {
		costs[m.SetUpTally(t)] = new(big.Int)
	}
	if m.SetUps {
		costs[m.SetUpTally(last)] = scaled(job.SetupCost, digits)
	}
	for n, line := range m.Backlogs {
		m.bookCosts(n, &job.Items[m.Items[line].Row()], digits, costs, offset)
	}
	return costs, offset
}

// bookCosts adds what backlog n changes. Each piece that is owed costs its lateness. And the
// store is larger than the tally minus the demand by those, and by the pieces given up.
func (m *Model) bookCosts(n int, row *cutting.Item, digits int, costs []*big.Int, offset *big.Int) {
	for t := range m.Periods {
		hold := scaled(row.HoldingCost[t], digits)
		owe := new(big.Int).Add(hold, scaled(orZero(row.LateCost), digits))
		offset.Add(offset, new(big.Int).Mul(owe, big.NewInt(m.Due[m.Tally(m.Backlogs[n], t)])))
		costs[m.Delivered(n, t)] = owe.Neg(owe)
		costs[m.GivenUp(n, t)] = hold
	}
	c := costs[m.GivenUp(n, m.Periods-1)]
	c.Add(c, scaled(orZero(row.UnmetCost), digits))
}

// heldFromTheStart is what it costs to hold the pieces that are in store before the first
// period, until they are due. No plan can change that.
func heldFromTheStart(job *cutting.Job, digits int) *big.Int {
	cost := new(big.Int)
	for r := range job.Items {
		item := &job.Items[r]
		for t, store := 0, item.InStore; t < len(item.Demand) && store > item.Demand[t]; t++ {
			store -= item.Demand[t]
			hold := scaled(item.HoldingCost[t], digits)
			cost.Add(cost, hold.Mul(hold, big.NewInt(store)))
		}
	}
	return cost
}
