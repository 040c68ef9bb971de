package report

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
)

var dec = cutting.MustDecimal

func readJob(t testing.TB, text string) cutting.Job {
	t.Helper()
	job, err := cutting.ReadJob(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return job
}

// cut takes pairs of an item's name and a count.
func cut(period int, stock string, count int64, pieces ...any) cutting.Cut {
	c := cutting.Cut{Period: period, Stock: stock, Count: count}
	for n := 0; n < len(pieces); n += 2 {
		c.Pieces = append(c.Pieces, cutting.Piece{Item: pieces[n].(string), Count: int64(pieces[n+1].(int))})
	}
	return c
}

func optimal(t testing.TB, job cutting.Job, cuts ...cutting.Cut) cutting.Plan {
	t.Helper()
	costs, err := cutting.Evaluate(job, cuts)
	if err != nil {
		t.Fatal(err)
	}
	return cutting.Plan{Status: cutting.Optimal, Objective: costs.Objective, Bound: costs.Objective, Cuts: cuts}
}

func build(t testing.TB, job cutting.Job, opts Options, cuts ...cutting.Cut) *Report {
	t.Helper()
	r, err := New(job, optimal(t, job, cuts...), opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func render(t testing.TB, write func(io.Writer) error) string {
	t.Helper()
	var b bytes.Buffer
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func wantAll(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("no %q in:\n%.3000s", part, got)
		}
	}
}

func (r *Report) patterns() []*pattern {
	var all []*pattern
	for _, p := range r.periods {
		all = append(all, p.patterns...)
	}
	return all
}

// gate has two periods, prices, a kerf, a trim, and one piece cut early.
func gate(t testing.TB) *Report {
	job := readJob(t, `{"name": "Gate", "unit": "mm", "kerf": 3, "trim": 10, "alpha": 0.01, "period_labels": ["Mon", "Tue"],
		"stock": [{"name": "bar", "length": 6000, "supply": [3, 1], "cost": 41.5}],
		"items": [{"name": "Post", "length": 2310, "demand": [4, 1]}, {"name": "I2", "label": "Rail", "length": 412.5, "demand": [5, 1]}]}`)
	return build(t, job, Options{Format: measure.Format{Unit: measure.Millimetre}, MinOffcut: dec("500")},
		cut(1, "bar", 2, "I2", 3, "Post", 2), cut(2, "bar", 1, "Post", 1))
}

func TestText(t *testing.T) {
	const want = `Gate: lowest total of stock price and holding costs, lengths in mm, kerf 3 mm,
trim 10 mm at each end, holding pieces costs 0.01 per mm and period,
offcuts kept from 500 mm

Buy 3 bars at a total price of 124.50.

To buy
  Bars   Length  Name  Bars left  Price each   Price
     3  6000 mm  bar           1       41.50  124.50

To buy, by date
  Needed by  Bars  Stock
  Mon           2  bar (6000 mm)
  Tue           1  bar (6000 mm)

Period 1 (Mon): 2 bars in 1 set-up
  Take 2 × bar (6000 mm)
  [P1.1] 2 × bar (6000 mm), scrap 107.5 mm
           2 × Post (2310 mm) + 3 × Rail (412.5 mm)

Period 2 (Tue): 1 bar in 1 set-up
  Take 1 × bar (6000 mm)
  [P2.1] 1 × bar (6000 mm), offcut 3667 mm, keep
           1 × Post (2310 mm)

New offcuts to keep
   Length  Quantity  From patterns  Cut in
  3667 mm         1  P2.1           Tue

Totals
  Bars cut                          3
  Set-ups                           2
  Most orders open at once          2
  Pieces ordered                   11
  Yield                        77.92%
  Stock length               18000 mm
  In pieces                  14025 mm
  Waste                       3975 mm
  Waste in kerf                 33 mm
  Waste in trim                 60 mm
  Waste in reusable offcuts   3667 mm
  Waste in scrap               215 mm
  Stock price                  124.50

Objective: stock price plus holding costs, in the currency of the prices
  Stock price      124.50
  Holding pieces    4.125
  Holding stock      0.00
  Objective       128.625
  Lower bound     128.625
  Gap                0.00

Proven optimal: this plan comes to 128.625 in stock price plus holding costs, and no plan comes to less.
`
	if got := render(t, gate(t).Text); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestLeftoverAfterTheLastCut(t *testing.T) {
	// Two pieces of 45, a kerf of 3 between them and two trims of 2 need 97.
	for stock, want := range map[int]struct{ leftover, sawn string }{
		97: {"0", "3"}, 99: {"0", "5"}, 100: {"0", "6"}, 101: {"1", "6"}, 145: {"45", "6"},
	} {
		job := readJob(t, fmt.Sprintf(`{"kerf": 3, "trim": 2, "stock": [{"length": %d}], "items": [{"length": 45, "demand": 2}]}`, stock))
		r := build(t, job, Options{}, cut(1, "S1", 1, "I1", 2))
		p := r.patterns()[0]
		if p.leftover().String() != want.leftover || r.sawn.String() != want.sawn {
			t.Errorf("stock %d: leftover %v, sawn %v; want %v", stock, p.leftover(), r.sawn, want)
		}
		if got := p.runs[0].end(1).String(); got != "95" {
			t.Errorf("stock %d: the second piece ends at %s", stock, got)
		}
	}
}

// crowded fills one object with random pieces, from very long to very short.
func crowded(t testing.TB, random *rand.Rand) *Report {
	job := cutting.Job{Kerf: cutting.Int(random.Int64N(4)), Trim: cutting.Int(random.Int64N(20))}
	c := cutting.Cut{Period: 1, Stock: "S1", Count: 1 + random.Int64N(5)}
	used := 40 + random.Int64N(500)
	for n := range 1 + random.IntN(30) {
		length, count := 1+random.Int64N(1<<random.IntN(12)), 1+random.Int64N(1<<random.IntN(6))
		name := fmt.Sprint(n, strings.Repeat("Wi", random.IntN(12)))
		job.Items = append(job.Items, cutting.Item{Name: name, Length: cutting.Int(length), Demand: []int64{count * c.Count}})
		c.Pieces = append(c.Pieces, cutting.Piece{Item: name, Count: count})
		used += count * (length + 3)
	}
	job.Stock = []cutting.Stock{{Length: cutting.Int(used)}}
	return build(t, job, Options{MinOffcut: cutting.Int(random.Int64N(2) * 300)}, c)
}

func TestWasteAddsUp(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		r := crowded(t, random)
		var sum exact
		for _, part := range []exact{r.sawn, r.trimmed, r.kept, r.scrap} {
			sum.add(part, 1)
		}
		if waste := exactly(r.costs.Waste); sum.Cmp(waste) != 0 || minus(r.inStock, r.inPieces).Cmp(waste) != 0 {
			t.Fatalf("the parts come to %v, the waste is %v", sum, waste)
		}
	}
}

func TestLabelsNeverCollide(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		r := crowded(t, random)
		p := r.patterns()[0]
		d := r.drafters()[""].draw(p)
		for _, line := range [][]label{d.Labels, d.Marks} {
			var free px
			for _, l := range line {
				if l.Left() < free-1e-6 || l.Left()+l.Width > drawingWidth+1e-6 {
					t.Fatalf("%+v starts before %v or leaves the drawing", l, free)
				}
				free = l.Left() + l.Width
			}
		}
		if pieces := r.made / p.count; int64(len(d.Marks)) < pieces && d.Positions == nil {
			t.Fatalf("%d pieces, %d marks and no list of positions", pieces, len(d.Marks))
		}
	}
}

func TestEqualOffcutsAreOneRow(t *testing.T) {
	job := readJob(t, `{"stock": [{"length": 100, "material": "oak"}, {"length": 100, "material": "ash"}], "items": [
		{"length": 60, "demand": 2, "material": "oak"}, {"length": 30, "demand": 2, "material": "oak"},
		{"length": 61, "demand": 1, "material": "oak"}, {"length": 60, "demand": 1, "material": "ash"}]}`)
	r := build(t, job, Options{MinOffcut: dec("40")},
		cut(1, "S1", 2, "I1", 1), cut(1, "S1", 1, "I2", 2), cut(1, "S1", 1, "I3", 1), cut(1, "S2", 1, "I4", 1))
	wantAll(t, render(t, r.StockCSV), "Offcut 1,40,1,ash", "Offcut 2,40,3,oak")
	if len(r.offcuts) != 2 || r.scrap.String() != "39" {
		t.Errorf("offcuts %v, scrap %v", r.offcuts, r.scrap)
	}
}

func TestPercentHidesNothing(t *testing.T) {
	for part, want := range map[int64]string{0: "0", 1: "0.01", 123456: "12.35", 999999: "99.99", 1000000: "100"} {
		if got := percent(count(part), count(1e6)).String(); got != want {
			t.Errorf("%d per million is %s%%, want %s%%", part, got, want)
		}
	}
}

func TestCompare(t *testing.T) {
	job := readJob(t, `{"alpha": 0.1, "stock": [{"length": 10}], "items": [{"name": "A", "length": 5, "demand": [1, 0, 1]}]}`)
	ahead := optimal(t, job, cut(1, "S1", 1, "A", 2))
	lot := optimal(t, job, cut(1, "S1", 1, "A", 1), cut(3, "S1", 1, "A", 1))
	short := cutting.Plan{Status: cutting.Infeasible, Mode: cutting.LotForLot, Reason: "period 3 runs out"}
	free := readJob(t, `{"stock": [{"length": 10}], "items": [{"name": "A", "length": 5, "demand": 2}]}`)
	perfect := optimal(t, free, cut(1, "S1", 1, "A", 2))

	for _, c := range []struct {
		job        cutting.Job
		ahead, lot cutting.Plan
		want       []string
	}{
		{job, ahead, lot, []string{"Waste 0 10 10", "Holding pieces 1 0 -1", "A (5) 1 1 3", "in waste plus holding costs: 9 (90%)",
			`"gain": 9, "gain_percent": 90`, `{"item": "A", "count": 1, "period": 1, "due": 3}`}},
		{job, ahead, short, []string{"period 3 runs out", "Only planning ahead", `"gain": null`}},
		{job, short, short, []string{"Infeasible", `"cut_early": []`}},
		{free, perfect, perfect, []string{"No piece is cut early", "in waste: 0 {", `"gain": 0, "gain_percent": null`}},
	} {
		comparison, err := Compare(c.job, c.ahead, c.lot, Options{})
		if err != nil {
			t.Fatal(err)
		}
		both := render(t, comparison.Text) + render(t, comparison.JSON)
		wantAll(t, strings.Join(strings.Fields(both), " "), c.want...)
	}
}

func TestSurplusIsNeverDue(t *testing.T) {
	job := readJob(t, `{"overproduction": true, "stock": [{"length": 10}], "items": [{"length": 2, "demand": [1, 2]}]}`)
	got := build(t, job, Options{}, cut(1, "S1", 1, "I1", 5)).cutEarly()
	if len(got) != 2 || got[0].count != 2 || got[0].due.number != 2 || got[1].count != 2 || got[1].due != nil {
		t.Errorf("got %+v", got)
	}
}
