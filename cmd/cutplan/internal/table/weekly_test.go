package table

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

func TestWeeklyColumns(t *testing.T) {
	const (
		dated   = "Length,Qty,Due\n900,2,2027-03-02\n800,1,2027-03-09\n700,3,2027-03-16"
		offcuts = "Name,Length,Quantity,Offcut,Arrival\nOffcut 1,950,1,yes,2027-W09\nOffcut 2,850,1,yes,2027-W10"
	)
	check(t, []example{
		{name: "already cut", list: "Mark,Length,Qty,Already cut\nA,900,10,6\nA,900,2,2\nB,800,3,\nC,700,0,4",
			want: "A=900x12(cut 8) B=800x3 C=700x0(cut 4) | S1=6000"},
		{name: "not cut after all", list: "Length,Qty,Already cut\n900,10,6", args: "--in-store-column none",
			want: "I1=900x10 | S1=6000"},
		{name: "an earlier answer stands", list: "Length,Qty,Already cut\n900,10,6", args: "--quantity-column B",
			want: "I1=900x10 | S1=6000", warns: "not taken off|--in-store-column"},
		{name: "made is a question", list: "Length,Qty,Made\n900,10,6", fails: "--in-store-column C"},
		{name: "a bad count", list: "Length,Qty,Already cut\n900,10,6\n800,3,-1", args: "--in-store-column C",
			fails: `line 3, column "Already cut"`},
		{name: "costs", list: "Length,Qty,Late cost,Unmet cost\n900,2,1.5,\n900,1,,€40\n800,1,0,0",
			want: "I1=900x2(late 1.5) I2=900x1(unmet 40) I3=800x1(late 0)(unmet 0) | S1=6000"},
		{name: "a bad cost", list: "Length,Qty,Late cost\n900,2,high", fails: `line 2, column "Late cost"`},
		{name: "trim", list: "Length (mm),Qty\n900,2", stock: "Length (m),Trim (cm)\n6,2\n4,", args: "--trim 5",
			want: "I1=900x2 | S1=6000(trim 20) S2=4000 | mm trim=5", warns: "wins over --trim"},
		{name: "unlimited from a date", list: dated, stock: "Length,Qty,Arrival\n6000,,2027-03-10\n5000,,2027-03-01",
			args: "--group-by week",
			want: "I1=900x2,0,0 I2=800x0,1,0 I3=700x0,0,3 | S1=6000(from 2) S2=5000 [2027-W09,2027-W10,2027-W11]"},
		{name: "overdue by its date", list: dated, args: "--group-by week --plan-from 2027-03-10",
			want:  "I1=900x2,0 I2=800x1,0 I3=700x0,3 | S1=6000 [2027-W10,2027-W11]",
			notes: "overdue, and so due at once, in 2027-W10: the orders of 2027-03-02"},
		{name: "overdue in words", list: "Length,Qty,Due\n900,2,Week 3\n800,1,overdue\n700,1,Week 4",
			want: "I1=900x2,0 I2=800x1,0 I3=700x0,1 | S1=6000 [Week 3,Week 4]"},
		{name: "an early start", list: "Length,Week 3\n900,2", args: "--plan-from W2 --period-columns B",
			want: "I1=900x0,2 | S1=6000 [W2,Week 3]"},
		{name: "no dates to start from", list: "Length,Qty\n900,2", args: "--plan-from 2027-03-10", fails: "--plan-from|no dates"},
		{name: "a bad start", list: dated, args: "--plan-from soon", fails: `--plan-from|"soon"`},
		{name: "carried, with the flags of its source", args: "--length-column A --sets-column E --stock 6000",
			list: "Pos,Length,Qty,Already cut,Sets,Status,Plan from\n1,900,4,1,2,open,\n2,800,1,,2,cancelled,",
			want: "1=900x4(cut 1) | S1=6000", warns: "switched off|counted again", notes: "by its headers alone"},
		{name: "carried, with an answer about its rows", args: "--ignore-column E",
			list: "Pos,Length,Qty,Already cut,Status,Plan from\n1,900,4,1,open,\n2,800,1,,on hold,",
			want: "1=900x4(cut 1) 2=800x1 | S1=6000", warns: "counted again"},
		{name: "dated offcuts beside no dates", list: "Length,Qty\n900,2", stock: offcuts,
			want: "I1=900x2 | Offcut 1=950x1* Offcut 2=850x1*", warns: "taken to be on the rack"},
		{name: "dated offcuts beside later dates", list: "Length,Qty,Due\n900,2,2027-04-06", stock: offcuts,
			want: "I1=900x2 | Offcut 1=950x1* Offcut 2=850x1* [2027-04-06]"},
		{name: "offcuts that are yet to come", list: dated, stock: offcuts, args: "--group-by week",
			want: "I1=900x2,0,0 I2=800x0,1,0 I3=700x0,0,3 | Offcut 1=950x1,0,0* Offcut 2=850x0,1,0* [2027-W09,2027-W10,2027-W11]"},
	})
}

// carriedAgain writes a job's tables with nothing cut, and reads them back in each format.
func carriedAgain(t *testing.T, name string, r Result, opt Options) {
	t.Helper()
	orders, stock := r.Rows.Remaining(Step{Job: r.Job, Next: r.Job})
	for _, format := range []string{"xlsx", "comma", "semicolon"} {
		var list, rack bytes.Buffer
		src := Source{Name: "next.csv"}
		err := errors.Join(WriteCSV(&list, orders, format == "semicolon"), WriteCSV(&rack, stock, format == "semicolon"))
		text := list.String() + rack.String()
		if format == "xlsx" {
			list.Reset()
			src.Name, err = "next.xlsx", WriteXLSX(&list, orders, stock)
		}
		if err != nil {
			t.Fatal(err)
		}
		src.Data = list.Bytes()
		open := func(name string) (Source, error) { return Source{Name: name, Data: rack.Bytes()}, nil }
		back, err := Load(src, Options{GroupBy: opt.GroupBy, Open: open}, Overrides{Objective: r.Job.Objective})
		if err != nil {
			t.Errorf("%s in %s: %v\n%s", name, format, err, text)
		} else if got, want := rowsOf(back.Job), rowsOf(r.Job); got != want {
			t.Errorf("%s in %s:\ngot  %s\nwant %s\n%s", name, format, got, want, text)
		}
	}
}

// rowsOf outlines the rows of a job but for the stock that has run out, which is not carried.
func rowsOf(job cutting.Job) string {
	rows := cutting.Job{Items: job.Items, Unit: job.Unit}
	for _, s := range job.Stock {
		if s.Name = ""; s.Supply == nil || slices.Max(s.Supply) > 0 {
			rows.Stock = append(rows.Stock, s)
		}
	}
	return outline(rows)
}

func TestCarriedTablesGiveTheSameJob(t *testing.T) {
	carried := 0
	try := func(name string, src Source, opt Options) {
		if r, err := Load(src, opt, Overrides{}); err == nil {
			carriedAgain(t, name, r, opt)
			carried++
		}
	}
	for seed := range uint64(40) {
		_, list, _ := disguised(seed, 0.1)
		try(fmt.Sprint("seed ", seed), Source{Name: "-", Data: []byte(list)}, bars())
		_, list, _ = disguisedPanels(seed, 0.1)
		try(fmt.Sprint("panels, seed ", seed), Source{Name: "-", Data: []byte(list)}, Options{Stock: []string{"2800x2070"}})
	}
	err := filepath.WalkDir("testdata", func(path string, _ fs.DirEntry, err error) error {
		if src, errFile := openFile(path); errFile == nil && !strings.Contains(path, ".json") {
			for _, stock := range [][]string{nil, {"6000:5@20", "4000@15"}, {"2800x2070"}} {
				try(path, src, Options{Stock: stock})
			}
		}
		return err
	})
	if err != nil || carried < 80 {
		t.Errorf("only %d jobs were carried: %v", carried, err)
	}
}
