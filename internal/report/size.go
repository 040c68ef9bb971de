package report

import (
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/measure"
)

// size is a length, and in a job of sheets a width too. A width of 0 is none.
type size struct {
	length, width exact
}

func newSize(length, width cutting.Decimal) size {
	return size{exactly(length), exactly(width)}
}

// extent is the length, or with a width the area.
func (s size) extent() exact {
	if s.width.Sign() == 0 {
		return s.length
	}
	return product(s.length, s.width)
}

// inside is what remains within a margin at every edge.
func (s size) inside(margin exact) size {
	both := times(margin, 2)
	s.length = minus(s.length, both)
	if s.width.Sign() != 0 {
		s.width = minus(s.width, both)
	}
	return s
}

// sides writes a panel's size without its unit: 720 × 560.
func (w *wording) sides(s size) string { return w.number(s.length) + " × " + w.number(s.width) }

// measures writes a size with its unit: 720 mm, 720 × 560 mm or 28" × 22".
func (w *wording) measures(s size) string {
	switch {
	case s.width.Sign() == 0:
		return w.length(s.length)
	case w.opts.Format.Unit == measure.Inch && w.opts.Format.Fractions:
		return w.length(s.length) + " × " + w.length(s.width)
	}
	return w.number(s.length) + " × " + w.length(s.width)
}

func (w *wording) sizeCell(s size) cell {
	if s.width.Sign() == 0 {
		return lengthCell(s.length)
	}
	return cell{kind: sizeKind, text: w.measures(s)}
}

// extentCell is an amount of material: a length, or for sheets an area.
func (w *wording) extentCell(x exact) cell {
	if w.sheets {
		return cell{kind: areaKind, value: x}
	}
	return lengthCell(x)
}

// extentUnit is the unit of an extent, if the job has one.
func (w *wording) extentUnit() string {
	if w.sheets && w.unit() != "" {
		return w.unit() + "²"
	}
	return w.unit()
}

// tradeUnit is the unit whose square board is sold by.
func (w *wording) tradeUnit() measure.Unit {
	switch unit := w.opts.Format.Unit; unit {
	case measure.Millimetre, measure.Centimetre:
		return measure.Metre
	case measure.Inch:
		return measure.Foot
	default:
		return unit
	}
}

// rounds reports whether show rounds a cell.
func (w *wording) rounds(c cell) bool {
	return c.kind == areaKind && w.tradeUnit() != w.opts.Format.Unit
}

// area writes an area in m² or ft², to two places. A small one keeps two
// digits, so that a small gap never shows as none.
func (w *wording) area(x exact) string {
	if !w.rounds(cell{kind: areaKind}) {
		return w.exactArea(x)
	}
	ratio := fraction(w.opts.Format.Unit.In(w.tradeUnit()))
	y := product(x, product(ratio, ratio))
	places := 2
	for tenths := times(y, int64(10*y.Sign())); tenths.Sign() > 0 && tenths.Cmp(count(1)) < 0; places++ {
		tenths = times(tenths, 10)
	}
	return money(rounded(y.rat(), places)) + " " + w.tradeUnit().String() + "²"
}

// distance writes a long way, such as that of the saw, in m or ft to one place.
func (w *wording) distance(x exact) string {
	unit, trade := w.opts.Format.Unit, w.tradeUnit()
	if unit == trade {
		return w.length(x)
	}
	y := product(x, fraction(unit.In(trade)))
	return y.rat().FloatString(1) + " " + trade.String()
}

// onTape words the offcuts of sheets. Those in inches are looked for on the rack with
// a tape measure, so they are in fractions however the order was written.
func (w *wording) onTape() *wording {
	tape := *w
	tape.opts.Format.Fractions = w.opts.Format.Fractions || w.sheets && w.opts.Format.Unit == measure.Inch
	return &tape
}

func (w *wording) exactArea(x exact) string {
	return strings.TrimSpace(x.String() + " " + w.extentUnit())
}

// showInFull is show with nothing rounded.
func (w *wording) showInFull(c cell) string {
	if c.kind == areaKind {
		return w.exactArea(c.value)
	}
	return w.show(c)
}

// showExactly puts the exact figure after a rounded one.
func (w *wording) showExactly(c cell) string {
	if !w.rounds(c) || c.value.Sign() == 0 {
		return w.show(c)
	}
	return w.show(c) + " (" + w.showInFull(c) + ")"
}

// withExactAreas adds a column to a table of names and figures, if any figure is rounded.
func (w *wording) withExactAreas(t table) table {
	out, isRounded := table{name: t.name}, false
	for _, row := range t.rows {
		var inFull cell
		if w.rounds(row[1]) {
			inFull, isRounded = cell{kind: numberKind, value: row[1].value, unit: w.extentUnit()}, true
		}
		out.add(row[0], row[1], inFull)
	}
	if !isRounded {
		return t
	}
	return out
}
