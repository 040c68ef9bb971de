package pricing

import (
	"cmp"
	"context"
	"slices"

	"example.com/cutplan/arcgraph"
)

// walk is the scratch space of the pattern searches.
type walk struct {
	pattern Pattern
	leads   []step
	uses    []int32
	above   int64
	stop    int64 // the work at which Each gives up
	poll    int64
	cut     bool
}

// step is a pattern so far, whose last pieces are count copies of item j.
type step struct {
	j                   int
	count               int64
	room, pieces, value int64
	bound               int64 // on any pattern that starts this way
}

// more cuts one more copy of the step's item, and reports whether it can be.
func (t *Table) more(s *step) bool {
	it := &t.items[s.j]
	if s.count == it.Limit || s.room < it.Size || s.pieces == t.maxPieces {
		return false
	}
	s.value += it.valueAt(s.room, s.pieces) + it.step(s.count)
	s.count, s.room, s.pieces = s.count+1, s.room-it.Size, s.pieces+1
	s.bound = s.value + t.rest(s.j+1, s.room, s.pieces)
	t.work += t.stepWork()
	return true
}

func (t *Table) stepWork() int64 {
	if t.isDense {
		return 12
	}
	return 80
}

// next is the first item after the step's own that may fit its room.
func (t *Table) next(s *step) int {
	lo, hi := s.j+1, len(t.items)
	for lo < hi && !t.anyOrder {
		if mid := int(uint(lo+hi) / 2); t.items[mid].Size > s.room {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// then starts on item j, with no copies yet.
func (s *step) then(j int) step { return step{j: j, room: s.room, pieces: s.pieces, value: s.value} }

// floor raises a threshold above the values that stand for no pattern.
func floor(above int64) int64 { return max(above, None/2) }

// Bound is at least the value of every pattern for this room, which is at most
// the knapsack's. It is None only if there is no pattern.
func (t *Table) Bound(room int64) int64 {
	best := int64(None)
	for j := t.from; j < t.to; j++ {
		for s := (step{j: j, room: min(room, t.room)}); t.more(&s); {
			best = max(best, s.bound)
		}
	}
	if best <= floor(None) {
		return None
	}
	return best
}

// Diverse visits up to count different patterns for this room that are worth
// more than above. Each starts with other pieces and is completed greedily from
// the table, avoiding items that are already in reuse of the patterns.
func (t *Table) Diverse(room, above int64, count, reuse int, visit func(p Pattern, value int64)) {
	w := &t.walk
	w.leads, above = w.leads[:0], floor(above)
	for j := t.from; j < t.to; j++ {
		first := len(w.leads)
		for s := (step{j: j, room: min(room, t.room)}); t.more(&s); {
			if s.bound > above {
				w.leads = keepBest(w.leads, first, s)
			}
		}
	}
	slices.SortFunc(w.leads, func(a, b step) int {
		return cmp.Or(cmp.Compare(b.bound, a.bound), a.j-b.j, cmp.Compare(b.count, a.count))
	})
	w.uses = slices.Grow(w.uses[:0], len(t.items))[:len(t.items)]
	clear(w.uses)
	stop := t.work + diverseWork
	for _, lead := range w.leads {
		if count <= 0 || t.work > stop {
			return
		}
		if int(w.uses[lead.j]) >= reuse {
			continue
		}
		if value, ok := t.complete(lead, above, reuse); ok {
			for n, p := range w.pattern {
				w.uses[p.Item]++
				w.pattern[n].Item = t.items[p.Item].index
			}
			visit(w.pattern, value)
			count--
		}
	}
}

const (
	leadsPerItem = 8
	diverseWork  = 2e7 // after which Diverse starts no further pattern
)

// keepBest adds a lead to those from first on, in place of the worst if they are many.
func keepBest(leads []step, first int, s step) []step {
	if len(leads)-first < leadsPerItem {
		return append(leads, s)
	}
	worst := &leads[first]
	for n := range leads[first:] {
		if leads[first+n].bound < worst.bound {
			worst = &leads[first+n]
		}
	}
	if s.bound > worst.bound {
		*worst = s
	}
	return leads
}

// complete takes the most promising step until none beats stopping.
func (t *Table) complete(s step, above int64, reuse int) (int64, bool) {
	w := &t.walk
	w.pattern = w.pattern[:0]
	for {
		w.pattern = append(w.pattern, arcgraph.Piece{Item: s.j, Count: s.count})
		done := s.room <= t.maxWaste && s.value > above
		best := step{bound: above}
		if done {
			best.bound = s.value
		}
		for j := t.next(&s); j < len(t.items) && s.value+t.rest(j, s.room, s.pieces) > best.bound; j++ {
			if int(w.uses[j]) >= reuse {
				continue
			}
			for c := s.then(j); t.more(&c); {
				if c.bound > best.bound {
					best = c
				}
			}
		}
		if best.count == 0 {
			return s.value, done
		}
		s = best
	}
}

// Each visits every pattern for this room that is worth more than above. The
// callback returns the value that later patterns must beat: the pattern's own
// to find the best, or MaxValue to end the search. Each reports false if the
// context ended or it used more than maxWork, as counted by Work.
func (t *Table) Each(ctx context.Context, room, above, maxWork int64, visit func(p Pattern, value int64) int64) bool {
	w := &t.walk
	w.pattern, w.above, w.cut = w.pattern[:0], floor(above), false
	w.stop, w.poll = t.work+min(maxWork, 4*MaxValue), t.work
	t.descend(ctx, step{j: -1, room: min(room, t.room)}, visit)
	return !w.cut
}

func (t *Table) descend(ctx context.Context, s step, visit func(Pattern, int64) int64) {
	w := &t.walk
	if t.work >= w.poll {
		w.poll = min(t.work+pollWork, w.stop)
		w.cut = w.cut || t.work > w.stop || ctx.Err() != nil
	}
	if s.pieces > 0 && s.room <= t.maxWaste && s.value > w.above {
		w.above = floor(visit(w.pattern, s.value))
	}
	from, to := t.next(&s), len(t.items)
	if s.pieces == 0 {
		from, to = max(from, t.from), t.to
	}
	for j := from; j < to; j++ {
		if s.pieces > 0 && s.value+t.rest(j, s.room, s.pieces) <= w.above {
			return
		}
		for c := s.then(j); !w.cut && t.more(&c); {
			if c.bound > w.above {
				w.pattern = append(w.pattern, arcgraph.Piece{Item: t.items[j].index, Count: c.count})
				t.descend(ctx, c, visit)
				w.pattern = w.pattern[:len(w.pattern)-1]
			}
		}
	}
}
