package arcgraph

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
)

// ErrInvalid is wrapped by the errors for a shape, cut or flow that breaks the
// rules of the graph.
var ErrInvalid = errors.New("arcgraph: invalid input")

// Flow is the number of objects whose paths use an arc.
type Flow struct {
	Arc    Arc
	Amount int64
}

// Source is a number of objects that start with the same room.
type Source struct{ Room, Count int64 }

// Cut is a number of objects from one source, cut to one pattern.
type Cut struct {
	Source  int // index into the sources
	Count   int64
	Pattern []Piece // sorted by item
}

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInvalid, fmt.Sprintf(format, args...))
}

// add adds n to *sum, and reports false if n is negative or the sum overflows.
func add(sum *int64, n int64) bool {
	if n < 0 || n > math.MaxInt64-*sum {
		return false
	}
	*sum += n
	return true
}

// Flows sums the paths of some cuts, and returns the arcs in use by decreasing
// room. Of the sources it reads only the rooms.
func (s Shape) Flows(sources []Source, cuts []Cut) ([]Flow, error) {
	amounts := map[Arc]int64{}
	var path []Arc
	for c, cut := range cuts {
		if cut.Source < 0 || cut.Source >= len(sources) {
			return nil, invalid("cut %d names source %d of %d", c, cut.Source, len(sources))
		}
		room := sources[cut.Source].Room
		if !s.fits(room, cut.Pattern) {
			return nil, invalid("the pattern of cut %d is empty, out of order, or does not fit", c)
		}
		path = s.Path(path[:0], room, cut.Pattern)
		for _, a := range path {
			sum := amounts[a]
			if !add(&sum, cut.Count) {
				return nil, invalid("the count of cut %d is negative or too large", c)
			}
			amounts[a] = sum
		}
	}
	var flows []Flow
	for _, a := range slices.SortedFunc(maps.Keys(amounts), compareArcs) {
		if amounts[a] > 0 {
			flows = append(flows, Flow{a, amounts[a]})
		}
	}
	return flows, nil
}

// fits reports whether a pattern is a path from the given room.
func (s Shape) fits(room int64, pattern []Piece) bool {
	var pieces int64
	last := 0
	for _, p := range pattern {
		if p.Item < last || p.Item >= len(s.Sizes) {
			return false
		}
		size := s.Sizes[p.Item]
		if size <= 0 || p.Count < 0 || p.Count > room/size {
			return false
		}
		room, pieces, last = room-p.Count*size, pieces+p.Count, p.Item
	}
	return pieces > 0 && (s.MaxPieces == 0 || pieces <= int64(s.MaxPieces))
}

// Decompose splits an integer flow into cuts that use every object of every
// source and every unit of flow. No pattern is empty. The cuts are distinct and
// sorted, and do not depend on the order of the flows. An arc may be listed
// more than once.
//
// Such cuts exist exactly if, at every node, the outflow is at least the objects
// that start there, and at most those plus the inflow. Otherwise the error
// wraps [ErrInvalid].
//
// Each path taken exhausts a source, an arc or a node's surplus, so the time is
// at worst quadratic in the number of arcs, whatever their amounts.
func (s Shape) Decompose(sources []Source, flows []Flow) ([]Cut, error) {
	net, err := s.newNetwork(sources, flows)
	if err != nil {
		return nil, err
	}
	var cuts []Cut
	for k, src := range sources {
		for left := src.Count; left > 0; {
			count, pattern := net[Node{Room: src.Room}].peel(left)
			cuts = append(cuts, Cut{k, count, pattern})
			left -= count
		}
	}
	return mergeCuts(cuts), nil
}

// junction is a node with the flow that is not yet part of a cut.
type junction struct {
	starts, in, out int64
	ends            int64  // paths that end here: starts + in − out
	links           []link // outgoing
}

type link struct {
	item   int
	amount int64
	head   *junction
}

type network map[Node]*junction

func (net network) at(n Node) *junction {
	if net[n] == nil {
		net[n] = &junction{}
	}
	return net[n]
}

func (s Shape) newNetwork(sources []Source, flows []Flow) (network, error) {
	net := network{}
	for k, src := range sources {
		if !add(&net.at(Node{Room: src.Room}).starts, src.Count) {
			return nil, invalid("the count of source %d is negative or too large", k)
		}
	}
	flows = slices.Clone(flows)
	slices.SortFunc(flows, func(a, b Flow) int { return compareArcs(a.Arc, b.Arc) })
	for _, f := range flows {
		if f.Amount == 0 {
			continue
		}
		next, ok := s.Head(f.Arc)
		if !ok {
			return nil, invalid("arc %+v is not in the graph", f.Arc)
		}
		tail, head := net.at(f.Arc.Tail()), net.at(next)
		if !add(&tail.out, f.Amount) || !add(&head.in, f.Amount) {
			return nil, invalid("the flow on arc %+v is negative or too large", f.Arc)
		}
		if n := len(tail.links); n > 0 && tail.links[n-1].item == f.Arc.Item {
			tail.links[n-1].amount += f.Amount
		} else {
			tail.links = append(tail.links, link{f.Arc.Item, f.Amount, head})
		}
	}
	return net, net.balance()
}

// balance works out how many paths end at each node.
func (net network) balance() error {
	for _, n := range slices.SortedFunc(maps.Keys(net), compareNodes) {
		j := net[n]
		passing := j.out - j.starts
		if passing < 0 || passing > j.in {
			return invalid("the flow does not balance at node %+v: %d objects start, %d arrive and %d leave",
				n, j.starts, j.in, j.out)
		}
		j.ends = j.in - passing
	}
	return nil
}

// peel removes one path from j, for as many objects as it can carry, up to
// most. The path ends as early as it may. That keeps ends ≤ in at every node,
// so objects that start at an inner node still find an arc to leave by.
func (j *junction) peel(most int64) (count int64, pattern []Piece) {
	var path []*junction
	count = most
	for len(path) == 0 || j.ends == 0 {
		path = append(path, j)
		count = min(count, j.links[0].amount)
		j = j.links[0].head
	}
	count = min(count, j.ends)
	j.ends -= count

	items := make([]int, len(path))
	for n, at := range path {
		l := &at.links[0]
		items[n] = l.item
		if l.amount -= count; l.amount == 0 {
			at.links = at.links[1:]
		}
	}
	// Paths that cross can swap tails, so the items may be out of order.
	slices.Sort(items)
	for n, item := range items {
		if n == 0 || item != items[n-1] {
			pattern = append(pattern, Piece{Item: item})
		}
		pattern[len(pattern)-1].Count++
	}
	return count, pattern
}

func compareCuts(a, b Cut) int {
	return cmp.Or(cmp.Compare(a.Source, b.Source), slices.CompareFunc(a.Pattern, b.Pattern, func(p, q Piece) int {
		return cmp.Or(cmp.Compare(p.Item, q.Item), cmp.Compare(q.Count, p.Count))
	}))
}

func mergeCuts(cuts []Cut) []Cut {
	slices.SortFunc(cuts, compareCuts)
	merged := cuts[:0]
	for _, c := range cuts {
		if n := len(merged); n > 0 && compareCuts(merged[n-1], c) == 0 {
			merged[n-1].Count += c.Count
		} else {
			merged = append(merged, c)
		}
	}
	return merged
}
