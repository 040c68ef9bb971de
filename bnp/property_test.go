package bnp

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/technique"
)

// mediumJob is too large for brute force, and large enough to need count vectors,
// pattern lists and cutting planes. Its objective is waste.
func mediumJob(r *rand.Rand) cutting.Job {
	periods := 1 + r.IntN(3)
	var job cutting.Job
	for range 3 + r.IntN(3) {
		item := cutting.Item{Length: cutting.Int(17 + r.Int64N(45))}
		for range periods {
			item.Demand = append(item.Demand, 1+r.Int64N(9))
		}
		job.Items = append(job.Items, item)
	}
	for range 2 + r.IntN(2) {
		s := cutting.Stock{Length: cutting.Int(70 + r.Int64N(90))}
		for range periods {
			s.Supply = append(s.Supply, 3+r.Int64N(7))
		}
		job.Stock = append(job.Stock, s)
	}
	rates := []cutting.Decimal{{}, {}, cutting.MustDecimal("0.01"), cutting.MustDecimal("0.1")}
	job.Alpha, job.Beta = rates[r.IntN(4)], rates[r.IntN(4)]
	return job
}

// eachJob passes tiny and medium jobs with their optimal plans.
func eachJob(t *testing.T, seed uint64, check func(r *rand.Rand, job cutting.Job, plan cutting.Plan)) {
	t.Parallel()
	r := rand.New(rand.NewPCG(seed, 7))
	for n := range rounds(150) {
		job := tinyJob(r)
		if n%2 == 0 {
			job = mediumJob(r)
		}
		check(r, job, mustSolve(t, job))
	}
	for range rounds(150) {
		job := withShopRules(r, tinyJob(r))
		check(r, job, mustSolve(t, job))
	}
}

func sameAnswer(t *testing.T, job cutting.Job, got, want cutting.Plan) {
	t.Helper()
	if got.Status != want.Status || got.Objective != want.Objective {
		t.Fatalf("%s: got %s %s, want %s %s", show(job), got.Status, got.Objective, want.Status, want.Objective)
	}
}

func TestEnginesAgree(t *testing.T) {
	eachJob(t, 1, func(_ *rand.Rand, job cutting.Job, plan cutting.Plan) {
		for _, e := range engines {
			if e.options.Off != technique.All {
				sameAnswer(t, job, solveWith(t, job, e.settings, e.options), plan)
			}
		}
	})
}

func shuffled(r *rand.Rand, job cutting.Job) cutting.Job {
	r.Shuffle(len(job.Items), func(a, b int) { job.Items[a], job.Items[b] = job.Items[b], job.Items[a] })
	r.Shuffle(len(job.Stock), func(a, b int) { job.Stock[a], job.Stock[b] = job.Stock[b], job.Stock[a] })
	return job
}

// withRowsSplit shares one item's demand and one stock's supply between two rows each.
func withRowsSplit(r *rand.Rand, job cutting.Job) cutting.Job {
	part := func(whole []int64) []int64 {
		part := slices.Clone(whole)
		for t := range whole {
			part[t] = r.Int64N(whole[t] + 1)
			whole[t] -= part[t]
		}
		return part
	}
	item, s := job.Items[r.IntN(len(job.Items))], job.Stock[r.IntN(len(job.Stock))]
	item.Demand, s.Supply = part(item.Demand), part(s.Supply)
	if whole := item.Extra; whole != nil {
		item.Extra = new(r.Int64N(*whole + 1))
		*whole -= *item.Extra
	}
	job.Items, job.Stock = append(job.Items, item), append(job.Stock, s)
	return job
}

func TestShufflingRows(t *testing.T) {
	eachJob(t, 2, func(r *rand.Rand, job cutting.Job, plan cutting.Plan) {
		job = shuffled(r, job)
		sameAnswer(t, job, mustSolve(t, job), plan)
	})
}

func TestSplittingRows(t *testing.T) {
	eachJob(t, 3, func(r *rand.Rand, job cutting.Job, plan cutting.Plan) {
		job = withRowsSplit(r, job)
		sameAnswer(t, job, mustSolve(t, job), plan)
	})
}

func TestScalingLengths(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 7))
	for range rounds(60) {
		job, factor := mediumJob(r), 1+r.Int64N(999)
		job.Kerf = cutting.Int(r.Int64N(3))
		scale := func(d *cutting.Decimal) {
			coef, places := d.Parts()
			*d = cutting.NewDecimal(coef*factor, places+2)
		}
		plan := mustSolve(t, job)
		scale(&plan.Objective)
		scale(&job.Kerf)
		for i := range job.Items {
			scale(&job.Items[i].Length)
		}
		for k := range job.Stock {
			scale(&job.Stock[k].Length)
		}
		sameAnswer(t, job, mustSolve(t, job), plan)
	}
}

func TestMoreSupplyNeverCostsMore(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 7))
	for range rounds(60) {
		job := mediumJob(r)
		job.Beta = cutting.Decimal{}
		before := mustSolve(t, job)
		supply := job.Stock[r.IntN(len(job.Stock))].Supply
		supply[r.IntN(len(supply))] += 1 + r.Int64N(5)
		if after := mustSolve(t, job); before.Status == cutting.Optimal && (after.Status != cutting.Optimal || after.Objective.Cmp(before.Objective) > 0) {
			t.Fatalf("%s: %s before, %s %s after", show(job), before.Objective, after.Status, after.Objective)
		}
	}
}

func TestOptimumLiesBetweenRelaxationAndLotForLot(t *testing.T) {
	eachJob(t, 6, func(_ *rand.Rand, job cutting.Job, plan cutting.Plan) { checkRelaxationAndLotForLot(t, job, plan) })
}

func checkRelaxationAndLotForLot(t *testing.T, job cutting.Job, plan cutting.Plan) {
	apart, err := LotForLot(t.Context(), job, Settings{Workers: 1})
	if err != nil || apart.Plan.Mode != cutting.LotForLot ||
		apart.Plan.Status == cutting.Optimal && (plan.Status != cutting.Optimal || plan.Objective.Cmp(apart.Plan.Objective) > 0) {
		t.Fatalf("%s: optimum %s %s, lot-for-lot %+v, %v", show(job), plan.Status, plan.Objective, apart.Plan, err)
	}
	above := plan.Objective.Float64()
	for _, f := range []Formulation{Patterns, ArcFlow} {
		relaxed, err := Relax(t.Context(), job, RelaxSettings{Formulation: f})
		if err != nil || plan.Status == cutting.Optimal && (relaxed.Status != cutting.Optimal || relaxed.Objective > above+1e-6) {
			t.Fatalf("%s: formulation %d gives %+v, %v; want at most %v", show(job), f, relaxed, err, above)
		}
		above = relaxed.Objective
		linear, err := Relax(t.Context(), job, RelaxSettings{Formulation: f, LotForLot: true})
		if err != nil || linear.Status == cutting.Optimal && (linear.Objective < relaxed.Objective-1e-6 ||
			job.Periods() == 1 && math.Abs(linear.Objective-relaxed.Objective) > 1e-6) {
			t.Fatalf("%s: formulation %d gives %+v, lot-for-lot %+v, %v", show(job), f, relaxed, linear, err)
		}
	}
}
