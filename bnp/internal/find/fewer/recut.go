package fewer

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/find/fewer/recut"
	"example.com/cutplan/bnp/internal/find/improve"
	"example.com/cutplan/internal/technique"
)

// recutter makes the move that cuts the pieces of a few set-ups from their objects again,
// in no more set-ups, as Foerster and Wäscher do.
type recutter struct {
	*draft.Draft
	Reach
	ctx       context.Context
	rand      *rand.Rand
	cutter    recut.Cutter // for bars
	bins      [3]draft.Object
	shiftCost int64 // that moving one set-up to another period may have
	orders    []order
	pool      []int
	shared    []bool // by shape; scratch, and false between calls
}

// Reach is how much one step takes on.
type Reach struct {
	bars, sheets int // more set-ups than the least, at most
	width        int // of the beam that cuts bars again, and up to wider more
	wider        int
}

func newRecutter(ctx context.Context, d *draft.Draft, reach Reach, random *rand.Rand) *recutter {
	return &recutter{Draft: d, Reach: reach, ctx: ctx, rand: random, shared: make([]bool, len(d.Shapes))}
}

// fewerSetUps is the wish for fewer set-ups. Most steps save none, but lead to a plan in
// which another can.
func fewerSetUps(d *draft.Draft) improve.Verdict {
	return improve.Verdict(max(-1, min(1, d.Before().SetUps-d.Now.SetUps)))
}

// NewWalk is an improver that seeks fewer set-ups at the same cost, in a draft that counts them.
func NewWalk(ctx context.Context, d *draft.Draft, reach Reach, seed uint64) *improve.Improver {
	r := newRecutter(ctx, d, reach, rand.New(rand.NewPCG(seed, 2)))
	move := &improve.Move{ID: technique.Recut, Make: r.step}
	if d.Depth() > 1 { // sheets are cut again only in two stages
		rebuilder := improve.NewRebuilder(d, r.rand)
		rebuilder.CostWeight = 1
		move = rebuilder.Reinsert()
	}
	return &improve.Improver{Draft: d, Goal: improve.Wish(fewerSetUps), Moves: []*improve.Move{move}}
}

func (r *recutter) step() bool {
	first := &r.Objects[r.rand.IntN(len(r.Objects))]
	if r.Now.ShortRuns > 0 { // this would seldom lengthen one
		return r.rebuild()
	}
	if first.Count == 0 {
		return false
	}
	t, other := first.Period, first.Period
	if r.Periods > 1 && r.rand.IntN(2) == 0 {
		other = min(max(t+r.rand.IntN(2*nearPeriods+1)-nearPeriods, 0), r.Periods-1)
	}
	r.listPool(r.MaterialOf(r.StockLine(first.Stock)), t, other)
	count := leastPicked + r.rand.IntN(r.bars)
	if r.Sheets != nil {
		count = 2 + r.rand.IntN(1+r.rand.IntN(r.sheets)) + r.rand.IntN(2)
	}
	picked, setUps := r.pick(count)
	// A set-up of the other period either moves to this one, or stays and trades pieces.
	if r.Sheets != nil || r.rand.IntN(3) > 0 {
		for _, n := range picked {
			shiftWithin(r.Draft, n, t, r.shiftCost)
		}
	}
	if r.Sheets == nil {
		return setUps > 1 && r.recutBars(picked, setUps)
	}
	picked = slices.DeleteFunc(picked, func(n int) bool { return r.Objects[n].Period != t })
	return len(picked) > 1 && r.recutSheets(picked)
}

// ShiftIfFree moves the objects of place n to period t, if the draft stays a plan of the
// same cost. It reports whether they are there.
func ShiftIfFree(d *draft.Draft, n, t int) bool { return shiftWithin(d, n, t, 0) }

// shiftWithin is ShiftIfFree, but lets the cost change by so much.
func shiftWithin(d *draft.Draft, n, t int, change int64) bool {
	from, cost := d.Objects[n].Period, d.Now.Cost
	if from == t {
		return true
	}
	d.Shift(n, t)
	if d.IsWhole() && max(d.Now.Cost-cost, cost-d.Now.Cost) <= change {
		return true
	}
	d.Shift(n, from)
	return false
}

// listPool lists the places of one material in two periods.
func (r *recutter) listPool(material, t, other int) {
	r.pool = r.pool[:0]
	for n := range r.Objects {
		o := &r.Objects[n]
		if o.Count > 0 && (o.Period == t || o.Period == other) && r.MaterialOf(r.StockLine(o.Stock)) == material {
			r.pool = append(r.pool, n)
		}
	}
	r.Work += 5 * int64(len(r.Objects))
}

// pick draws up to so many set-ups from the pool, each likely to be short, or to share
// shapes with those before it. Few shapes in many set-ups leave the most to save. It
// returns their places, of which a set-up has several if its pieces go to different lines.
func (r *recutter) pick(count int) (places []int, setUps int) {
	noise := pickNoise * (0.5 + r.rand.Float64())
	short := pickShort * r.rand.Float64()
	rest := r.pool
	for ; setUps < count && len(rest) > 0; setUps++ {
		best, bestScore := 0, math.Inf(-1)
		for at, n := range rest {
			o := &r.Objects[n]
			if score := noise*r.rand.Float64() + short/float64(1+o.Count) + r.overlap(o); score > bestScore {
				best, bestScore = at, score
			}
		}
		r.Work += 15 * int64(len(rest))
		chosen := &r.Objects[rest[best]]
		r.mark(chosen, true)
		rest = slices.DeleteFunc(rest, func(n int) bool {
			o := &r.Objects[n]
			alike := o == chosen || o.Used == chosen.Used && o.Pieces == chosen.Pieces && r.SetUp(o) == r.SetUp(chosen)
			if alike {
				places = append(places, n)
			}
			return alike
		})
	}
	for _, n := range places {
		r.mark(&r.Objects[n], false)
	}
	return places, setUps
}

// shapeOf is the same for the pieces that one place in a pattern may serve.
func (r *recutter) shapeOf(run draft.Run) int {
	return r.Shapes[r.LineItems[r.ItemLine(int(run.Item))][0]]
}

func (r *recutter) mark(o *draft.Object, shared bool) {
	for _, run := range o.Runs {
		r.shared[r.shapeOf(run)] = shared
	}
}

// overlap is the part of an object's runs whose shapes are picked already.
func (r *recutter) overlap(o *draft.Object) float64 {
	var shared int
	for _, run := range o.Runs {
		if r.shared[r.shapeOf(run)] {
			shared++
		}
	}
	return float64(shared) / float64(len(o.Runs))
}
