package search

import (
	"cmp"

	"example.com/cutplan/bnp/internal/master"
)

// node is the plans of a snapshot's domain that meet some decisions and cost at
// most limit.
type node struct {
	parent    *snapshot
	decisions []decision
	limit     int64
	bound     int64 // proven
	depth     int
	order     int64 // of arrival in the pool
	lesson    lesson
	retry     bool // its parent is the same node, on which the master failed
}

// snapshot is a solved node, as its children need it. It never changes.
type snapshot struct {
	domain  master.Domain
	basis   *master.Basis
	ledgers []ledgerState
	tried   trials
}

// trials remembers what failed above a node, so that it is not tried at once again.
type trials struct {
	listGap float64 // the gap at which there were too many patterns to list
	cutAt   int     // the depth at which to look for cutting planes again
}

// decision bounds a row if Row is set, and otherwise a tally.
type decision struct {
	master.Range
	tally int
}

func (dec decision) apply(d *master.Domain) {
	if dec.Row != nil {
		d.Restrict(dec.Range)
	} else {
		d.Bound(dec.tally, dec.Lower, dec.Upper)
	}
}

func atMost(s master.Split, upper int64) decision {
	return decision{master.Range{Row: s.Row, Lower: master.NoLower, Upper: upper}, s.Tally}
}

func atLeast(s master.Split, lower int64) decision {
	return decision{master.Range{Row: s.Row, Lower: lower, Upper: master.NoUpper}, s.Tally}
}

// child is a copy of n below the snapshot s.
func (n *node) child(s *snapshot, decisions ...decision) *node {
	return &node{parent: s, decisions: decisions, limit: n.limit, bound: n.bound, depth: n.depth + 1}
}

// compare orders nodes by bound. Among equals the shallow ones come first, so
// that each plunge explores something new.
func (n *node) compare(o *node) int {
	return cmp.Or(cmp.Compare(n.bound, o.bound), n.depth-o.depth, cmp.Compare(n.order, o.order))
}

func (n *node) before(o *node) bool { return n.compare(o) < 0 }

// queue is a heap of nodes.
type queue []*node

func (q *queue) push(n *node) {
	*q = append(*q, n)
	for h, i := *q, len(*q)-1; i > 0 && h[i].before(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

func (q *queue) pop() *node {
	h := *q
	top, last := h[0], len(h)-1
	h[0], h[last] = h[last], nil
	*q = h[:last]
	for i, c := 0, 1; c < last; i, c = c, 2*c+1 {
		if c+1 < last && h[c+1].before(h[c]) {
			c++
		}
		if !h[c].before(h[i]) {
			break
		}
		h[i], h[c] = h[c], h[i]
	}
	return top
}
