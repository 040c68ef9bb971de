package report

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
)

// pattern is one way to cut an object, and how many objects are cut that way.
// From left to right an object is
//
//	trim | piece | kerf | piece | … | piece | kerf | leftover | trim
//
// The job charges a kerf only between pieces, so the last piece may end right
// at the trim. Where it does not, one more cut frees it, and that cut takes a
// kerf or whatever remains. The leftover is therefore the longest piece that
// could still be cut from the object, never more than will be on the rack.
type pattern struct {
	id    string
	stock *stock
	count int64
	runs  []run
	setUp *pattern // the first of its period to cut the same lengths from the same stock

	used, sawn, leftover *big.Rat // of one object: in pieces, lost to the saw, left
	keep                 bool     // the leftover is a reusable offcut
}

// run is neighbouring pieces of one item.
type run struct {
	item  *item
	count int64
	extra int64    // pieces beyond the order, over all of the pattern's objects
	start *big.Rat // of the first piece, from the object's untrimmed left end
	pitch *big.Rat // from one piece to the next
}

// end is where piece n of the run ends, counting from 0.
func (r run) end(n int64) *big.Rat {
	return addTimes(new(big.Rat).Add(r.start, r.item.length), r.pitch, n)
}

// layOut places the pieces, longest first.
func (p *pattern) layOut(kerf, trim *big.Rat) {
	slices.SortStableFunc(p.runs, func(a, b run) int {
		return cmp.Or(b.item.def.Length.Cmp(a.item.def.Length), cmp.Compare(a.item.number, b.item.number))
	})
	p.used = new(big.Rat)
	at := new(big.Rat).Set(trim)
	for n := range p.runs {
		r := &p.runs[n]
		r.start, r.pitch = new(big.Rat).Set(at), new(big.Rat).Add(r.item.length, kerf)
		addTimes(at, r.pitch, r.count)
		addTimes(p.used, r.item.length, r.count)
	}
	p.leftover = minus(minus(p.stock.length, trim), at)
	if p.leftover.Sign() < 0 {
		p.leftover = new(big.Rat)
	}
	p.sawn = addTimes(minus(minus(p.stock.length, p.used), p.leftover), trim, -2)
}

// setUpKey is equal for patterns that differ only in the names of their pieces.
type setUpKey struct {
	stock   *stock
	lengths string
}

func (p *pattern) setUpKey() setUpKey {
	var lengths []byte
	var count int64
	for n, r := range p.runs {
		count += r.count
		if length := r.item.def.Length; n+1 == len(p.runs) || p.runs[n+1].item.def.Length != length {
			lengths, count = append(strconv.AppendInt(lengths, count, 10), "x"+length.String()+" "...), 0
		}
	}
	return setUpKey{p.stock, string(lengths)}
}

// addTimes adds n × x to sum and returns sum.
func addTimes(sum, x *big.Rat, n int64) *big.Rat {
	term := new(big.Rat).SetInt64(n)
	return sum.Add(sum, term.Mul(term, x))
}

func times(x *big.Rat, n int64) *big.Rat { return addTimes(new(big.Rat), x, n) }

func minus(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }

func float(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}
