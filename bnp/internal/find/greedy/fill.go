package greedy

import (
	"math"
	"sort"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// supply is the pieces of an item that may be cut now.
type supply struct {
	due, soon int64
	holding   float64 // the cost of cutting one of the latter now
}

// repeats is how often so many pieces can be cut with no more early ones than at first.
func (s *supply) repeats(pieces int64) int64 {
	if s.due > 0 {
		return max(1, s.due/pieces)
	}
	return s.soon / pieces
}

func (s *supply) take(pieces int64) {
	s.due, s.soon = max(0, s.due-pieces), s.soon-max(0, pieces-s.due)
}

// fill is a pattern, with the room that it leaves.
type fill struct {
	pattern []model.Piece
	room    int64
	holding float64
}

// filler searches depth first, longest pieces first, for the pattern whose waste
// and early pieces cost least.
type filler struct {
	*model.Model
	supply []supply // by item
	work   int64
	// A pattern that leaves more than maxWaste is chosen only if none other is found.
	maxWaste int64

	room    int64
	rate    float64 // the cost of a unit of waste
	items   []int   // to choose from
	early   bool    // pieces that are not yet due may be chosen
	steps   int
	pattern []model.Piece
	best    fill
}

// begin forgets the best pattern.
func (f *filler) begin(room int64, cost float64) {
	f.room, f.rate = room, max(cost, 1e-3)/float64(room)
	f.best.room, f.best.holding = room, math.Inf(1)
}

func (f *filler) loss(room int64, holding float64) float64 {
	if room > f.maxWaste {
		return faultyLoss * float64(room)
	}
	return f.rate*float64(room) + holding
}

const faultyLoss = 1e30

// search improves the best pattern, among those that hold a piece of lead.
func (f *filler) search(items []int, lead, steps int, early bool) *fill {
	f.items, f.early, f.steps = items, early, steps
	f.supply[lead].due--
	f.extend(0, f.room-f.Items[lead].Size, 1, 0, lead)
	f.supply[lead].due++
	f.work += 30 * int64(steps-f.steps)
	return &f.best
}

// extend adds the items from position from on.
func (f *filler) extend(from int, room, pieces int64, holding float64, lead int) {
	if f.loss(room, holding) < f.loss(f.best.room, f.best.holding) {
		f.best = fill{model.With(f.best.pattern[:0], f.pattern, lead), room, holding}
	}
	most := int64(math.MaxInt64)
	if f.MaxPieces > 0 {
		most = int64(f.MaxPieces) - pieces
	}
	from += sort.Search(len(f.items)-from, func(n int) bool { return f.Items[f.items[from+n]].Size <= room })
	for n := from; n < len(f.items) && most > 0; n++ {
		i := f.items[n]
		size, s := f.Items[i].Size, f.supply[i]
		if !f.early {
			s.soon = 0
		}
		for count := min(room/size, s.due+s.soon, most); count > 0; count-- {
			if more := holding + s.holding*float64(max(0, count-s.due)); more < f.loss(f.best.room, f.best.holding) {
				f.pattern = append(f.pattern, model.Piece{Item: i, Count: count})
				f.extend(n+1, room-count*size, pieces+count, more, lead)
				f.pattern = f.pattern[:len(f.pattern)-1]
			}
			if f.steps--; f.steps <= 0 || f.best.room == 0 && f.best.holding == 0 {
				return
			}
		}
		// Shorter last pieces only fill less.
		last := most == 1 || room < 2*f.Items[f.items[len(f.items)-1]].Size
		if last && f.loss(room-size, holding) >= f.loss(f.best.room, f.best.holding) {
			return
		}
	}
}

// even looks for a pattern without waste, of few pieces that are due and nearly
// alike. The search above takes the longest that fit and tops them up with the
// shortest, and would leave for last the middling ones, which fill nothing exactly.
func (f *filler) even(items []int, steps int) bool {
	lead := items[0]
	room := f.room - f.Items[lead].Size
	f.items, f.pattern, f.steps = items, append(f.pattern[:0], model.Piece{Item: lead, Count: 1}), steps
	least, found := wide.Ceil(room, f.Items[lead].Size), false
	for pieces := max(least, 1); pieces <= least+1 && !found && pieces < maxEvenPieces && (f.MaxPieces == 0 || pieces < int64(f.MaxPieces)); pieces++ {
		found = f.share(0, room, pieces)
	}
	if found {
		f.best = fill{pattern: append(f.best.pattern[:0], f.pattern...)}
	}
	f.pattern, f.work = f.pattern[:0], f.work+30*int64(steps-f.steps)
	return found
}

// share fills the room with so many pieces, from position from on. The next piece
// is the longest of them, so it is tried from their mean size upwards.
func (f *filler) share(from int, room, pieces int64) bool {
	mean := wide.Ceil(room, pieces)
	below := from + sort.Search(len(f.items)-from, func(n int) bool { return f.Items[f.items[from+n]].Size < mean })
	shortest := f.Items[f.items[len(f.items)-1]].Size
	for n := below - 1; n >= from && f.steps > 0; n-- {
		i, last := f.items[n], len(f.pattern)-1
		left := room - f.Items[i].Size
		if f.steps--; left < (pieces-1)*shortest {
			break
		}
		before := f.pattern[last]
		switch {
		case before.Item != i:
			f.pattern = append(f.pattern, model.Piece{Item: i, Count: 1})
		case before.Count < f.supply[i].due:
			f.pattern[last].Count++
		default:
			continue
		}
		if pieces == 1 || f.share(n, left, pieces-1) {
			return true
		}
		f.pattern = append(f.pattern[:last], before)
	}
	return false
}
