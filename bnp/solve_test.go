package bnp

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/bnp/proof"
	"example.com/cutplan/internal/technique"
)

// rounds shortens a seeded loop under -short.
func rounds(n int) int {
	if testing.Short() {
		return max(1, n/5)
	}
	return n
}

func show(job cutting.Job) string {
	text, _ := json.Marshal(job)
	return string(text)
}

// solveWith is Solve with the search's own options, and checks the plan and its proof.
func solveWith(t testing.TB, job cutting.Job, s Settings, opt search.Options) cutting.Plan {
	t.Helper()
	return solveUnder(context.Background(), t, job, s, opt)
}

func solveUnder(ctx context.Context, t testing.TB, job cutting.Job, s Settings, opt search.Options) cutting.Plan {
	t.Helper()
	normal, s, err := prepare(job, s)
	if err != nil {
		t.Fatalf("%s: %v", show(job), err)
	}
	ctx, cancel := within(ctx, s.TimeLimit)
	defer cancel()
	var written bytes.Buffer
	s.Proof = &written
	r, err := solve(ctx, &normal, s, opt)
	if err == nil {
		_, err = proof.Check(context.Background(), job, r.Plan, &written, proof.Settings{})
	}
	if err != nil {
		t.Fatalf("%s: %v", show(job), err)
	}
	return r.Plan
}

func mustSolve(t testing.TB, job cutting.Job) cutting.Plan {
	t.Helper()
	plan := solveWith(t, job, Settings{Workers: 1}, search.Options{})
	if plan.Status != cutting.Optimal && plan.Status != cutting.Infeasible {
		t.Fatalf("%s: status %s", show(job), plan.Status)
	}
	return plan
}

// engines are the ways in which the search must reach the same optimum.
var engines = []struct {
	name     string
	settings Settings
	options  search.Options
}{
	{"as shipped", Settings{Workers: 1}, search.Options{}},
	{"arcs only", Settings{Workers: 1}, search.Options{Off: technique.All}},
	{"no heuristics", Settings{Workers: 1}, search.Options{Off: technique.Heuristics}},
	{"arcs only, four workers", Settings{Workers: 4}, search.Options{Off: technique.All, Eager: true}},
	{"three workers", Settings{Workers: 3}, search.Options{Eager: true}},
}

func checkAgainstBruteForce(t *testing.T, job cutting.Job) {
	optimum, feasible := bruteForce(job)
	for _, e := range engines {
		plan := solveWith(t, job, e.settings, e.options)
		if feasible && (plan.Status != cutting.Optimal || plan.Objective.Float64() != optimum) ||
			!feasible && (plan.Status != cutting.Infeasible || plan.Reason == "") {
			t.Fatalf("%s: %s: got %s %s, want %v (feasible: %v)", e.name, show(job), plan.Status, plan.Objective, optimum, feasible)
		}
	}
}

func TestAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range rounds(1000) {
		checkAgainstBruteForce(t, quickJob(r))
	}
}

func TestShopRulesAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(2, 1))
	for range rounds(450) {
		checkAgainstBruteForce(t, withShopRules(r, quickJob(r)))
	}
}

func FuzzAgainstBruteForce(f *testing.F) {
	f.Add(uint64(1), uint64(2))
	f.Fuzz(func(t *testing.T, a, b uint64) { checkAgainstBruteForce(t, quickJob(rand.New(rand.NewPCG(a, b)))) })
}

type recorded struct {
	Job       cutting.Job
	Status    cutting.Status
	Objective *cutting.Decimal
}

func readRecorded(t *testing.T, name string) (all []recorded) {
	file, err := os.Open(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	for lines := bufio.NewScanner(file); lines.Scan(); {
		var r recorded
		if err := json.Unmarshal(lines.Bytes(), &r); err != nil {
			t.Fatal(err)
		}
		all = append(all, r)
	}
	return all
}

func TestRecordedAnswers(t *testing.T) {
	for name, count := range map[string]int{"core.jsonl": 200, "shop.jsonl": 200, "orders.jsonl": 150, "field.jsonl": 27} {
		all := readRecorded(t, name)
		if len(all) != count {
			t.Fatalf("%s has %d jobs", name, len(all))
		}
		for n, r := range all[:rounds(count)] {
			for _, e := range engines {
				if name == "field.jsonl" && e.options.Off != 0 {
					continue
				}
				plan := solveWith(t, r.Job, e.settings, e.options)
				if r.Status != cutting.Unknown && plan.Status != r.Status || r.Objective != nil && plan.Objective != *r.Objective {
					t.Errorf("%s line %d, %s: got %s %s, want %s %v", name, n+1, e.name, plan.Status, plan.Objective, r.Status, r.Objective)
				}
			}
		}
	}
}

// Few of the costs between the bound and the optimum are reached by any counts.
func TestFinePrices(t *testing.T) {
	for _, prices := range [][2]string{{"100.333333333", "73.1"}, {"1000000.01", "730000.37"}} {
		job := readJob(t, `{"stock":[{"length":100,"cost":`+prices[0]+`},{"length":70,"cost":`+prices[1]+`}],
			"items":[{"length":33,"demand":7},{"length":21,"demand":5}]}`)
		plan := solveWith(t, job, Settings{Workers: 1}, search.Options{Work: 1e8})
		sameAnswer(t, job, plan, solveWith(t, job, Settings{Workers: 1}, search.Options{Off: technique.All}))
	}
}
