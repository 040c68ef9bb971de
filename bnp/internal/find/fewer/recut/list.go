package recut

import (
	"math"

	"example.com/cutplan/bnp/internal/model"
)

// A bag with little room to spare has few patterns, and most moves leave some
// length that none of them can cut. So where the patterns can be listed, each
// state keeps those that it can still use, and is also ranked by how much of each
// length they could yield.

// listed is a pattern of the bag.
type listed struct {
	pieces []model.Piece
	stock  int
	waste  int64
}

// use is a listed pattern that a state can cut up to most times.
type use struct {
	*listed
	most int64
}

type list struct {
	patterns []listed
	pieces   []model.Piece
	pattern  []model.Piece
	steps    int64    // left
	uses     [2][]use // behind the states of this step and the next
	yield    []int64  // by item
}

// listAll lists the bag's patterns, and reports whether they were few enough.
func (c *Cutter) listAll(s *state) bool {
	l := &c.list
	for _, item := range c.bag.Items {
		if item.Spare > 0 {
			return false
		}
	}
	l.patterns = l.patterns[:0]
	l.pieces = l.pieces[:0]
	l.steps = listSteps * int64(c.width)
	for k, stock := range c.bag.Stock {
		c.listFrom(0, k, stock.Room, stock.MaxPieces, min(s.slack, stock.Room-max(stock.Least, 1)))
	}
	c.Work += 4 * (listSteps*int64(c.width) - l.steps)
	if l.steps <= 0 {
		return false
	}
	l.uses[1] = l.uses[1][:0]
	for n := range l.patterns {
		l.uses[1] = append(l.uses[1], use{&l.patterns[n], math.MaxInt64})
	}
	s.uses = l.uses[1]
	l.uses[1] = l.uses[1][:0] // they are narrowed in place
	c.narrow(s, &l.uses[1])
	return true
}

func (c *Cutter) listFrom(first, stock int, room, places, maxWaste int64) {
	l := &c.list
	items := c.bag.Items
	smallest := items[len(items)-1].Size
	for i := first; i < len(items) && l.steps > 0; i++ {
		l.steps--
		size := items[i].Size
		most := min(items[i].Count, places)
		for copies := int64(1); copies <= most && copies*size <= room && l.steps > 0; copies++ {
			rest := room - copies*size
			full := rest <= maxWaste
			open := rest >= smallest && copies < places
			if !full && !open {
				continue
			}
			l.pattern = append(l.pattern, model.Piece{Item: i, Count: copies})
			l.steps -= 2
			if full {
				l.pieces = append(l.pieces, l.pattern...)
				l.steps -= 30
				l.patterns = append(l.patterns, listed{l.pieces[len(l.pieces)-len(l.pattern):], stock, rest})
			}
			if open {
				c.listFrom(i+1, stock, rest, places-copies, maxWaste)
			}
			l.pattern = l.pattern[:len(l.pattern)-1]
		}
	}
}

// narrow keeps those of a state's uses that it can still cut, at the end of a
// store. It returns how scarce they leave the lengths: +Inf if one cannot be cut.
func (c *Cutter) narrow(s *state, store *[]use) (scarcity float64) {
	items := len(c.bag.Items)
	yield := append(c.list.yield[:0], make([]int64, items)...)
	kept := *store
	from := len(kept)
next:
	for _, u := range s.uses {
		most := min(u.most, s.left[items+u.stock])
		for _, p := range u.pieces {
			left := s.left[p.Item]
			if left < p.Count {
				continue next
			}
			if most*p.Count > left {
				most = left / p.Count
			}
		}
		if most*u.waste > s.slack {
			most = s.slack / u.waste
		}
		if most > 0 {
			kept = append(kept, use{u.listed, most})
			for _, p := range u.pieces {
				yield[p.Item] += most * p.Count
			}
		}
	}
	c.Work += int64(12*len(s.uses) + 15*(len(kept)-from) + 6*items)
	*store = kept
	s.uses = kept[from:]
	c.list.yield = yield
	for i, left := range s.left[:items] {
		if yield[i] < left {
			return math.Inf(1)
		}
		if left > 0 {
			scarcity += float64(left) / float64(yield[i])
		}
	}
	return scarcity
}

// expandListed offers each pattern, cut as often as it can be.
func (c *Cutter) expandListed(s *state, parent int, objects int64) {
	f := &c.fill
	thrift := c.thrift * log(s.slack+1)
	for _, u := range s.uses {
		if u.most == objects || !c.bag.allows(u.most, s.left[len(c.bag.Items)+u.stock]) {
			continue
		}
		var gain float64
		for _, p := range u.pieces {
			gain += c.gain(p.Item, s.left[p.Item], p.Count*u.most)
		}
		f.pace = c.thrift*log(objects-u.most) + s.scarce
		if s.hard-gain+f.pace-thrift < c.next.cutoff {
			f.successor = successor{parent: parent, stock: u.stock, count: u.most}
			c.propose(u.pieces, u.waste, gain)
		}
	}
	c.Work += 30 * int64(len(s.uses))
}
