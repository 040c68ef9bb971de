package improve

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/find/draft"
)

// recreate places the pieces in hand that are missing, in an order that favours large
// ones. It then tops up the objects that the step has touched, and moves them in time.
func (r *Rebuilder) recreate() {
	by, noise := r.rand.IntN(3), orderNoise*r.rand.Float64()
	for n, p := range r.hand {
		r.hand[n].rank = r.sizes[p.line][by] * (1 + noise*r.rand.Float64())
	}
	slices.SortFunc(r.hand, func(a, b pieces) int { return cmp.Compare(b.rank, a.rank) })
	r.Work += 60 * int64(len(r.hand))
	for _, p := range r.hand {
		r.placeAll(p.line, p.count)
	}
	for _, p := range r.hand {
		r.passed[p.line] = 0
	}
	places, _ := r.Changed()
	for _, n := range places {
		r.topUp(n)
		r.retime(n)
	}
}

// placeAll places up to so many pieces of a line, those that are due first before the others.
func (r *Rebuilder) placeAll(line int, count int64) {
	for tries := 0; count > 0 && tries < maxRuns; tries++ {
		deadline, missing := r.Deadline(line, r.passed[line])
		if r.MissingOf(line)-r.passed[line] < r.lot {
			return
		}
		most := min(count, max(1, missing/r.lot))
		placed := r.place(line, deadline, most)
		if placed == 0 {
			placed = r.open(line, deadline, most)
		}
		if placed == 0 {
			placed = most
			r.passed[line] += most * r.lot
		}
		count -= placed
	}
}

// place puts up to so many pieces where they do least harm, though now and then it
// overlooks a place. It returns how many. In a large draft it looks only at the objects
// that the step has touched, and at a stretch of the others.
func (r *Rebuilder) place(line, deadline int, most int64) int64 {
	first, end := 0, len(r.Objects)
	if end > maxHosts {
		first = min(max(r.rand.IntN(end+maxHosts)-maxHosts, 0), end-maxHosts)
		end = first + maxHosts
	}
	best, host, strip, item := math.Inf(1), -1, 0, 0
	for _, i := range r.LineItems[line] {
		for _, n := range r.hosts(i, deadline, first, end) {
			o := &r.Objects[n]
			if !r.takesLot(o) {
				continue
			}
			s, loss := r.BestStrip(o, i)
			j := r.Tally(line, o.Period)
			harm := r.GapWeight*loss + r.CostWeight*float64(r.CostFrom[j]) - r.Share(min(r.Lack(o), r.Items[i].Size))
			if harm < best && r.rand.Float64() >= blink && r.Room(j) >= r.lot {
				best, host, strip, item = harm, n, s, i
			}
		}
	}
	if host < 0 {
		return 0
	}
	return r.Put(r.Split(host, r.lot), strip, item, most)
}

// hosts is the places that may take an item: those from first to end−1, and any that the step
// has touched.
func (r *Rebuilder) hosts(item, deadline, first, end int) []int {
	r.places = r.Hosts(r.places[:0], item, deadline, first, end)
	touched, _ := r.Changed()
	for _, n := range touched {
		if n < first || n >= end {
			r.places = r.Hosts(r.places, item, deadline, n, n+1)
		}
	}
	return r.places
}

// open starts a lot of objects with up to so many pieces, and returns how many.
func (r *Rebuilder) open(line, deadline int, most int64) int64 {
	if !r.drawObject(line, deadline) {
		return 0
	}
	var item, ways int
	for _, i := range r.LineItems[line] {
		if !r.Fits(i, r.scratch.Stock) {
			continue
		}
		ways++
		if r.rand.IntN(ways) == 0 {
			item = i
		}
	}
	return r.Put(r.Add(&r.scratch), 0, item, most)
}

// drawObject makes the scratch a lot of empty objects for a piece: of any stock that the
// rules have room for, as late as can be. It reports whether there is one.
func (r *Rebuilder) drawObject(line, deadline int) (found bool) {
	var stock, period int
	var total float64
	largeFirst := r.rand.IntN(2) == 0
	for k := r.Strips(); k < len(r.Stock); k++ {
		r.Work += 3
		if !slices.ContainsFunc(r.LineItems[line], func(i int) bool { return r.Fits(i, k) }) {
			continue
		}
		t, ok := r.Latest(r.StockLine(k), deadline, r.lot)
		if !ok {
			continue
		}
		chance := 1.0
		if largeFirst {
			share := r.Share(r.Area(r.StockLine(k)))
			chance = share * share * share
		}
		total += chance
		if total*r.rand.Float64() <= chance {
			stock, period, found = k, t, true
		}
	}
	if found {
		r.Reset(&r.scratch, period, stock, r.lot)
	}
	return found
}

// topUp tries a few lines of surplus pieces on the objects of place n.
func (r *Rebuilder) topUp(n int) {
	for range min(2*len(r.extras), maxExtras) {
		r.TopUp(n, r.extras[r.rand.IntN(len(r.extras))])
	}
}

// retime moves the objects of place n to their first due date, or to any earlier period,
// if that is cheaper.
func (r *Rebuilder) retime(n int) {
	o := &r.Objects[n]
	if r.Periods == 1 || o.Count == 0 {
		return
	}
	latest := r.DueDate(o)
	for _, t := range [...]int{latest, r.rand.IntN(latest + 1)} {
		from, broken := o.Period, r.Now.Broken
		if t == from || r.costAt(o, t) >= r.costAt(o, from) {
			continue
		}
		r.Shift(n, t)
		if r.Now.Broken > broken {
			r.Shift(n, from)
		}
	}
}

// costAt is what an object and its pieces cost in period t.
func (r *Rebuilder) costAt(o *draft.Object, t int) int64 {
	cost := r.CostFrom[r.StockTally(o.Stock, t)]
	for _, run := range o.Runs {
		cost += o.Copies(run) * r.CostFrom[r.ItemTally(int(run.Item), t)]
	}
	r.Work += 3 * int64(len(o.Runs))
	return cost
}
