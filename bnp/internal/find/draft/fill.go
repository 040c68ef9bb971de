package draft

import (
	"math"
	"slices"
	"sort"

	"example.com/cutplan/bnp/internal/model"
)

// Filler fills empty objects with the pieces that are worth most, by a short
// depth-first search along each strip. It needs no table, so its time does not depend
// on the lengths.
type Filler struct {
	*Geometry
	offers  []Offer // by line
	shelves []shelf // by class
	stocked []int   // the classes with any offer
	density float64 // the most that a unit of area is worth

	// The strip that is being filled.
	Effort
	list      *itemList
	spares    bool
	maxWaste  int64
	maxPieces int64
	steps     int
	pattern   []model.Piece
	best      fill
	taken     []takenOffer
}

// Effort says how to fill an object.
type Effort struct {
	Steps     int // in the search along one strip
	LackSteps int // the same, for a bar that would otherwise lack some of its Least
	Leads     int // pieces tried at the head of each strip of a sheet
	// Rate is what a unit of the object's area costs. It weighs the Holding of spare pieces.
	Rate float64
	// Keep is length that a bar is to leave free, of what it may.
	Keep int64
	// Even first looks for a bar without waste whose pieces are nearly alike.
	Even bool
}

// fill is a pattern for a strip.
type fill struct {
	pattern []model.Piece
	room    int64 // that it leaves
	lack    int64 // of the stock's Least
	worth   float64
}

func (f *fill) beatenBy(lack int64, worth float64) bool {
	return lack < f.lack || lack == f.lack && worth > f.worth
}

type takenOffer struct {
	line   int
	before Offer
}

// looksInStep is how many looks at pieces that do not fit take as long as a step.
const looksInStep = 10

// NewFiller has no offers yet.
func NewFiller(g *Geometry) *Filler {
	return &Filler{Geometry: g, offers: make([]Offer, g.PieceLines()), shelves: make([]shelf, g.Materials)}
}

// Fill gives pieces to an empty object, and returns their worth. They start with the
// longest piece that is due or, on a sheet, with the widest that fits. The object stays
// empty if there is none. The offers stay as they were.
func (f *Filler) Fill(o *Object, effort Effort) (worth float64) {
	f.maxPieces = f.Stock[o.Stock].MostPieces()
	class := f.Class(o.Stock)
	if class < 0 || len(f.shelves[class].due.items) == 0 {
		return 0
	}
	f.Effort = effort
	if f.depth == 0 {
		return f.fillBar(o, &f.shelves[class])
	}
	return f.fillSheet(o, &f.shelves[class])
}

func (f *Filler) fillBar(o *Object, s *shelf) float64 {
	stock, first := &f.Stock[o.Stock], s.due.next(0)
	if first == len(s.due.items) || f.Items[s.due.items[first]].Size > stock.Room {
		return 0
	}
	lead := s.due.items[first]
	room := max(stock.Room-f.Keep, f.Items[lead].Size)
	f.begin(room - stock.Least)
	if !f.Even || !f.even(&s.due, first, room) {
		f.search(&s.due, lead, 0, room)
	}
	if f.best.lack > 0 && f.Steps < f.LackSteps {
		f.Steps = f.LackSteps
		f.search(&s.due, lead, 0, room)
	}
	if f.best.room > 0 && s.spare {
		f.spares = true
		f.search(&s.all, lead, 0, room)
	}
	f.AddPattern(o, f.best.pattern, 1)
	return f.best.worth
}

// fillSheet adds one strip after the other, each as often as it is due.
func (f *Filler) fillSheet(o *Object, s *shelf) (worth float64) {
	f.taken = f.taken[:0]
	for {
		room := o.strips[0].length - o.strips[0].used
		strip := f.nextStrip(s, o, room)
		if strip.pattern == nil {
			break
		}
		pieces := model.Relabelled(strip.pattern, f.ItemLine)
		count := max(1, room/f.Items[strip.pattern[0].Item].Width-1) // the last is chosen to end the sheet
		for _, p := range pieces {
			count = min(count, f.offers[p.Item].Repeats(p.Count))
		}
		for _, p := range pieces {
			f.taken = append(f.taken, takenOffer{p.Item, f.offers[p.Item]})
			f.offers[p.Item].take(p.Count * count)
		}
		f.AddPattern(o, strip.pattern, count)
		f.Work += 200
		worth += strip.worth * float64(count)
	}
	for _, t := range slices.Backward(f.taken) {
		f.offers[t.line] = t.before
	}
	return worth
}

// nextStrip is the strip that is worth most for the room that it takes or leaves useless.
func (f *Filler) nextStrip(s *shelf, o *Object, room int64) (strip fill) {
	length, first, leads := o.strips[0].width, len(o.Runs) == 0, &s.all
	if first {
		leads = &s.due
	}
	items := s.all.items
	narrowest := f.Items[items[len(items)-1]].Width
	from := sort.Search(len(leads.items), func(n int) bool { return f.Items[leads.items[n]].Width <= room })
	var best float64
	var widest int64
	for n, tried := leads.next(from), 0; n < len(leads.items) && tried < f.Leads; n = leads.next(n + 1) {
		lead := leads.items[n]
		item, line := &f.Items[lead], f.ItemLine(lead)
		f.Work += 5
		f.begin(length)
		f.spares = true
		if item.Size > length || f.available(line) == 0 {
			continue
		}
		widest = max(widest, item.Width)
		if first && item.Width < widest {
			break
		}
		tried++
		position, _ := slices.BinarySearch(items, lead)
		f.search(&s.all, lead, position, length)
		taken := item.Width
		if room-taken < narrowest {
			taken = room
		}
		if rate := f.best.worth / float64(taken); rate > best {
			best, strip.worth = rate, f.best.worth
			strip.pattern = append(strip.pattern[:0], f.best.pattern...)
		}
	}
	return strip
}

// begin forgets the best pattern.
func (f *Filler) begin(maxWaste int64) {
	f.maxWaste, f.spares = maxWaste, false
	f.best.lack = math.MaxInt64
}

// search improves the best pattern, among those with a piece of lead and others from
// position from on.
func (f *Filler) search(list *itemList, lead, from int, room int64) {
	f.list, f.steps = list, f.Steps*looksInStep
	offer := &f.offers[f.ItemLine(lead)]
	before, worth := *offer, f.worthOf(offer, 1)
	offer.take(1)
	f.extend(lead, from, room-f.Items[lead].Size, f.maxPieces-1, worth)
	*offer = before
	f.Work += 50 + 3*int64(f.Steps*looksInStep-f.steps)
}

// extend adds up to so many more pieces to the pattern, from position from on.
func (f *Filler) extend(lead, from int, room, pieces int64, worth float64) {
	if lack := max(0, room-f.maxWaste); f.best.beatenBy(lack, worth) {
		f.best = fill{model.With(f.best.pattern[:0], f.pattern, lead), room, lack, worth}
	}
	items := f.list.items
	if f.depth == 0 {
		from += sort.Search(len(items)-from, func(n int) bool { return f.Items[items[from+n]].Size <= room })
	}
	for n := f.list.next(from); n < len(items) && pieces > 0 && f.steps > 0; n = f.list.next(n + 1) {
		item := items[n]
		if !f.mayGain(item, room, pieces, worth) {
			return
		}
		f.steps--
		size := f.Items[item].Size
		if size > room {
			continue
		}
		line := f.ItemLine(item)
		before := f.offers[line]
		for count := min(room/size, f.available(line), pieces); count > 0 && f.steps > 0; count-- {
			f.pattern = append(f.pattern, model.Piece{Item: item, Count: count})
			f.offers[line].take(count)
			f.extend(lead, n+1, room-count*size, pieces-count, worth+f.worthOf(&before, count))
			f.offers[line] = before
			f.pattern = f.pattern[:len(f.pattern)-1]
			f.steps -= looksInStep
		}
	}
}

// mayGain reports whether an item and those after it could beat the best pattern. Later
// ones are no wider and, on a bar, no longer.
func (f *Filler) mayGain(item int, room, pieces int64, worth float64) bool {
	reach, width := f.extent(item, min(f.depth, 1))
	shortest := f.Items[f.list.items[len(f.list.items)-1]].Size
	if onlyOneMore := f.depth == 0 && (pieces == 1 || room < 2*shortest); !onlyOneMore {
		reach = room
	}
	return f.best.beatenBy(max(0, room-reach-f.maxWaste), worth+f.density*float64(reach)*float64(width))
}

// available is the pieces of a line that the search may take. A spare one that costs
// more than it is worth serves only to reach the stock's Least.
func (f *Filler) available(line int) int64 {
	o := &f.offers[line]
	if o.Spare > 0 && f.spares && (f.spareWorth(o) > 0 || f.depth == 0 && f.best.lack > 0) {
		return o.Due + o.Spare
	}
	return o.Due
}

func (f *Filler) spareWorth(o *Offer) float64 { return o.SpareWorth - o.Holding/f.Rate }

func (f *Filler) worthOf(o *Offer, pieces int64) float64 {
	if pieces <= o.Due {
		return float64(pieces) * o.Worth
	}
	return float64(o.Due)*o.Worth + float64(pieces-o.Due)*f.spareWorth(o)
}
