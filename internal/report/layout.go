package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// layout is a sheet's pattern, as a tree. Within its trim, the sheet is taken for one
// strip that runs across the first cuts. So the rule for a bar holds at every depth:
// a strip's parts lie in a row along it, and each is a panel or a strip in its turn.
//
//	+--------+-------+---------+------+
//	| panel  | panel | panel   |      |
//	|        |       +---------+      |
//	|        +-------+ panel   | tail |   a strip of two panels and an inner strip
//	|        | side  +---------+      |
//	|        |       | tail    |      |
//	+--------+-------+---------+------+
//	|         the sheet's tail        |
//	+---------------------------------+
type layout struct {
	firstCut cutting.Direction
	sheet    *part
	// parts are all but the sheet, in the order of work: each strip is cut off, and then
	// cut up. Every format lists them so. Like parts are worked together, at one setting.
	parts []*part

	edges     []cutRange // the cuts that take off the trim
	cuts      int64
	cutLength exact
}

// part is like panels or like strips, one after another in the strip that holds them.
//
// Its series is measured along that strip. In the sheet and its own strips, that is from
// the untrimmed edge. Deeper strips may lie at many places, so there it is from their own edge.
type part struct {
	series
	across exact
	parent *part
	depth  int   // 1 for a strip of the sheet itself
	copies int64 // on one sheet

	frees cutRange // the cuts that part them from their strip
	trims cutRange // the cuts that bring narrow panels to size

	// Of panels:
	item   *item
	turned bool
	side   exact // beside each one; like tail, it is not positive if there is none

	// Of strips:
	direction cutting.Direction
	first     int64  // the number of the first, if they are the sheet's own
	letter    string // their name, if they are not
	parts     []*part
	tail      exact
}

// cutRange is like cuts, which have consecutive numbers.
type cutRange struct {
	first, count int64
	length       exact // of each
}

// onSheet turns measures along and across a strip into those along the
// sheet's length and width, and back.
func onSheet[T comparable](strip cutting.Direction, along, across T) (length, width T) {
	if strip == cutting.AlongWidth {
		return across, along
	}
	return along, across
}

func crosswise(d cutting.Direction) cutting.Direction {
	other, _ := onSheet(d, cutting.AlongWidth, cutting.AlongLength)
	return other
}

// sheetPlacer works out one layout.
type sheetPlacer struct {
	*layout
	items       map[string]*item
	kerf, trim  exact
	leftovers   []leftover
	innerStrips int
}

func (p *pattern) layOutSheet(cut cutting.Cut, itemByName map[string]*item, kerf, trim exact) {
	usable := p.stock.inside(trim)
	along, across := onSheet(cut.FirstCut, usable.length, usable.width)
	sheet := &part{series: one(trim, along), across: across, copies: 1, direction: crosswise(cut.FirstCut)}
	p.layout = &layout{firstCut: cut.FirstCut, sheet: sheet}
	placer := sheetPlacer{layout: p.layout, items: itemByName, kerf: kerf, trim: trim}
	if trim.Sign() > 0 {
		// Two cuts run the whole length, and two the width that is then left.
		placer.edges = []cutRange{placer.number(2, p.stock.length), placer.number(2, usable.width)}
	}
	placer.fill(sheet, cutting.Strip{Strips: cut.Strips})
	placer.place(sheet)
	p.leftovers = placer.leftovers
}

// fill gives a strip its panels and then its own strips, each widest first. What is
// left then lies together, towards one corner.
func (pl *sheetPlacer) fill(s *part, content cutting.Strip) {
	add := func(count int64) *part {
		p := &part{series: series{count: count}, parent: s, depth: s.depth + 1, copies: s.copies * count}
		s.parts = append(s.parts, p)
		return p
	}
	for _, panel := range content.Pieces {
		p := add(panel.Count)
		p.item, p.turned = pl.items[panel.Item], panel.Rotated
		p.each, p.across = onSheet(s.direction, p.item.length, p.item.width)
		if p.turned {
			p.each, p.across = p.across, p.each
		}
	}
	slices.SortStableFunc(s.parts, func(a, b *part) int {
		return cmp.Or(b.across.Cmp(a.across), b.each.Cmp(a.each), cmp.Compare(a.item.number, b.item.number))
	})
	for _, strip := range content.Strips {
		p := add(strip.Count)
		p.each, p.across, p.direction = exactly(strip.Width), s.each, crosswise(s.direction)
		pl.fill(p, strip)
	}
	slices.SortStableFunc(s.parts[len(content.Pieces):], func(a, b *part) int { return b.each.Cmp(a.each) })
}

// place puts a strip's parts in a row, numbers their cuts and lists what they leave.
func (pl *sheetPlacer) place(s *part) {
	var at exact
	if s.depth <= 1 {
		at = pl.trim
	}
	end, number := plus(at, s.across), int64(1)
	for _, p := range s.parts {
		at = p.place(at, pl.kerf)
		pl.parts = append(pl.parts, p)
		cuts := p.count
		if p.end(p.count-1).Cmp(end) == 0 {
			cuts-- // the last one ends at the edge
		}
		p.frees = pl.number(cuts*s.copies, s.each)
		switch {
		case p.item != nil:
			pl.trimPanels(p)
			continue
		case p.depth == 1:
			p.first, number = number, number+p.count
		default:
			p.letter = letters(pl.innerStrips)
			pl.innerStrips++
		}
		pl.place(p)
	}
	s.tail = minus(end, at)
	pl.leave(s.direction, s.tail, s.each, s.copies)
}

func (pl *sheetPlacer) trimPanels(p *part) {
	spare := minus(p.parent.each, p.across)
	if spare.Sign() > 0 {
		p.trims = pl.number(p.copies, p.each)
	}
	p.side = minus(spare, pl.kerf)
	pl.leave(p.parent.direction, p.each, p.side, p.copies)
}

// number gives the next numbers to so many cuts of one length.
func (pl *sheetPlacer) number(count int64, length exact) cutRange {
	cuts := cutRange{pl.cuts + 1, count, length}
	pl.cuts += count
	pl.cutLength.add(length, count)
	return cuts
}

func (pl *sheetPlacer) leave(strip cutting.Direction, along, across exact, count int64) {
	if along.Sign() > 0 && across.Sign() > 0 {
		length, width := onSheet(strip, along, across)
		pl.leftovers = append(pl.leftovers, leftover{size{length, width}, count})
	}
}

// letters is A to Z, and then AA, for n from 0.
func letters(n int) string {
	const alphabet = 26
	last := string(rune('A' + n%alphabet))
	if n < alphabet {
		return last
	}
	return letters(n/alphabet-1) + last
}

// freed is those of the parts in one strip that end at a cut.
func (p *part) freed() series {
	s := p.series
	s.count = p.frees.count / p.parent.copies
	return s
}

// outermost is the sheet's own strips in which a part lies.
func (p *part) outermost() *part {
	for p.depth > 1 {
		p = p.parent
	}
	return p
}

// nests reports whether some strip holds strips.
func (l *layout) nests() bool {
	return slices.ContainsFunc(l.parts, func(p *part) bool { return p.letter != "" })
}

// sizes is equal for layouts with the same strips of the same sizes, in any order.
func (l *layout) sizes() string { return string(l.firstCut) + l.sheet.sizes() }

func (p *part) sizes() string {
	if p.item != nil {
		return p.each.String() + "×" + p.across.String()
	}
	counts := make(map[string]int64)
	for _, inner := range p.parts {
		counts[inner.sizes()] += inner.count
	}
	text := []byte(p.each.String() + ":")
	for _, key := range slices.Sorted(maps.Keys(counts)) {
		text = fmt.Appendf(text, "%d(%s)", counts[key], key)
	}
	return string(text)
}
