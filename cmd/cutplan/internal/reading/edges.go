package reading

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
)

// Edges names the tape on a panel's two edges along its length, and then the two along
// its width. A name holds all that the row says of the tape, with its thickness.
type Edges [4]string

// EdgeHeaders head the four in a carried table.
var EdgeHeaders = [...]string{"Banding L1", "Banding L2", "Banding W1", "Banding W2"}

// someTape is the name of a tape that is only ticked.
const someTape = "Tape"

func isBare(text string) bool {
	return isNothing(text) || len(strings.Fields(text)) == 1 && answer(text) == words.No || IsNone(text)
}

func isTick(text string) bool {
	return strings.EqualFold(text, "x") || text != "1" && len(strings.Fields(text)) == 1 && answer(text) == words.Yes
}

// edgeReader is the columns of banding, with those of thicknesses last.
type edgeReader []edgeColumn

func newEdgeReader(g *grid) edgeReader {
	const thickestTape = 3 // in millimetres
	cols := g.with(Banding)
	if len(cols) == 0 || !g.Panels {
		return nil
	}
	er := edgeReader(placeEdges(g, cols))
	// A 1 is a tick, a thickness or a code, as the other numbers for single edges are.
	ticks, coded := true, false
	for _, c := range er {
		if c.edges != 0 && !c.counts() && !c.givesThickness() {
			ticks = ticks && every(c.numbers, func(x float64) bool { return x == 0 || x == 1 })
			coded = coded || c.largest() > thickestTape
		}
	}
	var named, measured edgeReader
	for _, c := range er {
		switch {
		case c.givesThickness():
			measured = append(measured, c)
		case c.edges == 0 && c.isNumeric(): // metres of tape, or its width
		default:
			c.ticks, c.coded = ticks, coded
			named = append(named, c)
		}
	}
	return slices.Concat(named, measured)
}

func (c edgeColumn) counts() bool { return c.edges == lengthEdges || c.edges == widthEdges }

func (c edgeColumn) givesThickness() bool {
	return words.Senses(c.words).Any(words.Thickness) || c.edges != 0 && !c.counts() && c.unit != measure.None
}

// edgeText returns a cell of banding, with one spelling for 2, 2.0 and 2,00.
func edgeText(r *cells.Row, col int) string {
	text := strings.TrimSpace(plain.Unguard(r.Text(col)))
	whole, places, found := strings.Cut(strings.Replace(text, ",", ".", 1), ".")
	if !found || !words.IsDigits("0"+whole) || !words.IsDigits(places) {
		return text
	}
	return strings.TrimSuffix(cmp.Or(whole, "0")+"."+strings.TrimRight(places, "0"), ".")
}

func (rr *rowReader) readEdges(e *Entry) error {
	var edges Edges
	var banded edgeSet
	for _, c := range rr.edges {
		if isBroken(e.Row, c.index) {
			return rr.broken(e.Row, c.index)
		}
		text := edgeText(e.Row, c.index)
		if isBare(text) {
			continue
		}
		on, name := c.read(text)
		if c.bySize && isWide(e) {
			on = on&lengthEdges<<2 | on>>2
		}
		banded |= on
		for i := range edges {
			if c.edges == 0 || on&(1<<i) != 0 {
				edges[i] = strings.TrimSpace(edges[i] + " " + name)
			}
		}
	}
	if banded == 0 {
		return nil
	}
	e.Edges = new(Edges)
	for i, name := range edges {
		if banded&(1<<i) != 0 {
			e.Edges[i] = cmp.Or(name, someTape)
		}
	}
	return nil
}

func isWide(e *Entry) bool { return e.Width.In(e.Length.Unit).Cmp(e.Length.Value) > 0 }

// read returns the edges that a filled cell bands, and what it says of their tape.
func (c edgeColumn) read(text string) (edgeSet, string) {
	const thinnestTape = 0.2 // in millimetres; a smaller number is in inches
	switch {
	case c.counts() && rough(text) < 2:
		return c.edges & (length1 | width1), ""
	case c.counts(), isTick(text), c.ticks && text == "1":
		return c.edges, ""
	case strings.Trim(text, "0123456789.,/") != "":
		return c.edges, text
	case c.coded:
		return c.edges, someTape + " " + text
	case c.unit != measure.None:
		return c.edges, text + " " + c.unit.String()
	case rough(text) < thinnestTape || strings.Contains(text, "/"):
		return c.edges, text + " in"
	}
	return c.edges, text + " mm"
}
