package node

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
)

// Branching splits a node. Each of its plans within the ceiling is in a part
// that is returned, or stays in hand. If none stay, the node in hand is closed.
type Branching interface{ split(*Current) []*Node }

// Dichotomy is at most Below, and then at least Below+1.
type Dichotomy struct{ master.Split }

func (b Dichotomy) split(c *Current) []*Node {
	s := c.freeze()
	defer c.raise(model.None)
	return []*Node{c.child(s, atMost(b.Split, b.Below)), c.child(s, atLeast(b.Split, b.Below+1))}
}

func atMost(s master.Split, upper int64) Decision {
	return Decision{master.Range{Row: s.Row, Lower: model.NoLower, Upper: upper}, s.Tally}
}

func atLeast(s master.Split, lower int64) Decision {
	return Decision{master.Range{Row: s.Row, Lower: lower, Upper: model.NoUpper}, s.Tally}
}

func exactly(s master.Split, value int64) Decision {
	return Decision{master.Range{Row: s.Row, Lower: value, Upper: value}, s.Tally}
}

// Totals splits off an aggregate's totals from Above on, and then those up to
// Below, where the domain has any. A walk has found no count vector between
// them that the Benders cuts allow, except with the total Kept, if Keep is set.
// That total stays in hand.
type Totals struct {
	Row          *master.Row
	Below, Above int64
	Keep         bool
	Kept         int64
}

func (b Totals) split(c *Current) (parts []*Node) {
	s := c.freeze()
	on := master.Split{Row: b.Row}
	least, most := c.domain.Span(b.Row)
	if b.Above <= most {
		parts = append(parts, c.child(s, atLeast(on, b.Above)))
	}
	if b.Below >= least {
		parts = append(parts, c.child(s, atMost(on, b.Below)))
	}
	if b.Keep {
		exactly(on, b.Kept).apply(&c.domain)
	} else {
		c.raise(model.None)
	}
	return parts
}

// Vector splits off one count vector of an aggregate, with the bound that the
// Benders cuts give it. The other vectors stay in hand.
type Vector struct {
	Row    *master.Row
	Counts []int64
}

func (b Vector) split(c *Current) []*Node {
	part := c.child(c.freeze())
	v := c.VectorsOf(b.Row)
	for k, t := range b.Row.Terms {
		part.decisions = append(part.decisions, exactly(master.Split{Tally: t.Tally}, b.Counts[k]))
	}
	for _, cut := range v.Benders {
		part.bound = max(part.bound, cut.At(b.Counts))
	}
	v.Taken = append(slices.Clip(v.Taken), b.Counts)
	c.setVectors(v)
	return []*Node{part}
}

// Cheaper splits off the plans that cost at most Limit. The dearer ones stay in hand.
type Cheaper struct{ Limit int64 }

func (b Cheaper) split(c *Current) []*Node {
	part := c.child(c.freeze())
	part.limit = min(c.limit, b.Limit)
	c.raise(b.Limit + 1)
	return []*Node{part}
}

// Unpackable rests on a nested search, which has shown that no period can add
// exactly Growth to the lines. It splits the node by the first line on which the
// period of Rows differs from that.
type Unpackable struct {
	Rows   []*master.Row // by line: what the period adds to it
	Growth []int64
}

func (b Unpackable) split(c *Current) (parts []*Node) {
	s := c.freeze()
	var same []Decision
	for line, g := range slices.Backward(b.Growth) {
		on := master.Split{Row: b.Rows[line]}
		least, most := s.domain.Span(on.Row)
		if g < most {
			parts = append(parts, c.child(s, append(slices.Clip(same), atLeast(on, g+1))...))
		}
		if g > max(least, 0) {
			parts = append(parts, c.child(s, append(slices.Clip(same), atMost(on, g-1))...))
		}
		if least != g || most != g {
			same = append(same, exactly(on, g))
		}
	}
	c.raise(model.None)
	return parts
}
