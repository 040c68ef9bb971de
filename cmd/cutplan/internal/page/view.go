package page

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/plain"
)

// View is what was understood of a form. It can be solved unless it lacks something or has a problem.
type View struct {
	Lacks    string   `json:"lacks,omitempty"` // the step that is still empty: list or stock
	Problem  *Problem `json:"problem,omitempty"`
	Grids    []Grid   `json:"grids,omitempty"`
	Said     []Said   `json:"said,omitempty"`
	Summary  string   `json:"summary,omitempty"`
	Notes    []string `json:"notes,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
	OwnStock bool     `json:"ownStock"` // a JSON job has its stock in it
	Sheets   bool     `json:"sheets"`
	// Kerf and Trim are those in force, which a JSON job may have set.
	Kerf string `json:"kerf"`
	Trim string `json:"trim"`
}

// Problem is an error, or with several choices a doubt.
type Problem struct {
	Step     string   `json:"step"` // list, stock or saw
	Place    string   `json:"place"`
	Text     string   `json:"text"`
	Choices  []Choice `json:"choices,omitempty"`
	Flags    []string `json:"flags,omitempty"`    // whose controls can settle it
	StockRow *int     `json:"stockRow,omitempty"` // the typed row that is at fault
}

// Choice is one answer to a Problem.
type Choice struct {
	Label  string   `json:"label"`
	Change Settings `json:"change"`
}

// Read says how a form is understood.
func Read(f Form) View {
	v := View{Said: f.Settings.said()}
	if f.List.isEmpty() {
		v.Lacks = listGroup
		return v
	}
	j, err := f.load()
	v.OwnStock = j.ownStock
	v.Sheets = j.Job.HasSheets() || slices.ContainsFunc(j.tables.Lists, func(t *reading.Table) bool { return t.Panels })
	fault := &reading.Error{Place: reading.InFile("")}
	if err == nil {
		v.Notes, v.Warnings, v.Summary = j.Notes, j.Warnings, j.summary()
		v.Kerf, v.Trim = j.Job.Kerf.String(), j.Job.Trim.String()
	} else if !errors.As(err, &fault) {
		fault.Problem = phrase.Plain(err.Error())
	}
	switch {
	case err == nil:
	case j.awaitsStock(f, fault):
		v.Lacks, fault.Place = stockGroup, reading.InFile("")
	default:
		v.Problem = f.problem(fault, j.tables.Tables())
	}
	v.Grids = grids(j.tables.Tables(), fault.Place, err == nil)
	return v
}

// awaitsStock reports whether an error is only for want of stock. What a column
// means depends on whether bars or sheets are cut, so that question waits too.
func (j job) awaitsStock(f Form, fault *reading.Error) bool {
	if len(j.flags.Table.Stock) > 0 || j.ownStock {
		return false
	}
	return slices.Contains(fault.Problem.Settings(), phrase.Setting{Name: "stock", Value: "FILE"}) ||
		len(fault.Choices) > 1 && fault.Place.Sheet != nil && fault.Place.Column == reading.NoColumn &&
			!cells.Source(f.List.file(typedList)).IsWorkbook()
}

func (j job) summary() string {
	if !j.ownStock {
		return j.Notes[len(j.Notes)-1]
	}
	var pieces int64
	for _, item := range j.Job.Items {
		for _, due := range item.Demand {
			pieces += due
		}
	}
	return fmt.Sprintf("%s, %s; %s", reading.Plural(pieces, "piece"), reading.Plural(int64(j.Job.Periods()), "period"),
		reading.Plural(int64(len(j.Job.Stock)), "stock type"))
}

func (f Form) problem(fault *reading.Error, tables []*reading.Table) *Problem {
	place, text := plain.Line(fault.Place.Text.In(voice)), plain.Line(fault.Problem.In(voice))
	if len(fault.Choices) > 0 && !fault.IsQuestion() {
		text += "; correct the file"
	}
	p := &Problem{Step: listGroup, Place: place, Text: text}
	if !strings.HasSuffix(text, ".") && !strings.HasSuffix(text, "?") {
		p.Text += "."
	}
	if place != "" { // otherwise it opens with a file's name
		p.Text = capital(p.Text)
	}
	for _, s := range append(fault.Place.Text.Settings(), fault.Problem.Settings()...) {
		if _, ok := controlOf(s.Name); ok && !slices.Contains(p.Flags, s.Name) {
			p.Flags = append(p.Flags, s.Name)
		}
	}
	for _, c := range fault.Choices {
		p.Choices = append(p.Choices, Choice{capital(plain.Line(c.Answer)), f.Settings.answer(c.Set)})
	}
	f.locate(p, fault, tables)
	return p
}

// locate finds the step, and the typed row, that a problem is about.
func (f Form) locate(p *Problem, fault *reading.Error, tables []*reading.Table) {
	at, opening := fault.Place.Setting, cmp.Or(fault.Place.Text.String(), fault.Problem.String())
	isAtFault := func(row StockRow) bool { return at.Name == "stock" && row.spec() == at.Value }
	if n := slices.IndexFunc(f.StockRows, isAtFault); n >= 0 {
		p.Step, p.StockRow, p.Place = stockGroup, &n, fmt.Sprint("Stock, row ", n+1)
		return
	}
	n := slices.IndexFunc(tables, func(t *reading.Table) bool { return t.Sheet == fault.Place.Sheet })
	inStockFile := slices.ContainsFunc(f.StockFiles, func(s Source) bool {
		return strings.HasPrefix(opening, cmp.Or(s.Name, typedStock))
	})
	switch {
	case n >= 0 && tables[n].Stock, n < 0 && inStockFile:
		p.Step = stockGroup
	case at.Name != "":
		p.Step = sawGroup
	}
}
