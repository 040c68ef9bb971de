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
	each := strips
	if int64(len(o.strips))+strips <= maxStrips {
		each = 1
	}
	for ; strips > 0; strips -= each {
		var n int32
		if g.depth > 0 {
			n = int32(len(o.strips))
			o.strips = append(o.strips, strip{depth: 1, count: each})
		}
		for _, p := range pattern {
			o.Runs = append(o.Runs, Run{n, int32(p.Item), p.Count})
		}
	}
}

// SetLayout makes o the objects of a layout.
func (g *Geometry) SetLayout(o *Object, l *model.Layout) {
	g.Reset(o, l.Period, l.Stock, l.Count)
	if g.depth == 0 {
		g.addPattern(o, l.Pattern, 1)
	}
	for _, c := range l.Strips {
		g.addPattern(o, c.Pattern, c.Count)
	}
	g.measure(o)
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
