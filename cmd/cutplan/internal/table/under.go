package table

import (
	"math/big"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/reading"
)

// A job has no order that may fall short for nothing. So an order of 41 ± 2 becomes
// a demand of 39 with 4 extra, and only the reports know that 41 were ordered.

// piecesUnder returns how many of the row's pieces its floor can do without. each is what one
// piece gives, if it is ordered by amount. Pieces that are cut already stay in the order.
func (e *entry) piecesUnder(each *big.Rat) int64 {
	f := e.Floor
	if f == nil {
		return 0
	}
	ordered, bottom := e.Ordered(), new(big.Rat).Set(f.Value)
	if f.Share {
		bottom.Mul(bottom, ordered)
	}
	if f.InPieces {
		ordered, each = big.NewRat(e.Pieces(), 1), big.NewRat(1, 1)
	}
	if f.Beyond {
		bottom.Sub(ordered, bottom)
	}
	least := roundUp(bottom.Quo(bottom, each))
	switch {
	case least.Sign() < 0:
		least.SetInt64(0)
	case !least.IsInt64():
		return 0
	}
	return max(0, e.Pieces()-max(least.Int64(), e.InStore))
}

// lowerCounts takes pieces off the row's last periods.
func (e *entry) lowerCounts(pieces int64) {
	e.under, e.Counts = pieces, slices.Clone(e.Counts)
	for j := len(e.Counts) - 1; j >= 0; j-- {
		n := min(pieces, e.Counts[j])
		e.Counts[j] -= n
		pieces -= n
	}
}

// tellOfUnder says how far the orders may fall short, or that the flag changes nothing.
func (b *builder) tellOfUnder(r *Result) {
	var pieces int64
	for _, n := range r.Under {
		pieces += n
	}
	switch {
	case pieces > 0:
		b.notes.note("the tolerances let up to %s of the order go undelivered", reading.Plural(pieces, "piece"))
	case b.opt.UnderDelivery && !b.lists[0].Carried:
		b.notes.assume("no row's tolerance allows a whole piece less, so all that is ordered is cut; " +
			"write it as ±5%% or -5/+10%%, or give {under-column}")
	}
}
