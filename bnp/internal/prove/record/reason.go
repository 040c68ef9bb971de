package record

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/prove/node"
)

// Reason writes what the checker needs to follow a reason.
func (r *Recorder) Reason(c *node.Current, reason node.Reason) (after func()) {
	if _, ok := reason.(node.Lemma); ok {
		return nil // the lemma's end has raised the floor
	}
	r.meet(c)
	switch reason := reason.(type) {
	case node.Propagation:
		r.forget(c)
	case node.Floor:
		if reason.Bound > max(r.floor, c.Bound()) {
			r.floor = reason.Bound
			r.line("floor", r.scope.model).end()
		}
	case node.Lagrangian:
		// One line also narrows the tallies and the list. It waits until it does something.
		r.unwritten = reason.Certificate
		if reason.Certificate.Bound() > c.Bound() {
			r.bound(c)
		}
	case node.Tightening:
		r.bound(c)
	case node.Ban:
		if c.Domain().List != nil {
			r.bound(c)
		} else {
			r.on(c.Mark.Name).line("list").multipliers(c, reason.Certificate)
		}
	case node.Separation:
		for _, q := range reason.Inequalities {
			r.cut(c, q, reason.Limits)
		}
	case node.Rounding:
		for _, q := range reason.Ranges {
			r.row(c, q.Row)
		}
	case node.Benders:
		row := r.row(c, reason.Row)
		r.on(c.Mark.Name).line("plane").variable(row).multipliers(c, reason.Certificate)
	case node.Count:
		r.holdCount(heldCount{c.Mark.Name, r.row(c, reason.Row), min(reason.Bound, c.Ceiling()+1)})
	}
	return nil
}

func (r *Recorder) bound(c *node.Current) {
	if r.unwritten != nil {
		r.on(c.Mark.Name).line("bound").multipliers(c, r.unwritten)
		r.unwritten = nil
	}
}

// multipliers ends a line with a certificate.
func (j *journal) multipliers(c *node.Current, y *master.Certificate) {
	type weighted struct {
		variable
		y int64
	}
	equations := len(y.Duals) - len(y.Ranges)
	weight := int64(1) << y.Shift
	if y.Ray {
		weight = 0
	}
	j.numbers(weight).numbers(y.Duals[:equations]...)
	var rows []weighted
	for n, dual := range y.Duals[equations:] {
		if dual != 0 {
			rows = append(rows, weighted{known(c, y.Ranges[n].Row), dual})
		}
	}
	slices.SortFunc(rows, func(a, b weighted) int { return cmp.Compare(a.index, b.index) })
	for _, row := range rows {
		j.variable(row.variable).numbers(row.y)
	}
	j.end()
}

func (r *Recorder) cut(c *node.Current, q master.Inequality, limits *master.Limits) {
	type measured struct {
		variable
		master.Measure
	}
	var tallies, rows []measured
	for _, m := range q.Measures(limits) {
		if m.Row == nil {
			tallies = append(tallies, measured{tally(m.Tally), m})
		} else {
			rows = append(rows, measured{known(c, m.Row), m})
		}
	}
	slices.SortFunc(rows, func(a, b measured) int { return cmp.Compare(a.index, b.index) })
	label := variable{"r", c.Mark.Label(q.Row)}
	j := r.on(c.Mark.Name).line("cut").variable(label).numbers(int64(q.Shift))
	for _, m := range append(tallies, rows...) {
		relation := []string{"<=", "=", ">="}[m.Sign+1]
		j.variable(m.variable).fraction(m.Multiplier).word(relation).numbers(m.End)
	}
	j.end()
}

// forget frees the checker of the inequalities that the node has retracted for good.
func (r *Recorder) forget(c *node.Current) {
	labels := c.Mark.Unlabel(func(row *master.Row) bool { return row.IsInequality() && !c.Holds(row) })
	if len(labels) == 0 {
		return
	}
	j := r.on(c.Mark.Name).line("forget")
	for _, label := range labels {
		j.variable(variable{"r", label})
	}
	j.end()
}

// heldCount is a count line that is not written yet. A walk raises the bound one total at
// a time, and only its last line is needed.
type heldCount struct {
	node  int64
	row   variable
	bound int64
}

func (r *Recorder) holdCount(next heldCount) {
	if r.count.node != next.node || r.count.row != next.row {
		r.writeCount()
	}
	r.count = next
}

func (r *Recorder) writeCount() {
	if held := r.count; held.node != 0 {
		r.count = heldCount{}
		r.on(held.node).line("count").variable(held.row).numbers(held.bound).end()
	}
}
