package xlsx

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestWrittenCellsReadBack(t *testing.T) {
	texts := []string{"=1+1", ` <a & "b"> `, "_x0041_", "_x005F_x0041_", "长度 😀"}
	rows := [][]Value{{{Style: TextHeaderStyle, Text: "Name"}, {Style: NumberHeaderStyle, Text: "Length"}}}
	want := [][]string{{"Name", "Length"}}
	for i, text := range texts {
		rows = append(rows, []Value{{Style: TextStyle + Style(i%2), Text: text}, {Style: Style(i % 3), Number: 412.5}})
		want = append(want, []string{text, "412.5"})
	}
	var data bytes.Buffer
	if err := Write(&data, Sheet{"First", []int{9}, slices.Values([][]Value{})}, Sheet{"A & B", []int{20, 10}, slices.Values(rows)}); err != nil {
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

	r, err := NewReader(data.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	got = nil
	_, err = r.Scan(r.Sheets[1], MaxPartBytes, func(row *Row) error {
		got = append(got, []string{row.Cells[0].Value, row.Cells[1].Value})
		return nil
	})
	if err != nil || fmt.Sprintf("%q", got) != fmt.Sprintf("%q", want) {
		t.Errorf("Scan reads %q, %v; want %q", got, err, want)
	}
}
