package report

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
)

// Dialect is a way to write CSV. The zero value is Comma.
type Dialect string

// The dialects.
const (
	// Comma has decimal points. Programs read it, so it changes no more text than safety needs.
	Comma Dialect = "comma"
	// Semicolon has decimal commas, as spreadsheets in most of Europe expect.
	Semicolon Dialect = "semicolon"
)

func (d Dialect) separator() rune {
	if d == Semicolon {
		return ';'
	}
	return ','
}

func (d Dialect) text(s string) string {
	s = plain.Cell(plain.Bare(s), d.separator())
	if d == Semicolon {
		return plain.Verbatim(s)
	}
	return s
}

func (d Dialect) number(s string) string {
	if d == Semicolon {
		return strings.ReplaceAll(s, ".", ",")
	}
	return s
}

// CSV writes the cuts, the summary, the stock to pull, the offcuts and the later
// records, with an empty row between them. All rows have the same number of cells.
func (r *Report) CSV(w io.Writer) error {
	// A spreadsheet can add up 92 5/8, but not 7' 8 5/8".
	inOneUnit := measure.Format{Fractions: r.opts.Format.Fractions}
	summary := r.summaryRecord(r.recordedProof(), r.recordedRules(), nil)
	tables := []table{r.cutRecord(asInJob(), false), summary, r.stockRecord(asInJob()), r.offcutTable()}
	return r.writeCSV(w, inOneUnit.Number, append(tables, r.laterRecords(asInJob())...)...)
}

// StockCSV writes the reusable offcuts as a stock table for another job.
func (r *Report) StockCSV(w io.Writer) error {
	tape := measure.Format{Fractions: true}
	return r.writeCSV(w, func(d cutting.Decimal) string {
		if r.sheets && r.opts.Format.Fractions && onTapeMeasure(exactly(d)) {
			return tape.Number(d)
		}
		if _, places := d.Parts(); places == 3 && r.opts.Dialect == Semicolon {
			return d.String() + "0" // read back, 1,125 could be over a thousand
		}
		return d.String()
	}, r.nextStockTable())
}

// nextStockTable lists the offcuts as stock. They are paid for, so beside
// priced stock their price is 0. Each arrives in the period that cuts it.
func (r *Report) nextStockTable() table {
	t := table{name: "Stock", header: []string{"Name", "Length", "Width", "Quantity", "Material", "Price", "Offcut"}}
	for n, o := range r.offcuts {
		t.add(textCell("Offcut "+strconv.Itoa(n+1)), lengthCell(o.length), lengthCell(o.width),
			countCell(o.count), textCell(plain.Line(o.material)), countCell(0), textCell("yes"))
	}
	t.dropUnless(r.hasMaterials(), "Material")
	t.dropUnless(r.sheets, "Width")
	t.dropUnless(r.hasPrices(), "Price")
	if len(r.periods) > 1 {
		t.addColumn("Arrival", func(n int) cell { return textCell(r.offcuts[n].from.date()) })
	}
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

func (r *Report) writeCSV(w io.Writer, length func(cutting.Decimal) string, tables ...table) error {
	var records [][]string
	width := 0
	for n, t := range tables {
		if n > 0 {
			records = append(records, nil)
		}
		header := r.sheetHeader(t)
		for c, name := range header {
			header[c] = r.opts.Dialect.text(name) // the unit is the user's text
		}
		records, width = append(records, header), max(width, len(header))
		for _, row := range t.rows {
			record := make([]string, len(row))
			for c, cell := range row {
				record[c] = r.csvField(cell, length)
			}
			records = append(records, record)
		}
	}
	for n, record := range records {
		records[n] = append(record, make([]string, width-len(record))...)
	}
	return plain.WriteCSV(w, r.opts.Dialect.separator(), records)
}

func (r *Report) csvField(c cell, length func(cutting.Decimal) string) string {
	switch c.kind {
	case textKind:
		return r.opts.Dialect.text(c.text)
	case lengthKind:
		text := spell(c.value, length)
		if strings.Contains(text, "/") && !strings.Contains(text, " ") {
			return "0 " + text // a spreadsheet reads a bare 3/8 as a date
		}
		return r.opts.Dialect.number(text)
	case percentKind:
		return r.opts.Dialect.number(r.show(c))
	default:
		return r.opts.Dialect.number(c.value.String())
	}
}
