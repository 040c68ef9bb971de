package search

import (
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/prove/record"
)

// forest is the open nodes. Where cutting early is dear there are two trees, each
// of which covers all plans, and they take turns.
//
// One branches wherever the bound rises most, and so goes straight to a gap in any
// period. The other finishes each period before the next, which is far better
// where the relaxation is level along several. Nothing known in advance tells which
// a job needs, and the wrong one can stall for good.
type forest struct {
	trees    [2]tree
	active   order
	switchAt int64 // on the workers' clock
	arrivals int64
	memory   node.Memory
}

// order is how a tree branches.
type order int

const (
	anyPeriod order = iota
	inOrder
)

type tree struct {
	open     queue
	restarts int
}

// lineage says which tree a node is of.
type lineage struct {
	order    order
	restarts int
}

func (f *forest) open() queue { return f.trees[f.active].open }

// least is the least bound of the active tree's waiting nodes.
func (f *forest) least() int64 {
	if len(f.open()) == 0 {
		return None
	}
	return f.open()[0].Bound()
}

// replaced reports whether a restart has replaced a node's tree.
func (f *forest) replaced(n *leaf) bool { return n.tree.restarts < f.trees[n.tree.order].restarts }

func (f *forest) push(n *leaf) {
	f.arrivals++
	n.arrival = f.arrivals
	f.memory.Count(n.Node, 1)
	f.trees[n.tree.order].open.push(n)
}

func (f *forest) pop() *leaf {
	n := f.trees[f.active].open.pop()
	f.memory.Count(n.Node, -1)
	return n
}

// restart starts both trees from a restart's nodes if those are the better start,
// and otherwise only the second, if it has not begun.
func (f *forest) restart(s *start, proof *record.Recorder) {
	switch {
	case s.better:
		f.replace(anyPeriod, s.nodes, proof)
		f.replace(inOrder, proof.Fork(s.nodes), proof)
	case f.trees[inOrder].restarts == 0:
		f.replace(inOrder, s.nodes, proof)
	default:
		for _, n := range s.nodes {
			proof.Drop(n)
		}
	}
}

func (f *forest) replace(o order, nodes []*node.Node, proof *record.Recorder) {
	t := &f.trees[o]
	for _, n := range t.open {
		f.memory.Count(n.Node, -1)
		proof.Drop(n.Node)
	}
	t.open = nil
	t.restarts++
	for _, n := range nodes {
		f.push(&leaf{Node: n, tree: lineage{o, t.restarts}})
	}
}

// otherIsDue reports whether the tree that is waiting should have its turn.
func (f *forest) otherIsDue(clock int64) bool {
	return f.trees[inOrder].restarts > 0 && clock >= max(f.switchAt, firstSwitch)
}

// alternate gives it that turn.
func (f *forest) alternate(clock int64) {
	f.active = inOrder - f.active
	turn := [...]float64{anyPeriod: anyPeriodTurn, inOrder: inOrderTurn}[f.active]
	f.switchAt = int64(float64(clock) * turn)
}
