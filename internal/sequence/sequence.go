// Package sequence puts the set-ups of a period in an order to cut in.
//
// An order is open from the first set-up that cuts it to the last, and all that time its
// stack takes room beside the machine. The first goal is the fewest orders open at once: the
// minimisation of open stacks, which is NP-hard. The second is the fewest knives moved.
//
// There are three steps. A greedy pass gives a sequence in linear time. A depth-first
// search lowers its peak of open orders. Then dynamic programming moves fewer knives under
// that peak, in a window that slides along the sequence. Work is counted, not timed, so equal
// set-ups always get the same sequence.
package sequence

// Setup is one setting of the knives, and all that is cut with it.
type Setup struct {
	// Orders are those that other set-ups cut too. Each is listed once, as a number from 0 up.
	Orders []int
	// Own is how many further orders are open during this set-up alone.
	Own int
	// Knives are the positions of its knives, in rising order.
	Knives []int64
	// Stock tells the types of stock apart. Where the knives move alike, it changes least often.
	Stock int
}

// The work for one plan, in steps of a few nanoseconds each.
const (
	searchWork     = 1 << 18
	searchWorkEach = 1 << 11 // more for each set-up, since a larger plan took longer to find
	largePlan      = 1 << 12 // set-ups, beyond which it gets no more
	windowWork     = 1 << 15
	windowWorkEach = 1 << 10
	slitterWork    = 1 << 21 // for the windows, where knives are known to matter
)

// Plan is the whole that some set-ups are part of. They get their share of its work.
type Plan struct {
	Size    int  // in set-ups
	Slitter bool // its knives are set by hand, so fewer moves are worth more work
}

func (p Plan) searchWork() int { return searchWork + searchWorkEach*min(p.Size, largePlan) }

func (p Plan) windowWork() int {
	if p.Slitter {
		return slitterWork
	}
	return min(windowWork+windowWorkEach*min(p.Size, largePlan), slitterWork)
}

// Best returns the indexes of some set-ups in the order to cut them. The peak is least unless the
// search runs out of work, and under that peak the knives moved are, if one window holds all the set-ups.
func Best(setups []Setup, plan Plan) []int {
	if len(setups) < 2 {
		return make([]int, len(setups))
	}
	share := func(work int) int { return int(int64(work) * int64(len(setups)) / int64(max(1, plan.Size))) }
	f := newFloor(setups)
	order := f.greedy()
	peak := f.lowerPeak(order, share(plan.searchWork()))
	f.spareKnives(order, peak, share(plan.windowWork()))
	return order
}

// Peak is the most orders that are open at once, if the set-ups are cut as they are listed.
func Peak(setups []Setup) (peak int) {
	f := newFloor(setups)
	for s := range setups {
		peak = max(peak, f.cut(s))
	}
	return peak
}

// Moves is how many knives must be set anew to go from one set-up to the next.
func Moves(from, to []int64) int {
	moves, at := 0, 0
	for _, knife := range to {
		for at < len(from) && from[at] < knife {
			at++
		}
		if at == len(from) || from[at] != knife {
			moves++
		}
	}
	return moves
}

// floor is the stacks beside the machine, after some of the set-ups.
type floor struct {
	setups []Setup
	cutBy  [][]int // the set-ups of each order
	left   []int   // how many of those are still to come
	open   int     // orders that are begun and not finished
}

func newFloor(setups []Setup) *floor {
	f := &floor{setups: setups}
	for s, setup := range setups {
		for _, o := range setup.Orders {
			for len(f.cutBy) <= o {
				f.cutBy = append(f.cutBy, nil)
			}
			f.cutBy[o] = append(f.cutBy[o], s)
		}
	}
	f.left = make([]int, len(f.cutBy))
	f.clear()
	return f
}

// clear goes back to before the first set-up.
func (f *floor) clear() {
	f.open = 0
	for o := range f.left {
		f.left[o] = len(f.cutBy[o])
	}
}

func (f *floor) begun(o int) bool { return f.left[o] < len(f.cutBy[o]) }

// opens is how many shared orders a set-up would begin.
func (f *floor) opens(s int) (n int) {
	for _, o := range f.setups[s].Orders {
		if !f.begun(o) {
			n++
		}
	}
	return n
}

// cut runs a set-up, and returns how many orders are open during it.
func (f *floor) cut(s int) (during int) {
	f.open += f.opens(s)
	during = f.open + f.setups[s].Own
	for _, o := range f.setups[s].Orders {
		f.left[o]--
		if f.left[o] == 0 {
			f.open--
		}
	}
	return during
}

// undo takes back the last cut.
func (f *floor) undo(s int) {
	for _, o := range f.setups[s].Orders {
		if f.left[o] == 0 {
			f.open++
		}
		f.left[o]++
	}
	f.open -= f.opens(s)
}
