package reading

import (
	"math"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// longestBar is in millimetres. What is longer runs off a roll.
const longestBar = 30_000

// takeLength finds the column that says where to cut.
func (t *reader) takeLength() error {
	if t.Panels {
		return t.takeSides()
	}
	if t.length == NoColumn && !t.takeSlitWidth() {
		if err := t.chooseLength(); err != nil {
			return err
		}
		for _, check := range []func() error{t.checkWidth, t.checkLonger} {
			if err := check(); err != nil {
				return err
			}
		}
	}
	if foreignUnits.HasAny(t.headings[t.length].words) {
		return t.unknownUnit(t.length)
	}
	for _, col := range t.about(widthTopic) {
		t.headings[col].claim = claim{topic: traitTopic}
	}
	return nil
}

const foreignUnits words.List = " yd yds yard yards km dm um μm µm micron microns thou mil mils "

func (t *reader) unknownUnit(col int) error {
	return Refuse(t.Top(), "column %s has an unknown unit (known: mm, cm, m, in, ft)", t.ColumnName(col))
}

// takeSlitWidth takes the width of rolls whose length is known to be a running one:
// a flag gives that of the stock, or the list is slit and orders amounts.
func (t *reader) takeSlitWidth() bool {
	slit := t.settings.Weighed || t.settings.Measured
	if t.Stock {
		slit = slices.ContainsFunc(t.lists, func(l *reader) bool { return l.byAmount && l.Slit })
	}
	widths := keep(t.about(widthTopic), func(col int) bool { return t.says(col, words.Width) })
	long := func(col int) bool { return t.profiles[col].measured && t.profiles[col].largest() > longestBar }
	if lengths := t.about(lengthTopic); len(widths) != 1 || len(lengths) == 0 || !every(lengths, long) || !slit {
		return false
	}
	t.length = t.takeByHeader(widths[0], Length)
	return true
}

func (t *reader) chooseLength() error {
	notSerial := func(col int) bool { return t.headings[col].rank >= exactRank || !t.numbersRows(col) }
	cols := keep(t.about(lengthTopic), notSerial)
	if pair := t.surest(cols); len(pair) == 2 && t.headings[pair[0]].unit == measure.Foot && t.areInches(pair[1]) {
		t.length, t.inches = t.takeByHeader(pair[0], Length), t.takeByHeader(pair[1], Inches)
		return nil
	}
	if sum := t.developedLength(cols); sum != NoColumn {
		t.length = t.take(sum, Length, FromCells, "it is the sum of the legs")
		t.assume("%s is taken as the length of one piece, since it is the sum of the other lengths in its row", t.ColumnName(sum))
		return nil
	}
	if len(cols) == 0 {
		cols = keep(t.about(widthTopic), notSerial)
	}
	if len(cols) == 0 {
		return t.lengthByCells()
	}
	all := t.withoutStockSizes(t.withoutSums(cols))
	cols = t.withoutCopies(t.surest(all))
	if summed := keep(all, t.hasSum); len(summed) == 1 && (len(cols) > 1 || t.headings[cols[0]].rank == faintRank) {
		t.length = t.take(summed[0], Length, FromCells, "another column is this one times the quantity")
		return nil
	}
	if len(cols) > 1 {
		t.sortLargestFirst(cols)
		if legs := t.about(legTopic); len(legs) > 0 && t.isSumOf(cols[0], append(legs, cols[1:]...), 0.05) {
			t.length = t.take(cols[0], Length, FromCells, "it is the sum of the legs")
			return nil
		}
		return Refuse(t.Top(), "columns %s could each be the length to cut", t.ColumnNames(cols)).Or(each(cols, t.CutTo)...)
	}
	t.length = t.takeByHeader(cols[0], Length)
	for _, other := range all {
		if t.says(t.length, words.Raw) && t.isFree(other) && t.always(other, t.length, func(x, y float64) bool { return x <= y }) {
			t.assume("pieces are cut to %s, and not to %s", t.ColumnName(t.length), t.ColumnName(other))
			break
		}
	}
	return nil
}

// areInches tells the remainders beside a column of feet.
func (t *reader) areInches(col int) bool {
	p := &t.profiles[col]
	return t.headings[col].unit == measure.Inch && len(p.numbers) == len(p.texts) && p.largest() < measure.Foot.Millimetres()
}

// counters are the columns that could multiply a length.
func (t *reader) counters() []int {
	cols := t.related(func(col int) bool {
		h := &t.headings[col]
		return t.profiles[col].isWhole() && (slices.Contains([]topic{noTopic, quantityTopic, setsTopic, totalTopic}, h.topic) ||
			h.topic == nameTopic && (h.rank == faintRank || h.senses.Any(words.Part)) || h.topic == unitTopic)
	})
	if t.quantity != NoColumn {
		cols = append(cols, t.quantity)
	}
	return cols
}

// sumsUp reports whether a column is another's lengths times some quantity.
func (t *reader) sumsUp(sum, length int) bool {
	counters := keep(t.counters(), func(col int) bool { return col != sum && col != length })
	for i, a := range counters {
		if t.isLengthProduct(sum, length, a) {
			return true
		}
		for _, b := range counters[:i] {
			if t.isLengthProduct(sum, length, a, b) {
				return true
			}
		}
	}
	return false
}

// hasSum reports whether the table itself multiplies a column by a quantity.
func (t *reader) hasSum(length int) bool {
	return slices.ContainsFunc(t.sums(), func(sum int) bool { return sum != length && t.sumsUp(sum, length) })
}

// sums are the columns that could hold the length of all of a row's pieces.
func (t *reader) sums() []int {
	cols := t.related(func(col int) bool {
		return slices.Contains([]topic{noTopic, sumTopic, totalTopic, amountTopic}, t.headings[col].topic) && !t.says(col, words.Weight)
	})
	return cols[:min(len(cols), 6)]
}

// withoutSums drops the columns that are another's lengths times a quantity, whatever their headers say.
func (t *reader) withoutSums(cols []int) []int {
	cols = cols[:min(len(cols), 8)]
	return keep(cols, func(sum int) bool {
		for _, length := range cols {
			// One row can agree by chance, so there the header must not be the surer.
			if length != sum && t.isFree(length) && (len(t.sample) > 1 || t.headings[sum].rank <= t.headings[length].rank) &&
				t.headings[length].rank > faintRank && t.sumsUp(sum, length) {
				t.headings[sum].claim = claim{topic: sumTopic}
				return false
			}
		}
		return true
	})
}

// withoutStockSizes drops the columns that say what a piece is cut from.
func (t *reader) withoutStockSizes(cols []int) []int {
	return keep(cols, func(stock int) bool {
		p := &t.profiles[stock]
		if t.Stock || !t.says(stock, words.Bar|words.Raw|words.Roll|words.Material|words.Unknown) || t.says(stock, words.Cut) {
			return true
		}
		sold := len(t.about(legTopic)) == 0 && p.all(func(x float64) bool {
			return x >= 2400 && math.Mod(x, 300) == 0 || x >= 3000 && math.Mod(x, 500) == 0 || x >= 72 && math.Abs(math.Remainder(x, 24)) == 0 || x > 1800 && math.Abs(math.Remainder(x, 609.6)) < 1e-6
		})
		for _, piece := range cols {
			fixed := !p.varies() && t.profiles[piece].varies()
			ample := sold && !t.always(stock, piece, func(x, y float64) bool { return x <= 1.25*y })
			if piece != stock && t.isFree(piece) && t.headings[piece].rank > faintRank && (fixed || ample) &&
				t.always(stock, piece, func(x, y float64) bool { return x >= y }) {
				if t.dismiss(stock, "it is the size of the stock"); !fixed && t.headings[stock].rank >= t.headings[piece].rank {
					t.assume("%s is taken as the size of the stock, and %s as that of the pieces", t.ColumnName(stock), t.ColumnName(piece))
				}
				return false
			}
		}
		return true
	})
}

// developedLength returns a "Total length" that adds up one bent bar's legs and
// hooks, and not a row's pieces.
func (t *reader) developedLength(lengths []int) int {
	legs := append(t.about(legTopic), keep(t.about(lengthTopic, widthTopic), func(col int) bool { return t.headings[col].rank == faintRank })...)
	whole := keep(lengths, func(col int) bool { return !slices.Contains(legs, col) })
	if len(legs) == 0 || len(whole) > 1 || len(whole) == 1 && t.headings[whole[0]].rank == specificRank {
		return NoColumn
	}
	share := 0.15 // for what bending takes and gives
	if len(whole) == 1 {
		share = 0
	}
	for _, sum := range t.about(sumTopic) {
		if t.isSumOf(sum, slices.Concat(legs, whole), share) && (len(whole) == 0 || !t.sumsUp(sum, whole[0])) {
			return sum
		}
	}
	return NoColumn
}

// lengthByCells finds the length where no header names it: it is the one column
// that the table multiplies by a count, or the one with a unit, or the one whose
// numbers are too large for anything else.
func (t *reader) lengthByCells() error {
	cols := t.related(func(col int) bool {
		return t.headings[col].topic == noTopic && !t.numbersRows(col) && !t.profiles[col].holdsAngles() && !isSpreadHeader(t.headings[col].text)
	})
	cols = t.withoutTotals(cols)
	large := keep(cols, func(col int) bool { return t.profiles[col].all(func(x float64) bool { return x >= 100 }) })
	measured := keep(cols, func(col int) bool { return t.profiles[col].measured && t.profiles[col].largest() > largestDimension })
	rest := keep(cols, func(col int) bool { return !slices.Contains(large, col) })
	few := every(rest, func(col int) bool { return t.profiles[col].isWhole() && t.profiles[col].largest() < 100 })
	switch {
	case len(t.about(legTopic, sumTopic)) > 0 && !slices.ContainsFunc(cols, t.hasSum):
	case len(measured) == 1:
		t.length = t.take(measured[0], Length, FromCells, "only it has a unit of length")
	case len(large) == 1 && (few || t.hasSum(large[0])):
		t.length = t.take(large[0], Length, FromCells, "only its numbers are large enough")
	case len(cols) == 1 && (t.quantity != NoColumn || len(t.about(quantityTopic)) > 0 || len(t.headings) == 1):
		t.length = t.take(cols[0], Length, FromCells, "no other column could be")
	}
	if t.length != NoColumn {
		t.assume("no header names the length, so it is taken from %s: %s", t.ColumnName(t.length), t.Columns[t.length].Evidence)
		return nil
	}
	cols = append(t.about(sumTopic), cols...)
	t.sortLargestFirst(cols)
	return t.noLength(t.header, cols)
}

// withoutTotals drops, of columns with unknown headers, those that are another times a count.
func (t *reader) withoutTotals(cols []int) []int {
	cols = cols[:min(len(cols), 12)]
	return keep(cols, func(sum int) bool {
		return !slices.ContainsFunc(cols, func(length int) bool {
			return length != sum && t.profiles[length].largest() >= 100 && t.sumsUp(sum, length) && !t.sumsUp(length, sum)
		})
	})
}

func (t *reader) noLength(header *cells.Row, likely []int) error {
	names := filled(header)
	for i, name := range names {
		names[i] = cells.Quote(name)
	}
	if len(likely) == 0 {
		return Refuse(t.At(header.N), "no length column among %s; name it with %s", List(names), t.settings.flag("length-column"))
	}
	return Refuse(t.At(header.N), "no length column among %s", List(names)).Or(each(likely, t.CutTo)...)
}

// isSlit reports whether the table is of rolls, which are cut across their width.
func (t *reader) isSlit() bool {
	if t.Panels {
		return false
	}
	return t.says(t.length, words.Width|words.Roll) && !t.says(t.length, words.Length) ||
		t.says(t.length, words.Size) && slices.ContainsFunc(t.headings, func(h heading) bool { return h.senses.Any(words.Roll) })
}

// checkWidth refuses to choose between a width and a length. Rolls are slit to a
// width; a board's width is no stand-in for a length that is missing.
func (t *reader) checkWidth() error {
	has := func(some words.Sense) bool {
		return slices.ContainsFunc(t.headings, func(h heading) bool { return h.senses.Any(some) })
	}
	p := &t.profiles[t.length]
	widths := t.free(func(col int) bool {
		return t.says(col, words.Width) && t.profiles[col].isNumeric() && t.headings[col].topic != otherTopic
	})
	if !t.isSlit() {
		endless := p.measured && p.largest() > longestBar
		if len(widths) == 0 && endless {
			widths = t.related(func(col int) bool {
				return t.headings[col].topic == widthTopic || t.headings[col].topic == noTopic && t.profiles[col].measured
			})
		}
		rolls := slices.ContainsFunc(t.headings, func(h heading) bool {
			return h.senses.Any(words.Roll) || h.senses.Any(words.Running) && h.topic == lengthTopic
		})
		if len(widths) > 0 && (rolls || endless) {
			return Refuse(t.Top(), "rolls could be slit to %s, or cut to %s", t.ColumnName(widths[0]), t.ColumnName(t.length)).
				Or(t.CutTo(widths[0]), t.CutTo(t.length))
		}
		return nil
	}
	// Coil is thin, and is ordered by weight. A board has a thickness to compare with its width.
	boards := slices.ContainsFunc(t.free(func(col int) bool { return t.says(col, words.Thickness) }), func(col int) bool {
		return !t.always(col, t.length, func(x, y float64) bool { return x < y/12 }) && p.largest() < largestDimension && t.profiles[col].isNumeric()
	})
	lost := slices.ContainsFunc(t.headings, func(h heading) bool {
		return h.senses.Any(words.Length) && h.topic == otherTopic && !h.senses.Any(words.Stock)
	})
	if !has(words.Roll) && (boards || lost) {
		return Refuse(t.Top(), "no column has lengths, and %s may be only the pieces' section", t.ColumnName(t.length)).Or(t.CutTo(t.length))
	}
	return nil
}

// checkLonger refuses to cut pieces short. Another column may hold the length
// with its allowance or its hooks, or something to add to it.
func (t *reader) checkLonger() error {
	h, p := &t.headings[t.length], &t.profiles[t.length]
	if t.Stock || h.rank == specificRank || t.Columns[t.length].Source == FromCells && t.hasSum(t.length) {
		return nil
	}
	for _, col := range t.related(func(col int) bool { return t.profiles[col].largest() > 0 }) {
		other, q := &t.headings[col], &t.profiles[col]
		longer := t.always(col, t.length, func(x, y float64) bool { return x >= y }) && !t.always(col, t.length, func(x, y float64) bool { return x == y })
		near := longer && t.always(col, t.length, func(x, y float64) bool { return x <= 2.5*y }) && (q.varies() || q.measured)
		switch {
		case other.senses.Any(words.Allowance) && !longer && !other.senses.Any(words.Quantity) && (other.topic != progressTopic || q.largest() >= 10),
			other.topic == legTopic && h.rank == faintRank:
			return Refuse(t.Top(), "column %s may have to be added to %s; if so, put the sums in one column", t.ColumnName(col), t.ColumnName(t.length)).
				Or(t.CutTo(t.length))
		case other.topic == legTopic && other.senses.Any(words.Leg) && len(other.words[0]) > 1 && !t.hasSum(t.length):
			t.assume("%s is taken to include %s", t.ColumnName(t.length), t.ColumnName(col))
		case other.topic == sumTopic && longer && !t.sumsUp(col, t.length) && near,
			other.topic == h.topic && longer && (near || other.rank > faintRank && q.varies()),
			other.topic == noTopic && near && !t.sumsUp(col, t.length),
			// A size or a width stands in for the length only if nothing looks more like one.
			other.topic == noTopic && h.topic == widthTopic && longer && !h.senses.Any(words.Cut|words.Roll) && q.varies():
			return Refuse(t.Top(), "column %s has longer lengths than %s, and could be what is cut", t.ColumnName(col), t.ColumnName(t.length)).
				Or(t.CutTo(col), t.CutTo(t.length))
		case other.topic == noTopic && h.senses.Any(words.Bar) && len(p.numbers) > 1 && !p.varies() && q.varies() && q.largest() >= 100:
			return Refuse(t.Top(), "column %s is the same in every row, so it could be the stock's, and %s the pieces'", t.ColumnName(t.length), t.ColumnName(col)).
				Or(t.CutTo(col), t.CutTo(t.length))
		}
	}
	return nil
}
