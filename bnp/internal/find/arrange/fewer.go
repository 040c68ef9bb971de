package arrange

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Fewer looks for the plan with the fewest layouts, in rounds of counted work. A walk
// lowers the count, and on a small job an exact search raises the bound to meet it.
type Fewer struct {
	*packer
	value, memory int64
	parts         int64
	best          []model.Layout
	patterns      int64
	walk          []*shop

	bound      int64
	list       *list // of every layout; made in the first round
	bounding   bool  // more work may raise the bound
	boundSpent int64
	round      int64 // the work of the last
	idle       int64 // the walk's work since the last gain
}

// NewFewer starts from a plan, which is one of so many parts. The bound is raised only
// if the model is whole: it lacks no plan that could have fewer layouts.
func NewFewer(m *model.Model, layouts []model.Layout, memory int64, parts int, whole bool) *Fewer {
	f := &Fewer{packer: newPacker(m), memory: memory / int64(parts), parts: int64(parts), best: layouts, bounding: whole}
	f.value, _ = m.Value(model.CutsOf(layouts))
	f.walk = f.shops(layouts)
	f.patterns, f.bound = patternsOf(f.walk), f.simpleBound()
	return f
}

// Layouts is the best plan.
func (f *Fewer) Layouts() []model.Layout { return f.best }

// Patterns is how many different layouts it has.
func (f *Fewer) Patterns() int64 { return f.patterns }

// Bound is a number of layouts that no plan of the same value goes below.
func (f *Fewer) Bound() int64 { return f.bound }

// Done reports whether the plan is proven, or more rounds are unlikely to help.
func (f *Fewer) Done() bool { return f.bound >= f.patterns || f.stalled() && !f.bounding }

func (f *Fewer) stalled() bool {
	return float64(f.idle) > min(patience*float64(f.patterns)*float64(f.patterns), float64(f.part(maxPatience)))
}

// part is this part's work, of so much for a job. Two parts may each have all.
func (f *Fewer) part(work int64) int64 { return min(work, 2*work/f.parts) }

// Round does some more work. It never fails.
func (f *Fewer) Round(ctx context.Context) error {
	if f.round == 0 {
		f.advance(ctx)
	}
	if f.round = min(max(2*f.round, firstRound), longestRound); f.bounding {
		f.raise(ctx)
	}
	if f.bound >= f.patterns || f.stalled() {
		return nil
	}
	f.idle += f.round
	var allow func(old, fresh []*layout) bool
	if f.Surplus() {
		allow = f.keepsValue
	}
	f.inTurn(f.walk, f.round, func(s *shop, stop int64) {
		for len(s.layouts) > 1 && f.work < stop && ctx.Err() == nil {
			f.step(s, mostPicked, allow)
		}
	})
	f.offer(f.walk)
	return nil
}

func (f *Fewer) raise(ctx context.Context) {
	if f.list == nil {
		if f.list = f.listAll(ctx, f.value, f.bound, f.memory); f.list == nil {
			f.bounding = false
			return
		}
	}
	found, more := f.list.search.Raise(ctx, f.patterns, f.round)
	f.boundSpent += f.round
	f.bound, f.bounding = f.list.search.Bound(), more && f.boundSpent < f.part(boundWork)
	if found != nil {
		f.offer(f.shops(f.list.layouts(found)))
	}
}

// offer keeps a plan that has the value and fewer layouts, with its offcuts gathered.
func (f *Fewer) offer(shops []*shop) {
	if patternsOf(shops) >= f.patterns || !f.hasValue(layoutsOf(shops)) {
		return
	}
	shops = slices.Clone(shops)
	for n, s := range shops {
		shops[n] = s.clone()
	}
	f.inTurn(shops, tidyWork/2/f.parts, f.gather)
	f.best, f.patterns, f.idle = layoutsOf(shops), patternsOf(shops), 0
}

func (f *Fewer) hasValue(layouts []model.Layout) bool {
	value, ok := f.Value(model.CutsOf(layouts))
	f.work += 300*int64(len(layouts)) + 10*int64(len(f.Cost))
	return ok && value == f.value
}

// keepsValue reports whether the walk's plan could have fresh layouts for old ones.
func (f *Fewer) keepsValue(old, fresh []*layout) bool {
	others := &shop{layouts: slices.Clone(fresh)}
	for _, s := range f.walk {
		for _, l := range s.layouts {
			if !slices.Contains(old, l) {
				others.layouts = append(others.layouts, l)
			}
		}
	}
	return f.hasValue(layoutsOf([]*shop{others}))
}

// advance moves layouts to earlier periods where that is free, since one large shop
// needs fewer layouts than several small ones.
func (f *Fewer) advance(ctx context.Context) {
	layouts, stop := layoutsOf(f.walk), f.work+f.part(shiftWork)
	for n := range layouts {
		l := &layouts[n]
		for l.Period > 0 && f.work < stop && ctx.Err() == nil {
			if l.Period--; !f.hasValue(layouts) {
				l.Period++
				break
			}
		}
	}
	if shops := f.shops(layouts); patternsOf(shops) <= f.patterns {
		f.walk = shops
	}
}

func patternsOf(shops []*shop) (patterns int64) {
	for _, s := range shops {
		patterns += int64(s.patterns())
	}
	return patterns
}
