package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// layout is a sheet's pattern. The rule for a bar holds twice: for the strips
// across the sheet, and for the panels along a strip. It leaves rectangles of three kinds:
//
//	+--------+--------+-------+-----+
//	| panel  | panel  | panel |     |
//	|        |        +-------+ tail|
//	|        |        | side  |     |
//	+--------+--------+-------+-----+
//	|             rest              |
//	+-------------------------------+
type layout struct {
	firstCut cutting.Direction
	strips   []strips
	usable   exact // along a strip, between the trims
	rest     exact // across; like tail and side, it is not positive if there is none
}

// strips is like strips, side by side.
type strips struct {
	series
	first  int64 // the number of the first in the order of cutting, from 1
	panels []panels
	tail   exact // along
}

// panels is like panels, one after another in a strip.
type panels struct {
	series
	item   *item
	turned bool
	across exact
	side   exact // across
}

// onSheet turns measures along and across the strips into those along the
// sheet's length and width, and back.
func onSheet[T comparable](l *layout, along, across T) (length, width T) {
	if l.firstCut == cutting.AlongWidth {
		return across, along
	}
	return along, across
}

// layOutSheet places the strips, and the panels of each, widest first. What is
// left then lies together, towards one corner.
func (p *pattern) layOutSheet(cut cutting.Cut, itemByName map[string]*item, kerf, trim exact) {
	l := &layout{firstCut: cut.FirstCut}
	along, across := onSheet(l, minus(p.stock.length, trim), minus(p.stock.width, trim))
	for _, strip := range cut.Strips {
		l.strips = append(l.strips, l.newStrips(strip, itemByName))
	}
	slices.SortStableFunc(l.strips, func(a, b strips) int { return b.each.Cmp(a.each) })

	leave := func(along, across exact, count int64) {
		if along.Sign() > 0 && across.Sign() > 0 {
			length, width := onSheet(l, along, across)
			p.leftovers = append(p.leftovers, leftover{size{length, width}, count})
		}
	}
	edge, number := trim, int64(1)
	for n := range l.strips {
		s, at := &l.strips[n], trim
		edge, s.first, number = s.place(edge, kerf), number, number+s.count
		for m := range s.panels {
			run := &s.panels[m]
			at, run.side = run.place(at, kerf), minus(minus(s.each, run.across), kerf)
			leave(run.each, run.side, run.count*s.count)
		}
		s.tail = minus(along, at)
		leave(s.tail, s.each, s.count)
	}
	l.usable, l.rest = minus(along, trim), minus(across, edge)
	leave(l.usable, l.rest, 1)
	p.layout = l
}

func (l *layout) newStrips(strip cutting.Strip, itemByName map[string]*item) strips {
	s := strips{series: series{count: strip.Count, each: exactly(strip.Width)}}
	for _, panel := range strip.Pieces {
		run := panels{series: series{count: panel.Count}, item: itemByName[panel.Item], turned: panel.Rotated}
		run.each, run.across = onSheet(l, run.item.length, run.item.width)
		if run.turned {
			run.each, run.across = run.across, run.each
		}
		s.panels = append(s.panels, run)
	}
	slices.SortStableFunc(s.panels, func(a, b panels) int {
		return cmp.Or(b.across.Cmp(a.across), b.each.Cmp(a.each), cmp.Compare(a.item.number, b.item.number))
	})
	return s
}

// sizes is equal for layouts with the same strips of the same sizes, in any order.
func (l *layout) sizes() string {
	spell := func(counts map[string]int64) (text []byte) {
		for _, key := range slices.Sorted(maps.Keys(counts)) {
			text = fmt.Appendf(text, "%d(%s)", counts[key], key)
		}
		return text
	}
	all := make(map[string]int64)
	for _, s := range l.strips {
		one := make(map[string]int64)
		for _, run := range s.panels {
			one[run.each.String()+"×"+run.across.String()] += run.count
		}
		all[s.each.String()+":"+string(spell(one))] += s.count
	}
	return string(l.firstCut) + string(spell(all))
}

// numbers is "3" or "3–5".
func (s strips) numbers() string {
	if s.count == 1 {
		return fmt.Sprint(s.first)
	}
	return fmt.Sprint(s.first, "–", s.first+s.count-1)
}

// describeStrips is "Strips 1–2, 560 mm wide".
func (r *Report) describeStrips(s strips) string {
	noun := "Strip "
	if s.count > 1 {
		noun = "Strips "
	}
	return noun + s.numbers() + ", " + r.length(s.each) + " wide"
}

func (r *Report) describePanels(run panels) string {
	text := r.describePieces(run.count, run.item)
	if run.turned {
		text += " turned"
	}
	return text
}
