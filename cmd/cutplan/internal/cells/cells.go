// Package cells turns the bytes of a CSV, TSV or xlsx file into sheets of cells.
// It says what each cell holds, and nothing of what a column means.
//
// [Open] lists a file's sheets with their first rows, which is enough to choose
// among them, and [Book.Load] reads the rest of a chosen one. Every error is bad
// input: errors.Is(err, cutting.ErrInvalid).
package cells

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/charset"
)

// PreviewRows is how many rows, not counting empty ones, [Open] reads of a worksheet.
const PreviewRows = 80

// Options say how to read a text file. The zero value works it out from the file.
type Options struct {
	Encoding  string // a name such as windows-1251; a file in Unicode wins over it
	Separator string // one ASCII character, or Blanks

	// The caller knows the words of headers, and so can help to find the separator.
	// Either function may be nil.

	// Header returns the index of a sample's header row, or −1, and how many of
	// its cells are understood.
	Header func(sample *Sheet) (at, known int)
	// NamesLength reports whether a whole line is the header of a column of lengths.
	NamesLength func(line string) bool
	// Sizes says that a cell like 720 x 560 is one size, which blanks do not split.
	Sizes bool
}

// Book is a file: one sheet for delimited text, and for a workbook those with cells.
type Book struct {
	File   string // as messages name it
	Sheets []*Sheet

	workbook *workbook // nil for delimited text
}

// Sheet is a grid of cells.
type Sheet struct {
	File    string
	Name    string // of the worksheet; empty for delimited text
	Dialect Dialect
	Text    string   // all of delimited text, in which a row's N is its line
	Rows    []Row    // those that are not empty
	Partial bool     // Rows are only the first, until Book.Load
	LeftOut [][2]int // the first and last of the rows that the user has marked in an editor

	Hidden        bool
	HiddenColumns []int // ascending, counted from 0
	Fractions     bool  // some number is shown as a fraction

	from1904 bool // the workbook counts its days from 1904
	kept     bool // it comes from an editor, which shows rows and no lines
}

// Dialect is how delimited text was written. It is zero for a worksheet.
type Dialect struct {
	Encoding  string // such as UTF-8 or Windows-1251
	Guessed   bool   // the encoding is a code page other than Windows-1252, told by spelling alone
	Separator string // one character, Aligned or Blanks
}

// String describes the dialect for a note: "UTF-8, semicolons".
func (d Dialect) String() string {
	if d.Encoding == "" {
		return ""
	}
	return d.Encoding + ", " + SeparatorName(d.Separator)
}

// Open reads a file's sheets, of which there is one or more. Of a worksheet that is
// long or damaged it reads at most [PreviewRows], and perhaps none.
func Open(src Source, opt Options) (*Book, error) {
	switch {
	case src.Kept != nil:
		return openKept(src)
	case src.isZip():
		return openWorkbook(src)
	case src.isCompound():
		return nil, refuse(src.Title(), "this is an old .xls workbook or one with a password; save it as a plain xlsx or as CSV")
	}
	if bytes.HasPrefix(src.Data, []byte("%PDF-")) {
		return nil, refuse(src.Title(), "this is a PDF; save the list as CSV or xlsx")
	}
	text, err := charset.Decode(src.Data, opt.Encoding, MaxFileBytes)
	if errors.Is(err, charset.ErrTooLarge) {
		return nil, tooLarge(src.Title(), MaxFileBytes>>20, "MiB for a file, in UTF-8")
	}
	if err != nil {
		return nil, src.Unreadable(err)
	}
	sh, err := readDelimited(src.Title(), text.Content, opt)
	if err != nil {
		return nil, err
	}
	sh.Dialect.Encoding, sh.Dialect.Guessed = text.Encoding, text.Guessed
	return &Book{File: sh.File, Sheets: []*Sheet{sh}}, nil
}

// Load reads all of one of the book's sheets, replacing its Rows. Call it for each
// sheet that is used: only here does a worksheet's size or damage count.
func (b *Book) Load(sh *Sheet) error {
	if !sh.Partial {
		return nil
	}
	return b.workbook.load(sh)
}

// ColumnHidden reports whether the workbook hides a column, counted from 0.
func (s *Sheet) ColumnHidden(col int) bool {
	_, found := slices.BinarySearch(s.HiddenColumns, col)
	return found
}

// DateText prepares a cell's text for reading as a date. A bare count of days is
// in the workbook's calendar, so one from 1904 is respelled as one from 1900.
func (s *Sheet) DateText(text string) string {
	const daysTo1904, digits = 1462, 5 // the days from 1927 to 2173 have five digits
	if !s.from1904 {
		return text
	}
	day, _, _ := strings.Cut(strings.Replace(text, ",", ".", 1), ".")
	n, err := strconv.Atoi(day)
	if err != nil || len(day) != digits {
		return text
	}
	return strconv.Itoa(n+daysTo1904) + text[digits:]
}

// Title names the sheet in a message.
func (s *Sheet) Title() string {
	if s.Name == "" {
		return s.File
	}
	return s.File + ", sheet " + Quote(s.Name)
}

// RowWord is what the user's editor calls a row.
func (s *Sheet) RowWord() string {
	if s.Name == "" && !s.kept {
		return "line"
	}
	return "row"
}

// At names row n in a message.
func (s *Sheet) At(n int) string { return fmt.Sprintf("%s, %s %d", s.Title(), s.RowWord(), n) }
