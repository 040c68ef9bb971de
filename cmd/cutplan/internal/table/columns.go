package table

import (
	"fmt"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/measure"
)

const noColumn = -1

// table is a sheet whose columns have been given their roles.
type table struct {
	*sheet
	side              *side
	header, subheader *row // nil if there is none
	titles, body      []row
	headings          []heading
	samples           [][]string // by column

	length, inches, quantity, price, date, year, unit int
	names, materials, periods                         []int
	taken                                             []bool

	marks   marks
	entries []entry
	stamps  []stamp
}

// newTable finds a sheet's header and columns.
func newTable(sh *sheet, s *side) (*table, error) {
	t := &table{
		sheet: sh, side: s, length: noColumn, inches: noColumn, quantity: noColumn,
		price: noColumn, date: noColumn, year: noColumn, unit: noColumn,
	}
	if err := t.splitHeader(); err != nil {
		return nil, err
	}
	t.sample()
	t.taken = make([]bool, len(t.headings))
	steps := []func() error{t.takeNamed, t.weighHeadings, t.takeLength, t.takePeriods, t.takeQuantity, t.takeRest, t.checkUnused, t.checkTitles}
	if t.header == nil {
		steps = []func() error{t.takeNamed, t.takeByPosition, t.checkTitles}
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// column names a column in a message: by its header, or else by its letter.
func (t *table) column(col int) string {
	if t.headings[col].text == "" {
		return letter(col)
	}
	return quote(t.headings[col].text)
}

func (t *table) columns(cols []int) string {
	names := make([]string, len(cols))
	for i, col := range cols {
		names[i] = t.column(col)
	}
	return list(names)
}

func (t *table) cellAt(r *row, col int) string {
	if t.name == "" {
		return fmt.Sprintf("%s, column %s", t.at(r.n), t.column(col))
	}
	return fmt.Sprintf("%s, cell %s%d (column %s)", t.title(), letter(col), r.n, t.column(col))
}

// top is the place of an error about the columns.
func (t *table) top() string {
	if t.header == nil {
		return t.at(t.body[0].n)
	}
	return t.at(t.header.n)
}

func (t *table) take(col int) int {
	t.taken[col] = true
	return col
}

// sampleSize is how many of a column's cells decide what it holds.
const sampleSize = 50

// sample keeps the first filled cells of each column, but not those of headings.
func (t *table) sample() {
	t.samples = make([][]string, len(t.headings))
	for i := range t.body {
		r := &t.body[i]
		if t.side.skips(r.n) || len(t.headings) > 1 && r.count() == 1 {
			continue
		}
		for col, c := range r.cells {
			if len(t.samples[col]) < sampleSize && !isBlank(c) {
				t.samples[col] = append(t.samples[col], c)
			}
		}
	}
}

// share counts the cells in a column's sample, and those that pass a test.
func (t *table) share(col int, test func(string) bool) (filled, passed int) {
	return len(t.samples[col]), countFunc(t.samples[col], test)
}

func (t *table) mostly(col int, test func(string) bool) bool {
	filled, passed := t.share(col, test)
	return filled > 0 && 2*passed >= filled
}

// weighHeadings settles by its cells what a column with a doubtful header holds.
func (t *table) weighHeadings() error {
	for col := range t.headings {
		h := &t.headings[col]
		filled, numbers := t.share(col, func(c string) bool { return isLength(c) || isCount(c) || h.role == priceRole })
		if 2*numbers < filled {
			h.claim = h.overText
		}
		switch {
		case filled == 0 && len(t.body) > 0 && h.role != unknownRole && (h.rank != exactRank || h.role != lengthRole && h.role != quantityRole):
			h.claim = claim{role: otherRole}
		case h.role == dateRole && h.rank == faintRank && !t.mostly(col, isWhen):
			h.claim = claim{}
		case h.role == dateRole && !t.mostly(col, hasDigit) && !t.mostly(col, isWhen) &&
			!dateWords.hasAny(h.words) && h.span() == noSpan && !slices.Contains(h.words, "due"):
			h.claim = claim{} // "Delivery: by truck"
		}
	}
	return nil
}

// best returns the free columns with the surest claim to a role.
func (t *table) best(r role) []int {
	var cols []int
	rank := 0
	for col, h := range t.headings {
		if t.taken[col] || h.role != r || h.rank < rank {
			continue
		}
		if h.rank > rank {
			cols, rank = nil, h.rank
		}
		cols = append(cols, col)
	}
	return cols
}

// takeOne takes the column for a role. Two that claim it equally must say the same.
func (t *table) takeOne(r role, what, flag string) (int, error) {
	cols := t.best(r)
	if len(cols) == 0 {
		return noColumn, nil
	}
	if numeric := slices.DeleteFunc(slices.Clone(cols), func(col int) bool { return !t.mostly(col, hasDigit) }); len(numeric) > 0 {
		cols = numeric
	}
	for _, col := range cols[1:] {
		a, b := &t.headings[cols[0]], &t.headings[col]
		if a.text == b.text || a.unit != b.unit || slices.ContainsFunc(t.body, func(r row) bool { return r.cell(col) != r.cell(cols[0]) }) {
			return 0, refuse(t.top(), "columns %s (%s) and %s (%s) could each be the %s; choose one with %s",
				letter(cols[0]), quote(a.text), letter(col), quote(b.text), what, t.side.flag(flag))
		}
		t.take(col)
	}
	return t.take(cols[0]), nil
}

func (t *table) takeLength() (err error) {
	named := t.length != noColumn
	if cols := t.best(lengthRole); !named && len(cols) == 2 && t.headings[cols[0]].unit == measure.Foot && t.areInches(cols[1]) {
		t.length, t.inches = t.take(cols[0]), t.take(cols[1])
	} else if !named {
		if t.length, err = t.takeOne(lengthRole, "length", "length-column"); err != nil {
			return err
		}
	}
	if t.length == noColumn {
		return t.noLength(t.header)
	}
	const foreignUnits vocabulary = " yd yds yard yards km dm um μm µm micron microns thou mil mils "
	if foreignUnits.hasAny(t.headings[t.length].words) {
		return refuse(t.top(), "column %s has an unknown unit (known: mm, cm, m, in, ft)", t.column(t.length))
	}
	if err := t.checkWidth(); err != nil {
		return err
	}
	for col := range t.headings {
		if h := &t.headings[col]; !t.taken[col] && h.role == lengthRole {
			if h.claim = (claim{role: otherRole}); h.overText.role == traitRole {
				h.role = traitRole
			}
		}
	}
	return nil
}

// areInches tells the remainders beside a column of feet.
func (t *table) areInches(col int) bool {
	filled, passed := t.share(col, func(c string) bool {
		l, err := measure.ParseLength(c, measure.Point)
		return err == nil && l.Value.Cmp(measure.Foot.In(measure.Inch)) < 0
	})
	return filled == passed && t.headings[col].unit == measure.Inch
}

// takePeriods takes the columns whose headers are dates or periods. Beside a
// quantity, W1, T2 and the like may be dimensions, unless they add up to it.
func (t *table) takePeriods() error {
	if t.side.periods != "" || t.quantity != noColumn || t.date != noColumn {
		return nil
	}
	var cols []int
	plain := false
	for col, h := range t.headings {
		if t.taken[col] || !isWhen(h.text) {
			continue
		}
		words := fold(h.text)
		spelled := len(words) > 2 || len(words) > 1 && len(words[0]) > 1
		// A column of words under "Set" or "P1" is something else, unless it follows a period.
		if filled, counts := t.share(col, isCount); spelled || filled == 0 || counts > 0 || len(cols) > 0 {
			cols = append(cols, col)
			plain = plain || spelled || len(cols) > 1 && !hasDigit(h.text)
		}
	}
	others := slices.DeleteFunc(t.best(quantityRole), func(col int) bool { return slices.Contains(cols, col) })
	if len(cols) > 0 && len(others) > 0 && !t.addUp(cols, others[0]) {
		if !plain && len(cols) < 3 {
			return nil
		}
		return refuse(t.top(), "the quantities could be in column %s or, by period, in %s; choose with %s or %s %s:%s",
			t.column(others[0]), t.columns(cols), t.side.flag("quantity-column"), t.side.flag("period-columns"), letter(cols[0]), letter(cols[len(cols)-1]))
	}
	for _, col := range cols {
		t.periods = append(t.periods, t.take(col))
	}
	return nil
}

// addUp reports whether column total holds the sum of cols in every row with a length.
func (t *table) addUp(cols []int, total int) bool {
	count := func(r *row, col int) int64 {
		n, _ := parseCount(r.cell(col), measure.Unknown) // a wrong cell is reported when its row is read
		return n
	}
	for i := range t.body {
		r, sum := &t.body[i], int64(0)
		for _, col := range cols {
			if col < len(r.cells) {
				sum += count(r, col)
			}
		}
		if r.cell(total) != "" && sum != count(r, total) && isLength(r.cell(t.length)) {
			return false
		}
	}
	return true
}

func (t *table) takeQuantity() (err error) {
	if len(t.periods) == 0 && t.side.quantity == "" {
		t.quantity, err = t.takeOne(quantityRole, "quantity", "quantity-column")
	}
	return err
}

func (t *table) takeRest() (err error) {
	if t.side.date == "" && len(t.periods) == 0 {
		if t.date, err = t.takeOne(dateRole, "date", "date-column"); err != nil {
			return err
		}
	}
	if err := t.takePrice(); err != nil {
		return err
	}
	if cols := t.best(yearRole); len(cols) > 0 && t.date != noColumn && t.headings[t.date].span() != noSpan {
		t.year = t.take(cols[0])
	}
	for _, col := range t.best(unitRole) {
		if _, units := t.share(col, isUnit); units > 0 && t.unit == noColumn && t.headings[t.length].unit == measure.None {
			t.unit = t.take(col)
		}
	}
	if len(t.side.materials) == 0 {
		for _, col := range t.best(materialRole) {
			t.materials = append(t.materials, t.take(col))
		}
	}
	if t.side.name == "" {
		t.takeNames()
	}
	return nil
}

func isUnit(text string) bool {
	_, ok := measure.ParseUnit(text)
	return ok
}

func (t *table) takePrice() (err error) {
	if t.side.price == "" {
		if t.price, err = t.takeOne(priceRole, "price", "price-column"); err != nil {
			return err
		}
		if t.price == noColumn {
			return nil
		}
		if words := t.headings[t.price].words; weightWords.hasAny(words) || slices.ContainsFunc(words, isDigits) {
			return refuse(t.top(), "column %s is not the price of one object; name the right one with %s, or give none",
				t.column(t.price), t.side.flag("price-column"))
		}
	}
	return nil
}

// takeNames lists the columns that can label a row, words before numbers. A row
// takes its label from the first that it fills.
func (t *table) takeNames() {
	score := make([]int, len(t.headings))
	for col, h := range t.headings {
		filled, numbers := t.share(col, func(c string) bool { return isLength(c) || isCount(c) || isWhen(c) && len(c) > 5 })
		switch {
		case t.taken[col]:
		case h.role == nameRole && numbers < filled && h.rank > faintRank:
			score[col] = 2 * h.rank
		case h.role == nameRole:
			score[col] = min(h.rank, partialRank) + 1
		case h.role == unknownRole && filled > 0 && numbers == 0 && col < t.length:
			score[col] = 1
		}
		if score[col] > 0 {
			t.names = append(t.names, col)
		}
	}
	slices.SortStableFunc(t.names, func(a, b int) int { return score[b] - score[a] })
	if len(t.names) > 0 {
		t.take(t.names[0])
	}
}
