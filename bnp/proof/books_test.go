package proof

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	"example.com/cutplan/bnp/internal/modeltest"
)

// weeklyBars is a job with stores, backlogs and resources, and mostly so few plans that all
// can be listed.
func weeklyBars(r *rand.Rand) cutting.Job {
	job := anyJob(r)
	job.Stock = job.Stock[:min(2, len(job.Stock))]
	job.Items = job.Items[:min(2, len(job.Items))]
	return brute.WithWeeklyRules(r, job)
}

func weeklyPanels(r *rand.Rand) cutting.Job { return brute.WithWeeklyRules(r, fewPanels(r)) }

func TestModelsWithBooksKeepTheOptimum(t *testing.T) {
	t.Parallel()
	checkModelsKeepTheOptimum(t, weeklyBars, 1000)
	checkModelsKeepTheOptimum(t, weeklyPanels, 200)
}

func TestRandomLinesLoseNoPlanWithBooks(t *testing.T) {
	t.Parallel()
	either := func(r *rand.Rand) cutting.Job {
		if r.IntN(5) == 0 {
			return weeklyPanels(r)
		}
		return weeklyBars(r)
	}
	checkRandomLines(t, either, 1000, 10)
}

func TestAJoinLosesNoPlanWithBooks(t *testing.T) {
	t.Parallel()
	r, tried := rand.New(rand.NewPCG(3, 19)), 0
	for range modeltest.Rounds(500) {
		job := weeklyBars(r)
		m := partsOf(normal(job))[0].model
		if m.periods == 1 || len(m.backlogs) == 0 {
			continue
		}
		ends := []int{m.periods - 1}
		if m.periods > 2 {
			ends = slices.Insert(ends, 0, r.IntN(2))
		}
		joined := m.join(ends)
		plans, _ := allPlans(m)
		for _, p := range plans {
			var kept plan
			for j, n := range p.tallies {
				if slices.Contains(ends, j%m.periods) {
					kept.cost += n * joined.costs[len(kept.tallies)]
					kept.tallies = append(kept.tallies, n)
				}
			}
			root := node{cost: span{joined.floor, p.cost - joined.held}, tallies: joined.bounds, rows: joined.rules}
			if !root.has(kept) {
				t.Fatalf("%+v: the plan with the tallies %v is lost by joining to %v", job, p.tallies, ends)
			}
			tried++
		}
	}
	if tried < modeltest.Rounds(1000) {
		t.Errorf("only %d plans were tried", tried)
	}
}
