package cutting_test

import (
	"encoding/json"
	"errors"
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// priced gives a plan its objective, and the status that needs no proof.
func priced(job cutting.Job, plan cutting.Plan) cutting.Plan {
	plan.Status, plan.Objective = cutting.Optimal, must(cutting.EvaluatePlan(job, plan)).Objective
	plan.Bound = plan.Objective
	return plan
}

const threeWeeks = `{
	"period_labels": ["W1", "W2", "W3"], "kerf": 2, "trim": 5, "alpha": 0.01, "capacity": [3, 2, 1],
	"resources": [{"name": "saw", "capacity": [30, 20, 10]}],
	"stock": [
		{"name": "Offcut 1", "length": 1000, "supply": [3, 0, 1], "cost": 9, "uses": {"saw": 4}},
		{"length": 800, "cost": 8, "available_from": 3}],
	"items": [
		{"name": "early", "length": 200, "demand": [1, 2, 0], "in_store": 1, "holding_cost": [1, 2, 3]},
		{"name": "late", "length": 300, "demand": [3, 1, 0], "late_cost": 1, "unmet_cost": 50},
		{"length": 100, "demand": 1, "extra": 3}]}`

func threeWeeksPlan() (cutting.Job, cutting.Plan) {
	job := must(readJob(threeWeeks))
	return job, priced(job, cutting.Plan{
		Cuts: []cutting.Cut{
			{Period: 1, Stock: "Offcut 1", Count: 2, Pieces: []cutting.Piece{{Item: "early", Count: 1}, {Item: "I3", Count: 1}}},
			{Period: 2, Stock: "Offcut 1", Count: 1, Pieces: []cutting.Piece{{Item: "late", Count: 3}}},
		},
		Unmet: []cutting.Unmet{{Period: 1, Item: "late", Count: 1}},
	})
}

func TestAdvance(t *testing.T) {
	job, plan := threeWeeksPlan()
	next := must(cutting.Advance(job, plan, cutting.AdvanceOptions{MinOffcut: dec("686")}))
	wantEqual(t, next, must(readJob(`{
		"period_labels": ["W2", "W3"], "kerf": 2, "trim": 5, "alpha": 0.01, "capacity": [2, 1],
		"resources": [{"name": "saw", "capacity": [20, 10]}],
		"stock": [
			{"name": "Offcut 1", "length": 1000, "supply": [1, 1], "cost": 9, "uses": {"saw": 4}},
			{"name": "S2", "length": 800, "cost": 8, "available_from": 2},
			{"name": "Offcut 2", "length": 686, "supply": [2, 0], "cost": 0, "offcut": true, "uses": {"saw": 4}}],
		"items": [
			{"name": "early", "length": 200, "demand": [2, 0], "in_store": 2, "holding_cost": [2, 3]},
			{"name": "late", "length": 300, "demand": [3, 0], "late_cost": 1, "unmet_cost": 50},
			{"name": "I3", "length": 100, "demand": [0, 0], "in_store": 1, "extra": 2}]}`)))

	*next.Stock[0].Cost, *next.Items[1].LateCost, next.Stock[0].Uses["saw"] = dec("0"), dec("0"), dec("0")
	next.Capacity[0], next.Resources[0].Capacity[0], next.Items[0].HoldingCost[0], next.PeriodLabels[0] = 0, dec("0"), dec("0"), ""
	wantEqual(t, job, must(readJob(threeWeeks)))

	last := must(cutting.Advance(job, plan, cutting.AdvanceOptions{Periods: 3, MinOffcut: dec("687")}))
	wantEqual(t, []int64{int64(last.Periods()), int64(len(last.Stock)), last.Stock[0].Supply[0], last.Items[1].Demand[0]}, []int64{1, 2, 1, 0})
}

func TestAdvanceRefuses(t *testing.T) {
	job, plan := threeWeeksPlan()
	for want, opts := range map[string]cutting.AdvanceOptions{
		"cannot advance by 4 periods in a job of 3 periods": {Periods: 4},
		"cannot advance by -1 periods":                      {Periods: -1},
		"MinOffcut: must not be negative":                   {MinOffcut: dec("-1")},
		"MinOffcutWidth: the job does not cut sheets":       {MinOffcutWidth: dec("1")},
	} {
		_, err := cutting.Advance(job, plan, opts)
		wantInvalid(t, err, want)
	}
	plan.Cuts = plan.Cuts[:1]
	if _, err := cutting.Advance(job, plan, cutting.AdvanceOptions{}); !errors.Is(err, cutting.ErrWrongPlan) {
		t.Errorf("a plan that falls short gave %v", err)
	}
	job = must(readJob(`{"stock": [{"length": 1, "supply": [1e12, 1e12]}], "items": [{"length": 1, "demand": 0}]}`))
	_, err := cutting.Advance(job, priced(job, cutting.Plan{}), cutting.AdvanceOptions{})
	wantInvalid(t, err, "in the job that remains, stock[0].supply: 2000000000000 is past the limit")
}

// weeklyJob has one item, and a bar for each piece, so that all its plans can be listed.
func weeklyJob(r *rand.Rand, periods int, mode string) cutting.Job {
	counts := func(most int64) (list []int64) {
		for range periods {
			list = append(list, r.Int64N(most+1))
		}
		return list
	}
	cost := func() *cutting.Decimal {
		if mode == cutting.BestEffort || r.IntN(4) == 0 {
			return nil
		}
		return new(cutting.Int(r.Int64N(9)))
	}
	item := cutting.Item{Length: dec("3"), Demand: counts(2), InStore: r.Int64N(3) * r.Int64N(3), LateCost: cost(), UnmetCost: cost()}
	for _, n := range counts(3) {
		item.HoldingCost = append(item.HoldingCost, cutting.Int(n))
	}
	if r.IntN(2) == 0 {
		item.Extra = new(r.Int64N(3))
	}
	return cutting.Job{
		Stock: []cutting.Stock{{Length: dec("5"), Supply: counts(2), AvailableFrom: r.IntN(periods + 1)}},
		Items: []cutting.Item{item}, Beta: cutting.Int(r.Int64N(2)), Capacity: counts(3), Overproduction: r.IntN(3) == 0,
	}
}

// everyPlan lists the valid plans of a weeklyJob, or of what remains of one.
func everyPlan(job cutting.Job, mode string) (valid []cutting.Plan) {
	var extend func(plan cutting.Plan, t int)
	extend = func(plan cutting.Plan, t int) {
		if t == job.Periods() {
			if _, err := cutting.EvaluatePlan(job, plan); err == nil {
				valid = append(valid, priced(job, plan))
			}
			return
		}
		for cut := range job.Capacity[t] + 1 {
			for unmet := range job.Items[0].Demand[t] + 1 {
				longer := cutting.Plan{Mode: mode}
				longer.Cuts, longer.Unmet = append(longer.Cuts, plan.Cuts...), append(longer.Unmet, plan.Unmet...)
				if cut > 0 {
					longer.Cuts = append(longer.Cuts, cutting.Cut{Period: t + 1, Stock: "S1", Count: cut, Pieces: []cutting.Piece{{Item: "I1", Count: 1}}})
				}
				if unmet > 0 {
					longer.Unmet = append(longer.Unmet, cutting.Unmet{Period: t + 1, Item: "I1", Count: unmet})
				}
				extend(longer, t+1)
			}
		}
	}
	extend(cutting.Plan{}, 0)
	return valid
}

func restOf(plan cutting.Plan, periods int) cutting.Plan {
	rest := cutting.Plan{Mode: plan.Mode}
	for _, cut := range plan.Cuts {
		if cut.Period -= periods; cut.Period > 0 {
			rest.Cuts = append(rest.Cuts, cut)
		}
	}
	for _, entry := range plan.Unmet {
		if entry.Period -= periods; entry.Period > 0 {
			rest.Unmet = append(rest.Unmet, entry)
		}
	}
	return rest
}

// rank puts a plan's goals in one number, in their order.
func rank(job cutting.Job, plan cutting.Plan) float64 {
	costs := must(cutting.EvaluatePlan(job, plan))
	if plan.Mode != cutting.BestEffort {
		return costs.Objective.Float64()
	}
	return 1e8*costs.UnmetSize.Float64() + 1e4*costs.OwedSize.Float64() + costs.Objective.Float64()
}

func bestRank(job cutting.Job, plans []cutting.Plan) float64 {
	best := 1e18
	for _, plan := range plans {
		best = min(best, rank(job, plan))
	}
	return best
}

func TestTheRestOfAPlanStaysValidAndOptimal(t *testing.T) {
	r := rand.New(rand.NewPCG(19, 4))
	optimal := 0
	for n := range 600 {
		mode := []string{"", "", cutting.BestEffort}[n%3]
		job := weeklyJob(r, 3, mode)
		plans := everyPlan(job, mode)
		best := bestRank(job, plans)
		for _, plan := range plans {
			periods := 1 + r.IntN(2)
			next, rest := must(cutting.Advance(job, plan, cutting.AdvanceOptions{Periods: periods})), restOf(plan, periods)
			_, err := cutting.EvaluatePlan(next, rest)
			if err == nil && rank(job, plan) == best {
				optimal++
				if rank(next, rest) != bestRank(next, everyPlan(next, mode)) {
					err = errors.New("the next job has a better plan")
				}
			}
			if err != nil {
				t.Fatalf("after %d periods of %s\n%s\n%v", periods, must(json.Marshal(job)), must(json.Marshal(plan)), err)
			}
		}
	}
	if optimal < 400 {
		t.Errorf("only %d optimal plans were tried", optimal)
	}
}
