package master

import "example.com/cutplan/pricing"

// eachListed takes the place of the knapsack where a model lists the patterns of its set-ups.
// It visits those of the pricer's stock that keep the knapsack's limits and are worth more than
// some value, which each visit may raise.
func (m *Master) eachListed(above int64, visit func(pricing.Pattern, int64) int64) {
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
	allowed := md.AllowedOf(m.runs.stock)
	for n := range allowed {
		pattern = append(pattern[:0], allowed[n].Pattern...)
		for at := range pattern {
			pattern[at].Item = priced[pattern[at].Item]
		}
		if value, ok := valueIn(k, pattern); ok && value > above {
			above = visit(pattern, value)
		}
	}
	m.work += 25 * int64(len(allowed))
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
