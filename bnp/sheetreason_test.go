package bnp

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestSheetReasons(t *testing.T) {
	const (
		ply     = `{"length":100,"width":60}`
		misfit  = `item "I1" (%s mm) fits no stock: the largest sheet is 100 × 60 mm`
		noTurn  = "; turning it does not help"
		turn    = "; it would fit if it were allowed to rotate"
		trimmed = ", less a trim of 1 mm at each edge"
	)
	for _, c := range []struct{ stock, item, rules, want string }{
		{ply, `"length":101,"width":5,"demand":1`, `,"trim":1`, fmt.Sprintf(misfit, "101 × 5") + noTurn},
		{ply, `"length":70,"width":70,"rotate":true,"demand":1`, ``, fmt.Sprintf(misfit, "70 × 70") + noTurn},
		{ply, `"length":50,"width":70,"demand":1`, ``, fmt.Sprintf(misfit, "50 × 70") + turn},
		{ply, `"length":50,"width":59,"demand":1`, `,"trim":1`, fmt.Sprintf(misfit, "50 × 59") + trimmed + turn},
		{ply, `"length":59,"width":70,"rotate":true,"demand":1`, `,"trim":1`, fmt.Sprintf(misfit, "59 × 70") + trimmed + noTurn},
		{ply, `"length":5,"width":5,"demand":1,"material":"oak"`, ``, `item "I1" (5 × 5 mm) fits no stock: there is none of material "oak"`},
		{
			`{"length":70,"width":70,"material":"oak"},{"length":9,"width":9,"material":"oak"},{"length":100,"width":60,"material":"oak"}`,
			`"length":90,"width":65,"demand":1,"material":"oak"`, ``,
			`item "I1" (90 × 65 mm) fits no stock: the largest sheets of material "oak" are 100 × 60 mm and 70 × 70 mm` + noTurn,
		},
		{
			`{"length":9,"width":1},{"length":8,"width":2},{"length":7,"width":3},{"length":6,"width":4}`, `"length":10,"width":10,"demand":1`, ``,
			`item "I1" (10 × 10 mm) fits no stock: the largest sheets are 9 × 1 mm, 8 × 2 mm and 2 other sizes` + noTurn,
		},
		{
			`{"length":100,"width":60,"supply":[1,1,9]}`, `"length":50,"width":30,"demand":[4,9,0]`, ``,
			"the stock runs short by period 2: by their area alone, the pieces due by then need at least 2 more sheets of 100 × 60 mm",
		},
		{
			`{"length":100,"width":60,"supply":2}`, `"length":51,"width":31,"demand":3`, ``,
			"the stock runs short by period 1: the pieces due by then need at least 1 more sheet of 100 × 60 mm",
		},
		{ // the longest sheet is unlimited, but too narrow
			`{"length":200,"width":20},{"length":100,"width":60,"supply":2}`, `"length":51,"width":31,"demand":3`, ``,
			"the stock runs short by period 1: the pieces due by then need at least 1 more sheet of 100 × 60 mm",
		},
		{
			ply, `"length":50,"width":30,"demand":[4,5]`, `,"capacity":1`,
			"the capacity is too small by period 2: there are sheets enough, but the pieces due by then cannot be made with at most 1 cut in a period",
		},
	} {
		text := fmt.Sprintf(`{"unit":"mm","stock":[%s],"items":[{%s}]%s}`, c.stock, c.item, c.rules)
		if got := mustSolve(t, readJob(t, text)).Reason; got != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", text, got, c.want)
		}
	}
}

func TestCapacityIsBlamedForSheetsOnlyWhenItIsTheCause(t *testing.T) {
	t.Parallel()
	r, blamed := rand.New(rand.NewPCG(6, 8)), map[bool]int{}
	for range rounds(1000) {
		job := tinySheetJob(r)
		if _, feasible := bruteForce(job); feasible {
			continue
		}
		plan, free := mustSolve(t, job), job
		free.Capacity = nil
		_, cause := bruteForce(free)
		if blamed[cause]++; strings.Contains(plan.Reason, "capacity") != cause {
			t.Fatalf("%s: %q", show(job), plan.Reason)
		}
	}
	if min(blamed[true], blamed[false]) < rounds(10) {
		t.Errorf("too few cases: %v", blamed)
	}
}
