package branch

import (
	"cmp"
	"slices"

	"example.com/cutplan/arcgraph"
	"example.com/cutplan/bnp/internal/model"
)

// pathsOf splits a whole flow into patterns for the objects of some stock types.
func pathsOf(m *model.Model, stock []int, sources []arcgraph.Source, flows []arcgraph.Flow) ([]arcgraph.Cut, bool) {
	if len(stock) == 0 {
		return nil, len(flows) == 0
	}
	if stock[0] < m.Strips() {
		return stripPaths(m, stock, sources, flows)
	}
	shape := m.Shape()
	shape.MaxPieces = m.Stock[stock[0]].MaxPieces
	paths, err := shape.Decompose(sources, flows)
	return paths, err == nil
}

// stripPaths is pathsOf for strips, whose paths may not swap tails freely: a wide
// piece must stay out of a narrow strip.
//
// At each node, the arcs that leave are served widest first, from strips that are wide
// enough, and from empty ones before others. Whatever suits one arc suits all later
// ones, so this finds a matching if there is one. The relaxation's patterns are a
// fractional matching, so there is.
func stripPaths(
	m *model.Model, stock []int, sources []arcgraph.Source, flows []arcgraph.Flow,
) (paths []arcgraph.Cut, ok bool) {
	at := map[int64][]int{} // by room: the paths that end there so far, the empty ones first
	for n, s := range sources {
		at[s.Room] = append(at[s.Room], n)
		paths = append(paths, arcgraph.Cut{Source: n, Count: s.Count})
	}
	slices.SortFunc(flows, func(a, b arcgraph.Flow) int {
		return cmp.Or(cmp.Compare(b.Arc.Room, a.Arc.Room), a.Arc.Item-b.Arc.Item)
	})
	for _, f := range flows {
		head := f.Arc.Room - m.Items[f.Arc.Item].Size
		for _, n := range at[f.Arc.Room] {
			from := paths[n]
			count := min(f.Amount, from.Count)
			wideEnough := m.Stock[stock[from.Source]].From <= f.Arc.Item
			if count <= 0 || !wideEnough {
				continue
			}
			f.Amount -= count
			paths[n].Count -= count
			at[head] = append(at[head], len(paths))
			pattern := model.With(nil, from.Pattern, f.Arc.Item)
			paths = append(paths, arcgraph.Cut{Source: from.Source, Count: count, Pattern: pattern})
		}
		if f.Amount > 0 {
			return nil, false
		}
	}
	return slices.DeleteFunc(paths, func(p arcgraph.Cut) bool { return p.Count == 0 }), true
}
