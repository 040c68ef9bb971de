package search

import (
	"cmp"

	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/tree/branch"
)

// leaf is an open node of the tree.
type leaf struct {
	*node.Node
	tree    lineage
	arrival int64 // in the pool
	lesson  branch.Lesson
}

func leaves(nodes []*node.Node) []*leaf {
	all := make([]*leaf, len(nodes))
	for i, n := range nodes {
		all[i] = &leaf{Node: n}
	}
	return all
}

func nodesOf(leaves []*leaf) (nodes []*node.Node) {
	for _, n := range leaves {
		nodes = append(nodes, n.Node)
	}
	return nodes
}

// compare orders nodes by bound. Among equals the shallow ones come first, so
// that each plunge explores something new.
func (n *leaf) compare(o *leaf) int {
	return cmp.Or(cmp.Compare(n.Bound(), o.Bound()), n.Depth()-o.Depth(), cmp.Compare(n.arrival, o.arrival))
}

func (n *leaf) before(o *leaf) bool { return n.compare(o) < 0 }

// queue is a heap of nodes.
type queue []*leaf

func (q *queue) push(n *leaf) {
	*q = append(*q, n)
	for h, i := *q, len(*q)-1; i > 0 && h[i].before(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

func (q *queue) pop() *leaf {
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
