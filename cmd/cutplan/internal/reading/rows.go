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
	*grid
	// The columns by role, or NoColumn.
	length, inches, quantity, sets, price, date, year, unit, extra, countUnit int
	inStore, lateCost, unmetCost, trim, start                                 int
	under, knives, machine, minutes, machineMinutes                           int
	spread, added, names, figures                                             []int

	stuff       *stuffReader
	turns       *turnReader
	offcuts     offcutReader
	edges       edgeReader
	notes       noteReader
	marks       marks
	sums        sums
	bySize      bool
	defaultUnit measure.Unit
	stampOf     map[string]int
	footer      int // the first row that a gap parts from the last length

	// The rows to report: those that were left out, and those that were read with a remark.
	totals, remarks, doubtful, zeros, unwanted, off, hardware   []string
	hidden, suspects, nameless, single, struck, rounded, dashed []string

	noisy int64
}

// readRows fills the table's entries.
func readRows(g *grid) error {
	if guessesMaterial(g) {
		g.groups = findGroups(g)
	}
	rr := rowReader{
		grid: g, length: g.sides[0].index, inches: g.First(Inches), quantity: g.First(Quantity), sets: g.First(Sets),
		price: g.First(Price), date: g.First(Date), year: g.First(Year), unit: g.First(Unit), extra: g.First(surplus),
		countUnit: g.First(AmountUnit), spread: g.With(ByPeriod | BySize), names: g.With(Name),
		inStore: g.First(InStore), lateCost: g.First(LateCost), unmetCost: g.First(UnmetCost), trim: g.First(Trim),
		under: g.First(Under), knives: g.First(Knives), machine: g.First(Machine), minutes: g.First(Minutes),
		machineMinutes: g.First(MachineMinutes),
		start:          g.First(PlanFrom), added: g.With(Added), figures: g.With(Weight | Run),
		stuff: newStuffReader(g), turns: newTurnReader(g), offcuts: newOffcutReader(g), bySize: g.one(BySize) != nil,
		defaultUnit: cmp.Or(g.settings.Unit, g.titleUnit()), stampOf: map[string]int{}, footer: findFooter(g),
		edges: newEdgeReader(g), notes: newNoteReader(g),
	}
	if len(g.body)*len(rr.spread) > MaxJobCells {
		return TooLarge(g.Whole(), MaxJobCells, "rows × periods")
	}
	for _, c := range labelColumns(g) {
		if !g.settings.gives(Name) {
			rr.names = append(rr.names, c.index)
		}
	}
	for _, c := range g.with(ByPeriod) {
		g.Stamps = append(g.Stamps, Stamp{c.text, g.HeaderRow, c.index})
	}
	rr.findMarks()
	g.Entries = make([]Entry, 0, len(g.body))
	for i := range g.body {
		if err := rr.read(&g.body[i]); err != nil {
			return err
		}
	}
	g.GuessedPoint = rr.marks.applied == measure.Point && !rr.marks.point && g.settings.LastMark == measure.Unknown
	g.CutSizes = g.sides[0].stage == cutStage
	g.Off = len(rr.off)
	rr.turns.orient()
	rr.report()
	if len(g.Entries) > 0 {
		g.FirstUnit = g.Entries[0].Length.Unit
	}
	g.Done = true
	return nil
}

func findFooter(t *grid) int {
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
	if len(rr.groups) > 0 && rr.groups[r] != nil {
		rr.stuff.group = rr.groups[r]
		rr.remarks, rr.sums.section = append(rr.remarks, brief(r)), tally{}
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
		rr.sums.section = tally{}
		return rr.passRemark(r)
	}
	if err := rr.checkShape(r); err != nil {
		return err
	}
	if errCounts == nil {
		errCounts = cmp.Or(rr.readCeiling(&e), rr.readFloor(&e), rr.readInStore(&e))
	}
	switch off, err := rr.switchedOff(r); {
	case err != nil:
		return err
	case off:
		rr.off = append(rr.off, brief(r))
		return nil
	case errCounts == nil && e.Counts != nil && e.sizes() == 0 && !e.isIdle() && (errLength != nil || !rr.Stock):
		rr.zeros = append(rr.zeros, brief(r))
		return nil
	case errLength != nil && isHardware(rr.grid, r):
		rr.hardware = append(rr.hardware, brief(r))
		return nil
	}
	if err := cmp.Or(errLength, errCounts, errMaterial, rr.readOffcut(&e), rr.readPrice(&e), rr.readDate(&e),
		rr.readFigures(&e), rr.readCosts(&e), rr.readTrim(&e), rr.readKnives(&e), rr.readMachine(&e),
		rr.readStart(r)); err != nil {
		return err
	}
	e.Notes = rr.notes.read(&e)
	if err := cmp.Or(rr.readEdges(&e), rr.turns.read(&e), rr.checkStruck(r)); err != nil {
		return err
	}
	if r.Hidden {
		rr.hidden = append(rr.hidden, strconv.Itoa(r.N))
	}
	rr.stuff.accept()
	if e.Length.Rounded || e.Width.Rounded {
		rr.rounded = append(rr.rounded, strconv.Itoa(r.N))
	}
	rr.sums.add(&e)
	return rr.add(e)
}

// checkStruck asks about a row that is crossed out, and notes one that is so in part.
func (rr *rowReader) checkStruck(r *cells.Row) error {
	if rr.settings.StruckRows == "read" {
		return nil
	}
	if isStruck(r) {
		return Refuse(rr.At(r.N), "the row is struck through, so it may not count").
			Or(Offer("leave out such rows", "struck-rows", "skip"), Offer("read them", "struck-rows", "read"))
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
			if e.Material, err = rr.stuff.read(e.Row, stockSize(rr.cols[col])); err != nil {
				return err
			}
			e.Counts = counts[i : i+1]
			if order != nil {
				e.Order = &Order{order.Amounts[i : i+1], order.Unit}
			}
			rr.Entries = append(rr.Entries, e)
		}
	}
	return nil
}

func (rr *rowReader) label(r *cells.Row) string {
	for _, col := range rr.names {
		if isBroken(r, col) {
			rr.nameless = append(rr.nameless, strconv.Itoa(r.N))
		} else if text := r.Shown(col); text != "" {
			if col == rr.quantity {
				_, text, _ = cutCount(text)
			}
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
	return !isBlank(r.Text(rr.quantity)) && !rr.countsInText() || fillsAny(r, rr.spread) || fillsAny(r, rr.added)
}

func fillsAny(r *cells.Row, cols []int) bool {
	return slices.ContainsFunc(cols, func(col int) bool { return !isBlank(r.Text(col)) })
}

// isRemark tells a heading or a footer: a row with neither a length nor a quantity.
func (rr *rowReader) isRemark(r *cells.Row) bool {
	if rr.isComment(r) {
		return true
	}
	// A lone cell of words, wherever it stands. In a list of one column it may be a part.
	if last := len(r.Cells) - 1; countFilled(r) == 1 && len(rr.cols) > 1 && r.Kind(last) == cells.Typed &&
		(!words.IsDigits(r.Cells[last][:1]) || !isNumber(r.Cells[last]) && last != rr.length && last != rr.quantity) {
		return true
	}
	if r.N >= rr.footer && !slices.ContainsFunc(r.Cells, words.HasDigit) {
		return true
	}
	text := rr.lengthText(r)
	printDate := dates.IsFull(text) && len(rr.cols) > 1 && r.Kind(rr.length) == cells.Typed
	return !rr.hasCounts(r) && (isBlank(text) || printDate)
}
