package report

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
)

// desk fits one sheet only with its drawer fronts stacked beside the top.
func desk(t testing.TB, opts Options) *Report {
	job := readJob(t, `{"name": "Desk", "unit": "mm", "kerf": 4, "stages": 3, "stock": [{"length": 2440, "width": 1220}], "items": [
		{"name": "Top", "length": 1600, "width": 750, "demand": 1}, {"name": "Back", "length": 2400, "width": 420, "demand": 1},
		{"name": "Front", "length": 780, "width": 180, "demand": 4}]}`)
	top := strip("750", 1, cutting.Panel{Item: "Top", Count: 1})
	top.Strips = []cutting.Strip{strip("780", 1, cutting.Panel{Item: "Front", Count: 4})}
	return build(t, job, opts, sheet(1, "S1", 1, cutting.AlongLength, top, strip("420", 1, cutting.Panel{Item: "Back", Count: 1})))
}

// guillotine cuts a sheet at random, and orders whatever that gives.
type guillotine struct {
	*rand.Rand
	job  cutting.Job
	kerf int64
}

func (g *guillotine) fill(s *cutting.Strip, direction cutting.Direction, length, width int64, depth int) {
	for room := length + g.kerf; room == length+g.kerf || room > 60 && g.IntN(8) > 0; {
		count := 1 + g.Int64N(3)*g.Int64N(2)*min(1, room/200)
		most := room/count - g.kerf
		each := most - g.Int64N(most)*min(1, g.Int64N(4))*3/4
		room -= count * (each + g.kerf)
		if depth == 0 || depth+1 < g.job.Stages && each > 200 && width > 200 && g.IntN(2) == 0 {
			inner := cutting.Strip{Width: cutting.Int(each), Count: count}
			g.fill(&inner, crosswise(direction), width, each, depth+1)
			s.Strips = append(s.Strips, inner)
			continue
		}
		panel := cutting.Panel{Item: fmt.Sprint("Part ", len(g.job.Items)+1), Count: count, Rotated: g.IntN(4) == 0}
		it := cutting.Item{Name: panel.Item, Rotate: true, Demand: []int64{0}}
		it.Length, it.Width = onSheet(direction, cutting.Int(each), cutting.Int(width-g.Int64N(width)*g.Int64N(2)/3))
		if panel.Rotated {
			it.Length, it.Width = it.Width, it.Length
		}
		g.job.Items, s.Pieces = append(g.job.Items, it), append(s.Pieces, panel)
	}
}

func nested(t testing.TB, random *rand.Rand, sheets int) *Report {
	trim := random.Int64N(2) * 10
	g := guillotine{Rand: random, kerf: random.Int64N(2) * 4}
	g.job = cutting.Job{
		Stages: 3 + random.IntN(4), Kerf: cutting.Int(g.kerf), Trim: cutting.Int(trim), Overproduction: true,
		Stock: []cutting.Stock{{Length: cutting.Int(2800), Width: cutting.Int(2070)}},
	}
	var cuts []cutting.Cut
	for range sheets {
		first := []cutting.Direction{cutting.AlongLength, cutting.AlongWidth}[random.IntN(2)]
		along, across := onSheet(first, 2800-2*trim, 2070-2*trim)
		var whole cutting.Strip
		g.fill(&whole, crosswise(first), across, along, 0)
		c := sheet(1, "S1", 1+random.Int64N(2), first, whole.Strips...)
		for _, piece := range c.Pieces {
			i := slices.IndexFunc(g.job.Items, func(it cutting.Item) bool { return it.Name == piece.Item })
			g.job.Items[i].Demand[0] = piece.Count * c.Count
		}
		cuts = append(cuts, c)
	}
	return build(t, g.job, Options{Format: inMillimetres, MinOffcut: cutting.Int(random.Int64N(2) * 100)}, cuts...)
}

func TestNestedStripsInEveryFormat(t *testing.T) {
	r := desk(t, Options{Format: inMillimetres, MinOffcut: dec("10")})
	wantAll(t, render(t, r.Text), `
        9 cuts, 9.9 m in all:
          1  Strip 1, 750 mm wide:
          2    1 × Top (1600 × 750 mm)
          3    Strip A, 780 mm wide:
        4–7      4 × Front (780 × 180 mm)
          8  Strip 2, 420 mm wide:
          9    1 × Back (2400 × 420 mm)
        Keep: 2440 × 42 mm, 52 × 750 mm, 36 × 420 mm, 780 × 14 mm.
`)
	for kind, markup := range map[string]string{"html": render(t, r.HTML), "svg": render(t, r.SVG)} {
		_, text := parseMarkup(t, markup, kind == "html")
		wantAll(t, text, "Strip A, 780 mm wide: cut at 2384", "4 × Front (780 × 180 mm): cut at 180, 364, 548, 732", "4–7")
	}
	wantAll(t, render(t, r.CSV), "Pieces,Inner strip\n", ",width,1,1,780,Front,780,180,no,4,4,A\n",
		"\n1,3,1,strip,Strip 1,Strip A,780,750,", "\n1,4,4,panel,Strip A,Front,180,780,", "\nLength of cuts,9920,")
	wantAll(t, fmt.Sprint(readWorkbook(t, render(t, r.XLSX))), "[1 4 4 panel Strip A Front 180 780]", "[Saw cuts 9 cuts]")
	text := render(t, r.JSON)
	wantAll(t, text, `"stages": 3,`, `"saw_cuts": 9, "saw_length": 9920`, `{"length": 780, "width": 14, "count": 1}`)
	plan, err := cutting.ReadPlan(strings.NewReader(text))
	if err == nil {
		_, err = cutting.Verify(r.job, plan)
	}
	if err != nil {
		t.Error(err)
	}
}

// A saw follows the numbered lines of a drawing. Each must cross one loose board from
// edge to edge, and the boards that remain must include every panel.
func TestNumberedCutsCanBeMadeInOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 1))
	for range 200 {
		r := nested(t, random, 1)
		p := r.asPlanned[0]
		d := sheetDrafter{
			drafter: drafter{Report: r, scale: 1}, out: new(sheetDrawing), keyed: map[*part]bool{},
			cuts: new([]numberedCut), direction: p.layout.sheet.direction,
		}
		d.drawStrips(p.layout.sheet)
		cuts := slices.SortedFunc(slices.Values(*d.cuts), func(a, b numberedCut) int { return int(a.number - b.number) })

		trim, blade := d.at(p.stock.trim), d.at(exactly(r.job.Kerf))/2
		boards := []rectangle{{trim, trim, 2800 - 2*trim, 2070 - 2*trim}}
		var made int64
		var length px
		if trim > 0 {
			made, length = 4, 2*2800+2*boards[0].h
		}
		for _, cut := range cuts {
			made++
			length += cut.line.w + cut.line.h
			boards = saw(boards, cut.line, blade)
			if boards == nil || cut.number != made {
				t.Fatalf("cut %d is %+v in\n%s", made, cut, render(t, r.Text))
			}
		}
		if made != p.layout.cuts || length != d.at(p.layout.cutLength) {
			t.Fatalf("made %d cuts of %v, but counted %d of %v", made, length, p.layout.cuts, p.layout.cutLength)
		}
		take := func(s size, count int64, mayTurn bool) {
			for range count {
				w, h := d.at(s.length), d.at(s.width)
				n := slices.IndexFunc(boards, func(b rectangle) bool { return b.w == w && b.h == h || mayTurn && b.w == h && b.h == w })
				if n < 0 {
					t.Fatalf("no board of %v × %v in\n%s", w, h, render(t, r.Text))
				}
				boards = slices.Delete(boards, n, n+1)
			}
		}
		for _, l := range p.leftovers {
			take(l.size, l.count, false)
		}
		for _, run := range p.runs {
			take(run.item.size, run.count, true)
		}
		if len(boards) > 0 {
			t.Fatalf("%v are neither panels nor leftovers", boards)
		}
	}
}

// saw parts the board that a line crosses, or returns nil if there is none.
func saw(boards []rectangle, line rectangle, blade px) []rectangle {
	for n, b := range boards {
		near, far := b, b
		switch x, y := line.x-blade, line.y-blade; {
		case line.w == 0 && line.y == b.y && line.h == b.h && b.x < x && x < b.x+b.w:
			near.w, far.x, far.w = x-b.x, line.x+blade, b.x+b.w-line.x-blade
		case line.h == 0 && line.x == b.x && line.w == b.w && b.y < y && y < b.y+b.h:
			near.h, far.y, far.h = y-b.y, line.y+blade, b.y+b.h-line.y-blade
		default:
			continue
		}
		boards[n] = near
		if far.w > 0 && far.h > 0 {
			boards = append(boards, far)
		}
		return boards
	}
	return nil
}

func TestVerdictsNameTheirStages(t *testing.T) {
	two := cabinet(t, cutting.AlongLength, Options{})
	for stages, want := range map[int]string{0: " in two stages", 3: " in three stages", 12: " in 12 stages", cutting.AnyStages: " in any number of stages"} {
		job := two.job
		job.Stages = stages
		for _, status := range []cutting.Status{cutting.Optimal, cutting.Feasible, cutting.Infeasible, cutting.Unknown} {
			for _, mode := range []string{"", cutting.LotForLot, cutting.BestEffort} {
				plan := two.plan
				plan.Status, plan.Mode = status, mode
				r, err := New(job, plan, Options{})
				if err != nil {
					t.Fatal(err)
				}
				outputs := []string{render(t, r.Text), render(t, r.HTML)}
				if HasCuts(plan) {
					outputs = append(outputs, render(t, r.SVG), render(t, r.CSV), fmt.Sprint(readWorkbook(t, render(t, r.XLSX))))
				}
				wantAll(t, r.verdict(), want)
				wantAll(t, r.recordedProof(), want)
				for _, out := range outputs {
					if !strings.Contains(out, want) || strings.Contains(out, "--stages") != (stages == 0) {
						t.Fatalf("%d stages, %s %s:\n%s", stages, mode, status, out)
					}
				}
			}
		}
	}
}

func TestASavedVerdictDoesNotWidenWithTheJob(t *testing.T) {
	two := cabinet(t, cutting.AlongLength, Options{})
	plan, err := cutting.ReadPlan(strings.NewReader(render(t, two.JSON)))
	if err != nil {
		t.Fatal(err)
	}
	job := two.job
	job.Stages = 3
	r, err := New(job, plan, Options{Advice: Cause})
	if err != nil {
		t.Fatal(err)
	}
	wantAll(t, render(t, r.JSON), `"stages": 2,`)
	if text := render(t, r.Text); !strings.Contains(text, "Proven optimal in two stages") || strings.Contains(text, "--") {
		t.Error(text)
	}
}

func TestRoomIsCountedInSheets(t *testing.T) {
	const ply, small = `{"length": 2000, "width": 1000}`, `, {"length": 1000, "width": 1000}`
	for _, c := range []struct{ rules, stock, gap, want string }{
		{``, ply, "2000000", "one sheet."},
		{``, ply, "4500000", "two sheets."},
		{``, ply, "500000", "0.50 m², less than one sheet."},
		{`"objective": "objects",`, ply + small, "2", "two sheets."},
		{`"overproduction": true,`, ply, "2500000", "2.50 m², less than two sheets."},
		{``, ply + small, "2000000", "2.00 m², as much as one sheet of 2000 × 1000 mm."},
		{``, `{"length": 2000, "width": 1000, "cost": 40}`, "40", "one sheet."},
		{``, `{"length": 2000, "width": 1000, "cost": 0}`, "0", "0.00."},
	} {
		job := readJob(t, `{`+c.rules+`"stock": [`+c.stock+`], "items": [{"length": 100, "width": 100, "demand": 3}]}`)
		plan := optimal(t, job, sheet(1, "S1", 3, cutting.AlongLength, strip("100", 1, cutting.Panel{Item: "I1", Count: 1})))
		plan.Status, plan.Stopped = cutting.Feasible, cutting.StopStalled
		plan.Bound, _ = minus(exactly(plan.Objective), exactly(dec(c.gap))).decimal()
		r, err := New(job, plan, Options{Format: inMillimetres})
		if err != nil {
			t.Fatal(err)
		}
		wantAll(t, render(t, r.Text), "another could save at most "+c.want+"\nStopped: the search had long found no better plan")
		wantAll(t, r.recordedProof(), "at most "+c.want)
	}
}

func TestSliversAreNotStock(t *testing.T) {
	for least, want := range map[string]int{"0": 0, "1": 4} {
		r := desk(t, Options{MinOffcut: dec(least)})
		if rows := readCSV(t, render(t, r.StockCSV)); len(rows)-1 != want {
			t.Errorf("from %s, the stock is %v", least, rows)
		}
	}
	wantAll(t, render(t, desk(t, Options{}).CSV), "Waste in leftovers,167520,")
}

func TestInchOffcutsAreFractions(t *testing.T) {
	job := readJob(t, `{"kerf": 0.125, "stock": [{"length": 96, "width": 48}], "items": [{"length": 22.5, "width": 48, "demand": 1}]}`)
	for fractions, stock := range map[bool]string{true: ",73 3/8,48,", false: ",73.375,48,"} {
		r := build(t, job, Options{Format: measure.Format{Unit: measure.Inch, Fractions: fractions}}, shelves(t, job)...)
		wantAll(t, render(t, r.Text), `73 3/8"`)
		wantAll(t, render(t, r.SVG), `73 3/8 × 48`)
		wantAll(t, render(t, r.StockCSV), stock)
	}
}

func TestSizesAreNeverBroken(t *testing.T) {
	got := strings.Join(words(`Keep: 2 of 268 × 400 mm, 7' 8 5/8" × 11" and 3 × Door in oak (9 × 8 in).`), "|")
	if want := `Keep:|2|of|268 × 400 mm,|7' 8 5/8" × 11"|and|3 ×|Door|in|oak|(9 × 8 in).`; got != want {
		t.Errorf("got %s", got)
	}
	wantAll(t, render(t, desk(t, Options{Format: inMillimetres, MinOffcut: dec("10")}).HTML),
		`<span class="size">2440 × 42 mm,</span>`, `<span class="size">(780 × 180 mm):</span>`)
}

func TestAMaterialHasOneScale(t *testing.T) {
	job := readJob(t, `{"stock": [{"length": 2800, "width": 2070}], "items": [
		{"length": 2000, "width": 2000, "demand": 1}, {"length": 700, "width": 50, "demand": 1}]}`)
	r := build(t, job, Options{},
		sheet(1, "S1", 1, cutting.AlongLength, strip("2000", 1, cutting.Panel{Item: "I1", Count: 1})),
		sheet(1, "S1", 1, cutting.AlongLength, strip("50", 1, cutting.Panel{Item: "I2", Count: 1})))
	for _, d := range r.pagePeriods()[0].Drawings {
		if d.Sheet.Length.String() != px(largeWidth).String() {
			t.Errorf("layout %s is %v long", d.ID, d.Sheet.Length)
		}
	}
}

func TestTinyStacksMakeASmallPage(t *testing.T) {
	for _, side := range []int64{1, 25, 100} {
		n := 1000 / side
		job := readJob(t, fmt.Sprintf(`{"stages": 3, "stock": [{"length": 3000, "width": 2000}],
			"items": [{"name": "Tile", "length": %d, "width": %[1]d, "demand": %d}]}`, side, 3*n*n*2))
		stacks := cutting.Strip{Width: cutting.Int(2 * side), Count: n}
		stacks.Strips = []cutting.Strip{strip(fmt.Sprint(side), 3*n, cutting.Panel{Item: "Tile", Count: 2})}
		page := render(t, build(t, job, Options{}, sheet(1, "S1", 1, cutting.AlongLength, stacks)).HTML)
		if wantAll(t, page, "Strip A"); len(page) > 400_000 {
			t.Errorf("panels of %d take %d bytes", side, len(page))
		}
	}
}
