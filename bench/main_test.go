package main

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// writeFiles makes a folder with these files the working directory.
func writeFiles(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// Cutting the short piece early saves a bar: the waste is 0, against 10.
const early = `{"stock": [{"length": 10}], "items": [{"length": 6, "demand": [1, 0]}, {"length": 4, "demand": [0, 1]}]}`

// Each panel takes a sheet, and only their widths tell the two layouts apart.
const panels = `{"stock": [{"length": 9, "width": 9}], "items": [{"length": 9, "width": 9, "demand": 1}, {"length": 9, "width": 8, "demand": 1}]}`

const program = "NAME p\nROWS\n N cost\n G r\nCOLUMNS\n x cost 3 r 2\nRHS\n rhs r 5\nENDATA\n"

func TestCommands(t *testing.T) {
	writeFiles(t, map[string]string{
		"right.jsonl":   `{"job": ` + early + `, "status": "optimal", "objective": 0}`,
		"fewest.jsonl":  `{"job": ` + early + `, "status": "optimal", "objective": 0, "patterns": 1}`,
		"too-few.jsonl": `{"job": ` + early + `, "status": "optimal", "objective": 0, "patterns": 0}`,
		"panels.jsonl":  `{"job": ` + panels + `, "status": "optimal", "objective": 9, "patterns": 2}`,
		"wrong.jsonl":   `{"job": ` + early + `, "status": "optimal", "objective": 1}`,
		"optima.csv":    "file,status,objective\np-1.mps,optimal,7.5\n",
		"p-1.mps":       program,
	})
	for _, c := range []struct {
		args string
		code int
		want string
	}{
		{"run right.jsonl --shuffle --out results", 0, "| right | 1 | 1 | 1 |"},
		{"run right.jsonl --relax arcflow", 0, "| right | 1 | 1 | 1 |"},
		{"run fewest.jsonl --prefer patterns", 0, "| all | 1 | 1 | 1 |"},
		{"run fewest.jsonl", 0, "| all | 1 |  | 1 |"},
		{"run panels.jsonl --prefer patterns", 0, "| all | 2 | 2 | 2 |"},
		{"run too-few.jsonl --prefer patterns", exitFailed, "the bound of 1 patterns is above the attained 0"},
		{"run right.jsonl --proof --repeat 2", 0, "| right | 1 | 1 | 1 |"},
		{"run right.jsonl --proof", 0, "writing / plain"},
		{"run . --proof", exitUsage, "p-1.mps is a linear program"},
		{"run right.jsonl --proof --relax arcflow", exitUsage, "--proof"},
		{"run .", 0, "| p | 1 | 1 | 1 |"},
		{"run wrong.jsonl", exitFailed, "the objective 0 is below the bound 1"},
		{"tables right.jsonl", 0, "| right | 1 | 1 | 10.00 | 0.00 | 10.00 | 100.00 | 0.00 | 0.00 |"},
		{"grid right.jsonl", 0, "| all but alpha=0 beta=0 | 8 | 8 | 8 |"},
		{"speedup right.jsonl --grid --slower-than=-1s", 0, "| 9 | 9 | 9 |"},
		{"peers right.jsonl --cbc ./none --highs ./none --scip ./none --out results", 0, "Skipped: HiGHS is missing"},
		{"large --filter ^class-1$ --time-limit 50ms --cancel", 0, "| class-1 |"},
		{"tight --first 1 --time-limit 1m", 0, "| all | 5 | 5 |"},
		{"tight --first 0", exitUsage, "--first"},
		{"techniques right.jsonl --only greedy", 0, "| greedy | 1 |"},
		{"techniques --only luck", exitUsage, `"luck" is none of`},
		{"run . --shuffle", exitUsage, "p-1.mps is a linear program"},
		{"run --filter nothing", exitUsage, "no job"},
		{"run --time-limit 0", exitUsage, "--time-limit"},
		{"grid --alpha x", exitUsage, "--alpha"},
		{"run --cutplan ./none", exitUsage, "--cutplan"},
		{"run --baseline ./none", exitUsage, "needs --cutplan"},
		{"run --repeat 3", exitUsage, "needs --baseline"},
		{"run right.jsonl --out right.jsonl", exitUsage, "right.jsonl"},
	} {
		var stdout, stderr strings.Builder
		code, err := run(t.Context(), strings.Fields(c.args), &stdout, &stderr)
		got := stdout.String()
		if err != nil {
			got = cmp.Or(got, err.Error())
		}
		if code != c.code || !strings.Contains(got, c.want) {
			t.Errorf("%s: exit code %d, %v\n%s", c.args, code, err, got)
		}
	}
	for _, name := range []string{"report.md", "families.csv", "runs.csv", "proven.svg"} {
		if info, err := os.Stat(filepath.Join("results", name)); err != nil || info.Size() == 0 {
			t.Errorf("%s: %v", name, err)
		}
	}
}
