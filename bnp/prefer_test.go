package bnp

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"testing"
	"time"

	"example.com/cutplan/bnp/cutting"
)

// preferred solves a job under a preference, and checks the plan.
func preferred(t *testing.T, job cutting.Job, s Settings) cutting.Plan {
	t.Helper()
	r, err := Solve(context.Background(), job, s)
	if err == nil && r.Plan.Cuts != nil {
		_, err = cutting.Verify(job, r.Plan)
	}
	if err != nil {
		t.Fatalf("%s: %v", show(job), err)
	}
	if counted := r.Plan.Patterns != nil && r.Plan.PatternsBound != nil; counted != (s.Prefer == FewestPatterns && r.Plan.Cuts != nil) {
		t.Fatalf("%s: preference %d, but counted is %v", show(job), s.Prefer, counted)
	}
	return r.Plan
}

// shape is a plan's number of patterns, and its leftovers from the longest down.
func shape(job cutting.Job, cuts []cutting.Cut) (patterns int, leftovers []float64) {
	job, _ = job.Normalize()
	seen := map[string]bool{}
	for _, c := range cuts {
		stock := job.Stock[slices.IndexFunc(job.Stock, func(s cutting.Stock) bool { return s.Name == c.Stock })]
		left := stock.Length.Float64() - 2*job.TrimOf(stock).Float64()
		lengths := map[float64]int64{}
		for _, p := range c.Pieces {
			length := job.Items[slices.IndexFunc(job.Items, func(i cutting.Item) bool { return i.Name == p.Item })].Length.Float64()
			lengths[length] += p.Count
			left -= float64(p.Count) * (length + job.Kerf.Float64())
		}
		if seen[fmt.Sprint(c.Period, " ", c.Stock, lengths)] = true; left > 0 {
			leftovers = append(leftovers, slices.Repeat([]float64{left}, int(c.Count))...)
		}
	}
	slices.Sort(leftovers)
	slices.Reverse(leftovers)
	return len(seen), leftovers
}

func TestRecordedPreferences(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile("testdata/preferences.jsonl")
	lines := slices.Collect(bytes.Lines(text))
	if err != nil || len(lines) != 100 {
		t.Fatalf("%d jobs, %v", len(lines), err)
	}
	for n, line := range lines[:rounds(100)] {
		var want struct {
			Job       cutting.Job
			Objective cutting.Decimal
			Patterns  int64
			Leftover  float64 `json:"longest_leftover"`
		}
		if err := json.Unmarshal(line, &want); err != nil {
			t.Fatal(err)
		}
		plan := fewestProven(t, want.Job, Settings{Workers: 1 + n%2})
		if plan.Objective != want.Objective || *plan.Patterns != want.Patterns || *plan.PatternsBound != want.Patterns {
			t.Errorf("line %d: %d patterns, at least %d, at %s; want %d at %s", n+1, *plan.Patterns, *plan.PatternsBound, plan.Objective, want.Patterns, want.Objective)
		}
		plan = preferred(t, want.Job, Settings{Workers: 1 + n%2, Prefer: LongestLeftover})
		if _, leftovers := shape(want.Job, plan.Cuts); plan.Objective != want.Objective || append(leftovers, 0)[0] != want.Leftover {
			t.Errorf("line %d: leftovers %v at %s; want %v at %s", n+1, leftovers, plan.Objective, want.Leftover, want.Objective)
		}
	}
}

// freeToSpoil reports whether an object can be cut for nothing but a surplus at no
// cost. That would make one more leftover, but LongestLeftover is not meant to seek it.
func freeToSpoil(job cutting.Job) bool {
	return (job.Overproduction || slices.ContainsFunc(job.Items, func(i cutting.Item) bool { return i.Extra != nil })) &&
		slices.ContainsFunc(job.Stock, func(s cutting.Stock) bool {
			return s.Cost != nil && s.Cost.Sign() == 0 || s.Offcut && job.Objective == cutting.NewStock
		})
}

func TestPreferencesAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r, checked := rand.New(rand.NewPCG(3, 1)), 0
	for n := range rounds(600) {
		job := quickJob(r)
		if n%2 == 1 {
			job = withShopRules(r, job)
		}
		if n%3 == 2 {
			job = weeklyJob(r)
		}
		if job.HasSheets() {
			continue
		}
		optimum, feasible := bruteForce(job)
		fewest, longest := 1000, []float64{}
		if !feasible || !eachOptimum(job, func(cuts []cutting.Cut) {
			patterns, leftovers := shape(job, cuts)
			if fewest = min(fewest, patterns); slices.Compare(leftovers, longest) > 0 {
				longest = leftovers
			}
		}) {
			continue
		}
		checked++
		plan := fewestProven(t, job, Settings{Workers: 1})
		if plan.Bound.Float64() != optimum || *plan.Patterns != int64(fewest) || *plan.PatternsBound != int64(fewest) {
			t.Fatalf("%s: %d patterns, at least %d; want %d", show(job), *plan.Patterns, *plan.PatternsBound, fewest)
		}
		plan = preferred(t, job, Settings{Workers: 1, Prefer: LongestLeftover})
		if _, leftovers := shape(job, plan.Cuts); plan.Bound.Float64() != optimum || !freeToSpoil(job) && !slices.Equal(leftovers, longest) {
			t.Fatalf("%s: leftovers %v, want %v", show(job), leftovers, longest)
		}
	}
	if checked < rounds(600)/3 {
		t.Errorf("only %d jobs were checked", checked)
	}
}

func TestSurplusThatOnlySavesAPattern(t *testing.T) {
	job := readJob(t, `{"stock": [{"length": 10}], "items": [{"length": 3, "demand": 7}], "objective": "objects", "overproduction": true}`)
	plan := preferred(t, job, Settings{Prefer: FewestPatterns})
	if want := []cutting.Cut{{Period: 1, Stock: "S1", Count: 3, Pieces: []cutting.Piece{{Item: "I1", Count: 3}}}}; !reflect.DeepEqual(plan.Cuts, want) {
		t.Errorf("got %v", plan.Cuts)
	}
}

func TestLeftoverFromAPlanThatCutsNothing(t *testing.T) {
	job := readJob(t, `{"stock": [{"length": 10, "supply": 1, "holding_cost": 7}], "items": [{"length": 3, "demand": 0, "extra": 1}]}`)
	if _, leftovers := shape(job, preferred(t, job, Settings{Prefer: LongestLeftover}).Cuts); !slices.Equal(leftovers, []float64{7}) {
		t.Errorf("got %v", leftovers)
	}
}

func TestRowsOfOneLengthShareTheirPattern(t *testing.T) {
	job := readJob(t, `{"stock": [{"length": 10}], "items": [{"length": 5, "demand": 7}, {"length": 5, "demand": 7}]}`)
	if plan := preferred(t, job, Settings{}); len(plan.Cuts) != 1 {
		t.Errorf("got %v", plan.Cuts)
	}
}

// slitterJob has too many patterns to list, and little room to spare.
func slitterJob(lengths int) cutting.Job {
	r := rand.New(rand.NewPCG(5, 1))
	job := cutting.Job{Stock: []cutting.Stock{{Length: cutting.Int(1200)}}, Objective: cutting.Objects}
	for _, n := range r.Perm(300)[:lengths] {
		job.Items = append(job.Items, cutting.Item{Length: cutting.Int(int64(150 + n)), Demand: []int64{5 + r.Int64N(25)}})
	}
	return job
}

func TestQuickPassKeepsObjectsAndPieces(t *testing.T) {
	job, s, _ := prepare(slitterJob(40), Settings{Workers: 1})
	totals := func(cuts []cutting.Cut) map[string]int64 {
		sums := map[string]int64{}
		for _, c := range cuts {
			sums[c.Stock] += c.Count
			for _, p := range c.Pieces {
				sums[p.Item] += c.Count * p.Count
			}
		}
		return sums
	}
	tidy := preferred(t, job, s)
	s.Prefer = asFound
	raw, err := solve(context.Background(), &job, s, engines[0].options)
	if err != nil || len(tidy.Cuts) >= len(raw.Plan.Cuts) || !maps.Equal(totals(tidy.Cuts), totals(raw.Plan.Cuts)) {
		t.Errorf("%d cuts became %d, %v", len(raw.Plan.Cuts), len(tidy.Cuts), err)
	}
}

func TestPreferenceReportsEachPlanAndStopsOnCancel(t *testing.T) {
	t.Parallel()
	job := slitterJob(40)
	plain := preferred(t, job, Settings{Workers: 2})
	patterns, leftovers := shape(job, plain.Cuts)
	for _, wish := range []Preference{FewestPatterns, LongestLeftover} {
		ctx, cancel := context.WithCancel(context.Background())
		var last cutting.Plan
		r, err := Solve(ctx, job, Settings{Workers: 2, Prefer: wish, Progress: func(p Progress) {
			if last = p.Plan; last.Status != cutting.Optimal {
				return
			}
			if _, err := cutting.Verify(job, last); err != nil {
				t.Error(err)
			}
			n, left := shape(job, last.Cuts)
			if wish == FewestPatterns && n < patterns || wish == LongestLeftover && slices.Compare(left, leftovers) > 0 {
				cancel()
			}
		}})
		if err != nil || ctx.Err() == nil || !reflect.DeepEqual(r.Plan, last) || last.Objective != plain.Objective || last.Bound != plain.Bound {
			t.Errorf("preference %d: %v, %v; got %v after %v", wish, err, ctx.Err(), r.Plan, last)
		}
		cancel()
	}
}

func TestPreferenceEndsByItselfWithTheSamePlan(t *testing.T) {
	t.Parallel()
	job := slitterJob(7)
	for _, wish := range []Preference{FewestPatterns, LongestLeftover} {
		s := Settings{Workers: 3, Prefer: wish}
		if a, b := preferred(t, job, s), preferred(t, job, s); !reflect.DeepEqual(a, b) {
			t.Errorf("preference %d: got %v, and then %v", wish, a, b)
		}
	}
}

func TestPreferenceFollowsASearchThatDoesNotEnd(t *testing.T) {
	t.Parallel()
	plan := preferred(t, hardJob(), Settings{Workers: 2, Prefer: FewestPatterns, TimeLimit: 400 * time.Millisecond})
	if plan.Status != cutting.Feasible || plan.Stopped != cutting.StopTime || *plan.PatternsBound < 1 {
		t.Errorf("got %s, stopped by %q", plan.Status, plan.Stopped)
	}
}

func TestBadPreference(t *testing.T) {
	_, below := Solve(context.Background(), slitterJob(1), Settings{Prefer: -1})
	_, above := Solve(context.Background(), slitterJob(1), Settings{Prefer: JustInTime + 1})
	_, byPeriod := LotForLot(context.Background(), slitterJob(1), Settings{Prefer: FewestPatterns})
	_, sheets := Solve(context.Background(), readJob(t, `{"stock": [{"length": 9, "width": 9}], "items": [{"length": 3, "width": 3, "demand": 1}]}`), Settings{Prefer: LongestLeftover})
	for _, err := range []error{below, above, byPeriod, sheets} {
		if bad, ok := errors.AsType[*cutting.InputError](err); !ok || bad.Field != "Settings.Prefer" {
			t.Errorf("got %v", err)
		}
	}
}

// With two materials that are not both proven, a plan of the same objective can spend more
// on one of them: here 3 × (5), 4 × (10 10 7) and 2 × (12 12).
func TestPatternsBoundCoversPlansThatShiftTheCost(t *testing.T) {
	job := readJob(t, `{"objective": "objects", "stock": [{"length": 10, "material": "a"}, {"length": 28, "material": "b"}],
		"items": [{"length": 5, "demand": 3, "material": "a"}, {"length": 7, "demand": 4, "material": "b"},
			{"length": 10, "demand": 8, "material": "b"}, {"length": 12, "demand": 4, "material": "b"}]}`)
	r, err := Solve(t.Context(), job, Settings{Workers: 1, RelativeGap: 1, Prefer: FewestPatterns})
	if err != nil || r.Plan.Objective.Cmp(cutting.Int(9)) > 0 || *r.Plan.PatternsBound > 3 {
		t.Fatalf("got %+v, %v; want an objective of at most 9, and a bound of at most 3 patterns", r.Plan, err)
	}
}
