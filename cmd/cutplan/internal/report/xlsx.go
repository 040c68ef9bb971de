package report

import (
	"errors"
	"io"
	"math/big"

	"github.com/xuri/excelize/v2"
)

// XLSX writes a workbook with the summary, the cuts, the stock to pull, the
// pieces and the offcuts on a sheet each.
func (r *Report) XLSX(w io.Writer) error {
	return r.writeWorkbook(w, r.summaryTable(), r.cutTable(), r.stockTable(), r.itemTable(), r.offcutTable())
}

// StockXLSX writes the reusable offcuts as a stock table for another job.
func (r *Report) StockXLSX(w io.Writer) error {
	return r.writeWorkbook(w, r.nextStockTable())
}

// workbook is a file with the styles of its cells.
type workbook struct {
	*excelize.File
	report                   *Report
	textHeader, numberHeader int
	text, percent, fraction  int
}

func (r *Report) writeWorkbook(w io.Writer, tables ...table) (err error) {
	b := workbook{File: excelize.NewFile(), report: r}
	defer func() { err = errors.Join(err, b.Close()) }()
	if err := errors.Join(b.addStyles(), b.SetSheetName(b.GetSheetName(0), tables[0].name)); err != nil {
		return err
	}
	for _, t := range tables {
		if err := b.addSheet(t); err != nil {
			return err
		}
	}
	return b.Write(w)
}

func (b *workbook) addStyles() error {
	const percentFormat, textFormat = 10, 49 // built in: 0.00% and @
	var errs []error
	add := func(style excelize.Style) int {
		id, err := b.NewStyle(&style)
		errs = append(errs, err)
		return id
	}
	bold := &excelize.Font{Bold: true, Family: "Calibri", Size: 11}
	shaded := excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E4EAF0"}}
	left := &excelize.Alignment{Horizontal: "left", Indent: 1}
	b.textHeader = add(excelize.Style{Font: bold, Fill: shaded, Alignment: left})
	b.numberHeader = add(excelize.Style{Font: bold, Fill: shaded, Alignment: &excelize.Alignment{Horizontal: "right"}})
	// The text format keeps =1+1 from turning into a formula when the cell is edited.
	b.text = add(excelize.Style{NumFmt: textFormat, Alignment: left})
	b.percent = add(excelize.Style{NumFmt: percentFormat})
	b.fraction = add(excelize.Style{CustomNumFmt: new("# ???/???")})
	return errors.Join(errs...)
}

func (b *workbook) addSheet(t table) error {
	if _, err := b.NewSheet(t.name); err != nil {
		return err
	}
	err := errors.Join(
		b.SetSheetProps(t.name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.SetPageLayout(t.name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToHeight: new(0)}),
	)
	if err != nil {
		return err
	}
	sheet, err := b.NewStreamWriter(t.name)
	if err != nil {
		return err
	}
	header, numeric := b.report.sheetHeader(t), t.numeric()
	values := make([]any, len(header))
	for c, name := range header {
		style := b.textHeader
		if numeric[c] {
			style = b.numberHeader
		}
		values[c] = excelize.Cell{StyleID: style, Value: name}
		err = errors.Join(err, sheet.SetColWidth(c+1, c+1, b.columnWidth(t, c, name)))
	}
	frozen := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	if err := errors.Join(err, sheet.SetPanes(frozen), sheet.SetRow("A1", values)); err != nil {
		return err
	}
	for n, row := range t.rows {
		for c, cell := range row {
			values[c] = b.cell(cell)
		}
		first, err := excelize.CoordinatesToCellName(1, n+2)
		if err != nil {
			return err
		}
		if err := sheet.SetRow(first, values); err != nil {
			return err
		}
	}
	return sheet.Flush()
}

func (b *workbook) columnWidth(t table, column int, header string) float64 {
	const margin, widest = 5, 90
	width := columns(header)
	for _, row := range t.rows {
		width = max(width, columns(b.report.show(row[column])))
	}
	return float64(min(width+margin, widest))
}

func (b *workbook) cell(c cell) excelize.Cell {
	switch {
	case c.kind == textKind && c.text == "":
		return excelize.Cell{}
	case c.kind == textKind:
		return excelize.Cell{StyleID: b.text, Value: c.text}
	case c.kind == percentKind:
		return excelize.Cell{StyleID: b.percent, Value: float(new(big.Rat).Quo(c.value, big.NewRat(100, 1)))}
	case c.kind == lengthKind && b.report.opts.Format.Fractions && onTapeMeasure(c.value):
		return excelize.Cell{StyleID: b.fraction, Value: float(c.value)}
	default:
		return excelize.Cell{Value: float(c.value)}
	}
}

// onTapeMeasure reports whether a fraction format shows x without rounding it.
func onTapeMeasure(x *big.Rat) bool { return times(x, 128).IsInt() }
