package search

import (
	"fmt"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/prove/node"
	"example.com/cutplan/bnp/internal/wide"
)

// witness is a plan that the search must not lose. As an auditor, it holds every
// reason against that plan, as long as the node in hand has it.
type witness struct {
	model   *model.Model
	cuts    []model.Cut
	tallies []int64
	cost    int64
	// tamper may falsify a reason before it takes effect.
	tamper func(*witness, *node.Current, node.Reason)
	seen   map[string]int // reasons and branchings by type
	lost   error
}

func newWitness(m *model.Model, cuts []model.Cut) *witness {
	cost, _ := m.Value(cuts)
	return &witness{model: m, cuts: cuts, tallies: m.Tallies(cuts), cost: cost, seen: map[string]int{}}
}

func (w *witness) lose(format string, args ...any) {
	if w.lost == nil {
		w.lost = fmt.Errorf(format, args...)
	}
}

// columns is the plan's patterns as a domain's rows know them; nil stands for a banned one.
func (w *witness) columns(d *master.Domain) (columns []*master.Column) {
	for _, c := range w.cuts {
		columns = append(columns, d.List.Twin(master.NewColumn(w.model, c.Period, c.Stock, c.Pattern)))
	}
	return columns
}

func (w *witness) sum(d *master.Domain, row *master.Row) int64 {
	var sum wide.Int
	for n, c := range w.columns(d) {
		sum = sum.Plus(row.Coefficient(w.model, c), w.cuts[n].Count)
	}
	for _, t := range row.Terms {
		sum = sum.Plus(t.Coef, w.tallies[t.Tally])
	}
	value, _ := sum.Int64()
	return value
}

func (w *witness) vector(row *master.Row) (x []int64) {
	for _, t := range row.Terms {
		x = append(x, w.tallies[t.Tally])
	}
	return x
}

// outside says why a domain lacks the plan, or is empty.
func (w *witness) outside(d *master.Domain) string {
	for j, n := range w.tallies {
		if n < d.Lower[j] || n > d.Upper[j] {
			return fmt.Sprintf("tally %d is %d, not from %d to %d", j, n, d.Lower[j], d.Upper[j])
		}
	}
	for _, c := range w.columns(d) {
		if c == nil || d.List != nil && !d.List.Has(c) {
			return "a pattern is banned"
		}
	}
	for _, r := range d.Ranges {
		if sum := w.sum(d, r.Row); sum < r.Lower || sum > r.Upper {
			return fmt.Sprintf("a row is %d, not from %d to %d (an inequality: %v)", sum, r.Lower, r.Upper, r.Row.IsInequality())
		}
	}
	return ""
}

// excluded says why the plan is not one of a node's, or is empty.
func (w *witness) excluded(c *node.Current) string {
	for _, v := range c.Vectors() {
		if slices.ContainsFunc(v.Taken, func(x []int64) bool { return slices.Equal(x, w.vector(v.Row)) }) {
			return "its count vector is taken"
		}
	}
	if w.cost > c.Limit() || w.cost < c.Bound() {
		return fmt.Sprintf("it costs %d, not from %d to %d", w.cost, c.Bound(), c.Limit())
	}
	return w.outside(c.Domain())
}

func (w *witness) has(n *node.Node) bool {
	c := node.NewCurrent(w.model, model.NewIncumbent(w.model))
	c.Enter(n)
	return w.excluded(c) == ""
}

// checkLimits holds the plan against what pricing took for granted.
func (w *witness) checkLimits(l *master.Limits) {
	if why := w.outside(&l.Domain); why != "" {
		w.lose("the master's limits: %s", why)
		return
	}
	for _, c := range w.columns(&l.Domain) {
		if l.Most != nil && !l.Allows(w.model, c) {
			w.lose("the master's limits rule out %+v", *c)
		}
	}
}

func (w *witness) Reason(c *node.Current, reason node.Reason) func() {
	if w.excluded(c) != "" { // a part that was split off has the plan
		return nil
	}
	w.seen[fmt.Sprintf("%T", reason)]++
	if w.tamper != nil {
		w.tamper(w, c, reason)
	}
	switch r := reason.(type) {
	case node.Lagrangian:
		if r.Certificate.Limits != nil {
			w.checkLimits(r.Certificate.Limits)
		}
	case node.Separation:
		w.checkLimits(r.Limits)
	case node.Benders:
		if bound := r.Cut.At(w.vector(r.Row)); bound > w.cost {
			w.lose("a Benders cut puts the plan of cost %d at %d", w.cost, bound)
		}
	}
	return func() {
		if why := w.excluded(c); why != "" {
			w.lose("%T: %s", reason, why)
		}
	}
}

func (w *witness) Branching(c *node.Current, b node.Branching) func([]*node.Node) {
	if w.excluded(c) != "" {
		return nil
	}
	w.seen[fmt.Sprintf("%T", b)]++
	if d, ok := b.(node.Dichotomy); ok && d.Row != nil && d.Row.Rounded != nil {
		w.seen["slanted"]++
	}
	return func(parts []*node.Node) {
		if !slices.ContainsFunc(parts, w.has) && w.excluded(c) != "" {
			w.lose("%T: no part has the plan", b)
		}
	}
}
