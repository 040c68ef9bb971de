package reading

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// Coil, paper and reinforcing bar are often ordered by weight or by running length.
// Such an amount is no number of pieces, and no sign that each row is one piece. It
// becomes pieces only beside the stock, which says what one object weighs or how far it runs.

// headerAmount returns the unit of weight or of running length that a header names.
func headerAmount(c *column) measure.AmountUnit {
	folded := words.Fold(c.text)
	for i, w := range slices.Backward(folded) {
		unit, ok := measure.ParseAmountUnit(w)
		// Short symbols are also words and letters, unless they end the header.
		spelled := len(w) > 2 || w == "kg" || w == "lb" || i == len(folded)-1 && (i > 0 || w != "t" && w != "to")
		switch {
		case ok && words.List(" 100 1000 000 ").Has(folded[max(0, i-1)]): // in thousands of it
			return measure.NoAmount
		case w == "mt" && c.says(words.Weight):
			return measure.Tonnes
		case ok && spelled && unit.IsWeight() == (c.says(words.Weight) || unit == measure.Tonnes):
			return unit
		}
	}
	return measure.NoAmount
}

func isAmountUnit(text string) bool {
	_, ok := measure.ParseAmountUnit(text)
	return ok
}

// isWeight tells a unit of weight, area or running length.
func isWeight(unit string) bool {
	folded := words.Fold(unit)
	return words.List(" t to mt т ").Has(words.Squeeze(folded)) ||
		words.Senses(folded).Any(words.Weight|words.Area|words.Running)
}

func hasWeightUnit(text string) bool {
	folded := words.Fold(text)
	return len(folded) > 1 && words.IsDigits(folded[0]) && isWeight(folded[len(folded)-1])
}

func weighs(c *column) bool {
	return c.says(words.Weight) || headerAmount(c).IsWeight() || c.mostly(hasWeightUnit)
}

// isRate tells a header such as "Weight (kg/m)".
func isRate(c *column) bool { return strings.Contains(c.text, "/") }

// hasAmounts reports whether their cells or a setting make the quantities amounts. With no
// figure for the stock, a setting that names "Weight" as the quantity means just that.
func hasAmounts(g *grid) bool {
	s := g.settings
	return !g.Stock && g.counts.any(func(c *column) bool {
		return s.AmountUnit != measure.NoAmount || (s.Weighed || s.Measured) && headerAmount(c) != measure.NoAmount ||
			slices.ContainsFunc(g.parts, func(r *cells.Row) bool {
				suffix := suffixOf(r, c.index)
				return suffix != "" && isAmountUnit(suffix)
			})
	})
}

// amountColumns returns those that say how much of a row is wanted, rather than describing one piece.
func amountColumns(g *grid) columns {
	const heaviestBar = 150 // in kilograms for a metre
	length := g.sides[0]
	return g.free().where(func(c *column) bool {
		switch {
		case c.isEmpty():
			return false
		case c.is(amountTopic), g.Slit && c.mostly(hasWeightUnit):
			return true
		case c.is(sumTopic):
			return !always(c, length, equal)
		case g.Slit:
			return c.is(weightTopic, lengthTopic) || c.says(words.Area) || c.measured && c.is(noTopic) || isEndless(c)
		case !c.is(weightTopic) && !c.mostly(hasWeightUnit) || c.says(words.Each):
			return false
		}
		tonnes := words.List(" t ton tons tonne tonnes т ").HasAny(c.words)
		return tonnes || g.speaks(words.Diameter) || g.foreign || length.says(words.Size) || c.says(words.Total) ||
			!c.isNumeric() || !always(c, length, func(kg, mm float64) bool { return kg <= heaviestBar*mm/1000 })
	})
}

// insteadOfAmounts returns the choices for a list whose amounts cannot be turned into pieces.
func insteadOfAmounts(g *grid) []Choice {
	if c := g.one(AmountUnit); c != nil {
		return []Choice{g.give(0, c)}
	}
	return append([]Choice{g.Deny(Quantity)}, g.giveEach(Quantity, mayCount(g).where((*column).isWhole))...)
}

// orderByAmount takes the quantities from a weight or a running length, where no column counts pieces.
func orderByAmount(g *grid) []proposal {
	s, cols, weights := g.settings, amountColumns(g), g.about(weightTopic)
	if len(cols) == 0 && s.Weighed && !g.Stock {
		cols = weights
	}
	var p proposal
	switch {
	case len(cols) > 0 && g.Stock:
		p = p.warn("the stock has no quantity column, so it is taken as unlimited, whatever %s says", cols[0])
	case len(cols) > 0:
		return chooseAmount(g, cols)
	case len(weights) > 0 && !g.Stock:
		p = p.warn("there is no quantity column, so each row is one piece, and %s its weight", weights[0])
	default:
		return nil
	}
	p.role, p.vacant = Quantity, true
	return p.alone()
}

func chooseAmount(g *grid, cols columns) []proposal {
	if s := g.settings; s.Weighed != s.Measured {
		cols = cols.preferring(func(c *column) bool { return weighs(c) == s.Weighed })
	}
	// "Coil weight" and "Length per roll" describe one piece.
	isWhole := func(c *column) bool { return !c.says(words.Each|words.Limit|words.Area|words.Stock) && !isRate(c) }
	if whole := cols.where(isWhole); len(whole) == 1 {
		// Beside a column that may count pieces, a weight may be just theirs.
		c := whole[0]
		if c.says(words.Wanted) ||
			!mayCount(g).any((*column).isWhole) && (c.says(words.Total) || !c.says(words.Roll|words.Progress)) {
			p := byHeader(ordered, whole)[0]
			p.strength = lastResort
			return p.alone()
		}
	}
	offered := cols.preferring(isWhole).where(func(c *column) bool { return !c.says(words.Area) })
	doubt := Refuse(g.Top(),
		"the order seems to be by weight or by running length, which needs {stock-weight} or {stock-run}")
	p := askAbout(ordered, doubt.Or(g.giveEach(ordered, offered)...).Or(insteadOfAmounts(g)...))[0]
	p.vacant = true
	return p.alone()
}

// unitOfCount finds a column of units that makes the quantities kilograms, metres or pairs.
func unitOfCount(g *grid) []proposal {
	const lots words.List = " pair pairs pr prs paar paire paires pares doz dozen bundle bundles bdl bund pack packs "
	next := g.one(Quantity).index + 1
	for _, c := range g.about(unitTopic, noTopic) {
		if g.byAmount || c.is(noTopic) && c.index != next || c.isNumeric() {
			continue
		}
		last := ""
		for _, r := range g.parts {
			text := c.in(r)
			if text == last || len(text) > 8 || pieceWords.Has(text) {
				continue
			}
			// A unit of length is the length's, unless that has its own or would be absurd.
			unit, _ := measure.ParseUnit(text)
			long := unit == measure.Metre || unit == measure.Foot
			running := long && (g.Slit ||
				c.index == next && (g.sides[0].measured || rough(g.lengthText(r))*unit.Millimetres() > longestBar))
			switch {
			case !long && !isWeight(text) && !lots.Has(words.Key(text)):
				last = text
			case long && !running:
			case !g.Stock && (isAmountUnit(text) || words.Key(text) == "mt"):
				return byHeader(AmountUnit, columns{c})
			default:
				const problem = "the quantity is in %s, not in pieces; add a column with the number of pieces"
				return ask(Refuse(g.Cell(r.N, c.index), problem, cells.Quote(text)).Or(g.give(0, c)))
			}
		}
	}
	return nil
}

// unitOfAmount takes the unit of amounts from a column, if their header has none.
func unitOfAmount(g *grid) []proposal {
	if c := g.one(Quantity); !g.byAmount || c == nil || headerAmount(c) != measure.NoAmount {
		return nil
	}
	return byHeader(AmountUnit,
		g.about(unitTopic).where(func(c *column) bool { return c.mostly(isAmountUnit) }).first(1))
}

// heavyCounts doubts thousands of strips under a header that names no pieces: coil is ordered in kilograms.
func heavyCounts(g *grid) []proposal {
	const vague words.List = " quantity qty demand amount required ordered quantidade qtd demanda cantidad quantite" +
		" demande menge bedarf "
	c := g.one(Quantity)
	if !g.Slit || g.byAmount || !vague.HasAny(c.words) || c.says(words.Roll|words.Part) ||
		len(g.about(weightTopic, amountTopic, unitTopic)) > 0 ||
		2*countFunc(c.numbers, func(x float64) bool { return x >= 1000 }) <= len(c.numbers) {
		return nil
	}
	if !g.speaks(words.Thickness | words.Material) {
		return remark(0, nil, "%s is taken as numbers of pieces, not as weights", c)
	}
	return ask(Refuse(g.Top(), "the numbers in column %s are large enough to be weights, which need {stock-weight}", c).
		Or(Offer("read them as kilograms", "amount-unit", "kg"), g.give(Quantity, c)))
}

// needs reports whether a list may order by the weight, or by the running length.
func needs(g *grid, figure Role) bool {
	c := g.one(Quantity)
	if !g.byAmount || c == nil || g.one(AmountUnit) != nil {
		return g.byAmount
	}
	unit := cmp.Or(headerAmount(c), g.settings.AmountUnit)
	return unit == measure.NoAmount && !weighs(c) || (unit.IsWeight() || weighs(c)) == (figure == Weight)
}

// stockFigures finds what one object weighs, and how far it runs, if a list needs that.
func stockFigures(g *grid) (all []proposal) {
	one := len(g.with(ByPeriod|BySize)) == 0 && (len(g.counts) == 0 || g.counts[0].largest() <= 1)
	for _, role := range []Role{Weight, Run} {
		if !slices.ContainsFunc(g.opposite(), func(list *grid) bool { return needs(list, role) }) {
			continue
		}
		cols := g.free().where(func(c *column) bool {
			runs := g.Slit && c.says(words.Length|words.Running) && (c.measured || headerAmount(c) != measure.NoAmount)
			return hasDigits(c) && !words.HasDigit(c.text) &&
				!c.says(words.Limit|words.Area|words.Thickness|words.Price) &&
				weighs(c) == (role == Weight) && (role == Weight || runs)
		}).preferring(func(c *column) bool { return !c.says(words.Total) })
		for _, c := range cols {
			plain := c.says(words.Each|words.Roll|words.Bar) || isRate(c) ||
				(one || !weighs(c)) && !c.says(words.Supply)
			total, inStore := c.says(words.Total), c.is(amountTopic) && weighs(c) // "Qty (kg)"
			if total && g.one(Quantity) != nil || plain && !total && !inStore {
				all = append(all, propose(role, exact, "its header says so", c))
			} else {
				all = append(all, propose(role, possible, "no Total in its header says that it is for all in its row",
					c))
			}
		}
	}
	return all
}

// unweighedOrder refuses an order that nothing turns into pieces.
func unweighedOrder(g *grid) []proposal {
	if !g.byAmount || g.settings.Weighed || g.settings.Measured ||
		slices.ContainsFunc(g.others, func(stock *grid) bool { return stock.one(Weight|Run) != nil }) {
		return nil
	}
	for _, r := range g.parts {
		c := g.counts[0]
		if unit, ok := measure.ParseAmountUnit(suffixOf(r, c.index)); ok {
			const problem = "%s is an amount, not a number of pieces; %s"
			return ask(Refuse(g.Cell(r.N, c.index), problem, cells.Quote(r.Shown(c.index)),
				NeedOf(unit.IsWeight(), g.Slit)).Or(g.Deny(Quantity)))
		}
	}
	what, need := "by weight or by running length", phrase.Of("%s, or %s", NeedOf(true, g.Slit), NeedOf(false, g.Slit))
	switch {
	case !needs(g, Run):
		what, need = "by weight", NeedOf(true, g.Slit)
	case !needs(g, Weight):
		what, need = "by running length", NeedOf(false, g.Slit)
	}
	return ask(Refuse(g.Top(), "column %s gives the order %s, not in pieces; %s", g.counts[0], what, need).
		Or(insteadOfAmounts(g)...))
}

// NeedOf says which setting turns a weight, or a running length, into pieces.
func NeedOf(weight, slit bool) phrase.Text {
	switch {
	case weight:
		return phrase.Of("say what one object of stock weighs, such as {stock-weight 8t}")
	case slit:
		return phrase.Of("say how far one roll of stock runs, such as {stock-run 2000m}")
	}
	return phrase.Of("say how far one roll of stock runs with {stock-run}, " +
		"or count each piece's own length with {stock-run piece}")
}
