package table

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/measure"
)

// headerSearchRows is how many rows of titles may stand above a header.
const headerSearchRows = 60

// findHeader returns the index of the header row, or −1, and how many of its cells
// it understands. A header names a length, and has lengths below that name.
func findHeader(sh *sheet, s *side) (at, roles int) {
	at = -1
	for i := range sh.rows {
		r := &sh.rows[i]
		if s.headerRow > 0 && r.n != s.headerRow || s.skips(r.n) {
			continue
		}
		if s.headerRow == 0 && i >= headerSearchRows {
			break
		}
		cols, known, sure := lengthHeaders(r, s)
		if s.headerRow > 0 || len(cols) > 0 && hasLengthsBelow(sh.rows[i+1:], cols, known, s) {
			return i, known
		}
		if (sure || len(cols) > 0 && known > 2) && known > roles && !slices.ContainsFunc(r.cells, isLength) { // perhaps the table is empty, or its lengths are wrong
			at, roles = i, known
		}
	}
	return at, roles
}

// lengthHeaders returns the columns that r could name as lengths, the number of
// cells that it understands, and whether one names a length beyond doubt.
func lengthHeaders(r *row, s *side) (cols []int, known int, sure bool) {
	for col, text := range r.cells {
		if text == "" || '0' <= text[0] && text[0] <= '9' && s.length == "" {
			continue
		}
		h := readHeading(text, s.stock)
		named := s.length != "" && !isDigits(s.length) && h.matches(s.length)
		if named || h.role == lengthRole {
			cols = append(cols, col)
			sure = sure || named || h.rank >= exactRank && len(h.words) > 0
		}
		if named || h.role != unknownRole {
			known++
		}
	}
	return cols, known, sure
}

func hasLengthsBelow(rows []row, cols []int, known int, s *side) bool {
	for i := range rows[:min(len(rows), 6)] {
		r := &rows[i]
		if slices.ContainsFunc(cols, func(col int) bool { return isLength(r.cell(col)) }) {
			return true
		}
		if others, more, _ := lengthHeaders(r, s); len(others) > 0 && more >= known && !isUnitRow(r) {
			return false // the row above was a title
		}
	}
	return false
}

// matches reports whether a flag's value names this header, with or without its unit.
func (h *heading) matches(name string) bool {
	key := squeeze(fold(name))
	return h.text != "" && strings.EqualFold(h.text, name) || key != "" && (key == squeeze(fold(h.text)) || key == squeeze(h.words))
}

// splitHeader sets the table's headings and body.
func (t *table) splitHeader() error {
	at, _ := findHeader(t.sheet, t.side)
	switch {
	case at < 0 && t.side.headerRow > 0:
		return refuse(t.at(t.side.headerRow), "%s names an empty row", t.side.flag("header-row"))
	case at < 0:
		return t.splitUnknownHeader()
	}
	t.header, t.titles, t.body = &t.rows[at], t.rows[:at], t.rows[at+1:]
	t.setHeadings(t.header.cells)
	if len(t.body) > 0 && t.joinLower(&t.body[0]) {
		t.subheader, t.body = &t.body[0], t.body[1:]
	}
	if at > 0 {
		t.joinUpper(&t.rows[at-1])
	}
	return nil
}

// splitUnknownHeader handles a table with no header, or one in unknown words.
func (t *table) splitUnknownHeader() error {
	first := slices.IndexFunc(t.rows, func(r row) bool { return !t.side.skips(r.n) && slices.ContainsFunc(r.cells, isLength) })
	if first < 0 {
		return t.noLength(&t.rows[0])
	}
	t.titles, t.body = t.rows[:first], t.rows[first:]
	t.setHeadings(nil)
	if first == 0 {
		return nil
	}
	above := &t.rows[first-1]
	if words := above.filled(); len(words) >= min(2, len(t.body[0].filled())) && words[0][0] != '#' && !t.side.skips(above.n) {
		t.header, t.titles = above, t.rows[:first-1]
		t.setHeadings(above.cells)
	}
	return nil
}

func (t *table) noLength(header *row) error {
	return refuse(t.at(header.n), "no length column among %s; name it with %s", list(quoteAll(header.filled())), t.side.flag("length-column"))
}

func quoteAll(texts []string) []string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	return quoted
}

// setHeadings gives a heading to every column, also to those beyond the header.
func (t *table) setHeadings(texts []string) {
	width := len(texts)
	for i := range t.body {
		width = max(width, len(t.body[i].cells))
	}
	t.headings = make([]heading, width)
	for col, text := range texts {
		t.headings[col] = readHeading(text, t.side.stock)
	}
}

// isUnitRow tells a row like "mm, pcs, kg".
func isUnitRow(r *row) bool {
	return !slices.ContainsFunc(r.cells, hasDigit) &&
		slices.ContainsFunc(r.cells, func(c string) bool { _, ok := measure.ParseUnit(strings.Trim(c, "()[]")); return ok })
}

// joinLower takes r as the header's second row if it holds units, or the periods
// under a cell that spans them.
func (t *table) joinLower(r *row) bool {
	if !isUnitRow(r) {
		return t.joinPeriods(r)
	}
	for col, text := range r.cells {
		upper, lower := &t.headings[col], strings.Trim(text, "()[]")
		if unit, ok := measure.ParseUnit(lower); ok && upper.role == lengthRole && upper.unit != measure.None && upper.unit != unit {
			return false // two units for one column: the row is refused as a part
		}
	}
	for col, text := range r.cells {
		if upper := &t.headings[col]; text != "" && text != upper.text && upper.role != nameRole && upper.unit == measure.None {
			*upper = readHeading(upper.text+" ("+strings.Trim(text, "()[]")+")", t.side.stock)
		}
	}
	return true
}

func (t *table) joinPeriods(r *row) bool {
	var cols []int
	spanned := false
	for col, text := range r.cells {
		upper := &t.headings[col]
		switch {
		case text == "" || text == upper.text:
		case upper.role == lengthRole, upper.role == nameRole, !isWhen(text) && !totalWords.hasAny(fold(text)):
			return false
		default:
			cols = append(cols, col)
			spanned = spanned || upper.text == "" || !isCount(text)
		}
	}
	if len(cols) < 2 || !spanned {
		return false
	}
	first := t.headings[cols[0]]
	for _, col := range cols {
		text := r.cells[col]
		if isDigits(text) && first.span() != noSpan {
			text = first.text + " " + text
		}
		if !isWhen(first.text) || t.headings[cols[1]].text == "" || !isWhen(t.header.cell(col)) {
			t.headings[col] = readHeading(text, t.side.stock)
		}
	}
	return true
}

// joinUpper takes the periods from the row above a header that says "Qty" under each.
func (t *table) joinUpper(r *row) {
	var cols []int
	for col, h := range t.headings {
		if (h.role == quantityRole || h.text == "") && isWhen(r.cell(col)) {
			cols = append(cols, col)
		}
	}
	if len(cols) > 1 {
		for _, col := range cols {
			t.headings[col] = readHeading(r.cell(col), t.side.stock)
		}
	}
}

func isWhen(text string) bool {
	_, dayFirst := parseWhen(text, noSpan, dmy)
	if dayFirst {
		return true
	}
	_, monthFirst := parseWhen(text, noSpan, mdy)
	return monthFirst
}

func isFullDate(text string) bool { return len(text) >= 8 && len(fold(text)) >= 3 && isWhen(text) }

// titleUnit reads a title such as "All dimensions in mm" or "Units: inches".
func (t *table) titleUnit() measure.Unit {
	const subjects vocabulary = " dimensions dimension lengths sizes measurements units unit medidas unidade unidades unidad" +
		" cotes longueurs unite unites masse langen einheit angaben "
	for i := range t.titles {
		text := strings.Join(t.titles[i].filled(), " ")
		if words, unit := cutUnit(text); unit != measure.None && len(words) > 0 &&
			(subjects.has(words[len(words)-1]) || subjects.hasAny(words) && !hasDigit(text)) {
			return unit
		}
	}
	return measure.None
}
