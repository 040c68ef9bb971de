package model

import (
	"fmt"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/wide"
)

// The bounds on the tallies keep at least one optimal plan. Take one with the
// fewest objects, and then the fewest pieces cut or given up. A row's demand is what its
// pieces in store leave. Of the pieces that it cuts, call the first ones due, up to that
// demand, and the others surplus. Cutting less never breaks a load, as no use is negative.
//
//   - Unless surplus pays, nothing is left after the last period. Otherwise the last piece
//     that is cut or given up is in store from then on. Dropping it, and its object if that
//     is left empty, makes nothing late, breaks no rule and costs nothing.
//   - Every object that costs nothing to hold has a piece that is due. Otherwise it
//     could stay uncut, which leaves all other patterns, and so their leftovers, as
//     they are. So there are no more of those objects than pieces due. Under a least
//     run, the same holds for whole set-ups and for objects beyond that run, so there
//     are at most so many times more.
//   - Every other object has some piece, so there are no more of those than pieces
//     due and extra.
//   - An item has no more pieces than its rows' demands and extras, nor than the
//     objects within these bounds can yield.

// unlimited is any count past the limit on tallies.
const unlimited = maxTally + 1

// surplusPays reports whether a plan can gain by cutting more than the demand: a
// surplus piece is not waste, it shortens a leftover, it saves a set-up or fills
// a run, and a cut object costs nothing to hold.
func surplusPays(job *cutting.Job) bool {
	return job.Objective == cutting.Waste || job.MaxLeftover != nil || MindsSetUps(job) ||
		slices.ContainsFunc(job.Stock, costsToHold)
}

func costsToHold(s cutting.Stock) bool {
	return s.Supply != nil && slices.ContainsFunc(s.HoldingCost, func(h cutting.Decimal) bool { return h.Sign() > 0 })
}

// extraOf is how many pieces of a row may remain after the last period.
func extraOf(job *cutting.Job, row int) int64 {
	switch extra := job.Items[row].Extra; {
	case extra != nil:
		return *extra
	case job.Overproduction:
		return unlimited
	}
	return 0
}

func (m *Model) boundTallies(job *cutting.Job, surplus bool) error {
	m.findBacklogs(job)
	m.makeTallies()
	pieces, err := m.addUpDemand(job)
	if err != nil {
		return err
	}
	copy(m.Lower, m.Due)
	extras := make([]int64, len(m.Items))
	var allExtras int64
	if surplus {
		for i, item := range m.Items {
			for _, r := range item.rows {
				extras[i] = min(unlimited, extras[i]+extraOf(job, r))
			}
			allExtras = min(unlimited, allExtras+extras[i])
		}
	}
	if err := m.boundBySupply(job, pieces, allExtras); err != nil {
		return err
	}
	for i, extra := range extras {
		most := m.Due[m.Total(i)]
		if extra > 0 {
			most = max(most, min(most+extra, m.mostPieces(i)))
		}
		if most > maxTally {
			return tooLarge("items", "the number of pieces that could be cut", maxTally)
		}
		for t := range m.Periods {
			m.Upper[m.ItemTally(i, t)] = most
		}
	}
	for n, line := range m.Backlogs {
		m.boundBacklog(n, &job.Items[m.Items[line].Row()], extras[line])
	}
	if err := m.boundSetUps(); err != nil {
		return err
	}
	if !m.totalFits(m.Length) {
		return tooLarge("items", "the total length in the job's finest unit", maxTotal)
	}
	return nil
}

// findBacklogs lists the items that have pieces due, and a price for falling short.
func (m *Model) findBacklogs(job *cutting.Job) {
	hasDemand := func(row int) bool { return slices.Max(NetDemand(&job.Items[row])) > 0 }
	for i, item := range m.Items {
		row := &job.Items[item.Row()]
		if (row.LateCost != nil || row.UnmetCost != nil) && slices.ContainsFunc(item.rows, hasDemand) {
			m.Backlogs = append(m.Backlogs, i)
		}
	}
}

// boundBacklog bounds the books of backlog n, and lets its line be cut no sooner than it must.
// Nothing is given up before it is due: that piece could only be held until then.
func (m *Model) boundBacklog(n int, row *cutting.Item, extra int64) {
	last := m.Periods - 1
	for t := range m.Periods {
		cut, delivered := m.Tally(m.Backlogs[n], t), m.Delivered(n, t)
		m.Upper[delivered] = m.Due[cut]
		if row.LateCost != nil && t < last {
			m.Lower[cut] = 0
		} else {
			m.Lower[delivered] = m.Due[cut]
		}
		if row.UnmetCost != nil {
			m.Lower[cut] = 0
			m.Upper[m.GivenUp(n, t)] = m.Due[cut]
		}
	}
	if extra < unlimited {
		m.store(n, last).upper = extra
	}
}

// addUpDemand sets what is due, and returns the pieces due in all.
func (m *Model) addUpDemand(job *cutting.Job) (pieces int64, err error) {
	for i, item := range m.Items {
		due := Along(m, m.Due, i)
		for _, r := range item.rows {
			var own int64
			for t, demand := range NetDemand(&job.Items[r]) {
				if demand > maxTally-pieces {
					return 0, tooLarge(fmt.Sprintf("items[%d].demand", r), "the total demand", maxTally)
				}
				pieces += demand
				own += demand
				due[t] += own
			}
		}
	}
	return pieces, nil
}

// boundBySupply sets the stock's upper bounds, given the pieces due and extra.
func (m *Model) boundBySupply(job *cutting.Job, due, extra int64) error {
	for k, s := range job.Stock {
		most := due
		if m.Stock[k].Room == 0 {
			most = 0
		} else if costsToHold(s) || due > 0 && m.MinRun > (due+extra)/due {
			most += extra
		} else {
			most *= m.MinRun
		}
		var arrived int64
		for t := range m.Periods {
			if s.Supply == nil {
				arrived = most
			} else {
				arrived += min(s.Supply[t], most-arrived)
			}
			if t+1 >= s.AvailableFrom {
				m.Upper[m.StockTally(k, t)] = arrived
			}
		}
		if m.Upper[m.StockTally(k, m.Periods-1)] > maxTally {
			return tooLarge(fmt.Sprintf("stock[%d].supply", k), "the total supply", maxTally)
		}
	}
	return nil
}

// mostPieces is how many pieces of item i all the stock could yield.
func (m *Model) mostPieces(i int) int64 {
	var most wide.Int
	for k, s := range m.Stock {
		if s.Material == m.Items[i].Material {
			most = most.Plus(s.Room/m.Items[i].Size, m.Upper[m.StockTally(k, m.Periods-1)])
		}
	}
	if n, ok := most.Int64(); ok {
		return n
	}
	return unlimited
}
