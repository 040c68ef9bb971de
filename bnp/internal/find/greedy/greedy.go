// Package greedy builds a plan without a linear program.
package greedy

import (
	"context"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/internal/technique"
)

// Style is a way to build a plan. The zero value cuts each period's demand in that
// period, after a short search for each pattern.
type Style struct {
	// Early cuts as soon as stock and capacity allow. Where that has a price, the
	// cuts then move back towards their due dates.
	Early bool
	// Ahead searches longer, and fills objects up with pieces that fall due soon,
	// where holding those costs less than the waste.
	Ahead bool
}

// Plan takes the longest piece still due, fills an object around it, and repeats
// that pattern as often as it is needed, so its time does not depend on the
// quantities. It gives up where stock or capacity runs out; the cuts so far are
// then no plan, but still good first columns. Nor are they a plan if some
// object could not be filled to the stock's Least. It also returns its work.
func Plan(ctx context.Context, m *model.Model, style Style) (cuts []model.Cut, work int64) {
	if m.Sheets != nil {
		return planSheets(ctx, m, style)
	}
	g := newPlanner(m, style.Ahead)
	g.switches = technique.Of(ctx)
	now := make([]int, m.Materials) // the period in which each is being cut
	for due := range m.Periods {
		for material := range now {
			if !style.Early {
				now[material] = due
			}
			for g.list(due, material); len(g.open) > 0; {
				// A small job gets its plan even if the context has ended.
				if now[material] > due || len(g.cuts) > alwaysCuts && ctx.Err() != nil {
					return g.cuts, g.work
				}
				if !g.cut(now[material], due, material) {
					now[material]++
				}
			}
		}
	}
	if style.Early && m.Dear() {
		g.cuts = g.postponed()
	}
	return g.toppedUp(), g.work
}

// These numbers affect only the plan's cost and the time that it takes.
const (
	alwaysCuts    = 2000
	plainSteps    = 60   // in the search for one pattern
	aheadSteps    = 6000 // for all stock types together
	maxEvenPieces = 12
	aheadPeriods  = 2  // looked ahead, at least,
	aheadObjects  = 30 // and enough to fill so many objects
)

type planner struct {
	filler
	switches technique.Switches
	ahead    bool       // it fills all objects up
	limited  bool       // it fills up those that would leave too much
	future   *lookahead // nil if neither
	made     []int64    // by item
	taken    []int64    // by stock
	open     []int      // the items with pieces due, longest first
	spare    []int      // those with pieces due or falling due soon
	capacity []int64    // left, by period
	costFrom []float64  // by tally: the cost of one more in that period and all later ones
	cuts     []model.Cut
	dates    []int // by cut: the period that needs it
}

func newPlanner(m *model.Model, ahead bool) *planner {
	g := &planner{filler: filler{Model: m, supply: make([]supply, len(m.Items))}, made: make([]int64, len(m.Items)),
		taken: make([]int64, len(m.Stock)), capacity: slices.Clone(m.Capacity()), costFrom: make([]float64, len(m.Cost))}
	if m.Capacity() == nil {
		g.capacity = slices.Repeat([]int64{math.MaxInt64}, m.Periods)
	}
	for j, cost := range m.CostsFrom() {
		g.costFrom[j] = float64(cost)
	}
	g.maxWaste, g.limited = m.MaxWaste()
	if g.ahead = ahead; ahead || g.limited {
		g.future = newLookahead(m)
	}
	return g
}

// list notes what each item of a material has due in period t, and soon after.
func (g *planner) list(t, material int) {
	g.spare = g.spare[:0]
	for i, item := range g.Items {
		if item.Material != material {
			continue
		}
		s := supply{due: max(0, g.Lower[g.ItemTally(i, t)]-g.made[i])}
		if s.due > 0 {
			g.open = append(g.open, i)
		}
		if g.future != nil {
			var date int
			if s.soon, date = g.future.soon(i, t, g.made[i]+s.due); g.limited {
				s.soon = g.Upper[g.ItemTally(i, t)] - g.made[i] - s.due // any piece may be needed
			}
			s.holding = max(0, g.costFrom[g.ItemTally(i, t)]-g.costFrom[g.ItemTally(i, date)])
		}
		if g.supply[i] = s; s.due+s.soon > 0 {
			g.spare = append(g.spare, i)
		}
	}
	g.work += 10 * int64(len(g.Items))
}

// cut adds the pattern that costs least per length, and reports whether there is one.
func (g *planner) cut(t, date, material int) bool {
	var choice model.Cut
	var rate, yield float64
	for k, s := range g.Stock {
		j := g.StockTally(k, t)
		left, cost := min(g.Upper[j]-g.taken[k], g.capacity[t]), max(0, g.costFrom[j])
		if s.Material != material || left <= 0 || s.Room < g.Items[g.open[0]].Size {
			continue
		}
		best := g.fillStock(s.Room, cost)
		used := float64(s.Room - best.room)
		r, y := (cost+best.holding)/used, used/float64(s.Room)
		if best.room > g.maxWaste {
			r = faultyLoss * float64(best.room)
		}
		if g.ahead && best.room == 0 { // keep the short pieces for last
			y = 1 + float64(g.Items[best.pattern[len(best.pattern)-1].Item].Size)
		}
		if choice.Pattern == nil || r < rate || r == rate && y >= yield {
			choice, rate, yield = model.Cut{Period: t, Stock: k, Count: left, Pattern: slices.Clone(best.pattern)}, r, y
		}
	}
	if choice.Pattern != nil {
		g.take(choice, date)
	}
	return choice.Pattern != nil
}

func (g *planner) fillStock(room int64, cost float64) *fill {
	if g.begin(room, cost); !g.ahead {
		if best := g.search(g.open, g.open[0], plainSteps, false); best.room <= g.maxWaste {
			return best
		}
	}
	steps := max(plainSteps, aheadSteps/(2*len(g.Stock)))
	if g.switches.On(technique.EvenFill) && g.even(g.open, steps) {
		g.switches.Ledger.Record(technique.EvenFill, 0, true)
		return &g.best
	}
	if best := g.search(g.open, g.open[0], steps, false); best.room == 0 || !g.ahead && best.room <= g.maxWaste {
		return best
	}
	return g.search(g.spare, g.open[0], steps, true)
}

// take repeats a cut, up to its count, while it takes no more early pieces than at first.
func (g *planner) take(c model.Cut, date int) {
	for _, p := range c.Pattern {
		c.Count = min(c.Count, g.supply[p.Item].repeats(p.Count))
	}
	drop := func(items []int, i int) []int {
		if n, found := slices.BinarySearch(items, i); found {
			return slices.Delete(items, n, n+1)
		}
		return items
	}
	for _, p := range c.Pattern {
		s, pieces := &g.supply[p.Item], p.Count*c.Count
		s.take(pieces)
		if g.made[p.Item] += pieces; s.due == 0 {
			g.open = drop(g.open, p.Item)
		}
		if s.due+s.soon == 0 {
			g.spare = drop(g.spare, p.Item)
		}
	}
	g.taken[c.Stock] += c.Count
	g.capacity[c.Period] -= c.Count
	g.cuts, g.dates, g.work = append(g.cuts, c), append(g.dates, date), g.work+500
}

// postponed moves the objects to the latest periods that their dates and the
// capacity allow, the last one first. Later is never short of stock.
func (g *planner) postponed() (cuts []model.Cut) {
	for _, c := range g.cuts {
		g.capacity[c.Period] += c.Count
	}
	t := g.Periods - 1
	for n, c := range slices.Backward(g.cuts) {
		for t = min(t, g.dates[n]); c.Count > 0; {
			if t < c.Period { // materials have taken turns with the capacity
				return g.cuts
			}
			count := min(c.Count, g.capacity[t])
			if count > 0 {
				cuts = append(cuts, model.Cut{Period: t, Stock: c.Stock, Count: count, Pattern: c.Pattern})
			}
			g.capacity[t] -= count
			if c.Count -= count; c.Count > 0 {
				t--
			}
		}
	}
	return cuts
}
