package report

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

var forPeople = []string{"text", "html", "svg"}

// rack has new stock, stock in store and an offcut; two items of one length; and a filler.
func rack(t *testing.T, opts Options) *Report {
	job := readJob(t, `{"unit": "mm", "objective": "new_stock", "max_leftover": 900,
		"stock": [{"length": 6000}, {"length": 3000, "supply": 2}, {"length": 1500, "supply": 1, "offcut": true}],
		"items": [{"name": "Left", "length": 2900, "demand": 7}, {"name": "Right", "length": 2900, "demand": 1},
			{"length": 1400, "demand": 8, "extra": 2}, {"length": 100, "demand": 0, "extra": 5}]}`)
	return build(t, job, opts, cut(1, "S1", 3, "Left", 2), cut(1, "S1", 2, "I3", 4), cut(1, "S1", 1, "Left", 1, "Right", 1),
		cut(1, "S3", 1, "I3", 1, "I4", 1))
}

func TestWhatToBuyComesFirst(t *testing.T) {
	for _, kind := range forPeople {
		text := seen(t, kind, formats(rack(t, Options{Noun: Boards}))[kind])
		rest := text
		for _, part := range []string{
			"leftover at most 900 mm", "Buy 6 boards, and pull 1 offcut from the rack.", "To buy", "Offcuts to pull from the rack",
			"How to cut", "7 boards in 3 set-ups", "3 × 6000 mm board", "[2]", "Same set-up as [1].", "[3]", "4 × 1400 mm",
			"1 × 1500 mm offcut", "Extra to the order 1 × 1400 mm, 1 × 100 mm.", "Extra pieces, beyond the order", "Lower bound", "Gap",
		} {
			var found bool
			if _, rest, found = strings.Cut(rest, part); !found {
				t.Fatalf("%s has no %q in its place: %s", kind, part, text)
			}
		}
		if jargon := regexp.MustCompile(`(?i)\bobjects?\b|\b[SI]\d\b`).FindString(text); jargon != "" {
			t.Errorf("%s says %q", kind, jargon)
		}
	}
	sheets := readWorkbook(t, render(t, rack(t, Options{}).XLSX))
	wantAll(t, fmt.Sprint(sheets["Cuts"]), "Set-up Extra pieces]", "[1 2 6000 mm bar 6000 1 Right 2900 1 1 200 1 0]", "1500 mm offcut 1500 1 100 mm 100 1 1 0 4 1]")
	wantAll(t, fmt.Sprint(sheets["Pieces"]), "Ordered Cut Surplus]", "[#3 1400 mm 1400 8 9 1]")
}

func TestExtraPiecesAreThoseCutLast(t *testing.T) {
	job := readJob(t, `{"overproduction": true, "stock": [{"length": 10}], "items": [{"name": "A", "length": 2, "demand": 7}]}`)
	r := build(t, job, Options{}, cut(1, "S1", 2, "A", 5), cut(1, "S1", 1, "A", 4))
	wantAll(t, seen(t, "text", r.Text), "over the 2 bars 3 × A (2). [2]", "Extra to the order 4 × A (2).", "#1 A 2 7 7 no limit", "Pieces ordered 7 Extra pieces 7")
}

func TestHeadline(t *testing.T) {
	for stock, want := range map[string]string{
		`{"length": 9}`:                              "Buy 1 bar.",
		`{"length": 9, "supply": 4}`:                 "Pull 1 bar from stock.",
		`{"length": 9, "supply": 4, "cost": 0}`:      "Pull 1 bar from stock.",
		`{"length": 9, "supply": 4, "cost": 7.5}`:    "Buy 1 bar at a total price of 7.50.",
		`{"length": 9, "supply": 4, "offcut": true}`: "Pull 1 offcut from the rack.",
	} {
		job := readJob(t, `{"stock": [`+stock+`], "items": [{"length": 2, "demand": 1}]}`)
		if got := build(t, job, Options{}, cut(1, "S1", 1, "I1", 1)).headline(); got != want {
			t.Errorf("%s: %q", stock, got)
		}
	}
}

func TestVerdictOfEachObjective(t *testing.T) {
	for fields, want := range map[string]string{
		`"objective": "waste"`:                   "wastes a length of 2, and no plan wastes less.",
		`"objective": "waste", "unit": "Zoll"`:   "wastes 2 Zoll, and no plan wastes less.",
		`"objective": "cost"`:                    "spends 7.50 on stock, and no plan spends less.",
		`"objective": "objects"`:                 "cuts 1 bar, and no plan cuts fewer.",
		`"objective": "new_stock", "unit": "cm"`: "cuts 10 cm of new stock, and no plan cuts less.",
		`"objective": "objects", "alpha": 1`:     "cuts 1 bar, and no plan cuts fewer.", // nothing can be held
		`"objective": "objects", "beta": 0.01`:   "comes to 1.1 bars in bars cut plus holding costs, and no plan comes to less.",
		`"objective": "waste", "beta": 0.01`:     "comes to 2.1 in waste plus holding costs, and no plan comes to less.",
	} {
		job := readJob(t, `{`+fields+`, "stock": [{"length": 10, "supply": 2, "cost": 7.5}], "items": [{"length": 4, "demand": 2}]}`)
		if got := build(t, job, Options{}, cut(1, "S1", 1, "I1", 2)).verdict(); got != "Proven optimal: this plan "+want {
			t.Errorf("%s: %s", fields, got)
		}
	}
}

func TestVerdictOfEachStatus(t *testing.T) {
	job := readJob(t, `{"unit": "mm", "stock": [{"length": 10}], "items": [{"length": 4, "demand": 2}]}`)
	w, err := newWording(job, Options{})
	if err != nil {
		t.Fatal(err)
	}
	for want, plan := range map[string]cutting.Plan{
		"not proven the best: this plan wastes 200 mm, and another could save at most 50 mm (25%).": {Status: cutting.Feasible, Objective: dec("200"), Bound: dec("150")},

		"Proven optimal: this plan wastes nothing.": {Status: cutting.Optimal},
		"planning ahead may do better":              {Status: cutting.Optimal, Mode: cutting.LotForLot},
		"Lot-for-lot, valid but not proven":         {Status: cutting.Feasible, Mode: cutting.LotForLot, Objective: dec("2")},
		`because \x1b " is too long.`:               {Status: cutting.Infeasible, Reason: "\x1b \" is too long"},
		`piece #1 needs a bar, item "object" bars.`: {Status: cutting.Infeasible, Reason: `item "I1" needs an object, item "object" objects`},
		"Stopped before finding a plan":             {Status: cutting.Unknown},
	} {
		got := (&Report{wording: w, plan: plan}).verdict()
		wantAll(t, got, want)
		if proven := plan.Status == cutting.Optimal && plan.Mode == ""; strings.Contains(got, "Proven optimal") != proven {
			t.Errorf("%+v: %s", plan, got)
		}
	}
}

func TestSetUpVerdict(t *testing.T) {
	r := rack(t, Options{})
	for bound, want := range map[int64]string{3: "3 set-ups, proven the fewest", 2: "3 set-ups, not proven the fewest a plan this good needs at least 2."} {
		r.plan.Patterns, r.plan.PatternsBound = new(r.setUps()), &bound
		for _, kind := range append([]string{"csv", "xlsx"}, forPeople...) {
			wantAll(t, seen(t, kind, formats(r)[kind]), want)
		}
		wantAll(t, render(t, formats(r)["json"]), `"patterns": 3`, fmt.Sprint(`"patterns_bound": `, bound))
	}
}

func TestOrderedBesideDelivered(t *testing.T) {
	r := rack(t, Options{Amounts: []Amount{{}, {}, {Ordered: big.NewRat(2500, 1), PerPiece: big.NewRat(1000, 3), Unit: "kg"}, {}}})
	wantAll(t, seen(t, "text", r.Text), "Buy 6 rolls", "Width Pieces Each Ordered Delivered Of that, extra #3 1400 mm 9 333.3 kg 2500 kg 3000 kg 333.3 kg Extra")
	wantAll(t, seen(t, "html", r.HTML), "2500 kg3000 kg")
	wantAll(t, seen(t, "svg", r.SVG), "ordered 2500 kg · delivered 3000 kg")
	wantAll(t, fmt.Sprint(readWorkbook(t, render(t, r.XLSX))["Pieces"]), "Amount ordered Amount delivered Unit of amount]", "8 9 1 2500 3000 kg]")

	near := Amount{Ordered: big.NewRat(100004, 100), Unit: "m"}
	if got := r.show(near.cell(exactly(dec("1000.041")))); got != "1000.04 m" {
		t.Errorf("a little more than 1000.04 m is shown as %s", got)
	}
}

func TestGuessNoun(t *testing.T) {
	for _, c := range []struct {
		job, stock, material, item string
		weighed                    bool
		want                       Noun
	}{
		{want: Bars},
		{job: "Timber list", want: Boards},
		{material: "2x4 SPF", want: Boards},
		{material: "2X6", want: Boards},
		{material: "SHS 12x4", want: Bars},
		{stock: "Steel coils", want: Rolls},
		{stock: "Paper tube", want: Bars},
		{stock: "Hot rolled", want: Bars},
		{job: "Roll cage", stock: "Tube 38x2", want: Bars},
		{job: "Boardroom", item: "Roll bar", want: Bars},
		{item: "Reel 7", want: Rolls},
		{material: "steel", weighed: true, want: Rolls},
		{stock: "Rebar", weighed: true, want: Bars},
	} {
		job := cutting.Job{Name: c.job, Stock: []cutting.Stock{{Name: c.stock, Material: c.material}}, Items: []cutting.Item{{Name: c.item}}}
		var amounts []Amount
		if c.weighed {
			amounts = []Amount{{Ordered: big.NewRat(1, 1), PerPiece: big.NewRat(1, 1)}}
		}
		if got := guessNoun(job, amounts); got != c.want {
			t.Errorf("%+v: %s", c, got)
		}
	}
}

func TestRowsCanBeToldApart(t *testing.T) {
	job := readJob(t, `{"unit": "mm", "stock": [{"length": 90, "cost": 1, "supply": 1}, {"length": 90, "cost": 2}],
		"items": [{"length": 40, "demand": 1}, {"length": 40, "demand": 1}, {"name": "4101", "length": 20, "demand": 1}]}`)
	r := build(t, job, Options{}, cut(1, "S1", 1, "I1", 1, "I2", 1), cut(1, "S2", 1, "4101", 1))
	wantAll(t, render(t, r.Text), "1 × bar #1 (90 mm)", "1 × bar #2 (90 mm)", "1 × #1 (40 mm) + 1 × #2 (40 mm)", "1 × no. 4101 (20 mm)")

	job.Items[2].Name = "I7"
	r = build(t, job, Options{}, cut(1, "S1", 1, "I1", 1, "I2", 1), cut(1, "S2", 1, "I7", 1))
	wantAll(t, render(t, r.Text), "1 × I1 (40 mm) + 1 × I2 (40 mm)", "1 × I7 (20 mm)")
}

func TestProgress(t *testing.T) {
	r := rack(t, Options{})
	state, err := Progress(r.job, r.opts)
	if err != nil {
		t.Fatal(err)
	}
	for want, plan := range map[string]cutting.Plan{
		"no plan yet  bound 0 mm":                         {},
		"new stock 200 mm  bound 150 mm  gap 50 mm (25%)": {Status: cutting.Feasible, Objective: dec("200"), Bound: dec("150")},
		"new stock 200 mm, proven  9 set-ups, at least 7": {Status: cutting.Optimal, Objective: dec("200"), Patterns: new(int64(9)), PatternsBound: new(int64(7))},
	} {
		if got := state(plan); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
