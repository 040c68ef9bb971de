package suite

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

const job = `{"stock": [{"length": 10}], "items": [{"length": 4, "demand": 1}]}`

func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "set")
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestLoadFolder(t *testing.T) {
	cases, err := Load(folder(t, map[string]string{
		"optima.csv": "\ufeffFile, lower,upper,lp\r\nc1-01.json,5,6,4.5\r\n,,,\r\nsub/a.txt,1,,\r\nb.json,,,\r\n",
		"c1-01.json": job, "b.json": job, "sub/a.txt": "1\n10\n4 2\n",
	}))
	if err != nil {
		t.Fatal(err)
	}
	want := []Case{
		{Family: "c1", Known: Known{cutting.Feasible, new(5.0), new(6.0), new(4.5), nil}},
		{Family: "sub", Known: Known{Lower: new(1.0)}},
		{Family: "set"},
	}
	if !slices.EqualFunc(cases, want, func(c, w Case) bool {
		return c.Job != nil && c.Family == w.Family && reflect.DeepEqual(c.Known, w.Known)
	}) {
		t.Errorf("got %+v", cases)
	}
}

func TestLoadOtherSpellings(t *testing.T) {
	const plain = "file,lower,upper\na.json,6,\n"
	for _, text := range []string{
		strings.ReplaceAll(plain, ",", ";"),
		strings.ReplaceAll(plain, ",", "\t"),
		strings.ReplaceAll(plain, "\n", "\r  \r"),
		"\xff\xfe" + strings.Join(strings.Split(plain, ""), "\x00") + "\x00",
	} {
		cases, err := Load(folder(t, map[string]string{"optima.csv": text, "a.json": job}))
		if err != nil || len(cases) != 1 || !reflect.DeepEqual(cases[0].Known, Known{Lower: new(6.0)}) {
			t.Errorf("%q: got %+v, %v", text, cases, err)
		}
	}
}

func TestLoadNamesThePlace(t *testing.T) {
	for _, c := range []struct{ file, text, want string }{
		{"optima.csv", "", "empty"},
		{"optima.csv", "file,best\na.json,1\n", "header"},
		{"optima.csv", "file,lower,upper\na.json,1,NaN\n", "row 2: upper"},
		{"optima.csv", "file,lower,upper\na.json,1\n", "line 2"},
		{"optima.csv", "file,lower,upper\nmissing.json,1,1\n", "missing.json"},
		{"optima.csv", "file,status,objective\na.json,solved,1\n", `"solved"`},
		{"a.jsonl", "\n{}\n", `line 2: no "job"`},
		{"a.jsonl", `{"job": {"stock": 1}}`, "line 1"},
	} {
		source := folder(t, map[string]string{"a.json": job, c.file: c.text})
		if c.file != "optima.csv" {
			source = filepath.Join(source, c.file)
		}
		if _, err := Load(source); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func TestCheck(t *testing.T) {
	between := Known{Status: cutting.Feasible, Lower: new(10.0), Upper: new(12.0)}
	for name, c := range map[string]struct {
		known  Known
		answer Answer
		agrees bool
	}{
		"inside":              {between, Answer{cutting.Optimal, new(11.0), new(11.0)}, true},
		"around":              {between, Answer{cutting.Feasible, new(20.0), new(0.0)}, true},
		"stopped":             {between, Answer{Status: cutting.Unknown}, true},
		"too cheap":           {between, Answer{cutting.Feasible, new(9.999), new(0.0)}, false},
		"optimum too dear":    {between, Answer{cutting.Optimal, new(12.001), nil}, false},
		"bound too high":      {between, Answer{cutting.Unknown, nil, new(13.0)}, false},
		"wrongly infeasible":  {between, Answer{Status: cutting.Infeasible}, false},
		"wrongly feasible":    {Known{Status: cutting.Infeasible}, Answer{cutting.Feasible, new(1.0), new(0.0)}, false},
		"below relaxation":    {Known{Relaxed: new(5.0)}, Answer{cutting.Optimal, new(4.0), nil}, false},
		"other relaxation":    {Known{Relaxed: new(5.0)}.OfRelaxation(), Answer{cutting.Optimal, new(5.1), nil}, false},
		"weak relaxation":     {between.OfRelaxation(), Answer{cutting.Optimal, new(1.0), nil}, true},
		"feasible relaxation": {Known{Status: cutting.Infeasible}.OfRelaxation(), Answer{cutting.Optimal, new(1.0), nil}, true},
	} {
		if err := c.known.Check(c.answer, Exact); (err == nil) != c.agrees {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestVariantsLeaveTheOriginal(t *testing.T) {
	cases, err := Classes(1, 1)
	if err != nil {
		t.Fatal(err)
	}
	c := cases[0]
	c.Path, c.Known = "c.json", Known{Status: cutting.Feasible, Upper: new(1.0)}
	items := slices.Clone(c.Job.Items)

	if s := c.Shuffled(1); s.Path != "" || s.Known != c.Known || reflect.DeepEqual(s.Job.Items, items) {
		t.Errorf("shuffled: %+v", s)
	}
	grid := Grid([]Case{c}, []cutting.Decimal{{}, cutting.Int(1)}, []cutting.Decimal{{}})
	if same := grid[0]; same.Path != c.Path || same.Known != c.Known {
		t.Errorf("with its own costs: %+v", same)
	}
	if other := grid[1]; other.Path != "" || other.Known != (Known{Status: cutting.Feasible}) || other.Job.Alpha != cutting.Int(1) {
		t.Errorf("with other costs: %+v", other)
	}
	if !reflect.DeepEqual(c.Job.Items, items) || c.Job.Alpha.Sign() != 0 {
		t.Error("the original changed")
	}
}

func TestLarge(t *testing.T) {
	cases, err := Large(1)
	if err != nil {
		t.Fatal(err)
	}
	fine, small, big := cases[2].Job, cases[3].Job, cases[4].Job
	if length := fine.Items[0].Length.Float64(); fine.Stock[0].Length != cutting.Int(12000) || length > 4800 || length < 1200 {
		t.Errorf("two decimals: %+v", fine)
	}
	if big.Items[0].Demand[1] != 100_000*small.Items[0].Demand[1] || big.Stock[1].Supply[0] != 100_000*small.Stock[1].Supply[0] {
		t.Errorf("multiplied: %+v", big)
	}
}
