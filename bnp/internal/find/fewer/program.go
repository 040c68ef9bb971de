package fewer

import (
	"context"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/lp"
)

// program finds the best runs for given patterns. It is the master's linear program without
// pricing: the tallies, a penalised shortfall for each of pieces, and then the patterns.
type program struct {
	plain   *model.Model // in which set-ups are free
	price   float64      // of a set-up
	minRun  float64
	lp      *lp.Solver
	unit    float64 // the cost that is 1 in the program
	first   int     // the first pattern's column
	columns []column
	entries []lp.Entry
	solves  int // that rounding has left
}

// column is a pattern, which is cut only while it is on.
type column struct {
	model.Cut
	on    bool
	short bool // its run is too short, and may stay so
}

// solution is what the program makes of the patterns that are on.
type solution struct {
	cost   float64 // with the set-ups and any penalty; +Inf if there is none
	setUps int
	whole  bool // no piece is missing
}

// bar is what a solution must meet.
type bar struct {
	cost   float64
	setUps int
}

func (s solution) meets(b bar) bool { return s.whole && s.cost <= b.cost && s.setUps <= b.setUps }

func newProgram(plain *model.Model, price, minRun int64) *program {
	p := &program{plain: plain, lp: lp.New(), unit: 1, price: float64(price), minRun: float64(minRun)}
	for _, cost := range plain.CostsFrom() {
		p.unit = max(p.unit, math.Abs(float64(cost)))
	}
	for range plain.CutTallies() {
		p.lp.AddRow(0, 0, nil)
	}
	for j, cost := range plain.Cost {
		var entries []lp.Entry
		if !plain.IsBook(j) {
			entries = append(entries, lp.Entry{Index: j, Value: -1})
		}
		if next, ok := plain.Next(j); ok && !plain.IsBook(j) {
			entries = append(entries, lp.Entry{Index: next, Value: 1})
		}
		p.lp.AddColumn(float64(cost)/p.unit, float64(plain.Lower[j]), float64(plain.Upper[j]), entries)
	}
	for j := range plain.ObjectTally(0, 0) {
		p.lp.AddColumn(shortfallPenalty, 0, math.Inf(1), []lp.Entry{{Index: j, Value: 1}})
	}
	p.first = p.lp.Columns()
	for _, rule := range plain.Rules {
		p.addRule(rule)
	}
	return p
}

func (p *program) addRule(rule model.Rule) {
	var entries []lp.Entry
	for _, term := range rule.Terms {
		entries = append(entries, lp.Entry{Index: term.Tally, Value: float64(term.Coef)})
	}
	lower, upper := float64(rule.Lower), float64(rule.Upper)
	if rule.Lower == model.NoLower {
		lower = math.Inf(-1)
	}
	if rule.Upper == model.NoUpper {
		upper = math.Inf(1)
	}
	p.lp.AddRow(lower, upper, entries)
}

// load switches on just the patterns of some cuts.
func (p *program) load(cuts []model.Cut) {
	if len(p.columns) > len(cuts)+idleColumns {
		drop := make([]bool, p.first, p.lp.Columns())
		for _, c := range p.columns {
			drop = append(drop, !c.on)
		}
		p.lp.DeleteColumns(drop)
		p.columns = slices.DeleteFunc(p.columns, func(c column) bool { return !c.on })
	}
	for n := range p.columns {
		p.turn(n, false)
	}
	for _, c := range cuts {
		n := p.place(c)
		p.turn(n, true)
		p.columns[n].short = float64(c.Count) < p.minRun
	}
}

// find is the column of a cut's pattern, or −1.
func (p *program) find(c model.Cut) int {
	return slices.IndexFunc(p.columns, func(o column) bool {
		return o.Period == c.Period && o.Stock == c.Stock && slices.Equal(o.Pattern, c.Pattern)
	})
}

// place is find, but adds a column that is missing.
func (p *program) place(c model.Cut) int {
	if n := p.find(c); n >= 0 {
		return n
	}
	p.entries = append(p.entries[:0], lp.Entry{Index: p.plain.StockTally(c.Stock, c.Period), Value: 1})
	for _, piece := range c.Pattern {
		j := p.plain.ItemTally(piece.Item, c.Period)
		p.entries = append(p.entries, lp.Entry{Index: j, Value: float64(piece.Count)})
	}
	p.lp.AddColumn(0, 0, 0, p.entries)
	p.columns = append(p.columns, column{Cut: c})
	return len(p.columns) - 1
}

func (p *program) turn(n int, on bool) {
	c, most := &p.columns[n], 0.0
	c.on, c.short = on, c.short && on
	if on {
		most = math.Inf(1)
	}
	p.lp.SetColumnBounds(p.first+n, 0, most)
}

// tiny is a value that rounding errors alone can give.
const tiny = 1e-6

func (p *program) solve(ctx context.Context) solution {
	status, err := p.lp.Solve(ctx, lp.Settings{KeepScale: true, IterationLimit: 100 + 2*p.lp.Rows()})
	if err != nil || status != lp.Optimal {
		return solution{cost: math.Inf(1)}
	}
	values := p.lp.Values()
	shortfalls := values[len(p.plain.Cost):p.first]
	s := solution{whole: !slices.ContainsFunc(shortfalls, func(x float64) bool { return x > tiny })}
	for _, run := range values[p.first:] {
		if run > tiny {
			s.setUps++
		}
	}
	s.cost = p.lp.Objective()*p.unit + p.price*float64(s.setUps)
	return s
}

// around is the two runs that a column may have on either side of a value.
func (p *program) around(n int, run float64) (below, above float64) {
	if run < p.minRun && !p.columns[n].short {
		return 0, p.minRun
	}
	return math.Floor(run), math.Floor(run) + 1
}

// round looks depth first for whole runs that meet a bar, from a solution that does. It fixes
// first the run that is farthest from being allowed.
func (p *program) round(ctx context.Context, b bar) []model.Cut {
	runs := p.lp.Values()[p.first:]
	worst, distance := -1, tiny
	var tries [2]float64
	for n, run := range runs {
		below, above := p.around(n, run)
		if d := min(run-below, above-run); d > distance {
			worst, distance, tries = n, d, [2]float64{below, above}
			if above-run < run-below {
				tries = [2]float64{above, below}
			}
		}
	}
	if worst < 0 {
		return p.cuts(runs)
	}
	defer p.turn(worst, true)
	for _, run := range tries {
		if p.solves--; p.solves < 0 {
			break
		}
		p.lp.SetColumnBounds(p.first+worst, run, run)
		if !p.solve(ctx).meets(b) {
			continue
		}
		if cuts := p.round(ctx, b); cuts != nil {
			return cuts
		}
	}
	return nil
}

func (p *program) cuts(runs []float64) []model.Cut {
	cuts := []model.Cut{}
	for n, c := range p.columns {
		if c.Count = int64(math.Round(runs[n])); c.Count > 0 {
			cuts = append(cuts, c.Cut)
		}
	}
	return cuts
}
