package page

import (
	"strings"
	"testing"
)

func TestStagesAndLabels(t *testing.T) {
	const desk = `"stock": [{"length": 2440, "width": 1220}], "items": [{"length": 1600, "width": 750, "demand": 1},
		{"length": 2400, "width": 420, "demand": 1}, {"length": 780, "width": 180, "demand": 4}]}`
	for want, f := range map[string]Form{
		"choose “Three” under “Stages of cuts”": {List: Source{Text: "{" + desk}},
		"optimal in three stages":               {List: Source{Text: `{"stages": 3, ` + desk}},
		"Proven optimal in three stages":        typed("Length,Width,Qty\n1600,750,1\n2400,420,1\n780,180,4", "2440x1220"),
		"optimal in any number of stages":       {List: Source{Text: "{" + desk}, Settings: Settings{"stages": {"any"}}},
	} {
		found, err := Solve(t.Context(), f, "", func(News) {})
		if err != nil {
			t.Fatal(err)
		}
		shown, err := Show(f, found.Plan, "")
		if err != nil || !strings.Contains(shown.HTML, want) {
			t.Errorf("the sheet lacks %q: %v", want, err)
		}
		labels, err := File(f, found.Plan, "", "labels.html", "")
		if n := strings.Count(string(labels), "<article"); err != nil || n != 6 {
			t.Errorf("%d labels for 6 panels: %v", n, err)
		}
	}
}
