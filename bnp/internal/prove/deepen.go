package prove

import (
	"example.com/cutplan/bnp/internal/prove/node"
)

// Deepen spends about so much work on a node that all others will descend from,
// in long rounds of inequalities. It returns nodes that cover it, and reports
// whether the rounds stalled, so that more work would gain little.
func (rows *Rows) Deepen(r *Relaxation, root *node.Node, work int64) (parts []*node.Node, stalled bool) {
	at := r.Node
	r.Converge = true
	at.Enter(root)
	open := r.Start()
	if !open || !r.Outcome.Solved {
		return at.Suspend(), true
	}
	sides, split := rows.byStep(r)
	if !split {
		r.HintBasis()
		sides = at.Suspend()
	}
	stalled = true
	for _, side := range sides {
		at.Enter(side)
		more, done := deepen(r, work/int64(len(sides)))
		parts = append(parts, more...)
		stalled = stalled && done
	}
	return parts, stalled
}

// deepen lists the patterns of the node in hand, and adds inequalities. If the patterns
// are too many, it first splits off the dearer plans.
func deepen(r *Relaxation, work int64) (parts []*node.Node, stalled bool) {
	at := r.Node
	began := r.Spent()
	open := r.Start()
	if !open || !r.Outcome.Solved {
		return at.Suspend(), true
	}
	limit := int(min(maxRootListed, work/workPerListed))
	ceiling := at.Ceiling()
	listed := at.Domain().List != nil
	if !listed {
		ceiling, _ = listable(r, ceiling, limit, work/2)
	}
	r.HintBasis()
	whole := ceiling == at.Ceiling() // no plans need be split off
	if !whole {
		cheaper := at.Branch(node.Cheaper{Limit: ceiling})
		parts = at.Suspend()
		at.Enter(cheaper[0])
	}
	at.ListGap = 0
	open = whole || r.Start()
	ready := open && (listed || listPatterns(r, limit)) && r.Resume(nil)
	if ready {
		e := effort{
			rounds:   rootRounds,
			perRound: max(perRound, min(len(r.Model.Cost)/3, maxPerRound)),
			work:     work,
			patient:  true,
		}
		open, _ = addGomoryCuts(r, e)
		if open {
			r.HintBasis()
			at.SeparateAt = at.Depth() + separateEvery
		}
	}
	listed = at.Open() && at.Domain().List != nil
	stalled = (whole || listed) && r.Spent()-began < work
	return append(at.Suspend(), parts...), stalled
}
