// Package arrange lays out the panels of a finished plan again on the same sheets,
// for fewer different layouts and for larger offcuts. The plan's value stays.
//
// A shop is the sheets of one period and material, which can trade panels without a
// change to any tally. A shape is a panel's size as it lies in a strip. Layouts are
// alike, and count once, if they have the same stock and strips of the same shapes.
package arrange

import (
	"context"
	"slices"

	"example.com/cutplan/bnp/internal/model"
)

// Tidy is the quick pass. It keeps each period's sheets and panels, and adds no layout.
// The plan is one of so many parts, which share the work; little is done after the
// context has ended.
func Tidy(ctx context.Context, m *model.Model, layouts []model.Layout, parts int) []model.Layout {
	if len(layouts) > maxTidied {
		return layouts
	}
	work := int64(tidyWork) / int64(parts)
	if ctx.Err() != nil {
		work /= lateShare
	}
	p := newPacker(m)
	shops := p.shops(layouts)
	p.inTurn(shops, work/2, func(s *shop, stop int64) {
		if dealt := p.redealt(s); dealt != nil && dealt.patterns() < s.patterns() {
			*s = *dealt
		}
		p.shorten(s, stop)
	})
	p.inTurn(shops, work/2, p.gather)
	return layoutsOf(shops)
}

// inTurn shares work among shops by their layouts. What one leaves goes to the later ones.
func (p *packer) inTurn(shops []*shop, work int64, task func(s *shop, stop int64)) {
	var left int64
	for _, s := range shops {
		left += int64(len(s.layouts))
	}
	end := p.work + work
	for _, s := range shops {
		n := int64(len(s.layouts))
		task(s, p.work+(end-p.work)*n/max(left, 1))
		left -= n
	}
}

// shorten is a short walk towards fewer layouts. It starts with a stake of work, the
// more the more sheets repeat, and earns as much again with each layout that it saves.
func (p *packer) shorten(s *shop, last int64) {
	var repeats int64
	for _, l := range s.layouts {
		repeats += min(l.Count-1, mostRepeats)
	}
	stake, walk := min((repeats+1)*int64(len(s.layouts)-1)*stakeEach, maxStake), s.clone()
	for stop := p.work + stake; len(walk.layouts) > 1 && p.work < min(stop, last); {
		if p.step(walk, tidyPicked, nil); walk.patterns() < s.patterns() {
			*s, stop = *walk.clone(), stop+stake
		}
	}
}

// redealt is the shop with the same strips shared out again, so that a place in a
// layout gets one pattern of strip on all its sheets. It is nil if that would be slow.
func (p *packer) redealt(s *shop) *shop {
	if len(s.layouts) < 2 || len(s.layouts) > maxDealt {
		return nil
	}
	var sheets, strips []model.Cut
	owed := map[int][]model.Piece{}
	for _, c := range model.Merged(model.CutsOf(layoutsOf([]*shop{s}))) {
		if c.Stock >= p.Strips() {
			sheets = append(sheets, c)
			continue
		}
		item := p.StripItem(c.Stock)
		owed[item], strips = append(owed[item], model.Piece{Item: len(strips), Count: c.Count}), append(strips, c)
	}
	dealt := newShop(s.period, s.material)
	for _, c := range model.Deal(sheets, owed) {
		var own []model.Cut
		for _, strip := range c.Pattern {
			own = append(own, model.Cut{Count: strip.Count, Pattern: strips[strip.Item].Pattern})
		}
		dealt.add(p.newLayout(c.Period, c.Stock, c.Count, own))
	}
	return dealt
}

func layoutsOf(shops []*shop) (layouts []model.Layout) {
	for _, s := range shops {
		layouts = slices.Grow(layouts, len(s.layouts))
		for _, l := range s.layouts {
			layouts = append(layouts, l.Layout)
		}
	}
	return layouts
}
