package reading

import (
	"math"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// A list may accept more than it orders: so many pieces more, up to a maximum, or a
// percentage. The same words head a tolerance on the length, a length to add and
// spares that must be cut.

// unrelated is the strength of a column of leeway that says nothing of the quantity.
const unrelated = lastResort

// tolerances takes the column that lets more be cut than is ordered.
func tolerances(g *grid) (all []proposal) {
	for _, c := range g.about(leewayTopic) {
		role := Extra
		switch {
		case c.terms.Any(words.Percent):
			role = ExtraPercent
		case c.terms.Any(words.Most) && !c.terms.Any(words.Over|words.Tolerance):
			role = Maximum
		}
		p := propose(role, judgeLeeway(g, c, role), "its header may speak of the quantity", c)
		switch p.strength {
		case unrelated:
			p.role, p.evidence = 0, "it does not say how many more may be cut"
		case caveat:
			p = p.warn("%s is not taken to allow extra pieces", c)
		case likely: // and as strong as any other, so that two are a question
			p.strength = exact
			p = p.warn("%s is taken to allow more than is ordered, where that saves waste "+
				"({ignore-column} changes that)", c)
		}
		all = append(all, p)
	}
	return all
}

// lowerLimits takes the column that says how much less than is ordered will do, if that is asked for.
func lowerLimits(g *grid) []proposal {
	if !g.settings.UnderDelivery {
		return nil
	}
	cols := g.about(leewayTopic).where(func(c *column) bool {
		lower := c.terms.Any(words.Least|words.Under) && !c.terms.Any(words.Over|words.Most)
		return lower && c.terms.Any(words.OfOrder|words.Percent) && !c.mostly(hasBothSigns)
	})
	return forEach(Under, confirmed, "its header speaks of less than the quantity", cols)
}

func judgeLeeway(g *grid, c *column, role Role) strength {
	ofOrder, next := c.terms.Any(words.OfOrder), c.index == g.one(Quantity).at()+1
	inAmounts := headerAmount(c) != measure.NoAmount || c.says(words.Weight) || c.mostly(hasWeightUnit)
	whole := c.holds(func(text string) bool { return isCount(upperPart(text)) || IsUnlimited(text) })
	zeros := c.holds(func(text string) bool {
		const nonzero = "123456789"
		allowsLess := g.settings.UnderDelivery && strings.ContainsAny(lowerPart(text), nonzero)
		return !allowsLess && !strings.ContainsAny(upperPart(text), nonzero)
	})
	fine := slices.ContainsFunc(c.texts, func(text string) bool { // ±0.5 mm
		_, rest := measure.CutNumber(text)
		return isUnit(rest) && (!g.byAmount || !isAmountUnit(rest))
	})
	switch {
	case c.terms.Any(words.Least),
		c.terms.Any(words.Under) && !c.terms.Any(words.Over),
		zeros && len(g.sample) >= len(g.parts):
		return unrelated
	case role == ExtraPercent:
		return judgePercentage(g, c)
	case fine, inAmounts && !g.byAmount:
		return unrelated
	case role == Maximum:
		return judgeMaximum(g, c)
	case inAmounts || ofOrder && (whole || g.byAmount):
		if c.terms.Any(words.Optional | words.Tolerance | words.Most) {
			return exact
		}
		return likely
	case !whole && (!c.terms.Any(words.Over) || c.terms.Any(words.Tolerance)) && (!g.byAmount || !next):
		return unrelated
	case whole && c.terms.Any(words.Tolerance) && (followsDimension(g, c) || !next && c.mostly(isTwoSided)):
		return caveat
	// 1 may be a yes
	case !whole, c.terms.Any(words.Tolerance), g.byAmount, c.terms.Any(words.Optional) && !c.terms.Any(words.Over):
		return rival
	case c.terms.Any(words.Optional | words.Most), (g.Slit || c.largest() < 10) && !followsDimension(g, c):
		return likely
	}
	return rival
}

func judgePercentage(g *grid, c *column) strength {
	// No saw or knife is out by two parts in a hundred, but a thickness may be.
	small := slices.ContainsFunc(g.sample, func(r *cells.Row) bool {
		number, _ := measure.CutNumber(upperPart(c.in(r)))
		x := rough(number)
		return x > 0 && (x < 0.02 || x < 2 && !r.IsPercent(c.index))
	})
	switch ofOrder := c.terms.Any(words.OfOrder); {
	case c.terms == words.Percent,
		!ofOrder && (small || followsDimension(g, c)),
		small && !holdsPercentages(g, c) && c.largest() < 1:
		return rival
	case ofOrder && c.terms.Any(words.Optional|words.Tolerance|words.Most):
		return exact
	}
	return likely
}

func judgeMaximum(g *grid, c *column) strength {
	q, ofOrder := g.one(Quantity), c.terms.Any(words.OfOrder)
	fits := q != nil && always(c, q, atLeast)
	near := fits && always(c, q, func(x, y float64) bool { return x <= 3*y+10 })
	switch {
	case !ofOrder && boundsLength(g, c) && !near:
		return unrelated
	case g.byAmount && !near && !c.says(words.Quantity|words.Wanted): // "Max weight" is also that of one coil
		return caveat
	case ofOrder && fits && !c.says(words.Weight):
		return exact
	case ofOrder && (fits || q == nil && len(g.counts) > 0), near && !boundsLength(g, c):
		return likely
	}
	return rival
}

// boundsLength tells the limits of a length: 1838 and 1842 beside 1840.
func boundsLength(g *grid, c *column) bool {
	scale := 1.0
	if !c.measured {
		scale = g.sides[0].unit.Millimetres()
	}
	return always(c, g.sides[0], func(x, y float64) bool { return math.Abs(x*scale-y) <= y/10 })
}

// followsDimension reports whether a column stands right after the length or a
// thickness, or after another that does, as their tolerances would.
func followsDimension(g *grid, c *column) bool {
	for _, before := range slices.Backward(g.cols[:c.index]) {
		if !before.is(leewayTopic) || before.Role != 0 {
			dimension := before.Role&Length != 0 || before.says(words.Length|words.Width|words.Thickness|words.Diameter)
			return dimension && before.Role&Quantity == 0
		}
	}
	return false
}

// unknownMaximum asks about a column under an unknown word that stays a little above the quantity.
func unknownMaximum(g *grid) []proposal {
	q := g.one(Quantity)
	if q == nil || g.byAmount || len(g.sample) < 3 || !q.varies() {
		return nil
	}
	for _, c := range numeric(g).where(countsUnknown) {
		if c.varies() && always(c, q, func(x, y float64) bool { return y <= x && x <= 1.5*y+5 }) &&
			!slices.Equal(c.numbers, q.numbers) {
			doubt := Refuse(g.Top(), "column %s is a little above %s, and could be the most that may be cut", c, q)
			p := askAbout(Maximum, doubt.Or(g.give(Maximum, c), g.give(Quantity, c), g.give(0, c)), c)[0]
			p.vacant = true
			return p.alone()
		}
	}
	return nil
}

// unknownCounts tells of small numbers under a word that is not known.
func unknownCounts(g *grid) []proposal {
	cols := g.free().where(func(c *column) bool {
		return (c.trait == faintTrait || c.trait == doubtfulTrait && c.varies()) && countsUnknown(c) &&
			0 < c.largest() && c.largest() < 100
	})
	if len(cols) == 0 || g.one(surplus) != nil {
		return nil
	}
	return remark(0, cols, "no extra pieces are taken from %s, and no number of assemblies "+
		"({extra-column} and {sets-column} change that)", cols)
}

func isTwoSided(tolerance string) bool { return strings.ContainsAny(tolerance, "±-") }
