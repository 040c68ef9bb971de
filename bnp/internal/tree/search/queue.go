package search

import (
	"cmp"
	"container/heap"
	"slices"

	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/prove/record"
	"example.com/cutplan/bnp/internal/tree/branch"
)

// leaf is an open node of the tree.
type leaf struct {
	*node.Node
	restarts int   // of the tree, before this node was made
	arrival  int64 // in the pool
	lesson   branch.Lesson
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

// queue is the nodes that are waiting, best first.
type queue struct {
	waiting  leafHeap
	restarts int
	arrivals int64
	memory   node.Memory
}

// least is the least bound of a waiting node.
func (q *queue) least() int64 {
	if len(q.waiting) == 0 {
		return None
	}
	return q.waiting[0].Bound()
}

func (q *queue) push(n *leaf) {
	q.arrivals++
	n.arrival = q.arrivals
	q.memory.Count(n.Node, 1)
	heap.Push(&q.waiting, n)
}

func (q *queue) pop() *leaf {
	n := heap.Pop(&q.waiting).(*leaf)
	q.memory.Count(n.Node, -1)
	return n
}

// restart replaces the tree by some nodes that cover all plans.
func (q *queue) restart(nodes []*node.Node, proof *record.Recorder) {
	for len(q.waiting) > 0 {
		proof.Drop(q.pop().Node)
	}
	q.restarts++
	for _, n := range nodes {
		q.push(&leaf{Node: n, restarts: q.restarts})
	}
}

// leafHeap is for package heap.
type leafHeap []*leaf

func (h leafHeap) Len() int           { return len(h) }
func (h leafHeap) Less(i, j int) bool { return h[i].compare(h[j]) < 0 }
func (h leafHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *leafHeap) Push(n any)        { *h = append(*h, n.(*leaf)) }

func (h *leafHeap) Pop() any {
	last := len(*h) - 1
	n := (*h)[last]
	*h = slices.Delete(*h, last, last+1)
	return n
}
