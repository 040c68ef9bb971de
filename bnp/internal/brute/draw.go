package brute

import (
	"fmt"
	"math/rand/v2"

	"example.com/cutplan/bnp/cutting"
)

// TinyJob draws a job with whole lengths, costs in halves, and any of the rules.
func TinyJob(r *rand.Rand) cutting.Job {
	periods := 1 + r.IntN(3)
	chance := func(n int) bool { return r.IntN(n) == 0 }
	quantities := func(most int64) (q []int64) {
		for range periods {
			q = append(q, r.Int64N(most+1))
		}
		return q
	}
	halves := func(most int64) cutting.Decimal { return cutting.NewDecimal(5*r.Int64N(most+1), 1) }
	holding := func() (h []cutting.Decimal) {
		if !chance(4) {
			return nil
		}
		for range periods {
			h = append(h, halves(12))
		}
		return h
	}
	priced, materials := chance(3), chance(6)
	job := cutting.Job{Overproduction: chance(4)}
	for k := range 1 + r.IntN(3) {
		s := cutting.Stock{Length: cutting.Int(9 + r.Int64N(14))}
		if !chance(3) {
			s.Supply = quantities(3)
			s.HoldingCost = holding()
		}
		if price := halves(30); priced {
			s.Cost = &price
		}
		if materials {
			s.Material = fmt.Sprint(k % 2)
		}
		job.Stock = append(job.Stock, s)
	}
	for i := range 1 + r.IntN(4) {
		item := cutting.Item{
			Length:      cutting.Int(3 + r.Int64N(7)),
			Demand:      quantities(int64(4 - periods + r.IntN(2))),
			HoldingCost: holding(),
		}
		if materials {
			item.Material = fmt.Sprint(i % min(2, len(job.Stock)))
		}
		job.Items = append(job.Items, item)
	}
	if chance(2) {
		job.Alpha, job.Beta = halves(1), halves(1)
	}
	if chance(4) {
		job.Objective = []cutting.Objective{cutting.Waste, cutting.Objects}[r.IntN(2)]
	}
	if chance(3) {
		job.Kerf = cutting.Int(r.Int64N(2))
		job.Trim = cutting.Int(r.Int64N(2))
	}
	if chance(4) {
		job.MaxPieces = 1 + r.IntN(3)
	}
	if chance(5) {
		job.Capacity = quantities(5)
	}
	return job
}

// WithShopRules adds any of extras, fillers, offcuts and a limit on leftovers.
func WithShopRules(r *rand.Rand, job cutting.Job) cutting.Job {
	chance := func(n int) bool { return r.IntN(n) == 0 }
	if chance(4) { // a common factor that the stock does not share
		for i := range job.Items {
			job.Items[i].Length = cutting.Int(3 + 3*r.Int64N(3))
		}
	}
	for i := range job.Items {
		if chance(2) {
			job.Items[i].Extra = new(r.Int64N(4))
		}
		if chance(5) {
			clear(job.Items[i].Demand)
		}
	}
	for k := range job.Stock {
		job.Stock[k].Offcut = chance(2)
	}
	if chance(3) {
		job.Objective = cutting.NewStock
	}
	if !chance(3) {
		job.MaxLeftover = new(cutting.NewDecimal(5*r.Int64N(16), 1))
	}
	return job
}

// QuickJob is a TinyJob on which brute force is quick.
func QuickJob(r *rand.Rand) cutting.Job {
	for {
		job := TinyJob(r)
		var supply, demand int64
		for _, s := range job.Stock {
			for _, n := range s.Supply {
				supply += n
			}
		}
		for _, item := range job.Items {
			for _, n := range item.Demand {
				demand += n
			}
		}
		if !job.Overproduction || len(job.Items) <= 3 && supply <= 4 && demand <= 5 {
			return job
		}
	}
}

// WithWeeklyRules adds any of pieces in store, late and unmet costs, lead times, a stock's
// own trim and two resources.
func WithWeeklyRules(r *rand.Rand, job cutting.Job) cutting.Job {
	chance := func(n int) bool { return r.IntN(n) == 0 }
	halves := func(most int64) cutting.Decimal { return cutting.NewDecimal(5*r.Int64N(most+1), 1) }
	sometimes := func(n int, most int64) *cutting.Decimal {
		if !chance(n) {
			return nil
		}
		return new(halves(most))
	}
	for _, name := range []string{"saw", "crane"} {
		if chance(3) {
			resource := cutting.Resource{Name: name}
			for range job.Periods() {
				resource.Capacity = append(resource.Capacity, halves(16))
			}
			job.Resources = append(job.Resources, resource)
		}
	}
	uses := func(most int64) map[string]cutting.Decimal {
		uses := map[string]cutting.Decimal{}
		for _, resource := range job.Resources {
			uses[resource.Name] = halves(most)
		}
		return uses
	}
	job.LateCost, job.UnmetCost = sometimes(3, 8), sometimes(3, 30)
	for i := range job.Items {
		item := &job.Items[i]
		item.LateCost, item.UnmetCost, item.Uses = sometimes(4, 8), sometimes(4, 30), uses(2)
		if chance(4) {
			item.InStore = r.Int64N(5)
		}
		if other := job.Items[r.IntN(i+1)]; chance(5) { // rows that may be merged
			other.Name, other.Demand, other.InStore, other.Extra = item.Name, item.Demand, item.InStore, item.Extra
			*item = other
		}
	}
	for k := range job.Stock {
		s := &job.Stock[k]
		s.Trim, s.Uses = sometimes(4, 3), uses(4)
		if chance(4) {
			s.AvailableFrom = 1 + r.IntN(job.Periods())
		}
	}
	return job
}
