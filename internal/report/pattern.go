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
	setUp *pattern // the first of its period to cut the same sizes from the same stock

	leftovers []leftover // of one object; a bar has at most one
	layout    *layout    // of a sheet, whose runs are only its totals
}

// run is neighbouring pieces of one item.
type run struct {
	series
	item  *item
	extra int64 // pieces beyond the order, over all of the pattern's objects
}

// series is like parts side by side: the pieces of a bar or of a strip, or the strips of a sheet.
type series struct {
	count int64
	each  *big.Rat // what one part takes of the line
	start *big.Rat // of the first part, from the untrimmed edge
	pitch *big.Rat // from one part to the next
}

// place starts the series at a position, and returns where the next one starts.
func (s *series) place(at, kerf *big.Rat) *big.Rat {
	s.start, s.pitch = at, new(big.Rat).Add(s.each, kerf)
	return s.next()
}

func (s series) next() *big.Rat { return addTimes(new(big.Rat).Set(s.start), s.pitch, s.count) }

// end is where part n ends, counting from 0.
func (s series) end(n int64) *big.Rat {
	return addTimes(new(big.Rat).Add(s.start, s.each), s.pitch, n)
}

// layOut places the pieces of a bar, longest first.
func (p *pattern) layOut(kerf, trim *big.Rat) {
	slices.SortStableFunc(p.runs, func(a, b run) int {
		return cmp.Or(b.item.def.Length.Cmp(a.item.def.Length), cmp.Compare(a.item.number, b.item.number))
	})
	at := trim
	for n := range p.runs {
		r := &p.runs[n]
		r.each = r.item.length
		at = r.place(at, kerf)
	}
	if rest := minus(minus(p.stock.length, trim), at); rest.Sign() > 0 {
		p.leftovers = []leftover{{size{length: rest}, 1}}
	}
}

// leftover is the length that is left of a bar.
func (p *pattern) leftover() *big.Rat {
	if p.leftovers == nil {
		return new(big.Rat)
	}
	return p.leftovers[0].length
}

// used is the length, or the area, of one object's pieces.
func (p *pattern) used() *big.Rat {
	sum := new(big.Rat)
	for _, r := range p.runs {
		addTimes(sum, r.item.extent(), r.count)
	}
	return sum
}

// setUpKey is equal for patterns that differ only in the names of their pieces.
type setUpKey struct {
	stock *stock
	sizes string
}

func (p *pattern) setUpKey() setUpKey {
	if p.layout != nil {
		return setUpKey{p.stock, p.layout.sizes()}
	}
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
