package arrange

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/internal/wide"
)

// size is the lines of one material whose panels have the same two sides, in either
// order. One place in a layout may serve them all, and no others.
type size struct {
	area  int64
	items []int
}

// simpleBound holds for every plan of the job, whatever it costs. Each size that is due
// has a place in some layout. So a material has at least as many layouts as
//
//   - one panel of each size takes of its largest sheet, by area;
//   - there are sizes of which no two fit on any sheet together.
func (p *packer) simpleBound() (bound int64) {
	stop := p.work + pairWork
	for material, sizes := range p.sizesDue() {
		var area wide.Int
		var room int64
		var sheets []int
		for row, s := range p.Flat().Stock {
			if s.Material == material {
				room, sheets = max(room, s.Room), append(sheets, p.ways[row]...)
			}
		}
		if room == 0 {
			continue
		}
		slices.SortStableFunc(sizes, func(a, b size) int { return cmp.Compare(b.area, a.area) })
		var apart []size
		for _, s := range sizes {
			area = area.Plus(s.area, 1)
			if p.work < stop && !slices.ContainsFunc(apart, func(other size) bool { return p.together(s, other, sheets) }) {
				apart = append(apart, s)
			}
		}
		byArea, _ := area.Plus(room-1, 1).FloorDiv(room) // at most len(sizes)
		bound += max(byArea, int64(len(apart)))
	}
	return bound
}

// sizesDue is by material.
func (p *packer) sizesDue() [][]size {
	type sides struct {
		material    int
		short, long int64
	}
	sizes, index := make([][]size, p.Flat().Materials), map[sides]int{}
	for line, items := range p.placements {
		if len(items) == 0 || p.Lower[(line+1)*p.Periods-1] == 0 {
			continue
		}
		item, material := &p.Items[items[0]], p.MaterialOf(line)
		key := sides{material, min(item.Size, item.Width), max(item.Size, item.Width)}
		if _, ok := index[key]; !ok {
			index[key], sizes[material] = len(sizes[material]), append(sizes[material], size{area: p.area(line)})
		}
		s := &sizes[material][index[key]]
		for _, i := range items {
			if !slices.Contains(s.items, p.shape[i]) {
				s.items = append(s.items, p.shape[i])
			}
		}
	}
	return sizes
}

// together reports whether a panel of each size fits some sheet, in one strip or in two.
func (p *packer) together(a, b size, sheets []int) bool {
	for _, k := range sheets {
		p.work += 10 * int64(len(a.items)*len(b.items))
		for _, i := range a.items {
			for _, j := range b.items {
				x, y, s := &p.Items[i], &p.Items[j], &p.Stock[k]
				if p.fits(i, k) && p.fits(j, k) && (x.Size+y.Size <= s.Width || x.Width+y.Width <= s.Room) {
					return true
				}
			}
		}
	}
	return false
}
