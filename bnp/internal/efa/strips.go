package efa

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"example.com/cutplan/arcgraph"
	"example.com/cutplan/bnp/internal/model"
)

// byStrip yields a graph for each kind of strip in the stock, with the items that
// are narrow enough for it, or else the graph itself. Strips cannot share a graph as
// bars do: where two paths crossed, a wide piece could pass to a narrow strip.
func (g graph) byStrip(m *model.Model) iter.Seq[graph] {
	return func(yield func(graph) bool) {
		if len(g.stock) == 0 || g.stock[0] >= m.Strips() {
			yield(g)
			return
		}
		longer := func(a, b int) int { return cmp.Compare(m.Items[b].Size, m.Items[a].Size) }
		longestFirst := slices.SortedStableFunc(slices.Values(g.items), longer)
		for _, k := range g.stock {
			items := slices.DeleteFunc(slices.Clone(longestFirst), func(i int) bool { return i < m.Stock[k].From })
			strip := graph{period: g.period, material: g.material, isStrip: true, items: items, stock: []int{k}}
			strip.suffix = fmt.Sprintf("_s%d", k+1)
			if !yield(strip) {
				return
			}
		}
	}
}

// listStripArcs begins every path with a piece as wide as the strip, since without
// one a narrower strip would do. The other pieces follow by decreasing length.
func (g *graph) listStripArcs(ctx context.Context, strip *model.Stock, copies []int64, limit int) error {
	var rooms []int64
	for n, i := range g.items {
		if size := g.shape.Sizes[n]; strip.Leads(i) && size <= strip.Room {
			g.arcs = append(g.arcs, arcgraph.Arc{Item: n, Room: strip.Room})
			rooms = append(rooms, strip.Room-size)
		}
	}
	if len(g.arcs) > limit {
		return arcgraph.ErrTooLarge
	}
	if len(g.arcs) == 1 { // every path has taken that piece
		copies[g.arcs[0].Item]--
	}
	rest, err := g.shape.Arcs(ctx, rooms, copies, limit-len(g.arcs))
	g.arcs = append(g.arcs, rest...)
	return err
}
