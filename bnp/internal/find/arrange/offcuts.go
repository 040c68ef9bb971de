package arrange

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// gather makes a shop's offcuts fewer and larger. It sweeps over the layouts, those
// with the most to spare first. Each is packed again by itself, and then together
// with another, which takes what it can of its panels.
func (p *packer) gather(s *shop, stop int64) {
	spare := func(l *layout) int64 {
		room := p.room(p.StockRow(l.Stock))
		for _, piece := range l.yield {
			room -= piece.Count * p.area(piece.Item)
		}
		return room
	}
	for sweep, idle := 0, 0; sweep < sweeps && idle < idleSweeps && p.work < stop; sweep++ {
		idle++
		layouts := slices.SortedStableFunc(slices.Values(s.layouts), func(a, b *layout) int { return cmp.Compare(spare(b), spare(a)) })
		p.work += 300 * int64(len(layouts))
		for _, l := range layouts {
			if p.work >= stop {
				return
			}
			if p.work += int64(len(layouts)); spare(l) == 0 || !slices.Contains(s.layouts, l) {
				continue
			}
			gained := p.repack(s, l)
			for try := 0; !gained && try < min(len(s.layouts)-1, 3); try++ {
				if other := s.layouts[p.rand.IntN(len(s.layouts))]; other != l {
					gained = p.repack(s, other, l)
				}
			}
			if gained {
				idle = 0
			}
		}
	}
}

// repack takes strips out of one or two layouts at random and places their panels
// again, a few times. It keeps the best result, if its offcuts are worth more.
func (p *packer) repack(s *shop, old ...*layout) bool {
	var best []*layout
	var worth float64
	for _, l := range old {
		worth += float64(l.Count) * l.worth
	}
	all, want := p.pooled(old), []model.Piece(nil)
	for range 2 + min(len(all), 10) {
		want = append(want[:0], all...)
		p.empty(&p.bins[1], old[0].Stock, 0)
		for n, l := range old {
			if b := &p.bins[n]; p.rand.IntN(3) == 0 {
				p.emptyAnyWay(b, p.StockRow(l.Stock), l.Count)
			} else {
				p.empty(b, l.Stock, l.Count)
				p.keep(b, l, 0.6, want)
			}
		}
		if !p.share(want, &p.bins[0], &p.bins[1]) {
			continue
		}
		if w := p.worth(&p.bins[0]) + p.worth(&p.bins[1]); w > worth*(1+1e-6) {
			worth, best = w, nil
			for n := range old {
				best = append(best, p.layoutOf(&p.bins[n], s.period))
			}
		}
	}
	return best != nil && s.replace(old, best)
}
