package master

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// A set-up's lot of a length is all the pieces of it that it cuts: its run times their count
// in the pattern. Its lot of a stock type is its run. For one run, a function of one lot depends
// on one count of the pattern, so a knapsack can price rows that sum such a function.

// LotSet is a function of a lot, summed over the set-ups of some periods.
type LotSet struct {
	// The lot is of the items from First to End−1, which are one length, or else of
	// stock type First.
	First, End int
	From, To   int // the first and the last period
	Count      LotCount
	Step, Cap  int64
}

// LotCount is the function. None falls as the lot q grows.
type LotCount int

// The functions. F(q) is Cap × ⌊q / Step⌋ + min(Cap, q mod Step), with 0 < Cap ≤ Step.
const (
	Counted LotCount = iota // 1 if q is at least Step
	Capped                  // F(q)
	Excess                  // q − F(q)
)

// OfStock reports whether the lots are of objects.
func (s *LotSet) OfStock() bool { return s.End == 0 }

// of is the function.
func (s *LotSet) of(lot int64) int64 {
	if s.Count == Counted {
		return min(1, lot/s.Step)
	}
	capped := s.Cap*(lot/s.Step) + min(s.Cap, lot%s.Step)
	if s.Count == Excess {
		return lot - capped
	}
	return capped
}

func (s *LotSet) covers(period int) bool { return s.From <= period && period <= s.To }

// Lot is that of a column, or 0 if it is of another period.
func (s *LotSet) Lot(c *Column) (lot int64) {
	if !s.covers(c.Period) {
		return 0
	}
	if s.OfStock() && c.Stock == s.First {
		return c.Run
	}
	for _, p := range c.Pattern {
		if s.First <= p.Item && p.Item < s.End {
			lot += p.Count * c.Run
		}
	}
	return lot
}

func (s *LotSet) coefficient(c *Column) int64 {
	if lot := s.Lot(c); lot > 0 {
		return s.of(lot)
	}
	return 0
}

// LotRow is the row of the set-ups whose lot is at least the set's Step.
func LotRow(lots LotSet) *Row { return &Row{Lots: &lots, scale: 1} }

// LikeRow is the row of the set-ups like a column, with at least its run. Where set-ups are
// not counted, it counts objects, and only a list can price it.
func LikeRow(c *Column) *Row { return &Row{Like: c, largest: 1, scale: 1} }

// sameLengths reports whether two columns differ at most in their runs, and in the items
// that the pieces of each length go to.
func (c *Column) sameLengths(m *model.Model, o *Column) bool {
	return c.Period == o.Period && c.Stock == o.Stock && slices.Equal(m.ByLength(c.Pattern), m.ByLength(o.Pattern))
}

// scaleFor is the power of two that brings a coefficient below 2.
func scaleFor(largest int64) float64 {
	_, exp := math.Frexp(float64(max(1, largest)))
	return math.Ldexp(1, 1-exp)
}
