package reading

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// An order by weight or by running length is read as it stands. It becomes pieces
// only beside the stock, which says what one object weighs or how far it runs.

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

// headerAmount returns the unit of weight or of running length that a header names.
func (t *reader) headerAmount(col int) measure.AmountUnit {
	h := &t.headings[col]
	folded := words.Fold(h.text)
	for i, w := range slices.Backward(folded) {
		unit, ok := measure.ParseAmountUnit(w)
		if words.List(" 100 1000 000 ").Has(folded[max(0, i-1)]) && ok { // in thousands of it
			break
		}
		if w == "mt" && h.senses.Any(words.Weight) {
			return measure.Tonnes
		}
		// Short symbols are also words and letters, unless they end the header.
		if ok && (len(w) > 2 || w == "kg" || w == "lb" || i == len(folded)-1 && (i > 0 || w != "t" && w != "to")) && unit.IsWeight() == (h.senses.Any(words.Weight) || unit == measure.Tonnes) {
			return unit
		}
	}
	return measure.NoAmount
}

func (t *reader) weighs(col int) bool {
	return t.says(col, words.Weight) || t.headerAmount(col).IsWeight() || t.profiles[col].mostly(hasWeightUnit)
}

// isRate tells a header such as "Weight (kg/m)".
func (t *reader) isRate(col int) bool { return strings.Contains(t.headings[col].text, "/") }

// takeAmount takes the quantities from one of the columns that order by weight or
// by running length. Whether the stock can turn them into pieces is not known yet,
// so the refusal for when it cannot is kept.
func (t *reader) takeAmount(cols []int, none Choice, counts []Choice) error {
	otherwise := append([]Choice{none}, counts...)
	if s := t.settings; s.Weighed != s.Measured {
		if same := keep(cols, func(col int) bool { return t.weighs(col) == s.Weighed }); len(same) > 0 {
			cols = same
		}
	}
	// "Coil weight" and "Length per roll" describe one piece.
	whole := keep(cols, func(col int) bool {
		return !t.says(col, words.Each|words.Limit|words.Area|words.Stock) && !t.isRate(col)
	})
	// Beside a column that may count pieces, a weight may be just theirs.
	if len(whole) == 1 && (len(counts) == 0 || t.says(whole[0], words.Wanted)) && (!t.says(whole[0], words.Roll|words.Progress) || t.says(whole[0], words.Total|words.Wanted)) {
		t.quantity, t.byAmount, t.otherwise = t.takeByHeader(whole[0], Quantity|Amount), true, otherwise
		return t.takeSets()
	}
	problem := "the order seems to be by weight or by running length, not in pieces"
	if !t.settings.Weighed && !t.settings.Measured {
		problem += ", and needs --stock-weight or --stock-run"
	}
	if len(whole) > 0 {
		cols = whole
	}
	return Refuse(t.Top(), "%s", problem).Or(each(keep(cols, func(col int) bool { return !t.says(col, words.Area) }), func(col int) Choice {
		return t.Choose("take the amounts ordered from "+t.ColumnName(col), "amount-column", t.Handle(col))
	})...).Or(otherwise...)
}

// takeAmountUnits notices quantities that their cells or a flag make amounts.
func (t *reader) takeAmountUnits() error {
	if t.Stock {
		return nil
	}
	cols := t.spread
	if t.quantity != NoColumn {
		cols = []int{t.quantity}
	}
	given := t.settings.Weighed || t.settings.Measured
	for _, col := range cols {
		// Without a figure for the stock, a flag that names "Weight" as the quantity means just that.
		t.byAmount = t.byAmount || t.settings.AmountUnit != measure.NoAmount || given && t.headerAmount(col) != measure.NoAmount
		for _, r := range t.parts {
			if unit, ok := measure.ParseAmountUnit(suffixOf(r, col)); ok && !t.byAmount {
				t.byAmount = true
				t.unweighed = Refuse(t.Cell(r.N, col), "%s is an amount, not a number of pieces; %s", cells.Quote(r.Shown(col)), NeedOf(unit.IsWeight(), t.isSlit())).
					Or(t.uncounted())
			}
		}
	}
	if t.byAmount && t.quantity != NoColumn && t.countUnit == NoColumn && t.headerAmount(t.quantity) == measure.NoAmount {
		for _, col := range t.about(unitTopic) {
			if t.profiles[col].mostly(func(c string) bool { _, ok := measure.ParseAmountUnit(c); return ok }) {
				t.countUnit = t.takeByHeader(col, AmountUnit)
				break
			}
		}
	}
	return nil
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
	if a.Value, err = parseCell(rr.reader, r, col, func(text string, mark measure.Mark) (*big.Rat, error) {
		number, _ := measure.CutNumber(text)
		return measure.ParseNumber(number, mark)
	}); err != nil {
		return a, err
	}
	var known bool
	switch a.Unit, known = measure.ParseAmountUnit(said); {
	case said == "":
		a.Unit = rr.headerAmount(col)
	case !known && words.Key(said) != "mt":
		return a, Refuse(rr.Cell(r.N, col), "%s is not a unit of weight or of running length (known: kg, t, lb, m, km, ft, yd)", cells.Quote(said)).Or(rr.leaveOut(r.N))
	}
	if a.Unit = cmp.Or(a.Unit, rr.settings.AmountUnit); a.Unit != measure.NoAmount {
		return a, nil
	}
	doubt := Refuse(rr.Cell(r.N, col), "%s needs a unit of weight or of running length", cells.Quote(r.Text(col)))
	for _, unit := range []measure.AmountUnit{measure.Kilograms, measure.Tonnes, measure.Pounds, measure.Metres, measure.Feet} {
		if unit.IsWeight() || !rr.weighs(col) {
			doubt = doubt.Or(Choice{Answer: "read it in " + unit.String(), Args: []string{"--amount-unit", unit.String()}})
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
		if order.Amounts[i] = new(big.Rat); isBlank(e.Row.Text(col)) {
			continue
		}
		a, err := rr.readAmount(e.Row, col)
		if err != nil {
			return err
		}
		if counted = counted || a.Unit == measure.NoAmount; a.Unit != measure.NoAmount {
			order.Unit = cmp.Or(order.Unit, a.Unit)
			order.Amounts[i] = a.In(order.Unit)
		}
		if order.Amounts[i] == nil || counted && order.Unit != measure.NoAmount {
			return Refuse(rr.Cell(e.Row.N, col), "the row's quantities are in units that do not go together").Or(rr.leaveOut(e.Row.N))
		}
	}
	if counted {
		return nil
	}
	if order.Unit == measure.NoAmount { // an empty row, perhaps a filler
		unit, _ := measure.ParseAmountUnit(e.Row.Text(rr.countUnit))
		if order.Unit = cmp.Or(unit, rr.headerAmount(cols[0]), rr.settings.AmountUnit); order.Unit == measure.NoAmount || len(rr.spread) == 0 && isBlank(e.Row.Text(rr.extra)) {
			return nil
		}
	}
	if e.Order, e.Counts = order, make([]int64, len(cols)); len(rr.spread) > 0 && !rr.bySize {
		e.Stamp = 0
	}
	return nil
}
