package main

import (
	"errors"
	"os"
	"strings"
	"testing"
)

func TestEveryFormat(t *testing.T) {
	inFolder(t)
	text := expect(t, env{}, "solve weeks.json -o p.HTML -o p.svg -o p.csv -o p.xlsx -o p.json -o a,b.txt", exitOK, "Wrote p.HTML")
	for name, start := range map[string]string{"p.HTML": "<!DOCTYPE", "p.svg": "<svg", "p.csv": "Period,", "p.xlsx": "PK", "a,b.txt": text} {
		if got := get(t, name); !strings.HasPrefix(got, start) {
			t.Errorf("%s starts with %.40q", name, got)
		}
	}
	expect(t, env{}, "verify weeks.json p.json", exitOK, "objective 0.5")
}

func TestOutputsAreCheckedFirst(t *testing.T) {
	expectAll(t, []call{
		{"solve weeks.json -o plan.pdf", exitUsage, has("plan.pdf", ".html")},
		{"solve weeks.json --offcuts rack.json", exitUsage, has("--offcuts", ".csv")},
		{"solve weeks.json -o ./weeks.json", exitUsage, has("is an input")},
		{"solve bins.txt --stock parts.csv --offcuts parts.csv", exitUsage, has("is an input")},
		{"solve weeks.json -o p.csv --offcuts ./p.csv", exitUsage, has("twice")},
		{"convert weeks.json -o weeks.json", exitUsage, has("is an input")},
		{"export weeks.json -o weeks.json", exitUsage, has("is an input")},
		{"generate -o missing/job.json", exitFailure, has("cannot write missing/job.json")},
		{"solve cut-off.json -o lot.json", exitUsage, nil},
	})
	if out := expect(t, env{}, "solve weeks.json -o p.svg -o missing/p.html", exitFailure, "cannot write missing/p.html"); out != "" {
		t.Errorf("solved although the output is not writable: %s", out)
	}
	stdin, err := os.Open("weeks.json")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = stdin.Close() }()
	expect(t, env{stdin: stdin}, "solve - -o weeks.json", exitUsage, "is an input")

	for name, content := range fixtures {
		if get(t, name) != content {
			t.Errorf("%s was changed", name)
		}
	}
	if files, _ := os.ReadDir("."); len(files) != len(fixtures) {
		t.Errorf("files were left behind: %v", files)
	}
}

func TestNoPlanLeavesSheetsAlone(t *testing.T) {
	inFolder(t)
	put(t, "p.html", "last week")
	expect(t, env{}, "solve long.json -o p.html -o p.json", exitInfeasible, "did not write p.html")
	if get(t, "p.html") != "last week" || !strings.Contains(get(t, "p.json"), `"infeasible"`) {
		t.Error("want the old sheet, and the status in the JSON file")
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

type brokenWriter struct{}

func (brokenWriter) Write([]byte) (int, error) { return 0, errors.New("disk full") }

func TestFailedWriteLosesNoPlan(t *testing.T) {
	inFolder(t)
	if err := os.Mkdir("gone", 0o755); err != nil {
		t.Fatal(err)
	}
	job := strings.NewReader(weeks)
	removing := readerFunc(func(p []byte) (int, error) { // the job is read after the outputs are checked
		_ = os.Remove("gone")
		return job.Read(p)
	})
	expect(t, env{stdin: removing}, "solve - -o gone/p.html -o p.json", exitFailure, "cannot write gone/p.html", "Objective 0.5")
	expect(t, env{}, "verify weeks.json p.json", exitOK)

	expect(t, env{stdout: brokenWriter{}}, "solve weeks.json -o q.json", exitFailure, "disk full")
	expect(t, env{}, "verify weeks.json q.json", exitOK)
	for _, line := range []string{"compare -", "relax -", "export -", "convert -", "generate", "lp tight.mps", "verify - lot.json"} {
		expect(t, env{stdout: brokenWriter{}}, line, exitFailure, "disk full")
	}
}

func TestPanicIsAFailure(t *testing.T) {
	expect(t, env{stdin: readerFunc(func([]byte) (int, error) { panic("oops") })}, "solve -", exitFailure, "internal error: oops")
}

// Offcuts of one job are stock for the next, beside priced or unpriced stock.
func TestOffcutsComeBackAsStock(t *testing.T) {
	for _, rack := range []string{"rack.csv", "rack.xlsx"} {
		for _, c := range []struct{ first, next, flags, stock, want string }{
			{"Length (mm),Qty\n4000,2\n5900,1\n", "Length (mm),Qty\n1957,2\n", "--kerf 3 --trim 10 --min-offcut 0.5m", "Length (mm)\n6000\n", "2 × Offcut 1 (1977 mm), no leftover"},
			{"Length (m),Qty\n4.15,1\n", "Length (m),Qty\n1.84,1\n", "--kerf 5mm", "Length (m),Price\n6,40\n", "(1.845 m)"},
			{"Length,Qty\n\"5' 0 1/4\"\"\",1\n", "Length,Qty\n\"2' 11 5/8\"\"\",1\n", "--kerf 1/8in", "Length,Price\n8ft,7\n", "Objective 0"},
			{"Length,Qty,Material\n70,1,=Ø40\n", "Length,Qty,Material\n30,1,=Ø40\n", "", "Length,Material,Price\n100,=Ø40,7\n", "Objective 0"},
		} {
			t.Chdir(t.TempDir())
			put(t, "first.csv", c.first)
			put(t, "next.csv", c.next)
			put(t, "stock.csv", c.stock)
			expect(t, env{}, "solve first.csv --stock stock.csv --offcuts "+rack+" "+c.flags, exitOK)
			expect(t, env{}, "solve next.csv --stock stock.csv --stock "+rack+" "+c.flags, exitOK, "× Offcut 1", c.want)
		}
	}
}

func TestEmptyRackIsStillStock(t *testing.T) {
	inFolder(t)
	expect(t, env{}, "solve parts.csv --stock 6m --min-offcut 6m --offcuts rack.csv", exitOK)
	expect(t, env{}, "solve parts.csv --stock 6m --stock rack.csv", exitOK, "Waste 810 mm")
}

func TestStockWord(t *testing.T) {
	inFolder(t)
	expect(t, env{}, "solve weeks.json", exitOK, "Buy 1 bar.")
	expect(t, env{}, "solve weeks.json --stock-word rolls", exitOK, "Buy 1 roll.")
	expect(t, env{}, "compare weeks.json --stock-word boards", exitOK, "Boards cut 1 2 1")
	expect(t, env{}, "solve weeks.json --stock-word logs", exitUsage, "--stock-word", "boards")
}
