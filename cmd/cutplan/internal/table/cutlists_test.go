package table

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
)

// essence describes a job apart from its names, its order, and how rows split a length.
func essence(t *testing.T, job cutting.Job) string {
	t.Helper()
	job, err := job.Normalize()
	if err != nil {
		t.Fatal(err)
	}
	var materials, rows []string
	material := func(m string) int {
		if !slices.Contains(materials, m) {
			materials = append(materials, m)
		}
		return slices.Index(materials, m)
	}
	for _, s := range job.Stock {
		rows = append(rows, fmt.Sprint("stock ", s.Length, s.Supply, s.Cost, material(s.Material)))
	}
	demand := map[string]int64{}
	for _, i := range job.Items {
		for period, d := range i.Demand {
			demand[fmt.Sprint(i.Length, material(i.Material), period)] += d
		}
	}
	return fmt.Sprint(rows, demand, job.Kerf, job.Trim, job.Alpha, job.Beta, job.Objective)
}

func TestRecordedCutLists(t *testing.T) {
	t.Chdir("testdata/cutlists")
	data, err := os.ReadFile("expected.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	refusals := map[string]string{
		"bad-quantity.csv":     `bad-quantity.csv, line 3, column "quantity"|"eight"`,
		"ambiguous-number.csv": `line 2, column "length"|1.84 with|1840 with|--decimal comma`,
	}
	all := cells.Lines(string(data))
	if len(all) != 12 {
		t.Fatalf("%d cases, want 12", len(all))
	}
	for _, line := range all {
		var c struct {
			Args   []string
			Status string
			Job    json.RawMessage
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		t.Run(c.Args[0], func(t *testing.T) {
			r, err := run(t, c.Args...)
			if c.Status == "refused" {
				example{fails: refusals[c.Args[0]]}.judge(t, r, err)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			clean, err := cutting.ReadJob(strings.NewReader(string(c.Job)))
			if err != nil {
				t.Fatal(err)
			}
			if got, want := essence(t, r.Job), essence(t, clean); got != want {
				t.Errorf("\ngot  %s\nwant %s", got, want)
			}
		})
	}
}

func TestExamples(t *testing.T) {
	t.Chdir("../../../../examples")
	for args, summary := range map[string]string{
		"timber.csv --stock 8ft --stock 10ft --stock 16ft --kerf 1/8in": "95 pieces from 11 rows, 2 materials; 6 stock types; lengths in inches",
		"steel.csv --stock steel-stock.csv":                             "107 pieces from 9 rows, 3 materials; 7 stock types",
		"paper.csv --stock paper-stock.csv":                             "195 pieces from 12 rows, 4 periods (2027-03-01 to 2027-03-22); 2 stock types",
	} {
		r, err := run(t, strings.Fields(args)...)
		if err != nil {
			t.Fatal(err)
		}
		mustMention(t, strings.Join(r.Notes, "\n"), summary)
	}
}

func BenchmarkSmallList(b *testing.B) {
	src, err := ReadSource("testdata/cutlists/steel.csv", nil)
	for err == nil && b.Loop() {
		_, err = Load(src, bars(), Overrides{})
	}
	if err != nil {
		b.Fatal(err)
	}
}
