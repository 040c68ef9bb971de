// Package brute draws tiny jobs and solves them by exhaustion, for tests.
package brute

import (
	"iter"
	"maps"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// allowedExtra is the most pieces of an item that may remain.
func allowedExtra(job *cutting.Job, i int) int8 {
	unneeded := job.Items[i].InStore
	for _, due := range job.Items[i].Demand {
		unneeded = max(0, unneeded-due)
	}
	switch extra := job.Items[i].Extra; {
	case extra != nil:
		return int8(*extra + unneeded)
	case job.Overproduction:
		return 100
	}
	return int8(unneeded)
}

// store is what is at hand: pieces by item, negative if they are owed, and objects by
// stock. It also has how many objects the period has cut, and what that took of each resource.
type store struct {
	pieces  [4]int8
	objects [3]int8
	cut     int8
	used    [2]float32
}

func firstStore(job *cutting.Job) (s store) {
	for i, item := range job.Items {
		s.pieces[i] = int8(item.InStore)
	}
	return s
}

// Optimum is the optimum of a TinyJob, SetUpJob or SheetJob, by trying every object with every
// pattern in every period. It shares no code with the solver, and its floats
// hold multiples of a half exactly.
func Optimum(raw cutting.Job) (optimum float64, feasible bool) {
	job, err := raw.Normalize()
	if err != nil {
		panic(err)
	}
	if job.SetupCost.Sign() > 0 || job.MinRun > 1 {
		optimum = optimumInRuns(&job)
	} else {
		begin, _ := costsToGo(job)
		optimum = begin(0, firstStore(&job))
	}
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
			return finish(&job, s)
		}
		return cutMore(t, openPeriod(&job, t, s))
	}
	cutMore = func(t int, s store) float64 {
		if v, ok := memo[key{t, s}]; ok {
			return v
		}
		best := never
		for next, cost := range closePeriod(&job, t, s) {
			best = min(best, cost+begin(t+1, next))
		}
		for k := range job.Stock {
			for counts, cost := range patterns[k] {
				if next, allowed, useful := cutObject(&job, t, k, s, counts); allowed && useful {
					best = min(best, cost+cutMore(t, next))
				}
			}
		}
		memo[key{t, s}] = best
		return best
	}
	return begin, cutMore
}

// finish is the cost of ending with a store.
func finish(job *cutting.Job, s store) float64 {
	for i := range job.Items {
		if s.pieces[i] < 0 || s.pieces[i] > allowedExtra(job, i) {
			return never
		}
	}
	return 0
}

// openPeriod adds the objects that arrive.
func openPeriod(job *cutting.Job, t int, s store) store {
	for k, row := range job.Stock {
		if row.Supply != nil {
			s.objects[k] += int8(row.Supply[t])
		}
	}
	s.cut, s.used = 0, [2]float32{}
	return s
}

// canCut reports whether supply and capacity allow one more object of stock k.
func canCut(job *cutting.Job, t, k int, s store) bool {
	runOut := job.Stock[k].Supply != nil && s.objects[k] == 0
	full := job.Capacity != nil && int64(s.cut) == job.Capacity[t]
	return !runOut && !full && t+1 >= job.Stock[k].AvailableFrom
}

// closePeriod yields each way to deliver, owe or give up what is due, with its cost and that
// of holding what is left.
func closePeriod(job *cutting.Job, t int, s store) iter.Seq2[store, float64] {
	return func(yield func(store, float64) bool) {
		var settle func(i int, s store, cost float64) bool
		settle = func(i int, s store, cost float64) bool {
			if i == len(job.Items) {
				return yield(s, cost)
			}
			item := &job.Items[i]
			s.pieces[i] -= int8(item.Demand[t])
			for givenUp := int64(0); ; givenUp++ {
				balance := float64(s.pieces[i])
				switch {
				case balance >= 0 && !settle(i+1, s, cost+balance*item.HoldingCost[t].Float64()):
					return false
				case balance < 0 && item.LateCost != nil && !settle(i+1, s, cost-balance*item.LateCost.Float64()):
					return false
				case item.UnmetCost == nil || givenUp == item.Demand[t]:
					return true
				}
				s.pieces[i]++
				cost += item.UnmetCost.Float64()
			}
		}
		var holding float64
		for k, row := range job.Stock {
			holding += float64(s.objects[k]) * row.HoldingCost[t].Float64()
		}
		settle(0, s, holding)
	}
}

// cutObject does not allow an overload, or a surplus that is forbidden. Unlimited stock that
// is cut for nothing but surplus is of no use.
func cutObject(job *cutting.Job, t, k int, s store, counts [4]int8) (next store, allowed, useful bool) {
	if !canCut(job, t, k, s) {
		return s, false, false
	}
	useful = job.Stock[k].Supply != nil
	for i, item := range job.Items {
		var due int8
		for _, d := range item.Demand[t:] {
			due += int8(d)
		}
		useful = useful || counts[i] > 0 && s.pieces[i] < due
		s.pieces[i] += counts[i]
		if s.pieces[i] > due+allowedExtra(job, i) {
			return s, false, false
		}
	}
	if job.Stock[k].Supply != nil {
		s.objects[k]--
	}
	if job.Capacity != nil {
		s.cut++
	}
	for r, resource := range job.Resources {
		use := job.Stock[k].Uses[resource.Name].Float64()
		for i, item := range job.Items {
			use += float64(counts[i]) * item.Uses[resource.Name].Float64()
		}
		s.used[r] += float32(use)
		if float64(s.used[r]) > resource.Capacity[t].Float64() {
			return s, false, false
		}
	}
	return s, true, useful
}

func eachPattern(job *cutting.Job, k int, visit func(counts [4]int8, cost float64)) {
	row := job.Stock[k]
	kerf, limit := job.Kerf.Float64(), job.MaxPiecesOf(row)
	room := row.Length.Float64() - 2*job.TrimOf(row).Float64()
	var extend func(from int, counts [4]int8, used float64, pieces int)
	extend = func(from int, counts [4]int8, used float64, pieces int) {
		if pieces > 0 {
			if used+float64(pieces-1)*kerf > room || limit > 0 && pieces > limit {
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
		for next, cost := range closePeriod(&job, t, s) {
			if cost+begin(t+1, next) == least {
				enter(t+1, next, cuts)
			}
		}
		for k, row := range job.Stock {
			for _, counts := range inOrder[k] {
				n++
				if n < first {
					continue
				}
				next, allowed, useful := cutObject(&job, t, k, s, counts)
				if allowed && useful && patterns[k][counts]+cutMore(t, next) == least {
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
	enter(0, firstStore(&job), nil)
	return steps >= 0
}
