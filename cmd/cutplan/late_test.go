package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

const (
	// overdue needs two bars in the first period, and the second comes a period late.
	overdue = `{"stock": [{"length": 10, "supply": [1, 1]}], "items": [{"name": "A", "length": 9, "demand": [2, 0]}]}`
	short   = `{"stock": [{"length": 10, "supply": 1}], "items": [{"name": "A", "length": 9, "demand": 2}]}`
	// roomy can cut its second piece from the first one's offcut, but for the cost of holding it would do so at once.
	roomy = `{"alpha": 9, "stock": [{"length": 10}], "items": [{"length": 4, "demand": [1, 1]}]}`
)

func expectLate(t *testing.T, calls []call) {
	t.Helper()
	inFolder(t)
	put(t, "late.json", overdue)
	put(t, "short.json", short)
	put(t, "roomy.json", roomy)
	for _, c := range calls {
		expect(t, env{}, c.line, c.code, c.parts...)
	}
}

func TestLateAndUnmetCosts(t *testing.T) {
	expectLate(t, []call{
		{"solve late.json", exitInfeasible, has("--best-effort")},
		{"solve late.json --late-cost 5 --json --save-settings shop.json", exitOK, has(`"objective": 7`)},
		{"solve late.json --settings shop.json --json --events", exitOK, has(`"objective":7`)},
		{"solve late.json --settings shop.json --late-cost none", exitInfeasible, nil},
		{"solve short.json --unmet-cost 20 --out plan.json", exitOK, has("1 piece left out")},
		{"solve short.json --unmet-cost 20 --start plan.json --json", exitOK, has(`"objective": 21`, `"unmet"`)},
		{"verify short.json plan.json --unmet-cost 20", exitOK, has("valid")},
		{"verify short.json plan.json", exitFailure, has("unmet_cost")},
		{"solve late.json --late-cost=-1", exitUsage, has("--late-cost")},
		{"solve late.json --unmet-cost much", exitUsage, has("--unmet-cost")},
	})
}

func TestBestEffort(t *testing.T) {
	expectLate(t, []call{
		{"solve short.json --best-effort --json --out plan.json", exitOK, has(`"mode": "best-effort"`, `"unmet"`)},
		{"verify short.json plan.json", exitOK, has("valid")},
		{"render short.json plan.json --out plan.html --out plan.xlsx", exitOK, has("Wrote")},
		{"solve short.json --best-effort --start plan.json", exitOK, has("1 piece left out")},
		{"solve short.json --start plan.json", exitUsage, has("--start plan.json does not suit")},
		{"solve short.json --best-effort --lot-for-lot", exitUsage, has("--best-effort cannot go with --lot-for-lot")},
		{"solve short.json --best-effort --proof p.txt", exitUsage, has("--best-effort cannot go with --proof")},
		{"solve short.json --best-effort --late-cost 0", exitUsage, has("--best-effort cannot go with late")},
	})
}

func TestSawMinutes(t *testing.T) {
	const saw = " --saw-minutes 3 --object-minutes 2 --piece-minutes 0.75"
	expectLate(t, []call{
		{"solve weeks.json --json --save-settings shop.json" + saw, exitOK, has(`"objective": 10`)},
		{"convert weeks.json --settings shop.json --out saw.json", exitOK, nil},
		{"solve saw.json --saw-minutes 3.5,0 --json", exitOK, has(`"objective": 0.5`)},
		{"solve saw.json --saw-minutes none --json", exitOK, has(`"objective": 0.5`)},
		{"solve saw.json --piece-minutes 2", exitInfeasible, has("saw")},
		{"solve weeks.json --saw-minutes 3", exitUsage, has("--object-minutes")},
		{"solve weeks.json --piece-minutes 3", exitUsage, has("--saw-minutes")},
		{"solve saw.json --saw-minutes 1,2,3", exitUsage, has("3 values")},
		{"solve saw.json --object-minutes x", exitUsage, has("--object-minutes")},
		{"solve weeks.json --alpha 0 --objective objects --prefer just-in-time", exitOK, has("Proven")},
	})
}

func TestCompareCarriesOffcuts(t *testing.T) {
	expectLate(t, []call{
		{"compare roomy.json --min-offcut 5", exitOK, has("Offcuts carried", "does better by 10")},
		{"compare roomy.json --min-offcut 7", exitOK, has("Gain over lot-for-lot with offcuts carried: 0")},
		{"compare roomy.json --min-offcut 5 --objective objects --json", exitOK,
			has(`"objective": 1, "gain": -1, "offcuts_cut": 1`)},
		{"compare late.json --min-offcut 5 --late-cost 5 --json", exitOK, has(`"objective": 7, "gain": 0`)},
	})
}

// The report evaluates the plan with offcuts carried, so a rule that it broke would be an error.
func TestCarriedPlansKeepEveryRule(t *testing.T) {
	inFolder(t)
	random := rand.New(rand.NewPCG(1, 9))
	n := random.IntN
	costs := []string{"", `, "late_cost": 3`, `, "unmet_cost": 9`, `, "late_cost": 1, "unmet_cost": 30`}
	planned := 0
	for range 60 {
		item := func() string {
			return fmt.Sprintf(`{"length": %d, "demand": [%d, %d, %d], "in_store": %d, "uses": {"saw": 0.5}%s}`,
				3+n(8), n(4), n(3), n(3), n(2), costs[n(4)])
		}
		put(t, "job.json", fmt.Sprintf(`{"beta": 0.01, "resources": [{"name": "saw", "capacity": %d}],
			"stock": [{"length": 20, "supply": [%d, 1, 0], "uses": {"saw": 1}},
				{"length": 17, "available_from": %d, "trim": 1}],
			"items": [%s, %s]}`, 3+n(4), 1+n(3), 1+n(3), item(), item()))
		code, out := outputOf(t, "compare job.json --min-offcut 3 --json --workers 1")
		var got struct {
			Carried struct{ Objective *float64 } `json:"offcuts_carried"`
		}
		if err := json.Unmarshal([]byte(out), &got); err != nil || code != exitOK && code != exitInfeasible {
			t.Fatalf("exit code %d, %v, for %s", code, err, get(t, "job.json"))
		}
		if got.Carried.Objective != nil {
			planned++
		}
	}
	if planned < 20 {
		t.Errorf("only %d jobs had a plan with offcuts carried", planned)
	}
}

// outputOf runs a command line whose exit code is not known beforehand.
func outputOf(t *testing.T, line string) (exitCode, string) {
	var stdout, stderr strings.Builder
	code := run(&env{ctx: t.Context(), stdout: &stdout, stderr: &stderr}, strings.Fields(line))
	return code, cmp.Or(stdout.String(), stderr.String())
}
