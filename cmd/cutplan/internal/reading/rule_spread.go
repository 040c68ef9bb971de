package reading

import (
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
		if unit == measure.Metre || unit == measure.Foot ||
			!words.HasDigit(field) && (isWeight(field) || senses.Any(words.Length) && len(field) > 1) {
			amount = true
			return false
		}
		return words.HasDigit(field) || len(field) == 1 ||
			!pieceWords.Has(words.Key(field)) && !senses.Any(words.Quantity|words.Number|words.Total)
	}), " "), amount
}

// stockSize returns the size of stock that heads a column.
func stockSize(c *column) string {
	size, _ := cutSize(c.text)
	return size
}

func datedColumns(g *grid) columns {
	// "Dim1" is a size, and no Sunday.
	return g.free().where(func(c *column) bool { return dates.Is(c.text) && !c.says(words.Size) })
}

// sizeColumns returns those headed by sizes. Sizes leave gaps in their numbers, and
// no other column continues them as periods.
func sizeColumns(g *grid) columns {
	cols := g.free().where(func(c *column) bool { return isSizeHeader(c.text) && (c.isNumeric() || len(c.texts) == 0) })
	if len(cols) == 0 || g.settings.gives(BySize) || g.one(counted) != nil || !every(datedColumns(g), cols.has) {
		return nil
	}
	first, _, _ := words.BarSize(stockSize(cols[0]))
	for i, c := range cols {
		n, _, _ := words.BarSize(stockSize(c))
		if n != first+i || !dates.Is(c.text) || c.text[0] == '#' || len(cols) == 1 || len(cols) == 2 && first == 12 {
			return cols
		}
	}
	return nil
}

// quantitiesBySize takes columns headed by sizes. They hold the quantities, unless the
// list has those too; then they hold lengths or weights, under each row's size.
func quantitiesBySize(g *grid) []proposal {
	cols := sizeColumns(g)
	if len(cols) == 0 {
		return nil
	}
	others := g.about(quantityTopic, totalTopic).where((*column).isNumeric).but(cols...)
	totals := others.where(func(c *column) bool { return isSumOf(c, cols, 0) })
	counted := len(totals) == 0 && others.any(func(c *column) bool { return c.is(quantityTopic) })
	filledOnce := agrees(len(g.sample), func(i int) (bool, bool) {
		return len(cols.where(func(c *column) bool { return c.values[i] > 0 })) == 1, g.sides[0].values[i] > 0
	})
	_, amount := cutSize(cols[0].text)
	bySize := g.give(BySize, cols...)
	switch {
	case counted && len(cols) == 1:
		return nil
	case counted && filledOnce:
		return propose(SizeMark, confirmed, "each row fills one of the columns headed by sizes", cols...).alone()
	case counted:
		return ask(Refuse(g.Top(), "the quantities could be in column %s or, by size, in %s", others[0], cols).
			Or(g.give(Quantity, others[0]), bySize))
	case amount:
		const need = "those need {stock-weight} or {stock-run}"
		return ask(Refuse(g.Top(), "columns %s give weights or running lengths, not pieces; "+need, cols).Or(bySize))
	case every(cols, func(c *column) bool { return words.IsDigits(stockSize(c)) }):
		return ask(Refuse(g.Top(), "columns %s could be diameters or periods", cols).
			Or(bySize, g.give(ByPeriod, cols...)))
	}
	p := propose(BySize, certain, "its header is a size of stock", cols...)
	p.source = FromHeader
	return append(forEach(0, certain, "it is the sum of the quantities", totals),
		p.warn("columns %s are taken as the quantities of each size of stock", cols))
}

// quantitiesByPeriod takes the columns whose headers are dates or periods. Beside a
// quantity, W1, T2 and the like may be dimensions, unless they add up to it.
func quantitiesByPeriod(g *grid) []proposal {
	times := datedColumns(g)
	// Alone, m² is no month and Set is no September.
	if len(sizeColumns(g)) > 0 || g.one(Date) != nil ||
		len(times) == 1 && (times[0].says(words.Area) || times[0].is(setsTopic)) {
		return nil
	}
	var cols columns
	plain := false
	for _, c := range times {
		folded := words.Fold(c.text)
		spelled := len(folded) > 2 || len(folded) > 1 && len(folded[0]) > 1
		// A column of words under "P1" is something else, unless it follows a period.
		if spelled || len(c.texts) == 0 || c.counts > 0 || len(cols) > 0 {
			cols = append(cols, c)
			plain = plain || spelled || len(cols) > 1 && !words.HasDigit(c.text)
		}
	}
	if len(cols) == 0 {
		return nil
	}
	others := g.about(quantityTopic).surest().but(cols...)
	if len(others) == 0 || others[0].isEmpty() || isSumOf(others[0], cols, 0) {
		p := propose(ByPeriod, certain, "its header is a period", cols...)
		p.source = FromHeader
		return p.alone()
	}
	legs := cols.any(func(c *column) bool { return strings.Contains("dDtT", c.text[:1]) }) &&
		isSumOf(g.sides[0], cols, 0.15)
	if !plain && (len(cols) < 3 || legs) {
		return nil
	}
	return askAbout(ByPeriod,
		Refuse(g.Top(), "the quantities could be in column %s or, by period, in %s", others[0], cols).
			Or(g.give(Quantity, others[0]), g.give(ByPeriod, cols...)))
}

// besideSpread refuses to pass over numbers beside the columns of quantities.
func besideSpread(g *grid) []proposal {
	spread := g.with(ByPeriod | BySize)
	if len(spread) == 0 || g.settings.gives(Quantity, ByPeriod, BySize) {
		return nil
	}
	for _, c := range mayCount(g).where(func(c *column) bool { return c.is(noTopic, progressTopic) }).first(1) {
		doubt := Refuse(g.Top(), "column %s has numbers but is not a known period or size", c)
		return ask(doubt.Or(g.give(spread[0].Role, spread...), g.give(0, c)))
	}
	return nil
}
