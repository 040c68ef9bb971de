package bnp

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
)

// sheetSizes lists the first few sheets, as in "2800 × 1000 mm or 2440 × 1220 mm".
func sheetSizes(job *cutting.Job, sheets []cutting.Stock, conjunction string) string {
	const most = 3
	var sizes []string
	for _, s := range sheets[:min(most, len(sheets))] {
		sizes = append(sizes, dimensions(job, s.Length, s.Width))
	}
	if len(sheets) > most {
		sizes[most-1] = fmt.Sprintf("%d other sizes", len(sheets)-most+1)
	}
	last := len(sizes) - 1
	if last == 0 {
		return sizes[0]
	}
	return fmt.Sprintf("%s %s %s", strings.Join(sizes[:last], ", "), conjunction, sizes[last])
}

// panelMisfit words why a panel fits none of the largest sheets of its material,
// and whether the trim or the ban on turning it is to blame.
func panelMisfit(job *cutting.Job, item *cutting.Item, sheets []cutting.Stock, of string) string {
	// fitting is a sheet that holds a panel of some sides, with or without its trim, or −1.
	fitting := func(length, width cutting.Decimal, trimmed bool) int {
		return slices.IndexFunc(sheets, func(s cutting.Stock) bool {
			lost := new(big.Rat)
			if trimmed {
				lost.Add(job.TrimOf(s).Rat(), job.TrimOf(s).Rat())
			}
			within := func(side, extent cutting.Decimal) bool {
				return new(big.Rat).Add(side.Rat(), lost).Cmp(extent.Rat()) <= 0
			}
			return within(length, s.Length) && within(width, s.Width)
		})
	}
	reason := fmt.Sprintf("the largest sheet%s is ", of)
	if len(sheets) > 1 {
		reason = fmt.Sprintf("the largest sheets%s are ", of)
	}
	reason += sheetSizes(job, sheets, "and")
	turnable := fitting(item.Width, item.Length, true) >= 0
	untrimmed := fitting(item.Length, item.Width, false)
	if untrimmed < 0 && !turnable {
		untrimmed = fitting(item.Width, item.Length, false)
	}
	if untrimmed >= 0 {
		reason += fmt.Sprintf(", less a trim of %s at each edge", withUnit(job, job.TrimOf(sheets[untrimmed])))
	}
	if turnable {
		return reason + "; it would fit if it were allowed to rotate"
	}
	return reason + "; turning it does not help"
}

// shortOfSheets words an area that a material lacks, in the unit of the part's
// model, as a number of the sheets that hold most.
func (p *part) shortOfSheets(material int, area int64) string {
	stock, best := p.model.Flat().Stock, -1
	for k, s := range stock {
		if s.Material == material && (best < 0 || s.Room > stock[best].Room) {
			best = k
		}
	}
	room := stock[best].Room // positive, or what is due would be a misfit
	return moreOf(p.job, (area+room-1)/room, p.job.Stock[best:best+1])
}
