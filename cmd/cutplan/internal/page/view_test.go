package page

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// said is all that a view tells the planner.
func said(f Form) string {
	v := Read(f, "")
	texts := slices.Concat(v.Warnings, []string{v.Summary, v.Supply, v.Lacks})
	if v.Problem != nil {
		texts = append(texts, v.Problem.Text)
		for _, c := range v.Problem.Choices {
			texts = append(texts, c.Label)
		}
	}
	return strings.ReplaceAll(strings.Join(texts, "\n"), "\u00a0", " ")
}

func TestWhatIsTypedIsReadAsMeantOrAskedAbout(t *testing.T) {
	const bars, feet, panels = "Length,Qty\n900,2", "Length,Qty\n6 ft,2\n3' 4\",3", "Length,Width,Qty\n700,400,2"
	inGrid := func(list Source, stock Source) Form { return Form{List: list, Stock: []Source{stock}} }
	for n, c := range []struct {
		form Form
		want string
	}{
		{typed(feet, "8 ft|4", "10 ft|6"), "Read as 4 of 8', 6 of 10'; no prices."},
		{typed(feet, "8 ft||4", "10 ft||6"), "Read as any number of 8' at 4, any number of 10' at 6."},
		{typed(bars, "6,000"), "Read a decimal point: it is 6000"},
		{typed(bars, "6.000"), "Read a decimal comma: it is 6000"},
		{typed(bars, "6.000").choose(t, "Read a decimal comma"), "any number of 6000"},
		{typed(panels, "2440x1220|3|41.50"), "3 of 2440 × 1220 at 41.5"},
		{typed(panels, "2440 x 1220", "2800x2070"), "any number of 2440 × 1220, any number of 2800 × 2070"},
		{inGrid(grid("Name|Length|Width|Quantity|Material", "Door|700|400|2"), grid("Length|Width|Quantity|Price|Material", "2440|1220")), "2 panels"},
		{inGrid(grid("Name|Length|Width|Quantity|Material", "Door|700|400|2"), grid("Length|Width|Quantity|Price|Material", "2440x1220||3")), "3 of 2440 × 1220"},
		{inGrid(grid("Name|Length|Quantity|Material", "Post|900|2|oak", "Rail|400|1|ash"), grid("Length|Quantity|Price|Material", "6000")), "2 materials"},
		{inGrid(grid("Name|Length|Quantity|Material", "Post|900|2", "Rail|400"), grid("Length|Quantity|Price|Material", "6000")), "Leave the row out"},
		{inGrid(grid("Name|Length|Quantity|Material", "Door|700x400|2"), grid("Length|Quantity|Price|Material", "2440x1220")), "2 panels"},
		{typed(feet, "8ft").with(Settings{"kerf": {"3mm"}}), "“Kerf” of 3mm is taken as 1/8in"},
		{typed(feet, "8ft").with(Settings{"kerf": {"3mm"}, "trim": {"3cm"}}), "lengths in inches"},
		{typed(feet, "8ft").with(Settings{"kerf": {"3mm"}, "unit": {"mm"}}), "lengths in millimetres"},
		{typed(bars, "6000").with(Settings{"kerf": {"3mm"}}), "any number of 6000 mm"},
		{typed(bars, "6000").with(Settings{"alpha": {"0.1"}}), "“Cost of holding pieces” is for plans of several periods, and the list has no dates"},
		{typed(bars, "6000||30", "3000||20").with(Settings{"objective": {"waste"}}), "may be dearer"},
		{typed("Part,Length,Length,Qty\nPost,900,880,2\nRail,700,690,3", "6000"), `(column C: "880", …)`},
		{typed(bars, "6000").with(Settings{"best-effort": {"true"}, "late-cost": {"1"}}), "Go by those costs"},
	} {
		if got := said(c.form); !strings.Contains(got, c.want) {
			t.Errorf("case %d lacks %q:\n%s", n, c.want, got)
		}
	}
}

func TestAnAnswerAboutStockHoldsForItsOwnTable(t *testing.T) {
	f := typed("Length (mm),Qty\n900,2", "6000|2")
	f.Stock = append(f.Stock, Source{Name: "2x4", Text: "Qty,Bin,Length\n3,7,4000"})
	f = f.changed(Assign(f, 2, 2, "stock-length-column"))
	if got := said(f); !strings.Contains(got, "2 of 6000 mm, 3 of 4000 mm") {
		t.Error(got)
	}
}

func TestRowsLeftOutAreCountedBesideTheVerdict(t *testing.T) {
	f := typed("Part,Length,Qty\nPost,900,2\nBrace,640,some\nCap,300,0\nRail,700,1", "6000").choose(t, "Leave the row out")
	shown, err := Show(f, solved(t, f), "")
	if err != nil || !strings.Contains(shown.HTML, "1 row left out as you asked: 3") || shown.PassedOver != `Cut list: 1 row left out: 4 "Cap".` {
		t.Errorf("%v, %q, %s", err, shown.PassedOver, shown.HTML)
	}
}

func TestALayoutIsSettledOnce(t *testing.T) {
	f := typed("Part,Sets,Qty,Length\nPost,2,3,900", "6000")
	f.Stock = []Source{{Text: "Cut,Bought,Qty\n4000,6000,5"}}
	f = f.changed([]Change{{0, "sets-column", []string{"B"}}, {1, "stock-length-column", []string{"B"}}})
	layouts := Read(f, "").Layouts
	if again := Read(f, layouts).Layouts; layouts == "" || again != "" {
		t.Fatalf("the layouts are %q, and then %q", layouts, again)
	}
	next := Source{Text: "Sets,Part,Qty,Length\n4,Rail,2,700"}
	for _, c := range []struct {
		source           Source
		side, flag, want string
	}{
		{next, "list", "sets-column", "A"},
		{Source{Text: "Qty,Cut,Bought\n1,4000,6000"}, "stock", "stock-length-column", "C"},
		{Source{Text: "Name,Sets,Qty,Length\nRail,4,2,700"}, "list", "sets-column", ""},
	} {
		if taken, err := Take(c.source, c.side, layouts); err != nil || strings.Join(taken.Answers[c.flag], "") != c.want {
			t.Errorf("%q: %v, %v", c.source.Text, taken.Answers, err)
		}
	}
	if taken, _ := Take(next, "list", Forget(f, theList, layouts)); len(taken.Answers) > 0 {
		t.Errorf("an answer that was taken back returns: %v", taken.Answers)
	}
}

func TestStockIsKnownWhereverItIsDropped(t *testing.T) {
	const plain = "Length,Qty\n900,2"
	workbook, err := os.ReadFile("../table/testdata/trade-lists/price-per-metre.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		source Source
		stock  bool
	}{
		{Source{Name: "steel-stock.csv", Text: plain}, true},
		{Source{Name: "gate-offcuts (1).csv", Text: plain}, true},
		{Source{Name: "left.csv", Text: "Name,Length,Quantity,Offcut\nOffcut 1,900,1,yes"}, true},
		{Source{Name: "rack parts.csv", Text: plain}, false},
		{Source{Name: "bars.csv", Text: plain}, false},
		{Source{Name: "stock.xlsx", Data: workbook}, false},
	} {
		if taken, err := Take(c.source, "", ""); err != nil || taken.Stock != c.stock {
			t.Errorf("%s: %+v, %v", c.source.Name, taken, err)
		}
	}
}

func TestLinesAreShownAsTheyAreRead(t *testing.T) {
	if g := Read(typed("4 x 2310 Post\n6 x 975 Rail", "6000"), "").Grids[0]; g.Arranged == nil || textOf(g.Arranged.Rows[1]) != "6\t975\tRail" {
		t.Errorf("typed lines give %+v", g.Arranged)
	}
	if g := Read(typed("Shed\nLength,Qty\n900,2", "6000"), "").Grids[0]; g.Arranged != nil || g.Header != 2 {
		t.Errorf("a table gives %+v", g)
	}
}
