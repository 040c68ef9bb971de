package xlsx

import (
	"archive/zip"
	"bufio"
	"compress/flate"
	"encoding/xml"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"
	"time"
)

// Sheet is a worksheet to write. It prints one page wide, and its first row stays in view.
type Sheet struct {
	Name   string
	Widths []int // of the columns, in characters
	Rows   iter.Seq[[]Value]
}

// Value is a cell to write. Its style says which field counts, and empty text is no cell.
type Value struct {
	Style  Style
	Text   string
	Number float64
}

// Style is the look of a cell, and its index among the cellXfs of the styles below.
type Style int

// The styles. Text is marked as such, so that =1+1 stays text even when the cell is edited.
const (
	NumberStyle Style = iota
	PercentStyle
	FractionStyle
	TextStyle
	WrappedStyle // text over several lines
	TextHeaderStyle
	NumberHeaderStyle
	DateStyle // of a number of days
)

func (s Style) isText() bool { return s >= TextStyle && s != DateStyle }

const (
	mainSpace     = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	relationSpace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	packageSpace  = "http://schemas.openxmlformats.org/package/2006/"
	contentType   = "application/vnd.openxmlformats-officedocument.spreadsheetml."

	// Excel reserves the first two fills. Formats 10 and 49 are 0.00% and text; it
	// shows long text in format 49 as ####, so a wrapped cell is quoted instead.
	styles = `<styleSheet xmlns="` + mainSpace + `">
<numFmts count="2"><numFmt numFmtId="164" formatCode="# ???/???"/><numFmt numFmtId="165" formatCode="yyyy\-mm\-dd"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>
<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFE4EAF0"/></patternFill></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="8">
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="10" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1">
<alignment horizontal="left" indent="1"/></xf>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1" applyAlignment="1">
<alignment horizontal="left" wrapText="1" indent="1"/></xf>
<xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1" applyAlignment="1">
<alignment horizontal="left" indent="1"/></xf>
<xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1" applyAlignment="1">
<alignment horizontal="right"/></xf>
<xf numFmtId="165" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`

	sheetStart = `<worksheet xmlns="` + mainSpace + `"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>` +
		`<sheetViews><sheetView workbookViewId="0">` +
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`
	sheetEnd = `</sheetData><pageSetup orientation="landscape" fitToHeight="0"/></worksheet>`

	maxSheetRows = 1 << 20
	maxCellRunes = 32_767
)

// Write writes a workbook. The same sheets give the same bytes.
func Write(w io.Writer, sheets ...Sheet) error {
	var types, tabs, links string
	for i, sh := range sheets {
		types += fmt.Sprintf(`<Override PartName="/xl/worksheets/sheet%d.xml" ContentType="%sworksheet+xml"/>`,
			i+1, contentType)
		tabs += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="sheet%[2]d"/>`, escape(sh.Name), i+1)
		links += link(fmt.Sprint("sheet", i+1), "worksheet", fmt.Sprintf("worksheets/sheet%d.xml", i+1))
	}
	archive := zip.NewWriter(w)
	// The default level takes about as long as all else that goes into a large workbook.
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		return flate.NewWriter(w, 3)
	})
	for _, p := range []struct{ name, content string }{
		{"[Content_Types].xml", `<Types xmlns="` + packageSpace + `content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + contentType + `sheet.main+xml"/>` +
			`<Override PartName="/xl/styles.xml" ContentType="` + contentType + `styles+xml"/>` + types + `</Types>`},
		{"_rels/.rels", linkList(link("workbook", "officeDocument", "xl/workbook.xml"))},
		{"xl/workbook.xml", `<workbook xmlns="` + mainSpace + `" xmlns:r="` + relationSpace + `">` +
			`<bookViews><workbookView/></bookViews><sheets>` + tabs + `</sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", linkList(links + link("styles", "styles", "styles.xml"))},
		{"xl/styles.xml", styles},
	} {
		if err := writePart(archive, p.name, func(b *bufio.Writer) error {
			_, err := b.WriteString(p.content)
			return err
		}); err != nil {
			return err
		}
	}
	for i, sh := range sheets {
		if err := writePart(archive, fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1), sh.write); err != nil {
			return err
		}
	}
	return archive.Close()
}

func link(id, kind, target string) string {
	return `<Relationship Id="` + id + `" Type="` + relationSpace + "/" + kind + `" Target="` + target + `"/>`
}

func linkList(links string) string {
	return `<Relationships xmlns="` + packageSpace + `relationships">` + links + `</Relationships>`
}

func writePart(archive *zip.Writer, name string, write func(*bufio.Writer) error) error {
	earliest := time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)
	w, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: earliest})
	if err != nil {
		return err
	}
	b := bufio.NewWriter(w)
	fmt.Fprint(b, xml.Header)
	if err := write(b); err != nil {
		return err
	}
	return b.Flush()
}

func (sh Sheet) write(b *bufio.Writer) error {
	fmt.Fprint(b, sheetStart, "<cols>")
	letters := make([]string, len(sh.Widths))
	for col, width := range sh.Widths {
		letters[col] = Letter(col)
		fmt.Fprintf(b, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, col+1, width)
	}
	fmt.Fprint(b, "</cols><sheetData>")
	n := 0
	var line []byte
	for row := range sh.Rows {
		n++
		if n > maxSheetRows {
			return fmt.Errorf("sheet %s is %w", sh.Name, &LimitError{maxSheetRows, "rows; write CSV instead"})
		}
		number := strconv.Itoa(n)
		line = append(append(append(line[:0], `<row r="`...), number...), `">`...)
		for col, v := range row {
			line = v.appendTo(line, letters[col]+number)
		}
		if _, err := b.Write(append(line, "</row>"...)); err != nil {
			return err
		}
	}
	_, err := b.WriteString(sheetEnd)
	return err
}

// appendTo adds the XML of the cell at a place.
func (v Value) appendTo(b []byte, place string) []byte {
	if v.Style.isText() && v.Text == "" {
		return b
	}
	b = append(b, `<c r="`+place+`" s="`...)
	b = strconv.AppendInt(b, int64(v.Style), 10)
	if v.Style.isText() {
		b = append(b, `" t="inlineStr"><is><t xml:space="preserve">`...)
		b = append(b, escape(v.Text)...)
		return append(b, "</t></is></c>"...)
	}
	b = append(b, `"><v>`...)
	b = strconv.AppendFloat(b, v.Number, 'f', -1, 64)
	return append(b, "</v></c>"...)
}

// escape returns text for XML, cut to what a cell holds. Text that looks like an
// escape of the workbook's own gets its underscore escaped.
func escape(s string) string {
	if len(s) > maxCellRunes {
		s = fmt.Sprintf("%.*s", maxCellRunes, s)
	}
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`<>&'"_`, r) }) {
		return s
	}
	var b strings.Builder
	start := 0
	for i := range len(s) {
		if _, looksEscaped := escaped(s[i:]); looksEscaped {
			xml.Escape(&b, []byte(s[start:i]))
			b.WriteString("_x005F")
			start = i
		}
	}
	xml.Escape(&b, []byte(s[start:]))
	return b.String()
}
