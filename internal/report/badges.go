package report

import (
	"slices"
	"strconv"
)

const (
	badgeType   = 8
	badgeHeight = 10
	// mostBadges is the most cuts of a sheet that get their numbers on its drawing.
	mostBadges = 150
)

// badge is a cut's number, in a ring on its line.
type badge struct {
	rectangle
	text string
}

// numberedCut is the line of a cut. One side of its rectangle is 0.
type numberedCut struct {
	line   rectangle
	number int64
}

// noteCuts keeps the lines of a part's cuts in each of its strips.
func (d sheetDrafter) noteCuts(p *part, rows spacing) {
	columns := d.spaced(p.series)
	if d.cuts == nil || rows.merged || columns.merged {
		return
	}
	blade := d.at(exactly(d.job.Kerf)) / 2
	inRow := p.freed().count
	for n := range rows.count {
		row := d.copy*rows.count + n
		for m := range inRow {
			line := d.rectangle(columns.at(m)+columns.each+blade, rows.at(n), 0, rows.each)
			*d.cuts = append(*d.cuts, numberedCut{line, p.frees.first + row*inRow + m})
		}
		for m := range min(p.trims.count, p.count) {
			line := d.rectangle(columns.at(m), rows.at(n)+d.at(p.across)+blade, columns.each, 0)
			*d.cuts = append(*d.cuts, numberedCut{line, p.trims.first + row*p.count + m})
		}
	}
}

// numberCuts puts each cut's number on its line, where that hides no text. The list has them all.
func (s *sheetDrawing) numberCuts(cuts []numberedCut) {
	taken := make([]rectangle, 0, len(s.Inscriptions)+len(cuts))
	for _, in := range s.Inscriptions {
		taken = append(taken, in.bounds())
	}
	for _, cut := range cuts {
		text := strconv.FormatInt(cut.number, 10)
		rings := slices.DeleteFunc(cut.rings(text), func(ring rectangle) bool {
			return slices.ContainsFunc(taken, ring.overlaps)
		})
		if len(rings) == 0 {
			continue
		}
		// Beside another cut, a ring could be taken for the number of either.
		ring, fewest := rings[0], len(cuts)+1
		for _, place := range rings {
			if near := cutsNear(place, cuts); near < fewest {
				ring, fewest = place, near
			}
		}
		s.Badges = append(s.Badges, badge{ring, text})
		taken = append(taken, ring)
	}
}

func cutsNear(ring rectangle, cuts []numberedCut) (near int) {
	const reach = badgeHeight / 2
	around := rectangle{ring.x - reach, ring.y - reach, ring.w + 2*reach, ring.h + 2*reach}
	for _, cut := range cuts {
		if around.overlaps(cut.line) {
			near++
		}
	}
	return near
}

// rings are the places for a cut's number that are clear of its ends, from the middle outwards.
func (c numberedCut) rings(text string) (list []rectangle) {
	width := max(badgeHeight, px(textWidth(text))*badgeType+3)
	for _, along := range [...]px{0.5, 0.41, 0.59, 0.3, 0.7, 0.19, 0.81, 0.08, 0.92} {
		if min(along, 1-along)*(c.line.w+c.line.h) >= badgeHeight/2 {
			x, y := c.line.x+along*c.line.w, c.line.y+along*c.line.h
			list = append(list, rectangle{x - width/2, y - badgeHeight/2, width, badgeHeight})
		}
	}
	return list
}

func (a rectangle) overlaps(b rectangle) bool {
	return a.x < b.x+b.w && b.x < a.x+a.w && a.y < b.y+b.h && b.y < a.y+a.h
}

func (in inscription) bounds() rectangle {
	width := px(textWidth(in.Text)) * in.Size
	r := rectangle{in.X - width/2, in.Y - 0.75*in.Size, width, 0.9 * in.Size}
	if in.Upright {
		return rectangle{r.y, -r.x - r.w, r.h, r.w}
	}
	return r
}
