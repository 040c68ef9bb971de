package report

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// overload has an order that is part in store, one that is late and part given up,
// stock with its own trim, and a saw. The extra fields go on the job.
func overload(t testing.TB, fields, mode string, opts Options) *Report {
	job := readJob(t, `{"name": "Week 9", "unit": "mm", "kerf": 3, "trim": 10, `+fields+`
		"period_labels": ["2027-W09", "2027-W10", "2027-W11"], "resources": [{"name": "<saw>", "capacity": [12, 10, 0]}],
		"stock": [{"name": "On hand", "length": 6000, "supply": 1, "cost": 41.5, "trim": 50, "uses": {"<saw>": 4.5}},
			{"name": "Buy", "length": 6000, "cost": 41.5, "available_from": 2, "uses": {"<saw>": 4}}],
		"items": [{"name": "J1 Post", "length": 2000, "demand": [5, 0, 0], "uses": {"<saw>": 2}},
			{"name": "J2 Rail", "length": 900, "demand": [2, 2, 0], "in_store": 3, "extra": 1}]}`)
	plan := cutting.Plan{
		Status: cutting.Optimal, Mode: mode, Unmet: []cutting.Unmet{{Period: 1, Item: "J1 Post", Count: 1}},
		Cuts: []cutting.Cut{cut(1, "On hand", 1, "J1 Post", 2), cut(2, "Buy", 1, "J1 Post", 2, "J2 Rail", 2)},
	}
	if mode == cutting.BestEffort {
		plan.Reason = `2 more objects of "On hand" in period 1`
	}
	costs, err := cutting.EvaluatePlan(job, plan)
	if err != nil {
		t.Fatal(err)
	}
	plan.Objective, plan.Bound, opts.Format = costs.Objective, costs.Objective, inMillimetres
	r, err := New(job, plan, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

const latePrices = `"late_cost": 5, "unmet_cost": 70,`

func TestBestEffortLeadsWithWhatIsMissing(t *testing.T) {
	r := overload(t, "", cutting.BestEffort, Options{MinOffcut: dec("500")})
	wantAll(t, render(t, r.Text), `offcuts kept from 500 mm

Short of the order: 1 piece left out and 2 pieces late, of 9 ordered.
What would mend it: 2 more bars of "On hand" in period 1.

Late or left out
  Due       Piece              Quantity  Ready
  2027-W09  J1 Post (2000 mm)         1  left out
  2027-W09  J1 Post (2000 mm)         2  2027-W10, 1 period late

Buy 1 bar at a total price of 41.50, and pull 1 bar from stock.
`, "2027-W10      1  Buy (6000 mm)", "1 × On hand (6000 mm, trim 50 mm), offcut 1894 mm, keep",
		"Extra to the order: 1 × J2 Rail", "J2 Rail  900 mm         3              3", "Waste in trim                120 mm",
		"<saw>     2027-W09   8.5        12  70.83%", "<saw>     2027-W11     0         0\n",
		"Best effort, proven: no plan leaves out less length", "not cut again in this plan", "cutplan advance")
	page := render(t, r.HTML)
	wantAll(t, page, "&lt;saw&gt;", "Pieces in store", "2027-W09): 1<")
	if late := strings.Index(page, "1 period late"); late < 0 || late > strings.Index(page, `class="headline"`) || strings.Contains(page, "<saw>") {
		t.Errorf("the page does not lead with what is late, or has markup from the job:\n%s", page)
	}
	wantAll(t, render(t, r.SVG), "Short of the order", "1 period late")
	wantAll(t, render(t, r.StockCSV), "Offcut,Arrival\nOffcut 1,1894,1,0,yes,2027-W09\n")
}

func TestLateAndUnmetCostsAddUp(t *testing.T) {
	r := overload(t, latePrices, "", Options{})
	text := render(t, r.Text)
	wantAll(t, text, `
  Stock price       83.00
  Late pieces       10.00
  Pieces left out   70.00
  Objective        163.00
`, "comes to 163.00 in stock price plus late and unmet costs, and no plan comes to less.\n")
	if strings.Contains(text, "advance") || strings.Contains(text, "mend") {
		t.Errorf("no offcut is kept and nothing is to mend, but:\n%s", text)
	}
	wantAll(t, render(t, r.CSV), "Late cost,10,", "Unmet cost,70,", "left out,J1 Post,2000,1,1,2027-W09,,",
		"late,J1 Post,2000,2,1,2027-W09,2,2027-W10", "Buy,6000,1,2,2027-W10", "<saw>,2027-W10,8,10,80%")

	saved := render(t, r.JSON)
	wantAll(t, saved, `"lateness": 10`, `"giving_up": 70`, `{"item": "J1 Post", "count": 2, "due": 1, "period": 2}`)
	plan, err := cutting.ReadPlan(strings.NewReader(saved))
	if err == nil {
		_, err = cutting.Verify(r.job, plan)
	}
	if err != nil {
		t.Error(err)
	}
	verified, _ := Verified(r.job, r.costs, r.opts)
	wantAll(t, verified, "late pieces 10.00, pieces left out 70.00", "left out 2000 mm, late 4000 mm")
}

func TestRemediesAreInTheReadersWords(t *testing.T) {
	job := overload(t, "", cutting.BestEffort, Options{}).job
	priced := overload(t, latePrices, "", Options{}).job
	for _, c := range []struct {
		job        cutting.Job
		mode, want string
		opts       Options
	}{
		{job, "", "\nNext: cutplan solve --best-effort plans", Options{}},
		{job, "", "\nNext: tick it.\n", Options{Advice: Cause, Remedies: Remedies{BestEffort: "tick it."}}},
		{job, "", "", Options{Advice: Cause}},
		{job, cutting.LotForLot, "", Options{}},
		{priced, "", "\nNext: with an unmet cost", Options{}},
	} {
		r, err := New(c.job, cutting.Plan{Status: cutting.Infeasible, Mode: c.mode, Reason: "no"}, c.opts)
		if err != nil {
			t.Fatal(err)
		}
		if text := render(t, r.Text); !strings.Contains(text, c.want) || strings.Contains(text, "Next") != (c.want != "") {
			t.Errorf("got %q, want %q", text, c.want)
		}
	}
	text := render(t, overload(t, "", cutting.BestEffort, Options{MinOffcut: dec("500"), Advice: Cause}).Text)
	if !strings.Contains(text, "not cut again") || strings.Contains(text, "--") {
		t.Errorf("a reader with no flags gets:\n%s", text)
	}
}

func TestAdvanceKeepsTheOffcutsThatAreListed(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 6))
	least := Options{MinOffcut: dec("120"), MinOffcutWidth: new(dec("280"))}
	reports := []*Report{
		gate(t), overload(t, latePrices, "", Options{MinOffcut: dec("1")}),
		cabinet(t, cutting.AlongLength, least), cabinet(t, cutting.AlongWidth, least),
	}
	for n := range 200 {
		if r := anyLayouts(t, random, n); r.sortsOffcuts() {
			reports = append(reports, r)
		}
	}
	for _, r := range reports {
		opts := cutting.AdvanceOptions{Periods: len(r.periods), MinOffcut: r.opts.MinOffcut}
		if r.opts.MinOffcutWidth != nil {
			opts.MinOffcutWidth = *r.opts.MinOffcutWidth
		}
		next, err := cutting.Advance(r.job, r.plan, opts)
		if err != nil {
			t.Fatal(err)
		}
		var kept, listed []string
		for _, s := range next.Stock[len(r.stock):] {
			kept = append(kept, fmt.Sprint(s.Length, s.Width, s.Supply[0]))
		}
		for _, o := range gather(r.offcuts) {
			listed = append(listed, fmt.Sprint(o.length, o.width, o.count))
		}
		if !slices.Equal(kept, listed) {
			t.Fatalf("kept %q, but listed %q", kept, listed)
		}
	}
}
