package page

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/plain"
)

// Why a row is marked to be left out. One that is out for a fault comes back once it is changed.
const (
	outAsked  = "asked"
	outFaulty = "faulty"
)

// unread returns the rows under a table's header that give no piece and no stock.
func unread(t *reading.Table) (rows []*cells.Row) {
	read := map[int]bool{}
	for _, e := range t.Entries {
		read[e.Row.N] = true
	}
	for i := range t.Sheet.Rows {
		if row := &t.Sheet.Rows[i]; row.N > t.HeaderRow && !read[row.N] {
			rows = append(rows, row)
		}
	}
	return rows
}

// countRows words some rows of a table, each by its number and its first text.
func countRows(t *reading.Table, rows []*cells.Row, what string) string {
	names := make([]phrase.Text, len(rows))
	for i, row := range rows {
		names[i] = phrase.Of("%d %s", row.N, cells.Quote(cmp.Or(row.Cells...)))
	}
	return plain.Line(t.Sheet.Title() + ": " + reading.Plural(int64(len(rows)), "row") + " " + what + ": " +
		phrase.List(names).String())
}

// askedOut warns of the rows that the planner has left out, so that every output counts them.
func (j job) askedOut() (warnings []string) {
	for _, t := range j.tables.Tables() {
		rows := slices.DeleteFunc(unread(t), func(r *cells.Row) bool { return !t.Skips(r.N) })
		if len(rows) > 0 {
			warnings = append(warnings, countRows(t, rows, "left out as you asked"))
		}
	}
	return warnings
}

// passedOver counts the other rows that are in no plan, such as totals and rows with no length.
func (j job) passedOver() string {
	var texts []string
	for _, t := range j.tables.Tables() {
		rows := slices.DeleteFunc(unread(t), func(r *cells.Row) bool { return t.Skips(r.N) })
		if len(rows) > 0 {
			texts = append(texts, countRows(t, rows, "left out")+".")
		}
	}
	return strings.Join(texts, " ")
}
