package proof_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/proof"
)

func ExampleCheck() {
	job, err := cutting.ReadJob(strings.NewReader(
		`{"stock": [{"length": 10, "cost": 6}, {"length": 6, "cost": 5}], "items": [{"length": 5, "demand": 3}]}`))
	if err != nil {
		log.Fatal(err)
	}
	plan := cutting.Plan{Status: cutting.Optimal, Objective: cutting.Int(11), Bound: cutting.Int(11), Cuts: []cutting.Cut{
		{Period: 1, Stock: "S1", Count: 1, Pieces: []cutting.Piece{{Item: "I1", Count: 2}}},
		{Period: 1, Stock: "S2", Count: 1, Pieces: []cutting.Piece{{Item: "I1", Count: 1}}},
	}}
	const text = `cutplan-proof 1
root 1 1
split 2 t1 >= 2
bound 1 5 -10 -5
drop 1
drop 2
end
`
	shown, err := proof.Check(context.Background(), job, plan, strings.NewReader(text), proof.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("no plan costs less than", shown.Bound)

	// A long bar holds two pieces, so it cannot be debited less than they are credited.
	wrong := strings.Replace(text, "-10", "-9", 1)
	_, err = proof.Check(context.Background(), job, plan, strings.NewReader(wrong), proof.Settings{})
	fmt.Println(err)
	// Output:
	// no plan costs less than 11
	// line 4, rule "bound": a pattern has a positive value: stock 0 in period 0, with 2 of item 0
}
