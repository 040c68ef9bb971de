package mps_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"example.com/cutplan/lp"
	"example.com/cutplan/lp/mps"
)

func ExampleRead() {
	problem, err := mps.Read(strings.NewReader(`NAME bakery
OBJSENSE MAX
ROWS
 N profit
 L flour
COLUMNS
 bread profit 3 flour 2
 cake profit 5 flour 1
RHS
 stock flour 10
BOUNDS
 UP limits cake 4
ENDATA`))
	if err != nil {
		log.Fatal(err)
	}
	solver := problem.Solver()
	status, err := solver.Solve(context.Background(), lp.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(status, problem.Objective(solver), solver.Values())
	// Output: optimal 29 [3 4]
}
