package reading

import (
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// Coil, paper and reinforcing bar are often ordered by weight or by running length.
// Such an amount is no number of pieces, and no sign that each row is one piece.

// checkCountUnit finds a column of units that makes the quantities kilograms or metres.
func (t *reader) checkCountUnit() error {
	const lots words.List = " pair pairs pr prs paar paire paires pares doz dozen bundle bundles bdl bund pack packs "
	for _, col := range t.about(unitTopic, noTopic) {
		if t.headings[col].topic == noTopic && col != t.quantity+1 || t.profiles[col].isNumeric() {
			continue
		}
		// A unit of length is the length's, unless that has its own or would be absurd.
		p := &t.profiles[t.length]
		last := ""
		for _, r := range t.parts {
			text := r.Text(col)
			if text == last || len(text) > 8 || pieceWords.Has(text) {
				continue
			}
			unit, isLength := measure.ParseUnit(text)
			long := unit == measure.Metre || unit == measure.Foot
			if isWeight(text) || lots.Has(words.Key(text)) || isLength && long && (t.isSlit() || col == t.quantity+1 && (p.measured || t.roughLengthOf(r)*unit.Millimetres() > longestBar)) {
				if _, known := measure.ParseAmountUnit(text); (known || words.Key(text) == "mt") && !t.Stock {
					t.countUnit, t.byAmount, t.otherwise = t.takeByHeader(col, AmountUnit), true, []Choice{t.ignore(col)}
					return nil
				}
				return Refuse(t.Cell(r.N, col), "the quantity is in %s, not in pieces; add a column with the number of pieces", cells.Quote(text)).Or(t.ignore(col))
			}
			if !long {
				last = text
			}
		}
	}
	return nil
}

func (t *reader) roughLengthOf(r *cells.Row) float64 {
	if l, ok := roughLength(t.lengthText(r), false); ok {
		return Roughly(l.Value)
	}
	return 0
}

// checkHeavy doubts thousands of strips under a header that names no pieces:
// coil is ordered in kilograms.
func (t *reader) checkHeavy() error {
	const vague words.List = " quantity qty demand amount required ordered quantidade qtd demanda cantidad quantite demande menge bedarf "
	h, p := &t.headings[t.quantity], &t.profiles[t.quantity]
	if !t.isSlit() || t.Stock || t.byAmount || t.settings.AmountUnit != measure.NoAmount || p.mostly(hasWeightUnit) || !vague.HasAny(h.words) || h.senses.Any(words.Roll|words.Part) || len(t.about(weightTopic, amountTopic)) > 0 ||
		2*countFunc(p.numbers, func(x float64) bool { return x >= 1000 }) <= len(p.numbers) {
		return nil
	}
	if len(t.free(func(col int) bool { return t.says(col, words.Thickness|words.Material) })) == 0 {
		t.assume("%s is taken as numbers of pieces, not as weights", t.ColumnName(t.quantity))
		return nil
	}
	return Refuse(t.Top(), "the numbers in column %s are large enough to be weights, which need --stock-weight",
		t.ColumnName(t.quantity)).Or(t.Choose("read them as kilograms", "amount-unit", "kg"), t.countBy(t.quantity))
}

// isWeight tells a unit of weight, area or running length.
func isWeight(unit string) bool {
	folded := words.Fold(unit)
	return words.List(" t to mt т ").Has(words.Squeeze(folded)) || words.Senses(folded).Any(words.Weight|words.Area|words.Running)
}

// checkUncounted refuses to read one piece a row, or stock without limit, if some column may say how many.
func (t *reader) checkUncounted() error {
	if t.quantity != NoColumn || t.settings.Quantity != "" || t.settings.Periods != "" || t.settings.Sizes != "" {
		return nil
	}
	cols := t.mayCount()
	if len(t.spread) > 0 {
		return t.checkSpread(cols)
	}
	none := t.uncounted()
	amounts := t.free(t.ordersAmount)
	if len(amounts) == 0 && t.settings.Weighed && !t.Stock {
		amounts = t.about(weightTopic)
	}
	if len(cols) > 0 && (len(amounts) == 0 || t.Stock) {
		return Refuse(t.Top(), "no quantity column, but %s could be one", t.ColumnNames(cols)).Or(each(cols, t.countBy)...).Or(none)
	}
	switch {
	case len(amounts) > 0 && !t.Stock:
		counts := each(keep(cols, func(col int) bool { return t.profiles[col].isWhole() }), t.countBy)
		return t.takeAmount(amounts, none, counts)
	case len(amounts) > 0:
		t.assume("the stock has no quantity column, so it is taken as unlimited, whatever %s says", t.ColumnName(amounts[0]))
	case len(t.about(weightTopic)) > 0 && !t.Stock:
		t.assume("there is no quantity column, so each row is one piece, and %s its weight", t.ColumnName(t.about(weightTopic)[0]))
	}
	return nil
}

func (t *reader) uncounted() Choice {
	if t.Stock {
		return t.Choose("take the stock as unlimited", "quantity-column", "none")
	}
	return t.Choose("cut one piece for each row", "quantity-column", "none")
}

// heaviestBar is in kilograms for a metre.
const heaviestBar = 150

// ordersAmount reports whether a column says how much of a row is wanted, rather
// than describing one piece.
func (t *reader) ordersAmount(col int) bool {
	h, p := &t.headings[col], &t.profiles[col]
	switch {
	case p.isEmpty():
		return false
	case h.topic == amountTopic, p.mostly(hasWeightUnit) && t.isSlit():
		return true
	case h.topic == sumTopic:
		return !t.always(col, t.length, func(x, y float64) bool { return x == y })
	case t.isSlit():
		return h.topic == weightTopic || h.topic == lengthTopic || h.senses.Any(words.Area) ||
			p.measured && (h.topic == noTopic || p.largest() > longestBar)
	case h.topic != weightTopic && !p.mostly(hasWeightUnit) || h.senses.Any(words.Each):
		return false
	}
	rebar := slices.ContainsFunc(t.headings, func(h heading) bool { return h.senses.Any(words.Diameter) })
	tonnes := words.List(" t ton tons tonne tonnes т ").HasAny(h.words)
	return rebar || tonnes || t.foreign || t.says(t.length, words.Size) || h.senses.Any(words.Total) || !p.isNumeric() ||
		!t.always(col, t.length, func(kg, mm float64) bool { return kg <= heaviestBar*mm/1000 })
}

func hasWeightUnit(text string) bool {
	folded := words.Fold(text)
	return len(folded) > 1 && words.IsDigits(folded[0]) && isWeight(folded[len(folded)-1])
}
