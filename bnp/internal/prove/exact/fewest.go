package exact

import (
	"context"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// Fewest bounds the patterns of all plans of a model that have at most some value.
type Fewest struct {
	// Bound is a number of patterns that no such plan goes below.
	Bound int64

	model   *model.Model
	value   int64
	all     *program // with every pattern
	search  search   // of all, for a plan with no more patterns than Bound
	columns *columns // instead, if there are too many
}

// NewFewest starts from the bound that every length that is due is in some pattern.
func NewFewest(m *model.Model, value, memory int64) *Fewest {
	f := &Fewest{model: m, value: value, search: search{memory: memory}}
	type need struct {
		size          wide.Int
		lengths, room int64
	}
	needs := make([]need, m.Materials)
	lengths := m.Lengths()
	last := -1
	for i, item := range m.Items {
		if m.Lower[m.Total(i)] > 0 && lengths[i] != last {
			n := &needs[item.Material]
			n.size = n.size.Plus(item.Size, 1)
			n.lengths++
			last = lengths[i]
		}
	}
	for _, s := range m.Stock {
		needs[s.Material].room = max(needs[s.Material].room, s.Room)
	}
	for _, n := range needs {
		if n.room == 0 {
			continue
		}
		least, _ := n.size.Plus(n.room-1, 1).FloorDiv(n.room) // at most n.lengths
		if m.MaxPieces() > 0 {
			least = max(least, wide.Ceil(n.lengths, int64(m.MaxPieces())))
		}
		f.Bound += least
	}
	return f
}

// Raise spends about so much work on the bound, up to the patterns of a known plan.
// It may find a plan that meets the bound, whose value may be less than was asked.
// It reports whether more work could raise the bound further.
func (f *Fewest) Raise(ctx context.Context, known []model.Cut, patterns, work int64) (plan []model.Cut, more bool) {
	if f.Bound >= patterns || len(f.model.Cost) > maxSimplexRows {
		return nil, false
	}
	s := &f.search
	if f.all == nil && f.columns == nil {
		p := newProgram(f.model, f.value)
		small := p.complete(s.memory)
		if small {
			f.all = p
			s.price(ctx, p)
			s.start(p, oncePerPattern, f.Bound)
		} else {
			f.columns = newColumns(newProgram(f.model, f.value), known)
		}
	}
	if f.all == nil {
		bound, more := f.columns.raise(ctx, work)
		f.Bound = max(f.Bound, bound)
		return nil, more
	}
	s.work += work
	for {
		verdict := s.run(ctx)
		if verdict != refuted {
			return s.found, verdict == open
		}
		f.Bound++
		if f.Bound == patterns {
			return nil, false
		}
		s.start(f.all, oncePerPattern, f.Bound)
	}
}

func oncePerPattern(v *variable) charge {
	if v.cut == nil {
		return charge{}
	}
	return charge{once: 1}
}
