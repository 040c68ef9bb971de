package gen_test

import (
	"fmt"
	"log"

	"example.com/cutplan/bench/gen"
)

func ExampleJob() {
	job, err := gen.Job(gen.Params{Periods: 2, StockTypes: 2, Items: 3}, 1)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range job.Stock {
		fmt.Println("stock", s.Length, s.Supply)
	}
	for _, item := range job.Items {
		fmt.Println("item", item.Length, item.Demand)
	}
	// Output:
	// stock 736 [22 18]
	// stock 637 [17 26]
	// item 259 [36 33]
	// item 181 [47 48]
	// item 84 [35 15]
}
