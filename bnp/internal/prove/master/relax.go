package master

import (
	"context"

	"example.com/cutplan/bnp/internal/model"
)

// Relax solves a model's linear relaxation from the patterns of some cuts, and
// returns its tallies. If upper is not nil, it gives the tallies tighter bounds,
// which may be fractions and which no certificate sees.
func Relax(
	ctx context.Context, md *model.Model, seeds []model.Cut, upper []float64, memory int64,
) (Outcome, []float64) {
	d := NewDomain(md)
	feasible := d.Propagate(md)
	if !feasible {
		return Outcome{Bound: model.NoUpper}, nil
	}
	m := New(md, memory)
	m.Load(d, model.NoUpper)
	m.PinFixed()
	for t := range m.limits.MaxWaste {
		m.limits.MaxWaste[t] = model.NoUpper // the limit holds only for whole objects
	}
	for j, u := range upper {
		m.lp.SetColumnBounds(j, float64(d.Lower[j]), u)
	}
	m.Add(seeds)
	out := m.Solve(ctx, Goal{Ceiling: model.NoUpper - 1, Known: model.NoLower, Converge: true, Cold: true})
	if !out.Solved {
		return out, nil
	}
	return out, m.Tallies()
}
