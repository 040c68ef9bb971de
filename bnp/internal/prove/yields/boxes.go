package yields

import (
	"slices"
	"sort"
)

// box is a rectangle's sides: along a strip of even depth, and along one of odd depth.
type box [2]int64

func (b box) within(outer box) bool { return b[0] <= outer[0] && b[1] <= outer[1] }

// front is boxes of which none fits into another. Their first sides rise, and so their
// second sides fall.
type front []box

// add adds a box, unless one that is there fits into it.
func (f *front) add(b box) {
	boxes := *f
	at := sort.Search(len(boxes), func(n int) bool { return boxes[n][0] >= b[0] })
	if at > 0 && boxes[at-1].within(b) || at < len(boxes) && boxes[at].within(b) {
		return
	}
	end := at
	for end < len(boxes) && b.within(boxes[end]) {
		end++
	}
	*f = slices.Replace(boxes, at, end, b)
}

// shortest is the box that takes least of one side of another, among those that fit it.
func (f front) shortest(outer box, side int) (best box, found bool) {
	for _, b := range f {
		if b.within(outer) && (!found || b[side] < best[side]) {
			best, found = b, true
		}
	}
	return best, found
}

// addEndToEnd adds the boxes within a limit that hold one box of each of two fronts, end to
// end along a side. It starts from the shortest pair. Only a narrower box in place of the
// wider of a pair can then give a narrower whole.
func (f *front) addEndToEnd(a, b front, side int, limit box) {
	i, j, step := 0, 0, 1
	if side == 1 {
		i, j, step = len(a)-1, len(b)-1, -1
	}
	across := 1 - side
	for 0 <= min(i, j) && i < len(a) && j < len(b) {
		var both box
		both[side] = a[i][side] + b[j][side]
		both[across] = max(a[i][across], b[j][across])
		if both[side] > limit[side] {
			return
		}
		f.add(both)
		if a[i][across] == both[across] {
			i += step
		}
		if b[j][across] == both[across] {
			j += step
		}
	}
}
