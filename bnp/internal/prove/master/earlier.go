package master

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Under a second goal, the first one's costs are a rule that leaves little to spend. The first
// goal's duals, with that rule in place of the costs, are a ray that stops just short of refuting
// the model. So it narrows the tallies of every node, as reduced costs did in the first search.

// EarlierRay is that ray, for a model that has an earlier goal. It is nil if none was found.
func EarlierRay(
	ctx context.Context, md *model.Model, seeds []model.Cut, memory int64, tick func(),
) (ray *Certificate, work int64) {
	earlier := md.Repriced(md.EarlierCosts())
	if earlier == nil {
		return nil, 0
	}
	m, d := New(earlier, memory), NewDomain(earlier)
	goal := d.Ranges[len(md.Limits())-1]
	d.Ranges = slices.DeleteFunc(d.Ranges, func(r Range) bool { return r.Row == goal.Row })
	m.Tick = tick
	m.Load(d, model.NoUpper)
	m.Add(seeds)
	m.Solve(ctx, Goal{Ceiling: model.NoUpper - 1, Known: model.NoLower, Converge: true, Cold: true})
	c := m.Certificate()
	if c == nil || c.Ray {
		return nil, m.Work()
	}
	ray = &Certificate{Ray: true, Ranges: append(slices.Clone(c.Ranges), goal)}
	ray.Duals = append(slices.Clone(c.Duals), -1<<c.Shift)
	return ray, m.Work()
}

// On is the ray in a domain of its model, or nil if its sums overflow there.
func (c *Certificate) On(m *model.Model, d *Domain) *Certificate {
	on := &Certificate{Ray: true, Duals: c.Duals}
	on.evaluate(m, &Limits{Domain: *d}, c.Ranges)
	if !on.valid {
		return nil
	}
	return on
}
