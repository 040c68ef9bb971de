package bnp

import (
	"context"

	"example.com/cutplan/bnp/internal/find/prefer"
	"example.com/cutplan/bnp/internal/model"
)

// tidy is the quick pass, which changes no cost.
func (t *tracker) tidy(ctx context.Context) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if !t.planned() {
		return
	}
	for _, p := range t.parts {
		if len(p.state.Cuts) > prefer.MaxTidied {
			continue
		}
		layouts := postponed(p.model, p.state.Cuts)
		if t.settings.Prefer != asFound {
			layouts = prefer.Tidy(ctx, p.model, layouts, len(t.parts), p.work)
			layouts = prefer.Postponed(p.model, layouts) // pieces have changed objects
		}
		p.laidOut, t.stale = p.fromHand(layouts), true
	}
}

func postponed(m *model.Model, cuts []model.Cut) []model.Layout {
	return prefer.Postponed(m, m.Layouts(model.Merged(cuts)))
}

// fromHand buys nothing while a like object is at hand. An offcut stays on the rack.
func (p *part) fromHand(layouts []model.Layout) []model.Layout {
	var atHand, bought []bool
	for _, s := range p.job.Stock {
		atHand = append(atHand, s.Supply != nil && !s.Offcut)
		bought = append(bought, s.Supply == nil)
	}
	return prefer.FromHand(p.model, layouts, atHand, bought)
}
