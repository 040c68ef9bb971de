package arcgraph

import (
	"context"
	"errors"
	"fmt"
	"slices"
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
// Only reachable nodes are visited, so the cost does not depend on the unit of
// length. Past maxArcs arcs the error wraps [ErrTooLarge]. If the context ends,
// its error is returned.
func (s Shape) Arcs(ctx context.Context, rooms, copies []int64, maxArcs int) ([]Arc, error) {
	if err := s.check(copies); err != nil {
		return nil, err
	}
	nodes := make([]Node, len(rooms))
	for k, room := range rooms {
		nodes[k].Room = room
	}
	slices.SortFunc(nodes, compareNodes)
	b := builder{shape: s, maxArcs: maxArcs, nodes: slices.Compact(nodes)}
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

type builder struct {
	shape   Shape
	maxArcs int
	nodes   []Node // reached by the items so far, in topological order
	spare   []Node // the list before that, kept for its memory
	arcs    []Arc
}

// run is the head of an arc, and how many more copies of its item may follow.
type run struct {
	node Node
	left int64
}

// addItem merges the known nodes with the heads of the item's arcs. The heads
// come out in the order of their tails, so a queue keeps them sorted.
func (b *builder) addItem(ctx context.Context, item int, copies int64) error {
	if err := ctx.Err(); err != nil || copies <= 0 {
		return err
	}
	var heads []run
	known, merged := b.nodes, b.spare[:0]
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

		arc := Arc{item, at.node.Room, at.node.Pieces}
		if head, ok := b.shape.Head(arc); ok && at.left > 0 {
			if err := b.addArc(ctx, arc); err != nil {
				return err
			}
			heads = append(heads, run{head, at.left - 1})
		}
	}
	b.nodes, b.spare = merged, b.nodes
	return nil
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
