package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// A list may spread its quantities over columns: one for each period, or one for
// each size of stock. D10, D13 and D16 are bars; D1, D2 and D3 are days.

func isSpreadHeader(text string) bool { return dates.Is(text) || isSizeHeader(text) }

// isSizeHeader tells a header that names stock: D13, Ø 8, 2x4 or IPE200.
func isSizeHeader(text string) bool {
	if !words.HasDigit(text) {
		return false
	}
	text, _ = cutSize(text)
	if _, _, ok := words.BarSize(text); ok {
		return true
	}
	s := words.FindSection(text, 0)
	return s.Sized && s.Rest == "" && (s.Bare == 0 || s.Bare > 9)
}

// cutSize drops from a header what its column counts, as in "D13 (pcs)". It reports
// whether that is an amount, as in "D13 (kg)", rather than pieces.
func cutSize(header string) (size string, amount bool) {
	fields := strings.FieldsFunc(header, func(r rune) bool { return strings.ContainsRune(" ()[]", r) })
	return strings.Join(keep(fields, func(field string) bool {
		unit, _ := measure.ParseUnit(field)
		senses := words.Senses(words.Fold(field))
		if unit == measure.Metre || unit == measure.Foot || !words.HasDigit(field) && (isWeight(field) || senses.Any(words.Length) && len(field) > 1) {
			amount = true
			return false
		}
		return words.HasDigit(field) || len(field) == 1 || !pieceWords.Has(words.Key(field)) && !senses.Any(words.Quantity|words.Number|words.Total)
	}), " "), amount
}

// size returns the size of stock that heads a column.
func (t *reader) size(col int) string {
	size, _ := cutSize(t.headings[col].text)
	return size
}

func (t *reader) takeSpread() error {
	if t.settings.Periods != "" && t.settings.Sizes != "" || len(t.spread) > 0 {
		return nil
	}
	counted := func(col int) bool { p := &t.profiles[col]; return p.isEmpty() || p.isNumeric() || len(p.texts) == 0 }
	sizes := t.free(func(col int) bool { return isSizeHeader(t.headings[col].text) && counted(col) })
	times := t.free(func(col int) bool { return dates.Is(t.headings[col].text) })
	// Sizes leave gaps in their numbers, and no other column continues them as periods.
	if t.settings.Sizes == "" && len(sizes) > 0 && (every(times, func(col int) bool { return slices.Contains(sizes, col) }) || len(times) == 0) &&
		!t.runsOn(sizes) && t.quantity == NoColumn {
		return t.takeSizes(sizes)
	}
	if len(times) == 1 && t.says(times[0], words.Area) { // m² is no month
		return nil
	}
	if t.settings.Periods != "" || t.quantity != NoColumn || t.date != NoColumn {
		return nil
	}
	return t.takePeriods(times)
}

// runsOn tells headers whose numbers count up by one, and that could be periods.
func (t *reader) runsOn(cols []int) bool {
	first, _, _ := words.BarSize(t.size(cols[0]))
	for i, col := range cols {
		if n, _, _ := words.BarSize(t.size(col)); n != first+i || !dates.Is(t.headings[col].text) || t.headings[col].text[0] == '#' {
			return false
		}
	}
	return len(cols) > 2 || len(cols) == 2 && first != 12
}

func (t *reader) span(cols []int) string {
	return t.Handle(cols[0]) + ":" + t.Handle(cols[len(cols)-1])
}

func (t *reader) byPeriod(cols []int) Choice {
	return t.Choose("take "+t.ColumnNames(cols)+" as periods", "period-columns", t.span(cols))
}

func (t *reader) bySize(cols []int) Choice {
	return t.Choose("take "+t.ColumnNames(cols)+" as the quantities of each size", "size-columns", t.span(cols))
}

// takeSizes takes columns headed by sizes. They hold the quantities, unless the
// list has those too; then they hold lengths or weights, under each row's size.
func (t *reader) takeSizes(cols []int) error {
	quantities := keep(t.about(quantityTopic, totalTopic), func(col int) bool { return t.profiles[col].isNumeric() && !slices.Contains(cols, col) })
	sumsThem := func(col int) bool { return t.isSumOf(col, cols, 0) }
	if len(keep(quantities, func(col int) bool { return t.headings[col].topic == quantityTopic })) > 0 && !slices.ContainsFunc(quantities, sumsThem) {
		if t.isFilledOnce(cols) && len(cols) > 1 {
			for _, col := range cols {
				t.take(col, SizeMark, FromCells, "each row fills one of the columns headed by sizes")
			}
			return nil
		}
		if len(cols) == 1 {
			return nil
		}
		return Refuse(t.Top(), "the quantities could be in column %s or, by size, in %s", t.ColumnName(quantities[0]), t.ColumnNames(cols)).
			Or(t.countBy(quantities[0]), t.bySize(cols))
	}
	if _, amount := cutSize(t.headings[cols[0]].text); amount {
		return Refuse(t.Top(), "columns %s give weights or running lengths, not pieces; those need this flag and --stock-weight or --stock-run", t.ColumnNames(cols)).
			Or(t.bySize(cols))
	}
	if every(cols, func(col int) bool { return words.IsDigits(t.size(col)) }) {
		return Refuse(t.Top(), "columns %s could be diameters or periods", t.ColumnNames(cols)).Or(t.bySize(cols), t.byPeriod(cols))
	}
	for _, col := range cols {
		t.spread = append(t.spread, t.take(col, BySize, FromHeader, "its header is a size of stock"))
	}
	for _, col := range keep(quantities, sumsThem) {
		t.dismiss(col, "it is the sum of the quantities")
	}
	t.assume("columns %s are taken as the quantities of each size of stock", t.ColumnNames(cols))
	return nil
}

func (t *reader) isFilledOnce(cols []int) bool {
	return t.agrees(func(i int) (bool, bool) {
		return countFunc(cols, func(col int) bool { return t.profiles[col].values[i] > 0 }) == 1, t.profiles[t.length].values[i] > 0
	})
}

// takePeriods takes the columns whose headers are dates or periods. Beside a
// quantity, W1, T2 and the like may be dimensions, unless they add up to it.
func (t *reader) takePeriods(times []int) error {
	var cols []int
	plain := false
	for _, col := range times {
		text, p := t.headings[col].text, &t.profiles[col]
		folded := words.Fold(text)
		spelled := len(folded) > 2 || len(folded) > 1 && len(folded[0]) > 1
		// A column of words under "Set" or "P1" is something else, unless it follows a period.
		if alone := len(times) == 1 && t.headings[col].topic == setsTopic; !alone && (spelled || len(p.texts) == 0 || p.counts > 0 || len(cols) > 0) {
			cols = append(cols, col)
			plain = plain || spelled || len(cols) > 1 && !words.HasDigit(text)
		}
	}
	others := keep(t.surest(t.about(quantityTopic)), func(col int) bool { return !slices.Contains(cols, col) })
	if len(cols) > 0 && len(others) > 0 && !t.isSumOf(others[0], cols, 0) && !t.profiles[others[0]].isEmpty() {
		if !plain && (len(cols) < 3 || slices.ContainsFunc(cols, func(col int) bool { return strings.ContainsRune("dDtT", rune(t.headings[col].text[0])) }) &&
			t.isSumOf(t.length, cols, 0.15)) {
			return nil
		}
		return Refuse(t.Top(), "the quantities could be in column %s or, by period, in %s", t.ColumnName(others[0]), t.ColumnNames(cols)).
			Or(t.countBy(others[0]), t.byPeriod(cols))
	}
	for _, col := range cols {
		t.spread = append(t.spread, t.take(col, ByPeriod, FromHeader, "its header is a period"))
	}
	return nil
}

// checkSpread refuses to pass over numbers beside the columns of quantities.
func (t *reader) checkSpread(mayCount []int) error {
	for _, col := range append(mayCount, t.about(setsTopic)...) {
		switch topic := t.headings[col].topic; {
		case topic == setsTopic && t.settings.Sets == "" && t.profiles[col].largest() > 1:
			return Refuse(t.Top(), "the quantities could be for each of %s, or for all", t.ColumnName(col)).
				Or(t.Choose("multiply them by it", "sets-column", t.Handle(col)), t.Choose("take them as they stand", "sets-column", "none"))
		case topic != noTopic && topic != progressTopic:
		case t.First(BySize) != NoColumn:
			return Refuse(t.Top(), "column %s has numbers but is not a known size", t.ColumnName(col)).Or(t.bySize(t.spread), t.ignore(col))
		default:
			return Refuse(t.Top(), "column %s has numbers but is not a known period", t.ColumnName(col)).Or(t.byPeriod(t.spread), t.ignore(col))
		}
	}
	return nil
}
