package table

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
)

func TestLimits(t *testing.T) {
	text := func(s string) Source { return Source{Name: "big.csv", Data: []byte(s)} }
	var dated strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&dated, "p%d,100,1,%d\n", i, 1+i%1500)
	}
	for _, c := range []struct {
		limit string
		src   Source
	}{
		{"200000 rows", text("Length,Qty\n" + strings.Repeat("1,1\n", cells.MaxRows))},
		{"2000 columns", text("Length" + strings.Repeat(",x", cells.MaxColumns) + "\n1,1")},
		{"3000000 cells", text("Length,Qty\n" + strings.Repeat("1"+strings.Repeat(",", 1500)+"1\n", 2001))},
		{"64 characters", text("Length,Qty\n" + strings.Repeat("9", 1000) + ",1")},
		{"1000000000000 for a length", text("Length,Qty\n1e30,1")},
		{"9 decimal places", text("Length,Qty\n0.0000000001,1")},
		{"parts × periods", text("Name,Length,Qty,Period\n" + dated.String())},
		{"4000 bytes", text("Name,Length\n" + strings.Repeat("n", 5000) + ",1")},
	} {
		_, err := Load(c.src, bars(), Overrides{})
		if !errors.Is(err, cutting.ErrLimit) || !strings.Contains(err.Error(), c.limit) {
			t.Errorf("%s: got %v", c.limit, err)
		}
	}
	if _, err := ReadSource("-", bytes.NewReader(make([]byte, cells.MaxFileBytes+1))); !errors.Is(err, cutting.ErrLimit) {
		t.Errorf("file size: got %v", err)
	}
}

// BenchmarkLoad reads lists in which every row is another part.
func BenchmarkLoad(b *testing.B) {
	for _, format := range []string{"csv", "xlsx"} {
		for _, size := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(format, "/", size), func(b *testing.B) {
				rows := [][]any{{"Name", "Material", "Length (mm)", "Qty", "Due"}}
				for i := range size {
					rows = append(rows, []any{fmt.Sprint("Part ", i), fmt.Sprint("RHS ", i%7), float64(600+i*37%9000) / 2, 1 + i%9, fmt.Sprint("2027-01-1", i%4)})
				}
				src := Source{Name: "list.csv"}
				if format == "xlsx" {
					src = newDraft(b, "A", rows...).source()
				} else {
					for _, r := range rows {
						src.Data = fmt.Appendf(src.Data, "%v,%v,%v,%v,%v\n", r...)
					}
				}
				b.ReportAllocs()
				for b.Loop() {
					if r, err := Load(src, bars(), Overrides{}); err != nil || len(r.Job.Items) != size {
						b.Fatal(len(r.Job.Items), err)
					}
				}
			})
		}
	}
}
