package report

import (
	"math/big"

	"example.com/cutplan/internal/plain"
)

// Amount is an item's order as it was placed: by weight or by running length.
// The zero value is an order in pieces.
type Amount struct {
	Ordered  *big.Rat // over all periods
	PerPiece *big.Rat
	Unit     string // of both, such as "kg" or "m"
}

func (a Amount) isSet() bool { return a.Ordered != nil && a.PerPiece != nil }

// cell rounds x to what a scale shows, but to no fewer places than the order
// has, so that enough never looks like too little.
func (a Amount) cell(x exact) cell {
	places := 3
	if x.Cmp(count(100)) >= 0 {
		places = 1
	}
	if own, finite := a.Ordered.FloatPrec(); finite {
		places = max(places, own)
	}
	return cell{kind: numberKind, value: rounded(x.rat(), places), unit: plain.Name(a.Unit)}
}

// orderedAndDelivered counts extra pieces, and those from the store, as delivered.
func (it *item) orderedAndDelivered() (ordered, delivered cell) {
	a := it.amount
	return a.cell(fraction(a.Ordered)), a.cell(times(fraction(a.PerPiece), it.delivered()))
}

func (it *item) delivered() int64 { return it.fromStore() + total(it.cut) }

// amountTable sets what was ordered by weight or running length beside what is delivered.
func (r *Report) amountTable() table {
	header := []string{"Pieces", "Each", "Ordered", "Delivered", "Of that, extra"}
	t := r.itemTable("Ordered and delivered", header, func(it *item) []cell {
		if !it.amount.isSet() {
			return nil
		}
		a, each := it.amount, fraction(it.amount.PerPiece)
		ordered, delivered := it.orderedAndDelivered()
		return []cell{countCell(it.delivered()), a.cell(each), ordered, delivered, a.cell(times(each, it.extra()))}
	})
	t.dropUnless(r.extra > 0, "Of that, extra")
	return t
}
