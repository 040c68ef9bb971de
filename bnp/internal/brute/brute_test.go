package brute_test

import (
	"math/rand/v2"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
)

func TestOptimaWorkedByHand(t *testing.T) {
	const bars = `"stock":[{"length":10}],`
	const sheets = `"objective":"objects","stock":[{"length":10,"width":6}],`
	for text, want := range map[string]float64{ // −1 for no plan
		bars + `"items":[{"length":5,"demand":2}]`:                                     0,
		bars + `"items":[{"length":5,"demand":2}],"kerf":1`:                            10,
		bars + `"items":[{"length":3,"demand":3}],"max_pieces":2`:                      11,
		bars + `"items":[{"length":3,"demand":2}],"max_leftover":3`:                    -1,
		bars + `"items":[{"length":3,"demand":2,"extra":1}]`:                           1,
		bars + `"items":[{"length":5,"demand":[1,1]}],"alpha":0.5`:                     2.5,
		bars + `"items":[{"length":6,"demand":[2,0]}],"capacity":1`:                    -1,
		bars + `"items":[{"length":5,"demand":3}],"setup_cost":2`:                      9,
		bars + `"items":[{"length":5,"demand":3}],"setup_cost":11`:                     26,
		bars + `"items":[{"length":5,"demand":3}],"min_run":2`:                         15,
		bars + `"items":[{"length":5,"demand":1,"extra":3}],"min_run":2`:               0,
		bars + `"items":[{"length":5,"demand":1}],"min_run":2`:                         -1,
		bars + `"items":[{"length":5,"demand":1},{"length":5,"demand":3}],"min_run":2`: 0,
		sheets + `"items":[{"length":6,"width":5,"demand":2}]`:                         2,
		sheets + `"items":[{"length":6,"width":5,"demand":2,"rotate":true}]`:           1,
	} {
		job, err := cutting.ReadJob(strings.NewReader("{" + text + "}"))
		if err != nil {
			t.Fatal(err)
		}
		if got, feasible := brute.Optimum(job); feasible != (want >= 0) || feasible && got != want {
			t.Errorf("%s: got %v (feasible: %v), want %v", text, got, feasible, want)
		}
	}
}

func TestEachOptimumPassesTheVerifier(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	plans := 0
	for range 100 {
		job := brute.WithShopRules(r, brute.QuickJob(r))
		optimum, feasible := brute.Optimum(job)
		if !feasible {
			continue
		}
		value := cutting.MustDecimal(strconv.FormatFloat(optimum, 'f', -1, 64))
		before := plans
		brute.EachOptimum(job, func(cuts []cutting.Cut) {
			plans++
			plan := cutting.Plan{Status: cutting.Optimal, Objective: value, Bound: value, Cuts: merged(cuts)}
			if _, err := cutting.Verify(job, plan); err != nil {
				t.Fatalf("%+v: %v", job, err)
			}
		})
		if plans == before {
			t.Fatalf("%+v: no plan reaches %v", job, optimum)
		}
	}
	if plans < 50 {
		t.Errorf("only %d plans", plans)
	}
}

// merged adds up equal cuts, which EachOptimum lists side by side.
func merged(cuts []cutting.Cut) (out []cutting.Cut) {
	for n, c := range cuts {
		if n > 0 && reflect.DeepEqual(c, cuts[n-1]) {
			out[len(out)-1].Count++
		} else {
			out = append(out, c)
		}
	}
	return out
}
