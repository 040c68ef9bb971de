package table

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/measure"
)

// role is what a column holds.
type role uint8

const (
	unknownRole role = iota
	lengthRole
	quantityRole
	nameRole
	materialRole
	priceRole
	dateRole
	periodRole // the quantities of one period
	yearRole
	unitRole
	traitRole // a width, a colour or the like
	otherRole // known to have no bearing on the plan
)

// How surely a header names its role. The surest column takes the role.
const (
	faintRank = iota + 1
	partialRank
	exactRank
	specificRank
)

// claim is one reading of a header.
type claim struct {
	role role
	rank int
}

// heading is a column's header, understood.
type heading struct {
	text  string
	words []string     // folded, without the unit
	unit  measure.Unit // as in "Length (mm)" or "Price per m"
	claim
	// overText is the reading if the column turns out not to hold numbers:
	// "Nombre" is a count in French and a name in Spanish.
	overText claim
}

func (c claim) is(r role, rank int) bool { return c.role == r && c.rank >= rank }

func readHeading(text string, stock bool) heading {
	h := heading{text: text}
	h.words, h.unit = cutUnit(text)
	h.claim = h.numberClaim(stock)
	h.overText = h.textClaim(stock)
	switch {
	case h.role == unknownRole:
		h.claim = h.overText
	case h.rank >= exactRank && h.role != quantityRole, h.overText.role == unknownRole && h.rank >= partialRank:
		h.overText = h.claim // a length column of words is an error to report, not another column
	}
	return h
}

// cutUnit splits a header into its words and its unit of length.
func cutUnit(text string) ([]string, measure.Unit) {
	words := fold(text)
	var units []measure.Unit
	for i := len(words) - 1; i >= 0; i-- {
		u, ok := measure.ParseUnit(words[i])
		last := i == len(words)-1
		if !ok || !last && (len(words[i]) < 3 && u != measure.Millimetre && u != measure.Centimetre && u != measure.Foot || i == 0) {
			continue
		}
		units = append(units, u)
		if words = slices.Delete(words, i, i+1); i > 0 && vocabulary(" in en em ").has(words[i-1]) {
			words = slices.Delete(words, i-1, i)
			i--
		}
	}
	if units = slices.Compact(units); len(units) == 1 {
		return words, units[0]
	}
	if len(units) > 1 { // "ft-in": the cells must say
		return words, measure.None
	}
	if i := strings.IndexAny(text, "(["); i >= 0 { // a mark, which folding drops: Length (")
		if u, ok := measure.ParseUnit(strings.Trim(text[i:], "()[] ")); ok {
			return fold(text[:i]), u
		}
	}
	if all := squeeze(words); len(all) > 2 && lengthWords.has(all[:len(all)-2]) { // "LENGTHMM"
		if u, ok := measure.ParseUnit(all[len(all)-2:]); ok {
			return []string{all[:len(all)-2]}, u
		}
	}
	return words, measure.None
}

// numberClaim reads the header as that of a column of numbers.
func (h *heading) numberClaim(stock bool) claim {
	all := squeeze(h.words)
	aggregate := aggregateWords.hasAny(h.words) || strings.HasPrefix(all, "gesamt")
	switch {
	case priceWords.hasAny(h.words) || all == "valorunitario" || h.isCurrency():
		if !stock || aggregate || slices.Contains(h.words, "holding") {
			return claim{role: otherRole}
		}
		return claim{priceRole, exactRank}
	case weightWords.hasAny(h.words) && !quantityWords.hasAny(h.words) && !isDigits(h.words[len(h.words)-1]):
		return claim{role: otherRole}
	}
	if c := h.quantityClaim(stock); c.role != unknownRole {
		return c
	}
	c := h.lengthClaim(stock)
	if aggregate && (c.role == lengthRole || len(h.words) == 1) && all != "overalllength" {
		return claim{role: otherRole}
	}
	return c
}

// measures reports whether the column holds amounts, whether or not they are used.
func (h *heading) measures() bool {
	return weightWords.hasAny(h.words) || priceWords.hasAny(h.words) || h.unit != measure.None || h.lengthClaim(false).role == lengthRole
}

func (h *heading) isCurrency() bool {
	symbol := strings.ContainsAny(h.text, "€$£")
	return len(h.words) == 0 && symbol || len(h.words) == 1 && currencyWords.has(h.words[0]) && (symbol || len(h.words[0]) > 2)
}

func (h *heading) quantityClaim(stock bool) claim {
	all := squeeze(h.words)
	counts := quantityWords.hasAny(h.words) || rollWords.hasAny(h.words)
	switch {
	case h.unit != measure.None || weightWords.hasAny(h.words): // metres or tonnes, not pieces
	case quantityWords.has(all), rollWords.has(all), all == "gesamtmenge", all == "gesamtanzahl",
		counts && len(h.words) == 2 && totalWords.hasAny(h.words): // ties with "Qty", which may be per assembly
		return claim{quantityRole, exactRank}
	case lengthWords.hasAny(h.words) && !quantityWords.has(h.words[0]) && !numberWords.has(h.words[0]):
	case !stock && supplyWords.hasAny(h.words): // what is in store is not what to cut
	case counts, stock && supplyWords.has(all) && all != "stock",
		len(h.words) > 2 && (numberWords.has(h.words[0]) || h.words[0] == "nombre") && vocabulary(" of de ").has(h.words[1]) &&
			(countWords.has(h.words[2]) || lengthWords.has(h.words[2]) || h.words[2] == "items"):
		return claim{quantityRole, partialRank}
	case countWords.has(all), stock && supplyWords.has(all), all == "q":
		return claim{quantityRole, faintRank}
	}
	return claim{}
}

func (h *heading) lengthClaim(stock bool) claim {
	all := squeeze(h.words)
	compound := strings.HasSuffix(all, "lange") && !strings.HasSuffix(all, "flange") || strings.HasSuffix(all, "laenge")
	switch {
	case cutLengthWords.has(all) && !stock, barLengthWords.has(all) && stock:
		return claim{lengthRole, specificRank}
	case all == "barlength": // a piece, in a schedule of reinforcing bars
		return claim{lengthRole, faintRank}
	case barLengthWords.has(all), !stock && stockWords.hasAny(h.words) && lengthWords.hasAny(h.words):
		return claim{role: otherRole}
	case lengthWords.has(all) && all != "comp", partLengthWords.has(all), all == "" && (h.unit == measure.Inch || h.unit == measure.Foot):
		return claim{lengthRole, exactRank}
	case unitWords.has(all):
	case lengthWords.hasAny(h.words), compound, all == "l":
		return claim{lengthRole, partialRank}
	case widthWords.hasAny(h.words), sizeWords.has(all), h.unit != measure.None && (all == "" || vocabulary(" cut corte coupe ").has(all)):
		return claim{lengthRole, faintRank}
	}
	return claim{}
}

// textClaim reads the header as that of a column of names, dates or the like.
func (h *heading) textClaim(stock bool) claim {
	all := squeeze(h.words)
	if c := h.dateClaim(stock); c.role != unknownRole {
		return c
	}
	switch {
	case nameWords.has(all):
		return claim{nameRole, specificRank}
	case materialWords.has(all), len(h.words) == 2 && materialWords.has(h.words[0]) &&
		(materialWords.has(h.words[1]) || nameWords.has(h.words[1]) || traitWords.has(h.words[1])),
		len(h.words) == 3 && traitWords.has(h.words[0]) && materialWords.has(h.words[2]), all == "crosssection":
		return claim{materialRole, exactRank}
	case all == "stock" && !stock:
		return claim{role: traitRole}
	case partWords.has(all):
		return claim{nameRole, exactRank}
	case idWords.has(all):
		return claim{nameRole, partialRank}
	case numberWords.has(all), h.text == "#":
		return claim{nameRole, faintRank}
	case yearWords.has(all):
		return claim{yearRole, exactRank}
	case unitWords.has(all):
		return claim{unitRole, exactRank}
	case traitWords.hasAny(h.words), widthWords.hasAny(h.words), sizeWords.has(all), materialWords.hasAny(h.words):
		return claim{role: traitRole}
	case otherWords.hasAny(h.words), totalWords.has(all):
		return claim{role: otherRole}
	case len(h.words) <= 3 && (nameWords.hasAny(h.words) || idWords.hasAny(h.words)) && !quantityWords.hasAny(h.words):
		return claim{nameRole, partialRank}
	}
	return claim{}
}

func (h *heading) dateClaim(stock bool) claim {
	all := squeeze(h.words)
	due := dueWords.hasAny(h.words) || dueWords.has(all) || stock && arrivalWords.hasAny(h.words)
	date := dateWords.hasAny(h.words) || strings.HasSuffix(all, "datum")
	calendar := h.span() != noSpan
	switch {
	case due && (date || calendar || len(h.words) == 1 || dueWords.has(all)):
		return claim{dateRole, specificRank}
	case (date || calendar) && recordWords.hasAny(h.words):
		return claim{role: otherRole}
	case dateWords.has(all):
		return claim{dateRole, exactRank}
	case calendar && (len(h.words) == 1 || len(h.words) == 2 && numberWords.hasAny(h.words)):
		return claim{dateRole, partialRank}
	case due || date || calendar:
		return claim{dateRole, faintRank}
	}
	return claim{}
}

// span returns what a bare number under this header counts.
func (h *heading) span() span {
	switch {
	case weekWords.hasAny(h.words):
		return weekSpan
	case monthWords.hasAny(h.words):
		return monthSpan
	case vocabulary(" period periodo periode ").hasAny(h.words):
		return numberSpan
	}
	return noSpan
}
