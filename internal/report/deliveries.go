package report

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
)

// delivery is pieces of one item that are due in one period, and cut in one.
type delivery struct {
	item  *item
	count int64
	cut   *period // nil for pieces that are given up
	due   *period // nil for pieces beyond the order
}

func (d delivery) early() bool { return d.cut != nil && (d.due == nil || d.cut.number < d.due.number) }

func (d delivery) late() bool { return d.cut != nil && d.due != nil && d.cut.number > d.due.number }

// fromStore is how many of the pieces that were already cut go to the order.
func (it *item) fromStore() int64 {
	return min(it.def.InStore, it.ordered()-total(it.unmet))
}

// extra is how many pieces are cut beyond the order.
func (it *item) extra() int64 {
	return max(0, it.delivered()+total(it.unmet)-it.ordered())
}

// deliveries matches an item's pieces to its demand, first cut to first due.
// The pieces that were in store go first, and are not listed.
func (r *Report) deliveries(it *item) (list []delivery) {
	stored := it.def.InStore
	uncommitted := slices.Clone(it.cut)
	t := 0
	for due, demand := range it.def.Demand {
		if it.unmet[due] > 0 {
			list = append(list, delivery{it, it.unmet[due], nil, r.periods[due]})
		}
		owed := demand - it.unmet[due]
		taken := min(stored, owed)
		stored -= taken
		owed -= taken
		for owed > 0 {
			for uncommitted[t] == 0 {
				t++
			}
			n := min(uncommitted[t], owed)
			list = append(list, delivery{it, n, r.periods[t], r.periods[due]})
			uncommitted[t] -= n
			owed -= n
		}
	}
	for t, n := range uncommitted {
		if n > 0 {
			list = append(list, delivery{it, n, r.periods[t], nil})
		}
	}
	return list
}

func (r *Report) cutEarly() (list []delivery) {
	for _, it := range r.items {
		list = append(list, slices.DeleteFunc(r.deliveries(it), func(d delivery) bool { return !d.early() })...)
	}
	return list
}

// listShortfall finds what is late or given up, the first due first.
func (r *Report) listShortfall() {
	if r.costs.OwedSize.Sign() == 0 && len(r.plan.Unmet) == 0 {
		return
	}
	for _, it := range r.items {
		for _, d := range r.deliveries(it) {
			switch {
			case d.cut == nil:
				r.unmet += d.count
			case d.late():
				r.late += d.count
				it.late += d.count
			default:
				continue
			}
			r.shortfall = append(r.shortfall, d)
		}
	}
	slices.SortStableFunc(r.shortfall, func(a, b delivery) int { return cmp.Compare(a.due.number, b.due.number) })
}

// shortfallLead says how much is late or left out, and what would mend it. Every format opens with it.
func (r *Report) shortfallLead() []caveat {
	if r.shortfall == nil {
		return nil
	}
	var parts phrases
	parts.add(r.unmet > 0, counted(r.unmet, r.piece())+" left out")
	parts.add(r.late > 0, counted(r.late, r.piece())+" late")
	text := strings.Join(parts, " and ") + ", of " + count(r.ordered).String() + " ordered."
	lead := []caveat{{"Short of the order", text}}
	if r.plan.Mode == cutting.BestEffort && r.plan.Reason != "" {
		lead = append(lead, caveat{"What would mend it", strings.TrimSuffix(r.reason(), ".") + "."})
	}
	return lead
}

func (r *Report) shortfallTable() table {
	t := table{name: "Late or left out", header: []string{"Due", capital(r.piece()), "Material", "Quantity", "Ready"}}
	for _, d := range r.shortfall {
		ready := "left out"
		if d.cut != nil {
			ready = d.cut.date() + ", " + counted(int64(d.cut.number-d.due.number), "period") + " late"
		}
		t.add(textCell(d.due.date()), textCell(r.describeItem(d.item)), textCell(d.item.material),
			countCell(d.count), textCell(ready))
	}
	t.dropUnless(r.hasMaterials(), "Material")
	t.dropUnless(r.dated(), "Due")
	return t
}

// storeTable lists the pieces that the plan does not cut because they are cut already.
func (r *Report) storeTable() table {
	return r.itemTable("Already cut", []string{"In store", "For the order"}, func(it *item) []cell {
		if it.def.InStore == 0 {
			return nil
		}
		return []cell{countCell(it.def.InStore), countCell(it.fromStore())}
	})
}
