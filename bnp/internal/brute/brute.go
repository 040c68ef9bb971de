// Package brute draws tiny jobs and solves them by exhaustion, for tests.
package brute

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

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

// allowedExtra is the most pieces of an item that may remain.
func allowedExtra(job *cutting.Job, i int) int8 {
	switch extra := job.Items[i].Extra; {
	case extra != nil:
		return int8(*extra)
	case job.Overproduction:
		return 100
	}
	return 0
}

// store is what is at hand: pieces by item, objects by stock, and how many
// objects the period has cut.
type store struct {
	pieces  [4]int8
	objects [3]int8
	cut     int8
}

// Optimum is the optimum of a TinyJob or SheetJob, by trying every object with every
// pattern in every period. It shares no code with the solver, and its floats
// hold multiples of a half exactly.
func Optimum(raw cutting.Job) (optimum float64, feasible bool) {
	job, err := raw.Normalize()
	if err != nil {
		panic(err)
	}
	begin, _ := costsToGo(job)
	optimum = begin(0, store{})
	return optimum, optimum < never/2
}

const never = 1e18

// costsToGo gives the least cost from a store on, before and after a period's objects arrive.
func costsToGo(job cutting.Job) (begin, cutMore func(t int, s store) float64) {
	type key struct {
		period int
		store
	}
	memo := map[key]float64{}
	patterns := allPatterns(&job)
	begin = func(t int, s store) float64 {
		if t == job.Periods() {
			for i := range job.Items {
				if s.pieces[i] > allowedExtra(&job, i) {
					return never
				}
			}
			return 0
		}
		return cutMore(t, openPeriod(&job, t, s))
	}
	cutMore = func(t int, s store) float64 {
		if v, ok := memo[key{t, s}]; ok {
			return v
		}
		best := never
		if next, cost, ok := closePeriod(&job, t, s); ok {
			best = cost + begin(t+1, next)
		}
		for k := range job.Stock {
			if !canCut(&job, t, k, s) {
				continue
			}
			for counts, cost := range patterns[k] {
				if next, ok := cutObject(&job, t, k, s, counts); ok {
					best = min(best, cost+cutMore(t, next))
				}
			}
		}
		memo[key{t, s}] = best
		return best
	}
	return begin, cutMore
}

// openPeriod adds the objects that arrive.
func openPeriod(job *cutting.Job, t int, s store) store {
	for k, row := range job.Stock {
		if row.Supply != nil {
			s.objects[k] += int8(row.Supply[t])
		}
	}
	s.cut = 0
	return s
}

// canCut reports whether supply and capacity allow one more object of stock k.
func canCut(job *cutting.Job, t, k int, s store) bool {
	runOut := job.Stock[k].Supply != nil && s.objects[k] == 0
	full := job.Capacity != nil && int64(s.cut) == job.Capacity[t]
	return !runOut && !full
}

// closePeriod delivers what is due and charges for holding. It fails if a piece is short.
func closePeriod(job *cutting.Job, t int, s store) (next store, cost float64, ok bool) {
	for i, item := range job.Items {
		s.pieces[i] -= int8(item.Demand[t])
		cost += float64(s.pieces[i]) * item.HoldingCost[t].Float64()
	}
	for k, row := range job.Stock {
		cost += float64(s.objects[k]) * row.HoldingCost[t].Float64()
	}
	return s, cost, slices.Min(s.pieces[:]) >= 0
}

// cutObject refuses a surplus that is forbidden, and unlimited stock cut for
// nothing but surplus, which never pays.
func cutObject(job *cutting.Job, t, k int, s store, counts [4]int8) (store, bool) {
	useful := job.Stock[k].Supply != nil
	for i, item := range job.Items {
		var due int8
		for _, d := range item.Demand[t:] {
			due += int8(d)
		}
		useful = useful || counts[i] > 0 && s.pieces[i] < due
		s.pieces[i] += counts[i]
		if s.pieces[i] > due+allowedExtra(job, i) {
			return s, false
		}
	}
	if job.Stock[k].Supply != nil {
		s.objects[k]--
	}
	if job.Capacity != nil {
		s.cut++
	}
	return s, useful
}

func eachPattern(job *cutting.Job, k int, visit func(counts [4]int8, cost float64)) {
	row := job.Stock[k]
	kerf := job.Kerf.Float64()
	room := row.Length.Float64() - 2*job.Trim.Float64()
	var extend func(from int, counts [4]int8, used float64, pieces int)
	extend = func(from int, counts [4]int8, used float64, pieces int) {
		if pieces > 0 {
			if used+float64(pieces-1)*kerf > room || job.MaxPieces > 0 && pieces > job.MaxPieces {
				return
			}
			leftover := room - used - float64(pieces)*kerf
			switch {
			case job.MaxLeftover != nil && leftover > job.MaxLeftover.Float64():
			case job.Objective == cutting.NewStock && row.Offcut:
				visit(counts, 0)
			case job.Objective == cutting.NewStock:
				visit(counts, row.Length.Float64())
			case job.Objective == cutting.Waste:
				visit(counts, row.Length.Float64()-used)
			case job.Objective == cutting.Cost:
				visit(counts, row.Cost.Float64())
			default:
				visit(counts, 1)
			}
		}
		for i := from; i < len(job.Items); i++ {
			if job.Items[i].Material == row.Material {
				more := counts
				more[i]++
				extend(i, more, used+job.Items[i].Length.Float64(), pieces+1)
			}
		}
	}
	extend(0, [4]int8{}, 0, 0)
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

// EachOptimum visits every optimal plan of a TinyJob, and reports false if they are too many.
func EachOptimum(job cutting.Job, visit func([]cutting.Cut)) bool {
	job, _ = job.Normalize()
	begin, cutMore := costsToGo(job)
	steps := 20_000
	patterns := allPatterns(&job)
	var inOrder [][][4]int8
	compare := func(a, b [4]int8) int { return slices.Compare(a[:], b[:]) }
	for _, costs := range patterns {
		inOrder = append(inOrder, slices.SortedFunc(maps.Keys(costs), compare))
	}
	var walk func(t, first int, s store, cuts []cutting.Cut)
	enter := func(t int, s store, cuts []cutting.Cut) {
		if t == job.Periods() {
			visit(cuts)
			return
		}
		walk(t, 0, openPeriod(&job, t, s), cuts)
	}
	walk = func(t, first int, s store, cuts []cutting.Cut) {
		steps--
		if steps < 0 {
			return
		}
		least := cutMore(t, s)
		n := 0
		if next, cost, ok := closePeriod(&job, t, s); ok && cost+begin(t+1, next) == least {
			enter(t+1, next, cuts)
		}
		for k, row := range job.Stock {
			for _, counts := range inOrder[k] {
				n++
				if n < first || !canCut(&job, t, k, s) {
					continue
				}
				if next, ok := cutObject(&job, t, k, s, counts); ok && patterns[k][counts]+cutMore(t, next) == least {
					cut := cutting.Cut{Period: t + 1, Stock: row.Name, Count: 1}
					for i, item := range job.Items {
						if counts[i] > 0 {
							cut.Pieces = append(cut.Pieces, cutting.Piece{Item: item.Name, Count: int64(counts[i])})
						}
					}
					walk(t, n, next, append(slices.Clip(cuts), cut))
				}
			}
		}
	}
	enter(0, store{}, nil)
	return steps >= 0
}
