package model

import "math"

// DearAfter reports whether length costs more to hold after period t as pieces
// than as objects, so that cutting early has a price.
func (m *Model) DearAfter(t int) bool {
	pieces, objects := math.Inf(1), 0.0
	for j := t; j < len(m.Cost); j += m.Periods {
		if m.Lower[j] == m.Upper[j] {
			continue
		}
		if rate := float64(m.Cost[j]) / float64(m.Length(j)); j < m.StockTally(0, 0) {
			pieces = min(pieces, rate)
		} else {
			objects = max(objects, -rate)
		}
	}
	return t < m.Periods-1 && len(m.Items) > 0 && pieces > 1.001*objects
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
