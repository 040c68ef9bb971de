package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// edgeSet is some of a panel's edges, a bit for each in the order of [Edges].
type edgeSet uint8

const (
	length1 edgeSet = 1 << iota
	length2
	width1
	width2

	lengthEdges = length1 | length2
	widthEdges  = width1 | width2
)

// edgeColumn is a column of banding. One with no edges describes the tape on all that are banded.
type edgeColumn struct {
	*column
	edges  edgeSet // with both of a pair, its cells count how many of them are banded
	bySize bool    // the header says long or short, whichever side is the length
	coded  bool    // its numbers name tapes, and are no thicknesses
	ticks  bool    // its 1 only says yes
}

// edgeBanding takes the columns of banding, if their headers say which edge each is for.
// Otherwise they are harmless, and travel as notes.
func edgeBanding(g *grid) []proposal {
	cols := g.about(bandingTopic)
	all := forEach(0, exact, "it is edge banding", cols)
	if g.settings.gives(Banding) {
		if given := g.with(Banding); len(given) > 0 && placeEdges(g, given) == nil {
			return ask(Refuse(g.Top(), "the headers of %s do not say which edges are meant; name four columns with %s,"+
				" for L1, L2, W1 and W2 in this order", given, g.settings.flag("banding-column")))
		}
		return all
	}
	placed, filled := placeEdges(g, cols), filledEdges(g, cols)
	switch {
	case len(filled) == 0:
		return all
	case placed == nil:
		return append(all, remark(0, nil, "the sizes are taken as cut sizes, and the edge banding in %s only as a note:"+
			" its headers do not say which edges are meant (%s changes that)", filled, g.settings.flag("banding-column"))...)
	}
	p := propose(Banding, specific, "its header says so", cols...)
	p.source = FromHeader
	if cols.any(func(c *column) bool { return readEdgeHeader(c).isOnlyNumbered() }) {
		p = p.warn("of the edges in %s, 1 and 2 are taken to run along the length", cols)
	}
	return p.alone()
}

// filledEdges returns the columns that band some edge.
func filledEdges(g *grid, cols columns) columns {
	return cols.where(func(c *column) bool {
		return slices.ContainsFunc(g.parts, func(r *cells.Row) bool { return !isBare(c.in(r)) })
	})
}

// edgeHeader is what a header says of an edge.
type edgeHeader struct {
	pair   edgeSet // lengthEdges, widthEdges or 0
	bySize bool
	number int // 1 to 4, or 0
	margin int // 1 to 6 for top, bottom, left, right, front and back, or 0
}

func (h edgeHeader) isOnlyNumbered() bool { return h.pair == 0 && h.margin == 0 && h.number > 0 }

var marginWords = [...]words.List{
	" top oben haut arriba superior верх 上 ", " bottom unten bas abajo inferior низ 下 ",
	" left links gauche izquierda esquerda лево 左 ", " right rechts droite derecha direita право 右 ",
	" front vorne vorn avant 前 ", " back rear hinten arriere 后 ",
}

func readEdgeHeader(c *column) (h edgeHeader) {
	for _, w := range c.words {
		if stem := strings.TrimRight(w, "1234"); len(w) == len(stem)+1 {
			h.number, w = words.Atoi(w[len(stem):]), stem
		}
		a := axisIn([]string{w})
		switch {
		case words.List(" long lang lange longs largos ").Has(w):
			h.pair, h.bySize = lengthEdges, true
		case words.List(" short kurz kurze court courts corto cortos ").Has(w):
			h.pair, h.bySize = widthEdges, true
		case a == lengthAxis || words.List(" l el ebl ").Has(w):
			h.pair = lengthEdges
		case a == widthAxis || words.List(" w ew ebw b a c s ").Has(w):
			h.pair = widthEdges
		}
		if i := slices.IndexFunc(marginWords[:], func(l words.List) bool { return l.Has(w) }); i >= 0 {
			h.margin = i + 1
		}
	}
	return h
}

// placeEdges gives each column its edges. It returns nil if the headers leave that open.
func placeEdges(g *grid, cols columns) []edgeColumn {
	if placed := placeByHeaders(g, cols); placed != nil {
		return placed
	}
	given := g.settings.Columns[Banding]
	if len(given) != len(Edges{}) || len(cols) != len(given) {
		return nil
	}
	var placed []edgeColumn
	for i, name := range given {
		placed = append(placed, edgeColumn{column: g.cols[g.Find(name)], edges: 1 << i})
	}
	return placed
}

func placeByHeaders(g *grid, cols columns) (placed []edgeColumn) {
	var margins [len(marginWords) + 1]bool
	for _, c := range cols {
		margins[readEdgeHeader(c).margin] = true
	}
	ofMargin := marginEdges(g, margins[1] || margins[2], margins[3] || margins[4], margins[5] || margins[6])
	var all edgeSet
	for _, c := range cols {
		h := readEdgeHeader(c)
		ec := edgeColumn{column: c, bySize: h.bySize}
		counts := len(c.texts) == 0 || c.isNumeric() && c.isWhole() && c.largest() <= 2
		switch {
		case h.margin > 0 && ofMargin == nil, h.pair != 0 && h.number > 2:
			return nil
		case h.margin > 0:
			ec.edges = ofMargin[h.margin-1]
		case h.pair != 0 && h.number > 0:
			ec.edges = h.pair & ((length1 | width1) << (h.number - 1))
		case h.number > 0:
			ec.edges = 1 << (h.number - 1)
		case h.pair != 0 && counts:
			ec.edges = h.pair
		case h.pair != 0 && !c.isNumeric():
			return nil
		}
		all |= ec.edges
		placed = append(placed, ec)
	}
	if all == 0 {
		return nil
	}
	return placed
}

// marginEdges returns the edges that top, bottom, left, right, front and back are, given
// which of those pairs the table has. A panel has only two of the three.
func marginEdges(g *grid, top, left, front bool) []edgeSet {
	along, across := []edgeSet{length1, length2}, []edgeSet{width1, width2}
	upright := g.sides[0].axis == heightAxis
	switch {
	case top && left && front:
		return nil
	case upright && (!left || !front), top && front:
		return slices.Concat(across, along, along)
	}
	return slices.Concat(along, across, along)
}
