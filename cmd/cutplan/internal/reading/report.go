package reading

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
)

// report says what was read from a table, and what was not.
func (rr *rowReader) report() {
	about := ""
	if dialect := rr.Sheet.Dialect.String(); dialect != "" {
		about = " (" + dialect + ")"
	}
	rr.Notes = append(rr.Notes, plain.Line(rr.Sheet.Title()+about+": "+rr.describeColumns()))
	rr.reportColumns()
	var titles []string
	for i := range rr.titles {
		titles = append(titles, brief(&rr.titles[i]))
	}
	for _, group := range []struct {
		rows []string
		tell func(string, ...any)
		what string
	}{
		{titles, rr.note, "skipped as titles"},
		{rr.totals, rr.note, "skipped as totals"},
		{rr.remarks, rr.note, "skipped for having no length and no quantity"},
		{rr.zeros, rr.note, "skipped for a quantity of zero"},
		{rr.unwanted, rr.note, "left out as asked"},
		{rr.nameless, rr.note, "with an error for a name"},
		{rr.swapped, rr.note, "with the grain along the width, so that the sides are swapped"},
		{rr.off, rr.assume, "left out as switched off in " + rr.ColumnNames(rr.With(Include|Exclude))},
		{rr.single, rr.assume, "taken as one offcut each, for having no quantity"},
		{rr.hardware, rr.assume, "left out as hardware, with no length"},
		{rr.hiddenRows, rr.assume, "hidden but read (--skip-hidden leaves them out)"},
		{rr.struck, rr.assume, "read, though a cell is struck through (" + rr.settings.flag("skip-rows") + " leaves one out)"},
		{rr.suspects, rr.assume, "read, though equal to the sum of those above (" + rr.settings.flag("skip-rows") + " leaves one out)"},
	} {
		if len(group.rows) > 0 {
			group.tell("%s %s: %s", Plural(int64(len(group.rows)), rr.Sheet.RowWord()), group.what, List(group.rows))
		}
	}
	used := func(col int) bool { return col < len(rr.Columns) && rr.Columns[col].Role != 0 }
	for _, text := range rr.Sheet.Assumptions(used) {
		rr.assume("%s", text)
	}
	if rr.Sheet.Dialect.Guessed {
		rr.assume("the text is read as %s (--encoding changes that)", rr.Sheet.Dialect.Encoding)
	}
	if rr.marks.applied != measure.Unknown {
		tell := rr.note
		if rr.GuessedPoint {
			tell = rr.assume
		}
		tell("numbers read with a decimal %s (%s changes that)", rr.marks.applied, rr.settings.flag("decimal"))
	}
	if rr.noisy > 0 {
		rr.note("floating-point noise removed from %s", Plural(rr.noisy, "length"))
	}
}

func (t *reader) reportColumns() {
	var unused, hidden []int
	for col := range t.Columns {
		switch c := &t.Columns[col]; {
		case c.Role != 0 && t.Sheet.ColumnHidden(col):
			hidden = append(hidden, col)
		case c.Role == 0 && (c.Header != "" || !t.profiles[col].isEmpty()):
			unused, c.Evidence = append(unused, col), cmp.Or(c.Evidence, "nothing in it bears on the cuts")
		}
	}
	if len(unused) > 0 {
		t.note("columns not used: %s", t.ColumnNames(unused))
	}
	if len(hidden) > 0 {
		t.assume("%s hidden but read: %s", Plural(int64(len(hidden)), "column"), t.ColumnNames(hidden))
	}
}

func (t *reader) describeColumns() string {
	var parts []string
	add := func(what string, cols []int) {
		if len(cols) > 0 {
			parts = append(parts, what+" from "+strings.ReplaceAll(t.ColumnNames(cols), `", "`, `" + "`))
		}
	}
	switch len(t.sides.cols) {
	case 0:
		add("length", t.With(Length|Inches))
	case 2:
		add("length", t.With(Length))
		add("width", t.With(Width))
	default:
		add("size", t.sides.cols)
	}
	add("unit", t.With(Unit))
	add("quantity", t.With(Quantity))
	switch {
	case len(t.spread) > 1:
		parts = append(parts, fmt.Sprintf("quantities from %s to %s", t.ColumnName(t.spread[0]), t.ColumnName(t.spread[len(t.spread)-1])))
	case len(t.spread) == 1:
		add("quantity", t.spread)
	case t.quantity == NoColumn && t.Stock:
		parts = append(parts, "no quantity, so no limit")
	case t.quantity == NoColumn:
		parts = append(parts, "no quantity, so one piece a row")
	}
	add("unit of the quantity", t.With(AmountUnit))
	add("extra pieces", t.With(Extra))
	add("extra percentage", t.With(ExtraPercent))
	add("maximum", t.With(Maximum))
	add("offcuts", t.With(Offcut))
	add("weight", t.With(Weight))
	add("running length", t.With(Run))
	add("grain", t.With(Grain))
	add("turning", t.With(Rotate))
	add("sets", t.With(Sets))
	add("name", t.With(Name))
	add("material", t.With(Material|Section|SizeMark))
	add("price", t.With(Price))
	add("period", t.With(Date|Year))
	if t.header == nil {
		return "no header; " + strings.Join(parts, ", ")
	}
	return strings.Join(parts, ", ")
}
