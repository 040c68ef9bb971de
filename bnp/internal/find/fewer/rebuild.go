package fewer

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/wide"
)

// rebuild takes out a set-up whose run is too short or that wastes much, and some others that share
// its lengths. It cuts their pieces again greedily, in runs that are long enough.
//
// A line can always be finished while it has room for MinRun more pieces, since one place in
// one run will do. So each new pattern leaves every line finished, or with that much room.
func (r *recutter) rebuild() bool {
	worst := r.worst()
	if r.Objects[worst].Count == 0 {
		return false
	}
	t, material := r.Objects[worst].Period, r.Stock[r.Objects[worst].Stock].Material
	pieces := r.Yield(&r.Objects[worst])
	r.Remove(worst)
	for _, p := range pieces {
		if r.Room(r.ItemTally(p.Item, t)) < r.MinRun || r.rand.IntN(2) == 0 {
			r.borrow(p.Item, t)
		}
	}
	for tries := rebuildTries; len(r.Short()) > 0 && tries > 0; {
		if !r.addRun(material) {
			tries--
		}
	}
	return true
}

// worst is the place of a short run if it meets one, or else the most wasteful of a few.
func (r *recutter) worst() (place int) {
	start := r.rand.IntN(len(r.Objects))
	isShort := func(o draft.Object) bool { return 0 < o.Count && o.Count < r.MinRun }
	if n := slices.IndexFunc(r.Objects[start:], isShort); n >= 0 && r.Now.ShortRuns > 0 {
		return start + n
	}
	waste := func(n int) float64 { return r.Objects[n].Gaps * float64(r.Objects[n].Count) }
	place = start
	for range rivals {
		if n := r.rand.IntN(len(r.Objects)); waste(n) > waste(place) {
			place = n
		}
	}
	return place
}

// borrow takes out objects that hold a line: likely ones near a period. Of a long
// run it takes only a part.
func (r *recutter) borrow(line, period int) {
	holds := func(run draft.Run) bool { return int(run.Item) == line }
	best, least := -1, math.Inf(1)
	for n := range r.Objects {
		o := &r.Objects[n]
		if o.Count == 0 || !slices.ContainsFunc(o.Runs, holds) {
			continue
		}
		if far := float64(1+max(o.Period-period, period-o.Period)) * r.rand.ExpFloat64(); far < least {
			best, least = n, far
		}
	}
	r.Work += 10 * int64(len(r.Objects))
	if best < 0 {
		return
	}
	if part := r.MinRun + r.rand.Int64N(r.MinRun); r.Objects[best].Count >= part+r.MinRun {
		best = r.Split(best, part)
	}
	r.Remove(best)
}

// addRun cuts the pieces that are missed first, with others, in the fullest of a few patterns. It
// reports whether it could.
func (r *recutter) addRun(material int) bool {
	lines := slices.Clone(r.Short())
	deadline := func(line int) int {
		period, _ := r.Deadline(line, 0)
		return period
	}
	r.shuffle(lines)
	first := slices.MinFunc(lines, func(a, b int) int { return deadline(a) - deadline(b) })
	lines = slices.DeleteFunc(lines, func(line int) bool { return line == first })
	trial, best, fullest := &r.bins[0], &r.bins[1], 0.0
	for range 1 + r.rand.IntN(patternTries) {
		r.shuffle(lines)
		if !r.draw(trial, material, first, deadline(first), lines) {
			continue
		}
		if full := float64(trial.Used) / float64(r.Stock[trial.Stock].Room); full > fullest {
			trial, best, fullest = best, trial, full
		}
	}
	if fullest > 0 {
		r.Add(best)
	}
	return fullest > 0
}

func (r *recutter) shuffle(lines []int) {
	r.rand.Shuffle(len(lines), func(a, b int) { lines[a], lines[b] = lines[b], lines[a] })
	r.Work += int64(100 + 30*len(lines))
}

// draw makes o a run that cuts one line by its deadline, and then others in their order.
func (r *recutter) draw(o *draft.Object, material, first, deadline int, others []int) bool {
	stock := r.rand.IntN(len(r.Stock))
	for r.Stock[stock].Material != material {
		stock = (stock + 1) % len(r.Stock)
	}
	count := max(r.MinRun, wide.Ceil(r.MissingOf(first), 1+r.rand.Int64N(mostPlaces)))
	if r.rand.IntN(2) == 0 {
		count = r.MinRun + r.rand.Int64N(count-r.MinRun+1)
	}
	t, ok := r.Latest(r.StockLine(stock), deadline, count)
	if !ok {
		return false
	}
	r.Reset(o, t, stock, count)
	for _, line := range slices.Concat([]int{first}, others) {
		if places := r.places(o, line); places > 0 {
			r.Geometry.Put(o, 0, line, places)
		}
		if len(o.Runs) == 0 {
			return false
		}
	}
	return true
}

// places is the most pieces of a line that each of some objects can take, and leave it finished
// or with room for a run.
func (r *recutter) places(o *draft.Object, line int) int64 {
	if !r.MayTake(o, line) {
		return 0
	}
	room, missing := r.Room(r.ItemTally(line, o.Period)), r.MissingOf(line)
	places := min(r.Fit(o, 0, line), room/o.Count, wide.Ceil(missing, o.Count))
	for places > 0 && places*o.Count < missing && room-places*o.Count < r.MinRun {
		places--
	}
	return places
}
