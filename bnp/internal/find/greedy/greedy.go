// Package greedy builds a first plan of bars or sheets, without a linear program.
package greedy

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/internal/technique"
)

// Style is a way to build a plan. The zero value cuts each period's demand as late as
// the rules allow, after a short search for each pattern.
type Style struct {
	// Early cuts as soon as the rules allow.
	Early bool
	// Ahead searches longer, and fills objects up with pieces that fall due soon,
	// where holding those costs less than the waste. It gives up if the context ends.
	Ahead bool
}

// These numbers affect only the plan's cost and the time that it takes.
const (
	plainSteps   = 60   // in the search for one strip's pattern
	barSteps     = 150  // the same for a bar, with few orders: it may spare them the simplex
	fewOrders    = 100  // times the stock types
	aheadSteps   = 3000 // for all stock types together
	plainLeads   = 4    // pieces tried at the head of a sheet's strip
	aheadLeads   = 24
	hurriedFrom  = 4000 // orders, from which a plain plan searches less
	aheadPeriods = 2    // looked ahead, at least,
	aheadObjects = 30   // and enough to fill so many objects
	soonDiscount = 0.8  // on the worth of a panel that is not yet due
	sizeBonus    = 0.15 // on the worth of the largest panel, so that small ones are left to fill gaps
)

// Plan takes the longest piece still due, fills an object around it, and repeats that
// pattern as often as it is needed, so its time does not depend on the quantities. It
// leaves out the pieces for which the rules leave no room, and an object may lack some of
// its Least. Unless the pieces may be late or given up, the cuts are then no plan, but a
// start for the improver, and good first columns. It also returns its work.
func Plan(ctx context.Context, m *model.Model, style Style) (cuts []model.Cut, work int64) {
	g := newPlanner(m, style)
	g.effort.Even = style.Ahead && m.Sheets == nil && technique.Of(ctx).Use(technique.EvenFill)
	for due := range m.Periods {
		g.filler.SetOffers(g.lines, func(line int) draft.Offer { return g.offer(line, due) })
		for _, line := range g.lines {
			for g.filler.Offer(line).Due > 0 {
				if ctx.Err() != nil && style.Ahead {
					return nil, g.Work
				}
				if !g.cut(m.MaterialOf(line), due, ctx.Err() != nil) {
					g.filler.Use(line, g.filler.Offer(line).Due)
				}
			}
		}
		g.giveUp(due)
	}
	g.topUp(ctx)
	return g.Cuts(), g.Work
}

type planner struct {
	*draft.Draft
	Style
	filler        *draft.Filler
	effort        draft.Effort
	lines         []int      // of pieces
	givenUp       []int64    // by line of pieces
	stock         [][]int    // by material
	opens         []int      // by stock: the first period that may still have room
	future        *lookahead // nil unless objects are filled up
	limited       bool       // some stock has a Least
	largest       float64    // of the pieces' areas
	trial, choice draft.Object
}

func newPlanner(m *model.Model, style Style) *planner {
	g := &planner{Draft: draft.New(m), Style: style}
	g.stock = make([][]int, m.Flat().Materials)
	g.opens = make([]int, len(m.Stock))
	g.givenUp = make([]int64, m.PieceLines())
	g.filler = draft.NewFiller(g.Geometry)
	orders := 0
	for line := range m.PieceLines() {
		g.lines = append(g.lines, line)
		g.largest = max(g.largest, float64(m.Area(line)))
		for t := range m.Periods {
			orders += int(min(1, m.Growth(m.Due, m.Tally(line, t))))
		}
	}
	g.Objects = slices.Grow(g.Objects, orders/2)
	for k := m.Strips(); k < len(m.Stock); k++ {
		material := m.MaterialOf(m.StockLine(k))
		g.stock[material] = append(g.stock[material], k)
	}
	_, g.limited = m.MaxWaste()
	if style.Ahead || g.limited {
		g.future = newLookahead(m)
	}
	long := max(plainSteps, aheadSteps/max(1, m.Objects()))
	switch {
	case style.Ahead:
		g.effort = draft.Effort{Steps: long, Leads: aheadLeads}
	case orders*m.Objects() < fewOrders && m.Sheets == nil:
		g.effort = draft.Effort{Steps: barSteps, LackSteps: max(long, barSteps)}
	case orders < hurriedFrom:
		g.effort = draft.Effort{Steps: plainSteps, LackSteps: long, Leads: plainLeads}
	default:
		g.effort = draft.Effort{Steps: plainSteps / plainLeads, LackSteps: plainSteps, Leads: 1}
	}
	if style.Ahead && m.Sheets != nil {
		g.effort.Steps = plainSteps * plainLeads
	}
	return g
}

// offer is what a line has due in period t, and soon after.
func (g *planner) offer(line, t int) draft.Offer {
	j, area := g.Tally(line, t), float64(g.Area(line))
	settled := g.Made(j) + g.givenUp[line]
	o := draft.Offer{Due: max(0, g.Due[j]-settled), Worth: area, SpareWorth: area}
	if g.Sheets != nil {
		o.Worth *= 1 + sizeBonus*area/g.largest
		o.SpareWorth = soonDiscount * o.Worth
	}
	if g.future == nil {
		return o
	}
	var date int
	o.Spare, date = g.future.soon(line, t, settled+o.Due)
	if g.limited { // any piece may be needed
		o.Spare = max(0, g.Upper[j]-settled-o.Due)
	}
	o.Holding = max(0, float64(g.CostFrom[j]-g.CostFrom[g.Tally(line, date)]))
	return o
}

// giveUp writes off the pieces that are missing after period t, and may not be late.
func (g *planner) giveUp(t int) {
	for n, line := range g.Backlogs {
		j, delivered := g.Tally(line, t), g.Delivered(n, t)
		mayOwe := g.Upper[delivered] - g.Lower[delivered]
		g.givenUp[line] = max(g.givenUp[line], g.Due[j]-g.Made(j)-mayOwe)
	}
}

// rank orders the objects that could be cut next.
type rank struct {
	lack  int64
	price float64 // for a unit of worth
	yield float64
}

func (r rank) beats(other rank) bool {
	if r.lack != other.lack {
		return r.lack < other.lack
	}
	return r.price < other.price || r.price == other.price && r.yield >= other.yield
}

// cut adds the objects of a material that cost least for what they yield, and reports
// whether there are any. In a hurry it takes the first stock that will do.
func (g *planner) cut(material, due int, hurry bool) (found bool) {
	var best rank
	for _, k := range g.stock[material] {
		t, ok := g.period(k, due)
		if !ok {
			continue
		}
		r := g.fill(k, t)
		if len(g.trial.Runs) == 0 || found && !r.beats(best) {
			continue
		}
		g.trial.Count = g.repeats(&g.trial)
		for g.trial.Count == 0 && g.trial.Period > g.opens[k] && g.HasLoads() { // its pieces may need room too
			g.trial.Period--
			g.trial.Count = g.repeats(&g.trial)
		}
		if g.trial.Count == 0 {
			continue
		}
		found, best = true, r
		g.trial, g.choice = g.choice, g.trial
		if hurry && g.Work > hurryAfter {
			break
		}
	}
	if !found {
		return false
	}
	for _, p := range g.Yield(&g.choice) {
		g.filler.Use(p.Item, p.Count*g.choice.Count)
	}
	g.Add(&g.choice)
	g.Commit()
	return true
}

// hurryAfter is the work that a plain plan may take even if the context has ended.
const hurryAfter = 2e8

// period is the one in which to cut an object of stock k, for pieces that are due by another.
func (g *planner) period(k, due int) (t int, ok bool) {
	hasRoom := func(t int) bool { return g.Room(g.StockTally(k, t)) > 0 }
	for g.opens[k] <= due && !hasRoom(g.opens[k]) {
		g.opens[k]++
	}
	if g.opens[k] > due || g.Early {
		return g.opens[k], g.opens[k] <= due
	}
	for t = due; t > g.opens[k] && !hasRoom(t); {
		t--
	}
	return t, true
}

// fill makes the trial an object of stock k in period t.
func (g *planner) fill(k, t int) rank {
	o, j := &g.trial, g.StockTally(k, t)
	cost, area := max(1e-3, float64(g.CostFrom[j])), float64(g.Length(j))
	g.Reset(o, t, k, 1)
	g.effort.Rate = cost / area
	worth := max(1e-3, g.filler.Fill(o, g.effort))
	r := rank{g.Lack(o), max(0, float64(g.CostFrom[j])) / worth, worth / area}
	if g.Ahead && len(o.Runs) > 0 && o.Used == g.Length(j) { // keep the short pieces for last
		r.yield = 1 + float64(g.Items[o.Runs[len(o.Runs)-1].Item].Size)
	}
	return r
}

// repeats is how often an object is cut: while the rules have room for it, and it takes no
// more early pieces than at first.
func (g *planner) repeats(o *draft.Object) int64 {
	count := g.RoomFor(o)
	for _, p := range g.Yield(o) {
		count = min(count, g.filler.Offer(p.Item).Repeats(p.Count))
	}
	return count
}

// topUp puts the extra pieces that some row asks for where they pay, the largest first.
func (g *planner) topUp(ctx context.Context) {
	extras := slices.DeleteFunc(g.Extras(), func(line int) bool { return !g.Flat().Items[line].Extra })
	for n := 0; n < len(g.Objects) && len(extras) > 0 && (g.Work < hurryAfter || ctx.Err() == nil); n++ {
		for _, line := range extras {
			for g.TopUp(n, line) {
				g.Commit()
			}
		}
	}
}
