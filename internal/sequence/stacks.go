package sequence

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// This file lowers the peak of open orders.

// lookAhead is how many open orders, and how many set-ups of each, the greedy pass weighs.
const lookAhead = 16

// greedy finishes one open order after another, each time the one that begins the fewest
// others. It leaves a group of set-ups that share orders only when the group is done.
func (f *floor) greedy() []int {
	f.clear()
	order := make([]int, 0, len(f.setups))
	done := make([]bool, len(f.setups))
	var open []int // in the order in which they were begun
	cut := func(s int) {
		if done[s] {
			return
		}
		for _, o := range f.setups[s].Orders {
			if !f.begun(o) {
				open = append(open, o)
			}
		}
		f.cut(s)
		order, done[s] = append(order, s), true
	}
	for first := range f.setups {
		cut(first)
		for len(open) > 0 {
			n := f.easiest(open[:min(len(open), lookAhead)], done)
			o := open[n]
			open[n] = open[0]
			open = open[1:]
			for _, s := range f.cutBy[o] {
				cut(s)
			}
		}
	}
	return order
}

// easiest returns the place of the order whose remaining set-ups begin the fewest others.
func (f *floor) easiest(orders []int, done []bool) (best int) {
	fewest := -1
	for n, o := range orders {
		if f.left[o] == 0 {
			return n
		}
		weighed := f.cutBy[o][:min(len(f.cutBy[o]), lookAhead)]
		begins := len(f.cutBy[o]) - len(weighed)
		for _, s := range weighed {
			if !done[s] {
				begins += f.opens(s)
			}
		}
		if fewest < 0 || begins < fewest {
			best, fewest = n, begins
		}
	}
	return best
}

// stretch is a part of a sequence before and after which no order is open. It can be reordered by itself.
type stretch struct {
	order []int
	peak  int
}

func (f *floor) stretches(order []int) (list []stretch) {
	f.clear()
	start, peak := 0, 0
	for n, s := range order {
		peak = max(peak, f.cut(s))
		if f.open == 0 {
			list = append(list, stretch{order[start : n+1], peak})
			start, peak = n+1, 0
		}
	}
	return list
}

// lowerPeak reorders the highest stretch for as long as it can, and returns the peak that remains.
func (f *floor) lowerPeak(order []int, work int) (peak int) {
	stretches := f.stretches(order)
	slices.SortStableFunc(stretches, func(a, b stretch) int { return cmp.Compare(b.peak, a.peak) })
	f.clear()
	s := search{floor: f, work: work, done: make([]bool, len(f.setups)), failed: map[uint64]bool{}}
	random := rand.New(rand.NewPCG(1, 1))
	for range f.setups {
		s.keys = append(s.keys, random.Uint64())
	}
	for _, part := range stretches {
		s.setups, s.found = slices.Clone(part.order), part.order
		clear(s.failed)
		affordable := len(part.order) <= s.work/len(part.order)/perStep // else it could not even reach the end once
		for part.peak > peak && affordable {
			s.limit = part.peak - 1
			if !s.extend(0, 0) {
				break
			}
			part.peak = s.peak
		}
		peak = max(peak, part.peak)
	}
	return peak
}

// search seeks an order of some set-ups that keeps at most limit orders open. What is open depends
// only on the set of those cut so far, so a set that has failed once fails again, and under any lower limit.
type search struct {
	*floor
	setups []int
	limit  int
	work   int

	path   []int
	done   []bool
	keys   []uint64        // of each set-up; a set is the exclusive or of its members'
	failed map[uint64]bool // by the set
	steps  []step          // a stack of those that each level of the path has yet to try

	found []int // receives each order that keeps the limit
	peak  int   // of that order
}

// The work of looking up a set, and of listing and choosing one step.
const perVisit, perStep = 32, 8

// step is a set-up that may come next.
type step struct{ setup, during, after int }

// extend completes a path with the given set and peak, and leaves the floor as it was.
func (s *search) extend(set uint64, peak int) bool {
	if len(s.path) == len(s.setups) {
		copy(s.found, s.path)
		s.peak = peak
		return true
	}
	if s.work <= 0 || s.failed[set] {
		return false
	}
	base := len(s.steps)
	s.listSteps()
	complete := false
	for n := base; n < len(s.steps) && !complete && s.work > 0; n++ {
		next := takeBest(s.steps[n:])
		s.cut(next.setup)
		s.path, s.done[next.setup] = append(s.path, next.setup), true
		complete = s.extend(set^s.keys[next.setup], max(peak, next.during))
		s.path, s.done[next.setup] = s.path[:len(s.path)-1], false
		s.undo(next.setup)
	}
	s.steps = s.steps[:base]
	s.failed[set] = !complete
	return complete
}

// listSteps adds the set-ups that keep the limit.
// One that begins no order can only help those after it, so then no other needs a try.
func (s *search) listSteps() {
	s.work -= perVisit
	base := len(s.steps)
	for _, next := range s.setups {
		s.work--
		if s.done[next] {
			continue
		}
		setup := &s.floor.setups[next]
		s.work -= 2 * len(setup.Orders)
		opens := s.opens(next)
		during := s.open + opens + setup.Own
		if during > s.limit {
			continue
		}
		if opens == 0 {
			s.steps = append(s.steps[:base], step{setup: next, during: during})
			return
		}
		after := s.open + opens
		for _, o := range setup.Orders {
			if s.left[o] == 1 {
				after--
			}
		}
		s.work -= perStep
		s.steps = append(s.steps, step{next, during, after})
	}
}

// takeBest moves to the front the step that leaves the fewest orders open. Few steps are
// ever tried, so this is quicker than sorting them.
func takeBest(steps []step) step {
	best := 0
	for n, s := range steps {
		if s.after < steps[best].after || s.after == steps[best].after && s.setup < steps[best].setup {
			best = n
		}
	}
	steps[0], steps[best] = steps[best], steps[0]
	return steps[0]
}
