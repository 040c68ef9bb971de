package greedy

import (
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/internal/modeltest"
)

var styles = []Style{{}, {Early: true}, {Ahead: true}, {Early: true, Ahead: true}}

func TestEveryStylePlansSheetsWhereNothingRunsOut(t *testing.T) {
	for seed := range 150 {
		job := modeltest.SheetJob(rand.New(rand.NewPCG(uint64(seed), 2)))
		job.Capacity, job.Stock[0].Supply, job.Stock[0].HoldingCost = nil, nil, nil
		for i := range job.Items {
			job.Items[i].Material = ""
		}
		for _, style := range styles {
			cost(t, modeltest.Of(job), style)
		}
	}
}

// A sheet holds four panels. Two are needed, and the rule lets only one be cut in the last period.
func TestSheetsKeepToSupplyAndCapacity(t *testing.T) {
	for _, rule := range []string{`"capacity":1,"stock":[{"length":10,"width":6}]`, `"capacity":[9,1],"stock":[{"length":10,"width":6,"supply":[1,1]}]`} {
		m := modeltest.Parse(`{` + rule + `,"items":[{"length":5,"width":3,"demand":[0,8],"holding_cost":1}]}`)
		if got := cost(t, m, Style{}); got != 4 {
			t.Errorf("%s: cost %v, want four panels held for one period", rule, got)
		}
	}
}

func TestWorkOnSheetsDoesNotDependOnTheQuantities(t *testing.T) {
	m := modeltest.Parse(`{"alpha":0.01,"stock":[{"length":100,"width":70}],
		"items":[{"length":31,"width":13,"rotate":true,"demand":[1000000000,7]},{"length":17,"width":9,"demand":[5,3000000000]}]}`)
	for _, style := range styles {
		if cuts, _ := Plan(t.Context(), m, style); len(cuts) > 60 || cost(t, m, style) <= 0 {
			t.Errorf("%+v: %d cuts", style, len(cuts))
		}
	}
}
