package reading

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/measure"
	"example.com/cutplan/cmd/cutplan/internal/words"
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
	whole := keep(cols, func(col int) bool { return !t.says(col, words.Each|words.Limit|words.Area|words.Stock) })
	// Beside a column that may count pieces, a weight may be just theirs.
	if len(whole) == 1 && (len(counts) == 0 || t.says(whole[0], words.Wanted)) && (!t.says(whole[0], words.Roll|words.Progress) || t.says(whole[0], words.Total|words.Wanted)) {
		t.quantity, t.byAmount, t.otherwise = t.takeByHeader(whole[0], Quantity|Amount), true, otherwise
		return t.takeSets()
	}
	const problem = "the order seems to be by weight or by running length, not in pieces, and needs --stock-weight or --stock-run"
	if len(whole) > 0 {
		cols = whole
	}
	return Refuse(t.Top(), problem).Or(each(keep(cols, func(col int) bool { return !t.says(col, words.Area) }), func(col int) Choice {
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

// takeFigures finds what one object weighs, and how far it runs, if a list needs that.
func (t *reader) takeFigures() error {
	lists := t.lists
	if !t.Stock || !slices.ContainsFunc(lists, func(l *reader) bool { return l.byAmount }) {
		return nil
	}
	unit := func(col int) bool { return t.headerAmount(col) != measure.NoAmount || t.profiles[col].measured }
	for _, f := range []struct {
		role       Role
		flag, said string
		given      bool
		test       func(col int) bool
	}{
		{Weight, "weight-column", t.settings.Weight, t.settings.Weighed, func(col int) bool { return t.weighs(col) && t.headings[col].topic != priceTopic }},
		{Run, "run-column", t.settings.Run, t.settings.Measured, func(col int) bool {
			return t.isSlit() && !t.weighs(col) && t.says(col, words.Length|words.Running) && unit(col)
		}},
	} {
		cols := t.free(func(col int) bool {
			return f.said == "" && t.profiles[col].mostly(words.HasDigit) && !t.says(col, words.Limit|words.Area|words.Thickness|words.Price) && f.test(col)
		})
		if !slices.ContainsFunc(lists, func(l *reader) bool { return l.needs(f.role) }) {
			continue
		}
		if own := keep(cols, func(col int) bool { return !t.says(col, words.Total) }); len(own) > 0 {
			cols = own
		}
		choose := func(col int) Choice {
			return t.Choose("take "+t.ColumnName(col)+" as that of one object", f.flag, t.Handle(col))
		}
		switch {
		case len(cols) > 1:
			return Refuse(t.Top(), "columns %s could each give the weight or the running length of one object", t.ColumnNames(cols)).Or(each(cols, choose)...)
		case len(cols) == 1 && !t.describesOne(cols[0]):
			doubt := Refuse(t.Top(), "column %s could be for one object or for all in its row; if for all, put Total in its header", t.ColumnName(cols[0])).Or(choose(cols[0]))
			if f.given {
				doubt = doubt.Or(t.Choose("go by the flag alone", f.flag, "none"))
			}
			return doubt
		case len(cols) == 1:
			t.takeByHeader(cols[0], f.role)
		}
	}
	return nil
}

// describesOne reports whether a column's figure is plainly for one object, or plainly a total.
func (t *reader) describesOne(col int) bool {
	if t.says(col, words.Total) {
		return t.quantity != NoColumn
	}
	one := len(t.spread) == 0 && (t.quantity == NoColumn || t.profiles[t.quantity].largest() <= 1)
	return t.says(col, words.Each|words.Roll|words.Bar) || strings.Contains(t.headings[col].text, "/") ||
		(one || !t.weighs(col)) && !t.says(col, words.Supply)
}

// needs reports whether a list may order by the weight, or by the running length.
func (t *reader) needs(figure Role) bool {
	if !t.byAmount || t.quantity == NoColumn || t.countUnit != NoColumn {
		return t.byAmount
	}
	unit := cmp.Or(t.headerAmount(t.quantity), t.settings.AmountUnit)
	return unit == measure.NoAmount && !t.weighs(t.quantity) || (unit.IsWeight() || t.weighs(t.quantity)) == (figure == Weight)
}

// checkFigures refuses an order that nothing turns into pieces.
func (t *reader) checkFigures(all []*reader) error {
	if !t.byAmount || t.settings.Weighed || t.settings.Measured || slices.ContainsFunc(all, func(o *reader) bool { return o.First(Weight|Run) != NoColumn }) {
		return nil
	}
	if t.unweighed != nil {
		return t.unweighed
	}
	what, need := "by weight or by running length", NeedOf(true, t.isSlit())+", or "+NeedOf(false, t.isSlit())
	if weight := t.needs(Weight); weight != t.needs(Run) {
		what, need = "by running length", NeedOf(weight, t.isSlit())
		if weight {
			what = "by weight"
		}
	}
	col := t.First(Quantity | ByPeriod | BySize)
	return Refuse(t.Top(), "column %s gives the order %s, not in pieces; %s", t.ColumnName(col), what, need).Or(t.otherwise...)
}

// NeedOf says which flag turns a weight, or a running length, into pieces.
func NeedOf(weight, slit bool) string {
	switch {
	case weight:
		return "say what one object of stock weighs with --stock-weight, such as --stock-weight 8t"
	case slit:
		return "say how far one roll of stock runs with --stock-run, such as --stock-run 2000m"
	}
	return "say how far one roll of stock runs with --stock-run, or count each piece's own length with --stock-run piece"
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

// Figure is what stock weighs or how far it runs: one object, or each Per of its length.
type Figure struct {
	measure.Amount
	Per measure.Length // with no Value for the whole object
}

// readFigures reads a row of stock's weight and running length.
func (rr *rowReader) readFigures(e *Entry) error {
	for _, col := range rr.figures {
		if isNothing(e.Row.Text(col)) {
			continue
		}
		a, err := rr.readAmount(e.Row, col)
		if err != nil {
			return err
		}
		f, h := Figure{Amount: a}, &rr.headings[col]
		switch _, per := cutPer(strings.ToLower(h.text)); {
		case a.Unit.IsWeight() != (rr.Columns[col].Role&Weight != 0):
			return Refuse(rr.Cell(e.Row.N, col), "a figure in %s does not suit this column; put its unit in the header", a.Unit)
		case h.senses.Any(words.Total) && e.Pieces() == 0:
			continue
		case h.senses.Any(words.Total):
			f.Value.Quo(f.Value, big.NewRat(e.Pieces(), 1))
		case per != "" && a.Unit.IsWeight() && h.unit != measure.None: // kg/m
			if rr.isSlit() && h.unit != measure.Millimetre && h.unit != measure.Inch {
				return Refuse(rr.Cell(e.Row.N, col), "a weight for each running %s is not that of a roll", h.unit).Or(rr.Choose("not use it", "weight-column", "none"))
			}
			f.Per = measure.Length{Value: big.NewRat(1, 1), Unit: h.unit}
		}
		e.Figures = append(e.Figures, f)
	}
	return nil
}
