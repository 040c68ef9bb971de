package bnp

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
)

// shortage says why a job has no plan, if arithmetic on lengths shows it. The part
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

func shownName(item *cutting.Item) string { return cmp.Or(item.Label, item.Name) }

func withUnit(job *cutting.Job, length fmt.Stringer) string {
	return strings.TrimSpace(length.String() + " " + job.Unit)
}

// longest is the longest stock of a material, or nil.
func longest(job *cutting.Job, material string) (best *cutting.Stock) {
	for k := range job.Stock {
		if s := &job.Stock[k]; s.Material == material && (best == nil || s.Length.Cmp(best.Length) > 0) {
			best = s
		}
	}
	return best
}

// misfit names an item that is due and fits no stock.
func misfit(job *cutting.Job, parts []*part) string {
	var items []*cutting.Item
	for _, p := range parts {
		for _, row := range p.model.Misfits() {
			if item := &p.job.Items[row]; slices.Max(item.Demand) > 0 {
				if items = append(items, item); len(items) == 1 {
					p.proof.Misfit(p.model)
				}
			}
		}
	}
	if len(items) == 0 {
		return ""
	}
	item := items[0]
	reason := fmt.Sprintf("item %q (%s) fits no stock: ", shownName(item), withUnit(job, item.Length))
	switch s := longest(job, item.Material); {
	case s == nil && item.Material == "":
		reason += "it names no material, and all the stock does"
	case s == nil:
		reason += fmt.Sprintf("there is none of material %q", item.Material)
	default:
		reason += "the longest is " + withUnit(job, s.Length)
		if item.Material != "" {
			reason += " in " + materialName(item.Material)
		}
		if item.Length.Cmp(s.Length) <= 0 { // only then is the trim to blame
			reason += fmt.Sprintf(", less a trim of %s at each end", withUnit(job, job.Trim))
		}
	}
	if len(items) > 1 {
		reason += fmt.Sprintf("; %d items in all fit nothing", len(items))
	}
	return reason
}

// shortOfLength compares the length due by period t with the length that has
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
		p.proof.Short(p.model, material, t)
		item := m.Items[example[material]]
		row := p.job.Items[item.Row()]
		length := new(big.Rat).Add(row.Length.Rat(), p.job.Kerf.Rat())
		by, err := cutting.DecimalFromRat(length.Mul(length, big.NewRat(missing, item.Size)))
		reason := fmt.Sprintf("%s runs short by %s", materialName(row.Material), periodName(p.job, t))
		if err != nil || p.model.Sheets != nil {
			return reason
		}
		return fmt.Sprintf("%s: the pieces due by then need at least %s more usable length than has arrived", reason, withUnit(p.job, by))
	}
	return ""
}
