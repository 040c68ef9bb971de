// Package layouts bounds how few different layouts a plan of sheets can have. A count of
// sizes serves any job. On a small one, the main search raises that to the optimum, on a list
// of all layouts.
package layouts

import (
	"context"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
	"example.com/cutplan/internal/technique"
)

// Limits on the effort. They affect only how high the bound gets.
const (
	listSteps   = 3e6    // in listing every layout
	maxListed   = 20_000 // over all periods
	listedBytes = 1000   // for each
	maxTallies  = 300
	pairWork    = 5e7 // for finding sizes that share no sheet
)

// Fewest bounds the layouts of the plans that cost at most some value.
type Fewest struct {
	*model.Ways
	value, memory int64
	least         int64
	bars          *bars // made when first needed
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

// Raise searches afresh for a plan with fewer than so many layouts, and returns the best that it
// finds. It reports whether more work could raise the bound further. The only error is a panic.
func (f *Fewest) Raise(ctx context.Context, layouts int64, opt search.Options) ([]model.Layout, bool, error) {
	if f.bars == nil {
		f.bars = f.asBars(ctx)
	}
	if f.bars == nil {
		return nil, false, nil
	}
	m := f.bars.goal
	m.Lower[m.Total(m.SetUpLine())] = f.least
	opt.Off = search.Unlisted | technique.Only(technique.Dive) // dives seldom beat the caller's plan
	s, err := search.Run(ctx, m, opt.Within(layouts-1))
	if err != nil {
		return nil, false, err
	}
	f.least = max(f.least, min(s.Bound, layouts))
	more := f.least < min(s.Value, layouts) && s.Stop == search.NotStopped
	return f.bars.layouts(s.Cuts), more, nil
}
