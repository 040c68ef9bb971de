package proof

import "slices"

// front is the least boxes that hold some pieces as one strip: any box that holds them
// contains one of these. Each has its side along the strip first. That side increases
// from box to box, and so the other decreases.
type front []panel

// add takes in a box, unless it contains one of the front. The search begins at a box that is
// not longer, or at 0. It returns where a search for a longer box may begin.
func (f *front) add(box panel, from int) int {
	boxes := *f
	for from < len(boxes) && boxes[from][0] < box[0] {
		from++
	}
	if from > 0 && boxes[from-1].within(box) || from < len(boxes) && boxes[from].within(box) {
		return from
	}
	to := from
	for to < len(boxes) && box.within(boxes[to]) {
		to++
	}
	*f = slices.Replace(boxes, from, to, box)
	return from
}

// addRows takes in a box of a beside a box of b, where that is at most so long.
//
// It starts with the shortest of each. A row gets narrower only if its wider part does,
// so that part alone moves on to its next box.
func (f *front) addRows(a, b front, longest int64) {
	at := 0
	for len(a) > 0 && len(b) > 0 && a[0][0]+b[0][0] <= longest {
		row := panel{a[0][0] + b[0][0], max(a[0][1], b[0][1])}
		at = f.add(row, at)
		if a[0][1] == row[1] {
			a = a[1:]
		}
		if b[0][1] == row[1] {
			b = b[1:]
		}
	}
}

// addAcross takes in the boxes of a strip that runs across this one.
func (f *front) addAcross(inner front) {
	at := 0
	for _, box := range slices.Backward(inner) {
		at = f.add(box.along(1), at)
	}
}

// fits reports whether one of the boxes fits a sheet, whose sides are in the same order.
func (f front) fits(sheet panel) bool {
	return slices.ContainsFunc(f, func(box panel) bool { return box.within(sheet) })
}
