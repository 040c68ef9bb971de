package table

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
)

// sheet is a grid of text: a delimited file, or one sheet of a workbook.
type sheet struct {
	from      *cells.Sheet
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
	from   *cells.Row
	n      int // the line or row number that the user sees
	cells  []string
	fields int // cells in a delimited file, with the empty ones at the end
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
	switch r.from.Kind(col) {
	case cells.Number, cells.Date:
		return numeric
	case cells.Uncomputed:
		return uncomputed
	}
	return typed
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

func letter(col int) string { return cells.Letter(col) }

func trim(s string) string { return cells.Trim(s) }

func newSheet(from *cells.Sheet) *sheet {
	sh := &sheet{
		from: from, file: from.File, name: from.Name, sep: from.Dialect.Separator, about: from.Dialect.String(),
		hidden: from.Hidden, fractions: from.Fractions, rows: make([]row, len(from.Rows)),
	}
	for i := range from.Rows {
		r := &from.Rows[i]
		sh.rows[i] = row{from: r, n: r.N, cells: r.Cells, fields: r.Fields, hidden: r.Hidden, merged: r.Merged}
	}
	return sh
}
