package report

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
)

var inMillimetres = measure.Format{Unit: measure.Millimetre}

// cabinet has two like strips, a turned panel that is narrower than its strip, and
// a plan that lists neither its strips nor its panels widest first.
func cabinet(t testing.TB, first cutting.Direction, opts Options) *Report {
	sides := []any{2000, 1500, 700, 400, 250, 300, 900, 100}
	if first == cutting.AlongWidth {
		sides = []any{1500, 2000, 400, 700, 300, 250, 100, 900}
	}
	job := readJob(t, fmt.Sprintf(`{"name": "Cabinet", "unit": "mm", "kerf": 4, "trim": 10, "stock": [{"length": %d, "width": %d}], "items": [
		{"name": "Door", "length": %d, "width": %d, "demand": 12}, {"name": "Shelf", "length": %d, "width": %d, "demand": 6, "rotate": true},
		{"length": %d, "width": %d, "demand": 3}]}`, sides...))
	return build(t, job, opts, sheet(1, "S1", 3, first,
		strip("100", 1, cutting.Panel{Item: "I3", Count: 1}),
		strip("400", 2, cutting.Panel{Item: "Shelf", Count: 1, Rotated: true}, cutting.Panel{Item: "Door", Count: 2})))
}

func TestSheetText(t *testing.T) {
	r := cabinet(t, cutting.AlongLength, Options{Format: inMillimetres, MinOffcut: dec("200"), MinOffcutWidth: new(dec("300"))})
	wantAll(t, render(t, r.Text), "trim 10 mm at each edge", "offcuts kept from 300 × 200 mm", "Buy 3 sheets.", `
  [1] 3 × sheet of 2000 × 1500 mm, strips along the length, yield 45.33%
        16 cuts, 16.0 m in all:
          1–4  Trim 10 mm off each edge
          5–6  Strips 1–2, 400 mm wide, from each:
         7–10    2 × Door (700 × 400 mm)
        11–14    1 × Shelf (250 × 300 mm) turned, trim to 250 mm
           15  Strip 3, 100 mm wide:
           16    1 × #3 (900 × 100 mm)
        Keep, from each sheet: 1980 × 568 mm, 2 of 268 × 400 mm.
`, "Panels ordered", "In panels                  4.08 m²  4080000 mm²", "this plan wastes 4.92 m², and")
}

func TestSheetOffcutsKeepTheGrain(t *testing.T) {
	// The rest, the tails of both kinds of strip, and the sides of the shelves.
	for first, want := range map[cutting.Direction]string{
		cutting.AlongLength: "1980,568,3 1076,100,3 268,400,6 300,146,6",
		cutting.AlongWidth:  "568,1980,3 100,1076,3 400,268,6 146,300,6",
	} {
		rows := readCSV(t, render(t, cabinet(t, first, Options{Format: inMillimetres}).StockCSV))
		var got []string
		for _, row := range rows[1:] {
			got = append(got, strings.Join(row[1:4], ","))
		}
		if header := strings.Join(rows[0], ","); strings.Join(got, " ") != want || header != "Name,Length (mm),Width (mm),Quantity,Offcut" {
			t.Errorf("strips along the %s: %s: %v, want %s", first, header, got, want)
		}
	}
}

func TestSmallestOffcutOfSheets(t *testing.T) {
	for _, c := range []struct {
		length, width string
		kept          int
	}{{"268", "", 2}, {"269", "", 1}, {"400", "268", 2}, {"268", "400", 2}, {"401", "268", 1}, {"1000", "0", 2}, {"100", "", 4}, {"600", "", 0}} {
		opts := Options{MinOffcut: dec(c.length)}
		if c.width != "" {
			opts.MinOffcutWidth = new(dec(c.width))
		}
		if r := cabinet(t, cutting.AlongLength, opts); len(r.offcuts) != c.kept {
			t.Errorf("%v keeps %d sizes", c, len(r.offcuts))
		}
	}
}

func TestSheetRecords(t *testing.T) {
	r := cabinet(t, cutting.AlongLength, Options{Format: inMillimetres, MinOffcut: dec("500")})
	wantAll(t, render(t, r.CSV), "Strips along,First strip,Strips,Strip width (mm),Item,Length (mm),Width (mm),Turned,Pieces per strip,Pieces\n"+
		"1,1,S1,2000,1500,3,length,1,2,400,Door,700,400,no,2,12\n1,1,S1,2000,1500,3,length,1,2,400,Shelf,250,300,yes,1,6\n"+
		"1,1,S1,2000,1500,3,length,3,1,100,I3,900,100,no,1,3\n", "Unit of area,mm²", "Waste,4920000,", "\n1980,568,3,1,")
	wantAll(t, fmt.Sprint(readWorkbook(t, render(t, r.XLSX))), "[Waste 4920000 mm²]", "[#2 Shelf 250 300 yes 6 6]", "400 Shelf 250 300 yes 1 6]")

	text := render(t, formats(r)["json"])
	wantAll(t, text, `"length": 2000, "width": 1500`, `"first_cut": "length"`, `{"length": 1980, "width": 568, "count": 3}`)
	plan, err := cutting.ReadPlan(strings.NewReader(text))
	if err == nil {
		_, err = cutting.Verify(r.job, plan)
	}
	if err != nil {
		t.Error(err)
	}
}

func TestSheetPage(t *testing.T) {
	r := cabinet(t, cutting.AlongWidth, Options{Format: inMillimetres})
	for kind, markup := range map[string]string{"html": render(t, r.HTML), "svg": render(t, r.SVG)} {
		_, text := parseMarkup(t, markup, kind == "html")
		wantAll(t, strings.ReplaceAll(text, "\u00a0", " "), "Strips 1–2, 400 mm wide: cut at 410, 814; from each", "2 × Door (400 × 700 mm): cut at 710, 1414",
			"turned: cut at 1718; trim to 250", "Strip 3, 100 mm wide: cut at 918", "1500 × 2000, grain")
	}
	d := r.drafters()[""].draw(r.patterns()[0]).Sheet
	if corners := strings.Count(string(d.Corners), "M"); corners != 2 {
		t.Errorf("%d panels are marked as turned", corners)
	}
}

func TestAreas(t *testing.T) {
	for _, c := range []struct {
		unit       measure.Unit
		area, want string
	}{
		{measure.Millimetre, "5796000", "5.80 m² (5796000 mm²)"}, {measure.Millimetre, "12.5", "0.000013 m² (12.5 mm²)"},
		{measure.Millimetre, "-123456", "-0.12 m² (-123456 mm²)"}, {measure.Centimetre, "0", "0.00 m²"}, {measure.Metre, "5.796", "5.796 m²"},
		{measure.Inch, "4608", "32.00 ft² (4608 in²)"}, {measure.None, "1234.5", "1234.5"},
	} {
		w := wording{sheets: true, opts: Options{Format: measure.Format{Unit: c.unit}}}
		if got := w.showExactly(w.extentCell(exactly(dec(c.area)))); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestVerifiedAndComparedInTheSameWords(t *testing.T) {
	panels := cabinet(t, cutting.AlongLength, Options{Format: inMillimetres})
	for r, want := range map[*Report]string{
		panels: "The plan is valid: it wastes 4.92 m².\nSheets cut 3, waste 4.92 m² (4920000 mm²), objective 4.92 m² (4920000 mm²).\n",
		gate(t): "The plan is valid: it comes to 128.625 in stock price plus holding costs.\nBars cut 3, waste 3975 mm, objective 128.625.\n" +
			"Of the objective: stock price 124.50, holding pieces 4.125, holding stock 0.00.\n",
	} {
		if got, err := Verified(r.job, r.costs, r.opts); got != want || err != nil {
			t.Errorf("got %q, %v", got, err)
		}
	}
	wantAll(t, render(t, (&Comparison{ahead: panels, lot: panels}).Text), "Sheets cut", "4.92 m²", "Objective in mm²", "No panel is cut early.")
}

// jumble is a plan for panels of all sizes, down to those too small to draw.
func jumble(t testing.TB, random *rand.Rand) *Report {
	job := cutting.Job{
		Kerf: cutting.Int(random.Int64N(3) * 2), Trim: cutting.Int(random.Int64N(2) * 12),
		Stock: []cutting.Stock{{Length: cutting.Int(1100 + random.Int64N(3000)), Width: cutting.Int(1100 + random.Int64N(2000))}},
	}
	side := func() cutting.Decimal { return cutting.Int(1 + random.Int64N(1<<(3+random.IntN(8)))) }
	for n := range 1 + random.IntN(12) {
		job.Items = append(job.Items, cutting.Item{
			Name: fmt.Sprint(n, strings.Repeat(" Wi", random.IntN(6))), Length: side(), Width: side(),
			Demand: []int64{1 + random.Int64N(1<<random.IntN(9))}, Rotate: random.IntN(2) == 0,
		})
	}
	return build(t, job, Options{MinOffcut: cutting.Int(random.Int64N(2) * 100)}, shelves(t, job)...)
}

// anyLayouts has two stages for an even n, and more for an odd one.
func anyLayouts(t testing.TB, random *rand.Rand, n int) *Report {
	if n%2 == 0 {
		return jumble(t, random)
	}
	return nested(t, random, 2)
}

func TestSheetWasteAddsUp(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for n := range 200 {
		r := anyLayouts(t, random, n)
		var listed exact
		for _, o := range r.offcuts {
			listed.add(o.extent(), o.count)
		}
		if minus(r.inStock, r.inPieces).Cmp(exactly(r.costs.Waste)) != 0 || listed.Cmp(r.kept) != 0 {
			t.Fatalf("stock %v, panels %v, waste %v; %v kept and %v listed", r.inStock, r.inPieces, r.costs.Waste, r.kept, listed)
		}
		// With no kerf, panels, trim and leftovers must cover the sheets.
		if r.sawn.Sign() < 0 || r.job.Kerf.Sign() == 0 && r.sawn.Sign() != 0 {
			t.Fatalf("a kerf of %v takes %v", r.job.Kerf, r.sawn)
		}
		plan := r.plan
		plan.Patterns = new(r.setUps())
		if _, err := cutting.Verify(r.job, plan); err != nil {
			t.Fatal(err)
		}
	}
}

func TestInscriptionsNeverCollide(t *testing.T) {
	const slack = 1e-6
	random := rand.New(rand.NewPCG(4, 4))
	for n := range 200 {
		r := anyLayouts(t, random, n)
		for _, p := range r.patterns() {
			d := r.drafters()[""].draw(p).Sheet
			boxes := make([]rectangle, len(d.Inscriptions))
			for n, in := range d.Inscriptions {
				a := in.bounds()
				if a.x+d.Left < -slack || a.y+d.Top < -slack || a.x+a.w+d.Left > d.Width+slack || a.y+a.h+d.Top > d.Height+slack || d.Width > drawingWidth+1 {
					t.Fatalf("%+v leaves a drawing of %v × %v", in, d.Width, d.Height)
				}
				boxes[n] = a
				if m := slices.IndexFunc(boxes[:n], a.overlaps); m >= 0 {
					t.Fatalf("%+v lies over %+v", in, d.Inscriptions[m])
				}
			}
		}
	}
}

func TestPanelNamesStayText(t *testing.T) {
	for _, name := range []string{"=1+1", `"><img> <script>&amp;`, "\x1b[2J\u009b\a"} {
		job := cutting.Job{
			Unit:  name,
			Stock: []cutting.Stock{{Name: name, Length: dec("10"), Width: dec("10"), Material: name}},
			Items: []cutting.Item{{Name: name, Length: dec("9"), Width: dec("8"), Demand: []int64{1}, Material: name}},
		}
		r := build(t, job, Options{}, shelves(t, job)...)
		for kind, write := range formats(r) {
			switch out := render(t, write); {
			case strings.HasSuffix(kind, "xlsx"):
				wantAll(t, fmt.Sprint(readWorkbook(t, out)), plain.Line(name))
			case strings.ContainsAny(out, "\x1b\u009b\a"):
				t.Errorf("%s lets a control character through", kind)
			case kind == "html" || kind == "svg":
				if elements, text := parseMarkup(t, out, kind == "html"); slices.Contains(elements, "img") || !strings.Contains(text, plain.Line(name)+"9 × 8") {
					t.Errorf("%s does not label a panel %q", kind, name)
				}
			case strings.HasSuffix(kind, "csv"):
				if cells := slices.Concat(readCSV(t, out)...); slices.ContainsFunc(cells, func(c string) bool { return strings.HasPrefix(c, "=") }) {
					t.Errorf("%s has a formula: %q", kind, cells)
				}
			}
		}
	}
}

func TestTinyPanelsMakeASmallPage(t *testing.T) {
	for _, side := range []int64{1, 15, 60} {
		along, across := 3000/side, 2000/side
		job := readJob(t, fmt.Sprintf(`{"stock": [{"length": 3100, "width": 2000}], "items": [{"length": %d, "width": %[1]d, "demand": %d}]}`, side, along*across))
		r := build(t, job, Options{}, sheet(1, "S1", 1, cutting.AlongLength, strip(fmt.Sprint(side), across, cutting.Panel{Item: "I1", Count: along})))
		page := render(t, r.HTML)
		if wantAll(t, page, fmt.Sprint(along*across, " × #1"), `fill="url(#spare)"`); len(page) > 30_000 {
			t.Errorf("panels of %d take %d bytes", side, len(page))
		}
	}
}

func TestReasonSpeaksOfPanels(t *testing.T) {
	plan := cutting.Plan{Status: cutting.Infeasible, Reason: `item "I3" and the pieces of "piece" need an object`}
	r, err := New(cabinet(t, cutting.AlongLength, Options{}).job, plan, Options{})
	if err != nil {
		t.Fatal(err)
	}
	wantAll(t, r.verdict(), `panel #3 and the panels of "piece" need a sheet`)
}
