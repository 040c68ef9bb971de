package report

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
	"example.com/cutplan/internal/xlsx"
)

func formats(r *Report) map[string]func(io.Writer) error {
	return map[string]func(io.Writer) error{
		"text": r.Text, "html": r.HTML, "svg": r.SVG, "csv": r.CSV, "xlsx": r.XLSX, "stock csv": r.StockCSV, "stock xlsx": r.StockXLSX,
		"json": r.JSON,
	}
}

// parseMarkup returns the elements and the text of a page or a drawing.
func parseMarkup(t *testing.T, markup string, html bool) (elements []string, text string) {
	t.Helper()
	d := xml.NewDecoder(strings.NewReader(markup))
	if html {
		d.Strict, d.AutoClose = false, xml.HTMLAutoClose
	}
	var all strings.Builder
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return elements, all.String()
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			elements = append(elements, token.Name.Local)
		case xml.CharData:
			all.Write(token)
		}
	}
}

func readCSV(t *testing.T, text string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "\ufeff"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

// readWorkbook returns the rows of each sheet, and fails on a formula.
func readWorkbook(t *testing.T, data string) map[string][][]string {
	t.Helper()
	book, err := xlsx.NewReader([]byte(data), xml.NewDecoder)
	if err != nil {
		t.Fatal(err)
	}
	sheets := map[string][][]string{}
	for _, tab := range book.Sheets {
		_, err := book.Scan(tab, xlsx.MaxPartBytes, func(row *xlsx.Row) error {
			var texts []string
			for _, c := range row.Cells {
				if c.Formula != nil {
					t.Errorf("%s has a formula in row %d", tab.Name, row.N)
				}
				texts = append(texts, make([]string, c.Col-len(texts))...)
				texts = append(texts, c.Value)
			}
			sheets[tab.Name] = append(sheets[tab.Name], texts)
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return sheets
}

func TestNamesStayText(t *testing.T) {
	for _, name := range []string{"=1+1", "@SUM(A1)", "-2+3", "<img>", `"><script>&amp;`, "\x1b[2J\u009b\a", "a\u202eb", "two\nlines", "_x001B_", `{"a":[1,2]}\`} {
		job := cutting.Job{
			Name: name, Unit: name, PeriodLabels: []string{name},
			Stock: []cutting.Stock{{Name: name, Length: dec("10"), Material: name}},
			Items: []cutting.Item{{Name: name, Length: dec("9"), Demand: []int64{1}, Material: name}},
		}
		shown := plain.Line(name)
		for kind, write := range formats(build(t, job, Options{}, cut(1, name, 1, name, 1))) {
			out := render(t, write)
			if !strings.HasSuffix(kind, "xlsx") && strings.ContainsAny(out, "\x1b\u009b\a\u202e") {
				t.Errorf("%s lets a control character through: %q", kind, name)
			}
			switch kind {
			case "text":
				wantAll(t, out, shown)
			case "html", "svg":
				elements, text := parseMarkup(t, out, kind == "html")
				wantAll(t, text, "1 × "+shown)
				if slices.Contains(elements, "img") || slices.Contains(elements, "script") {
					t.Errorf("%s takes %q for markup", kind, name)
				}
			case "csv", "stock csv":
				cells := slices.Concat(readCSV(t, out)...)
				if !slices.Contains(cells, plain.Cell(name, ',')) || slices.ContainsFunc(cells, func(c string) bool { return plain.Cell(c, ',') != c }) {
					t.Errorf("%s of %q: %q", kind, name, cells)
				}
			case "xlsx":
				if row := readWorkbook(t, out)["Cuts"][1]; row[7] != shown {
					t.Errorf("xlsx of %q: %q", name, row)
				}
			case "json":
				if plan, err := cutting.ReadPlan(strings.NewReader(out)); err != nil || plan.Cuts[0].Stock != name {
					t.Errorf("json of %q: %v, %v", name, plan, err)
				}
			}
		}
	}
}

func TestSpreadsheetsAgree(t *testing.T) {
	r := gate(t)
	wantCuts := [][]string{
		{"Period", "Period label", "Pattern", "Stock", "Stock length (mm)", "Objects", "Item", "Length (mm)", "Pieces per object", "Pieces", "Leftover per object (mm)"},
		{"1", "Mon", "P1.1", "bar", "6000", "2", "Post", "2310", "2", "4", "107.5"},
		{"1", "Mon", "P1.1", "bar", "6000", "2", "Rail", "412.5", "3", "6", "107.5"},
		{"2", "Tue", "P2.1", "bar", "6000", "1", "Post", "2310", "1", "1", "3667"},
	}
	text, sheets := render(t, r.CSV), readWorkbook(t, render(t, r.XLSX))
	if got := readCSV(t, text)[:4]; !reflect.DeepEqual(got, wantCuts) || !reflect.DeepEqual(sheets["Cuts"], wantCuts) {
		t.Errorf("CSV has %q\nxlsx has %q", got, sheets["Cuts"])
	}
	for _, row := range slices.Concat(sheets["Summary"], sheets["Offcuts"], sheets["Stock to pull"]) {
		if !slices.Contains([]string{"Yield", "Proof", "Rules", "To buy", "Gap", "Objective counts"}, row[0]) {
			wantAll(t, text, "\n"+strings.Join(row[:2], ",")+",")
		}
	}
	wantAll(t, fmt.Sprint(sheets["Summary"]), "[To buy 3 × bar (6000 mm)", "[Objects 3 bars]", "[Waste 3975 mm]", "[Objective 128.625 money]")
	wantAll(t, fmt.Sprint(sheets["Stock to pull"]), "Objects Left in stock Price each Price Source] [bar 6000 3 1 41.5 124.5 To buy]")
	wantAll(t, text, "Objective,128.625,", "Waste,3975,", "3667,1,P2.1,")
}

func TestPage(t *testing.T) {
	page := render(t, gate(t).HTML)
	_, text := parseMarkup(t, page, true)
	wantAll(t, text, "77.92%", "Proven optimal", "Buy 3 bars", "Period 2 (Tue)", "offcut 3667 mm, keep",
		"10232046335048.554645879.5", // the cut positions of the first pattern
		"Pieces in store (at most 1)", "Bars in store (at most 1)")
	for _, outside := range []string{"src=", "href=", "@import", "<script", "ZgotmplZ"} {
		if strings.Contains(page, outside) {
			t.Errorf("the page holds %q", outside)
		}
	}
}

func TestPlanJSON(t *testing.T) {
	r := gate(t)
	out := render(t, formats(r)["json"])
	wantAll(t, out, `{"item": "I2", "label": "Rail", "length": 412.5, "count": 3}`, `"period_labels": ["Mon", "Tue"]`, `{"length": 3667, "count": 1}`)
	if back, err := cutting.ReadPlan(strings.NewReader(out)); err != nil || !reflect.DeepEqual(back, r.plan) {
		t.Errorf("reads back as %+v, %v", back, err)
	}
}

func TestWriteJSONLayout(t *testing.T) {
	const want = "{\n  \"a\": [1, 2],\n  \"b\": {\n    \"c\": [\n      {\"d\": [{\"e\": \"\\\",{\"}]}\n    ]\n  },\n  \"f\": []\n}\n"
	got := render(t, func(w io.Writer) error { return WriteJSON(w, json.RawMessage(want)) })
	if got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestFractions(t *testing.T) {
	job := readJob(t, `{"kerf": 0.125, "stock": [{"length": 96}], "items": [{"length": 47.6875, "demand": 2}]}`)
	r := build(t, job, Options{Format: measure.Format{Unit: measure.Inch, Fractions: true}}, cut(1, "S1", 1, "I1", 2))
	wantAll(t, render(t, r.Text), "lengths in inches", `2 × 47 11/16"`, `leftover 3/8"`)
	wantAll(t, render(t, r.SVG), ">95 1/2<")
	r.opts.Format.FeetInches = true
	wantAll(t, render(t, r.Text), "in feet and inches", `2 × 3' 11 11/16"`)
	wantAll(t, render(t, r.CSV), ",47 11/16,", "lengths in inches", "Objective,0.625,", ",0 3/8\n")
	if got := readWorkbook(t, render(t, r.XLSX))["Cuts"][1][6]; got != "47.6875" {
		t.Errorf("the workbook holds %q", got)
	}
}

func TestExtremePlans(t *testing.T) {
	const billion = 1_000_000_000
	year := cutting.Job{
		Stock: []cutting.Stock{{Length: dec("10"), Supply: []int64{52}}},
		Items: []cutting.Item{{Length: dec("7"), Demand: slices.Repeat([]int64{1}, 52)}},
	}
	for name, c := range map[string]struct {
		report *Report
		want   string
	}{
		"empty":  {build(t, readJob(t, `{"stock": [{"length": 9}], "items": [{"length": 2, "demand": [0, 0]}]}`), Options{}), "nothing to cut"},
		"a year": {build(t, year, Options{}, cut(1, "S1", 52, "I1", 1)), "Period 52"},
		"a billion pieces on a bar": {
			build(t, readJob(t, `{"stock": [{"length": 1000}], "items": [{"length": 0.000001, "demand": 1e12}]}`), Options{}, cut(1, "S1", 1000, "I1", billion)),
			"1000000000 × 0.000001",
		},
		"a total past 18 digits": {
			build(t, readJob(t, `{"stock": [{"length": 1e12}], "items": [{"length": 1e12, "demand": 1e9}]}`), Options{}, cut(1, "S1", billion, "I1", 1)),
			"1000000000 × bar of length 1000000000000",
		},
	} {
		for kind, write := range formats(c.report) {
			out := render(t, write)
			if kind == "text" || kind == "html" || kind == "svg" {
				wantAll(t, out, c.want)
				if len(out) > 100_000 || strings.Contains(out, "NaN") || strings.Contains(out, "Inf") {
					t.Errorf("%s as %s: %d bytes, or a coordinate that is no number", name, kind, len(out))
				}
			}
		}
	}
}
