// Package arcgraph is the position graph of one-dimensional cutting, in which a
// pattern is a path and a plan is a flow (Valério de Carvalho, 1999).
//
// A node is the room left in an object and, under a piece limit, the number of
// pieces cut so far. A path starts at a stock type's room, takes items in
// decreasing size, and may end at any node after at least one piece. Counting
// the room down lets stock types of different lengths share one graph, and
// needs no loss arcs: the waste is the room at which a path ends.
//
// [Shape.Path] and [Shape.Decompose] work on the arcs they are given, so their
// cost does not depend on the size of the graph. Only [Shape.Arcs] lists it.
package arcgraph

import "cmp"

// Shape is what determines where an arc leads.
type Shape struct {
	// Sizes are the items' sizes: positive and non-increasing.
	Sizes []int64
	// MaxPieces is the most pieces on a path. If it is 0 there is no limit, and
	// nodes carry no count.
	MaxPieces int
}

// Node is a state of an object that is being cut.
type Node struct {
	Room   int64
	Pieces int // cut so far; 0 when not counted
}

// Arc cuts one piece of an item at the node with this room left and this many
// pieces already cut. Pieces stays 0 when pieces are not counted.
type Arc struct {
	Item   int
	Room   int64
	Pieces int
}

// Piece is how many pieces of one item a pattern holds.
type Piece struct {
	Item  int
	Count int64
}

// Tail is the node that the arc leaves.
func (a Arc) Tail() Node { return Node{a.Room, a.Pieces} }

// Head is the node that an arc enters. It reports false if the arc cannot
// exist: its item is unknown, does not fit, or is one piece too many.
func (s Shape) Head(a Arc) (Node, bool) {
	if a.Item < 0 || a.Item >= len(s.Sizes) {
		return Node{}, false
	}
	size := s.Sizes[a.Item]
	if size <= 0 || size > a.Room {
		return Node{}, false
	}
	if s.MaxPieces == 0 {
		return Node{Room: a.Room - size}, a.Pieces == 0
	}
	return Node{a.Room - size, a.Pieces + 1}, a.Pieces >= 0 && a.Pieces < s.MaxPieces
}

// Path appends to dst the arcs of a pattern, sorted by item, that is cut from
// an object with the given room. It stops before a piece that cannot be cut.
func (s Shape) Path(dst []Arc, room int64, pattern []Piece) []Arc {
	at := Node{Room: room}
	for _, p := range pattern {
		for range p.Count {
			a := Arc{p.Item, at.Room, at.Pieces}
			next, ok := s.Head(a)
			if !ok {
				return dst
			}
			dst, at = append(dst, a), next
		}
	}
	return dst
}

// compareNodes is a topological order, as every arc lowers the room.
func compareNodes(a, b Node) int {
	return cmp.Or(cmp.Compare(b.Room, a.Room), cmp.Compare(a.Pieces, b.Pieces))
}

func compareArcs(a, b Arc) int {
	return cmp.Or(compareNodes(a.Tail(), b.Tail()), cmp.Compare(a.Item, b.Item))
}
