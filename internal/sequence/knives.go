package sequence

import (
	"math"
	"math/bits"
	"slices"
)

// This file moves fewer knives, and lets no more orders be open for that.

// The narrowest and the widest window. One of w set-ups takes up to 2^w × w² steps.
const narrowest, widest = 4, 13

// perWindow is the work of setting one up.
const perWindow = 512

// spareKnives puts each window of the sequence in its best order, with the rest as it stands.
// Windows overlap by half, so that a set-up can travel.
func (f *floor) spareKnives(order []int, limit, work int) {
	cost := func(width int) int {
		windows := 1 + (2*max(0, len(order)-width)+width-1)/width
		return windows * (perWindow + width*width<<width)
	}
	width := min(len(order), widest)
	for width > narrowest && cost(width) > work {
		width--
	}
	if cost(width) > work { // the plan has thousands of set-ups
		return
	}
	f.clear()
	w := window{floor: f, limit: limit, members: make([]uint, len(f.left))}
	for start, end := 0, 0; end < len(order); {
		end = min(start+width, len(order))
		w.reorder(order, start, end)
		next := max(start, min(start+width/2, len(order)-width))
		for _, s := range order[start:next] {
			f.cut(s)
		}
		start = next
	}
}

// noSetup comes before the first, and has no knife in place.
const noSetup = -1

// change is the cost of going from one set-up to another. A knife outweighs all of a window's changes of stock.
func (f *floor) change(from, to int) int32 {
	b := &f.setups[to]
	a := &Setup{Stock: b.Stock}
	if from != noSetup {
		a = &f.setups[from]
	}
	cost := int32(Moves(a.Knives, b.Knives)) * (widest + 2)
	if a.Stock != b.Stock {
		cost++
	}
	return cost
}

// window is the dynamic program of Held and Karp over a few set-ups: the cheapest way to cut
// each set of them, ending with each. A set is a mask of their places in the window.
type window struct {
	*floor // as it is before the window
	limit  int

	setups  []int
	members []uint  // of each order, the places that cut it
	orders  []int   // those with any
	cheap   []int32 // at [set × len(setups) + last]
	reached []bool  // by the set
	changes [widest][widest]int32
}

const unreached = math.MaxInt32

// reorder changes order[start:end], unless it is as good as any.
func (w *window) reorder(order []int, start, end int) {
	w.load(order[start:end])
	n := len(w.setups)
	before := noSetup
	if start > 0 {
		before = order[start-1]
	}
	var enter, leave [widest]int32
	for p, s := range w.setups {
		enter[p] = w.change(before, s)
		if end < len(order) {
			leave[p] = w.change(s, order[end])
		}
	}
	w.fill(enter[:n])

	// Walk back from the full set. A tie goes to the later place, which keeps the order as it was.
	set, onward := uint(1)<<n-1, leave
	for at := end - 1; at >= start; at-- {
		last, least := -1, int64(unreached)
		for p, cost := range w.cheap[int(set)*n:][:n] {
			if total := int64(cost) + int64(onward[p]); cost != unreached && total <= least {
				last, least = p, total
			}
		}
		order[at] = w.setups[last]
		set &^= 1 << last
		for p := range n {
			onward[p] = w.changes[p][last]
		}
	}
}

func (w *window) load(setups []int) {
	for _, o := range w.orders {
		w.members[o] = 0
	}
	w.setups, w.orders = append(w.setups[:0], setups...), w.orders[:0]
	for p, s := range setups {
		for _, o := range w.floor.setups[s].Orders {
			if w.members[o] == 0 {
				w.orders = append(w.orders, o)
			}
			w.members[o] |= 1 << p
		}
		for q, other := range setups {
			w.changes[p][q] = w.change(s, other)
		}
	}
	sets := 1 << len(setups)
	w.cheap = slices.Grow(w.cheap[:0], sets*len(setups))[:sets*len(setups)]
	w.reached = slices.Grow(w.reached[:0], sets)[:sets]
	clear(w.reached)
}

// fill extends every set that can be cut within the limit by every set-up that keeps it.
func (w *window) fill(enter []int32) {
	n := len(w.setups)
	w.reached[0] = true
	for set, reached := range w.reached {
		if !reached {
			continue
		}
		during := w.during(uint(set))
		for next := range n {
			if set&(1<<next) != 0 || during[next] > w.limit {
				continue
			}
			least := enter[next]
			if set != 0 {
				least = unreached
				for last, cost := range w.cheap[set*n:][:n] {
					if cost != unreached {
						least = min(least, cost+w.changes[last][next])
					}
				}
			}
			w.ways(set | 1<<next)[next] = least
		}
	}
}

// ways returns a set's costs by its last set-up, and marks it as reached.
func (w *window) ways(set int) []int32 {
	n := len(w.setups)
	costs := w.cheap[set*n:][:n]
	if !w.reached[set] {
		w.reached[set] = true
		for last := range costs {
			costs[last] = unreached
		}
	}
	return costs
}

// during gives how many orders are open in each set-up, if it comes right after a set.
func (w *window) during(set uint) (open [widest]int) {
	between := w.open
	for _, o := range w.orders {
		members := w.members[o]
		begun := w.begun(o) || members&set != 0
		finished := bits.OnesCount(members&set) == w.left[o]
		switch {
		case !begun:
			for ; members != 0; members &= members - 1 {
				open[bits.TrailingZeros(members)]++
			}
		case finished && w.begun(o):
			between--
		case !finished && !w.begun(o):
			between++
		}
	}
	for p, s := range w.setups {
		open[p] += between + w.floor.setups[s].Own
	}
	return open
}
