package fewer

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/find/draft"
	"example.com/cutplan/bnp/internal/model"
)

// pile is the panels and sheets of some layouts, which are being cut again. Its lists of
// panels are by line, and those of sheets by the job's stock row.
type pile struct {
	*recutter
	period       int
	old          []model.Layout
	fresh        []draft.Object
	want, sheets []model.Piece // that are left
	left         int64         // sheets
	slack        int64         // their area, less that of the panels
	scratch      []model.Piece // what would be left of want
}

// recutSheets cuts the sheets of some places of one period again in no more layouts, and
// reports whether it found a way. Where that saves a layout, the last one may be rounded
// up with a surplus.
func (r *recutter) recutSheets(places []int) bool {
	p := &pile{recutter: r, period: r.Objects[places[0]].Period, want: r.pooled(places)}
	for _, n := range places {
		o := &r.Objects[n]
		p.old = append(p.old, model.Layout{Cut: model.Cut{Stock: o.Stock, Count: o.Count}, Strips: r.Patterns(o)})
		p.sheets = model.WithCopies(nil, p.sheets, r.StockRow(o.Stock), o.Count)
		p.left += o.Count
		p.slack += o.Count * r.unused(o)
	}
	for p.left > 0 {
		if !p.next() {
			return false
		}
	}
	for _, n := range places {
		r.Remove(n)
	}
	for n := range p.fresh {
		r.Add(&p.fresh[n])
	}
	return true
}

// unused is the area that an object's pieces leave.
func (r *recutter) unused(o *draft.Object) int64 { return r.Area(r.StockLine(o.Stock)) - o.Used }

func (r *recutter) rowArea(row int) int64 { return r.Area(r.FirstObject() + row) }

// next finishes the pile if it can, or else cuts one more layout.
func (p *pile) next() bool {
	allowed := len(p.old) - len(p.fresh)
	return p.inOne(p.want) ||
		allowed > 1 && (p.inOne(p.roundedUp()) || p.inTwo()) ||
		allowed > 2 && p.cutOne()
}

// roundedUp is the panels with the surplus that gives each sheet the same, or nil if there
// is no need or no room for it.
func (p *pile) roundedUp() []model.Piece {
	want := slices.Clone(p.want)
	for n, w := range want {
		more := (p.left - w.Count%p.left) % p.left
		if more > p.Room(p.Tally(w.Item, p.period)) {
			return nil
		}
		want[n].Count += more
	}
	if slices.Equal(want, p.want) {
		return nil
	}
	return want
}

// inOne cuts all the sheets that are left into some panels, with one layout.
func (p *pile) inOne(want []model.Piece) bool {
	return want != nil && len(p.sheets) == 1 && p.finish(want, p.sheets[0], model.Piece{Item: p.sheets[0].Item})
}

// inTwo cuts all that is left with two layouts. If f of the n sheets have y + d panels
// of a line and the others y, its total is n·y + f·d. So one line whose total n does
// not divide leaves few values of f to try.
func (p *pile) inTwo() bool {
	if len(p.sheets) > 1 {
		return len(p.sheets) == 2 && p.finish(p.want, p.sheets[0], p.sheets[1])
	}
	row, rarest := p.sheets[0].Item, model.Piece{Count: math.MaxInt64}
	for _, w := range p.want {
		if w.Count%p.left != 0 && w.Count < rarest.Count {
			rarest = w
		}
	}
	try := func(f int64) bool {
		first, second := model.Piece{Item: row, Count: f}, model.Piece{Item: row, Count: p.left - f}
		return first.Count > 0 && second.Count > 0 && p.finish(p.want, first, second)
	}
	if rarest.Count == math.MaxInt64 {
		return try(p.left / 2)
	}
	mean := rarest.Count / p.left
	for y := mean; y >= max(0, mean-2); y-- {
		total := rarest.Count - p.left*y
		most := min(p.mostOn(row, rarest.Item), total)
		first := p.rand.Int64N(most + 1)
		for n := range most {
			if d := 1 + (first+n)%most; total%d == 0 && try(total/d) {
				return true
			}
		}
		p.Work += 10 * most
	}
	return false
}

// mostOn is how many panels of a line are tried on one sheet of a row.
func (p *pile) mostOn(row, line int) int64 { return min(p.rowArea(row)/p.Area(line), maxCopies) }

// finish tries to cut the wanted panels with one layout for each of two lots of
// sheets. The second may have none.
func (p *pile) finish(want []model.Piece, first, second model.Piece) bool {
	a, b := &p.bins[0], &p.bins[1]
	p.empty(a, first)
	p.empty(b, second)
	if !p.split(want, a, b) {
		return false
	}
	for range finishTries {
		p.scratch = append(p.scratch[:0], want...)
		p.begin(a, first)
		p.begin(b, second)
		if !p.share(p.scratch, a, b) {
			continue
		}
		p.keep(a)
		p.keep(b)
		return true
	}
	return false
}

// keep makes a bin one of the fresh layouts, unless it has no sheets.
func (p *pile) keep(b *draft.Object) {
	if b.Count > 0 {
		p.fresh = append(p.fresh, draft.Object{})
		p.fresh[len(p.fresh)-1].Set(b)
		p.left -= b.Count
	}
}

// empty makes a bin some sheets of a row, whose strips run either way.
func (p *pile) empty(b *draft.Object, sheets model.Piece) {
	ways := p.RowStock[sheets.Item]
	p.Reset(b, p.period, ways[p.rand.IntN(len(ways))], sheets.Count)
}

// begin is empty, but may give the bin strips of an old layout, which the main search
// packed well. It takes their panels off scratch.
func (p *pile) begin(b *draft.Object, sheets model.Piece) {
	l := &p.old[p.rand.IntN(len(p.old))]
	if sheets.Count == 0 || p.StockRow(l.Stock) != sheets.Item || p.rand.IntN(3) == 0 {
		p.empty(b, sheets)
		return
	}
	p.Reset(b, p.period, l.Stock, sheets.Count)
	for _, strip := range l.Strips {
		if p.rand.Float64() >= keptStrips {
			continue
		}
		if p.take(strip.Pattern, strip.Count*b.Count) {
			p.AddPattern(b, strip.Pattern, strip.Count)
		} else {
			p.take(strip.Pattern, -strip.Count*b.Count)
		}
	}
}

// take takes so many copies of a pattern off scratch, and reports whether it had them.
func (p *pile) take(pattern []model.Piece, copies int64) (enough bool) {
	enough = true
	for _, piece := range pattern {
		left := countOf(p.scratch, p.ItemLine(piece.Item))
		*left -= copies * piece.Count
		enough = enough && *left >= 0
	}
	p.Work += 25 * int64(len(pattern))
	return enough
}

// countOf is the count of an entry that a sorted list has.
func countOf(list []model.Piece, item int) *int64 {
	n, _ := slices.BinarySearchFunc(list, item, func(p model.Piece, item int) int { return p.Item - item })
	return &list[n].Count
}

// cutOne draws some layouts, and cuts the best as often as it can: one that repeats,
// finishes lines, and spends no more than its share of the slack.
func (p *pile) cutOne() bool {
	b, best, most := &p.bins[0], &p.bins[2], math.Inf(-1)
	thrift := 0.3 + 3*p.rand.Float64()
	for range 2 + p.rand.IntN(3*len(p.old)) {
		if !p.draw(b) || b.Count*p.unused(b) > p.slack {
			continue
		}
		share := float64(b.Count) / float64(p.left)
		spent := float64(b.Count*p.unused(b)) / float64(p.slack+1)
		if score := p.finished() + share - thrift*max(-0.1, spent-share); score > most {
			most = score
			*b, *best = *best, *b
		}
	}
	if math.IsInf(most, -1) {
		return false
	}
	for _, piece := range p.Yield(best) {
		*countOf(p.want, piece.Item) -= piece.Count * best.Count
	}
	*countOf(p.sheets, p.StockRow(best.Stock)) -= best.Count
	p.sheets = slices.DeleteFunc(p.sheets, func(s model.Piece) bool { return s.Count == 0 })
	p.slack -= best.Count * p.unused(best)
	p.keep(best)
	return true
}

// finished is the part of the open lines that scratch has no more of.
func (p *pile) finished() float64 {
	var open, finished float64
	for n, w := range p.want {
		if w.Count > 0 {
			open++
		}
		if w.Count > 0 && p.scratch[n].Count == 0 {
			finished++
		}
	}
	return finished / open
}

// draw fills a bin for a count at which some line could end, and leaves in scratch
// the panels that would remain. Some sheets remain too.
func (p *pile) draw(b *draft.Object) bool {
	sheets, lead := p.sheets[p.rand.IntN(len(p.sheets))], p.want[p.rand.IntN(len(p.want))]
	copies := 1 + p.rand.Int64N(1+p.rand.Int64N(1+p.mostOn(sheets.Item, lead.Item)))
	count := lead.Count / copies
	if count == 0 || p.rand.IntN(6) == 0 {
		count = p.old[p.rand.IntN(len(p.old))].Count
	}
	sheets.Count = min(count, sheets.Count, p.left-1)
	if sheets.Count == 0 {
		return false
	}
	p.scratch = append(p.scratch[:0], p.want...)
	p.begin(b, sheets)
	p.orders = p.orders[:0]
	ending := 1 + 2*p.rand.Float64()*p.rand.Float64()
	for _, w := range p.scratch {
		o := order{line: w.Item, rank: 1, lots: w.Count / b.Count}
		if w.Count%b.Count == 0 {
			o.rank = ending
		}
		if o.lots > 0 {
			p.orders = append(p.orders, o)
		}
	}
	p.rank(b.Stock)
	for _, o := range p.orders {
		if p.rand.IntN(5) == 0 {
			o.lots = p.rand.Int64N(min(o.lots, p.rowArea(sheets.Item)/p.Area(o.line)) + 1)
		}
		*countOf(p.scratch, o.line) -= b.Count * p.put(b, &o, o.lots)
	}
	p.Work += 150 + 25*int64(len(p.want))
	return b.Used > 0
}
