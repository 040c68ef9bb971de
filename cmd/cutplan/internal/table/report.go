package table

import (
	"fmt"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/measure"
)

// report says what was read from a table, and what was not.
func (rr *rowReader) report(n *notes) {
	name, about := rr.title(), ""
	if rr.about != "" {
		about = " (" + rr.about + ")"
	}
	n.add("%s%s: %s", name, about, rr.describeColumns())
	var ignored []int
	for col, h := range rr.headings {
		if !rr.taken[col] && (h.text != "" || len(rr.samples[col]) > 0) {
			ignored = append(ignored, col)
		}
	}
	if len(ignored) > 0 {
		n.add("%s: columns not used: %s", name, rr.columns(ignored))
	}
	var titles []string
	for i := range rr.titles {
		titles = append(titles, rr.titles[i].brief())
	}
	for _, group := range []struct {
		rows []string
		what string
	}{
		{titles, "skipped as titles"},
		{rr.totals, "skipped as totals"},
		{rr.remarks, "skipped for having no length and no quantity"},
		{rr.zeros, "skipped for a quantity of zero"},
		{rr.unwanted, "left out as asked"},
		{rr.hiddenRows, "hidden but read (--skip-hidden leaves them out)"},
		{rr.suspects, "read, though equal to the sum of those above (" + rr.side.flag("skip-rows") + " leaves one out)"},
	} {
		if len(group.rows) > 0 {
			n.add("%s: %s %s: %s", name, plural(int64(len(group.rows)), rr.rowWord()), group.what, list(group.rows))
		}
	}
	if rr.marks.applied != measure.Unknown {
		n.add("%s: numbers read with a decimal %s (%s changes that)", name, rr.marks.applied, rr.side.flag("decimal"))
	}
	if rr.noisy > 0 {
		n.add("%s: floating-point noise removed from %s", name, plural(rr.noisy, "length"))
	}
}

func (t *table) describeColumns() string {
	var parts []string
	add := func(what string, cols ...int) {
		if cols = slices.DeleteFunc(slices.Clone(cols), func(col int) bool { return col == noColumn }); len(cols) > 0 {
			parts = append(parts, what+" from "+strings.ReplaceAll(t.columns(cols), `", "`, `" + "`))
		}
	}
	add("length", t.length, t.inches)
	add("unit", t.unit)
	add("quantity", t.quantity)
	switch {
	case len(t.periods) > 1:
		parts = append(parts, fmt.Sprintf("quantities from %s to %s", t.column(t.periods[0]), t.column(t.periods[len(t.periods)-1])))
	case len(t.periods) == 1:
		add("quantity", t.periods...)
	case t.quantity == noColumn && t.side.stock:
		parts = append(parts, "no quantity, so no limit")
	case t.quantity == noColumn:
		parts = append(parts, "no quantity, so one piece a row")
	}
	add("name", t.names[:min(1, len(t.names))]...)
	add("material", t.materials...)
	add("price", t.price)
	add("period", t.date, t.year)
	if t.header == nil {
		return "no header; " + strings.Join(parts, ", ")
	}
	return strings.Join(parts, ", ")
}

// summarize closes the notes with the size of the job.
func (b *builder) summarize(r *Result, rows int) {
	var pieces int64
	materials := map[string]bool{}
	for _, item := range r.Job.Items {
		materials[item.Material] = true
		for _, d := range item.Demand {
			pieces += d
		}
	}
	text := fmt.Sprintf("%s from %s", plural(pieces, "piece"), plural(int64(rows), "row"))
	if len(materials) > 1 {
		text += ", " + plural(int64(len(materials)), "material")
	}
	if labels := r.Job.PeriodLabels; len(labels) > 1 {
		text += fmt.Sprintf(", %d periods (%s to %s)", len(labels), labels[0], labels[len(labels)-1])
	}
	text += "; " + plural(int64(len(r.Job.Stock)), "stock type")
	if r.Format.Unit == measure.None {
		b.notes.add("%s; lengths have no unit (--unit gives them one)", text)
	} else {
		b.notes.add("%s; lengths in %s", text, r.Format.Unit.Plural())
	}
}
