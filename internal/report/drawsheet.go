package report

import (
	"strings"
)

// A sheet is drawn so that two fit on A4 or Letter, each with its cuts listed
// beside it. One with small panels takes the page's width, with the list below.
const (
	sheetWidth, sheetHeight = 420, 340
	largeWidth, largeHeight = 620, 580
	longHeight              = 260 // of a sheet so long that it takes the page's width anyway

	positionMargin = 48 // at most; a longer figure is in the list only
	numberMargin   = 30
	lineMargin     = 17 // for one line of figures above or below
	overrun        = 4  // of a first cut, past the sheet's edges
	cornerSize     = 7
)

// sheetDrawing is a layout to scale, with the sheet's length from left to right.
type sheetDrawing struct {
	Width, Height px // with the margins
	Left, Top     px // of the sheet, from whose corner all below is measured
	Length, Depth px // of the sheet
	ArrowY        px
	CrossWidth    px // of the line between like panels

	Areas                         []area
	CrossCuts, FirstCuts, Corners path
	Plates                        path // under the inscriptions that lie over lines
	Inscriptions                  []inscription
	Steps                         []step
}

// Share is the percentage of the page's width that the drawing takes.
func (s *sheetDrawing) Share() px { return 100 * s.Width / drawingWidth }

// Long reports whether the list of cuts may run on past the drawing's page.
func (s *sheetDrawing) Long() bool {
	const mostOnAPage = 60
	lines := len(s.Steps)
	for _, strips := range s.Steps {
		lines += len(strips.Then)
	}
	return lines > mostOnAPage
}

// area is all the rectangles of one fill.
type area struct {
	Fill string
	Path path
}

// path is SVG path data.
type path []byte

func (p *path) add(format string, at ...px) {
	for n, command := range format {
		*p = at[n].appendTo(append(*p, byte(command)))
	}
}

func (p *path) rectangle(r rectangle) {
	p.add("M hvh", r.x, r.y, r.w, r.h, -r.w)
	*p = append(*p, 'z')
}

type rectangle struct{ x, y, w, h px }

// step is a line of the list of cuts: some strips, and then their panels.
type step struct {
	What, How string
	Then      []step
}

// sheetScale is the scale for a sheet whose panels are not small.
func sheetScale(s size) float64 {
	return max(scaleInto(s, sheetWidth, sheetHeight), scaleInto(s, largeWidth, longHeight))
}

func scaleInto(s size, width, height float64) float64 {
	return min(width/float(s.length), height/float(s.width))
}

// sheetDrafter draws one layout.
type sheetDrafter struct {
	drafter
	*layout
	out *sheetDrawing
}

func (d drafter) drawSheet(p *pattern) *sheetDrawing {
	if d.crowded(p) {
		d.scale = scaleInto(p.stock.size, largeWidth, largeHeight)
	}
	out := &sheetDrawing{
		Length: d.at(p.stock.length), Depth: d.at(p.stock.width), CrossWidth: d.at(exactly(d.job.Kerf)) + 0.7,
	}
	sd := sheetDrafter{d, p.layout, out}
	trim := p.stock.trim
	if trim.Sign() > 0 {
		out.Steps = append(out.Steps, step{What: "Trim", How: d.unbroken(trim) + " off each edge, blade included"})
	}
	for _, s := range sd.strips {
		out.Steps = append(out.Steps, sd.drawStrips(s))
	}
	last := sd.strips[len(sd.strips)-1]
	sd.drawLeftovers(one(trim, sd.usable), one(last.next(), sd.rest))
	sd.drawMargins(p.stock.size)
	return out
}

// crowded reports whether some panel has no room for its key.
func (d drafter) crowded(p *pattern) bool {
	for _, run := range p.runs {
		panel := rectangle{w: d.at(run.item.length), h: d.at(run.item.width)}
		if _, ok := fit(panel, [][]string{{run.item.key()}}); !ok {
			return true
		}
	}
	return false
}

func one(start, each exact) series { return series{1, each, start, each} }

// rectangle places a part that is measured along and across the strips.
func (d sheetDrafter) rectangle(along, across, long, wide px) (r rectangle) {
	r.x, r.y = onSheet(d.layout, along, across)
	r.w, r.h = onSheet(d.layout, long, wide)
	return r
}

// line adds a line that runs along the strips or across them.
func (d sheetDrafter) line(to *path, along, across, long, wide px) {
	r := d.rectangle(along, across, long, wide)
	to.add("M l ", r.x, r.y, r.w, r.h)
}

func (d sheetDrafter) drawStrips(s strips) step {
	list := step{What: d.describeStrips(s), How: "cut at " + strings.Join(d.ends(s.series), ", ")}
	if s.count > 1 {
		list.How += "; from\u00a0each"
	}
	rows := d.spaced(s.series)
	for _, run := range s.panels {
		what := d.describePanels(run)
		if named := d.drawPanels(run, s); !named && run.item.name != run.item.key() {
			what += " " + run.item.key()
		}
		how := "cut at " + strings.Join(d.ends(run.series), ", ")
		if run.across.Cmp(s.each) < 0 {
			how += "; trim\u00a0to\u00a0" + d.unbroken(run.across)
		}
		list.Then = append(list.Then, step{What: what, How: how})
		if !rows.merged { // else the block of panels covers them
			d.drawLeftovers(run.series, series{s.count, run.side, minus(s.end(0), run.side), s.pitch})
		}
	}
	d.drawLeftovers(one(s.panels[len(s.panels)-1].next(), s.tail), s.series)

	length, _ := onSheet(d.layout, d.out.Length, d.out.Depth)
	for n := range rows.count {
		if rows.pitch >= 3*narrowest || n == rows.count-1 { // closer ones would blacken the sheet
			d.line(&d.out.FirstCuts, -overrun, rows.at(n)+rows.each+d.at(exactly(d.job.Kerf))/2, length+2*overrun, 0)
		}
	}
	return list
}

// spacing is a series in pixels. Parts too narrow to tell apart are merged into one.
type spacing struct {
	count              int64
	start, each, pitch px
	merged             bool
}

func (d drafter) spaced(s series) spacing {
	out := spacing{s.count, d.at(s.start), d.at(s.each), d.at(s.pitch), false}
	if out.count > 1 && out.pitch < narrowest {
		return out.merge()
	}
	return out
}

func (s spacing) merge() spacing { return spacing{1, s.start, s.span(), s.span(), true} }

func (s spacing) at(n int64) px { return s.start + px(n)*s.pitch }

func (s spacing) span() px { return px(s.count-1)*s.pitch + s.each }

// grid draws columns × rows like rectangles in columns + rows strokes: a band for
// each row, and a line between two columns.
func (d sheetDrafter) grid(columns, rows spacing, fill string) {
	bands := d.out.area(fill)
	for n := range rows.count {
		bands.rectangle(d.rectangle(columns.start, rows.at(n), columns.span(), rows.each))
	}
	for n := range columns.count - 1 {
		d.line(&d.out.CrossCuts, columns.at(n)+(columns.each+columns.pitch)/2, rows.start, 0, rows.span())
	}
}

func (s *sheetDrawing) area(fill string) *path {
	for n := range s.Areas {
		if s.Areas[n].Fill == fill {
			return &s.Areas[n].Path
		}
	}
	s.Areas = append(s.Areas, area{Fill: fill})
	return &s.Areas[len(s.Areas)-1].Path
}

// drawPanels draws a run in each of its strips, and reports whether it bears the item's name.
func (d sheetDrafter) drawPanels(run panels, s strips) (named bool) {
	it := run.item
	columns, rows := d.spaced(run.series), d.spaced(series{s.count, run.across, s.start, s.pitch})
	fill := fills[(it.number-1)%len(fills)]
	if columns.merged || rows.merged {
		fill = "url(#dense)"
	}
	d.grid(columns, rows, fill)

	name, key, sides := it.caption(), it.key(), d.sides(it.size)
	byName := [][]string{{name, sides}, {name + ", " + sides}, append(halves(name), sides), {name}}
	byKey := [][]string{{key, sides}, {key + ", " + sides}, {key}}
	cells, choice := d.inscribe(columns, rows, run.count, s.count, append(byName, byKey...))
	for _, r := range cells {
		if side := min(cornerSize, r.w/2, r.h/2); run.turned {
			d.out.Corners.add("M hl ", r.x, r.y, side, -side, side)
		}
	}
	return choice < len(byName)
}

// drawLeftovers draws like leftovers, with their size where there is room.
func (d sheetDrafter) drawLeftovers(along, across series) {
	if along.each.Sign() <= 0 || across.each.Sign() <= 0 {
		return
	}
	var s size
	s.length, s.width = onSheet(d.layout, along.each, across.each)
	fill, choices := "url(#spare)", [][]string{{"leftover", d.sides(s)}, {"leftover " + d.sides(s)}}
	if d.sortsOffcuts() {
		choices = nil
		if d.keeps(s) {
			fill, choices = "url(#dotted)", [][]string{{"keep", d.sides(s)}, {"keep " + d.sides(s)}, {"keep"}}
		}
	}
	columns, rows := d.spaced(along), d.spaced(across)
	d.grid(columns, rows, fill)
	if !columns.merged && !rows.merged && columns.count*rows.count <= d.mostLabelled() {
		d.inscribeEach(columns, rows, choices, true)
	}
}
