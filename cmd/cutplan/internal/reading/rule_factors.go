package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/words"
)

// The rules for a quantity that is made up of several counts.

// perWhat returns the folded word for the assembly in "Per gate", "Qty per rack" or "Qty/bay", or "".
func perWhat(c *column) string {
	n := len(c.words)
	per := n > 1 && words.List(" per pro je por par ").Has(c.words[n-2])
	slash := n > 1 && strings.Contains(c.text, "/")
	if per && n == 2 || (per || slash) && c.is(quantityTopic) {
		return c.words[n-1]
	}
	return ""
}

// countPerAssembly takes "Per truss" as the quantity where the only other count is that of
// the trusses. numberOfSets then multiplies the two.
func countPerAssembly(g *grid) []proposal {
	cols := counters(g)
	for _, each := range cols {
		assembly := perWhat(each)
		isAssembly := func(word string) bool { return strings.HasPrefix(word, assembly) }
		sets := cols.but(each).where(func(c *column) bool {
			return !c.is(nameTopic) && slices.ContainsFunc(c.words, isAssembly)
		})
		alone := len(sets) == 1 && len(headedCounts(g).but(each, sets[0])) == 0
		if len(assembly) > 2 && alone && !isSummed(g, sets[0]) {
			return propose(Quantity, specific, "it counts the pieces in each of "+sets.String(), each).alone()
		}
	}
	return nil
}

// sumOfCounts takes a plain Total that adds up the counts beside it, as of several floors.
func sumOfCounts(g *grid) []proposal {
	cols := mayCount(g).where((*column).isWhole)
	totals := cols.where(func(c *column) bool { return c.is(totalTopic) })
	parts := cols.but(totals...)
	spread := len(datedColumns(g)) > 0 || len(sizeColumns(g)) > 0
	if spread || len(headedCounts(g)) > 0 || len(totals) != 1 || len(parts) < 2 || !isSumOf(totals[0], parts, 0) {
		return nil
	}
	return propose(Quantity, likely, "it is the sum of "+parts.String(), totals[0]).assumed().alone()
}

// saysTwice tells "Pairs" and "Bars each way", whose counts are half of the pieces.
func saysTwice(c *column) bool {
	const pairs words.List = " pair pairs prs paar paare paire paires pares ew "
	const ways words.List = " way ways side sides face faces end ends hand hands "
	both := c.says(words.Each) || slices.Contains(c.words, "both")
	return pairs.HasAny(c.words) || both && ways.HasAny(c.words)
}

// countOfPairs asks whether such a count is to be doubled.
func countOfPairs(g *grid) []proposal {
	q := g.one(Quantity)
	if !saysTwice(q) {
		return nil
	}
	once := g.give(Quantity, q)
	if sets := g.one(Sets); sets != nil { // a quantity that a setting names is multiplied only by another setting
		once = once.And(Sets.use().Flag, g.Handle(sets.index))
	}
	twice := once.And(Added.use().Flag, g.Handle(q.index))
	once.Answer, twice.Answer = "cut one piece for each", "cut two pieces for each"
	return askAbout(Quantity, Refuse(g.Top(), "each of %s may be two pieces", q).Or(twice, once))
}

// secondOrder tells of another length with a count of its own, as of a row's braces beside its rails.
func secondOrder(g *grid) []proposal {
	q := g.one(Quantity)
	if q == nil {
		return nil
	}
	step := q.index - g.sides[0].index
	for _, length := range g.about(lengthTopic).where((*column).isNumeric) {
		counts := g.about(quantityTopic).where(func(c *column) bool { return c.index-length.index == step })
		if len(counts) == 0 || counts[0].largest() == 0 || counts[0].says(words.Stock|words.Total) {
			continue
		}
		both := columns{length, counts[0]}
		if g.settings.gives(Length) {
			return remark(0, both, "no pieces are cut for columns %s", both)
		}
		doubt := Refuse(g.Top(), "columns %s may order further pieces; if so, give each a row of its own", both)
		ignore := g.give(0, length).And("ignore-column", g.Handle(counts[0].index))
		ignore.Answer = "ignore both"
		return askAbout(0, doubt.Or(ignore), both...)
	}
	return nil
}

// countAmongWords refuses to cut one piece a row beside texts such as "qty 3".
func countAmongWords(g *grid) []proposal {
	holdsCount := func(text string) bool {
		return words.HasDigit(text) && words.Senses(words.Fold(text)).Any(words.Quantity)
	}
	cols := g.free().where(func(c *column) bool { return !c.isNumeric() && c.mostly(holdsCount) })
	if len(g.counts) > 0 || len(cols) == 0 {
		return nil
	}
	doubt := Refuse(g.Top(), "column %s may hold the quantities; if so, put them in a column of their own", cols[0])
	return askAbout(Quantity, doubt.Or(g.Deny(Quantity)), cols[0])
}
