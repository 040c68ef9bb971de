package model_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// eachModel passes models of bars and of sheets.
func eachModel(visit func(r *rand.Rand, m *model.Model)) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 3))
		visit(r, modeltest.Medium(r))
		visit(r, modeltest.Sheets(r))
	}
}

func TestTalliesAreNumberedByLineAndPeriod(t *testing.T) {
	eachModel(func(r *rand.Rand, m *model.Model) {
		line, period := r.IntN(m.Lines()), r.IntN(m.Periods)
		j := m.Tally(line, period)
		if m.LineOf(j) != line || m.PeriodOf(j) != period || &model.Along(m, m.Cost, line)[period] != &m.Cost[j] {
			t.Fatalf("tally %d is not that of line %d in period %d", j, line, period)
		}
		before, hasBefore := m.Previous(j)
		after, hasAfter := m.Next(j)
		if hasBefore != (period > 0) || hasBefore && before != m.Tally(line, period-1) ||
			hasAfter != (j != m.Total(line)) || hasAfter && after != m.Tally(line, period+1) {
			t.Fatalf("tally %d lies between %d (%v) and %d (%v)", j, before, hasBefore, after, hasAfter)
		}
		if across := slices.Collect(m.InPeriod(period)); len(across) != m.Lines() || across[line] != j {
			t.Fatalf("period %d has the tallies %v", period, across)
		}
		var cost int64
		for k := range m.From(j) {
			cost += m.Cost[k]
		}
		if got := m.CostsFrom()[j]; got != cost {
			t.Fatalf("one more at tally %d costs %d, want %d", j, got, cost)
		}
	})
}

func TestGrowthIsWhatAPeriodCuts(t *testing.T) {
	eachPlan(t, func(_ *rand.Rand, m *model.Model, cuts []model.Cut, _ int64) {
		objects := map[int]int64{}
		for _, c := range cuts {
			objects[m.StockTally(c.Stock, c.Period)] += c.Count
		}
		tallies := m.Tallies(cuts)
		for j := m.ObjectTally(0, 0); j < len(tallies); j++ {
			rule := model.Rule{Terms: m.GrowthTerms(j)}
			if got, sum := m.Growth(tallies, j), rule.Sum(tallies); got != objects[j] || sum != got {
				t.Fatalf("tally %d grows by %d, and by %d as terms; want %d", j, got, sum, objects[j])
			}
		}
	})
}

func TestUsesAreWhatOneMoreAddsToEachRule(t *testing.T) {
	eachModel(func(r *rand.Rand, m *model.Model) {
		var mixed model.Rule
		for _, j := range r.Perm(len(m.Cost))[:len(m.Cost)/2] {
			mixed.Terms = append(mixed.Terms, model.Term{Tally: j, Coef: r.Int64N(5) - 2})
		}
		rules := append(slices.Clip(m.Rules), mixed)
		uses := m.UsesOf(rules)
		for j := range m.Cost {
			oneMore := make([]int64, len(m.Cost))
			for k := range m.From(j) {
				oneMore[k] = 1
			}
			var want []model.Use
			for n := range rules {
				if sum := rules[n].Sum(oneMore); sum != 0 {
					want = append(want, model.Use{Rule: n, Amount: sum})
				}
			}
			if got := uses.Of(j); !slices.Equal(got, want) {
				t.Fatalf("tally %d has the uses %v, want %v", j, got, want)
			}
		}
	})
}

// cutsIn lists every way to cut up to two objects to each of two patterns, in each of some periods.
func cutsIn(periods int) [][]model.Cut {
	all := [][]model.Cut{nil}
	for n := range 2 * periods {
		pattern := []model.Piece{{Count: int64(1 + n%2)}}
		for _, cuts := range all {
			for count := range int64(2) {
				cut := model.Cut{Period: n / 2, Count: count + 1, Pattern: pattern}
				all = append(all, append(slices.Clip(cuts), cut))
			}
		}
	}
	return all
}

func TestWindowHasExactlyThePlansUnderACapacity(t *testing.T) {
	m := modeltest.Parse(`{"capacity":[2,1,2],"alpha":0.1,"stock":[{"length":10,"supply":[2,1,1]}],
		"items":[{"length":5,"demand":[1,3,2]}]}`)
	plans := 0
	for _, cuts := range cutsIn(3) {
		want, isPlan := m.Value(cuts)
		for _, span := range [][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}} {
			from, to := span[0], span[1]
			var fixed, inside []model.Cut
			outside := make([]int64, 3) // objects, by period
			for n, c := range cuts {
				switch {
				case c.Period < from || c.Period >= to:
					outside[c.Period] += c.Count
					fixed = append(fixed, c)
				case n%3 == 0: // a fixed cut may use up capacity within the window
					fixed = append(fixed, c)
				default:
					c.Period -= from
					inside = append(inside, c)
				}
			}
			// A window does not judge what it cannot change.
			sound := outside[0] <= 2 && outside[1] <= 1 && outside[2] <= 2
			tallies := m.Tallies(fixed)
			for j, n := range tallies {
				sound = sound && (m.PeriodOf(j) >= from || m.Lower[j] <= n && n <= m.Upper[j])
			}
			w, value := m.Window(tallies, from, to, 3)
			part, ok := w.Value(inside)
			if (ok && sound) != isPlan || isPlan && part+value != want {
				t.Fatalf("%v in %v: %d and %d (%v), want %d (%v)", cuts, span, part, value, ok, want, isPlan)
			}
		}
		if isPlan {
			plans++
		}
	}
	if plans < 3 {
		t.Errorf("only %d plans", plans)
	}
}

func TestThenKeepsThePlansThatAreNoDearer(t *testing.T) {
	m := modeltest.Parse(`{"capacity":3,"objective":"objects","stock":[{"length":10}],
		"items":[{"length":5,"demand":[1,2,3]}]}`)
	costs := make([]int64, len(m.Cost))
	costs[m.ItemTally(0, 0)] = 7
	next := m.Then(4, costs)
	for _, cuts := range cutsIn(3) {
		value, isPlan := m.Value(cuts)
		got, ok := next.Value(cuts)
		if ok != (isPlan && value <= 4) || ok && got != 7*m.Tallies(cuts)[0] {
			t.Fatalf("%v costs %d (%v), and then %d (%v)", cuts, value, isPlan, got, ok)
		}
	}
	costs[0] = 1 << 61
	if m.Then(4, costs) != nil {
		t.Error("accepts costs that could overflow")
	}
}

func TestJoinKeepsGoalsAndTiesAndDropsLoads(t *testing.T) {
	m := modeltest.Parse(`{"capacity":3,"stock":[{"length":10,"width":8}],
		"items":[{"length":5,"width":3,"demand":[1,2,3]}]}`)
	early := make([]int64, len(m.Cost))
	early[m.ItemTally(0, 0)] = 1
	joined, _ := m.Then(5, early).Then(2, m.Cost).Join([]int{1, 2})
	var kinds []model.RuleKind
	for _, rule := range joined.Rules {
		kinds = append(kinds, rule.Kind)
	}
	// The second goal has a term in period 0, which is gone.
	want := append([]model.RuleKind{model.Goal}, slices.Repeat([]model.RuleKind{model.Tie}, 2*m.Strips())...)
	if !slices.Equal(kinds, want) || !slices.Equal(joined.Rules[0].Terms, model.NoDearer(joined.Cost, 5).Terms) {
		t.Errorf("the rules are %+v", joined.Rules)
	}
}

func TestPeriodsWithALoadAreNeverJoined(t *testing.T) {
	m := modeltest.Parse(`{"capacity":1,"stock":[{"length":10}],"items":[{"length":5,"demand":[0,0,0,4]}]}`)
	m.Rules = m.Rules[:1]
	if ends := m.FreeEnds(); len(ends) != m.Periods {
		t.Errorf("keeps only the periods %v", ends)
	}
}
