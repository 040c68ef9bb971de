// Package xlsx reads and writes the cells of an Office Open XML workbook
// (ECMA-376, part 1, chapter 18), as streams. It does not interpret them.
//
// It stands in for a library because Go starts every package that is linked in,
// used or not. excelize adds about 4 ms to every start of the command and 3.6 MB,
// compressed, to the page; it holds a whole workbook in memory, and would be one more
// module for an embedder. tealeg/xlsx starts faster but also loads every sheet, and
// does not say whether formulas were computed; xlsxreader hides formats and formulas.
// The tests keep excelize as a second reader and writer.
package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"
)

// The limits on a workbook. Only the parts that are read count.
const (
	MaxPartBytes = 100 << 20 // one part, unpacked
	MaxColumns   = 16_384    // the format's own: XFD

	maxTokenBytes = 1 << 20 // a tag or a text; a cell holds 32,767 characters
	maxSheets     = 10_000
	maxStyles     = 500_000
	maxRanges     = 20_000
)

// ErrNotWorkbook is the error for a zip archive of another kind.
var ErrNotWorkbook = errors.New("this is not an xlsx workbook")

// LimitError is the error for passing a limit of so many things.
type LimitError struct {
	Limit  int
	Things string
}

func (e *LimitError) Error() string { return fmt.Sprintf("past the limit of %d %s", e.Limit, e.Things) }

// Reader is an open workbook.
type Reader struct {
	Sheets      []Tab // the worksheets, and not the charts
	From1904    bool  // dates count from 1904
	Recalculate bool  // the file says that its formulas' saved results may be out of date

	decode      func(io.Reader) *xml.Decoder
	parts       map[string]*zip.File // by partKey
	stringsPart string
	struck      []bool         // by style
	formatIDs   []int          // of each cell style
	formatCodes map[int]string // the formats that are not built in
}

// Tab is a worksheet's entry in the workbook.
type Tab struct {
	Name   string
	Hidden bool
	part   string
}

// relation is a link from one part to another.
type relation struct{ id, kind, part string }

// NewReader reads a workbook's list of sheets and its number formats.
// The caller's decode knows the encodings that a part may have, so that a program
// that only writes workbooks needs no tables of them.
func NewReader(data []byte, decode func(io.Reader) *xml.Decoder) (*Reader, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is unpacked to disk
		return nil, err
	}
	r := &Reader{decode: decode, parts: map[string]*zip.File{}, formatCodes: map[int]string{}}
	for _, f := range archive.File {
		r.parts[partKey(f.Name)] = f
	}
	links, err := r.relations("")
	if err != nil {
		return nil, err
	}
	main := cmp.Or(partOfKind(links, "officeDocument"), "xl/workbook.xml")
	if r.parts[main] == nil || path.Ext(main) != ".xml" {
		return nil, ErrNotWorkbook
	}
	if links, err = r.relations(main); err != nil {
		return nil, err
	}
	if err := r.readWorkbook(main, links); err != nil {
		return nil, err
	}
	r.stringsPart = cmp.Or(partOfKind(links, "sharedStrings"), "xl/sharedstrings.xml")
	return r, r.readStyles(cmp.Or(partOfKind(links, "styles"), "xl/styles.xml"))
}

// partKey makes one name of those that writers use: case and the kind of slash vary.
func partKey(name string) string {
	return path.Clean("/" + strings.ToLower(strings.ReplaceAll(name, `\`, "/")))[1:]
}

// relations returns the links from a part, or from the package for "".
func (r *Reader) relations(from string) (links []relation, err error) {
	dir, base := path.Split(from)
	name := dir + "_rels/" + base + ".rels"
	if r.parts[name] == nil {
		return nil, nil
	}
	p := r.open(name, MaxPartBytes)
	for p.next() {
		if !p.opens("Relationship") {
			continue
		}
		target := p.attr("Target")
		if strings.IndexAny(target, `/\`) != 0 {
			target = dir + target
		}
		links = append(links, relation{p.attr("Id"), path.Base(p.attr("Type")), partKey(target)})
		if len(links) > 2*maxSheets {
			p.fail(&LimitError{maxSheets, "sheets"})
		}
	}
	return links, p.close()
}

func partOfKind(links []relation, kind string) string {
	for _, l := range links {
		if l.kind == kind {
			return l.part
		}
	}
	return ""
}

func (r *Reader) readWorkbook(name string, links []relation) error {
	byID := make(map[string]relation, len(links))
	for _, l := range links {
		byID[l.id] = l
	}
	p := r.open(name, MaxPartBytes)
	if p.next() && !p.opens("workbook") {
		p.fail(ErrNotWorkbook)
	}
	for p.next() {
		switch {
		case p.opens("workbookPr"): // an extension has a second, without the attribute
			r.From1904 = r.From1904 || p.flag("date1904")
		case p.opens("calcPr"):
			// Section 18.2.2. In manual mode, results are fresh only if saving computes them.
			neglected := p.attr("calcMode") == "manual" && !p.flagUnlessOff("calcOnSave")
			r.Recalculate = p.flag("fullCalcOnLoad") || !p.flagUnlessOff("calcCompleted") || neglected
		case p.opens("sheet"):
			// A sheet with no link stays in the list, to be found damaged if it is used.
			if l, linked := byID[p.attr("id")]; !linked || l.kind == "worksheet" {
				hidden := p.attr("state") == "hidden" || p.attr("state") == "veryHidden"
				r.Sheets = append(r.Sheets, Tab{Name: unescape(p.attr("name")), Hidden: hidden, part: l.part})
			}
			if len(r.Sheets) > maxSheets {
				p.fail(&LimitError{maxSheets, "sheets"})
			}
		}
	}
	return p.close()
}

func (r *Reader) readStyles(name string) error {
	if r.parts[name] == nil {
		return nil
	}
	p, inCellStyles := r.open(name, MaxPartBytes), false
	var struckFonts []bool
	// What follows the cells' styles, conditional formats included, is of no use here.
	for p.next() && !p.closes("cellXfs") {
		switch {
		case p.opens("numFmt"):
			r.formatCodes[p.number("numFmtId")] = unescape(p.attr("formatCode"))
		case p.opens("font"):
			struckFonts = append(struckFonts, false)
		case p.opens("strike") && len(struckFonts) > 0:
			struckFonts[len(struckFonts)-1] = p.flagUnlessOff("val")
		case p.opens("cellXfs"):
			inCellStyles = true
		case p.opens("xf") && inCellStyles:
			r.formatIDs = append(r.formatIDs, p.number("numFmtId"))
			font := p.number("fontId")
			r.struck = append(r.struck, 0 <= font && font < len(struckFonts) && struckFonts[font])
		}
		if max(len(r.formatIDs)+len(r.formatCodes), len(struckFonts)) > maxStyles {
			p.fail(&LimitError{maxStyles, "styles"})
		}
	}
	return p.close()
}

// Format returns the code of a cell style's number format, such as 0.00. It is
// empty for the general format, and for a style that the workbook lacks.
func (r *Reader) Format(style int) string {
	if style < 0 || style >= len(r.formatIDs) {
		return ""
	}
	if code, custom := r.formatCodes[r.formatIDs[style]]; custom {
		return code
	}
	return builtInFormat(r.formatIDs[style])
}

// Struck reports whether a cell style strikes its text through.
func (r *Reader) Struck(style int) bool {
	return 0 <= style && style < len(r.struck) && r.struck[style]
}

// builtInFormat returns a format of section 18.8.30. Where the reader's country
// decides, a date is in ISO form and an amount has no currency. A number that is a
// date in one East Asian language and a time in another counts as a date.
func builtInFormat(id int) string {
	switch id {
	case 1, 2, 3, 4:
		return [...]string{"0", "0.00", "#,##0", "#,##0.00"}[id-1]
	case 5, 6, 37, 38, 41, 42:
		return "#,##0"
	case 7, 8, 39, 40, 43, 44:
		return "#,##0.00"
	case 9, 10, 11, 12, 13:
		return [...]string{"0%", "0.00%", "0.00E+00", "# ?/?", "# ??/??"}[id-9]
	case 14, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 81:
		return "yyyy-mm-dd"
	case 32, 33:
		return builtInFormat(id - 32 + 20)
	case 45, 46, 47, 48:
		return [...]string{"mm:ss", "[h]:mm:ss", "mm:ss.0", "##0.0E+0"}[id-45]
	// The Thai formats repeat the common ones, in Thai digits and letters.
	case 59, 60, 61, 62:
		return builtInFormat(id - 59 + 1)
	case 67, 68, 69, 70:
		return builtInFormat(id - 67 + 9)
	case 71, 72, 73, 74:
		return builtInFormat(id - 71 + 14)
	case 75, 76, 77:
		return builtInFormat(id - 75 + 20)
	case 78, 79, 80:
		return builtInFormat(id - 78 + 45)
	case 15, 16, 17, 18, 19, 20, 21, 22:
		return [...]string{
			"d-mmm-yy", "d-mmm", "mmm-yy", "h:mm AM/PM", "h:mm:ss AM/PM", "h:mm", "h:mm:ss", "yyyy-mm-dd h:mm",
		}[id-15]
	}
	return ""
}

// Strings returns the shared strings with the given indexes, which must ascend.
// All sheets share one table, so the others are not kept.
func (r *Reader) Strings(indexes []int) ([]RichText, error) {
	if len(indexes) == 0 {
		return nil, nil
	}
	texts := make([]RichText, 0, len(indexes))
	p := r.open(r.stringsPart, MaxPartBytes)
	for at := 0; len(texts) < len(indexes) && p.next(); {
		if !p.opens("si") {
			continue
		}
		if at == indexes[len(texts)] {
			texts = append(texts, p.richText())
		}
		at++
	}
	if len(texts) < len(indexes) {
		p.fail(errors.New("shared string " + strconv.Itoa(indexes[len(texts)]) + " is missing"))
	}
	return texts, p.close()
}
