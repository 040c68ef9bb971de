package report

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// openAtOnce counts from the definition.
func openAtOnce(cuts []cutting.Cut) (most int64) {
	has := func(item string) func(cutting.Cut) bool {
		return func(c cutting.Cut) bool {
			return slices.ContainsFunc(c.Pieces, func(p cutting.Piece) bool { return p.Item == item })
		}
	}
	for n := range cuts {
		var open int64
		for i := range 9 {
			item := has("I" + strconv.Itoa(i+1))
			if slices.ContainsFunc(cuts[:n+1], item) && slices.ContainsFunc(cuts[n:], item) {
				open++
			}
		}
		most = max(most, open)
	}
	return most
}

func fewestOpen(cuts []cutting.Cut, from int) int64 {
	least := openAtOnce(cuts)
	for n := from; n < len(cuts); n++ {
		cuts[from], cuts[n] = cuts[n], cuts[from]
		least = min(least, fewestOpen(cuts, from+1))
		cuts[from], cuts[n] = cuts[n], cuts[from]
	}
	return least
}

func TestCutOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 5))
	for round := range 40 {
		alike := round%2 == 1 // then cuts share set-ups, which stay together even if more orders are open
		job := cutting.Job{Overproduction: true, Stock: []cutting.Stock{{Length: dec("1000")}}}
		for i := range int64(9) {
			if alike {
				i %= 2
			}
			job.Items = append(job.Items, cutting.Item{Length: cutting.Int(100 + 10*i), Demand: []int64{0}})
		}
		var cuts []cutting.Cut
		for n := range 5 {
			c := cut(1, "S1", int64(1+n%2))
			for _, i := range random.Perm(9)[:2+random.IntN(2)] {
				c.Pieces = append(c.Pieces, cutting.Piece{Item: "I" + strconv.Itoa(i+1), Count: 1})
			}
			cuts = append(cuts, c)
		}
		r := build(t, job, Options{}, cuts...)
		listed, err := cutting.ReadPlan(strings.NewReader(render(t, r.JSON)))
		if err != nil {
			t.Fatal(err)
		}
		if open := openAtOnce(listed.Cuts); open != r.order.mostOpen || !alike && open != fewestOpen(slices.Clone(cuts), 0) {
			t.Errorf("%v has %d open, and says %d", listed.Cuts, open, r.order.mostOpen)
		}
		if render(t, r.CSV) != render(t, build(t, job, Options{}, listed.Cuts...).CSV) {
			t.Errorf("the order of %v changes once it is saved", cuts)
		}
	}
}

func TestSetUpsInEveryFormat(t *testing.T) {
	job := readJob(t, `{"unit": "mm", "setup_cost": 150, "min_run": 2, "stock": [{"length": 1000, "max_pieces": 3}],
		"items": [{"length": 400, "demand": 4}, {"length": 300, "demand": 8, "extra": 3}, {"length": 200, "demand": 4}]}`)
	r := build(t, job, Options{Noun: Rolls, Under: []int64{0, 1, 0}},
		cut(1, "S1", 2, "I2", 3), cut(1, "S1", 2, "I1", 2, "I3", 1), cut(1, "S1", 2, "I2", 1, "I3", 1))
	for _, kind := range forPeople {
		wantAll(t, seen(t, kind, formats(r)[kind]), "each set-up costs 150 mm", "at most 3 pieces", "Set-up costs", "450 mm", "3 set-ups",
			"Proven optimal with runs of at least 2 rolls this plan comes to 1650 mm in waste plus set-up costs, and no such plan",
			"Less than ordered")
	}
	wantAll(t, render(t, r.CSV), "Set-up cost,450", "Number of set-ups,3", "Most orders open,2", "Knife moves,7",
		"no plan with runs of at least 2 rolls costs less", "I2,300,9,8,-1")
	wantAll(t, render(t, r.JSON), `"setups": 450`, `"setups": 3`, `"open_orders": 2`, `{"item": "I2", "ordered": 9, "delivered": 8}`)

	r.plan.Status, r.plan.Bound, r.plan.Stopped = cutting.Feasible, dec("1400"), cutting.StopStalled
	wantAll(t, render(t, r.Text), "ended by itself. Set-ups are hard to bound")
}
