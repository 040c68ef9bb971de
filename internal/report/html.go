package report

import (
	"embed"
	"html/template"
	"io"
	"strings"
	"sync"

	"example.com/cutplan/bnp/cutting"
)

//go:embed templates
var templateFiles embed.FS

// templates are parsed on first use, since most runs need none.
var templates = sync.OnceValues(func() (*template.Template, error) {
	functions := template.FuncMap{"join": strings.Join, "whole": keepSizesWhole}
	return template.New("").Funcs(functions).ParseFS(templateFiles,
		"templates/fills.tmpl", "templates/page.html", "templates/patterns.svg", "templates/trade.svg")
})

type page struct {
	Title, Rules, Headline, Facts string
	Verdict, SetUps               string
	Proven, Sheets                bool
	Lead, Caveats                 []caveat
	Shortfall, Purchases          []pageTable
	Pull, Lists, Totals           []pageTable
	Charts                        []chart
	Plot                          *plot
	Periods                       []pagePeriod
}

type pageTable struct {
	Name   string
	Sheets bool
	Header []pageCell
	Rows   [][]pageCell
}

// Wide reports whether the columns are too many to stand side by side on a phone.
func (t pageTable) Wide() bool {
	const mostOnAPhone = 4
	return len(t.Header) > mostOnAPhone
}

type pageCell struct {
	Text   string
	Number bool
}

type pagePeriod struct {
	Title, Totals, Take, Legend string
	Drawings                    []*drawing
}

// HTML writes a cutting sheet as one file that needs no script and no network.
// With no plan it has the verdict alone, since "nothing to buy" would be false.
func (r *Report) HTML(w io.Writer) error {
	t, err := templates()
	if err != nil {
		return err
	}
	p := page{
		Title: r.title(), Rules: strings.Join(r.rules(), " · "), Headline: "No plan.",
		Verdict: r.verdict(), SetUps: r.setUpVerdict(), Proven: r.plan.Status == cutting.Optimal,
		Sheets: r.sheets, Caveats: r.caveats(),
	}
	if HasCuts(r.plan) {
		p.Headline, p.Facts = r.headline(), strings.Join(r.facts(), " · ")
		p.Pull, p.Periods, p.Charts = r.pageTables(r.pullTables()...), r.pagePeriods(), r.charts()
		p.Lists = r.pageTables(r.amountTable(), r.orderTable(), r.tapeTable(), r.bandedTable(), r.storeTable(),
			r.extraTable(), r.shortTable(), r.leftoverTable(), r.resourceTable())
		p.Lead, p.Shortfall = r.shortfallLead(), r.pageTables(r.shortfallTable())
		p.Purchases = r.pageTables(r.purchaseTable())
		p.Totals = r.pageTables(r.totalsTable(), r.objectiveTable())
	}
	return t.ExecuteTemplate(w, "page.html", p)
}

// pageTables leaves out the empty ones.
func (r *Report) pageTables(tables ...table) []pageTable {
	var out []pageTable
	for _, t := range withRows(tables...) {
		out = append(out, r.pageTable(t))
	}
	return out
}

func (r *Report) pageTable(t table) pageTable {
	out := pageTable{Name: t.name, Sheets: r.sheets}
	numeric := t.numeric()
	for c, name := range t.header {
		out.Header = append(out.Header, pageCell{name, numeric[c]})
	}
	for _, row := range t.rows {
		cells := make([]pageCell, len(row))
		for c, cell := range row {
			cells[c] = pageCell{r.show(cell), numeric[c]}
		}
		out.Rows = append(out.Rows, cells)
	}
	return out
}

func (r *Report) pagePeriods() []pagePeriod {
	drafters, legend := r.drafters(), r.legend()
	var out []pagePeriod
	for _, p := range r.periods {
		var view pagePeriod
		view.Title, view.Totals = r.heading(p)
		if p.objects > 0 {
			view.Legend, legend = legend, "" // above the first drawing only
		}
		if stock := r.periodStock(p); stock != nil {
			view.Take = "Take " + strings.Join(stock, ", ") + "."
		}
		for _, pat := range p.work {
			view.Drawings = append(view.Drawings, drafters[pat.stock.material].draw(pat))
		}
		out = append(out, view)
	}
	return out
}
