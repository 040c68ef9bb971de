// Package table turns a planner's cut list and stock, in CSV, TSV or xlsx, into a job.
//
// A file becomes sheets of text (package cells), a sheet becomes a table
// whose columns have roles (header.go, columns.go), and its rows become entries
// (rows.go). Units, materials and periods are then settled across all the tables.
//
// Every row is read, or named in the notes, or refused. A value with two readings
// that the file does not settle is refused, with the flag that settles it.
package table

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/measure"
)

// Result is a job with what a report needs to speak of it in the planner's terms.
type Result struct {
	Job       cutting.Job
	Format    measure.Format
	MinOffcut cutting.Decimal // in the job's unit
	Notes     []string        // what was understood, a line each, safe for a terminal
	Separator string          // between the cut list's cells, if it is delimited text
}

// builder gathers the parts of a job.
type builder struct {
	opt                Options
	mark               measure.Mark // --decimal
	flags              lengthFlags
	lists, stockTables []*table
	items, stock       []*entry
	notes              notes
}

// Load reads a cut list and its stock. Every error is bad input: errors.Is(err, cutting.ErrInvalid).
func Load(src Source, opt Options, over Overrides) (Result, error) {
	b := builder{opt: opt}
	if err := b.read(src, over); err != nil {
		return Result{}, err
	}
	r, err := b.build(over)
	if err != nil {
		return Result{}, err
	}
	if src.Name != "-" {
		r.Job.Name = strings.ToValidUTF8(strings.TrimSuffix(filepath.Base(src.Name), filepath.Ext(src.Name)), "\ufffd")
	}
	if err := r.Job.Validate(); err != nil {
		return Result{}, refuse(src.title(), "%v", err)
	}
	b.summarize(&r, len(b.items))
	r.Notes, r.Separator = b.notes, b.lists[0].sep
	return r, nil
}

func (b *builder) read(src Source, over Overrides) error {
	items, err := itemSide(b.opt)
	if err != nil {
		return err
	}
	b.mark = items.decimal
	stock, err := stockSide(b.opt, b.mark)
	if err != nil {
		return err
	}
	if b.flags, err = readLengthFlags(over, b.mark); err != nil {
		return err
	}
	book, err := openBook(src, b.opt.Encoding, items)
	if err != nil {
		return err
	}
	if err := b.readItems(book, items); err != nil {
		return err
	}
	if err := b.readStock(src, book, stock); err != nil {
		return err
	}
	book.reportUnused(&b.notes)
	return cmp.Or(b.checkDimension(), b.checkSwapped())
}

func (b *builder) readItems(book *book, s *side) (err error) {
	if book.used, err = book.itemSheets(s, b.opt); err != nil {
		return err
	}
	for _, sh := range book.used {
		if err := book.load(sh); err != nil {
			return err
		}
		t, err := newTable(sh, s)
		if err != nil {
			return err
		}
		if err := t.readRows(&b.notes); err != nil {
			return err
		}
		b.lists = append(b.lists, t)
		for i := range t.entries {
			b.items = append(b.items, &t.entries[i])
		}
	}
	if len(b.items) == 0 {
		return refuse(b.lists[0].title(), "no row has a length and a quantity above zero")
	}
	return nil
}

func (b *builder) build(over Overrides) (r Result, err error) {
	given, err := parseUnitFlag(b.opt.Unit)
	if err != nil {
		return r, err
	}
	wanted, err := b.nameBareLengths(given)
	if err != nil {
		return r, err
	}
	if err := b.checkScale(); err != nil {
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
	if r.Job.PeriodLabels, err = schedule(slices.Concat(b.lists, b.stockTables), b.opt, &b.notes); err != nil {
		return r, err
	}
	if err := b.matchMaterials(b.lists); err != nil {
		return r, err
	}
	if err := b.settlePrices(over.Objective); err != nil {
		return r, err
	}
	if err := b.fill(&r.Job, unit); err != nil {
		return r, err
	}
	return r, r.override(b.flags, over, wanted)
}
