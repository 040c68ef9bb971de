package recut

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// filler is the search for patterns to cut a given number of times.
type filler struct {
	from      *state
	successor successor // its parent, stock and count
	base      float64   // the rank of a move that gains nothing and wastes nothing
	pace      float64   // the part of base for the objects left, and for scarcity
	maxWaste  int64
	smallest  int64
	steps     int64 // left
	wanted    []int
	counts    []int64
	choices   []choice
	pattern   []model.Piece
}

// choice is an item that the pattern can hold up to most of.
type choice struct {
	size, most int64
	density    float64 // the most gain for each unit of size
	item       int
}

var logs = func() (table [512]float64) {
	for n := 1; n < len(table); n++ {
		table[n] = math.Log(float64(n))
	}
	return table
}()

func log(n int64) float64 {
	if n < int64(len(logs)) {
		return logs[n]
	}
	return math.Log(float64(n))
}

// gain is how much easier an item gets when so many of those left are cut.
func (c *Cutter) gain(item int, left, cut int64) float64 {
	if cut >= left {
		return c.weight[item] * (1 + c.style.depth*log(left))
	}
	return c.weight[item] * c.style.depth * (log(left) - log(left-cut))
}

// expand offers the moves from a state that leave work for rest more patterns.
func (c *Cutter) expand(s *state, parent, rest int) {
	f := &c.fill
	f.from = s
	f.wanted = f.wanted[:0]
	items := len(c.bag.Items)
	var objects, kinds, length, longest int64
	for i, left := range s.left[:items] {
		if left > 0 {
			f.wanted = append(f.wanted, i)
			length += c.bag.Items[i].Size
		}
	}
	for k, left := range s.left[items:] {
		objects += left
		if left > 0 {
			kinds++
			longest = max(longest, c.bag.Stock[k].Room)
		}
	}
	if kinds > int64(rest+1) || length > longest*int64(rest+1) {
		return
	}
	if c.listed {
		c.expandListed(s, parent, objects)
		return
	}
	for k, left := range s.left[items:] {
		if left == 0 {
			continue
		}
		for _, count := range c.counts(k, left) {
			if count < objects && c.bag.allows(count, left) {
				f.successor = successor{parent: parent, stock: k, count: count}
				f.pace = c.thrift * log(objects-count)
				c.patterns(c.bag.Stock[k])
			}
		}
	}
}

// counts lists how many times to cut a pattern, from most to fewest: so as to use
// up the objects, or to use up an item as nearly as possible.
func (c *Cutter) counts(k int, objects int64) []int64 {
	f := &c.fill
	f.counts = append(f.counts[:0], objects)
	var small uint64 // a set of counts
	for _, i := range f.wanted {
		item, left := &c.bag.Items[i], f.from.left[i]
		for n := int64(1); n <= min(left, c.bag.Stock[k].MaxPieces, mostCopies) && n*item.Size <= c.bag.Stock[k].Room; n++ {
			count := (left + min(item.Spare, n-1)) / n
			if count < min(objects, 64) {
				small |= 1 << count
			} else if count < objects {
				f.counts = append(f.counts, count)
			}
			c.Work += 4
		}
	}
	slices.Sort(f.counts)
	f.counts = slices.Compact(f.counts)
	slices.Reverse(f.counts)
	for count := min(objects, 63); count > 0; count-- {
		if small>>count&1 == 1 {
			f.counts = append(f.counts, count)
		}
	}
	return f.counts
}

const mostCopies = 8

// patterns offers the patterns for the filler's stock and count.
func (c *Cutter) patterns(stock Stock) {
	f := &c.fill
	s := f.from
	count := f.successor.count
	f.maxWaste = min(s.slack/count, stock.Room-max(stock.Least, 1))
	f.base = s.hard + f.pace - c.thrift*log(s.slack+1)
	f.choices = f.choices[:0]
	var total int64
	for _, i := range f.wanted {
		item, left := &c.bag.Items[i], s.left[i]
		reach := left + min(item.Spare, count-1)
		if reach < count || item.Size > stock.Room {
			continue
		}
		most := min(reach/count, stock.MaxPieces)
		if most*item.Size > stock.Room {
			most = stock.Room / item.Size
		}
		// The gain is convex in the copies, so the most copies have the best density.
		o := choice{item.Size, most, c.gain(i, left, most*count) / float64(most*item.Size), i}
		at := len(f.choices)
		f.choices = append(f.choices, o)
		for ; at > 0 && f.choices[at-1].density < o.density; at-- {
			f.choices[at] = f.choices[at-1]
		}
		f.choices[at] = o
		f.smallest = item.Size
		total += most * item.Size
	}
	c.Work += 40 + int64(2*len(f.wanted)+len(f.choices)*(20+len(f.choices)/4))
	if total >= stock.Room-f.maxWaste {
		f.steps = fillSteps
		f.pattern = f.pattern[:0]
		c.extend(0, stock.Room, stock.MaxPieces, 0)
		c.Work += 4 * (fillSteps - f.steps)
	}
}

// extend adds choices from the first on to a pattern that has this much room, this
// many places for pieces, and this gain.
func (c *Cutter) extend(first int, room, places int64, gain float64) {
	f := &c.fill
	for n := first; n < len(f.choices) && f.steps > 0; n++ {
		o := &f.choices[n]
		f.steps--
		if f.base-gain-o.density*float64(room) >= c.next.cutoff {
			return
		}
		most := min(o.most, places)
		for copies := int64(1); copies <= most && copies*o.size <= room && f.steps > 0; copies++ {
			rest := room - copies*o.size
			full := rest <= f.maxWaste
			open := rest >= f.smallest && copies < places
			if !full && !open {
				continue
			}
			f.steps -= 4
			more := gain + c.gain(o.item, f.from.left[o.item], copies*f.successor.count)
			f.pattern = append(f.pattern, model.Piece{Item: o.item, Count: copies})
			if full && f.base-more < c.next.cutoff {
				c.propose(f.pattern, rest, more)
			}
			if open {
				c.extend(n+1, rest, places-copies, more)
			}
			f.pattern = f.pattern[:len(f.pattern)-1]
		}
	}
}

// propose offers the filler's pattern. A surplus uses up slack as waste does.
func (c *Cutter) propose(pattern []model.Piece, waste int64, gain float64) {
	f := &c.fill
	s := f.from
	o := f.successor
	o.hard = s.hard - gain
	o.slack = s.slack - waste*o.count
	o.hash = s.hash + c.keys[len(c.bag.Items)+o.stock]*uint64(o.count)
	for _, p := range pattern {
		o.slack -= max(0, p.Count*o.count-s.left[p.Item]) * c.bag.Items[p.Item].Size
		o.hash += c.keys[p.Item] * uint64(p.Count*o.count)
	}
	f.steps -= 6
	if o.slack < 0 {
		return
	}
	o.rank = o.hard + f.pace - c.thrift*log(o.slack+1)
	if o.rank < c.next.cutoff {
		c.Work += 100
		c.next.add(o, pattern)
	}
}
