package mps

import (
	"context"
	"errors"
	"io"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/cutplan/lp"
)

var inf = math.Inf(1)

const free = `* every kind of record
NAME all kinds
OBJSENSE
    MAX
ROWS
 G g
 N gain
 L l
 E up
 E down
 N spare
COLUMNS
 a gain 1.5 g 1
 M 'MARKER' 'INTORG'
 b l 2D0
 c up -1e1
 M 'MARKER' 'INTEND'
 d down 1 spare 3
 e g 0
 f gain -1
 h gain 0
 i gain 0
 j gain 0
RHS
 rhs gain -7 g 1
 rhs l 4
 up 2 down 3
 other g 99
RANGES
 r g -2 l 3
 r up 1 down -1
BOUNDS
 PL b c
 UP b a -2
 FR b d
 FX b e 3
 MI b f
 UP b f 1e30
 BV b h 1
 LI b i -4
 UI b i -1
 LO j 2
 UP other j 0
ENDATA
`

var everything = Problem{
	Name: "all kinds", Maximize: true, Constant: 7,
	Rows: []Row{{"g", 1, 3}, {"l", 1, 4}, {"up", 2, 3}, {"down", 2, 3}, {"spare", -inf, inf}},
	Columns: []Column{
		{"a", 1.5, -inf, -2, false, []lp.Entry{{Index: 0, Value: 1}}},
		{"b", 0, 0, 1, true, []lp.Entry{{Index: 1, Value: 2}}},
		{"c", 0, 0, inf, true, []lp.Entry{{Index: 2, Value: -10}}},
		{"d", 0, -inf, inf, false, []lp.Entry{{Index: 3, Value: 1}, {Index: 4, Value: 3}}},
		{"e", 0, 3, 3, false, nil},
		{"f", -1, -inf, inf, false, nil},
		{"h", 0, 0, 1, true, nil},
		{"i", 0, -4, -1, true, nil},
		{"j", 0, 2, inf, false, nil},
	},
}

const fixed = `NAME          SPACES
ROWS
 N  THE COST
 G  ROW 1
COLUMNS
    MARKER                 'MARKER'                 'INTORG'
    X 1       THE COST           2.5   ROW 1               2.
    MARKER                 'MARKER'                 'INTEND'
RHS
              ROW 1               3.   $ a comment
BOUNDS
 UP MY SET    X 1                 9.
ENDATA
`

func expect(t *testing.T, text string, want Problem) {
	t.Helper()
	if got, err := Read(strings.NewReader(text)); err != nil || !reflect.DeepEqual(*got, want) {
		t.Errorf("got %+v, %v\nwant %+v\nfrom %q", got, err, want, text)
	}
}

func TestReadFree(t *testing.T) {
	wide := "\xff\xfe" + strings.Join(strings.Split(free, ""), "\x00") + "\x00"
	for _, text := range []string{
		free, "\ufeff" + free, wide, strings.TrimSpace(free), free + "ignored",
		strings.ReplaceAll(free, "\n", "\r\n"), strings.ReplaceAll(free, "\n", "\r"),
		strings.ReplaceAll(free, "\n ", "\n\n\t"), strings.ReplaceAll(free, "\n ", "\n"),
	} {
		expect(t, text, everything)
	}
}

func TestReadFixed(t *testing.T) {
	expect(t, fixed, Problem{
		Name: "SPACES", Rows: []Row{{"ROW 1", 3, inf}},
		Columns: []Column{{"X 1", 2.5, 0, 9, true, []lp.Entry{{Index: 0, Value: 2}}}},
	})
}

func TestDollarStartsAComment(t *testing.T) {
	for _, comment := range []string{" $ empty column\n", "\t$g 1\n", " $\n$ a line\n $ of its own\n"} {
		expect(t, strings.ReplaceAll(free, "\n", comment), everything)
	}
	text, err := os.ReadFile("testdata/free-comment.mps")
	if err != nil {
		t.Fatal(err)
	}
	expect(t, string(text), Problem{
		Rows:    []Row{{"r", 10, inf}},
		Columns: []Column{{"x", 1, 0, inf, false, []lp.Entry{{Index: 0, Value: 1}}}, {"y", 0, 0, 3, false, nil}},
	})
}

func TestDollarInAName(t *testing.T) {
	expect(t, "ROWS\n N $cost\nCOLUMNS\n $x $cost 2\nENDATA", Problem{Columns: []Column{{Name: "$x", Cost: 2, Upper: inf}}})
	expect(t, "ROWS\n N US$\nCOLUMNS\n x US$ 2 $ each\nENDATA", Problem{Columns: []Column{{Name: "x", Cost: 2, Upper: inf}}})
}

func TestObjectiveName(t *testing.T) {
	expect(t, "OBJNAME b\nROWS\n N a\n N b\nCOLUMNS\n x b 2\nENDATA", Problem{
		Rows: []Row{{"a", -inf, inf}}, Columns: []Column{{Name: "x", Cost: 2, Upper: inf}},
	})
}

func TestFaultsNameTheLine(t *testing.T) {
	for _, c := range []struct{ text, old, new, want string }{
		{free, "MAX", "MOST", `line 4: the sense "MOST"`},
		{free, " L l", " X l", `line 8: the row type "X"`},
		{free, " L l", " L g", `line 8: there is a second row "g"`},
		{free, "1.5", "1,5", `line 13: "1,5" is not a number`},
		{free, "1.5", "NaN", `line 13: "NaN" is not a number`},
		{free, "1.5", "1e999", `line 13: "1e999" is too large`},
		{free, "b l 2D0", "b k 2", `line 15: there is no row "k"`},
		{free, "b l 2D0", "b l 2 l 3", `line 15: column "b" has a second entry`},
		{free, "e g 0", "a l 1", `line 19: the entries of column "a" are not together`},
		{free, "rhs l 4", "rhs g 4", `line 26: row "g" has a second value`},
		{free, "RANGES", "QUADOBJ", `line 29: "QUADOBJ" is not a section`},
		{free, "RANGES", "RHS", "line 29: there is a second RHS"},
		{free, "PL b c", "SC b c 4", "line 33: semi-continuous"},
		{free, "PL b c", "PL b z", `line 33: there is no column "z"`},
		{free, "PL b c", "LO b c inf", `line 33: column "c" has an infinite bound`},
		{free, "all kinds", strings.Repeat("x", maxLine), "line 2: the file is over the limit of 4096"},
		{strings.Replace(free, "e g 0", "e g 0 $ empty", 1), "PL b c", "PL b z", `line 33: there is no column "z"`},
		{fixed, "3.   $", "x.   $", `line 10: "x." is not a number`},
		{"", "", "", "the file is empty"},
		{`{"stock": [], "items": []}`, "", "", "line 1: expected a section"},
	} {
		_, err := Read(strings.NewReader(strings.Replace(c.text, c.old, c.new, 1)))
		var fault *Error
		if !errors.As(err, &fault) || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestTruncatedFilesAreRefused(t *testing.T) {
	for _, text := range []string{free, fixed} {
		for n := range len(text) - 1 {
			if _, err := Read(strings.NewReader(text[:n])); err == nil {
				t.Errorf("accepted %q", text[:n])
			}
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestReaderFaults(t *testing.T) {
	if _, err := Read(endless{}); err == nil || !strings.Contains(err.Error(), "limit of") {
		t.Errorf("endless input gives %v", err)
	}
	if _, err := Read(iotest.ErrReader(io.ErrClosedPipe)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a failing reader gives %v", err)
	}
}

func written(t *testing.T, p *Problem) string {
	t.Helper()
	var text strings.Builder
	if err := Write(&text, p); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestWriteRoundTrip(t *testing.T) {
	want := everything
	want.Name = "all_kinds"
	expect(t, written(t, &everything), want)
}

func TestWriteMakesNamesSafe(t *testing.T) {
	text := written(t, &Problem{Rows: []Row{{Name: "COST"}, {Name: "a b"}, {Name: "a\nb"}, {}}})
	expect(t, text, Problem{Name: "PROBLEM1", Rows: []Row{{Name: "COST"}, {Name: "a_b"}, {Name: "a_b_3"}, {Name: "R4"}}})
}

func TestWriteRefusesWhatItCannotSay(t *testing.T) {
	for _, p := range []*Problem{
		nil,
		{Constant: inf},
		{Rows: []Row{{Lower: 1}}},
		{Columns: []Column{{Upper: math.NaN()}}},
		{Columns: []Column{{Entries: []lp.Entry{{Value: 1}}}}},
		{Rows: []Row{{}}, Columns: []Column{{Entries: []lp.Entry{{Value: 1}, {Value: 2}}}}},
	} {
		var text strings.Builder
		if err := Write(&text, p); !errors.Is(err, lp.ErrInvalid) || text.Len() > 0 {
			t.Errorf("%+v gives %v and %q", p, err, text.String())
		}
	}
}

// Whatever is read can be written, read again and given to the solver.
func FuzzRead(f *testing.F) {
	f.Add(free)
	f.Add(fixed)
	f.Add(strings.ReplaceAll(free, "\n", " $ why\n"))
	f.Fuzz(func(t *testing.T, text string) {
		p, err := Read(strings.NewReader(text))
		if err != nil {
			return
		}
		again, err := Read(strings.NewReader(written(t, p)))
		if err != nil || len(again.Rows) != len(p.Rows) || len(again.Columns) != len(p.Columns) {
			t.Fatalf("reading it again gives %+v, %v", again, err)
		}
		for j, c := range again.Columns {
			if c.Name = p.Columns[j].Name; !reflect.DeepEqual(c, p.Columns[j]) {
				t.Errorf("column %+v came back as %+v", p.Columns[j], c)
			}
		}
		if _, err := p.Solver().Solve(context.Background(), lp.Settings{}); errors.Is(err, lp.ErrInvalid) {
			t.Error(err)
		}
	})
}
