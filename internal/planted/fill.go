package planted

import "example.com/cutplan/bnp/cutting"

// fill is the pieces of one object.
type fill struct {
	items    []int // one for each piece
	used     int64 // their length or area
	leftover int64 // of a bar
	firstCut cutting.Direction
	strips   []cutting.Strip
}

// bestFill is the fullest of so many random fills.
func (g *drawing) bestFill(stock *cutting.Stock, tries int) (best fill) {
	for range tries {
		f := g.fillBar(stock)
		if g.kind == SheetsCapacity {
			f = g.fillSheet(stock)
		}
		if f.used > best.used {
			best = f
		}
		if best.used > 0 && best.leftover < g.enough {
			break
		}
	}
	return best
}

// room is what a side offers to pieces that each take a kerf.
func (g *drawing) room(side cutting.Decimal) int64 {
	return whole(side) + whole(g.job.Kerf) - 2*whole(g.job.Trim)
}

// draw is a random item of a material that passes a test, or −1.
func (g *drawing) draw(material string, fits func(item *cutting.Item) bool) int {
	for _, i := range g.Perm(len(g.job.Items)) {
		if item := &g.job.Items[i]; item.Material == material && fits(item) {
			return i
		}
	}
	return -1
}

// fillBar adds random pieces until none fits.
func (g *drawing) fillBar(stock *cutting.Stock) (f fill) {
	room, kerf := g.room(stock.Length), whole(g.job.Kerf)
	for g.job.MaxPieces == 0 || len(f.items) < g.job.MaxPieces {
		i := g.draw(stock.Material, func(item *cutting.Item) bool { return whole(item.Length)+kerf <= room })
		if i < 0 {
			break
		}
		f.items = append(f.items, i)
		f.used += whole(g.job.Items[i].Length)
		room -= whole(g.job.Items[i].Length) + kerf
	}
	f.leftover = max(0, room-kerf)
	return f
}

// fillSheet adds strips until none fits. Each has a random piece, and others no wider.
func (g *drawing) fillSheet(stock *cutting.Stock) (f fill) {
	f.firstCut = g.job.FirstCut
	if f.firstCut == cutting.EitherWay {
		f.firstCut = []cutting.Direction{cutting.AlongLength, cutting.AlongWidth}[g.IntN(2)]
	}
	sides := func(length, width cutting.Decimal) (along, across cutting.Decimal) {
		if f.firstCut == cutting.AlongWidth {
			return width, length
		}
		return length, width
	}
	kerf := whole(g.job.Kerf)
	length, width := sides(stock.Length, stock.Width)
	for across := g.room(width); ; {
		strip, room, widest := cutting.Strip{Count: 1}, g.room(length), across
		fits := func(item *cutting.Item) bool {
			size, width := sides(item.Length, item.Width)
			return whole(size)+kerf <= room && whole(width)+kerf <= widest
		}
		for i := g.draw(stock.Material, fits); i >= 0; i = g.draw(stock.Material, fits) {
			item := &g.job.Items[i]
			size, width := sides(item.Length, item.Width)
			if strip.Pieces == nil {
				strip.Width, widest = width, whole(width)+kerf
			}
			strip.Pieces = append(strip.Pieces, cutting.Panel{Item: item.Name, Count: 1})
			f.items = append(f.items, i)
			f.used += whole(size) * whole(width)
			room -= whole(size) + kerf
		}
		if strip.Pieces == nil {
			return f
		}
		f.strips = append(f.strips, strip)
		across -= widest
	}
}
