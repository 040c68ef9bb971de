package bnp

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
)

// Prices say what one more piece or object is worth, by the duals of a job's relaxation
// by patterns. Each list is by the job's row and then by period, in the objective's unit.
// They are rates: they hold for a small change, and a whole piece may be a large one.
type Prices struct {
	// Items is what one more piece due in a period adds to the objective. A row has nil if
	// the job would cut none of it.
	Items [][]float64
	// Stock is what one more object that arrives in a period saves. That is 0 for unlimited
	// stock, and negative for an object that would only have to be held.
	Stock [][]float64
}

// nudge is a part of a piece. Where a row's price for one more differs from that for one
// fewer, the simplex may return anything between. A little more of every demand, or of every
// supply, makes it lean to the first.
const nudge = 1e-5

// pricesOf is nil if the context ends first, or floating point fails.
func pricesOf(ctx context.Context, job *cutting.Job) (*Prices, error) {
	// The model leaves out the costs of stock that has not arrived, and of backlogs with
	// nothing due. So here one more has always arrived, or is due.
	roomy := window(job, 0, job.Periods())
	for k, s := range roomy.Stock {
		roomy.Stock[k].Supply = withOneMore(s.Supply)
	}
	for i, item := range roomy.Items {
		if mayFallShort(item) && slices.Max(item.Demand) > 0 {
			roomy.Items[i].Demand = withOneMore(item.Demand)
		}
	}
	m, err := model.New(roomy)
	if err != nil {
		return nil, err
	}
	if err := withinRelaxMemory(m); err != nil {
		return nil, err
	}
	seeds, _ := greedy.Plan(ctx, m, greedy.Style{})
	solve := func(due, supplied float64) *master.Master {
		_, solved := master.Relax(ctx, m, seeds, nudged(m, job, due, supplied), defaultMemory)
		return solved
	}
	moreSupplied := solve(0, nudge)
	if moreSupplied == nil {
		return nil, nil
	}
	moreDue := cmp.Or(solve(nudge, 0), moreSupplied) // a job with no slack has room for no more
	return &Prices{Items: itemPrices(m, job, moreDue.Prices()), Stock: stockPrices(m, job, moreSupplied.Prices())}, nil
}

func withOneMore(byPeriod []int64) []int64 {
	more := slices.Clone(byPeriod)
	if more != nil {
		more[0]++
	}
	return more
}

// nudged is the job's own bounds on the tallies, with so much more due and supplied in
// each period. The model's other bounds follow from those, and must not take a price.
func nudged(m *model.Model, job *cutting.Job, due, supplied float64) *master.Bounds {
	b := &master.Bounds{Lower: make([]float64, len(m.Cost))}
	b.Upper = slices.Repeat([]float64{math.Inf(1)}, len(m.Cost))
	for line := range m.PieceLines() {
		for t := range m.Periods {
			j := m.Tally(line, t)
			b.Lower[j] = float64(m.Lower[j]) + due*float64(t+1)
		}
		total := m.Total(line)
		b.Upper[total] = b.Lower[total] + float64(m.Upper[total]-m.Lower[total])
	}
	for n, line := range m.Backlogs {
		var ordered float64
		for t := range m.Periods {
			for _, row := range m.Flat().Items[line].Rows() {
				ordered += float64(model.NetDemand(&job.Items[row])[t])
			}
			ordered += due
			for _, j := range []int{m.Tally(line, t), m.Delivered(n, t), m.GivenUp(n, t)} {
				b.Lower[j] = ordered * float64(min(1, m.Lower[j]))
				b.Upper[j] = ordered * float64(min(1, m.Upper[j]))
			}
			if cut := m.Tally(line, t); m.Lower[cut] < m.Upper[cut] { // then the books bound it
				b.Lower[cut], b.Upper[cut] = -1, math.Inf(1)
			}
		}
	}
	for k, s := range job.Stock {
		var arrived float64
		for t := range m.Periods {
			j := m.ObjectTally(k, t)
			if s.Supply != nil {
				arrived += float64(s.Supply[t]) + supplied
				b.Upper[j] = arrived
			}
			if t+1 < s.AvailableFrom {
				b.Upper[j] = 0
			}
		}
	}
	return b
}

// itemPrices reads the duals. One more piece due is one that its tally's row must make, and
// that takes its share of the loads. Under the objective of waste its length is then no waste.
func itemPrices(m *model.Model, job *cutting.Job, duals master.Prices) [][]float64 {
	grid, _ := m.Grid.Float64()
	uses := m.UsesOf(m.Limits())
	prices := make([][]float64, len(job.Items))
	for line, item := range m.Flat().Items {
		making := make([]float64, m.Periods)
		for t := range making {
			j := m.Tally(line, t)
			making[t] = grid * duals.Duals[j]
			for _, use := range uses.Of(j) {
				making[t] -= grid * duals.Rules[use.Rule] * float64(use.Amount)
			}
			if job.Objective == cutting.Waste {
				making[t] -= job.Items[item.Row()].Size().Float64()
			}
		}
		for _, row := range item.Rows() {
			prices[row] = cheapestWays(&job.Items[row], making)
		}
	}
	return prices
}

// cheapestWays is what one more piece due costs in each period, given what making one does.
// It may come from the store instead, or be late, or be given up.
func cheapestWays(item *cutting.Item, making []float64) []float64 {
	prices := slices.Clone(making)
	var due int64
	for _, count := range item.Demand {
		due += count
	}
	var next float64
	for t := len(prices) - 1; t >= 0; t-- {
		if due < item.InStore {
			prices[t] = next - item.HoldingCost[t].Float64()
		}
		if item.LateCost != nil && t < len(prices)-1 {
			prices[t] = min(prices[t], item.LateCost.Float64()+next)
		}
		if item.UnmetCost != nil {
			prices[t] = min(prices[t], item.UnmetCost.Float64())
		}
		next, due = prices[t], due-item.Demand[t]
	}
	return prices
}

// stockPrices reads the reduced costs. One more object raises the bounds of its tallies from
// then on, and is held for as long as it is not cut.
func stockPrices(m *model.Model, job *cutting.Job, duals master.Prices) [][]float64 {
	grid, _ := m.Grid.Float64()
	prices := make([][]float64, len(job.Stock))
	for k, s := range job.Stock {
		prices[k] = make([]float64, m.Periods)
		var saved float64
		for t := len(s.Supply) - 1; t >= 0; t-- {
			saved -= s.HoldingCost[t].Float64()
			if t+1 >= s.AvailableFrom {
				saved += grid * max(0, -duals.Reduced[m.ObjectTally(k, t)])
			}
			prices[k][t] = saved
		}
	}
	return prices
}
