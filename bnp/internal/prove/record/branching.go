package record

import (
	"slices"

	"example.com/cutplan/bnp/internal/prove/node"
)

// Branching writes a branching as splits, and gives each part its name. What the
// search leaves out as empty stays in hand, to be refuted and dropped.
func (r *Recorder) Branching(c *node.Current, b node.Branching) (after func(parts []*node.Node)) {
	r.meet(c)
	var marks []node.Mark // of the parts, in their order
	switch b := b.(type) {
	case node.Dichotomy:
		v := tally(b.Tally)
		if b.Row != nil {
			v = r.row(c, b.Row)
		}
		marks = []node.Mark{r.split(c, v, "<=", b.Below), c.Mark}
	case node.Cheaper:
		marks = append(marks, r.split(c, cost, "<=", b.Limit))
	case node.Totals:
		marks = r.totals(c, b)
	case node.Vector:
		row := r.row(c, b.Row)
		part := r.part(c)
		r.on(c.Mark.Name).line("vector", part.Name).variable(row).numbers(b.Counts...).end()
		marks = append(marks, part)
	case node.Unpackable:
		marks = r.unpackable(c, b)
	}
	return func(parts []*node.Node) {
		for n, part := range parts {
			part.Mark = marks[n]
		}
	}
}

func (r *Recorder) part(c *node.Current) node.Mark {
	part := c.Mark
	part.Name = r.file.nodes.Add(1)
	r.inHand = append(r.inHand, part.Name)
	return part
}

// split takes the plans that meet a condition out of the node in hand.
func (r *Recorder) split(c *node.Current, v variable, relation string, value int64) node.Mark {
	part := r.part(c)
	r.on(c.Mark.Name).line("split", part.Name).variable(v).word(relation).numbers(value).end()
	return part
}

func (r *Recorder) totals(c *node.Current, b node.Totals) (marks []node.Mark) {
	row := r.row(c, b.Row)
	least, most := c.Domain().Span(b.Row)
	if b.Above <= most {
		marks = append(marks, r.split(c, row, ">=", b.Above))
	}
	if b.Below >= least {
		marks = append(marks, r.split(c, row, "<=", b.Below))
	}
	refute := func(gap node.Mark) { r.holdCount(heldCount{gap.Name, row, c.Ceiling() + 1}) }
	if !b.Keep && b.Above > b.Below+1 {
		refute(c.Mark)
	}
	if b.Keep && b.Above > b.Kept+1 {
		refute(r.split(c, row, ">=", b.Kept+1))
	}
	if b.Keep && b.Below < b.Kept-1 {
		refute(r.split(c, row, "<=", b.Kept-1))
	}
	return marks
}

func (r *Recorder) unpackable(c *node.Current, b node.Unpackable) (marks []node.Mark) {
	for line, g := range slices.Backward(b.Growth) {
		least, most := c.Domain().Span(b.Rows[line])
		if least == g && most == g {
			continue
		}
		row := r.row(c, b.Rows[line])
		if g < most {
			marks = append(marks, r.split(c, row, ">=", g+1))
		}
		if g > max(least, 0) {
			marks = append(marks, r.split(c, row, "<=", g-1))
		}
	}
	period := r.model.PeriodOf(b.Rows[0].Terms[0].Tally)
	r.on(c.Mark.Name).line("unpackable", int64(period)).numbers(b.Growth...).end()
	return marks
}
