package report

import (
	"regexp"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

var (
	isolated    = regexp.MustCompile("\u2068[^\u2068\u2069\n]*\u2069")
	stray       = regexp.MustCompile("[\\p{Hebrew}\\p{Arabic}\u200f\u2068\u2069]")
	markupTag   = regexp.MustCompile("<[^>]*>")
	longInWords = strings.Repeat("דלת, ארון ", 14) + "1"
)

func rightToLeftReports(t *testing.T) (reports []*Report) {
	for _, name := range []string{"דלת", "باب خشب", "Shelf\u200f", longInWords} {
		job := cutting.Job{
			Name: name, Unit: "ממ", PeriodLabels: []string{name, "שבוע"}, Overproduction: true,
			Stock: []cutting.Stock{{Name: name, Length: dec("2400"), Material: "אלון"}},
			Items: []cutting.Item{{Name: name, Length: dec("1000"), Demand: []int64{0, 1}, Material: "אלון"}},
		}
		bars := build(t, job, Options{MinOffcut: dec("100")}, cut(1, name, 1, name, 2))
		job.Stock[0].Width, job.Items[0].Width = dec("1200"), dec("500")
		panels := strip("500", 1, cutting.Panel{Item: name, Count: 2})
		sheets := build(t, job, Options{}, sheet(1, name, 1, cutting.AlongLength, panels))
		sheets.plan.Warnings = []string{`column "` + name + `" has 3 of 5`}
		reports = append(reports, bars, sheets)
	}
	return reports
}

func TestPeopleGetNamesIsolated(t *testing.T) {
	for _, r := range rightToLeftReports(t) {
		none, err := New(r.job, cutting.Plan{Status: cutting.Infeasible, Reason: `item "דלת" (1000 × 500) fits no object`}, r.opts)
		if err != nil {
			t.Fatal(err)
		}
		both := &Comparison{ahead: r, lot: r}
		for kind, text := range map[string]string{
			"text":        render(t, r.Text),
			"html":        markupTag.ReplaceAllString(render(t, r.HTML), "\n"),
			"svg":         markupTag.ReplaceAllString(render(t, r.SVG), "\n"),
			"no plan":     render(t, none.Text),
			"compared":    render(t, both.Text),
			"on the page": markupTag.ReplaceAllString(render(t, both.HTML), "\n"),
		} {
			rest := isolated.ReplaceAllString(text, "")
			if at := stray.FindStringIndex(rest); at != nil || rest == text {
				t.Errorf("%s leaves a name loose at %v: %+q", kind, at, rest)
			}
		}
	}
}

func TestProgramsGetNamesAsTheyAre(t *testing.T) {
	for _, r := range rightToLeftReports(t) {
		name := r.job.Name
		data := []string{render(t, r.CSV), render(t, r.StockCSV), render(t, r.JSON)}
		book := readWorkbook(t, render(t, r.XLSX))
		for title, rows := range book {
			for _, row := range rows {
				if title != "Summary" || row[0] == "Job" || len(row) > 2 {
					data = append(data, strings.Join(row, "|"))
				} else if row[0] == "To buy" {
					wantAll(t, row[1], "1 × \u200e"+name+"\u200e (2400")
				}
			}
		}
		all := strings.Join(data, "\n")
		wantAll(t, all, "|"+name+"|1000|", "Job|"+name, "Length (ממ)")
		if strings.ContainsAny(all, "\u200e\u2068\u2069") || strings.Contains(all, `\u2068`) {
			t.Errorf("got %+q", all)
		}
	}
}
