package reading

import (
	"math"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/words"
)

// takeQuantity finds how many pieces each row asks for. Arithmetic between the
// columns comes first, then the headers, and last the look of the cells.
func (t *reader) takeQuantity() error {
	if t.settings.Quantity != "" || t.byAmount || len(t.spread) > 0 {
		if t.quantity != NoColumn && t.says(t.quantity, words.Each) && t.settings.Sets == "" && len(t.about(setsTopic)) > 0 {
			t.assume("%s is not multiplied by %s", t.ColumnName(t.quantity), t.ColumnNames(t.about(setsTopic)))
		}
		if t.quantity != NoColumn {
			t.dismissFactors(t.quantity)
		}
		return t.checkUncounted()
	}
	for _, step := range []func() error{t.quantityByProduct, t.quantityByHeader, t.quantityByCells} {
		if err := step(); err != nil {
			return err
		}
		if t.quantity != NoColumn {
			break
		}
	}
	if t.quantity == NoColumn {
		return t.checkUncounted()
	}
	for _, check := range []func() error{t.takeSets, t.checkProgress, t.checkCountUnit, t.checkHeavy} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

// summed reports whether some column is the length times these counts.
func (t *reader) summed(counts ...int) bool {
	return slices.ContainsFunc(t.sums(), func(sum int) bool {
		return !slices.Contains(counts, sum) && t.isLengthProduct(sum, t.length, counts...)
	})
}

func (t *reader) namesCount(col int) bool {
	h := &t.headings[col]
	return h.topic == quantityTopic || h.topic == setsTopic || h.topic == nameTopic && h.rank == faintRank
}

// quantityByProduct takes a column that is the product of two counts, as a bar
// schedule's total is that of its members and the bars in each.
func (t *reader) quantityByProduct() error {
	cols := keep(t.counters(), func(col int) bool { return !t.numbersRows(col) })
	for _, c := range slices.Backward(cols) {
		for i, a := range cols {
			for _, b := range cols[:i] {
				if a == c || b == c || !t.isCountProduct(c, a, b) {
					continue
				}
				// Pieces times holes in each is a product too, so something must say that it counts pieces.
				if t.headings[c].topic == quantityTopic || t.namesCount(a) && t.namesCount(b) || t.summed(c) {
					t.quantity = t.take(c, Quantity, FromCells, "it is "+t.ColumnName(b)+" times "+t.ColumnName(a))
					t.dismissFactors(c)
					return nil
				}
				if t.namesCount(b) {
					a, b = b, a
				}
				if !t.summed(a) && !t.summed(b) {
					return Refuse(t.Top(), "column %s is %s times %s, and could be the number of pieces", t.ColumnName(c), t.ColumnName(a), t.ColumnName(b)).
						Or(t.countBy(c), t.countBy(a))
				}
			}
		}
	}
	return nil
}

// factors returns two free columns whose product is col, or none.
func (t *reader) factors(col int) []int {
	cols := t.related(func(other int) bool { return other != col })
	for i, a := range cols {
		for _, b := range cols[:i] {
			if t.isCountProduct(col, a, b) {
				return []int{b, a}
			}
		}
	}
	return nil
}

func (t *reader) dismissFactors(quantity int) {
	for _, col := range t.factors(quantity) {
		t.dismiss(col, "it is a factor of the quantity")
	}
}

func (t *reader) quantityByHeader() error {
	all := keep(t.about(quantityTopic), func(col int) bool { return t.headings[col].rank > faintRank || !t.numbersRows(col) })
	if numeric := keep(all, func(col int) bool { return t.profiles[col].mostly(words.HasDigit) }); len(numeric) > 0 {
		all = numeric
	}
	if len(all) == 0 {
		if all = keep(t.about(setsTopic), func(col int) bool { return t.profiles[col].isNumeric() && !t.numbersRows(col) }); len(all) == 0 {
			return nil
		}
	}
	cols := t.surest(all)
	for _, col := range append(all, t.about(totalTopic)...) { // each of these makes a plain "Qty" a doubt
		if !slices.Contains(cols, col) && t.profiles[col].isWhole() && !t.summed(cols[0]) && !t.isLengthProduct(col, t.length, cols[0]) &&
			t.factors(col) == nil &&
			(t.says(col, words.Total) && t.always(col, cols[0], func(x, y float64) bool { return math.Mod(x, y) == 0 && x <= 100*y }) ||
				t.headings[col].rank > faintRank && t.says(col, words.Assembly|words.Cut)) {
			cols = append(cols, col)
		}
	}
	if cols = t.withoutCopies(cols); len(cols) == 1 {
		t.quantity = t.takeByHeader(cols[0], Quantity)
		return nil
	}
	t.sortLargestFirst(cols)
	if summed := keep(cols, func(col int) bool { return t.summed(col) }); len(summed) == 1 {
		t.quantity = t.take(summed[0], Quantity, FromCells, "another column is the length times this one")
		return nil
	}
	top, others := cols[0], cols[1:]
	saysAll := t.headings[top].topic == quantityTopic && (t.says(top, words.Total) || every(others, func(col int) bool { return t.says(col, words.Each) }))
	if saysAll && (every(others, func(col int) bool { return t.isMultipleOf(top, col) }) || t.isSumOf(top, others, 0)) {
		t.quantity = t.take(top, Quantity, FromCells, "it is made up of "+t.ColumnNames(others))
		t.assume("the quantity is taken from %s, and not from %s", t.ColumnName(top), t.ColumnNames(others))
		return nil
	}
	return Refuse(t.Top(), "columns %s could each be the quantity (if they add up, one column must hold the sum)", t.ColumnNames(cols)).Or(each(cols, t.countBy)...)
}

// mayCount returns the free columns that could hold quantities, the likeliest first.
func (t *reader) mayCount() []int {
	cols := t.free(func(col int) bool {
		h, p := &t.headings[col], &t.profiles[col]
		if !p.isNumeric() || p.measured || t.numbersRows(col) || p.holdsAngles() || p.largest() == 0 {
			return false
		}
		switch h.topic {
		case noTopic, unitTopic, totalTopic, progressTopic:
			return true
		case traitTopic:
			return strings.EqualFold(h.text, "d") // in textbooks, the demand
		case nameTopic: // numbers that repeat, or stand last, are no names
			return h.rank == faintRank || h.senses.Any(words.Wanted) && p.largest() < 1000 && col > t.length ||
				h.rank == exactRank && p.isWhole() && p.largest() < 100 && (p.repeats() || col > t.length)
		}
		return false
	})
	unlikely := func(col int) int {
		p := &t.profiles[col]
		return countFunc([]bool{!p.isWhole(), !p.isWhole(), p.largest() >= 1000, p.holdsBarSizes(), !p.varies(), !t.namesCount(col), col < t.length},
			func(b bool) bool { return b })
	}
	slices.SortStableFunc(cols, func(a, b int) int { return unlikely(a) - unlikely(b) })
	return cols
}

// quantityByCells finds the quantity where no header names it.
func (t *reader) quantityByCells() error {
	all := t.mayCount()
	whole := keep(all, func(col int) bool { return t.profiles[col].isWhole() && !t.sumsUp(col, t.length) })
	if summed := keep(whole, func(col int) bool { return t.summed(col) }); len(summed) == 1 {
		t.quantity = t.take(summed[0], Quantity, FromCells, "another column is the length times this one")
		return nil
	}
	if len(whole) != 1 {
		return nil
	}
	col := whole[0]
	p := &t.profiles[col]
	// Beside headers that are understood, an unknown word is likelier to be something else.
	foreign := t.foreign && t.headings[col].topic == noTopic && p.largest() < 100 && (len(p.numbers) < 3 || !p.holdsBarSizes())
	numbered := t.namesCount(col) && p.largest() < 1000 && !p.countsUp() && len(p.numbers) > 1 &&
		slices.ContainsFunc(t.profiles[:col], func(p profile) bool { return !p.isEmpty() })
	if foreign || numbered {
		t.quantity = t.take(col, Quantity, FromCells, "no other column could be")
		t.assume("no header names the quantity, so it is taken from %s", t.ColumnName(col))
	}
	return nil
}

// takeSets multiplies the pieces in one assembly by the number of assemblies.
func (t *reader) takeSets() error {
	if t.settings.Sets != "" || t.Stock {
		return nil
	}
	total := t.says(t.quantity, words.Total) || t.Columns[t.quantity].Source == FromCells && !t.says(t.quantity, words.Each|words.Number)
	// Half of a product: the pieces in each, or the assemblies.
	half := t.says(t.quantity, words.Each) || t.headings[t.quantity].topic == setsTopic
	named := func(col int) bool { return t.headings[col].topic == setsTopic || t.isPer(t.quantity, col) }
	cols := keep(t.counters(), func(col int) bool { return col != t.quantity && t.profiles[col].largest() > 1 })
	alone := t.summed(t.quantity)
	for _, col := range cols {
		together := t.summed(t.quantity, col)
		if together && !alone || named(col) && !total && t.says(t.quantity, words.Each) && together == alone {
			t.sets = t.take(col, Sets, FromCells, "the quantity is for one of these")
			t.assume("the quantity is taken as %s times %s", t.ColumnName(t.quantity), t.ColumnName(col))
			return nil
		}
	}
	for _, col := range append(keep(cols, named), cols...) {
		p := &t.profiles[col]
		if !total && (!alone || t.summed(t.quantity, col)) &&
			(named(col) || t.mayMultiply(col) || half && !t.numbersRows(col) && t.headings[col].topic != totalTopic && p.largest() < 1000 && !p.holdsAngles()) {
			return Refuse(t.Top(), "column %s could be for each of %s, or for all", t.ColumnName(t.quantity), t.ColumnName(col)).Or(
				t.Choose("multiply it by "+t.ColumnName(col), "sets-column", t.Handle(col)), t.Choose("take it as it stands", "sets-column", "none"))
		}
	}
	if t.says(t.quantity, words.Each) && t.says(t.quantity, words.Assembly|words.Unknown|words.Other) && !total && len(t.about(setsTopic)) == 0 {
		t.assume("%s is taken for one assembly", t.ColumnName(t.quantity))
	}
	return nil
}

// isPer reports whether one header counts for each of what another counts: "Bars per pile" and "Piles".
func (t *reader) isPer(quantity, sets int) bool {
	own := t.headings[quantity].words
	return len(own) > 1 && t.says(quantity, words.Each) &&
		slices.ContainsFunc(t.headings[sets].words, func(w string) bool { return len(w) > 3 && strings.HasPrefix(w, own[len(own)-1]) })
}

// checkProgress refuses to cut again what a column says is done, or to leave out spares.
func (t *reader) checkProgress() error {
	for _, col := range t.about(progressTopic) {
		p := &t.profiles[col]
		if !p.isWhole() || p.largest() == 0 || t.says(col, words.Off) && p.largest() == 1 ||
			slices.Equal(p.numbers, t.profiles[t.quantity].numbers) && !t.says(col, words.Off) {
			continue
		}
		if t.says(t.quantity, words.Total|words.Cut) && t.Columns[t.quantity].Source == FromCells {
			continue
		}
		if parts := t.about(progressTopic); len(parts) == 2 && t.isSumOf(t.quantity, parts, 0) {
			if t.says(parts[1], words.Off) {
				slices.Reverse(parts)
			}
			return Refuse(t.Top(), "column %s is the sum of %s, so not all of it may be still to cut", t.ColumnName(t.quantity), t.ColumnNames(parts)).
				Or(t.countBy(parts[1]), t.countBy(t.quantity))
		}
		if t.says(col, words.Allowance) && !t.says(col, words.Quantity|words.Progress) && !t.Stock {
			return Refuse(t.Top(), "column %s may have to be added to %s or to %s; if so, one column must hold the result",
				t.ColumnName(col), t.ColumnName(t.length), t.ColumnName(t.quantity)).Or(t.countBy(t.quantity), t.allow(leeway{col: col}))
		}
		doubt := Refuse(t.Top(), "column %s may change how many of %s count; if so, one column must hold the result",
			t.ColumnName(col), t.ColumnName(t.quantity)).Or(t.countBy(t.quantity), t.countBy(col))
		if !t.Stock && !t.says(col, words.Off) {
			doubt = doubt.Or(t.allow(leeway{col: col}))
		}
		return doubt
	}
	return nil
}
