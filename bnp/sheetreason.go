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
func panelMisfit(job *cutting.Job, item *cutting.Item, sheets []cutting.Stock, ofMaterial string) string {
	fits := func(length, width, trim cutting.Decimal) bool {
		within := func(side, extent cutting.Decimal) bool {
			need := new(big.Rat).Add(side.Rat(), trim.Rat())
			return need.Add(need, trim.Rat()).Cmp(extent.Rat()) <= 0
		}
		return slices.ContainsFunc(sheets, func(s cutting.Stock) bool { return within(length, s.Length) && within(width, s.Width) })
	}
	reason := fmt.Sprintf("the largest sheet%s is ", ofMaterial)
	if len(sheets) > 1 {
		reason = fmt.Sprintf("the largest sheets%s are ", ofMaterial)
	}
	reason += sheetSizes(job, sheets, "and")
	var none cutting.Decimal
	turnable := fits(item.Width, item.Length, job.Trim)
	if fits(item.Length, item.Width, none) || !turnable && fits(item.Width, item.Length, none) {
		reason += fmt.Sprintf(", less a trim of %s at each edge", withUnit(job, job.Trim))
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
