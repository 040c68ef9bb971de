package reading

import (
	"errors"
	"math"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// A stock table with a length and a width may list sheets, but so are timber racks
// and coils listed. Bars give their width to their pieces, and are long for it;
// sheets are wide, and their panels have widths of their own.

// HoldsSheets reports whether the stock tables among the inputs list sheets. If
// they could list bars as well, the error is a doubt.
func HoldsSheets(inputs []Input) (bool, error) {
	var largest [2]float64
	var top *reader // the table that has it
	stocked := map[float64]bool{}
	for _, in := range keep(inputs, func(in Input) bool { return in.Settings.Stock }) {
		t, _ := probe(in)
		if t == nil || len(t.sides.cols) == 0 {
			return false, nil
		}
		if t.sides.packed() && t.headings[t.length].topic != noTopic { // and no column has lengths of bars
			return true, nil
		}
		for _, size := range t.roughSizes() {
			if stocked[size[1]] = true; size[0]*size[1] > largest[0]*largest[1] {
				largest, top = size, t
			}
		}
	}
	if top == nil {
		return false, nil
	}
	short, long := min(largest[0], largest[1]), max(largest[0], largest[1])
	wide, measured := short > largestDimension, top.profiles[top.length].measured
	// Bare numbers may be inches or centimetres, as in 96 by 48.
	sheetlike := long <= 3.2*short && (wide || !measured && short >= 36)
	doubt := Refuse(top.Top(), "this could be sheets to cut both ways, or bars to cut to length").Or(
		Choice{Answer: "cut panels from sheets", Args: []string{"--stock-form", "sheets"}},
		Choice{Answer: "cut to length only", Args: []string{"--stock-form", "bars"}})

	asked, met := map[float64]bool{}, 0 // the pieces' widths, and how many of them the stock has
	for _, in := range keep(inputs, func(in Input) bool { return !in.Settings.Stock }) {
		switch t, mayHaveSides := probe(in); {
		case t != nil && len(t.sides.cols) > 0:
			for _, size := range t.roughSizes() {
				if !asked[size[1]] && stocked[size[1]] {
					met++
				}
				asked[size[1]] = true
			}
		case mayHaveSides && sheetlike:
			return false, doubt
		default:
			return false, nil
		}
	}
	switch {
	case met == len(asked) && (!sheetlike || !wide && asked[largest[1]]), !wide && !sheetlike && (met > 0 || long > 5*short || measured && long > 3*short):
		return false, nil
	case sheetlike && 2*met < len(asked) && (wide || met == 0):
		return true, nil
	}
	return false, doubt
}

// probe reads a table as one of panels, as far as its sides. It returns nil for
// one of rolls, and reports whether some columns could be sides if the user said so.
func probe(in Input) (t *reader, mayHaveSides bool) {
	settings := *in.Settings
	settings.Panels = true
	t = newReader(Input{in.Sheet, &settings})
	if t.layOut() != nil || t.takeNamed() != nil || t.weighHeadings() != nil || t.weighPanelHeadings() != nil ||
		t.length != NoColumn && t.axisOf(t.length) == widthAxis { // to be slit
		return nil, false
	}
	doubt, _ := errors.AsType[*Error](t.takeSides())
	if t.isOfRolls() || t.Stock && t.sides.packed() && t.header == nil { // lines like 12 x 6000 count bars
		return nil, false
	}
	return t, doubt != nil && len(doubt.Choices) > 0 && t.header != nil
}

// isOfRolls tells a table that speaks of rolls, or whose lengths are running ones.
func (t *reader) isOfRolls() bool {
	return slices.ContainsFunc(t.sides.cols, func(col int) bool { return t.profiles[col].largest() > longestBar }) ||
		slices.ContainsFunc(t.headings, func(h heading) bool { return h.senses.Any(words.Roll) })
}

// roughSizes returns the length and the width of the first rows, in millimetres if they have a unit.
func (t *reader) roughSizes() (sizes [][2]float64) {
	for _, r := range t.parts[:min(len(t.parts), comparedRows)] {
		if size, _ := t.roughSize(r); len(size) > 1 {
			sizes = append(sizes, [2]float64{size[0], size[1]})
		}
	}
	return sizes
}

func (t *reader) roughSize(r *cells.Row) (size []float64, thickness float64) {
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
		thickness = slices.Min(size)
		at := slices.Index(size, thickness)
		size = slices.Delete(size, at, at+1)
	}
	return size, thickness
}
