package record

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/prove/node"
)

// Recorder is one worker's node.Auditor.
type Recorder struct {
	*journal
	scope *Scope
	model *model.Model
	best  *model.Incumbent

	cutoff, floor int64   // the last that it wrote
	inHand        []int64 // the nodes that it has met or made since the last Keep
	unwritten     *master.Certificate
	count         heldCount
}

// Recorder is for a worker on the scope's model, with its own best plan.
func (s *Scope) Recorder(m *model.Model, best *model.Incumbent) *Recorder {
	if s == nil {
		return nil
	}
	r := &Recorder{
		journal: s.journal,
		scope:   s,
		model:   m,
		best:    best,
		cutoff:  model.None - 1,
		floor:   model.NoLower,
	}
	if !s.nested {
		r.journal = &journal{file: s.journal.file}
	}
	return r
}

// Within is the scope from which the worker opens lemmas.
func (r *Recorder) Within() *Scope {
	if r == nil {
		return nil
	}
	r.writeCount()
	return &Scope{journal: r.journal, model: r.scope.model, nested: true}
}

// Share sends out the worker's lines, as it must before another sees its nodes,
// bounds or verdicts.
func (r *Recorder) Share() {
	if r == nil {
		return
	}
	r.writeCount()
	if !r.scope.nested {
		r.flush()
	}
}

// Keep drops all nodes that the worker has had in hand, except these.
func (r *Recorder) Keep(nodes []*node.Node) {
	if r == nil {
		return
	}
	r.writeCount()
	for _, name := range r.inHand {
		if !slices.ContainsFunc(nodes, func(n *node.Node) bool { return n.Mark.Name == name }) {
			r.drop(name)
		}
	}
	r.inHand = r.inHand[:0]
}

// Drop gives up a waiting node. Its bound stands for all its plans.
func (r *Recorder) Drop(n *node.Node) {
	if r != nil && n.Mark.Name != 0 {
		r.drop(n.Mark.Name)
	}
}

func (r *Recorder) drop(name int64) {
	r.line("drop", name).end()
	if r.at == name {
		r.at = 0
	}
}

// meet names the node in hand, if it is a root that has no name yet.
func (r *Recorder) meet(c *node.Current) {
	if c.Mark.Name == 0 {
		r.writeCount()
		c.Mark = node.NewMark(r.file.nodes.Add(1), len(c.Domain().Ranges))
		r.line("root", c.Mark.Name, r.scope.model).end()
		r.at = c.Mark.Name
	}
	if !slices.Contains(r.inHand, c.Mark.Name) {
		r.inHand = append(r.inHand, c.Mark.Name)
	}
}

// on makes the next line speak of a node.
func (r *Recorder) on(name int64) *journal {
	r.writeCount()
	if len(r.text) > spill {
		r.flush()
	}
	if cutoff := r.best.Value() - 1; cutoff < r.cutoff {
		r.cutoff = cutoff
		r.line("cutoff", r.scope.model, cutoff).end()
	}
	if r.at != name {
		r.at = name
		r.line("at", name).end()
	}
	return r.journal
}

// row is a row's variable in the node in hand. It defines a new one first.
func (r *Recorder) row(c *node.Current, row *master.Row) variable {
	if label, ok := c.Mark.Find(row); ok {
		return variable{"r", label}
	}
	v := variable{"r", c.Mark.Label(row)}
	j := r.on(c.Mark.Name).line("row").variable(v)
	switch a := row.Arcs; {
	case row.Lots != nil:
		j.lots(r.model, row.Lots)
	case row.Rounded != nil:
		j.rounded(c, row)
	case row.Subset != nil:
		j.word("subset").numbers(int64(row.Subset[0]), int64(row.Subset[1]), int64(row.Subset[2]))
	case row.Like != nil:
		like := row.Like
		j.word("like").numbers(int64(like.Stock), int64(like.Period), like.Run)
		for _, p := range r.model.ByLength(like.Pattern) {
			j.numbers(int64(p.Item), p.Count)
		}
	case a == nil:
		j.word("sum")
		byTally := func(a, b model.Term) int { return cmp.Compare(a.Tally, b.Tally) }
		for _, t := range slices.SortedFunc(slices.Values(row.Terms), byTally) {
			j.numbers(t.Coef).variable(tally(t.Tally))
		}
	case a.Source:
		j.word("objects").numbers(int64(a.Item), int64(a.From), int64(a.To))
	default:
		j.word("arcs").numbers(int64(a.Item), a.MinRoom, int64(a.Position), int64(a.From), int64(a.To))
		if a.Stock > 0 {
			j.numbers(int64(a.Stock - 1))
		}
	}
	j.end()
	return v
}

// rounded goes on with the definition of a slanted row.
func (j *journal) rounded(c *node.Current, row *master.Row) {
	formula, terms := row.Rounded, row.Terms
	j.word("rounded").numbers(int64(formula.Shift), formula.Offset)
	for t, multiplier := range formula.Yields {
		var coef int64
		if len(terms) > 0 && terms[0].Tally == t {
			coef, terms = terms[0].Coef, terms[1:]
		}
		if multiplier != 0 || coef != 0 {
			j.variable(tally(t)).numbers(multiplier, coef)
		}
	}
	byLabel := func(a, b master.Multiple) int { return cmp.Compare(known(c, a.Row).index, known(c, b.Row).index) }
	for _, m := range slices.SortedFunc(slices.Values(formula.Rows), byLabel) {
		j.variable(known(c, m.Row)).numbers(m.Times)
	}
}

// lots goes on with the definition of a row on lots.
func (j *journal) lots(m *model.Model, lots *master.LotSet) {
	line := lots.First
	if lots.OfStock() {
		line = m.StockLine(lots.First)
	}
	kind := [...]string{master.Counted: "lots", master.Capped: "capped", master.Excess: "excess"}[lots.Count]
	j.word(kind).numbers(int64(line), int64(lots.From), int64(lots.To), lots.Step)
	if lots.Count != master.Counted {
		j.numbers(lots.Cap)
	}
}

// known is the variable of a row that is in the node's domain.
func known(c *node.Current, row *master.Row) variable {
	label, _ := c.Mark.Find(row)
	return variable{"r", label}
}
