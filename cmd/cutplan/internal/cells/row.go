package cells

import (
	"cmp"
	"strings"
	"unicode"

	"example.com/cutplan/internal/xlsx"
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
	kind     Kind
	struck   bool
	doubt    doubt
	pending  bool    // it has a formula that has not been tried
	underWay bool    // its formula is being computed
	value    float64 // of a number or a date
	format   *format // nil if the text is all that is known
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
	Uncomputed             // a formula that was saved without its result, and is not plain arithmetic: =Prices!B2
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
func (r *Row) Shown(col int) string {
	s, text := r.storedAt(col), r.Text(col)
	switch {
	case s.format == nil || text == "":
	case s.kind == Number || s.kind == Date:
		return cmp.Or(Trim(s.format.Show(s.value, s.format.from1904)), text)
	case s.kind == Typed:
		return Trim(s.format.ShowText(text))
	}
	return text
}

// Unit returns the words and signs that a number's format puts around it, such as
// "€/m", "kg", "mm" or "%". It is empty for all other cells.
func (r *Row) Unit(col int) string {
	if s := r.storedAt(col); s.kind == Number {
		return s.format.For(s.value).Unit
	}
	return ""
}

// Struck reports whether all of a cell is struck through.
func (r *Row) Struck(col int) bool { return r.storedAt(col).struck }

// IsPercent reports whether a number is shown a hundred times larger, as 0.1 is in 10%.
func (r *Row) IsPercent(col int) bool {
	s := r.storedAt(col)
	return s.kind == Number && s.format.For(s.value).Percent
}

func (r *Row) storedAt(col int) stored {
	if col < 0 || col >= len(r.stored) {
		return stored{}
	}
	return r.stored[col]
}

// isErrorText tells an error that was saved or pasted as text, in the words of Excel
// in several languages, of LibreOffice and of Google Sheets.
func isErrorText(text string) bool {
	if code, ok := strings.CutPrefix(text, "Err:5"); ok {
		return len(code) == 2 && strings.Trim(code, "0123456789") == ""
	}
	name, ok := strings.CutPrefix(text, "#")
	if !ok || len(name) > 24 {
		return false
	}
	switch name {
	case "N/A", "NV", "N/D", "N/B", "Н/Д", "ND", "SAKNAS", "I/T", "YOK", "HIÁNYZIK", "NENÍ_K_DISPOZICI", "GETTING_DATA":
		return true
	}
	// The others are capitals and a closing sign: #REF!, #DIV/0!, #¿NOMBRE?
	word := strings.TrimSuffix(strings.TrimLeft(strings.TrimRight(name, "!?"), "¡¿"), "/0")
	return strings.TrimRight(name, "!?") != name && len(word) > 2 &&
		!strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsUpper(r) && r != '.' })
}

// Letter returns a column's name in a spreadsheet: A for 0.
func Letter(col int) string { return xlsx.Letter(col) }

// Column returns the column that letters in either case name: 0 for A.
func Column(letters string) (col int, ok bool) { return xlsx.Column(letters) }

// Trim drops the spaces and invisible characters around a cell.
func Trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
}
