package reading

import (
	"math"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// A list may accept more than it orders: so many pieces more, up to a maximum, or a
// percentage. The same words head a tolerance on the length, a length to add and
// spares that must be cut, so such a column is held back from the other roles, and
// judged once the length and the quantity are known.

// leeway is a column whose header may say how far the quantity can vary.
type leeway struct {
	col     int
	terms   words.Term
	ofOrder bool // it names the quantity, the pieces or the weight
}

// holdTolerances sets aside the columns that may be about the quantity.
func (t *reader) holdTolerances() error {
	const ordering = words.Quantity | words.Count | words.Number | words.Wanted | words.Weight | words.Running | words.Due
	if t.Stock {
		return nil
	}
	for _, col := range t.free(func(col int) bool { return t.isFilledSomewhere(col) }) {
		h, p := &t.headings[col], &t.profiles[col]
		found, rest := words.Terms(keep(h.words, func(w string) bool { _, isUnit := measure.ParseAmountUnit(w); return !isUnit }))
		if strings.Contains(h.text, "%") || p.mostly(isPercentage) || t.showsPercent(col) {
			found |= words.Percent
		}
		switch text := strings.ReplaceAll(h.text, " ", ""); {
		case strings.Contains(text, "±"), strings.Contains(text, "+/-"), strings.Contains(text, "+-"):
			found |= words.Tolerance
		case strings.ContainsAny(text, "-−") && !strings.Contains(text, "+") && (strings.Trim(text, "-−") != text || strings.Contains(text, "(-") || strings.Contains(text, "-(") || strings.Contains(text, "-[") || strings.Contains(text, "-%")):
			found |= words.Under
		case strings.Contains(text, "+") && (found.Any(words.Tolerance|words.Percent) || strings.Trim(text, "+") != text):
			found |= words.Over
		}
		signed := found.Any(words.Percent) && p.mostly(func(c string) bool { return strings.ContainsAny(c, "+±") })
		fine := h.unit != measure.None && h.unit != measure.Metre && h.unit != measure.Foot
		l := leeway{col, found, found.Any(words.OfOrder) || rest.Any(ordering) || t.headerAmount(col) != measure.NoAmount}
		switch {
		case fine, !p.mostly(func(c string) bool { return words.HasDigit(upperPart(c)) }):
		case found.Any(words.Over|words.Optional|words.Tolerance|words.Most|words.Least|words.Under) && rest.Only(ordering|words.Roll):
			t.leeways = append(t.leeways, l)
		case signed && rest.Only(ordering|words.Unknown): // "+10%" under a word that is not known
			t.leeways = append(t.leeways, leeway{col: col, terms: words.Percent})
		}
	}
	for _, l := range t.leeways {
		t.dismiss(l.col, "it does not say how many more may be cut")
	}
	return nil
}

func isPercentage(text string) bool { return strings.ContainsAny(text, "%％") }

func (t *reader) showsPercent(col int) bool {
	for _, r := range t.sample {
		if isPercentage(r.Unit(col)) {
			return true
		}
	}
	return false
}

// takeMinimum makes a minimum the quantity of a list that has no other.
func (t *reader) takeMinimum() error {
	hasMost := t.extra != NoColumn || slices.ContainsFunc(t.leeways, func(l leeway) bool { return l.terms.Any(words.Most) })
	i := slices.IndexFunc(t.leeways, func(l leeway) bool {
		return l.terms.Any(words.Least) && !l.terms.Any(words.Percent) && (l.ofOrder || hasMost && !t.boundsLength(l.col))
	})
	if i < 0 || t.settings.Quantity != "" || t.quantity != NoColumn || len(t.spread) > 0 || len(t.about(quantityTopic, amountTopic)) > 0 {
		return nil
	}
	col := t.leeways[i].col
	if t.headerAmount(col) != measure.NoAmount || t.says(col, words.Weight) {
		if len(t.free(t.ordersAmount)) > 0 {
			return nil
		}
		t.headings[col].claim, t.headings[col].senses = claim{amountTopic, exactRank}, t.headings[col].senses&^words.Limit
	} else {
		t.headings[col].claim = claim{quantityTopic, exactRank}
	}
	t.Columns[col].Evidence, t.leeways = "", slices.Delete(t.leeways, i, i+1)
	return nil
}

// boundsLength tells the limits of a length: 1838 and 1842 beside 1840.
func (t *reader) boundsLength(col int) bool {
	scale := 1.0
	if !t.profiles[col].measured {
		scale = t.headings[t.length].unit.Millimetres()
	}
	return t.always(col, t.length, func(x, y float64) bool { return math.Abs(x*scale-y) <= y/10 })
}

// verdict is what a column of leeway turns out to be.
type verdict uint8

const (
	unrelated  verdict = iota
	passedOver         // likely to be about something else
	inDoubt
	likely
	certain
)

// takeTolerance takes the one column that lets more be cut than is ordered.
func (t *reader) takeTolerance() error {
	if s := t.settings; s.Extra != "" || s.Maximum != "" || s.ExtraPercent != "" {
		return nil
	}
	var found []leeway
	for _, l := range t.leeways {
		switch v := t.judge(l); v {
		case passedOver:
			t.assume("%s is not taken to allow extra pieces (%s changes that)", t.ColumnName(l.col), t.allow(l).Args[0])
		case inDoubt:
			return Refuse(t.Top(), "column %s may allow more than is ordered, or may be about the length, or spares that must be cut", t.ColumnName(l.col)).
				Or(t.allow(l), t.ignore(l.col))
		case likely, certain:
			if found = append(found, l); v == likely && len(found) == 1 {
				t.assume("%s is taken to allow more than is ordered, where that saves waste (--ignore-column changes that)", t.ColumnName(l.col))
			}
		}
	}
	if len(found) > 1 {
		cols := make([]int, len(found))
		doubt := Refuse(t.Top(), "")
		for i, l := range found {
			cols[i], doubt = l.col, doubt.Or(t.allow(l))
		}
		doubt.Problem = "columns " + t.ColumnNames(cols) + " could each say how much more may be cut"
		return doubt
	}
	if len(found) == 0 {
		return t.checkMaximum()
	}
	t.extra = t.takeByHeader(found[0].col, found[0].role())
	return nil
}

// countsUnknown tells whole numbers under a word that is not known. D13 and T1 are no words.
func (t *reader) countsUnknown(col int) bool {
	h := &t.headings[col]
	return h.isForeign() && !words.HasDigit(h.text) && t.profiles[col].isWhole()
}

// checkMaximum asks about a column under an unknown word that stays a little above the quantity.
func (t *reader) checkMaximum() error {
	if t.quantity == NoColumn || t.byAmount || len(t.sample) < 3 || !t.profiles[t.quantity].varies() {
		return nil
	}
	for _, col := range t.related(func(col int) bool {
		return t.countsUnknown(col) && t.profiles[col].varies()
	}) {
		if t.always(col, t.quantity, func(x, y float64) bool { return y <= x && x <= 1.5*y+5 }) && !slices.Equal(t.profiles[col].numbers, t.profiles[t.quantity].numbers) {
			return Refuse(t.Top(), "column %s is a little above %s, and could be the most that may be cut", t.ColumnName(col), t.ColumnName(t.quantity)).
				Or(t.allow(leeway{col: col, terms: words.Most}), t.countBy(col), t.ignore(col))
		}
	}
	return nil
}

func (l leeway) role() Role {
	switch {
	case l.terms.Any(words.Percent):
		return ExtraPercent
	case l.terms.Any(words.Most) && !l.terms.Any(words.Over|words.Tolerance):
		return Maximum
	}
	return Extra
}

func (t *reader) allow(l leeway) Choice {
	name, handle := t.ColumnName(l.col), t.Handle(l.col)
	switch l.role() {
	case ExtraPercent:
		return t.Choose("allow the percentage in "+name+" more", "extra-percent-column", handle)
	case Maximum:
		return t.Choose("allow up to "+name, "max-quantity-column", handle)
	}
	return t.Choose("allow as many more as "+name+" says", "extra-column", handle)
}

func (t *reader) judge(l leeway) verdict {
	p := &t.profiles[l.col]
	inAmounts := t.headerAmount(l.col) != measure.NoAmount || t.says(l.col, words.Weight) || p.mostly(hasWeightUnit)
	switch {
	case l.terms.Any(words.Least), l.terms.Any(words.Under) && !l.terms.Any(words.Over), inAmounts && !t.byAmount && l.role() != ExtraPercent:
		return unrelated
	case !slices.ContainsFunc(p.texts, func(c string) bool { return strings.ContainsAny(upperPart(c), "123456789") }) && len(t.sample) == len(t.parts):
		return unrelated
	case l.role() == ExtraPercent:
		return t.judgePercentage(l)
	case slices.ContainsFunc(p.texts, t.isFineLength):
		return unrelated
	case l.role() == Maximum:
		return t.judgeMaximum(l)
	}
	whole := every(p.texts, func(c string) bool { return isCount(upperPart(c)) || IsUnlimited(c) })
	switch {
	case inAmounts || l.ofOrder && (whole || t.byAmount):
		if l.terms.Any(words.Optional | words.Tolerance | words.Most) {
			return certain
		}
		return likely
	case !whole:
		if l.terms.Any(words.Over) && !l.terms.Any(words.Tolerance) || t.byAmount && l.col == t.quantity+1 {
			return inDoubt
		}
		return unrelated
	case l.terms.Any(words.Tolerance):
		if t.followsDimension(l.col) || l.col != t.quantity+1 && p.mostly(func(c string) bool { return strings.ContainsAny(c, "±-") }) {
			return passedOver
		}
		return inDoubt
	case t.byAmount:
		return inDoubt
	case l.terms.Any(words.Optional) && !l.terms.Any(words.Over): // 1 may be a yes
		return inDoubt
	case l.terms.Any(words.Optional|words.Most) || t.hasFiller(l.col) || (t.isSlit() || p.largest() < 10) && !t.followsDimension(l.col):
		return likely
	}
	return inDoubt
}

// isFineLength tells a cell such as ±0.5 mm.
func (t *reader) isFineLength(text string) bool {
	_, rest := measure.CutNumber(text)
	unit, ok := measure.ParseUnit(rest)
	return ok && (!t.byAmount || unit != measure.Metre && unit != measure.Foot)
}

// followsDimension reports whether a column stands right after the length or a
// thickness, or after another that does, as their tolerances would.
func (t *reader) followsDimension(col int) bool {
	for col--; col >= 0 && slices.ContainsFunc(t.leeways, func(l leeway) bool { return l.col == col }); {
		col--
	}
	return col >= 0 && col != t.quantity && (col == t.length || t.says(col, words.Length|words.Width|words.Thickness|words.Diameter))
}

// hasFiller reports whether a column has a number in a row that orders nothing.
func (t *reader) hasFiller(col int) bool {
	for i, r := range t.sample {
		if t.quantity != NoColumn && isNothing(r.Text(t.quantity)) && t.profiles[col].values[i] > 0 && t.profiles[t.length].values[i] > 0 {
			return true
		}
	}
	return false
}

func (t *reader) judgePercentage(l leeway) verdict {
	// No saw or knife is out by two parts in a hundred, but a thickness may be.
	small := slices.ContainsFunc(t.sample, t.isSmallShare(l.col))
	switch {
	case l.terms == words.Percent, small && (!l.ofOrder || !t.profiles[l.col].mostly(isPercentage) && !t.showsPercent(l.col) && t.profiles[l.col].largest() < 1):
		return inDoubt
	case l.ofOrder && l.terms.Any(words.Optional|words.Tolerance|words.Most):
		return certain
	case !l.ofOrder && t.followsDimension(l.col):
		return inDoubt
	}
	return likely
}

func (t *reader) judgeMaximum(l leeway) verdict {
	fits := t.quantity != NoColumn && t.always(l.col, t.quantity, func(x, y float64) bool { return x >= y })
	near := fits && t.always(l.col, t.quantity, func(x, y float64) bool { return x <= 3*y+10 })
	switch {
	case !l.ofOrder && t.boundsLength(l.col) && !near:
		return unrelated
	case t.byAmount && !near && !t.says(l.col, words.Quantity|words.Wanted): // "Max weight" is also that of one coil
		return passedOver
	case l.ofOrder && fits && !t.says(l.col, words.Weight):
		return certain
	case l.ofOrder && (fits || len(t.spread) > 0), near && !t.boundsLength(l.col):
		return likely
	}
	return inDoubt
}
