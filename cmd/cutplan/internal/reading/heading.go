package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// topic is what a header says that its column holds. The cells may yet overrule it.
type topic uint8

const (
	noTopic     topic = iota
	lengthTopic       // of a piece
	widthTopic        // or a size: what is cut, if no column has lengths
	legTopic          // a stretch of a bent bar
	sumTopic          // the length of all of a row's pieces

	quantityTopic
	setsTopic     // how many assemblies need the row's pieces
	progressTopic // how many are done, remain or are spare
	totalTopic    // a total, of what is not said
	amountTopic   // what is ordered, in kilograms or metres
	weightTopic

	priceTopic
	nameTopic
	materialTopic
	traitTopic // a thickness, a colour or the like
	dateTopic
	yearTopic
	unitTopic
	switchTopic
	bandingTopic
	leewayTopic // how far the quantity may vary, or perhaps the length
	otherTopic  // known to have no bearing on the plan
)

// claim is one reading of a header.
type claim struct {
	topic topic
	rank  strength // from hinted to specific
}

// heading is a column's header, understood.
type heading struct {
	text   string
	words  []string     // folded, without the unit
	unit   measure.Unit // as in "Length (mm)" or "Price per m"
	senses words.Sense
	legend map[string]string // what the header says that each code means
	claim
	// overText is the reading if the column turns out not to hold numbers:
	// "Nombre" is a count in French and a name in Spanish.
	overText claim
}

func readHeading(text string, stock bool) heading {
	h := heading{text: text}
	text, h.legend = cutLegend(text)
	h.words, h.unit = cutUnit(text)
	h.senses = h.sense()
	h.claim, h.overText = h.numberClaim(stock), h.textClaim(stock)
	switch {
	case h.topic == noTopic:
		h.claim = h.overText
	case h.topic == lengthTopic && h.rank >= exact,
		h.topic == priceTopic,
		h.topic == weightTopic,
		h.topic == amountTopic,
		h.overText.topic == noTopic && h.rank >= partial && h.senses != words.Cut:
		h.overText = h.claim // a length column of words is an error to report, not another column
	}
	return h
}

// sense adds to the words' senses those that only their setting gives.
func (h *heading) sense() words.Sense {
	s := words.Senses(h.words)
	if n := len(h.words); n > 1 && h.words[n-1] == "t" && !s.Any(words.Thickness|words.Width) &&
		(s.Any(words.Quantity|words.Count|words.Wanted|words.Total) || strings.ContainsAny(h.text, "([,")) {
		s |= words.Weight
	}
	if s.Any(words.Size) && s.Any(words.Weight) { // "Mass" and "Maß" fold alike
		if !strings.Contains(h.text, "ß") &&
			(h.unit == measure.None || s.Any(words.Each) || strings.Contains(h.text, "/")) {
			return s &^ words.Size
		}
		return s &^ words.Weight
	}
	sides := keep(h.words, func(w string) bool { return w != "x" })
	if len(sides) > 1 && every(sides, words.List(" w b h t d ").Has) { // "B x H"
		return words.Size
	}
	if s.Any(words.Assembly) && strings.Contains(h.text, "/") { // "Bars/member"
		s |= words.Each
	}
	if h.unit == measure.Foot && strings.Contains(strings.ToLower(h.text), "board f") { // a volume of timber
		s |= words.Area
	}
	if strings.Contains(h.text, "°") && !s.Any(words.Number) {
		s |= words.Angle
	}
	return s
}

// cutUnit splits a header into its words and its unit of length.
func cutUnit(text string) ([]string, measure.Unit) {
	all := words.Fold(text)
	if slices.Equal(all, []string{"po"}) { // a purchase order, though also French for inches
		return all, measure.None
	}
	var units []measure.Unit
	for i := len(all) - 1; i >= 0; i-- {
		u, ok := measure.ParseUnit(all[i])
		last := i == len(all)-1
		vague := len(all[i]) < 3 && u != measure.Millimetre && u != measure.Centimetre && u != measure.Foot
		if !ok || !last && (vague || i == 0) {
			continue
		}
		units = append(units, u)
		all = slices.Delete(all, i, i+1)
		if i > 0 && words.List(" in en em ").Has(all[i-1]) {
			all = slices.Delete(all, i-1, i)
			i--
		}
	}
	units = slices.Compact(units)
	if len(units) == 1 {
		return all, units[0]
	}
	if len(units) > 1 { // "ft-in": the cells must say
		return all, measure.None
	}
	if i := strings.IndexAny(text, "(["); i >= 0 { // a mark, which folding drops: Length (")
		if u, ok := measure.ParseUnit(strings.Trim(text[i:], "()[] ")); ok {
			return words.Fold(text[:i]), u
		}
	}
	if key := words.Squeeze(all); len(key) > 2 { // "LENGTHMM"
		if u, ok := measure.ParseUnit(key[len(key)-2:]); ok &&
			words.SensesOf(key[:len(key)-2]).Any(words.Length|words.Width) {
			return []string{key[:len(key)-2]}, u
		}
	}
	return all, measure.None
}

// numberClaim reads the header as that of a column of numbers.
func (h *heading) numberClaim(stock bool) claim {
	s := h.senses
	ordered := s.Any(words.Quantity|words.Count|words.Wanted) && !s.Any(words.Each)
	switch {
	case s.Any(words.Price) || h.isCurrency():
		if !stock || s.Any(words.Total|words.Limit) || slices.Contains(h.words, "holding") {
			return claim{topic: otherTopic}
		}
		return claim{priceTopic, exact}
	case s.Any(words.Thickness|words.Diameter) && !s.Any(words.Length|words.Quantity):
		return claim{}
	case s.Any(words.Weight|words.Area) && ordered, s.Any(words.Running) && (!s.Any(words.Length) || ordered):
		return claim{amountTopic, exact}
	case s.Any(words.Weight):
		return claim{weightTopic, exact}
	case s.Any(words.Area|words.Angle) && !s.Any(words.Length):
		return claim{topic: otherTopic}
	case h.unit != measure.None && ordered && !s.Any(words.Length|words.Width|words.Size|words.Cut):
		return claim{amountTopic, exact}
	}
	if c := h.quantityClaim(stock); c.topic != noTopic {
		return c
	}
	return h.lengthClaim(stock)
}

func (h *heading) isCurrency() bool {
	symbol := strings.ContainsAny(h.text, "€$£")
	return len(h.words) == 0 && symbol ||
		len(h.words) == 1 && (h.senses == words.Currency || symbol && currencyWords.Has(h.words[0]))
}

// asksHowMany tells "No. of bars" and "#Items" from "Bar no." and "Item #".
func (h *heading) asksHowMany() bool {
	if len(h.words) == 0 {
		return false
	}
	first := words.SensesOf(h.words[0])
	return h.text[0] == '#' || len(h.words) > 1 && (first.Any(words.Quantity|words.Number) || h.words[0] == "nombre")
}

func (h *heading) quantityClaim(stock bool) claim {
	const plain = words.Quantity | words.Count | words.Number | words.Roll | words.Part | words.Bar | words.Total |
		words.Each | words.Wanted | words.Due | words.ID | words.Record | words.Assembly | words.Unit
	s, asks := h.senses, h.asksHowMany()
	inAll := s.Any(words.Number|words.Count) && s.Any(words.Total)
	inEach := s.Any(words.Count) && s.Any(words.Each)
	countable := s.Any(words.Count|words.Sets|words.Each|words.Feature|words.Leg) ||
		s.Any(words.Length) && len(h.words) > 2
	counts := s.Any(words.Quantity) || inAll || inEach || asks && countable
	switch {
	case h.unit != measure.None, s.Any(words.Length|words.Width|words.Size) && (!asks || !counts):
	case s.Any(words.Feature|words.Leg|words.Limit) && (counts || s.Any(words.Feature)):
		return claim{topic: otherTopic}
	case s.Any(words.Progress|words.Allowance) && !s.Any(words.Date|words.Leg),
		counts && s.Any(words.Cut) && len(h.words) > 1 && stock:
		return claim{progressTopic, hinted}
	case s.Any(words.Supply|words.Stock) && !stock: // what is in store is not what to cut
		if counts {
			return claim{topic: otherTopic}
		}
	case !s.Any(words.Each) && (s.Any(words.Sets) || s.Any(words.Assembly) && counts),
		// "No. of piles"
		asks && len(h.words) == 3 && h.words[1] == "of" && words.SensesOf(h.words[2]) == words.Unknown:
		return claim{setsTopic, hinted}
	case counts && s.Only(plain) && !s.Any(words.Assembly):
		return claim{quantityTopic, exact}
	case counts,
		stock && s.Any(words.Supply) && !s.Any(words.Part|words.Date|words.ID|words.Number|words.Name|words.Material):
		return claim{quantityTopic, partial}
	case s.Any(words.Count) && s.Only(plain|words.Name|words.Length), stock && s.Any(words.Supply) && len(h.words) == 1,
		s.Any(words.Each) && s.Only(words.Each|words.Assembly|words.Part) && len(h.words) > 0:
		return claim{quantityTopic, hinted}
	}
	return claim{}
}

// isLettered tells "Length A", "Dim 2" and a plain "A".
func (h *heading) isLettered() bool {
	return slices.ContainsFunc(h.words, func(w string) bool {
		return len(w) == 1 && strings.Contains("abcdefgh123456789", w) &&
			(w == h.words[len(h.words)-1] || w == h.words[0])
	})
}

func (h *heading) lengthClaim(stock bool) claim {
	const plain = words.Length | words.Width | words.Part | words.Each | words.Bar | words.Finished | words.Wanted |
		words.Due | words.Count | words.Record | words.ID | words.Roll | words.Unit | words.Stock | words.Supply | words.Raw
	s := h.senses
	if s.Any(words.Each) {
		s &^= words.Assembly // "Unit length"
	}
	topic := lengthTopic
	switch {
	case s.Any(words.Length),
		s.Any(words.Cut) && s.Only(words.Cut|words.Size),
		len(h.words) == 0 && (h.unit == measure.Inch || h.unit == measure.Foot):
	case s.Any(words.Width),
		s.Any(words.Size) && s.Only(words.Size|plain),
		h.unit != measure.None && s.Only(words.Roll|words.Cut):
		topic = widthTopic
	case s.Any(words.Leg) && !s.Any(words.Other), h.unit != measure.None && len(h.words) == 1 && h.isLettered():
		return claim{topic: legTopic}
	case s.Any(words.Total) && h.unit != measure.None:
		return claim{topic: sumTopic}
	case s.Any(words.Each) && h.unit != measure.None:
		return claim{lengthTopic, partial}
	case s == words.Total:
		return claim{topic: totalTopic}
	case s.Any(words.Limit):
		return claim{topic: otherTopic}
	default:
		return claim{}
	}
	switch {
	case s.Any(words.Limit), s.Any(words.Stock) && !stock:
		return claim{topic: otherTopic}
	case s.Any(words.Total):
		return claim{topic: sumTopic}
	case s.Any(words.Leg):
		return claim{topic: legTopic}
	case h.isLettered() && len(h.words) > 1, topic == widthTopic && !s.Any(words.Width):
		return claim{topic, hinted}
	case stock && s.Any(words.Stock|words.Bar|words.Raw),
		!stock && s.Any(words.Cut|words.Raw) && (s != words.Cut || h.unit != measure.None):
		return claim{topic, specific}
	case s.Only(plain):
		return claim{topic, exact}
	}
	return claim{topic, partial}
}

// textClaim reads the header as that of a column of names, dates or the like.
func (h *heading) textClaim(stock bool) claim {
	const naming = words.Name | words.Part | words.ID | words.Article | words.Number | words.Bar | words.Assembly |
		words.Roll
	const traits = words.Width | words.Thickness | words.Diameter | words.Size | words.Colour | words.Finish |
		words.Type
	s := h.senses
	if c := h.dateClaim(stock); c.topic != noTopic && (!s.Any(words.Diameter) || s.Any(words.Due|words.Arrival)) {
		return c
	}
	switch key := words.Squeeze(h.words); {
	case s.Any(words.Material) && s.Only(words.Material|words.Profile|naming|traits|words.Stock|words.Supply|words.Raw),
		s.Any(words.Type) && s.Any(words.Size|words.Diameter):
		return claim{materialTopic, exact}
	case s.Any(words.Stock) && s.Only(words.Stock|words.Supply|words.Cut|words.Progress|naming) && !stock:
		return claim{topic: traitTopic}
	case s.Any(words.Name) && s.Only(words.Name|words.Part|words.Bar|words.Count):
		return claim{nameTopic, specific}
	case s.Any(words.Part) && len(h.words) == 1:
		return claim{nameTopic, exact}
	case s == words.Number, key == "" && strings.Contains(h.text, "#"):
		return claim{nameTopic, hinted}
	case s == words.Year:
		return claim{yearTopic, exact}
	case s.Any(words.Unit) && len(h.words) <= 2 && !s.Any(words.Number|words.Name|words.ID|words.Type):
		return claim{unitTopic, exact}
	case s.Any(words.Other|words.Note|words.Angle|words.Feature|words.Limit|words.Leg) && !s.Any(words.Material),
		s.Any(words.Record) && !s.Any(words.ID), s.Any(words.Colour) && words.List(" tag label ").HasAny(h.words):
		return claim{topic: otherTopic}
	case s.Any(traits | words.Material):
		return claim{topic: traitTopic}
	case s.Any(words.On | words.Off | words.Status):
		return claim{topic: switchTopic}
	case s.Any(words.Total):
		return claim{topic: totalTopic}
	case len(h.words) <= 3 && !s.Any(words.Quantity) &&
		(s.Any(words.Name|words.ID) ||
			s.Any(words.Part|words.Number|words.Assembly) && s.Only(naming|words.Stock|words.Supply)):
		return claim{nameTopic, partial}
	}
	return claim{}
}

func (h *heading) dateClaim(stock bool) claim {
	s := h.senses
	due := s.Any(words.Due) || stock && s.Any(words.Arrival)
	date, calendar := s.Any(words.Date), h.span() != dates.NoSpan
	switch {
	case due && (date || calendar || !s.Any(words.Unknown) && len(h.words) <= 2 &&
		s.Only(words.Due|words.Arrival|words.Supply|words.On|words.Count|words.Wanted)):
		return claim{dateTopic, specific}
	case (date || calendar) && s.Any(words.Record):
		return claim{topic: otherTopic}
	case date && len(h.words) == 1:
		return claim{dateTopic, exact}
	case calendar && (len(h.words) == 1 || len(h.words) == 2 && s.Any(words.Number)):
		return claim{dateTopic, partial}
	case due || date || calendar:
		return claim{dateTopic, hinted}
	}
	return claim{}
}

// span returns what a bare number under this header counts.
func (h *heading) span() dates.Span {
	switch {
	case h.senses.Any(words.Week):
		return dates.Week
	case h.senses.Any(words.Month):
		return dates.Month
	case words.List(" period periodo periode период ").HasAny(h.words):
		return dates.Number
	}
	return dates.NoSpan
}

// measures reports whether the column holds amounts, whether or not they are used.
func (h *heading) measures() bool {
	return h.unit != measure.None ||
		h.senses.Any(words.Weight|words.Area|words.Price|words.Length|words.Width|words.Size)
}

// isForeign reports whether no word of the header is known.
func (h *heading) isForeign() bool { return h.senses == words.Unknown }

// cutLegend takes from a header what explains its codes: "Rotate (0 = no / 1 = yes)".
func cutLegend(header string) (string, map[string]string) {
	name, codes, _ := strings.Cut(header, "(")
	if strings.HasPrefix(codes, "http") {
		return name, nil
	}
	if strings.Count(codes, "=") < 2 {
		return header, nil
	}
	legend := map[string]string{}
	for entry := range strings.FieldsFuncSeq(codes, func(c rune) bool { return strings.ContainsRune("/,;|)", c) }) {
		code, meaning, _ := strings.Cut(entry, "=")
		legend[strings.TrimSpace(code)] = strings.TrimSpace(meaning)
	}
	return name, legend
}
