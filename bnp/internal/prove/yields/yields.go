// Package yields lists all that a sheet can yield in some number of stages, for a job with
// few panels to a sheet. With that list for patterns, the model by area is the job itself.
//
// A bag is some pieces, and a box is a rectangle that holds them. For each bag and depth of
// strip, a table keeps the boxes that no other fits into. A strip holds one piece, or one
// strip of the next depth, or two smaller bags end to end. So 2 pieces of 4 × 3 have the
// boxes 8 × 3 in a strip along their length, and also 4 × 6 if that may hold a strip.
//
// Whatever fits a sheet still does with a piece fewer. So the bags are grown one piece at a
// time, and one that fits no sheet is not grown further.
package yields

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Limits on a list. Past them there is none.
const (
	maxLines   = 120     // of pieces
	maxPieces  = 28      // on one sheet; a plan can hold no deeper strips than those could need
	maxYields  = 50_000  // over all stock
	maxEntries = 150_000 // yields × periods
	maxWork    = 1.5e9
)

// List is the yields of a model's sheets. It is built in steps.
type List struct {
	ways   *model.Ways
	tables []*table // by class of sheet
	work   int64
	failed bool
}

// New starts a list.
func New(m *model.Model) *List {
	l := &List{ways: model.NewWays(m), failed: m.PieceLines() > maxLines}
	most := make([]int64, m.PieceLines())
	for line := range most {
		most[line] = m.Upper[m.Total(line)]
	}
	sheets := make([][]int, m.Materials)
	for k := m.Strips(); k < len(m.Stock) && !l.failed; k++ {
		if class := l.ways.Class(k); class >= 0 {
			sheets[class] = append(sheets[class], k)
		}
	}
	for _, class := range sheets {
		if class != nil {
			l.tables = append(l.tables, newTable(l.ways, class, most, m.Stages))
		}
	}
	return l
}

// Work is the effort so far, in rough nanoseconds.
func (l *List) Work() int64 { return l.work }

// Grow goes on for about so much work, and reports whether the list is whole.
func (l *List) Grow(ctx context.Context, work int64) bool {
	until := l.work + work
	for _, t := range l.tables {
		for !t.whole() && !l.failed && l.work < until && ctx.Err() == nil {
			l.work += t.grow()
			crowded := model.Pieces(t.bags[len(t.bags)-1].pieces) > maxPieces
			l.failed = crowded || l.work > maxWork || len(t.bags) > l.longest()
		}
		if !t.whole() {
			return false
		}
	}
	return !l.failed
}

func (l *List) longest() int { return min(maxYields, maxEntries/l.ways.Periods) }

// Patterns is a whole list as patterns of the model by area, for [model.Model.Listing]. It
// fails if they are too many.
func (l *List) Patterns() (patterns []model.Cut, ok bool) {
	for _, t := range l.tables {
		for n := 1; n < len(t.bags); n++ {
			for _, k := range t.sheets {
				if t.holds(k, n) {
					patterns = append(patterns, model.Cut{Stock: l.ways.StockRow(k), Count: 1, Pattern: t.bags[n].pieces})
				}
			}
		}
		patterns = model.Merged(patterns)
		if len(patterns) > l.longest() {
			l.failed = true
			return nil, false
		}
	}
	return patterns, true
}

// Layout lays a cut of the model by area out, in the fewest stages. It reports false if
// there is no way.
func Layout(ways *model.Ways, c model.Cut) (model.Layout, bool) {
	most := make([]int64, ways.PieceLines())
	for _, p := range c.Pattern {
		most[p.Item] = p.Count
	}
	for stages := 2; stages <= min(ways.Stages, int(model.Pieces(c.Pattern))+1); stages++ {
		for _, k := range ways.RowStock[c.Stock] {
			t := newTable(ways, []int{k}, most, stages)
			for !t.whole() {
				t.grow()
			}
			if last := len(t.bags) - 1; slices.Equal(t.bags[last].pieces, c.Pattern) {
				sheet := t.lay(&t.bags[last], 0, t.boxOf(k))
				return ways.NewNested(c.Period, k, c.Count, sheet), true
			}
		}
	}
	return model.Layout{}, false
}
