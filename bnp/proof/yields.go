package proof

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// maxYieldWork is the limit on the steps that find a part's yields.
const maxYieldWork = 1 << 34

// yield is some pieces that can be laid out together on a sheet. So can any of them alone,
// so every yield is a smaller one with one more piece, of its last item or a later one.
type yield struct {
	pieces []piece // by item
	area   int64
	fronts []front  // by depth
	less   []*yield // by position in pieces: the yield with one fewer of these
	more   []*yield // those that grow from this one, by their last item
}

func (y *yield) last() int { return y.pieces[len(y.pieces)-1].item }

// from returns the yields that grow from this one by a piece of some item or a later one.
func (y *yield) from(item int) []*yield {
	at, _ := slices.BinarySearchFunc(y.more, item, func(next *yield, item int) int { return cmp.Compare(next.last(), item) })
	return y.more[at:]
}

// depth is how deep a strip lies. A strip holds one piece, or one strip of the inner
// depth, or what two strips of its own depth hold, end to end. The sheet counts as a strip
// that runs across its first cuts.
type depth struct {
	side    int // of the sheet, along which the strip runs
	inner   int // the depth of the strips within it, or −1
	isSheet bool
}

// grower finds the yields of one material after another, those with fewer pieces first.
type grower struct {
	*checker
	*layouts
	out          list
	steps, bytes int64

	rows    []int // the material's stock
	room    int64 // the greatest among them
	largest panel // their greatest sides
	depths  []depth

	// Scratch.
	subsets []*yield
	fronts  []front
}

// step counts effort against the part's own limit, and not the line's.
func (g *grower) step(steps int) {
	g.steps += int64(steps)
	if g.steps > maxYieldWork {
		pastLimit("finding the layouts takes more than %d steps", int64(maxYieldWork))
	}
	g.lineWork += int64(steps)
	g.spend(steps, 1)
}

func (g *grower) grow(rows []int) {
	g.rows, g.room, g.largest, g.bytes = rows, 0, panel{}, 0
	for _, k := range rows {
		g.room = max(g.room, g.part.stock[k].room)
		g.largest = panel{max(g.largest[0], g.sheets[k][0]), max(g.largest[1], g.sheets[k][1])}
	}
	var items []int
	g.step(len(g.part.items))
	for i, it := range g.part.items {
		if it.material == g.part.stock[rows[0]].material && g.part.most(i) > 0 {
			items = append(items, i)
		}
	}
	g.depths = depthsOf(g.firstCut, g.stages, g.mostPieces(items))
	g.fronts = make([]front, len(g.depths))

	none := new(yield)
	for _, i := range items {
		g.try(none, i)
	}
	queue := slices.Clone(none.more)
	for at := 0; at < len(queue); at++ {
		y := queue[at]
		parent := y.less[len(y.less)-1]
		for _, sibling := range parent.from(y.last()) {
			g.try(y, sibling.last())
		}
		queue = append(queue, y.more...)
	}
}

// mostPieces is how many pieces the largest room could hold by their areas.
func (g *grower) mostPieces(items []int) (count int64) {
	room := g.room
	for _, i := range slices.Backward(items) {
		size := g.part.items[i].size
		copies := min(g.part.most(i), room/size)
		count += copies
		room -= copies * size
	}
	return count
}

// depthsOf lists the depths, each after its inner one.
//
// No layout of n pieces needs more than n stages, and no plan may nest deeper than
// cutting.MaxStripDepth. With that many, two depths within each other stand for all.
func depthsOf(firstCut cutting.Direction, stages int, pieces int64) (depths []depth) {
	if int64(stages) >= pieces || stages > cutting.MaxStripDepth+1 {
		return []depth{{side: 0, inner: 1}, {side: 1, inner: 0, isSheet: true}}
	}
	for side, direction := range []cutting.Direction{cutting.AlongLength, cutting.AlongWidth} {
		if firstCut != direction && firstCut != cutting.EitherWay {
			continue
		}
		inner := -1
		for d := stages - 1; d >= 0; d-- {
			depths = append(depths, depth{side: (side + d + 1) % 2, inner: inner, isSheet: d == 0})
			inner = len(depths) - 1
		}
	}
	return depths
}

// try keeps a yield with one more piece, if that can be laid out.
func (g *grower) try(parent *yield, item int) {
	g.step(50 * (1 + len(parent.pieces)))
	area := parent.area + g.part.items[item].size
	if area > g.room {
		return
	}
	y := parent.with(item)
	if y == nil || y.pieces[len(y.pieces)-1].count > g.part.most(item) {
		return
	}
	y.area = area
	g.fillFronts(y)
	before := len(g.out.patterns)
	for _, k := range g.rows {
		if g.fitsSheet(g.sheets[k]) {
			g.enlist(&g.out, pattern{stock: k, waste: g.part.stock[k].room - area, pieces: y.pieces})
		}
	}
	if len(g.out.patterns) > before {
		g.keepFronts(y)
		parent.more = append(parent.more, y)
	}
}

// with adds a piece, or returns nil if some of the pieces are known not to fit together.
func (y *yield) with(item int) *yield {
	next := &yield{pieces: slices.Clone(y.pieces)}
	for at, p := range y.pieces {
		if p.item == item {
			next.pieces[at].count++
			next.less = append(next.less, y)
			return next
		}
		others := y.less[at].from(item)
		if len(others) == 0 || others[0].last() != item {
			return nil
		}
		next.less = append(next.less, others[0])
	}
	next.pieces = append(next.pieces, piece{item, 1})
	next.less = append(next.less, y)
	return next
}

// fillFronts finds a yield's least boxes at every depth, from all ways to part it in two.
func (g *grower) fillFronts(y *yield) {
	subsets := g.subsetsOf(y)
	isOnePiece := len(subsets) == 2
	for n, d := range g.depths {
		g.fronts[n] = g.fronts[n][:0]
		for _, way := range g.pieces[y.last()] {
			if isOnePiece && way.within(g.largest) {
				g.fronts[n].add(way.along(d.side), 0)
			}
		}
	}
	for i, j := 1, len(subsets)-2; i <= j; i, j = i+1, j-1 {
		steps := 0
		for n, d := range g.depths {
			a, b := subsets[i].fronts[n], subsets[j].fronts[n]
			g.fronts[n].addRows(a, b, g.largest[d.side])
			steps += 2 + len(a) + len(b) + len(g.fronts[n])
		}
		g.step(steps)
	}
	for n, d := range g.depths {
		if d.inner >= 0 {
			g.fronts[n].addAcross(g.fronts[d.inner])
		}
	}
}

// subsetsOf lists every choice among a yield's pieces, from all to none. Two that are equally
// far from the two ends make up the whole.
func (g *grower) subsetsOf(y *yield) []*yield {
	g.subsets = append(g.subsets[:0], y)
	// The later items go first, so that the earlier ones keep their positions.
	for at, p := range slices.Backward(y.pieces) {
		for n := range len(g.subsets) * int(p.count) {
			g.subsets = append(g.subsets, g.subsets[n].less[at])
		}
	}
	return g.subsets
}

func (g *grower) fitsSheet(sheet panel) bool {
	for n, d := range g.depths {
		g.step(1 + len(g.fronts[n]))
		if d.isSheet && g.fronts[n].fits(sheet.along(d.side)) {
			return true
		}
	}
	return false
}

func (g *grower) keepFronts(y *yield) {
	g.bytes += int64(200 + 24*len(y.pieces))
	y.fronts = make([]front, len(g.fronts))
	for n, f := range g.fronts {
		y.fronts[n] = slices.Clone(f)
		g.bytes += int64(24 + 16*len(f))
	}
	if g.bytes > g.memory.limit/2 {
		pastLimit("finding the layouts takes more than half of the memory")
	}
}
