package table

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"example.com/cutplan/bnp/cutting"
)

// run loads a table as the command would with these arguments.
func run(t testing.TB, args ...string) (Result, error) {
	t.Helper()
	var cli struct {
		File                                                                  string  `arg:""`
		Options                                                               Options `embed:""`
		Kerf, Trim, MinOffcut, MaxLeftover, Alpha, Beta, Objective, MaxPieces string
	}
	if _, err := kong.Must(&cli).Parse(args); err != nil {
		t.Fatal(err)
	}
	src, err := ReadSource(cli.File, nil)
	if err != nil {
		return Result{}, err
	}
	if !IsTable(src, cli.Options) {
		t.Fatalf("%s is not taken for a table", cli.File)
	}
	cli.Options.Open = openFile
	return Load(src, cli.Options, Overrides{cli.Kerf, cli.Trim, cli.MinOffcut, cli.MaxLeftover, cli.Alpha, cli.Beta, "", "", cutting.Objective(cli.Objective), cli.MaxPieces, "", ""})
}

func openFile(name string) (Source, error) { return ReadSource(name, nil) }

// outline writes a job as "Post=1840x6/oak ... | S1=6000@30 | mm kerf=3 [Week 1,Week 2]".
// Extra pieces follow a plus, an offcut has a star, and a panel that may turn a tilde.
func outline(job cutting.Job) string {
	var parts []string
	add := func(name string, length, width cutting.Decimal, counts []int64, cost *cutting.Decimal, material string) {
		s := name + "=" + length.String()
		if width.Sign() != 0 {
			s += "×" + width.String()
		}
		if counts != nil {
			s += "x" + strings.ReplaceAll(strings.Trim(fmt.Sprint(counts), "[]"), " ", ",")
		}
		if cost != nil {
			s += "@" + cost.String()
		}
		if material != "" {
			s += "/" + material
		}
		parts = append(parts, s)
	}
	field := func(given bool, name string, value any) {
		if given {
			parts[len(parts)-1] += fmt.Sprintf("(%s %v)", name, value)
		}
	}
	for _, i := range job.Items {
		add(i.Name, i.Length, i.Width, i.Demand, nil, i.Material)
		if i.Rotate {
			parts[len(parts)-1] += "~"
		}
		if i.Extra != nil {
			parts[len(parts)-1] += fmt.Sprint("+", *i.Extra)
		}
		field(i.InStore > 0, "cut", i.InStore)
		field(i.LateCost != nil, "late", i.LateCost)
		field(i.UnmetCost != nil, "unmet", i.UnmetCost)
	}
	parts = append(parts, "|")
	for _, s := range job.Stock {
		add(s.Name, s.Length, s.Width, s.Supply, s.Cost, s.Material)
		if s.Offcut {
			parts[len(parts)-1] += "*"
		}
		field(s.Trim != nil, "trim", s.Trim)
		field(s.MaxPieces > 0, "most", s.MaxPieces)
		field(s.Uses != nil, "uses", s.Uses)
		field(s.AvailableFrom > 0, "from", s.AvailableFrom)
	}
	if job.Unit != "" {
		parts = append(parts, "| "+job.Unit)
	}
	for i, d := range []cutting.Decimal{job.Kerf, job.Trim, job.Alpha} {
		if d.Sign() != 0 {
			parts = append(parts, []string{"kerf=", "trim=", "alpha="}[i]+d.String())
		}
	}
	for _, r := range job.Resources {
		parts = append(parts, fmt.Sprint(r.Name, "≤", r.Capacity[0]))
	}
	if job.PeriodLabels != nil {
		parts = append(parts, "["+strings.Join(job.PeriodLabels, ",")+"]")
	}
	return strings.Join(parts, " ")
}

// example is a cut list with what must come of it.
type example struct {
	name  string
	list  string // list.csv
	stock string // stock.csv, which is then the --stock
	args  string // with no stock here or above, --stock 6000
	want  string // the job's outline, or
	fails string // the parts of the error, separated by |
	notes string // parts of the notes, separated by |
	warns string // parts of the warnings, separated by |; with none, there must be no warning
}

func check(t *testing.T, examples []example) {
	t.Helper()
	for _, c := range examples {
		t.Run(c.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			write(t, "list.csv", c.list)
			args := append([]string{"list.csv"}, strings.Fields(c.args)...)
			if c.stock != "" {
				write(t, "stock.csv", c.stock)
				args = append(args, "--stock", "stock.csv")
			} else if !strings.Contains(c.args, "--stock ") {
				args = append(args, "--stock", "6000")
			}
			r, err := run(t, args...)
			c.judge(t, r, err)
		})
	}
}

func (c example) judge(t *testing.T, r Result, err error) {
	t.Helper()
	if c.fails != "" {
		if !errors.Is(err, cutting.ErrInvalid) {
			t.Fatalf("got %s, %v; want a refusal", outline(r.Job), err)
		}
		mustMention(t, err.Error(), c.fails)
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	if got := outline(r.Job); got != c.want {
		t.Errorf("\ngot  %s\nwant %s\n%s", got, c.want, strings.Join(r.Notes, "\n"))
	}
	mustMention(t, strings.Join(r.Notes, "\n"), c.notes)
	if mustMention(t, strings.Join(r.Warnings, "\n"), c.warns); c.warns == "" && len(r.Warnings) > 0 {
		t.Errorf("needless warnings: %s", strings.Join(r.Warnings, "\n"))
	}
}

func mustMention(t *testing.T, text, parts string) {
	t.Helper()
	for part := range strings.SplitSeq(parts, "|") {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

func write(t testing.TB, name, content string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}
