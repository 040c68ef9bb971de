package search

import (
	"cmp"
	"container/heap"
	"slices"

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

// queue is a heap of nodes, for package heap.
type queue []*leaf

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].compare(q[j]) < 0 }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(n any)        { *q = append(*q, n.(*leaf)) }

func (q *queue) Pop() any {
	last := len(*q) - 1
	n := (*q)[last]
	*q = slices.Delete(*q, last, last+1)
	return n
}

func (q *queue) push(n *leaf) { heap.Push(q, n) }

func (q *queue) pop() *leaf { return heap.Pop(q).(*leaf) }
