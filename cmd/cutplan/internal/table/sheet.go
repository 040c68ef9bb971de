package table

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"
)

// sheet is a grid of text: a delimited file, or one sheet of a workbook.
type sheet struct {
	file      string
	name      string // of the worksheet; empty for a delimited file
	sep       string // empty for a worksheet
	about     string // the encoding and separator, for the notes
	hidden    bool
	fractions bool  // some number is shown as a fraction
	rows      []row // those that are not empty
}

// row is one record. Its cells are trimmed, and the last is not empty.
type row struct {
	n      int // the line or row number that the user sees
	cells  []string
	kinds  []kind // of a worksheet's cells; nil in a delimited file
	fields int    // cells in a delimited file, with the empty ones at the end
	hidden bool
	merged []int // columns whose cell is that of the row above
}

// kind is what a workbook says about a cell.
type kind uint8

const (
	typed      kind = iota // text, to be read by the file's conventions
	numeric                // a number, with a decimal point
	uncomputed             // a formula saved without its value
)

func (r *row) cell(col int) string {
	if col < 0 || col >= len(r.cells) {
		return ""
	}
	return r.cells[col]
}

func (r *row) kind(col int) kind {
	if col < 0 || col >= len(r.kinds) {
		return typed
	}
	return r.kinds[col]
}

// filled returns the cells that are not empty.
func (r *row) filled() []string {
	var cells []string
	for _, c := range r.cells {
		if c != "" {
			cells = append(cells, c)
		}
	}
	return cells
}

func (r *row) count() int { return countFunc(r.cells, func(c string) bool { return c != "" }) }

// brief shows a row in a note, by its number and its text.
func (r *row) brief() string {
	return strconv.Itoa(r.n) + " " + quote(strings.Join(r.filled(), " "))
}

func (s *sheet) title() string {
	if s.name == "" {
		return s.file
	}
	return s.file + ", sheet " + quote(s.name)
}

// rowWord is what the user's editor calls a row.
func (s *sheet) rowWord() string {
	if s.name == "" {
		return "line"
	}
	return "row"
}

func (s *sheet) at(n int) string { return fmt.Sprintf("%s, %s %d", s.title(), s.rowWord(), n) }

// letter returns a column's name in a spreadsheet: A for 0.
func letter(col int) string {
	name, err := excelize.ColumnNumberToName(col + 1)
	if err != nil {
		return strconv.Itoa(col + 1)
	}
	return name
}

// trim drops the spaces and invisible characters around a cell.
func trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
}

// readSheets returns the one sheet of a text file, or every sheet of a workbook.
func readSheets(src Source, encoding string, s *side) ([]*sheet, error) {
	switch {
	case src.isZip():
		return readWorkbook(src)
	case src.isCompound():
		return nil, refuse(src.title(), "this is an old .xls workbook or one with a password; save it as a plain xlsx or as CSV")
	}
	text, name, err := decode(src.Data, encoding)
	if errors.Is(err, errTextTooLarge) {
		return nil, tooLarge(src.title(), maxFileBytes>>20, "MiB for a file, in UTF-8")
	}
	if err != nil {
		return nil, refuse(src.title(), "%v", err)
	}
	sh, err := readDelimited(src.title(), text, s)
	if err != nil {
		return nil, err
	}
	sh.about = name + ", " + separatorName(sh.sep)
	return []*sheet{sh}, nil
}
