package table

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/measure"
	"example.com/cutplan/cmd/cutplan/internal/plain"
)

// entry is one row of pieces or of stock, or one --stock value.
type entry struct {
	table *table // nil for a --stock value
	row   *row
	spec  string

	label    string
	material string
	length   measure.Length
	counts   []int64 // one, or one for each period column; nil for unlimited stock
	stamp    int     // index in table.stamps of the first count's date; −1 for none
	price    *big.Rat
	priceFor measure.Unit // the price is for one of this unit; None for the whole object
}

func (e *entry) place() string {
	if e.table == nil {
		return "--stock " + e.spec
	}
	return e.table.cellAt(e.row, e.table.length)
}

func (e *entry) pieces() (n int64) {
	for _, c := range e.counts {
		n += c
	}
	return n
}

func (e *entry) hasMaterial() bool {
	return slices.ContainsFunc(e.table.materials, func(col int) bool { return e.row.cell(col) != "" })
}

// rowReader turns a table's rows into entries, and accounts for every other row.
type rowReader struct {
	*table
	defaultUnit measure.Unit
	sums        sums
	stampOf     map[string]int
	footer      int // the first row that a gap parts from the last length

	totals, remarks, zeros, unwanted, hiddenRows, suspects []string
	noisy                                                  int64
}

// readRows fills t.entries.
func (t *table) readRows(n *notes) error {
	if len(t.body)*len(t.periods) > maxJobCells {
		return tooLarge(t.title(), maxJobCells, "rows × periods")
	}
	t.findMarks()
	rr := rowReader{table: t, defaultUnit: t.headings[t.length].unit, stampOf: map[string]int{}, footer: t.findFooter()}
	if rr.defaultUnit == measure.None {
		rr.defaultUnit = t.titleUnit()
	}
	for _, col := range t.periods {
		t.stamps = append(t.stamps, stamp{text: t.headings[col].text, row: t.header, col: col})
	}
	t.entries = make([]entry, 0, len(t.body))
	for i := range t.body {
		if err := rr.read(&t.body[i]); err != nil {
			return err
		}
	}
	rr.report(n)
	return nil
}

func (t *table) findFooter() int {
	footer := math.MaxInt
	for i := len(t.body) - 1; i > 0 && !isLength(t.body[i].cell(t.length)); i-- {
		if t.body[i].n > t.body[i-1].n+1 {
			footer = t.body[i].n
		}
	}
	return footer
}

func (rr *rowReader) read(r *row) error {
	if rr.side.skips(r.n) || r.hidden && rr.side.skipHidden {
		rr.unwanted = append(rr.unwanted, strconv.Itoa(r.n))
		return nil
	}
	if rr.repeatsHeader(r) || rr.continues(r) || !slices.ContainsFunc(r.cells, func(c string) bool { return !isBlank(c) }) {
		return nil
	}
	e := entry{table: rr.table, row: r, label: rr.label(r), stamp: -1}
	errLength, errCounts := rr.readLength(&e), rr.readCounts(&e)
	if isTotal, err := rr.isTotal(&e, errLength == nil, errCounts == nil && rr.hasCounts(r)); isTotal || err != nil {
		rr.totals = append(rr.totals, r.brief())
		return err
	}
	if errLength != nil && rr.isRemark(r) {
		rr.remarks = append(rr.remarks, r.brief())
		rr.sums.section = tally{}
		return rr.checkRemark(r)
	}
	if err := rr.checkShape(r); err != nil {
		return err
	}
	if errCounts == nil && e.counts != nil && e.pieces() == 0 && (errLength != nil || !rr.side.stock) {
		rr.zeros = append(rr.zeros, r.brief())
		return nil
	}
	for _, err := range []error{errLength, errCounts, rr.readPrice(&e), rr.readDate(&e)} {
		if err != nil {
			return err
		}
	}
	if r.hidden {
		rr.hiddenRows = append(rr.hiddenRows, strconv.Itoa(r.n))
	}
	rr.sums.add(&e)
	rr.entries = append(rr.entries, e)
	return nil
}

// repeatsHeader tells the header again, as at the top of each printed page.
func (rr *rowReader) repeatsHeader(r *row) bool {
	return rr.header != nil && slices.EqualFunc(r.cells, rr.header.cells, strings.EqualFold) ||
		rr.subheader != nil && slices.Equal(r.cells, rr.subheader.cells)
}

// continues tells the lower rows of a part whose cells are merged over several.
func (rr *rowReader) continues(r *row) bool {
	own := func(col int) bool { return r.cell(col) != "" && !slices.Contains(r.merged, col) }
	return slices.Contains(r.merged, rr.length) && !own(rr.quantity) && !own(rr.date) &&
		!slices.ContainsFunc(rr.periods, own) && !slices.ContainsFunc(rr.names[:min(1, len(rr.names))], own)
}

func (rr *rowReader) label(r *row) string {
	for _, col := range rr.names {
		if text := r.cell(col); text != "" {
			return strings.ReplaceAll(plain.Unguard(text), "\u00a0", " ")
		}
	}
	return ""
}

func (rr *rowReader) hasCounts(r *row) bool {
	return !isBlank(r.cell(rr.quantity)) || slices.ContainsFunc(rr.periods, func(col int) bool { return !isBlank(r.cell(col)) })
}

// isRemark tells a heading or a footer: a row with neither a length nor a quantity.
func (rr *rowReader) isRemark(r *row) bool {
	if r.cell(0) != "" && r.cells[0][0] == '#' && !slices.ContainsFunc(r.cells, isLength) && rr.sep != "" && !hasDigit(r.cell(rr.quantity)) {
		return true
	}
	// A lone cell of words, wherever it stands. In a list of one column it may be a part.
	if last := len(r.cells) - 1; r.count() == 1 && len(rr.headings) > 1 && r.kind(last) == typed && !isDigits(r.cells[last][:1]) {
		return true
	}
	if r.n >= rr.footer && !slices.ContainsFunc(r.cells, hasDigit) {
		return true
	}
	text := r.cell(rr.length)
	printDate := isFullDate(text) && len(rr.headings) > 1 && r.kind(rr.length) == typed
	return !rr.hasCounts(r) && (isBlank(text) || printDate)
}

func (rr *rowReader) missing(r *row, col int, what string) error {
	return refuse(rr.cellAt(r, col), "the %s is missing; fill it in, or leave the row out with %s %d", what, rr.side.flag("skip-rows"), r.n)
}

func (rr *rowReader) readLength(e *entry) (err error) {
	r := e.row
	switch {
	case !isBlank(r.cell(rr.length)):
		if e.length, err = parseCell(rr.table, r, rr.length, measure.ParseLength); err != nil {
			return err
		}
	case isBlank(r.cell(rr.inches)):
		return rr.missing(r, rr.length, "length")
	default:
		e.length.Value = new(big.Rat)
	}
	if text := r.cell(rr.unit); e.length.Unit == measure.None && text != "" {
		var ok bool
		if e.length.Unit, ok = measure.ParseUnit(text); !ok {
			return refuse(rr.cellAt(r, rr.unit), "%s is not a unit of length (known: mm, cm, m, in, ft)", quote(text))
		}
	}
	if e.length.Unit == measure.None {
		e.length.Unit = rr.defaultUnit
	}
	if err := rr.addInches(e); err != nil {
		return err
	}
	if e.length.Noisy {
		rr.noisy++
	}
	if e.length.Value.Sign() == 0 {
		return refuse(rr.cellAt(r, rr.length), "the length is zero; correct it, or leave the row out with %s %d", rr.side.flag("skip-rows"), r.n)
	}
	return nil
}

func (rr *rowReader) addInches(e *entry) error {
	if isBlank(e.row.cell(rr.inches)) {
		return nil
	}
	l, err := parseCell(rr.table, e.row, rr.inches, measure.ParseLength)
	if err != nil {
		return err
	}
	sum := new(big.Rat).Add(e.length.In(measure.Inch), l.In(measure.Inch))
	e.length = measure.Length{Value: sum, Unit: measure.Inch, Fraction: l.Fraction, FeetInches: true}
	return nil
}

func (rr *rowReader) readCounts(e *entry) (err error) {
	r := e.row
	switch text := r.cell(rr.quantity); {
	case len(rr.periods) > 0:
		e.counts, e.stamp = make([]int64, len(rr.periods)), 0
		for i, col := range rr.periods {
			if i == 0 && rr.side.stock && isUnlimited(r.cell(col)) {
				e.counts, e.stamp = nil, -1
				return nil
			}
			if !isBlank(r.cell(col)) {
				if e.counts[i], err = parseCell(rr.table, r, col, parseCount); err != nil {
					return err
				}
			}
		}
	case rr.side.stock && (text == "" || isUnlimited(text)):
	case rr.quantity == noColumn:
		e.counts = []int64{1}
	case text == "":
		return rr.missing(r, rr.quantity, "quantity")
	default:
		e.counts = make([]int64, 1)
		e.counts[0], err = parseCell(rr.table, r, rr.quantity, parseCount)
	}
	return err
}

func (rr *rowReader) readPrice(e *entry) (err error) {
	if e.row.cell(rr.price) == "" {
		return nil
	}
	h := &rr.headings[rr.price]
	if e.priceFor = h.unit; slices.Contains(h.words, "meterpreis") {
		e.priceFor = measure.Metre
	}
	e.price, err = parseCell(rr.table, e.row, rr.price, parsePrice)
	return err
}

// readDate files the row's date for later, when all dates together settle their order.
func (rr *rowReader) readDate(e *entry) error {
	text := cmp.Or(withoutTime(e.row.cell(rr.date)), e.row.cell(rr.date))
	switch {
	case rr.date == noColumn, rr.side.stock && isBlank(text):
		return nil
	case isBlank(text):
		return refuse(rr.cellAt(e.row, rr.date), "the date is missing; fill it in, or plan a single period with --date-column none")
	case e.counts == nil:
		return refuse(rr.cellAt(e.row, rr.date), "stock without a quantity is unlimited from the start, and cannot have a date; give it a quantity, or use --stock-date-column none")
	}
	if y := e.row.cell(rr.year); y != "" && !strings.Contains(text, y+"-") && len(fold(text)) <= 2 {
		text = strconv.Itoa(year(y)) + "-" + text
	}
	i, known := rr.stampOf[text]
	if !known {
		if len(rr.stamps) == maxDates {
			return tooLarge(rr.cellAt(e.row, rr.date), maxDates, "different dates")
		}
		i, rr.stampOf[text] = len(rr.stamps), len(rr.stamps)
		rr.stamps = append(rr.stamps, stamp{text: text, row: e.row, col: rr.date})
	}
	e.stamp = i
	return nil
}
