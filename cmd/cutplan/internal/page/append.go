package page

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/table"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// Append returns a form's list with the rows of another below its own, each cell under its header.
func Append(f Form, more Source) (Source, error) {
	j, _ := f.load() // a list with a fault can still take rows
	sheets := slices.Clone(j.sheetsOf(theList))
	own := j.surveyList()
	if len(own) != 1 || own[0].HeaderRow == 0 {
		return Source{}, errors.New("rows can be added only to one table with a row of headers")
	}
	other := f
	other.List = more
	if own[0].Carried {
		var err error
		if other.List, err = other.plainList(own[0]); err != nil {
			return Source{}, fmt.Errorf("they need a look first: %s", explain(err))
		}
	}
	incoming, err := other.prepare()
	tables := incoming.surveyList()
	if err != nil || len(tables) == 0 || slices.ContainsFunc(tables, func(t *reading.Table) bool { return t.HeaderRow == 0 }) {
		return Source{}, errors.New("the new rows have no headers to say which column is which")
	}
	sheet := &sheets[sheetNamed(sheets, own[0].Sheet.Name)]
	sheet.Rows = slices.Clone(sheet.Rows)
	for textOf(sheet.Rows[len(sheet.Rows)-1]) == "" {
		sheet.Rows = sheet.Rows[:len(sheet.Rows)-1]
	}
	for _, t := range tables {
		appendRows(sheet, own[0].HeaderRow, t, unread(t), "") // a survey has read no row
	}
	answers := f.List.Answers.with(Settings{"skip-rows": nil})
	return Source{Name: f.List.Name, Answers: answers, Sheets: sheets}, nil
}

// plainList puts a form's list in the terms of a carried table, which is read by plain headers
// alone. So sets are multiplied out, and columns of periods become dates.
func (f Form) plainList(carried *reading.Table) (Source, error) {
	const ofReading words.List = " unit rotate objective stock-form stock-weight stock-run under-delivery "
	f.Settings = f.Settings.with(nil)
	maps.DeleteFunc(f.Settings, func(flag string, _ []string) bool { return !ofReading.Has(flag) })
	for _, c := range carried.Columns {
		if unit := reading.HeaderUnit(c.Header); unit != measure.None && f.Settings["unit"] == nil {
			f.Settings["unit"] = []string{unit.String()}
		}
	}
	j, err := f.load()
	if err != nil {
		return Source{}, err
	}
	if j.ownStock {
		return Source{}, errors.New("they are no table")
	}
	orders, _ := j.Rows.Remaining(table.Step{Job: j.Job, Next: j.Job})
	return j.carried(orders, false), nil
}

// surveyList returns the list's tables, with their headers and nothing read.
func (j job) surveyList() []*reading.Table {
	if j.ownStock {
		return nil
	}
	return slices.DeleteFunc(table.Survey(j.files[theList], j.flags.Table), func(t *reading.Table) bool { return t.Stock })
}

// appendRows copies some rows of a table to the end of a sheet whose headers are in a given row.
// A column that the sheet lacks is added to it, except for rows that go there to be left out.
func appendRows(sheet *cells.Kept, headerRow int, from *reading.Table, rows []*cells.Row, out string) {
	header := &sheet.Rows[headerRow-1]
	headers := strings.Split(textOf(*header), "\t")
	places := placeColumns(from, headers)
	for col, c := range from.Columns {
		filled := slices.ContainsFunc(rows, func(r *cells.Row) bool { return r.Text(col) != "" })
		switch {
		case from.Carried && c.Header == reading.CarriedMark: // the sheet keeps its own first period
			places[col] = reading.NoColumn
		case places[col] == reading.NoColumn && filled:
			places[col], headers = len(headers), append(headers, c.Header)
			if out != "" && c.Header != "" {
				headers[places[col]] += reading.Passenger
			}
		}
	}
	*header = rowOf(headers...)
	for _, r := range rows {
		row := cells.KeptRow{Cells: make([]cells.KeptCell, len(headers)), Out: out, Hidden: r.Hidden}
		if from.Skips(r.N) {
			row.Out = outAsked
		}
		for col, place := range places {
			if place != reading.NoColumn {
				row.Cells[place] = withUnit(r.Keep(col), from.Columns[col].Header, headers[place])
			}
		}
		sheet.Rows = append(sheet.Rows, row)
	}
}

// placeColumns finds each of a table's columns among some headers: by its words, or else by its plain meaning.
func placeColumns(from *reading.Table, headers []string) []int {
	own := make([]string, len(from.Columns))
	for col, c := range from.Columns {
		own[col] = c.Header
	}
	ownRoles, roles := reading.CarriedRoles(own, from.Stock), reading.CarriedRoles(headers, from.Stock)
	sameWords := func(col, place int) bool { return own[col] != "" && words.Key(own[col]) == words.Key(headers[place]) }
	sameRole := func(col, place int) bool {
		return ownRoles[col] == roles[place] && roles[place]&^(reading.Note|reading.Banding) != 0
	}
	places := slices.Repeat([]int{reading.NoColumn}, len(own))
	for _, matches := range []func(col, place int) bool{sameWords, sameRole} {
		for col := range own {
			for place := range headers {
				if places[col] == reading.NoColumn && matches(col, place) && !slices.Contains(places, place) {
					places[col] = place
				}
			}
		}
	}
	return places
}

// withUnit writes a header's unit into a bare length that moves under a header without that unit.
func withUnit(c cells.KeptCell, from, to string) cells.KeptCell {
	unit := reading.HeaderUnit(from)
	if unit == measure.None || unit == reading.HeaderUnit(to) || c.Text == "" || !startsWithDigit(c.Text[len(c.Text)-1:]) {
		return c
	}
	return cells.KeptCell{Text: c.Text + " " + unit.String()}
}
