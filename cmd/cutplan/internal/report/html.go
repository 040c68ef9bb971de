package report

import (
	"embed"
	"html/template"
	"io"
	"strconv"
	"strings"
	"sync"

	"example.com/cutplan/bnp/cutting"
)

//go:embed templates
var templateFiles embed.FS

// templates are parsed on first use, since most runs need none.
var templates = sync.OnceValues(func() (*template.Template, error) {
	return template.New("").Funcs(template.FuncMap{"join": strings.Join}).ParseFS(templateFiles, "templates/*")
})

type page struct {
	Title, Rules, Status, Verdict string
	Proven                        bool
	Caveats                       []caveat
	Tiles                         []tile
	Lengths, Costs                pageTable
	Stock, Offcuts, Items         pageTable
	Charts                        []chart
	Periods                       []pagePeriod
}

type tile struct{ Name, Value string }

type pageTable struct {
	Name   string
	Header []pageCell
	Rows   [][]pageCell
}

type pageCell struct {
	Text   string
	Number bool
}

type pagePeriod struct {
	Title, Totals, Pull, Legend string
	Drawings                    []*drawing
}

// HTML writes a cutting sheet as one file that needs no script and no network.
func (r *Report) HTML(w io.Writer) error {
	t, err := templates()
	if err != nil {
		return err
	}
	return t.ExecuteTemplate(w, "page.html", page{
		Title: r.title(), Rules: strings.Join(r.rules(), " · "),
		Status: string(r.plan.Status), Verdict: r.verdict(), Proven: r.plan.Status == cutting.Optimal, Caveats: r.caveats(),
		Tiles: []tile{
			{"Objects to cut", strconv.FormatInt(r.costs.Objects, 10)},
			{"Pieces", strconv.FormatInt(r.pieces, 10)},
			{"Yield", r.show(r.yield())},
			{"Waste", r.length(r.costs.Waste.Rat())},
			{"Objective", r.costs.Objective.String()},
		},
		Lengths: r.pageTable(r.lengthTable()), Costs: r.pageTable(r.costTable()),
		Stock: r.pageTable(r.stockTable()), Offcuts: r.pageTable(r.offcutTable()), Items: r.pageTable(r.itemTable()),
		Charts: r.charts(), Periods: r.pagePeriods(),
	})
}

func (r *Report) legend() string {
	legend := "Drawn to scale"
	if len(r.drafters()) > 1 {
		legend += ", one for each material"
	}
	legend += ". Figures under a bar are cut positions, measured from its left end"
	if r.job.Kerf.Sign() > 0 {
		legend += "; the saw runs to their right"
	}
	if r.sortsOffcuts() {
		legend += ". Hatched is scrap, white is an offcut to keep"
	} else {
		legend += ". Hatched is leftover"
	}
	if r.job.Kerf.Sign() > 0 || r.job.Trim.Sign() > 0 {
		legend += ", black is kerf and trim"
	}
	return legend + "."
}

func (r *Report) pageTable(t table) pageTable {
	out := pageTable{Name: t.name}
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
	drafters, pulled, legend := r.drafters(), r.pulled(), r.legend()
	var out []pagePeriod
	for t, p := range r.periods {
		view := pagePeriod{Title: p.title(), Totals: "nothing to cut"}
		if p.objects > 0 {
			view.Totals = counted(p.objects, "object") + " in " + counted(int64(len(p.patterns)), "pattern")
			view.Legend, legend = legend, "" // above the first drawing only
		}
		if len(r.periods) > 1 {
			var pull []string
			for _, s := range pulled {
				if s.cut[t] > 0 {
					pull = append(pull, strconv.FormatInt(s.cut[t], 10)+" × "+r.describe(s.row))
				}
			}
			view.Pull = strings.Join(pull, ", ")
		} else if p.label == "" {
			view.Title = "Patterns"
		}
		for _, pat := range p.patterns {
			view.Drawings = append(view.Drawings, drafters[pat.stock.material].draw(pat))
		}
		out = append(out, view)
	}
	return out
}
