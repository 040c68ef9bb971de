package model

import (
	"cmp"
	"slices"
)

// With more than two stages, a strip may hold strips. No lines count those. Such a sheet is
// one Cut, whose Pattern is all its pieces and whose Nest says where they lie.
//
// The model's own patterns still have two stages, so a search of it proves nothing about
// more. That takes the model by area: see [Model.ByArea].

// Nest is Count like strips, each with some pieces and strips in a row along it. Those
// strips run across it. A whole sheet is the Nest of depth 0, and holds only strips.
type Nest struct {
	Count  int64
	Pieces []Piece
	Strips []Nest
}

// Nests reports whether strips may hold strips.
func (m *Model) Nests() bool { return m.Stages > 2 }

// InStages is a model of sheets with another limit on the stages.
func (m *Model) InStages(stages int) *Model {
	other := *m
	other.Stages = stages
	return &other
}

// Extent is an item's sides along and across a strip of some depth.
func (m *Model) Extent(item, depth int) (along, across int64) {
	if depth%2 == 0 {
		return m.Items[item].Width, m.Items[item].Size
	}
	return m.Items[item].Size, m.Items[item].Width
}

// extent is the least length and width of a strip.
func (m *Model) extent(n *Nest, depth int) (length, width int64) {
	for _, p := range n.Pieces {
		along, across := m.Extent(p.Item, depth)
		length, width = length+p.Count*along, max(width, across)
	}
	for s := range n.Strips {
		across, along := m.extent(&n.Strips[s], depth+1)
		length, width = length+n.Strips[s].Count*along, max(width, across)
	}
	return length, width
}

// Stages is how many it takes to cut a sheet's Nest.
func (n *Nest) Stages() (stages int) {
	for s := range n.Strips {
		stages = max(stages, n.Strips[s].Stages())
	}
	return stages + 1
}

// pieces appends all those of so many such strips.
func (n *Nest) pieces(dst []Piece, copies int64) []Piece {
	for _, p := range n.Pieces {
		dst = append(dst, Piece{Item: p.Item, Count: copies * p.Count})
	}
	for s := range n.Strips {
		dst = n.Strips[s].pieces(dst, copies*n.Strips[s].Count)
	}
	return dst
}

// yieldOf is the pieces of one strip, with lines in place of items.
func (m *Model) yieldOf(n *Nest) []Piece { return Relabelled(n.pieces(nil, 1), m.ItemLine) }

func (m *Model) nestFits(c Cut) bool {
	sheet := &m.Stock[c.Stock]
	length, width := m.extent(c.Nest, 0)
	return c.Count > 0 && length <= sheet.Room && width <= sheet.Width && c.Nest.Stages() <= m.Stages
}

// NestOf is the sheet of any layout.
func (l *Layout) NestOf() Nest {
	if l.Nest != nil {
		return *l.Nest
	}
	sheet := Nest{Count: 1}
	for _, strip := range l.Strips {
		sheet.Strips = append(sheet.Strips, Nest{Count: strip.Count, Pieces: strip.Pattern})
	}
	return sheet
}

// NewNested is the layout of so many sheets, whose strips fit them. It takes the fewest
// stages that leave the pieces where they are, and has a Nest only if those are more than
// two. The layout may be empty.
func (m *Model) NewNested(period, stock int, count int64, sheet Nest) Layout {
	sheet = m.simplified(sheet, 0)
	if sheet.Stages() > 2 {
		return Layout{Cut: Cut{period, stock, count, sorted(sheet.pieces(nil, 1)), &sheet}}
	}
	var strips []Cut
	for _, s := range sheet.Strips {
		strips = append(strips, Cut{Count: s.Count, Pattern: s.Pieces})
	}
	return m.NewLayout(period, stock, count, strips)
}

// simplified is a strip without the strips in it that part nothing. What is left is in the
// saw's order, and like strips are added up.
func (m *Model) simplified(n Nest, depth int) Nest {
	out := Nest{Count: n.Count, Pieces: slices.Clone(n.Pieces)}
	for _, s := range n.Strips {
		s = m.simplified(s, depth+1)
		switch {
		case len(s.Pieces)+len(s.Strips) == 0:
		case len(s.Strips) == 0 && Pieces(s.Pieces) == 1:
			out.Pieces = append(out.Pieces, Piece{Item: s.Pieces[0].Item, Count: s.Count})
		case len(s.Pieces) == 0 && len(s.Strips) == 1 && s.Strips[0].Count == 1:
			out.take(&s.Strips[0], s.Count)
		default:
			out.Strips = append(out.Strips, s)
		}
	}
	out.Pieces = sorted(out.Pieces)
	if depth == 0 {
		for _, p := range out.Pieces {
			out.Strips = append(out.Strips, Nest{Count: p.Count, Pieces: []Piece{{Item: p.Item, Count: 1}}})
		}
		out.Pieces = nil
	}
	out.Strips = m.inSawOrder(out.Strips, depth+1)
	return out
}

// take adds what so many strips hold, which run the same way.
func (n *Nest) take(from *Nest, copies int64) {
	for _, p := range from.Pieces {
		n.Pieces = append(n.Pieces, Piece{Item: p.Item, Count: copies * p.Count})
	}
	for _, s := range from.Strips {
		s.Count *= copies
		n.Strips = append(n.Strips, s)
	}
}

// inSawOrder puts the widest strips first, so that the fence moves one way, and of those
// the fullest. It adds up like ones, in place.
func (m *Model) inSawOrder(strips []Nest, depth int) []Nest {
	slices.SortStableFunc(strips, func(a, b Nest) int {
		aLength, aWidth := m.extent(&a, depth)
		bLength, bWidth := m.extent(&b, depth)
		if order := cmp.Or(cmp.Compare(bWidth, aWidth), cmp.Compare(bLength, aLength)); order != 0 {
			return order
		}
		return compareNests(&a, &b)
	})
	out := strips[:0]
	for _, s := range strips {
		if last := len(out) - 1; last >= 0 && compareNests(&out[last], &s) == 0 {
			out[last].Count += s.Count
		} else {
			out = append(out, s)
		}
	}
	return out
}

// compareNests orders strips by what they hold, and none before any.
func compareNests(a, b *Nest) int {
	switch {
	case a == b:
		return 0
	case a == nil:
		return -1
	case b == nil:
		return 1
	}
	if order := comparePieces(a.Pieces, b.Pieces); order != 0 {
		return order
	}
	return slices.CompareFunc(a.Strips, b.Strips, func(x, y Nest) int {
		return cmp.Or(compareNests(&x, &y), cmp.Compare(x.Count, y.Count))
	})
}
