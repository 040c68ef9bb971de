package model_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// eachPlan passes medium models with a plan of theirs, and its value.
func eachPlan(t *testing.T, visit func(r *rand.Rand, m *model.Model, cuts []model.Cut, value int64)) {
	t.Helper()
	count := 0
	for seed := range 300 {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		m := modeltest.Medium(r)
		cuts, _ := greedy.Plan(context.Background(), m, greedy.Style{Ahead: true})
		if value, ok := m.Value(cuts); ok {
			visit(r, m, cuts, value)
			count++
		}
	}
	if count < 200 {
		t.Errorf("only %d plans", count)
	}
}

func TestScaling(t *testing.T) {
	m := modeltest.Parse(`{"kerf":0.5,"trim":1,"stock":[{"length":21.5}],
		"items":[{"length":4.5,"demand":[1,2]},{"length":9.5,"demand":[0,1]},{"length":4.5,"demand":[3,0]}]}`)
	sizes := []int64{m.Items[0].Size, m.Items[1].Size, m.Stock[0].Room}
	if len(m.Items) != 2 || !slices.Equal(sizes, []int64{2, 1, 4}) || !slices.Equal(m.Lower[:4], []int64{0, 1, 4, 6}) {
		t.Errorf("sizes and room %v, lower bounds %v", sizes, m.Lower)
	}
}

func TestValueIsTheJobsObjective(t *testing.T) {
	for seed := range 50 {
		job, _ := modeltest.Days(rand.New(rand.NewPCG(uint64(seed), 2)), 5, 6).Normalize()
		m := modeltest.Of(job)
		cuts, _ := greedy.Plan(context.Background(), m, greedy.Style{Ahead: true})
		value, _ := m.Value(cuts)
		plan := cutting.Plan{Status: cutting.Optimal, Cuts: m.Named(&job, cuts)}
		plan.Objective, _ = cutting.DecimalFromRat(m.Objective(value))
		if plan.Bound = plan.Objective; m.Objective(value).Cmp(new(big.Rat)) <= 0 {
			t.Fatalf("seed %d: a plan with kerf is free", seed)
		}
		if _, err := cutting.Verify(job, plan); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestValueRefusesWhatIsNoPlan(t *testing.T) {
	eachPlan(t, func(_ *rand.Rand, m *model.Model, cuts []model.Cut, _ int64) {
		long := slices.Clone(cuts)
		long[0].Pattern = []model.Piece{{Item: 0, Count: 100}}
		_, short := m.Value(cuts[1:])
		if _, fits := m.Value(long); short || fits {
			t.Fatalf("%+v: accepts a short plan (%v) or a long pattern (%v)", *m, short, fits)
		}
	})
}

func TestWindowAddsUp(t *testing.T) {
	eachPlan(t, func(r *rand.Rand, m *model.Model, cuts []model.Cut, value int64) {
		from := r.IntN(m.Periods)
		to := from + 1 + r.IntN(m.Periods-from)
		var fixed, inside []model.Cut
		for _, c := range cuts {
			if c.Period < from || c.Period >= to {
				fixed = append(fixed, c)
			} else {
				c.Period -= from
				inside = append(inside, c)
			}
		}
		w, outside := m.Window(m.Tallies(fixed), from, to, m.Periods)
		if part, ok := w.Value(inside); !ok || part+outside != value {
			t.Fatalf("%+v: %d and %d (a plan: %v), want %d", *m, part, outside, ok, value)
		}
	})
}

func TestJoinIsARelaxation(t *testing.T) {
	eachPlan(t, func(r *rand.Rand, m *model.Model, cuts []model.Cut, value int64) {
		ends := []int{m.Periods - 1}
		if first := r.IntN(m.Periods); first < ends[0] {
			ends = []int{first, ends[0]}
		}
		joined, held := m.Join(ends)
		if less, ok := joined.Value(model.Gather(cuts, ends)); !ok || less+held > value {
			t.Fatalf("%+v: %d and %d (a plan: %v) against %d", *m, less, held, ok, value)
		}
	})
}

func TestFreePeriodsAreOne(t *testing.T) {
	merged := 0
	eachPlan(t, func(_ *rand.Rand, m *model.Model, _ []model.Cut, _ int64) {
		ends := m.FreeEnds()
		joined, held := m.Join(ends)
		cuts, _ := greedy.Plan(context.Background(), joined, greedy.Style{})
		want, ok := joined.Value(cuts)
		if !ok || len(ends) == m.Periods {
			return
		}
		if got, ok := m.Value(m.Spread(cuts, ends)); !ok || got != want || held != 0 {
			t.Fatalf("%+v: spread, the plan costs %d (a plan: %v), want %d", *m, got, ok, want)
		}
		merged++
	})
	if merged < 10 {
		t.Errorf("only %d models had free periods", merged)
	}
}

func TestSpreadCutsNoSoonerThanNeeded(t *testing.T) {
	m := modeltest.Parse(`{"stock":[{"length":10}],"items":[{"length":10,"demand":[0,0,1]},{"length":5,"demand":[0,2,0]}]}`)
	cuts := m.Spread([]model.Cut{{Count: 1, Pattern: []model.Piece{{Item: 0, Count: 1}}}, {Count: 1, Pattern: []model.Piece{{Item: 1, Count: 2}}}}, m.FreeEnds())
	if cuts[0].Period != 2 || cuts[1].Period != 1 {
		t.Errorf("got %+v", cuts)
	}
}

func TestIncumbentTakesOnlyBetterPlans(t *testing.T) {
	m := modeltest.Parse(`{"stock":[{"length":10}],"items":[{"length":5,"demand":2}]}`)
	of := func(objects, pieces int64) []model.Cut {
		return []model.Cut{{Count: objects, Pattern: []model.Piece{{Count: pieces}}}}
	}
	best := model.NewIncumbent(m)
	got := []bool{best.Offer(of(1, 1)), best.Offer(of(2, 1)), best.Offer(of(2, 1)), best.Offer(of(1, 2)), best.Offer(of(2, 1))}
	if want := []bool{false, true, false, true, false}; !slices.Equal(got, want) || best.Cuts()[0].Count != 1 {
		t.Errorf("took %v, want %v", got, want)
	}
}

// The sizes alone have the factor 10, under which the stocks could leave different rooms.
func TestAllStockMayLeaveTheSameRoom(t *testing.T) {
	m := modeltest.Parse(`{"kerf":2,"max_leftover":10,"stock":[{"length":100},{"length":70},{"length":76},{"length":8}],
		"items":[{"length":28,"demand":3},{"length":18,"demand":0,"extra":4},{"length":1,"demand":0}]}`)
	stock := []model.Stock{{Room: 51, Least: 45}, {Room: 36, Least: 30}, {Room: 39, Least: 33}, {}}
	if upper := []int64{3, 4, 3, 3, 3, 0}; !slices.Equal(m.Stock, stock) || !slices.Equal(m.Upper, upper) {
		t.Errorf("the stock is %+v, and the upper bounds are %v", m.Stock, m.Upper)
	}
	_, short := m.Value([]model.Cut{{Stock: 1, Count: 3, Pattern: []model.Piece{{Item: 0, Count: 1}, {Item: 1, Count: 1}}}})
	if _, full := m.Value([]model.Cut{{Count: 1, Pattern: []model.Piece{{Item: 0, Count: 3}}}}); short || !full {
		t.Errorf("accepts a leftover of 20 (%v), or refuses one of 10 (%v)", short, !full)
	}
}
