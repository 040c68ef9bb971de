package bnp

import (
	"math/big"
	"slices"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
)

// window is periods from to to−1 of a normalized job, as a job of its own. What is in store
// has been taken off the demand.
func window(job *cutting.Job, from, to int) *cutting.Job {
	sub, last := *job, to == job.Periods()
	sub.Stock, sub.Items, sub.Resources = slices.Clone(job.Stock), slices.Clone(job.Items), slices.Clone(job.Resources)
	for k := range sub.Stock {
		s := &sub.Stock[k]
		s.Supply, s.HoldingCost = span(s.Supply, from, to), span(s.HoldingCost, from, to)
		s.AvailableFrom = max(0, s.AvailableFrom-from)
	}
	for i := range sub.Items {
		item := &sub.Items[i]
		item.Demand, item.InStore = span(model.NetDemand(item), from, to), 0
		item.HoldingCost = span(item.HoldingCost, from, to)
		if !last {
			item.Extra = nil
		}
	}
	for r := range sub.Resources {
		sub.Resources[r].Capacity = span(sub.Resources[r].Capacity, from, to)
	}
	sub.Capacity, sub.PeriodLabels = span(job.Capacity, from, to), span(job.PeriodLabels, from, to)
	sub.Overproduction = job.Overproduction && last
	return &sub
}

func span[T any](byPeriod []T, from, to int) []T {
	if len(byPeriod) == 0 {
		return nil
	}
	return byPeriod[from:to]
}

func mayFallShort(item cutting.Item) bool { return item.LateCost != nil || item.UnmetCost != nil }

// rolling hands out a job's periods one at a time, each with what the earlier ones have left.
type rolling struct {
	job          *cutting.Job
	stock, items map[string]int // the rows, by name
	atHand       []int64        // by stock
	owed         []int64        // by item
	waits        []bool         // by item: what the open period leaves out is owed, and not given up
}

func newRolling(job *cutting.Job) *rolling {
	r := &rolling{job: job, stock: map[string]int{}, items: map[string]int{}}
	for k, s := range job.Stock {
		r.stock[s.Name] = k
	}
	for i, item := range job.Items {
		r.items[item.Name] = i
	}
	r.atHand = make([]int64, len(job.Stock))
	r.owed = make([]int64, len(job.Items))
	r.waits = make([]bool, len(job.Items))
	return r
}

// open is period t as a job of its own. A piece that may wait can be left out, at its late
// cost and that of the dearest object: it has yet to be cut, so waiting saves nothing.
func (r *rolling) open(t int) *cutting.Job {
	sub := window(r.job, t, t+1)
	for k := range sub.Stock {
		if s := &sub.Stock[k]; s.Supply != nil {
			r.atHand[k] += s.Supply[0]
			s.Supply = []int64{r.atHand[k]}
		}
	}
	dearest := dearestObject(r.job)
	for i := range sub.Items {
		item := &sub.Items[i]
		item.Demand = []int64{item.Demand[0] + r.owed[i]}
		r.waits[i] = false
		if item.LateCost != nil && t < r.job.Periods()-1 {
			waiting, err := cutting.DecimalFromRat(new(big.Rat).Add(item.LateCost.Rat(), dearest.Rat()))
			if err != nil { // too many digits; the larger of the two is near enough
				waiting = slices.MaxFunc([]cutting.Decimal{*item.LateCost, dearest}, cutting.Decimal.Cmp)
			}
			if item.UnmetCost == nil || waiting.Cmp(*item.UnmetCost) < 0 {
				item.UnmetCost, r.waits[i] = &waiting, true
			}
		}
		item.LateCost = nil
	}
	return sub
}

// close books the plan of the open period.
func (r *rolling) close(plan *cutting.Plan) {
	for _, c := range plan.Cuts {
		r.atHand[r.stock[c.Stock]] -= c.Count
	}
	clear(r.owed)
	for _, u := range plan.Unmet {
		if i := r.items[u.Item]; r.waits[i] {
			r.owed[i] += u.Count
		}
	}
}

// dearestObject is the most that cutting one object can cost.
func dearestObject(job *cutting.Job) (most cutting.Decimal) {
	for _, s := range job.Stock {
		cost := s.Size()
		switch job.Objective {
		case cutting.Cost:
			cost = *s.Cost
		case cutting.Objects:
			cost = cutting.Int(1)
		case cutting.Waste, cutting.NewStock:
		}
		if cost.Cmp(most) > 0 {
			most = cost
		}
	}
	return most
}
