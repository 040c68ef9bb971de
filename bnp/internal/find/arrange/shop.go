package arrange

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// layout is never changed once it is in a shop.
type layout struct {
	model.Layout
	yield []model.Piece // of one sheet, by line
	key   string        // equal for layouts that are alike
	worth float64       // of one sheet's offcuts
}

// newLayout takes the patterns of a sheet's strips, which fit it.
func (p *packer) newLayout(period, stock int, count int64, strips []model.Cut) *layout {
	l := &layout{Layout: p.NewLayout(period, stock, count, strips)}
	l.Strips = model.Merged(l.Strips)
	l.yield = p.Yield(&l.Layout)
	shapes := slices.Clone(l.Strips)
	var squares, number float64
	free := p.Stock[stock].Room
	for n, strip := range l.Strips {
		kind := &p.Stock[strip.Stock]
		own := square(kind.Room-p.Used(strip.Pattern), kind.Width)
		for _, piece := range strip.Pattern {
			item := &p.Items[piece.Item]
			own += float64(piece.Count) * square(item.Size, kind.Width-item.Width)
		}
		squares, number, free = squares+own*float64(strip.Count), number+float64(strip.Count), free-kind.Width*strip.Count
		shapes[n].Pattern = model.Relabelled(strip.Pattern, func(item int) int { return p.shape[item] })
		p.work += 400 + 100*int64(len(strip.Pattern))
	}
	l.worth = offcutWorth(squares+square(p.Stock[stock].Width, free), number)
	key := binary.AppendVarint(nil, int64(stock))
	for _, strip := range model.Merged(shapes) {
		key = binary.AppendVarint(key, -strip.Count)
		for _, piece := range strip.Pattern {
			key = binary.AppendVarint(binary.AppendVarint(key, int64(piece.Item)), piece.Count)
		}
	}
	l.key = string(key)
	p.work += 1500
	return l
}

// square is that of a rectangle's area. The sum over a sheet's leftovers, whose total
// area is given, is the greater the more of it lies in one piece.
func square(length, width int64) float64 {
	area := float64(length * width)
	return area * area
}

// offcutWorth discounts that sum for the strips, each of which is a cut.
func offcutWorth(squares, strips float64) float64 { return squares / (stripCost + strips) }

// shop is the layouts of one period and material.
type shop struct {
	period, material int
	layouts          []*layout
	alike            map[string]int // how many of them have a key
}

func newShop(period, material int) *shop {
	return &shop{period: period, material: material, alike: map[string]int{}}
}

// shops are sorted by period.
func (p *packer) shops(layouts []model.Layout) (shops []*shop) {
	material := func(l model.Layout) int { return p.MaterialOf(p.StockLine(l.Stock)) }
	for _, l := range slices.SortedStableFunc(slices.Values(layouts), func(a, b model.Layout) int {
		return cmp.Or(a.Period-b.Period, material(a)-material(b))
	}) {
		if n := len(shops) - 1; n < 0 || shops[n].period != l.Period || shops[n].material != material(l) {
			shops = append(shops, newShop(l.Period, material(l)))
		}
		shops[len(shops)-1].add(p.newLayout(l.Period, l.Stock, l.Count, l.Strips))
	}
	return shops
}

func (s *shop) patterns() int { return len(s.alike) }

func (s *shop) clone() *shop {
	return &shop{s.period, s.material, slices.Clone(s.layouts), maps.Clone(s.alike)}
}

// add joins a layout to one with the same items in the same places, if there is one.
func (s *shop) add(l *layout) {
	if s.alike[l.key] > 0 {
		for n, other := range s.layouts {
			if other.key == l.key && slices.EqualFunc(other.Strips, l.Strips, sameStrips) {
				both := *other
				both.Count += l.Count
				s.layouts[n] = &both
				return
			}
		}
	}
	s.alike[l.key]++
	s.layouts = append(s.layouts, l)
}

func sameStrips(a, b model.Cut) bool { return a.Count == b.Count && slices.Equal(a.Pattern, b.Pattern) }

// replace puts new layouts in the place of old ones, unless that adds a pattern.
func (s *shop) replace(old, fresh []*layout) bool {
	before, after := s.patterns(), 0
	for _, l := range old {
		if s.alike[l.key]--; s.alike[l.key] == 0 {
			delete(s.alike, l.key)
		}
	}
	for n, l := range fresh {
		if s.alike[l.key] == 0 && !slices.ContainsFunc(fresh[:n], func(other *layout) bool { return other.key == l.key }) {
			after++
		}
	}
	if after+s.patterns() > before {
		for _, l := range old {
			s.alike[l.key]++
		}
		return false
	}
	s.layouts = slices.DeleteFunc(s.layouts, func(l *layout) bool { return slices.Contains(old, l) })
	for _, l := range fresh {
		s.add(l)
	}
	return true
}
