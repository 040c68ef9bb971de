// Package modeltest makes models for the engine's tests.
package modeltest

import (
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
)

// Rounds shortens a seeded loop under -short.
func Rounds(n int) int {
	if testing.Short() {
		return max(1, n/5)
	}
	return n
}

// Parse is the model of a job in JSON.
func Parse(text string) *model.Model {
	job, err := cutting.ReadJob(strings.NewReader(text))
	if err != nil {
		panic(err)
	}
	return Of(job)
}

func normalized(job cutting.Job) cutting.Job {
	job, err := job.Normalize()
	if err != nil {
		panic(err)
	}
	return job
}

// Of is the model of a valid job.
func Of(job cutting.Job) *model.Model {
	job = normalized(job)
	m, err := model.New(&job)
	if err != nil {
		panic(err)
	}
	return m
}

func quantities(r *rand.Rand, periods int, least, most int64) (q []int64) {
	for range periods {
		q = append(q, least+r.Int64N(most-least+1))
	}
	return q
}

// Medium is too large for brute force, and has any of the rules. It may have no plan.
func Medium(r *rand.Rand) *model.Model { return Of(mediumJob(r)) }

// Shop is a Medium model with any of extras, a filler, offcuts and a limit on leftovers.
func Shop(r *rand.Rand) *model.Model {
	job := mediumJob(r)
	job.Items = append(job.Items, cutting.Item{Length: cutting.Int(5 + r.Int64N(15)), Demand: []int64{0}})
	for i := range job.Items {
		if r.IntN(2) == 0 {
			job.Items[i].Extra = new(r.Int64N(6))
		}
	}
	for k, s := range job.Stock {
		job.Stock[k].Offcut = s.Supply != nil && r.IntN(4) > 0
	}
	if r.IntN(3) == 0 {
		job.Objective = cutting.NewStock
	}
	if r.IntN(4) > 0 {
		job.MaxLeftover = new(cutting.Int(3 + r.Int64N(20)))
	}
	return Of(job)
}

func mediumJob(r *rand.Rand) cutting.Job {
	periods := 1 + r.IntN(4)
	chance := func(n int) bool { return r.IntN(n) == 0 }
	job := cutting.Job{Overproduction: chance(8)}
	for range 4 + r.IntN(4) {
		item := cutting.Item{Length: cutting.Int(17 + r.Int64N(60)), Demand: quantities(r, periods, 0, 12)}
		job.Items = append(job.Items, item)
	}
	types := 1 + r.IntN(3)
	supply := int64(14)
	priced := chance(5)
	if chance(8) {
		types, supply = 14, 1
	}
	for k := range types {
		s := cutting.Stock{Length: cutting.Int(80 + r.Int64N(120))}
		if k > 0 || types > 1 && chance(2) {
			s.Supply = quantities(r, periods, supply/3, supply)
		}
		if price := cutting.Int(50 + r.Int64N(50)); priced {
			s.Cost = &price
		}
		job.Stock = append(job.Stock, s)
	}
	rates := []cutting.Decimal{{}, cutting.MustDecimal("0.01"), cutting.MustDecimal("0.1")}
	job.Alpha = rates[r.IntN(3)]
	if chance(3) {
		job.Beta = rates[r.IntN(3)]
	}
	if chance(4) {
		job.Kerf = cutting.Int(1)
	}
	if chance(5) {
		job.MaxPieces = 3 + r.IntN(2)
	}
	if chance(5) {
		job.Capacity = quantities(r, periods, 14, 24)
	}
	return job
}

// Days is a workshop's small orders over many periods, with a price on holding.
func Days(r *rand.Rand, periods, items int) cutting.Job {
	job := cutting.Job{
		Kerf:  cutting.Int(4),
		Alpha: cutting.MustDecimal("0.005"),
		Stock: []cutting.Stock{{Length: cutting.Int(6000)}, {Length: cutting.Int(4500)}},
	}
	for range items {
		item := cutting.Item{Length: cutting.Int(400 + 5*r.Int64N(400)), Demand: quantities(r, periods, -6, 5)}
		for t, due := range item.Demand {
			item.Demand[t] = max(0, due)
		}
		job.Items = append(job.Items, item)
	}
	return job
}
