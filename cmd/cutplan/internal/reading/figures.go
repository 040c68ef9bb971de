package reading

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// Figure is what stock weighs or how far it runs: one object, or each Per of its length.
type Figure struct {
	measure.Amount
	Per measure.Length // with no Value for the whole object
}

// Figures are those of one row of stock. Either may be nil.
type Figures struct{ Weight, Run *Figure }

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
		if e.Figures = cmp.Or(e.Figures, &Figures{}); a.Unit.IsWeight() {
			e.Figures.Weight = &f
		} else {
			e.Figures.Run = &f
		}
	}
	return nil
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
			return f.said == "" && t.profiles[col].mostly(words.HasDigit) && !t.says(col, words.Limit|words.Area|words.Thickness|words.Price) &&
				!words.HasDigit(t.headings[col].text) && f.test(col)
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
	if t.headings[col].topic == amountTopic && t.weighs(col) { // "Qty (kg)" is what is in store
		return false
	}
	one := len(t.spread) == 0 && (t.quantity == NoColumn || t.profiles[t.quantity].largest() <= 1)
	return t.says(col, words.Each|words.Roll|words.Bar) || t.isRate(col) ||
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
