package arcgraph

import (
	"container/heap"
	"context"
	"errors"
	"fmt"
)

// ErrTooLarge is wrapped by the error for a graph with more arcs than allowed.
var ErrTooLarge = errors.New("arcgraph: graph too large")

// pollEvery is the number of arcs between two looks at the context.
const pollEvery = 1 << 12

// Arcs lists the reduced graph for objects with the given rooms, by item and
// then by decreasing room. Every pattern with at most copies[i] pieces of item
// i is a path in it, and every path from one of the rooms fits that room.
//
// These are Valério de Carvalho's reductions: an arc of item i leaves only a
// start, a node that larger items reach, or a node fewer than copies[i] pieces
// of i below one of those. Paths that cross may still combine to more copies.
//
// Only reachable nodes are visited: n arcs take O(n log n) time, whatever the
// unit of length. Past maxArcs arcs the error wraps [ErrTooLarge]. If the
// context ends, its error is returned.
func (s Shape) Arcs(ctx context.Context, rooms, copies []int64, maxArcs int) ([]Arc, error) {
	if err := s.check(copies); err != nil {
		return nil, err
	}
	b := builder{shape: s, maxArcs: maxArcs}
	for _, room := range rooms {
		heap.Push(&b.waiting, Node{Room: room})
	}
	for item := range s.Sizes {
		if err := b.addItem(ctx, item, copies[item]); err != nil {
			return nil, err
		}
	}
	return b.arcs, nil
}

func (s Shape) check(copies []int64) error {
	if s.MaxPieces < 0 {
		return invalid("MaxPieces is negative")
	}
	if len(copies) != len(s.Sizes) {
		return invalid("%d limits on copies for %d items", len(copies), len(s.Sizes))
	}
	for i, size := range s.Sizes {
		if size <= 0 || i > 0 && size > s.Sizes[i-1] {
			return invalid("the size of item %d is not positive, or above the one before", i)
		}
	}
	return nil
}

// builder holds the nodes that the items so far reach. Those with too little
// room for the current item wait apart, so each node visited pays with an arc.
type builder struct {
	shape   Shape
	maxArcs int
	open    []Node // in topological order
	spare   []Node // the list before that, kept for its memory
	waiting nodeHeap
	arcs    []Arc
}

// run is a node, and how many more copies of the current item may follow it.
type run struct {
	node Node
	left int64
}

// addItem merges the open nodes with the heads of the item's arcs. The heads
// come out in the order of their tails, so a queue keeps them sorted.
func (b *builder) addItem(ctx context.Context, item int, copies int64) error {
	if err := ctx.Err(); err != nil || copies <= 0 {
		return err
	}
	size := b.shape.Sizes[item]
	b.wake(size)
	var heads []run
	known, merged := b.open, b.spare[:0]
	for len(known)+len(heads) > 0 {
		var at run
		if len(known) == 0 || len(heads) > 0 && compareNodes(heads[0].node, known[0]) < 0 {
			at = heads[0]
		} else {
			at, known = run{known[0], copies}, known[1:]
		}
		if len(heads) > 0 && heads[0].node == at.node {
			heads = heads[1:]
		}
		merged = append(merged, at.node)
		if at.left == 0 {
			continue
		}
		arc := Arc{item, at.node.Room, at.node.Pieces}
		if err := b.addArc(ctx, arc); err != nil {
			return err
		}
		switch head, _ := b.shape.Head(arc); {
		case b.isFinal(head):
		case head.Room < size:
			heap.Push(&b.waiting, head)
		default:
			heads = append(heads, run{head, at.left - 1})
		}
	}
	b.open, b.spare = merged, b.open
	return nil
}

// wake opens the waiting nodes that have room for a piece. They come after all
// open nodes, which had room for a larger one.
func (b *builder) wake(size int64) {
	for len(b.waiting) > 0 && b.waiting[0].Room >= size {
		n := b.waiting[0]
		heap.Pop(&b.waiting)
		if len(b.open) == 0 || b.open[len(b.open)-1] != n {
			b.open = append(b.open, n)
		}
	}
}

// isFinal reports whether no item at all can be cut at a node.
func (b *builder) isFinal(n Node) bool {
	_, ok := b.shape.Head(Arc{len(b.shape.Sizes) - 1, n.Room, n.Pieces})
	return !ok
}

func (b *builder) addArc(ctx context.Context, a Arc) error {
	if len(b.arcs) >= b.maxArcs {
		return fmt.Errorf("%w: more than %d arcs", ErrTooLarge, b.maxArcs)
	}
	b.arcs = append(b.arcs, a)
	if len(b.arcs)%pollEvery == 0 {
		return ctx.Err()
	}
	return nil
}

// nodeHeap has the first node in topological order on top.
type nodeHeap []Node

func (h *nodeHeap) Len() int           { return len(*h) }
func (h *nodeHeap) Less(a, b int) bool { return compareNodes((*h)[a], (*h)[b]) < 0 }
func (h *nodeHeap) Swap(a, b int)      { (*h)[a], (*h)[b] = (*h)[b], (*h)[a] }
func (h *nodeHeap) Push(n any)         { *h = append(*h, n.(Node)) }

// Pop returns nothing, as the caller has read the top already.
func (h *nodeHeap) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}
