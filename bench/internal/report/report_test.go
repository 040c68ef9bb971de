package report

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"
)

func TestNamesStayText(t *testing.T) {
	table := Table{Title: "T", Header: []string{"job", "n"}, Rows: [][]string{{"=a|<b>\x1b", "-1.5"}}}
	var markdown, csv strings.Builder
	if err := (Report{Tables: []Table{table}}).Markdown(&markdown); err != nil {
		t.Fatal(err)
	}
	if want := "## T\n\n| job | n |\n| --- | ---: |\n| =a\\|\\<b>  | -1.5 |\n\n"; markdown.String() != want {
		t.Errorf("got %q", markdown.String())
	}
	table.Add("a;=1+1", "a; b")
	if err := table.CSV(&csv); err != nil || csv.String() != "job,n\n'=a|<b> ,-1.5\na;'=1+1,a; b\n" {
		t.Errorf("got %q, %v", csv.String(), err)
	}
}

func TestPlot(t *testing.T) {
	for _, seconds := range [][]float64{nil, {0}, {2, 0.003, 30}} {
		var text strings.Builder
		if err := Plot(&text, []Curve{{"first", seconds, 3, 30}, {"second", nil, 3, 30}}); err != nil {
			t.Fatal(err)
		}
		var svg struct {
			Labels []string `xml:"g>text"`
		}
		if err := xml.Unmarshal([]byte(text.String()), &svg); err != nil {
			t.Fatal(err)
		}
		for _, label := range []string{"first", "second", "30", "seconds per job"} {
			if !slices.Contains(svg.Labels, label) {
				t.Errorf("%v: %q is not among %q", seconds, label, svg.Labels)
			}
		}
	}
}
