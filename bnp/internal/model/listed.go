package model

import (
	"cmp"
	"slices"
	"sort"
)

// A model that lists its patterns can count whatever they have. Say that some of them leave
// 40 over. Each of those gets one more piece, of an item that no other pattern has: a marker.
// The objects that leave 40 are then a tally, which takes bounds and rules like any other.

// Listing is a model of bars that has only some patterns. They are cuts in period 0, in
// the order of Compare. If set-ups are counted, they are ByLength.
func (m *Model) Listing(patterns []Cut) *Model {
	listed := *m
	listed.Allowed, listed.Listed = patterns, true
	return &listed
}

// Place is the index in Allowed of a cut's pattern, or −1.
func (m *Model) Place(c Cut) int {
	c.Period = 0
	if m.SetUps {
		c.Pattern = m.ByLength(c.Pattern)
	}
	if n, found := slices.BinarySearchFunc(m.Allowed, c, Compare); found {
		return n
	}
	return -1
}

// LongestRun bounds that of allowed pattern n in period t.
func (m *Model) LongestRun(n, t int) int64 {
	if m.LongestRuns == nil {
		return NoUpper
	}
	return m.LongestRuns[t][n]
}

// AllowedOf is the indices of the listed patterns of stock type k.
func (m *Model) AllowedOf(k int) (first, end int) {
	start := func(k int) int {
		return sort.Search(len(m.Allowed), func(n int) bool { return m.Allowed[n].Stock >= k })
	}
	return start(k), start(k + 1)
}

// Marked is Listing with so many markers, which follow the items and have a size of 1. The list
// alone says what fits, so each room is that of its fullest pattern, and a width only
// keeps lengths apart. It is nil if the numbers are too large.
func (m *Model) Marked(markers int, patterns []Cut) *Model {
	d := m.Listing(patterns)
	d.Materials = 1
	d.Items = slices.Clone(m.Items)
	for i, length := range m.Lengths() {
		if !m.SetUps { // then a branch on one pattern tells its items apart
			length = i
		}
		d.Items[i].Material, d.Items[i].Width = 0, int64(length)
	}
	for range markers {
		d.Items = append(d.Items, Item{Size: 1, Width: int64(len(d.Items))})
	}
	d.Stock = make([]Stock, len(m.Stock))
	var objects int64
	for k, s := range m.Stock {
		d.Stock[k] = Stock{Room: min(s.Room, 1), Free: s.Free}
		objects = min(objects+m.Upper[m.StockTally(k, m.Periods-1)], maxTally)
	}
	most := make([]int64, len(d.Items)) // in one pattern
	for _, c := range patterns {
		d.Stock[c.Stock].Room = max(d.Stock[c.Stock].Room, d.Used(c.Pattern))
		for _, p := range c.Pattern {
			most[p.Item] = max(most[p.Item], p.Count)
		}
	}
	d.moveLines(m, func(line int) int {
		if line < len(m.Items) {
			return line
		}
		return line + markers
	})
	for i := len(m.Items); i < len(d.Items); i++ {
		if most[i] > maxTally/(objects+1) {
			return nil
		}
		for j := range d.From(d.ItemTally(i, 0)) {
			d.Upper[j] = most[i] * objects
		}
	}
	if d.Longest() > maxLength || !d.totalFits(d.Length) {
		return nil
	}
	return d
}

// CountingSetUps is a model of bars that counted none, with a line for them. Its items are sorted,
// so that those of one length are neighbours, and place tells where each has gone.
func (m *Model) CountingSetUps() (counting *Model, place []int, err error) {
	order := make([]int, len(m.Items))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int {
		a, b := &m.Items[i], &m.Items[j]
		return cmp.Or(cmp.Compare(b.Size, a.Size), cmp.Compare(b.Width, a.Width), a.Material-b.Material)
	})
	d := *m
	d.SetUps, d.MinRun, d.Items = true, 1, nil
	place = make([]int, len(order))
	for n, i := range order {
		place[i] = n
		d.Items = append(d.Items, m.Items[i])
	}
	d.moveLines(m, func(line int) int {
		switch {
		case line < len(place):
			return place[line]
		case line < m.SetUpLine():
			return line
		}
		return line + 1
	})
	return &d, place, d.boundSetUps()
}

// moveLines gives a copy of a model, which has other lines, the tallies and the rules of the
// original. The tallies of a new line are 0.
func (m *Model) moveLines(from *Model, to func(line int) int) {
	moved := func(j int) (int, bool) { return m.Tally(to(m.LineOf(j)), m.PeriodOf(j)), true }
	m.makeTallies()
	for j := range from.Cost {
		k, _ := moved(j)
		m.Lower[k], m.Upper[k] = from.Lower[j], from.Upper[j]
		m.Due[k], m.Cost[k] = from.Due[j], from.Cost[j]
	}
	m.stores, m.Backlogs = from.stores, nil
	for _, line := range from.Backlogs {
		m.Backlogs = append(m.Backlogs, to(line))
	}
	limits := slices.Clone(from.Limits())
	for n := range limits {
		limits[n].Terms = renumbered(limits[n].Terms, moved)
	}
	m.setRules(limits)
}
