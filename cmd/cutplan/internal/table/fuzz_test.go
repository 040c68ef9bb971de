package table

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/reading"
)

// FuzzTable holds that any text gives a valid job or a refusal, in harmless words.
func FuzzTable(f *testing.F) {
	names, _ := filepath.Glob("testdata/cutlists/*.[ct][sx][vt]")
	for i, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data, uint8(i))
	}
	f.Add([]byte("Name,Length,Week,,\n,,1,2,3\nA,380,4,-,6\nTotal,,4,0,6"), uint8(0))
	f.Add([]byte("sep=;\nFeet;Inches;Qty;Year;Week;Unit\n7;8 5/8;2 pcs;2027;52;m\n1;;1;2028;1;"), uint8(3))
	f.Add([]byte("Size|Length|Price/m|Date\n2x4|\"1,840\"|R$ 3,50|03/04/27"), uint8(1))
	f.Add([]byte("Part,Size (W x H),Qty,Grain,Edge 1\nSide,560 x 720 x 18,2,V,1\nBack,500x700,1,,"), uint8(128))
	f.Add([]byte("H;B;T;Drehbar;Preis/m2\n720;19;560;x;3\n;564;540;;4"), uint8(128))
	options := []Options{
		{}, {Unit: "ft", GroupBy: "month"}, {Decimal: "comma", DateOrder: "mdy"}, {GroupBy: "week", Round: "1/16"},
		{LengthColumn: "B", PeriodColumns: "C:D"}, {HeaderRow: 2, SkipRows: "3"}, {Separator: "space", QuantityColumn: "none"}, {DateColumn: "3", NameColumn: "A"},
	}
	f.Fuzz(func(t *testing.T, data []byte, choice uint8) {
		opt := options[int(choice)%len(options)]
		if opt.Stock = []string{"6000", "4000:3"}; choice >= 192 {
			opt.Stock, opt.Open = []string{"same.csv"}, func(name string) (Source, error) { return Source{Name: name, Data: data}, nil }
		} else if choice >= 128 {
			opt.Stock = []string{"2800x2070", "1200x600x18:3"}
		}
		src := Source{Name: "-", Data: data}
		IsTable(src, opt)
		r, err := Load(src, opt, Overrides{Kerf: "0.125"})
		said := strings.Join(r.Notes, "") + strings.Join(r.Warnings, "")
		if err == nil {
			err = r.Job.Validate()
		} else if errors.Is(err, cutting.ErrInvalid) {
			said, err = err.Error(), nil
		}
		if err != nil || strings.ContainsFunc(said, unicode.IsControl) || strings.Contains(said, "items[") && !strings.Contains(string(data), "items[") {
			t.Fatalf("%v: %q", err, said)
		}
		fuzzAsStock(t, src)
	})
}

func fuzzAsStock(t *testing.T, src Source) {
	r, err := Read(Source{Name: "list.csv", Data: []byte("Length,Qty\n1,1")}, bars(), Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	s := &side{Settings: reading.Settings{Stock: true}}
	book, err := openBook(src, "", s)
	if err == nil {
		err = book.use(book.Sheets[0])
	}
	var tables []*reading.Table
	if err == nil {
		tables, err = reading.Read([]reading.Input{{Sheet: r.Lists[0].Sheet, Settings: &reading.Settings{}}, {Sheet: book.Sheets[0], Settings: &s.Settings}})
	}
	if err == nil {
		_, err = Build(Reading{Lists: tables[:1], Stock: []Supply{{Table: tables[1]}}}, Options{}, Overrides{})
	}
	if err != nil && !errors.Is(err, cutting.ErrInvalid) {
		t.Fatal(err)
	}
}

// FuzzDate holds that a date that is read has a label that reads as the same date.
func FuzzDate(f *testing.F) {
	for i, text := range []string{"2027-01-04T08:00", "03/04/27", "Mar 18, 2027", "KW 12/2027", "46464", "Jan-27", "4.1.", "202701"} {
		f.Add(text, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		w, ok := dates.Parse(text, dates.Span(choice%5), []dates.Order{dates.DMY, dates.MDY, dates.YMD}[choice%3])
		if !ok || !w.Dated {
			return
		}
		label := (&calendar{span: w.Span, dated: true}).plainLabel(w.N)
		if again, ok := dates.Parse(label, dates.NoSpan, dates.DMY); !ok || again != w {
			t.Fatalf("%q is %+v, but its label %q is %+v", text, w, label, again)
		}
	})
}
