// Package prefer chooses among the plans of one cost: for less material, fewer set-ups,
// larger offcuts or longer leftovers. Each of these wishes is a goal for the improver.
// On a small job, the main search then settles it on a list of all patterns.
//
// A set-up is the objects that share a period, a stock type and the shapes cut. It is what
// a plan's count of patterns counts.
package prefer

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime/debug"

	"golang.org/x/sync/errgroup"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/find/improve"
)

// Options are what a search may use.
type Options struct {
	Workers int
	Memory  int64 // in bytes
	Parts   int   // of the job, which share the work
}

// share is one part's work, of so much for a job. A few parts may each have all.
func (o Options) share(work int64) int64 { return min(work, 3*work/int64(o.Parts)) }

// quickShare is one part's work in a quick pass, of so much for a job. A pass goes on
// after the context has ended, but with less.
func quickShare(ctx context.Context, work int64, parts int) (context.Context, int64) {
	if ctx.Err() != nil {
		return context.WithoutCancel(ctx), work / int64(parts) / lateShare
	}
	return ctx, work / int64(parts)
}

// lessMaterial is the wish that offcuts and extra pieces which save nothing stay uncut.
// It adds no set-up, if those are counted.
func lessMaterial(d *draft.Draft) improve.Verdict {
	return onlyIf(d.Now.Material < d.Before().Material && d.Now.SetUps <= d.Before().SetUps)
}

// largerOffcuts is the wish for fewer and larger offcuts, with no more set-ups.
func largerOffcuts(d *draft.Draft) improve.Verdict {
	before := d.Before()
	same := d.Now.Material == before.Material && d.Now.SetUps <= before.SetUps
	return onlyIf(same && d.Now.Offcuts > before.Offcuts*(1+1e-9))
}

// flatter is the wish for fewer strips within strips, and then for larger offcuts.
func flatter(d *draft.Draft) improve.Verdict {
	before := d.Before()
	if d.Now.Nesting == before.Nesting {
		return largerOffcuts(d)
	}
	return onlyIf(d.Now.Nesting < before.Nesting && d.Now.SetUps <= before.SetUps)
}

func onlyIf(better bool) improve.Verdict {
	if better {
		return improve.Better
	}
	return improve.Worse
}

// rebuilding is a search for a wish by ruin and recreate.
type rebuilding struct {
	wish      improve.Goal
	wholeLots bool
	patience  int // steps without a gain that end it, for each of the draft's objects
	work      int64
}

// run improves a plan for the wish, and reports whether it could.
func (b rebuilding) run(ctx context.Context, d *draft.Draft) (gained bool) {
	r := improve.NewRebuilder(d, rand.New(rand.NewPCG(1, 2)))
	r.Ruins, r.WholeLots = wishRuins, b.wholeLots
	r.CostWeight = 1 // only a place of the same cost will do
	im := improve.Improver{Draft: d, Goal: improve.Wish(b.wish), Moves: []*improve.Move{r.Reinsert(), r.Refill()}}
	for until := d.Work + b.work; d.Work < until && im.Idle < b.patience*(1+len(d.Objects)) && ctx.Err() == nil; {
		gained = im.Run(ctx, min(until, d.Work+sliceWork)) || gained
	}
	return gained
}

// inParallel runs so many tasks at once, and turns a panic in one into an error.
func inParallel(tasks int, task func(n int)) error {
	var group errgroup.Group
	for n := range tasks {
		group.Go(func() (err error) {
			defer func() {
				if r := recover(); r != nil {
					err = fmt.Errorf("internal error: %v\n%s", r, debug.Stack())
				}
			}()
			task(n)
			return nil
		})
	}
	return group.Wait()
}
