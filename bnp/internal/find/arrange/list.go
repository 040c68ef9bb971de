package arrange

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/prove/exact"
)

// list is a layout for everything that a sheet can yield.
//
// Shapes that the same lines can take are one kind. Two layouts of one row with the same
// number of each kind can stand in for each other, so a plan with the fewest layouts
// needs only one of them.
type list struct {
	*packer
	kind   []int   // by shape
	kinds  [][]int // their lines
	most   []int64 // by kind, on one sheet
	radix  []int64 // by kind: Σ radix × count tells yields apart
	steps  int
	sheets []*stack
	search *exact.Listed
}

// stack is panels in a strip, or strips in a sheet: one more than another stack has.
type stack struct {
	below  *stack
	shape  int    // the panel that is added, or the sheet's stock
	strip  *stack // the strip that is added
	counts []int64
	code   int64
	length int64 // of the panels
	width  int64 // of the strip, or of all strips
}

// listAll is nil if the job is too large to be searched to the end.
func (p *packer) listAll(ctx context.Context, value, bound, memory int64) *list {
	l := &list{packer: p}
	if !l.findKinds() {
		return nil
	}
	var patterns []model.Cut
	for row, ways := range p.ways {
		seen := map[int64]bool{0: true}
		for _, k := range ways {
			for _, s := range l.stackStrips(k, l.allStrips(k)) {
				if !seen[s.code] {
					seen[s.code], l.sheets, patterns = true, append(l.sheets, s), append(patterns, model.Cut{Stock: row, Pattern: s.yield()})
				}
			}
			if l.steps > listSteps || len(patterns) > maxListed || ctx.Err() != nil {
				return nil
			}
		}
	}
	if l.search = exact.NewListed(ctx, p.Flat(), l.kinds, patterns, value, bound, memory); l.search == nil {
		return nil
	}
	return l
}

// findKinds reports whether all yields can be told apart by an int64.
func (l *list) findKinds() bool {
	lines := make([][]int, len(l.shape))
	for i, shape := range l.shape {
		lines[shape] = append(lines[shape], l.ItemLine(i))
	}
	var room int64
	for row := range l.ways {
		room = max(room, l.room(row))
	}
	index, radix := map[string]int{}, int64(1)
	l.kind = make([]int, len(l.shape))
	for shape, own := range lines {
		if own == nil {
			continue
		}
		key := fmt.Sprint(own)
		if _, ok := index[key]; !ok {
			var most int64
			for _, line := range own {
				most = min(most+l.Upper[(line+1)*l.Periods-1], room/l.area(line))
			}
			if radix > math.MaxInt64/(most+1) {
				return false
			}
			index[key] = len(l.kinds)
			l.kinds, l.most, l.radix, radix = append(l.kinds, own), append(l.most, most), append(l.radix, radix), radix*(most+1)
		}
		l.kind[shape] = index[key]
	}
	return true
}

// allStrips has the narrowest strip for each yield, on a sheet of stock k.
func (l *list) allStrips(k int) (strips []*stack) {
	all := []*stack{{counts: make([]int64, len(l.kinds))}}
	for i, shape := range l.shape {
		if l.steps++; i != shape || !l.fits(i, k) {
			continue
		}
		item, kind := &l.Items[i], l.kind[i]
		for n := 0; n < len(all) && l.steps <= listSteps; n++ {
			if l.steps++; all[n].counts[kind] < l.most[kind] && all[n].length+item.Size <= l.Stock[k].Width {
				s := all[n]
				more := &stack{below: s, shape: i, counts: slices.Clone(s.counts), code: s.code + l.radix[kind], length: s.length + item.Size, width: max(s.width, item.Width)}
				more.counts[kind]++
				all, l.steps = append(all, more), l.steps+stackSteps
			}
		}
	}
	index := map[int64]int{}
	for _, s := range all[1:] {
		if n, ok := index[s.code]; !ok {
			index[s.code], strips = len(strips), append(strips, s)
		} else if s.width < strips[n].width {
			strips[n] = s
		}
	}
	return strips
}

// stackSteps is the steps charged for a stack that is kept, which bounds the memory.
const stackSteps = 40

// stackStrips has a sheet of stock k for each yield: an unbounded knapsack that keeps
// every state. A narrower sheet of the same yield is appended, so it is extended too.
func (l *list) stackStrips(k int, strips []*stack) []*stack {
	all := []*stack{{shape: k, counts: make([]int64, len(l.kinds))}}
	narrowest := map[int64]int64{0: 0}
	for _, strip := range strips {
		for n := 0; n < len(all) && l.steps <= listSteps; n++ {
			s := all[n]
			if l.steps++; s.width+strip.width > l.Stock[k].Room || !l.within(s, strip) {
				continue
			}
			code, width := s.code+strip.code, s.width+strip.width
			if least, ok := narrowest[code]; ok && least <= width {
				continue
			}
			more := &stack{below: s, shape: k, strip: strip, counts: slices.Clone(s.counts), code: code, width: width}
			for kind, count := range strip.counts {
				more.counts[kind] += count
			}
			narrowest[code], all, l.steps = width, append(all, more), l.steps+stackSteps
		}
	}
	return all
}

func (l *list) within(a, b *stack) bool {
	for kind, most := range l.most {
		if a.counts[kind]+b.counts[kind] > most {
			return false
		}
	}
	return true
}

func (s *stack) yield() (pieces []model.Piece) {
	for kind, count := range s.counts {
		if count > 0 {
			pieces = append(pieces, model.Piece{Item: kind, Count: count})
		}
	}
	return pieces
}

// layouts gives each place of the listed layouts to one of the lines that were found for it.
func (l *list) layouts(found []exact.Use) (layouts []model.Layout) {
	for _, use := range found {
		sheet := l.sheets[use.Pattern]
		var strips []model.Cut
		for s := sheet; s.below != nil; s = s.below {
			var pattern []model.Piece
			for place := s.strip; place.below != nil; place = place.below {
				n := slices.IndexFunc(use.Takers, func(t exact.Taker) bool { return t.Kind == l.kind[place.shape] && t.Count > 0 })
				items := l.placements[use.Takers[n].Line]
				use.Takers[n].Count--
				pattern = model.With(nil, pattern, items[slices.IndexFunc(items, func(i int) bool { return l.shape[i] == place.shape })])
			}
			strips = append(strips, model.Cut{Count: 1, Pattern: pattern})
		}
		layouts = append(layouts, l.NewLayout(use.Period, sheet.shape, use.Count, strips))
	}
	return layouts
}
