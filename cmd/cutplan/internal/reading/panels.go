package reading

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// Where the stock is sheets, a table has two sides to a row (sides.go), and may say
// which panels turn (grain.go). All else is read as for bars.

// facets returns what a column's header says of panels.
func (t *reader) facets(col int) words.Facet { return words.Facets(t.headings[col].words) }

// weighPanelHeadings sets the edge banding aside, and gives their meaning to the
// headers that have another one, or none, in a list of bars.
func (t *reader) weighPanelHeadings() error {
	if !t.Panels {
		return nil
	}
	var banded []int
	for _, col := range t.free(t.isBanding) {
		t.dismiss(col, "it is edge banding")
		t.headings[col].claim, t.headings[col].senses = claim{topic: otherTopic}, words.Other
		if slices.ContainsFunc(t.parts, func(r *cells.Row) bool { return !isNothing(r.Text(col)) && answer(r.Text(col)) != words.No }) {
			banded = append(banded, col)
		}
	}
	t.sides.banded = banded
	for _, col := range t.free(func(int) bool { return true }) {
		h, f, numeric := &t.headings[col], t.facets(col), t.profiles[col].isNumeric()
		rest := t.otherSenses(col)
		counts := rest.Any(words.Quantity) || h.asksHowMany()
		switch {
		case t.axisOf(col) != noAxis, h.senses.Any(words.Price | words.Thickness):
		case numeric && !rest.Any(words.Each) && (f.Any(words.Cabinets) || f.Any(words.Cabinet) && counts):
			h.claim, h.senses = claim{setsTopic, faintRank}, rest|words.Assembly|words.Sets
		case f.Any(words.Cabinet) && !counts && !rest.Any(words.Material|words.Colour|words.Each):
			h.claim, h.senses = claim{topic: otherTopic}, words.Other
		case numeric && f.Any(words.Boards) && (t.Stock || f.Any(words.Panel)) && rest.Only(words.Number|words.Quantity|words.Supply|words.Stock):
			h.claim, h.senses = claim{quantityTopic, partialRank}, rest|words.Count
		case numeric:
		case !t.Stock && (f.Any(words.Board) && rest.Only(words.Type|words.Name|words.Material|words.ID|words.Article) || f.Any(words.Panel) && rest == words.Type):
			h.claim, h.senses = claim{topic: traitTopic}, words.Material
		case f.Any(words.Panel|words.Board) && rest.Only(words.Name|words.ID|words.Number):
			h.claim, h.senses = claim{nameTopic, exactRank}, rest|words.Part
		case f.Any(words.Panel|words.Board) && rest == words.Material:
			h.claim, h.senses = claim{materialTopic, exactRank}, rest
		}
	}
	return nil
}

// joinSpans puts "Cut size" or "Edging" before each of the sides that it stands over, and returns their columns.
func (t *reader) joinSpans(r *cells.Row) (cols []int) {
	upper := ""
	for col, h := range t.headings {
		folded := words.Fold(cmp.Or(r.Text(col), upper))
		edge := words.Facets(folded).Any(words.Edge)
		side := axisIn(h.words) != noAxis || edge && (words.Facets(h.words).Any(words.Margin|words.Crosswise) || len(h.text) == 2 || words.IsDigits(h.text))
		if upper = cmp.Or(r.Text(col), upper); !t.Panels || !side || !edge && !words.Senses(folded).Any(words.Cut|words.Raw|words.Finished|words.Stock) && !words.Facets(folded).Any(words.Cabinet) {
			upper = ""
			continue
		}
		t.headings[col], cols = readHeading(upper+" "+h.text, t.Stock), append(cols, col)
	}
	return cols
}

// isOnlyThickness reports whether a height or a depth holds what boards are sold in, and is thin beside another side.
func (t *reader) isOnlyThickness(col, other int) bool {
	a, p := t.axisOf(col), &t.profiles[col]
	return (a == heightAxis || a == depthAxis) && t.isFree(col) && p.holdsThicknesses() && isThin(p.largest(), t.profiles[other].largest())
}

// otherSenses returns the senses of those of a header's words that say nothing of panels.
func (t *reader) otherSenses(col int) (s words.Sense) {
	const own = words.Edge | words.With | words.Board | words.Boards | words.Panel | words.Cabinet | words.Cabinets
	for _, w := range t.headings[col].words {
		if !words.Facets([]string{w}).Any(own) {
			s |= words.SensesOf(w)
		}
	}
	return s
}

// isBanding tells Edge L1, Kante vorne, a row of Top, Left, Bottom and Right, and
// W1 and W2 where L1 shows that they are no weeks.
func (t *reader) isBanding(col int) bool {
	h, f := &t.headings[col], t.facets(col)
	has := func(key string) bool {
		return slices.ContainsFunc(t.headings, func(o heading) bool { return words.Squeeze(o.words) == key })
	}
	switch key := words.Squeeze(h.words); {
	case f.Any(words.Edge): // but not "Length without edges"
		return !f.Any(words.With|words.Without) || !h.senses.Any(words.Length|words.Width|words.Size) && !f.Any(words.Height|words.Depth)
	case f.Any(words.Margin) && len(h.words) == 1:
		return countFunc(t.headings, func(o heading) bool { return len(o.words) == 1 && words.Facets(o.words).Any(words.Margin) }) > 1
	case len(key) == 2 && strings.Contains("lwbace", key[:1]) && strings.Contains("1234", key[1:]):
		named := slices.ContainsFunc(t.headings, func(o heading) bool { return o.topic == widthTopic || o.topic == lengthTopic })
		return named && (has("l1") && has("l2") || key[0] == 'e' && has("e1") && has("e2"))
	default:
		return words.List(" el1 el2 ew1 ew2 ebl1 ebl2 ebw1 ebw2 ").Has(key)
	}
}

// checkCounted refuses panels that are ordered by weight, area or running length.
func (t *reader) checkCounted() error {
	if !t.Panels {
		return nil
	}
	if col := t.First(Quantity); col != NoColumn && t.Columns[col].Source != FromSettings && perArea(t.headings[col].text) != measure.None {
		return Refuse(t.Top(), "column %s gives an area; add a column with the number of pieces", t.ColumnName(col)).Or(t.uncounted())
	}
	if !t.byAmount {
		return nil
	}
	return Refuse(t.Top(), "panels are ordered in pieces, and column %s gives an amount; add a column with the number of pieces",
		t.ColumnName(t.First(Quantity|ByPeriod|BySize))).Or(t.otherwise...)
}

// weighThickness deals with a list's thickness that tells no two panels apart. It goes
// into the material's name, for the saw and for the offcuts, unless a stock table lacks it.
func (t *reader) weighThickness(traits []trait, stockHasSize, stockTable bool) {
	switch {
	case !t.Panels || t.Stock || stockHasSize:
	case stockTable:
		t.sides.thick = t.sides.thick && t.splitsBy(func(r *cells.Row) string { _, thickness := t.roughSize(r); return fmt.Sprint(thickness) })
	case !t.hasSize():
		for _, col := range t.withoutFinished(t.about(traitTopic)) {
			if slices.Contains(traits, trait{col, dimensionTrait}) && t.says(col, words.Thickness) && t.profiles[col].isNumeric() {
				t.takeByHeader(col, Material)
			}
		}
	}
}

// holdsThicknesses tells numbers that boards are sold in.
func (p *profile) holdsThicknesses() bool {
	usual := []float64{0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 3, 3.2, 4, 5, 6, 6.5, 8, 9, 10, 12, 15, 16, 17, 18, 19, 21, 22, 24, 25, 28, 30, 36, 38, 40}
	return p.all(func(x float64) bool { return slices.Contains(usual, x) }) && !p.all(func(x float64) bool { return 3 <= x && x <= 6 })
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
