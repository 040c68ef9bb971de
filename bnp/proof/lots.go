package proof

import "slices"

// lots sums a function of a lot over the set-ups of some periods. A set-up's lot of a length
// is all the pieces of it that it cuts, and its lot of a stock type is its run.
type lots struct {
	kind      rowKind
	line      int // a length's first item, or a stock type's
	from, to  int // periods
	step, cap int64
}

// of is the function. It is 0 at 0, and never falls.
func (l *lots) of(lot int64) int64 {
	if l.kind == ofLots {
		return min(lot/l.step, 1)
	}
	capped := l.cap*(lot/l.step) + min(l.cap, lot%l.step)
	if l.kind == ofExcess {
		return lot - capped
	}
	return capped
}

// lots reads LINE FROM TO LEAST or LINE FROM TO STEP CAP, and returns the row's range.
//
// The capped function F is subadditive, and rises no faster than the lot. So the lots' values
// sum to at least F of their total, and each piece cut earlier takes at most 1 from that.
func (c *checker) lots(n *node, f *form, kind rowKind) span {
	m := n.tree
	l := &lots{kind: kind, line: c.index(m.lines() - 1), from: c.index(m.periods)}
	l.to = int(c.number(int64(l.from), int64(m.periods-1)))
	l.step = c.number(1, huge)
	end := l.line + 1
	if l.line < len(m.items) {
		m.requireLength(l.line)
		end = m.lengthEnd(l.line)
	}
	c.upkeep(end-l.line, 10)
	if f.lots = l; kind == ofLots {
		return span{noLower, infinite}
	}
	l.cap = c.number(1, l.step)

	var before, least, most int64
	for line := l.line; line < end; line++ {
		j := m.tally(line, l.to)
		least += n.tallies[j].lo
		most += n.tallies[j].hi
		if l.from == 0 {
			continue
		}
		j = m.tally(line, l.from-1)
		before += n.tallies[j].lo
		if kind == ofCapped {
			f.terms = append(f.terms, term{j, 1})
		}
	}
	switch {
	case n.empty():
		return span{noLower, infinite}
	case kind == ofCapped:
		return span{l.of(least-before) + before, infinite}
	}
	return span{noLower, l.of(most - before)}
}

func (s *shop) requireLength(i int) {
	if !s.startsLength(i) {
		refuse("item %d is not the first of its length", i)
	}
}

// like counts the set-ups that have one pattern of lengths, and at least some run. In a model
// without set-ups, it counts objects.
type like struct {
	pattern
	run int64
}

// like reads STOCK PERIOD RUN ITEM COUNT …
func (c *checker) like(n *node) *like {
	m, longest := n.tree, int64(huge)
	if !m.hasSetUps() {
		longest = 1
	}
	if !m.hasSetUps() && n.list == nil && !n.empty() {
		refuse("the node has no list of patterns")
	}
	l := &like{pattern: pattern{stock: c.index(len(m.stock)), period: c.index(m.periods)}}
	l.run = c.number(1, longest)
	for last := -1; last < 0 || !c.ended; {
		last = int(c.number(int64(last+1), int64(len(m.items)-1)))
		m.requireLength(last)
		l.pieces = append(l.pieces, piece{last, c.number(1, huge)})
	}
	return l
}

// matches reports whether a pattern has the same period, stock type and lengths.
func (l *like) matches(s *shop, p *pattern) bool {
	return p.period == l.period && p.stock == l.stock && slices.Equal(s.byLength(p.pieces), l.pieces)
}

// byLength gives all the pieces of each length to its first item.
func (s *shop) byLength(pieces []piece) (merged []piece) {
	for _, q := range pieces {
		for !s.startsLength(q.item) {
			q.item--
		}
		if last := len(merged) - 1; last >= 0 && merged[last].item == q.item {
			merged[last].count += q.count
		} else {
			merged = append(merged, q)
		}
	}
	return merged
}
