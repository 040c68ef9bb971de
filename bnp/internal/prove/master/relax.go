package master

import (
	"context"

	"example.com/cutplan/bnp/internal/model"
)

// Bounds stand in for a model's own bounds on its tallies, in the program alone. They may
// be fractions, and no certificate sees them.
type Bounds struct{ Lower, Upper []float64 }

// Relax solves a model's linear relaxation from the patterns of some cuts. The master is
// nil unless that is Solved. The bounds may be nil.
func Relax(ctx context.Context, md *model.Model, seeds []model.Cut, bounds *Bounds, memory int64) (Outcome, *Master) {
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
	if bounds != nil {
		for j := range m.tallies {
			m.lp.SetColumnBounds(j, bounds.Lower[j], bounds.Upper[j])
			if md.Length(j) > 0 { // there may be room for a part of one
				m.limits.Most[j] = max(m.limits.Most[j], 1)
			}
		}
	}
	m.Add(seeds)
	out := m.Solve(ctx, Goal{Ceiling: model.NoUpper - 1, Known: model.NoLower, Converge: true, Cold: true})
	if !out.Solved {
		return out, nil
	}
	return out, m
}
