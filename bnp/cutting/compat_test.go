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
	wantStored(t, "format2/bars", cutting.Job{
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
	wantStored(t, "format2/sheets", cutting.Job{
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

// The files in testdata/format3 use every field that the third release added, and never change either.
func TestFormat3Weeks(t *testing.T) {
	type uses = map[string]cutting.Decimal
	wantStored(t, "format3/weeks", cutting.Job{
		Stock: []cutting.Stock{
			{Name: "rack", Length: dec("4000"), Supply: []int64{1}, Trim: new(dec("0")), Uses: uses{"saw": dec("4.5")}},
			{Name: "new", Length: dec("6000"), AvailableFrom: 2, Uses: uses{"saw": dec("4"), "crane": dec("1")}},
		},
		Items: []cutting.Item{
			{Name: "post", Length: dec("2000"), Demand: []int64{5, 0}, Uses: uses{"saw": dec("2")}},
			{
				Name: "rail", Length: dec("900"), Demand: []int64{2, 4}, InStore: 3,
				HoldingCost: []cutting.Decimal{dec("0.25")}, LateCost: new(dec("0")), UnmetCost: new(dec("12.5")),
			},
		},
		Trim: dec("10"), LateCost: new(dec("5")), UnmetCost: new(dec("70")),
		Resources: []cutting.Resource{
			{Name: "saw", Capacity: []cutting.Decimal{dec("8.5"), dec("10")}},
			{Name: "crane", Capacity: []cutting.Decimal{dec("1")}},
		},
	}, cutting.Plan{
		Status: cutting.Feasible, Objective: dec("292.75"), Bound: dec("200"), Stopped: cutting.StopTime,
		Unmet: []cutting.Unmet{{Period: 1, Item: "post", Count: 1}, {Period: 2, Item: "rail", Count: 1}},
		Cuts: []cutting.Cut{
			{Period: 1, Stock: "rack", Count: 1, Pieces: []cutting.Piece{{Item: "post", Count: 2}}},
			{Period: 2, Stock: "new", Count: 1, Pieces: []cutting.Piece{{Item: "post", Count: 2}, {Item: "rail", Count: 2}}},
		},
	}, cutting.Costs{
		Objective:   dec("292.75"),
		Cutting:     dec("200"),
		Waste:       dec("200"),  // 6000 − 2 × 2000 − 2 × 900
		ItemHolding: dec("0.25"), // one rail, once
		Objects:     2,
		Lateness:    dec("10"),   // two posts, once
		GivingUp:    dec("82.5"), // a post and a rail
		UnmetSize:   dec("2900"),
		OwedSize:    dec("4000"),
		HeldSize:    dec("900"),
	})
}

func TestFormat3BestEffort(t *testing.T) {
	wantStored(t, "format3/best-effort", cutting.Job{
		Stock: []cutting.Stock{{Name: "ply", Length: dec("1200"), Width: dec("600"), Supply: []int64{0, 1}, Trim: new(dec("0"))}},
		Items: []cutting.Item{{Name: "door", Length: dec("600"), Width: dec("500"), Demand: []int64{3, 0}}},
		Trim:  dec("50"),
	}, cutting.Plan{
		Status: cutting.Feasible, Mode: cutting.BestEffort, Objective: dec("120000"), Bound: dec("120000"),
		Stopped: cutting.StopTime, Reason: "two more sheets in period 1",
		Unmet: []cutting.Unmet{{Period: 1, Item: "door", Count: 1}},
		Cuts: []cutting.Cut{{
			Period: 2, Stock: "ply", Count: 1, Pieces: []cutting.Piece{{Item: "door", Count: 2}},
			FirstCut: cutting.AlongLength,
			Strips:   []cutting.Strip{{Width: dec("500"), Count: 1, Pieces: []cutting.Panel{{Item: "door", Count: 2}}}},
		}},
	}, cutting.Costs{
		Objective: dec("120000"),
		Cutting:   dec("120000"),
		Waste:     dec("120000"), // 1200 × 600 − 2 × 600 × 500
		Objects:   1,
		UnmetSize: dec("300000"),
		OwedSize:  dec("600000"),
	})
}

func TestFormat3Stages(t *testing.T) {
	type strips = []cutting.Strip
	blocks := strips{{Width: dec("200"), Count: 1, Pieces: []cutting.Panel{{Item: "block", Count: 3, Rotated: true}}}}
	fronts := strips{{Width: dec("400"), Count: 1, Pieces: []cutting.Panel{{Item: "front", Count: 2}}, Strips: blocks}}
	wantStored(t, "format3/stages", cutting.Job{
		Stock: []cutting.Stock{{Name: "ply", Length: dec("1000"), Width: dec("600")}},
		Items: []cutting.Item{
			{Name: "top", Length: dec("500"), Width: dec("580"), Demand: []int64{1}},
			{Name: "front", Length: dec("400"), Width: dec("150"), Demand: []int64{2}},
			{Name: "block", Length: dec("200"), Width: dec("100"), Rotate: true, Demand: []int64{3}},
		},
		Kerf: dec("4"), Trim: dec("10"), Stages: cutting.AnyStages,
	}, cutting.Plan{
		Status: cutting.Feasible, Stages: 4, Objective: dec("130000"), Stopped: cutting.StopStalled,
		Cuts: []cutting.Cut{{
			Period: 1, Stock: "ply", Count: 1,
			Pieces:   []cutting.Piece{{Item: "top", Count: 1}, {Item: "front", Count: 2}, {Item: "block", Count: 3}},
			FirstCut: cutting.AlongLength,
			Strips:   strips{{Width: dec("580"), Count: 1, Pieces: []cutting.Panel{{Item: "top", Count: 1}}, Strips: fronts}},
		}},
	}, cutting.Costs{
		Objective: dec("130000"),
		Cutting:   dec("130000"),
		Waste:     dec("130000"), // 1000 × 600 − 500 × 580 − 2 × 400 × 150 − 3 × 200 × 100
		Objects:   1,
	})
}

func TestFormat3Setups(t *testing.T) {
	wantStored(t, "format3/setups", cutting.Job{
		Stock: []cutting.Stock{{Name: "wide", Length: dec("1000"), MaxPieces: 3}, {Name: "narrow", Length: dec("650")}},
		Items: []cutting.Item{
			{Name: "A", Length: dec("300"), Demand: []int64{3, 6}},
			{Name: "B", Length: dec("300"), Demand: []int64{7, 0}},
		},
		MaxPieces: 2, SetupCost: dec("12.5"), MinRun: 2,
	}, cutting.Plan{
		Status: cutting.Feasible, Objective: dec("537.5"), Stopped: cutting.StopStalled,
		Cuts: []cutting.Cut{
			{Period: 1, Stock: "wide", Count: 1, Pieces: []cutting.Piece{{Item: "A", Count: 3}}},
			{Period: 1, Stock: "narrow", Count: 2, Pieces: []cutting.Piece{{Item: "B", Count: 2}}},
			{Period: 1, Stock: "wide", Count: 1, Pieces: []cutting.Piece{{Item: "B", Count: 3}}}, // the set-up of the first cut
			{Period: 2, Stock: "wide", Count: 2, Pieces: []cutting.Piece{{Item: "A", Count: 3}}},
		},
	}, cutting.Costs{Objective: dec("537.5"), Cutting: dec("500"), Waste: dec("500"), Objects: 6, SetUps: dec("37.5")})
}

// wantStored requires a job and its plan in testdata to read whole, to be
// written whole again, and to verify.
func wantStored(t *testing.T, name string, job cutting.Job, plan cutting.Plan, costs cutting.Costs) {
	t.Helper()
	wantEqual(t, must(readJob(stored(name+"-job.json"))), job)
	wantEqual(t, must(readPlan(stored(name+"-plan.json"))), plan)
	wantJobRoundTrip(t, job)
	wantEqual(t, must(readPlan(string(must(json.Marshal(plan))))), plan)
	wantEqual(t, must(cutting.Verify(job, plan)), costs)
}
