package draft

import (
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// This file turns the model's layouts into objects, and back.

// maxStrips is the most strips of a sheet that are told apart. Beyond it, equal strips
// stay one entry.
const maxStrips = 200

// AddPattern adds a pattern of pieces to an object, which has room for it. On a sheet it
// makes so many new strips.
func (g *Geometry) AddPattern(o *Object, pattern []model.Piece, strips int64) {
	g.addPattern(o, pattern, strips)
	g.measure(o)
}

func (g *Geometry) addPattern(o *Object, pattern []model.Piece, strips int64) {
	if g.depth == 0 {
		g.addNest(o, 0, &model.Nest{Pieces: pattern})
	} else {
		g.addStrips(o, 0, &model.Nest{Count: strips, Pieces: pattern})
	}
}

// addNest adds what a nest holds to strip n. Above the last depth, each piece gets a strip of its own.
func (g *Geometry) addNest(o *Object, n int32, nest *model.Nest) {
	for _, p := range nest.Pieces {
		if o.strips[n].depth == g.depth {
			o.Runs = append(o.Runs, Run{n, int32(p.Item), p.Count})
		} else {
			g.addStrips(o, n, &model.Nest{Count: p.Count, Pieces: []model.Piece{{Item: p.Item, Count: 1}}})
		}
	}
	for s := range nest.Strips {
		g.addStrips(o, n, &nest.Strips[s])
	}
}

// addStrips adds some like strips to a parent.
func (g *Geometry) addStrips(o *Object, parent int32, nest *model.Nest) {
	each := nest.Count
	if int64(len(o.strips))+nest.Count <= maxStrips*int64(g.depth) {
		each = 1
	}
	for left := nest.Count; left > 0; left -= each {
		o.strips = append(o.strips, strip{parent: parent, depth: o.strips[parent].depth + 1, count: each})
		g.addNest(o, int32(len(o.strips)-1), nest)
	}
}

// SetLayout makes o the objects of a layout, for which the geometry is deep enough.
func (g *Geometry) SetLayout(o *Object, l *model.Layout) {
	g.Reset(o, l.Period, l.Stock, l.Count)
	switch {
	case g.depth == 0:
		g.addPattern(o, l.Pattern, 1)
	case l.Nest != nil:
		g.addNest(o, 0, l.Nest)
	}
	for _, c := range l.Strips {
		g.addPattern(o, c.Pattern, c.Count)
	}
	g.measure(o)
}

// nest is an object as a tree.
func (g *Geometry) nest(o *Object) model.Nest {
	g.Work += 400 * int64(len(o.strips))
	nests := make([]model.Nest, len(o.strips))
	for _, r := range o.Runs {
		nests[r.Strip].Pieces = append(nests[r.Strip].Pieces, model.Piece{Item: int(r.Item), Count: r.Count})
	}
	for n := len(o.strips) - 1; n > 0; n-- {
		parent := &nests[o.strips[n].parent]
		nests[n].Count = o.strips[n].count
		parent.Strips = append(parent.Strips, nests[n])
	}
	nests[0].Count = 1
	return nests[0]
}

// Patterns is the strips that hold an object's pieces, each with its count in one object.
func (g *Geometry) Patterns(o *Object) []model.Cut {
	g.Work += int64(100 + 60*len(o.Runs))
	runs := slices.Clone(o.Runs)
	slices.SortFunc(runs, func(a, b Run) int {
		if a.Strip != b.Strip {
			return int(a.Strip - b.Strip)
		}
		return int(a.Item - b.Item)
	})
	var cuts []model.Cut
	pieces := make([]model.Piece, 0, len(runs))
	for n, r := range runs {
		pieces = append(pieces, model.Piece{Item: int(r.Item), Count: r.Count})
		if n+1 == len(runs) || runs[n+1].Strip != r.Strip {
			cuts = append(cuts, model.Cut{Count: o.strips[r.Strip].copies, Pattern: slices.Clip(pieces)})
			pieces = pieces[len(pieces):]
		}
	}
	return cuts
}

// Layout is the inverse of SetLayout, for an object that is not empty.
func (g *Geometry) Layout(o *Object) model.Layout {
	if g.depth > 1 {
		return g.NewNested(o.Period, o.Stock, o.Count, g.nest(o))
	}
	patterns := g.Patterns(o)
	if g.depth == 0 {
		cut := model.Cut{Period: o.Period, Stock: o.Stock, Count: o.Count, Pattern: patterns[0].Pattern}
		return model.Layout{Cut: cut}
	}
	l := g.NewLayout(o.Period, o.Stock, o.Count, patterns)
	l.Strips = model.Merged(l.Strips)
	g.Work += 300 * int64(len(patterns))
	return l
}

// SetUp is equal for objects that the saw cuts alike: in one period, from one stock, and
// into the same strips of the same shapes. It is a hash, to which the order is nothing.
func (g *Geometry) SetUp(o *Object) uint64 {
	var few [16]uint64
	sums := slices.Grow(few[:0], len(o.strips))[:len(o.strips)]
	for _, r := range o.Runs {
		sums[r.Strip] += uint64(r.Count) * mix(uint64(g.Shapes[r.Item]))
	}
	for n := len(o.strips) - 1; n > 0; n-- {
		sums[o.strips[n].parent] += uint64(o.strips[n].count) * mix(sums[n])
	}
	g.Work += int64(20 + 3*len(o.Runs))
	return mix(mix(mix(sums[0])+uint64(o.Stock)) + uint64(o.Period))
}

// mix is Steele, Lea and Flood's SplitMix step, with Stafford's constants.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
