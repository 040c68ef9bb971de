// Package page is all that the planners' page does but draw: it reads a form as the
// command reads its flags, searches, and words the result for someone with no flags.
//
// Folder wasm runs this in a browser's worker, web is the screen, bundle joins
// the two in one file, and browser tests that file.
package page

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/table"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// Form is all that the planner has entered for one job. Its JSON is that of the job
// file, which docs/page.md describes, so no field may change its meaning.
type Form struct {
	Name     string   `json:"name"`
	Settings Settings `json:"settings,omitempty"`
	List     Source   `json:"list"`
	Stock    []Source `json:"stock"`
}

// Source is a list or a table of stock. A file stays as it came, in Text or Data, until one
// of its cells is changed. From then on it is its Sheets, as a typed table always is.
type Source struct {
	Name    string       `json:"name,omitempty"`    // empty for what was typed or pasted
	Answers Settings     `json:"answers,omitempty"` // on how to read it
	Text    string       `json:"text,omitempty"`
	Data    []byte       `json:"data,omitempty"` // in place of Text, if the file is not UTF-8
	Sheets  []cells.Kept `json:"sheets,omitempty"`
}

// Settings hold the values of each flag, by its name without dashes.
// As a change to other settings, a name with no values removes that flag.
type Settings map[string][]string

// The script counts a form's sources with the list first, and then the stock.
const (
	wholeJob = -1
	theList  = 0
)

func (f Form) sources() []Source { return slices.Concat([]Source{f.List}, f.Stock) }

// files returns the sources as the reader takes them, each under a name of its own.
func (f Form) files() (files []table.Source) {
	taken := map[string]bool{}
	for n, s := range f.sources() {
		given := cmp.Or(s.Name, "Stock")
		if n == theList {
			given = cmp.Or(s.Name, "Cut list")
		}
		name := given
		if !isName(name) {
			name = "File " + name
		}
		for again := 2; taken[name]; again++ {
			name = fmt.Sprintf("%s (no. %d)", given, again)
		}
		taken[name] = true
		if n != theList {
			s.Sheets = withoutLoneSizes(s.Sheets)
		}
		files = append(files, s.file(name))
	}
	return files
}

// isName reports whether the reader could not take a file's name for a size, or for standard input.
func isName(name string) bool {
	return name != "-" && (strings.Contains(strings.ToLower(name), ".csv") || !words.IsDigits(name[:1]) ||
		strings.Contains(strings.ToLower(name), ".xls"))
}

func (s Source) file(name string) table.Source {
	file := table.Source{Name: name, Data: s.Data, Kept: s.Sheets}
	if s.Data == nil {
		file.Data = []byte(s.Text)
	}
	return file
}

// isEmpty tells a source with nothing in it but headers.
func (s Source) isEmpty() bool {
	if s.Sheets == nil {
		return s.Name == "" && strings.TrimSpace(s.Text) == ""
	}
	var filled []string
	for _, sheet := range s.Sheets {
		for _, row := range sheet.Rows {
			if text := textOf(row); text != "" {
				filled = append(filled, text)
			}
		}
	}
	return len(filled) == 0 || len(filled) == 1 && !slices.ContainsFunc(strings.Split(filled[0], "\t"), startsWithDigit)
}

func startsWithDigit(text string) bool { return text != "" && words.IsDigits(text[:1]) }

// textOf joins a row's cells with tabs.
func textOf(row cells.KeptRow) string {
	texts := make([]string, len(row.Cells))
	for col, cell := range row.Cells {
		texts[col] = cells.Trim(cell.Text)
	}
	return strings.TrimRight(strings.Join(texts, "\t"), "\t")
}

func rowOf(texts ...string) cells.KeptRow {
	row := cells.KeptRow{Cells: make([]cells.KeptCell, len(texts))}
	for col, text := range texts {
		row.Cells[col].Text = text
	}
	return row
}

// typedTable is a source of one sheet.
func typedTable(rows ...cells.KeptRow) Source { return Source{Sheets: []cells.Kept{{Rows: rows}}} }

// stockHeader stands over stock that is typed. A sheet's two sides may share its first column.
func stockHeader() cells.KeptRow { return rowOf("Length", "Quantity", "Price", "Material") }

// withoutLoneSizes spells out the empty quantities of typed stock. The reader
// would take a row of one cell for a heading, and learn nothing from it.
func withoutLoneSizes(sheets []cells.Kept) []cells.Kept {
	if len(sheets) != 1 || len(sheets[0].Rows) == 0 || textOf(sheets[0].Rows[0]) != textOf(stockHeader()) {
		return sheets
	}
	sheet := sheets[0]
	sheet.Rows = slices.Clone(sheet.Rows)
	for n, row := range sheet.Rows {
		if size := textOf(row); size != "" && !strings.Contains(size, "\t") {
			sheet.Rows[n].Cells = []cells.KeptCell{row.Cells[0], {Text: "unlimited"}}
		}
	}
	return []cells.Kept{sheet}
}

// Blank has the tables with which a job starts.
type Blank struct {
	Bars   Source `json:"bars"`
	Panels Source `json:"panels"`
	Stock  Source `json:"stock"`
	Sheets Source `json:"sheets"`
}

// BlankTables returns them.
func BlankTables() Blank {
	return Blank{
		Bars:   typedTable(rowOf("Name", "Length", "Quantity", "Material")),
		Panels: typedTable(rowOf("Name", "Length", "Width", "Quantity", "Material")),
		Stock:  typedTable(stockHeader()),
		Sheets: typedTable(rowOf("Length", "Width", "Quantity", "Price", "Material")),
	}
}
