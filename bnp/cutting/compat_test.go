package cutting_test

import (
	"encoding/json"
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
		HeldSize:      dec("641"),
	})
	wantEqual(t, must(readPlan(fixture("infeasible-plan.json"))), cutting.Plan{
		Status: cutting.Infeasible, Mode: cutting.LotForLot, Reason: "the stock runs out in period 2",
	})
}

// The files in testdata/format2 use every field that the second release added, and never change either.
func TestFormat2Bars(t *testing.T) {
	wantStored(t, "bars", cutting.Job{
		Stock: []cutting.Stock{
			{Name: "new", Length: dec("1000")},
			{Name: "rack", Length: dec("700"), Supply: []int64{1}, Offcut: true},
		},
		Items: []cutting.Item{
			{Name: "rail", Length: dec("400"), Demand: []int64{3}, Extra: new(int64(0))},
			{Name: "block", Length: dec("150"), Demand: []int64{0}, Extra: new(int64(2))},
		},
		Objective: cutting.NewStock, Kerf: dec("5"), MaxLeftover: new(dec("190")),
	}, cutting.Plan{
		Status: cutting.Optimal, Objective: dec("1000"), Bound: dec("1000"), Patterns: new(int64(2)), PatternsBound: new(int64(2)),
		Cuts: []cutting.Cut{
			{Period: 1, Stock: "new", Count: 1, Pieces: []cutting.Piece{{Item: "rail", Count: 2}}}, // leaves just 190
			{Period: 1, Stock: "rack", Count: 1, Pieces: []cutting.Piece{{Item: "rail", Count: 1}, {Item: "block", Count: 1}}},
		},
	}, cutting.Costs{
		Objective: dec("1000"),
		Cutting:   dec("1000"),
		Waste:     dec("350"), // 1000 + 700 − 3 × 400 − 150
		Objects:   2,
		HeldSize:  dec("150"),
	})
}

func TestFormat2Sheets(t *testing.T) {
	wantStored(t, "sheets", cutting.Job{
		Stock: []cutting.Stock{
			{Name: "ply", Length: dec("1200"), Width: dec("800")},
			{Name: "rack", Length: dec("700"), Width: dec("320"), Supply: []int64{1}, Offcut: true},
		},
		Items: []cutting.Item{
			{Name: "door", Length: dec("600"), Width: dec("350.5"), Demand: []int64{2}},
			{Name: "shelf", Length: dec("380"), Width: dec("300"), Rotate: true, Demand: []int64{1, 2}},
		},
		Alpha: dec("0.0001"), Kerf: dec("4"), Trim: dec("5"), FirstCut: cutting.EitherWay,
	}, cutting.Plan{
		Status: cutting.Feasible, Objective: dec("421411.4"), Bound: dec("197400"), Patterns: new(int64(2)), PatternsBound: new(int64(1)),
		Stopped: cutting.StopTime, Warnings: []string{"the doors were taken to have a grain"},
		Cuts: []cutting.Cut{
			{
				Period: 1, Stock: "ply", Count: 1, Pieces: []cutting.Piece{{Item: "door", Count: 2}, {Item: "shelf", Count: 2}},
				FirstCut: cutting.AlongWidth,
				Strips: []cutting.Strip{
					{Width: dec("600"), Count: 1, Pieces: []cutting.Panel{{Item: "door", Count: 2}}},
					{Width: dec("300"), Count: 1, Pieces: []cutting.Panel{{Item: "shelf", Count: 2, Rotated: true}}},
				},
			},
			{
				Period: 2, Stock: "rack", Count: 1, Pieces: []cutting.Piece{{Item: "shelf", Count: 1}},
				FirstCut: cutting.AlongLength,
				Strips:   []cutting.Strip{{Width: dec("300"), Count: 1, Pieces: []cutting.Panel{{Item: "shelf", Count: 1}}}},
			},
		},
	}, cutting.Costs{
		Objective:   dec("421411.4"),
		Cutting:     dec("421400"),
		Waste:       dec("421400"), // 1200 × 800 + 700 × 320 − 2 × 600 × 350.5 − 3 × 380 × 300
		ItemHolding: dec("11.4"),   // 0.0001 × 380 × 300
		Objects:     2,
		HeldSize:    dec("114000"),
	})
}

func TestFormat2Stopped(t *testing.T) {
	wantEqual(t, must(readPlan(fixture2("stopped-plan.json"))), cutting.Plan{
		Status: cutting.Unknown, Bound: dec("29"), Stopped: cutting.StopTime, Warnings: []string{`column "Size" was taken for the length`},
	})
}

// wantStored requires a job and its plan in testdata/format2 to read whole, to be
// written whole again, and to verify.
func wantStored(t *testing.T, name string, job cutting.Job, plan cutting.Plan, costs cutting.Costs) {
	t.Helper()
	wantEqual(t, must(readJob(fixture2(name+"-job.json"))), job)
	wantEqual(t, must(readPlan(fixture2(name+"-plan.json"))), plan)
	wantJobRoundTrip(t, job)
	wantEqual(t, must(readPlan(string(must(json.Marshal(plan))))), plan)
	wantEqual(t, must(cutting.Verify(job, plan)), costs)
}
