package page

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
)

// Problem is an error, or with several choices a doubt.
type Problem struct {
	Step    string   `json:"step"` // list, stock or saw
	Place   string   `json:"place"`
	Text    string   `json:"text"`
	Choices []Choice `json:"choices,omitempty"`
	Flags   []Change `json:"flags,omitempty"` // whose controls can settle it; these have no values
}

// Choice is one answer to a Problem.
type Choice struct {
	Label    string    `json:"label"`
	Changes  []Change  `json:"changes,omitempty"`
	LeaveOut *LeaveOut `json:"leaveOut,omitempty"`
}

// Change sets a flag of the whole job, or one of a source's answers. With no values it removes that.
type Change struct {
	Source int      `json:"source"`
	Flag   string   `json:"flag"`
	Values []string `json:"values,omitempty"`
}

// LeaveOut marks rows of a sheet, so that the answer stays with them wherever they move.
type LeaveOut struct {
	Source int    `json:"source"`
	Sheet  string `json:"sheet"`
	Rows   []int  `json:"rows"`
	Why    string `json:"why"`
}

func (j job) problem(fault *reading.Error) *Problem {
	place, text := plain.Line(fault.Place.Text.In(voice)), plain.Line(fault.Problem.In(voice))
	if len(fault.Choices) > 0 && !fault.IsQuestion() {
		text += "; correct it in the table"
	}
	p := &Problem{Step: listGroup, Place: place, Text: text}
	if !strings.HasSuffix(text, ".") && !strings.HasSuffix(text, "?") {
		p.Text += "."
	}
	if place != "" { // otherwise it opens with a file's name
		p.Text = capital(p.Text)
	}
	source, t := j.locate(fault)
	switch {
	case source > theList || t != nil && t.Stock:
		p.Step = stockGroup
	case fault.Place.Setting.Name != "":
		p.Step = sawGroup
	}
	for _, s := range append(fault.Place.Text.Settings(), fault.Problem.Settings()...) {
		c, known := controlOf(s.Name)
		listed := slices.ContainsFunc(p.Flags, func(other Change) bool { return other.Flag == s.Name })
		if known && !listed && c.Group != rowGroup {
			p.Flags = append(p.Flags, Change{Source: j.owners(s.Name, source)[0], Flag: s.Name})
		}
	}
	for _, c := range fault.Choices {
		shown := j.choice(c, source, t)
		shown.Label += outcome(c, fault.Place)
		p.Choices = append(p.Choices, shown)
	}
	return p
}

// locate returns the source that a fault is in, or else the list, and its table if it has become one.
func (j job) locate(fault *reading.Error) (source int, t *reading.Table) {
	for _, each := range j.tables.Tables() {
		if isSheet(each, fault.Place.Sheet) {
			t = each
		}
	}
	if fault.Place.Sheet != nil {
		return j.sourceOf(fault.Place.Sheet), t
	}
	opening := cmp.Or(fault.Place.Text.String(), fault.Problem.String())
	for n, file := range j.files {
		rest, named := strings.CutPrefix(opening, file.Name)
		if named && (rest == "" || rest[0] == ':' || rest[0] == ',') {
			return n, t
		}
	}
	return theList, t
}

// owners returns where a flag is kept, if it answers a question about a source.
func (j job) owners(flag string, source int) (sources []int) {
	switch {
	case !isAnswer(flag):
		return []int{wholeJob}
	case !isStockFlag(flag) && !eitherSide.Has(flag):
		return []int{theList}
	case source != theList || eitherSide.Has(flag):
		return []int{source}
	}
	for _, t := range j.tables.Tables() {
		if n := j.sourceOf(t.Sheet); t.Stock && !slices.Contains(sources, n) {
			sources = append(sources, n)
		}
	}
	if sources == nil {
		return []int{theList}
	}
	return sources
}

// eitherSide are the answers that have one name for a list and for stock.
const eitherSide words.List = " encoding skip-hidden struck-rows other-tables "

// isAnswer tells the flags that say how to read a table, and so are kept with it.
func isAnswer(flag string) bool {
	_, isRole := roleOf(flag)
	c, _ := controlOf(flag)
	return isRole || c.Group == listGroup || c.Group == stockGroup || c.Group == rowGroup
}

func (j job) choice(c reading.Choice, source int, t *reading.Table) Choice {
	shown := Choice{Label: capital(plain.Line(c.Answer)) + tellApart(c, t)}
	bySource := make([][]phrase.Setting, len(j.files))
	for _, s := range c.Set {
		if strings.HasSuffix(s.Name, "skip-rows") && t != nil && !t.Turned {
			shown.LeaveOut = leaveOut(s.Value, source, t, c.Drops)
			continue
		}
		for _, n := range j.owners(s.Name, source) {
			if n == wholeJob {
				shown.Changes = append(shown.Changes, Change{n, s.Name, strings.Fields(s.Value)})
			} else {
				bySource[n] = append(bySource[n], s)
			}
		}
	}
	for n, s := range j.form.sources() {
		shown.Changes = append(shown.Changes, s.Answers.answer(bySource[n]).changes(n)...)
	}
	return shown
}

// leaveOut marks the rows of a list like 3,7-9 that are not left out already.
func leaveOut(list string, source int, t *reading.Table, faulty bool) *LeaveOut {
	out := &LeaveOut{Source: source, Sheet: t.Sheet.Name, Why: outAsked}
	if faulty {
		out.Why = outFaulty
	}
	for word := range strings.SplitSeq(list, ",") {
		if n, err := strconv.Atoi(word); err == nil && !t.Skips(n) {
			out.Rows = append(out.Rows, n)
		}
	}
	return out
}

// outcome adds the number that a decimal mark makes of the cell in doubt.
func outcome(c reading.Choice, at reading.Place) string {
	if len(c.Set) != 1 || !strings.HasSuffix(c.Set[0].Name, "decimal") || at.Sheet == nil {
		return ""
	}
	mark := measure.Point
	if c.Set[0].Value == "comma" {
		mark = measure.Comma
	}
	n := slices.IndexFunc(at.Sheet.Rows, func(r cells.Row) bool { return r.N == at.Row })
	if n < 0 {
		return ""
	}
	length, err := measure.ParseLength(at.Sheet.Rows[n].Text(at.Column), mark)
	if err != nil {
		return ""
	}
	return ": it is " + strings.TrimSpace(measure.Text(length.Value)+" "+length.Unit.String())
}

// tellApart adds the letter and the first cell of each column whose header does not say which it is.
func tellApart(c reading.Choice, t *reading.Table) (text string) {
	for _, s := range c.Set {
		r, isRole := roleOf(s.Name)
		if !isRole || t == nil || t.Stock != isStockFlag(s.Name) || reading.IsNone(s.Value) {
			continue
		}
		cols, _ := t.Named(r.Role, s.Value)
		if len(cols) != 1 {
			continue
		}
		col, header := cols[0], t.Columns[cols[0]].Header
		twins := slices.DeleteFunc(slices.Clone(t.Columns), func(c reading.Column) bool { return c.Header != header })
		first := slices.IndexFunc(t.Sheet.Rows, func(r cells.Row) bool { return r.N > t.HeaderRow && r.Text(col) != "" })
		if first >= 0 && (header == "" || len(twins) > 1) {
			text += fmt.Sprintf(" (column %s: %s, …)", cells.Letter(col), cells.Quote(t.Sheet.Rows[first].Shown(col)))
		}
	}
	return plain.Line(text)
}
