package table

import (
	"errors"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/measure"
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
		case (h.role == unknownRole || h.role == nameRole) && t.date == noColumn && len(t.periods) == 0 && t.side.date == "" && t.hasDates(col):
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

// checkWidth refuses to choose between a width and a length. Rolls are slit to a
// width; a board's width is no stand-in for a length that is missing.
func (t *table) checkWidth() error {
	find := func(words vocabulary) int {
		return slices.IndexFunc(t.headings, func(h heading) bool { return words.hasAny(h.words) })
	}
	width, rolls := find(widthWords), find(rollWords) >= 0
	switch {
	case width < 0 || t.side.length != "":
	case width != t.length && rolls:
		return refuse(t.top(), "rolls could be cut to %s or to %s; choose one with %s", t.column(width), t.column(t.length), t.side.flag("length-column"))
	case width == t.length && !rolls && (find(lengthWords) >= 0 || find(thicknessWords) >= 0):
		return refuse(t.top(), "no column has lengths; if the cuts are across %s, name it with %s", t.column(width), t.side.flag("length-column"))
	}
	return nil
}

// checkDimension refuses to cut lengths from stock that gives only its width.
func (b *builder) checkDimension() error {
	isWidth := func(h heading) bool { return widthWords.hasAny(h.words) }
	list := b.lists[0]
	width := slices.IndexFunc(list.headings, isWidth)
	for _, t := range b.stockTables {
		if width >= 0 && width != list.length && isWidth(t.headings[t.length]) && list.side.length == "" {
			return refuse(list.top(), "the stock gives a width, so the pieces could be cut to %s or to %s; choose one with --length-column",
				list.column(width), list.column(list.length))
		}
	}
	return nil
}

// checkSwapped refuses a list with no header whose columns make sense only the
// other way round, such as 6 1840, or as one number, such as 1,840.
func (b *builder) checkSwapped() error {
	t := b.lists[0]
	if t.header != nil || t.quantity == noColumn || t.side.length != "" {
		return nil
	}
	stock := longest(b.stock, measure.None)
	for _, e := range b.items {
		length, count := millimetres(e.length, measure.None), float64(e.pieces())
		if e.length.Unit != measure.None || !e.length.Value.IsInt() || 100*length > stock || count < 5*length || count > stock {
			return nil
		}
	}
	return refuse(t.top(), "there is no header, and column %s looks more like lengths than %s; say which is which with --length-column and --quantity-column",
		t.column(t.quantity), t.column(t.length))
}

// checkScale withdraws the decimal point that a file's commas suggested, if the
// pieces and the stock then differ by a factor of about a thousand.
func (b *builder) checkScale() error {
	piece, stock := longest(b.items, measure.None), longest(b.stock, measure.None)
	suspects := b.items
	switch {
	case 100*stock < piece:
		suspects = b.stock
	case 500*piece > stock:
		return nil
	}
	for _, e := range suspects {
		if t := e.table; t != nil && t.marks.applied == measure.Point && !t.marks.point && t.side.listMark == measure.Unknown {
			text := e.row.cell(t.length)
			if _, err := measure.ParseLength(text, measure.Unknown); errors.Is(err, measure.ErrAmbiguous) {
				return t.ambiguousNumber(e.row, t.length)
			}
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
	for i := 0; i < len(t.body) && len(t.samples[col]) > 0; i++ {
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
