package recut

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// successor is a move from a state, and the state that it leads to.
type successor struct {
	rank, hard              float64
	hash                    uint64
	count, slack            int64
	parent, stock, from, to int
}

// beam keeps the successors of least rank that lead to different states.
type beam struct {
	width      int
	cutoff     float64 // a successor must rank below this
	successors []successor
	pieces     []model.Piece
	seen       map[uint64]bool
}

func (l *beam) reset(width int) {
	if l.seen == nil {
		l.seen = map[uint64]bool{}
	}
	clear(l.seen)
	l.width = width
	l.cutoff = math.Inf(1)
	l.successors = l.successors[:0]
	l.pieces = l.pieces[:0]
}

func (l *beam) add(o successor, pattern []model.Piece) {
	if l.seen[o.hash] {
		return
	}
	o.from, o.to = len(l.pieces), len(l.pieces)+len(pattern)
	l.seen[o.hash] = true
	l.pieces = append(l.pieces, pattern...)

	// The successors are a heap with the worst on top.
	at := len(l.successors)
	if at < l.width {
		l.successors = append(l.successors, o)
		for ; at > 0 && l.successors[(at-1)/2].rank < o.rank; at = (at - 1) / 2 {
			l.successors[at] = l.successors[(at-1)/2]
		}
	} else {
		at = 0
		for child := 1; child < l.width; child = 2*at + 1 {
			if child+1 < l.width && l.successors[child+1].rank > l.successors[child].rank {
				child++
			}
			if l.successors[child].rank <= o.rank {
				break
			}
			l.successors[at] = l.successors[child]
			at = child
		}
	}
	l.successors[at] = o
	if len(l.successors) == l.width {
		l.cutoff = l.successors[0].rank
	}
}

// sorted ends the list, and returns it best first.
func (l *beam) sorted() []successor {
	slices.SortFunc(l.successors, func(a, b successor) int { return cmp.Compare(a.rank, b.rank) })
	return l.successors
}
