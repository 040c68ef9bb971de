package reading

import (
	"cmp"
	"slices"
	"strings"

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

func (er edgeReader) read(e *Entry) *Edges {
	if len(er) == 0 || e.Width.Value == nil {
		return nil
	}
	var edges Edges
	var banded edgeSet
	for _, c := range er {
		text := strings.TrimSpace(plain.Unguard(e.Row.Shown(c.index)))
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
	for i := range edges {
		edges[i] = cmp.Or(edges[i], someTape)
		if banded&(1<<i) == 0 {
			edges[i] = ""
		}
	}
	return &edges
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
