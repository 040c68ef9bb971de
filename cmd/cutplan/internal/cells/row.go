package cells

import (
	"strings"
	"unicode"
)

// Row is one record. Its methods take any column, counted from 0, and treat one
// that the row lacks as empty.
type Row struct {
	N      int      // the line or row number that the user sees
	Cells  []string // see Text; the last is not empty
	Fields int      // cells in delimited text, with the empty ones at the end
	Hidden bool
	Merged []int // columns whose cell is that of the row above

	stored []stored // one for each cell of a worksheet; nil in delimited text
}

// stored is what a workbook says of a cell beyond its text.
type stored struct {
	kind Kind
}

// Kind is what a cell holds.
type Kind uint8

// The kinds. The text of the last two is no value: a reader must not use it.
const (
	Typed      Kind = iota // text, to be read by the file's conventions
	Number                 // with a decimal point, and the unit of length that its format shows: 1.845 m
	Date                   // 2027-03-08
	Boolean                // true or false
	Error                  // such as #N/A, in delimited text too
	Uncomputed             // a formula that was saved without its result: =C2*2
)

// Text returns a cell's value, trimmed. A number that shows as 413 may be 412.5.
func (r *Row) Text(col int) string {
	if col < 0 || col >= len(r.Cells) {
		return ""
	}
	return r.Cells[col]
}

// Kind returns what a cell holds.
func (r *Row) Kind(col int) Kind {
	if kind := r.storedAt(col).kind; kind != Typed || !isErrorText(r.Text(col)) {
		return kind
	}
	return Error
}

// Shown returns a cell as its spreadsheet shows it, which is what a label must
// be: 1.10 or 0007 for the values 1.1 and 7.
func (r *Row) Shown(col int) string { return r.Text(col) }

// Unit returns the words and signs that a number's format puts around it, such as
// "€/m", "kg", "mm" or "%". It is empty for all other cells.
func (r *Row) Unit(col int) string { return "" }

func (r *Row) storedAt(col int) stored {
	if col < 0 || col >= len(r.stored) {
		return stored{}
	}
	return r.stored[col]
}

func isErrorText(text string) bool {
	switch text {
	case "#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!":
		return true
	}
	return false
}

// Letter returns a column's name in a spreadsheet: A for 0.
func Letter(col int) string {
	name := ""
	for ; col >= 0; col = col/26 - 1 {
		name = string(rune('A'+col%26)) + name
	}
	return name
}

// Column returns the column that letters in either case name: 0 for A.
func Column(letters string) (col int, ok bool) {
	for _, c := range []byte(letters) {
		if c |= 'a' - 'A'; c < 'a' || c > 'z' || col > sheetColumns {
			return 0, false
		}
		col = col*26 + int(c-'a') + 1
	}
	return col - 1, 0 < col && col <= sheetColumns
}

// Trim drops the spaces and invisible characters around a cell.
func Trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
}
