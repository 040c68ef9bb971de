package bnp

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	"example.com/cutplan/bnp/internal/modeltest"
)

func mustPrice(t *testing.T, job cutting.Job) Relaxation {
	t.Helper()
	r, err := Relax(t.Context(), job, RelaxSettings{Prices: true})
	if err != nil || (r.Prices != nil) != (r.Status == cutting.Optimal) {
		t.Fatalf("%s: %+v, %v", show(job), r, err)
	}
	return r
}

// Two pieces take a bar. The cheap bars run out, and none of the third kind has arrived.
func TestPricesByHand(t *testing.T) {
	job := readJob(t, `{"stock":[{"length":10,"cost":6,"supply":[2,0]},{"length":10,"cost":10},{"length":10,"cost":3,"supply":[0,0]}],
		"items":[{"length":5,"demand":[8,0],"holding_cost":1},{"length":4,"demand":[0,0]}]}`)
	got := mustPrice(t, job).Prices
	near := func(a, b []float64) bool {
		return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Abs(x-y) < 1e-6 })
	}
	if !near(got.Items[0], []float64{5, 5}) || got.Items[1] != nil ||
		!near(got.Stock[0], []float64{4, 0}) || !near(got.Stock[1], []float64{0, 0}) || !near(got.Stock[2], []float64{7, 0}) {
		t.Errorf("got %+v", got)
	}
}

// The relaxation is convex in the quantities, so a price lies between the changes for one
// fewer and for one more. They are large, so that they limit no pattern.
func TestPricesLieBetweenTheDifferences(t *testing.T) {
	checked := 0
	for seed := range uint64(rounds(150)) {
		r := rand.New(rand.NewPCG(seed, 7))
		job := modeltest.SheetJob(r)
		if seed%2 == 0 {
			job, _ = paperJob(seed, 3, 2, 4, 10).Normalize()
			job.Stock[0].HoldingCost[0], job.Items[0].HoldingCost[1] = cutting.Int(2), cutting.Int(3)
		}
		if seed%3 == 0 {
			job = brute.WithWeeklyRules(r, job)
			for i := range job.Items {
				job.Items[i].InStore *= 130
			}
			for _, resource := range job.Resources {
				for n, capacity := range resource.Capacity {
					resource.Capacity[n] = cutting.Int(int64(400 * (1 + capacity.Float64())))
				}
			}
		}
		job.Overproduction = false
		for _, quantities := range append(quantitiesOf(job), job.Capacity) {
			for n := range quantities {
				quantities[n] = 100 * (1 + quantities[n])
			}
		}
		base := mustPrice(t, job)
		if base.Status != cutting.Optimal {
			continue
		}
		for row, quantities := range quantitiesOf(job) {
			if quantities == nil || row < len(job.Items) && base.Prices.Items[row] == nil {
				continue
			}
			period := r.IntN(len(quantities))
			price := slices.Concat(base.Prices.Items, base.Prices.Stock)[row][period]
			if row >= len(job.Items) {
				price = -price
			}
			for _, change := range []int64{1, -1} {
				quantities[period] += change
				other, _ := Relax(t.Context(), job, RelaxSettings{})
				quantities[period] -= change
				if other.Status == cutting.Optimal && other.Objective-base.Objective < float64(change)*price-1e-4 {
					t.Fatalf("%s: row %d, period %d: a price of %v, but %+d changes %v", show(job), row, period, price, change, other.Objective-base.Objective)
				}
				checked++
			}
		}
	}
	if checked < rounds(750) {
		t.Errorf("only %d prices", checked)
	}
}

// quantitiesOf is the demands and then the supplies.
func quantitiesOf(job cutting.Job) (lists [][]int64) {
	for _, item := range job.Items {
		lists = append(lists, item.Demand)
	}
	for _, s := range job.Stock {
		lists = append(lists, s.Supply)
	}
	return lists
}

func TestLotForLotHasNoPrices(t *testing.T) {
	if _, err := Relax(t.Context(), hardJob(), RelaxSettings{LotForLot: true, Prices: true}); !errors.Is(err, cutting.ErrInvalid) {
		t.Errorf("got %v", err)
	}
}
