// Package exact proves things about all the plans of one value: how few patterns
// they can have, and how long their leftovers can be.
//
// Those plans are the solutions of an integer program whose rows are equations
// with a zero on the right, and whose variables all have finite bounds:
//
//	tally − the tally before − what the period's cuts add = 0    for each tally
//	the sum of a rule's terms − its value = 0                   for each rule
//	Σ Cost × tally − value = 0
//
// A pattern is made of lengths, not of items. Where several items have one length,
// its pieces go to a row of their own, and a variable for each item takes them on.
//
// So for any multipliers y, and r = y·A, every solution v has Σ r[j] × v[j] = 0.
// Each verdict here is that identity, in checked integers, or the bounds of one
// row, or a split of a variable's range. The simplex only suggests the multipliers
// and the splits.
package exact

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
	"example.com/cutplan/lp"
)

type entry struct {
	row  int
	coef int64
}

// span is the values that a variable may take.
type span struct{ lower, upper int64 }

// variable is a column of the program.
type variable struct {
	entries []entry
	cut     *model.Cut // for a pattern, by length and with no count; else nil
}

// program has the model's tallies as its first variables and its first rows.
type program struct {
	model     *model.Model
	lengths   []int // see Model.Lengths
	pieceRow  []int // by item tally: where the pieces of a length go
	uses      model.Uses
	rows      int
	value     int   // the variable that holds the cost
	least     int64 // the least cost that the tallies' bounds allow
	lacksRule bool  // a rule's sums were too large, so the program is only a relaxation
	variables []variable
	spans     []span
}

// newProgram is the plans of at most some value, as yet with no patterns.
func newProgram(m *model.Model, value int64) *program {
	p := &program{
		model:   m,
		lengths: m.Lengths(),
		uses:    m.UsesOf(m.Limits()),
		rows:    len(m.Cost) + len(m.Rules) + 1,
	}
	p.addTallies(value)
	for n, rule := range m.Rules {
		p.addRule(len(m.Cost)+n, rule)
	}
	p.addPieceRows()
	return p
}

// addTallies adds the tallies, and then their cost, which has the last row so far.
func (p *program) addTallies(value int64) {
	m := p.model
	costRow := p.rows - 1
	for j, cost := range m.Cost {
		p.least += min(cost*m.Lower[j], cost*m.Upper[j]) // the model keeps such sums within 2^61
	}
	for j, cost := range m.Cost {
		var entries []entry
		if !m.IsBook(j) { // the row of a book tally stays empty
			entries = append(entries, entry{j, -1})
		}
		if next, ok := m.Next(j); ok && !m.IsBook(j) {
			entries = append(entries, entry{next, 1})
		}
		if cost != 0 {
			entries = append(entries, entry{costRow, cost})
		}
		s := span{m.Lower[j], m.Upper[j]}
		if cost > 0 {
			s.upper = min(s.upper, s.lower+(value-p.least)/cost)
		}
		p.add(variable{entries: entries}, s)
	}
	p.value = p.add(variable{entries: []entry{{costRow, -1}}}, span{p.least, value})
}

// addRule writes a rule in a row. Its value is a variable, within the rule's bounds
// and those that its tallies imply. If its terms could pass maxRuleSum, the row stays empty.
func (p *program) addRule(row int, rule model.Rule) {
	var magnitude wide.Int
	for _, t := range rule.Terms {
		upper := p.spans[t.Tally].upper // no tally is negative
		if t.Coef < 0 {
			upper = -upper
		}
		magnitude = magnitude.Plus(t.Coef, upper)
	}
	if sum, ok := magnitude.Int64(); !ok || sum > maxRuleSum {
		p.lacksRule = true
		return
	}
	var value span
	for _, t := range rule.Terms {
		tally := &p.variables[t.Tally]
		tally.entries = append(tally.entries, entry{row, t.Coef})
		a, b := t.Coef*p.spans[t.Tally].lower, t.Coef*p.spans[t.Tally].upper
		value.lower += min(a, b)
		value.upper += max(a, b)
	}
	if rule.Kind == model.Load {
		value.lower = max(value.lower, 0)
	}
	p.add(variable{entries: []entry{{row, -1}}}, span{max(value.lower, rule.Lower), min(value.upper, rule.Upper)})
}

// addPieceRows gives each length that several items share a row in each period, and
// each of those items a variable that takes pieces from it.
func (p *program) addPieceRows() {
	m := p.model
	p.pieceRow = make([]int, m.StockTally(0, 0))
	for i, first := range p.lengths {
		shared := first < i || i+1 < len(m.Items) && p.lengths[i+1] == i
		for t := range m.Periods {
			j := m.ItemTally(i, t)
			switch {
			case !shared:
				p.pieceRow[j] = j
				continue
			case first == i:
				p.pieceRow[j] = p.rows
				p.rows++
			default:
				p.pieceRow[j] = p.pieceRow[m.ItemTally(first, t)]
			}
			p.add(variable{entries: []entry{{j, 1}, {p.pieceRow[j], -1}}}, span{0, p.growth(j)})
		}
	}
}

func (p *program) add(v variable, s span) int {
	p.variables = append(p.variables, v)
	p.spans = append(p.spans, s)
	return len(p.spans) - 1
}

// growth is the most that a tally's own period can add to it.
func (p *program) growth(j int) int64 {
	if before, ok := p.model.Previous(j); ok {
		return p.spans[j].upper - p.spans[before].lower
	}
	return p.spans[j].upper
}

// mostPieces is how many pieces of a length a period can cut, and 0 for an item
// that is not the first of its length.
func (p *program) mostPieces(length, t int) (most int64) {
	for i := length; i < len(p.lengths) && p.lengths[i] == length; i++ {
		most = min(most+p.growth(p.model.ItemTally(i, t)), 1<<62)
	}
	return most
}

// mostObjects is how many objects of a stock type a period can cut.
func (p *program) mostObjects(k, t int) int64 {
	j := p.model.StockTally(k, t)
	return min(p.growth(j), p.model.MostByLoads(p.uses, j))
}

// addPattern adds the variable of a pattern of lengths.
func (p *program) addPattern(t, k int, pattern []model.Piece) int {
	m := p.model
	entries := []entry{{m.StockTally(k, t), 1}}
	most := p.mostObjects(k, t)
	for _, piece := range pattern {
		entries = append(entries, entry{p.pieceRow[m.ItemTally(piece.Item, t)], piece.Count})
		most = min(most, p.mostPieces(piece.Item, t)/piece.Count)
	}
	return p.add(variable{entries, &model.Cut{Period: t, Stock: k, Pattern: slices.Clone(pattern)}}, span{0, most})
}

// Limits on a program that is searched to the end, which adds up its rows unchecked.
// The terms of the cost's row, and of a rule's, sum to at most 2^61 in size, and so to
// 2^62 with the variable for their value. Those of any other row sum to under 2^50.
const (
	maxPatterns  = 20_000
	maxRows      = 300
	maxTally     = 1 << 26
	maxRuleSum   = 1 << 61
	patternBytes = 2000 // in the program and its simplexes
	listSteps    = 50 * maxPatterns
)

// searchable reports whether the program has all its rules, and small enough tallies.
func (p *program) searchable() bool {
	large := func(s span) bool { return s.upper > maxTally }
	return !p.lacksRule && !slices.ContainsFunc(p.spans[:len(p.model.Cost)], large)
}

// complete adds every pattern, and reports whether the program is within the limits.
func (p *program) complete(memory int64) bool {
	m := p.model
	if p.rows > maxRows || !p.searchable() {
		return false
	}
	steps := 0
	limit := len(p.variables) + int(min(maxPatterns, memory/patternBytes))
	var pattern []model.Piece
	var extend func(t, k, first int, used, pieces int64) bool
	extend = func(t, k, first int, used, pieces int64) bool {
		stock := m.Stock[k]
		if pieces > 0 && used >= stock.Least {
			j := p.addPattern(t, k, pattern)
			if j > limit {
				return false
			}
		}
		for i := first; i < len(m.Items); i++ {
			steps++
			if m.Items[i].Material != stock.Material {
				continue
			}
			most := min(p.mostPieces(i, t), (stock.Room-used)/m.Items[i].Size)
			if stock.MaxPieces > 0 {
				most = min(most, int64(stock.MaxPieces)-pieces)
			}
			for n := int64(1); n <= most; n++ {
				pattern = append(pattern, model.Piece{Item: i, Count: n})
				steps++
				within := steps <= listSteps && extend(t, k, i+1, used+n*m.Items[i].Size, pieces+n)
				if !within {
					return false
				}
				pattern = pattern[:len(pattern)-1]
			}
		}
		return true
	}
	for t := range m.Periods {
		for k := range m.Stock {
			within := p.mostObjects(k, t) <= 0 || extend(t, k, 0, 0, 0)
			if !within {
				return false
			}
		}
	}
	return true
}

// plan turns a solution into cuts of the model.
func (p *program) plan(values []int64) (plan []model.Cut) {
	m := p.model
	for t := range m.Periods {
		var cuts []model.Cut
		for j, v := range p.variables {
			if v.cut != nil && v.cut.Period == t && values[j] > 0 {
				cuts = append(cuts, model.Cut{Period: t, Stock: v.cut.Stock, Count: values[j], Pattern: v.cut.Pattern})
			}
		}
		owed := map[int][]model.Piece{}
		for i, length := range p.lengths {
			count := m.Growth(values, m.ItemTally(i, t))
			owed[length] = append(owed[length], model.Piece{Item: i, Count: count})
		}
		plan = append(plan, model.Deal(cuts, owed)...)
	}
	return plan
}

// worth is r[j] for some multipliers, and whether it fits.
func (v *variable) worth(y []int64) (int64, bool) {
	var r wide.Int
	for _, e := range v.entries {
		r = r.Plus(y[e.row], e.coef)
	}
	return r.Int64()
}

// multipliers are y/scale, by row.
type multipliers struct {
	y     []int64
	scale int64 // positive
}

// rounded turns duals into integers, keeping about so many bits of the largest. Any
// multipliers are valid, so a dual that is huge or not a number becomes 0.
func rounded(duals []float64, bits int) multipliers {
	largest := 1.0
	for _, d := range duals {
		largest = max(largest, math.Abs(d))
	}
	_, exponent := math.Frexp(largest)
	m := multipliers{make([]int64, len(duals)), 1 << min(max(bits-exponent, 0), bits)}
	for row, d := range duals {
		d *= float64(m.scale)
		if math.Abs(d) < 1<<62 {
			m.y[row] = int64(math.Round(d))
		}
	}
	return m
}

// newSimplex has the program's rows and no columns.
func (p *program) newSimplex() *lp.Solver {
	s := lp.New()
	for range p.rows {
		s.AddRow(0, 0, nil)
	}
	return s
}

func (v *variable) addTo(s *lp.Solver, cost, lower, upper float64) {
	entries := make([]lp.Entry, len(v.entries))
	for n, e := range v.entries {
		entries[n] = lp.Entry{Index: e.row, Value: float64(e.coef)}
	}
	s.AddColumn(cost, lower, upper, entries)
}
