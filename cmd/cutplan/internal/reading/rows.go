package reading

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
	"example.com/cutplan/internal/plain"
)

// rowReader turns a table's rows into entries, and accounts for every other row.
type rowReader struct {
	*reader
	stuff       *stuffReader
	bySize      bool
	figures     []int // Weight and Run
	defaultUnit measure.Unit
	sums        sums
	stampOf     map[string]int
	axes        [2]axis // of the last panel's length and width
	unordered   bool    // some size starts with its thickness, and no header orders its sides
	undirected  bool    // some panel is held with no word on which side lies along the grain
	footer      int     // the first row that a gap parts from the last length

	totals, remarks, zeros, unwanted, off, hardware, hiddenRows, suspects, nameless, single, struck, swapped []string
	noisy                                                                                                    int64
}

// readRows fills t.Entries.
func (t *reader) readRows() error {
	if len(t.body)*len(t.spread) > MaxJobCells {
		return TooLarge(t.Whole(), MaxJobCells, "rows × periods")
	}
	t.findMarks()
	t.findOffcutTexts()
	rr := rowReader{
		reader: t, stuff: newStuffReader(t), bySize: t.First(BySize) != NoColumn, defaultUnit: t.titleUnit(),
		stampOf: map[string]int{}, footer: t.findFooter(), figures: t.With(Weight | Run),
	}
	for _, col := range t.With(ByPeriod) {
		t.Stamps = append(t.Stamps, Stamp{t.headings[col].text, t.HeaderRow, col})
	}
	t.Entries = make([]Entry, 0, len(t.body))
	for i := range t.body {
		if err := rr.read(&t.body[i]); err != nil {
			return err
		}
	}
	t.GuessedPoint = t.marks.applied == measure.Point && !t.marks.point && t.settings.LastMark == measure.Unknown
	rr.orient()
	rr.report()
	return nil
}

func (t *reader) findFooter() int {
	footer := math.MaxInt
	for i := len(t.body) - 1; i > 0 && !isLength(t.lengthText(&t.body[i])); i-- {
		if t.body[i].N > t.body[i-1].N+1 {
			footer = t.body[i].N
		}
	}
	return footer
}

func (rr *rowReader) read(r *cells.Row) error {
	if rr.leftOut(r) {
		rr.unwanted = append(rr.unwanted, strconv.Itoa(r.N))
		return nil
	}
	if rr.repeatsHeader(r) || rr.continues(r) || every(r.Cells, isBlank) {
		return nil
	}
	e := Entry{Row: r, Label: rr.label(r), Stamp: -1}
	errLength, errCounts := rr.readLength(&e), rr.readCounts(&e)
	var errMaterial error
	e.Material, errMaterial = rr.stuff.read(r, "")
	if isTotal, err := rr.isTotal(&e, errLength == nil, errCounts == nil && rr.hasCounts(r)); isTotal || err != nil {
		rr.totals = append(rr.totals, brief(r))
		return err
	}
	if errLength != nil && rr.isRemark(r) {
		rr.remarks = append(rr.remarks, brief(r))
		rr.sums.section = tally{}
		return rr.checkRemark(r)
	}
	if err := rr.checkShape(r); err != nil {
		return err
	}
	if errCounts == nil {
		errCounts = rr.readCeiling(&e)
	}
	switch off, err := rr.switchedOff(r); {
	case err != nil:
		return err
	case off != NoColumn:
		rr.off = append(rr.off, brief(r))
		return nil
	case errCounts == nil && e.Counts != nil && e.sizes() == 0 && !e.isFiller() && (errLength != nil || !rr.Stock):
		rr.zeros = append(rr.zeros, brief(r))
		return nil
	case errLength != nil && rr.isHardware(r):
		rr.hardware = append(rr.hardware, brief(r))
		return nil
	}
	if err := cmp.Or(errLength, errCounts, errMaterial, rr.readOffcut(&e), rr.readPrice(&e), rr.readDate(&e), rr.readFigures(&e)); err != nil {
		return err
	}
	if err := cmp.Or(rr.readTurning(&e), rr.checkStruck(r)); err != nil {
		return err
	}
	if r.Hidden {
		rr.hiddenRows = append(rr.hiddenRows, strconv.Itoa(r.N))
	}
	rr.stuff.accept()
	rr.sums.add(&e)
	return rr.add(e)
}

// checkStruck asks about a row that is crossed out, and notes one that is so in part.
func (rr *rowReader) checkStruck(r *cells.Row) error {
	if rr.settings.ReadStruck {
		return nil
	}
	if isStruck(r) {
		return Refuse(rr.At(r.N), "the row is struck through, so it may not count").
			Or(Choice{Answer: "leave out such rows", Args: []string{"--struck-rows", "skip"}}, Choice{Answer: "read them", Args: []string{"--struck-rows", "read"}})
	}
	for col := range r.Cells {
		if r.Struck(col) && r.Cells[col] != "" && rr.Columns[col].Role != 0 {
			rr.struck = append(rr.struck, strconv.Itoa(r.N))
			break
		}
	}
	return nil
}

// add lists a row, once for each size that it asks for.
func (rr *rowReader) add(e Entry) (err error) {
	if !rr.bySize {
		rr.Entries = append(rr.Entries, e)
		return nil
	}
	counts, order := e.Counts, e.Order
	for i, col := range rr.spread {
		if counts[i] > 0 || order != nil && order.Amounts[i].Sign() > 0 {
			if e.Material, err = rr.stuff.read(e.Row, rr.size(col)); err != nil {
				return err
			}
			if e.Counts = counts[i : i+1]; order != nil {
				e.Order = &Order{order.Amounts[i : i+1], order.Unit}
			}
			rr.Entries = append(rr.Entries, e)
		}
	}
	return nil
}

// isHardware tells a row that is bought or cut from sheet, such as screws or a
// gusset, from a piece whose length was forgotten.
func (t *reader) isHardware(r *cells.Row) bool {
	if !isNothing(t.lengthText(r)) || !isNothing(r.Text(t.inches)) || t.Stock {
		return false
	}
	sides, lacking := 0, 0
	for col := range t.headings {
		switch {
		case t.says(col, words.Width|words.Thickness|words.Diameter) && t.profiles[col].isNumeric() && col != t.length:
			if sides++; isNothing(r.Text(col)) {
				lacking++
			}
		case t.Columns[col].Role&Section != 0 && !isBroken(r, col) && t.sectionIn(r, col).Size == "":
			return true
		}
	}
	return t.namesHardware(r) || sides > 0 && lacking == sides && (sides > 1 || t.lengthText(r) != "")
}

func (t *reader) namesHardware(r *cells.Row) bool {
	for col, text := range r.Cells {
		if !isBroken(r, col) && words.Hints(text).Any(words.Hardware) && !isTimberPlate(text) && (!t.says(col, words.Note) || len(words.Fold(text)) == 1) {
			return true
		}
	}
	return false
}

// isTimberPlate tells the plates of a timber frame, which do have a length.
func isTimberPlate(text string) bool {
	return words.List(" topplate bottomplate soleplate wallplate sillplate ").Has(words.Key(text))
}

func (rr *rowReader) label(r *cells.Row) string {
	for _, col := range rr.names {
		if isBroken(r, col) {
			rr.nameless = append(rr.nameless, strconv.Itoa(r.N))
		} else if text := r.Shown(col); text != "" {
			return strings.ReplaceAll(plain.Unguard(text), "\u00a0", " ")
		}
	}
	return ""
}

// continues tells the lower rows of a part whose cells are merged over several.
func (rr *rowReader) continues(r *cells.Row) bool {
	own := func(col int) bool { return r.Text(col) != "" && !slices.Contains(r.Merged, col) }
	return slices.Contains(r.Merged, rr.length) && !own(rr.quantity) && !own(rr.date) &&
		!slices.ContainsFunc(rr.spread, own) && !slices.ContainsFunc(rr.names[:min(1, len(rr.names))], own)
}

func (rr *rowReader) hasCounts(r *cells.Row) bool {
	return !isBlank(r.Text(rr.quantity)) || slices.ContainsFunc(rr.spread, func(col int) bool { return !isBlank(r.Text(col)) })
}

// isRemark tells a heading or a footer: a row with neither a length nor a quantity.
func (rr *rowReader) isRemark(r *cells.Row) bool {
	if rr.isComment(r) {
		return true
	}
	// A lone cell of words, wherever it stands. In a list of one column it may be a part.
	if last := len(r.Cells) - 1; countFilled(r) == 1 && len(rr.headings) > 1 && r.Kind(last) == cells.Typed &&
		(!words.IsDigits(r.Cells[last][:1]) || !isNumber(r.Cells[last]) && last != rr.length && last != rr.quantity) {
		return true
	}
	if _, heads := slices.BinarySearchFunc(rr.groups, r.N, func(g group, n int) int { return g.row - n }); heads {
		return true
	}
	if r.N >= rr.footer && !slices.ContainsFunc(r.Cells, words.HasDigit) {
		return true
	}
	text := rr.lengthText(r)
	printDate := dates.IsFull(text) && len(rr.headings) > 1 && r.Kind(rr.length) == cells.Typed
	return !rr.hasCounts(r) && (isBlank(text) || printDate)
}
