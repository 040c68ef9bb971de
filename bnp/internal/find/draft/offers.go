package draft

import "slices"

// Offer is the pieces of a line that a Filler may cut.
type Offer struct {
	// Due pieces are wanted now. Spare ones are not, but may fill an object up.
	Due, Spare int64
	// The worth of a piece of either kind, in units of area.
	Worth, SpareWorth float64
	// Holding is what cutting a spare piece costs.
	Holding float64
}

// Repeats is how often so many pieces can be cut with no more spare ones than at first.
func (o *Offer) Repeats(pieces int64) int64 {
	if o.Due > 0 {
		return max(1, o.Due/pieces)
	}
	return o.Spare / pieces
}

func (o *Offer) take(pieces int64) {
	o.Spare -= max(0, pieces-o.Due)
	o.Due = max(0, o.Due-pieces)
}

// itemList is items in the model's order: the longest first or, for sheets, the widest.
// One that runs out is skipped from then on, so a walk along the list never slows down.
type itemList struct {
	items []int
	skip  []int32 // by position: itself, or a later one to go on from; one more ends it
}

func (l *itemList) reset() {
	slices.Sort(l.items)
	l.skip = l.skip[:0]
	for n := range len(l.items) + 1 {
		l.skip = append(l.skip, int32(n))
	}
}

// next is the first position from n on that is not skipped, or the length.
func (l *itemList) next(n int) int {
	for int(l.skip[n]) != n {
		l.skip[n] = l.skip[l.skip[n]]
		n = int(l.skip[n])
	}
	return n
}

func (l *itemList) drop(item int) {
	if n, found := slices.BinarySearch(l.items, item); found && int(l.skip[n]) == n {
		l.skip[n]++
	}
}

// shelf is what is on offer for the objects of one class.
type shelf struct {
	due, all itemList
	spare    bool // some offer has spare pieces
}

// SetOffers replaces all offers by those for some different lines.
func (f *Filler) SetOffers(lines []int, offer func(line int) Offer) {
	for _, class := range f.stocked {
		s := &f.shelves[class]
		s.due.items, s.all.items, s.spare = s.due.items[:0], s.all.items[:0], false
	}
	f.stocked, f.density = f.stocked[:0], 0
	for _, line := range lines {
		o := offer(line)
		f.offers[line] = o
		if o.Due+o.Spare > 0 {
			f.density = max(f.density, o.Worth/float64(f.Area(line)))
			f.shelve(line, &o)
		}
	}
	for _, class := range f.stocked {
		f.shelves[class].due.reset()
		f.shelves[class].all.reset()
	}
	f.Work += 30 * int64(len(lines))
}

func (f *Filler) shelve(line int, o *Offer) {
	for _, item := range f.LineItems[line] {
		class := f.Items[item].Material
		s := &f.shelves[class]
		if len(s.all.items) == 0 {
			f.stocked = append(f.stocked, class)
		}
		s.all.items = append(s.all.items, item)
		s.spare = s.spare || o.Spare > 0
		if o.Due > 0 {
			s.due.items = append(s.due.items, item)
		}
	}
}

// Offer is what is left of the offer of a line that was in the last SetOffers.
func (f *Filler) Offer(line int) *Offer { return &f.offers[line] }

// Use takes so many pieces off a line's offer, the due ones first.
func (f *Filler) Use(line int, pieces int64) {
	o := &f.offers[line]
	o.take(pieces)
	if o.Due > 0 {
		return
	}
	for _, item := range f.LineItems[line] {
		s := &f.shelves[f.Items[item].Material]
		s.due.drop(item)
		if o.Spare <= 0 {
			s.all.drop(item)
		}
	}
}
