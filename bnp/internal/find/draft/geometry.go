package draft

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Geometry is how pieces lie on objects, for bars and for sheets in any number of stages.
//
// An object is a tree of strips. Each strip is cut across its length into the strips of
// the next stage, and those of the last stage into pieces. The root is the whole object,
// so a bar is a single strip of width 1, and a sheet in two stages is a root with one
// level of strips:
//
//	+---------+---------+-----+ -+-
//	|  piece  |  piece  | gap |  |   a strip: as long as the root is wide,
//	+------+--+---+-----+-----+  |   and as wide as its widest piece
//	| piece| piece|    gap    |  | the root's length
//	+------+------+-----------+  |
//	|           gap           |  |
//	+-------------------------+ -+-
//
// A strip takes its width from its parent's length, and is as long as its parent is wide.
type Geometry struct {
	*model.Ways
	// Work is the effort so far, in rough nanoseconds.
	Work int64

	depth   int32      // of the strips that hold pieces
	sides   [][2]int64 // by item: its extent along a strip of even depth, and of odd depth
	perArea float64    // makes the area of the largest object 1
}

// maxStages is the most that a heuristic uses. More save next to nothing, and slow each step.
const maxStages = 5

// NewGeometry is the geometry of a model's objects.
func NewGeometry(m *model.Model) *Geometry {
	g := &Geometry{Ways: model.NewWays(m), perArea: 1 / float64(max(1, m.Flat().Longest()))}
	g.sides = make([][2]int64, len(g.Shapes))
	for i := range g.sides {
		g.sides[i] = [2]int64{m.Items[i].Size, 1}
		if m.Sheets != nil {
			g.sides[i] = [2]int64{m.Items[i].Width, m.Items[i].Size}
		}
	}
	if m.Sheets != nil {
		g.depth = int32(min(m.Stages, maxStages) - 1)
	}
	return g
}

// Deepen lets the geometry hold a plan, however many stages that has. Objects that were
// made before are then of no use.
func (g *Geometry) Deepen(plan []model.Layout) {
	for _, l := range plan {
		if l.Nest != nil {
			g.depth = max(g.depth, int32(l.Nest.Stages()-1))
		}
	}
}

// Object is Count objects that are cut alike.
type Object struct {
	Period, Stock int
	Count         int64
	Runs          []Run
	strips        []strip // each after its parent

	// What follows from those, for one object.
	Pieces  int64
	Used    int64   // the area of the pieces
	Gaps    float64 // the sum of the gaps' squared areas: one large gap counts for more than two halves
	Nesting int64   // the depths below the first of the strips that part something, added up
	class   int     // of the items that it takes, or −1 if it has all the pieces that it may
	free    int64   // of the root's length
	longest int64   // the most that some strip below the root could still take, as an item's Size
	widest  int64   // and as its Width
}

// Run is like pieces in one strip.
type Run struct {
	Strip, Item int32
	Count       int64
}

type strip struct {
	parent, depth int32
	count         int64 // of such strips in the parent

	// What follows from the pieces.
	copies        int64 // in the object. A strip of several copies takes no more pieces.
	length, width int64
	used          int64 // of the length
	parts         int64 // the pieces or strips that it holds
	// The strip could grow so long and so wide, with the room that is left around it.
	maxLength, maxWidth int64
}

// Strips is the number of an object's strips, with the root.
func (o *Object) Strips() int { return len(o.strips) }

// Copies is how many pieces a run stands for in one object.
func (o *Object) Copies(r Run) int64 { return r.Count * o.strips[r.Strip].copies }

// Around is the strip of some depth that holds strip n, or n itself if that is no deeper.
func (o *Object) Around(n, depth int32) int32 {
	for o.strips[n].depth > depth {
		n = o.strips[n].parent
	}
	return n
}

// Depth is that of the strips that hold pieces.
func (g *Geometry) Depth() int32 { return g.depth }

// Set makes o a copy of another object, and keeps its own memory.
func (o *Object) Set(from *Object) {
	runs := append(o.Runs[:0], from.Runs...)
	strips := append(o.strips[:0], from.strips...)
	*o = *from
	o.Runs, o.strips = runs, strips
}

// Share is an area as a part of the largest object's.
func (g *Geometry) Share(area int64) float64 { return float64(area) * g.perArea }

// extent is an item's sides along and across a strip of some depth.
func (g *Geometry) extent(item int, depth int32) (along, across int64) {
	return g.sides[item][depth&1], g.sides[item][1-depth&1]
}

// Reset makes o so many empty objects.
func (g *Geometry) Reset(o *Object, period, stock int, count int64) {
	o.Period, o.Stock, o.Count = period, stock, count
	o.Runs = o.Runs[:0]
	o.strips = append(o.strips[:0], strip{parent: -1, count: 1})
	g.measure(o)
}

// measure works out all that follows from an object's pieces, and drops its empty strips.
func (g *Geometry) measure(o *Object) {
	g.Work += int64(20 + 5*len(o.Runs) + 10*len(o.strips))
	if g.addUp(o) {
		o.dropEmptyStrips()
	}
	stock, root := &g.Stock[o.Stock], &o.strips[0]
	root.length, root.width, root.copies = stock.Room, max(1, stock.Width), 1
	root.maxLength, root.maxWidth = root.length, root.width
	o.Gaps = g.square(root.length-root.used, root.width)
	o.longest, o.widest, o.Nesting = 0, 0, 0
	for n := 1; n < len(o.strips); n++ {
		s := &o.strips[n]
		parent := &o.strips[s.parent]
		s.copies = s.count * parent.copies
		s.length, s.maxLength = parent.width, parent.maxWidth
		s.maxWidth = s.width + parent.maxLength - parent.used
		o.Gaps += float64(s.copies) * g.square(s.length-s.used, s.width)
		if s.parts > 1 {
			o.Nesting += s.copies * int64(s.depth-1)
		}
		size, width := s.maxLength-s.used, s.maxWidth
		if s.depth%2 == 0 {
			size, width = width, size
		}
		o.longest, o.widest = max(o.longest, size), max(o.widest, width)
	}
	o.Pieces, o.Used = 0, 0
	for _, r := range o.Runs {
		copies := o.Copies(r)
		o.Pieces += copies
		o.Used += copies * g.sides[r.Item][0] * g.sides[r.Item][1]
	}
	o.class, o.free = g.Class(o.Stock), root.length-root.used
	if o.Pieces >= stock.MostPieces() {
		o.class = -1
	}
}

// addUp finds each strip's width and used length, from the pieces upwards. It reports
// whether some strip is empty.
func (g *Geometry) addUp(o *Object) (empty bool) {
	for n := range o.strips {
		s := &o.strips[n]
		s.used, s.width, s.parts = 0, 0, 0
	}
	for _, r := range o.Runs {
		s := &o.strips[r.Strip]
		along, across := g.extent(int(r.Item), g.depth)
		s.used += r.Count * along
		s.width = max(s.width, across)
		s.parts += r.Count
	}
	for n := len(o.strips) - 1; n > 0; n-- {
		s := &o.strips[n]
		parent := &o.strips[s.parent]
		parent.used += s.count * s.width
		parent.width = max(parent.width, s.used)
		parent.parts += min(s.used, 1) * s.count
		empty = empty || s.used == 0
	}
	return empty
}

func (o *Object) dropEmptyStrips() {
	for n := int32(len(o.strips)) - 1; n > 0; n-- {
		if o.strips[n].used > 0 {
			continue
		}
		o.strips = slices.Delete(o.strips, int(n), int(n)+1)
		for k := range o.strips {
			if o.strips[k].parent > n {
				o.strips[k].parent--
			}
		}
		for k := range o.Runs {
			if o.Runs[k].Strip > n {
				o.Runs[k].Strip--
			}
		}
	}
}

// square is that of a gap's area.
func (g *Geometry) square(length, width int64) float64 {
	area := g.Share(length * width)
	return area * area
}

// MayTake is a quick look at whether an object has a place for an item. If it says no,
// there is none.
func (g *Geometry) MayTake(o *Object, item int) bool {
	return o.mayTake(g.Items[item].Material, g.sides[item])
}

func (o *Object) mayTake(class int, sides [2]int64) bool {
	return (sides[0] <= o.free || sides[1] <= o.longest && sides[0] <= o.widest) && class == o.class
}

// trimWeight is the weight of the area that is trimmed off beside a piece, against the
// squared areas of gaps.
const trimWeight = 0.3

// Loss is how much a piece of an item would spoil the gaps of an object, if it went into
// strip n. It is +Inf if the piece does not fit there.
func (g *Geometry) Loss(o *Object, n, item int) float64 {
	s := &o.strips[n]
	along, across := g.extent(item, s.depth)
	if along > s.maxLength-s.used || across > s.maxWidth || s.copies > 1 {
		return math.Inf(1)
	}
	free, width := s.length-s.used, max(s.width, across)
	loss := g.square(free, s.width) - g.square(max(0, free-along), width)
	trimmed := (width - s.width) * s.used
	if width > s.width {
		parent := &o.strips[s.parent]
		free := parent.length - parent.used
		loss += g.square(free, parent.width) - g.square(max(0, free-width+s.width), parent.width)
	}
	if s.depth == g.depth {
		trimmed += (width - across) * along
	} else { // the piece gets a strip of its own, whose rest is a gap
		loss -= g.square(width-across, along)
	}
	return loss + trimWeight*g.Share(trimmed)
}

// BestStrip is the strip in which a piece of an item has the least Loss.
func (g *Geometry) BestStrip(o *Object, item int) (strip int, loss float64) {
	loss = math.Inf(1)
	for n := range o.strips {
		if l := g.Loss(o, n, item); l < loss {
			strip, loss = n, l
		}
	}
	g.Work += int64(15 + 6*len(o.strips))
	return strip, loss
}

// Fit is how many pieces of an item strip n takes in a row, given that one fits.
func (g *Geometry) Fit(o *Object, n, item int) int64 {
	s := &o.strips[n]
	length := s.maxLength - s.used
	if (g.depth-s.depth)%2 == 1 { // the row runs across strip n
		length = s.maxWidth
	}
	along, _ := g.extent(item, g.depth)
	return min(length/along, g.Stock[o.Stock].MostPieces()-o.Pieces)
}

// Put adds up to so many pieces of an item to strip n, where one fits, and returns how
// many. Above the last stage, they go into a new strip.
func (g *Geometry) Put(o *Object, n, item int, most int64) int64 {
	count := min(most, g.Fit(o, n, item))
	for depth := o.strips[n].depth; depth < g.depth; depth++ {
		o.strips = append(o.strips, strip{parent: int32(n), depth: depth + 1, count: 1})
		n = len(o.strips) - 1
	}
	o.addRun(Run{int32(n), int32(item), count})
	g.measure(o)
	return count
}

func (o *Object) addRun(more Run) {
	for n, r := range o.Runs {
		if r.Strip == more.Strip && r.Item == more.Item {
			o.Runs[n].Count += more.Count
			return
		}
	}
	o.Runs = append(o.Runs, more)
}

// Take removes pieces from an object's runs: as many from each as taken says.
func (g *Geometry) Take(o *Object, taken func(n int, r Run) int64) {
	kept := o.Runs[:0]
	for n, r := range o.Runs {
		r.Count -= taken(n, r)
		if r.Count > 0 {
			kept = append(kept, r)
		}
	}
	o.Runs = kept
	g.measure(o)
}
