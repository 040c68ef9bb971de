package arrange

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// packer is a model with the tables and the scratch space for packing its sheets.
// Here a line is one of the job's items, and a row one of its stock types.
type packer struct {
	*model.Model
	shape      []int   // by item: the first item of its shape
	placements [][]int // by line: its items
	ways       [][]int // by row: its stock, one for each way that the strips can run
	class      []int   // by a sheet's Material: that of the items in its strips
	rand       *rand.Rand
	work       int64
	bins       [3]bin
	orders     []order
}

func newPacker(m *model.Model) *packer {
	p := &packer{Model: m, placements: make([][]int, m.PieceLines()), ways: make([][]int, m.Objects()),
		class: slices.Repeat([]int{-1}, m.Materials), rand: rand.New(rand.NewPCG(1, 2))}
	for i, item := range m.Items[:m.StripItem(0)] {
		first := i
		if i > 0 && item.Size == m.Items[i-1].Size && item.Width == m.Items[i-1].Width && item.Material == m.Items[i-1].Material {
			first = p.shape[i-1]
		}
		p.shape, p.placements[m.ItemLine(i)] = append(p.shape, first), append(p.placements[m.ItemLine(i)], i)
	}
	for k, s := range m.Stock {
		if k < m.Strips() {
			p.class[m.Items[m.StripItem(k)].Material] = s.Material
		} else {
			p.ways[m.StockRow(k)] = append(p.ways[m.StockRow(k)], k)
		}
	}
	return p
}

func (p *packer) area(line int) int64 { return p.Flat().Items[line].Size }

func (p *packer) room(row int) int64 { return p.Flat().Stock[row].Room }

// fits reports whether an item can lie on a sheet of stock k.
func (p *packer) fits(item, k int) bool {
	i, s := &p.Items[item], &p.Stock[k]
	return i.Material == p.class[s.Material] && i.Size <= s.Width && i.Width <= s.Room
}

// bin is a sheet that is being filled.
type bin struct {
	stock  int
	count  int64 // of such sheets
	free   int64 // across
	used   int64 // area
	strips []strip
	runs   []run
}

type strip struct{ width, free int64 }

// run is like panels in a strip.
type run struct {
	strip int
	model.Piece
}

func (p *packer) empty(b *bin, stock int, count int64) {
	*b = bin{stock: stock, count: count, free: p.Stock[stock].Room, strips: b.strips[:0], runs: b.runs[:0]}
	p.work += 30
}

// emptyAnyWay is empty for a row, whose strips may run either way.
func (p *packer) emptyAnyWay(b *bin, row int, count int64) {
	p.empty(b, p.ways[row][p.rand.IntN(len(p.ways[row]))], count)
}

// lay adds panels to strip n, which may be new or grow wider. They must fit.
func (p *packer) lay(b *bin, n, item int, count int64) {
	if n == len(b.strips) {
		b.strips = append(b.strips, strip{free: p.Stock[b.stock].Width})
	}
	s, i := &b.strips[n], &p.Items[item]
	wider := max(0, i.Width-s.width)
	s.width, s.free = s.width+wider, s.free-count*i.Size
	b.free, b.used = b.free-wider, b.used+count*i.Size*i.Width
	b.runs = append(b.runs, run{n, model.Piece{Item: item, Count: count}})
}

// keep copies each strip of a layout with some chance, into a bin of its stock that
// has no others, as far as the panels are wanted. It takes them off want.
func (p *packer) keep(b *bin, l *layout, chance float64, want []model.Piece) {
	take := func(pattern []model.Piece, sheets int64) (enough bool) {
		enough = true
		for _, piece := range pattern {
			left := find(want, p.ItemLine(piece.Item))
			*left -= sheets * piece.Count
			enough = enough && *left >= 0
		}
		p.work += 25 * int64(len(pattern))
		return enough
	}
	for _, s := range l.Strips {
		for n := int64(0); n < s.Count && len(b.strips) < maxStrips && p.rand.Float64() < chance; n++ {
			if !take(s.Pattern, b.count) {
				take(s.Pattern, -b.count)
				break
			}
			at := len(b.strips)
			for _, piece := range s.Pattern {
				p.lay(b, at, piece.Item, piece.Count)
			}
		}
	}
}

// find is the count of an entry that a sorted list has.
func find(list []model.Piece, item int) *int64 {
	n, _ := slices.BinarySearchFunc(list, item, func(p model.Piece, item int) int { return p.Item - item })
	return &list[n].Count
}

// put places up to so many panels of a line, and returns how many. Each goes where it
// spoils least: into a strip that it nearly fills across, or else into one that is
// widened or new. A new strip takes the panel on its long side if flat.
func (p *packer) put(b *bin, line int, most int64, flat bool) (placed int64) {
	length := p.Stock[b.stock].Width
	for placed < most {
		item, at, least := -1, 0, math.Inf(1)
		for _, i := range p.placements[line] {
			if !p.fits(i, b.stock) {
				continue
			}
			size, width := p.Items[i].Size, p.Items[i].Width
			for n, s := range b.strips {
				if size > s.free || width-s.width > b.free {
					continue
				}
				spoilt := float64((s.width-width)*size) + float64(s.free)/float64(length)
				if width > s.width {
					spoilt = 2 * float64((width-s.width)*length)
				}
				if spoilt < least {
					item, at, least = i, n, spoilt
				}
			}
			spoilt := float64(min(size, width) * length)
			if flat != (width <= size) {
				spoilt *= 1.01
			}
			if spoilt < least && width <= b.free && len(b.strips) < maxStrips {
				item, at, least = i, len(b.strips), spoilt
			}
		}
		if p.work += 50 + 8*int64(len(b.strips)); item < 0 {
			break
		}
		free := length
		if at < len(b.strips) {
			free = b.strips[at].free
		}
		count := min(most-placed, free/p.Items[item].Size)
		p.lay(b, at, item, count)
		placed += count
	}
	return placed
}

// worth is that of the layout that a bin would make, on all its sheets.
func (p *packer) worth(b *bin) float64 {
	squares := square(p.Stock[b.stock].Width, b.free)
	for _, s := range b.strips {
		squares += square(s.free, s.width)
	}
	for _, r := range b.runs {
		squares += float64(r.Count) * square(p.Items[r.Item].Size, b.strips[r.strip].width-p.Items[r.Item].Width)
	}
	return float64(b.count) * offcutWorth(squares, float64(len(b.strips)))
}

func (p *packer) layoutOf(b *bin, period int) *layout {
	strips := make([]model.Cut, len(b.strips))
	for _, r := range b.runs {
		strips[r.strip] = model.Cut{Count: 1, Pattern: model.WithCopies(nil, strips[r.strip].Pattern, r.Item, r.Count)}
	}
	return p.newLayout(period, b.stock, b.count, strips)
}
