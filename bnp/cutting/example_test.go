package cutting_test

import (
	"errors"
	"fmt"
	"strings"

	"example.com/cutplan/bnp/cutting"
)

func Example() {
	job := cutting.Job{
		Stock: []cutting.Stock{{Name: "bar", Length: cutting.Int(6000)}},
		Items: []cutting.Item{{Name: "rail", Length: cutting.MustDecimal("1990.5"), Demand: []int64{6}}},
		Kerf:  cutting.MustDecimal("3.2"),
	}
	for _, rails := range []int64{3, 6} {
		cuts := []cutting.Cut{{Period: 1, Stock: "bar", Count: 6 / rails, Pieces: []cutting.Piece{{Item: "rail", Count: rails}}}}
		if costs, err := cutting.Evaluate(job, cuts); err != nil {
			fmt.Println(err)
		} else {
			fmt.Println(costs.Objects, "bars, waste", costs.Waste)
		}
	}
	// Output:
	// 2 bars, waste 57
	// wrong plan: cut 1: the pieces do not fit: with kerf and trim they need 11959, but "bar" is 6000 long
}

func ExampleReadJob() {
	_, err := cutting.ReadJob(strings.NewReader(`{
		"stock": [{"length": 6000}],
		"items": [{"length": 0, "demand": 4}]
	}`))
	var bad *cutting.InputError
	if errors.As(err, &bad) {
		fmt.Println(bad.Line, bad.Field, bad.Msg)
	}
	// Output: 3 items[0].length must be positive, not 0
}
