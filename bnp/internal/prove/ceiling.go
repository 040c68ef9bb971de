package prove

import "example.com/cutplan/bnp/internal/prove/node"

// byCeiling splits off the plans that cost little more than the bound, from a node
// that has no limit of its own yet. On a rack (see Model.Rack) the optimum lies that
// near, while the first plans do not. Under the low ceiling few patterns remain, so they
// can be listed, and a dive finds out at once when it has gone wrong.
func byCeiling(r *Relaxation) (parts []*node.Node, settled bool) {
	at := r.Node
	if at.Limited {
		return nil, false
	}
	rise := int64(1) << min(at.Depth(), 40) / 2
	if float64(at.Ceiling())-float64(at.Bound()) <= 2*float64(rise) {
		return nil, false
	}
	r.HintBasis()
	r.Charge(1) // so that the call is counted
	parts = at.Branch(node.Cheaper{Limit: at.Bound() + rise})
	parts[0].Limited = true
	return append(parts, at.Suspend()...), true
}
