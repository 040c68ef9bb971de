package prefer

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/find/fewer"
	"example.com/cutplan/bnp/internal/find/improve"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/layouts"
	"example.com/cutplan/bnp/internal/tree/search"
)

// Fewer looks for the plan with the fewest layouts of sheets, in rounds of counted
// work. Each worker walks among the plans of one value, and after a round all go
// on from the best. Some rounds raise the bound instead.
type Fewer struct {
	opt    Options
	model  *model.Model
	value  int64
	best   []model.Layout
	setUps int
	walks  []*improve.Improver // made when first needed

	bound    *layouts.Fewest
	bounding bool  // more work may raise it
	effort   int64 // of the next attempt at that
	round    int64 // the work of a walk in the last round,
	walked   int64 // in all rounds,
	idle     int64 // and since the last gain
}

// NewFewer starts from a plan. The bound is raised only if the model is whole: it
// lacks no plan that could have fewer set-ups.
func NewFewer(m *model.Model, plan []model.Layout, opt Options, whole bool) *Fewer {
	whole = whole && !m.Nests() // the search of all layouts knows two stages
	if m.Nests() && !slices.ContainsFunc(plan, isNested) {
		m = m.InStages(2)
	}
	f := &Fewer{model: m, best: plan, opt: opt, bounding: whole, effort: firstRound}
	f.walks = make([]*improve.Improver, opt.Workers)
	f.value, _ = m.Value(model.CutsOf(plan))
	f.setUps = f.draftOf(plan).Now.SetUps
	f.bound = layouts.NewFewest(m, f.value, opt.Memory/int64(opt.Parts))
	return f
}

func (f *Fewer) draftOf(plan []model.Layout) *draft.Draft {
	d := draft.New(f.model.Firm(model.CutsOf(plan)))
	d.Deepen(plan)
	d.CountSetUps()
	d.Load(plan)
	return d
}

// Layouts is the best plan.
func (f *Fewer) Layouts() []model.Layout { return f.best }

// SetUps is how many the best plan has.
func (f *Fewer) SetUps() int64 { return int64(f.setUps) }

// Bound is a number of set-ups that no plan of the same value goes below.
func (f *Fewer) Bound() int64 { return f.bound.Least() }

// Done reports whether the plan is proven, or more rounds are unlikely to help.
func (f *Fewer) Done() bool { return f.Bound() >= f.SetUps() || f.stalled() && !f.bounding }

func (f *Fewer) stalled() bool {
	return float64(f.idle) > min(patience*float64(f.setUps)*float64(f.setUps), float64(f.opt.share(maxPatience)))
}

// Round does some more work: on the bound if it has had less than the walks, or if those have
// stalled. The only error is a panic in a worker.
func (f *Fewer) Round(ctx context.Context) error {
	if f.bounding && (f.effort <= f.walked || f.stalled()) {
		return f.raise(ctx)
	}
	f.round = min(max(2*f.round, firstRound), longestRound)
	if err := inParallel(len(f.walks), func(n int) { f.walk(ctx, n) }); err != nil {
		return err
	}
	f.idle += f.round
	f.walked += f.round
	for _, w := range f.walks {
		f.offer(ctx, w.Draft)
	}
	return nil
}

// raise searches all layouts. A tree cannot be taken up again, so each gets far more work than the last.
func (f *Fewer) raise(ctx context.Context) error {
	most := f.opt.share(boundWork)
	if f.stalled() {
		f.effort = most
	}
	opt := search.Options{Workers: f.opt.Workers, Memory: f.opt.Memory / int64(f.opt.Parts), Work: f.effort}
	found, more, err := f.bound.Raise(ctx, f.SetUps(), opt)
	f.bounding = more && f.effort < most
	f.effort = min(effortGrowth*f.effort, most)
	if value, ok := f.model.Value(model.CutsOf(found)); ok && value == f.value && found != nil {
		f.offer(ctx, f.draftOf(found))
	}
	return err
}

// walk takes steps for worker n, from the best plan if its own has fallen behind.
func (f *Fewer) walk(ctx context.Context, n int) {
	if f.walks[n] == nil || f.walks[n].Now.SetUps > f.setUps {
		d := f.draftOf(f.best)
		if f.walks[n] == nil {
			advance(ctx, d, f.opt.share(shiftWork))
		}
		f.walks[n] = fewer.NewWalk(ctx, d, fewer.Long, uint64(n)<<32+uint64(f.setUps))
	}
	w := f.walks[n]
	for until := w.Work + f.round; w.Run(ctx, until); {
	}
}

// advance moves objects to earlier periods where that is free, since one large period
// needs fewer set-ups than several small ones.
func advance(ctx context.Context, d *draft.Draft, work int64) {
	stop := d.Work + work
	for n := range d.Objects {
		for d.Objects[n].Period > 0 && d.Work < stop && ctx.Err() == nil && fewer.ShiftIfFree(d, n, d.Objects[n].Period-1) {
			d.Commit()
		}
		d.Commit()
	}
}

// offer keeps a draft's plan if it has fewer set-ups. It drops the surplus that neither
// saves a set-up nor pays, and gathers the offcuts of sheets.
func (f *Fewer) offer(ctx context.Context, from *draft.Draft) {
	if from.Now.SetUps >= f.setUps {
		return
	}
	d := f.draftOf(from.Layouts())
	if f.model.Surplus() {
		rebuilding{wish: lessMaterial, patience: sparePatience, work: f.opt.share(spareWork) / lateShare}.run(ctx, d)
	}
	gather(ctx, d, sheetTidyWork/2/int64(f.opt.Parts))
	f.best, f.idle = d.Layouts(), 0
	f.setUps = f.draftOf(f.best).Now.SetUps // two ways to nest strips may have become one
	slices.SortStableFunc(f.best, func(a, b model.Layout) int { return a.Period - b.Period })
}
