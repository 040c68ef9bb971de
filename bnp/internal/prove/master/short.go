package master

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/pricing"
)

// Where an object holds about three pieces of hundreds of lengths, the knapsack is
// a poor guide. Its table is large, and its best patterns are all strings of the
// same few tiny pieces, of which a plan can use only one. Patterns of two and three
// pieces are what the program needs, and a scan of all pairs finds them far sooner.
// The scan proves nothing, so the table has the last word.

// scanPays reports whether a model is of that kind.
func scanPays(m *model.Model) bool {
	var pieces, length float64
	for i, item := range m.Items {
		due := float64(m.Due[m.ItemTally(i, m.Periods-1)])
		pieces += due
		length += due * float64(item.Size)
	}
	n, room := float64(len(m.Items)), float64(m.Longest())
	manyLengths := n >= leastScanned && room > 8*n
	holdsUnderThree := func(s model.Stock) bool { return s.MostPieces() < 3 }
	aboutThree := pieces*room < scanPieces*length && !slices.ContainsFunc(m.Stock, holdsUnderThree)
	return m.Sheets == nil && !m.SetUps && manyLengths && aboutThree
}

// NearlyPerfect reports whether a model is of that kind, and a domain's plans within
// the ceiling must waste next to nothing. Few short patterns do, so its relaxation
// is much quicker to solve under that ceiling than under a higher one.
func NearlyPerfect(m *model.Model, d *Domain, ceiling int64) bool {
	if m.Periods > 1 || !scanPays(m) {
		return false
	}
	var l Limits
	l.derive(m, d, ceiling)
	return l.MaxWaste[0] < m.Longest()/int64(len(m.Items))
}

// triple is a pattern of up to three items, in order; −1 is no piece.
type triple struct {
	items [3]int32
	value int64
}

// usable is an item that can be cut.
type usable struct {
	size, value, limit int64
	item               int32
	best               int32 // the position of the most valuable one from here on,
	bestValue          int64 // and its value
}

// scanner is scratch space.
type scanner struct {
	usable  []usable
	triples []triple
	uses    []int32
	pattern []model.Piece
}

// priceShort adds short patterns that the duals favour, and returns how many.
func (m *Master) priceShort(duals []float64) (added int) {
	c, md := &m.trial, m.model
	m.round(c, duals, false)
	for t := range md.Periods {
		for k, s := range md.Stock {
			j := md.StockTally(k, t)
			if m.limits.Most[j] <= 0 {
				continue
			}
			knapsack := m.describe(c, t, k)
			above := m.margin(c) - c.Duals[j]
			m.work += m.scanner.scan(knapsack, s.Room, above)
			m.scanner.diverse(len(md.Items), m.batch(), func(p []model.Piece, value int64) {
				value += m.rowsValue(c, &Column{Period: t, Stock: k, Pattern: p, Run: 1})
				if value > above && m.addPattern(t, k, p) {
					added++
				}
			})
		}
	}
	return added
}

// rowsValue is what the rows' duals add to a column's value, which the scan leaves out.
func (m *Master) rowsValue(c *Certificate, column *Column) (value int64) {
	for n, r := range m.ranges {
		if y := c.Duals[m.equations+n]; y != 0 {
			value += y * r.Row.Coefficient(m.model, column)
		}
	}
	return value
}

// scan keeps, for each first piece, its best few patterns that are worth more than
// above. It returns its work.
func (s *scanner) scan(k *pricing.Knapsack, room, above int64) (work int64) {
	s.load(k, room)
	s.triples = s.triples[:0]
	items, n := s.usable, len(s.usable)
	for a := range items {
		first, fits := len(s.triples), n // fits is the first item that can follow the second
		x := &items[a]
		for b := a; b < n; b++ {
			y := &items[b]
			left, value := room-x.size-y.size, x.value+y.value
			if left < 0 || a == b && x.limit < 2 {
				continue
			}
			if left-y.size > k.MaxWaste {
				break // and shorter pieces leave still more
			}
			if left <= k.MaxWaste && value > above {
				s.keep(first, triple{[3]int32{x.item, y.item, -1}, value})
			}
			for fits > 0 && items[fits-1].size <= left {
				fits--
			}
			c := max(fits, b)
			if c == b && (y.limit < 2 || a == b && y.limit < 3) {
				c++
			}
			work += 5
			if c == n || value+items[c].bestValue <= above {
				continue
			}
			z := &items[items[c].best]
			if left-z.size > k.MaxWaste {
				z = &items[c]
			}
			if left-z.size <= k.MaxWaste && value+z.value > above {
				s.keep(first, triple{[3]int32{x.item, y.item, z.item}, value + z.value})
			}
		}
	}
	return work + 100*int64(len(s.triples))
}

// load packs the items that can be cut from a room.
func (s *scanner) load(k *pricing.Knapsack, room int64) {
	s.usable = s.usable[:0]
	for i, it := range k.Items {
		if it.Limit > 0 && it.Size <= room {
			s.usable = append(s.usable, usable{item: int32(i), size: it.Size, value: it.Value, limit: it.Limit})
		}
	}
	best := len(s.usable) - 1
	for a := best; a >= 0; a-- {
		if s.usable[a].value >= s.usable[best].value {
			best = a
		}
		s.usable[a].best, s.usable[a].bestValue = int32(best), s.usable[best].value
	}
}

// keep adds a triple to those from first on, in place of the worst if they are many.
func (s *scanner) keep(first int, t triple) {
	own := s.triples[first:]
	if len(own) < triplesPerItem {
		s.triples = append(s.triples, t)
		return
	}
	worst := &own[0]
	for n := range own {
		if own[n].value < worst.value {
			worst = &own[n]
		}
	}
	if t.value > worst.value {
		*worst = t
	}
}

// diverse visits up to count of the best triples, which share few items.
func (s *scanner) diverse(items, count int, visit func(pattern []model.Piece, value int64)) {
	slices.SortStableFunc(s.triples, func(a, b triple) int { return cmp.Compare(b.value, a.value) })
	s.uses = slices.Grow(s.uses[:0], items)[:items]
	clear(s.uses)
	usedUp := func(i int32) bool { return i >= 0 && s.uses[i] >= itemReuse }
	for _, t := range s.triples {
		if count == 0 || slices.ContainsFunc(t.items[:], usedUp) {
			continue
		}
		s.pattern = s.pattern[:0]
		count--
		for n, i := range t.items {
			if n > 0 && i == t.items[n-1] {
				s.pattern[len(s.pattern)-1].Count++
			} else if i >= 0 {
				s.pattern = append(s.pattern, model.Piece{Item: int(i), Count: 1})
				s.uses[i]++
			}
		}
		visit(s.pattern, t.value)
	}
}
