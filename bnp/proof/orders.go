package proof

import (
	"cmp"
	"slices"

	"example.com/cutplan/bnp/cutting"
)

// many stands for any count that is more than a tally may be.
const many = 1<<50 + 1

// order is the job's items that are alike in all but their quantities.
type order struct {
	cutting.Item         // the first of them
	due          []int64 // by period: the demand so far that their stores do not meet
	extra        int64   // pieces that are worth cutting beyond that
}

func (o order) total() int64 { return o.due[len(o.due)-1] }

// hasBacklog reports whether some piece may be late or given up.
func (o order) hasBacklog() bool { return o.total() > 0 && (o.LateCost != nil || o.UnmetCost != nil) }

// ordersOf merges the items, the longest first, and leaves out those not worth cutting.
//
// A piece that is not due can be left uncut at no loss, unless it would be waste, or
// lengthen a leftover past the limit, or leave an object to pay for in store, or change a set-up.
func ordersOf(job *cutting.Job, setUps bool) (orders []order) {
	pays := setUps || job.Objective == cutting.Waste || job.MaxLeftover != nil || slices.ContainsFunc(job.Stock, costsToHold)
	compare := func(a, b cutting.Item) int { return compareItems(a, b, job.Resources) }
	for _, it := range slices.SortedFunc(slices.Values(job.Items), compare) {
		o := order{Item: it, due: soFar(it.Demand)}
		for t, due := range o.due {
			o.due[t] = max(0, due-it.InStore)
		}
		if pays && it.Extra != nil {
			o.extra = *it.Extra
		} else if pays && job.Overproduction {
			o.extra = many
		}
		last := len(orders) - 1
		if last >= 0 && compare(orders[last].Item, it) == 0 {
			orders[last].merge(o)
		} else if o.extra > 0 || o.total() > 0 {
			orders = append(orders, o)
		}
	}
	return orders
}

func (o *order) merge(other order) {
	for t, due := range other.due {
		o.due[t] += due // by the job's limits, all demand together is below 2^62
	}
	o.extra = min(many, o.extra+other.extra)
}

// compareItems is 0 if a piece of one item could stand for a piece of the other.
func compareItems(a, b cutting.Item, resources []cutting.Resource) int {
	order := cmp.Or(
		b.Length.Cmp(a.Length),
		b.Width.Cmp(a.Width),
		cmp.Compare(a.Material, b.Material),
		falseFirst(a.Rotate, b.Rotate),
		slices.CompareFunc(a.HoldingCost, b.HoldingCost, cutting.Decimal.Cmp),
		absentFirst(a.LateCost, b.LateCost),
		absentFirst(a.UnmetCost, b.UnmetCost),
	)
	for _, r := range resources {
		if order != 0 {
			break
		}
		order = a.Uses[r.Name].Cmp(b.Uses[r.Name])
	}
	return order
}

func falseFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}

func absentFirst(a, b *cutting.Decimal) int {
	if a == nil || b == nil {
		return falseFirst(a != nil, b != nil)
	}
	return a.Cmp(*b)
}

func costsToHold(s cutting.Stock) bool {
	return slices.ContainsFunc(s.HoldingCost, func(h cutting.Decimal) bool { return h.Sign() > 0 })
}

// soFar is the running total of a quantity over the periods.
func soFar(quantities []int64) []int64 {
	totals := slices.Clone(quantities)
	for t := 1; t < len(totals); t++ {
		totals[t] += totals[t-1]
	}
	return totals
}
