package fewer

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/model"
)

// assigner finds the cheapest patterns for given runs.
//
// With runs of 7 and 12, a line that needs 26 to 28 pieces has two options: two places in the
// first and one in the second, or four in the first. A line's options do not depend on the other
// lines, and are few. A depth-first search picks one for each, within the runs' rooms.
type assigner struct {
	draft   *draft.Draft
	lines   []line
	runs    []run
	left    [maxRuns]space
	options []option // of all lines
	partial option
	steps   int
	limit   int64 // on the cost of the pieces
	found   bool
}

// line is an item that the runs may cut.
type line struct {
	item       int
	size       int64
	need, room []int64 // by period: the least and the most pieces that the runs may cut by then

	// For the runs at hand.
	options      []option
	chosen, best int
	// The least that this line and all later ones cost and take, and their least size.
	cost, volume, smallest int64
}

// space is what is left in one object of a run.
type space struct{ room, places int64 }

// option is the places that a line has in the runs.
type option struct {
	places       [maxPlaces]places
	used         int
	cost, pieces int64
}

type places struct {
	run   int
	count int64
}

// setLines takes the items that the runs may cut, and returns the size of their missing pieces.
func (a *assigner) setLines(d *draft.Draft, items []int) (volume int64) {
	a.draft = d
	a.lines = slices.Grow(a.lines[:0], len(items))[:len(items)]
	for n, item := range items {
		l := &a.lines[n]
		l.item, l.size = item, d.Items[item].Size
		l.need, l.room = l.need[:0], l.room[:0]
		var need int64
		for t := range d.Periods {
			j := d.ItemTally(item, t)
			need = max(need, d.Due[j]-d.Made(j))
			l.need, l.room = append(l.need, need), append(l.room, d.Upper[j]-d.Made(j))
		}
		for t := d.Periods - 2; t >= 0; t-- {
			l.room[t] = min(l.room[t], l.room[t+1])
		}
		volume += need * l.size
	}
	d.Work += int64(len(items) * (30 + 10*d.Periods))
	return volume
}

// assign reports whether it has found patterns with which some runs cost at most a limit.
// The runs are by period.
func (a *assigner) assign(runs []run, limit int64) bool {
	d := a.draft
	a.runs, a.options, a.found = runs, a.options[:0], false
	a.limit = limit
	for n, run := range runs {
		a.limit -= run.count*d.CostFrom[d.StockTally(run.stock, run.period)] + d.CostFrom[d.SetUpTally(run.period)]
		a.left[n] = space{d.Stock[run.stock].Room, d.Stock[run.stock].MostPieces()}
	}
	for n := range a.lines {
		if !a.listOptions(&a.lines[n]) {
			a.lines[0], a.lines[n] = a.lines[n], a.lines[0] // it may well fail the next runs too
			return false
		}
	}
	a.order()
	a.steps = assignSteps
	a.search(0, 0)
	d.Work += 12 * int64(assignSteps-a.steps)
	return a.found
}

// listOptions reports whether a line has any.
func (a *assigner) listOptions(l *line) bool {
	if t := a.runs[0].period; t > 0 && l.need[t-1] > 0 {
		return false
	}
	first := len(a.options)
	a.partial, a.steps = option{}, 10*maxOptions
	a.extend(l, 0, first+maxOptions)
	l.options = a.options[first:]
	a.draft.Work += int64(30 + 12*(10*maxOptions-a.steps) + 60*len(l.options))
	return len(l.options) > 0
}

// extend gives the partial option its places from run n on.
func (a *assigner) extend(l *line, n, most int) {
	o, d := &a.partial, a.draft
	needed := l.need[d.Periods-1]
	if n == len(a.runs) || o.used == maxPlaces {
		if o.pieces >= needed {
			a.options = append(a.options, *o)
		}
		return
	}
	run, before := a.runs[n], *o
	var due int64 // before the next run
	if n+1 == len(a.runs) {
		due = needed
	} else if next := a.runs[n+1].period; next > run.period {
		due = l.need[next-1]
	}
	if o.used == maxPlaces-1 && o.pieces >= due { // the last place must finish the line
		a.extend(l, n+1, most)
	}
	if o.used == maxPlaces-1 {
		due = max(needed, o.pieces+1)
	}
	each := d.CostFrom[d.ItemTally(l.item, run.period)]
	surplusPays := each < 0 || d.Stock[run.stock].Least > 0
	count := max(0, (due-o.pieces+run.count-1)/run.count)
	for ; count <= a.left[n].places && count*l.size <= a.left[n].room && a.steps > 0 && len(a.options) < most; count++ {
		a.steps--
		pieces := before.pieces + count*run.count
		if count > 0 && (pieces > l.room[run.period] || pieces-run.count >= needed && !surplusPays) {
			break
		}
		if count > 0 {
			o.places[before.used] = places{n, count}
			o.used, o.pieces, o.cost = before.used+1, pieces, before.cost+count*run.count*each
		}
		a.extend(l, n+1, most)
	}
	*o = before
}

// order puts first the lines that have few options for their size, and sums up what follows each.
func (a *assigner) order() {
	freedom := func(l *line) float64 { return float64(len(l.options)) / float64(l.size) }
	slices.SortFunc(a.lines, func(x, y line) int { return cmp.Compare(freedom(&x), freedom(&y)) })
	after := line{smallest: math.MaxInt64}
	for n := len(a.lines) - 1; n >= 0; n-- {
		l := &a.lines[n]
		slices.SortFunc(l.options, func(x, y option) int { return cmp.Compare(x.cost, y.cost) })
		pieces := l.options[0].pieces
		for k := range l.options {
			pieces = min(pieces, l.options[k].pieces)
		}
		l.cost = after.cost + l.options[0].cost
		l.volume = after.volume + pieces*l.size
		l.smallest = min(after.smallest, l.size)
		after = *l
	}
	a.draft.Work += 100 * int64(len(a.lines))
}

// search picks options for the lines from n on.
func (a *assigner) search(n int, cost int64) {
	if n == len(a.lines) {
		a.keep(cost)
		return
	}
	l := &a.lines[n]
	var volume int64
	for k, left := range a.left[:len(a.runs)] {
		if left.room >= l.smallest && left.places > 0 {
			volume += left.room * a.runs[k].count
		}
	}
	later := l.cost - l.options[0].cost
	for k := 0; k < len(l.options) && volume >= l.volume && a.steps > 0; k++ {
		o := &l.options[k]
		a.steps--
		if cost+o.cost+later > a.limit {
			return
		}
		if a.fits(o, l.size) {
			l.chosen = k
			a.take(o, l.size, 1)
			a.search(n+1, cost+o.cost)
			a.take(o, l.size, -1)
			a.steps--
		}
	}
}

func (a *assigner) fits(o *option, size int64) bool {
	for _, p := range o.places[:o.used] {
		if left := a.left[p.run]; p.count > left.places || p.count*size > left.room {
			return false
		}
	}
	return true
}

func (a *assigner) take(o *option, size, sign int64) {
	for _, p := range o.places[:o.used] {
		a.left[p.run].room -= sign * p.count * size
		a.left[p.run].places -= sign * p.count
	}
}

// keep takes the chosen options as the best, unless some run then leaves too much.
func (a *assigner) keep(cost int64) {
	for n, run := range a.runs {
		s := &a.draft.Stock[run.stock]
		if used := s.Room - a.left[n].room; 0 < used && used < s.Least {
			return
		}
	}
	for n := range a.lines {
		a.lines[n].best = a.lines[n].chosen
	}
	a.limit, a.found = cost-1, true
}

// pattern is the best one of run n. It may be empty.
func (a *assigner) pattern(n int) (pattern []model.Piece) {
	for _, l := range a.lines {
		o := &l.options[l.best]
		for _, p := range o.places[:o.used] {
			if p.run == n {
				pattern = model.WithCopies(nil, pattern, l.item, p.count)
			}
		}
	}
	return pattern
}
