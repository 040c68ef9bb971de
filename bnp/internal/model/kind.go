package model

import "math"

// DearAfter reports whether length costs more to hold after period t as pieces
// than as objects, so that cutting early has a price.
func (m *Model) DearAfter(t int) bool {
	pieces, objects := math.Inf(1), 0.0 // the least and the greatest rate
	for j := range m.InPeriod(t) {
		if m.Lower[j] == m.Upper[j] || m.IsStrip(j) || m.Length(j) == 0 {
			continue
		}
		rate := float64(m.Cost[j]) / float64(m.Length(j))
		if m.IsItem(j) {
			pieces = min(pieces, rate)
		} else {
			objects = max(objects, -rate)
		}
	}
	return t < m.Periods-1 && m.PieceLines() > 0 && pieces > 1.001*objects
}

// Dear reports whether cutting early has a price in any period. The periods are
// then nearly independent, and each has an integrality gap of its own.
func (m *Model) Dear() bool {
	for t := range m.Periods - 1 {
		if m.DearAfter(t) {
			return true
		}
	}
	return false
}

// Rack reports whether the stock is many lengths, most of them with only a few objects.
// Some choice of objects then reaches nearly every total length at the same relaxed
// cost, so branching on objects settles nothing. Free offcuts do not count, as the
// cost still comes in whole new objects.
func (m *Model) Rack() bool {
	count := 0
	for k, s := range m.Flat().Stock {
		if m.Scarce(k) && !s.Free {
			count++
		}
	}
	return count >= leastRack
}

// Scarce reports whether there are only a few objects of one of the job's rows.
func (m *Model) Scarce(row int) bool {
	supply := m.Upper[m.ObjectTally(row, m.Periods-1)]
	return supply > 0 && supply <= mostScarce
}

const (
	leastRack  = 12
	mostScarce = 4
)

// Surplus reports whether a plan may cut more of some item than is due.
func (m *Model) Surplus() bool {
	for line := range m.PieceLines() {
		if j := m.Total(line); m.Due[j] < m.Upper[j] {
			return true
		}
	}
	return false
}
