package table

import (
	"math/big"
	"os"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/measure"
)

// readStock reads every --stock value or, without one, the stock sheets of the
// cut list's own workbook.
func (b *builder) readStock(src Source, book *book, s *side) error {
	if len(b.opt.Stock) == 0 || len(s.sheets) > 0 && !slices.ContainsFunc(b.opt.Stock, isWorkbookName) {
		sheets, err := book.stockSheets(s, true)
		if err != nil {
			return err
		}
		if len(sheets) == 0 {
			return refuse(src.title(), "a cut list needs stock; give --stock LENGTH[:COUNT][@PRICE] or --stock FILE, or add a sheet named Stock (--stock-sheet)")
		}
		if err := b.addStock(book, sheets, s); err != nil {
			return err
		}
	}
	var files []string
	for _, spec := range b.opt.Stock {
		e, err := parseSpec(spec, s.listMark)
		if err == nil {
			b.stock = append(b.stock, e)
			continue
		}
		if _, missing := os.Stat(spec); missing != nil && spec != "-" && !looksLikeFile(spec) {
			return err
		}
		if slices.Contains(files, spec) {
			return refuse("--stock "+spec, "the file is given twice")
		}
		files = append(files, spec)
		if err := b.readStockFile(spec, src, book, s); err != nil {
			return err
		}
	}
	if len(b.stock) == 0 {
		return refuse(b.stockTables[0].title(), "the table lists no stock")
	}
	return nil
}

func isWorkbookName(name string) bool { return strings.Contains(strings.ToLower(name), ".xls") }

func looksLikeFile(spec string) bool {
	lower := strings.ToLower(spec)
	return isWorkbookName(spec) || slices.ContainsFunc([]string{".csv", ".tsv", ".txt"}, func(ext string) bool { return strings.HasSuffix(lower, ext) })
}

func (b *builder) readStockFile(name string, list Source, book *book, s *side) error {
	own := name == list.Name
	if !own {
		src, err := ReadSource(name, os.Stdin)
		if err != nil {
			return err
		}
		if book, err = openBook(src, b.opt.Encoding, s); err != nil {
			return err
		}
		defer book.reportUnused(&b.notes)
	}
	sheets, err := book.stockSheets(s, own)
	if err != nil {
		return err
	}
	if len(sheets) == 0 {
		return refuse("--stock "+name, "this is the cut list itself, and has no sheet of stock; name one with --stock-sheet")
	}
	return b.addStock(book, sheets, s)
}

func (b *builder) addStock(book *book, sheets []*sheet, s *side) error {
	for _, sh := range sheets {
		book.used = append(book.used, sh)
		if err := book.load(sh); err != nil {
			return err
		}
		t, err := newTable(sh, s.forSheet(sh, len(b.opt.Stock) > 1))
		if err != nil {
			return err
		}
		if err := t.readRows(&b.notes); err != nil {
			return err
		}
		b.stockTables = append(b.stockTables, t)
		for i := range t.entries {
			b.stock = append(b.stock, &t.entries[i])
		}
	}
	return nil
}

// forSheet lifts the flags that describe another stock table from a table of
// offcuts in the command's own layout.
func (s *side) forSheet(sh *sheet, several bool) *side {
	first := &sh.rows[0]
	if several && first.cell(0) == "Name" && strings.HasPrefix(first.cell(1), "Length") && first.cell(2) == "Quantity" &&
		(len(sh.rows) == 1 || strings.HasPrefix(sh.rows[1].cell(0), "Offcut ")) {
		own := &side{stock: true, decimal: measure.Point}
		if slices.ContainsFunc(sh.rows[1:], func(r row) bool { return strings.Contains(r.cell(1), ",") }) || sh.sep == ";" {
			own.decimal, own.listMark = s.decimal, s.listMark // saved again by a spreadsheet
		}
		if slices.ContainsFunc(s.materials, isNone) {
			own.materials = s.materials
		}
		return own
	}
	return s
}

// parseSpec reads LENGTH[:COUNT][@PRICE].
func parseSpec(spec string, mark measure.Mark) (e *entry, err error) {
	e = &entry{spec: spec, stamp: -1}
	rest, price, priced := strings.Cut(spec, "@")
	length, count, counted := strings.Cut(rest, ":")
	if e.length, err = parseTyped(e.place(), length, mark, measure.ParseLength); err != nil {
		return nil, refuse(strings.TrimSuffix(err.Error(), "."), "expected LENGTH[:COUNT][@PRICE], or a file that exists")
	}
	if e.length.Value.Sign() == 0 {
		return nil, refuse(e.place(), "the length is zero")
	}
	if counted && !isUnlimited(count) {
		e.counts = make([]int64, 1)
		if e.counts[0], err = parseCount(count, measure.Unknown); err != nil {
			return nil, refuse(e.place(), "the count %s %v", quote(count), err)
		}
	}
	if priced {
		if e.price, err = parseTyped(e.place(), price, mark, parsePrice); err != nil {
			return nil, err
		}
	}
	return e, nil
}

// settlePrices leaves a price on all stock or on none. Offcuts are paid for: they
// are free beside priced stock, and their price of 0 puts no price on the rest.
func (b *builder) settlePrices(objective cutting.Objective) error {
	var lacking *entry
	var bare, paid int
	for _, e := range b.stock {
		switch {
		case e.price == nil:
			bare++
			if lacking == nil && !isOffcut(e.label) {
				lacking = e
			}
		case e.price.Sign() > 0:
			paid++
		}
	}
	switch {
	case bare == len(b.stock):
	case paid == 0 && (bare > 0 || objective == ""), bare > 0 && (objective == cutting.Waste || objective == cutting.Objects):
		b.notes.add("prices are not used, since some stock has none above zero")
		for _, e := range b.stock {
			e.price = nil
		}
	case lacking != nil:
		return refuse(lacking.brief(), "this stock has no price, while other stock has; give it one (0 if it is free), or plan by --objective waste")
	case bare > 0:
		b.notes.add("offcuts without a price are taken as free")
		for _, e := range b.stock {
			if e.price == nil {
				e.price = new(big.Rat)
			}
		}
	}
	return nil
}

func isOffcut(label string) bool {
	return vocabulary(" offcut offcuts remnant leftover sobra retalho retal chute rest reststuck ").hasAny(fold(label))
}

// cost returns the price of one object, or nil.
func (e *entry) cost() (*cutting.Decimal, error) {
	price := e.price
	if price == nil {
		return nil, nil
	}
	if e.priceFor != measure.None {
		if e.length.Unit == measure.None {
			return nil, refuse(e.place(), "the price is per %s, but the length has no unit; give it with --unit", e.priceFor)
		}
		price = new(big.Rat).Mul(price, e.length.In(e.priceFor))
		if _, exact := price.FloatPrec(); !exact {
			return nil, refuse(e.place(), "the price per %s gives no exact price for this length; list the price of one object", e.priceFor)
		}
	}
	d, err := decimal(price, e.brief)
	return &d, err
}
