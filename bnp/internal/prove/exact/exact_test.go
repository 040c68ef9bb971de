package exact

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/modeltest"
)

// solvedModel is a tiny model with all its optimal plans.
type solvedModel struct {
	model  *model.Model
	optima [][]model.Cut
}

var solvedModels = sync.OnceValue(func() (all []solvedModel) {
	r := rand.New(rand.NewPCG(1, 1))
	for len(all) < 120 {
		job := brute.QuickJob(r)
		job.Overproduction = false // brute force leaves out some plans with a surplus
		if _, feasible := brute.Optimum(job); !feasible {
			continue
		}
		job, _ = job.Normalize()
		m := modeltest.Of(job)
		var optima [][]model.Cut
		complete := brute.EachOptimum(job, func(cuts []cutting.Cut) { optima = append(optima, m.Unnamed(&job, cuts)) })
		if complete && len(m.Items) > 0 {
			all = append(all, solvedModel{m, optima})
		}
	}
	return all
})

func eachTiny(visit func(m *model.Model, optima [][]model.Cut, value int64)) {
	for _, s := range solvedModels() {
		value, _ := s.model.Value(s.optima[0])
		visit(s.model, s.optima, value)
	}
}

func patternsOf(m *model.Model, cuts []model.Cut) int64 {
	lengths := m.Lengths()
	seen := map[string]bool{}
	for _, c := range cuts {
		seen[fmt.Sprint(c.Period, c.Stock, model.Relabelled(c.Pattern, func(i int) int { return lengths[i] }))] = true
	}
	return int64(len(seen))
}

func fewestOf(m *model.Model, plans [][]model.Cut) int64 {
	fewest := int64(math.MaxInt64)
	for _, cuts := range plans {
		fewest = min(fewest, patternsOf(m, cuts))
	}
	return fewest
}

func TestListedMatchesBruteForce(t *testing.T) {
	eachTiny(func(m *model.Model, optima [][]model.Cut, value int64) {
		lengths := m.Lengths()
		kinds := make([][]int, len(lengths))
		for i, first := range lengths {
			kinds[first] = append(kinds[first], i)
		}
		var patterns []model.Cut
		for _, c := range slices.Concat(optima...) {
			pattern := model.Relabelled(c.Pattern, func(i int) int { return lengths[i] })
			patterns = append(patterns, model.Cut{Stock: c.Stock, Pattern: pattern})
		}
		want := fewestOf(m, optima)
		l := NewListed(t.Context(), m, kinds, model.Merged(patterns), value, 0, 1<<28)
		uses, _ := l.Raise(t.Context(), want+1, 1e9)
		if l.Bound() != want || len(uses) == 0 {
			t.Fatalf("%+v: the bound %d and the plan %v, want %d patterns", *m, l.Bound(), uses, want)
		}
	})
}

func TestLongestMatchesBruteForce(t *testing.T) {
	eachTiny(func(m *model.Model, optima [][]model.Cut, value int64) {
		leftover := func(c model.Cut) int64 { return m.Stock[c.Stock].Room - m.Used(c.Pattern) }
		longestFirst := func(cuts []model.Cut) (all []int64) {
			for _, c := range cuts {
				if leftover(c) > 0 {
					all = append(all, slices.Repeat([]int64{leftover(c)}, int(c.Count))...)
				}
			}
			slices.Sort(all)
			slices.Reverse(all)
			return all
		}
		compare := func(a, b []model.Cut) int { return slices.Compare(longestFirst(a), longestFirst(b)) }
		plan := slices.MinFunc(optima, compare)
		settled := Longest(t.Context(), m, plan, leftover, 1e9, 1<<28, func(cuts []model.Cut) { plan = cuts })
		want := slices.MaxFunc(optima, compare)
		if got, ok := m.Value(plan); !settled || !ok || got != value || compare(plan, want) != 0 {
			t.Fatalf("%+v: got %v (settled: %v), want %v", *m, plan, settled, want)
		}
	})
}

// The rule allows one object in the first period. Alone, the costs would cut both there
// to one pattern. Only the smaller coefficient leaves room for unchecked sums.
