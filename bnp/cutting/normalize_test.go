package cutting_test

import (
	"encoding/json"
	"math"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

func TestNormalizeFillsEveryDefault(t *testing.T) {
	job := must(readJob(`{"stock": [{"length": 10, "supply": 4}, {"length": 8, "holding_cost": 3}],
		"items": [{"length": 2.5, "demand": 1}, {"name": "I3", "length": 3, "demand": [0, 2], "holding_cost": 7}],
		"alpha": 0.1, "beta": 0.2, "capacity": 5}`))
	normal := must(job.Normalize())
	wantEqual(t, string(must(json.Marshal(normal))), `{"stock":[{"name":"S1","length":10,"supply":[4,0],"holding_cost":[2,2]},`+
		`{"name":"S2","length":8,"holding_cost":[0,0]}],"items":[{"name":"I1","length":2.5,"demand":[1,0],"holding_cost":[0.25,0.25]},`+
		`{"name":"I3","length":3,"demand":[0,2],"holding_cost":[7,7]}],"alpha":0.1,"beta":0.2,"objective":"waste","capacity":[5,5]}`)
	wantEqual(t, must(normal.Normalize()), normal)
}

func TestPricesMakeCostTheDefaultObjective(t *testing.T) {
	job := must(readJob(`{"stock": [{"length": 9, "cost": 0}], "items": [{"length": 4, "demand": 1}]}`))
	wantEqual(t, must(job.Normalize()).Objective, cutting.Cost)
}

func TestAnyPerPeriodListSetsThePeriods(t *testing.T) {
	job := must(readJob(`{"stock": [{"length": 9}], "items": [{"length": 4, "demand": 1}], "capacity": [1, 2, 3]}`))
	wantEqual(t, job.Periods(), 3)
}

func TestNormalizeSharesNoMemory(t *testing.T) {
	job := must(readJob(fixture("job.json")))
	normal := must(job.Normalize())
	clear(normal.Capacity)
	clear(normal.PeriodLabels)
	for _, s := range normal.Stock {
		clear(s.Supply)
		clear(s.HoldingCost)
		*s.Cost = cutting.Decimal{}
	}
	for _, it := range normal.Items {
		clear(it.Demand)
		clear(it.HoldingCost)
	}
	wantEqual(t, job, must(readJob(fixture("job.json"))))
}

func TestValidateRefusesWhatOnlyGoCanBuild(t *testing.T) {
	for want, spoil := range map[string]func(*cutting.Job){
		"items: must have at least one row":                        func(j *cutting.Job) { j.Items = nil },
		"items[1].demand: is missing":                              func(j *cutting.Job) { j.Items[1].Demand = nil },
		"stock[1].supply: is an empty list":                        func(j *cutting.Job) { j.Stock[1].Supply = []int64{} },
		"stock[0].supply: has 2 values, but the job has 3 periods": func(j *cutting.Job) { j.Capacity = []int64{1, 1, 1} },
		"max_pieces: must be at least 1":                           func(j *cutting.Job) { j.MaxPieces = -1 },
		`items[0].label: "\xff" is not valid UTF-8`:                func(j *cutting.Job) { j.Items[0].Label = "\xff" },
		"kerf: 1e-2147483647 is past the limit of 18 decimal":      func(j *cutting.Job) { j.Kerf = cutting.NewDecimal(1, math.MaxInt32) },
		"trim: 1000000000000000000e982 is past the limit of":       func(j *cutting.Job) { j.Trim = cutting.NewDecimal(1, -1000) },
		"stock[0].length: its holding cost is beta × length, and 5e-19": func(j *cutting.Job) {
			j.Beta, j.Stock[0].Length = dec("1e-18"), dec("0.5")
		},
	} {
		job := must(readJob(plainJob))
		spoil(&job)
		wantInvalid(t, job.Validate(), want)
		_, err := cutting.Evaluate(job, nil)
		wantInvalid(t, err, want)
	}
}
