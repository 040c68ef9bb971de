package search

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/master"
	"example.com/cutplan/bnp/internal/model"
)

// expand solves a node and returns its children, the most promising first.
func (w *worker) expand(n *node) []*node {
	w.nodes++
	w.plunged++
	open := w.enter(n) && w.relax(n)
	w.learn(n, open)
	if !open {
		return nil
	}
	if !w.outcome.Solved && !n.retry && w.ctx.Err() == nil {
		return w.retry(n)
	}
	if w.pool.options.Mode != ArcsOnly {
		for _, step := range steps {
			if !w.outcome.Solved { // each step reads the solution, and may solve again
				break
			}
			if children, settled := step(w, n); settled {
				return children
			}
		}
	}
	return w.branch(n)
}

// step is something to try on a solved node. If it settles the node, by closing
// it or by branching, it returns the children.
type step func(*worker, *node) (children []*node, settled bool)

// steps come before plain branching. They are set in init, as nested searches
// lead back to them.
var steps []step

func init() {
	steps = []step{
		closing((*worker).begin),
		(*worker).recallPeriods,
		(*worker).branchOnCounts,
		(*worker).packPeriods,
		closing((*worker).round),
		closing((*worker).heuristics),
		closing((*worker).strengthen),
	}
}

// closing is the step of a technique that reports whether the node is still open.
func closing(technique func(*worker, *node) bool) step {
	return func(w *worker, n *node) ([]*node, bool) { return nil, !technique(w, n) }
}

// begin is the root's own step. Counts are slow to settle when holding has a
// cost, so it then looks for a plan first.
func (w *worker) begin(n *node) bool {
	if n.depth > 0 {
		return true
	}
	w.planCoarsening()
	return w.flat() || w.heuristics(n)
}

// retry gives a node on which floating point failed a new master, and takes away
// its cutting planes.
func (w *worker) retry(n *node) []*node {
	w.work += w.master.Work()
	w.newMaster()
	s := w.snapshot(nil)
	s.domain.Ranges = slices.DeleteFunc(s.domain.Ranges, func(r master.Range) bool { return r.Row.IsCut() })
	again := n.child(s)
	again.retry = true
	return []*node{again}
}

// enter loads the node's domain, and reports whether it has any plan.
func (w *worker) enter(n *node) bool {
	d := &w.at.domain
	d.Set(&n.parent.domain)
	w.at.ledgers, w.at.tried, w.outcome = n.parent.ledgers, n.parent.tried, master.Outcome{}
	for _, dec := range n.decisions {
		dec.apply(d)
	}
	if !w.load(n) {
		return false
	}
	if n.parent.basis != nil && n.parent.basis != w.warm {
		w.master.Restore(n.parent.basis)
	}
	return true
}

// load propagates the domain in hand and gives it to the master.
func (w *worker) load(n *node) bool {
	d := &w.at.domain
	if !d.Propagate(w.model) {
		return false
	}
	least, most := d.Cost(w.model)
	if n.bound, n.limit = max(n.bound, least, w.floor), min(n.limit, most); n.bound > w.ceiling(n) {
		return false
	}
	w.master.Load(d, w.ceiling(n))
	if w.periodsApart() {
		w.master.PinFixed() // the periods' ledgers need the true totals
	}
	w.work += 2000 + 30*int64(len(d.Lower))
	return true
}

// relax solves the loaded relaxation, takes its solution if that is a plan, and
// reports whether the node is still open.
func (w *worker) relax(n *node) bool {
	w.warm = nil
	w.outcome = w.master.Solve(w.ctx, master.Goal{Ceiling: w.ceiling(n), Known: n.bound, Cold: n.parent.basis == nil,
		Converge: n.depth > 0 && w.dives.tries > 0 || w.pool.options.Mode != Everything})
	n.bound = w.outcome.Bound
	if w.outcome.Solved {
		w.offer(wholeCuts(w.master.Support()))
	}
	if n.bound > w.ceiling(n) {
		return false
	}
	w.master.Tighten(w.ceiling(n), w.at.domain.Bound)
	if list := w.master.Shorten(w.ceiling(n)); list != nil {
		w.at.domain.List = list
	}
	return true
}

// resume returns the master to the node in hand after it was used for other things.
func (w *worker) resume(n *node, basis *master.Basis) bool {
	if !w.load(n) {
		return false
	}
	w.master.Restore(basis)
	return w.relax(n)
}

// snapshot records the node in hand for its children.
func (w *worker) snapshot(basis *master.Basis) *snapshot {
	s := &snapshot{basis: basis, ledgers: w.at.ledgers, tried: w.at.tried}
	s.domain.Set(&w.at.domain)
	return s
}

// fraction is the distance to the nearest whole number, or 0 within rounding errors.
func fraction(x float64) float64 {
	if f := math.Abs(x - math.Round(x)); f > 1e-6+1e-13*math.Abs(x) {
		return f
	}
	return 0
}

// wholeCuts is a solution as cuts if all its counts are whole, or else nil.
func wholeCuts(support []master.Use) []model.Cut {
	if slices.ContainsFunc(support, func(u master.Use) bool { return fraction(u.Count) > 0 }) {
		return nil
	}
	var cuts []model.Cut
	for _, u := range support {
		if u.Count > 0.5 {
			cuts = append(cuts, u.Cut(int64(math.Round(u.Count))))
		}
	}
	return cuts
}
