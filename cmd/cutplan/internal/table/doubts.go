package table

import (
	"slices"
	"strings"
)

// checkUnused refuses to pass over a column that may change the job.
func (t *table) checkUnused() error {
	for col := range t.headings {
		h := &t.headings[col]
		if t.taken[col] && !slices.Contains(t.names, col) {
			continue
		}
		doubtful := h.role == unknownRole || h.role == nameRole && h.rank == faintRank || h.role == unitRole
		switch {
		case t.mayCount(col, doubtful):
			if len(t.periods) > 0 {
				return refuse(t.top(), "column %s has numbers but is not a known period; say which columns are periods with %s, such as %s:%s",
					t.column(col), t.side.flag("period-columns"), letter(t.periods[0]), letter(t.periods[len(t.periods)-1]))
			}
			return refuse(t.top(), "no quantity column, but column %s could be one; name it with %s, or give none",
				t.column(col), t.side.flag("quantity-column"))
		case h.role == unknownRole && t.date == noColumn && len(t.periods) == 0 && t.side.date == "" && t.hasDates(col):
			return refuse(t.top(), "column %s has dates; make them the periods with %s %s, or give none", t.column(col), t.side.flag("date-column"), letter(col))
		case t.side.length == "" && vocabulary(" fraction frac sixteenths 16ths 16th eighths ").has(squeeze(h.words)):
			return refuse(t.top(), "column %s may be part of the length; put whole lengths in one column, and name it with %s",
				t.column(col), t.side.flag("length-column"))
		case t.side.length == "" && t.sortsRows(col):
			return refuse(t.top(), "column %s seems to mix stock and pieces in one table; give the stock its own sheet or file, "+
				"or name the length with %s to read all rows alike", t.column(col), t.side.flag("length-column"))
		}
	}
	return nil
}

// mayCount reports whether an unused column may hold quantities that no other column gives.
func (t *table) mayCount(col int, doubtful bool) bool {
	if !doubtful || t.quantity != noColumn || t.side.quantity != "" || t.side.periods != "" || t.side.name != "" && t.taken[col] {
		return false
	}
	if len(t.periods) > 0 && t.headings[col].role != unknownRole {
		return false
	}
	return t.mostly(col, func(c string) bool { return isCount(c) || isLength(c) }) && !t.numbersRows(col)
}

// numbersRows tells a column that counts up from row to row: 1, 2, 3.
func (t *table) numbersRows(col int) bool {
	next := -1
	filled, passed := t.share(col, func(c string) bool {
		ok := isDigits(c) && (next < 0 || atoi(c) == next)
		next = atoi(c) + 1
		return ok
	})
	return filled == passed && filled > 2 && (col < t.length || t.headings[col].role == nameRole && col == 0)
}

// hasDates tells a column of different full dates.
func (t *table) hasDates(col int) bool {
	first, differ := "", false
	filled, passed := t.share(col, func(c string) bool {
		if first == "" {
			first = c
		}
		differ = differ || c != first
		return isFullDate(c)
	})
	return differ && 2*passed > filled
}

// sortsRows tells a column that marks some rows as stock and the others as pieces.
func (t *table) sortsRows(col int) bool {
	var stock, items bool
	for i := range t.body {
		if c := t.body[i].cell(col); c != "" && isLength(t.body[i].cell(t.length)) {
			word := squeeze(fold(c))
			if !stockWords.has(word) && !itemWords.has(word) {
				return false
			}
			stock, items = stock || stockWords.has(word), items || itemWords.has(word)
		}
	}
	return stock && items
}

// checkTitles refuses to take a part above the header for a title.
func (t *table) checkTitles() error {
	for i := range t.titles {
		r := &t.titles[i]
		if t.side.headerRow > 0 || t.side.skips(r.n) || !isLength(r.cell(t.length)) {
			continue
		}
		if isCount(r.cell(t.quantity)) || slices.ContainsFunc(t.periods, func(col int) bool { return isCount(r.cell(col)) }) {
			return refuse(t.at(r.n), "this row stands above the header but could be a part; move it, or leave it out with %s %d",
				t.side.flag("skip-rows"), r.n)
		}
	}
	return nil
}

// takeByPosition reads a table with no header: a length, then a quantity, and
// perhaps a name anywhere.
func (t *table) takeByPosition() error {
	var numbers, texts []int
	for col := range t.headings {
		filled, passed := t.share(col, func(c string) bool { return isLength(c) || isCount(c) })
		if filled == 0 && col == 0 && isLength(t.body[0].cell(0)) {
			filled, passed = 1, 1
		}
		switch {
		case t.taken[col] || filled == 0:
		case 2*passed >= filled:
			numbers = append(numbers, col)
		default:
			texts = append(texts, col)
		}
	}
	var wanted []*int
	if t.length == noColumn {
		wanted = append(wanted, &t.length)
	}
	if t.side.quantity == "" && len(t.periods) == 0 {
		wanted = append(wanted, &t.quantity)
	}
	unclear := len(numbers) > len(wanted) || len(texts) > 1 || t.length == noColumn && len(numbers) == 0 ||
		len(texts) == 1 && t.mostly(texts[0], func(c string) bool { return len(c) > 5 && isWhen(c) || isOperator(c) })
	if unclear && len(wanted) > 0 {
		return refuse(t.top(), "there is no header, and the columns are not just a length, a quantity and a name; add a header, or name them with %s and %s",
			t.side.flag("length-column"), t.side.flag("quantity-column"))
	}
	// Only a length has a unit, a fraction or decimals.
	if len(wanted) == 2 && len(numbers) == 2 && t.allCounts(numbers[0]) && !t.mostly(numbers[1], isCount) {
		slices.Reverse(numbers)
	}
	for i := range min(len(numbers), len(wanted)) {
		*wanted[i] = t.take(numbers[i])
	}
	if len(texts) > 0 && t.side.name == "" {
		t.names = []int{t.take(texts[0])}
	}
	return nil
}

func (t *table) allCounts(col int) bool {
	filled, passed := t.share(col, isCount)
	return filled == passed
}

// isOperator tells the middle of "6 x 1840", and a unit split from its number.
func isOperator(cell string) bool {
	return strings.Trim(cell, "xX×*@") == "" || isUnit(cell) || pieceWords.has(strings.ToLower(cell))
}

// checkShape refuses a line whose cells have slipped out of their columns, as
// when a decimal comma is not quoted in a file that commas separate.
func (t *table) checkShape(r *row) error {
	if t.sep == "" {
		return nil
	}
	model := t.header
	if model == nil {
		model = &t.body[0]
	}
	want, got := model.fields, r.fields
	if t.sep[0] == ' ' { // runs of blanks cannot hold an empty cell
		want, got = len(model.cells), len(r.cells)
		if got == want || !slices.ContainsFunc(r.cells, isLength) {
			return nil
		}
	} else if t.subheader != nil {
		want = max(want, t.subheader.fields)
	}
	if t.sep[0] != ' ' && (got <= want || !t.hasStrayNumber(r, want)) {
		return nil
	}
	return refuse(t.at(r.n), "%s where line %d has %d; put quotes around a cell that holds a separator, or leave the line out with %s %d",
		plural(int64(got), "cell"), model.n, want, t.side.flag("skip-rows"), r.n)
}

// hasStrayNumber reports whether a line that is too long has pushed a number out.
func (t *table) hasStrayNumber(r *row, want int) bool {
	if len(r.cells) <= want && r.fields == t.body[0].fields && r.fields == t.body[len(t.body)-1].fields && len(t.body) > 1 {
		return false // every line ends with a separator
	}
	for col := t.length + 1; col < len(r.cells); col++ {
		if (!t.taken[col] || col >= want) && isLength(r.cells[col]) {
			return true
		}
	}
	return false
}

// checkRemark refuses a row with no length and no quantity in their columns if
// it holds them elsewhere, or if it opens a table of another kind.
func (t *table) checkRemark(r *row) error {
	cells, numbers := r.filled(), 0
	if len(cells) == 0 {
		return nil
	}
	for col, c := range r.cells {
		if t.headings[col].text == "" && isLength(c) {
			numbers++
		}
	}
	for _, sep := range []string{";", ",", "\t", "|", aligned} {
		if parts := strings.Split(cells[0], sep); len(parts) > 1 && len(parts) >= min(3, len(t.headings)) {
			numbers = max(numbers, countFunc(parts, isLength))
		}
	}
	if numbers > 1 {
		return refuse(t.at(r.n), "%s could be a part, but its cells are not in the table's columns; correct it, or leave it out with %s %d",
			quote(strings.Join(cells, " ")), t.side.flag("skip-rows"), r.n)
	}
	words := fold(cells[0])
	if len(cells) == 1 && len(words) <= 3 && r != &t.body[len(t.body)-1] &&
		(!t.side.stock && isStockName(words) && !itemWords.hasAny(words) && !vocabulary(" bars barras barres stangen ").hasAny(words) ||
			t.side.stock && itemWords.has(squeeze(words))) {
		return refuse(t.at(r.n), "%s seems to open a table of another kind; give it its own sheet or file, or leave its rows out with %s %d-%d",
			quote(cells[0]), t.side.flag("skip-rows"), r.n, t.body[len(t.body)-1].n)
	}
	return nil
}

func isStockName(words []string) bool {
	return stockWords.hasAny(words) || stockWords.has(squeeze(words))
}
