package prefer

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// setup is all the cuts of a plan that have one period, stock and set of lengths.
// It is never changed once it is in a plan.
type setup struct {
	model.Cut             // by length: see Model.Lengths
	cuts      []model.Cut // by item
}

// plan is sorted by compareSetups.
type plan []*setup

func compareSetups(a, b *setup) int {
	if c := cmp.Or(a.Period-b.Period, a.Stock-b.Stock); c != 0 {
		return c
	}
	return slices.CompareFunc(a.Pattern, b.Pattern, func(p, q model.Piece) int {
		return cmp.Or(p.Item-q.Item, cmp.Compare(p.Count, q.Count))
	})
}

// with returns the plan and more cuts. It may overwrite the plan.
func (p plan) with(lengths []int, cuts []model.Cut) plan {
	for n, c := range cuts {
		s := &setup{c, cuts[n : n+1 : n+1]}
		s.Pattern = model.Relabelled(c.Pattern, func(item int) int { return lengths[item] })
		p = append(p, s)
	}
	slices.SortStableFunc(p, compareSetups)
	out := p[:0]
	for _, s := range p {
		if last := len(out) - 1; last >= 0 && compareSetups(out[last], s) == 0 {
			both := *out[last]
			both.Count, both.cuts = both.Count+s.Count, slices.Concat(both.cuts, s.cuts)
			out[last] = &both
		} else {
			out = append(out, s)
		}
	}
	return out
}

// without returns a copy of the plan that lacks some of its setups.
func (p plan) without(some plan) plan {
	return slices.DeleteFunc(slices.Clone(p), func(s *setup) bool { return slices.Contains(some, s) })
}

func (p plan) cuts() []model.Cut {
	cuts := make([]model.Cut, 0, len(p))
	for _, s := range p {
		cuts = append(cuts, s.cuts...)
	}
	return cuts
}

// shops splits a plan into the setups that can trade pieces without a change to
// any tally: those of one period and material.
func (p plan) shops(m *model.Model) (shops []plan) {
	compare := func(a, b *setup) int {
		return cmp.Or(a.Period-b.Period, m.Stock[a.Stock].Material-m.Stock[b.Stock].Material)
	}
	p = slices.Clone(p)
	slices.SortStableFunc(p, compare)
	for from, to := 0, 1; from < len(p); to++ {
		if to == len(p) || compare(p[from], p[to]) != 0 {
			shops, from = append(shops, p[from:to:to]), to
		}
	}
	return shops
}
