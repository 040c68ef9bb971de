package efa

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/lp"
	"example.com/cutplan/lp/mps"
)

// RelaxWithin solves the program's relaxation. Lower and upper are nil, or
// tighter, fractional bounds on the tallies. The status is Optimal, with the
// objective in the job's own units, or Infeasible; with an error it is Stopped.
//
// Nearly all arcs end at zero, and a simplex that holds them all spends its time
// on degenerate pivots. So, as Valério de Carvalho does, it gets every row, but
// an arc only once that lies on a path that pays. Any flow is a sum of paths, so
// when none pays the answer holds for the whole program.
func RelaxWithin(
	ctx context.Context, m *model.Model, lower, upper []float64,
) (status lp.Status, objective float64, tallies []float64, err error) {
	b := builder{m: m}
	if err := b.build(ctx); err != nil {
		return lp.Stopped, 0, nil, err
	}
	for j := range upper {
		b.p.Columns[j].Lower, b.p.Columns[j].Upper = lower[j], upper[j]
	}
	r := newRestricted(&b)
	for {
		status, err := r.solver.Solve(ctx, lp.Settings{})
		if err != nil {
			return lp.Stopped, 0, nil, err
		}
		// Paths cost nothing by themselves, so a ray prices them as duals do.
		prices := r.solver.Duals()
		if status == lp.Infeasible {
			prices = r.solver.Ray()
		}
		added := r.addPaths(slices.Clone(prices))
		if !added {
			objective = max(0, b.p.Objective(r.solver)) // no cost is negative
			return status, objective, r.solver.Values()[:len(m.Cost)], nil
		}
	}
}

// link is the place of an arc in the program. Its tally and its nodes are given by their rows.
type link struct {
	room              int64
	column            int
	tally, tail, head int // head is none if nothing leaves that node
}

// source is the place of an f in the program.
type source struct {
	tally, node int
}

const none = -1

// minGain is what a path must pay, as a share of its object's price. Noise above
// it cannot cause a cycle, as every round must bring in a new arc.
const minGain = 1e-11

// restricted is the program with only some of its arcs.
type restricted struct {
	problem  *mps.Problem
	solver   *lp.Solver
	links    []link     // by increasing room
	starts   [][]source // by node
	added    []bool     // by column
	maxWaste int64      // a path must go on from a node with more room

	// By node: what the best way to go on pays, and its first link or none.
	worth []float64
	next  []int
}

func newRestricted(b *builder) *restricted {
	rows := len(b.p.Rows)
	r := &restricted{
		problem: b.p,
		solver:  (&mps.Problem{Rows: b.p.Rows}).Solver(),
		links:   b.links,
		starts:  make([][]source, rows),
		added:   make([]bool, len(b.p.Columns)),
		worth:   make([]float64, rows),
		next:    make([]int, rows),
	}
	r.maxWaste, _ = b.m.MaxWaste()
	slices.SortFunc(r.links, func(x, y link) int { return cmp.Or(cmp.Compare(x.room, y.room), x.column-y.column) })
	for _, s := range b.sources {
		r.starts[s.node] = append(r.starts[s.node], s)
	}
	isArc := make([]bool, len(b.p.Columns))
	for _, l := range r.links {
		isArc[l.column] = true
	}
	for j := range isArc {
		if !isArc[j] {
			r.add(j)
		}
	}
	return r
}

func (r *restricted) add(j int) {
	if c := r.problem.Columns[j]; !r.added[j] {
		r.added[j] = true
		r.solver.AddColumn(c.Cost, c.Lower, c.Upper, c.Entries)
	}
}

// addPaths finds the best path for each first arc, and adds those that pay. It
// reports whether that brought in any arc.
func (r *restricted) addPaths(prices []float64) bool {
	for n := range r.next {
		r.worth[n], r.next[n] = 0, none
	}
	before := r.solver.Columns()
	for n, l := range r.links {
		worth := prices[l.tally]
		if l.head != none {
			worth += r.worth[l.head]
		}
		mustGoOn := l.room > r.maxWaste && r.next[l.tail] == none
		if worth > r.worth[l.tail] || mustGoOn {
			r.worth[l.tail], r.next[l.tail] = worth, n
		}
		if slices.ContainsFunc(r.starts[l.tail], func(s source) bool { return s.pays(prices, worth) }) {
			r.addPath(l)
		}
	}
	return r.solver.Columns() > before
}

func (r *restricted) addPath(l link) {
	r.add(l.column)
	for l.head != none && r.next[l.head] != none {
		l = r.links[r.next[l.head]]
		r.add(l.column)
	}
}

// pays reports whether an object is worth cutting to pieces of the given worth.
func (s source) pays(prices []float64, worth float64) bool {
	object := prices[s.tally]
	return worth+object > minGain*math.Abs(object)
}
