package layouts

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
func (f *Fewest) simpleBound() (bound int64) {
	for material, sizes := range f.sizesDue() {
		var area wide.Int
		var room int64
		var sheets []int
		for row, s := range f.Flat().Stock {
			if s.Material == material {
				room = max(room, s.Room)
				sheets = append(sheets, f.RowStock[row]...)
			}
		}
		if room == 0 {
			continue
		}
		slices.SortStableFunc(sizes, func(a, b size) int { return cmp.Compare(b.area, a.area) })
		var apart []size
		for _, s := range sizes {
			area = area.Plus(s.area, 1)
			sharesASheet := func(other size) bool { return f.together(s, other, sheets) }
			if f.work < pairWork && !slices.ContainsFunc(apart, sharesASheet) {
				apart = append(apart, s)
			}
		}
		byArea, _ := area.Plus(room-1, 1).FloorDiv(room) // at most len(sizes)
		bound += max(byArea, int64(len(apart)))
	}
	return bound
}

// sizesDue is by material.
func (f *Fewest) sizesDue() [][]size {
	type sides struct {
		material    int
		short, long int64
	}
	sizes, index := make([][]size, f.Flat().Materials), map[sides]int{}
	for line, items := range f.LineItems {
		if len(items) == 0 || f.Lower[f.Total(line)] == 0 {
			continue
		}
		item, material := &f.Items[items[0]], f.MaterialOf(line)
		key := sides{material, min(item.Size, item.Width), max(item.Size, item.Width)}
		if _, ok := index[key]; !ok {
			index[key] = len(sizes[material])
			sizes[material] = append(sizes[material], size{area: f.Area(line)})
		}
		s := &sizes[material][index[key]]
		for _, i := range items {
			if !slices.Contains(s.items, f.Shapes[i]) {
				s.items = append(s.items, f.Shapes[i])
			}
		}
	}
	return sizes
}

// together reports whether a panel of each size fits some sheet, in one strip or in two.
func (f *Fewest) together(a, b size, sheets []int) bool {
	for _, k := range sheets {
		f.work += 10 * int64(len(a.items)*len(b.items))
		for _, i := range a.items {
			for _, j := range b.items {
				x, y, s := &f.Items[i], &f.Items[j], &f.Stock[k]
				if f.Fits(i, k) && f.Fits(j, k) && (x.Size+y.Size <= s.Width || x.Width+y.Width <= s.Room) {
					return true
				}
			}
		}
	}
	return false
}
