package ties

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// spareSheets is spareOffcuts for sheets, one at a time, since a sheet can only go
// together with its strips.
func (p *plan) spareSheets(offcuts []bool) {
	layouts := p.Layouts(p.cuts)
	var pulled []int
	yields := make([]int64, len(layouts))
	for n, l := range layouts {
		if offcuts[l.Stock] {
			pulled, yields[n] = append(pulled, n), p.Flat().Used(p.Yield(&l))
		}
	}
	slices.SortStableFunc(pulled, func(a, b int) int { return cmp.Compare(yields[a], yields[b]) })
	for _, n := range pulled {
		for layouts[n].Count > 0 && p.work < p.allowed {
			fewer := p.emptySheet(slices.Clone(layouts), n)
			if fewer == nil || !p.adopt(model.CutsOf(fewer)) {
				break
			}
			layouts = fewer
		}
	}
}

// emptySheet moves the pieces of one sheet of layout n to others, or returns nil.
func (p *plan) emptySheet(layouts []model.Layout, n int) []model.Layout {
	from := layouts[n]
	layouts[n].Count--
	for _, piece := range p.Yield(&from) {
		var ways []int
		for i := range p.StripItem(0) {
			if p.ItemLine(i) == piece.Item {
				ways = append(ways, i)
			}
		}
		p.work += int64(len(p.Items))
		for range piece.Count {
			to, fuller := p.hostSheet(layouts, ways, from.Period)
			if to < 0 || p.work >= p.allowed {
				return nil
			}
			if layouts[to].Count--; layouts[to].Count == 0 {
				layouts[to] = fuller
			} else {
				layouts = append(layouts, fuller)
			}
		}
	}
	return layouts
}

// hostSheet is the first layout that takes a piece in one of some ways, no later than
// in period t and at the same cost, and one sheet of it with the piece. It is −1 if none does.
func (p *plan) hostSheet(layouts []model.Layout, ways []int, t int) (int, model.Layout) {
	for n, l := range layouts {
		p.work += 30 * int64(len(l.Strips))
		for _, i := range ways {
			if l.Count == 0 || l.Period > t || p.Stock[l.Strips[0].Stock].Material != p.Items[i].Material ||
				p.costFrom[p.ItemTally(i, l.Period)] != p.costFrom[p.ItemTally(i, t)] {
				continue
			}
			if strips := p.stripsWith(l, i); strips != nil {
				return n, p.NewLayout(l.Period, l.Stock, 1, strips)
			}
		}
	}
	return -1, model.Layout{}
}

// stripsWith is a layout's strips with one more piece of item i, in a strip that may
// grow wider or else in a new one. It is nil if the piece does not fit.
func (p *plan) stripsWith(l model.Layout, i int) []model.Cut {
	item, sheet := p.Items[i], p.Stock[l.Stock]
	left, strips := sheet.Room-p.Used(l.Pattern), append(slices.Clone(l.Strips), model.Cut{Count: 1})
	for n, strip := range strips {
		wider := item.Width
		if n < len(l.Strips) {
			wider -= p.Stock[strip.Stock].Width
		}
		if wider <= left && p.Used(strip.Pattern)+item.Size <= sheet.Width {
			return recut(strips, n, 1, model.With(nil, strip.Pattern, i))
		}
	}
	return nil
}
