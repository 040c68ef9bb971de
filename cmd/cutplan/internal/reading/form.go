package reading

import (
	"math"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/measure"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// A stock table with a length and a width may list sheets, but so are timber racks
// and coils listed. Bars give their width to their pieces, and are long for it;
// sheets are wide, and their panels have widths of their own.

// HoldsSheets reports whether the stock tables among the inputs list sheets. If
// they could list bars as well, the error is a doubt.
func HoldsSheets(inputs []Input) (bool, error) {
	var stock, lists []*reader
	for _, side := range []bool{true, false} { // the stock first, which mostly settles it
		for _, in := range keep(inputs, func(in Input) bool { return in.Settings.Stock == side }) {
			t := probe(in)
			switch {
			case t == nil || t.isOfRolls():
				return false, nil
			case side && t.sides.packed():
				return true, nil
			case side:
				stock = append(stock, t)
			default:
				lists = append(lists, t)
			}
		}
	}
	if len(stock) == 0 || len(lists) == 0 {
		return false, nil
	}
	var length, width float64 // of the largest object
	var top *reader
	stocked := map[float64]bool{}
	for _, t := range stock {
		for _, size := range t.roughSizes() {
			if stocked[size[1]] = true; size[0]*size[1] > length*width {
				length, width, top = size[0], size[1], t
			}
		}
	}
	asked, met := map[float64]bool{}, 0
	for _, t := range lists {
		for _, size := range t.roughSizes() {
			if !asked[size[1]] && stocked[size[1]] {
				met++
			}
			asked[size[1]] = true
		}
	}
	if top == nil {
		return false, nil
	}
	short, long := min(length, width), max(length, width)
	wide := short > largestDimension
	// Bare numbers may be inches or centimetres, as in 96 by 48.
	sheetlike := wide && long <= 5*short || !top.profiles[top.length].measured && short >= 36 && long <= 3*short
	switch {
	case met == len(asked), !wide && !sheetlike && (met > 0 || long > 5*short || top.profiles[top.length].measured && long > 3*short):
		return false, nil
	case sheetlike && 2*met < len(asked):
		return true, nil
	}
	return false, Refuse(top.Top(), "this could be sheets to cut both ways, or bars whose width is that of their pieces").Or(
		Choice{Answer: "cut panels from sheets", Args: []string{"--stock-form", "sheets"}},
		Choice{Answer: "cut to length only", Args: []string{"--stock-form", "bars"}})
}

// probe reads a table as one of panels as far as its sides, and returns nil if it has none.
func probe(in Input) *reader {
	settings := *in.Settings
	settings.Panels = true
	t := newReader(Input{in.Sheet, &settings})
	if t.layOut() != nil || t.takeNamed() != nil || t.weighHeadings() != nil || t.weighPanelHeadings() != nil {
		return nil
	}
	if t.length != NoColumn && t.axisOf(t.length) == widthAxis { // to be slit
		return nil
	}
	_ = t.takeSides() // a doubt between sides is for the reading itself to raise
	if len(t.sides.cols) == 0 || t.Stock && t.sides.packed() && t.header == nil && len(t.headings) == 1 {
		return nil // lines like 12 x 6000 count bars
	}
	return t
}

// isOfRolls tells a table that speaks of rolls, or whose lengths are running ones.
func (t *reader) isOfRolls() bool {
	return slices.ContainsFunc(t.sides.cols, func(col int) bool { return t.profiles[col].largest() > longestBar }) ||
		slices.ContainsFunc(t.headings, func(h heading) bool { return h.senses.Any(words.Roll) })
}

// roughSizes returns the length and the width of the first rows, in millimetres if they have a unit.
func (t *reader) roughSizes() (sizes [][2]float64) {
	for _, r := range t.parts[:min(len(t.parts), comparedRows)] {
		if size := t.roughSize(r); len(size) > 1 {
			sizes = append(sizes, [2]float64{size[0], size[1]})
		}
	}
	return sizes
}

func (t *reader) roughSize(r *cells.Row) (size []float64) {
	for _, col := range t.sides.cols {
		parts := measure.SplitSides(r.Text(col))
		if parts == nil {
			parts = []string{r.Text(col)}
		}
		for _, part := range parts {
			if l, ok := roughLength(part, t.headings[col].unit != measure.Metre); ok && l.Value.Sign() > 0 {
				if l.Unit == measure.None {
					l.Unit = t.headings[col].unit
				}
				size = append(size, math.Round(Roughly(l.Value)*l.Unit.Millimetres()*100)/100)
			}
		}
	}
	if len(size) == 3 {
		at := slices.Index(size, slices.Min(size))
		size = slices.Delete(size, at, at+1)
	}
	return size
}
