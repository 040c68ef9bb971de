// Package efa writes a model as Poldi and Araujo's explicit arc-flow program,
// with one reduced position graph for each period and material.
//
// Its columns are the flow z on each arc, the objects f of each type cut in each
// period, and the model's tallies. A tally stands in for the paper's inventory,
// from which it differs by a constant: it carries the costs, and demand and
// supply are its bounds. An item that may be late or given up also has a tally of
// the pieces delivered, and one of those unmet. The rows are
//
//	tally[t] − tally[t−1] = Σ z or f    for each item or stock type, and period
//	outflow ≤ inflow + Σ f              at each node that something leaves
//	outflow ≥ Σ f                       at each node where objects start
//	lower ≤ Σ coef × tally ≤ upper      for each of the model's rules
//
// The slack of the second kind is the paths that end at the node, so no loss
// arcs are needed. The third kind keeps an object from being cut to no pieces,
// which would pay where holding it costs more than cutting it. Where a node
// has more room than may be left over, no path may end, and its row is an equation.
//
// Sheets take the same rows twice, as in Macedo, Alves and Valério de Carvalho's
// two-stage model: strips are the items of a sheet's graph, and each kind of strip
// is the stock of a graph of its own. A rule for each kind and period says
//
//	strips made = strips cut
//
// Names count from 1, with items in the model's order. "z2_3_150" cuts item 3 in
// period 2 with a room of 150 left; under a piece limit, the count follows,
// and in a strip, "s" and its kind.
package efa

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"example.com/cutplan/arcgraph"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/lp"
	"example.com/cutplan/lp/mps"
)

// Build returns the program, or its relaxation, with the objective in the job's
// own units. The error is the context's, or cutting.ErrLimit for too many arcs.
// [RelaxWithin] solves the relaxation many times faster than a simplex on the
// whole program.
func Build(ctx context.Context, m *model.Model, integer bool) (*mps.Problem, error) {
	b := builder{m: m, integer: integer}
	if err := b.build(ctx); err != nil {
		return nil, err
	}
	return b.p, nil
}

// pollEvery is the number of columns between two looks at the context.
const pollEvery = 1 << 12

// builder numbers the first rows and columns like the model's tallies. The rows
// of the model's rules come next.
type builder struct {
	m       *model.Model
	integer bool
	p       *mps.Problem
	links   []link
	sources []source
}

func (b *builder) build(ctx context.Context) error {
	m := b.m
	graphs, arcs, err := listGraphs(ctx, m)
	if err != nil {
		return err
	}
	columns := len(m.Cost) + len(m.Stock)*m.Periods + arcs
	b.p = &mps.Problem{Name: "cutplan", Columns: make([]mps.Column, 0, columns)}
	b.p.Constant, _ = m.Offset.Float64()
	b.links = make([]link, 0, arcs)
	if err := b.addTallies(ctx); err != nil {
		return err
	}
	for _, rule := range m.Rules {
		b.addRule(rule)
	}
	for _, g := range graphs {
		if err := b.addGraph(ctx, g); err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) addRow(name string, lower, upper float64) int {
	b.p.Rows = append(b.p.Rows, mps.Row{Name: name, Lower: lower, Upper: upper})
	return len(b.p.Rows) - 1
}

func (b *builder) addRule(rule model.Rule) {
	name := fmt.Sprintf("%s%d", rule.Name, rule.Period+1)
	switch rule.Kind {
	case model.Tie:
		strip := b.m.LineOf(rule.Terms[0].Tally) - b.m.PieceLines()
		name = fmt.Sprintf("strip%d_%d", rule.Period+1, strip+1)
	case model.Book:
		name = "book_" + tallyName(b.m, b.m.LineOf(rule.Terms[0].Tally), rule.Period)
	case model.Load, model.Goal:
	}
	lower, upper := math.Inf(-1), math.Inf(1)
	if rule.Lower != model.NoLower {
		lower = float64(rule.Lower)
	}
	if rule.Upper != model.NoUpper {
		upper = float64(rule.Upper)
	}
	row := b.addRow(name, lower, upper)
	for _, t := range rule.Terms {
		tally := &b.p.Columns[t.Tally]
		tally.Entries = append(tally.Entries, lp.Entry{Index: row, Value: float64(t.Coef)})
	}
}

func (b *builder) addColumn(ctx context.Context, c mps.Column) error {
	c.Integer = b.integer
	b.p.Columns = append(b.p.Columns, c)
	if len(b.p.Columns)%pollEvery == 1 {
		return ctx.Err()
	}
	return nil
}

func (b *builder) addTallies(ctx context.Context) error {
	m := b.m
	var exact big.Rat
	for j, units := range m.Cost {
		name := tallyName(m, m.LineOf(j), m.PeriodOf(j))
		c := mps.Column{Name: name, Lower: float64(m.Lower[j]), Upper: float64(m.Upper[j])}
		if !m.IsBook(j) {
			b.addRow("sum_"+name, 0, 0)
			c.Entries = append(c.Entries, minus(j))
			if next, ok := m.Next(j); ok {
				c.Entries = append(c.Entries, plus(next))
			}
		}
		if units != 0 {
			c.Cost, _ = exact.Mul(exact.SetInt64(units), m.Grid).Float64()
		}
		if err := b.addColumn(ctx, c); err != nil {
			return err
		}
	}
	return nil
}

func tallyName(m *model.Model, line, t int) string {
	kind, first := "item", 0
	switch made, book := m.PieceLines(), line-m.CutLines(); {
	case book >= 0:
		kind, line = [...]string{"delivered", "unmet"}[book%2], m.Backlogs[book/2]
	case line >= m.FirstObject():
		kind, first = "stock", m.FirstObject()
	case line >= made+m.Strips():
		kind, first = "cut", made+m.Strips()
	case line >= made:
		kind, first = "made", made
	}
	return fmt.Sprintf("%s%d_%d", kind, t+1, line-first+1)
}

func (b *builder) addGraph(ctx context.Context, g graph) error {
	nodes := b.addNodes(g)
	for _, k := range g.stock {
		if err := b.addColumn(ctx, b.stockColumn(&g, nodes, k)); err != nil {
			return err
		}
	}
	for _, a := range g.arcs {
		if err := b.addColumn(ctx, b.arcColumn(&g, nodes, a)); err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) stockColumn(g *graph, nodes nodeRows, k int) mps.Column {
	start := arcgraph.Node{Room: b.m.Stock[k].Room}
	s := source{tally: b.m.StockTally(k, g.period), node: nodes.balance[start]}
	b.sources = append(b.sources, s)
	entries := nodes.rowsOf([]lp.Entry{plus(s.tally)}, start, -1)
	return mps.Column{Name: fmt.Sprintf("f%d_%d", g.period+1, k+1), Upper: math.Inf(1), Entries: entries}
}

func (b *builder) arcColumn(g *graph, nodes nodeRows, a arcgraph.Arc) mps.Column {
	item := g.items[a.Item]
	l := link{
		room:   a.Room,
		column: len(b.p.Columns),
		tally:  b.m.ItemTally(item, g.period),
		tail:   nodes.balance[a.Tail()],
		head:   none,
	}
	entries := nodes.rowsOf(append(make([]lp.Entry, 0, 3), plus(l.tally)), a.Tail(), 1)
	head, _ := g.shape.Head(a)
	if row, ok := nodes.balance[head]; ok {
		entries = append(entries, minus(row))
		l.head = row
	}
	b.links = append(b.links, l)
	return mps.Column{Name: g.name("z", item, a.Tail()), Upper: math.Inf(1), Entries: entries}
}

// nodeRows are the rows of one graph.
type nodeRows struct {
	balance map[arcgraph.Node]int // outflow ≤ inflow + Σ f
	start   map[arcgraph.Node]int // outflow ≥ Σ f
}

// addNodes adds a graph's rows. At a start that no arc enters, its two rows
// are one equation.
func (b *builder) addNodes(g graph) nodeRows {
	nodes := nodeRows{map[arcgraph.Node]int{}, map[arcgraph.Node]int{}}
	entered := map[arcgraph.Node]bool{} // by start
	maxWaste, _ := b.m.MaxWaste()
	balance := func(n arcgraph.Node) {
		if _, ok := nodes.balance[n]; !ok {
			lower := math.Inf(-1)
			if n.Room > maxWaste {
				lower = 0
			}
			nodes.balance[n] = b.addRow(g.name("node", g.material, n), lower, 0)
		}
	}
	var starts []arcgraph.Node
	for _, k := range g.stock {
		n := arcgraph.Node{Room: b.m.Stock[k].Room}
		if _, ok := entered[n]; !ok {
			starts = append(starts, n)
			entered[n] = false
			balance(n)
		}
	}
	for _, a := range g.arcs {
		balance(a.Tail())
		head, _ := g.shape.Head(a)
		if _, ok := entered[head]; ok {
			entered[head] = true
		}
	}
	for _, n := range starts {
		if entered[n] {
			nodes.start[n] = b.addRow(g.name("start", g.material, n), 0, math.Inf(1))
		} else {
			b.p.Rows[nodes.balance[n]].Lower = 0
		}
	}
	return nodes
}

// rowsOf appends an entry for each row of a node.
func (r nodeRows) rowsOf(entries []lp.Entry, n arcgraph.Node, value float64) []lp.Entry {
	entries = append(entries, lp.Entry{Index: r.balance[n], Value: value})
	if row, ok := r.start[n]; ok {
		entries = append(entries, lp.Entry{Index: row, Value: value})
	}
	return entries
}

func plus(row int) lp.Entry  { return lp.Entry{Index: row, Value: 1} }
func minus(row int) lp.Entry { return lp.Entry{Index: row, Value: -1} }
