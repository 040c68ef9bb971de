package bnp

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// leastObjects tries every plan for three items of one period. It gives the fewest
// objects with at most so many set-ups, or MaxInt64.
func leastObjects(room int64, lengths, due, most [3]int64, setups int) int64 {
	if max(due[0], due[1], due[2]) <= 0 {
		return 0
	}
	least := int64(math.MaxInt64)
	for code := int64(1); code < 4*4*4 && setups > 0; code++ { // no object holds four pieces
		pattern := [3]int64{code % 4, code / 4 % 4, code / 16}
		if pattern[0]*lengths[0]+pattern[1]*lengths[1]+pattern[2]*lengths[2] > room {
			continue
		}
		due, most := due, most
		for run := int64(1); ; run++ {
			for i, n := range pattern {
				due[i], most[i] = due[i]-n, most[i]-n
			}
			if min(most[0], most[1], most[2]) < 0 {
				break
			}
			if rest := leastObjects(room, lengths, due, most, setups-1); rest != math.MaxInt64 {
				least = min(least, run+rest)
			}
		}
	}
	return least
}

func TestSetupTradeAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(21, 4))
	traded := 0
	for range 25 {
		job := cutting.Job{Objective: cutting.Objects, Stock: []cutting.Stock{{Length: cutting.Int(100)}}}
		var lengths, due, most [3]int64
		for i := range lengths {
			lengths[i], due[i] = 26+12*int64(i)+r.Int64N(12), 1+r.Int64N(7)
			most[i] = due[i] + r.Int64N(2)
			job.Items = append(job.Items, cutting.Item{Length: cutting.Int(lengths[i]), Demand: due[i : i+1], Extra: new(most[i] - due[i])})
		}
		plans, err := SetupTrade(t.Context(), job, Settings{Workers: 1})
		if err != nil {
			t.Fatalf("%s: %v", show(job), err)
		}
		traded += len(plans) - 1
		for n, plan := range plans {
			setups := int(*plan.Patterns)
			if _, err := cutting.Verify(job, plan); err != nil {
				t.Errorf("%s: %v", show(job), err)
			}
			if n > 0 && (plan.Objective.Cmp(plans[n-1].Objective) <= 0 || *plan.Patterns >= *plans[n-1].Patterns) {
				t.Errorf("%s: plan %d is no trade for the one before", show(job), n)
			}
			if want := leastObjects(100, lengths, due, most, setups); plan.Objective != cutting.Int(want) {
				t.Errorf("%s: %d set-ups take %s objects, where %d will do", show(job), setups, plan.Objective, want)
			}
		}
		fewest := int(*plans[len(plans)-1].Patterns)
		if plans[0].Status != cutting.Optimal || leastObjects(100, lengths, due, most, fewest-1) != math.MaxInt64 {
			t.Errorf("%s: the first plan is %s, or fewer than %d set-ups will do", show(job), plans[0].Status, fewest)
		}
	}
	if traded < 3 {
		t.Errorf("only %d plans trade anything", traded)
	}
}

func TestSetupTradeKeepsTheJobsOwnCost(t *testing.T) {
	job := readJob(t, `{"objective": "objects", "setup_cost": 0.25, "stock": [{"length": 10}], "items": [{"length": 3, "demand": 7}]}`)
	plans, err := SetupTrade(t.Context(), job, Settings{})
	if err != nil || len(plans) != 2 || plans[0].Objective.String() != "3.5" || plans[1].Objective.String() != "7.25" {
		t.Fatalf("got %+v, %v; want 3 objects in 2 set-ups, and 7 in 1", plans, err)
	}
}

func TestSetupTradeWithoutAPlan(t *testing.T) {
	job := readJob(t, `{"stock": [{"length": 10}], "items": [{"length": 11, "demand": 1}]}`)
	plans, err := SetupTrade(t.Context(), job, Settings{})
	if err != nil || len(plans) != 1 || plans[0].Status != cutting.Infeasible {
		t.Errorf("got %+v, %v", plans, err)
	}
	if _, err := SetupTrade(t.Context(), job, Settings{BestEffort: true}); !errors.Is(err, cutting.ErrInvalid) {
		t.Errorf("best effort gives %v", err)
	}
}
