package table

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"example.com/cutplan/cmd/cutplan/internal/cells"
)

// keptSource returns a file as an editor hands it back, by way of JSON.
func keptSource(t *testing.T, src Source, opt Options) (Source, error) {
	t.Helper()
	sheets, err := Keep(src, opt, false)
	if err != nil {
		return src, err
	}
	text, err := json.Marshal(sheets)
	if err != nil {
		t.Fatal(err)
	}
	kept := Source{Name: src.Name}
	return kept, json.Unmarshal(text, &kept.Kept)
}

func TestKeptCellsReadAsTheirFile(t *testing.T) {
	names, _ := filepath.Glob("testdata/*/*")
	jobs := 0
	for _, name := range names {
		src, err := ReadSource(name, nil)
		if err != nil || strings.Contains(name, "trades") || strings.HasSuffix(name, ".jsonl") {
			continue
		}
		for _, stock := range [][]string{nil, {"6000"}, {"2800x2070"}} {
			opt := Options{Stock: stock}
			kept, err := keptSource(t, src, opt)
			if err != nil {
				continue
			}
			want, errWant := Load(src, opt, Overrides{})
			got, errGot := Load(kept, opt, Overrides{})
			if (errWant == nil) != (errGot == nil) || outline(got.Job) != outline(want.Job) || got.Format != want.Format {
				t.Errorf("%s from %s: the file gives %s (%v), and its cells %s (%v)", name, stock,
					outline(want.Job), errWant, outline(got.Job), errGot)
			}
			jobs += min(1, len(got.Job.Items))
		}
	}
	if jobs < 50 {
		t.Errorf("only %d jobs were compared", jobs)
	}
}

func TestEachFileOfStockHasItsOwnAnswers(t *testing.T) {
	rack := func(name string) (Source, error) {
		var sheets []cells.Kept
		err := json.Unmarshal([]byte(`[{"rows": [{"cells": ["Length", "Qty"]}, {"cells": ["6", 2]}, {"cells": ["x"], "out": "asked"}]}]`), &sheets)
		return Source{Name: name, Kept: sheets}, err
	}
	opt := Options{Stock: []string{"a", "b"}, Open: rack, Own: map[string]Options{"a": {StockUnit: "m"}, "b": {StockUnit: "ft"}}}
	r, err := Load(Source{Name: "list.csv", Data: []byte("Length (mm)\n900")}, opt, Overrides{})
	example{want: "I1=900x1 | S1=6000x2 S2=1828.8x2 | mm"}.judge(t, r, err)
}
