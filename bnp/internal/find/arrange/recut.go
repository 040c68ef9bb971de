package arrange

import (
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// recut is the panels and sheets of some layouts, which are being cut again.
type recut struct {
	*packer
	old, fresh   []*layout
	want, sheets []model.Piece // left, by line and by row
	left         int64         // sheets
	slack        int64         // their area, less that of the panels
	scratch      []model.Piece
}

// step cuts a few layouts of a shop again, in no more layouts. Most steps save none,
// but lead to a plan in which another can. If it saves one, the last layout may be
// rounded up with a surplus that allow accepts.
func (p *packer) step(s *shop, most int, allow func(old, fresh []*layout) bool) {
	r := &recut{packer: p, old: p.pick(s, min(len(s.layouts), 2+p.rand.IntN(1+p.rand.IntN(most-1))+p.rand.IntN(2)))}
	r.want = p.pooled(r.old)
	for _, l := range r.old {
		row := p.StockRow(l.Stock)
		r.sheets, r.left, r.slack = model.WithCopies(nil, r.sheets, row, l.Count), r.left+l.Count, r.slack+l.Count*p.room(row)
	}
	for _, w := range r.want {
		r.slack -= w.Count * p.area(w.Item)
	}
	for r.left > 0 {
		switch spare := len(r.old) - len(r.fresh); {
		case r.inOne(false):
		case spare > 1 && allow != nil && r.inOne(true):
			if !allow(r.old, r.fresh) {
				return
			}
		case spare > 1 && r.inTwo():
		case spare <= 2 || !r.cutOne():
			return
		}
	}
	s.replace(r.old, r.fresh)
}

// pick draws layouts, favouring those that share panels and those that are cut seldom.
func (p *packer) pick(s *shop, count int) []*layout {
	picked := []*layout{s.layouts[p.rand.IntN(len(s.layouts))]}
	for len(picked) < count {
		var best *layout
		most, lines := math.Inf(-1), p.pooled(picked)
		for draws := 0; best == nil || draws < min(len(s.layouts), 24); draws++ {
			l, shared := s.layouts[p.rand.IntN(len(s.layouts))], 0.0
			if slices.Contains(picked, l) {
				continue
			}
			for _, piece := range l.yield {
				if slices.ContainsFunc(lines, func(other model.Piece) bool { return other.Item == piece.Item }) {
					shared++
				}
			}
			if score := shared/float64(len(l.yield)) + p.rand.Float64()*(0.6+0.4/float64(l.Count)); score > most {
				best, most = l, score
			}
			p.work += 40 + int64(len(l.yield)*len(lines))
		}
		picked = append(picked, best)
	}
	return picked
}

// begin empties a bin for a row, and may give it strips of an old layout, which the
// main search packed well. It takes their panels off scratch.
func (r *recut) begin(b *bin, row int, count int64) {
	if l := r.old[r.rand.IntN(len(r.old))]; r.StockRow(l.Stock) == row && r.rand.IntN(3) > 0 {
		r.empty(b, l.Stock, count)
		r.keep(b, l, 0.8, r.scratch)
	} else {
		r.emptyAnyWay(b, row, count)
	}
}

// finish tries to cut the wanted panels with one layout for each of two lots of
// sheets. The second may have none.
func (r *recut) finish(want []model.Piece, first, second model.Piece) bool {
	a, b := &r.bins[0], &r.bins[1]
	r.emptyAnyWay(a, first.Item, first.Count)
	r.emptyAnyWay(b, second.Item, second.Count)
	if _, ok := r.split(want, a, b); !ok {
		return false
	}
	for range 6 {
		r.scratch = append(r.scratch[:0], want...)
		if r.begin(a, first.Item, first.Count); second.Count > 0 {
			r.begin(b, second.Item, second.Count)
		}
		if !r.share(r.scratch, a, b) {
			continue
		}
		if r.fresh, r.left = append(r.fresh, r.layoutOf(a, r.old[0].Period)), 0; second.Count > 0 {
			r.fresh = append(r.fresh, r.layoutOf(b, r.old[0].Period))
		}
		return true
	}
	return false
}

// inOne cuts all that is left with one layout.
func (r *recut) inOne(roundUp bool) bool {
	want := r.want
	if roundUp {
		want = slices.Clone(want)
		for n, w := range want {
			want[n].Count = (w.Count + r.left - 1) / r.left * r.left
		}
	}
	return len(r.sheets) == 1 && r.finish(want, r.sheets[0], model.Piece{Item: r.sheets[0].Item})
}

// inTwo cuts all that is left with two layouts. If f of the n sheets have y + d panels
// of a line and the others y, its total is n·y + f·d. So one line whose total n does
// not divide leaves few values of f to try.
func (r *recut) inTwo() bool {
	if len(r.sheets) > 1 {
		return len(r.sheets) == 2 && r.finish(r.want, r.sheets[0], r.sheets[1])
	}
	row, rarest := r.sheets[0].Item, model.Piece{Count: math.MaxInt64}
	for _, w := range r.want {
		if w.Count%r.left != 0 && w.Count < rarest.Count {
			rarest = w
		}
	}
	try := func(f int64) bool {
		return 0 < f && f < r.left && r.finish(r.want, model.Piece{Item: row, Count: f}, model.Piece{Item: row, Count: r.left - f})
	}
	if rarest.Count == math.MaxInt64 {
		return try(r.left / 2)
	}
	most, mean := min(r.room(row)/r.area(rarest.Item), maxCopies), rarest.Count/r.left
	for y := mean; y >= max(0, mean-2); y-- {
		first, total := r.rand.Int64N(most+1), rarest.Count-r.left*y
		for n := range min(most, total) {
			if d := 1 + (first+n)%min(most, total); total%d == 0 && try(total/d) {
				return true
			}
		}
		r.work += 10 * min(most, total)
	}
	return false
}

// cutOne draws some layouts, and cuts the best as often as it can: one that repeats,
// finishes lines, and spends no more than its share of the slack.
func (r *recut) cutOne() bool {
	b, best, most, thrift := &r.bins[0], &r.bins[2], math.Inf(-1), 0.3+3*r.rand.Float64()
	for range 2 + r.rand.IntN(3*len(r.old)) {
		if !r.draw(b) {
			continue
		}
		var open, finished float64
		for n, w := range r.want {
			if w.Count > 0 {
				open++
			}
			if w.Count > 0 && r.scratch[n].Count == 0 {
				finished++
			}
		}
		waste, share := b.count*(r.room(r.StockRow(b.stock))-b.used), float64(b.count)/float64(r.left)
		if score := finished/open + share - thrift*max(-0.1, float64(waste)/float64(r.slack+1)-share); waste <= r.slack && score > most {
			*b, *best, most = *best, *b, score
		}
	}
	if math.IsInf(most, -1) {
		return false
	}
	l, row := r.layoutOf(best, r.old[0].Period), r.StockRow(best.stock)
	for _, piece := range l.yield {
		*find(r.want, piece.Item) -= piece.Count * l.Count
	}
	*find(r.sheets, row) -= l.Count
	r.sheets = slices.DeleteFunc(r.sheets, func(s model.Piece) bool { return s.Count == 0 })
	r.fresh, r.left, r.slack = append(r.fresh, l), r.left-l.Count, r.slack-l.Count*(r.room(row)-best.used)
	return true
}

// draw fills a bin for a count at which some line could end, and leaves in scratch
// the panels that would remain. Some sheets remain too.
func (r *recut) draw(b *bin) bool {
	sheets, lead := r.sheets[r.rand.IntN(len(r.sheets))], r.want[r.rand.IntN(len(r.want))]
	copies := 1 + r.rand.Int64N(1+r.rand.Int64N(1+min(r.room(sheets.Item)/r.area(lead.Item), maxCopies)))
	count := lead.Count / copies
	if count == 0 || r.rand.IntN(6) == 0 {
		count = r.old[r.rand.IntN(len(r.old))].Count
	}
	if count = min(count, sheets.Count, r.left-1); count == 0 {
		return false
	}
	r.scratch, r.orders = append(r.scratch[:0], r.want...), r.orders[:0]
	r.begin(b, sheets.Item, count)
	ending := 1 + 2*r.rand.Float64()*r.rand.Float64()
	for _, w := range r.scratch {
		o := order{line: w.Item, rank: 1, lots: w.Count / count}
		if w.Count%count == 0 {
			o.rank = ending
		}
		if o.lots > 0 {
			r.orders = append(r.orders, o)
		}
	}
	r.rank(r.orders, b.stock)
	for _, o := range r.orders {
		if r.rand.IntN(5) == 0 {
			o.lots = r.rand.Int64N(min(o.lots, r.room(sheets.Item)/r.area(o.line)) + 1)
		}
		*find(r.scratch, o.line) -= count * r.put(b, o.line, o.lots, o.flat)
	}
	r.work += 150 + 25*int64(len(r.want))
	return b.used > 0
}
