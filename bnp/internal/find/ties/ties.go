// Package ties chooses among plans of equal cost: offcuts that save nothing stay on
// the rack, and extra pieces that save nothing are not cut.
//
// Both come to cutting less material, which is the room of all objects cut plus the
// size of all surplus pieces. The work is counted and limited, so the choice is the
// same every time, but need not be the best.
package ties

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/internal/technique"
)

// These numbers affect only how much material is spared.
const (
	moveWork   = 5e7  // for all moves
	searchWork = 5e7  // for each search
	maxTallies = 1000 // past which a search's root alone would take longer
)

// Move returns a plan of the same value with no more material, by moving and
// dropping pieces. The offcuts are marked by stock type. The plan is one of so many
// parts, which share the work once the context has ended.
func Move(ctx context.Context, m *model.Model, cuts []model.Cut, offcuts []bool, parts int) []model.Cut {
	value, _ := m.Value(cuts)
	p := &plan{Model: m, cuts: model.Merged(cuts), value: value, costFrom: m.CostsFrom(), allowed: moveWork}
	if ctx.Err() != nil {
		p.allowed /= int64(parts)
	}
	if p.dropSurplus(); m.Sheets == nil {
		p.spareOffcuts(offcuts)
	} else {
		p.spareSheets(offcuts)
	}
	p.dropSurplus() // a fuller object may no longer need its filler
	return p.cuts
}

// Search is like Move for an optimal plan, by two short searches: one with no more
// of any stock than the plan has, offcuts aside, and then one of all plans.
func Search(ctx context.Context, m *model.Model, cuts []model.Cut, offcuts []bool, parts int, memory int64) ([]model.Cut, error) {
	value, _ := m.Value(cuts)
	for _, narrow := range []bool{true, false} {
		tied := m.Then(value, m.Material())
		if tied == nil || len(m.Cost) > maxTallies || ctx.Err() != nil || !technique.Of(ctx).On(technique.TieSearch) {
			break
		}
		if narrow {
			tied.Upper = noMoreNewStock(m, cuts, offcuts)
		}
		state, err := search.Run(ctx, tied, search.Options{Workers: 1, Memory: memory, Start: cuts, Work: searchWork})
		if err != nil {
			return nil, err
		}
		before, _ := tied.Value(cuts)
		technique.Of(ctx).Ledger.Record(technique.TieSearch, state.Work, state.Value < before)
		technique.Of(ctx).Ledger.RecordSearch(state.Work)
		if v, ok := m.Value(state.Cuts); ok && v == value {
			cuts = state.Cuts
		}
	}
	return Move(ctx, m, cuts, offcuts, parts), nil
}

func noMoreNewStock(m *model.Model, cuts []model.Cut, offcuts []bool) (upper []int64) {
	upper, tallies := slices.Clone(m.Upper), m.Tallies(cuts)
	for k, offcut := range offcuts {
		for t := 0; t < m.Periods && !offcut && k >= m.Strips(); t++ {
			upper[m.StockTally(k, t)] = min(upper[m.StockTally(k, t)], tallies[m.StockTally(k, m.Periods-1)])
		}
	}
	return upper
}
