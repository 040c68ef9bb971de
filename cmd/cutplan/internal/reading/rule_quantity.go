package reading

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// The rules that find how many pieces a row asks for.

func namesCount(c *column) bool {
	return c.is(quantityTopic, setsTopic) || c.is(nameTopic) && c.rank == hinted
}

// headedCounts returns the columns whose headers name a quantity or, with none, a number of assemblies.
func headedCounts(g *grid) columns {
	cols := g.about(quantityTopic).where(func(c *column) bool { return c.rank > hinted || !numbersRows(g, c) })
	if len(cols) > 0 {
		return cols.preferring(hasDigits)
	}
	return g.about(setsTopic).where(func(c *column) bool { return c.isNumeric() && !numbersRows(g, c) })
}

// contenders are the surest of those, and any total or other count that puts a plain Qty in doubt.
func contenders(g *grid) columns {
	all := headedCounts(g)
	cols := all.surest()
	if len(cols) == 0 || isSummed(g, cols[0]) {
		return distinct(g, cols).largestFirst()
	}
	multiple := func(x, y float64) bool { return math.Mod(x, y) == 0 && x <= 100*y }
	for _, c := range append(all.but(cols...), g.about(totalTopic)...) {
		if c.isWhole() && !isLengthProduct(c, g.sides[0], cols[0]) && factorsOf(c, numeric(g)) == nil &&
			(c.says(words.Total) && always(c, cols[0], multiple) ||
				c.rank > hinted && c.says(words.Assembly|words.Cut)) {
			cols = append(cols, c)
		}
	}
	return distinct(g, cols).largestFirst()
}

func quantityByHeader(g *grid) []proposal {
	all := byHeader(Quantity, contenders(g))
	for i := range all {
		all[i].strength = exact
	}
	return all
}

// multipliedQuantity chooses among several the count that the table multiplies by
// the length, or else the total that is made up of the others.
func multipliedQuantity(g *grid) []proposal {
	cols := contenders(g)
	if len(cols) < 2 {
		return nil
	}
	if summed := cols.where(func(c *column) bool { return isSummed(g, c) }); len(summed) == 1 {
		return propose(Quantity, specific, "another column is the length times this one", summed[0]).alone()
	}
	top, others := cols[0], cols[1:]
	saysAll := top.is(quantityTopic) && (top.says(words.Total) || len(others.saying(words.Each)) == len(others))
	multiple := len(top.numbers) > 1 && every(others, func(c *column) bool {
		return always(top, c, func(x, y float64) bool { return math.Mod(x, y) == 0 })
	})
	if !saysAll || !multiple && !isSumOf(top, others, 0) {
		return nil
	}
	return propose(Quantity, specific, "it is made up of "+others.String(), top).assumed().alone()
}

// bothHands adds up the counts of a part and of its mirror image, which are cut alike.
func bothHands(g *grid) []proposal {
	const hands words.List = " lh rh left right links rechts gauche droite izq der izquierda derecha opposite mirrored "
	isHanded := func(c *column) bool { return hands.HasAny(c.words) }
	cols := headedCounts(g)
	if len(cols) == 0 && !g.Panels { // beside a panel, Left and Right are its edges
		cols = mayCount(g).where(isHanded)
	}
	if len(cols) != 2 || !isHanded(cols[1]) || cols[0].says(words.Total) || g.settings.gives(Quantity) {
		return nil
	}
	// A plain quantity may hold the mirrored pieces already.
	if !isHanded(cols[0]) {
		doubt := Refuse(g.Top(), "column %s may count pieces besides those in %s, or some of them", cols[1], cols[0])
		return askAbout(Added, doubt.Or(g.addUp(cols), g.give(0, cols[1])), cols[1])
	}
	const evidence = "each counts the pieces of one hand"
	added := propose(Added, specific, evidence, cols[1]).warn("the quantity is taken as %s plus %s", cols[0], cols[1])
	return []proposal{propose(Quantity, specific, evidence, cols[0]), added}
}

// productOfCounts takes a column that is the product of two counts, as a bar
// schedule's total is that of its members and the bars in each. Pieces times the holes
// in each is a product too, and small numbers multiply by chance, so beside a plain
// header it takes more than arithmetic.
func productOfCounts(g *grid) []proposal {
	cols := counters(g).where(func(c *column) bool { return !numbersRows(g, c) })
	plain := headedCounts(g).where(func(c *column) bool { return c.rank == exact && !c.says(words.Each) })
	for _, c := range slices.Backward(cols) {
		factors := factorsOf(c, cols)
		if factors == nil {
			continue
		}
		evidence := fmt.Sprintf("it is %s times %s", factors[0], factors[1])
		other := len(plain) > 0 && !plain.has(c) // has the plain header
		ofSets := factors.any(func(f *column) bool { return f.is(setsTopic) })
		named := c.is(quantityTopic) || every(factors, namesCount)
		switch {
		case isSummed(g, c):
		case other && !factors.any(plain.has), factors.any(func(f *column) bool { return isSummed(g, f) }) && !named:
			continue
		case !named, other && !ofSets && c.says(words.Unknown):
			return propose(Quantity, rival, evidence, c).alone()
		}
		return propose(Quantity, confirmed, evidence, c).alone()
	}
	return nil
}

// mayCount returns the free columns that could hold quantities, the likeliest first.
func mayCount(g *grid) columns {
	length := g.sides[0].index
	cols := g.free().where(func(c *column) bool {
		if !c.isNumeric() || c.measured || numbersRows(g, c) || c.holdsAngles() || c.largest() == 0 {
			return false
		}
		// Numbers that repeat, or stand last, are no names. In textbooks, d is the demand.
		noName := c.rank == hinted || c.says(words.Wanted) && c.largest() < 1000 && c.index > length ||
			c.rank == exact && c.isWhole() && c.largest() < 100 && (c.repeats() || c.index > length)
		return c.is(noTopic, unitTopic, totalTopic, progressTopic) || c.is(nameTopic) && noName || c.key() == "d"
	})
	unlikely := func(c *column) int {
		signs := []bool{!c.isWhole(), !c.isWhole(), c.largest() >= 1000, c.holdsBarSizes(), !c.varies(), !namesCount(c),
			c.index < length}
		return countFunc(signs, func(sign bool) bool { return sign })
	}
	slices.SortStableFunc(cols, func(a, b *column) int { return unlikely(a) - unlikely(b) })
	return cols
}

// quantityByCells finds the quantity where no header names it.
func quantityByCells(g *grid) []proposal {
	if len(headedCounts(g)) > 0 {
		return nil
	}
	cols := mayCount(g)
	whole := cols.where(func(c *column) bool { return c.isWhole() && !sumsUp(g, c, g.sides[0]) })
	if summed := whole.where(func(c *column) bool { return isSummed(g, c) }); len(summed) == 1 {
		return propose(Quantity, likely, "another column is the length times this one", summed[0]).alone()
	}
	if len(whole) == 1 {
		// Beside headers that are understood, an unknown word is likelier to be something else.
		c := whole[0]
		foreign := g.foreign && c.is(noTopic) && c.largest() < 100 && (len(c.numbers) < 3 || !c.holdsBarSizes())
		numbered := namesCount(c) && c.largest() < 1000 && !c.countsUp() && len(c.numbers) > 1 &&
			!every(g.cols[:c.index], (*column).isEmpty)
		if foreign || numbered || saysTwice(c) {
			return propose(Quantity, likely, "no other column could be", c).assumed().alone()
		}
	}
	return forEach(Quantity, possible, "no header names one", cols)
}

// leastQuantity makes a minimum the quantity of a list that has no other.
func leastQuantity(g *grid) []proposal {
	cols := g.about(leewayTopic)
	hasMost := g.one(surplus) != nil || cols.any(func(c *column) bool { return c.terms.Any(words.Most) })
	for _, c := range cols {
		least := c.terms.Any(words.Least) && !c.terms.Any(words.Percent) &&
			(c.terms.Any(words.OfOrder) || hasMost && !boundsLength(g, c))
		switch {
		case !least || len(g.about(quantityTopic, amountTopic)) > 0:
		case headerAmount(c) == measure.NoAmount && !c.says(words.Weight):
			return byHeader(Quantity, columns{c})
		case len(amountColumns(g)) == 0:
			return byHeader(ordered, columns{c})
		}
	}
	return nil
}

// countInName takes the counts from names such as "8x Slat" or "Slat (x8)", if no column has them.
func countInName(g *grid) []proposal {
	if len(g.counts) > 0 {
		return nil
	}
	isText := func(c *column) bool { return c.Role == 0 && c.is(nameTopic, noTopic) && c.inText }
	for _, c := range g.cols.where(isText) {
		marked, leading := 0, 0
		for i, text := range c.texts {
			count, _, isMarked := cutCount(text)
			if isMarked {
				marked++
			} else if count != "" && count != strconv.Itoa(i+1) && strings.HasPrefix(text, count+" ") {
				leading++
			}
		}
		p := propose(Quantity, likely, "its text holds counts", c)
		switch {
		case marked > 0:
			return p.assumed().alone()
		case 2*leading > len(c.texts):
			p.strength = possible
			return p.alone()
		}
	}
	return nil
}

func factorsOfQuantity(g *grid) []proposal {
	if c := g.one(Quantity); c != nil {
		return forEach(0, confirmed, "it is a factor of the quantity", factorsOf(c, numeric(g)))
	}
	return nil
}

// numberOfSets multiplies the pieces in one assembly by the number of assemblies.
func numberOfSets(g *grid) (all []proposal) {
	q, sets := g.one(Quantity), g.about(setsTopic).where(func(c *column) bool { return c.largest() > 1 })
	switch {
	case q == nil && len(g.counts) > 0:
		return forEach(Sets, possible, "the quantities may be for each", sets)
	case q == nil, q.Source == FromSettings && len(sets) == 0:
		return nil
	case q.Source == FromSettings:
		return remark(Sets, sets, "%s is not multiplied by %s", q, sets)
	}
	each, alone := q.says(words.Each) || perWhat(q) != "", isSummed(g, q)
	total := q.says(words.Total) || q.Source == FromCells && !each && !q.says(words.Number)
	named := func(c *column) bool { // or "Piles" beside "Bars per pile"
		per := func(w string) bool { return len(w) > 2 && strings.HasPrefix(w, q.words[len(q.words)-1]) }
		return c.is(setsTopic) || each && len(q.words) > 1 && slices.ContainsFunc(c.words, per)
	}
	cols := counters(g).but(q).where(func(c *column) bool {
		fittings := !each && words.Hints(c.text).Any(words.Hardware) // "Clip qty" beside a plain one
		return c.largest() > 1 && !fittings && (!c.is(quantityTopic) || !g.isCopy(c, q))
	})
	first := cols.where(named)
	for _, c := range append(first, cols.but(first...)...) {
		together := isSummed(g, q, c)
		half := (each || q.is(setsTopic)) && !numbersRows(g, c) && !c.is(totalTopic) && c.largest() < 1000 &&
			!c.holdsAngles()
		switch {
		case together && !alone, named(c) && !total && each && together == alone:
			p := propose(Sets, likely, "the quantity is for one of these", c)
			return p.warn("the quantity is taken as %s times %s", q, c).alone()
		case !total && (!alone || together) && (named(c) || half || mayMultiply(g, c, q)):
			all = append(all, propose(Sets, possible, fmt.Sprintf("%s could be for each of them", q), c))
		}
	}
	if each && q.says(words.Assembly|words.Unknown|words.Other) && !total && len(g.about(setsTopic)) == 0 {
		all = append(all, remark(Sets, nil, "%s is taken for one assembly", q)...)
	}
	return all
}

// mayMultiply tells a column that no header explains, but that could count
// assemblies: it has a small number in every row, and either its header counts
// something, or it stands beside the quantity, or it holds for runs of rows.
func mayMultiply(g *grid, c, quantity *column) bool {
	// A slitter counts the strips from each coil, and the coils.
	if c.is(quantityTopic) && (c.says(words.Unknown) || g.Slit) && !c.says(words.Each|words.Total) {
		return !slices.Equal(c.numbers, quantity.numbers)
	}
	if !countsUnknown(c) || g.foreign || len(c.numbers) < len(quantity.numbers) || c.largest() >= 100 ||
		c.holdsAngles() {
		return false
	}
	least, runs := slices.Min(c.numbers), slices.Compact(slices.Clone(c.numbers))
	numbering := slices.IsSorted(runs) && runs[len(runs)-1] == float64(len(runs)) // 1, 1, 2, 3 numbers rooms or loads
	if least < 1 || numbering || c.holdsCommonBars() && least >= 8 || g.Panels && c.holdsThicknesses() && least > 6 {
		return false
	}
	return c.index == quantity.index-1 || c.index == quantity.index+1 ||
		!slices.IsSorted(runs) && 3*len(runs) <= 2*len(c.numbers)
}

// countsUnknown tells whole numbers under a word that is not known. D13 and T1 are no words.
func countsUnknown(c *column) bool {
	unknown := c.isForeign() || perWhat(c) != "" && c.is(noTopic)
	return unknown && !words.HasDigit(c.text) && c.isWhole()
}

// countDone refuses to cut again what a column says is done, or to leave out spares.
func countDone(g *grid) []proposal {
	q, cols := g.one(Quantity), g.about(progressTopic).but(storeCounts(g)...)
	if g.byAmount || q.says(words.Total|words.Cut) && q.Source == FromCells {
		return nil
	}
	for _, c := range cols {
		done := c.says(words.Off)
		if !c.isWhole() || c.largest() == 0 || done && c.largest() == 1 || !done && slices.Equal(c.numbers, q.numbers) {
			continue
		}
		if len(cols) == 2 && isSumOf(q, cols, 0) {
			left := cols.preferring(func(c *column) bool { return !c.says(words.Off) })
			return propose(Quantity, rival, fmt.Sprintf("%s is the sum of %s", q, cols), left[len(left)-1]).alone()
		}
		const problem = "column %s may change how many of %s count; if it lessens them, one column must hold the result"
		doubt := Refuse(g.Top(), problem, c, q).Or(g.give(Quantity, q), g.give(Quantity, c))
		if !g.Stock && g.one(InStore) == nil {
			doubt = doubt.Or(g.give(InStore, c))
		}
		if !g.Stock && !done {
			doubt = doubt.Or(g.give(Extra, c), g.addUp(columns{q, c}))
		}
		return askAbout(Quantity, doubt, c)
	}
	return nil
}

// countInStore tells of pieces that may be cut already.
func countInStore(g *grid) []proposal {
	cols := numeric(g).saying(words.Supply | words.Progress).where(func(c *column) bool {
		return c.isWhole() && c.largest() > 0 && !c.says(words.Length|words.Width|words.Size|words.Weight)
	})
	if len(cols) == 0 {
		return nil
	}
	return remark(InStore, cols, "the counts in %s are not taken off the quantities", cols)
}

// byPosition reads a table with no header: a length, and then a quantity.
func byPosition(g *grid) []proposal {
	const evidence = "there is no header, and it stands there"
	cols := g.free().where(func(c *column) bool {
		serial := c.countsUp() && c.index == 0 && c.numbers[0] == 1 && len(c.numbers) > 2 &&
			len(numeric(g))+min(len(g.sides), 1) > 2
		return c.isNumeric() && !serial || c.index == 0 && c.isEmpty() && len(g.body) > 0 && isLength(g.body[0].Text(0))
	})
	// A sign or a unit in a cell of its own, or a number in brackets, shows that the cells are not columns.
	ragged := g.free().but(cols...).any(func(c *column) bool {
		return c.mostly(func(text string) bool {
			return isOperator(text) || len(cols) == 1 && isNumber(strings.Trim(text, "()[]:;="))
		})
	})
	measured, hasCount := len(g.sides) > 0, g.settings.gives(Quantity) || g.one(counted) != nil
	switch {
	case measured && (hasCount || len(cols) == 0):
		return nil
	case len(cols) == 0:
		return ask(noLength(g.Table, &g.Sheet.Rows[0]))
	case g.typed == perhapsCounted:
		return forEach(Quantity, possible, "its numbers may count the panels, or only name them", cols)
	case measured && len(cols) == 1 && g.typed != eitherWay:
		return propose(Quantity, likely, evidence, cols[0]).alone()
	case measured && len(cols) == 1 && !cols[0].holdsThicknesses():
		r := g.sample[0]
		return propose(Quantity, likely, evidence, cols[0]).warn("line %d is read as %s panels of %s", r.N,
			cols[0].in(r), g.sides[0].in(r)).alone()
	case measured:
		return forEach(Quantity, possible, "there is no header", append(mayCount(g), cols...))
	case ragged, len(cols) > 2, len(cols) == 2 && hasCount:
		return forEach(Length, possible, "there is no header", cols.largestFirst())
	case len(cols) == 1:
		return propose(Length, likely, evidence, cols[0]).alone()
	}
	length, count := cols[0], cols[1]
	// Only a length has a unit, a fraction or decimals.
	wholeA, wholeB := length.counts == len(length.texts), count.counts == len(count.texts)
	sure := true
	less := func(x, y float64) bool { return x < y }
	switch {
	case wholeA && !wholeB && (g.typed != notTyped || !count.mostly(isCount)):
		length, count = count, length
	case !wholeA, g.typed == countLast:
	case (g.typed != notTyped || count.index > length.index+1) && always(length, count, less):
		length, count, sure = count, length, false
	case g.typed != notTyped && !always(count, length, func(x, y float64) bool { return 4*x < y }):
		return forEach(Length, possible, "either number could be", columns{count, length})
	default:
		sure = false
	}
	p := propose(Length, likely, evidence, length)
	if !sure && len(g.sample) > 0 {
		r := g.sample[0]
		p = p.warn("with no header, %s is read as %s pieces of length %s", quoteRow(r), count.in(r), length.in(r))
	}
	return []proposal{p, propose(Quantity, likely, evidence, count)}
}

// isOperator tells the middle of "6 x 1840", and a unit split from its number.
func isOperator(cell string) bool {
	return isSign(cell) || isUnit(cell) || pieceWords.Has(strings.ToLower(cell))
}
