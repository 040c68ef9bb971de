package improve

import (
	"math"
	"math/rand/v2"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/internal/technique"
)

// Rebuilder makes the moves of ruin and recreate.
//
// A step works on a lot: so many copies of each object that it touches, and so of each
// piece in hand. So its time does not depend on the quantities.
type Rebuilder struct {
	*draft.Draft
	// A piece goes where the weighted sum of its cost and its Loss is least.
	CostWeight, GapWeight float64
	// Ruins is the most places that one step takes pieces from.
	Ruins int
	// WholeLots keeps the objects that are cut alike together, as a set-up.
	WholeLots bool

	rand          *rand.Rand
	filler        *draft.Filler
	extras        []int        // the lines that may have a surplus
	sizes         [][3]float64 // by line: ways to rank it, each from 0 to 1
	lot           int64
	hand          []pieces
	passed        []int64 // by line: the missing pieces for which this step has found no place
	lines, places []int
	scratch       draft.Object
}

// pieces is so many of a line, for each object of the lot.
type pieces struct {
	line  int
	count int64
	rank  float64
}

// NewRebuilder works on a draft.
func NewRebuilder(d *draft.Draft, random *rand.Rand) *Rebuilder {
	r := &Rebuilder{Draft: d, GapWeight: gapWeight, Ruins: ruins, rand: random}
	r.filler = draft.NewFiller(d.Geometry)
	r.extras = d.Extras()
	r.passed = make([]int64, d.PieceLines())
	r.sizes = make([][3]float64, d.PieceLines())
	for line, items := range d.LineItems {
		area := d.Share(d.Area(line))
		r.sizes[line] = [3]float64{area, area, area}
		if d.Sheets != nil && len(items) > 0 {
			item, perSide := &d.Items[items[len(items)-1]], math.Sqrt(d.Share(1))
			r.sizes[line][1] = float64(item.Width) * perSide
			r.sizes[line][2] = float64(max(item.Size, item.Width)) * perSide
		}
	}
	return r
}

// Reinsert takes a few pieces, strips or objects out, and puts the pieces back one by one.
func (r *Rebuilder) Reinsert() *Move {
	return &Move{ID: technique.Reinsert, Make: func() bool {
		r.ruin(1+r.rand.IntN(r.Ruins), wholeObjects)
		r.recreate()
		return true
	}}
}

// ruin takes in hand pieces from so many places, and some that were missing before. Each
// place loses all its pieces with some chance.
func (r *Rebuilder) ruin(places int, whole float64) {
	r.hand, r.lot = r.hand[:0], 0
	missing := wanted{deadline: -1}
	if short := r.Short(); len(short) > 0 {
		r.retry(short)
		missing.material = r.MaterialOf(r.hand[0].line)
		missing.deadline, _ = r.Deadline(r.hand[0].line, 0)
	}
	for range places {
		focus := wanted{deadline: -1}
		if r.rand.Float64() < focused {
			focus = missing
		}
		n := r.pick(focus)
		if n < 0 {
			break
		}
		if r.lot == 0 {
			r.lot = r.drawLot(r.Objects[n].Count)
		}
		if r.takesLot(&r.Objects[n]) {
			r.takeFrom(r.Split(n, r.lot), whole)
		}
	}
	r.lot = max(r.lot, 1)
}

// retry takes in hand a few of the missing pieces.
func (r *Rebuilder) retry(short []int) {
	first, left := r.rand.IntN(len(short)), int64(maxRetried)
	for n := 0; n < len(short) && left > 0; n++ {
		line := short[(first+n)%len(short)]
		count := min(r.MissingOf(line), left)
		r.hold(line, count)
		left -= count
	}
}

// pick draws a place that has objects, or is −1. The first of a step is one that lacks some
// of its Least, if any does. Otherwise it favours those that could hold a missing piece if
// they had room, and those with much to spare.
func (r *Rebuilder) pick(wanted wanted) int {
	places := len(r.Objects)
	if places == 0 {
		return -1
	}
	if r.lot == 0 && r.Now.Unfilled > 0 {
		for first, k := r.rand.IntN(places), 0; k < places; k++ {
			r.Work += 2
			if n := (first + k) % places; r.Objects[n].Count > 0 && r.Lack(&r.Objects[n]) > 0 {
				return n
			}
		}
	}
	best, candidates := -1, 1+r.rand.IntN(2)
	for draws := 0; candidates > 0 && draws < maxDraws; draws++ {
		n := r.rand.IntN(places)
		o := &r.Objects[n]
		r.Work += 10
		if o.Count == 0 || draws < maxDraws/2 && !r.couldHold(o, wanted) {
			continue
		}
		candidates--
		if best < 0 || o.Gaps > r.Objects[best].Gaps {
			best = n
		}
	}
	return best
}

// wanted is a missing piece of a material, due by a deadline. Any object will do if that is −1.
type wanted struct{ material, deadline int }

func (r *Rebuilder) couldHold(o *draft.Object, w wanted) bool {
	return w.deadline < 0 || o.Period <= w.deadline && r.MaterialOf(r.StockLine(o.Stock)) == w.material
}

// drawLot is all of so many objects, or one, or a number between that is even in its logarithm.
func (r *Rebuilder) drawLot(count int64) int64 {
	switch draw := r.rand.Float64(); {
	case r.WholeLots || count == 1 || draw < wholeLots:
		return count
	case draw < 1-wholeLots:
		return 1
	}
	return min(count, int64(math.Pow(float64(count), r.rand.Float64())))
}

func (r *Rebuilder) takesLot(o *draft.Object) bool {
	return o.Count == r.lot || o.Count > r.lot && !r.WholeLots
}

// takeFrom takes in hand all the pieces of place n, those of one strip, or a single one.
func (r *Rebuilder) takeFrom(n int, whole float64) {
	o := &r.Objects[n]
	first, kind := r.rand.IntN(len(o.Runs)), r.rand.Float64()
	runs, depth := len(o.Runs), r.Depth()
	if depth > 1 {
		depth = 1 + r.rand.Int32N(depth)
	}
	strip := o.Around(o.Runs[first].Strip, depth)
	r.Take(n, func(at int, run draft.Run) int64 {
		switch {
		case (at-first+runs)%runs >= maxRuns:
			return 0
		case kind < whole:
		case kind < whole+wholeStrips && o.Around(run.Strip, depth) == strip:
		case at == first:
			run.Count = r.drawLot(run.Count)
		default:
			return 0
		}
		r.hold(r.ItemLine(int(run.Item)), o.Copies(run))
		return run.Count
	})
}

// hold takes pieces in hand, as a few bunches if they are many.
func (r *Rebuilder) hold(line int, count int64) {
	for bunches := min(count, maxBunches); bunches > 0; bunches-- {
		bunch := count / bunches
		r.hand = append(r.hand, pieces{line: line, count: bunch})
		count -= bunch
	}
}
