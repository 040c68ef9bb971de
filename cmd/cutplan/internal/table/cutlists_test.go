package table

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/reading"
)

// essence describes a job apart from its names, its order, and how rows split a length.
func essence(t *testing.T, job cutting.Job) string {
	t.Helper()
	job, err := job.Normalize()
	if err != nil {
		t.Fatal(err)
	}
	demand := map[string]map[string]int64{} // by material
	for _, i := range job.Items {
		if i.Rotate && i.Length.Cmp(i.Width) < 0 {
			i.Length, i.Width = i.Width, i.Length
		}
		if demand[i.Material] == nil {
			demand[i.Material] = map[string]int64{}
		}
		if i.Extra != nil && *i.Extra > 0 {
			demand[i.Material][fmt.Sprint(shape(i.Length, i.Width, i.Rotate), " extra")] += *i.Extra
		}
		for period, d := range i.Demand {
			demand[i.Material][fmt.Sprint(shape(i.Length, i.Width, i.Rotate), " in ", period)] += d
		}
	}
	var materials []string
	for material, pieces := range demand { // stock that no piece can use does not count
		var stock []string
		for _, s := range job.Stock {
			if s.Material == material {
				stock = append(stock, fmt.Sprint(shape(s.Length, s.Width, false), s.Supply, s.Cost, s.Offcut))
			}
		}
		materials = append(materials, fmt.Sprint(pieces, stock))
	}
	slices.Sort(materials)
	return fmt.Sprint(materials, job.Kerf, job.Trim, job.Alpha, job.Beta, job.Objective)
}

func TestRecordedCutLists(t *testing.T) {
	checkRecords(t, "testdata/cutlists", 12, map[string]string{
		"bad-quantity.csv":     `bad-quantity.csv, line 3, column "quantity"|"eight"`,
		"ambiguous-number.csv": `line 2, column "length"|1.84 with|1840 with|--decimal comma`,
	})
}

// The readings of these lists are model-labelled.
func TestRecordedTradeLists(t *testing.T) {
	checkRecords(t, "testdata/trade-lists", 30, map[string]string{
		"strips-run-length.csv": `"Width (mm)"|"Length (m)"|give --length-column B`,
		"slit-weight.csv":       `"Required Weight (kg)"|by weight|--quantity-column none`,
		"slit-weight.xlsx":      `sheet "Orders"|"Required Weight (kg)"|by weight`,
		"error-material.xlsx":   `cell D2|#N/A`,
		"formula-week.xlsx":     `cell D2|save it again`,
		"formula-price.xlsx":    `cell B3|save it again`,
	})
}

// The readings of these lists are model-labelled. Where one may be refused, the first choice must give its job.
func TestRecordedExports(t *testing.T) { checkRecords(t, "testdata/exports", 18, nil) }

// checkRecords holds each list of a folder to its recorded job, or to a refusal
// with the given parts.
func checkRecords(t *testing.T, folder string, count int, refusals map[string]string) {
	t.Chdir(folder)
	data, err := os.ReadFile("expected.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	all := cells.Lines(string(data))
	if len(all) != count {
		t.Fatalf("%d cases, want %d", len(all), count)
	}
	for _, line := range all {
		var c struct {
			Args      []string
			Status    string
			MayRefuse bool `json:"may_refuse"`
			Job       json.RawMessage
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		t.Run(c.Args[0], func(t *testing.T) {
			r, err := run(t, c.Args...)
			if parts := refusals[c.Args[0]]; c.Status == "refused" || c.MayRefuse && err != nil && parts != "" {
				example{fails: parts}.judge(t, r, err)
				return
			}
			if question, ok := errors.AsType[*reading.Error](err); ok && c.MayRefuse && question.IsQuestion() {
				r, err = run(t, append(c.Args, question.Choices[0].Args()...)...)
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

func TestWorkbooksAsShown(t *testing.T) {
	r, err := run(t, "testdata/workbooks/marks.xlsx", "--stock", "6000")
	example{want: "1.1=1200x1 1.10=800x1 0007=500x1 | S1=6000"}.judge(t, r, err)
	r, err = run(t, "testdata/workbooks/hidden-column.xlsx", "--stock", "6000")
	example{want: "A=1200x40,2,3 B=800x60,1,1 | S1=6000 [Week 1,Week 2,Week 3]", warns: `1 column hidden but read: "Week 1"`}.judge(t, r, err)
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
