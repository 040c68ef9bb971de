package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/plain"
)

// leftover is like remnants of one object, net of kerf and trim. On a sheet,
// their length is the side that lay along the sheet's length.
type leftover struct {
	size
	count int64
}

// offcut is all the reusable leftovers of one size and material.
type offcut struct {
	leftover
	material string // as in the job
	patterns []string
	from     *period // in which they are cut; the first such, if they are joined across periods
}

// leastSides are the sides of the smallest offcut, the longer first.
func (o Options) leastSides() [2]exact {
	a, b := o.MinOffcut, *cmp.Or(o.MinOffcutWidth, &o.MinOffcut)
	if a.Cmp(b) < 0 {
		a, b = b, a
	}
	return [2]exact{exactly(a), exactly(b)}
}

// sliver is the width below which a leftover of a sheet is never stock, unless the options say
// what is: a twentieth of the widest sheet's shorter side, or 61 mm of 1220.
func sliver(job cutting.Job) exact {
	var widest cutting.Decimal
	for _, s := range job.Stock {
		shorter := slices.MinFunc([]cutting.Decimal{s.Length, s.Width}, cutting.Decimal.Cmp)
		if shorter.Cmp(widest) > 0 {
			widest = shorter
		}
	}
	return product(exactly(widest), exact{coef: 5, places: 2})
}

func (w *wording) smallestOffcut() size {
	if w.sheets {
		return size{w.least[0], w.least[1]}
	}
	return size{length: w.least[0]}
}

// sortsOffcuts reports whether the options say which leftovers are scrap.
func (w *wording) sortsOffcuts() bool { return w.sorts }

// keeps reports whether the smallest offcut fits in a leftover, either way round.
func (w *wording) keeps(s size) bool {
	if s.width.Sign() == 0 {
		return s.length.Cmp(w.least[0]) >= 0
	}
	covers := func(long, short exact) bool { return long.Cmp(w.least[0]) >= 0 && short.Cmp(w.least[1]) >= 0 }
	return covers(s.length, s.width) || covers(s.width, s.length)
}

// gather sorts offcuts by material and then the largest first, and joins those that are alike.
func gather(list []offcut) (joined []offcut) {
	type entry struct {
		*offcut
		extent exact
	}
	entries := make([]entry, len(list))
	for n := range list {
		entries[n] = entry{&list[n], list[n].extent()}
	}
	order := func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.material, b.material), b.extent.Cmp(a.extent), b.length.Cmp(a.length))
	}
	slices.SortStableFunc(entries, order)
	for n, e := range entries {
		if n == 0 || order(entries[n-1], e) != 0 {
			first := *e.offcut
			first.patterns = slices.Clip(first.patterns) // so that adding to them leaves the list's own alone
			joined = append(joined, first)
			continue
		}
		o := &joined[len(joined)-1]
		o.count += e.count
		if o.patterns[len(o.patterns)-1] != e.patterns[0] {
			o.patterns = append(o.patterns, e.patterns...)
		}
	}
	return joined
}

// keptOf lists what is worth keeping of some objects of a pattern.
func (r *Report) keptOf(p *pattern, objects int64) (kept []offcut) {
	for _, l := range p.leftovers {
		if r.keeps(l.size) {
			kept = append(kept, offcut{leftover{l.size, l.count * objects}, p.stock.def.Material, []string{p.id}, p.period})
		}
	}
	return kept
}

// listOffcuts lists them period by period, since none exists before it is cut.
func (r *Report) listOffcuts() {
	for _, period := range r.periods {
		var kept []offcut
		for _, p := range period.patterns {
			kept = append(kept, r.keptOf(p, p.count)...)
		}
		r.offcuts = append(r.offcuts, gather(kept)...)
	}
}

// describeKept lists the offcuts of one sheet, if some leftovers are scrap.
func (r *Report) describeKept(p *pattern) (list []string) {
	if !r.sheets || !r.sortsOffcuts() {
		return nil
	}
	for _, o := range gather(r.keptOf(p, 1)) {
		text := r.onTape().measures(o.size)
		if o.count > 1 {
			text = fmt.Sprint(o.count, " of ", text)
		}
		list = append(list, text)
	}
	return list
}

// offcutTable has one row for each size and material, whatever the period.
func (r *Report) offcutTable() table { return r.tabulate(gather(r.offcuts)) }

func (r *Report) tabulate(offcuts []offcut) table {
	const mostListed = 12
	t := table{name: "Offcuts", header: []string{
		r.either("Offcut", "Offcut length"), "Offcut width", "Material", "Quantity", "From patterns",
	}}
	for _, o := range offcuts {
		from := strings.Join(o.patterns[:min(len(o.patterns), mostListed)], ", ")
		if more := len(o.patterns) - mostListed; more > 0 {
			from += " and " + counted(int64(more), "other")
		}
		t.add(lengthCell(o.length), lengthCell(o.width), textCell(plain.Name(o.material)),
			countCell(o.count), textCell(from))
	}
	t.dropUnless(r.sheets, "Offcut width")
	t.dropUnless(r.hasMaterials(), "Material")
	return t
}

// leftoverTable is offcutTable under a name that is not taken for the offcuts to
// pull. Sheets leave many, so unless they are sorted out it has the largest only.
func (r *Report) leftoverTable() table {
	const mostOfSheets = 12
	name, offcuts := "Leftovers", gather(r.offcuts)
	switch {
	case r.sortsOffcuts():
		name, offcuts = "New offcuts to keep", r.offcuts
	case r.sheets && len(offcuts) > mostOfSheets:
		name = "Largest leftovers"
		largestFirst := func(a, b offcut) int { return b.extent().Cmp(a.extent()) }
		offcuts = slices.SortedStableFunc(slices.Values(offcuts), largestFirst)[:mostOfSheets]
	}
	t := r.tabulate(offcuts)
	t.name, t.header[0] = name, r.dimension()
	if r.sheets {
		t.header[0], t.header[1], t.header[len(t.header)-1] = "Length", "Width", "From layouts"
		tape := r.onTape()
		for _, row := range t.rows {
			for c := range row[:2] {
				row[c] = cell{kind: sizeKind, text: tape.show(row[c])}
			}
		}
	}
	if r.sortsOffcuts() && len(r.periods) > 1 {
		t.addColumn("Cut in", func(n int) cell { return textCell(offcuts[n].from.date()) })
	}
	return t
}
