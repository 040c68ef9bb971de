package report

import "example.com/cutplan/bnp/cutting"

// A sheet is drawn so that two fit on A4 or Letter, each with its cuts listed
// beside it. A material with small panels takes the page's width, with the list below.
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

// denseFill is for a block of parts too small to tell apart.
const denseFill = "url(#dense)"

// sheetDrawing is a layout to scale, with the sheet's length from left to right.
type sheetDrawing struct {
	Width, Height px // with the margins
	Left, Top     px // of the sheet, from whose corner all below is measured
	Length, Depth px // of the sheet
	ArrowY        px
	CrossWidth    px // of the line between like panels

	Areas                                    []area
	CrossCuts, InnerCuts, FirstCuts, Corners path
	Banding                                  path
	Plates                                   path // under the inscriptions that lie over lines
	Inscriptions                             []inscription
	Badges                                   []badge
	Sawing                                   string // the count and the length of the cuts
	Steps                                    []step
}

// Share is the percentage of the page's width that the drawing takes.
func (s *sheetDrawing) Share() px { return 100 * s.Width / drawingWidth }

// Long reports whether the list of cuts may run on past the drawing's page.
func (s *sheetDrawing) Long() bool {
	const mostOnAPage = 60
	return len(s.Steps) > mostOnAPage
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

// sheetScale is the scale for a sheet whose panels are not small.
func sheetScale(s size) float64 {
	return max(scaleInto(s, sheetWidth, sheetHeight), scaleInto(s, largeWidth, longHeight))
}

func scaleInto(s size, width, height float64) float64 {
	return min(width/float(s.length), height/float(s.width))
}

// sheetDrafter draws one layout. It measures along and across the strips that it is drawing.
type sheetDrafter struct {
	drafter
	out   *sheetDrawing
	keyed map[*part]bool // the panels that somewhere do not bear their name
	cuts  *[]numberedCut // nil if they are too many to number

	direction     cutting.Direction
	along, across px    // the place on the sheet from which the strips and their parts are measured
	copy          int64 // which of the sheet's copies of their parent they lie in, from 0
}

func (d drafter) drawSheet(p *pattern) *sheetDrawing {
	out := &sheetDrawing{
		Length: d.at(p.stock.length), Depth: d.at(p.stock.width), CrossWidth: d.at(exactly(d.job.Kerf)) + 0.7,
		Sawing: capital(d.describeCuts(p.layout)), Steps: d.steps(p),
	}
	sd := sheetDrafter{drafter: d, out: out, keyed: make(map[*part]bool), direction: p.layout.sheet.direction}
	if !d.brief && p.layout.cuts <= mostBadges {
		sd.cuts = new([]numberedCut)
	}
	sd.drawStrips(p.layout.sheet)
	sd.drawMargins(p.layout, p.stock.size)
	if sd.cuts != nil {
		out.numberCuts(*sd.cuts)
	}
	for n, s := range out.Steps {
		if sd.keyed[s.part] {
			out.Steps[n].What += " " + s.part.item.key()
		}
	}
	return out
}

// hasRoomFor reports whether a panel has room for its key.
func (d drafter) hasRoomFor(it *item) bool {
	_, ok := fit(rectangle{w: d.at(it.length), h: d.at(it.width)}, [][]string{{it.key()}})
	return ok
}

func one(start, each exact) series { return series{1, each, start, each} }

// rectangle places a part that is measured along and across the strips.
func (d sheetDrafter) rectangle(along, across, long, wide px) (r rectangle) {
	r.x, r.y = onSheet(d.direction, d.along+along, d.across+across)
	r.w, r.h = onSheet(d.direction, long, wide)
	return r
}

// line adds a line that runs along the strips or across them.
func (d sheetDrafter) line(to *path, along, across, long, wide px) {
	r := d.rectangle(along, across, long, wide)
	to.add("M l ", r.x, r.y, r.w, r.h)
}

// drawStrips draws like strips with all that they hold.
func (d sheetDrafter) drawStrips(s *part) {
	rows := d.spaced(s.series)
	for _, p := range s.parts {
		d.noteCuts(p, rows)
		switch {
		case p.item != nil:
			d.drawPanels(p)
		case rows.merged:
			d.grid(d.spaced(p.series), rows, denseFill)
			d.keyAll(p)
		default:
			for n := range rows.count {
				d.within(s, rows, n).drawStrips(p)
			}
			d.drawStripCuts(p, rows)
		}
	}
	d.drawLeftovers(one(s.parts[len(s.parts)-1].next(), s.tail), s.series)
}

// within turns to the strips that lie in row n of the strips s.
func (d sheetDrafter) within(s *part, rows spacing, n int64) sheetDrafter {
	d.direction = crosswise(d.direction)
	d.along, d.across = d.across, d.along
	if s.depth > 0 { // the parts of the sheet's own strips are measured from its edge
		d.along += rows.at(n)
	}
	d.copy = d.copy*rows.count + n
	return d
}

// drawStripCuts draws the cuts that free some strips from each of their parents.
func (d sheetDrafter) drawStripCuts(strips *part, parents spacing) {
	lines := &d.out.InnerCuts
	if strips.depth == 1 {
		_, whole := onSheet(d.direction, d.out.Length, d.out.Depth)
		lines, parents = &d.out.FirstCuts, spacing{count: 1, start: -overrun, each: whole + 2*overrun}
	}
	columns, blade := d.spaced(strips.freed()), d.at(exactly(d.job.Kerf))/2
	for m := range columns.count {
		if columns.pitch < 3*narrowest && m < columns.count-1 {
			continue // closer ones would blacken the sheet
		}
		for n := range parents.count {
			d.line(lines, columns.at(m)+columns.each+blade, parents.at(n), 0, parents.each)
		}
	}
}

// keyAll notes that the drawing names none of the panels in a part.
func (d sheetDrafter) keyAll(p *part) {
	if p.item != nil && p.item.name != p.item.key() {
		d.keyed[p] = true
	}
	for _, inner := range p.parts {
		d.keyAll(inner)
	}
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

// drawPanels draws a run in each of its strips, with what it leaves at its side.
func (d sheetDrafter) drawPanels(run *part) {
	it, s := run.item, run.parent
	columns, rows := d.spaced(run.series), d.spaced(series{s.count, run.across, s.start, s.pitch})
	fill := fills[(it.number-1)%len(fills)]
	if columns.merged || rows.merged {
		fill = denseFill
	}
	d.grid(columns, rows, fill)
	d.drawBanding(run, columns, rows)
	if !rows.merged { // else the block of panels covers them
		d.drawLeftovers(run.series, series{s.count, run.side, minus(s.end(0), run.side), s.pitch})
	}

	name, key, sides := it.caption(), it.key(), d.sides(it.size)
	byName := [][]string{{name, sides}, {name + ", " + sides}, append(halves(name), sides), {name}}
	byKey := [][]string{{key, sides}, {key + ", " + sides}, {key}}
	cells, choice := d.inscribe(columns, rows, run.count, s.count, append(byName, byKey...))
	for _, r := range cells {
		if side := min(cornerSize, r.w/2, r.h/2); run.turned {
			d.out.Corners.add("M hl ", r.x, r.y, side, -side, side)
		}
	}
	if choice >= len(byName) {
		d.keyAll(run)
	}
}

// drawLeftovers draws like leftovers, with their size where there is room.
func (d sheetDrafter) drawLeftovers(along, across series) {
	if along.each.Sign() <= 0 || across.each.Sign() <= 0 {
		return
	}
	var s size
	s.length, s.width = onSheet(d.direction, along.each, across.each)
	sides := d.onTape().sides(s)
	fill, choices := "url(#spare)", [][]string{{"leftover", sides}, {"leftover " + sides}}
	if d.sortsOffcuts() {
		choices = nil
		if d.keeps(s) {
			fill, choices = "url(#dotted)", [][]string{{"keep", sides}, {"keep " + sides}, {"keep"}}
		}
	}
	columns, rows := d.spaced(along), d.spaced(across)
	d.grid(columns, rows, fill)
	if !columns.merged && !rows.merged && columns.count*rows.count <= d.mostLabelled() {
		d.inscribeEach(columns, rows, choices, true)
	}
}
