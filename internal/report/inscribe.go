package report

import (
	"fmt"
	"strconv"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/plain"
)

// smallestType is 6¾ points, about the least that reads at arm's length.
const smallestType = 9

// inscription is a line of text on a sheet's drawing, centred on X.
type inscription struct {
	X, Y          px // of the baseline; if Upright, in axes that are turned with the text
	Size          px
	Upright, Bold bool
	Text          string
}

// fitting is a way to label a rectangle.
type fitting struct {
	choice        int
	lines         []string
	size          px
	upright       bool
	width, height px // as the text reads
}

// fit takes the first choice of lines that has room: level before upright,
// and in large type before small.
func fit(r rectangle, choices [][]string) (fitting, bool) {
	for n, lines := range choices {
		ems := 0.0
		for _, line := range lines {
			ems = max(ems, textWidth(line))
		}
		for _, upright := range [...]bool{false, true} {
			for _, size := range [...]px{labelSize, smallestType} {
				f := fitting{n, lines, size, upright, px(ems)*size + 2, px(len(lines))*(size+1.5) - 1.5}
				air := 2 * (size - smallestType) // large type is not worth a tight fit
				if w, h := f.sides(); w+air <= r.w && h+air <= r.h {
					return f, true
				}
			}
		}
	}
	return fitting{choice: len(choices)}, false
}

func (f fitting) sides() (w, h px) {
	if f.upright {
		return f.height, f.width
	}
	return f.width, f.height
}

// write centres a label in a rectangle, on a white plate if it lies over lines.
func (s *sheetDrawing) write(f fitting, r rectangle, backed bool) {
	x, y := r.x+r.w/2, r.y+r.h/2
	if w, h := f.sides(); backed {
		w, h = min(w+3, r.w-1), min(h+3, r.h-1)
		s.Plates.rectangle(rectangle{x - w/2, y - h/2, w, h})
	}
	if f.upright {
		x, y = -y, x
	}
	for n, line := range f.lines {
		baseline := y - f.height/2 + px(n)*(f.size+1.5) + 0.85*f.size
		in := inscription{X: x, Y: baseline, Size: f.size, Upright: f.upright, Text: line}
		s.Inscriptions = append(s.Inscriptions, in)
	}
}

// mostLabelled is the most like rectangles that get a label each. A plan of
// very many layouts labels each block once, which keeps its file small.
func (d sheetDrafter) mostLabelled() int64 {
	if d.brief {
		return 1
	}
	return 60
}

// inscribe labels each of a block of like panels. Failing that it labels each row
// with its count, or the whole block if no leftovers part the rows. It returns
// what it labelled, and with which choice.
func (d sheetDrafter) inscribe(columns, rows spacing, inRow, inColumn int64, choices [][]string) ([]rectangle, int) {
	count := inRow * inColumn
	if !columns.merged && !rows.merged && count <= d.mostLabelled() {
		if cells, choice := d.inscribeEach(columns, rows, choices, false); cells != nil {
			return cells, choice
		}
	}
	if rows.pitch-rows.each > d.out.CrossWidth+narrowest {
		count = inRow
	} else {
		rows = rows.merge()
	}
	counted := make([][]string, len(choices))
	for n, lines := range choices {
		counted[n] = append([]string{fmt.Sprint(count, " × ", lines[0])}, lines[1:]...)
	}
	cells, choice := d.inscribeEach(columns.merge(), rows, append(counted, choices[len(choices)-1]), true)
	if cells == nil {
		cells = []rectangle{d.rectangle(columns.start, rows.start, columns.span(), rows.span())}
	}
	return cells, choice
}

// halves breaks a name at the space nearest its middle.
func halves(name string) []string {
	best, off := -1, len(name)
	for at, r := range name {
		if distance := max(2*at-len(name), len(name)-2*at); r == ' ' && distance < off {
			best, off = at, distance
		}
	}
	if best < 0 {
		return []string{name}
	}
	return plain.Reisolate([]string{name[:best], name[best+1:]})
}

func (d sheetDrafter) inscribeEach(columns, rows spacing, choices [][]string, backed bool) ([]rectangle, int) {
	f, ok := fit(d.rectangle(0, 0, columns.each, rows.each), choices)
	if !ok {
		return nil, f.choice
	}
	var cells []rectangle
	for n := range rows.count {
		for m := range columns.count {
			cell := d.rectangle(columns.at(m), rows.at(n), columns.each, rows.each)
			d.out.write(f, cell, backed)
			cells = append(cells, cell)
		}
	}
	return cells, f.choice
}

// drawMargins numbers the strips, says where each is cut off, and gives the sheet's size and grain.
func (d sheetDrafter) drawMargins(l *layout, sheet size) {
	out, upright := d.out, l.firstCut == cutting.AlongWidth
	positions, numbers := margin{out: out, upright: upright}, margin{out: out, upright: upright, far: true}
	for _, s := range l.sheet.parts {
		rows := d.spaced(s.series)
		if rows.merged || rows.pitch < numbers.room(strconv.FormatInt(s.first+s.count, 10)) {
			numbers.write(rows.start+rows.span()/2, span(s.first, s.count))
			positions.write(rows.start+rows.span(), d.number(s.end(s.count-1)))
			continue
		}
		for n := range s.count {
			numbers.write(rows.at(n)+rows.each/2, strconv.FormatInt(s.first+n, 10))
			positions.write(rows.at(n)+rows.each, d.number(s.end(n)))
		}
	}
	out.Left, out.Top, out.ArrowY = positions.widest+overrun+3, overrun+2, out.Depth+10
	right := max(numbers.widest+overrun+3, lineMargin)
	if upright {
		out.Left, right = max(positions.widest/2, lineMargin), max(positions.widest, numbers.widest)/2
		out.Top, out.ArrowY = lineMargin, out.ArrowY+lineMargin-overrun
	}
	// A narrow sheet's caption is wider than the sheet.
	caption := fmt.Sprint(d.sides(sheet), ", grain")
	half := px(textWidth(caption)*markSize)/2 + labelPadding
	centre := max(out.Length/2, half-out.Left)
	out.Plates.rectangle(rectangle{centre - half, out.ArrowY - 5, 2 * half, 10})
	in := inscription{X: centre, Y: out.ArrowY + 3.5, Size: markSize, Text: caption}
	out.Inscriptions = append(out.Inscriptions, in)
	out.Width, out.Height = out.Left+max(out.Length+right, centre+half), out.Top+out.ArrowY+8
}

// margin writes figures beside the strips, leaving out those that would touch
// a neighbour: positions before the sheet, or numbers on its far side.
type margin struct {
	out          *sheetDrawing
	upright, far bool
	used         bool
	free, widest px
}

func (m *margin) room(text string) px {
	if m.upright {
		return px(textWidth(text)*markSize) + labelPadding
	}
	return markSize
}

func (m *margin) write(at px, text string) {
	room, width := m.room(text), px(textWidth(text)*markSize)
	if m.used && at-room/2 < m.free || width > positionMargin || m.far && width > numberMargin && !m.upright {
		return
	}
	m.used, m.free, m.widest = true, at+room/2, max(m.widest, width)
	in := inscription{X: at, Y: at + 3.5, Size: markSize, Bold: m.far, Text: text}
	switch {
	case m.upright && m.far:
		in.Y = m.out.Depth + 13
	case m.upright:
		in.Y = -overrun - 3
	case m.far:
		in.X = m.out.Length + overrun + 2 + width/2
	default:
		in.X = -overrun - 2 - width/2
	}
	m.out.Inscriptions = append(m.out.Inscriptions, in)
}
