package node

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
)

// Reason is why a node may be narrowed, or its bound raised. It speaks of the
// node's plans that cost at most its ceiling.
type Reason interface{ apply(*Current) }

// Propagation follows from the domain alone: tallies never decrease, rows must
// be able to meet their ranges, and the cost lies between those of the bounds.
type Propagation struct{}

func (Propagation) apply(c *Current) {
	feasible := c.domain.Propagate(c.model)
	if !feasible {
		c.raise(model.None)
		return
	}
	least, most := c.domain.Cost(c.model)
	c.raise(least)
	c.limit = min(c.limit, most)
}

// Floor is a bound that has been proven for the whole model.
type Floor struct{ Bound int64 }

func (r Floor) apply(c *Current) { c.raise(r.Bound) }

// Lagrangian is the bound of a certificate: by duals, by a ray, or by length.
type Lagrangian struct{ Certificate *master.Certificate }

func (r Lagrangian) apply(c *Current) { c.raise(r.Certificate.Bound()) }

// Tightening bounds tallies that the certificate would otherwise put above the
// ceiling (reduced-cost fixing).
type Tightening struct {
	Certificate *master.Certificate
	Tallies     []master.TallyRange
}

func (r Tightening) apply(c *Current) {
	for _, t := range r.Tallies {
		c.domain.Bound(t.Tally, t.Lower, t.Upper)
	}
}

// Ban keeps only the listed patterns: by the certificate, one object cut to any
// other puts a plan above the ceiling.
type Ban struct {
	Certificate *master.Certificate
	List        *master.Sublist
}

func (r Ban) apply(c *Current) { c.domain.List = r.List }

// Separation adds inequalities that were rounded from multipliers on the rows,
// with each variable measured from one of its limits.
type Separation struct {
	Limits       *master.Limits
	Inequalities []master.Inequality
}

func (r Separation) apply(c *Current) {
	for _, q := range r.Inequalities {
		c.domain.Ranges = append(c.domain.Ranges, q.Range)
	}
}

// Rounding adds inequalities that follow from the bounds of a few tallies: on the lots of one
// length, or on a subset of items.
type Rounding struct{ Ranges []master.Range }

func (r Rounding) apply(c *Current) { c.domain.Ranges = append(c.domain.Ranges, r.Ranges...) }

// Benders notes a certificate as a bound on every count vector of an aggregate.
type Benders struct {
	Certificate *master.Certificate
	Row         *master.Row
	Cut         master.BendersCut
}

// maxBenders is how many are kept for an aggregate. Each slows the walk over its vectors.
const maxBenders = 64

func (r Benders) apply(c *Current) {
	v := c.VectorsOf(r.Row)
	v.Benders = append(slices.Clip(v.Benders[max(0, len(v.Benders)-maxBenders):]), r.Cut)
	c.setVectors(v)
}

// Count is a bound from a walk over an aggregate's count vectors, in the domain's
// box and less those taken. Either the domain fixes the aggregate's total, and
// the Benders cuts put every vector at Bound or above; or that total decides the
// cost, and they put each vector that would cost less above its own cost.
type Count struct {
	Row   *master.Row
	Bound int64
}

func (r Count) apply(c *Current) { c.raise(r.Bound) }

// Lemma is the bound of a nested search on an easier model: one with some periods joined,
// or with no set-ups. It holds for the whole model.
type Lemma struct{ Bound int64 }

func (r Lemma) apply(c *Current) { c.raise(r.Bound) }
