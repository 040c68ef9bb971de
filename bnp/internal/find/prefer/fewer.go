package prefer

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/exact"
)

// Fewer looks for the plan with the fewest patterns, in rounds of counted work.
// Each worker has a chain of plans of its own, and after a round all go on from the
// best. The first worker also raises the bound.
type Fewer struct {
	opt     Options
	model   *model.Model
	lengths []int
	value   int64
	best    plan
	chains  []*chain // made when first needed

	bound      *exact.Fewest
	bounding   bool  // more work may raise it
	boundSpent int64 // so far
	round      int64 // the work of the last
	idle       int64 // the work of a chain since the last gain
}

// NewFewer starts from a plan. The bound is raised only if the model is whole: it
// lacks no plan that could have fewer patterns.
func NewFewer(m *model.Model, cuts []model.Cut, opt Options, whole bool) *Fewer {
	value, _ := m.Value(cuts)
	f := &Fewer{model: m, lengths: m.Lengths(), value: value, opt: opt, bound: exact.NewFewest(m, value, opt.Memory/int64(opt.Parts)), bounding: whole}
	f.best = plan(nil).with(f.lengths, cuts)
	return f
}

// Cuts is the best plan.
func (f *Fewer) Cuts() []model.Cut { return f.best.cuts() }

// Patterns is how many the best plan has.
func (f *Fewer) Patterns() int64 { return int64(len(f.best)) }

// Bound is a number of patterns that no plan of the same value goes below.
func (f *Fewer) Bound() int64 { return f.bound.Bound }

// Done reports whether the plan is proven, or more rounds are unlikely to help.
func (f *Fewer) Done() bool { return f.Bound() >= f.Patterns() || f.stalled() && !f.bounding }

func (f *Fewer) stalled() bool {
	return float64(f.idle) > min(patience*float64(len(f.best))*float64(len(f.best)), float64(f.opt.share(maxPatience)))
}

// Round does some more work. The only error is a panic in a worker.
func (f *Fewer) Round(ctx context.Context) error {
	f.round = min(max(2*f.round, firstRound), longestRound)
	work := slices.Repeat([]int64{f.round}, f.opt.Workers)
	switch {
	case f.stalled() || f.round == firstRound: // many small jobs need no more than this
		work = []int64{0}
	case f.bounding:
		work[0] /= 2
	}
	for n := len(f.chains); n < len(work); n++ {
		f.chains = append(f.chains, newChain(f.model, f.value, f.best, uint64(n)))
	}
	var found []model.Cut
	err := inParallel(len(work), func(n int) {
		if n == 0 && f.bounding {
			found, f.bounding = f.bound.Raise(ctx, f.Cuts(), f.Patterns(), f.round-work[0])
			f.boundSpent += f.round - work[0]
			f.bounding = f.bounding && f.boundSpent < f.opt.share(boundWork)
		}
		f.chains[n].run(ctx, work[n])
	})
	if err != nil {
		return err
	}
	f.idle += work[len(work)-1]
	if value, ok := f.model.Value(found); ok && value == f.value {
		f.offer(plan(nil).with(f.lengths, found))
	}
	for _, c := range f.chains {
		f.offer(c.best)
	}
	for _, c := range f.chains {
		if len(c.best) > len(f.best) {
			c.set(f.best)
		}
	}
	return nil
}

func (f *Fewer) offer(p plan) {
	if len(p) < len(f.best) {
		f.best, f.idle = f.trimmed(p), 0
	}
}

// trimmed drops the surplus that neither saves a pattern nor pays: a piece from a
// pattern, or objects from a setup.
func (f *Fewer) trimmed(p plan) plan {
	if !f.model.Surplus() || len(p) > maxTrimmed {
		return p
	}
	accept := func(s *setup, cuts []model.Cut) bool {
		other := p.without(plan{s}).with(f.lengths, slices.DeleteFunc(cuts, func(c model.Cut) bool { return c.Count == 0 }))
		value, ok := f.model.Value(other.cuts())
		if ok = ok && value == f.value && len(other) <= len(p); ok {
			p = other
		}
		return ok
	}
	for n, tries := 0, 0; n < len(p) && tries < 10*maxTrimmed; n, tries = n+1, tries+1 {
		s := p[n]
		less := slices.Clone(s.cuts)
		less[0].Count--
		if accept(s, less) || slices.ContainsFunc(s.cuts[0].Pattern, func(piece model.Piece) bool { return accept(s, lessOne(s.cuts, piece.Item)) }) {
			n = -1
		}
	}
	return p
}

// lessOne is the cuts with one piece of an item taken from each pattern that has it.
func lessOne(cuts []model.Cut, item int) []model.Cut {
	cuts = slices.Clone(cuts)
	for n, c := range cuts {
		cuts[n].Pattern = slices.DeleteFunc(model.WithCopies(nil, c.Pattern, item, -1), func(p model.Piece) bool { return p.Count <= 0 })
	}
	return cuts
}
