package reading

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// headerSearchRows is how many rows of titles may stand above a header.
const headerSearchRows = 60

// FindHeader returns the index of the header row, or −1, and how many of its cells
// it understands. A header names a length, and has lengths below that name.
func FindHeader(sh *cells.Sheet, s *Settings) (at, roles int) {
	at = -1
	for i := range sh.Rows {
		r := &sh.Rows[i]
		if s.HeaderRow > 0 && r.N != s.HeaderRow || s.skips(r.N) {
			continue
		}
		if s.HeaderRow == 0 && i >= headerSearchRows {
			break
		}
		cols, known, sure := lengthHeaders(r, s)
		if s.HeaderRow > 0 || len(cols) > 0 && hasLengthsBelow(sh.Rows[i+1:], cols, known, s) {
			return i, known
		}
		// perhaps the table is empty, or its lengths are wrong
		if (sure || len(cols) > 0 && known > 2) && known > roles && !slices.ContainsFunc(r.Cells, isLength) {
			at, roles = i, known
		}
	}
	return at, roles
}

// HoldsTable reports whether a sheet has a header with a length, or starts with rows of numbers.
func HoldsTable(sh *cells.Sheet, s *Settings) bool {
	at, _ := FindHeader(sh, s)
	return at >= 0 || slices.ContainsFunc(sh.Rows[:min(2, len(sh.Rows))], func(r cells.Row) bool {
		return countFunc(r.Cells, isLength) > 1
	})
}

// NamesLength reports whether a text can only be the header of a column of lengths.
func NamesLength(text string, s *Settings) bool {
	h := readHeading(text, s.Stock)
	return h.topic == lengthTopic && h.rank >= exact
}

// lengthHeaders returns the columns that r could name as lengths, the number of
// cells that it understands, and whether one names a length beyond doubt.
func lengthHeaders(r *cells.Row, s *Settings) (cols []int, known int, sure bool) {
	name := strings.Join(s.Columns[Length], "")
	comment := isRemarked(r) && len(r.Cells) == 1 && len(strings.Fields(r.Cells[0])) > 2
	if comment || leadsIn(r) {
		return nil, 0, false
	}
	// "Long rail,1840,6" is a part, however much its name sounds like a length.
	part := slices.ContainsFunc(r.Cells, func(c string) bool {
		return isLength(c) && (len(c) > 2 || !words.IsDigits(c)) && !isSpreadHeader(c)
	})
	for col, text := range r.Cells {
		if text == "" || '0' <= text[0] && text[0] <= '9' && name == "" {
			continue
		}
		h := readHeading(text, s.Stock)
		named := name != "" && !words.IsDigits(name) && isNamed(text, name)
		named = named || s.Panels && !part && namesPanelSize(h)
		if named || (h.topic == lengthTopic || h.topic == widthTopic || h.topic == sumTopic && !part) &&
			(!part || h.rank >= exact) {
			cols = append(cols, col)
			sure = sure || named || h.topic == lengthTopic && h.rank >= exact && len(h.words) > 0
		}
		if named || h.topic != noTopic {
			known++
		}
	}
	return cols, known, sure
}

// namesPanelSize tells "L x W", "Panel size" and "Maße".
func namesPanelSize(h heading) bool {
	ofPanel := h.senses.Any(words.Size) && len(h.words) == 2 && words.Facets(h.words).Any(words.Panel|words.Board)
	return !words.HasDigit(h.text) && (len(axesIn(h.text)) > 1 || ofPanel || strings.Contains(h.text, "Maß"))
}

// leadsIn tells a sentence that ends in a colon, and that blanks have split into cells: "Please cut these:".
func leadsIn(r *cells.Row) bool {
	labels := countFunc(r.Cells, func(text string) bool { return strings.HasSuffix(text, ":") })
	single := every(r.Cells, func(text string) bool { return !strings.Contains(text, " ") })
	return len(r.Cells) > 2 && single && labels == 1 && strings.HasSuffix(r.Cells[len(r.Cells)-1], ":")
}

func hasLengthsBelow(rows []cells.Row, cols []int, known int, s *Settings) bool {
	for i := range rows[:min(len(rows), 6)] {
		r := &rows[i]
		holdsSize := func(col int) bool { return isLength(r.Text(col)) || s.Panels && measure.IsSize(r.Text(col)) }
		if slices.ContainsFunc(cols, holdsSize) {
			return true
		}
		if others, more, _ := lengthHeaders(r, s); len(others) > 0 && more >= known && !isUnitRow(r) {
			return false // the row above was a title
		}
	}
	return false
}

// unknownHeader returns the index of a header in unknown words, or −1. It is the
// widest row of words above the first numbers, or below a narrower title that has some.
func (t *arranger) unknownHeader(first int) int {
	rows := t.Sheet.Rows
	isWords := func(r *cells.Row) bool {
		return !slices.ContainsFunc(r.Cells, isLength) && filled(r)[0][0] != '#' && !t.settings.skips(r.N) && !leadsIn(r)
	}
	at, widest := -1, min(2, countFilled(&rows[first]))-1
	for i := first - 1; i >= max(0, first-3); i-- {
		if n := countFilled(&rows[i]); n > widest && isWords(&rows[i]) &&
			(at < 0 || n >= 2*widest || isUnitRow(&rows[at])) {
			at, widest = i, n
		}
	}
	for i := first + 1; i < min(len(rows)-1, 10) && countFunc(rows[i-1].Cells, isLength) < 2; i++ {
		if n := countFilled(&rows[i]); n > max(widest, countFilled(&rows[first])) && isWords(&rows[i]) &&
			countFunc(rows[i+1].Cells, isLength) > 1 {
			return i
		}
	}
	return at
}

// setHeadings gives a heading to every column, also to those beyond the header.
func (t *arranger) setHeadings(texts []string) {
	width := len(texts)
	for i := range t.body {
		width = max(width, len(t.body[i].Cells))
	}
	t.headings = make([]heading, width)
	for col, text := range texts {
		t.headings[col] = readHeading(text, t.Stock)
	}
}

// isUnitRow tells a row like "mm, pcs, kg".
func isUnitRow(r *cells.Row) bool {
	namesUnit := func(text string) bool {
		_, ok := measure.ParseUnit(strings.Trim(text, "()[]"))
		return ok
	}
	return !slices.ContainsFunc(r.Cells, words.HasDigit) && slices.ContainsFunc(r.Cells, namesUnit)
}

// joinLower takes r as the header's second row if it holds units, the periods or
// sizes under a cell that spans them, or the rest of the headers' words.
func (t *arranger) joinLower(r *cells.Row) bool {
	if t.Panels && slices.ContainsFunc(r.Cells, measure.IsSize) {
		return false
	}
	if !isUnitRow(r) {
		return t.joinSpread(r) || t.joinWords(r)
	}
	isWord := func(c string) bool {
		return !isBlank(c) && !isUnit(strings.Trim(c, "()[]")) && !pieceWords.Has(words.Key(c)) && !isWeight(c)
	}
	if countFunc(r.Cells, isWord) > 1 && t.joinWords(r) {
		return true
	}
	for col, text := range r.Cells {
		upper, lower := &t.headings[col], strings.Trim(text, "()[]")
		if unit, ok := measure.ParseUnit(lower); ok && upper.topic == lengthTopic && upper.unit != measure.None &&
			upper.unit != unit {
			return false // two units for one column: the row is refused as a part
		}
	}
	for col, text := range r.Cells {
		if upper := &t.headings[col]; !isBlank(text) && text != upper.text &&
			(upper.topic != nameTopic || upper.rank == hinted) && upper.unit == measure.None {
			*upper = readHeading(upper.text+" ("+strings.Trim(text, "()[]")+")", t.Stock)
		}
	}
	return true
}

func (t *arranger) joinSpread(r *cells.Row) bool {
	var cols []int
	spanned := false
	for col, text := range r.Cells {
		upper := &t.headings[col]
		switch {
		case text == "" || text == upper.text:
		case (upper.topic == lengthTopic || upper.topic == widthTopic) && (isLength(text) || !isSizeHeader(text)),
			upper.topic == nameTopic,
			!isSpreadHeader(text) && !words.Senses(words.Fold(text)).Any(words.Total):
			return false
		default:
			cols = append(cols, col)
			spanned = spanned || upper.text == "" || !isCount(text)
		}
	}
	if len(cols) < 2 || !spanned || !slices.ContainsFunc(r.Cells, isSpreadHeader) {
		return false
	}
	first := t.headings[cols[0]]
	for _, col := range cols {
		text := r.Cells[col]
		if words.IsDigits(text) && first.span() != dates.NoSpan {
			text = first.text + " " + text
		} else if words.IsDigits(text) && first.senses.Any(words.Diameter) {
			text = "Ø" + text
		}
		if !dates.Is(first.text) || t.headings[cols[1]].text == "" || !dates.Is(t.header.Text(col)) {
			t.headings[col] = readHeading(text, t.Stock)
		}
	}
	return true
}

// joinWords reads a header of two rows, such as "No. of" over "members", or
// "Length" over "each" and "total".
func (t *arranger) joinWords(r *cells.Row) bool {
	known := countFunc(r.Cells, func(c string) bool {
		return !isBlank(c) && !readHeading(c, t.Stock).senses.Any(words.Unknown)
	})
	if known < 2 || 2*known < countFilled(r) || slices.ContainsFunc(r.Cells, isNumber) ||
		slices.Equal(r.Cells, t.header.Cells) {
		return false
	}
	// Stock needs no quantity, so a row of it with a faulty length has no number. Its
	// section gives it away, or the stray word for its length.
	for col, text := range r.Cells {
		if t.Stock && (words.FindSection(text, 0).Sized ||
			t.headings[col].topic == lengthTopic && readHeading(text, true).senses.Any(words.Unknown)) {
			return false
		}
	}
	upper := ""
	for col := range t.headings {
		text := r.Text(col)
		if above := t.header.Text(col); above != "" || text == "" {
			upper = above
		}
		if !isBlank(text) && text != upper {
			t.headings[col] = readHeading(strings.TrimSpace(upper+" "+text), t.Stock)
		}
	}
	return true
}

// joinUpper takes from the row above the header the periods or sizes over "Qty",
// or else the words that qualify a header: "Total" over "Length".
func (t *arranger) joinUpper(r *cells.Row) {
	const qualifiers = words.Total | words.Each | words.Cut | words.Raw | words.Finished | words.Number |
		words.Quantity | words.Weight | words.Length
	var spread []int
	for col, h := range t.headings {
		if (h.topic == quantityTopic || h.text == "") && isSpreadHeader(r.Text(col)) {
			spread = append(spread, col)
		}
	}
	if len(spread) > 1 {
		for _, col := range spread {
			t.headings[col] = readHeading(r.Text(col), t.Stock)
		}
		return
	}
	if r.N != t.header.N-1 || countFilled(r) < 2 || slices.ContainsFunc(r.Cells, words.HasDigit) ||
		t.settings.HeaderRow > 0 {
		return
	}
	spanned := t.joinSpans(r)
	for col, text := range r.Cells[:min(len(r.Cells), len(t.headings))] {
		upper, h := readHeading(text, t.Stock), &t.headings[col]
		qualifies := upper.senses != 0 && upper.senses.Only(qualifiers|words.Assembly|words.Unit) &&
			!strings.HasSuffix(text, ":")
		if text != "" && text != h.text && !slices.Contains(spanned, col) && (qualifies || h.text == "") {
			*h = readHeading(strings.TrimSpace(text+" "+h.text), t.Stock)
		}
	}
}

// titleUnit reads a title such as "All dimensions in mm" or "Units: inches".
func (t *layout) titleUnit() measure.Unit {
	const subjects words.List = " dimensions dimension lengths sizes measurements units unit medidas unidade" +
		" unidades unidad cotes longueurs unite unites masse langen einheit angaben "
	for i := range t.titles {
		text := strings.Join(filled(&t.titles[i]), " ")
		if folded, unit := cutUnit(text); unit != measure.None && len(folded) > 0 &&
			(subjects.Has(folded[len(folded)-1]) || subjects.HasAny(folded) && !words.HasDigit(text)) {
			return unit
		}
	}
	return measure.None
}

// joinSpans puts "Cut size" or "Edging" before each of the sides that it stands over, and returns their columns.
func (t *arranger) joinSpans(r *cells.Row) (cols []int) {
	upper := ""
	for col, h := range t.headings {
		folded := words.Fold(cmp.Or(r.Text(col), upper))
		edge := words.Facets(folded).Any(words.Edge)
		side := axisIn(h.words) != noAxis || edge &&
			(words.Facets(h.words).Any(words.Margin|words.Crosswise) || len(h.text) == 2 || words.IsDigits(h.text))
		upper = cmp.Or(r.Text(col), upper)
		if !t.Panels || !side || !edge && !words.Senses(folded).Any(words.Cut|words.Raw|words.Finished|words.Stock) &&
			!words.Facets(folded).Any(words.Cabinet) {
			upper = ""
			continue
		}
		t.headings[col], cols = readHeading(upper+" "+h.text, t.Stock), append(cols, col)
	}
	return cols
}
