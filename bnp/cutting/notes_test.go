package cutting_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

func TestFormat3Notes(t *testing.T) {
	door := cutting.Item{
		Name: "door", Length: dec("716"), Width: dec("397"), Demand: []int64{1},
		Notes: []cutting.Note{{Name: "Order", Text: "J1"}, {Name: "Room", Text: "Hall"}},
		Banding: &cutting.Banding{
			Length1: "Oak 2 mm", Length2: "ABS 1 mm", Width1: "Oak 2 mm", Width2: "Teak 2 mm",
			FinishedLength: dec("720"), FinishedWidth: dec("400"),
		},
	}
	job := cutting.Job{
		Stock: []cutting.Stock{{Name: "oak", Length: dec("1000"), Width: dec("600")}},
		Items: []cutting.Item{door}, Objective: cutting.Objects,
	}
	plan := cutting.Plan{Status: cutting.Optimal, Objective: dec("1"), Bound: dec("1"), Cuts: []cutting.Cut{{
		Period: 1, Stock: "oak", Count: 1, Pieces: []cutting.Piece{{Item: "door", Count: 1}}, FirstCut: cutting.AlongLength,
		Strips: []cutting.Strip{{Width: dec("397"), Count: 1, Pieces: []cutting.Panel{{Item: "door", Count: 1}}}},
	}}}
	wantStored(t, "format3/notes", job, plan,
		cutting.Costs{Objective: dec("1"), Cutting: dec("1"), Waste: dec("315748"), Objects: 1})

	next := must(cutting.Advance(job, plan, cutting.AdvanceOptions{})).Items[0]
	wantEqual(t, next.Notes, door.Notes)
	wantEqual(t, next.Banding, door.Banding)
	if next.Banding == door.Banding || &next.Notes[0] == &door.Notes[0] {
		t.Error("the next job shares memory with the first")
	}
}

func TestBadNotesAndBanding(t *testing.T) {
	var many []string
	for n := range 33 {
		many = append(many, fmt.Sprintf(`"notes": [{"name": "n%d", "text": ""}]`, n))
	}
	const item = `{"length": 1, "demand": 1, `
	for fields, want := range map[string]string{
		`"notes": [{"name": "", "text": "x"}]`:                            "items[0].notes[0].name",
		`"notes": [{"name": "a"}]`:                                        "items[0].notes[0].text",
		`"notes": [{"name": "a", "text": ""}, {"name": "a", "text": ""}]`: "another note",
		`"banding": {"length1": "ABS"}`:                                   "is for panels",
		`"banding": {"finished_width": 0}`:                                "banding.finished_width",
		strings.Join(many, "}, "+item):                                    "32 different names",
	} {
		_, err := readJob(`{"stock": [{"length": 9}], "items": [` + item + fields + `}]}`)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s: got %v, want %q", fields, err, want)
		}
	}
}
