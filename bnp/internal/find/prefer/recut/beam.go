package recut

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// offer is a move from a state, and the state that it leads to.
type offer struct {
	rank, hard              float64
	hash                    uint64
	count, slack            int64
	parent, stock, from, to int
}

// shortlist keeps the offers of least rank that lead to different states.
type shortlist struct {
	width  int
	bar    float64 // an offer must rank below this
	offers []offer
	pieces []model.Piece
	seen   map[uint64]bool
}

func (l *shortlist) reset(width int) {
	if l.seen == nil {
		l.seen = map[uint64]bool{}
	}
	clear(l.seen)
	l.width, l.bar, l.offers, l.pieces = width, math.Inf(1), l.offers[:0], l.pieces[:0]
}

func (l *shortlist) add(o offer, pattern []model.Piece) {
	if l.seen[o.hash] {
		return
	}
	o.from, o.to = len(l.pieces), len(l.pieces)+len(pattern)
	l.seen[o.hash], l.pieces = true, append(l.pieces, pattern...)

	// The offers are a heap with the worst on top.
	at := len(l.offers)
	if at < l.width {
		for l.offers = append(l.offers, o); at > 0 && l.offers[(at-1)/2].rank < o.rank; at = (at - 1) / 2 {
			l.offers[at] = l.offers[(at-1)/2]
		}
	} else {
		at = 0
		for child := 1; child < l.width; at, child = child, 2*child+1 {
			if child+1 < l.width && l.offers[child+1].rank > l.offers[child].rank {
				child++
			}
			if l.offers[child].rank <= o.rank {
				break
			}
			l.offers[at] = l.offers[child]
		}
	}
	if l.offers[at] = o; len(l.offers) == l.width {
		l.bar = l.offers[0].rank
	}
}

// sorted ends the list, and returns it best first.
func (l *shortlist) sorted() []offer {
	slices.SortFunc(l.offers, func(a, b offer) int { return cmp.Compare(a.rank, b.rank) })
	return l.offers
}
