package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// sortTopics settles by its cells and its neighbours what each header is about.
func (g *grid) sortTopics() {
	bent := !g.Panels && hasHeader(g, "a") && hasHeader(g, "b") // so B, D and H are no width, diameter and height
	for _, c := range g.cols {
		c.claim, c.senses = topicByCells(g, c, bent)
	}
	unknown := g.cols.where((*column).isForeign)
	g.foreign = 2*len(unknown) > len(g.cols) && len(g.about(lengthTopic, widthTopic)) == 0 &&
		(!g.settings.gives(Length) || !g.settings.gives(Quantity))
	measured := len(g.about(lengthTopic, widthTopic)) > 0
	for _, c := range g.cols {
		if g.Panels {
			c.facets = words.Facets(c.words)
			c.axis, c.stage = axisOf(c), stageOf(g, c)
			c.claim, c.senses = topicAmongPanels(g, c, measured)
		}
		c.terms = leewayTerms(g, c)
		if c.terms != 0 {
			c.claim = claim{topic: leewayTopic}
		}
	}
}

func hasHeader(g *grid, key string) bool {
	return g.cols.any(func(c *column) bool { return c.key() == key })
}

func isFilled(g *grid, c *column) bool {
	return slices.ContainsFunc(g.parts, func(r *cells.Row) bool { return !isBlank(c.in(r)) })
}

func topicByCells(g *grid, c *column, bent bool) (claim, words.Sense) {
	own := c.claim
	if len(c.texts) > 0 && !c.isNumeric() {
		own = c.overText
	}
	sure := own.rank == exact && (own.topic == lengthTopic || own.topic == quantityTopic)
	isLetter := func(w string) bool { return len(w) == 1 && !strings.Contains("lnq", w) }
	counted := own.topic == quantityTopic && c.measured && 2*c.counts < len(c.texts)
	switch {
	case bent && len(c.words) > 0 && len(c.words) <= 2 && every(c.words, isLetter):
		return claim{topic: legTopic}, words.Leg
	case c.key() == "from" && slices.ContainsFunc(g.headings, isDestination): // a wire's ends, and not its stock
		return claim{topic: otherTopic}, words.Other
	case c.says(words.Diameter) && c.says(words.Date) && c.holdsDays(): // "Dia" is a day in Portuguese and Spanish
		return c.dateClaim(g.Stock), c.senses &^ words.Diameter
	case counted && c.says(words.Each): // some programs count bars in millimetres
		own = claim{lengthTopic, partial}
	case counted:
		own = claim{amountTopic, exact}
	case c.isEmpty() && len(g.parts) > 0 && own.topic != noTopic && !sure && !isFilled(g, c):
		own = claim{topic: otherTopic}
	case own.topic != dateTopic || c.mostly(dates.Is):
	case own.rank == hinted && c.says(words.Name): // "Ship mark"
		own = claim{nameTopic, partial}
	case own.rank == hinted:
		own = claim{}
	case c.broken == 0 && !hasDigits(c) && !c.says(words.Date) && c.Span == dates.NoSpan &&
		!slices.Contains(c.words, "due"):
		own = claim{topic: otherTopic} // "Delivery: by truck"
	}
	return own, c.senses
}

func isDestination(h heading) bool { return strings.EqualFold(h.text, "to") }

// thickest is the most that a panel's thickness can be, in millimetres.
const thickest = 100

// topicAmongPanels gives their meaning to the headers that have another one, or
// none, in a list of bars. The sides are found by their axes, and need no topic.
func topicAmongPanels(g *grid, c *column, measured bool) (claim, words.Sense) {
	const own = words.Edge | words.With | words.Board | words.Boards | words.Panel | words.Cabinet | words.Cabinets
	var rest words.Sense // of the words that say nothing of panels
	for _, w := range c.words {
		if !words.Facets([]string{w}).Any(own) {
			rest |= words.SensesOf(w)
		}
	}
	f, numeric := c.facets, c.isNumeric()
	counts := rest.Any(words.Quantity) || c.asksHowMany()
	thin := c.axis == thicknessAxis || (c.axis == heightAxis || c.axis == depthAxis) && c.largest() <= thickest
	switch {
	case isBanding(g, c, measured):
		return claim{topic: bandingTopic}, words.Other
	case thin && c.stage != noStage:
		return claim{topic: traitTopic}, c.senses&^(words.Diameter|words.Size) | words.Thickness
	case c.axis != noAxis || c.says(words.Size) && c.holdsSizes():
		if !c.is(sumTopic, priceTopic) && !c.says(words.Allowance|words.Limit|words.Quantity) {
			return claim{topic: otherTopic}, c.senses
		}
	case c.says(words.Price | words.Thickness):
	case numeric && !rest.Any(words.Each) && (f.Any(words.Cabinets) || f.Any(words.Cabinet) && counts):
		return claim{setsTopic, hinted}, rest | words.Assembly | words.Sets
	case f.Any(words.Cabinet) && !counts && !rest.Any(words.Material|words.Colour|words.Each):
		return claim{topic: otherTopic}, words.Other
	case numeric && f.Any(words.Boards) && (g.Stock || f.Any(words.Panel)) &&
		rest.Only(words.Number|words.Quantity|words.Supply|words.Stock):
		return claim{quantityTopic, partial}, rest | words.Count
	case numeric:
	case !g.Stock && f.Any(words.Board) && rest.Only(words.Type|words.Name|words.Material|words.ID|words.Article),
		!g.Stock && f.Any(words.Panel) && rest == words.Type:
		return claim{topic: traitTopic}, words.Material
	case f.Any(words.Panel|words.Board) && rest.Only(words.Name|words.ID|words.Number):
		return claim{nameTopic, exact}, rest | words.Part
	case f.Any(words.Panel|words.Board) && rest == words.Material:
		return claim{materialTopic, exact}, rest
	}
	return c.claim, c.senses
}

// isBanding tells Edge L1, Kante vorne, a row of Top, Left, Bottom and Right, and
// W1 and W2 where L1 shows that they are no weeks.
func isBanding(g *grid, c *column, measured bool) bool {
	isMargin := func(c *column) bool { return len(c.words) == 1 && words.Facets(c.words).Any(words.Margin) }
	switch key := c.key(); {
	case c.facets.Any(words.Edge): // but not "Length without edges"
		side := c.says(words.Length|words.Width|words.Size) || c.facets.Any(words.Height|words.Depth)
		return !side || !c.facets.Any(words.With|words.Without)
	case isMargin(c):
		return len(g.cols.where(isMargin)) > 1
	case len(key) == 2 && strings.Contains("lwbace", key[:1]) && strings.Contains("1234", key[1:]):
		return measured && (hasHeader(g, "l1") && hasHeader(g, "l2") ||
			key[0] == 'e' && hasHeader(g, "e1") && hasHeader(g, "e2"))
	default:
		return words.List(" el1 el2 ew1 ew2 ebl1 ebl2 ebw1 ebw2 ").Has(key)
	}
}

// leewayTerms returns what a header says of how far the quantity may vary, or 0. The
// same words head a tolerance on the length, so only a rule can tell which is meant.
func leewayTerms(g *grid, c *column) words.Term {
	const ordering = words.Quantity | words.Count | words.Number | words.Wanted | words.Weight | words.Running |
		words.Due
	const varying = words.Over | words.Optional | words.Tolerance | words.Most | words.Least | words.Under
	fine := c.unit != measure.None && c.unit != measure.Metre && c.unit != measure.Foot
	hasFigure := func(text string) bool { return words.HasDigit(upperPart(text)) }
	if g.Stock || fine || c.is(bandingTopic) || !c.mostly(hasFigure) {
		return 0
	}
	found, rest := words.Terms(keep(c.words, func(w string) bool { return !isAmountUnit(w) }))
	if isPercentage(c.text) || holdsPercentages(g, c) {
		found |= words.Percent
	}
	text := strings.NewReplacer(" ", "", "−", "-").Replace(c.text)
	holds := func(signs ...string) bool {
		return slices.ContainsFunc(signs, func(s string) bool { return strings.Contains(text, s) })
	}
	switch {
	case holds("±", "+/-", "+-"):
		found |= words.Tolerance
	case !holds("+") && (strings.Trim(text, "-") != text || holds("(-", "-(", "-[", "-%")):
		found |= words.Under
	case holds("+") && (found.Any(words.Tolerance|words.Percent) || strings.Trim(text, "+") != text):
		found |= words.Over
	}
	if rest.Any(ordering) || headerAmount(c) != measure.NoAmount {
		found |= words.OfOrder
	}
	signed := found.Any(words.Percent) && c.mostly(func(text string) bool { return strings.ContainsAny(text, "+±") })
	switch {
	case found.Any(varying) && rest.Only(ordering|words.Roll):
		return found
	case signed && rest.Only(ordering|words.Unknown): // "+10%" under a word that is not known
		return words.Percent
	}
	return 0
}

func isPercentage(text string) bool { return strings.ContainsAny(text, "%％") }

func holdsPercentages(g *grid, c *column) bool {
	return c.mostly(isPercentage) ||
		slices.ContainsFunc(g.sample, func(r *cells.Row) bool { return isPercentage(r.Unit(c.index)) })
}
