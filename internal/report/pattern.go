package report

import (
	"cmp"
	"slices"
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
	id     string
	period *period
	stock  *stock
	count  int64
	runs   []run
	setUp  *pattern // the first of its period to cut the same sizes from the same stock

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
	each  exact // what one part takes of the line
	start exact // of the first part, from the untrimmed edge
	pitch exact // from one part to the next
}

// place starts the series at a position, and returns where the next one starts.
func (s *series) place(at, kerf exact) exact {
	s.start, s.pitch = at, plus(s.each, kerf)
	return s.next()
}

func (s series) next() exact { return plus(s.start, times(s.pitch, s.count)) }

// end is where part n ends, counting from 0.
func (s series) end(n int64) exact {
	return plus(plus(s.start, s.each), times(s.pitch, n))
}

// layOut places the pieces of a bar, longest first.
func (p *pattern) layOut(kerf, trim exact) {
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
func (p *pattern) leftover() exact {
	if p.leftovers == nil {
		return exact{}
	}
	return p.leftovers[0].length
}

// used is the length, or the area, of one object's pieces.
func (p *pattern) used() exact {
	var sum exact
	for _, r := range p.runs {
		sum.add(r.item.extent(), r.count)
	}
	return sum
}
