// Package layouts bounds how few different layouts a plan of sheets can have. A count of
// sizes serves any job. On a small one, a search of all layouts raises that to the optimum.
package layouts

import (
	"context"

	"example.com/cutplan/bnp/internal/model"
)

// Limits on the effort. They affect only how high the bound gets.
const (
	listSteps = 3e6 // in listing every layout
	maxListed = 20_000
	pairWork  = 5e7 // for finding sizes that share no sheet
)

// Fewest bounds the layouts of the plans that cost at most some value.
type Fewest struct {
	*model.Ways
	value, memory int64
	least         int64
	list          *list // made when first needed
	work          int64 // of the simple bound
}

// NewFewest starts with the bound that holds for every plan.
func NewFewest(m *model.Model, value, memory int64) *Fewest {
	f := &Fewest{Ways: model.NewWays(m), value: value, memory: memory}
	f.least = f.simpleBound()
	return f
}

// Least is the bound.
func (f *Fewest) Least() int64 { return f.least }

// Raise works on the bound, given that some plan has so many layouts. It may find one with
// fewer, and reports whether more work could raise the bound further.
func (f *Fewest) Raise(ctx context.Context, layouts, work int64) (found []model.Layout, more bool) {
	if f.list == nil {
		f.list = f.listAll(ctx)
	}
	if f.list == nil {
		return nil, false
	}
	uses, more := f.list.search.Raise(ctx, layouts, work)
	f.least = f.list.search.Bound()
	return f.list.layouts(uses), more
}
