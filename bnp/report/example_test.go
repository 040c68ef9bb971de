package report_test

import (
	"context"
	"log"
	"os"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/report"
)

func ExampleWrite() {
	job := cutting.Job{
		Name:  "Gate",
		Unit:  "mm",
		Stock: []cutting.Stock{{Length: cutting.Int(6000)}},
		Items: []cutting.Item{{Name: "Rail", Length: cutting.Int(2400), Demand: []int64{2}}},
	}
	result, err := bnp.Solve(context.Background(), job, bnp.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	// With report.HTML, this is a page to print and cut from.
	err = report.Write(os.Stdout, report.Text, job, result.Plan, report.Options{MinOffcut: cutting.Int(500)})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// Gate: least waste, lengths in mm, offcuts kept from 500 mm
	//
	// Buy 1 bar.
	//
	// To buy
	//   Bars   Length
	//      1  6000 mm
	//
	// How to cut: 1 bar in 1 set-up
	//   [1] 1 × 6000 mm bar, offcut 1200 mm, keep
	//         2 × Rail (2400 mm)
	//
	// New offcuts to keep
	//    Length  Quantity  From patterns
	//   1200 mm         1  1
	//
	// Totals
	//   Bars cut                         1
	//   Set-ups                          1
	//   Most orders open at once         1
	//   Pieces ordered                   2
	//   Yield                          80%
	//   Stock length               6000 mm
	//   In pieces                  4800 mm
	//   Waste                      1200 mm
	//   Waste in reusable offcuts  1200 mm
	//   Waste in scrap                0 mm
	//
	// Objective: waste
	//   Objective    1200 mm
	//   Lower bound  1200 mm
	//   Gap             0 mm
	//
	// Proven optimal: this plan wastes 1200 mm, and no plan wastes less.
}
