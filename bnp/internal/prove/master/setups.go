package master

import (
	"cmp"
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
	"example.com/cutplan/pricing"
)

// Pricing set-ups.
//
// A set-up with a run of n is worth n times its pattern's value, plus the duals that it meets
// once: that of the line of set-ups, and those of the rows on lots. For one n that is a
// knapsack, whose limits are a period's divided by n (Vanderbeck).
//
// One knapsack also serves all runs from a to b. It has the limits of a, and bounds a/n times
// the worth: the pattern counts a times, a gain as if the run were b, and a loss as if it were
// a, but shrunk by a/b. That is exact if a = b. Where it is positive, the runs are halved.

// runPricer is the state of that search, for one stock type in one period.
type runPricer struct {
	period, stock int
	most          []int64     // by length, at its item with the best dual; 0 for the others
	lots          [][]lotDual // by item
	own           []lotDual   // of the stock
	likes         []likeDual
	uneven        bool  // some row is an inequality
	cells         int   // of the table: it grows when its bounds prove too weak
	knapsacks     int   // so far
	excess        int64 // no set-up is worth more for each of its objects
	best          []model.Piece
	steps         [][]int64
	entering      []enteringRun
}

type lotDual struct {
	*LotSet
	y int64
}

type likeDual struct {
	*Column
	y int64
}

type enteringRun struct {
	Column
	worth int64
}

// runs is those from one number to another.
type runs struct{ from, to int64 }

// once bounds, on the scale of the first run, what a dual adds if its coefficient grows from
// least to most over the runs.
func (r runs) once(y, least, most int64) wide.Int {
	if y >= 0 || r.from == r.to {
		return wide.Product(y, most)
	}
	loss, ok := wide.Product(-y, least).Int64()
	if !ok {
		return wide.Int{}
	}
	loss, _ = wide.Product(loss, r.from).FloorDiv(r.to)
	return wide.Product(loss, -1)
}

// longestRun bounds the run of any set-up within the limits.
func (m *Master) longestRun() int64 {
	md := m.model
	var objects, pieces int64
	for t := range md.Periods {
		for k := range md.Stock {
			objects = max(objects, m.limits.Most[md.StockTally(k, t)])
		}
		for i := range md.Items {
			pieces = max(pieces, m.limits.mostOfLength(md, i, t))
		}
	}
	return min(objects, pieces)
}

// priceSetUps adds the set-ups that the duals favour most, and lowers the stock's duals until
// none has a negative reduced cost. It reports false if pricing was cut short.
func (m *Master) priceSetUps(ctx context.Context, c *Certificate, margin int64) (added int, ok bool) {
	md, p := m.model, &m.runs
	p.entering, ok = p.entering[:0], true
	for t := 0; t < md.Periods && ok; t++ {
		for k := 0; k < len(md.Stock) && ok && m.limits.Most[md.SetUpTally(t)] > 0; k++ {
			ok = m.priceRunsOf(ctx, c, t, k, margin)
		}
	}
	return m.addEntering(), ok
}

// addEntering adds the best of the set-ups that pricing has noted, and returns how many.
func (m *Master) addEntering() (added int) {
	entering := m.runs.entering
	slices.SortStableFunc(entering, func(a, b enteringRun) int { return cmp.Compare(b.worth, a.worth) })
	for _, e := range entering {
		if added < m.lp.Rows() && m.addRun(e.Column) {
			added++
		}
	}
	m.work += 100 * int64(len(entering))
	return added
}

func (m *Master) priceRunsOf(ctx context.Context, c *Certificate, t, k int, margin int64) bool {
	p, j := &m.runs, m.model.StockTally(k, t)
	m.gather(c, t, k)
	longest := min(m.limits.Most[j], slices.Max(append(p.most, 0)))
	for from := m.model.MinRun; from <= longest; {
		to := min(longest, from+from/runsPerStep)
		if ctx.Err() != nil || !m.priceRuns(ctx, c, runs{from, to}, margin) {
			return false
		}
		from = to + 1
	}
	c.Duals[j] -= p.excess
	return c.Duals[j] >= -2*maxDual
}

// gather picks each length's item, and finds the rows that a stock type's set-ups can meet.
func (m *Master) gather(c *Certificate, t, k int) {
	md, p := m.model, &m.runs
	p.period, p.stock = t, k
	p.knapsacks, p.excess, p.uneven = 0, 0, false
	p.own, p.likes = p.own[:0], p.likes[:0]
	if p.most == nil {
		p.most, p.lots, p.steps = make([]int64, len(md.Items)), make([][]lotDual, len(md.Items)), make([][]int64, len(md.Items))
	}
	for i, best := 0, 0; i < len(md.Items); i++ {
		p.most[i], p.lots[i] = 0, p.lots[i][:0]
		item, most := &md.Items[i], m.limits.mostOfLength(md, i, t)
		if item.Material != md.Stock[k].Material || item.Size > md.Stock[k].Room || most == 0 {
			continue
		}
		if first, _ := md.SameLength(i); best >= first && p.most[best] > 0 {
			if c.Duals[md.ItemTally(best, t)] >= c.Duals[md.ItemTally(i, t)] {
				continue
			}
			p.most[best] = 0
		}
		best, p.most[i] = i, most
	}
	for r, side := range m.ranges {
		y, lots, like := c.Duals[m.equations+r], side.Row.Lots, side.Row.Like
		switch {
		case y == 0:
		case like != nil && like.Period == t && like.Stock == k:
			p.likes = append(p.likes, likeDual{like, y})
		case lots == nil || !lots.covers(t):
		case lots.OfStock() && lots.First == k:
			p.own = append(p.own, lotDual{lots, y})
		default:
			for i := lots.First; i < lots.End; i++ {
				p.lots[i] = append(p.lots[i], lotDual{lots, y})
			}
			p.uneven = p.uneven || lots.Count != Counted
		}
	}
	m.work += 20 * int64(len(md.Items)+len(m.ranges))
}

// priceRuns notes the best set-up with one of some runs, and raises the excess to cover them all.
func (m *Master) priceRuns(ctx context.Context, c *Certificate, r runs, margin int64) bool {
	p := &m.runs
	if r.from < r.to && r.to-r.from < fewRuns && p.uneven {
		return m.priceHalves(ctx, c, r, margin)
	}
	p.knapsacks++
	worth, ok := m.bestSetUp(ctx, c, r)
	if !ok || worth <= 0 {
		return ok
	}
	enough := float64(margin) * float64(r.from)
	if float64(worth) > enough && !m.enter(c, r, enough) && r.from < r.to && p.knapsacks < maxKnapsacks {
		return m.priceHalves(ctx, c, r, margin)
	}
	p.excess = max(p.excess, wide.Ceil(worth, r.from))
	return true
}

func (m *Master) priceHalves(ctx context.Context, c *Certificate, r runs, margin int64) bool {
	middle := r.from + (r.to-r.from)/2
	return m.priceRuns(ctx, c, runs{r.from, middle}, margin) && m.priceRuns(ctx, c, runs{middle + 1, r.to}, margin)
}

// enter notes the best pattern at the shortest of the runs or at the longest that it can have,
// and reports whether that is a new column that is worth enough.
func (m *Master) enter(c *Certificate, r runs, enough float64) bool {
	md, p := m.model, &m.runs
	if len(p.best) == 0 {
		return false
	}
	column := Column{Period: p.period, Stock: p.stock, Pattern: p.best}
	column.waste = md.Stock[p.stock].Room - md.Used(p.best)
	if md.Listed {
		r.to = min(r.to, md.LongestRun(md.Place(column.Cut(1)), p.period))
	}
	for _, column.Run = range [...]int64{min(r.to, m.limits.longestRun(md, &column)), r.from} {
		if worth := m.worthOf(c, &column); float64(worth) > enough && m.find(column.hashed(), &column) < 0 {
			column.Pattern = slices.Clone(p.best)
			p.entering = append(p.entering, enteringRun{column, worth})
			return true
		}
	}
	return false
}

// worthOf is the sum of the duals that a column of the pricer's period and stock meets. It only guides.
func (m *Master) worthOf(c *Certificate, column *Column) int64 {
	md, p, run := m.model, &m.runs, column.Run
	worth := c.Duals[md.SetUpTally(p.period)] + run*c.Duals[md.StockTally(p.stock, p.period)]
	for _, d := range p.own {
		worth += d.y * d.of(run)
	}
	for _, piece := range column.Pattern {
		worth += run * piece.Count * c.Duals[md.ItemTally(piece.Item, p.period)]
		for _, d := range p.lots[piece.Item] {
			worth += d.y * d.of(run*piece.Count)
		}
	}
	return worth + m.likesOf(runs{run, run}, column.Pattern)
}

// likesOf is what the rows of single patterns add to one pattern, or the most that they add
// to any if that is nil. Their duals are within maxDual together.
func (m *Master) likesOf(r runs, pattern []model.Piece) (sum int64) {
	p := &m.runs
	for _, d := range p.likes {
		if pattern == nil && d.y > 0 || pattern != nil && d.sameLengths(m.model, &Column{Period: p.period, Stock: p.stock, Pattern: pattern}) {
			part, _ := r.once(d.y, min(1, r.from/d.Run), min(1, r.to/d.Run)).Int64()
			sum += part
		}
	}
	return sum
}

// bestSetUp bounds the worth of the set-ups with some runs, if that is positive. It leaves
// the best pattern that it has met in the pricer.
func (m *Master) bestSetUp(ctx context.Context, c *Certificate, r runs) (worth int64, ok bool) {
	md, p := m.model, &m.runs
	p.best = p.best[:0]
	sum := r.once(c.Duals[md.SetUpTally(p.period)], 1, 1).Plus(c.Duals[md.StockTally(p.stock, p.period)], r.from)
	for _, d := range p.own {
		sum = sum.Add(r.once(d.y, d.of(r.from), d.of(r.to)))
	}
	base, ok := withinDuals(sum)
	if !ok || !m.describeRuns(c, r) {
		return 0, false
	}
	bonus := m.likesOf(r, nil)
	visit := func(pattern pricing.Pattern, value int64) int64 {
		if total := base + value + m.likesOf(r, pattern); total > worth {
			worth, p.best = total, append(p.best[:0], pattern...)
		}
		return worth - base - bonus
	}
	if md.Listed {
		m.eachListed(r.from, -base-bonus, visit)
		return worth, true
	}
	k, room := &m.knapsack, md.Stock[p.stock].Room
	for {
		p.cells = max(p.cells, smallCells)
		k.MaxCells, k.SparseCells = p.cells, p.cells/sparseShare
		if m.table.Fill(ctx, *k) != nil {
			return 0, false
		}
		if m.table.Each(ctx, room, worth-base-bonus, stepsPerCell*int64(p.cells), visit) {
			return worth, true
		}
		if p.cells >= m.maxCells || ctx.Err() != nil {
			return max(worth, base+bonus+m.table.Bound(room)), true
		}
		p.cells = min(2*p.cells, m.maxCells)
	}
}

func withinDuals(x wide.Int) (int64, bool) {
	v, ok := x.Int64()
	return v, ok && -maxDual <= v && v <= maxDual
}

// describeRuns sets the knapsack for some runs, and reports whether its values are small enough.
func (m *Master) describeRuns(c *Certificate, r runs) bool {
	md, p, k := m.model, &m.runs, &m.knapsack
	s := &md.Stock[p.stock]
	*k = pricing.Knapsack{
		Items:      k.Items[:0],
		Steps:      p.steps,
		Room:       s.Room,
		MaxPieces:  s.MaxPieces,
		MaxWaste:   min(s.Room-s.Least, wide.Floor(m.limits.MaxWaste[p.period], r.from)),
		LimitWaste: true,
	}
	for i, item := range md.Items {
		it, ok := pricing.Item{Size: item.Size}, true
		p.steps[i] = p.steps[i][:0]
		if p.most[i] >= r.from {
			it.Limit = min(p.most[i]/r.from, s.Room/item.Size, s.MostPieces())
			it.Value, ok = withinDuals(wide.Product(c.Duals[md.ItemTally(i, p.period)], r.from))
		}
		if !ok || len(p.lots[i]) > 0 && !m.stepsOf(i, it.Limit, r) {
			return false
		}
		k.Items = append(k.Items, it)
	}
	m.work += 200 + 15*int64(len(md.Items))
	return true
}

// stepsOf works out what the rows on its lots add to each further piece of an item.
func (m *Master) stepsOf(i int, limit int64, r runs) bool {
	p := &m.runs
	var before int64
	for count := int64(1); count <= limit; count++ {
		least, most := count*r.from, min(count*r.to, p.most[i])
		var sum wide.Int
		for _, d := range p.lots[i] {
			sum = sum.Add(r.once(d.y, d.of(least), d.of(most)))
		}
		now, ok := withinDuals(sum)
		if !ok {
			return false
		}
		p.steps[i] = append(p.steps[i], now-before)
		before = now
	}
	m.work += 20 * limit * int64(len(p.lots[i]))
	return true
}
