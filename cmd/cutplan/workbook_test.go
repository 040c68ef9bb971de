package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/cutplan/bnp/cutting"
)

// orderIn converts a cut list, and outlines what it orders.
func orderIn(t *testing.T, args string, says ...string) string {
	t.Helper()
	job, err := cutting.ReadJob(strings.NewReader(expect(t, env{}, "convert --stock 6000 "+args, exitOK, says...)))
	if err != nil {
		t.Fatal(err)
	}
	var outline []string
	for _, it := range job.Items {
		outline = append(outline, fmt.Sprint(it.Length, it.Demand))
	}
	return strings.Join(append(outline, job.PeriodLabels...), ", ")
}

func TestWorkbooksAreReadAsTheyAreShown(t *testing.T) {
	t.Chdir("testdata")
	for _, c := range []struct{ args, want, says string }{
		{"struck-digits.xlsx -q", "2310 [4], 975 [6], 800 [6], 300 [120]", "struck through was left out of cells C4, C5"},
		{"struck-runs.xlsx --struck-rows skip", "2310 [4], 975 [6]", ""},
		{"struck-runs.xlsx --struck-rows read", "2310 [4], 975 [6], 800 [2]", ""},
		{"stale-formula.xlsx", "2450 [4], 975 [6]", ""},
		{"dates-1904.xlsx", "2310 [4 0], 975 [0 6], 2027-01-13, 2027-01-20", ""},
	} {
		if got := orderIn(t, c.args, c.says); got != c.want {
			t.Errorf("%s: got %s, want %s", c.args, got, c.want)
		}
	}
	expect(t, env{}, "solve struck-runs.xlsx --stock 6000", exitUsage, "row 4", "--struck-rows skip")
}

func TestBareDaysFollowTheWorkbooksCalendar(t *testing.T) {
	const want = "2310 [4 0], 975 [0 6], 2027-01-13, 2027-01-20"
	for from1904, day := range map[bool]float64{false: 46400, true: 44938} {
		for _, rows := range [][][]any{
			{{"Name", "Length", "Qty", "Due"}, {"Post", 2310, 4, day}, {"Rail", 975, 6, day + 7}},
			{{"Name", "Length", day, day + 7}, {"Post", 2310, 4, 0}, {"Rail", 975, 0, 6}},
		} {
			f, name := excelize.NewFile(), filepath.Join(t.TempDir(), "list.xlsx")
			check(t, f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
			for n := range rows {
				check(t, f.SetSheetRow("Sheet1", fmt.Sprint("A", n+1), &rows[n]))
			}
			check(t, f.SaveAs(name))
			t.Chdir(filepath.Dir(name))
			if got := orderIn(t, "list.xlsx"); got != want {
				t.Errorf("%v, from 1904 %v: got %s", rows, from1904, got)
			}
		}
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
