// Package recut cuts given pieces from given objects in few patterns.
//
// It is a beam search whose every step cuts one pattern some number of times, as
// in the sequential heuristics of Haessler and of Cui, Zhong and Yao. A state is
// ranked by a guess at how hard its remainder is. Each length still wanted must
// come out exactly, which is the harder the more of it there is, and each pattern
// still to come must fit the room that is spare for each object:
//
//	Σ weight × (1 + depth × log wanted)  +  thrift × patterns to come × log(objects / spare room)
//
// list.go adds a term for lengths that few patterns can yield.
package recut

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Bag is what to cut. Every object is used.
type Bag struct {
	Items  []Item // by non-increasing size
	Stock  []Stock
	MinRun int64 // the fewest objects that a cut may have
}

// allows reports whether a cut may take so many of the objects of a stock that are left.
func (b *Bag) allows(count, left int64) bool {
	return count >= b.MinRun && (count == left || left-count >= b.MinRun)
}

// Item is wanted Count times, and may be cut Spare times more.
type Item struct{ Size, Count, Spare int64 }

// Stock is Count objects, whose patterns have a size from Least to Room, and at most
// MaxPieces pieces.
type Stock struct{ Least, Room, MaxPieces, Count int64 }

// style is the constants of the rank. No one style suits every bag, so each search
// draws its own.
type style struct{ depth, thrift, scarcity float64 }

const (
	fillSteps    = 500  // for the patterns of one state and count, if they are not listed
	listSteps    = 8000 // to list a bag's patterns, for each unit of the beam's width
	rerankFactor = 2    // so many times the beam's width is ranked again, with scarcity
)

// Cutter keeps its memory from one bag to the next. The zero value is ready.
type Cutter struct {
	Work int64 // so far, in rough nanoseconds

	bag    *Bag
	style  style
	width  int
	weight []float64
	keys   []uint64 // a state's hash is Σ key × left
	thrift float64  // of the current step
	moves  []move
	pieces []model.Piece // of all moves
	next   beam
	fill   filler
	list   list
	listed bool       // the list holds all the bag's patterns
	rows   [2][]int64 // behind the states of this step and the next
}

// state is what is left to cut.
type state struct {
	left   []int64 // by item, negative for a surplus, and then by stock
	slack  int64   // the room left, less the size of the pieces wanted
	uses   []use   // if the patterns are listed
	rank   float64
	hard   float64 // the part of the rank that is a sum over the items
	scarce float64 // the part for scarcity
	hash   uint64
	last   int // the move that led here, or -1
}

// move cuts pieces[from:to] from count objects, after another move.
type move struct {
	after, stock, from, to int
	count                  int64
}

// Cut returns at most limit cuts that empty the bag, or nil if it finds none. It
// keeps width states at each step. The cuts' items and stock index the bag's.
func (c *Cutter) Cut(ctx context.Context, bag *Bag, limit, width int, r *rand.Rand) []model.Cut {
	states := []state{c.start(bag, width, r)}
	for step := 0; len(states) > 0; step++ {
		for rest := 1; rest <= min(2, limit-step); rest++ {
			for n := range states {
				end := c.finish(&states[n], rest)
				if end != nil {
					return append(c.path(states[n].last), end...)
				}
			}
		}
		if limit-step <= 2 {
			break
		}
		c.thrift = c.style.thrift * float64(limit-step-1)
		if c.listed {
			c.next.reset(width * rerankFactor)
		} else {
			c.next.reset(width)
		}
		for n := range states {
			if ctx.Err() != nil {
				return nil
			}
			c.expand(&states[n], n, limit-step-1)
		}
		states = c.advance(states, &c.rows[step%2], &c.list.uses[step%2])
	}
	return nil
}

func (c *Cutter) start(bag *Bag, width int, r *rand.Rand) state {
	around := func(middle float64) float64 { return middle * (0.4 + 1.2*r.Float64()) }
	c.bag = bag
	c.width = width
	c.style = style{depth: around(1), thrift: around(0.25), scarcity: around(3)}
	bias := around(1.1) // long pieces weigh more, or they would be left to the end
	c.weight = c.weight[:0]
	c.keys = c.keys[:0]
	c.moves = c.moves[:0]
	c.pieces = c.pieces[:0]
	s := state{last: -1, left: make([]int64, 0, len(bag.Items)+len(bag.Stock))}
	middle := float64(bag.Items[len(bag.Items)/2].Size)
	for _, item := range bag.Items {
		c.weight = append(c.weight, math.Pow(float64(item.Size)/middle, bias)*(0.9+0.2*r.Float64()))
		s.left = append(s.left, item.Count)
		s.slack -= item.Count * item.Size
	}
	for _, stock := range bag.Stock {
		s.left = append(s.left, stock.Count)
		s.slack += stock.Count * stock.Room
	}
	for range s.left {
		c.keys = append(c.keys, r.Uint64())
	}
	c.Work += 200 + 80*int64(len(s.left))
	c.listed = c.listAll(&s)
	return s
}

// advance makes the moves that the beam has kept, best first.
func (c *Cutter) advance(states []state, rows *[]int64, uses *[]use) []state {
	*uses = (*uses)[:0]
	lines := len(c.keys)
	chosen := c.next.sorted()
	*rows = slices.Grow((*rows)[:0], len(chosen)*lines)[:len(chosen)*lines]
	next := make([]state, 0, len(chosen))
	for n, o := range chosen {
		from := &states[o.parent]
		left := (*rows)[n*lines : (n+1)*lines]
		copy(left, from.left)
		left[len(c.bag.Items)+o.stock] -= o.count
		pattern := c.next.pieces[o.from:o.to]
		for _, p := range pattern {
			left[p.Item] -= p.Count * o.count
		}
		s := state{
			left:  left,
			slack: o.slack,
			uses:  from.uses,
			rank:  o.rank,
			hard:  o.hard,
			hash:  o.hash,
			last:  len(c.moves),
		}
		if c.listed {
			scarcity := c.narrow(&s, uses)
			if math.IsInf(scarcity, 1) {
				continue
			}
			s.scarce = c.style.scarcity * scarcity
			s.rank += s.scarce - from.scarce
		}
		next = append(next, s)
		c.moves = append(c.moves, move{from.last, o.stock, len(c.pieces), len(c.pieces) + len(pattern), o.count})
		c.pieces = append(c.pieces, pattern...)
	}
	c.Work += int64(len(chosen) * (100 + lines))
	slices.SortFunc(next, func(a, b state) int { return cmp.Compare(a.rank, b.rank) })
	return next[:min(len(next), c.width)]
}

// path is the cuts up to a move.
func (c *Cutter) path(last int) (cuts []model.Cut) {
	for ; last >= 0; last = c.moves[last].after {
		m := c.moves[last]
		pattern := slices.Clone(c.pieces[m.from:m.to])
		slices.SortFunc(pattern, func(a, b model.Piece) int { return a.Item - b.Item })
		cuts = append(cuts, model.Cut{Stock: m.stock, Count: m.count, Pattern: pattern})
	}
	return cuts
}
