package node

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
)

// Current is the node that a worker has in hand.
type Current struct {
	Hints
	Auditor Auditor // may be nil

	model *model.Model
	best  *model.Incumbent
	snapshot
	limit, bound int64
	depth        int
	checkpoint   []master.Range
}

// Auditor sees each reason and each branching just before it takes effect. The
// function that it returns, unless nil, is called just after. What they point to
// is valid only until then.
type Auditor interface {
	Reason(*Current, Reason) (after func())
	Branching(*Current, Branching) (after func(parts []*Node))
}

// NewCurrent has no node in hand yet.
func NewCurrent(m *model.Model, best *model.Incumbent) *Current {
	return &Current{model: m, best: best}
}

// Enter takes a node in hand.
func (c *Current) Enter(n *Node) {
	c.domain.Set(&n.parent.domain)
	c.Hints = n.Hints
	c.vectors = n.parent.vectors
	c.limit = n.limit
	c.bound = n.bound
	c.depth = n.depth
	c.checkpoint = nil
	for _, dec := range n.decisions {
		dec.apply(&c.domain)
	}
}

// Domain is for reading only.
func (c *Current) Domain() *master.Domain { return &c.domain }

// Vectors is what is known of the count vectors of each aggregate met so far.
func (c *Current) Vectors() []Vectors { return c.vectors }

// VectorsOf is what is known of the count vectors of one aggregate.
func (c *Current) VectorsOf(row *master.Row) Vectors {
	for _, v := range c.vectors {
		if v.Row == row {
			return v
		}
	}
	return Vectors{Row: row}
}

// setVectors copies, since snapshots share the slice.
func (c *Current) setVectors(v Vectors) {
	others := slices.DeleteFunc(slices.Clone(c.vectors), func(old Vectors) bool { return old.Row == v.Row })
	c.vectors = append(others, v)
}

// Bound is as for a Node.
func (c *Current) Bound() int64 { return c.bound }

// Limit is as for a Node.
func (c *Current) Limit() int64 { return c.limit }

// Depth is as for a Node.
func (c *Current) Depth() int { return c.depth }

// Ceiling is the most that a plan of the node may cost to be of interest.
func (c *Current) Ceiling() int64 { return min(c.limit, c.best.Value()-1) }

// Open reports whether the node may still hold such a plan.
func (c *Current) Open() bool { return c.bound <= c.Ceiling() }

// Apply draws a reason's conclusion, and reports whether the node is still open.
func (c *Current) Apply(r Reason) bool {
	if c.Auditor != nil {
		if after := c.Auditor.Reason(c, r); after != nil {
			defer after()
		}
	}
	r.apply(c)
	return c.Open()
}

// Branch splits the node, and returns the parts that it does not keep in hand.
func (c *Current) Branch(b Branching) (parts []*Node) {
	if c.Auditor != nil {
		if after := c.Auditor.Branching(c, b); after != nil {
			defer func() { after(parts) }()
		}
	}
	return b.split(c)
}

// Suspend returns what is in hand as a node one level down, if it is open.
func (c *Current) Suspend() []*Node {
	if !c.Open() {
		return nil
	}
	return []*Node{c.child(c.freeze())}
}

// Freeze returns what is in hand as a node of the same depth.
func (c *Current) Freeze() *Node {
	n := c.child(c.freeze())
	n.depth = c.depth
	return n
}

// Retract drops some inequalities. That only widens the node, so it needs no reason.
func (c *Current) Retract(gone func(*master.Row) bool) {
	c.domain.Ranges = slices.DeleteFunc(c.domain.Ranges, func(r master.Range) bool {
		return r.Row.IsInequality() && gone(r.Row)
	})
}

// Checkpoint returns a function that puts the node's rows back as they are now.
// It may be called once, until the next checkpoint or until the node is branched on.
func (c *Current) Checkpoint() (restore func()) {
	c.checkpoint = slices.Clone(c.domain.Ranges)
	return func() {
		c.domain.Ranges = c.checkpoint
		c.checkpoint = nil
	}
}

// Holds reports whether the node has a row, or may get it back from a checkpoint.
func (c *Current) Holds(row *master.Row) bool {
	is := func(r master.Range) bool { return r.Row == row }
	return slices.ContainsFunc(c.domain.Ranges, is) || slices.ContainsFunc(c.checkpoint, is)
}

func (c *Current) freeze() *snapshot {
	s := &snapshot{vectors: c.vectors}
	s.domain.Set(&c.domain)
	return s
}

func (c *Current) child(s *snapshot, decisions ...Decision) *Node {
	n := &Node{
		Hints:     c.Hints,
		parent:    s,
		decisions: decisions,
		limit:     c.limit,
		bound:     c.bound,
		depth:     c.depth + 1,
	}
	n.Retry = false
	return n
}

func (c *Current) raise(bound int64) { c.bound = max(c.bound, bound) }
