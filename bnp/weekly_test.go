package bnp

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
)

// weeklyJob is a tiny job of bars or sheets with the rules of a weekly plan.
func weeklyJob(r *rand.Rand) cutting.Job {
	switch r.IntN(4) {
	case 0:
		return brute.WithWeeklyRules(r, tinySheetJob(r))
	case 1:
		return brute.WithWeeklyRules(r, withShopRules(r, quickJob(r)))
	}
	return brute.WithWeeklyRules(r, quickJob(r))
}

func TestWeeklyRulesAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(9, 1))
	for range rounds(450) {
		checkAgainstBruteForce(t, weeklyJob(r))
	}
}

func TestWeeklyOptimumLiesBetweenRelaxationAndLotForLot(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(10, 1))
	for range rounds(500) {
		if job := weeklyJob(r); !job.HasSheets() {
			checkRelaxationAndLotForLot(t, job, mustSolve(t, job))
		}
	}
}

type recordedWeek struct {
	recorded
	Held        cutting.Decimal `json:"least_held"`
	Unmet, Late cutting.Decimal
}

func readWeeks(t *testing.T, name string, count int) (all []recordedWeek) {
	text, err := os.ReadFile("testdata/" + name)
	for line := range bytes.Lines(text) {
		var week recordedWeek
		err = errors.Join(err, json.Unmarshal(line, &week))
		all = append(all, week)
	}
	if err != nil || len(all) != count {
		t.Fatalf("%d jobs, %v", len(all), err)
	}
	return all[:rounds(count)]
}

func costsOf(t *testing.T, job cutting.Job, plan cutting.Plan) cutting.Costs {
	t.Helper()
	costs, err := cutting.Verify(job, plan)
	if err != nil {
		t.Fatalf("%s: %v", show(job), err)
	}
	return costs
}

func TestRecordedWeeks(t *testing.T) {
	t.Parallel()
	for n, want := range readWeeks(t, "weeks.jsonl", 200) {
		plan := mustSolve(t, want.Job)
		if plan.Status != want.Status || want.Objective != nil && plan.Objective != *want.Objective {
			t.Errorf("line %d: got %s %s, want %s %v", n+1, plan.Status, plan.Objective, want.Status, want.Objective)
		}
		if want.Objective == nil {
			continue
		}
		costs := costsOf(t, want.Job, preferred(t, want.Job, Settings{Workers: 1 + n%2, Prefer: JustInTime}))
		if costs.Objective != *want.Objective || costs.HeldSize != want.Held {
			t.Errorf("line %d: %s in store at %s, want %s at %s", n+1, costs.HeldSize, costs.Objective, want.Held, want.Objective)
		}
	}
}

func TestRecordedBestEfforts(t *testing.T) {
	t.Parallel()
	for n, want := range readWeeks(t, "best-effort.jsonl", 100) {
		plan := preferred(t, want.Job, Settings{Workers: 1 + n%2, BestEffort: true})
		got := costsOf(t, want.Job, plan)
		if plan.Status != cutting.Optimal || got.UnmetSize != want.Unmet || got.OwedSize != want.Late || got.Objective != *want.Objective {
			t.Errorf("line %d: %s with %+v, want %s, %s and %s", n+1, plan.Status, got, want.Unmet, want.Late, want.Objective)
		}
		if short := want.Unmet.Sign()+want.Late.Sign() > 0; short != (plan.Reason != "") && want.Job.MaxLeftover == nil {
			t.Errorf("line %d: the remedy is %q", n+1, plan.Reason)
		}
	}
}

// weighed is a job for brute force, in which each goal outweighs all later ones.
func weighed(job cutting.Job, unmet, late, held float64) cutting.Job {
	job, _ = job.Normalize()
	job.LateCost, job.UnmetCost = nil, nil
	for i := range job.Items {
		item := &job.Items[i]
		plus := func(base cutting.Decimal, weight float64) cutting.Decimal {
			sum := new(big.Rat).SetFloat64(weight * item.Size().Float64())
			d, _ := cutting.DecimalFromRat(sum.Add(sum, base.Rat()))
			return d
		}
		if unmet > 0 {
			item.UnmetCost, item.LateCost = new(plus(cutting.Int(0), unmet)), new(plus(cutting.Int(0), late))
		}
		item.HoldingCost = slices.Clone(item.HoldingCost)
		for t, cost := range item.HoldingCost {
			item.HoldingCost[t] = plus(cost, held)
		}
	}
	return job
}

func withoutShortfallCosts(job cutting.Job) cutting.Job {
	job.LateCost, job.UnmetCost = nil, nil
	for i := range job.Items {
		job.Items[i].LateCost, job.Items[i].UnmetCost = nil, nil
	}
	return job
}

func TestGoalsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	checkGoalsAgainstBruteForce(t, weeklyJob, 400)
}

func checkGoalsAgainstBruteForce(t *testing.T, draw func(*rand.Rand) cutting.Job, jobs int) {
	const unmet, late, held = 1 << 26, 1 << 14, 1.0 / (1 << 13)
	r := rand.New(rand.NewPCG(11, 1))
	for n := range rounds(jobs) {
		job, s, weights := draw(r), Settings{Workers: 1}, [3]float64{}
		if n%3 != 0 {
			job, s.BestEffort, weights = withoutShortfallCosts(job), true, [3]float64{unmet, late}
		}
		if n%3 != 1 {
			s.Prefer, weights[2] = JustInTime, held
		} else if !job.HasSheets() {
			s.Prefer = Preference(r.IntN(3))
		}
		if n%2 == 0 {
			s.Progress = func(Progress) {} // each plan on the way is then verified too
		}
		want, feasible := bruteForce(weighed(job, weights[0], weights[1], weights[2]))
		plan := preferred(t, job, s)
		if !feasible && plan.Status == cutting.Infeasible {
			continue
		}
		c := costsOf(t, job, plan)
		got := weights[0]*c.UnmetSize.Float64() + weights[1]*c.OwedSize.Float64() + c.Objective.Float64() + weights[2]*c.HeldSize.Float64()
		if plan.Status != cutting.Optimal || math.Abs(got-want) > held/8 {
			t.Fatalf("%s, %+v: %s with %+v weighs %v, want %v", show(job), s, plan.Status, c, got, want)
		}
	}
}

func TestBestEffortSaysWhatWouldMendIt(t *testing.T) {
	for text, want := range map[string]string{
		`{"stock":[{"length":10,"supply":[1,0,0]}],"items":[{"length":5,"demand":[2,2,4]}]}`: "all would be on time with " +
			"1 more of length 10 by period 2, 2 more by period 3",
		`{"stock":[{"length":10,"uses":{"saw":2}}],"items":[{"length":5,"demand":[4,2],"uses":{"saw":0.5}}],
			"resources":[{"name":"saw","capacity":[3.25,9]}]}`: `all would be on time with the resource "saw" raised by 2.75 in period 1`,
		`{"stock":[{"length":10,"available_from":2}],"items":[{"length":5,"demand":[1,6]},{"length":11,"demand":[1,0]}],"capacity":[0,3]}`: `item "I2" (11) ` +
			"fits no stock: the longest is 10; the rest would be on time with 1 more of length 10 by period 1; and the capacity raised by 1 in period 1",
		`{"stock":[{"length":10}],"items":[{"length":5,"demand":3}]}`: "",
	} {
		if plan := preferred(t, readJob(t, text), Settings{BestEffort: true}); plan.Reason != want || plan.Mode != cutting.BestEffort {
			t.Errorf("%s: got %q in mode %q", text, plan.Reason, plan.Mode)
		}
	}
}

func TestBestEffortRefusals(t *testing.T) {
	plain, priced := hardJob(), hardJob()
	priced.LateCost = new(cutting.Int(0))
	_, withCosts := Solve(t.Context(), priced, Settings{BestEffort: true})
	_, withProof := Solve(t.Context(), plain, Settings{BestEffort: true, Proof: io.Discard})
	_, apart := LotForLot(t.Context(), plain, Settings{BestEffort: true})
	for _, err := range []error{withCosts, withProof, apart} {
		if !errors.Is(err, cutting.ErrInvalid) {
			t.Errorf("got %v", err)
		}
	}
}

func TestReasonNamesTheResource(t *testing.T) {
	const rows = `"stock":[{"length":10,"uses":{"saw":2,"crane":1}}],"items":[{"length":5,"demand":[2,6,2]}]`
	for resources, want := range map[string]string{
		`[{"name":"crane","capacity":9},{"name":"saw","capacity":3}]`:             `the resource "saw" is too small by period 2`,
		`[{"name":"crane","capacity":[9,0,9]},{"name":"saw","capacity":[2,9,9]}]`: `the resource "crane" and the resource "saw" are too small together by period 2`,
	} {
		if plan := mustSolve(t, readJob(t, `{`+rows+`,"resources":`+resources+`}`)); !strings.HasPrefix(plan.Reason, want) {
			t.Errorf("%s: got %q", resources, plan.Reason)
		}
	}
}

// Three are cut and one waits; the piece in store is never cut.
func TestLotForLotLetsWaitOnlyWhatItCannotCut(t *testing.T) {
	job := readJob(t, `{"stock":[{"length":10,"cost":7}],"items":[{"length":10,"demand":[5,1,0],"in_store":1,"late_cost":1}],"capacity":3}`)
	r, err := LotForLot(t.Context(), job, Settings{})
	linear, _ := Relax(t.Context(), job, RelaxSettings{LotForLot: true})
	if err != nil || r.Plan.Status != cutting.Optimal || r.Plan.Objective != cutting.Int(36) || math.Abs(linear.Objective-36) > 1e-9 {
		t.Errorf("got %+v and %+v, %v", r.Plan, linear, err)
	}
}

func TestQuickPassCutsNothingEarlyAndBuysNothingNeedless(t *testing.T) {
	job := readJob(t, `{"stock":[{"name":"buy","length":10,"cost":4},{"name":"rack","length":10,"cost":4,"supply":[4,0,0]}],
		"items":[{"length":5,"demand":[2,4,6]}],"capacity":[9,9,2]}`)
	var got [3][2]int64
	for _, c := range mustSolve(t, job).Cuts {
		got[c.Period-1][slices.Index([]string{"buy", "rack"}, c.Stock)] += c.Count
	}
	if got != [3][2]int64{{0, 1}, {0, 3}, {2, 0}} {
		t.Errorf("bought and taken from the rack, by period: %v", got)
	}
}
