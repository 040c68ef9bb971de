package report

import (
	"io"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// seen is the text that a reader of an output sees, whatever its line breaks.
func seen(t *testing.T, kind string, write func(io.Writer) error) string {
	t.Helper()
	out := render(t, write)
	switch kind {
	case "html", "svg":
		var elements []string
		if elements, out = parseMarkup(t, out, kind == "html"); slices.Contains(elements, "img") {
			t.Errorf("%s takes a warning for markup", kind)
		}
	case "csv":
		out = strings.Join(slices.Concat(readCSV(t, out)...), " ")
	case "xlsx":
		out = strings.Join(slices.Concat(readWorkbook(t, out)["Summary"]...), " ")
	}
	return strings.Join(strings.Fields(strings.ReplaceAll(out, ":", "")), " ")
}

func TestCaveatsFollowTheVerdict(t *testing.T) {
	r := gate(t)
	r.plan.Status, r.plan.Bound, r.plan.Stopped = cutting.Feasible, dec("100"), cutting.StopMemory
	r.plan.Warnings = []string{"column <img> was not used", "row 3\x1b[2J is hidden"}
	for _, kind := range []string{"text", "html", "svg", "csv", "xlsx"} {
		wantAll(t, seen(t, kind, formats(r)[kind]), "(22.25%). Stopped going on would pass the memory limit. Raise --memory-limit. "+
			`Warning column <img> was not used Warning row 3\x1b[2J is hidden`)
	}
	back, err := cutting.ReadPlan(strings.NewReader(render(t, formats(r)["json"])))
	if err != nil || back.Stopped != r.plan.Stopped || !slices.Equal(back.Warnings, r.plan.Warnings) {
		t.Errorf("JSON reads back as %+v, %v", back, err)
	}
}

func TestCaveatsOfAComparison(t *testing.T) {
	r := gate(t)
	r.plan.Warnings = []string{"a guess"}
	lot := cutting.Plan{Status: cutting.Unknown, Mode: cutting.LotForLot, Stopped: cutting.StopTime, Warnings: r.plan.Warnings}
	c, err := Compare(r.job, r.plan, lot, r.opts)
	if err != nil {
		t.Fatal(err)
	}
	text := render(t, c.Text)
	if want := "less.\nWarning: a guess\nLot-for-lot stopped before finding a plan.\nStopped: " + Advice(cutting.StopTime) + "\n"; !strings.HasSuffix(text, want) {
		t.Errorf("got:\n%s", text)
	}
	wantAll(t, render(t, c.JSON), "\n  \"warnings\": [\"a guess\"]", `"stopped": "time"`)
}

func TestAdviceNamesItsCause(t *testing.T) {
	for _, stop := range []cutting.Stop{cutting.StopTime, cutting.StopGap, cutting.StopMemory, cutting.StopInterrupt, cutting.StopNumerical} {
		if advice := Advice(stop); !strings.Contains(advice, string(stop)) || !strings.Contains(advice, ". ") {
			t.Errorf("%s: %q", stop, advice)
		}
	}
}
