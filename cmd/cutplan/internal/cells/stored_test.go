package cells

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func assumed(sh *Sheet) string {
	return strings.Join(sh.Assumptions(func(int) bool { return true }), "; ")
}

func TestStruckRuns(t *testing.T) {
	const styles = `<s><font/><font><strike/></font><cellXfs><xf/><xf fontId="1"/></cellXfs></s>`
	run := func(font, text string) string { return "<r>" + font + "<t>" + text + "</t></r>" }
	const strike, bold, off = "<rPr><strike/></rPr>", "<rPr><b/></rPr>", `<rPr><strike val="0"/></rPr>`
	for _, c := range []struct {
		style           int
		runs, want      string
		struck, amended bool
	}{
		{0, run(strike, "4") + run("", "6"), "6", false, true},
		{0, run("", "120 ") + run(strike, "80"), "120", false, true},
		{0, run("", "23") + run(strike, "10") + run(bold, "50"), "2350", false, true},
		{1, run("", "4") + run(bold, "6"), "6", false, true}, // as Excel saves it: the first run has the cell's font
		{1, "<t>4</t>" + run(off, "6"), "6", false, true},
		{0, run(strike, "800"), "800", true, false},
		{0, run(strike, "8") + run("", " ") + run(strike, "ft"), "8 ft", true, false},
		{1, run("", "80") + run(strike, "0"), "800", true, false},
		{1, run(bold, "800"), "800", false, false},
		{0, run(off, "4") + run(strike, " ") + run(bold, "ft"), "4 ft", false, false},
	} {
		cell := fmt.Sprintf(`<row><c s="%d" `, c.style)
		for _, book := range []parts{
			bookOf(cell + `t="inlineStr"><is>` + c.runs + "</is></c></row>"),
			bookOf(cell+`t="s"><v>0</v></c></row>`).with("xl/sharedStrings.xml", "<sst><si>"+c.runs+"</si></sst>"),
		} {
			sh, err := load(book.with("xl/styles.xml", styles).zipped(t), Options{})
			must(t, err)
			r := sh.Rows[0]
			if r.Text(0) != c.want || r.Struck(0) != c.struck || strings.HasSuffix(assumed(sh), "cell A1") != c.amended {
				t.Errorf("%s in style %d: got %q, struck %v, assuming %q", c.runs, c.style, r.Text(0), r.Struck(0), assumed(sh))
			}
		}
	}
}

func TestStruckRunsFromAnotherLibrary(t *testing.T) {
	f := excelize.NewFile()
	runs := []excelize.RichTextRun{{Text: "4", Font: &excelize.Font{Strike: true}}, {Text: "6", Font: &excelize.Font{Bold: true}}}
	must(t, f.SetCellRichText("Sheet1", "A1", runs))
	must(t, f.SetCellRichText("Sheet1", "B1", runs[:1]))
	data, err := f.WriteToBuffer()
	must(t, err)
	sh, err := load(data.Bytes(), Options{})
	must(t, err)
	if outline(sh) != "1:6|4" || sh.Rows[0].Struck(0) || !sh.Rows[0].Struck(1) {
		t.Errorf("got %+v", sh.Rows)
	}
	if said := sh.Assumptions(func(col int) bool { return col > 0 }); said != nil {
		t.Errorf("a column that is not used draws %q", said)
	}
}

func TestSavedResults(t *testing.T) {
	const stale, fresh, opaque = `<c><f>A1*2</f><v>10</v></c>`, `<c><f>A1*2</f><v>12</v></c>`, `<c><f>F(A1)</f><v>7</v></c>`
	const afresh, trusted = " is not what the formula gives", " was used"
	row := func(cells string) parts { return bookOf("<row><c><v>6</v></c>" + cells + "</row>") }
	calc := func(cells, settings string) parts {
		return row(cells).ending("xl/workbook.xml", "<calcPr "+settings+"/>")
	}
	for _, c := range []struct {
		book       parts
		want, says string
	}{
		{row(stale).recalculated(), "1:6|12", ""},
		{row(stale).ending("xl/1.xml", `<sheetCalcPr fullCalcOnLoad="1"/>`), "1:6|12", ""},
		{row(`<c><f>C1+1</f><v>11</v></c>` + stale).recalculated(), "1:6|13|12", ""},
		{row(`<c t="e"><f>A1*2</f><v>#DIV/0!</v></c>`).recalculated(), "1:6|12", ""},
		{row(stale), "1:6|12", "cell B1" + afresh},
		{row(fresh + opaque), "1:6|12|7", ""},
		{row(stale + opaque), "1:6|12|7", "cell B1" + afresh},
		{row(`<c><f>A1/7</f><v>0.86</v></c><c><f>B1*100</f><v>86</v></c>`), "1:6|0.86|86", ""},
		{row(`<c><f>B1+1</f><v>5</v></c>`), "1:6|5", ""},
		{row(fresh + opaque).recalculated(), "1:6|12|7", "cell C1" + trusted},
		{row(opaque + `<c><f>B1+1</f><v>8</v></c>`).recalculated(), "1:6|7|8", "cells B1, C1" + trusted},
		{row(`<c><f t="array" ref="B1:C1">F(A1)</f><v>1</v></c><c><v>2</v></c>`).recalculated(), "1:6|1|2", "cells B1, C1" + trusted},
		{row(opaque + stale + `<c><f>B1+1</f><v>8</v></c>`).recalculated(), "1:6|=F(A1)|12|=B1+1", ""},
		{calc(opaque, `calcCompleted="0"`), "1:6|7", "cell B1" + trusted},
		{calc(opaque, `calcMode="manual" calcOnSave="false"`), "1:6|7", "cell B1" + trusted},
		{calc(opaque, `calcMode="manual"`), "1:6|7", ""},
	} {
		sh, err := load(c.book.zipped(t), Options{})
		must(t, err)
		said := assumed(sh)
		if outline(sh) != c.want || !strings.Contains(said, c.says) || (said == "") != (c.says == "") {
			t.Errorf("%s: got %s, assuming %q; want %s, %q", c.book, outline(sh), said, c.want, c.says)
		}
	}
}

func TestASumOverALongSheet(t *testing.T) {
	book := bookOf(`<row><c><f>SUM(A2:A999)</f><v>200</v></c></row>` + strings.Repeat(oneRow, 200))
	opened, err := Open(Source{Name: "list", Data: book.zipped(t)}, Options{})
	must(t, err)
	sh := opened.Sheets[0]
	previewed := sh.Rows[0].Text(0)
	must(t, opened.Load(sh))
	if previewed != "200" || sh.Rows[0].Text(0) != "200" || assumed(sh) != "" {
		t.Errorf("the sum is %s and then %s, assuming %q", previewed, sh.Rows[0].Text(0), assumed(sh))
	}
}

func TestDatesOfEveryCountry(t *testing.T) {
	dated := func(style string) string {
		book := bookOf(`<row><c s="0"><v>45002</v></c></row>`).with("xl/styles.xml", "<s>"+style+"</s>")
		sh, err := load(book.ending("xl/workbook.xml", `<workbookPr date1904="1"/>`).zipped(t), Options{})
		must(t, err)
		return sh.DateText(sh.Rows[0].Text(0))
	}
	const days = " 14 15 16 17 22 27 28 29 30 31 34 35 36 50 51 52 53 54 55 56 57 58 71 72 73 74 77 81 "
	for id := range 90 {
		want := "46464" // the same day, counted from 1900
		if strings.Contains(days, fmt.Sprintf(" %d ", id)) {
			want = "2027-03-18"
		}
		if got := dated(fmt.Sprintf(`<cellXfs><xf numFmtId="%d"/></cellXfs>`, id)); got != want {
			t.Errorf("format %d: got %s, want %s", id, got, want)
		}
	}
	for _, code := range []string{"mm/bbbb", "[$-404]e/m", "[$-411]ggge年m月"} {
		style := `<numFmt numFmtId="164" formatCode="` + code + `"/><cellXfs><xf numFmtId="164"/></cellXfs>`
		if got := dated(style); got != "2027-03-18" {
			t.Errorf("%s: got %s", code, got)
		}
	}
}
