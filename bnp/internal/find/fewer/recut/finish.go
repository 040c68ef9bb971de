package recut

import "example.com/cutplan/bnp/internal/model"

// side is one of the last two patterns, as it is being filled.
type side struct {
	stock              int
	count, used, holds int64
}

// finish returns one or two cuts that leave nothing of a state, or nil.
func (c *Cutter) finish(s *state, patterns int) []model.Cut {
	var sides [2]side
	var kinds int
	var length, room int64
	for k, left := range s.left[len(c.bag.Items):] {
		if left > 0 {
			if kinds == patterns || left < c.bag.MinRun {
				return nil
			}
			sides[kinds] = side{stock: k, count: left}
			room = max(room, c.bag.Stock[k].Room)
			kinds++
		}
	}
	c.Work += 10 + int64(len(s.left))
	e := ending{Cutter: c, left: s.left, steps: finishSteps}
	for i, item := range c.bag.Items {
		if s.left[i] > 0 {
			length += item.Size
		}
	}
	if length > room*int64(patterns) {
		return nil
	}
	defer func() { c.Work += 8 * (finishSteps - e.steps) }()
	if kinds == patterns {
		e.share(0, sides[0], sides[1])
		return e.cuts
	}
	k, objects := sides[0].stock, sides[0].count
	for few := objects / 2; few >= max(1, c.bag.MinRun) && e.steps > 0 && e.cuts == nil; few-- {
		e.share(0, side{stock: k, count: objects - few}, side{stock: k, count: few})
	}
	return e.cuts
}

const finishSteps = 2000

// ending shares each item out between two patterns with given counts.
type ending struct {
	*Cutter
	left  []int64
	steps int64
	cuts  []model.Cut
}

// share places the items from i on, and sets the cuts if it can. The second side
// may have no objects.
func (e *ending) share(i int, a, b side) bool {
	for i < len(e.bag.Items) && e.left[i] <= 0 {
		i++
	}
	e.steps--
	if i == len(e.bag.Items) {
		for _, s := range [...]side{a, b} {
			if s.count > 0 && s.used < max(1, e.bag.Stock[s.stock].Least) {
				return false
			}
		}
		e.cuts = []model.Cut{{Stock: a.stock, Count: a.count}}
		if b.count > 0 {
			e.cuts = append(e.cuts, model.Cut{Stock: b.stock, Count: b.count})
		}
		return true
	}
	item := &e.bag.Items[i]
	most := min((e.left[i]+min(item.Spare, a.count-1))/a.count, e.fit(a, item.Size))
	for x := most; x >= 0 && e.steps > 0; x-- { // x copies go in a, and y in b
		e.steps--
		short := e.left[i] - x*a.count
		var y int64
		if short > 0 {
			if b.count == 0 {
				break
			}
			y = (short + b.count - 1) / b.count
			if y > e.fit(b, item.Size) {
				break
			}
		}
		if y*b.count-short > item.Spare {
			continue
		}
		placed := e.share(i+1, a.with(x, item.Size), b.with(y, item.Size))
		if placed {
			for n, copies := range [...]int64{x, y} {
				if copies > 0 {
					e.cuts[n].Pattern = append([]model.Piece{{Item: i, Count: copies}}, e.cuts[n].Pattern...)
				}
			}
			return true
		}
	}
	return false
}

// fit is how many more pieces of a size a pattern can take.
func (e *ending) fit(s side, size int64) int64 {
	stock := &e.bag.Stock[s.stock]
	return min((stock.Room-s.used)/size, stock.MaxPieces-s.holds)
}

func (s side) with(copies, size int64) side {
	s.used += copies * size
	s.holds += copies
	return s
}
