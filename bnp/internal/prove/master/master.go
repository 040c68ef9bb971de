// Package master solves the linear relaxation of a domain by column generation,
// and turns its floating-point duals into bounds in integer arithmetic.
//
// The program has one equation per tally j, which says that the tally grows by what
// the period's patterns yield:
//
//	Σ yield × pattern count + tally[j−1] − tally[j] = 0.
//
// This is Poldi and Araujo's EGG model, with each inventory replaced by the
// tally that differs from it by a constant. A book tally has no equation, as only
// rules tie it to the others. The program only guides: a bound is
// always recomputed from rounded duals and the domain (see Certificate).
package master

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/find/group"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/internal/technique"
	"example.com/cutplan/lp"
	"example.com/cutplan/pricing"
)

var inf = math.Inf(1)

func upperIf(allowed bool) float64 {
	if allowed {
		return inf
	}
	return 0
}

// Master is one worker's linear program. Its columns are the tallies, then one
// penalised shortfall per equation, then the patterns.
type Master struct {
	// Tick is called between rounds of column generation, and within other long tasks.
	Tick func()

	switches technique.Switches // of the current solve

	model     *model.Model
	memory    int64
	lp        *lp.Solver
	tallies   int
	equations int     // the rows before the ranges; each has the index of its tally
	first     int     // the first pattern column
	longest   int64   // the greatest room
	unit      float64 // the scaled cost that is 1 in the program

	// The loaded domain, and what follows from it.
	limits  Limits
	ranges  []Range // in the order of the program's rows
	list    *Sublist
	listed  []int32    // the ids in the list
	bounds  []interval // of the tallies in the program
	elastic bool       // shortfalls are allowed

	slots      []slot
	byHash     map[uint64]int
	maxColumns int
	maxCells   int // of the pricing table
	cells      int // of a sparse table: it grows when its bounds prove too weak

	// Pricing, and scratch space.
	table        pricing.Table
	knapsack     pricing.Knapsack
	scanner      scanner
	noted        notedSubsets
	penalties    []penalty
	runs         runPricer
	known        knownPatterns
	mixedLimits  bool // see model.Model.MixedLimits
	scans        bool // short patterns are priced first
	rounder      group.Rounder
	trial        Certificate
	best         Certificate
	center       []float64 // the duals that smoothing pulls towards
	centered     bool      // they are those of the best bound, and not the last priced
	rounds       int       // of pricing, in this solve
	duals, mixed []float64
	values       []float64 // of the last solution
	support      []Use
	entries      []lp.Entry
	space        latticeSpace
	sums         []int64
	entering     []pricedColumn
	filled       pricing.Knapsack // what the table holds
	basis        lp.Basis

	solves, work int64
}

// New builds the program of a model, with no patterns. Its pricing table and
// columns stay within about memory bytes.
func New(m *model.Model, memory int64) *Master {
	n := len(m.Cost)
	ms := &Master{
		Tick:        func() {},
		model:       m,
		memory:      memory,
		lp:          lp.New(),
		tallies:     n,
		equations:   m.CutTallies(),
		first:       n + m.CutTallies(),
		longest:     m.Longest(),
		unit:        1,
		bounds:      make([]interval, n),
		elastic:     true,
		byHash:      map[uint64]int{},
		maxColumns:  3*m.CutTallies() + 200,
		maxCells:    int(min(memory/20, denseCells)),
		cells:       1 << 18,
		scans:       scanPays(m),
		mixedLimits: m.MixedLimits(),
	}
	for _, c := range m.Cost {
		ms.unit = max(ms.unit, math.Abs(float64(c)))
	}
	for range ms.equations {
		ms.lp.AddRow(0, 0, nil)
	}
	ms.limits.Most = make([]int64, n) // nothing is allowed before Load
	ms.limits.MaxWaste = make([]int64, m.Periods)
	for j, c := range m.Cost {
		ms.lp.AddColumn(float64(c)/ms.unit, float64(m.Lower[j]), float64(m.Upper[j]), ms.entriesOf(j))
	}
	var dearest float64
	for line := range m.Lines() {
		var sum float64
		for _, c := range model.Along(m, m.Cost, line) {
			sum += math.Abs(float64(c)) / ms.unit
		}
		dearest = max(dearest, sum)
	}
	// A shortfall dearer than any object keeps the program feasible, and its
	// duals moderate, while columns are missing.
	for j := range ms.equations {
		ms.lp.AddColumn(2*(1+dearest), 0, inf, ms.entriesOf(n+j))
	}
	return ms
}

// Reset replaces a program on which floating point has failed by a new one.
func (m *Master) Reset() {
	fresh := New(m.model, m.memory)
	fresh.Tick = m.Tick
	fresh.work = m.Work()
	*m = *fresh
}

// Bytes estimates the memory of a model's program, without its pricing table.
// Pricing and branching also take a step for each piece that an object can hold.
func Bytes(m *model.Model) int64 {
	room, limit := m.Longest(), m.MaxPieces()
	var pieces int64
	for i, item := range m.Items {
		most := min(room/item.Size, m.Upper[m.ItemTally(i, m.Periods-1)], 1<<30)
		if limit > 0 {
			most = min(most, int64(limit))
		}
		pieces += most
	}
	return 4000*int64(len(m.Cost)) + 400*pieces
}

// Work is the effort so far, in rough nanoseconds that do not depend on the clock.
func (m *Master) Work() int64 { return m.work + m.lp.Work() + m.table.Work() }

// Load makes the program that of a propagated domain, of which only the plans
// that cost at most ceiling matter.
//
// If the domain fixes every tally with a cost, the objective would be constant
// and say nothing. The program then leaves out the lower bounds on objects, and
// its objective shows how much room there is to spare. Under a limit on leftovers that
// would mislead, as spare room is then as much of a fault as a lack of it.
func (m *Master) Load(d *Domain, ceiling int64) {
	md := m.model
	m.limits.derive(md, d, ceiling)
	least, most := d.Cost(md)
	_, wasteLimited := md.MaxWaste()
	for j := range m.tallies {
		lower, upper := float64(d.Lower[j]), float64(d.Upper[j])
		if least == most && !wasteLimited && md.Cost[j] != 0 && md.IsStock(j) {
			lower = 0
			if md.Objects() == 1 && md.Periods == 1 && md.Cost[j] > 0 {
				upper = inf
			}
		}
		m.bound(j, lower, upper)
	}
	m.loadList(d.List)
	m.loadRanges(d.Ranges)
	for n := range m.slots {
		s := &m.slots[n]
		if allowed := m.allows(s.Column); allowed != s.allowed {
			s.allowed = allowed
			m.lp.SetColumnBounds(m.first+n, 0, upperIf(s.allowed))
		}
	}
	m.best.valid = false
	m.work += 2000 + 20*int64(len(m.slots)) + 50*int64(m.tallies)
}

type interval struct{ lower, upper float64 }

func (m *Master) bound(j int, lower, upper float64) {
	m.bounds[j] = interval{lower, upper}
	m.lp.SetColumnBounds(j, lower, upper)
}

// Pin fixes tallies until the next Load, but leaves pricing as it is: a BendersCut in
// those tallies then holds for all their values.
func (m *Master) Pin(terms []model.Term, values []int64) {
	for n, t := range terms {
		m.limits.Lower[t.Tally] = values[n]
		m.limits.Upper[t.Tally] = values[n]
		m.bound(t.Tally, float64(values[n]), float64(values[n]))
	}
}

// PinFixed gives the program the bounds that Load left out.
func (m *Master) PinFixed() {
	for j, lower := range m.limits.Lower {
		if lower == m.limits.Upper[j] {
			m.bound(j, float64(lower), float64(lower))
		}
	}
}

func (m *Master) loadRanges(ranges []Range) {
	next := 0 // the rows are mostly in the same order, so the search starts after the last hit
	indexIn := func(ranges []Range, row *Row) int {
		if next >= len(ranges) || ranges[next].Row != row {
			next = slices.IndexFunc(ranges, func(r Range) bool { return r.Row == row })
		}
		next++
		return next - 1
	}
	m.dropRanges(func(r Range) bool { return indexIn(ranges, r.Row) < 0 })
	kept := len(m.ranges)
	for _, r := range ranges {
		if n := indexIn(m.ranges[:kept], r.Row); n >= 0 {
			m.ranges[n] = r
			lower, upper := r.scaled()
			m.lp.SetRowBounds(m.equations+n, lower, upper)
		} else {
			m.addRange(r)
		}
	}
}

func (m *Master) dropRanges(gone func(Range) bool) {
	if !slices.ContainsFunc(m.ranges, gone) {
		return
	}
	drop := make([]bool, m.equations+len(m.ranges))
	for n, r := range m.ranges {
		drop[m.equations+n] = gone(r)
	}
	m.lp.DeleteRows(drop)
	m.ranges = slices.DeleteFunc(m.ranges, gone)
}

func (m *Master) addRange(r Range) {
	entries := m.entries[:0]
	for _, t := range r.Row.Terms {
		entries = append(entries, lp.Entry{Index: t.Tally, Value: float64(t.Coef) * r.Row.scale})
	}
	slots := m.slots
	if r.Row.Rule > 0 { // these may be many, and have no patterns
		slots = nil
	}
	for n, s := range slots {
		if a := r.Row.Coefficient(m.model, s.Column); a != 0 {
			entries = append(entries, lp.Entry{Index: m.first + n, Value: float64(a) * r.Row.scale})
		}
	}
	lower, upper := r.scaled()
	m.lp.AddRow(lower, upper, entries)
	m.ranges = append(m.ranges, r)
	m.entries = entries
	m.work += 20 * int64(len(slots))
}

// scaled is the range as the program holds it.
func (r Range) scaled() (lower, upper float64) {
	lower, upper = -inf, inf
	if r.Lower != model.NoLower {
		lower = float64(r.Lower) * r.Row.scale
	}
	if r.Upper != model.NoUpper {
		upper = float64(r.Upper) * r.Row.scale
	}
	return lower, upper
}

func (m *Master) setElastic(on bool) {
	if on != m.elastic {
		m.elastic = on
		for j := range m.equations {
			m.lp.SetColumnBounds(m.tallies+j, 0, upperIf(on))
		}
	}
}
