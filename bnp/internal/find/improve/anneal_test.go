package improve

import (
	"math/rand/v2"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
	"example.com/cutplan/internal/technique"
)

// improved mends some cuts, and then runs rounds of the other aims. Whatever they propose
// must be a better plan.
func improved(t *testing.T, m *model.Model, start []model.Cut, rounds int, work int64) (best *model.Incumbent, gains int) {
	t.Helper()
	a, best := NewAnnealer(m, rand.New(rand.NewPCG(1, 1))), model.NewIncumbent(m)
	best.Offer(start)
	for round := range rounds {
		if best.Value() == model.None {
			a.Begin(start, Mend, work)
		} else {
			a.Begin(best.Cuts(), Cheaper+Aim(round%2), work)
		}
		for !a.Over() {
			if cuts := a.Run(t.Context(), work/10); cuts != nil {
				if gains++; !best.Offer(cuts) || best.Value() != a.best {
					t.Fatalf("%+v: proposes %v as a plan that costs %d", *m, cuts, a.best)
				}
			}
		}
	}
	return best, gains
}

func TestProposalsKeepEveryRule(t *testing.T) {
	for name, draw := range map[string]func(*rand.Rand) *model.Model{"sheets": modeltest.Sheets, "bars": modeltest.Shop} {
		var bettered, built int
		for seed := range modeltest.Rounds(120) {
			m := draw(rand.New(rand.NewPCG(uint64(seed), 4)))
			start, _ := greedy.Plan(t.Context(), m, greedy.Style{Early: true})
			_, gains := improved(t, m, start, 4, 2e5)
			_, fromNothing := improved(t, m, nil, 2, 4e5)
			bettered, built = bettered+min(gains, 1), built+min(fromNothing, 1)
		}
		if bettered < modeltest.Rounds(45) || built < modeltest.Rounds(60) {
			t.Errorf("%s: only %d plans got better, and %d were built from nothing", name, bettered, built)
		}
	}
}

// The panels tile two sheets: 5 + 3 + 2 and 4 + 3 + 3 across.
func TestSavesSheetsDownToAnExactFit(t *testing.T) {
	m := modeltest.Parse(`{"objective":"objects","first_cut":"length","stock":[{"length":12,"width":10}],"items":[{"length":6,"width":5,"demand":2},
		{"length":4,"width":4,"demand":3},{"length":7,"width":3,"demand":3},{"length":5,"width":3,"demand":3},{"length":12,"width":2,"demand":1}]}`)
	var start []model.Layout // a sheet for each piece
	for i := range m.StripItem(0) {
		start = append(start, m.NewLayout(0, m.Strips(), m.Lower[m.ItemTally(i, 0)], []model.Cut{{Count: 1, Pattern: []model.Piece{{Item: i, Count: 1}}}}))
	}
	before, _ := m.Value(model.CutsOf(start))
	if best, _ := improved(t, m, model.CutsOf(start), 20, 5e5); before != 12 || best.Value() != 2 {
		t.Errorf("from %d sheets to %d, want from 12 to 2", before, best.Value())
	}
}

// The last object of a greedy plan leaves far more than the limit.
func TestMendingSharesALongLeftoverOut(t *testing.T) {
	mended := 0
	for seed := range 10 {
		r := rand.New(rand.NewPCG(uint64(seed), 5))
		job := cutting.Job{Stock: []cutting.Stock{{Length: cutting.Int(6000)}}, MaxLeftover: new(cutting.Int(100))}
		for range 300 {
			job.Items = append(job.Items, cutting.Item{Length: cutting.Int(300 + r.Int64N(2600)), Demand: []int64{1 + r.Int64N(9)}})
		}
		m := modeltest.Of(job)
		cuts, _ := greedy.Plan(t.Context(), m, greedy.Style{})
		if _, ok := m.Value(cuts); ok {
			continue
		}
		if best, _ := improved(t, m, cuts, 1, 5e7); best.Value() == model.None {
			t.Errorf("seed %d: no plan", seed)
		}
		mended++
	}
	if mended < 5 {
		t.Errorf("only %d greedy plans needed it", mended)
	}
}

// All three bars are cut in the last period, which may cut only one.
func TestMendingStartsFromABrokenRule(t *testing.T) {
	m := modeltest.Parse(`{"capacity":[2,0,1],"stock":[{"length":10}],"items":[{"length":5,"demand":[0,0,6]}]}`)
	start := []model.Cut{{Period: 2, Count: 3, Pattern: []model.Piece{{Count: 2}}}}
	if best, _ := improved(t, m, start, 1, 1e5); best.Value() == model.None {
		t.Error("no plan")
	}
}

// A step cannot be interrupted, so it must stay short however many pieces an object holds.
func TestAStepDoesNotDependOnTheQuantities(t *testing.T) {
	for _, text := range []string{
		`{"stock":[{"length":2800,"width":2070}],"items":[{"length":11,"width":9,"demand":50000},{"length":3,"width":2,"demand":900000}]}`,
		`{"stock":[{"length":1e7}],"items":[{"length":11,"demand":1e10},{"length":7,"demand":1e9}]}`,
	} {
		m := modeltest.Parse(text)
		cuts, _ := greedy.Plan(t.Context(), m, greedy.Style{})
		a := NewAnnealer(m, rand.New(rand.NewPCG(1, 1)))
		a.Begin(cuts, Cheaper, 1e9)
		for range 50 {
			before := a.Work()
			if a.Run(t.Context(), 1); a.Work()-before > 2e7 {
				t.Fatalf("%s: a step takes %d", text, a.Work()-before)
			}
		}
	}
}

func TestAMoveThatGainsGetsMoreOfTheWork(t *testing.T) {
	d := draft.New(modeltest.Parse(`{"stock":[{"length":10}],"items":[{"length":5,"demand":1}]}`))
	idle := &Move{ID: technique.Reinsert, Make: func() bool { return false }}
	busy := &Move{ID: technique.Refill, Make: func() bool { return true }}
	im := Improver{Draft: d, Goal: func(*draft.Draft) Verdict { return Better }, Moves: []*Move{idle, busy}}
	for until := d.Work + 1e5; im.Run(t.Context(), until); {
	}
	if idle.work == 0 || busy.work < 10*idle.work {
		t.Errorf("the idle move had %d, and the other %d", idle.work, busy.work)
	}
}
