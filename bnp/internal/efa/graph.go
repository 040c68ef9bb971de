package efa

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"example.com/cutplan/arcgraph"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
)

// maxArcs limits the arcs of all graphs together. They are counted before any
// column is built, so a refusal costs little time and memory.
const maxArcs = 1_000_000

// graph is what can be cut from one material, or from one kind of strip, in one period.
type graph struct {
	period, material int
	maxPieces        int    // of all its stock
	isStrip          bool   // the stock is one kind of strip
	items, stock     []int  // in the model; an arc's Item indexes items
	suffix           string // of its names, if its material has other graphs
	shape            arcgraph.Shape
	arcs             []arcgraph.Arc
}

// listGraphs returns the graphs that have arcs, and their number of arcs.
func listGraphs(ctx context.Context, m *model.Model) (graphs []graph, arcs int, err error) {
	materials := make([]graph, m.Materials)
	for i, item := range m.Items {
		materials[item.Material].items = append(materials[item.Material].items, i)
	}
	for k, s := range m.Stock {
		materials[s.Material].stock = append(materials[s.Material].stock, k)
	}
	uses := m.UsesOf(m.Limits())
	for t := range m.Periods {
		if idle(m, uses, t) {
			continue
		}
		for material, g := range materials {
			g.period, g.material = t, material
			for g := range g.apart(m) {
				if err := g.listArcs(ctx, m, maxArcs-arcs); err != nil {
					return nil, 0, explain(err)
				}
				if len(g.arcs) > 0 {
					graphs = append(graphs, g)
					arcs += len(g.arcs)
				}
			}
		}
	}
	return graphs, arcs, nil
}

// apart yields the graphs of one material. Stock types share one only if two paths that
// cross may swap their tails, and so if they have the same limit on pieces.
func (g graph) apart(m *model.Model) iter.Seq[graph] {
	if m.Sheets != nil {
		return g.byStrip(m)
	}
	return func(yield func(graph) bool) {
		for rest := g.stock; len(rest) > 0; {
			part := g
			part.maxPieces = m.Stock[rest[0]].MaxPieces
			alike := func(k int) bool { return m.Stock[k].MaxPieces == part.maxPieces }
			part.stock = slices.DeleteFunc(slices.Clone(rest), func(k int) bool { return !alike(k) })
			rest = slices.DeleteFunc(slices.Clone(rest), alike)
			if len(part.stock) < len(g.stock) {
				part.suffix = fmt.Sprintf("_s%d", part.stock[0]+1)
			}
			if !yield(part) {
				return
			}
		}
	}
}

// idle reports whether the loads let period t cut no part of any object.
func idle(m *model.Model, uses model.Uses, t int) bool {
	barred := func(use model.Use) bool { return m.Rules[use.Rule].Upper == 0 }
	for row := range m.Objects() {
		if !slices.ContainsFunc(uses.Of(m.ObjectTally(row, t)), barred) {
			return false
		}
	}
	return true
}

func explain(err error) error {
	if !errors.Is(err, arcgraph.ErrTooLarge) {
		return err
	}
	const format = "the arc-flow model is past the limit of %d arcs; " +
		"coarser lengths or fewer periods make it smaller, and solving the job does not need it"
	return &cutting.InputError{Limit: true, Msg: fmt.Sprintf(format, maxArcs)}
}

// listArcs narrows the graph to the stock that has arrived and the items that
// may still be cut, and lists its arcs.
func (g *graph) listArcs(ctx context.Context, m *model.Model, limit int) (err error) {
	unavailable := func(k int) bool { return m.Upper[m.StockTally(k, g.period)] == 0 }
	g.stock = slices.DeleteFunc(slices.Clone(g.stock), unavailable)
	g.items = slices.DeleteFunc(slices.Clone(g.items), func(i int) bool { return remaining(m, i, g.period) == 0 })
	if len(g.stock) == 0 || len(g.items) == 0 {
		return nil
	}
	var rooms, copies []int64
	for _, k := range g.stock {
		rooms = append(rooms, m.Stock[k].Room)
	}
	for _, i := range g.items {
		g.shape.Sizes = append(g.shape.Sizes, m.Items[i].Size)
		copies = append(copies, remaining(m, i, g.period))
	}
	// Counting pieces multiplies the nodes, so count only where the limit binds.
	if slices.Max(rooms)/slices.Min(g.shape.Sizes) > int64(g.maxPieces) {
		g.shape.MaxPieces = g.maxPieces
	}
	if g.isStrip {
		return g.listStripArcs(ctx, &m.Stock[g.stock[0]], copies, limit)
	}
	g.arcs, err = g.shape.Arcs(ctx, rooms, copies, limit)
	if maxWaste, limited := m.MaxWaste(); limited {
		g.dropDeadEnds(maxWaste)
	}
	return err
}

// dropDeadEnds keeps the arcs from which a path can end with at most so much room.
func (g *graph) dropDeadEnds(maxWaste int64) {
	goesOn := map[arcgraph.Node]bool{}
	dead := func(a arcgraph.Arc) bool {
		head, _ := g.shape.Head(a)
		return head.Room > maxWaste && !goesOn[head]
	}
	byRoom := func(a, b arcgraph.Arc) int { return cmp.Compare(a.Room, b.Room) }
	for _, a := range slices.SortedFunc(slices.Values(g.arcs), byRoom) {
		if !dead(a) {
			goesOn[a.Tail()] = true
		}
	}
	g.arcs = slices.DeleteFunc(g.arcs, dead)
}

// remaining is the most pieces of item i that period t can cut: with exact
// demand, all that is due from then on.
func remaining(m *model.Model, i, t int) int64 {
	most := m.Upper[m.ItemTally(i, t)]
	if t > 0 {
		most -= m.Lower[m.ItemTally(i, t-1)]
	}
	return most
}

// name is for a row or column at a node. The index is an item's or a material's.
func (g *graph) name(kind string, index int, n arcgraph.Node) string {
	if g.shape.MaxPieces == 0 {
		return fmt.Sprintf("%s%d_%d_%d%s", kind, g.period+1, index+1, n.Room, g.suffix)
	}
	return fmt.Sprintf("%s%d_%d_%d_%d%s", kind, g.period+1, index+1, n.Room, n.Pieces, g.suffix)
}
