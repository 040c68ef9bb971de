package prove

import (
	"math"

	"example.com/cutplan/bnp/internal/prove/master"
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
	sides := rows.byTotal(r)
	stalled = true
	for _, side := range sides {
		at.Enter(side)
		more, done := deepen(r, work/int64(len(sides)))
		parts = append(parts, more...)
		stalled = stalled && done
	}
	return parts, stalled
}

// byTotal splits the node by the price of all objects, if that comes in steps so
// large that inequalities under a fractional total would be of little use.
func (rows *Rows) byTotal(r *Relaxation) []*node.Node {
	r.HintBasis()
	if len(rows.aggregates) > 0 && float64(rows.aggregates[0].factor) > coarseStep*r.Gap() {
		row := rows.aggregates[0].row
		if total := row.Sum(r.Master.Tallies()); master.Fraction(total) > 0 && total < 1<<52 {
			return r.Node.Branch(node.Dichotomy{Split: master.Split{Row: row, Below: int64(math.Floor(total))}})
		}
	}
	return r.Node.Suspend()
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
	for !listed && ceiling > at.Bound() && r.Spent()-began < work/2 && r.Ctx.Err() == nil {
		_, few := r.Master.Usable(r.Ctx, ceiling, limit)
		if few {
			break
		}
		ceiling = at.Bound() + int64(narrowing*(float64(ceiling)-float64(at.Bound())))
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
