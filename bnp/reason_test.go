package bnp

import (
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

func readJob(t *testing.T, text string) cutting.Job {
	job, err := cutting.ReadJob(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return job
}

func TestReasons(t *testing.T) {
	for text, want := range map[string]string{
		`{"stock":[{"length":100}],"items":[{"name":"Ridge","length":99,"demand":1}],"trim":1,"unit":"mm"}`:                      `item "Ridge" (99 mm) fits no stock: the longest is 100 mm, less a trim of 1 mm`,
		`{"stock":[{"length":100}],"items":[{"length":9,"demand":1,"material":"oak"}]}`:                                          `there is none of material "oak"`,
		`{"stock":[{"length":100,"supply":[1,0,9],"material":"oak"}],"items":[{"length":25,"demand":[1,5,1],"material":"oak"}]}`: `material "oak" runs short by period 2: the pieces due by then need at least 50 more`,
		`{"stock":[{"length":100,"supply":[3,2]}],"items":[{"length":51,"demand":[1,6]},{"length":1,"demand":[1,0]}]}`:           `runs short by period 2: the pieces due by then need at least 2 more of length 100`,
		`{"stock":[{"length":100}],"items":[{"length":60,"demand":[1,4,0]}],"capacity":[2,2,9]}`:                                 `capacity is too small by period 2`,
	} {
		if plan := mustSolve(t, readJob(t, text)); !strings.Contains(plan.Reason, want) {
			t.Errorf("%s: got %q, want %q", text, plan.Reason, want)
		}
	}
}

func TestLotForLotRunsOut(t *testing.T) {
	job := readJob(t, `{"stock":[{"length":100,"supply":[1,0]}],"items":[{"length":50,"demand":[1,1]}]}`)
	r, err := LotForLot(t.Context(), job, Settings{})
	if want := "lot-for-lot runs out of stock in period 2, although a multiperiod plan exists"; err != nil || r.Plan.Reason != want {
		t.Errorf("got %q, %v", r.Plan.Reason, err)
	}
}
