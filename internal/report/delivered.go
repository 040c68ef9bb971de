package report

import (
	"encoding/json"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// This file sets what is ordered beside what is delivered, wherever the two may differ.

// mayDiffer reports whether some order is not simply for so many pieces, all of which are cut.
func (w *wording) mayDiffer() bool {
	return w.allowsExtra() || w.opts.Under != nil || slices.ContainsFunc(w.opts.Amounts, Amount.isSet)
}

// ordered is the pieces that were asked for, which a tolerance may have made more than the demand.
func (it *item) ordered() int64 { return total(it.def.Demand) + it.under }

// short is how many pieces of the order its tolerance does without.
func (it *item) short() int64 { return max(0, it.ordered()-it.delivered()-total(it.unmet)) }

func (r *Report) shortTable() table {
	header := []string{capital(r.pieces()) + " ordered", "Delivered", "Least allowed"}
	return r.itemTable("Less than ordered, within the tolerance", header, func(it *item) []cell {
		if it.short() == 0 {
			return nil
		}
		return []cell{countCell(it.ordered()), countCell(it.delivered()), countCell(total(it.def.Demand))}
	})
}

func (r *Report) deliveredRecord(names naming) table {
	t := table{name: "Ordered and delivered", header: []string{
		"Ordered and delivered", "Material", "Length", "Width", "Ordered", "Delivered", "Difference",
		"Amount ordered", "Amount delivered", "Unit of amount",
	}}
	if !r.mayDiffer() {
		return t
	}
	for _, it := range r.items {
		var ordered, delivered cell
		if it.amount.isSet() {
			ordered, delivered = it.orderedAndDelivered()
		}
		t.add(textCell(names.item(it)), textCell(it.material), lengthCell(it.length), lengthCell(it.width),
			countCell(it.ordered()), countCell(it.delivered()), countCell(it.delivered()-it.ordered()),
			ordered, delivered, textCell(ordered.unit))
	}
	t.dropUnless(r.hasMaterials(), "Material")
	t.dropUnless(r.sheets, "Width")
	t.dropUnless(slices.ContainsFunc(r.opts.Amounts, Amount.isSet), "Amount ordered", "Amount delivered", "Unit of amount")
	return t
}

type deliveredJSON struct {
	Item      string `json:"item"`
	Label     string `json:"label,omitzero"`
	Ordered   int64  `json:"ordered"`
	Delivered int64  `json:"delivered"`

	AmountOrdered   json.Number `json:"amount_ordered,omitzero"`
	AmountDelivered json.Number `json:"amount_delivered,omitzero"`
	AmountUnit      string      `json:"amount_unit,omitzero"`
}

// deliveredJSON needs only each item's totals, and so no whole report.
func (w *wording) deliveredJSON(plan cutting.Plan) []deliveredJSON {
	if !w.mayDiffer() {
		return nil
	}
	cut, unmet := make(map[string]int64), make(map[string]int64)
	for _, c := range plan.Cuts {
		for _, piece := range c.Pieces {
			cut[piece.Item] += c.Count * piece.Count
		}
	}
	for _, entry := range plan.Unmet {
		unmet[entry.Item] += entry.Count
	}
	list := make([]deliveredJSON, len(w.job.Items))
	for i := range list {
		it := w.newItem(i)
		it.cut, it.unmet = []int64{cut[it.def.Name]}, []int64{unmet[it.def.Name]}
		list[i] = deliveredJSON{Item: it.def.Name, Label: it.def.Label, Ordered: it.ordered(), Delivered: it.delivered()}
		if it.amount.isSet() {
			ordered, delivered := it.orderedAndDelivered()
			list[i].AmountOrdered = json.Number(ordered.value.String())
			list[i].AmountDelivered = json.Number(delivered.value.String())
			list[i].AmountUnit = it.amount.Unit
		}
	}
	return list
}
