package cutting_test

import (
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// The files in testdata/format1 use every field of the first format. Every
// release must read them to these values: add files, but never edit these.
func TestFormat1(t *testing.T) {
	job := must(readJob(fixture("job.json")))
	wantEqual(t, job, cutting.Job{
		Name: "every field", Unit: "mm", PeriodLabels: []string{"week 12", "week 13"},
		Stock: []cutting.Stock{
			{
				Name: "long", Label: "Oak 1000", Length: dec("1000"), Supply: []int64{3, 1}, Cost: new(dec("12.5")),
				HoldingCost: []cutting.Decimal{dec("0.25"), dec("0.5")}, Material: "oak",
			},
			{Length: dec("600.5"), Supply: []int64{2}, Cost: new(dec("7")), Material: "oak"},
			{Length: dec("800"), Cost: new(dec("4")), Material: "pine"},
		},
		Items: []cutting.Item{
			{
				Name: "rail", Label: "Rail, front", Length: dec("320.5"), Demand: []int64{2, 3},
				HoldingCost: []cutting.Decimal{dec("0.1")}, Material: "oak",
			},
			{Length: dec("250"), Demand: []int64{2}, Material: "pine"},
		},
		Alpha: dec("0.001"), Beta: dec("0.0002"), Objective: cutting.Cost, Overproduction: true,
		Kerf: dec("3.2"), Trim: dec("5"), MaxPieces: 3, Capacity: []int64{2, 1},
	})
	wantJobRoundTrip(t, job)

	wantEqual(t, must(cutting.Verify(job, must(readPlan(fixture("plan.json"))))), cutting.Costs{
		Objective:     dec("31.1804"),
		Cutting:       dec("29"),     // 2 × 12.5 + 4
		Waste:         dec("377"),    // 2 × (1000 − 3 × 320.5) + 800 − 2 × 250
		ItemHolding:   dec("0.2"),    // one rail, twice
		ObjectHolding: dec("1.9804"), // 2 × 0.25 + 2 × 0.5 + 4 × 0.0002 × 600.5
		Objects:       3,
	})
	wantEqual(t, must(readPlan(fixture("infeasible-plan.json"))), cutting.Plan{
		Status: cutting.Infeasible, Mode: cutting.LotForLot, Reason: "the stock runs out in period 2",
	})
	wantEqual(t, must(readPlan(fixture("stopped-plan.json"))), cutting.Plan{
		Status: cutting.Unknown, Bound: dec("29"), Stopped: cutting.StopTime, Warnings: []string{`column "Size" was taken for the length`},
	})
}
