package exact

import (
	"context"
	"math"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
	"example.com/cutplan/lp"
	"example.com/cutplan/pricing"
)

// columns bounds the patterns of a program that has too many to list, after
// Vanderbeck: one knapsack for each number of times that a pattern may be cut.
//
// In Σ r × v = 0, let the variables that are not patterns sum to at most −need.
// Then the patterns sum to at least need. If no pattern, however often it is cut,
// adds more than most, there are at least need / most of them.
type columns struct {
	*program
	others  int   // the number of variables before the patterns
	allowed int64 // the work granted so far
	simplex *lp.Solver
	table   pricing.Table
}

const (
	maxSimplexRows = 3000
	maxCells       = 1 << 20 // of a knapsack's table
	knapsackBits   = 30
	maxPricing     = 1e9 // work for all the knapsacks of one round
	maxEntering    = 3   // from one knapsack
)

// newColumns starts from a plan, so that the relaxation has a solution.
func newColumns(p *program, plan []model.Cut) *columns {
	c := &columns{program: p, others: len(p.variables), simplex: p.newSimplex()}
	for j, s := range p.spans {
		p.variables[j].addTo(c.simplex, 0, float64(s.lower), float64(s.upper))
	}
	for _, cut := range plan {
		c.enter(cut.Period, cut.Stock, model.Relabelled(cut.Pattern, func(i int) int { return p.lengths[i] }))
	}
	return c
}

func (c *columns) enter(t, k int, pattern []model.Piece) {
	j := c.addPattern(t, k, pattern)
	c.variables[j].addTo(c.simplex, 1/float64(max(1, c.spans[j].upper)), 0, math.Inf(1))
}

func (c *columns) spent() int64 { return c.simplex.Work() + c.table.Work() }

// raise generates columns for about so much work. It returns the best bound that it
// met, and whether going on could give a better one.
func (c *columns) raise(ctx context.Context, work int64) (bound int64, more bool) {
	c.allowed += work
	for c.spent() < c.allowed {
		status, err := c.simplex.Solve(ctx, lp.Settings{IterationLimit: 1000})
		if status == lp.Stopped && err == nil {
			continue
		}
		if status != lp.Optimal {
			return bound, false
		}
		y := rounded(c.simplex.Duals(), knapsackBits)
		objective := c.simplex.Objective()
		before := len(c.variables)
		most, ok := c.most(ctx, y, c.spent()+maxPricing)
		if !ok {
			return bound, false
		}
		if need, ok := c.need(y); ok && most > 0 {
			if least, ok := need.Plus(most-1, 1).FloorDiv(most); ok {
				bound = max(bound, least)
			}
		}
		if len(c.variables) == before || float64(bound) > objective-1e-6 {
			return bound, false
		}
	}
	return bound, true
}

func (c *columns) need(m multipliers) (need wide.Int, ok bool) {
	for j, s := range c.spans[:c.others] {
		r, ok := c.variables[j].worth(m.y)
		if !ok {
			return need, false
		}
		need = need.Add(term{slope: -r}.least(s))
	}
	return need, true
}

// most is at least r × v for every pattern and count. It also enters some patterns
// that the relaxation lacks. It fails on an overflow, or past a limit on the work.
func (c *columns) most(ctx context.Context, y multipliers, stop int64) (most int64, ok bool) {
	m := c.model
	for t := range m.Periods {
		for material := range m.Materials {
			for from := int64(1); from > 0; {
				to, worth, ok := c.mostFrom(ctx, y, t, material, from)
				if !ok || c.spent() > stop {
					return 0, false
				}
				most = max(most, worth)
				from = to + 1
			}
		}
	}
	return most, true
}

// mostFrom is most for one period and material, and the counts from one number up
// to another, which it chooses. That is −1 if no pattern can be cut so often.
//
// A pattern that is cut at least from times holds at most mostPieces/from pieces
// of a length. So the knapsack with those limits bounds its r.
func (c *columns) mostFrom(ctx context.Context, y multipliers, t, material int, from int64) (to, most int64, ok bool) {
	m := c.model
	knapsack, to := c.knapsack(y, t, material, from)
	if to == math.MaxInt64 {
		return -1, 0, true
	}
	to = max(to, from+from/16) // a wider range weakens the bound a little, and saves knapsacks
	err := c.table.Fill(ctx, knapsack)
	if err != nil {
		return 0, 0, false
	}
	for k, s := range m.Stock {
		count := min(to, c.mostObjects(k, t))
		if s.Material != material || count < from {
			continue
		}
		pieces := c.table.Bound(s.Room)
		if pieces == pricing.None {
			continue
		}
		object := wide.Product(y.y[m.StockTally(k, t)], 1)
		r, ok := object.Plus(pieces, 1).Int64()
		worth, fits := wide.Product(max(r, 0), count).Int64()
		if !ok || !fits {
			return 0, 0, false
		}
		most = max(most, worth)
		if enough := (y.scale + y.scale>>12) / from; r > enough {
			enter := func(p pricing.Pattern, _ int64) { c.enter(t, k, p) }
			c.table.Diverse(s.Room, enough-(r-pieces), maxEntering, 1, enter)
		}
	}
	return to, most, true
}

// knapsack describes the patterns that can be cut from times, and gives the last count
// with the same limits on pieces. That is math.MaxInt64 if no piece is possible.
func (c *columns) knapsack(y multipliers, t, material int, from int64) (knapsack pricing.Knapsack, to int64) {
	m := c.model
	knapsack = pricing.Knapsack{Items: make([]pricing.Item, len(m.Items)), MaxPieces: m.MaxPieces(), MaxCells: maxCells}
	knapsack.MaxWaste, knapsack.LimitWaste = m.MaxWaste()
	for k, s := range m.Stock {
		if s.Material == material && c.mostObjects(k, t) >= from {
			knapsack.Room = max(knapsack.Room, s.Room)
		}
	}
	to = math.MaxInt64
	for i, item := range m.Items {
		knapsack.Items[i] = pricing.Item{Size: item.Size, Value: y.y[c.pieceRow[m.ItemTally(i, t)]]}
		limit := min(c.mostPieces(i, t)/from, knapsack.Room/item.Size)
		if limit > 0 && item.Material == material {
			knapsack.Items[i].Limit = limit
			to = min(to, c.mostPieces(i, t)/limit)
		}
	}
	return knapsack, to
}
