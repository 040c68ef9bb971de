package beam

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/pricing"
)

// option is a pattern for one stock type.
type option struct {
	stock   int
	pattern []model.Piece
	used    int64
	reduced float64 // the least that it adds to a state's score
}

// period is the options of one period, each list by increasing reduced cost.
type period struct {
	items []int    // that fall due, longest first
	due   []due    // the same, those with the fewest good options first
	ahead []option // for objects with nothing due on them
}

// due is the options that hold an item.
type due struct {
	item    int
	options []option
}

// lister finds the best patterns of one period.
type lister struct {
	*tables
	ctx    context.Context
	t      int
	count  int
	values []float64 // by item: the most that a piece is worth
	scale  float64   // of the values in the table
}

func (b *tables) period(ctx context.Context, t, count int, work *int64) *period {
	if b.periods[t] != nil {
		return b.periods[t]
	}
	before := b.table.Work()
	p, l := new(period), &lister{tables: b, ctx: ctx, t: t, count: count}
	for material := range b.Materials {
		if !l.fill(material) {
			continue
		}
		for i, item := range b.Items {
			if item.Material == material && b.Due[b.ItemTally(i, t)] > l.before(i) {
				p.due = append(p.due, due{i, l.list(material, i)})
				p.items = append(p.items, i)
				*work += 600 * int64(count)
			}
		}
		if l.paysAhead() {
			p.ahead = best(append(p.ahead, l.list(material, -1)...), count)
		}
	}
	slices.Sort(p.items)
	last := func(d due) float64 {
		if len(d.options) < count {
			return math.MaxFloat32 - float64(len(d.options))*1e30
		}
		return d.options[count/4].reduced
	}
	slices.SortStableFunc(p.due, func(a, b due) int { return cmp.Compare(last(b), last(a)) })
	b.periods[t] = p
	*work += b.table.Work() - before
	return p
}

// before is how many pieces of an item were due before the period.
func (l *lister) before(i int) int64 {
	if l.t == 0 {
		return 0
	}
	return l.Due[l.ItemTally(i, l.t-1)]
}

// paysAhead reports whether an object with nothing due on it can be worth cutting.
func (l *lister) paysAhead() bool {
	for k := range l.Stock {
		if l.Cost[l.StockTally(k, l.t)] < 0 {
			return true
		}
	}
	return len(l.loads[l.t]) > 0
}

// fill solves the knapsack of a material at the pieces' best values.
func (l *lister) fill(material int) bool {
	k := pricing.Knapsack{Room: l.longest, MaxPieces: l.MaxPieces(), MaxCells: 1 << 20, SparseCells: 1 << 16}
	k.MaxWaste, k.LimitWaste = l.maxWaste, l.limited
	l.values = make([]float64, len(l.Items))
	density := 1e-9
	for i, item := range l.Items {
		it, j, first := pricing.Item{Size: item.Size}, l.ItemTally(i, l.t), l.before(i)
		if item.Material == material && l.most[j] > first {
			it.Limit = l.most[j] - first
			l.values[i] = l.worth[i][first+1] - l.worth[i][first] - float64(l.costFrom[j])
		}
		k.Items = append(k.Items, it)
		density = max(density, math.Abs(l.values[i])/float64(item.Size))
	}
	l.scale = 0x1p50 / (density * float64(l.longest))
	for i, v := range l.values {
		k.Items[i].Value = int64(v * l.scale)
	}
	return l.table.Fill(l.ctx, k) == nil
}

// list is the best options that hold an item, or of all if that is −1.
func (l *lister) list(material, item int) (options []option) {
	worst := math.Inf(1)
	for k, s := range l.Stock {
		j, room := l.StockTally(k, l.t), s.Room
		price := -l.prices.Duals[j]
		if item >= 0 {
			room, price = room-l.Items[item].Size, price-l.values[item]
		}
		if s.Material != material || l.Upper[j] == 0 || room < 0 {
			continue
		}
		above := func() int64 { return int64(max((price-worst)*l.scale, pricing.None)) }
		visit := func(rest pricing.Pattern, value int64) int64 {
			if pattern := l.with(rest, item); pattern != nil && model.Pieces(pattern) <= s.MostPieces() {
				options = append(options, option{k, pattern, l.Used(pattern), price - float64(value)/l.scale})
			}
			if len(options) >= 2*l.count {
				options = best(options, l.count)
				worst = options[l.count-1].reduced
			}
			return above()
		}
		if room <= l.maxWaste {
			visit(nil, 0)
		}
		l.table.Each(l.ctx, room, above(), listWork*int64(l.count), visit)
	}
	return best(options, l.count)
}

// listWork is the most work per pattern listed.
const listWork = 5000

// with is a copy of a pattern with one more piece of an item, or nil if that is
// too many. An item of −1 adds none.
func (l *lister) with(rest []model.Piece, item int) []model.Piece {
	if item < 0 {
		return slices.Clone(rest)
	}
	pattern := model.With(make([]model.Piece, 0, len(rest)+1), rest, item)
	for _, p := range pattern {
		if p.Item == item && p.Count > l.most[l.ItemTally(item, l.t)]-l.before(item) {
			return nil
		}
	}
	return pattern
}

func best(options []option, count int) []option {
	slices.SortFunc(options, func(a, b option) int { return cmp.Compare(a.reduced, b.reduced) })
	return options[:min(len(options), count)]
}
