package reading

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// The rules that find the length of a bar, or the width to which a roll is slit.

// longestBar is in millimetres. What is longer runs off a roll.
const longestBar = 30_000

func isEndless(c *column) bool { return c.measured && c.largest() > longestBar }

// headedLengths returns the columns whose headers name a length or, with none, a width or a size.
func headedLengths(g *grid) columns {
	cols := g.about(lengthTopic, widthTopic).where(func(c *column) bool {
		return c.rank >= exact || !numbersRows(g, c)
	})
	return cols.preferring(func(c *column) bool { return c.is(lengthTopic) }).first(8)
}

func lengthByHeader(g *grid) []proposal { return byHeader(Length, headedLengths(g).largestFirst()) }

// slitWidth takes the width of rolls whose length is known to be a running one:
// a setting gives that of the stock, or the list is slit and orders amounts.
func slitWidth(g *grid) []proposal {
	slit := g.settings.Weighed || g.settings.Measured
	if g.Stock {
		slit = slices.ContainsFunc(g.opposite(), func(list *grid) bool { return list.byAmount && list.Slit })
	}
	widths, lengths := g.about(widthTopic).saying(words.Width), g.about(lengthTopic)
	if !slit || len(widths) != 1 || len(lengths) == 0 || !every(lengths, isEndless) {
		return nil
	}
	return propose(Length, certain, "the other length is a running one", widths[0]).alone()
}

func feetAndInches(g *grid) []proposal {
	pair := headedLengths(g).surest()
	if g.settings.gives(Length) || len(pair) != 2 || pair[0].unit != measure.Foot || pair[1].unit != measure.Inch ||
		len(pair[1].numbers) != len(pair[1].texts) || pair[1].largest() >= measure.Foot.Millimetres() {
		return nil
	}
	const evidence = "feet stand beside less than a foot of inches"
	return []proposal{propose(Length, certain, evidence, pair[0]), propose(Inches, certain, evidence, pair[1])}
}

// sumOfLegs takes the length that adds up one bent bar's legs and hooks, though it be called a total.
func sumOfLegs(g *grid) []proposal {
	const evidence = "it is the sum of the other lengths in its row"
	isHinted := func(c *column) bool { return c.rank == hinted }
	legs := append(g.about(legTopic), g.about(lengthTopic, widthTopic).where(isHinted)...)
	whole := g.about(lengthTopic).but(legs...)
	if len(legs) == 0 {
		return nil
	}
	share := 0.15 // for what bending takes and gives
	if len(whole) > 0 {
		share = 0
	}
	for _, sum := range g.about(sumTopic) {
		alone := len(whole) == 0 || len(whole) == 1 && whole[0].rank < specific && !sumsUp(g, sum, whole[0])
		if alone && isSumOf(sum, slices.Concat(legs, whole), share) {
			return propose(Length, certain, evidence, sum).assumed().alone()
		}
	}
	return nil
}

// lengthOfAll sets aside a length that is another times the quantity, whatever its header says.
func lengthOfAll(g *grid) []proposal {
	cols := headedLengths(g)
	sums := cols.where(func(sum *column) bool {
		return cols.any(func(length *column) bool {
			// One row can agree by chance, so there the header must not be the surer.
			return (len(g.sample) > 1 || sum.rank <= length.rank) && length.rank > hinted && sumsUp(g, sum, length)
		})
	})
	return forEach(0, confirmed, "it is the length times the quantity", sums)
}

// sizeOfStock sets aside a length that says what a piece is cut from.
func sizeOfStock(g *grid) (all []proposal) {
	for _, stock := range headedLengths(g) {
		piece := cutFrom(g, stock)
		if piece == nil {
			continue
		}
		p := propose(0, confirmed, "it is the size of the stock", stock)
		if stock.rank >= piece.rank && (stock.varies() || !piece.varies()) {
			p = p.warn("%s is taken as the size of the stock, and %s as that of the pieces", stock, piece)
		}
		all = append(all, p)
	}
	return all
}

// cutFrom returns the column of pieces, if stock holds one longer size or those that bars are sold in.
func cutFrom(g *grid, stock *column) *column {
	if !stock.says(words.Bar|words.Raw|words.Roll|words.Material|words.Unknown) || stock.says(words.Cut) {
		return nil
	}
	sold := len(g.about(legTopic)) == 0 && stock.all(func(x float64) bool {
		stepped := func(least, step float64) bool { return x >= least && math.Abs(math.Remainder(x, step)) < 1e-6 }
		return stepped(2400, 300) || stepped(3000, 500) || stepped(72, 24) || stepped(1800, 609.6)
	})
	for _, piece := range headedLengths(g).but(stock) {
		fixed := !stock.varies() && piece.varies()
		ample := sold && !always(stock, piece, func(x, y float64) bool { return x <= 1.25*y })
		if piece.rank > hinted && (fixed || ample) && always(stock, piece, atLeast) {
			return piece
		}
	}
	return nil
}

// lengthByCells finds the length where no header names it: it is the one column with
// a unit, or the one whose numbers are too large for anything else.
func lengthByCells(g *grid) []proposal {
	if len(headedLengths(g)) > 0 {
		return nil
	}
	cols := numeric(g).where(func(c *column) bool {
		// A list of one profile may have its name over the lengths.
		vague := c.is(noTopic) || c.says(words.Profile) && !c.holdsExtrusions()
		return isLongSize(c) || vague && !numbersRows(g, c) && !c.holdsAngles() && !isSpreadHeader(c.text)
	}).preferring(func(c *column) bool { return c.is(noTopic) || isLongSize(c) }).first(12)
	cols = cols.where(func(sum *column) bool {
		return !cols.any(func(c *column) bool { return c.largest() >= 100 && sumsUp(g, sum, c) && !sumsUp(g, c, sum) })
	})
	large := cols.where(func(c *column) bool { return c.all(func(x float64) bool { return x >= 100 }) })
	measured := cols.where(func(c *column) bool { return c.measured && c.largest() > largestDimension })
	few := every(cols.but(large...), func(c *column) bool { return c.isWhole() && c.largest() < 100 })
	take := func(c *column, evidence string) []proposal {
		return propose(Length, likely, evidence, c).assumed().alone()
	}
	switch {
	case len(g.about(legTopic, sumTopic)) > 0 && !cols.any(func(c *column) bool { return hasSum(g, c) }):
	case len(measured) == 1:
		return take(measured[0], "only it has a unit of length")
	case len(large) == 1 && (few || hasSum(g, large[0])):
		return take(large[0], "only its numbers are large enough")
	case len(cols) == 1 && (g.one(Quantity) != nil || len(g.about(quantityTopic)) > 0 || len(g.cols) == 1):
		return take(cols[0], "no other column could be")
	}
	cols = append(g.about(sumTopic), cols...)
	if len(cols) == 0 {
		cols = numeric(g)
	}
	if len(cols) == 0 {
		return askAbout(Length, noLength(g.Table, g.header))
	}
	return forEach(Length, possible, "no header names one", cols.largestFirst())
}

// isLongSize tells "Tube size (m)" or "Dim1" above figures that are too large for a section.
func isLongSize(c *column) bool {
	return c.says(words.Size) && !c.says(words.Stock) && c.largest() > largestDimension && !c.holdsExtrusions()
}

func noLength(t *Table, header *cells.Row) *Error {
	names := filled(header)
	for i, name := range names {
		names[i] = cells.Quote(name)
	}
	return Refuse(t.At(header.N), "no length column among %s; name it with %s", phrase.List(names),
		t.settings.flag("length-column"))
}

// isSlit reports whether the table is of rolls, which are cut across their width.
func isSlit(g *grid) bool {
	c := g.sides[0]
	return !g.Panels && (c.says(words.Width|words.Roll) && !c.says(words.Length) ||
		c.says(words.Size) && g.speaks(words.Roll))
}

// unreadableSize refuses a size in a unit that is not known, or with its fraction in another column.
func unreadableSize(g *grid) []proposal {
	for _, c := range g.sides {
		if words.List(" yd yds yard yards km dm um μm µm micron microns thou mil mils ").HasAny(c.words) {
			return ask(Refuse(g.Top(), "column %s has an unknown unit (known: mm, cm, m, in, ft)", c))
		}
	}
	for _, c := range g.free() {
		if words.List(" fraction frac sixteenths 16ths 16th eighths ").Has(c.key()) {
			return mustBeAdded(g, c)
		}
	}
	return nil
}

func mustBeAdded(g *grid, c *column) []proposal {
	q := Refuse(g.Top(), "column %s may have to be added to %s; if so, put the sums in one column", c, g.sides)
	if g.Panels {
		return askAbout(size, q.Or(g.give(0, c)), c)
	}
	return askAbout(Length, q.Or(g.give(Length, g.sides[0])), c)
}

// rollsOrBars asks whether rolls with a width and a length are slit or cut.
func rollsOrBars(g *grid) []proposal {
	length := g.sides[0]
	widths := numeric(g).where(func(c *column) bool { return c.says(words.Width) && !c.is(otherTopic) })
	if len(widths) == 0 && isEndless(length) {
		widths = numeric(g).where(func(c *column) bool { return c.is(widthTopic) || c.is(noTopic) && c.measured })
	}
	running := g.cols.any(func(c *column) bool { return c.says(words.Running) && c.is(lengthTopic) })
	if g.Slit || !g.speaks(words.Roll) && !running && !isEndless(length) {
		return nil
	}
	return forEach(Length, rival, fmt.Sprintf("rolls could be slit to it, or cut to %s", length), widths.first(1))
}

// widthAlone doubts that a board's width stands in for a length that is missing.
// Coil is thin, while a board has a thickness to compare with its width.
func widthAlone(g *grid) []proposal {
	width := g.sides[0]
	boards := width.largest() < largestDimension && numeric(g).saying(words.Thickness).any(func(c *column) bool {
		return !always(c, width, func(x, y float64) bool { return x < y/12 })
	})
	lost := g.about(otherTopic).any(func(c *column) bool { return c.says(words.Length) && !c.says(words.Stock) })
	if !g.Slit || g.speaks(words.Roll) || !boards && !lost {
		return nil
	}
	q := Refuse(g.Top(), "no column has lengths, and %s may be only the pieces' section", width)
	return askAbout(Length, q.Or(g.give(Length, width)))
}

// cutBesideSize doubts the size of a product, where another column speaks of a cut and
// has nearly the same figures: a blind's tube is cut a little narrower than the blind.
func cutBesideSize(g *grid) []proposal {
	length := g.sides[0]
	near := func(x, y float64) bool { return math.Abs(x-y) < y/4 }
	cuts := numeric(g).saying(words.Cut).where(func(c *column) bool {
		return c.is(noTopic, lengthTopic) && always(c, length, near) && !always(c, length, equal)
	})
	if length.says(words.Cut | words.Raw) {
		return nil
	}
	return forEach(Length, rival, fmt.Sprintf("it speaks of a cut, and is close to %s", length), cuts)
}

// secondSide doubts that only one side is cut of what has two, as a frame or a panel does.
func secondSide(g *grid) []proposal {
	first := g.sides[0]
	isSide := func(c *column) bool { return slices.Contains(c.words, "side") }
	alike := func(x, y float64) bool { return x < 5*y && y < 5*x }
	others := numeric(g).where(func(c *column) bool {
		height := first.is(widthTopic) && !first.says(words.Cut) && words.Facets(c.words).Any(words.Height)
		return (height || isSide(first) && isSide(c)) && always(c, first, alike)
	})
	if len(others) == 0 {
		return nil
	}
	const problem = "columns %s and %s look like two sides; for panels give sheets as the stock, " +
		"and for frames give each side a row"
	doubt := Refuse(g.Top(), problem, first, others[0])
	return askAbout(Length, doubt.Or(g.give(Length, first), g.give(Length, others[0])))
}

// deductions asks about what is to be taken off a size, unless the size is another column less that.
func deductions(g *grid) (all []proposal) {
	const less words.List = " deduction deductions deduct abzug aftrek descuento "
	for _, c := range g.free() {
		nonzero := func(text string) bool { return strings.ContainsAny(text, "123456789") }
		if !less.HasAny(c.words) || !slices.ContainsFunc(c.texts, nonzero) {
			continue
		}
		taken := func(whole *column) bool { return isSumOf(whole, columns{g.sides[0], c}, 0) }
		if g.cols.but(g.sides...).any(taken) || g.sides[0].says(words.Cut) {
			all = append(all, propose(0, confirmed, "the size to cut is already less by it", c))
			continue
		}
		doubt := Refuse(g.Top(), "column %s may have to be taken off %s; if so, put the results in one column", c, g.sides)
		all = append(all, askAbout(0, doubt.Or(g.give(0, c)), c)...)
	}
	return all
}

func isAllowance(c *column) bool {
	return c.says(words.Allowance) && !c.says(words.Quantity) && (!c.is(progressTopic) || c.largest() >= 10)
}

// longerLength keeps pieces from being cut short. Another column may hold the length
// with its allowance or its hooks, or something to add to it.
func longerLength(g *grid) (all []proposal) {
	length := g.sides[0]
	sure := length.rank == specific || length.is(sumTopic) || length.Source == FromCells && hasSum(g, length) ||
		g.one(Inches) != nil
	uniform := len(length.numbers) > 1 && !length.varies()
	for _, c := range numeric(g).where(func(c *column) bool { return c.largest() > 0 }) {
		longer := always(c, length, atLeast) && !always(c, length, equal) && !g.isCopy(c, length)
		near := longer && always(c, length, func(x, y float64) bool { return x <= 2.5*y }) && (c.varies() || c.measured)
		switch {
		case length.says(words.Raw) && c.is(lengthTopic) && always(length, c, atLeast):
			all = append(all, remark(Length, nil, "pieces are cut to %s, and not to %s", length, c)...)
		case sure || length.Source == FromCells && length.is(widthTopic):
		case isAllowance(c) && !longer, c.is(legTopic) && length.rank == hinted:
			return mustBeAdded(g, c)
		case c.is(legTopic) && c.says(words.Leg) && len(c.words[0]) > 1 && !hasSum(g, length):
			all = append(all, remark(Length, nil, "%s is taken to include %s", length, c)...)
		case c.is(sumTopic, noTopic) && near && !sumsUp(g, c, length),
			c.topic == length.topic && longer && (near || c.rank > hinted && c.varies()),
			// A size or a width stands in for the length only if nothing looks more like one.
			c.is(noTopic) && length.is(widthTopic) && longer && !length.says(words.Cut|words.Roll) && c.varies():
			all = append(all, propose(Length, rival, fmt.Sprintf("it has longer lengths than %s", length), c))
		case c.is(noTopic) && length.says(words.Bar) && uniform && c.varies() && c.largest() >= 100:
			evidence := fmt.Sprintf("%s is the same in every row, like the stock's", length)
			all = append(all, propose(Length, rival, evidence, c))
		}
	}
	return all
}
