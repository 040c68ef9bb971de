package page

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/table"
	"example.com/cutplan/internal/plain"
	"example.com/cutplan/internal/report"
)

// Advanced is a form once the first periods of its plan are cut, and what has changed.
type Advanced struct {
	Form Form   `json:"form"`
	Text string `json:"text"`
}

var errOutdated = errors.New("the job or its stock has changed, and this plan no longer fits it; " +
	"undo the change, or make the plan again")

// Advance takes a plan's stock off the rack, puts its offcuts on, and leaves the open orders.
// The plan was made for one form, and the planner may have changed that since, to now.
func Advance(now, planned Form, text string, periods int) (Advanced, error) {
	j, plan, err := now.loadWith(text, "")
	if err == nil {
		_, err = cutting.Verify(j.Job, plan)
	}
	var added Source
	if err != nil { // orders may have come in while the saw was at work
		planned.Settings = planned.Settings.with(Settings{"min-offcut": now.Settings["min-offcut"]})
		if j, plan, err = planned.loadWith(text, ""); err != nil {
			return Advanced{}, err
		}
		if added, err = j.addedIn(now); err != nil {
			return Advanced{}, err
		}
	}
	step := table.Step{Job: j.Job, Plan: plan, Periods: periods}
	if step.Next, err = cutting.Advance(j.Job, plan, j.Kept(periods)); err != nil {
		return Advanced{}, err
	}
	next, err := j.next(step, now.Settings)
	if err == nil && !added.isEmpty() {
		next.List, err = Append(next, added)
	}
	next.Name = now.Name
	return Advanced{next, j.tellOf(step, !added.isEmpty())}, err
}

// addedIn returns a later form's list with only its header and its new rows. Any other change is an error.
func (j job) addedIn(now Form) (Source, error) {
	if j.ownStock || len(j.tables.Lists) > 1 || !reflect.DeepEqual(now.Stock, j.form.Stock) {
		return Source{}, errOutdated
	}
	t, before := j.tables.Lists[0], j.sheetsOf(theList)
	i := sheetNamed(before, t.Sheet.Name)
	if len(now.List.Sheets) != len(before) {
		return Source{}, errOutdated
	}
	old := map[string]int{}
	for _, row := range before[i].Rows {
		if text := textOf(row); text != "" {
			old[row.Out+text]++
		}
	}
	sheet := now.List.Sheets[i]
	sheet.Rows = slices.Clone(sheet.Rows)
	for n, row := range sheet.Rows {
		key := row.Out + textOf(row)
		if old[key] > 0 && n >= t.HeaderRow {
			sheet.Rows[n] = rowOf()
		}
		old[key]--
	}
	if slices.ContainsFunc(slices.Collect(maps.Values(old)), func(missing int) bool { return missing > 0 }) {
		return Source{}, errOutdated
	}
	return Source{Name: now.List.Name, Answers: now.List.Answers, Sheets: []cells.Kept{sheet}}, nil
}

// next returns the form that a step leaves.
func (j job) next(step table.Step, settings Settings) (Form, error) {
	f := j.form
	f.Settings = j.lasting(settings, step.Periods)
	if j.ownStock {
		var text strings.Builder
		err := report.WriteJSON(&text, step.Next)
		f.List = Source{Name: f.List.Name, Text: text.String()}
		return f, err
	}
	if step.Plan.Mode == cutting.BestEffort {
		step.Plan.Unmet = nil // nobody chose to give these up, so they stay ordered
	}
	orders, stock := j.Rows.Remaining(step)
	f.List = j.carried(orders, false)
	f.Stock = []Source{j.carried(stock, true)}
	return f, nil
}

// carried makes a source of a carried table. The rows that were left out, or are on hold, stay in it, left out.
func (j job) carried(from table.Sheet, stock bool) Source {
	sheet := cells.Kept{Rows: []cells.KeptRow{rowOf(readyHeaders(from)...)}}
	for _, line := range from.Rows {
		row := rowOf()
		for _, c := range line {
			row.Cells = append(row.Cells, cells.KeptAs(c.Text, c.Kind))
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	for _, t := range j.tables.Tables() {
		if t.Stock == stock {
			appendRows(&sheet, 1, t, heldBack(t), outAsked)
		}
	}
	return Source{Sheets: []cells.Kept{sheet}}
}

// readyHeaders leaves the typed tables' columns of prices and materials ready for use, while they are still empty.
func readyHeaders(from table.Sheet) []string {
	headers := slices.Clone(from.Header)
	for col, header := range headers {
		bare := strings.TrimSuffix(header, reading.Passenger)
		isFilled := func(row []table.Cell) bool { return row[col].Text != "" }
		isSpare := (bare == "Price" || bare == "Material") && !slices.Contains(headers, bare)
		if isSpare && !slices.ContainsFunc(from.Rows, isFilled) {
			headers[col] = bare
		}
	}
	return headers
}

// heldBack returns the rows that could be pieces or stock, but are in no job.
func heldBack(t *reading.Table) []*cells.Row {
	length := t.First(reading.Length)
	return slices.DeleteFunc(unread(t), func(r *cells.Row) bool {
		return !t.Skips(r.N) && (t.Off == 0 && !r.Hidden || !startsWithDigit(r.Text(length)))
	})
}

// lasting returns the settings for the periods that remain. A JSON job has taken in its rules.
func (j job) lasting(settings Settings, periods int) Settings {
	rules, _ := settings.parse() // a faulty one is told when the next form is read
	kept := settings.with(Settings{"best-effort": nil})
	lasting := planning.Savable{Rules: rules.Rules}.Lasting()
	for flag := range phrase.Given(&rules.Rules) {
		lasts := slices.ContainsFunc(lasting, func(s phrase.Setting) bool { return s.Name == flag })
		if j.ownStock && flag != "unit" || !lasts && flag != "rotate" {
			delete(kept, flag)
		}
	}
	for _, flag := range []string{"capacity", "saw-minutes"} {
		if values := kept[flag]; values != nil {
			limits := strings.Split(values[0], ",")
			kept[flag] = []string{strings.Join(limits[min(periods, len(limits)-1):], ",")}
		}
	}
	return kept
}

// tellOf says how things stand after a step, and names the pieces that it has given up.
func (j job) tellOf(step table.Step, added bool) string {
	var taken, offcuts, open int64
	for _, cut := range step.Plan.Cuts {
		if cut.Period <= step.Periods {
			taken += cut.Count
		}
	}
	for _, s := range step.Next.Stock[len(step.Job.Stock):] {
		offcuts += s.Supply[0]
	}
	for _, item := range step.Next.Items {
		open += max(0, total(item.Demand)-item.InStore)
	}
	var givenUp []string
	for _, unmet := range step.Plan.Unmet {
		switch {
		case unmet.Period > step.Periods:
		case step.Plan.Mode == cutting.BestEffort && !j.ownStock:
			open += unmet.Count
		default:
			givenUp = append(givenUp, fmt.Sprint(unmet.Count, " × ", cells.Quote(unmet.Item)))
		}
	}
	text := fmt.Sprintf("Marked as cut: %d taken off the stock, %s put on, and %s still to cut", taken,
		reading.Plural(offcuts, "offcut"), reading.Plural(open, "piece"))
	if added {
		text += ", beside the rows that you added"
	}
	if givenUp != nil {
		text += ". The plan gave up these, so they are off the list: " + strings.Join(givenUp, ", ")
	}
	if j.View.Amounts != nil {
		text += ". The list now counts pieces, and not weights or running lengths"
	}
	if j.View.Under != nil {
		text += ". The list now orders the least that each tolerance accepts, and allows the rest as extra"
	}
	return plain.Line(text + ".")
}
