// Package node holds all that a proof rests on: each node's set of plans, and
// its bound.
//
// Nothing outside can change either, except by handing over a Reason, which
// narrows the node in hand or raises its bound, or a Branching, which splits it.
// Both are plain values that say why, and an Auditor sees every one.
package node

import (
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
)

// Node is a waiting node: the plans of a snapshot that meet some decisions and
// cost at most a limit. Only its hints ever change.
type Node struct {
	Hints
	parent    *snapshot
	decisions []Decision
	limit     int64
	bound     int64
	depth     int
}

// Hints guide the work on a node and on those below it. They prove nothing.
type Hints struct {
	Basis      *master.Basis // to start from
	Retry      bool          // floating point has failed on this node once
	Limited    bool          // it lies under a ceiling that was chosen
	Level      bool          // the root's relaxation did not raise the bound, so only whole numbers can
	ListGap    float64       // the gap at which there were too many patterns to list
	SeparateAt int           // the depth at which to look for inequalities again
	CountAt    []int         // the same for count vectors, by aggregate; shared, so copy to change
	Mark       Mark          // in the proof, if one is written
}

// snapshot is a solved node, as its children need it.
type snapshot struct {
	domain  master.Domain
	vectors []Vectors // by aggregate
}

// Vectors is what a subtree knows of the count vectors of one aggregate: the
// values that the tallies of its row can take together.
type Vectors struct {
	Row     *master.Row
	Benders []master.BendersCut // bounds on the cost of each vector
	Taken   [][]int64           // vectors that have a node of their own, and so are left out
}

// Decision bounds a row if Row is set, and otherwise a tally.
type Decision struct {
	master.Range
	Tally int
}

func (dec Decision) apply(d *master.Domain) {
	if dec.Row != nil {
		d.Restrict(dec.Range)
	} else {
		d.Bound(dec.Tally, dec.Lower, dec.Upper)
	}
}

// Root is all the plans of a model that cost at most limit.
func Root(m *model.Model, limit int64) *Node {
	d := master.NewDomain(m)
	least, _ := d.Cost(m)
	return &Node{parent: &snapshot{domain: *d}, limit: limit, bound: least}
}

// Bound is proven: no plan of the node that beats the incumbent costs less.
func (n *Node) Bound() int64 { return n.bound }

// Limit is the most that the node's plans cost.
func (n *Node) Limit() int64 { return n.limit }

// Depth is 0 for the root.
func (n *Node) Depth() int { return n.depth }
