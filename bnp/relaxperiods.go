package bnp

import (
	"context"
	"fmt"
	"math"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
)

// relaxLotForLot carries fractions of objects, and of pieces owed, from one period to the
// next. A job holds only whole numbers. So a period gets them rounded up, may not use the
// difference, and is repaid what that costs.
func relaxLotForLot(ctx context.Context, job *cutting.Job, f Formulation) (Relaxation, error) {
	week := newRolling(job)
	spare := make([]float64, len(job.Stock))  // what rounding up has added to the objects at hand
	excess := make([]float64, len(job.Items)) // and to the pieces owed
	total := heldFromStore(job)
	for t := range job.Periods() {
		period := week.open(t)
		for i := range period.Items {
			if item := &period.Items[i]; excess[i] > 0 && item.UnmetCost == nil {
				item.UnmetCost = new(cutting.Decimal) // for the excess alone
			}
		}
		m, err := model.New(period)
		if err != nil {
			return Relaxation{}, err
		}
		bounds := boundsOf(m)
		for k, s := range period.Stock {
			if j := m.ObjectTally(k, 0); s.Supply != nil {
				bounds.Upper[j] = min(bounds.Upper[j], float64(s.Supply[0])-spare[k])
				total -= s.HoldingCost[0].Float64() * spare[k]
			}
		}
		for n, line := range m.Backlogs {
			j, rows := m.GivenUp(n, 0), m.Flat().Items[line].Rows()
			for _, row := range rows {
				bounds.Lower[j] += excess[row]
				total -= period.Items[row].UnmetCost.Float64() * excess[row]
			}
			if !week.waits[rows[0]] && job.Items[rows[0]].UnmetCost == nil {
				bounds.Upper[j] = bounds.Lower[j]
			}
		}
		r, tallies, err := relax(ctx, m, f, bounds)
		if r.Status == cutting.Infeasible {
			r.Reason = fmt.Sprintf("the linear lot-for-lot plan cannot meet the demand of %s", periodName(job, t))
		}
		if err != nil || r.Status != cutting.Optimal {
			return r, err
		}
		total += r.Objective
		for k, s := range period.Stock {
			if s.Supply != nil {
				week.atHand[k], spare[k] = roundUp(float64(s.Supply[0]) - spare[k] - tallies[m.ObjectTally(k, 0)])
			}
		}
		clear(week.owed)
		clear(excess)
		for n, line := range m.Backlogs {
			if j, row := m.GivenUp(n, 0), m.Flat().Items[line].Row(); week.waits[row] {
				owed := tallies[j] - bounds.Lower[j]
				week.owed[row], excess[row] = roundUp(owed)
				total += owed * (job.Items[row].LateCost.Float64() - period.Items[row].UnmetCost.Float64())
			}
		}
	}
	return Relaxation{Status: cutting.Optimal, Objective: max(0, total)}, nil
}

func boundsOf(m *model.Model) *master.Bounds {
	var bounds master.Bounds
	for j := range m.Cost {
		bounds.Lower = append(bounds.Lower, float64(m.Lower[j]))
		bounds.Upper = append(bounds.Upper, float64(m.Upper[j]))
	}
	return &bounds
}

// roundUp is the next whole number from an amount, and the difference. It takes noise for 0.
func roundUp(amount float64) (whole int64, added float64) {
	if amount < 1e-9 {
		return 0, 0
	}
	return int64(math.Ceil(amount)), math.Ceil(amount) - amount
}

// heldFromStore is what it costs to hold the pieces in store until they are due.
func heldFromStore(job *cutting.Job) (cost float64) {
	for _, item := range job.Items {
		store := item.InStore
		for t, due := range item.Demand {
			store = max(0, store-due)
			cost += float64(store) * item.HoldingCost[t].Float64()
		}
	}
	return cost
}
