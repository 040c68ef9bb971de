package bnp_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"time"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/proof"
)

func Example() {
	job := cutting.Job{
		Stock: []cutting.Stock{{Name: "bar", Length: cutting.Int(6000)}},
		Items: []cutting.Item{
			{Name: "rail", Length: cutting.MustDecimal("2380.5"), Demand: []int64{4}},
			{Name: "post", Length: cutting.MustDecimal("1225.25"), Demand: []int64{2}},
		},
		Kerf: cutting.Int(3),
	}
	result, err := bnp.Solve(context.Background(), job, bnp.Settings{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(result.Plan.Status, "with waste", result.Plan.Objective)
	for _, cut := range result.Plan.Cuts {
		fmt.Println(cut.Count, "×", cut.Stock, cut.Pieces)
	}
	// Output:
	// optimal with waste 27.5
	// 2 × bar [{rail 2} {post 1}]
}

// Cutting next week's short piece this week saves a whole roll.
func ExampleLotForLot() {
	job := cutting.Job{
		Stock: []cutting.Stock{{Length: cutting.Int(100)}},
		Items: []cutting.Item{
			{Length: cutting.Int(60), Demand: []int64{1, 0}},
			{Length: cutting.Int(40), Demand: []int64{0, 1}},
		},
		Alpha: cutting.MustDecimal("0.1"),
	}
	settings := bnp.Settings{TimeLimit: time.Minute}
	apart, err := bnp.LotForLot(context.Background(), job, settings)
	if err != nil {
		fmt.Println(err)
		return
	}
	settings.Start = &apart.Plan
	ahead, err := bnp.Solve(context.Background(), job, settings)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(apart.Plan.Objective, ahead.Plan.Objective)
	// Output: 100 4
}

func ExampleSolve_proof() {
	job := cutting.Job{
		Stock:     []cutting.Stock{{Length: cutting.Int(100)}},
		Items:     []cutting.Item{{Length: cutting.Int(45), Demand: []int64{7}}, {Length: cutting.Int(36), Demand: []int64{6}}},
		Objective: cutting.Objects,
	}
	var written bytes.Buffer // or a file
	result, err := bnp.Solve(context.Background(), job, bnp.Settings{Proof: &written})
	if err != nil {
		log.Fatal(err)
	}
	shown, err := proof.Check(context.Background(), job, result.Plan, &written, proof.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("the plan cuts", result.Plan.Objective, "bars, and none cuts fewer than", shown.Bound)
	// Output: the plan cuts 7 bars, and none cuts fewer than 7
}

// Two bars are needed either way. They can be cut alike, or so that one long piece is left.
func ExamplePreference() {
	job := cutting.Job{
		Stock: []cutting.Stock{{Length: cutting.Int(100)}},
		Items: []cutting.Item{
			{Name: "rail", Length: cutting.Int(30), Demand: []int64{4}},
			{Name: "post", Length: cutting.Int(20), Demand: []int64{2}},
		},
	}
	for _, wish := range []bnp.Preference{bnp.FewestPatterns, bnp.LongestLeftover} {
		result, err := bnp.Solve(context.Background(), job, bnp.Settings{Prefer: wish})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Print("waste ", result.Plan.Objective, ":")
		for _, cut := range result.Plan.Cuts {
			fmt.Print(" ", cut.Count, " × ", cut.Pieces)
		}
		fmt.Println()
	}
	// Output:
	// waste 40: 2 × [{rail 2} {post 1}]
	// waste 40: 1 × [{rail 2}] 1 × [{rail 2} {post 2}]
}
