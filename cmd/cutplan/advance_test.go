package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

func jobIn(t *testing.T, text string) cutting.Job {
	t.Helper()
	job, err := cutting.ReadJob(strings.NewReader(text))
	if err == nil {
		job, err = job.Normalize()
	}
	if err != nil {
		t.Fatal(err)
	}
	return job
}

// shop follows the pieces and the bars of plans that are cut a week at a time.
type shop struct {
	owed map[string]int64 // by mark, length and material
	rack map[string]int64 // by length and material; what is bought is not on it
}

func kind(length cutting.Decimal, material string) string { return length.String() + " " + material }

func newShop(job cutting.Job) shop {
	s := shop{map[string]int64{}, map[string]int64{}}
	for _, it := range job.Items {
		for _, n := range it.Demand {
			s.owed[cmp.Or(it.Label, it.Name)+" "+kind(it.Length, it.Material)] += n
		}
	}
	for _, stock := range job.Stock {
		for _, n := range stock.Supply {
			s.rack[kind(stock.Length, stock.Material)] += n
		}
	}
	maps.DeleteFunc(s.rack, func(_ string, n int64) bool { return n == 0 })
	return s
}

// cutFirstWeek works out the leftovers by itself, for a kerf of 3, a trim of 10 and offcuts from 500.
func (s shop) cutFirstWeek(t *testing.T, job cutting.Job, plan cutting.Plan) {
	items, stock := map[string]cutting.Item{}, map[string]cutting.Stock{}
	for _, it := range job.Items {
		items[it.Name] = it
	}
	for _, row := range job.Stock {
		stock[row.Name] = row
	}
	var kept []string
	for _, cut := range plan.Cuts {
		if cut.Period > 1 {
			continue
		}
		from := stock[cut.Stock]
		left := int64(from.Length.Float64()) - 2*10
		for _, piece := range cut.Pieces {
			it := items[piece.Item]
			s.owed[cmp.Or(it.Label, it.Name)+" "+kind(it.Length, it.Material)] -= cut.Count * piece.Count
			left -= piece.Count * (int64(it.Length.Float64()) + 3)
		}
		if from.Supply != nil {
			s.rack[kind(from.Length, from.Material)] -= cut.Count
		}
		if s.rack[kind(from.Length, from.Material)] < 0 {
			t.Errorf("%s is cut twice", cut.Stock)
		}
		for n := int64(0); n < cut.Count && left >= 500; n++ {
			kept = append(kept, kind(cutting.Int(left), from.Material))
		}
	}
	for _, offcut := range kept {
		s.rack[offcut]++
	}
	maps.DeleteFunc(s.rack, func(_ string, n int64) bool { return n == 0 })
}

func TestSixWeeksThroughWorkbooks(t *testing.T) {
	orders, stock := get(t, "testdata/weekly/orders.csv"), get(t, "testdata/weekly/stock.csv")
	inFolder(t)
	put(t, "orders.csv", orders)
	put(t, "stock.csv", stock)
	const settings = " --settings shop.json"
	expect(t, env{}, "solve orders.csv --stock stock.csv --group-by week --kerf 3 --trim 10 --min-offcut 500"+
		" --save-settings shop.json --gap 100%", exitOK)
	tables := "orders.csv"
	s := newShop(jobIn(t, expect(t, env{}, "convert "+tables+settings, exitOK)))
	for week := 9; week <= 14; week++ {
		job := jobIn(t, expect(t, env{}, "convert "+tables+settings, exitOK))
		if first := fmt.Sprintf("2027-W%02d", week); job.PeriodLabels[0] != first || job.Periods() != 15-week {
			t.Fatalf("%s has the periods %v, want them from %s", tables, job.PeriodLabels, first)
		}
		if listed := newShop(job).rack; !maps.Equal(listed, s.rack) {
			t.Fatalf("%s lists the stock %v, want %v", tables, listed, s.rack)
		}
		var plan cutting.Plan
		text := expect(t, env{}, "solve "+tables+settings+" --json --out plan.json --workers 1 --gap 10%", exitOK)
		if err := json.Unmarshal([]byte(text), &plan); err != nil {
			t.Fatal(err)
		}
		s.cutFirstWeek(t, job, plan)
		next := fmt.Sprintf("week-%d.xlsx", week+1)
		expect(t, env{}, "advance "+tables+" plan.json --out "+next+settings, exitOK)
		tables = next
	}
	expect(t, env{}, "solve "+tables+settings, exitUsage, "no order is open any more")
	for piece, n := range s.owed {
		if n != 0 {
			t.Errorf("%s: %d more were ordered than cut", piece, n)
		}
	}
}

const (
	weekOrders = "Order,Mark,Length (mm),Qty,Due,Note\n" +
		"J1,Post,2900,2,01/03/2027,=1+1\nJ2,Post,2900,3,16/03/2027,paint\nJ3,Rail,1000,1,09/03/2027,\n"
	weekStock = "Name,Length (mm),Qty,Bay\nBar,10000,3,North\n"
	weekFlags = " --stock stock.csv --group-by week"
	// weekPlan cuts one post early. It takes the posts of both orders for one item, as plans of earlier releases do.
	weekPlan = `{"status": "feasible", "objective": 4500, "bound": 0, "cuts": [
		{"period": 1, "stock": "Bar", "count": 1, "pieces": [{"item": "Post", "count": 3}]},
		{"period": 2, "stock": "Bar", "count": 1, "pieces": [{"item": "Post", "count": 2}, {"item": "Rail", "count": 1}]}]}`
)

func inWeek(t *testing.T) {
	inFolder(t)
	put(t, "orders.csv", weekOrders)
	put(t, "stock.csv", weekStock)
	put(t, "plan.json", weekPlan)
}

func TestAdvanceKeepsThePlannersColumns(t *testing.T) {
	inWeek(t)
	expect(t, env{}, "advance orders.csv plan.json --min-offcut 500 --out next.csv"+weekFlags, exitOK,
		"After 2027-W09: 3 pieces still to cut, 1 cut early and in store, 1 new offcut kept",
		"Next: cutplan solve next.csv --group-by week --min-offcut 500")
	const want = `Order,Mark,Length (mm),Qty,Already cut,Due,Note,Plan from
J2,Post,2900,3,1,2027-03-16,paint,2027-03-08
J3,Rail,1000,1,0,2027-03-09,,2027-03-08
Name,Length (mm),Qty,Offcut,Arrival,Bay,Plan from
Bar,10000,2,no,,North,2027-03-08
Offcut 1,1300,1,yes,,,2027-03-08
`
	if got := get(t, "next.csv") + get(t, "next-stock.csv"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	direct := jobIn(t, expect(t, env{}, "advance orders.csv plan.json --min-offcut 500"+weekFlags, exitOK))
	read := jobIn(t, expect(t, env{}, "convert next.csv --group-by week --note-column none", exitOK))
	read.Name = direct.Name
	if got, want := fmt.Sprint(read), fmt.Sprint(direct); got != want {
		t.Errorf("the tables give\n%s\nand JSON\n%s", got, want)
	}
	expect(t, env{}, "solve next.csv"+weekFlags, exitOK, "what has been cut may be counted again")
}

func TestAdvanceLosesNoInput(t *testing.T) {
	inWeek(t)
	put(t, "old-stock.csv", weekStock)
	for _, c := range []call{
		{"advance orders.csv plan.json --out orders.csv" + weekFlags, exitUsage, has("orders.csv is an input")},
		{"advance orders.csv plan.json --out ./plan.json" + weekFlags, exitUsage, has("is an input")},
		{"advance orders.csv plan.json --out old.csv --stock old-stock.csv", exitUsage, has("old-stock.csv is an input")},
		{"advance orders.csv plan.json --out next.txt" + weekFlags, exitUsage, has(".csv .json .xlsx")},
		{"advance orders.csv plan.json --periods 4" + weekFlags, exitUsage, has("only 3 periods")},
		{"advance orders.csv plan.json --periods 0" + weekFlags, exitUsage, has("--periods")},
		{"advance orders.csv plan.json --kerf 900" + weekFlags, exitFailure, nil},
		{"advance weeks.json lot.json --out next.xlsx", exitUsage, has("name a .json file")},
		{"advance weeks.json lot.json --out next.json --json", exitOK, has(`"demand": 1`)},
		{"advance orders.csv plan.json --out next.csv" + weekFlags, exitOK, nil},
		{"solve next.csv --offcuts next-stock.csv", exitUsage, has("next-stock.csv is an input")},
	} {
		expect(t, env{}, c.line, c.code, c.parts...)
	}
	if get(t, "orders.csv") != weekOrders || get(t, "old-stock.csv") != weekStock || get(t, "plan.json") != weekPlan {
		t.Error("an input has changed")
	}
}

func TestAdvanceCarriesWhatIsOwedAndTellsWhatIsGivenUp(t *testing.T) {
	inFolder(t)
	put(t, "orders.csv", "Mark,Length,Qty,Due,Active\nA,900,3,2027-03-02,yes\nB,950,1,2027-03-03,yes\n"+
		"C,100,1,2027-03-16,yes\nD,200,1,2027-03-16,no\n")
	put(t, "plan.json", `{"status": "feasible", "mode": "best-effort", "objective": 200, "bound": 0,
		"unmet": [{"period": 1, "item": "B", "count": 1}], "cuts": [
		{"period": 1, "stock": "S1", "count": 1, "pieces": [{"item": "A", "count": 1}]},
		{"period": 2, "stock": "S1", "count": 1, "pieces": [{"item": "A", "count": 1}]},
		{"period": 3, "stock": "S1", "count": 1, "pieces": [{"item": "A", "count": 1}, {"item": "C", "count": 1}]}]}`)
	expect(t, env{}, "advance orders.csv plan.json --stock 1000 --group-by week --out next.xlsx --quiet", exitOK,
		`gave up these pieces`, `1 × "B" due in 2027-W09`, "1 row switched off")
	job := jobIn(t, expect(t, env{}, "convert next.xlsx --group-by week", exitOK, "overdue, and so due at once"))
	a := job.Items[0]
	if got := fmt.Sprint(len(job.Items), a.Demand, a.InStore, job.PeriodLabels); got != "2 [3 0] 1 [2027-W10 2027-W11]" {
		t.Errorf("got %s", got)
	}
}

func TestStockThatArrivesAfterTheDay(t *testing.T) {
	inFolder(t)
	put(t, "monday.csv", "Mark,Length,Qty,Due\nBeam,5000,1,2027-03-01\n")
	put(t, "both.csv", "Mark,Length,Qty,Due\nBeam,5000,1,2027-03-01\nBeam,5000,1,2027-03-05\n")
	put(t, "friday.csv", "Name,Length,Qty,Arrival\nPO 1,6000,1,2027-03-05\n")
	const warning = `"Beam" (due 2027-03-01) from "PO 1" (arrives 2027-03-05)`
	const flags = " --stock friday.csv --group-by week"
	for _, line := range []string{
		"solve monday.csv --quiet --out plan.json", "verify monday.csv plan.json", "compare monday.csv",
		"render monday.csv plan.json --out plan.html",
	} {
		if out := expect(t, env{}, line+flags, exitOK); strings.Count(out, warning) != 1 {
			t.Errorf("%s: %s", line, out)
		}
	}
	var stderr bytes.Buffer
	e := &env{ctx: t.Context(), stdout: new(bytes.Buffer), stderr: &stderr}
	code := run(e, strings.Fields("solve monday.csv --events"+flags))
	if code != exitOK || !strings.Contains(stderr.String(), `{"event":"warning","text":"some pieces are cut from stock that arrives after`) {
		t.Errorf("no event warns: %s", &stderr)
	}
	if out := expect(t, env{}, "solve both.csv --stock 6000:1"+flags, exitOK); strings.Contains(out, "Warning") {
		t.Errorf("Monday's beam can come from the bar on hand: %s", out)
	}
	expect(t, env{}, "solve monday.csv --stock friday.csv --group-by day", exitInfeasible)
}

func TestOffcutsOfSeveralPeriodsReadBack(t *testing.T) {
	inWeek(t)
	for _, rack := range []string{"rack.csv", "rack.xlsx"} {
		expect(t, env{}, "render orders.csv plan.json --min-offcut 500 --offcuts "+rack+weekFlags, exitOK)
		expect(t, env{}, "solve parts.csv --stock 6000 --stock "+rack, exitOK, "3 stock types")
	}
}

// The commands of the walk-through run as they stand. Of the lines that it quotes, those
// are checked which hold whichever of the equal plans is found.
func TestTheWeeklyWalkThrough(t *testing.T) {
	page, orders, stock := get(t, "../../docs/weekly.md"), get(t, "../../examples/railings.csv"), get(t, "../../examples/railings-stock.csv")
	t.Chdir(t.TempDir())
	put(t, "railings.csv", orders)
	put(t, "railings-stock.csv", stock)
	var seen string
	var codes []int
	for _, block := range strings.Split(strings.NewReplacer("\\\n", "", "examples/", "").Replace(page), "```") {
		language, body, _ := strings.Cut(block, "\n")
		for line := range strings.Lines(body) {
			switch words := strings.Fields(line); {
			case language == "sh" && words[0] == "echo":
				file := words[len(words)-1]
				put(t, file, get(t, file)+strings.Split(line, "'")[1]+"\n")
			case language == "sh":
				code, out := outputOf(t, strings.Join(words[1:], " "))
				codes, seen = append(codes, int(code)), seen+out
			}
		}
	}
	if want := []int{0, 0, 3, 0, 0, 0}; !slices.Equal(codes, want) {
		t.Errorf("the exit codes are %v, want %v", codes, want)
	}
	for _, quote := range []string{"this plan spends 210.00 on stock", `the resource "saw" is too small`, "Short of the order"} {
		if !strings.Contains(page, quote) || !strings.Contains(seen, quote) {
			t.Errorf("%q is not in both the page and the output", quote)
		}
	}
}

// The next job has one optimum, whether it is carried in JSON or in tables.
func TestTablesAndJSONAdvanceAlike(t *testing.T) {
	inFolder(t)
	random := rand.New(rand.NewPCG(3, 4))
	n := random.IntN
	either := func(texts ...string) string { return texts[n(len(texts))] }
	day := func() string { return fmt.Sprintf("2027-03-%02d", 1+n(21)) }
	objective := func(line string) string {
		var plan struct{ Objective json.Number }
		if err := json.Unmarshal([]byte(expect(t, env{}, line+" --json", exitOK)), &plan); err != nil {
			t.Fatal(err)
		}
		return plan.Objective.String()
	}
	const rules = " --group-by week --kerf 1 --alpha 0.01 --capacity 2 --unmet-cost 90"
	for range 40 {
		orders := "Mark,Length,Qty,Already cut,Extra,Late cost,Due\nZ,11,1,0,,,2027-03-22\n"
		for range 6 {
			orders += fmt.Sprintf("%s,%d,%s,%s,%s,%s\n", either("A,31", "B,45", "C,22"), 1+n(4),
				either("0", "0", "2", "5"), either("", "1"), either("", "3"), day())
		}
		put(t, "orders.csv", orders)
		put(t, "stock.csv", fmt.Sprintf("Name,Length,Qty,Trim,Arrival\nBar,100,1,,2027-03-01\nBar,100,%d,,%s\nBuy,120,,2,%s\n",
			n(3), day(), day()))
		first := "orders.csv plan.json --stock stock.csv --extra-column Extra" + rules
		expect(t, env{}, "solve "+strings.Replace(first, "plan.json", "--out plan.json", 1), exitOK)
		next := either("next.csv", "next.xlsx")
		for _, out := range []string{"next.json", next} {
			expect(t, env{}, fmt.Sprintf("advance %s --min-offcut 11 --periods %d --out %s", first, 1+len(orders)%3, out), exitOK)
		}
		if tables, direct := objective("solve "+next+rules), objective("solve next.json"); tables != direct {
			t.Errorf("%s gives %s, and JSON %s, after\n%s%s", next, tables, direct, orders, get(t, "stock.csv"))
		}
	}
}
