package table

import (
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/internal/plain"
	"example.com/cutplan/internal/xlsx"
)

// Sheet is a table to write.
type Sheet struct {
	Name   string
	Header []string
	Rows   [][]Cell
}

// Cell is a text, a number with a decimal point, or a date such as 2027-03-08.
type Cell struct {
	Text string
	Kind cells.Kind
}

// WriteCSV writes a sheet with commas and decimal points, or with semicolons and decimal commas.
func WriteCSV(w io.Writer, sh Sheet, semicolons bool) error {
	separator := ','
	if semicolons {
		separator = ';'
	}
	records := make([][]string, 1+len(sh.Rows))
	for _, header := range sh.Header {
		records[0] = append(records[0], Cell{Text: header}.field(separator))
	}
	for i, row := range sh.Rows {
		for _, c := range row {
			records[i+1] = append(records[i+1], c.field(separator))
		}
	}
	return plain.WriteCSV(w, separator, records)
}

func (c Cell) field(separator rune) string {
	switch {
	case c.Kind == cells.Typed && separator == ';':
		return plain.Verbatim(plain.Cell(c.Text, separator))
	case c.Kind == cells.Typed:
		return plain.Cell(c.Text, separator)
	}
	text := c.Text
	if _, places, _ := strings.Cut(text, "."); len(places) == 3 {
		text += "0" // read back, 1.125 could be over a thousand
	}
	if separator == ';' {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// WriteXLSX writes a workbook.
func WriteXLSX(w io.Writer, sheets ...Sheet) error {
	var all []xlsx.Sheet
	for _, sh := range sheets {
		all = append(all, sh.worksheet())
	}
	return xlsx.Write(w, all...)
}

func (sh Sheet) worksheet() xlsx.Sheet {
	const margin, widest = 4, 60
	rows, widths := make([][]xlsx.Value, 1+len(sh.Rows)), make([]int, len(sh.Header))
	for col, header := range sh.Header {
		style, width := xlsx.TextHeaderStyle, plain.Columns(header)
		for i, row := range sh.Rows {
			rows[i+1] = append(rows[i+1], row[col].value())
			width = max(width, plain.Columns(row[col].Text))
			if row[col].Kind != cells.Typed {
				style = xlsx.NumberHeaderStyle
			}
		}
		rows[0] = append(rows[0], xlsx.Value{Style: style, Text: header})
		widths[col] = min(width+margin, widest)
	}
	return xlsx.Sheet{Name: sh.Name, Widths: widths, Rows: slices.Values(rows)}
}

func (c Cell) value() xlsx.Value {
	const secondsPerDay, serial1970 = 24 * 60 * 60, 25569
	if day, err := time.Parse(time.DateOnly, c.Text); err == nil && c.Kind == cells.Date {
		return xlsx.Value{Style: xlsx.DateStyle, Number: float64(day.Unix()/secondsPerDay + serial1970)}
	}
	if number, err := strconv.ParseFloat(c.Text, 64); err == nil && c.Kind == cells.Number {
		return xlsx.Value{Number: number}
	}
	return xlsx.Value{Style: xlsx.TextStyle, Text: c.Text}
}
