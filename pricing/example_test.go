package pricing_test

import (
	"context"
	"fmt"

	"example.com/cutplan/pricing"
)

// One table prices two stock lengths.
func Example() {
	var table pricing.Table
	err := table.Fill(context.Background(), pricing.Knapsack{
		Room: 100,
		Items: []pricing.Item{
			{Size: 45, Value: 50, Limit: 2},
			{Size: 36, Value: 41, Limit: 2},
			{Size: 14, Value: 12, Limit: 1},
		},
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, room := range []int64{100, 80} {
		table.Diverse(room, 0, 1, 1, func(p pricing.Pattern, value int64) {
			fmt.Printf("%d: %+v is worth %d\n", room, p, value)
		})
	}
	// Output:
	// 100: [{Item:0 Count:1} {Item:1 Count:1} {Item:2 Count:1}] is worth 103
	// 80: [{Item:1 Count:2}] is worth 82
}
