// Package greedy builds a first plan without a linear program.
package greedy

import (
	"context"
	"math"
	"slices"
	"sort"

	"example.com/cutplan/bnp/internal/model"
)

// Plan cuts each period's demand in that period or, if early is set, as soon as
// stock and capacity allow. It takes the longest piece still due, fills an
// object around it as fully as a short search can, and repeats that pattern as
// often as it is needed, so its time does not depend on the quantities. It gives
// up where stock or capacity runs out; the cuts so far are then no plan, but
// still good first columns.
func Plan(ctx context.Context, m *model.Model, early bool) []model.Cut {
	g := &planner{Model: m, due: make([]int64, len(m.Items)), taken: make([]int64, len(m.Stock)), capacity: slices.Clone(m.Capacity)}
	if m.Capacity == nil {
		g.capacity = slices.Repeat([]int64{math.MaxInt64}, m.Periods)
	}
	now := make([]int, m.Materials) // the period in which each is being cut
	for due := range m.Periods {
		for material := range now {
			if !early {
				now[material] = due
			}
			for g.list(due, material); len(g.open) > 0; {
				// A small job gets its plan even if the context has ended.
				if now[material] > due || len(g.cuts) > 2000 && ctx.Err() != nil {
					return g.cuts
				}
				if !g.cut(now[material], material) {
					now[material]++
				}
			}
		}
	}
	return g.cuts
}

// fillSteps limits the search for one pattern.
const fillSteps = 60

type planner struct {
	*model.Model
	due      []int64 // by item
	taken    []int64 // by stock
	open     []int   // the items with pieces due, longest first
	capacity []int64 // left, by period
	cuts     []model.Cut

	pattern, best []model.Piece
	bestRoom      int64
	steps         int
}

func (g *planner) list(t, material int) {
	for i, item := range g.Items {
		if j := g.ItemTally(i, t); item.Material == material {
			if g.due[i] = g.Lower[j]; t > 0 {
				g.due[i] -= g.Lower[j-1]
			}
			if g.due[i] > 0 {
				g.open = append(g.open, i)
			}
		}
	}
}

// cut adds the pattern that costs least per length, and reports whether there is one.
func (g *planner) cut(t, material int) bool {
	var choice model.Cut
	var rate, yield float64
	for k, s := range g.Stock {
		j := g.StockTally(k, t)
		left := min(g.Upper[j]-g.taken[k], g.capacity[t])
		if s.Material != material || left <= 0 || s.Room < g.Items[g.open[0]].Size {
			continue
		}
		g.bestRoom, g.steps = s.Room, fillSteps
		g.fill(0, s.Room, 0)
		var cost float64
		for _, c := range g.Cost[j : j+g.Periods-t] {
			cost += float64(c)
		}
		used := float64(s.Room - g.bestRoom)
		r, y := max(cost, 0)/used, used/float64(s.Room)
		if choice.Pattern == nil || r < rate || r == rate && y >= yield {
			choice, rate, yield = model.Cut{Period: t, Stock: k, Count: left, Pattern: slices.Clone(g.best)}, r, y
		}
	}
	for _, p := range choice.Pattern {
		choice.Count = min(choice.Count, g.due[p.Item]/p.Count)
	}
	for _, p := range choice.Pattern {
		if g.due[p.Item] -= p.Count * choice.Count; g.due[p.Item] == 0 {
			n, _ := slices.BinarySearch(g.open, p.Item)
			g.open = slices.Delete(g.open, n, n+1)
		}
	}
	if choice.Pattern == nil {
		return false
	}
	g.taken[choice.Stock] += choice.Count
	g.capacity[t] -= choice.Count
	g.cuts = append(g.cuts, choice)
	return true
}

// fill extends the pattern with the open items from position from on.
func (g *planner) fill(from int, room, pieces int64) {
	if room < g.bestRoom {
		g.bestRoom, g.best = room, append(g.best[:0], g.pattern...)
	}
	most := int64(math.MaxInt64)
	if g.MaxPieces > 0 {
		most = int64(g.MaxPieces) - pieces
	}
	from += sort.Search(len(g.open)-from, func(n int) bool { return g.Items[g.open[from+n]].Size <= room })
	for n := from; n < len(g.open) && most > 0; n++ {
		i := g.open[n]
		size := g.Items[i].Size
		for count := min(room/size, g.due[i], most); count > 0; count-- {
			g.pattern = append(g.pattern, model.Piece{Item: i, Count: count})
			g.fill(n+1, room-count*size, pieces+count)
			g.pattern = g.pattern[:len(g.pattern)-1]
			if g.steps--; g.steps <= 0 || g.bestRoom == 0 {
				return
			}
		}
		// The longest piece always leads, and shorter last pieces only fill less.
		if pieces == 0 || most == 1 || room < 2*g.Items[g.open[len(g.open)-1]].Size {
			return
		}
	}
}
