package fewer

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// rerunner makes the move that takes a few set-ups out, and cuts what is then missing in other
// runs. Unlike the recutter, it changes their stock, their periods and the number of objects.
//
// It draws the runs first, by small changes to the old ones. Patterns for given runs are then
// quick to find: see assign.go.
type rerunner struct {
	*recutter
	// allowance is by how much the cost may rise in the next step.
	allowance func() int64
	// splits lets a step add a set-up.
	splits bool

	assigner
	old    []run
	stock  []int // of the step's material
	volume int64 // the size of the pieces that are missing
	most   int64 // the room of the old runs
}

// run is a set-up that has no pattern yet.
type run struct {
	period, stock int
	count         int64
}

func (r *rerunner) step() bool {
	first := &r.Objects[r.rand.IntN(len(r.Objects))]
	mending := r.Now.ShortRuns > 0 && r.rand.IntN(4) > 0
	for tries := len(r.Objects); mending && tries > 0 && !r.isShort(first); tries-- {
		first = &r.Objects[r.rand.IntN(len(r.Objects))]
	}
	if first.Count == 0 {
		return false
	}
	t, reach := first.Period, r.rand.IntN(nearPeriods+1)
	r.listPool(first, func(period int) bool { return t-reach <= period && period <= t+reach })
	r.listStock(first.Stock)
	places, _ := r.pickWith(first, 2+r.rand.IntN(moreRuns))
	limit, short := r.Now.Cost+r.allowance(), r.Now.ShortRuns
	r.takeOut(places)
	if r.Now.ShortRuns < short {
		limit = math.MaxInt64 / 2
	}
	for try := range rerunTries {
		runs := r.changed(try)
		if runs != nil && r.assign(runs, limit-r.Now.Cost) {
			r.putIn(runs)
			return true
		}
	}
	return false
}

func (r *rerunner) listStock(like int) {
	r.stock = r.stock[:0]
	for k, s := range r.Stock {
		if s.Material == r.Stock[like].Material && s.Room > 0 {
			r.stock = append(r.stock, k)
		}
	}
	r.Work += 2 * int64(len(r.Stock))
}

// takeOut removes the objects of some places. It notes their runs, and what their lines then need.
func (r *rerunner) takeOut(places []int) {
	r.old, r.most = r.old[:0], 0
	var lines []int
	var last uint64
	for _, n := range places {
		o := &r.Objects[n]
		if key := r.SetUp(o); key != last {
			r.old, last = append(r.old, run{o.Period, o.Stock, 0}), key
		}
		r.old[len(r.old)-1].count += o.Count
		r.most += o.Count * r.Stock[o.Stock].Room
		for _, pieces := range o.Runs {
			lines = append(lines, int(pieces.Item))
		}
		r.Remove(n)
	}
	for range maxFillers {
		line := r.rand.IntN(len(r.Items))
		if r.Items[line].Material == r.Items[lines[0]].Material {
			lines = append(lines, line)
		}
	}
	slices.Sort(lines)
	r.volume = r.setLines(r.Draft, slices.Compact(lines))
}

// putIn adds the runs with the patterns that were found for them.
func (r *rerunner) putIn(runs []run) {
	for n, run := range runs {
		cut := model.Cut{Period: run.period, Stock: run.stock, Count: run.count, Pattern: r.pattern(n)}
		if len(cut.Pattern) > 0 {
			r.SetLayout(&r.bins[0], &model.Layout{Cut: cut})
			r.Add(&r.bins[0])
		}
	}
}

// changed is the old runs after a few changes, by period. It is nil if they cannot hold the
// missing pieces, or if the stock has no room for them.
func (r *rerunner) changed(try int) []run {
	runs := append(make([]run, 0, maxRuns), r.old...)
	switch n := r.rand.IntN(len(runs)); {
	case len(runs) > 1 && try < rerunTries*mergePercent/100:
		gone := runs[n]
		runs = slices.Delete(runs, n, n+1)
		heir := &runs[r.rand.IntN(len(runs))]
		if r.rand.IntN(2) == 0 {
			heir.period = min(heir.period, gone.period)
		}
		heir.count += r.objectsFor(gone.count*r.Stock[gone.stock].Room, heir.stock)
	case r.splits && len(runs) < maxRuns && r.rand.IntN(splitEvery) == 0:
		runs = append(runs, run{runs[n].period, r.stock[r.rand.IntN(len(r.stock))], 0})
		if r.rand.IntN(2) == 0 {
			runs[len(runs)-1].period = r.nearby(runs[n].period)
		}
		r.resize(&runs[len(runs)-1], &runs[n])
	}
	for changes := r.rand.IntN(maxChanges); changes >= 0; changes-- {
		r.change(&runs[r.rand.IntN(len(runs))], &runs[r.rand.IntN(len(runs))])
	}
	r.Work += 300
	slices.SortFunc(runs, func(a, b run) int { return a.period - b.period })
	if !r.fit(runs) {
		return nil
	}
	return runs
}

// objectsFor is how many objects of a stock type have about so much room.
func (r *rerunner) objectsFor(room int64, stock int) int64 {
	each := r.Stock[stock].Room
	return wide.Floor(room+r.rand.Int64N(each), each)
}

func (r *rerunner) nearby(period int) int {
	return min(max(period+2*r.rand.IntN(2)-1, 0), r.Periods-1)
}

// change alters one run, and may make up for that in another.
func (r *rerunner) change(a, b *run) {
	switch r.rand.IntN(6) {
	case 0:
		a.period = r.nearby(a.period)
	case 1:
		room := a.count * r.Stock[a.stock].Room
		a.stock = r.stock[r.rand.IntN(len(r.stock))]
		a.count = r.objectsFor(room, a.stock)
	case 2:
		more := int64(2*r.rand.IntN(2) - 1)
		a.count += more
		if a != b {
			b.count -= r.objectsFor(more*r.Stock[a.stock].Room, b.stock)
		}
	default:
		r.resize(a, b)
	}
}

// resize gives a run a length that just covers what some line needs, and takes that from another.
func (r *rerunner) resize(a, b *run) {
	l := &r.lines[r.rand.IntN(len(r.lines))]
	need := l.need[a.period+r.rand.IntN(r.Periods-a.period)]
	if need == 0 || a == b {
		return
	}
	fit := max(1, min(r.Stock[a.stock].Room/l.size, r.Stock[a.stock].MostPieces()))
	count := wide.Ceil(need, 1+r.rand.Int64N(1+r.rand.Int64N(fit)))
	most := a.count + r.objectsFor(max(0, b.count)*r.Stock[b.stock].Room, a.stock)
	if count >= most {
		count = 1 + r.rand.Int64N(max(1, most))
	}
	b.count -= r.objectsFor((count-a.count)*r.Stock[a.stock].Room, b.stock)
	a.count = count
}

// fit gives the runs their least length, and then about the room of the old ones. It reports
// whether the draft has room for them.
func (r *rerunner) fit(runs []run) bool {
	var room int64
	for n := range runs {
		runs[n].count = max(runs[n].count, r.MinRun)
		if runs[n].count > r.Upper[r.StockTally(runs[n].stock, runs[n].period)] {
			return false
		}
		room += runs[n].count * r.Stock[runs[n].stock].Room
	}
	some := &runs[r.rand.IntN(len(runs))]
	each := r.Stock[some.stock].Room
	switch {
	case room < r.volume:
		some.count += wide.Ceil(r.volume-room, each)
	case room-each >= r.most && r.rand.IntN(2) == 0:
		some.count = max(r.MinRun, some.count-(room-r.most)/each)
	}
	for n, run := range runs {
		objects := run.count
		for _, other := range runs[:n] {
			if other.period == run.period && other.stock == run.stock {
				objects += other.count
			}
		}
		if objects > r.Room(r.StockTally(run.stock, run.period)) {
			return false
		}
	}
	return true
}
