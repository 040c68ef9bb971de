// Package planted draws jobs that are known to have a plan, and have no slack.
//
// It first draws a plan. The pieces that the plan yields become the demand, and what it
// uses becomes the limit: on the objects cut in a period, on the supply, or on the leftover.
package planted

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// Kind says which limits are tight.
type Kind int

// The kinds.
const (
	Leftover         Kind = iota // one period of single pieces, from unlimited bars
	LeftoverCapacity             // bars, with all three limits
	Supply                       // bars
	Capacity                     // bars of several materials, with stock to buy
	SheetsCapacity               // sheets, with capacity and supply
	Kinds                        // their number
)

func (k Kind) String() string {
	return [...]string{"leftover", "leftover-capacity", "supply", "capacity", "sheets-capacity"}[k]
}

// Job draws a job of a kind, and returns the cuts of a plan for it.
func Job(kind Kind, seed uint64) (cutting.Job, []cutting.Cut) {
	g := &drawing{Rand: rand.New(rand.NewPCG(seed, uint64(kind))), kind: kind}
	if kind == Leftover {
		g.splitBars()
		return g.job, g.cuts
	}
	g.periods = 3 + g.IntN(4)
	g.job.Kerf, g.job.Trim = cutting.Int(3*g.Int64N(2)), cutting.Int(5*g.Int64N(2))
	g.job.Objective = []cutting.Objective{cutting.Waste, cutting.Cost}[g.IntN(2)]
	g.job.Overproduction = g.IntN(6) == 0
	if kind == SheetsCapacity {
		g.job.FirstCut = []cutting.Direction{cutting.AlongLength, cutting.AlongWidth, cutting.EitherWay}[g.IntN(3)]
	} else if g.IntN(3) == 0 {
		g.job.MaxPieces = 6
	}
	g.drawRows()
	g.plant()
	return g.job, g.cuts
}

// drawing is a job and its plan, as they are drawn.
type drawing struct {
	*rand.Rand
	kind    Kind
	periods int
	enough  int64 // a bar that leaves less is full enough
	job     cutting.Job
	cuts    []cutting.Cut
}

func (g *drawing) between(least, most int64) int64 { return least + g.Int64N(most-least+1) }

func whole(d cutting.Decimal) int64 { return int64(d.Float64()) }

// splitBars cuts bars into pieces of any length, each of which is ordered once.
func (g *drawing) splitBars() {
	const length, kerf, shortest, longest = 6000, 3, 300, 2600
	limit := g.between(20, 80)
	g.job = cutting.Job{Kerf: cutting.Int(kerf), MaxLeftover: new(cutting.Int(limit))}
	g.job.Stock = []cutting.Stock{{Name: "bar", Length: cutting.Int(length)}}
	for range g.between(8, 20) {
		cut := cutting.Cut{Period: 1, Stock: "bar", Count: 1}
		for room := length - g.between(0, limit); room > 0; {
			piece := room - kerf
			if piece > longest {
				piece = g.between(shortest, min(longest, piece-kerf-shortest))
			}
			name := fmt.Sprint("p", len(g.job.Items))
			g.job.Items = append(g.job.Items, cutting.Item{Name: name, Length: cutting.Int(piece), Demand: []int64{1}})
			cut.Pieces = append(cut.Pieces, cutting.Piece{Item: name, Count: 1})
			room -= piece + kerf
		}
		g.cuts = append(g.cuts, cut)
	}
}

// holding is a cost for each period, of about a unit, or nil.
func (g *drawing) holding(unit int64) (costs []cutting.Decimal) {
	if g.IntN(3) == 0 {
		return nil
	}
	for range g.periods {
		costs = append(costs, cutting.NewDecimal(unit*g.Int64N(10), 1))
	}
	return costs
}

// drawRows draws the stock and the items, with no quantities yet.
func (g *drawing) drawRows() {
	materials, unit := []string{""}, int64(1)
	if g.kind == Capacity || g.kind == SheetsCapacity {
		materials = []string{"a", "b", "c"}[:1+g.IntN(3)]
	}
	if g.kind == SheetsCapacity && g.job.Objective == cutting.Waste {
		unit = 10_000
	}
	for _, material := range materials {
		whole, offcuts := 1+g.IntN(3), g.IntN(3)
		for k := range whole + offcuts {
			g.job.Stock = append(g.job.Stock, g.drawStock(material, k >= whole, unit))
		}
		for range g.between(14, 24) / int64(len(materials)) {
			g.job.Items = append(g.job.Items, g.drawItem(material, unit))
		}
	}
}

func (g *drawing) drawStock(material string, offcut bool, unit int64) cutting.Stock {
	s := cutting.Stock{Name: fmt.Sprint("s", len(g.job.Stock)), Material: material, Offcut: offcut}
	length, width := []int64{3000, 4000, 6000, 6500}[g.IntN(4)], int64(0)
	switch sheets := g.kind == SheetsCapacity; {
	case sheets && offcut:
		length, width = g.between(900, 2300), g.between(550, 1100)
	case sheets:
		length, width = []int64{2440, 2500, 2800, 3050}[g.IntN(4)], []int64{1220, 1250, 1525, 2070}[g.IntN(4)]
	case offcut:
		length = g.between(1200, 2900)
	}
	s.Length, s.Width = cutting.Int(length), cutting.Int(width)
	s.Supply, s.HoldingCost = make([]int64, g.periods), g.holding(unit)
	if g.job.Objective == cutting.Cost && offcut {
		s.Cost = new(cutting.Int(0))
	} else if g.job.Objective == cutting.Cost {
		s.Cost = new(cutting.NewDecimal(length*max(width, 1000)/1000*g.between(90, 110)/100, 2))
	}
	return s
}

func (g *drawing) drawItem(material string, unit int64) cutting.Item {
	item := cutting.Item{Name: fmt.Sprint("i", len(g.job.Items)), Material: material}
	item.Length = cutting.Int(g.between(250, 2400))
	if g.kind == SheetsCapacity {
		item.Length, item.Width = cutting.Int(g.between(250, 1450)), cutting.Int(g.between(120, 800))
		item.Rotate = g.IntN(3) == 0
	}
	if g.IntN(3) == 0 {
		item.Extra = new(g.Int64N(5))
	}
	item.Demand, item.HoldingCost = make([]int64, g.periods), g.holding(unit)
	return item
}

// plant cuts objects in each period, and makes limits of what they use. An object may
// arrive before it is cut, and a piece may fall due after.
func (g *drawing) plant() {
	capacity := make([]int64, g.periods)
	tries := []int{3, 10, 40}[g.IntN(3)]
	var leftover int64
	if g.kind == LeftoverCapacity {
		tries, g.enough = 3000, g.between(30, 120)
	}
	for t := range g.periods {
		for range g.between(5, 18) {
			stock := &g.job.Stock[g.IntN(len(g.job.Stock))]
			best := g.bestFill(stock, tries)
			if best.used == 0 || g.enough > 0 && best.leftover > g.enough {
				continue
			}
			arrives := max(0, t-g.IntN(3)/2)
			if stock.Offcut {
				arrives = 0
			}
			stock.Supply[arrives]++
			capacity[t]++
			leftover = max(leftover, best.leftover)
			g.order(best, stock, t)
		}
	}
	if g.kind != Supply {
		g.job.Capacity = capacity
	}
	if g.kind == LeftoverCapacity {
		g.job.MaxLeftover = new(cutting.Int(leftover))
	}
	for k, s := range g.job.Stock {
		if g.kind == Capacity && !s.Offcut { // more can be bought, though not at once
			g.job.Stock[k].Supply[g.IntN(3)] += 999
		}
	}
}

// order adds an object to the plan, and its pieces to the demand.
func (g *drawing) order(f fill, stock *cutting.Stock, t int) {
	cut := cutting.Cut{Period: t + 1, Stock: stock.Name, Count: 1, FirstCut: f.firstCut, Strips: f.strips}
	slices.Sort(f.items)
	for n, i := range f.items {
		g.job.Items[i].Demand[min(g.periods-1, t+g.IntN(4)/3)]++
		if n == 0 || i != f.items[n-1] {
			cut.Pieces = append(cut.Pieces, cutting.Piece{Item: g.job.Items[i].Name})
		}
		cut.Pieces[len(cut.Pieces)-1].Count++
	}
	g.cuts = append(g.cuts, cut)
}
