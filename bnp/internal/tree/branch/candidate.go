package branch

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/prove"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/internal/technique"
)

// subject is what a branch bounds: a tally, or one of the sets that these stand for.
type subject struct {
	tally int
	arcs  master.ArcSet
	lots  master.LotSet
}

const (
	ofArcs = -1
	ofLots = -2
)

// candidate is a subject whose value in the relaxation is fractional.
type candidate struct {
	subject
	row      *master.Row // a row of another kind, instead of a subject; it has no pseudocosts
	period   int         // of a slanted row,
	activity float64     // and what counts of that period's
	value    float64
	down, up float64 // the rises expected
	score    float64
}

func (c *candidate) split() master.Split {
	s := master.Split{Tally: c.tally, Row: c.row, Below: int64(math.Floor(c.value))}
	switch c.tally {
	case ofArcs:
		s.Row = master.ArcRow(c.arcs)
	case ofLots:
		s.Row = master.LotRow(c.lots)
	}
	return s
}

// divides reports whether both sides of the split are smaller than the domain.
// Rounding errors, or bounds that the master leaves out, can put a value outside.
func (c *candidate) divides(d *master.Domain) bool {
	s := c.split()
	if s.Row == nil {
		return d.Lower[s.Tally] <= s.Below && s.Below < d.Upper[s.Tally]
	}
	lower, upper := d.Span(s.Row)
	return lower <= s.Below && s.Below < upper
}

func (c *candidate) slanted() bool { return c.row != nil && c.row.Rounded != nil }

func (c *candidate) part() float64 { return c.value - math.Floor(c.value) }

// candidates lists the fractional subjects. Objects that carry a cost come
// before all else, since they move the bound most.
func candidates(r *prove.Relaxation) []candidate {
	d := r.Node.Domain()
	var costly, rest []candidate
	for j, x := range r.Master.Tallies() {
		c := candidate{subject: subject{tally: j}, value: x}
		if master.Fraction(x) == 0 || !c.divides(d) {
			continue
		}
		if r.Model.IsStrip(j) && r.Model.IsItem(j) { // the strips made equal the strips cut
			continue
		}
		if r.Model.IsSetUp(j) && r.Model.SetUpCost() == 0 {
			continue
		}
		if movesBound(r, j) {
			costly = append(costly, c)
		} else {
			rest = append(rest, c)
		}
	}
	if len(costly) > 0 {
		return costly
	}
	// Tallies come before lots where set-ups are free, or where an earlier goal leaves them little.
	if len(rest) > 0 && r.Model.SetUps && (r.Model.SetUpCost() == 0 || r.Model.CountsOnly()) {
		return rest
	}
	idle := func(c candidate) bool { return !c.divides(d) }
	if !r.Model.SetUps {
		return append(rest, slices.DeleteFunc(arcCandidates(r), idle)...)
	}
	if rest = append(rest, slices.DeleteFunc(lotCandidates(r), idle)...); len(rest) > 0 {
		return rest
	}
	return likeCandidates(r)
}

// movesBound reports whether branching on a tally is likely to raise the bound.
func movesBound(r *prove.Relaxation, tally int) bool {
	m := r.Model
	if m.SetUps { // none stands out, so trying them decides
		return false
	}
	row := m.LineOf(tally) - m.FirstObject()
	costlyObject := row >= 0 && m.Cost[tally] != 0
	return r.Dear || costlyObject && (!r.Rack || !m.Scarce(row))
}

// disjunctions are rows that beat every single subject: slanted ones where they serve,
// or else sums of tallies, while the tallies that move the bound are fractional.
func (b *Brancher) disjunctions(r *prove.Relaxation, first *candidate) (found []candidate) {
	var rows []master.Disjunction
	var active activity
	if r.Slanted() {
		active = b.activity.at(r)
		call := r.Call(technique.SlantedRows)
		rows = r.Master.Slants(r.Gap(), maxDisjunctions, active.weights())
		call.End(len(rows) > 0)
	}
	summed := first.tally >= 0 && movesBound(r, first.tally) && !r.Rack
	if len(rows) == 0 && summed && r.On(technique.LatticeBranching) {
		call := r.Call(technique.LatticeBranching)
		rows = r.Master.Sums(r.Gap(), maxDisjunctions)
		call.End(len(rows) > 0)
	}
	for _, d := range rows {
		c := candidate{row: d.Row, value: d.Value, period: d.Period}
		if c.slanted() {
			c.activity = active[c.period]
		}
		if c.divides(r.Node.Domain()) {
			found = append(found, c)
		}
	}
	return found
}
