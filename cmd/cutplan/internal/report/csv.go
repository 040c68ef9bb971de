package report

import (
	"bytes"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"unicode"

	"example.com/cutplan/cmd/cutplan/internal/measure"
	"example.com/cutplan/cmd/cutplan/internal/plain"
)

// CSV writes the cuts, the summary, the stock to pull and the offcuts, with an
// empty row between them. All rows have the same number of cells.
func (r *Report) CSV(w io.Writer) error {
	// A spreadsheet can add up 92 5/8, but not 7' 8 5/8".
	inOneUnit := measure.Format{Fractions: r.opts.Format.Fractions}
	return r.writeCSV(w, inOneUnit, r.cutTable(), r.summaryTable(), r.stockTable(), r.offcutTable())
}

// StockCSV writes the reusable offcuts as a stock table for another job.
func (r *Report) StockCSV(w io.Writer) error {
	return r.writeCSV(w, measure.Format{}, r.nextStockTable())
}

// nextStockTable lists the offcuts as stock. They are paid for, so beside
// priced stock their price is 0.
func (r *Report) nextStockTable() table {
	t := table{name: "Stock", header: []string{"Name", "Length", "Quantity", "Material", "Price"}}
	for n, o := range r.offcuts {
		t.add(textCell("Offcut "+strconv.Itoa(n+1)), lengthCell(o.length), countCell(o.count), textCell(plain.Line(o.material)), countCell(0))
	}
	t.dropUnless(r.hasMaterials(), "Material")
	t.dropUnless(r.hasPrices(), "Price")
	return t
}

// sheetHeader is a table's header with the unit on each column of lengths,
// since a spreadsheet's cells hold bare numbers.
func (r *Report) sheetHeader(t table) []string {
	header := slices.Clone(t.header)
	for c := range header {
		if r.unit() != "" && len(t.rows) > 0 && t.rows[0][c].kind == lengthKind {
			header[c] += " (" + r.unit() + ")"
		}
	}
	return header
}

func (r *Report) writeCSV(w io.Writer, format measure.Format, tables ...table) error {
	var records [][]string
	width := 0
	for n, t := range tables {
		if n > 0 {
			records = append(records, nil)
		}
		records, width = append(records, r.sheetHeader(t)), max(width, len(t.header))
		for _, row := range t.rows {
			record := make([]string, len(row))
			for c, cell := range row {
				record[c] = r.csvField(cell, format)
			}
			records = append(records, record)
		}
	}
	for n, record := range records {
		records[n] = append(record, make([]string, width-len(record))...)
	}
	var text bytes.Buffer
	if err := csv.NewWriter(&text).WriteAll(records); err != nil {
		return err
	}
	out := text.Bytes()
	// Without a byte-order mark, Excel takes UTF-8 for the local code page.
	if bytes.ContainsFunc(out, func(r rune) bool { return r > unicode.MaxASCII }) {
		out = append([]byte("\ufeff"), out...)
	}
	_, err := w.Write(out)
	return err
}

func (r *Report) csvField(c cell, format measure.Format) string {
	switch {
	case c.kind == textKind:
		return plain.Cell(c.text)
	case c.kind != lengthKind:
		return r.show(c)
	case format.Fractions && c.value.Sign() > 0 && float(c.value) < 1:
		return "0 " + spell(c.value, format.Number) // a spreadsheet reads a bare 3/8 as a date
	default:
		return spell(c.value, format.Number)
	}
}
