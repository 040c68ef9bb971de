package reading

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/internal/measure"
)

// report says what was read from a table, and what was not.
func (rr *rowReader) report() {
	about := ""
	if dialect := rr.Sheet.Dialect.String(); dialect != "" {
		about = " (" + dialect + ")"
	}
	rr.Notes = append(rr.Notes, phrase.Plain(rr.Sheet.Title()+about+": "+describeColumns(rr.grid)))
	if rr.Carried && !rr.Stock {
		rr.note("carried over from an earlier plan, and so read by its headers alone")
	}
	reportColumns(rr.grid)
	var titles []string
	skipRows := "{" + rr.settings.flag("skip-rows").Name + "}"
	for i := range rr.titles {
		switch r := &rr.titles[i]; {
		case every(r.Cells, isBlank):
		case hasFigures(r) && !rr.leftOut(r) && rr.settings.HeaderRow == 0 && rr.groups == nil:
			rr.doubtful = append(rr.doubtful, brief(r))
		default:
			titles = append(titles, brief(r))
		}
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
		{rr.turns.swapped, rr.note, "with the grain along the width, so that the sides are swapped"},
		{rr.off, rr.assume, "left out as switched off"},
		{rr.doubtful, rr.assume, "left out, though with figures"},
		{rr.rounded, rr.assume, "taken as written, though marked as approximate"},
		{rr.dashed, rr.assume, "read as feet, a dash and inches"},
		{rr.single, rr.assume, "taken as one offcut each, for having no quantity"},
		{rr.hardware, rr.assume, "left out as hardware, with no length"},
		{rr.hidden, rr.assume, "hidden but read ({skip-hidden} leaves them out)"},
		{rr.struck, rr.assume, "read, though a cell is struck through (" + skipRows + " leaves one out)"},
		{rr.suspects, rr.assume, "read, though equal to the sum of those above (" + skipRows + " leaves one out)"},
	} {
		if len(group.rows) > 0 {
			group.tell("%s %s: %s", Plural(int64(len(group.rows)), rr.Sheet.RowWord()), phrase.Of(group.what),
				phrase.List(group.rows))
		}
	}
	used := func(col int) bool { return col < len(rr.Columns) && rr.Columns[col].Role != 0 }
	for _, text := range rr.Sheet.Assumptions(used) {
		rr.assume("%s", text)
	}
	if rr.Sheet.Dialect.Guessed {
		rr.assume("the text is read as %s ({encoding} changes that)", rr.Sheet.Dialect.Encoding)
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

func reportColumns(g *grid) {
	unused := g.cols.where(func(c *column) bool { return c.Role == 0 && (c.Header != "" || !c.isEmpty()) })
	for _, c := range unused {
		c.Evidence = cmp.Or(c.Evidence, "nothing in it bears on the cuts")
	}
	if len(unused) > 0 {
		g.note("columns not used: %s", unused)
	}
	isHidden := func(c *column) bool {
		return c.Role != 0 &&
			g.Sheet.ColumnHidden(c.index)
	}
	if hidden := g.cols.where(isHidden); len(hidden) > 0 {
		g.assume("%s hidden but read: %s", Plural(int64(len(hidden)), "column"), hidden)
	}
}

func describeColumns(g *grid) string {
	var parts []string
	add := func(what string, cols columns) {
		if len(cols) > 0 {
			parts = append(parts, what+" from "+strings.ReplaceAll(cols.String(), `", "`, `" + "`))
		}
	}
	if g.Panels && len(g.sides) != 2 {
		add("size", g.sides)
	} else {
		add("length", g.with(Length|Inches))
		add("width", g.with(Width))
	}
	switch n := len(g.counts); {
	case n > 1:
		parts = append(parts, fmt.Sprintf("quantities from %s to %s", g.counts[0], g.counts[n-1]))
	case n == 1:
		add("quantity", g.counts)
	case g.Stock:
		parts = append(parts, "no quantity, so no limit")
	default:
		parts = append(parts, "no quantity, so one piece a row")
	}
	add("name", g.with(Name))
	add("material", g.with(Material|Section|SizeMark))
	for _, u := range uses {
		if u.Role&(size|Inches|counted|Name|Material|Section|SizeMark) == 0 {
			add(strings.ToLower(u.Label), g.with(u.Role))
		}
	}
	if g.header == nil {
		return "no header; " + strings.Join(parts, ", ")
	}
	return strings.Join(parts, ", ")
}
