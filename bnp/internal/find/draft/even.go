package draft

import (
	"sort"

	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/wide"
)

// maxEvenPieces is the most pieces of a bar for which an even pattern is sought.
const maxEvenPieces = 12

// even looks for a pattern without waste, of few pieces that are due and nearly alike.
// The plain search takes the longest that fit and tops them up with the shortest. It would
// leave for last the middling ones, which fill nothing exactly.
func (f *Filler) even(list *itemList, first int, room int64) (found bool) {
	lead := list.items[first]
	size := f.Items[lead].Size
	f.list, f.steps = list, f.Steps
	f.pattern = append(f.pattern[:0], model.Piece{Item: lead, Count: 1})
	fewest := wide.Ceil(room-size, size)
	most := min(fewest+1, maxEvenPieces-1, f.maxPieces-1)
	for more := max(fewest, 1); more <= most && !found; more++ {
		found = f.share(first, room-size, more)
	}
	if found {
		f.best = fill{pattern: append(f.best.pattern[:0], f.pattern...), worth: float64(room)}
	}
	f.pattern = f.pattern[:0]
	f.Work += 30 * int64(f.Steps-f.steps)
	return found
}

// share fills the room with so many pieces, from position from on. The next piece is the
// longest of them, so it is tried from their mean size upwards.
func (f *Filler) share(from int, room, pieces int64) bool {
	items, mean := f.list.items, wide.Ceil(room, pieces)
	below := from + sort.Search(len(items)-from, func(n int) bool { return f.Items[items[from+n]].Size < mean })
	shortest := f.Items[items[len(items)-1]].Size
	for n := below - 1; n >= from && f.steps > 0; n-- {
		item, last := items[n], len(f.pattern)-1
		left := room - f.Items[item].Size
		if left < (pieces-1)*shortest {
			break
		}
		before := f.pattern[last]
		f.Work += 2
		switch due := f.offers[item].Due; {
		case before.Item != item && due > 0:
			f.pattern = append(f.pattern, model.Piece{Item: item, Count: 1})
		case before.Item == item && before.Count < due:
			f.pattern[last].Count++
		default:
			continue
		}
		f.steps--
		if pieces == 1 || f.share(n, left, pieces-1) {
			return true
		}
		f.pattern = append(f.pattern[:last], before)
	}
	return false
}
