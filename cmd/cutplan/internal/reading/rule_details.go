package reading

import (
	"slices"
	"strings"
	"unicode"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// The rules for the columns that say more of a row than its size and its count.

// dueDates takes the column of dates, and asks about one whose header does not say so.
func dueDates(g *grid) []proposal {
	if g.one(ByPeriod) != nil {
		return nil
	}
	cols := g.about(dateTopic).surest().preferring(hasDigits)
	all := byHeader(Date, cols)
	if append(cols, g.with(Date)...).any(func(c *column) bool { return c.Span != dates.NoSpan }) {
		all = append(all, byHeader(Year, g.about(yearTopic).first(1))...)
	}
	dated := g.about(noTopic, nameTopic).where(func(c *column) bool {
		return 2*countFunc(c.texts, dates.IsFull) > len(c.texts) && !c.holds(func(text string) bool {
			return text == c.texts[0]
		})
	})
	return append(all, forEach(Date, possible, "it has dates", dated)...)
}

func prices(g *grid) []proposal {
	cols := g.about(priceTopic).preferring(hasDigits)
	for _, c := range cols {
		rate := c.says(words.Weight|words.Area|words.Running) || slices.Contains(c.words, "t") ||
			slices.ContainsFunc(c.words, words.IsDigits)
		if rate && len(cols) == 1 && (!g.Panels || perArea(c.text) == measure.None) {
			return askAbout(Price, Refuse(g.Top(), "column %s is not the price of one object", c).Or(g.Deny(Price)))
		}
	}
	return byHeader(Price, cols)
}

// perArea returns the unit of a price such as €/m² or "Price per sq ft", or None.
func perArea(text string) measure.Unit {
	folded := words.Fold(text)
	for n := 1; n <= min(2, len(folded)); n++ {
		switch tail := words.Squeeze(folded[len(folded)-n:]); {
		case words.List(" m2 sqm qm м2 squaremetre squaremeter ").Has(tail):
			return measure.Metre
		case words.List(" ft2 sqft sf squarefoot ").Has(tail):
			return measure.Foot
		}
	}
	return measure.None
}

func unitOfLength(g *grid) []proposal {
	if g.sides[0].unit != measure.None {
		return nil
	}
	named := g.about(unitTopic).where(func(c *column) bool { return slices.ContainsFunc(c.texts, isUnit) })
	if len(named) > 0 {
		return byHeader(Unit, named.first(1))
	}
	// A lone M may be a size or a mark.
	unnamed := g.about(noTopic).where(func(c *column) bool {
		return c.holds(isUnit) && slices.ContainsFunc(c.texts, func(text string) bool { return len(text) > 1 })
	})
	return forEach(Unit, likely, "it holds only units of length", unnamed.first(1))
}

// labelColumns returns the columns that can label a row, words before numbers.
func labelColumns(g *grid) columns {
	score := func(c *column) int {
		numbers := countFunc(c.texts, func(text string) bool {
			return isNumber(text) || len(text) > 5 && dates.Is(text)
		})
		switch {
		case c.is(nameTopic) && numbers < len(c.texts) && c.rank > hinted:
			return 2 * int(c.rank)
		case c.is(nameTopic):
			return int(min(c.rank, partial))
		case c.is(noTopic) && len(c.texts) > 0 && numbers == 0 &&
			(c.index < g.sides[0].index || g.foreign || g.header == nil):
			return 1
		}
		return 0
	}
	cols := g.cols.where(func(c *column) bool {
		return (c.isFree() || c.Role == Note && c.Source != FromSettings) && score(c) > 0
	})
	slices.SortStableFunc(cols, func(a, b *column) int { return score(b) - score(a) })
	return cols
}

// names takes the best label that no other role needs.
func names(g *grid) []proposal {
	return forEach(Name, lastResort, "it names the rows", labelColumns(g))
}

// origin reads a header or a cell that says only "Offcut" or "New", or else gives 0.
func origin(text string) words.Term {
	const about = words.Stock | words.Supply | words.Bar | words.Part | words.Roll | words.Material
	if len(text) > 32 || words.HasDigit(text) {
		return 0
	}
	found, rest := words.Terms(keep(words.Fold(text), func(w string) bool { return w != "rack" }))
	if found == words.Offcut && rest.Only(about) || found == words.Fresh && rest.Only(about|words.Length) {
		return found
	}
	return 0
}

// offcutMarks finds the column that marks the offcuts. Remnant and New say so under
// any header, while yes and no need one that asks.
func offcutMarks(g *grid) []proposal {
	counted := g.one(Quantity) != nil || len(g.about(quantityTopic)) > 0
	return forEach(Offcut, confirmed, "it tells offcuts from new stock", g.free().where(func(c *column) bool {
		switch {
		case c.isNumeric() && (!counted || c.largest() > 1): // "Offcuts" may count them
			return false
		case origin(c.text) != 0 && !answersIn(g, c, true).all.Any(^yesOrNo):
			return true
		}
		isOffcut := func(text string) bool { return origin(text) == words.Offcut }
		return !c.is(nameTopic) && slices.ContainsFunc(c.texts, isOffcut) &&
			every(g.parts, func(r *cells.Row) bool { return isBlank(c.in(r)) || origin(c.in(r)) != 0 })
	}))
}

// shopRules asks about a column that gives the saw's kerf, a trim or a count of knives.
func shopRules(g *grid) (all []proposal) {
	s := g.settings
	for _, rule := range []struct {
		flag, given string
		term        words.Term
	}{{"kerf", s.Kerf, words.Kerf}, {"trim", s.Trim, words.Trim}, {"max-pieces", s.MaxPieces, words.Knives}} {
		cols := numeric(g).where(func(c *column) bool {
			terms, rest := words.Terms(c.words)
			most := rule.term == words.Knives && g.Stock && terms.Any(words.Most) &&
				rest.Any(words.Quantity|words.Count)
			return c.largest() > 0 && (terms.Any(rule.term) || most) && !isPercentage(c.text)
		}).largestFirst()
		if len(cols) == 0 || rule.term == words.Knives && (g.Panels || s.denies(Knives)) {
			continue
		}
		// Where the rows differ, the strictest value serves them all.
		c, strictest := cols[0], cols[0].largest()
		if rule.term == words.Knives {
			strictest = slices.Min(keep(c.numbers, func(x float64) bool { return x > 0 }))
		}
		value := c.in(g.sample[slices.Index(c.values, strictest)])
		if c.unit != measure.None && !strings.ContainsFunc(value, unicode.IsLetter) {
			value += c.unit.String()
		}
		setting := phrase.Setting{Name: rule.flag}
		switch {
		case rule.given == "":
			none := Offer("plan with none", rule.flag, "0")
			all = append(all, ask(Refuse(g.Top(), "%s may be a rule of the job, and %s is not given", cols, setting).
				Or(Offer("apply it to all stock", rule.flag, value), none))...)
		case rough(rule.given) != rough(value):
			all = append(all, remark(0, cols, "%s is not used: %s holds for all stock", cols, setting)...)
		}
	}
	return all
}

const yesOrNo = words.Yes | words.No

// rowSwitches finds the columns that say which rows count.
func rowSwitches(g *grid) (all []proposal) {
	const aboutRows = words.On | words.Off | words.Wanted | words.Count | words.Due | words.Cut | words.Part |
		words.Progress | words.Supply | words.Arrival | words.ID | words.Record
	for _, c := range g.free() {
		open := c.is(noTopic, switchTopic, progressTopic) ||
			c.senses.Only(aboutRows) && c.says(words.Wanted|words.Cut|words.On)
		if !open && !c.says(words.Note) {
			continue
		}
		seen := answersIn(g, c, c.isNumeric())
		negated := words.List(" no not non dont nicht nao sem sin ").HasAny(c.words)
		varies := seen.all == yesOrNo || seen.blank
		switch on, off := c.says(words.On|words.Wanted) || c.key() == "tocut", c.says(words.Off); {
		case !open || seen.all.Any(^yesOrNo):
			all = append(all, rowStates(g, c, seen)...)
		case seen.all == 0:
		case off && !on && !negated:
			all = append(all, byHeader(Exclude, columns{c})...)
		case on && !off && !negated && c.senses.Only(aboutRows):
			all = append(all, byHeader(Include, columns{c})...)
		case !varies && !negated:
			all = append(all, propose(0, likely, "it has one answer for every row", c))
		case !c.says(words.Limit | words.Leg):
			doubt := Refuse(g.Top(), "column %s holds only yes and no, so it may say which rows count", c).
				Or(g.give(Include, c), g.give(Exclude, c), g.give(0, c))
			if g.Stock {
				doubt = doubt.Or(g.give(Offcut, c))
			} else if g.Panels {
				doubt = doubt.Or(g.give(Grain, c), g.give(Rotate, c))
			}
			all = append(all, askAbout(Include, doubt, c)...)
		}
	}
	return all
}

// rowStates deals with rows that a column calls cancelled, on hold or done.
func rowStates(g *grid, c *column, seen answers) []proposal {
	status := c.is(switchTopic)
	isOff := func(r *cells.Row) bool { return answer(c.in(r)).Any(words.Withdrawn | words.Held) }
	switch {
	case (seen.all.Any(words.Held) || !status && seen.all.Any(words.Withdrawn)) && !every(g.parts, isOff):
		r := g.parts[slices.IndexFunc(g.parts, isOff)]
		doubt := Refuse(g.Cell(r.N, c.index), "%s may mean that the row does not count", cells.Quote(c.in(r)))
		return askAbout(Exclude, doubt.Or(g.give(Exclude, c), g.give(0, c)), c)
	case status && seen.all.Any(words.Withdrawn):
		return propose(Exclude, confirmed, "it calls some rows cancelled", c).alone()
	case status && splits(g, c):
		return remark(Exclude, columns{c}, "every row is read, whatever %s says", c)
	}
	return nil
}
