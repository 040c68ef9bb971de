package cutting_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// Two like strips each hold a door and two stacks of slats, with nothing to spare.
const (
	stackJob = `{"stock":[{"name":"ply","length":86,"width":65}],` +
		`"items":[{"name":"door","length":40,"width":30,"demand":2},{"name":"slat","length":20,"width":14.5,"demand":8}],` +
		`"kerf":1,"trim":2,"stages":3}`
	stackPlan = `{"status":"optimal","stages":3,"objective":870,"bound":870,"cuts":[` +
		`{"period":1,"stock":"ply","count":1,"pieces":[{"item":"door","count":2},{"item":"slat","count":8}],"first_cut":"length",` +
		`"strips":[{"width":30,"count":2,"pieces":[{"item":"door","count":1}],` + stacks + `}]}]}`
	stacks = `"strips":[{"width":20,"count":2,"pieces":[{"item":"slat","count":2}]}]`
)

func TestStagesAreWrittenAsRead(t *testing.T) {
	for _, text := range []string{stackJob, edited(t, stackJob, `"stages":3`, `"stages":"any"`)} {
		wantEqual(t, string(must(json.Marshal(must(readJob(text))))), text)
		must(cutting.Verify(must(readJob(text)), must(readPlan(stackPlan))))
	}
	wantEqual(t, string(must(json.Marshal(must(readPlan(stackPlan))))), stackPlan)
	wantEqual(t, must(must(readJob(sheetJob)).Normalize()).Stages, 2)
	wantEqual(t, must(must(readJob(rackJob)).Normalize()).Stages, 0)
}

func TestBadStagesAreNamed(t *testing.T) {
	for value, want := range map[string]string{
		`0`: "must be at least 2", `1`: "must be at least 2", `2.5`: "", `"3"`: "must be a whole number without quotes",
		`null`: "expected a number", `1e10`: "10000000000 is past the limit",
	} {
		_, err := readJob(edited(t, stackJob, `"stages":3`, `"stages":`+value))
		wantInvalid(t, err, "line 1: stages: "+want)
	}
	bars, sheets := must(readJob(rackJob)), must(readJob(stackJob))
	bars.Stages, sheets.Stages = 2, -1
	wantInvalid(t, bars.Validate(), "stages: is for sheets")
	wantInvalid(t, sheets.Validate(), "stages: must be at least 2")
}

func TestWrongInnerStrips(t *testing.T) {
	for _, c := range []struct {
		job, plan []string
		want      string
	}{
		{job: []string{`,"stages":3`, ``}, want: "strip 1: strip 1: it takes 3 stages to cut, but the job's stages is 2"},
		{job: []string{`14.5`, `14.6`}, want: "strip 1: strip 1: the pieces do not fit: with kerf and trim they need 30.2"},
		{plan: []string{`"width":20`, `"width":20.1`}, want: "cut 1: strip 1: the pieces do not fit: with kerf and trim they need 86.2"},
		{plan: []string{`"width":20`, `"width":19`}, want: `item "slat" is 20 across, but the strip is 19 wide`},
		{plan: []string{`"width":20,"count":2`, `"width":20,"count":1`}, want: `the strips hold 4 of "slat"`},
		{plan: []string{`,"pieces":[{"item":"slat","count":2}]`, ``}, want: "strip 1: strip 1: no piece is cut from it"},
	} {
		_, err := cutting.Verify(must(readJob(edited(t, stackJob, c.job...))), must(readPlan(edited(t, stackPlan, c.plan...))))
		if !errors.Is(err, cutting.ErrWrongPlan) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestAnotherProgramsStripsAreSkipped(t *testing.T) {
	text := edited(t, sheetPlan, `"width":30,`, `"width":30,"strips":["a",{"id":1}],`, `"status"`, `"stages":["rip"],"status"`)
	wantEqual(t, must(readPlan(text)), must(readPlan(sheetPlan)))
}

func TestTheDeepestStripsFitAFile(t *testing.T) {
	job := must(readJob(`{"stages":"any","stock":[{"length":9,"width":9}],"items":[{"length":9,"width":9,"demand":1}]}`))
	strips := []cutting.Strip{{Width: dec("9"), Count: 1, Pieces: []cutting.Panel{{Item: "I1", Count: 1}}}}
	for depth := 1; depth <= cutting.MaxStripDepth+1; depth++ {
		plan := cutting.Plan{Status: cutting.Optimal, Cuts: []cutting.Cut{{
			Period: 1, Stock: "S1", Count: 1, Pieces: []cutting.Piece{{Item: "I1", Count: 1}},
			FirstCut: cutting.AlongLength, Strips: strips,
		}}}
		_, wrong := cutting.Verify(job, plan)
		_, unread := readPlan(string(must(json.Marshal(plan))))
		if tooDeep := depth > cutting.MaxStripDepth; (wrong != nil) != tooDeep || errors.Is(unread, cutting.ErrLimit) != tooDeep {
			t.Errorf("at depth %d: %v; %v", depth, wrong, unread)
		}
		strips = []cutting.Strip{{Width: dec("9"), Count: 1, Strips: strips}}
	}
}

func TestPatternsDifferAtAnyDepth(t *testing.T) {
	job := must(readJob(edited(t, stackJob, `"kerf"`, `"objective":"objects","overproduction":true,"kerf"`)))
	const stack = `{"width":20,"count":1,"pieces":[{"item":"slat","count":2}]}`
	for patterns, edits := range map[int64][]string{
		1: {stacks, `"strips":[` + stack + `,` + stack + `]`},
		2: {`"slat","count":2`, `"slat","count":1`, `"count":8`, `"count":4`},
	} {
		plan := must(readPlan(edited(t, stackPlan, edits...)))
		plan.Cuts = append(plan.Cuts, must(readPlan(stackPlan)).Cuts...)
		plan.Objective, plan.Bound, plan.Patterns = dec("2"), dec("2"), &patterns
		if _, err := cutting.Verify(job, plan); err != nil {
			t.Error(err)
		}
	}
}

func TestOffcutsComeFromEveryDepth(t *testing.T) {
	job, plan := must(readJob(stored("format3/stages-job.json"))), must(readPlan(stored("format3/stages-plan.json")))
	next := must(cutting.Advance(job, plan, cutting.AdvanceOptions{MinOffcut: dec("1")}))
	var kept []string
	for _, s := range next.Stock[1:] {
		kept = append(kept, fmt.Sprint(s.Length, "×", s.Width))
	}
	wantEqual(t, kept, []string{"72×580", "400×68", "88×200"})
	wantEqual(t, next.Stages, cutting.AnyStages)
}
