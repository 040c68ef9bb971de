package fewer

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/pricing"
)

// exchanger exchanges a few of a plan's patterns for others, and then works all the runs out
// anew by a linear program, as Umetani, Yagiura and Ibaraki do.
//
// Few patterns waste little, and a few set-ups alone can seldom be cut again with just those.
// With every run free they can. Unlike recutting, that also changes the objects and their
// periods, and what is late or given up.
type exchanger struct {
	*program
	rand   *rand.Rand
	prices []float64 // by tally that is cut: its worth if set-ups were free
	work   int64     // apart from the simplex and the knapsack

	gone     []model.Cut // the patterns that the step has taken out
	duals    []float64
	missing  []float64 // by item: the solution's shortfall
	fitted   bool      // the next pattern is to hold those pieces, in their proportions
	steps    [][]int64
	table    pricing.Table
	knapsack pricing.Knapsack
}

func newExchanger(p *program, prices []float64, random *rand.Rand) *exchanger {
	floats.Scale(1/p.unit, prices)
	return &exchanger{program: p, rand: random, prices: prices, duals: make([]float64, len(prices))}
}

// Work is the effort so far.
func (e *exchanger) Work() int64 { return e.work + e.lp.Work() + e.table.Work() }

// exchange takes out the pattern of one of the cuts and perhaps some more. It returns other
// cuts that meet a bar, or nil.
func (e *exchanger) exchange(ctx context.Context, cuts []model.Cut, first int, b bar) []model.Cut {
	e.load(cuts)
	e.work += int64(1000 + 300*len(e.columns) + 2*len(cuts)*len(e.columns))
	e.pick(cuts, first, 1+e.rand.IntN(mostGone))
	for _, c := range e.gone {
		e.turn(e.find(c), false)
	}
	for added, s := 0, e.solve(ctx); !s.meets(b); added, s = added+1, e.solve(ctx) {
		if added == len(e.gone)+mostAdded || math.IsInf(s.cost, 1) || !e.enter(ctx) {
			return nil
		}
	}
	e.solves = roundingSolves
	return e.round(ctx, b)
}

// pick chooses so many patterns to go. Those are likely that share an item with the first.
func (e *exchanger) pick(cuts []model.Cut, first, count int) {
	e.gone = append(e.gone[:0], cuts[first])
	shares := func(p model.Piece) bool {
		return slices.ContainsFunc(cuts[first].Pattern, func(q model.Piece) bool { return q.Item == p.Item })
	}
	for tries := 0; len(e.gone) < count && tries < 3*len(cuts); tries++ {
		c := cuts[e.rand.IntN(len(cuts))]
		near := max(c.Period-cuts[first].Period, cuts[first].Period-c.Period) <= 1
		if near && !e.isGone(c) && (slices.ContainsFunc(c.Pattern, shares) || tries > 2*len(cuts)) {
			e.gone = append(e.gone, c)
		}
		e.work += 30
	}
}

func (e *exchanger) isGone(c model.Cut) bool {
	return slices.ContainsFunc(e.gone, func(o model.Cut) bool { return model.Compare(o, c) == 0 })
}

// enter switches on the best of a few patterns that the solution's duals favour, and reports
// whether there was any. Those duals are extreme, so it goes only part of the way to them.
func (e *exchanger) enter(ctx context.Context) bool {
	m, like := e.plain, e.gone[e.rand.IntN(len(e.gone))]
	part := min(1, dualsPart*max(leastPrice, -slices.Min(e.prices))*math.Exp(partNoise*e.rand.NormFloat64()))
	for j, y := range e.lp.Duals()[:len(e.duals)] {
		e.duals[j] = e.prices[j] + part*(y-e.prices[j])
	}
	e.noteMissing()
	e.fitted = e.rand.Float64() < fittedPart
	t := like.Period
	if e.rand.IntN(otherPeriodEvery) == 0 {
		t = min(max(t+2*e.rand.IntN(2)-1, 0), m.Periods-1)
	}
	found := e.favoured(ctx, t, like.Stock)
	if len(m.Stock) > 1 {
		other := (like.Stock + 1 + e.rand.IntN(len(m.Stock)-1)) % len(m.Stock)
		found = append(found, e.favoured(ctx, t, other)...)
	}
	best, least := -1, math.Inf(1)
	for _, c := range found {
		n := e.place(c.Cut)
		e.turn(n, true)
		if s := e.solve(ctx); s.cost < least {
			best, least = n, s.cost
		}
		e.turn(n, false)
	}
	if best >= 0 {
		e.turn(best, true)
	}
	return best >= 0
}

func (e *exchanger) noteMissing() {
	m := e.plain
	shortfalls := e.lp.Values()[len(m.Cost):e.first]
	e.missing = e.missing[:0]
	for i := range m.Items {
		e.missing = append(e.missing, floats.Sum(model.Along(m, shortfalls, i)))
	}
}

// fit makes the knapsack prize as many pieces of each item as one run needs to cut what is missing.
func (e *exchanger) fit(k *pricing.Knapsack) {
	var volume float64
	for i, pieces := range e.missing {
		volume += pieces * float64(k.Items[i].Size)
	}
	run := max(e.minRun, volume/float64(k.Room)*math.Exp(runNoise*e.rand.NormFloat64()))
	e.steps = slices.Grow(e.steps[:0], len(k.Items))[:len(k.Items)]
	k.Steps = e.steps
	for i, it := range k.Items {
		e.steps[i] = e.steps[i][:0]
		for count := range min(it.Limit, k.Room/it.Size, maxSteps) {
			wanted := min(1, max(0, e.missing[i]/run-float64(count)))
			e.steps[i] = append(e.steps[i], int64(math.Sqrt(wanted)*fittedBonus*float64(it.Value)))
		}
		k.Items[i].Limit = int64(len(e.steps[i]))
	}
}

type valuedCut struct {
	model.Cut
	value int64
}

// favoured is the few patterns that are worth most, and are neither on nor just gone.
func (e *exchanger) favoured(ctx context.Context, t, stock int) (best []valuedCut) {
	if e.plain.Upper[e.plain.StockTally(stock, t)] == 0 || e.table.Fill(ctx, *e.describe(t, stock)) != nil {
		return nil
	}
	above := int64(pricing.None)
	e.table.Each(ctx, e.plain.Stock[stock].Room, above, favouredWork, func(pattern pricing.Pattern, value int64) int64 {
		c := model.Cut{Period: t, Stock: stock, Pattern: pattern}
		e.work += int64(200 + 3*len(e.columns))
		if n := e.find(c); n >= 0 && e.columns[n].on || e.isGone(c) {
			return above
		}
		c.Pattern = slices.Clone(pattern)
		best = append(best, valuedCut{c, value})
		slices.SortStableFunc(best, func(a, b valuedCut) int { return cmp.Compare(b.value, a.value) })
		if len(best) >= triedPatterns {
			best = best[:triedPatterns]
			above = best[triedPatterns-1].value
		}
		return above
	})
	return best
}

// describe is the knapsack of a stock type in a period.
func (e *exchanger) describe(t, stock int) *pricing.Knapsack {
	m, k := e.plain, &e.knapsack
	s := &m.Stock[stock]
	*k = pricing.Knapsack{
		Items:       k.Items[:0],
		Room:        s.Room,
		MaxPieces:   s.MaxPieces,
		MaxWaste:    s.Room - s.Least,
		LimitWaste:  true,
		MaxCells:    tableCells,
		SparseCells: max(tableCells, stateCells*len(m.Items)),
	}
	for i, item := range m.Items {
		j, it := m.ItemTally(i, t), pricing.Item{Size: item.Size}
		if item.Material == s.Material {
			it.Limit = m.Upper[j]
			if before, ok := m.Previous(j); ok {
				it.Limit -= m.Lower[before]
			}
			it.Limit /= int64(e.minRun)
			it.Value = int64(0x1p30 * e.duals[j] * (1 + dualNoise*e.rand.NormFloat64()))
		}
		k.Items = append(k.Items, it)
	}
	if e.fitted {
		e.fit(k)
	}
	e.work += 100 * int64(len(m.Items))
	return k
}
