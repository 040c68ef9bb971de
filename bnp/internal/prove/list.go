package prove

import (
	"math"

	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/work"
	"example.com/cutplan/internal/technique"
)

// Slants reports whether the model's nodes are listed and then split on slanted rows. Where each
// period has a gap of its own, that takes far fewer nodes than inequalities at the nodes do.
func (r *Relaxation) Slants() bool { return r.Dear && !r.Model.SetUps && r.On(technique.SlantedRows) }

// Slanted reports whether the node in hand is to be split on a slanted row.
func (r *Relaxation) Slanted() bool { return r.Slants() && r.Node.Domain().List != nil }

// Lister lists the patterns of the nodes that slanted rows are to split. The zero value is ready.
type Lister struct{ budget work.Budget }

// List reports whether it has settled the node. If the patterns are too many, it splits off
// the plans that are so cheap that theirs are few. Below a node where that failed too, it keeps
// to a share of the work.
func (l *Lister) List(r *Relaxation) (parts []*node.Node, settled bool) {
	at := r.Node
	overShare := at.ListGap > 0 && r.Exceeds(&l.budget, listShare)
	if !r.Slants() || !r.On(technique.ListPatterns) || at.Domain().List != nil || overShare {
		return nil, false
	}
	defer r.Account(&l.budget)()
	limit := int(min(maxRootListed, maxListed+r.Spent()/workPerListed))
	if len(r.Model.Backlogs) > 0 { // late pieces tie the periods, and a long list then only takes memory
		limit = maxListed
	}
	if listPatterns(r, limit) {
		return nil, !r.Resume(nil)
	}
	if at.Limited {
		return nil, false
	}
	ceiling, few := listable(r, narrowed(r, at.Ceiling()), limit, math.MaxInt64)
	if !few || ceiling == at.Ceiling() {
		return nil, false
	}
	r.HintBasis()
	at.ListGap = 0
	parts = at.Branch(node.Cheaper{Limit: ceiling})
	parts[0].Limited = true
	return append(parts, at.Suspend()...), true
}

// narrowed is a ceiling that is nearer to the node's bound.
func narrowed(r *Relaxation, ceiling int64) int64 {
	bound := r.Node.Bound()
	lower := bound + int64(narrowing*(float64(ceiling)-float64(bound)))
	return max(bound, min(lower, ceiling-1)) // large costs round in floating point
}

// listable lowers a ceiling until it leaves at most limit patterns, and reports whether
// it got there within so much work.
func listable(r *Relaxation, ceiling int64, limit int, work int64) (lowered int64, few bool) {
	for began := r.Spent(); r.Spent()-began < work && r.Ctx.Err() == nil; ceiling = narrowed(r, ceiling) {
		_, few = r.Master.Usable(r.Ctx, ceiling, limit)
		if few || ceiling <= r.Node.Bound() {
			break
		}
	}
	return ceiling, few
}

// listPatterns bans all but the patterns that the gap allows, if those are at most limit.
func listPatterns(r *Relaxation, limit int) bool {
	at := r.Node
	if !r.On(technique.ListPatterns) || at.ListGap > 0 && r.Gap() > relistBelow*at.ListGap {
		return false
	}
	call := r.Call(technique.ListPatterns)
	list := r.Master.Enumerate(r.Ctx, at.Ceiling(), limit)
	call.End(list != nil)
	if list == nil {
		at.ListGap = r.Gap()
		return false
	}
	return at.Apply(node.Ban{Certificate: r.Master.Certificate(), List: list})
}
