package cells

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/cutplan/cmd/cutplan/internal/measure"
)

// workbook reads the values that an xlsx file stores, not those that it shows:
// a cell formatted to show 413 may hold 412.5.
type workbook struct {
	file     *excelize.File
	census   census
	from1904 bool
	styles   map[int]style
}

// style is what a number format says about the meaning of a number.
type style struct {
	date, fraction bool
	unit           measure.Unit
}

func readWorkbook(src Source) (sheets []*Sheet, err error) {
	w := workbook{styles: map[int]style{}}
	if w.census, err = takeCensus(src); err != nil {
		return nil, err
	}
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts the indexes in a file
			err = damaged(src, cause)
		}
	}()
	w.file, err = excelize.OpenReader(bytes.NewReader(src.Data), excelize.Options{
		RawCellValue: true, UnzipSizeLimit: maxUnpackedBytes, UnzipXMLSizeLimit: maxUnpackedBytes,
	})
	if err != nil {
		return nil, damaged(src, err)
	}
	defer func() { _ = w.file.Close() }()
	if props, err := w.file.GetWorkbookProps(); err == nil && props.Date1904 != nil {
		w.from1904 = *props.Date1904
	}
	for _, name := range w.file.GetSheetList() {
		sh := &Sheet{File: src.Title(), Name: name}
		// A chart on a sheet of its own has no cells, and excelize tells that only in words.
		if err := w.read(sh); err != nil && !strings.Contains(err.Error(), "is not a worksheet") {
			return nil, damaged(src, err)
		}
		if len(sh.Rows) > 0 {
			sheets = append(sheets, sh)
		}
	}
	if len(sheets) == 0 {
		return nil, refuse(src.Title(), "the workbook is empty")
	}
	return sheets, nil
}

func damaged[T any](src Source, cause T) error {
	return refuse(src.Title(), "the workbook is damaged (%v); open it and save it again", cause)
}

func (w *workbook) read(sh *Sheet) error {
	visible, err := w.file.GetSheetVisible(sh.Name)
	if err != nil {
		return err
	}
	sh.Hidden = !visible
	if err := w.readValues(sh); err != nil {
		return err
	}
	// This loads the whole sheet, and so finds broken XML, which the row stream passes over.
	merges, err := w.file.GetMergeCells(sh.Name, true)
	if err != nil {
		return err
	}
	// Every look-up of a cell walks the merged ranges.
	if err := w.file.UnmergeCell(sh.Name, "A1", "XFD1048576"); err != nil {
		return err
	}
	for i := range sh.Rows {
		if err := w.interpret(sh, &sh.Rows[i]); err != nil {
			return err
		}
	}
	sh.Rows = slices.DeleteFunc(sh.Rows, func(r Row) bool { return len(r.Cells) == 0 })
	for _, m := range merges {
		sh.fillDown(m)
	}
	return nil
}

func (w *workbook) readValues(sh *Sheet) error {
	rows, err := w.file.Rows(sh.Name)
	if err != nil {
		return err
	}
	for n := 1; rows.Next(); n++ {
		hidden := rows.GetRowOpts().Hidden
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return err
		}
		if len(cells) > 0 {
			sh.Rows = append(sh.Rows, Row{N: n, Cells: cells, Hidden: hidden})
		}
	}
	return rows.Close()
}

// interpret tells a row's numbers, dates and formulas from its text.
func (w *workbook) interpret(sh *Sheet, r *Row) error {
	r.stored = make([]stored, len(r.Cells))
	for col, raw := range r.Cells {
		r.Cells[col] = Trim(raw)
		value, notNumber := strconv.ParseFloat(raw, 64)
		if notNumber != nil && (raw != "" || !w.census.formulas) {
			continue
		}
		name := Letter(col) + strconv.Itoa(r.N)
		cellType, err := w.file.GetCellType(sh.Name, name)
		if err != nil {
			return err
		}
		switch {
		case raw == "" && (cellType != excelize.CellTypeFormula || w.census.bareFormulas):
			if formula, _ := w.file.GetCellFormula(sh.Name, name); formula != "" {
				r.Cells[col], r.stored[col].kind = "="+formula, Uncomputed
			}
		case cellType == excelize.CellTypeBool:
			r.Cells[col], r.stored[col].kind = strconv.FormatBool(value != 0), Boolean
		case cellType == excelize.CellTypeUnset || cellType == excelize.CellTypeNumber:
			st := w.styleOf(sh.Name, name)
			sh.Fractions = sh.Fractions || st.fraction
			r.Cells[col], r.stored[col].kind = w.show(value, st), Number
			if st.date {
				r.stored[col].kind = Date
			}
		}
	}
	for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1] == "" {
		r.Cells = r.Cells[:len(r.Cells)-1]
	}
	return nil
}

// show writes a date in ISO form, and a number to the 15 digits that spreadsheets keep.
func (w *workbook) show(value float64, st style) string {
	if st.date {
		if t, err := excelize.ExcelDateToTime(value, w.from1904); err == nil {
			return t.Format("2006-01-02")
		}
	}
	text := measure.Denoise(strconv.FormatFloat(value, 'g', 15, 64))
	if st.unit != measure.None {
		text += " " + st.unit.String()
	}
	return text
}

// styleOf returns the plain style for a cell whose style cannot be read.
func (w *workbook) styleOf(sheet, cell string) style {
	id, err := w.file.GetCellStyle(sheet, cell)
	if err != nil {
		return style{}
	}
	st, known := w.styles[id]
	if known {
		return st
	}
	switch s, err := w.file.GetStyle(id); {
	case err != nil:
	case s.CustomNumFmt != nil:
		st = customStyle(*s.CustomNumFmt)
	default: // the built-in formats of ECMA-376, part 1, 18.8.30
		n := s.NumFmt
		st = style{fraction: n == 12 || n == 13, date: 14 <= n && n <= 17 || n == 22 || 27 <= n && n <= 31 || 50 <= n && n <= 58}
	}
	w.styles[id] = st
	return st
}

// customStyle reads a format code such as dd/mm/yyyy, # ??/16 or 0.0 "mm".
func customStyle(code string) style {
	var symbols, literal strings.Builder
	code, _, _ = strings.Cut(strings.ToLower(code), ";")
	for code != "" {
		c := code[0]
		code = code[1:]
		switch {
		case c == '"':
			var text string
			text, code, _ = strings.Cut(code, `"`)
			literal.WriteString(text)
		case c == '[':
			_, code, _ = strings.Cut(code, "]")
		case strings.IndexByte(`\_*`, c) >= 0 && code != "":
			if c == '\\' {
				literal.WriteByte(code[0])
			}
			code = code[1:]
		default:
			symbols.WriteByte(c)
		}
	}
	s := symbols.String()
	st := style{fraction: strings.Contains(s, "?/"), date: strings.ContainsAny(s, "dy") || strings.Contains(s, "mmm")}
	// A comma at the end shows thousands, so the unit is not that of the stored number.
	if !strings.HasSuffix(strings.TrimSpace(s), ",") {
		st.unit, _ = measure.ParseUnit(literal.String())
	}
	return st
}

// fillDown repeats the value of a merged range in each of its rows: a material or
// a date merged beside several parts belongs to them all.
func (sh *Sheet) fillDown(m excelize.MergeCell) {
	col, top, err := excelize.CellNameToCoordinates(m.GetStartAxis())
	_, bottom, errEnd := excelize.CellNameToCoordinates(m.GetEndAxis())
	i, found := slices.BinarySearchFunc(sh.Rows, top, func(r Row, n int) int { return r.N - n })
	if col--; err != nil || errEnd != nil || !found || sh.Rows[i].Text(col) == "" {
		return
	}
	first := &sh.Rows[i]
	for i++; i < len(sh.Rows) && sh.Rows[i].N <= bottom; i++ {
		r := &sh.Rows[i]
		for len(r.Cells) <= col {
			r.Cells, r.stored = append(r.Cells, ""), append(r.stored, stored{})
		}
		r.Cells[col], r.stored[col] = first.Cells[col], first.stored[col]
		r.Merged = append(r.Merged, col)
	}
}
