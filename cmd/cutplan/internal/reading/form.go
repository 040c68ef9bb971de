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
	var top *grid // the table that has it
	stocked := map[float64]bool{}
	for _, in := range keep(inputs, func(in Input) bool { return in.Settings.Stock }) {
		t, _ := probe(in)
		if t == nil || len(t.sides) == 0 {
			return false, nil
		}
		if t.isPacked() && !t.sides[0].is(noTopic) { // and no column has lengths of bars
			return true, nil
		}
		for _, size := range roughSizes(t) {
			stocked[size[1]] = true
			if size[0]*size[1] > largest[0]*largest[1] {
				largest, top = size, t
			}
		}
	}
	if top == nil {
		return false, nil
	}
	short, long := min(largest[0], largest[1]), max(largest[0], largest[1])
	wide, measured := short > largestDimension, top.sides[0].measured
	// Bare numbers may be inches or centimetres, as in 96 by 48.
	sheetlike := long <= 3.2*short && (wide || !measured && short >= 36)
	doubt := Refuse(top.Top(), "this could be sheets to cut both ways, or bars to cut to length").Or(
		Offer("cut panels from sheets", "stock-form", "sheets"),
		Offer("cut to length only", "stock-form", "bars"))

	asked, met := map[float64]bool{}, 0 // the pieces' widths, and how many of them the stock has
	for _, in := range keep(inputs, func(in Input) bool { return !in.Settings.Stock }) {
		switch t, mayHaveSides := probe(in); {
		case t != nil && len(t.sides) > 0:
			for _, size := range roughSizes(t) {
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
	case met == len(asked) && (!sheetlike || !wide && asked[largest[1]]),
		!wide && !sheetlike && (met > 0 || long > 5*short || measured && long > 3*short):
		return false, nil
	case sheetlike && 2*met < len(asked) && (wide || met == 0):
		return true, nil
	}
	return false, doubt
}

// probe reads a table as one of panels, as far as its sides. It returns nil for
// one of rolls, and reports whether some columns could be sides if the user said so.
func probe(in Input) (g *grid, mayHaveSides bool) {
	settings := *in.Settings
	settings.Panels = true
	g, err := survey(Input{in.Sheet, &settings})
	if err != nil {
		return nil, false
	}
	doubt, _ := errors.AsType[*Error](resolve(g, ownRounds()[:2]))
	slit := g.with(Length).any(func(c *column) bool { return c.Source == FromSettings && c.axis == widthAxis })
	rolls := g.speaks(words.Roll) || g.sides.any(func(c *column) bool { return c.largest() > longestBar })
	if slit || rolls || g.Stock && g.isPacked() && g.header == nil { // lines like 12 x 6000 count bars
		return nil, false
	}
	return g, doubt != nil && len(doubt.Choices) > 0 && g.header != nil
}

// roughSizes returns the length and the width of the first rows, in millimetres if they have a unit.
func roughSizes(t *grid) (sizes [][2]float64) {
	for _, r := range t.parts[:min(len(t.parts), comparedRows)] {
		if size, _ := roughSize(t, r); len(size) > 1 {
			sizes = append(sizes, [2]float64{size[0], size[1]})
		}
	}
	return sizes
}

func roughSize(t *grid, r *cells.Row) (size []float64, thickness float64) {
	for _, c := range t.sides {
		parts := measure.SplitSides(c.in(r))
		if parts == nil {
			parts = []string{c.in(r)}
		}
		for _, part := range parts {
			if l, ok := roughLength(part, c.unit != measure.Metre); ok && l.Value.Sign() > 0 {
				if l.Unit == measure.None {
					l.Unit = c.unit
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
