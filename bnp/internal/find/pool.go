package find

import (
	"cmp"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/find/stacks"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/master"
	"example.com/cutplan/bnp/internal/work"
)

// Pool is column generation for nested strips, with a heuristic for its pricing. Where
// panels come in many copies, the whole part of its solution is the bulk of a good plan.
type Pool struct {
	env     *work.Env
	byArea  *model.Model
	packer  stacks.Packer
	columns []model.Cut    // of the model by area, as a listing has them
	layouts []model.Layout // of each
	support []model.Cut    // of the last solution, rounded down
	value   int64          // of the last plan whose layouts have joined
}

// NewPool is nil unless the pieces come in many copies.
func NewPool(env *work.Env) *Pool {
	m := env.Model
	var pieces int64
	for line := range m.PieceLines() {
		pieces += m.Due[m.Total(line)]
	}
	if pieces < pooledCopies*int64(m.PieceLines()) || m.PieceLines()*m.Periods > maxPooledTallies {
		return nil
	}
	return &Pool{env: env, value: model.None, byArea: covering(m.ByArea()), packer: stacks.Packer{Ways: model.NewWays(m)}}
}

// covering lets a model cut twice the pieces that it must, where those cost nothing. A pool's
// layouts are full, so they seldom add up to just what is due; the surplus is then left out.
func covering(m *model.Model) *model.Model {
	if len(m.Backlogs) > 0 {
		return m
	}
	wider := *m
	wider.Upper = slices.Clone(m.Upper)
	for line := range m.PieceLines() {
		if j := m.Total(line); m.Lower[j] == m.Upper[j] {
			for t := range m.Periods {
				wider.Upper[m.Tally(line, t)] *= 2
			}
		}
	}
	return cmp.Or(wider.Repriced(m.Cost), m)
}

// add adds a layout, and reports whether it yields anything new.
func (p *Pool) add(l model.Layout) bool {
	m := p.env.Model
	c := model.Cut{Stock: m.StockRow(l.Stock), Count: 1, Pattern: m.Yield(&l)}
	at, known := slices.BinarySearchFunc(p.columns, c, model.Compare)
	if known || len(c.Pattern) == 0 {
		return false
	}
	p.columns, p.layouts = slices.Insert(p.columns, at, c), slices.Insert(p.layouts, at, l)
	return true
}

// Step solves the relaxation of the pool and the best plan's layouts, and prices. It
// reports whether that has added any.
func (p *Pool) Step(memory int64) (added bool) {
	env, m := p.env, p.env.Model
	seeds := p.support
	if env.Best.Value() < p.value {
		p.value = env.Best.Value()
		for _, l := range m.Layouts(model.Merged(env.Best.Cuts())) {
			p.add(l)
		}
		seeds = append(seeds, m.Areas(env.Best.Cuts())...)
	}
	_, solved := master.Relax(env.Ctx, p.Model(), seeds, nil, memory)
	if solved == nil {
		return false
	}
	p.support = nil
	for _, u := range solved.Support() {
		p.support = append(p.support, u.Cut(int64(u.Count+1e-6)))
	}
	duals := solved.Prices().Duals
	for t := range m.Periods {
		for k := m.Strips(); k < len(m.Stock); k++ {
			added = p.price(k, t, duals) || added
		}
	}
	env.Charge(solved.Work() + p.packer.Work + 300*int64(len(p.columns)*m.Periods))
	p.packer.Work = 0
	return added
}

// price adds layouts of stock k that pay in period t. After each try it discounts the pieces in
// that one, so that the next is of others. It discounts most those of which it had too many.
func (p *Pool) price(k, t int, duals []float64) bool {
	m := p.env.Model
	worth := make([]float64, m.PieceLines())
	for line := range worth {
		worth[line] = duals[p.byArea.Tally(line, t)]
	}
	object := -duals[p.byArea.ObjectTally(m.StockRow(k), t)]
	pays := func(l *model.Layout) bool {
		gain := -object
		for _, piece := range m.Yield(l) {
			gain += float64(piece.Count) * duals[p.byArea.Tally(piece.Item, t)]
		}
		return gain > leastGain*math.Abs(object)
	}
	added := 0
	for tries := 0; tries < pricingTries && added < pricedLayouts; tries++ {
		l := m.NewNested(0, k, 1, p.packer.Best(k, func(line int) float64 { return worth[line] }))
		if len(l.Pattern) == 0 || !pays(&l) {
			break
		}
		yield := m.Yield(&l)
		tooMany := func(piece model.Piece) bool { return piece.Count > m.Upper[m.Total(piece.Item)] }
		anyTooMany := slices.ContainsFunc(yield, tooMany)
		for _, piece := range yield {
			if tooMany(piece) {
				worth[piece.Item] *= surplusDiscount
			} else if !anyTooMany {
				worth[piece.Item] *= pricedDiscount
			}
		}
		l = m.WithinBounds(l)
		if pays(&l) && p.add(l) {
			added++
		}
	}
	return added > 0
}

// Model is the model by area with the pool for its patterns, until the next Step.
func (p *Pool) Model() *model.Model { return p.byArea.Listing(p.columns) }

// LaidOut is some cuts of the pool's Model as cuts of the sheets, without their surplus.
func (p *Pool) LaidOut(cuts []model.Cut) []model.Cut {
	var layouts []model.Layout
	for _, c := range cuts {
		period := c.Period
		c.Period = 0
		if at, _ := slices.BinarySearchFunc(p.columns, c, model.Compare); c.Count > 0 {
			l := p.layouts[at].In(period)
			l.Count = c.Count
			layouts = append(layouts, l)
		}
	}
	return p.env.Model.Trimmed(model.CutsOf(layouts))
}

// Bulk is the whole part of the last solution, less a reserve of each layout.
func (p *Pool) Bulk(reserve int64) []model.Cut {
	cuts := slices.Clone(p.support)
	for n := range cuts {
		cuts[n].Count -= reserve
	}
	return p.LaidOut(cuts)
}
