package page

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/plain"
)

// View is what was understood of a form. It can be solved unless it lacks something or has a problem.
type View struct {
	Lacks    string       `json:"lacks,omitempty"` // the step that is still empty: list or stock
	Problem  *Problem     `json:"problem,omitempty"`
	Sources  []SourceView `json:"sources"`
	Grids    []Grid       `json:"grids,omitempty"`
	Summary  string       `json:"summary,omitempty"`
	Supply   string       `json:"supply,omitempty"` // the stock, read back in words
	Notes    []string     `json:"notes,omitempty"`
	Warnings []string     `json:"warnings,omitempty"`
	OwnStock bool         `json:"ownStock"` // a JSON job has its stock in it
	Sheets   bool         `json:"sheets"`
	// Kerf and Trim are those in force, which a JSON job may have set.
	Kerf string `json:"kerf"`
	Trim string `json:"trim"`
	// Layouts are those of the request, if the form's answers have changed them.
	Layouts string `json:"layouts,omitempty"`
}

// SourceView is what the script cannot see of a source by itself.
type SourceView struct {
	Title  string       `json:"title"`
	Empty  bool         `json:"empty"`
	Sheets []cells.Kept `json:"sheets,omitempty"` // of a file that is as it came
	Said   []Said       `json:"said,omitempty"`
}

// Read says how a form is understood, and adds its answers to the layouts that are known.
func Read(f Form, layouts string) View {
	j, err := f.load()
	v := View{OwnStock: j.ownStock}
	var sheets [][]cells.Kept
	for n, s := range f.sources() {
		sheets = append(sheets, j.sheetsOf(n))
		shown := SourceView{Title: plain.Line(j.files[n].Name), Empty: s.isEmpty(), Said: s.Answers.said()}
		if s.Sheets == nil {
			shown.Sheets = sheets[n]
		}
		v.Sources = append(v.Sources, shown)
	}
	if f.List.isEmpty() {
		v.Lacks, v.OwnStock = listGroup, false
		return v
	}
	v.Sheets = j.Job.HasSheets() || j.listsPanels()
	fault := &reading.Error{Place: reading.InFile("")}
	if err != nil && !errors.As(err, &fault) {
		fault.Problem = phrase.Plain(err.Error())
	}
	switch {
	case err == nil:
		v.Notes, v.Summary, v.Supply = j.Notes, j.summary(), j.supply()
		v.Warnings = slices.Concat(j.Warnings, j.unusedPrices())
		v.Kerf, v.Trim = j.Job.Kerf.String(), j.Job.Trim.String()
		v.Layouts = j.remember(layouts)
	case j.isAllCut():
		v.Lacks, fault.Place = listGroup, reading.InFile("")
	case j.awaitsStock(fault):
		v.Lacks, fault.Place = stockGroup, reading.InFile("")
	default:
		v.Problem = j.problem(fault)
	}
	v.Grids = j.grids(sheets, fault.Place)
	return v
}

// isAllCut tells a list that a cut has left with no open order.
func (j job) isAllCut() bool {
	lists := j.tables.Lists
	return len(lists) == 1 && lists[0].Carried && lists[0].Done && len(lists[0].Entries) == 0
}

// awaitsStock reports whether an error is only for want of stock. What a column
// means depends on whether bars or sheets are cut, so that question waits too.
func (j job) awaitsStock(fault *reading.Error) bool {
	if len(j.flags.Table.Stock) > 0 || j.ownStock {
		return false
	}
	ofColumns := len(fault.Choices) > 1 && fault.Place.Sheet != nil && fault.Place.Column == reading.NoColumn
	return slices.Contains(fault.Problem.Settings(), phrase.Setting{Name: "stock", Value: "FILE"}) ||
		ofColumns && fault.Place.Sheet.Name == ""
}

func (j job) summary() string {
	if !j.ownStock {
		return j.Notes[len(j.Notes)-1]
	}
	return fmt.Sprintf("%s, %s; %s", reading.Plural(ordered(j.Job), "piece"), reading.Plural(int64(j.Job.Periods()), "period"),
		reading.Plural(int64(len(j.Job.Stock)), "stock type"))
}

func ordered(job cutting.Job) (pieces int64) {
	for _, item := range job.Items {
		pieces += total(item.Demand)
	}
	return pieces
}

func total(counts []int64) (sum int64) {
	for _, n := range counts {
		sum += n
	}
	return sum
}

// supply reads the stock back, so that a price taken for a count shows before any plan is made.
func (j job) supply() string {
	var rows []string
	for _, s := range j.Job.Stock {
		text := j.View.Format.Length(s.Length)
		if s.Width.Sign() != 0 {
			text += " × " + j.View.Format.Length(s.Width)
		}
		if s.Supply == nil {
			text = "any number of " + text
		} else {
			text = fmt.Sprint(total(s.Supply), " of ", text)
		}
		if s.Cost != nil {
			text += " at " + s.Cost.String()
		}
		if len(rows) == 0 || rows[len(rows)-1] != text { // a row is listed once for each material that it suits
			rows = append(rows, text)
		}
	}
	text := "Read as " + phrase.List(rows).String()
	if j.Job.Stock[0].Cost == nil {
		text += "; no prices"
	}
	return strings.ReplaceAll(text, " × ", "\u00a0×\u00a0") + "."
}

// unusedPrices tells of an aim that may have been chosen only for want of a price.
func (j job) unusedPrices() []string {
	if j.form.Settings["objective"] == nil || j.Job.Objective != cutting.Waste || j.Job.Stock[0].Cost == nil {
		return nil
	}
	return []string{"all stock has a price, but with " + voice(phrase.Setting{Name: "objective", Value: "waste"}) +
		" a plan may be dearer than it need be"}
}
