package cells

import (
	"errors"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/charset"
	"example.com/cutplan/cmd/cutplan/internal/numfmt"
	"example.com/cutplan/internal/xlsx"
)

// workbook reads sheets from an xlsx file, as they are asked for.
type workbook struct {
	file    *xlsx.Reader
	tabs    map[*Sheet]xlsx.Tab
	formats map[string]*format // by code
}

// format is a number format, with the calendar in which it shows dates.
type format struct {
	*numfmt.Format
	code     string
	from1904 bool
}

// allowance is how much of a sheet may be read.
type allowance struct{ rows, cells, bytes int }

// openWorkbook reads the start of each sheet. These previews share the allowance of
// one whole sheet, and a fault only ends one early: it counts if the sheet is loaded.
func openWorkbook(src Source) (*Book, error) {
	file, err := xlsx.NewReader(src.Data, charset.XML)
	if err != nil {
		return nil, unreadable(src.Title(), err)
	}
	w := &workbook{file: file, tabs: map[*Sheet]xlsx.Tab{}, formats: map[string]*format{}}
	shares := max(len(file.Sheets), 16)
	drafts := make([]*draft, len(file.Sheets))
	for i, tab := range file.Sheets {
		sh := &Sheet{File: src.Title(), Name: tab.Name, Hidden: tab.Hidden, from1904: file.From1904}
		w.tabs[sh] = tab
		drafts[i], err = w.scan(sh, allowance{PreviewRows, maxCells / shares, xlsx.MaxPartBytes / shares})
		sh.Partial, drafts[i].whole = err != nil, err == nil
	}
	lost := w.fillStrings(drafts...)
	book := &Book{File: src.Title(), workbook: w}
	for _, d := range drafts {
		if err := d.finish(); err != nil || d.lacksStrings {
			d.Partial = true
		}
		if len(d.Rows) > 0 || d.Partial {
			book.Sheets = append(book.Sheets, d.Sheet)
		}
	}
	switch {
	case lost != nil && !slices.ContainsFunc(drafts, func(d *draft) bool { return !d.lacksStrings && len(d.Rows) > 0 }):
		return nil, unreadable(book.File, lost)
	case len(book.Sheets) == 0:
		return nil, refuse(book.File, "the workbook is empty")
	}
	return book, nil
}

func (w *workbook) load(sh *Sheet) error {
	d, err := w.scan(sh, allowance{MaxRows, maxCells, xlsx.MaxPartBytes})
	d.whole = err == nil
	if err == nil {
		err = w.fillStrings(d)
	}
	if err == nil {
		err = d.finish()
	}
	switch {
	case err != nil:
		sh.Rows = nil
		return unreadable(sh.Title(), err)
	case len(sh.Rows) == 0:
		return refuse(sh.Title(), "the sheet is empty")
	}
	sh.Partial = false
	return nil
}

// unreadable turns a fault in a workbook into bad input.
func unreadable(place string, err error) error {
	if limit, ok := errors.AsType[*xlsx.LimitError](err); ok {
		return tooLarge(place, limit.Limit, limit.Things)
	}
	if errors.Is(err, xlsx.ErrNotWorkbook) {
		return refuse(place, "%v; save it as xlsx or CSV", err)
	}
	return refuse(place, "the workbook is damaged (%.200v); open it and save it again", err)
}

// scan reads a sheet's rows. After an error, the draft has those that came before it.
func (w *workbook) scan(sh *Sheet, most allowance) (d *draft, err error) {
	sh.Rows = nil
	d = &draft{Sheet: sh, book: w, most: most}
	d.layout, err = w.file.Scan(w.tabs[sh], most.bytes, d.add)
	sh.HiddenColumns = d.layout.HiddenColumns
	return d, err
}

func (w *workbook) format(style int) *format {
	code := w.file.Format(style)
	if w.formats[code] == nil {
		w.formats[code] = &format{numfmt.Parse(code), code, w.file.From1904}
	}
	return w.formats[code]
}

// fillStrings gives the cells of some drafts their shared strings, in one pass
// over the table of them. A draft that does not get all of its own is marked.
func (w *workbook) fillStrings(drafts ...*draft) error {
	var wanted []int
	for _, d := range drafts {
		for r, col := range d.cellsOfKind(sharedString) {
			wanted = append(wanted, int(r.stored[col].value))
		}
	}
	slices.Sort(wanted)
	wanted = slices.Compact(wanted)
	texts, err := w.file.Strings(wanted)
	for i := range texts {
		texts[i].Text = Trim(texts[i].Text)
	}
	for _, d := range drafts {
		for r, col := range d.cellsOfKind(sharedString) {
			if i, _ := slices.BinarySearch(wanted, int(r.stored[col].value)); i < len(texts) {
				r.Cells[col] = texts[i].Text
				r.strikeRuns(col, texts[i].Runs)
			} else {
				d.lacksStrings = true
			}
			r.stored[col].kind = Typed
		}
	}
	return err
}
