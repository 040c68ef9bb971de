package yields

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// table is the bags that fit some sheets, whose strips all run the same way.
type table struct {
	*model.Ways
	sheets []int
	limit  box     // holds each of them
	lines  []int   // of the pieces that fit, in order
	most   []int64 // by line
	// depths is how many fronts a bag has. If the stages cannot bind, one serves all depths.
	depths int

	bags  []bag // the empty one, and then by their number of pieces
	grown int   // those before this have all their children

	// The bag in hand.
	fronts []front
	work   int64
}

type bag struct {
	pieces []model.Piece // by line
	area   int64
	fronts []front // by depth
	// children are the bags with one more piece of its last line or a later one, by position
	// in lines from the end. One that fits no sheet is 0.
	children []int32
}

func newTable(ways *model.Ways, sheets []int, most []int64, stages int) *table {
	t := &table{Ways: ways, sheets: sheets, most: most, depths: stages, bags: make([]bag, 1)}
	for _, k := range sheets {
		sheet := t.boxOf(k)
		t.limit = box{max(t.limit[0], sheet[0]), max(t.limit[1], sheet[1])}
	}
	var pieces int64
	for line := range most {
		if most[line] > 0 && len(t.placements(line)) > 0 {
			t.lines = append(t.lines, line)
			pieces += min(most[line], maxPieces)
		}
	}
	// Each depth after the first parts some piece from the others, or is needless.
	if min(pieces, maxPieces) < int64(stages) {
		t.depths = 1
	}
	t.fronts = make([]front, t.depths)
	return t
}

func (t *table) boxOf(sheet int) box { return box{t.Stock[sheet].Room, t.Stock[sheet].Width} }

func (t *table) boxOfItem(i int) box { return box{t.Items[i].Width, t.Items[i].Size} }

// placements is the items of a line that fit.
func (t *table) placements(line int) (items []int) {
	for _, i := range t.LineItems[line] {
		if t.Items[i].Material == t.Class(t.sheets[0]) && t.boxOfItem(i).within(t.limit) {
			items = append(items, i)
		}
	}
	return items
}

// holds reports whether a sheet holds bag n.
func (t *table) holds(sheet, n int) bool {
	_, found := t.bags[n].fronts[0].shortest(t.boxOf(sheet), 0)
	return found
}

func (t *table) whole() bool { return t.grown == len(t.bags) }

// grow adds the children of the next bag, and returns the work that it took.
func (t *table) grow() int64 {
	n, first := t.grown, 0
	t.grown++
	t.work = 100
	if pieces := t.bags[n].pieces; len(pieces) > 0 {
		first, _ = slices.BinarySearch(t.lines, pieces[len(pieces)-1].Item)
	}
	children := make([]int32, len(t.lines)-first)
	for at := first; at < len(t.lines); at++ {
		if child, fits := t.withPiece(&t.bags[n], t.lines[at]); fits {
			children[len(t.lines)-1-at] = int32(len(t.bags))
			t.bags = append(t.bags, child)
		}
	}
	t.bags[n].children = children
	return t.work
}

// withPiece is a bag with one more piece, if that fits a sheet.
func (t *table) withPiece(parent *bag, line int) (b bag, fits bool) {
	t.work += 10
	b.area = parent.area + t.Area(line)
	roomy := func(k int) bool { return b.area <= t.Area(t.StockLine(k)) }
	if !slices.ContainsFunc(t.sheets, roomy) {
		return b, false
	}
	b.pieces = model.With(nil, parent.pieces, line)
	if b.pieces[len(b.pieces)-1].Count > t.most[line] || !t.findFronts(b.pieces) {
		return b, false
	}
	for _, k := range t.sheets {
		if _, found := t.fronts[0].shortest(t.boxOf(k), 0); found {
			fits = true
		}
	}
	for depth := 0; fits && depth < t.depths; depth++ {
		b.fronts = append(b.fronts, slices.Clone(t.fronts[depth]))
	}
	return b, fits
}

// findFronts works out those of the bag in hand. It reports false if some part of the bag
// is found not to fit.
func (t *table) findFronts(pieces []model.Piece) bool {
	t.work += 100
	for depth := range t.fronts {
		t.fronts[depth] = t.fronts[depth][:0]
	}
	if model.Pieces(pieces) == 1 {
		for _, i := range t.placements(pieces[0].Item) {
			t.fronts[t.depths-1].add(t.boxOfItem(i))
		}
	}
	fits := t.eachSplit(pieces, func(a, b *bag) bool {
		for depth := range t.fronts {
			t.fronts[depth].addEndToEnd(a.fronts[depth], b.fronts[depth], depth%2, t.limit)
			t.work += 10 + 10*int64(len(a.fronts[depth])+len(b.fronts[depth]))
		}
		if t.depths == 1 {
			t.fronts[0].addEndToEnd(a.fronts[0], b.fronts[0], 1, t.limit)
			t.work += 10 + 10*int64(len(a.fronts[0])+len(b.fronts[0]))
		}
		return true
	})
	for depth := t.depths - 2; depth >= 0; depth-- {
		for _, b := range t.fronts[depth+1] {
			t.fronts[depth].add(b)
		}
	}
	return fits
}

// eachSplit visits the ways to part some pieces into two bags, until a visit returns false.
// It also returns false at a part that fits no sheet.
func (t *table) eachSplit(pieces []model.Piece, visit func(a, b *bag) bool) bool {
	// The first bag has more of the first line in which the two differ.
	var share func(rest []model.Piece, a, b int32, tied bool) bool
	share = func(rest []model.Piece, a, b int32, tied bool) bool {
		if len(rest) == 0 {
			return b == 0 || visit(&t.bags[a], &t.bags[b])
		}
		p := rest[0]
		at, _ := slices.BinarySearch(t.lines, p.Item)
		for toB := range p.Count + 1 {
			toA := p.Count - toB
			if tied && toA < toB {
				break
			}
			if b == 0 && toB == 0 && len(rest) == 1 { // the first would be the whole
				continue
			}
			nextA, okA := t.plus(a, at, toA)
			nextB, okB := t.plus(b, at, toB)
			if !okA || !okB || !share(rest[1:], nextA, nextB, tied && toA == toB) {
				return false
			}
		}
		return true
	}
	return share(pieces, 0, 0, true)
}

// plus is bag n with so many more pieces of the line at some position, if that fits a sheet.
// It must have fewer pieces than the bag in hand.
func (t *table) plus(n int32, at int, count int64) (int32, bool) {
	t.work += 5 + 5*count
	for range count {
		n = t.bags[n].children[len(t.lines)-1-at]
		if n == 0 {
			return 0, false
		}
	}
	return n, true
}

// lay is a strip of some depth that holds a bag within a box, as the bag's front says it can.
func (t *table) lay(whole *bag, depth int, within box) model.Nest {
	strip := model.Nest{Count: 1}
	if model.Pieces(whole.pieces) == 1 {
		fits := func(i int) bool { return t.boxOfItem(i).within(within) }
		items := t.placements(whole.pieces[0].Item)
		strip.Pieces = []model.Piece{{Item: items[slices.IndexFunc(items, fits)], Count: 1}}
		return strip
	}
	side, own := depth%2, min(depth, t.depths-1)
	unsplit := t.eachSplit(whole.pieces, func(a, b *bag) bool {
		first, okA := a.fronts[own].shortest(within, side)
		second, okB := b.fronts[own].shortest(within, side)
		if !okA || !okB || first[side]+second[side] > within[side] {
			return true
		}
		for _, part := range []model.Nest{t.lay(a, depth, first), t.lay(b, depth, second)} {
			strip.Pieces = append(strip.Pieces, part.Pieces...)
			strip.Strips = append(strip.Strips, part.Strips...)
		}
		return false
	})
	if unsplit {
		strip.Strips = []model.Nest{t.lay(whole, depth+1, within)}
	}
	return strip
}
