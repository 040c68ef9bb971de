package report

import (
	"encoding/csv"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/measure"
)

func TestSemicolonDialect(t *testing.T) {
	r := gate(t)
	r.opts.Dialect = Semicolon
	wantAll(t, render(t, r.CSV), "\n1;Mon;P1.1;bar;6000;2;Rail;412,5;3;6;107,5\n", "Yield;77,92%;", "Objective;128,625;", "bar;6000;3;1;41,5;124,5;")
	wantAll(t, render(t, r.StockCSV), "Name;Length (mm);Quantity;Price\nOffcut 1;3667;1;0\n")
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
