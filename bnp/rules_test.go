package bnp

import (
	"context"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/tree/search"
)

// tally is how many objects or pieces of each name a plan cuts.
func tally(plan cutting.Plan) map[string]int64 {
	counts := map[string]int64{}
	for _, c := range plan.Cuts {
		counts[c.Stock] += c.Count
		for _, p := range c.Pieces {
			counts[p.Item] += c.Count * p.Count
		}
	}
	return counts
}

func TestWhatSavesNothingIsNotCut(t *testing.T) {
	for text, want := range map[string]map[string]int64{
		// All fits the one new bar that is needed anyway.
		`{"objective":"new_stock","stock":[{"length":100},{"length":40,"supply":3,"offcut":true}],
			"items":[{"length":60,"demand":1},{"length":20,"demand":2}]}`: {"S1": 1, "S2": 0},
		// One offcut saves a bar, and the others nothing.
		`{"objective":"new_stock","stock":[{"length":100},{"length":45,"supply":3,"offcut":true}],
			"items":[{"length":60,"demand":1},{"length":20,"demand":4}]}`: {"S1": 1, "S2": 1},
		// Fillers would make no waste, but neither does the order alone.
		`{"stock":[{"length":100}],"items":[{"length":50,"demand":4},{"length":25,"demand":0,"extra":99}]}`: {"S1": 2, "I2": 0},
		`{"stock":[{"length":100}],"items":[{"length":50,"demand":3},{"length":25,"demand":0,"extra":99}]}`: {"S1": 2, "I2": 2},
		// One filler is enough for the limit.
		`{"objective":"objects","max_leftover":20,"stock":[{"length":100}],
			"items":[{"length":70,"demand":1},{"length":10,"demand":0,"extra":9}]}`: {"I2": 1},
		// Rows that are one item keep to their own extras.
		`{"stock":[{"length":100}],"items":[{"length":20,"demand":1,"extra":0},{"length":20,"demand":1,"extra":1},
			{"length":20,"demand":0,"extra":2}]}`: {"I1": 1, "I2": 2, "I3": 2},
	} {
		for _, e := range engines {
			got := tally(solveWith(t, readJob(t, text), e.settings, e.options))
			for name, count := range want {
				if got[name] != count {
					t.Errorf("%s, %s: cut %v, want %v", text, e.name, got, want)
				}
			}
		}
	}
}

func TestTiesSpareOffcutsAndExtras(t *testing.T) {
	r, tied := rand.New(rand.NewPCG(3, 1)), 0
	for range rounds(500) {
		job := withShopRules(r, tinyJob(r))
		job.Alpha, job.Beta, job.Overproduction = cutting.Decimal{}, cutting.Decimal{}, false
		job.Objective = []cutting.Objective{cutting.Waste, cutting.NewStock}[r.IntN(2)]
		for k := range job.Stock {
			job.Stock[k].HoldingCost = nil
		}
		for i := range job.Items {
			job.Items[i].HoldingCost = nil
		}
		job, _ = job.Normalize()
		bare, _ := job.Normalize()
		for k, s := range job.Stock {
			if s.Offcut && job.Objective == cutting.NewStock {
				bare.Stock[k].Supply = []int64{0}
			}
		}
		for i := range bare.Items {
			bare.Items[i].Extra = nil
		}
		plan, without := mustSolve(t, job), mustSolve(t, bare)
		if without.Status != cutting.Optimal || without.Objective != plan.Objective {
			continue
		}
		tied++
		if _, err := cutting.Verify(bare, plan); err != nil {
			t.Fatalf("%s: as cheap without offcuts and extras, but: %v", show(job), err)
		}
	}
	if tied < rounds(50) {
		t.Errorf("only %d ties", tied)
	}
}

func TestStartWithNeedlessObjectsIsKept(t *testing.T) {
	job := readJob(t, `{"max_leftover":0,"stock":[{"length":100}],"items":[{"length":40,"demand":1},{"length":20,"demand":0,"extra":50}]}`)
	start := &cutting.Plan{Cuts: []cutting.Cut{
		{Period: 1, Stock: "S1", Count: 1, Pieces: []cutting.Piece{{Item: "I1", Count: 1}, {Item: "I2", Count: 3}}},
		{Period: 1, Stock: "S1", Count: 4, Pieces: []cutting.Piece{{Item: "I2", Count: 5}}},
	}}
	job, _ = job.Normalize()
	parts, _ := split(&job)
	m := parts[0].model
	if _, ok := m.Value(m.Trimmed(m.Unnamed(&job, start.Cuts))); !ok {
		t.Error("the start plan is lost")
	}
}

func TestLeftoverReasons(t *testing.T) {
	for text, want := range map[string]string{
		`{"max_leftover":5,"unit":"mm","stock":[{"length":100}],"items":[{"length":50,"demand":2},{"name":"Sill","length":70,"demand":1}]}`: `max_leftover (5 mm) cannot be kept: every way to cut item "Sill" (70 mm) leaves more`,
		`{"max_leftover":5,"stock":[{"length":100}],"items":[{"length":50,"demand":3}]}`:                                                    "max_leftover (5) cannot be kept: every plan that meets the demand",
		`{"max_leftover":5,"stock":[{"length":100,"supply":2}],"items":[{"length":60,"demand":3},{"length":9,"demand":0,"extra":9}]}`:       "at least 1 more of length 100",
		`{"stock":[{"length":100}],"items":[{"length":200,"demand":0,"extra":1},{"length":150,"demand":1}]}`:                                `item "I2" (150) fits no stock: the longest is 100`,
	} {
		if plan := mustSolve(t, readJob(t, text)); !strings.Contains(plan.Reason, want) || strings.Contains(plan.Reason, "in all") {
			t.Errorf("%s: got %q, want %q", text, plan.Reason, want)
		}
	}
}

func TestLeftoverIsBlamedExactlyWhenItIsTheCause(t *testing.T) {
	r, blamed := rand.New(rand.NewPCG(4, 1)), map[bool]int{}
	for range rounds(1000) {
		job := withShopRules(r, tinyJob(r))
		plan := mustSolve(t, job)
		if plan.Status != cutting.Infeasible {
			continue
		}
		cause := mustSolve(t, *anyLeftover(&job)).Status == cutting.Optimal
		if blamed[cause]++; strings.Contains(plan.Reason, "max_leftover") != cause {
			t.Fatalf("%s: %q", show(job), plan.Reason)
		}
	}
	if min(blamed[true], blamed[false]) < rounds(50) {
		t.Errorf("too few cases: %v", blamed)
	}
}

func TestLotForLotLeavesExtrasOnlyAtTheEnd(t *testing.T) {
	job := readJob(t, `{"stock":[{"length":100}],"items":[{"length":70,"demand":[1,1]},{"length":30,"demand":[0,0],"extra":2}]}`)
	r, err := LotForLot(t.Context(), job, Settings{})
	if err != nil || r.Plan.Objective != cutting.Int(30) || len(r.Plan.Cuts[0].Pieces) != 1 {
		t.Errorf("got %+v, %v", r.Plan, err)
	}
	job.MaxLeftover = new(cutting.Int(10))
	r, err = LotForLot(t.Context(), job, Settings{})
	if want := "lot-for-lot cannot keep to max_leftover (10) in period 1, although a multiperiod plan exists"; err != nil || r.Plan.Reason != want {
		t.Errorf("got %q, %v", r.Plan.Reason, err)
	}
}

// Two pieces of 45 fill a bar of 100, and nothing fills the cheaper one of 60.
func TestRelaxKeepsToTheLeftover(t *testing.T) {
	job := readJob(t, `{"stock":[{"length":100,"cost":10},{"length":60,"cost":1}],"items":[{"length":45,"demand":3}]}`)
	for limit, want := range map[int64]float64{15: 3, 14: 15, 9: math.NaN()} {
		job.MaxLeftover = new(cutting.Int(limit))
		for _, f := range []Formulation{Patterns, ArcFlow} {
			r, err := Relax(t.Context(), job, RelaxSettings{Formulation: f})
			if err != nil || math.IsNaN(want) != strings.Contains(r.Reason, "max_leftover") || math.Abs(r.Objective-want) > 1e-6 {
				t.Errorf("limit %d, formulation %d: got %+v, %v, want %v", limit, f, r, err, want)
			}
		}
	}
}

// The limits are counted work, so they hold on any machine.
func TestWorkshopJobsUnderALeftoverLimitGetAPlanEarly(t *testing.T) {
	for name, limit := range map[string]int64{"month-01": 400, "offcuts-04": 200, "yard-05": 200} {
		text, err := os.ReadFile(filepath.Join("testdata", "jobs", name+".json"))
		if err != nil {
			t.Fatal(err)
		}
		job := readJob(t, string(text))
		job.MaxLeftover = new(cutting.Int(limit))
		job, s, _ := prepare(job, Settings{Workers: 1, RelativeGap: 1})
		r, err := solve(context.Background(), &job, s, search.Options{Work: 5e8})
		if err != nil || r.Plan.Cuts == nil || r.Stats.Nodes > 0 {
			t.Errorf("%s: %s after %d nodes, %v", name, r.Plan.Status, r.Stats.Nodes, err)
		}
	}
}
