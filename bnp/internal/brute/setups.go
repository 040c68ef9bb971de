package brute

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// setUp is the patterns of one stock type that cut the same lengths, with their costs.
type setUp struct {
	stock    int
	patterns map[[4]int8]float64
}

func setUpsOf(job *cutting.Job) (setUps []setUp) {
	for k, patterns := range allPatterns(job) {
		byLengths := map[string]map[[4]int8]float64{}
		for counts, cost := range patterns {
			lengths := map[float64]int8{}
			for i, item := range job.Items {
				lengths[item.Length.Float64()] += counts[i]
			}
			key := fmt.Sprint(lengths)
			if byLengths[key] == nil {
				byLengths[key] = map[[4]int8]float64{}
			}
			byLengths[key][counts] = cost
		}
		for _, key := range slices.Sorted(maps.Keys(byLengths)) {
			setUps = append(setUps, setUp{k, byLengths[key]})
		}
	}
	return setUps
}

// optimumInRuns tries each run of each set-up in turn, one object at a time. An object that
// is of no use by itself may still fill a least run.
func optimumInRuns(job *cutting.Job) float64 {
	type key struct {
		period, setUp int
		run           int64 // so far, up to the least
		store
	}
	setUps, minRun := setUpsOf(job), max(job.MinRun, 1)
	memo := map[key]float64{}
	var toGo func(at key) float64
	begin := func(t int, s store) float64 {
		if t == job.Periods() {
			return finish(job, s)
		}
		return toGo(key{period: t, store: openPeriod(job, t, s)})
	}
	toGo = func(at key) float64 {
		best, known := memo[at]
		if known {
			return best
		}
		best = never
		if at.setUp == len(setUps) {
			for next, cost := range closePeriod(job, at.period, at.store) {
				best = min(best, cost+begin(at.period+1, next))
			}
			memo[at] = best
			return best
		}
		mayEnd := at.run == 0 || at.run == minRun
		if mayEnd {
			best = toGo(key{at.period, at.setUp + 1, 0, at.store})
		}
		own := setUps[at.setUp]
		for counts, cost := range own.patterns {
			next, allowed, useful := cutObject(job, at.period, own.stock, at.store, counts)
			if at.run == 0 {
				cost += job.SetupCost.Float64()
			}
			if allowed && (useful || !mayEnd) {
				best = min(best, cost+toGo(key{at.period, at.setUp, min(at.run+1, minRun), next}))
			}
		}
		memo[at] = best
		return best
	}
	return begin(0, firstStore(job))
}

// FewestSetUps is the fewest among the optimal plans of a job of bars that has some. It makes
// each a little dearer, by too little to change which plans are optimal.
func FewestSetUps(job cutting.Job) int64 {
	const parts = 256
	job.SetupCost, _ = cutting.DecimalFromRat(new(big.Rat).Add(job.SetupCost.Rat(), big.NewRat(1, parts)))
	optimum, _ := Optimum(job)
	return int64(parts * math.Mod(optimum, 0.5))
}

// WithOwnLimits gives some stock rows their own limits on pieces.
func WithOwnLimits(r *rand.Rand, job cutting.Job) cutting.Job {
	for k := range job.Stock {
		job.Stock[k].MaxPieces = r.IntN(4)
	}
	return job
}

// SetUpJob draws a job with a cost for each set-up, a least run or both, and any of the other
// rules. Its items often share a length, and brute force is quick on it.
func SetUpJob(r *rand.Rand) cutting.Job {
	chance := func(n int) bool { return r.IntN(n) == 0 }
	job := QuickJob(r)
	job.Items = job.Items[:min(3, len(job.Items))]
	if chance(3) {
		job = WithShopRules(r, job)
	}
	if chance(3) {
		job = WithWeeklyRules(r, job)
	}
	if chance(3) {
		job = WithOwnLimits(r, job)
	}
	job.Overproduction = job.Overproduction && len(job.Items) == 1
	for i := range job.Items {
		item := &job.Items[i]
		if i > 0 && chance(3) {
			item.Length = job.Items[i-1].Length
			item.HoldingCost = slices.Repeat([]cutting.Decimal{cutting.NewDecimal(5*r.Int64N(4), 1)}, len(item.Demand))
		}
		if chance(3) {
			item.Extra = new(r.Int64N(4))
		}
		if chance(3) {
			item.Demand[r.IntN(len(item.Demand))] += 1 + r.Int64N(3)
		}
	}
	if chance(2) {
		job.MinRun = 2 + r.Int64N(2)
	}
	if job.MinRun == 0 || chance(2) {
		job.SetupCost = cutting.NewDecimal(5+5*r.Int64N(20), 1)
	}
	return job
}
