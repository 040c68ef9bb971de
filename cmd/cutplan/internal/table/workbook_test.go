package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// draft is a workbook under construction.
type draft struct {
	*excelize.File
	t testing.TB
}

func newDraft(t testing.TB, first string, rows ...[]any) draft {
	d := draft{excelize.NewFile(), t}
	d.must(d.SetSheetName("Sheet1", first))
	return d.sheet(first, rows...)
}

func (d draft) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d draft) sheet(name string, rows ...[]any) draft {
	_, err := d.NewSheet(name)
	d.must(err)
	for i, row := range rows {
		d.must(d.SetSheetRow(name, fmt.Sprint("A", i+1), &row))
	}
	return d
}

func (d draft) format(sheet, cell, code string) {
	id, err := d.NewStyle(&excelize.Style{CustomNumFmt: &code})
	d.must(err)
	d.must(d.SetCellStyle(sheet, cell, cell, id))
}

func (d draft) source() Source {
	buffer, err := d.WriteToBuffer()
	d.must(err)
	return Source{Name: "book.xlsx", Data: buffer.Bytes()}
}

// edited returns the workbook with its first sheet's XML changed.
func (d draft) edited(edit func(string) string) Source {
	src := d.source()
	in, err := zip.NewReader(bytes.NewReader(src.Data), int64(len(src.Data)))
	d.must(err)
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, f := range in.File {
		r, err := f.Open()
		d.must(err)
		data, err := io.ReadAll(r)
		d.must(err)
		if strings.HasSuffix(f.Name, "/sheet1.xml") {
			data = []byte(edit(string(data)))
		}
		part, err := w.Create(f.Name)
		d.must(err)
		_, err = part.Write(data)
		d.must(err)
	}
	d.must(w.Close())
	return Source{Name: src.Name, Data: out.Bytes()}
}

func (c example) load(t *testing.T, src Source, opt Options) {
	t.Helper()
	r, err := Load(src, opt, Overrides{})
	c.judge(t, r, err)
}

func bars() Options { return Options{Stock: []string{"6000"}} }

func twoParts() [][]any {
	return [][]any{{"Name", "Length", "Qty"}, {"Post", 1840, 6}, {"Rail", 975, 8}}
}

func TestWorkbookValues(t *testing.T) {
	d := newDraft(t, "A", []any{"Name", "Length", "Qty"}, []any{"a", 412.49999999999994, 1}, []any{"b", 92.625, 2.0000000000000004},
		[]any{"c", 1.845, 1}, []any{"d", "975,5", "3"}, []any{"e", "1.840", 1}, []any{"f", 12.5000000000009, 1})
	d.format("A", "B2", "0")
	d.format("A", "B4", `0.00 "m"`)
	example{want: "a=412.5x1 b=92.625x2 c=1845x1 d=975.5x3 e=1840x1 f=12.5x1 | S1=6000 | mm"}.load(t, d.source(), Options{Stock: []string{"6000"}, Unit: "mm"})

	d = newDraft(t, "A", []any{"Length", "Qty"}, []any{412.5, 1}, []any{"1.840", 1})
	example{fails: `sheet "A", cell A3|--decimal`}.load(t, d.source(), bars())

	d = newDraft(t, "A", []any{"Length", "Qty"}, []any{time.Date(2027, 3, 8, 0, 0, 0, 0, time.UTC), 1}) // 3/8, as a spreadsheet mends it
	example{fails: "A2|2027-03-08"}.load(t, d.source(), bars())

	d = newDraft(t, "A", []any{"Length", "Qty"}, []any{1840, true})
	example{fails: "B2|true"}.load(t, d.source(), bars())
}

func TestUnitsInNumberFormats(t *testing.T) {
	with := func(cell, code string) Source {
		d := newDraft(t, "Parts", []any{"Length (mm)", "Qty"}, []any{1200, 4}).sheet("Stock", []any{"Length (mm)", "Price"}, []any{6000, 5})
		sheet, cell, _ := strings.Cut(cell, "!")
		d.format(sheet, cell, code)
		return d.source()
	}
	example{want: "I1=1200x4 | S1=6000@30 | mm"}.load(t, with("Stock!B2", `0.00 "€/m"`), Options{})
	example{want: "I1=1200x4 | S1=6000@5 | mm"}.load(t, with("Stock!B2", `0.00 "€"`), Options{})
	example{want: "I1=1200x4 | S1=6000@5 | mm"}.load(t, with("Parts!B2", `0 "pcs"`), Options{})
	example{fails: `B2|per "kg"`}.load(t, with("Stock!B2", `0.00 "€/kg"`), Options{})
	example{fails: "B2|4 kg|not a number of pieces"}.load(t, with("Parts!B2", `0 "kg"`), Options{})
	example{fails: `A2|"yd"`}.load(t, with("Parts!A2", `0 "yd"`), Options{})
}

func TestPercentFormats(t *testing.T) {
	with := func(value float64, code string) Source {
		d := newDraft(t, "Parts", []any{"Length", "Qty", "Overrun"}, []any{1200, 100, value})
		d.format("Parts", "C2", code)
		return d.source()
	}
	for code, value := range map[string]float64{"0%": 0.29, "0.0 %": 0.295, `"±"0%`: 0.29, `0"%"`: 29} {
		example{want: "I1=1200x100+29 | S1=6000"}.load(t, with(value, code), bars())
	}
}

func TestStruckRows(t *testing.T) {
	with := func(first, last string) Source {
		d := newDraft(t, "Parts", []any{"Name", "Length", "Qty"}, []any{"Post", 1840, 6}, []any{"Rail", 975, 8})
		style, err := d.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
		d.must(err)
		d.must(d.SetCellStyle("Parts", first, last, style))
		return d.source()
	}
	opt := bars()
	example{fails: "row 3|--struck-rows skip"}.load(t, with("A3", "C3"), opt)
	example{want: two, warns: "struck through"}.load(t, with("A3", "A3"), opt)
	opt.StruckRows = "skip"
	example{want: "Post=1840x6 | S1=6000"}.load(t, with("A3", "C3"), opt)
	opt.StruckRows = "read"
	example{want: two}.load(t, with("A3", "C3"), opt)
}

func TestWorkbookDates(t *testing.T) {
	day := func(month time.Month, day int) time.Time { return time.Date(2027, month, day, 0, 0, 0, 0, time.UTC) }
	for _, from1904 := range []bool{false, true} {
		d := newDraft(t, "Orders")
		d.must(d.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
		d.sheet("Orders", []any{"Width", "Rolls", "Due"}, []any{380, 4, day(4, 3)}, []any{380, 6, day(3, 4)})
		d.format("Orders", "C2", "[$-409]dd/mm/yy;@")
		d.sheet("Stock", []any{"Width", day(3, 4), day(4, 3)}, []any{2000, 1, 2})
		example{want: "I1=380x6,4 | S1=2000x1,2 [2027-03-04,2027-04-03]"}.load(t, d.source(), Options{})
	}
}

func TestWorkbookFormulas(t *testing.T) {
	d := newDraft(t, "A", []any{"Name", "Length", "Week 1", "Week 2"}, []any{"Post", 1840, 6, 777})
	with := func(cell string) Source {
		return d.edited(func(xml string) string { return strings.Replace(xml, `<c r="D2"><v>777</v></c>`, cell, 1) })
	}
	example{want: "Post=1840x6,12 | S1=6000 [Week 1,Week 2]"}.load(t, with(`<c r="D2"><f>C2*2</f><v>12</v></c>`), bars())
	example{want: "Post=1840x6,0 | S1=6000 [Week 1,Week 2]"}.load(t, with(`<c r="D2" t="str"><f>""</f><v></v></c>`), bars())
	example{want: "Post=1840x6,12 | S1=6000 [Week 1,Week 2]"}.load(t, with(`<c r="D2"><f>C2*2</f><v/></c>`), bars())
	example{fails: "D2|without its value"}.load(t, with(`<c r="D2" t="str"><f>Orders!C2</f></c>`), bars())
	example{fails: "D2|#REF!"}.load(t, with(`<c r="D2" t="e"><f>#REF!*2</f><v>#REF!</v></c>`), bars())
}

func TestWorkbookMergedAndHidden(t *testing.T) {
	d := newDraft(t, "A", []any{"Cut lengths for job 12"}, nil, []any{"Material", "Name", "Length", "Week"}, []any{nil, nil, nil, 1, 2},
		[]any{"Oak", "Post", 1840, 6}, []any{nil, "Rail", 975, nil, 8})
	for _, m := range []string{"A1:E1", "A3:A4", "B3:B4", "C3:C4", "D3:E3", "A5:A6"} {
		d.must(d.MergeCell("A", m[:2], m[3:]))
	}
	example{want: "Post=1840x6,0/Oak Rail=975x0,8/Oak | S1=6000/Oak [Week 1,Week 2]"}.load(t, d.source(), bars())

	d = newDraft(t, "A", []any{"Name", "Length", "Qty", "Notes"}, []any{"Post", 1840, 6, "planed"}, []any{nil, nil, nil, "and oiled"}, []any{"Rail", 975, 8})
	for _, col := range []string{"A", "B", "C"} {
		d.must(d.MergeCell("A", col+"2", col+"3"))
	}
	example{want: two}.load(t, d.source(), bars())

	d = newDraft(t, "A", twoParts()...).sheet("Old", twoParts()...)
	d.must(d.SetRowVisible("A", 3, false))
	d.must(d.SetSheetVisible("Old", false))
	example{want: two, notes: `"Old" (hidden)`, warns: "hidden but read (--skip-hidden leaves them out): 3"}.load(t, d.source(), bars())
	example{want: "Post=1840x6 | S1=6000"}.load(t, d.source(), Options{Stock: []string{"6000"}, SkipHidden: true})
}

func TestWorkbookSheets(t *testing.T) {
	stock := [][]any{{"Length", "Qty"}, {4000, 3}}
	const both = "Post=1840x6 Rail=975x8 | S1=4000x3"
	src := newDraft(t, "Estoque", stock...).sheet("Read me", []any{"Lengths are net"}).sheet("Job 12", twoParts()...).source()
	example{want: both, notes: `sheets not read: "Read me"`}.load(t, src, Options{})
	example{want: two, notes: `"Estoque"`}.load(t, src, bars())
	example{want: both + " S2=6000"}.load(t, src, Options{Stock: []string{"book.xlsx", "6000"}})

	example{want: both}.load(t, newDraft(t, "Parts", twoParts()...).sheet("Material", stock...).source(), Options{})

	src = newDraft(t, "Sheet1", twoParts()...).sheet("Sheet2", stock...).source()
	example{fails: `"Sheet1", "Sheet2"|--sheet`}.load(t, src, bars())
	example{want: both}.load(t, src, Options{StockSheet: []string{"sheet2"}})
	example{want: "Post=1840x6 Rail=975x8 I3=4000x3 | S1=6000"}.load(t, src, Options{Stock: []string{"6000"}, Sheet: []string{"Sheet1", "Sheet2"}})
	example{fails: `--sheet "X"`}.load(t, src, Options{Sheet: []string{"X"}})
	src = newDraft(t, "Orders", twoParts()...).sheet("Stock sizes", []any{"Length"}, []any{1840}, []any{975}, []any{2000}).source()
	example{fails: "may not be the stock|--stock-sheet"}.load(t, src, Options{})
	example{want: "Post=1840x6 Rail=975x8 | S1=1840 S2=975 S3=2000"}.load(t, src, Options{StockSheet: []string{"Stock sizes"}})

	src = newDraft(t, "IPE200", twoParts()[:2]...).sheet("HEA160", twoParts()[0], twoParts()[2]).source()
	example{want: "Post=1840x6/IPE200 Rail=975x8/HEA160 | S1=6000/IPE200 S2=6000/HEA160", warns: "name is taken as its material"}.
		load(t, src, Options{Stock: []string{"6000"}, Sheet: []string{"IPE200", "HEA160"}})
	example{fails: "needs stock"}.load(t, newDraft(t, "A", twoParts()...).source(), Options{})
}

func TestDamagedWorkbook(t *testing.T) {
	d := newDraft(t, "A", twoParts()...)
	src := d.source()
	example{fails: "damaged"}.load(t, Source{Name: src.Name, Data: src.Data[:len(src.Data)/2]}, bars())
	example{fails: "damaged"}.load(t, d.edited(func(xml string) string { return xml[:strings.Index(xml, `<row r="3"`)] }), bars())
}
