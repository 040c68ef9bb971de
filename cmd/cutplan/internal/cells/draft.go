package cells

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"
	"time"

	"example.com/cutplan/cmd/cutplan/internal/numfmt"
	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/xlsx"
)

// sharedString is the kind of a cell in a draft whose value is the index of its text.
const sharedString Kind = math.MaxUint8

// draft is a worksheet while it is read.
type draft struct {
	*Sheet
	book         *workbook
	layout       xlsx.Layout
	most         allowance
	cells        int
	formulas     []formulaCell
	whole        bool // no row of the sheet is missing
	lacksStrings bool
}

// add keeps a row of the file.
func (d *draft) add(from *xlsx.Row) error {
	width := 0
	for _, c := range from.Cells {
		width = max(width, c.Col+1)
	}
	switch err := d.spend(width); {
	case width > MaxColumns:
		return &xlsx.LimitError{Limit: MaxColumns, Things: "columns"}
	case err != nil || width == 0:
		return err
	case len(d.Rows) == d.most.rows:
		return &xlsx.LimitError{Limit: d.most.rows, Things: "rows"}
	}
	earlier := len(d.formulas)
	r := Row{N: from.N, Hidden: from.Hidden, Cells: make([]string, width), stored: make([]stored, width)}
	for _, c := range from.Cells {
		if err := d.set(&r, c); err != nil {
			d.formulas = d.formulas[:earlier] // the row is not kept
			return err
		}
		if c.Formula != nil {
			r.stored[c.Col].pending = true
			at := xlsx.Ref{Col: c.Col, Row: r.N}
			d.formulas = append(d.formulas, formulaCell{Formula: c.Formula, at: at, saved: resultOf(c)})
		}
	}
	d.Rows = append(d.Rows, r)
	return nil
}

func (d *draft) spend(cells int) error {
	d.cells += cells
	if d.cells > d.most.cells {
		return &xlsx.LimitError{Limit: d.most.cells, Things: "cells"}
	}
	return nil
}

func (d *draft) set(r *Row, c xlsx.Cell) error {
	s := &r.stored[c.Col]
	r.Cells[c.Col], *s = Trim(c.Value), stored{format: d.book.format(c.Style), struck: d.book.file.Struck(c.Style)}
	if c.Value == "" {
		return nil
	}
	switch c.Type {
	case xlsx.Shared:
		index, err := strconv.ParseUint(c.Value, 10, 30)
		if err != nil {
			return fmt.Errorf("cell %v names no shared string", xlsx.Ref{Col: c.Col, Row: r.N})
		}
		s.kind, s.value = sharedString, float64(index)
	case xlsx.Number:
		if value, err := strconv.ParseFloat(c.Value, 64); err == nil && isFinite(value) {
			d.setNumber(r, c.Col, value)
		}
	case xlsx.Date:
		if day, err := time.Parse(time.DateOnly, c.Value[:min(len(c.Value), len(time.DateOnly))]); err == nil {
			r.Cells[c.Col], *s = day.Format(time.DateOnly), stored{kind: Date, struck: s.struck}
		}
	case xlsx.Text:
		r.strikeRuns(c.Col, c.Runs)
	case xlsx.Boolean:
		r.Cells[c.Col], s.kind = strconv.FormatBool(c.Value != "0" && c.Value != "false"), Boolean
	case xlsx.Error:
		s.kind = Error
	}
	return nil
}

// strikeRuns applies the fonts of a text's parts. A text that is struck all through
// is a struck cell. In any other, the struck parts have been replaced by the rest.
func (r *Row) strikeRuns(col int, runs []xlsx.Run) {
	if runs == nil {
		return
	}
	s := &r.stored[col]
	var standing strings.Builder
	someStruck := false
	for _, run := range runs {
		struck := s.struck
		if run.OwnFont {
			struck = run.Struck
		}
		if struck && Trim(run.Text) != "" {
			someStruck = true
		} else {
			standing.WriteString(run.Text)
		}
	}
	rest := Trim(standing.String())
	s.struck = someStruck && rest == ""
	if someStruck && rest != "" {
		r.Cells[col], s.doubt = rest, amended
	}
}

func isFinite(x float64) bool { return !math.IsInf(x, 0) && !math.IsNaN(x) }

// setNumber writes a date in ISO form, and a number to the 15 digits that spreadsheets keep.
func (d *draft) setNumber(r *Row, col int, value float64) {
	s := &r.stored[col]
	section := s.format.For(value)
	d.Fractions = d.Fractions || section.Fraction
	s.value = value
	if section.Date {
		if t, ok := numfmt.Time(value, s.format.from1904); ok {
			r.Cells[col], s.kind = t.Format(time.DateOnly), Date
			return
		}
	}
	r.Cells[col], s.kind = measure.Denoise(strconv.FormatFloat(value, 'g', 15, 64)), Number
	if unit, ok := measure.ParseUnit(section.Suffix); ok {
		r.Cells[col] += " " + unit.String()
	}
}

func (d *draft) cellsOfKind(kind Kind) iter.Seq2[*Row, int] {
	return func(yield func(*Row, int) bool) {
		for i := range d.Rows {
			for col := range d.Rows[i].stored {
				if d.Rows[i].stored[col].kind == kind && !yield(&d.Rows[i], col) {
					return
				}
			}
		}
	}
}

// rowsIn returns the rows from one number to another.
func (d *draft) rowsIn(first, last int) []Row {
	index := func(n int) int {
		if len(d.Rows) > 0 {
			// Most sheets have no empty row, and a formula looks up several.
			if i := n - d.Rows[0].N; 0 <= i && i < len(d.Rows) && d.Rows[i].N == n {
				return i
			}
		}
		return sort.Search(len(d.Rows), func(i int) bool { return d.Rows[i].N >= n })
	}
	return d.Rows[index(first):index(max(first, last+1))]
}

// finish settles what needs the whole sheet: formulas, and merged cells.
func (d *draft) finish() error {
	err := d.settleFormulas()
	for i := range d.Rows {
		r := &d.Rows[i]
		for n := len(r.Cells) - 1; n >= 0 && r.Cells[n] == ""; n-- {
			r.Cells, r.stored = r.Cells[:n], r.stored[:n]
		}
	}
	d.Rows = slices.DeleteFunc(d.Rows, func(r Row) bool { return len(r.Cells) == 0 })
	for _, merge := range d.layout.Merges {
		err = cmp.Or(err, d.fillDown(merge))
	}
	return err
}

// widen makes room in a row for a range. Ranges can overlap, so each is paid for.
func (d *draft) widen(r *Row, cells xlsx.Range) error {
	more := max(0, cells.Last.Col+1-len(r.Cells))
	r.Cells, r.stored = append(r.Cells, make([]string, more)...), append(r.stored, make([]stored, more)...)
	return d.spend(max(more, cells.Last.Col-cells.First.Col+1))
}

// fillDown repeats the value of a merged range in each of its rows: a material or
// a date merged beside several parts belongs to them all.
func (d *draft) fillDown(merge xlsx.Range) error {
	rows, col := d.rowsIn(merge.First.Row, merge.Last.Row), merge.First.Col
	if len(rows) == 0 || rows[0].N != merge.First.Row || rows[0].Text(col) == "" || d.cells > d.most.cells {
		return nil
	}
	for i := 1; i < len(rows); i++ {
		r := &rows[i]
		err := d.widen(r, xlsx.Range{First: merge.First, Last: merge.First})
		r.Cells[col], r.stored[col], r.Merged = rows[0].Cells[col], rows[0].stored[col], append(r.Merged, col)
		if err != nil {
			return err
		}
	}
	return nil
}
