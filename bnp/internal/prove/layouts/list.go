package layouts

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// list is a layout for everything that a sheet can yield.
//
// Shapes that the same lines can take are one kind. Two layouts of one row with the same
// number of each kind can stand in for each other, so a plan with the fewest layouts
// needs only one of them.
type list struct {
	*Fewest
	kind   []int   // by shape
	kinds  [][]int // their lines
	most   []int64 // by kind, on one sheet
	radix  []int64 // by kind: Σ radix × count tells yields apart
	steps  int
	sheets []*stack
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
func (f *Fewest) listAll(ctx context.Context) *list {
	l := &list{Fewest: f}
	if len(f.Flat().Cost) > maxTallies || !l.findKinds() {
		return nil
	}
	for _, ways := range f.RowStock {
		seen := map[int64]bool{0: true}
		for _, k := range ways {
			for _, s := range l.stackStrips(k, l.allStrips(k)) {
				if !seen[s.code] {
					seen[s.code] = true
					l.sheets = append(l.sheets, s)
				}
			}
			if l.steps > listSteps || len(l.sheets)*f.Periods > int(min(maxListed, f.memory/listedBytes)) || ctx.Err() != nil {
				return nil
			}
		}
	}
	return l
}

// findKinds reports whether all yields can be told apart by an int64.
func (l *list) findKinds() bool {
	lines := make([][]int, len(l.Shapes))
	for i, shape := range l.Shapes {
		lines[shape] = append(lines[shape], l.ItemLine(i))
	}
	var room int64
	for row := range l.RowStock {
		room = max(room, l.Area(l.FirstObject()+row))
	}
	index, radix := map[string]int{}, int64(1)
	l.kind = make([]int, len(l.Shapes))
	for shape, own := range lines {
		if own == nil {
			continue
		}
		key := fmt.Sprint(own)
		if _, ok := index[key]; !ok {
			var most int64
			for _, line := range own {
				most = min(most+l.Upper[l.Total(line)], room/l.Area(line))
			}
			if radix > math.MaxInt64/(most+1) {
				return false
			}
			index[key] = len(l.kinds)
			l.kinds = append(l.kinds, own)
			l.most = append(l.most, most)
			l.radix = append(l.radix, radix)
			radix *= most + 1
		}
		l.kind[shape] = index[key]
	}
	return true
}

// allStrips has the narrowest strip for each yield, on a sheet of stock k.
func (l *list) allStrips(k int) (strips []*stack) {
	all := []*stack{{counts: make([]int64, len(l.kinds))}}
	for i, shape := range l.Shapes {
		l.steps++
		if i != shape || !l.Fits(i, k) {
			continue
		}
		item, kind := &l.Items[i], l.kind[i]
		for n := 0; n < len(all) && l.steps <= listSteps; n++ {
			s := all[n]
			l.steps++
			if s.counts[kind] == l.most[kind] || s.length+item.Size > l.Stock[k].Width {
				continue
			}
			more := &stack{below: s, shape: i, counts: slices.Clone(s.counts), code: s.code + l.radix[kind]}
			more.length, more.width = s.length+item.Size, max(s.width, item.Width)
			more.counts[kind]++
			all = append(all, more)
			l.steps += stackSteps
		}
	}
	index := map[int64]int{}
	for _, s := range all[1:] {
		if n, ok := index[s.code]; !ok {
			index[s.code] = len(strips)
			strips = append(strips, s)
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
			l.steps++
			if s.width+strip.width > l.Stock[k].Room || !l.within(s, strip) {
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
			narrowest[code] = width
			all = append(all, more)
			l.steps += stackSteps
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
