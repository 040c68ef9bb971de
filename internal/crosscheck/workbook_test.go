package crosscheck

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/report"
	"example.com/cutplan/internal/xlsx"
)

func TestWrittenCellsReadBack(t *testing.T) {
	texts := []string{"=1+1", ` <a & "b"> `, "_x0041_", "_x005F_x0041_", "长度 😀"}
	rows := [][]xlsx.Value{{{Style: xlsx.TextHeaderStyle, Text: "Name"}, {Style: xlsx.NumberHeaderStyle, Text: "Length"}}}
	want := [][]string{{"Name", "Length"}}
	for i, text := range texts {
		rows = append(rows, []xlsx.Value{{Style: xlsx.TextStyle + xlsx.Style(i%2), Text: text}, {Style: xlsx.Style(i % 3), Number: 412.5}})
		want = append(want, []string{text, "412.5"})
	}
	var data bytes.Buffer
	empty := xlsx.Sheet{Name: "First", Widths: []int{9}, Rows: slices.Values([][]xlsx.Value{})}
	full := xlsx.Sheet{Name: "A & B", Widths: []int{20, 10}, Rows: slices.Values(rows)}
	if err := xlsx.Write(&data, empty, full); err != nil {
		t.Fatal(err)
	}

	other, err := excelize.OpenReader(bytes.NewReader(data.Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	got, err := other.GetRows("A & B", excelize.Options{RawCellValue: true})
	if err != nil || fmt.Sprintf("%q", got) != fmt.Sprintf("%q", want) {
		t.Errorf("excelize reads %q, %v; want %q", got, err, want)
	}
	for cell, shown := range map[string]string{"B3": "41250.00%", "B4": "412 1/2"} {
		if got, err := other.GetCellValue("A & B", cell); err != nil || strings.Join(strings.Fields(got), " ") != shown {
			t.Errorf("%s shows %q, %v; want %q", cell, got, err, shown)
		}
	}

	r, err := xlsx.NewReader(data.Bytes(), xml.NewDecoder)
	if err != nil {
		t.Fatal(err)
	}
	got = nil
	_, err = r.Scan(r.Sheets[1], xlsx.MaxPartBytes, func(row *xlsx.Row) error {
		got = append(got, []string{row.Cells[0].Value, row.Cells[1].Value})
		return nil
	})
	if err != nil || fmt.Sprintf("%q", got) != fmt.Sprintf("%q", want) {
		t.Errorf("Scan reads %q, %v; want %q", got, err, want)
	}
}

func TestAPlanOpensInExcelize(t *testing.T) {
	job := cutting.Job{
		Stock: []cutting.Stock{{Name: "bar", Length: cutting.Int(1000)}},
		Items: []cutting.Item{{Name: "=1+1", Length: cutting.MustDecimal("412.5"), Demand: []int64{2}}},
	}
	cut := cutting.Cut{Period: 1, Stock: "bar", Count: 1, Pieces: []cutting.Piece{{Item: "=1+1", Count: 2}}}
	plan := cutting.Plan{Status: cutting.Feasible, Objective: cutting.Int(175), Cuts: []cutting.Cut{cut}}
	var data bytes.Buffer
	if err := report.Write(&data, report.XLSX, job, plan, report.Options{}); err != nil {
		t.Fatal(err)
	}
	other, err := excelize.OpenReader(&data)
	if err != nil {
		t.Fatal(err)
	}
	for sheet, want := range map[string]string{
		"Summary":       "[Yield 82.50%]",
		"Cuts":          "[1 1 bar 1000 1 =1+1 412.5 2 2 175]",
		"Stock to pull": "[bar 1000 1 To buy]",
		"Pieces":        "[#1 =1+1 412.5 2 2]",
		"Offcuts":       "[175 1 1]",
	} {
		if rows, err := other.GetRows(sheet); err != nil || !strings.Contains(fmt.Sprint(rows), want) {
			t.Errorf("%s has %v, %v; want %s", sheet, rows, err, want)
		}
	}
	if formula, err := other.GetCellFormula("Pieces", "B2"); formula != "" || err != nil {
		t.Errorf("the name is the formula %q, %v", formula, err)
	}
}
