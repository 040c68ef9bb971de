package master

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
	"example.com/cutplan/pricing"
)

// eachListed takes the place of the knapsack where a model lists the patterns of its set-ups.
// It visits those of the pricer's stock that may have some run, keep the knapsack's limits, and
// are worth more than some value, which each visit may raise.
func (m *Master) eachListed(run, above int64, visit func(pricing.Pattern, int64) int64) {
	md, k := m.model, &m.knapsack
	// A list names the first item of each length, and the knapsack the one with the best dual.
	priced := make([]int, len(md.Items))
	for i := range priced {
		priced[i] = i
		if k.Items[i].Limit > 0 {
			first, _ := md.SameLength(i)
			priced[first] = i
		}
	}
	var pattern pricing.Pattern
	first, end := md.AllowedOf(m.runs.stock)
	for n := first; n < end; n++ {
		if md.LongestRun(n, m.runs.period) < run {
			continue
		}
		m.work += 25
		pattern = append(pattern[:0], md.Allowed[n].Pattern...)
		for at := range pattern {
			pattern[at].Item = priced[pattern[at].Item]
		}
		if value, ok := valueIn(k, pattern); ok && value > above {
			above = visit(pattern, value)
		}
	}
	m.work += 2 * int64(end-first)
}

// valueIn is what a knapsack makes of a pattern, and whether that keeps its limits. The duals
// were rounded so that the sum fits.
func valueIn(k *pricing.Knapsack, pattern pricing.Pattern) (value int64, ok bool) {
	waste := k.Room
	for _, piece := range pattern {
		item, steps := &k.Items[piece.Item], k.Steps[piece.Item]
		if piece.Count > item.Limit {
			return 0, false
		}
		waste -= piece.Count * item.Size
		value += piece.Count * item.Value
		for _, step := range steps[:min(piece.Count, int64(len(steps)))] {
			value += step
		}
	}
	return value, waste <= k.MaxWaste
}

// LongestRuns bounds the runs of the listed patterns in the plans within a ceiling, by the last
// solve's certificate. The reduced costs of a plan's set-ups add up to at most the slack, and each
// grows with its run. No row but the model's own may be loaded.
func (m *Master) LongestRuns(ceiling int64) (byPeriod [][]int64) {
	md, c := m.model, &m.best
	for t := range md.Periods {
		slack := c.slack(ceiling).Plus(c.Duals[md.SetUpTally(t)], 1)
		runs := slices.Repeat([]int64{model.NoUpper}, len(md.Allowed))
		for n, cut := range md.Allowed {
			each, ok := c.reducedCost(md, cut, t).Int64()
			if !ok || each <= 0 {
				continue
			}
			if run, ok := slack.FloorDiv(each); ok {
				runs[n] = run
			}
		}
		byPeriod = append(byPeriod, runs)
	}
	return byPeriod
}

// reducedCost is the least that one object of a pattern of lengths can have in period t.
func (c *Certificate) reducedCost(m *model.Model, cut model.Cut, t int) wide.Int {
	reduced := wide.Product(c.Duals[m.StockTally(cut.Stock, t)], -1)
	for _, piece := range cut.Pattern {
		best := c.Duals[m.ItemTally(piece.Item, t)]
		for i, end := m.SameLength(piece.Item); i < end; i++ {
			best = max(best, c.Duals[m.ItemTally(i, t)])
		}
		reduced = reduced.Plus(best, -piece.Count)
	}
	return reduced
}
