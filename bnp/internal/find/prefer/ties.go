package prefer

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/internal/technique"
)

// Offcuts that save nothing should stay on the rack, and extra pieces that save nothing
// should not be cut. Both come to cutting less material, which is the room of all objects
// plus the size of all surplus pieces. The work is counted and limited, so the choice is
// the same every time, but need not be the best.

// Spare returns a plan of the same value with no more material, by moving and dropping
// pieces. The plan is one of so many parts, which share the work once the context has ended.
func Spare(ctx context.Context, m *model.Model, cuts []model.Cut, parts int) []model.Cut {
	if len(cuts) > MaxTidied {
		return cuts
	}
	if ctx.Err() == nil {
		parts = 1
	}
	ctx, work := quickShare(ctx, spareWork, parts)
	d := draft.Of(m, m.Layouts(model.Merged(cuts)))
	if !(rebuilding{wish: lessMaterial, patience: sparePatience, work: work}).run(ctx, d) {
		return cuts
	}
	if _, kept := m.Value(d.Cuts()); !kept { // the draft knows no goal that speaks of books
		return cuts
	}
	return d.Cuts()
}

// SpareBySearch is like Spare for an optimal plan, with material as the second of two goals.
// It runs two short searches: one with no more of any stock than the plan has, the marked
// offcut rows aside, and then one of all plans.
func SpareBySearch(
	ctx context.Context, m *model.Model, cuts []model.Cut, offcuts []bool, memory int64,
) ([]model.Cut, error) {
	switches := technique.Of(ctx)
	value, _ := m.Value(cuts)
	for _, narrow := range []bool{true, false} {
		next := m.Then(value, m.Material())
		if next == nil || len(m.Cost) > maxTieTallies || ctx.Err() != nil || !switches.On(technique.TieSearch) {
			break
		}
		before, _ := next.Value(cuts)
		if narrow {
			next.Upper = noMoreNewStock(m, cuts, offcuts)
		}
		state, err := search.Run(ctx, next, search.Options{Workers: 1, Memory: memory, Start: cuts, Work: spareWork})
		if err != nil {
			return nil, err
		}
		switches.Ledger.Record(technique.TieSearch, state.Work, state.Value < before)
		switches.Ledger.RecordSearch(state.Work)
		if state.Value < before {
			cuts = state.Cuts
		}
	}
	return cuts, nil
}

func noMoreNewStock(m *model.Model, cuts []model.Cut, offcuts []bool) (upper []int64) {
	upper, tallies := slices.Clone(m.Upper), m.Tallies(cuts)
	for row, offcut := range offcuts {
		if offcut {
			continue
		}
		for j := range m.From(m.ObjectTally(row, 0)) {
			upper[j] = min(upper[j], tallies[m.ObjectTally(row, m.Periods-1)])
		}
	}
	return upper
}
