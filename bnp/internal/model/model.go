// Package model is the scaled integer form of a job, on which the search runs.
//
// Every item and every stock type is a line, and every line has one tally per
// period: how many of it have been cut up to the end of that period. Demand is
// a lower bound on an item's tallies and supply an upper bound on a stock's. An
// inventory is a tally minus a constant, so all costs sit on the tallies and a
// pattern costs nothing by itself:
//
//	objective = Offset + Grid × Σ Cost[j] × tally[j]
//
// Whatever else a job asks, such as a capacity, is a Rule: a bound on a sum of tallies.
// Pieces that are late or given up are counted on lines of their own, and so are set-ups:
// see books.go and setups.go.
//
// Kerf and trim are gone: pieces fit when their sizes sum to at most the room.
// A limit on the leftover is a least sum.
package model

import (
	"math"
	"math/big"
	"slices"

	"example.com/cutplan/arcgraph"
)

// Model is a job in integers. It is read-only once built.
type Model struct {
	Periods   int
	Items     []Item // by non-increasing size, except with sheets
	Stock     []Stock
	Materials int
	Sheets    *Sheets // nil in one dimension
	// With SetUps, one more line counts them, and each cuts at least MinRun objects: see setups.go.
	SetUps   bool
	MinRun   int64
	Stages   int   // the most in which a sheet is cut; 0 in one dimension
	Backlogs []int // the lines whose pieces may be late or given up, in order

	// By tally: see Tally. Bounds are finite and do not
	// decrease along a line. The costs have no common factor.
	Lower, Upper, Cost []int64
	// Due is, by tally, how many pieces are ordered by then, and 0 for all but pieces.
	// Plans are built towards it, but only Lower decides what is a plan.
	Due   []int64
	Rules []Rule

	Offset, Grid *big.Rat

	// If Listed is set, there are no patterns but these: see Listing.
	Listed  bool
	Allowed []Cut
	// LongestRuns is, by period and allowed pattern, the longest run that a plan can have, or nil.
	LongestRuns [][]int64

	limits    int       // how many of the rules come before those of books and strips
	stores    []span    // by backlog and period
	goalCosts [][]int64 // of the rules that are goals, by tally; nil unless there are books
}

// Item stands for the job's items that cannot be told apart by cost or fit.
type Item struct {
	Size     int64
	Material int
	Extra    bool  // some row gives an extra of its own; a hint for finding plans
	rows     []int // in the job

	// With sheets.
	Width  int64 // across the cut
	Turned bool  // its length lies along the sheet's width
}

// Stock is the job's stock type of the same index, except with sheets.
type Stock struct {
	Room      int64 // 0 if nothing fits
	Least     int64 // the least total size of a pattern; 0 for no limit
	MaxPieces int   // 0 if no limit binds
	Material  int
	Free      bool // an offcut that costs nothing to cut; a hint for the search

	// With sheets.
	Width  int64 // across the cut
	Turned bool  // the strips run along the sheet's width
	// A strip holds the items from From on, and its patterns begin with one before To.
	From, To int
}

// Leads reports whether the search needs the stock's patterns that begin with this item.
func (s *Stock) Leads(item int) bool { return s.To == 0 || s.From <= item && item < s.To }

// Piece is a count of one item in a pattern.
type Piece = arcgraph.Piece

// Cut is Count objects cut to one pattern. Periods count from 0.
type Cut struct {
	Period, Stock int
	Count         int64
	Pattern       []Piece // not empty, sorted by item
	Nest          *Nest   // where those pieces lie on a sheet of more than two stages, or nil
}

// Shape describes the position graph of the stock with no limit on its pieces.
func (m *Model) Shape() arcgraph.Shape {
	sizes := make([]int64, len(m.Items))
	for i, item := range m.Items {
		sizes[i] = item.Size
	}
	return arcgraph.Shape{Sizes: sizes}
}

// MostPieces is the most pieces that the stock's limit lets a pattern have.
func (s *Stock) MostPieces() int64 {
	if s.MaxPieces == 0 {
		return math.MaxInt64
	}
	return int64(s.MaxPieces)
}

// MaxPieces is the loosest of the stock's limits on pieces, or 0 if some stock has none.
func (m *Model) MaxPieces() (limit int) {
	for _, s := range m.Stock {
		if s.MaxPieces == 0 {
			return 0
		}
		limit = max(limit, s.MaxPieces)
	}
	return limit
}

// MixedLimits reports whether the stock types differ in their limits on pieces. They then
// share neither a knapsack nor a graph.
func (m *Model) MixedLimits() bool {
	return slices.ContainsFunc(m.Stock, func(s Stock) bool { return s.MaxPieces != m.Stock[0].MaxPieces })
}

// Objective turns a scaled value into the job's own units.
func (m *Model) Objective(value int64) *big.Rat {
	r := new(big.Rat).SetInt64(value)
	return r.Add(r.Mul(r, m.Grid), m.Offset)
}

// CostRange is the least and the greatest cost that the tallies' bounds allow.
func (m *Model) CostRange() (least, most int64) {
	for j, cost := range m.Cost {
		least += min(cost*m.Lower[j], cost*m.Upper[j])
		most += max(cost*m.Lower[j], cost*m.Upper[j])
	}
	return least, most
}

// Used is the total size of a pattern's pieces.
func (m *Model) Used(pattern []Piece) int64 {
	var used int64
	for _, p := range pattern {
		used += m.Items[p.Item].Size * p.Count
	}
	return used
}

// Pieces is the number of a pattern's pieces.
func Pieces(pattern []Piece) (pieces int64) {
	for _, p := range pattern {
		pieces += p.Count
	}
	return pieces
}

// Value is the scaled cost of the cuts, and whether they are a plan.
func (m *Model) Value(cuts []Cut) (int64, bool) {
	for _, c := range cuts {
		if !m.fits(c) {
			return 0, false
		}
	}
	if m.MinRun > 1 && slices.ContainsFunc(m.Runs(cuts), func(run Cut) bool { return run.Count < m.MinRun }) {
		return 0, false
	}
	var value int64
	tallies := m.Tallies(cuts)
	for j, n := range tallies {
		if n < m.Lower[j] || n > m.Upper[j] {
			return 0, false
		}
		value += m.Cost[j] * n
	}
	for r := range m.Rules {
		if rule := &m.Rules[r]; rule.Breach(rule.Sum(tallies)) > 0 {
			return 0, false
		}
	}
	return value, true
}

func (m *Model) fits(c Cut) bool {
	if c.Nest != nil {
		return m.nestFits(c)
	}
	if m.Listed {
		return c.Count > 0 && m.Place(c) >= 0
	}
	s := &m.Stock[c.Stock]
	for _, p := range c.Pattern {
		if p.Count <= 0 || p.Item < s.From || m.Items[p.Item].Material != s.Material {
			return false
		}
	}
	pieces := Pieces(c.Pattern)
	used := m.Used(c.Pattern)
	return c.Count > 0 && pieces > 0 && pieces <= s.MostPieces() && s.Least <= used && used <= s.Room
}

// MaxWaste is the most room that a pattern may leave, and whether that is a limit.
// Room − Least is the same for all stock with a Least, and the rest has no more room
// than that. So one knapsack serves all stock, and paths that cross may swap tails.
func (m *Model) MaxWaste() (room int64, limited bool) {
	for _, s := range m.Stock {
		if s.Least > 0 {
			return s.Room - s.Least, true
		}
	}
	return math.MaxInt64, false
}

// Longest is the greatest room.
func (m *Model) Longest() (room int64) {
	for _, s := range m.Stock {
		room = max(room, s.Room)
	}
	return room
}

// With appends to dst a pattern with one more piece of an item.
func With(dst, pattern []Piece, item int) []Piece { return WithCopies(dst, pattern, item, 1) }

// WithCopies is With for several pieces.
func WithCopies(dst, pattern []Piece, item int, copies int64) []Piece {
	at, found := slices.BinarySearchFunc(pattern, item, func(p Piece, item int) int { return p.Item - item })
	more := Piece{Item: item, Count: copies}
	dst = append(dst, pattern[:at]...)
	if found {
		more.Count += pattern[at].Count
		at++
	}
	return append(append(dst, more), pattern[at:]...)
}
