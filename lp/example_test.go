package lp_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"example.com/cutplan/lp"
)

func Example() {
	// Maximise 3x + 5y with x ≤ 4, y ≤ 6 and 3x + 2y ≤ 18.
	s := lp.New()
	x, y := s.AddColumn(-3, 0, 4, nil), s.AddColumn(-5, 0, 6, nil)
	s.AddRow(math.Inf(-1), 18, []lp.Entry{{Index: x, Value: 3}, {Index: y, Value: 2}})
	status, err := s.Solve(context.Background(), lp.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v %.0f at %.0f\n", status, -s.Objective(), s.Values())
	// Output: optimal 36 at [2 6]
}

// Five exams need an hour each, and neighbours on a ring share students. If exams
// may be split, how short can the timetable be? A column is a set of exams that
// can run together, and the duals say which set to add next.
func Example_columnGeneration() {
	const exams = 5
	s := lp.New()
	for range exams {
		row := s.AddRow(1, math.Inf(1), nil)
		s.AddColumn(1, 0, math.Inf(1), []lp.Entry{{Index: row, Value: 1}})
	}
	for {
		if status, err := s.Solve(context.Background(), lp.Settings{}); status != lp.Optimal {
			log.Fatal(status, err)
		}
		set, worth := bestSet(s.Duals())
		if worth <= 1+1e-9 { // no set is worth more than its hour
			break
		}
		s.AddColumn(1, 0, math.Inf(1), set)
	}
	fmt.Printf("%.1f hours\n", s.Objective())
	// Output: 2.5 hours
}

// bestSet returns the set with no two neighbours whose prices sum highest.
func bestSet(prices []float64) (best []lp.Entry, most float64) {
	n := len(prices)
	for set := range 1 << n {
		if set&(set>>1|set<<(n-1)) != 0 {
			continue
		}
		var entries []lp.Entry
		worth := 0.0
		for i, price := range prices {
			if set>>i&1 == 1 {
				entries, worth = append(entries, lp.Entry{Index: i, Value: 1}), worth+price
			}
		}
		if worth > most {
			best, most = entries, worth
		}
	}
	return best, most
}
