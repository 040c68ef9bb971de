package pricing

import (
	"context"
	"math"
	"slices"
)

// denseTable has one layer per item. With B the layer, l the size and v the
// value of item j, and c ranging over the copies allowed,
//
//	B[j](room) = max over c of c·v + B[j+1](room − c·l),
//
// and the last layer is 0 where the room may be wasted and None elsewhere.
//
// Where all layers would be too large, some are computed but not kept. A look at one
// of those works the formula out from the next layer that is.
type denseTable struct {
	layers  []layer
	depth   int64 // rows per layer: one per count of pieces, or 1 if not counted
	counted bool
	cells   []int64
	size    int
	passing int64 // the greatest width of a layer that is not kept
}

// layer holds, for 1 to depth pieces cut, one row of values by room.
type layer struct {
	cells []int64 // nil if it is not kept
	width int64
	idle  bool // its item changes nothing
	kept  bool
}

func (l layer) row(n int64) []int64 { return l.cells[n*l.width : (n+1)*l.width] }

func (t *Table) denseAt(j int, room, pieces int64) int64 {
	l := &t.dense.layers[j]
	if l.cells == nil {
		return t.recompute(j, room, pieces)
	}
	if t.dense.counted {
		room += (pieces - 1) * l.width
	}
	return l.cells[room]
}

func (t *Table) recompute(j int, room, pieces int64) int64 {
	best := t.denseAt(j+1, room, pieces)
	if t.dense.layers[j].idle {
		return best
	}
	it := &t.items[j]
	for count, value := int64(0), int64(0); count < it.Limit && room >= it.Size && pieces < t.maxPieces; count++ {
		value += it.valueAt(room, pieces) + it.step(count)
		room, pieces = room-it.Size, pieces+1
		best = max(best, value+t.denseAt(j+1, room, pieces))
		t.work += 12
	}
	return best
}

// width is the number of rooms for which layer j is read: an earlier item
// has always been cut.
func (t *Table) width(j int) int64 { return t.room - t.items[j-1].least + 1 }

// needsLayer reports whether item j can change the layer after it. Even a
// worthless piece can, if less room is worth more: to meet a waste limit, or to
// move a later piece off an arc with a negative prize.
func (t *Table) needsLayer(j int) bool {
	it := &t.items[j]
	prized := len(t.prizes) > 0 && t.prizes[len(t.prizes)-1].Item >= it.index
	return it.Size < t.width(j) && (it.most > 0 || prized || t.maxWaste < t.room)
}

// maxLooks is the most looks at a kept layer that may stand for one at another. A table that
// outgrows the cache allows some even if it fits in memory, as writing it out takes longer.
const (
	maxLooks      = 32
	uncachedLooks = 4
	cachedCells   = 200_000
)

// planDense sizes the table, and reports whether it fits in so many cells.
func (t *Table) planDense(cells int) bool {
	d, n := &t.dense, len(t.items)
	d.depth, d.counted = 1, t.maxPieces < math.MaxInt64
	if d.counted {
		d.depth = t.maxPieces
	}
	d.layers = slices.Grow(d.layers[:0], n+1)[:n+1]
	var passes float64
	for j := 1; j < n; j++ {
		it := &t.items[j]
		d.layers[j] = layer{width: t.width(j), idle: !t.needsLayer(j)}
		// Prized and stepped copies take a pass each, and so count as time.
		if !d.layers[j].idle && (it.steps != nil || len(it.prizes) > 0 && it.Limit < (t.width(j)-1)/it.Size) {
			passes += float64(t.width(j)) * float64(it.Limit)
		}
	}
	first := int64(1)
	if all := t.keepLayers(1); all*float64(d.depth) > cachedCells && t.keepLayers(uncachedLooks) < all {
		first = uncachedLooks
	}
	for looks := first; looks <= maxLooks && passes*float64(d.depth) <= 16*float64(cells); looks *= 2 {
		if total := t.keepLayers(looks) * float64(d.depth); total <= float64(cells) {
			d.size = int(total)
			return true
		}
	}
	return false
}

// keepLayers keeps so many layers that no look stands for more than most, and
// returns the table's cells per count of pieces.
func (t *Table) keepLayers(most int64) (total float64) {
	d, looks := &t.dense, int64(1)
	d.passing = 0
	for j := len(t.items) - 1; j >= 1; j-- {
		l := &d.layers[j]
		if l.idle {
			continue
		}
		looks *= 1 + min(t.items[j].Limit, most)
		if l.kept = looks > most; l.kept {
			total, looks = total+float64(l.width), 1
		} else {
			d.passing = max(d.passing, l.width)
		}
	}
	return total + 2*float64(t.room+1) + 2*float64(d.passing) // the last layer, a scratch one, and two passing
}

func (t *Table) fillDense(ctx context.Context) error {
	d, n := &t.dense, len(t.items)
	if cap(d.cells) < d.size {
		d.cells = make([]int64, d.size+d.size/8)
	}
	free := d.cells
	take := func(width int64) layer {
		l := layer{cells: free[:width*d.depth], width: width}
		free = free[len(l.cells):]
		return l
	}
	scratch, passing := take(t.room+1), [2]layer{take(d.passing), take(d.passing)}
	d.layers[n] = take(t.room + 1)
	for r := range d.depth {
		row := d.layers[n].row(r)
		clear(row)
		for room := max(t.maxWaste+1, 0); room <= t.room; room++ {
			row[room] = None
		}
	}
	polled, next := t.work, d.layers[n]
	for j := n - 1; j >= 1; j-- {
		l := &d.layers[j]
		if l.idle {
			l.cells, l.width = d.layers[j+1].cells, d.layers[j+1].width
			continue
		}
		dst := layer{cells: passing[0].cells, width: l.width}
		if passing[0], passing[1] = passing[1], passing[0]; l.kept {
			dst = take(l.width)
			l.cells = dst.cells
		}
		scratch.width = l.width
		t.fillLayer(&t.items[j], dst, next, scratch)
		next = dst
		if t.work-polled > pollWork {
			if polled = t.work; ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	return nil
}

// pollWork is the work between two looks at the context.
const pollWork = 1 << 20

// fillLayer adds one item to the layer next. Passes alternate between dst and
// scratch so that the last one lands in dst.
func (t *Table) fillLayer(it *item, dst, next, scratch layer) {
	if it.steps != nil {
		t.fillStepped(it, dst, next)
		return
	}
	if it.Limit >= min((dst.width-1)/it.Size, t.maxPieces-1) {
		t.pass(it, 1, 0, dst, next, dst) // the limit cannot bind: reuse the new values
		return
	}
	// Bundles of 1, 2, 4, … copies reach every count; a prize depends on the
	// room, so those copies go one by one.
	passes := it.Limit
	if len(it.prizes) == 0 {
		passes = 0
		for n := it.Limit; n > 0; n >>= 1 {
			passes++
		}
	}
	if passes%2 == 0 {
		dst, scratch = scratch, dst
	}
	from := next
	for left, bundle := it.Limit, int64(1); left > 0; left -= bundle {
		if len(it.prizes) > 0 {
			t.pass(it, 1, 0, dst, next, from)
		} else {
			bundle = min(it.Limit-left+1, left)
			t.pass(it, bundle, 0, dst, from, from)
		}
		from, dst, scratch = dst, scratch, dst
	}
}

// fillStepped is fillLayer for an item with steps. Each count takes a pass from next.
func (t *Table) fillStepped(it *item, dst, next layer) {
	keep := next
	var steps int64
	for count := range it.Limit {
		steps += it.steps[count]
		t.pass(it, count+1, steps, dst, keep, next)
		keep = dst
	}
}

// pass sets dst(room) to the better of keep(room), and copies pieces, which are worth a
// bonus more, followed by from(room − their size).
func (t *Table) pass(it *item, copies, bonus int64, dst, keep, from layer) {
	d, size := &t.dense, copies*it.Size
	for n := d.depth - 1; n >= 0; n-- {
		to, same, after := dst.row(n), keep.row(n), n
		if d.counted {
			after += copies
		}
		if after >= d.depth || size >= dst.width {
			copy(to, same)
			continue
		}
		copy(to[:size], same)
		shorter := from.row(after)
		for start, end := size, int64(0); start < dst.width; start = end {
			end = dst.width
			for _, p := range it.prizes {
				if p.MinRoom > start {
					end = min(end, p.MinRoom)
				}
			}
			kernel := maxPlus
			if size < lanes {
				kernel = maxPlusPortable
			}
			kernel(to[start:end], same[start:end], shorter[start-size:end-size], bonus+copies*it.valueAt(start, n+1))
		}
	}
	t.work += d.depth * (20 + dst.width/4)
}
