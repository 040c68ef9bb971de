package model_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/find/greedy"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// eachSheetPlan passes jobs of sheets with their models and a plan.
func eachSheetPlan(t *testing.T, visit func(r *rand.Rand, job *cutting.Job, m *model.Model, cuts []model.Cut)) {
	t.Helper()
	count := 0
	for seed := range 300 {
		r := rand.New(rand.NewPCG(uint64(seed), 13))
		job := modeltest.SheetJob(r)
		m := modeltest.Of(job)
		cuts, _ := greedy.Plan(t.Context(), m, greedy.Style{Ahead: seed%2 == 0})
		if _, ok := m.Value(cuts); ok {
			visit(r, &job, m, cuts)
			count++
		}
	}
	if count < 200 {
		t.Errorf("only %d plans", count)
	}
}

// verified is a plan's value, which the job's own verifier must confirm.
func verified(t *testing.T, job *cutting.Job, m *model.Model, cuts []model.Cut) int64 {
	t.Helper()
	value, ok := m.Value(cuts)
	if !ok {
		t.Fatalf("%+v: no plan: %v", *job, cuts)
	}
	plan := cutting.Plan{Status: cutting.Feasible, Cuts: m.Named(job, cuts)}
	if plan.Objective, _ = cutting.DecimalFromRat(m.Objective(value)); plan.Objective.Sign() == 0 {
		plan.Status = cutting.Optimal
	}
	if _, err := cutting.Verify(*job, plan); err != nil {
		t.Fatalf("%+v: %v", *job, err)
	}
	return value
}

func TestStagesOfASheet(t *testing.T) {
	m := modeltest.Parse(`{"first_cut":"length","stock":[{"length":10,"width":4},{"length":7,"width":7},{"length":2,"width":9}],
		"items":[{"length":5,"width":3,"rotate":true,"demand":2},{"length":8,"width":3,"demand":1},{"length":4,"width":4,"rotate":true,"demand":6}]}`)
	var pieces, strips [][]int64
	for i, item := range m.Items[:m.StripItem(0)] {
		pieces = append(pieces, []int64{item.Size, item.Width, int64(m.ItemLine(i))})
	}
	for k, s := range m.Stock[:m.Strips()] {
		strips = append(strips, []int64{s.Room, s.Width, int64(s.From), int64(s.To), m.Upper[m.StockTally(k, 0)]})
	}
	if want := [][]int64{{3, 5, 1}, {4, 4, 2}, {8, 3, 0}, {5, 3, 1}}; !reflect.DeepEqual(pieces, want) {
		t.Errorf("the pieces are %v, want %v", pieces, want)
	}
	if want := [][]int64{{10, 4, 1, 2, 6}, {10, 3, 2, 4, 3}, {7, 5, 0, 1, 2}, {7, 4, 1, 2, 6}, {7, 3, 2, 4, 3}}; !reflect.DeepEqual(strips, want) {
		t.Errorf("the strips are %v, want %v", strips, want)
	}
	if sheets := len(m.Stock) - m.Strips(); sheets != 2 || m.Upper[m.ObjectTally(2, 0)] != 0 {
		t.Errorf("%d sheets can be cut, though nothing fits the last", sheets)
	}
}

func TestLayoutsUseEveryStripOnce(t *testing.T) {
	eachSheetPlan(t, func(r *rand.Rand, _ *cutting.Job, m *model.Model, cuts []model.Cut) {
		cuts = model.Merged(cuts)
		mixed := slices.Clone(cuts)
		r.Shuffle(len(mixed), func(a, b int) { mixed[a], mixed[b] = mixed[b], mixed[a] })
		layouts := m.Layouts(mixed)
		for _, l := range layouts {
			if again := m.NewLayout(l.Period, l.Stock, l.Count, l.Strips); !reflect.DeepEqual(again, l) {
				t.Fatalf("the strips of %+v make %+v", l, again)
			}
		}
		if got := model.Merged(model.CutsOf(layouts)); !reflect.DeepEqual(got, cuts) {
			t.Fatalf("got %v, want %v", got, cuts)
		}
	})
}

func TestNamedSheetsAreThePlan(t *testing.T) {
	eachSheetPlan(t, func(_ *rand.Rand, job *cutting.Job, m *model.Model, cuts []model.Cut) {
		verified(t, job, m, cuts)
		if got, want := model.Merged(m.Unnamed(job, m.Named(job, cuts))), model.Merged(cuts); !reflect.DeepEqual(got, want) {
			t.Fatalf("%+v: got %v, want %v", *job, got, want)
		}
	})
}

// A plan for more pieces is a plan with a surplus, where the job allows any.
func TestTrimmedSheetsCostNoMore(t *testing.T) {
	trimmed := 0
	eachSheetPlan(t, func(r *rand.Rand, job *cutting.Job, _ *model.Model, _ []model.Cut) {
		job.Overproduction = true
		more := *job
		more.Items = slices.Clone(job.Items)
		for i, item := range job.Items {
			job.Items[i].Extra, more.Items[i].Demand = nil, slices.Clone(item.Demand)
			more.Items[i].Demand[r.IntN(job.Periods())] += r.Int64N(2) * r.Int64N(40)
		}
		m, larger := modeltest.Of(*job), modeltest.Of(more)
		cuts, _ := greedy.Plan(t.Context(), larger, greedy.Style{})
		if _, ok := larger.Value(cuts); !ok {
			return
		}
		start := larger.Named(&more, cuts)
		before, err := cutting.Evaluate(*job, start)
		if err != nil {
			t.Fatal(err)
		}
		if _, ok := m.Value(m.Unnamed(job, start)); !ok {
			trimmed++
		}
		if after := m.Objective(verified(t, job, m, m.Trimmed(m.Unnamed(job, start)))); after.Cmp(before.Objective.Rat()) > 0 {
			t.Fatalf("%+v: trimmed from %v to %v", *job, before.Objective, after)
		}
	})
	if trimmed < 30 {
		t.Errorf("only %d plans needed trimming", trimmed)
	}
}

func TestJoinedSheetsBoundAndSpread(t *testing.T) {
	spread := 0
	eachSheetPlan(t, func(_ *rand.Rand, job *cutting.Job, m *model.Model, cuts []model.Cut) {
		ends, value := []int{m.Periods - 1}, verified(t, job, m, cuts)
		joined, held := m.Join(ends)
		if less, ok := joined.Value(model.Gather(cuts, ends)); !ok || less+held > value {
			t.Fatalf("%+v: %d and %d (a plan: %v) against %d", *job, less, held, ok, value)
		}
		if ends = m.FreeEnds(); len(ends) < m.Periods {
			if got := verified(t, job, m, m.Spread(model.Merged(model.Gather(cuts, ends)), ends)); got != value {
				t.Fatalf("%+v: spread, the plan costs %d, want %d", *job, got, value)
			}
			spread++
		}
	})
	if spread < 5 {
		t.Errorf("only %d models had free periods", spread)
	}
}

func TestValueRefusesWrongStrips(t *testing.T) {
	m := modeltest.Parse(`{"first_cut":"length","stock":[{"length":10,"width":9}],
		"items":[{"length":5,"width":5,"demand":[0,1]},{"length":4,"width":3,"demand":[0,1]}]}`)
	const wide, narrow, sheet = 0, 1, 2
	both := []model.Piece{{Item: 0, Count: 1}, {Item: 1, Count: 1}}
	plan := func(made, cut, period int) []model.Cut {
		return []model.Cut{{Stock: sheet, Count: 1, Pattern: []model.Piece{{Item: m.StripItem(made), Count: 1}}}, {Period: period, Stock: cut, Count: 1, Pattern: both}}
	}
	var got []bool
	for _, cuts := range [][]model.Cut{plan(wide, wide, 0), plan(narrow, narrow, 0), plan(narrow, wide, 0), plan(wide, wide, 1)} {
		_, ok := m.Value(cuts)
		got = append(got, ok)
	}
	if !slices.Equal(got, []bool{true, false, false, false}) {
		t.Errorf("right, too narrow, never made and kept in store: %v", got)
	}
}
