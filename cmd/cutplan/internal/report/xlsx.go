package report

import (
	"io"
	"math/big"

	"example.com/cutplan/cmd/cutplan/internal/xlsx"
)

// A column's width, in characters, is that of its text and a margin. Longer text wraps.
const columnMargin, widestColumn = 5, 90

// XLSX writes a workbook with the summary, the cuts, the stock to pull, the
// pieces and the offcuts on a sheet each.
func (r *Report) XLSX(w io.Writer) error {
	return r.writeWorkbook(w, r.summaryTable(), r.cutTable(), r.stockTable(), r.itemTable(), r.offcutTable())
}

// StockXLSX writes the reusable offcuts as a stock table for another job.
func (r *Report) StockXLSX(w io.Writer) error {
	return r.writeWorkbook(w, r.nextStockTable())
}

func (r *Report) writeWorkbook(w io.Writer, tables ...table) error {
	sheets := make([]xlsx.Sheet, len(tables))
	for n, t := range tables {
		sheets[n] = r.worksheet(t)
	}
	return xlsx.Write(w, sheets...)
}

func (r *Report) worksheet(t table) xlsx.Sheet {
	sheet, numeric := xlsx.Sheet{Name: t.name}, t.numeric()
	var header []xlsx.Value
	for c, name := range r.sheetHeader(t) {
		style, width := xlsx.TextHeaderStyle, columns(name)
		if numeric[c] {
			style = xlsx.NumberHeaderStyle
		}
		for _, row := range t.rows {
			width = max(width, columns(r.show(row[c])))
		}
		header = append(header, xlsx.Value{Style: style, Text: name})
		sheet.Widths = append(sheet.Widths, min(width+columnMargin, widestColumn))
	}
	sheet.Rows = func(yield func([]xlsx.Value) bool) {
		values := make([]xlsx.Value, len(header))
		for n, more := 0, yield(header); more && n < len(t.rows); n++ {
			for c, cell := range t.rows[n] {
				values[c] = r.sheetValue(cell)
			}
			more = yield(values)
		}
	}
	return sheet
}

func (r *Report) sheetValue(c cell) xlsx.Value {
	switch {
	case c.kind == textKind && columns(c.text)+columnMargin > widestColumn:
		return xlsx.Value{Style: xlsx.WrappedStyle, Text: c.text}
	case c.kind == textKind:
		return xlsx.Value{Style: xlsx.TextStyle, Text: c.text}
	case c.kind == percentKind:
		return xlsx.Value{Style: xlsx.PercentStyle, Number: float(new(big.Rat).Quo(c.value, big.NewRat(100, 1)))}
	case c.kind == lengthKind && r.opts.Format.Fractions && onTapeMeasure(c.value):
		return xlsx.Value{Style: xlsx.FractionStyle, Number: float(c.value)}
	default:
		return xlsx.Value{Number: float(c.value)}
	}
}

// onTapeMeasure reports whether a fraction format shows x without rounding it.
func onTapeMeasure(x *big.Rat) bool { return times(x, 128).IsInt() }
