package greedy

import (
	"context"
	"math"
	"slices"
	"sort"

	"example.com/cutplan/bnp/internal/model"
)

// These numbers affect only the plan's cost and the time that it takes.
const (
	plainLeads   = 4 // pieces tried at the head of a strip
	aheadLeads   = 24
	stripSteps   = 120  // in the search for one strip's pattern, for each of those leads
	alwaysWork   = 5e7  // on a plain plan is done even if the context has ended
	maxLooks     = 400  // at the pieces that may come next in a strip
	soonDiscount = 0.8  // on the worth of a piece that is not yet due
	sizeBonus    = 0.15 // on the worth of the largest piece, so that small ones are left to fill gaps
)

// sheeter lays out one sheet after the other. A sheet's first strip begins with the
// widest piece that is due, and each further strip is the fullest of a few that fit.
type sheeter struct {
	*model.Model
	leads    int
	future   *lookahead // nil unless it fills sheets up
	costFrom []int64
	supply   []supply  // by line
	worth    []float64 // by line: of a piece that is due
	made     []int64   // by line, pieces and sheets alike
	open     [][]int   // by material: the items with any supply
	class    []int     // by the material of a sheet: that of its pieces, or −1
	work     int64

	// The strip that is being filled.
	rate          float64 // the sheet's cost for a unit of area
	items         []int
	pattern, best []model.Piece
	value         float64
	steps         int
}

func planSheets(ctx context.Context, m *model.Model, style Style) (cuts []model.Cut, work int64) {
	g := newSheeter(m, style.Ahead)
	var layouts []model.Layout
	capacity, now := slices.Clone(m.Capacity()), 0
	if m.Capacity() == nil {
		capacity = slices.Repeat([]int64{math.MaxInt64}, m.Periods)
	}
	for due := range m.Periods {
		if !style.Early {
			now = due
		}
		g.list(now, due)
		for first := 0; first < len(g.supply); {
			if g.supply[first].due == 0 {
				first++
				continue
			}
			if now > due || (style.Ahead || g.work > alwaysWork) && ctx.Err() != nil {
				return model.CutsOf(layouts), g.work
			}
			if l := g.choose(now, m.MaterialOf(first), capacity[now]); l.Count > 0 {
				layouts, capacity[now] = append(layouts, l), capacity[now]-l.Count
			} else {
				now++
			}
		}
	}
	return model.CutsOf(layouts), g.work
}

func newSheeter(m *model.Model, ahead bool) *sheeter {
	g := &sheeter{Model: m, leads: plainLeads, costFrom: m.CostsFrom(), supply: make([]supply, m.PieceLines()), made: make([]int64, m.Lines()),
		open: make([][]int, m.Materials), class: slices.Repeat([]int{-1}, m.Materials)}
	if ahead {
		g.leads, g.future = aheadLeads, newLookahead(m)
	}
	for k, strip := range m.Stock[:m.Strips()] {
		g.class[m.Items[m.StripItem(k)].Material] = strip.Material
	}
	var largest int64
	for _, item := range m.Flat().Items {
		largest = max(largest, item.Size)
	}
	for _, item := range m.Flat().Items {
		g.worth = append(g.worth, float64(item.Size)*(1+sizeBonus*float64(item.Size)/float64(largest)))
	}
	return g
}

// list notes what each line has due in a period, and soon after.
func (g *sheeter) list(now, due int) {
	for line := range g.supply {
		j := line * g.Periods
		s := supply{due: max(0, g.Lower[j+due]-g.made[line])}
		if g.future != nil {
			var date int
			s.soon, date = g.future.soon(line, due, g.made[line]+s.due)
			s.holding = max(0, float64(g.costFrom[j+min(now, due)]-g.costFrom[j+date]))
		}
		g.supply[line] = s
	}
	clear(g.open)
	for i, item := range g.Items[:g.StripItem(0)] {
		g.open[item.Material] = append(g.open[item.Material], i)
	}
	g.work += 10 * int64(len(g.Items))
}

// choose takes the layout that costs least for what it yields, as often as that is due.
func (g *sheeter) choose(t, material int, capacity int64) (choice model.Layout) {
	var rate, yield float64
	for k := g.Strips(); k < len(g.Stock); k++ {
		line, j := g.StockLine(k), g.StockTally(k, t)
		left, cost, area := min(g.Upper[j]-g.made[line], capacity), max(0, float64(g.costFrom[j])), float64(g.Length(j))
		if g.MaterialOf(line) != material || left <= 0 || g.class[g.Stock[k].Material] < 0 {
			continue
		}
		g.rate = max(cost, 1e-3) / area
		strips, value := g.layOut(k)
		if r, y := cost/value, value/area; strips != nil && (choice.Count == 0 || r < rate || r == rate && y > yield) {
			choice, rate, yield = g.NewLayout(t, k, left, strips), r, y
		}
	}
	if choice.Count == 0 {
		return choice
	}
	pieces := g.Yield(&choice)
	for _, p := range pieces {
		choice.Count = min(choice.Count, g.supply[p.Item].repeats(p.Count))
	}
	for _, p := range pieces {
		g.supply[p.Item].take(p.Count * choice.Count)
		g.made[p.Item] += p.Count * choice.Count
	}
	g.made[g.StockLine(choice.Stock)] += choice.Count
	return choice
}

// layOut fills one sheet, and leaves the supply as it was.
func (g *sheeter) layOut(k int) (strips []model.Cut, value float64) {
	sheet, class := g.Stock[k], g.class[g.Stock[k].Material]
	g.open[class] = slices.DeleteFunc(g.open[class], func(i int) bool { s := g.supply[g.ItemLine(i)]; return s.due+s.soon == 0 })
	g.work += 3 * int64(len(g.open[class]))
	type before struct {
		line int
		supply
	}
	var undo []before
	for room := sheet.Room; ; {
		strip, worth := g.nextStrip(g.open[class], sheet.Width, room, strips == nil)
		if strip.Pattern == nil {
			break
		}
		width := g.Items[strip.Pattern[0].Item].Width
		pieces := g.Yield(&model.Layout{Cut: strip})
		strip.Count = max(1, room/width-1) // the last is chosen to end the sheet
		for _, p := range pieces {
			strip.Count = min(strip.Count, g.supply[p.Item].repeats(p.Count))
		}
		for _, p := range pieces {
			undo = append(undo, before{p.Item, g.supply[p.Item]})
			g.supply[p.Item].take(p.Count * strip.Count)
		}
		strips, room, value = append(strips, strip), room-width*strip.Count, value+worth*float64(strip.Count)
	}
	for _, u := range slices.Backward(undo) {
		g.supply[u.line] = u.supply
	}
	return strips, value
}

// nextStrip is the strip that is worth most for the room that it takes or leaves useless.
func (g *sheeter) nextStrip(items []int, length, room int64, first bool) (strip model.Cut, worth float64) {
	narrowest, best := room+1, 0.0
	for _, i := range slices.Backward(items) {
		if g.available(i) > 0 {
			narrowest = g.Items[i].Width
			break
		}
	}
	from := sort.Search(len(items), func(n int) bool { return g.Items[items[n]].Width <= room })
	for n, tried, widest := from, 0, int64(0); n < len(items) && tried < g.leads; n++ {
		item := g.Items[items[n]]
		if g.work += 5; item.Size > length || g.available(items[n]) == 0 || first && g.supply[g.ItemLine(items[n])].due == 0 {
			continue
		}
		if widest = max(widest, item.Width); first && item.Width < widest {
			break
		}
		tried++
		g.items, g.value, g.steps = items, 0, stripSteps*g.leads
		g.fill(n, true, length, 0)
		taken := item.Width
		if room-taken < narrowest {
			taken = room
		}
		if g.value/float64(taken) > best {
			strip.Pattern, worth, best = slices.Clone(g.best), g.value, g.value/float64(taken)
		}
	}
	return strip, worth
}

func (g *sheeter) available(i int) int64 {
	line := g.ItemLine(i)
	if s := g.supply[line]; g.early(line) <= 0 {
		return s.due
	}
	return g.supply[line].due + g.supply[line].soon
}

// early is the worth of a piece that is cut before it is due.
func (g *sheeter) early(line int) float64 {
	return soonDiscount*g.worth[line] - g.supply[line].holding/g.rate
}

// fill searches depth first, widest pieces first, from position from on. A lead must be cut.
func (g *sheeter) fill(from int, lead bool, room int64, value float64) {
	if value > g.value {
		g.best, g.value = append(g.best[:0], g.pattern...), value
	}
	for n := from; n < min(len(g.items), from+maxLooks); n++ {
		i := g.items[n]
		item, line := &g.Items[i], g.ItemLine(i)
		if g.steps, g.work = g.steps-1, g.work+5; value+(1+sizeBonus)*float64(room)*float64(item.Width) <= g.value {
			return
		}
		if item.Size > room {
			continue
		}
		s := g.supply[line]
		for count := min(room/item.Size, g.available(i)); count > 0; count-- {
			g.pattern = append(g.pattern, model.Piece{Item: i, Count: count})
			g.supply[line].take(count)
			g.fill(n+1, false, room-count*item.Size, value+float64(min(count, s.due))*g.worth[line]+float64(max(0, count-s.due))*g.early(line))
			g.pattern, g.supply[line] = g.pattern[:len(g.pattern)-1], s
			if g.steps, g.work = g.steps-10, g.work+30; g.steps <= 0 {
				return
			}
		}
		if lead {
			return
		}
	}
}
