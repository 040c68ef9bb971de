package bnp

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
)

// shortage says why a job has no plan, if arithmetic on sizes shows it. The part
// at fault notes that in its proof.
func shortage(job *cutting.Job, parts []*part) string {
	if reason := misfit(job, parts); reason != "" {
		return reason
	}
	for t := range job.Periods() {
		for _, p := range parts {
			if reason := p.shortOfLength(t); reason != "" {
				return reason
			}
		}
	}
	return ""
}

func periodName(job *cutting.Job, t int) string {
	if t < len(job.PeriodLabels) && job.PeriodLabels[t] != "" {
		return fmt.Sprintf("period %d (%q)", t+1, job.PeriodLabels[t])
	}
	return fmt.Sprintf("period %d", t+1)
}

func materialName(material string) string {
	if material == "" {
		return "the stock"
	}
	return fmt.Sprintf("material %q", material)
}

func ofMaterial(material string) string {
	if material == "" {
		return ""
	}
	return " of " + materialName(material)
}

func shownName(item *cutting.Item) string { return cmp.Or(item.Label, item.Name) }

func withUnit(job *cutting.Job, length fmt.Stringer) string {
	return strings.TrimSpace(length.String() + " " + job.Unit)
}

// inSheets is HasSheets for any part of a normalized job, even one with no stock.
func inSheets(job *cutting.Job) bool { return job.FirstCut != "" }

// dimensions writes a length, or a length and a width.
func dimensions(job *cutting.Job, length, width cutting.Decimal) string {
	if !inSheets(job) {
		return withUnit(job, length)
	}
	return length.String() + " × " + withUnit(job, width)
}

// largest is the stock of a material that fits into no other once both are trimmed, longest
// first. In one dimension that is a single row.
func largest(job *cutting.Job, material string) (rows []cutting.Stock) {
	usable := func(s cutting.Stock, side cutting.Decimal) *big.Rat {
		trim := job.TrimOf(s).Rat()
		return trim.Sub(side.Rat(), trim.Add(trim, trim))
	}
	compareWidths := func(a, b cutting.Stock) int {
		if !inSheets(job) {
			return 0
		}
		return usable(a, a.Width).Cmp(usable(b, b.Width))
	}
	stock := slices.DeleteFunc(slices.Clone(job.Stock), func(s cutting.Stock) bool { return s.Material != material })
	slices.SortStableFunc(stock, func(a, b cutting.Stock) int {
		return cmp.Or(usable(b, b.Length).Cmp(usable(a, a.Length)), compareWidths(b, a))
	})
	for _, s := range stock {
		if len(rows) == 0 || compareWidths(s, rows[len(rows)-1]) > 0 {
			rows = append(rows, s)
		}
	}
	return rows
}

// misfit names an item that is due and fits no stock.
func misfit(job *cutting.Job, parts []*part) string {
	var items []*cutting.Item
	for _, p := range parts {
		for _, row := range p.model.Misfits() {
			if item := &p.job.Items[row]; slices.Max(model.NetDemand(item)) > 0 {
				items = append(items, item)
				if len(items) == 1 {
					p.proof.Misfit(p.proven())
				}
			}
		}
	}
	if len(items) == 0 {
		return ""
	}
	item := items[0]
	reason := fmt.Sprintf("item %q (%s) fits no stock: ", shownName(item), dimensions(job, item.Length, item.Width))
	of := ofMaterial(item.Material)
	switch stock := largest(job, item.Material); {
	case stock == nil && item.Material == "":
		reason += "it names no material, and all the stock does"
	case stock == nil:
		reason += "there is none" + of
	case inSheets(job):
		reason += panelMisfit(job, item, stock, of)
	default:
		reason += fmt.Sprintf("the longest%s is %s", of, withUnit(job, stock[0].Length))
		if item.Length.Cmp(stock[0].Length) <= 0 { // only then is the trim to blame
			reason += fmt.Sprintf(", less a trim of %s at each end", withUnit(job, job.TrimOf(stock[0])))
		}
	}
	if len(items) > 1 {
		reason += fmt.Sprintf("; %d items in all fit nothing", len(items))
	}
	return reason
}

// shortOfLength compares the length or area due by period t with what has
// arrived, for each material.
func (p *part) shortOfLength(t int) string {
	m := p.model.Flat()
	short, example := make([]int64, m.Materials), make([]int, m.Materials)
	for i, item := range m.Items {
		short[item.Material] += item.Size * m.Lower[m.ItemTally(i, t)]
		example[item.Material] = i
	}
	for k, s := range m.Stock {
		short[s.Material] -= s.Room * m.Upper[m.StockTally(k, t)]
	}
	for material, missing := range short {
		if missing <= 0 {
			continue
		}
		p.proof.Short(p.proven(), material, t)
		item := m.Items[example[material]]
		row := p.job.Items[item.Row()]
		reason := fmt.Sprintf("%s runs short by %s", materialName(row.Material), periodName(p.job, t))
		if inSheets(p.job) {
			more := p.shortOfSheets(material, missing)
			return fmt.Sprintf("%s: by their area alone, the pieces due by then need at least %s", reason, more)
		}
		length := new(big.Rat).Add(row.Length.Rat(), p.job.Kerf.Rat())
		by, err := cutting.DecimalFromRat(length.Mul(length, big.NewRat(missing, item.Size)))
		if err != nil {
			return reason
		}
		const format = "%s: the pieces due by then need at least %s more usable length than has arrived"
		return fmt.Sprintf(format, reason, withUnit(p.job, by))
	}
	return ""
}
