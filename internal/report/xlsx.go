package report

import (
	"cmp"
	"io"

	"example.com/cutplan/internal/plain"
	"example.com/cutplan/internal/xlsx"
)

// A column's width, in characters, is that of its text and a margin. Longer text wraps.
const columnMargin, widestColumn = 5, 90

// XLSX writes a workbook with the summary, the cuts, the stock to pull, the
// pieces, the offcuts and the later records on a sheet each.
func (r *Report) XLSX(w io.Writer) error {
	names := naming{r.stockName, r.itemName}
	stock := r.stockRecord(names)
	pulled := r.pulled()
	stock.addColumn("Source", func(n int) cell { return textCell(sources[pulled[n].source()].title) })
	tables := []table{r.summarySheet(), r.cutRecord(names, true), stock, r.itemRecord(names), r.offcutTable()}
	return r.writeWorkbook(w, append(tables, r.laterRecords(names)...)...)
}

// summarySheet leads with what to buy and pull. Its cells hold bare numbers, so
// a third column has their units.
func (r *Report) summarySheet() table {
	var lead table
	for n, from := range sources {
		for _, line := range r.listStock(r.pulledFrom(source(n)), total) {
			lead.add(textCell(from.title), textCell(line))
		}
	}
	t := r.summaryRecord(r.verdict(), r.rules(), lead.rows)
	t.add(textCell("Gap"), r.recordedScore(gap(r.plan)))
	t.add(textCell("Objective counts"), textCell(r.goal().meaning()))
	t.header = append(t.header, "Unit")
	for n, row := range t.rows {
		if row[0].text != "Job" { // the other texts are sentences, which only people read
			row[1].text = plain.Marked(row[1].text)
		}
		unit := row[1].unit
		switch row[1].kind {
		case lengthKind:
			unit = cmp.Or(r.unit(), "length")
		case areaKind:
			unit = cmp.Or(r.extentUnit(), "area")
		case moneyKind:
			unit = "money"
		default:
		}
		t.rows[n] = append(row, textCell(unit))
	}
	return t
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
		style, width := xlsx.TextHeaderStyle, plain.Columns(name)
		if numeric[c] {
			style = xlsx.NumberHeaderStyle
		}
		for _, row := range t.rows {
			width = max(width, plain.Columns(r.showInFull(row[c])))
		}
		header = append(header, xlsx.Value{Style: style, Text: plain.Bare(name)})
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
	case c.kind == textKind && plain.Columns(c.text)+columnMargin > widestColumn:
		return xlsx.Value{Style: xlsx.WrappedStyle, Text: plain.Bare(c.text)}
	case c.kind == textKind:
		return xlsx.Value{Style: xlsx.TextStyle, Text: plain.Bare(c.text)}
	case c.kind == percentKind:
		return xlsx.Value{Style: xlsx.PercentStyle, Number: float(product(c.value, hundredth))}
	case c.kind == lengthKind && r.opts.Format.Fractions && onTapeMeasure(c.value):
		return xlsx.Value{Style: xlsx.FractionStyle, Number: float(c.value)}
	default:
		return xlsx.Value{Number: float(c.value)}
	}
}

// onTapeMeasure reports whether a fraction format shows x without rounding it.
func onTapeMeasure(x exact) bool { return times(x, 128).rat().IsInt() }
