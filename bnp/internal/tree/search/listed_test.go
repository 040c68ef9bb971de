package search

import (
	"slices"
	"testing"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/internal/technique"
)

// A bar takes 100 or 60 + 40, then 30 or 16 + 14, then 9 or 5 + 4. The list has the patterns with an
// even number of pairs. Half of each is a whole flow, but no two of them are a plan.
func TestWholeFlowsOfUnlistedPatternsAreSplit(t *testing.T) {
	m := modeltest.Parse(`{"stock": [{"length": 139}], "items": [
		{"length": 100, "demand": 1}, {"length": 60, "demand": 1}, {"length": 40, "demand": 1},
		{"length": 30, "demand": 1}, {"length": 16, "demand": 1}, {"length": 14, "demand": 1},
		{"length": 9, "demand": 1}, {"length": 5, "demand": 1}, {"length": 4, "demand": 1}]}`)
	var patterns []model.Cut
	for _, items := range [][]int{{0, 3, 6}, {0, 4, 5, 7, 8}, {1, 2, 3, 7, 8}, {1, 2, 4, 5, 6}} {
		var c model.Cut
		for _, i := range items {
			c.Pattern = model.With(nil, c.Pattern, i)
		}
		patterns = append(patterns, c)
	}
	slices.SortFunc(patterns, model.Compare)
	s, err := Run(t.Context(), m.Listing(patterns), Options{Workers: 1, Memory: 1 << 28, Off: technique.All})
	if err != nil || s.Bound != None {
		t.Errorf("got %+v, %v; want a proof that there is no plan", s, err)
	}
}
