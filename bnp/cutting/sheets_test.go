package cutting_test

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// Both the strips and the pieces of sheetPlan fit with nothing to spare.
const (
	sheetJob = `{"stock":[{"name":"ply","length":108,"width":65,"supply":[2,0]}],` +
		`"items":[{"name":"door","length":40,"width":30,"demand":[4,0]},{"name":"shelf","length":25,"width":22,"rotate":true,"demand":[0,2]}],` +
		`"alpha":0.5,"beta":0.1,"kerf":1,"trim":2,"first_cut":"length"}`
	sheetPlan = `{"status":"optimal","objective":3074,"bound":3074,"cuts":[` +
		`{"period":1,"stock":"ply","count":1,"pieces":[{"item":"door","count":4},{"item":"shelf","count":2}],"first_cut":"length",` +
		`"strips":[{"width":30,"count":2,"pieces":[{"item":"door","count":2},{"item":"shelf","count":1,"rotated":true}]}]}]}`
)

func edited(t *testing.T, text string, edits ...string) string {
	t.Helper()
	for n := 0; n < len(edits); n += 2 {
		if !strings.Contains(text, edits[n]) {
			t.Fatalf("no %s in %s", edits[n], text)
		}
		text = strings.Replace(text, edits[n], edits[n+1], 1)
	}
	return text
}

func TestSheetsAreWrittenAsRead(t *testing.T) {
	wantEqual(t, string(must(json.Marshal(must(readJob(sheetJob))))), sheetJob)
	wantEqual(t, string(must(json.Marshal(must(readPlan(sheetPlan))))), sheetPlan)
}

func TestSheetDefaults(t *testing.T) {
	job := must(must(readJob(edited(t, sheetJob, `,"first_cut":"length"`, ``))).Normalize())
	wantEqual(t, job.FirstCut, cutting.EitherWay)
	wantEqual(t, job.Stock[0].HoldingCost, []cutting.Decimal{dec("702"), dec("702")})
	wantEqual(t, job.Items[1].HoldingCost, []cutting.Decimal{dec("275"), dec("275")})
	bars := must(must(readJob(rackJob)).Normalize())
	wantEqual(t, bars.FirstCut, "")
	wantEqual(t, bars.Items[0].Size(), dec("28"))
}

func TestBadSheetJobsAreNamed(t *testing.T) {
	for _, c := range [][4]string{
		{sheetJob, `"width":30,`, ``, "items[0].width: is missing, but stock[0] has one"},
		{sheetJob, `}],`, `},{"length":5}],`, "stock[1].width: is missing"},
		{sheetJob, `"width":65`, `"width":0`, "stock[0].width: must be positive, not 0"},
		{sheetJob, `"width":22`, `"width":-1`, "items[1].width: must be positive"},
		{sheetJob, `"width":22`, `"width":1e13`, "items[1].width: 10000000000000 is past the limit"},
		{sheetJob, `"width":22`, `"height":22`, `items[1]: unknown field "height"; did you mean "width"?`},
		{sheetJob, `108,"width":65`, `1e10,"width":1e10`, "stock[0].width: the area"},
		{sheetJob, `25,"width":22`, `1e-10,"width":1e-9`, "items[1].width: the area"},
		{sheetJob, `"alpha":0.5`, `"alpha":1e9`, "items[0].width: its holding cost is alpha × length × width"},
		{sheetJob, `"rotate":true`, `"rotate":1`, "items[1].rotate: "},
		{sheetJob, `:"length"`, `:"across"`, "first_cut: must be"},
		{sheetJob, `"kerf"`, `"max_pieces":3,"kerf"`, "max_pieces: does not apply"},
		{sheetJob, `"kerf"`, `"max_leftover":0,"kerf"`, "max_leftover: does not apply"},
		{rackJob, `"extra":0`, `"width":3`, "items[1].width: is given, but stock[0] has none"},
		{rackJob, `"extra":0`, `"width":0`, "items[1].width: must be positive"},
		{rackJob, `"extra":0`, `"rotate":true`, "items[1].rotate: is for panels"},
		{rackJob, `"kerf"`, `"first_cut":"either","kerf"`, "first_cut: is for sheets"},
	} {
		_, err := readJob(edited(t, c[0], c[1], c[2]))
		wantInvalid(t, err, "line 1: "+c[3])
	}
}

func TestBadStripsAreNamed(t *testing.T) {
	for _, c := range [][3]string{
		{`"width":30,`, ``, "cuts[0].strips[0].width: is missing"},
		{`"width":30`, `"width":"30"`, "cuts[0].strips[0].width: "},
		{`"rotated":true`, `"rotated":1`, "cuts[0].strips[0].pieces[1].rotated: "},
	} {
		_, err := readPlan(edited(t, sheetPlan, `"strips"`, "\n\"strips\"", `]}]}]}`, "]}]\n}]}", c[0], c[1]))
		wantInvalid(t, err, "line 2: "+c[2])
	}
	const strip = `{"width":1,"count":1,"pieces":[]},`
	_, err := readPlan(edited(t, sheetPlan, `"strips":[`, `"strips":[`+strings.Repeat(strip, 500_000)))
	wantInvalid(t, err, "line 1: cuts[0].strips[500000]: the plan is past the limit of 500000 entries of strips")
}

func TestOtherProgramsFieldsOfTheSameNamesAreSkipped(t *testing.T) {
	const plan = `{"status":"unknown","cuts":[{"period":1,"stock":"S1","count":1,"pieces":[{"item":"I1","count":1}]}]}`
	want := must(readPlan(plan))
	for _, field := range []string{`"strips":3`, `"strips":[{"width":2}]`, `"first_cut":12.5`, `"first_cut":"left","strips":[1]`} {
		wantEqual(t, must(readPlan(edited(t, plan, `"period"`, field+`,"period"`, `"item"`, `"rotated":90,"item"`))), want)
	}
}

func TestSheetCostsAreByArea(t *testing.T) {
	for objective, want := range map[cutting.Objective]string{cutting.Waste: "1120", cutting.NewStock: "7020", cutting.Objects: "1"} {
		job := must(readJob(sheetJob))
		job.Objective = objective
		costs := must(cutting.Evaluate(job, must(readPlan(sheetPlan)).Cuts))
		wantEqual(t, []cutting.Decimal{costs.Cutting, costs.Waste, costs.ItemHolding, costs.ObjectHolding},
			[]cutting.Decimal{dec(want), dec("1120"), dec("550"), dec("1404")})
	}
}

func TestVerifyLayouts(t *testing.T) {
	const huge = `9223372036854775807`
	transposed := []string{`108,"width":65`, `65,"width":108`, `40,"width":30`, `30,"width":40`, `25,"width":22`, `22,"width":25`, `:"length"`, `:"either"`}
	for _, c := range []struct {
		inJob, inPlan []string
		want          string
	}{
		{},
		{inJob: transposed, inPlan: []string{`:"length"`, `:"width"`}},
		{inJob: transposed, want: `strip 1: item "door" is 40 across, but the strip is 30 wide`},
		{inJob: []string{`:"length"`, `:"width"`}, want: `the job's first_cut is "width"`},
		{inJob: []string{`108`, `107.9`}, want: "strip 1: the pieces do not fit: with kerf and trim they need 108, but the strip is 107.9 long"},
		{inJob: []string{`65`, `64.9`}, want: `the strips do not fit: with kerf and trim they need 65, but "ply" is 64.9 across`},
		{inJob: []string{`"rotate":true,`, ``}, want: `"shelf" is rotated`},
		{inPlan: []string{`,"rotated":true`, ``}, want: "they need 111"},
		{inPlan: []string{`:"length"`, `:"either"`}, want: "needs its strips and a first_cut"},
		{inPlan: []string{`"strips"`, `"rows"`}, want: "has no strips"},
		{inPlan: []string{`"width":30`, `"width":-30`}, want: "strip 1: its width must be positive"},
		{inPlan: []string{`"strips":[`, `"strips":[{"width":1,"count":1,"pieces":[]},`}, want: "strip 1: no piece"},
		{inPlan: []string{`30,"count":2`, `30,"count":0`}, want: "strip 1: the count must be positive"},
		{inPlan: []string{`30,"count":2`, `30,"count":` + huge}, want: "the strips do not fit"},
		{inPlan: []string{`30,"count":2`, `30,"count":1`}, want: `the strips hold 2 of "door", but the cut's pieces have 4`},
		{inPlan: []string{`,{"item":"shelf","count":2}`, ``}, want: `more of "shelf" than the 0`},
		{inPlan: []string{`"shelf","count":1`, `"lid","count":1`}, want: `no item named "lid"`},
		{inPlan: []string{`"shelf","count":1`, `"shelf","count":-1`}, want: `the count of "shelf" must be positive`},
	} {
		_, err := cutting.Verify(must(readJob(edited(t, sheetJob, c.inJob...))), must(readPlan(edited(t, sheetPlan, c.inPlan...))))
		if c.want == "" && err == nil {
			continue
		}
		if c.want == "" || !errors.Is(err, cutting.ErrWrongPlan) || errors.Is(err, cutting.ErrInvalid) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v %v: %v; want %q", c.inJob, c.inPlan, err, c.want)
		}
	}
}

func TestSheetPatternsIgnoreNamesAndOrder(t *testing.T) {
	job := must(readJob(`{"objective":"objects","overproduction":true,"stock":[{"length":20,"width":20}],"items":[` +
		`{"name":"a","length":4,"width":3,"demand":0},{"name":"b","length":3,"width":4,"demand":0,"rotate":true},{"name":"c","length":5,"width":3,"demand":0}]}`))
	a, b, c := cutting.Panel{Item: "a", Count: 1}, cutting.Panel{Item: "b", Count: 1, Rotated: true}, cutting.Panel{Item: "c", Count: 1}
	strip := func(width, count int64, panels ...cutting.Panel) cutting.Strip {
		return cutting.Strip{Width: cutting.Int(width), Count: count, Pieces: panels}
	}
	sheet := func(side cutting.Direction, strips ...cutting.Strip) cutting.Cut {
		cut := cutting.Cut{Period: 1, Stock: "S1", Count: 1, FirstCut: side, Strips: strips}
		for _, s := range strips {
			for _, p := range s.Pieces {
				cut.Pieces = append(cut.Pieces, cutting.Piece{Item: p.Item, Count: s.Count})
			}
		}
		return cut
	}
	first := sheet(cutting.AlongLength, strip(5, 2, a, c), strip(5, 1, c))
	for n, other := range []struct {
		cut      cutting.Cut
		patterns int64
	}{
		{sheet(cutting.AlongLength, strip(5, 1, c, b), strip(5, 1, c), strip(5, 1, a, c)), 1},
		{sheet(cutting.AlongWidth, strip(5, 2, a, c), strip(5, 1, c)), 2},
		{sheet(cutting.AlongLength, strip(5, 2, a, c), strip(3, 1, c)), 2},
		{sheet(cutting.AlongLength, strip(5, 1, a, a, c), strip(5, 2, c)), 2},
	} {
		plan := cutting.Plan{Status: cutting.Feasible, Objective: dec("2"), Patterns: &other.patterns, Cuts: []cutting.Cut{first, other.cut}}
		if _, err := cutting.Verify(job, plan); err != nil {
			t.Errorf("case %d: %v", n, err)
		}
	}
}
