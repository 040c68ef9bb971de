package cells

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

// load returns a file's first sheet, whole.
func load(data []byte, opt Options) (*Sheet, error) {
	book, err := Open(Source{Name: "list", Data: data}, opt)
	if err != nil {
		return nil, err
	}
	return book.Sheets[0], book.Load(book.Sheets[0])
}

// outline writes a sheet as "1:a|b 2:c|d".
func outline(sh *Sheet) string {
	var rows []string
	for _, r := range sh.Rows {
		rows = append(rows, fmt.Sprint(r.N, ":", strings.Join(r.Cells, "|")))
	}
	return strings.Join(rows, " ")
}

func mustRefuse(t *testing.T, err error, mention string) {
	t.Helper()
	if !errors.Is(err, cutting.ErrInvalid) || !strings.Contains(err.Error(), mention) {
		t.Errorf("got %v; want a refusal that says %q", err, mention)
	}
}

func TestDelimited(t *testing.T) {
	for _, c := range []struct{ text, want, dialect string }{
		{"a,1840,6\r\n\r\nb,975,8,,\r\n", "1:a|1840|6 3:b|975|8", "UTF-8, commas"},
		{"a;412,5;6\rb;975;8", "1:a|412,5|6 2:b|975|8", "UTF-8, semicolons"},
		{"sep=|\na|1,2,3|6", "2:a|1,2,3|6", "UTF-8, separator |"},
		{"long rail   1840   6\npost  975  8", "1:long rail|1840|6 2:post|975|8", "UTF-8, spaces"},
		{"2\" tie,14\",6\n\"a, \"\"b\"\"\",=\"007\",8", "1:2\" tie|14\"|6 2:a, \"b\"|007|8", "UTF-8, commas"},
		{"\xff\xfea\x00\t\x001\x00", "1:a|1", "UTF-16, tabs"},
		{"L\xe4nge;St\xfcck\n1;2", "1:Länge|Stück 2:1|2", "Windows-1252, semicolons"},
	} {
		sh, err := load([]byte(c.text), Options{})
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if got := outline(sh); got != c.want || sh.Dialect.String() != c.dialect {
			t.Errorf("%q: got %s in %s; want %s in %s", c.text, got, sh.Dialect, c.want, c.dialect)
		}
	}
}

func TestTextThatIsRefused(t *testing.T) {
	for text, mention := range map[string]string{
		" \n,,\n":                       "empty",
		"%PDF-1.7":                      "PDF",
		"a,1840,6\nb,975\x00,8":         "line 2 has a zero byte",
		"\"a,1840,6\nb,975,8\nc\",14,2": "line 1: a quote opens here",
		"\xd0\xcf\x11\xe0":              ".xls",
	} {
		_, err := load([]byte(text), Options{})
		mustRefuse(t, err, mention)
	}
}

func TestColumnLetters(t *testing.T) {
	for letters, want := range map[string]int{"A": 0, "Z": 25, "AA": 26, "ZZ": 701, "XFD": 16383} {
		if col, ok := Column(strings.ToLower(letters)); !ok || col != want || Letter(col) != letters {
			t.Errorf("%s is column %d, which is %s", letters, col, Letter(col))
		}
	}
	for _, text := range []string{"", "A1", "XFE", "Length"} {
		if col, ok := Column(text); ok {
			t.Errorf("%q is column %d", text, col)
		}
	}
}

func TestCellsOfSeveralLines(t *testing.T) {
	const header = "Part,Length,Qty,Note\n"
	for _, rows := range []string{
		"Rail,1200,4,\"holes at:\n100, 600, 1100\"\n",
		"1,1200,4,\"holes at:\n100, 600, 900, 1100\"\n",
		"Rail,1200,4,\"holes at:\n100,600,1100\"\n",
		"Rail,1200,4,\"100,600\nfrom the left\"\n",
		"\"Rail, holes at\n100, 600\",1200,4,\n",
		"Rail,1200,4,\"as\nPost,800,2,\"\r\n", // only a spreadsheet mixes the two line ends
	} {
		sh, err := load([]byte(header+rows+"Post,800,2,"), Options{})
		if err != nil || len(sh.Rows) != 3 || sh.Rows[1].Text(1) != "1200" || sh.Rows[2].N != 4 {
			t.Errorf("%q: got %+v, %v", rows, sh, err)
		}
	}
	for _, rows := range []string{
		"Rail,1200,4,\"\nBeam,900,2,\"\n",
		"Rail,1200,4,\"\n7,900,2,\"\n",
		"Rail,1200,4,\"planed\nBeam,900,2\"\n",
		"Rail, 1200, 4, \"planed\nBeam, 900, 2, 5\"\n",
		"\"Rail, 1200, 4\nBeam, 2, 14\"\n",
		"Rail,\"14,4,\nBeam,12\",2,\n",
		"\"Rail,1200,4,\r\nBeam 2\",900,2,\r\n",
	} {
		_, err := load([]byte(header+rows+"Post,800,2,"), Options{Separator: ","})
		mustRefuse(t, err, "line 2: a quote opens here")
	}
}
