package bnp

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/find/ties"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
)

// breakTies spares the offcuts and the extra pieces that save nothing, in the plans
// that the searches have left. It changes no value and no bound.
func (t *tracker) breakTies(ctx context.Context) (err error) {
	for _, p := range t.parts {
		offcuts := make([]bool, len(p.model.Stock))
		for k := p.model.Strips(); k < len(offcuts); k++ {
			offcuts[k] = p.job.Stock[p.model.StockRow(k)].Offcut
		}
		if t.culprit() != nil || !p.maySpare(offcuts) {
			continue
		}
		p.state.Cuts, t.stale = ties.Move(ctx, p.model, p.state.Cuts, offcuts, len(t.parts)), true
		if p.state.Bound >= p.state.Value && p.maySpare(offcuts) {
			if p.state.Cuts, err = ties.Search(ctx, p.model, p.state.Cuts, offcuts, len(t.parts), t.settings.MemoryLimit); err != nil {
				return err
			}
		}
	}
	return nil
}

// maySpare reports whether the part's plan cuts an offcut, or a surplus that is
// there by an item's extra or for the limit on leftovers.
func (p *part) maySpare(offcuts []bool) bool {
	if p.state.Value == search.None {
		return false
	}
	m := p.model
	tallies, last := m.Tallies(p.state.Cuts), m.Periods-1
	for i, item := range m.Items {
		if j := m.ItemTally(i, last); tallies[j] > m.Lower[j] && (item.Extra || p.job.MaxLeftover != nil) {
			return true
		}
	}
	return slices.ContainsFunc(p.state.Cuts, func(c model.Cut) bool { return offcuts[c.Stock] })
}
