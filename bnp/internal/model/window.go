package model

import (
	"math"
	"math/big"
	"slices"
)

// Window is the model of what to cut in periods from to to−1, beside some fixed
// cuts. The bounds of the periods before closed bind it; those of later periods
// are left to be met later, but still limit it from above. A window's value
// adds to that of the fixed cuts, which it returns too.
func (m *Model) Window(fixed []Cut, from, to, closed int) (w *Model, value int64) {
	n := m.Lines() * (to - from)
	w = &Model{Periods: to - from, Items: m.Items, Stock: m.Stock, Materials: m.Materials, MaxPieces: m.MaxPieces, Sheets: m.Sheets,
		Lower: make([]int64, n), Upper: make([]int64, n), Cost: make([]int64, n), Offset: new(big.Rat), Grid: m.Grid}
	for j := range w.Upper {
		w.Upper[j] = math.MaxInt64
	}
	for j, tally := range m.Tallies(fixed) {
		value += m.Cost[j] * tally
		t := j % m.Periods
		if t < from {
			continue
		}
		k := j/m.Periods*w.Periods + min(t, to-1) - from
		w.Upper[k], w.Cost[k] = min(w.Upper[k], m.Upper[j]-tally), w.Cost[k]+m.Cost[j]
		if t < closed {
			w.Lower[k] = max(w.Lower[k], m.Lower[j]-tally)
		}
	}
	for k := range w.Upper {
		if back := n - 1 - k; k%w.Periods > 0 {
			w.Lower[k], w.Upper[back] = max(w.Lower[k], w.Lower[k-1]), min(w.Upper[back], w.Upper[back+1])
		}
	}
	if m.Capacity != nil {
		w.Capacity = slices.Clone(m.Capacity[from:to])
		for _, c := range fixed {
			if c.Period >= from && c.Period < to && c.Stock >= m.Strips() {
				w.Capacity[c.Period-from] -= c.Count
			}
		}
	}
	return w, value
}

// Period is the model of one period that adds exactly so much to each line. Its
// cost is constant, but shows the search how much room there is to spare.
func (m *Model) Period(growth []int64) *Model {
	p := &Model{Periods: 1, Items: m.Items, Stock: m.Stock, Materials: m.Materials, MaxPieces: m.MaxPieces, Sheets: m.Sheets,
		Lower: growth, Upper: growth, Cost: make([]int64, len(growth)), Offset: new(big.Rat), Grid: m.Grid}
	for line := m.FirstObject(); line < len(growth); line++ {
		p.Cost[line] = p.Length(line)
	}
	return p
}

// Join joins each period with the next, except those in ends, which increase and
// include the last. It has no capacity. Every plan is a plan of the joined model,
// at a value that is lower by at least held: the least that the tallies of the
// other periods can cost.
func (m *Model) Join(ends []int) (joined *Model, held int64) {
	c := &Model{Periods: len(ends), Items: m.Items, Stock: m.Stock, Materials: m.Materials, MaxPieces: m.MaxPieces, Sheets: m.Sheets, Offset: m.Offset, Grid: m.Grid}
	for line := range m.Lines() {
		next := ends
		for t := range m.Periods {
			if j := line*m.Periods + t; t == next[0] {
				c.Lower, c.Upper, c.Cost = append(c.Lower, m.Lower[j]), append(c.Upper, m.Upper[j]), append(c.Cost, m.Cost[j])
				next = next[1:]
			} else {
				held += min(m.Cost[j]*m.Lower[j], m.Cost[j]*m.Upper[j])
			}
		}
	}
	return c, held
}

// Repriced is the model with other costs, in a unit of its own that keeps their
// fractions. It is nil if they are too large.
func (m *Model) Repriced(costs []float64) *Model {
	r := *m
	r.Cost = make([]int64, len(costs))
	for j, c := range costs {
		if !(math.Abs(c)*repricedUnit < maxCost) {
			return nil
		}
		r.Cost[j] = int64(math.Round(c * repricedUnit))
	}
	if !r.totalFits(func(j int) int64 { return r.Cost[j] }) {
		return nil
	}
	return &r
}

const repricedUnit = 4

// ThenByMaterial is the model that ranks plans by cost, and equal ones by their
// material: the room of the objects and the size of the surplus pieces. A step in
// cost outweighs all the material of the given plan. It is nil if that is too large.
func (m *Model) ThenByMaterial(cuts []Cut) *Model {
	r, tallies, step := *m, m.Tallies(cuts), int64(1)
	r.Cost = make([]int64, len(m.Cost))
	for j := m.Periods - 1; j < len(m.Cost); j += m.Periods {
		if m.Lower[j] < m.Upper[j] && !m.IsStrip(j) {
			r.Cost[j], step = m.Length(j), step+m.Length(j)*(tallies[j]-m.Lower[j])
		}
	}
	for j, c := range m.Cost {
		if max(c, -c) >= maxCost/2/step {
			return nil
		}
		r.Cost[j] += step * c
	}
	if !r.totalFits(func(j int) int64 { return r.Cost[j] }) {
		return nil
	}
	return &r
}
