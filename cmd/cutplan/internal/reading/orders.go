package reading

import (
	"cmp"
	"math/big"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// Order is what a row asks for by weight or by running length.
type Order struct {
	Amounts []*big.Rat // as Entry.Counts, which are then zero
	Unit    measure.AmountUnit
}

// Ordered returns the sum of the amounts, or else of the counts.
func (e *Entry) Ordered() *big.Rat {
	if e.Order == nil {
		return big.NewRat(e.Pieces(), 1)
	}
	sum := new(big.Rat)
	for _, a := range e.Order.Amounts {
		sum.Add(sum, a)
	}
	return sum
}

// suffixOf returns what follows a cell's number, in its text or in its format.
func suffixOf(r *cells.Row, col int) string {
	if words.IsDigits(r.Text(col)) {
		return r.Unit(col)
	}
	_, suffix := measure.CutNumber(r.Text(col))
	return cmp.Or(suffix, r.Unit(col))
}

// readAmount reads a cell of weight or running length. Its unit is NoAmount if
// the cell, or the one beside it, counts pieces.
func (rr *rowReader) readAmount(r *cells.Row, col int) (a measure.Amount, err error) {
	said := suffixOf(r, col)
	if rr.Columns[col].Role&(Weight|Run) == 0 {
		said = cmp.Or(said, r.Text(rr.countUnit))
	}
	if !rr.Stock && said != "" && pieceWords.Has(words.Key(said)) {
		return a, nil
	}
	parse := func(text string, mark measure.Mark) (*big.Rat, error) {
		number, _ := measure.CutNumber(text)
		return measure.ParseNumber(number, mark)
	}
	if a.Value, err = parseCell(rr, r, col, parse); err != nil {
		return a, err
	}
	var known bool
	switch a.Unit, known = measure.ParseAmountUnit(said); {
	case said == "":
		a.Unit = headerAmount(rr.cols[col])
	case !known && words.Key(said) != "mt":
		return a, Refuse(rr.Cell(r.N, col),
			"%s is not a unit of weight or of running length (known: kg, t, lb, m, km, ft, yd)", cells.Quote(said)).
			Or(rr.leaveOut(r.N))
	}
	a.Unit = cmp.Or(a.Unit, rr.settings.AmountUnit)
	if a.Unit != measure.NoAmount {
		return a, nil
	}
	doubt := Refuse(rr.Cell(r.N, col), "%s needs a unit of weight or of running length", cells.Quote(r.Text(col)))
	for _, unit := range []measure.AmountUnit{measure.Kilograms, measure.Tonnes, measure.Pounds, measure.Metres,
		measure.Feet} {
		if unit.IsWeight() || !weighs(rr.cols[col]) {
			doubt = doubt.Or(Offer("read it in "+unit.String(), "amount-unit", unit.String()))
		}
	}
	return a, doubt
}

// readOrder reads a row's amounts. It leaves Order nil if the row counts pieces.
func (rr *rowReader) readOrder(e *Entry) error {
	cols := rr.spread
	if len(cols) == 0 {
		cols = []int{rr.quantity}
	}
	order, counted := &Order{Amounts: make([]*big.Rat, len(cols))}, false
	for i, col := range cols {
		order.Amounts[i] = new(big.Rat)
		if isBlank(e.Row.Text(col)) {
			continue
		}
		a, err := rr.readAmount(e.Row, col)
		if err != nil {
			return err
		}
		counted = counted || a.Unit == measure.NoAmount
		if a.Unit != measure.NoAmount {
			order.Unit = cmp.Or(order.Unit, a.Unit)
			order.Amounts[i] = a.In(order.Unit)
		}
		if order.Amounts[i] == nil || counted && order.Unit != measure.NoAmount {
			return Refuse(rr.Cell(e.Row.N, col), "the row's quantities are in units that do not go together").
				Or(rr.leaveOut(e.Row.N))
		}
	}
	if counted {
		return nil
	}
	if order.Unit == measure.NoAmount { // an empty row, perhaps a filler
		unit, _ := measure.ParseAmountUnit(e.Row.Text(rr.countUnit))
		order.Unit = cmp.Or(unit, headerAmount(rr.cols[cols[0]]), rr.settings.AmountUnit)
		if order.Unit == measure.NoAmount || len(rr.spread) == 0 && isBlank(e.Row.Text(rr.extra)) {
			return nil
		}
	}
	e.Order, e.Counts = order, make([]int64, len(cols))
	if len(rr.spread) > 0 && !rr.bySize {
		e.Stamp = 0
	}
	return nil
}
