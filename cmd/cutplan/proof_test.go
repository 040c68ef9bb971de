package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// proofFolder adds jobs whose proofs take a search, and a long one.
func proofFolder(t *testing.T) {
	long := get(t, "../../bnp/proof/testdata/format1/forks.job.json")
	tightJob(t)
	tight := get(t, "tight.txt")
	inFolder(t)
	put(t, "tight.txt", tight)
	put(t, "days.json", long)
	put(t, "bars.json", `{"stock": [{"length": 10, "cost": 6}, {"length": 6, "cost": 5}], "items": [{"length": 5, "demand": 3}]}`)
	put(t, "panels.json", `{"stock": [{"length": 3, "width": 5}], "items": [{"length": 3, "width": 2, "demand": 2}]}`)
	put(t, "short.json", `{"stock": [{"length": 10, "supply": 1}], "items": [{"length": 6, "demand": 2}]}`)
	put(t, "awkward.json", `{"stock": [{"length": 10, "supply": 2}], "items": [{"length": 6, "demand": 3}]}`)
}

func TestSolveThenVerifyAProof(t *testing.T) {
	proofFolder(t)
	for _, c := range []struct {
		job, flags string
		env        env
		code       exitCode
		said       string
	}{
		{"bars.json", "", env{}, exitOK, "no plan has an objective below 11, so this plan is optimal"},
		{"days.json", "--workers 3", env{}, exitOK, "below 32.6, so this plan is optimal"},
		{"days.json", "--workers 1 --gap 50%", env{}, exitOK, "It leaves open whether there is one below this plan's"},
		{"days.json", "", cancelled(t), exitOK, "It leaves open"},
		{"tight.txt", "", cancelled(t), exitNoPlan, "The proof is valid: no plan has an objective below"},
		{"long.json", "", env{}, exitInfeasible, "the job has no plan at all"},
		{"short.json", "", env{}, exitInfeasible, "the job has no plan at all"},
		{"awkward.json", "", env{}, exitInfeasible, "the job has no plan at all"},
		{"nothing.json", "", env{}, exitOK, "below 0, so this plan is optimal"},
		{"parts.csv --stock 6000 --kerf 3", "", env{}, exitOK, "so this plan is optimal"},
		{"bars.json", "--prefer patterns", env{}, exitOK, "It also shows patterns_bound: no plan of this objective has fewer patterns than 2"},
		{"panels.json", "--prefer patterns", env{}, exitOK, "It does not cover patterns_bound"},
	} {
		for name, start := range map[string]string{"p.txt": "cutplan-proof 1\n", "p.GZ": "\x1f\x8b"} {
			expect(t, c.env, "solve "+c.job+" "+c.flags+" --out plan.json --proof "+name, c.code, "Wrote "+name+", plan.json.")
			if !strings.HasPrefix(get(t, name), start) {
				t.Errorf("%s of %s does not begin with %q", name, c.job, start)
			}
			expect(t, env{}, "verify "+c.job+" plan.json --proof "+name, exitOK, c.said)
			expect(t, env{stdin: strings.NewReader(get(t, name))}, "verify "+c.job+" plan.json --json --proof -", exitOK, `"valid": true`, `"proof": {`, `"lines":`)
		}
	}
}

func TestVerifyGivesAProvenPatternsBoundInJSON(t *testing.T) {
	proofFolder(t)
	expect(t, env{}, "solve bars.json --prefer patterns --out plan.json --proof p.txt", exitOK)
	expect(t, env{}, "verify bars.json plan.json --json --proof p.txt", exitOK, `"patterns_bound": 2`)
}

func TestAProofLeavesThePlanAsItIs(t *testing.T) {
	proofFolder(t)
	for _, job := range []string{"bars.json", "weeks.json", "days.json --workers 1", "days.json --workers 2"} {
		if plain, proved := expect(t, env{}, "solve --json "+job, exitOK), expect(t, env{}, "solve --json --proof p.txt "+job, exitOK); plain != proved {
			t.Errorf("%s: %s, but with a proof %s", job, plain, proved)
		}
	}
}

func TestVerifyRefusesAWrongProof(t *testing.T) {
	proofFolder(t)
	expect(t, env{}, "solve bars.json --out plan.json --proof good.txt", exitOK)
	for text, want := range map[string]string{
		"root 1 1\nbound 1 5 -9 -5\nend\n": `wrong proof p.txt: line 3, rule "bound": a pattern has a positive value`,
		"root 1 1\nbound 1 3 -6 -3\nend\n": `line 4, rule "end": the proof shows only that no plan costs less than 9, but the plan's bound is 11`,
		"root 1 1\nbound 1 3":              `line 3, rule "bound": the file is cut short`,
		"\x1b[2J\n":                        `line 2: "\x1b[2J" is not a rule`,
		strings.Repeat("floor 1\n", 1e6):   "past a limit of the checker: line 100002: 100000 lines in a row",
	} {
		put(t, "p.txt", "cutplan-proof 1\n"+text)
		if out := expect(t, env{}, "verify bars.json plan.json --proof p.txt", exitFailure, want); out != "" {
			t.Errorf("a wrong proof gave the verdict %q", out)
		}
		var verdict verdictJSON
		out := expect(t, env{}, "verify bars.json plan.json --proof p.txt --json", exitFailure, `"valid": false`)
		if err := json.Unmarshal([]byte(out), &verdict); err != nil || verdict.Proof != nil || !strings.Contains(verdict.Reason, want) {
			t.Errorf("got %s, %v; want %s", out, err, want)
		}
	}
	for _, c := range []call{
		{"verify bars.json plan.json --proof good.txt --memory-limit 100B", exitFailure, has("past a limit", "open nodes")},
		{"verify bars.json plan.json --proof plan.json", exitFailure, has("line 1: this is not a proof")},
		{"verify weeks.json wrong.json --proof good.txt", exitFailure, has("the objective says 9")},
		{"verify bars.json plan.json --proof none.txt", exitUsage, has("none.txt")},
		{"verify bars.json plan.json --proof .", exitUsage, has("not a file")},
		{"verify - plan.json --proof -", exitUsage, has("only one of")},
		{"solve bars.json --proof -", exitUsage, has("a file of its own")},
		{"solve bars.json --proof bars.json", exitUsage, has("bars.json")},
		{"solve bars.json --proof plan.json --out plan.json", exitUsage, has("plan.json")},
		{"solve bars.json --proof plan.json --start plan.json", exitUsage, has("a file of its own")},
		{"solve bars.json --proof none/p.txt", exitFailure, has("none/p.txt")},
		{"solve bars.json --proof p.txt --lot-for-lot", exitUsage, has("--lot-for-lot")},
	} {
		expect(t, env{}, c.line, c.code, c.parts...)
	}
}

func TestVerifyShowsProgress(t *testing.T) {
	folder, err := filepath.Abs("../../bnp/proof/testdata/format1")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	defer func(every time.Duration) { progressEvery = every }(progressEvery)
	progressEvery = 0
	const line = "verify periods.job.json periods.plan.json --proof "
	expect(t, env{}, line+"periods.proof.gz --json", exitOK, "%, at line", `"bound": 15.2`)
	expect(t, env{stdin: strings.NewReader(get(t, "periods.proof.gz"))}, line+"-", exitOK, "Checking the proof: at line")
}

func TestAFullDiskLosesNoPlanToAProof(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("there is no /dev/full")
	}
	proofFolder(t)
	if err := os.Symlink("/dev/full", "full.gz"); err != nil {
		t.Fatal(err)
	}
	for _, job := range []string{"bars.json", "days.json"} { // it fails at the end, and midway
		for _, path := range []string{"/dev/full", "full.gz"} {
			out := expect(t, env{}, "solve "+job+" --json --out plan.json --proof "+path, exitFailure, "cannot write "+path+": no space left", "Wrote plan.json.")
			if out != get(t, "plan.json") || !strings.Contains(out, `"optimal"`) {
				t.Errorf("%s: the plan is %s", job, out)
			}
			expect(t, env{}, "verify "+job+" plan.json", exitOK)
		}
	}
}
