package table

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/measure"
)

// The limits on a job from tables; docs/limits.md lists them for users.
const (
	maxMaterials  = 2_000
	maxPlaces     = 9 // decimal places of a length in the job's unit
	maxLabelBytes = 4000
)

// builder gathers the parts of a job.
type builder struct {
	opt                Options
	mark               measure.Mark // --decimal
	flags              lengthFlags
	lists, stockTables []*table
	items, stock       []*entry
	notes              remarks

	calendar *calendar // nil if nothing has a date
	shown    measure.Format
	wanted   measure.Unit // of bare numbers; the job's own may be finer
}

// table is a table that has been read, with the times of its stamps.
type table struct {
	*reading.Table
	length, date int // columns
	byPeriod     bool
	stamps       []stamp
}

// entry is one row of pieces or of stock, or one --stock value.
type entry struct {
	*reading.Entry        // its table's own, which building changes
	table          *table // nil for a --stock value
	spec           string
	material       string // as the job names it
	extra          *int64
	under          int64    // pieces that are ordered, but that a tolerance took off the counts
	perPiece       *big.Rat // of the amount ordered
	index          int      // of its item, or its type of stock, in the job
}

// stamp returns the date of one of the entry's counts. With none, that is the zero stamp: the first period.
func (e *entry) stamp(j int) stamp {
	if e.Stamp < 0 {
		return stamp{}
	}
	return e.table.stamps[e.Stamp+j]
}

// place is that of the entry's length.
func (e *entry) place() reading.Place {
	if e.table == nil {
		return e.brief()
	}
	return e.table.Cell(e.Row.N, e.table.length)
}

func (e *entry) brief() reading.Place {
	if e.table == nil {
		return reading.InSetting("stock", e.spec)
	}
	return e.table.At(e.Row.N)
}

// placesOf lists where some entries stand.
func placesOf(entries []*entry) phrase.Text {
	places := make([]phrase.Text, len(entries))
	for i, e := range entries[:min(len(entries), phrase.Listed)] {
		places[i] = e.brief().Text
	}
	return phrase.List(places)
}

// Build makes the job of a reading. That can be done only once, since it settles the units and
// the counts in the reading's own entries: a copy of them would take as much memory again.
func Build(from Reading, opt Options, over Overrides) (Result, error) {
	b := builder{opt: opt}
	if err := b.take(from, over); err != nil {
		return Result{}, err
	}
	r, err := b.build(over)
	if err != nil {
		return Result{}, err
	}
	if err := b.settleBanding(&r); err != nil {
		return Result{}, err
	}
	r.Job.Name, r.Separator = from.Name, b.lists[0].Sheet.Dialect.Separator
	if err := r.Job.Validate(); err != nil {
		return Result{}, reading.Refuse(b.lists[0].Whole(), "%v", err)
	}
	b.tellOfOffcuts(&r.Job)
	b.tellOfUnder(&r)
	b.summarize(&r)
	b.checkCarriedStock()
	r.Rows = &Rows{&b}
	r.Notes, r.Warnings = worded(b.notes.notes, opt.Voice), worded(b.notes.warnings, opt.Voice)
	return r, nil
}

func (b *builder) take(from Reading, over Overrides) (err error) {
	if b.mark, err = parseMark("decimal", b.opt.Decimal); err != nil {
		return err
	}
	if b.flags, err = readLengthFlags(over, b.mark); err != nil {
		return err
	}
	for _, t := range from.Lists {
		b.lists = append(b.lists, b.addTable(t, &b.items))
	}
	stockUnit, _ := measure.ParseUnit(b.opt.StockUnit)
	for _, s := range from.Stock {
		if s.Table != nil {
			b.stockTables = append(b.stockTables, b.addTable(s.Table, &b.stock))
			continue
		}
		e, err := parseSpec(s.Spec, b.mark)
		if err != nil {
			return err
		}
		for _, l := range [...]*measure.Length{&e.Length, &e.Width} {
			l.Unit = cmp.Or(l.Unit, stockUnit)
		}
		b.stock = append(b.stock, e)
	}
	b.notes.notes = append(b.notes.notes, from.Notes...)
	switch {
	case len(b.items) == 0 && b.lists[0].Carried:
		return reading.Refuse(b.lists[0].Whole(), "no order is open any more; add the new ones as rows")
	case !slices.ContainsFunc(b.items, func(e *entry) bool { return e.Ceiling == nil || e.Ordered().Sign() > 0 }):
		return reading.Refuse(b.lists[0].Whole(), "no row that counts has a length and a quantity above zero")
	case len(b.stock) == 0:
		return reading.Refuse(b.stockTables[0].Whole(), "the table lists no stock")
	}
	return nil
}

func (b *builder) addTable(from *reading.Table, to *[]*entry) *table {
	t := &table{Table: from, length: from.First(reading.Length), date: from.First(reading.Date),
		byPeriod: from.First(reading.ByPeriod) != reading.NoColumn}
	for _, s := range from.Stamps {
		t.stamps = append(t.stamps, stamp{Stamp: s})
	}
	entries := make([]entry, len(from.Entries))
	*to = slices.Grow(*to, len(entries))
	for i := range from.Entries {
		entries[i] = entry{Entry: &from.Entries[i], table: t}
		*to = append(*to, &entries[i])
	}
	b.notes.notes = append(b.notes.notes, from.Notes...)
	b.notes.warnings = append(b.notes.warnings, from.Assumptions...)
	return t
}

func (b *builder) build(over Overrides) (r Result, err error) {
	given, err := parseUnitFlag("unit", b.opt.Unit)
	if err != nil {
		return r, err
	}
	if err := b.checkSwapped(); err != nil {
		return r, err
	}
	bareList, bareStock := allBare(b.items), allBare(b.stock)
	wanted, err := b.nameBareLengths(given)
	if err != nil {
		return r, err
	}
	if err := cmp.Or(b.checkDimension(), b.checkScale(), b.checkStockSheet()); err != nil {
		return r, err
	}
	if err := b.checkSlivers(); err != nil {
		return r, err
	}
	if err := b.round(b.opt.Round, wanted, b.mark); err != nil {
		return r, err
	}
	unit, err := b.exactUnit(wanted)
	if err != nil {
		return r, err
	}
	r.Format, r.Job.Unit = b.format(unit, given), unit.String()
	b.shown, b.wanted = r.Format, wanted
	if b.calendar, err = schedule(slices.Concat(b.lists, b.stockTables), b.opt, &b.notes); err != nil {
		return r, err
	}
	if b.calendar != nil {
		r.Job.PeriodLabels = b.calendar.labels
	}
	if err := b.matchMaterials(); err != nil {
		return r, err
	}
	b.settleSides()
	b.settleTurning()
	if err := b.settlePrices(over.Objective); err != nil {
		return r, err
	}
	if err := b.countPieces(unit, wanted); err != nil {
		return r, err
	}
	if err := b.settleMachines(&r.Job); err != nil {
		return r, err
	}
	if err := b.fill(&r, unit); err != nil {
		return r, err
	}
	return r, cmp.Or(setFirstCut(&r.Job, b.opt.FirstCut), setStages(&r.Job, b.opt.Stages),
		r.override(b.flags, over, wanted), b.checkThousandfold(bareList, bareStock))
}

func (b *builder) fillers() (n int64) {
	for _, e := range b.items {
		if e.Pieces()+e.under == 0 && e.Ceiling != nil {
			n++
		}
	}
	return n
}

// summarize closes the notes with the size of the job.
func (b *builder) summarize(r *Result) {
	var pieces, inStore, rows int64
	for i, e := range b.items {
		pieces += e.Pieces() + e.under
		inStore += e.InStore
		if i == 0 || e.Row != b.items[i-1].Row {
			rows++
		}
	}
	materials := map[string]bool{}
	for _, item := range r.Job.Items {
		materials[item.Material] = true
	}
	noun := "piece"
	if r.Job.HasSheets() {
		noun = "panel"
	}
	text := fmt.Sprintf("%s from %s", reading.Plural(pieces, noun), reading.Plural(rows, "row"))
	if inStore > 0 {
		text += fmt.Sprintf(", %d already cut", inStore)
	}
	if len(materials) > 1 {
		text += ", " + reading.Plural(int64(len(materials)), "material")
	}
	if fillers := b.fillers(); fillers > 0 {
		text += ", " + reading.Plural(fillers, "filler")
	}
	if labels := r.Job.PeriodLabels; len(labels) > 1 {
		text += fmt.Sprintf(", %d periods (%s to %s)", len(labels), labels[0], labels[len(labels)-1])
	}
	text += "; " + reading.Plural(int64(len(r.Job.Stock)), "stock type")
	if r.Format.Unit == measure.None {
		b.notes.note("%s; lengths have no unit ({unit} gives them one)", text)
	} else {
		b.notes.note("%s; lengths in %s", text, r.Format.Unit.Plural())
	}
}
