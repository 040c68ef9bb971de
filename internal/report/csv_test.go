package report

import (
	"encoding/csv"
	"regexp"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
)

func TestSemicolonDialect(t *testing.T) {
	r := gate(t)
	r.opts.Dialect = Semicolon
	wantAll(t, render(t, r.CSV), "\n1;Mon;P1.1;bar;6000;2;Rail;412,5;3;6;107,5\n", "Yield;77,92%;", "Objective;128,625;", "bar;6000;3;1;41,5;124,5;")
	wantAll(t, render(t, r.StockCSV), "Name;Length (mm);Quantity;Price;Offcut;Arrival\nOffcut 1;3667;1;0;yes;Tue\n")
}

func TestDecimalAmongFractions(t *testing.T) {
	job := readJob(t, `{"stock": [{"length": 96}], "items": [{"length": 95.7, "demand": 1}]}`)
	r := build(t, job, Options{Format: measure.Format{Unit: measure.Inch, Fractions: true}}, cut(1, "S1", 1, "I1", 1))
	wantAll(t, render(t, r.CSV), ",95.7,1,1,0.3\n")
}

func TestNoSeparatorSplitsOffAFormula(t *testing.T) {
	for _, name := range []string{"Rail;=1+1;", "Rail,=1+1,", `a;"=1+1";`, `a,"@A1",`, "a; -1,\t+1", `";=1+1`, "=1;=2,=3"} {
		job := cutting.Job{
			Name: name, Unit: name, PeriodLabels: []string{name},
			Stock: []cutting.Stock{{Name: name, Length: dec("10"), Material: name}},
			Items: []cutting.Item{{Name: name, Length: dec("8.5"), Demand: []int64{1}, Material: name}},
		}
		for _, dialect := range []Dialect{Comma, Semicolon} {
			r := build(t, job, Options{Dialect: dialect}, cut(1, name, 1, name, 1))
			r.plan.Warnings = []string{name}
			for _, text := range []string{render(t, r.CSV), render(t, r.StockCSV)} {
				for _, cell := range everyReading(t, text, dialect) {
					if start := strings.TrimLeft(cell, ` "`); start != "" && strings.Contains("=+-@", start[:1]) {
						t.Errorf("%q as %s gives the cell %q", name, dialect, cell)
					}
				}
			}
		}
	}
}

// everyReading returns the cells that the file's own separator gives, and those
// that the other one does, for which the quotes stand in the wrong places.
func everyReading(t *testing.T, text string, dialect Dialect) []string {
	t.Helper()
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = dialect.separator()
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	cells := strings.FieldsFunc(text, func(r rune) bool { return r != reader.Comma && strings.ContainsRune(",;\n", r) })
	for _, row := range rows {
		cells = append(cells, row...)
	}
	return cells
}

// Scripts read the CSV, so it keeps its words whatever the other outputs say.
func TestCSVKeepsItsWords(t *testing.T) {
	job := readJob(t, `{"unit": "mm", "objective": "objects", "trim": 1, "max_pieces": 3, "alpha": 0.5, "capacity": 9,
		"stock": [{"length": 100, "cost": 2.5}], "items": [{"length": 40, "demand": 2}]}`)
	const want = `Period,Pattern,Stock,Stock length (mm),Objects,Item,Length (mm),Pieces per object,Pieces,Leftover per object (mm)
1,1,S1,100,1,I1,40,2,2,18

Summary,Value
Job,Cutting plan
Status,optimal
Proof,Proven optimal: no plan costs less.
Rules,fewest objects; lengths in mm; trim 1 mm at each end; at most 3 pieces per object; limited capacity; alpha 0.5
Objects,1
Pieces,2
Yield,80%
Stock length,100
In pieces,80
Waste,20
Waste in trim,2
Waste in leftovers,18
Stock price,2.5
Objective,1
Bound,1
Number of set-ups,1
Most orders open,1
Knife moves,2

Stock,Length (mm),Objects,Price each,Price
S1,100,1,2.5,2.5

Offcut (mm),Quantity,From patterns
18,1,1
`
	r := build(t, job, Options{Noun: Rolls, Format: measure.Format{Unit: measure.Millimetre}}, cut(1, "S1", 1, "I1", 2))
	if got := regexp.MustCompile(",+\n").ReplaceAllString(render(t, r.CSV), "\n"); got != want {
		t.Errorf("got:\n%s", got)
	}
}
