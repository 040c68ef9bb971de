package main

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
	"strings"
	"testing"
)

// weeks costs 0.5 if both pieces are cut at once, and 10 lot-for-lot.
const weeks = `{"alpha": 0.1, "stock": [{"name": "bar", "length": 10}], "items": [{"name": "A", "length": 5, "demand": [1, 1]}]}`

const lotPlan = `{"status": "feasible", "objective": 10, "bound": 0, "cuts": [
	{"period": 1, "stock": "bar", "count": 1, "pieces": [{"item": "A", "count": 1}]},
	{"period": 2, "stock": "bar", "count": 1, "pieces": [{"item": "A", "count": 1}]}]}`

const smallLP = `NAME small
ROWS
 N cost
 G need
COLUMNS
 x cost 3 need 2
RHS
 rhs need 5
`

var fixtures = map[string]string{
	"weeks.json": weeks,
	"lot.json":   lotPlan,
	"wrong.json": strings.Replace(lotPlan, `"objective": 10`, `"objective": 9`, 1),
	"rules.json": `{"kerf": 1, "trim": 1, "max_pieces": 1, "capacity": 3, "alpha": 1, "beta": 1, "overproduction": true, "objective": "objects",
		"stock": [{"length": 10}], "items": [{"length": 5, "demand": 3}]}`,
	"one-bar.json":  strings.Replace(weeks, `"length": 10`, `"length": 10, "supply": [1, 0]`, 1),
	"long.json":     `{"stock": [{"length": 10}], "items": [{"name": "Ridge\u001b[2J", "length": 11, "demand": 1}]}`,
	"nothing.json":  `{"stock": [{"length": 10}], "items": [{"length": 3, "demand": [0, 0]}]}`,
	"unknown.json":  `{"stock": [{"length": 10}], "items": [{"length": 5, "demand": 1}], "colour\u001b": 1}`,
	"cut-off.json":  weeks[:40],
	"bins.txt":      "3\n10\n6\n6\n4\n",
	"parts.csv":     "Part,Length (mm),Quantity\nPost,2310,4\n=1+1,975,2\n",
	"small.mps":     smallLP + "ENDATA\n",
	"tight.mps":     smallLP + "BOUNDS\n UP b x 1\nENDATA\n",
	"unbounded.mps": strings.Replace(smallLP, "cost 3", "cost -3", 1) + "ENDATA\n",
}

// inFolder moves the test to a new folder that holds the fixtures.
func inFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, content := range fixtures {
		put(t, name, content)
	}
}

func put(t *testing.T, name, content string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}

func get(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// expect runs a command line in e, and checks its exit code and that its output
// holds each part, whatever the spacing. It returns standard output.
func expect(t *testing.T, e env, line string, want exitCode, parts ...string) string {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if e.ctx == nil {
		e.ctx = t.Context()
	}
	if e.stdin == nil {
		e.stdin = strings.NewReader(weeks)
	}
	if e.stdout == nil {
		e.stdout = &stdout
	}
	e.stderr = &stderr
	code := run(&e, strings.Fields(line))

	both := strings.Join(strings.Fields(stdout.String()+stderr.String()), " ")
	if code != want {
		t.Errorf("cutplan %s: exit code %d, want %d: %.600s", line, code, want, both)
	}
	for _, part := range parts {
		if !strings.Contains(both, part) {
			t.Errorf("cutplan %s: no %q in: %.600s", line, part, both)
		}
	}
	if strings.Contains(both, "\x1b") {
		t.Errorf("cutplan %s lets an escape through: %q", line, both)
	}
	if want == exitUsage && (stdout.Len() > 0 || stderr.Len() == 0) {
		t.Errorf("cutplan %s: a refusal belongs on standard error alone", line)
	}
	if strings.Contains(line, "--json") && stdout.Len() > 0 && !json.Valid(stdout.Bytes()) {
		t.Errorf("cutplan %s: standard output is not one JSON value: %s", line, &stdout)
	}
	return stdout.String()
}

func cancelled(t *testing.T) env {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	return env{ctx: ctx}
}

type call struct {
	line  string
	code  exitCode
	parts []string
}

func has(parts ...string) []string { return parts }

func expectAll(t *testing.T, calls []call) {
	t.Helper()
	inFolder(t)
	for _, c := range calls {
		expect(t, env{}, c.line, c.code, c.parts...)
	}
}

func TestUsage(t *testing.T) {
	expectAll(t, []call{
		{"--help", exitOK, has("solve", "verify", "compare", "relax", "export", "convert", "generate", "lp")},
		{"help verify", exitOK, has("<job> <plan>", "--kerf", "--stock")},
		{"solve -h", exitOK, has("--time-limit")},
		{"--version", exitOK, has("cutplan ")},
		{"-q solve weeks.json", exitOK, has("Proven optimal")},
		{"", exitUsage, has("--help")},
		{"slove weeks.json", exitUsage, has("slove")},
		{"solve", exitUsage, has("<job>")},
		{"solve weeks.json lot.json", exitUsage, has("lot.json")},
		{"solve weeks.json --colour\x1b[2J", exitUsage, has("--colour")},
		{"solve weeks.json --time-limit soon", exitUsage, has("--time-limit")},
		{"solve weeks.json --time-limit=-1s", exitUsage, has("--time-limit")},
		{"solve weeks.json --workers=-1", exitUsage, has("--workers")},
		{"solve weeks.json --max-pieces=-1", exitUsage, has("--max-pieces")},
		{"solve weeks.json --kerf=-1", exitUsage, has("kerf")},
		{"solve weeks.json --alpha much", exitUsage, has("alpha")},
		{"solve weeks.json --objective profit", exitUsage, has("--objective")},
		{"solve weeks.json --objective cost", exitUsage, has("objective")},
		{"solve weeks.json --capacity 1,2,3", exitUsage, has("--capacity")},
		{"solve weeks.json --gap 101%", exitUsage, has("--gap")},
		{"solve weeks.json --memory-limit 512", exitUsage, has("500MB")},
		{"solve weeks.json --start lot.json --lot-for-lot", exitUsage, has("--start")},
	})
}

func TestSolve(t *testing.T) {
	expectAll(t, []call{
		{"solve weeks.json", exitOK, has("1 × bar (10), no leftover", "2 × A (5)", "Period 2: nothing to cut", "Objective 0.5", "Proven optimal")},
		{"solve --json - --workers 2 --time-limit 0 --memory-limit 1GB", exitOK, has(`"status": "optimal", "objective": 0.5, "bound": 0.5`)},
		{"solve weeks.json --json --lot-for-lot", exitOK, has(`"mode": "lot-for-lot", "objective": 10`)},
		{"solve weeks.json --json --start lot.json --stats", exitOK, has(`"objective": 0.5`, `"nodes"`)},
		{"solve weeks.json --gap 0.01", exitOK, has("--gap 0.01 is an amount")},
		{"solve bins.txt --json", exitOK, has(`"objective": 2,`)},
		{"solve nothing.json --json", exitOK, has(`"objective": 0,`, `"cuts": []`)},
		{"solve parts.csv --stock 6m --kerf 3 --json", exitOK, has(`"objective": 810,`, `"=1+1"`)},
		{"solve long.json", exitInfeasible, has("Infeasible", "Ridge")},
		{"solve long.json --json", exitInfeasible, has(`"status": "infeasible", "reason"`)},
		{"solve one-bar.json --lot-for-lot", exitInfeasible, has("period 2")},
		{"solve missing.json --json", exitUsage, has("missing.json")},
		{"solve unknown.json", exitUsage, has("unknown.json", "colour")},
		{"solve cut-off.json --json", exitUsage, has("cut-off.json", "line 1")},
		{"solve parts.csv", exitUsage, has("--stock")},
		{"solve bins.txt --start lot.json", exitUsage, has("--start lot.json")},
	})
}

func TestFlagsOverrideTheJob(t *testing.T) {
	const off = "--kerf 0 --trim 0 --max-pieces 0 --capacity none --alpha 0 --beta 0 --objective waste "
	expectAll(t, []call{
		{"solve rules.json --json", exitOK, has(`"objective": 3,`)},
		{"solve rules.json --json --capacity 2", exitInfeasible, nil},
		{"solve rules.json --json --capacity 0", exitInfeasible, nil},
		{"solve rules.json --json " + off, exitOK, has(`"objective": 0,`)},
		{"solve rules.json --json " + off + "--overproduction=false", exitOK, has(`"objective": 5,`)},
		{"solve rules.json --json " + off + "--no-overproduction", exitOK, has(`"objective": 5,`)},
		{"solve weeks.json --json --capacity 0,5", exitInfeasible, nil},
		{"solve weeks.json --json --kerf 0.5", exitOK, has(`"objective": 10,`)},
		{"relax weeks.json --json --max-pieces 1", exitOK, has(`"objective": 10,`)},
		{"compare weeks.json --json --alpha 0", exitOK, has(`"gain": 10,`)},
		{"verify weeks.json lot.json --trim 3", exitFailure, has("cut 1")},
		{"convert rules.json --no-overproduction " + off, exitOK, has(`"demand": 3} ], "objective": "waste" }`)},
		{"convert --overproduction weeks.json --beta 2", exitOK, has(`"beta": 2, "overproduction": true`)},
	})
}

func TestVerify(t *testing.T) {
	expectAll(t, []call{
		{"verify weeks.json lot.json", exitOK, has("The plan is valid: it ", "objective 10.")},
		{"verify - lot.json --json", exitOK, has(`"valid": true, "objective": 10,`)},
		{"verify weeks.json wrong.json", exitFailure, has("objective")},
		{"verify weeks.json wrong.json --json", exitFailure, has(`"valid": false, "reason"`)},
		{"verify weeks.json cut-off.json", exitUsage, has("cut-off.json")},
		{"verify weeks.json missing.json", exitUsage, has("missing.json")},
		{"verify - -", exitUsage, has("standard input")},
	})
	const job = "parts.csv --stock 6m --kerf 3"
	plan := expect(t, env{}, "solve --json "+job, exitOK)
	expect(t, env{stdin: strings.NewReader(plan)}, "verify "+job+" -", exitOK, "waste 810 mm")
}

func TestPrefer(t *testing.T) {
	const job = `{"stock": [{"length": 100}], "items": [{"length": 30, "demand": 4}, {"length": 20, "demand": 2}]}`
	expect(t, env{stdin: strings.NewReader(job)}, "solve - --prefer patterns --json", exitOK, `"patterns": 1, "patterns_bound": 1`)
	expect(t, env{stdin: strings.NewReader(job)}, "solve - --prefer leftover --json", exitOK, `[{"item": "I1", "length": 30, "count": 2}]`)
	const sheets = `{"stock": [{"length": 9, "width": 9}], "items": [{"length": 3, "width": 3, "demand": 1}]}`
	expect(t, env{stdin: strings.NewReader(sheets)}, "solve - --prefer leftover", exitUsage, "--prefer leftover: this does not apply to sheets")
	expect(t, env{stdin: strings.NewReader(sheets)}, "solve - --prefer patterns --json", exitOK, `"patterns": 1, "patterns_bound": 1`)
	expectAll(t, []call{
		{"solve weeks.json --prefer nicest", exitUsage, has("--prefer", "patterns", "leftover")},
		{"solve weeks.json --prefer patterns --lot-for-lot", exitUsage, has("--prefer does not apply")},
	})
}

func TestCompare(t *testing.T) {
	expectAll(t, []call{
		{"compare weeks.json", exitOK, has("Waste 0 10 10", "Holding pieces 0.5 0 -0.5", "A (5) 1 1 2", "9.5 (95%)")},
		{"compare weeks.json --json", exitOK, has(`"gain": 9.5, "gain_percent": 95`, `"mode": "lot-for-lot"`)},
		{"compare nothing.json --json", exitOK, has(`"gain": 0, "gain_percent": null`)},
		{"compare one-bar.json", exitOK, has("period 2", "Only planning ahead")},
		{"compare long.json", exitInfeasible, has("Ridge")},
	})
}

func TestLinearPrograms(t *testing.T) {
	expectAll(t, []call{
		{"relax weeks.json", exitOK, has("status: optimal objective: 0.5 model: patterns")},
		{"relax weeks.json --json --model arcflow", exitOK, has(`"status": "optimal", "objective": 0.5,`)},
		{"relax weeks.json --prices", exitOK, has("one more piece costs: ", "one more object saves: ")},
		{"relax weeks.json --prices --json", exitOK, has(`"prices": {`, `"stock": [`)},
		{"relax weeks.json --json --lot-for-lot", exitOK, has(`"mode": "lot-for-lot"`)},
		{"relax long.json", exitInfeasible, has("status: infeasible", "Ridge")},
		{"relax weeks.json --model guess", exitUsage, has("arcflow")},
		{"lp small.mps", exitOK, has("status: optimal objective: 7.5")},
		{"lp --json small.mps", exitOK, has(`{ "status": "optimal", "objective": 7.5 }`)},
		{"lp --json tight.mps", exitInfeasible, has(`{ "status": "infeasible" }`)},
		{"lp --json unbounded.mps", exitInfeasible, has(`{ "status": "unbounded" }`)},
		{"lp -", exitUsage, has("standard input", "line 1")},
		{"export weeks.json", exitOK, has("ROWS", "ENDATA")},
		{"export weeks.json --out weeks.mps", exitOK, nil},
		{"lp weeks.mps", exitOK, has("objective: 0.5", "linear relaxation")},
	})
	expect(t, cancelled(t), "lp small.mps --json", exitNoPlan, `"status": "unknown"`)
}

func TestGenerateAndConvert(t *testing.T) {
	expectAll(t, []call{
		{"generate --class 8 --seed 3", exitOK, has(`"name": "class 8, seed 3"`)},
		{"generate --periods 2 --stock-types 1 --items 1 --stock-length 100 --item-share 0.25 --demand 4:4 --alpha 0.5", exitOK,
			has(`{"length": 25, "demand": [4, 4]} ], "alpha": 0.5`)},
		{"generate --class 9", exitUsage, has("class")},
		{"generate --class 0", exitUsage, has("--class")},
		{"generate --items 0", exitUsage, has("--items")},
		{"generate --demand 9:1", exitUsage, has("demand")},
		{"generate --class 1 --out drawn.json --json", exitOK, has(`"stock"`)},
		{"solve drawn.json --json --gap 100%", exitOK, has(`"objective"`)},
		{"convert parts.csv --stock 6m --kerf 3 -o parts.json", exitOK, nil},
		{"solve parts.json", exitOK, has("Waste 810 mm")},
	})
	first := expect(t, env{}, "generate --class 1", exitOK)
	if first != get(t, "drawn.json") || first == expect(t, env{}, "generate --class 1 --seed 2", exitOK) {
		t.Error("the seed does not decide the job")
	}
}

func TestQuiet(t *testing.T) {
	inFolder(t)
	var stdout, stderr bytes.Buffer
	code := run(&env{ctx: t.Context(), stdout: &stdout, stderr: &stderr}, strings.Fields("solve parts.csv --stock 6m -o p.svg --quiet"))
	if code != exitOK || stdout.Len() == 0 || stderr.Len() > 0 {
		t.Errorf("exit code %d, standard error %q", code, &stderr)
	}
}

func TestReferenceNamesEveryFlag(t *testing.T) {
	docs := get(t, "../../docs/command.md")
	for _, l := range commands() {
		help, _, _ := strings.Cut(expect(t, env{}, l.name+" --help", exitOK), "\nCut lists")
		for line := range strings.Lines(help) {
			if words := strings.Fields(line); len(words) > 0 && strings.HasPrefix(words[0], "--") {
				flag, _, _ := strings.Cut(strings.Replace(words[0], "[no-]", "", 1), "=")
				if flag = strings.TrimRight(flag, ".,)"); !strings.Contains(docs, "`"+flag) {
					t.Errorf("docs/command.md does not name %s %s", l.name, flag)
				}
			}
		}
	}
}
