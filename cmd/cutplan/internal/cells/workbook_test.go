package cells

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/xlsx"
)

// parts are the files of a workbook, by name.
type parts map[string]string

const relationKind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"

// bookOf returns a workbook with a sheet for each list of rows, named S1, S2 and so on.
func bookOf(sheets ...string) parts {
	p, tabs, links := parts{}, "", ""
	for i, rows := range sheets {
		p[fmt.Sprintf("xl/%d.xml", i+1)] = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"
		tabs += fmt.Sprintf(`<sheet name="S%d" r:id="%[1]d"/>`, i+1)
		links += fmt.Sprintf(`<Relationship Id="%d" Type="%sworksheet" Target="%[1]d.xml"/>`, i+1, relationKind)
	}
	p["xl/workbook.xml"] = "<workbook><sheets>" + tabs + "</sheets></workbook>"
	p["xl/_rels/workbook.xml.rels"] = "<Relationships>" + links + "</Relationships>"
	return p
}

func (p parts) with(name, content string) parts {
	p[name] = content
	return p
}

// ending puts more into a part, before its last tag.
func (p parts) ending(name, more string) parts {
	end := strings.LastIndex(p[name], "<")
	return p.with(name, p[name][:end]+more+p[name][end:])
}

func (p parts) recalculated() parts {
	return p.ending("xl/workbook.xml", `<calcPr fullCalcOnLoad="1"/>`)
}

func (p parts) zipped(t testing.TB) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		header := &zip.FileHeader{Name: name}
		if len(p[name]) > 1<<16 { // packing small parts would only slow the fuzzer
			header.Method = zip.Deflate
		}
		w, err := archive.CreateHeader(header)
		must(t, err)
		_, err = w.Write([]byte(p[name]))
		must(t, err)
	}
	must(t, archive.Close())
	return data.Bytes()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func openFile(t *testing.T, name string) []*Sheet {
	t.Helper()
	src, err := ReadSource("testdata/"+name, nil)
	must(t, err)
	book, err := Open(src, Options{})
	must(t, err)
	return book.Sheets
}

const oneRow = "<row><c><v>1</v></c></row>"

func TestFactsOfSavedWorkbooks(t *testing.T) {
	var marks []string
	for _, r := range openFile(t, "marks.xlsx")[0].Rows {
		marks = append(marks, r.Shown(0))
	}
	if !slices.Equal(marks, []string{"Mark", "1.1", "1.10", "0007"}) {
		t.Errorf("the marks are %q", marks)
	}
	if got := openFile(t, "hidden-column.xlsx")[0].HiddenColumns; !slices.Equal(got, []int{2}) {
		t.Errorf("the hidden columns are %v", got)
	}
	if r := openFile(t, "price-per-metre.xlsx")[1].Rows[2]; r.Text(0) != "3000 mm" || r.Text(1) != "5.5" || r.Unit(1) != "€/m" || r.Shown(1) != "5.50 €/m" {
		t.Errorf("the stock is %q, priced in %q", r.Cells, r.Unit(1))
	}
	if rows := openFile(t, "error-material.xlsx")[0].Rows; rows[1].Kind(3) != Error || rows[3].Kind(3) != Typed {
		t.Errorf("the materials are of kinds %d and %d", rows[1].Kind(3), rows[3].Kind(3))
	}
	if got := openFile(t, "long-sheet-name.xlsx")[1].Name; got != "Notes on the order for Miller & Sons" {
		t.Errorf("the second sheet is %q", got)
	}
	if r := openFile(t, "formula-week.xlsx")[0].Rows[1]; r.Kind(3) != Number || r.Text(3) != "8" {
		t.Errorf("the second week has %q", r.Text(3))
	}
}

func TestWorkbookFromAnotherLibrary(t *testing.T) {
	for _, from1904 := range []bool{false, true} {
		f := excelize.NewFile()
		must(t, f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
		must(t, f.SetSheetRow("Sheet1", "B2", &[]any{" Oak ", 412.49999999999994, time.Date(2027, 3, 18, 9, 0, 0, 0, time.UTC), true, "1.840"}))
		must(t, f.SetCellValue("Sheet1", "C3", 975))
		must(t, errors.Join(f.MergeCell("Sheet1", "B2", "B3"), f.SetRowVisible("Sheet1", 3, false), f.SetColVisible("Sheet1", "D:E", false)))
		data, err := f.WriteToBuffer()
		must(t, err)
		sh, err := load(data.Bytes(), Options{})
		must(t, err)
		if got := outline(sh); got != "2:|Oak|412.5|2027-03-18|true|1.840 3:|Oak|975" {
			t.Fatalf("got %s", got)
		}
		for col, kind := range []Kind{Typed, Typed, Number, Date, Boolean, Typed} {
			if got := sh.Rows[0].Kind(col); got != kind || sh.ColumnHidden(col) != (col == 3 || col == 4) {
				t.Errorf("column %d is of kind %d, among the hidden %v", col, got, sh.HiddenColumns)
			}
		}
		if sh.Rows[0].Hidden || !sh.Rows[1].Hidden || !slices.Equal(sh.Rows[1].Merged, []int{1}) {
			t.Errorf("got %+v", sh.Rows)
		}
	}
}

func TestHabitsOfWriters(t *testing.T) {
	moved := bookOf(oneRow)
	moved["Data/Main.xml"], moved[`Data\_rels\main.xml.rels`] = moved["xl/workbook.xml"], strings.Replace(moved["xl/_rels/workbook.xml.rels"], `"1.xml`, `"/XL/1.xml`, 1)
	delete(moved, "xl/workbook.xml")
	moved["_rels/.rels"] = `<Relationships><Relationship Id="a" Type="` + relationKind + `officeDocument" Target="/data/main.xml"/></Relationships>`
	for name, c := range map[string]struct {
		book parts
		want string
	}{
		"prefixes":     {bookOf("").with("xl/1.xml", "\ufeff"+`<x:worksheet xmlns:x="a"><x:sheetData><x:row r="2"><x:c r="B2"><x:v>7</x:v></x:c></x:row></x:sheetData></x:worksheet>`), "2:|7"},
		"no places":    {bookOf(`<row><c><v>1</v></c><c/><c><v>2</v></c></row><row/><row><c r="b5"><v>3</v></c><c><v>4</v></c></row>`), "1:1||2 5:|3|4"},
		"indented":     {bookOf("<row>\n <c t='inlineStr'>\n <is>\n <t>a</t>\n </is>\n </c>\n <c><v> 1.5E3 </v></c></row>"), "1:a|1500"},
		"escapes":      {bookOf(`<row><c t="str"><v>a_x000A_b_xD83D__xDE00_ _x005F_x0041_ &amp;<![CDATA[<]]></v></c></row>`), "1:a\nb😀 _x0041_ &<"},
		"rich text":    {bookOf(`<row><c t="s"><v>2</v></c><c t="s"><v>1</v></c></row>`).with("xl/sharedStrings.xml", `<sst><si><t>x</t></si><si/><si><r><rPr><b/></rPr><t>間</t></r><r><t>柱</t></r><rPh><t>マバシラ</t></rPh></si></sst>`), "1:間柱"},
		"ISO dates":    {bookOf(`<row><c t="d"><v>2027-03-18T00:00:00.000Z</v></c></row>`), "1:2027-03-18"},
		"not numbers":  {bookOf(`<row><c><v>NaN</v></c><c t="n"><v>12,5</v></c><c s="99"><v>1</v></c></row>`), "1:NaN|12,5|1"},
		"code page":    {bookOf("").with("xl/1.xml", `<?xml version="1.0" encoding="ISO-8859-1"?><worksheet><sheetData><row><c t="str"><v>L`+"\xe4"+`nge</v></c></row></sheetData></worksheet>`), "1:Länge"},
		"a control":    {bookOf(oneRow).ending("xl/1.xml", `<controls><control><anchor><from><xdr:col>1</xdr:col><xdr:row>1</xdr:row></from></anchor></control></controls>`), "1:1"},
		"other paths":  {moved, "1:1"},
		"styled, wide": {bookOf(oneRow + strings.Repeat(`<row><c r="XFD2" s="1"/></row>`, 200)), "1:1"},
	} {
		if sh, err := load(c.book.zipped(t), Options{}); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := outline(sh); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestFormulasThatWereNeverComputed(t *testing.T) {
	row := func(cells string) parts { return bookOf("<row><c><v>6</v></c>" + cells + "</row>") }
	for _, c := range []struct {
		book parts
		want string
	}{
		{row(`<c><f>F(A1)</f><v>12</v></c>`).recalculated(), "1:6|12"},
		{row(`<c><f>F(A1)</f><v>0</v></c>`), "1:6|0"},
		{row(`<c t="str"><f>F(A1)</f><v></v></c>`), "1:6"},
		{row(`<c><f>C1+1</f><v>0</v></c><c><f>SUM(A1:A9)*2</f></c>`).recalculated(), "1:6|13|12"},
		{row(`<c><f t="shared" si="0">A1/2</f></c><c><f t="shared" si="0"/></c><c><f>-Z9</f></c>`), "1:6|3|1.5|0"},
		{row(`<c><f>C1</f></c><c><f>B1</f></c>`), "1:6|=C1|=B1"},
		{row(`<c><f>SUM(C1:D1)</f></c><c t="e"><v>#N/A</v></c>`), "1:6|=SUM(C1:D1)|#N/A"},
		{row(`<c><f>F(A1)</f></c>`), "1:6|=F(A1)"},
		{row(`<c><f>F(A1)</f><v/></c>`), "1:6|=F(A1)"},
		{row(`<c t="str"><f>F(A1)</f></c>`), "1:6|=F(A1)"},
		{row(`<c><f>F(A1)</f><v>0</v></c>`).recalculated(), "1:6|=F(A1)"},
		{row(`<c t="str"><f>F(A1)</f><v></v></c>`).recalculated(), "1:6|=F(A1)"},
		{row(`<c><f>F(A1)</f><v>0</v></c>`).ending("xl/1.xml", `<sheetCalcPr fullCalcOnLoad="true"/>`), "1:6|=F(A1)"},
		{row(`<c><f t="shared" si="0" ref="B1:C1">F(A1)</f></c><c><f t="shared" si="0"/></c>`), "1:6|=F(A1)|=F(A1)"},
		{row(`<c><f t="array" ref="B1:D1">F(A1)</f><v>0</v></c><c><v>0</v></c>`).recalculated(), "1:6|=F(A1)|=F(A1)|=F(A1)"},
	} {
		sh, err := load(c.book.zipped(t), Options{})
		must(t, err)
		if got := outline(sh); got != c.want || strings.Contains(got, "=") != (sh.Rows[0].Kind(1) == Uncomputed) {
			t.Errorf("%s: got %s, want %s", c.book["xl/1.xml"], got, c.want)
		}
	}
}

func TestErrorsSavedAsText(t *testing.T) {
	r := Row{Cells: strings.Fields("#N/A #DIV/0! #WERT! #¿NOMBRE? #ЗНАЧ! #NV Err:502 #4 #A1 #REF #! #top! N/A Err:5")}
	for col, text := range r.Cells {
		if (r.Kind(col) == Error) != (col < 7) {
			t.Errorf("%s is of kind %d", text, r.Kind(col))
		}
	}
}

// faultySheets are each refused if they are loaded, with these words.
var faultySheets = []struct{ rows, mention string }{
	{strings.Repeat(oneRow, MaxRows+1), "200000 rows"},
	{oneRow + `<row><c r="XFD2"><v>1</v></c></row>`, "2000 columns"},
	{strings.Repeat(`<row><c r="BXX1"><v>1</v></c></row>`, 1501), "3000000 cells"},
	{`<row><c t="str"><v>` + strings.Repeat("a", 2<<20) + "</v></c></row>", "1 MiB for one text"},
	{"</sheetData>" + strings.Repeat(`<mergeCell ref="A1:A2"/>`, 20_001) + "<sheetData>", "20000 merged ranges"},
	{oneRow + "<row><c><v>1", "damaged"},
	{`<row r="2"/><row r="1"/>`, "row 1 follows row 2"},
	{`<row><c t="s"><v>5</v></c></row>`, "damaged"},
	{strings.Repeat(`<row><c t="str"><v> </v></c></row>`, 100), "the sheet is empty"},
}

func TestOnlyASheetThatIsLoadedIsRefused(t *testing.T) {
	for _, c := range faultySheets {
		book, err := Open(Source{Name: "list", Data: bookOf(c.rows, strings.Repeat(oneRow, 2*PreviewRows)).zipped(t)}, Options{})
		must(t, err)
		sound := book.Sheets[1]
		if len(sound.Rows) != PreviewRows || book.Load(sound) != nil || len(sound.Rows) != 2*PreviewRows {
			t.Errorf("%s: the sound sheet has %d rows", c.mention, len(sound.Rows))
		}
		err = book.Load(book.Sheets[0])
		mustRefuse(t, err, `sheet "S1": `)
		mustRefuse(t, err, c.mention)
	}
}

func TestAnUnusedSheetIsNotKept(t *testing.T) {
	const rows = 50_000
	var big, texts strings.Builder
	for i := range rows {
		fmt.Fprintf(&big, `<row><c t="s"><v>%d</v></c></row>`, i)
		fmt.Fprintf(&texts, `<si><t>%0100d</t></si>`, i)
	}
	data := bookOf(big.String(), fmt.Sprintf(`<row><c t="s"><v>%d</v></c></row>`, rows)).
		with("xl/sharedStrings.xml", "<sst>"+texts.String()+"<si><t>Length</t></si></sst>").zipped(t)
	heap := func() int {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return int(m.HeapAlloc)
	}
	before := heap()
	book, err := Open(Source{Name: "list", Data: data}, Options{})
	must(t, err)
	if grown := heap() - before; grown > 1<<20 || outline(book.Sheets[1]) != "1:Length" {
		t.Errorf("the book holds %d bytes, and its list is %s", grown, outline(book.Sheets[1]))
	}
}

func TestWorkbooksThatAreRefused(t *testing.T) {
	whole := bookOf(oneRow).zipped(t)
	padding := strings.Repeat("<a/>"+strings.Repeat(" ", 1<<16), xlsx.MaxPartBytes>>16+1)
	for mention, data := range map[string][]byte{
		"damaged":               whole[:len(whole)/2],
		"not an xlsx":           parts{"content.xml": "<office/>"}.zipped(t),
		"the workbook is empty": bookOf("", "<row/>").zipped(t),
		"100 MiB":               bookOf(oneRow + padding).zipped(t),
	} {
		_, err := load(data, Options{})
		mustRefuse(t, err, mention)
	}
}

// checkBook holds that a file gives tidy rows or a refusal.
func checkBook(t *testing.T, data []byte) {
	sh, err := load(data, Options{})
	if err != nil {
		if !errors.Is(err, cutting.ErrInvalid) {
			t.Fatal(err)
		}
		return
	}
	for i, r := range sh.Rows {
		last := len(r.Cells) - 1
		if r.Text(last) == "" || r.Shown(last) == "" || r.Kind(last) > Uncomputed || i > 0 && r.N <= sh.Rows[i-1].N {
			t.Fatalf("row %d is %+v", i, r)
		}
	}
}

func FuzzWorksheet(f *testing.F) {
	f.Add(`<row r="2" hidden="1"><c r="B2" s="0"><v>1.5</v></c><c t="s"><v>0</v></c><c><f t="array" ref="D2:E3">B2</f><v>0</v></c></row>`+
		`<row><c><f t="shared" si="0">SUM(B1:$B$2)*-2%+ROUND(B3/(1+C9),1)</f></c><c><f t="shared" si="0"/></c></row>`, `<col min="1" max="3" hidden="1"/><mergeCell ref="B2:B3"/>`, "0.00")
	f.Fuzz(func(t *testing.T, rows, layout, code string) {
		checkBook(t, bookOf(rows).recalculated().ending("xl/1.xml", layout).with("xl/sharedStrings.xml", "<sst><si><t>a</t></si></sst>").
			with("xl/styles.xml", `<s><numFmt numFmtId="1" formatCode="`+code+`"/><cellXfs><xf numFmtId="1"/></cellXfs></s>`).zipped(t))
	})
}

func FuzzFile(f *testing.F) {
	data, err := os.ReadFile("testdata/marks.xlsx")
	must(f, err)
	f.Add(data)
	f.Add([]byte("Name;L\xe4nge\r\n\"a;\n1;2\";=\"3\"\r\n\xd1\xf2\xee\xe9\xea\xe0;4"))
	f.Fuzz(checkBook)
}
