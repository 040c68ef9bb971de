package bnp

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/cutplan/bnp/cutting"
)

func readJob(t *testing.T, text string) cutting.Job {
	job, err := cutting.ReadJob(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return job
}

func TestReasons(t *testing.T) {
	for text, want := range map[string]string{
		`{"stock":[{"length":100}],"items":[{"name":"Ridge","length":99,"demand":1}],"trim":1,"unit":"mm"}`:                      `item "Ridge" (99 mm) fits no stock: the longest is 100 mm, less a trim of 1 mm`,
		`{"stock":[{"length":100}],"items":[{"length":9,"demand":1,"material":"oak"}]}`:                                          `there is none of material "oak"`,
		`{"stock":[{"length":100,"supply":[1,0,9],"material":"oak"}],"items":[{"length":25,"demand":[1,5,1],"material":"oak"}]}`: `material "oak" runs short by period 2: the pieces due by then need at least 50 more`,
		`{"stock":[{"length":100,"supply":[3,2]}],"items":[{"length":51,"demand":[1,6]},{"length":1,"demand":[1,0]}]}`:           `runs short by period 2: the pieces due by then need at least 2 more of length 100`,
		`{"stock":[{"length":100}],"items":[{"length":60,"demand":[1,4,0]}],"capacity":[2,2,9]}`:                                 `capacity is too small by period 2`,
	} {
		if plan := mustSolve(t, readJob(t, text)); !strings.Contains(plan.Reason, want) {
			t.Errorf("%s: got %q, want %q", text, plan.Reason, want)
		}
	}
}

// crowded has length enough, but no two of its long pieces share an object.
const crowded = `{"stock":[{"length":100,"supply":4}],"items":[{"length":51,"demand":5},{"length":7,"demand":3}],"capacity":%d}`

func TestReasonNamesOnlyWhatIsShown(t *testing.T) {
	const (
		short        = "the stock runs short by period 1: the pieces due by then need at least 1 more of length 100"
		twoMaterials = `{"stock":[{"length":100,"supply":4,"material":"ash"},{"length":100,"supply":4,"material":"oak"}],
			"items":[{"length":51,"demand":1,"material":"ash"},{"length":51,"demand":5,"material":"oak"}],"capacity":99}`
	)
	// An ended context leaves every search for the cause undecided, as a hard job does.
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct{ job, decided, undecided string }{
		{fmt.Sprintf(crowded, 1000000), short, short},
		{fmt.Sprintf(crowded, 4), short, short},
		{fmt.Sprintf(crowded, 3), short, "was not settled"},
		{strings.Replace(fmt.Sprintf(crowded, 4), `"supply":4`, `"supply":9`, 1), "the capacity is too small by period 1", "was not settled"},
		{strings.Replace(fmt.Sprintf(crowded, 4), `,"supply":4`, ``, 1), "with at most 4 cut in a period", "the capacity is too small"},
		{twoMaterials, `material "oak" runs short`, "the stock runs short: no way"},
		// The first period has room for one object, so it takes the long one that the second needs.
		{
			`{"stock":[{"length":100,"supply":[1,0]},{"length":50}],"items":[{"length":40,"demand":[2,0]},{"length":90,"demand":[0,1]}],"capacity":[1,999]}`,
			"too small by period 2: there are objects enough, but the pieces due by then cannot be made within the capacities", "was not settled",
		},
	} {
		job, err := readJob(t, c.job).Normalize()
		if err != nil {
			t.Fatal(err)
		}
		if got := mustSolve(t, job).Reason; !strings.Contains(got, c.decided) {
			t.Errorf("%s: got %q, want %q", c.job, got, c.decided)
		}
		if got := explain(ended, &part{job: &job}, Settings{}); !strings.Contains(got, c.undecided) {
			t.Errorf("%s, undecided: got %q, want %q", c.job, got, c.undecided)
		}
	}
}

func TestAMaterialDoesNotRunIntoTheUnit(t *testing.T) {
	plan := mustSolve(t, readJob(t, `{"unit":"in","stock":[{"length":96,"material":"oak"}],"items":[{"length":97,"demand":1,"material":"oak"}]}`))
	if want := `item "I1" (97 in) fits no stock: the longest of material "oak" is 96 in`; plan.Reason != want {
		t.Errorf("got %q", plan.Reason)
	}
}

func TestTrimIsNotBlamedForAnOverlongItem(t *testing.T) {
	plan := mustSolve(t, readJob(t, `{"stock":[{"length":100}],"items":[{"length":101,"demand":1}],"trim":1}`))
	if want := `item "I1" (101) fits no stock: the longest is 100`; plan.Reason != want {
		t.Errorf("got %q", plan.Reason)
	}
}

func TestLotForLotRunsOut(t *testing.T) {
	for text, what := range map[string]string{
		`{"stock":[{"length":100,"supply":[1,0]}],"items":[{"length":50,"demand":[1,1]}]}`:              "stock",
		`{"stock":[{"length":100,"supply":[1,0]}],"items":[{"length":50,"demand":[1,1]}],"capacity":5}`: "stock",
		`{"stock":[{"length":100}],"items":[{"length":60,"demand":[1,3]}],"capacity":2}`:                "capacity",
	} {
		r, err := LotForLot(t.Context(), readJob(t, text), Settings{})
		if want := "lot-for-lot runs out of " + what + " in period 2, although a multiperiod plan exists"; err != nil || r.Plan.Reason != want {
			t.Errorf("%s: got %q, %v", text, r.Plan.Reason, err)
		}
	}
}

func TestLotForLotDoesNotBlameCapacityForAMisfit(t *testing.T) {
	r, err := LotForLot(t.Context(), readJob(t, `{"stock":[{"length":100}],"items":[{"length":101,"demand":3}],"capacity":2}`), Settings{})
	if err != nil || !strings.Contains(r.Plan.Reason, "fits no stock") || strings.Contains(r.Plan.Reason, "capacity") {
		t.Errorf("got %q, %v", r.Plan.Reason, err)
	}
}

func TestRelaxNamesWhatIsTooLarge(t *testing.T) {
	wire := readJob(t, `{"stock":[{"length":1e9}],"items":[{"length":333,"demand":1e7},{"length":701,"demand":1e7}],"max_pieces":2000000}`)
	long := cutting.Job{Stock: []cutting.Stock{{Length: cutting.Int(100)}}}
	for length := range int64(59) {
		long.Items = append(long.Items, cutting.Item{Length: cutting.Int(length + 1), Demand: slices.Repeat([]int64{1}, 5000)})
	}
	for want, job := range map[string]cutting.Job{"too many pieces fit one object": wire, "too many rows × periods (60 × 5000)": long} {
		if _, err := Relax(t.Context(), job, RelaxSettings{}); !errors.Is(err, cutting.ErrLimit) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestRelaxSaysWhyItStopped(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	job := readJob(t, `{"stock":[{"length":100}],"items":[{"length":45,"demand":3},{"length":30,"demand":2}]}`)
	for want, ctx := range map[cutting.Stop]context.Context{cutting.StopInterrupt: cancelled, cutting.StopTime: late} {
		for _, settings := range []RelaxSettings{{}, {Formulation: ArcFlow}, {LotForLot: true}} {
			if r, err := Relax(ctx, job, settings); err != nil || r != (Relaxation{Status: cutting.Unknown, Stopped: want}) {
				t.Errorf("%+v: got %+v, %v, want %s", settings, r, err, want)
			}
		}
	}
}
