package bnp

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/find/prefer"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
)

// breakTies spares the offcuts and the extra pieces that save nothing, in the plans
// that the searches have left. It changes no value and no bound.
func (t *tracker) breakTies(ctx context.Context) error {
	for _, p := range t.parts {
		if t.culprit() != nil || !p.maySpare() {
			continue
		}
		t.stale = true
		p.state.Cuts = prefer.Spare(ctx, p.model, p.state.Cuts, len(t.parts))
		if p.state.Bound < p.state.Value || !p.maySpare() {
			continue
		}
		var offcuts []bool
		for _, s := range p.job.Stock {
			offcuts = append(offcuts, s.Offcut)
		}
		cuts, err := prefer.SpareBySearch(ctx, p.model, p.state.Cuts, offcuts, t.settings.MemoryLimit)
		if err != nil {
			return err
		}
		p.state.Cuts = cuts
	}
	return nil
}

// maySpare reports whether the part's plan cuts an offcut, or a surplus that is
// there by an item's extra or for the limit on leftovers.
func (p *part) maySpare() bool {
	if p.state.Value == search.None {
		return false
	}
	m := p.model
	tallies, last := m.Tallies(p.state.Cuts), m.Periods-1
	for i, item := range m.Items {
		if j := m.ItemTally(i, last); tallies[j] > m.Due[j] && (item.Extra || p.job.MaxLeftover != nil) {
			return true
		}
	}
	return slices.ContainsFunc(p.state.Cuts, func(c model.Cut) bool {
		return c.Stock >= m.Strips() && p.job.Stock[m.StockRow(c.Stock)].Offcut
	})
}
