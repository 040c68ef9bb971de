package efa

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/lp/mps"
)

func TestSheetsAfterARoundTripThroughMPS(t *testing.T) {
	none := math.Inf(1)
	const sheet, count = `{"stock": [{"length": 10, "width": 6}], `, `{"objective": "objects", "stock": [{"length": 10, "width": 6}], `
	for name, c := range map[string]struct {
		want float64
		job  string
	}{
		"a narrow piece in a wide strip": {6, sheet + `"first_cut": "length", "items": [{"length": 4, "width": 6, "demand": 1}, {"length": 6, "width": 5, "demand": 1}]}`},
		"no third stage":                 {2, count + `"first_cut": "length", "items": [{"length": 4, "width": 6, "demand": 1}, {"length": 6, "width": 3, "demand": 2}]}`},
		"the other way":                  {1, count + `"items": [{"length": 4, "width": 6, "demand": 1}, {"length": 6, "width": 3, "demand": 2}]}`},
		"turning":                        {36, sheet + `"items": [{"length": 3, "width": 8, "demand": 1, "rotate": true}]}`},
		"no turning":                     {none, sheet + `"items": [{"length": 3, "width": 8, "demand": 1}]}`},
		"kerf across":                    {2, count + `"kerf": 0.5, "items": [{"length": 10, "width": 3, "demand": 2}]}`},
		"strips take no capacity":        {0, sheet + `"capacity": 1, "items": [{"length": 5, "width": 2, "demand": 6}]}`},
		"sheets do":                      {none, sheet + `"capacity": 1, "items": [{"length": 5, "width": 2, "demand": 7}]}`},
		"no strip is kept":               {3, sheet + `"alpha": 0.1, "items": [{"length": 10, "width": 3, "demand": [1, 1]}]}`},
		"no empty strip": {248, `{"stock": [{"length": 10, "width": 6, "supply": 3, "holding_cost": 100}],
			"items": [{"length": 4, "width": 3, "demand": 1}]}`},
	} {
		t.Run(name, func(t *testing.T) {
			if got := optimum(t, throughMPS(t, c.job)); !near(got, c.want) {
				t.Errorf("got %v, want %v", got, c.want)
			}
		})
	}
}

func throughMPS(t *testing.T, job string) *mps.Problem {
	t.Helper()
	p, err := Build(t.Context(), parse(t, job), true)
	if err != nil {
		t.Fatal(err)
	}
	var text bytes.Buffer
	if err := mps.Write(&text, p); err != nil {
		t.Fatal(err)
	}
	if p, err = mps.Read(&text); err != nil {
		t.Fatal(err)
	}
	return p
}

func randomSheetJob(r *rand.Rand) cutting.Job {
	job := randomJob(r)
	job.MaxPieces, job.FirstCut = 0, []cutting.Direction{cutting.AlongLength, cutting.AlongWidth, cutting.EitherWay}[r.IntN(3)]
	for k := range job.Stock {
		job.Stock[k].Width = cutting.Int(5 + r.Int64N(8))
	}
	for i := range job.Items {
		job.Items[i].Width, job.Items[i].Rotate = cutting.Int(2+r.Int64N(6)), r.IntN(2) == 0
	}
	return job
}

func TestTooManyArcsInAStrip(t *testing.T) {
	m := parse(t, `{"stock": [{"length": 1e7, "width": 1}], "items": [{"length": 1, "width": 1, "demand": 1e7}], "first_cut": "length"}`)
	if _, err := Build(t.Context(), m, true); !errors.Is(err, cutting.ErrLimit) {
		t.Errorf("got %v", err)
	}
}
