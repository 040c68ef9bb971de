package report

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Sizes are in CSS pixels. The templates hold the vertical ones.
const (
	drawingWidth = 700 // fits between the margins of A4 and Letter
	labelSize    = 11
	markSize     = 10
	labelPadding = 5
	markGap      = 8
	// narrowest is the least width at which pieces can be told apart. A run of
	// narrower ones is drawn as one ruled block.
	narrowest = 3
)

// fills are light, so that black labels stay legible in print. No meaning
// rests on them.
var fills = [...]string{
	"#c6def1", "#fbdcb0", "#cde8c5", "#f6cdd2", "#dcd2ee", "#f7efb2", "#bfe6e0", "#e8d5c4",
	"#f0d0ea", "#d9e2b8", "#d3dae6",
}

// px is a coordinate, printed without needless digits.
type px float64

func (x px) String() string { return string(x.appendTo(make([]byte, 0, 16))) }

func (x px) appendTo(b []byte) []byte {
	tenths := int64(math.Round(float64(x) * 10))
	if tenths < 0 {
		b, tenths = append(b, '-'), -tenths
	}
	b = strconv.AppendInt(b, tenths/10, 10)
	if tenths%10 == 0 {
		return b
	}
	return append(b, '.', '0'+byte(tenths%10))
}

// drawing is one pattern to scale, with its captions.
type drawing struct {
	ID, Stock, Outcome string
	Remarks            string
	Count              int64
	Sheet              *sheetDrawing // if set, the fields below are not

	Keep      bool
	Pieces    []string // in cutting order
	Positions []string // set if Marks has no room for them all

	Width  px
	Boxes  []box
	Labels []label
	Marks  []label // cut positions, under the bar
}

type box struct {
	X, Width px
	Fill     string
}

// label is one or two lines of text around X.
type label struct {
	X, Width     px
	Text, Second string
	Backed       bool // on a white plate, since it lies over lines
	Tick         px   // of a mark: where the cut is, which at the ends is off X
}

// Left is where the label starts.
func (l label) Left() px { return l.X - l.Width/2 }

// drafter draws patterns to one scale.
type drafter struct {
	*Report
	scale float64
	brief bool // the plan has too many patterns to label every panel
}

// drafters has one for each material, so that its largest object fills the room.
func (r *Report) drafters() map[string]drafter {
	const mostInFull = 200
	byMaterial, brief := make(map[string]drafter), len(r.plan.Cuts) > mostInFull
	large := make(map[string]float64)
	for _, s := range r.pulled() {
		scale := drawingWidth / float(s.length)
		if r.sheets {
			scale = sheetScale(s.size)
			largest := scaleInto(s.size, largeWidth, largeHeight)
			large[s.material] = min(cmp.Or(large[s.material], largest), largest)
		}
		if d, ok := byMaterial[s.material]; !ok || scale < d.scale {
			byMaterial[s.material] = drafter{r, scale, brief}
		}
	}
	if !r.sheets {
		return byMaterial
	}
	// All of a material's sheets are drawn larger, if that gives some panel room for its key.
	for _, it := range r.items {
		larger := drafter{r, large[it.material], brief}
		if total(it.cut) > 0 && !byMaterial[it.material].hasRoomFor(it) && larger.hasRoomFor(it) {
			byMaterial[it.material] = larger
		}
	}
	return byMaterial
}

// OfSheet reports whether the pattern is a layout.
func (d *drawing) OfSheet() bool { return d.Sheet != nil }

func (d drafter) at(x exact) px { return px(float(x) * d.scale) }

func (d drafter) draw(p *pattern) *drawing {
	out := &drawing{
		ID: p.id, Count: p.count, Stock: d.describeStock(p.stock), Outcome: d.outcome(p),
		Remarks: strings.Join(d.remarks(p), " "),
	}
	if p.layout != nil {
		out.Sheet = d.drawSheet(p)
		return out
	}
	out.Keep, out.Width = p.leftovers != nil && d.sortsOffcuts() && d.keeps(p.leftovers[0].size), d.at(p.stock.length)
	for _, run := range p.runs {
		caption := d.describeRun(run)
		if keyed := d.drawRun(out, run); keyed {
			caption += " " + run.item.key()
		}
		out.Pieces = append(out.Pieces, caption)
	}
	d.drawLeftover(out, p)
	if !d.markCuts(out, p) {
		out.Positions = d.listCuts(p)
	}
	return out
}

// drawRun draws a run with the fullest labels that fit, and reports whether
// they give the item's key in place of its name.
func (d drafter) drawRun(out *drawing, run run) (keyed bool) {
	it := run.item
	left, width, pitch := d.at(run.start), d.at(it.length), d.at(run.pitch)
	span := d.at(run.end(run.count-1)) - left
	fill := fills[(it.number-1)%len(fills)]
	if width < narrowest && run.count > 1 {
		out.Boxes = append(out.Boxes, box{left, span, fill}, box{left, span, "url(#ruled)"})
	} else {
		for n := range run.count {
			out.Boxes = append(out.Boxes, box{left + px(n)*pitch, width, fill})
		}
	}

	length, many := d.number(it.length), fmt.Sprint(run.count, " × ")
	full, keyOnly := label{Text: it.caption(), Second: length}, label{Text: it.key()}
	if it.name == "" {
		full = label{Text: length}
	}
	needsKey := func(l label) bool { return it.name != it.key() && strings.TrimPrefix(l.Text, many) != full.Text }
	if l, ok := firstFitting(width, full, label{Text: it.key(), Second: length}); ok {
		for n := range run.count {
			l.X = left + px(n)*pitch + width/2
			out.Labels = append(out.Labels, l)
		}
		return needsKey(l)
	}
	choices := []label{keyOnly}
	if run.count > 1 {
		choices = []label{
			{Text: many + full.Text, Second: full.Second}, {Text: many + it.key(), Second: length},
			{Text: many + it.key()}, keyOnly,
		}
	}
	l, ok := firstFitting(span, choices...)
	if ok {
		l.X, l.Backed = left+span/2, run.count > 1
		out.Labels = append(out.Labels, l)
	}
	return ok && needsKey(l)
}

func (d drafter) drawLeftover(out *drawing, p *pattern) {
	if p.leftovers == nil {
		return
	}
	width := d.at(p.leftover())
	left := out.Width - d.at(p.stock.trim) - width
	length := d.number(p.leftover())
	fill, choices := "url(#hatched)", []label{{Text: length, Backed: true}}
	if out.Keep {
		fill, choices = "#fff", []label{{Text: "keep", Second: length}, {Text: "keep"}}
	}
	out.Boxes = append(out.Boxes, box{left, width, fill})
	if l, ok := firstFitting(width, choices...); ok {
		l.X = left + width/2
		out.Labels = append(out.Labels, l)
	}
}

func firstFitting(room px, choices ...label) (label, bool) {
	for _, l := range choices {
		l.Width = px(max(textWidth(l.Text), textWidth(l.Second))*labelSize) + labelPadding
		if l.Width <= room {
			return l, true
		}
	}
	return label{}, false
}

// markCuts writes under the bar where each piece ends, leaving out those that
// would touch a neighbour. It reports whether all had room.
func (d drafter) markCuts(out *drawing, p *pattern) (all bool) {
	all = true
	var free px
	mark := func(position exact) {
		l := label{Text: d.number(position), Tick: d.at(position)}
		l.Width = px(textWidth(l.Text) * markSize)
		l.X = min(max(l.Tick, l.Width/2), drawingWidth-l.Width/2)
		if l.Left() < free {
			all = false
			return
		}
		out.Marks, free = append(out.Marks, l), l.X+l.Width/2+markGap
	}
	if p.stock.trim.Sign() > 0 {
		mark(p.stock.trim)
	}
	for _, run := range p.runs {
		first := int64(0)
		if d.at(run.pitch) < narrowest && run.count > 1 {
			first, all = run.count-1, false
		}
		for n := first; n < run.count; n++ {
			mark(run.end(n))
		}
	}
	return all
}

// listCuts says where the trim and each piece of a bar end.
func (d drafter) listCuts(p *pattern) []string {
	var list []string
	if p.stock.trim.Sign() > 0 {
		list = append(list, d.unbroken(p.stock.trim))
	}
	for _, run := range p.runs {
		list = append(list, d.ends(run.series)...)
	}
	return list
}

// ends says where each part of a series ends, or gives a long one as a progression.
func (w *wording) ends(s series) (list []string) {
	const longestListed = 12
	if s.count > longestListed {
		return []string{fmt.Sprintf("%s and then every %s up to %s", w.unbroken(s.end(0)),
			w.unbroken(s.pitch), w.unbroken(s.end(s.count-1)))}
	}
	for n := range s.count {
		list = append(list, w.unbroken(s.end(n)))
	}
	return list
}

// unbroken keeps a line from breaking inside 143 5/8.
func (w *wording) unbroken(x exact) string { return strings.ReplaceAll(w.number(x), " ", "\u00a0") }

// textWidth is an upper estimate of the width of s, in ems of Arial or Helvetica.
func textWidth(s string) (ems float64) {
	for _, r := range s {
		ems += runeWidth(r)
	}
	return ems
}

func runeWidth(r rune) float64 {
	switch r {
	case ' ', '.', ',', ':', ';', '\'', '!', '|', '/', '\\', 'i', 'j', 'l', 'f', 't', 'I':
		return 0.3
	case '(', ')', '[', ']', '-', '"', 'r':
		return 0.37
	case 'M', 'W', 'm', 'w', '@', '%', '&', 'Æ', 'æ', 'Œ', 'œ':
		return 1.02
	}
	const latinEnd = 0x250
	switch {
	case r < latinEnd && (unicode.IsUpper(r) || r > unicode.MaxASCII && r != '×'):
		return 0.84
	case r < latinEnd:
		return 0.59
	case unicode.In(r, unicode.Mn, unicode.Cf):
		return 0
	}
	return 1.3 // other scripts come from fonts that we know nothing of
}
