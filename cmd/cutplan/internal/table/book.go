package table

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
)

// book is the sheets of one file, and which of them have been read.
type book struct {
	from         *cells.Book
	file         string
	sheets, used []*sheet
}

func openBook(src Source, encoding string, s *side) (*book, error) {
	from, err := cells.Open(cells.Source(src), cells.Options{
		Encoding: encoding, Separator: s.separator,
		Header:      func(sample *cells.Sheet) (at, known int) { return findHeader(newSheet(sample), s) },
		NamesLength: func(line string) bool { return readHeading(line, s.stock).is(lengthRole, exactRank) },
	})
	if err != nil {
		return nil, err
	}
	b := &book{from: from, file: from.File}
	for _, sh := range from.Sheets {
		b.sheets = append(b.sheets, newSheet(sh))
	}
	return b, nil
}

// load reads the rest of a sheet that is to be used.
func (b *book) load(sh *sheet) error {
	if !sh.from.Partial {
		return nil
	}
	if err := b.from.Load(sh.from); err != nil {
		return err
	}
	*sh = *newSheet(sh.from)
	return nil
}

func (b *book) isText() bool { return b.sheets[0].name == "" }

func sheetNames(sheets []*sheet) string {
	names := make([]string, len(sheets))
	for i, sh := range sheets {
		if names[i] = quote(sh.name); sh.hidden {
			names[i] += " (hidden)"
		}
	}
	return list(names)
}

func (b *book) named(s *side) ([]*sheet, error) {
	var found []*sheet
	for _, name := range s.sheets {
		i := slices.IndexFunc(b.sheets, func(sh *sheet) bool { return strings.EqualFold(trim(sh.name), trim(name)) })
		if i < 0 {
			return nil, refuse(b.file, "%s %s names none of the sheets with cells: %s", s.flag("sheet"), quote(name), sheetNames(b.sheets))
		}
		if slices.Contains(found, b.sheets[i]) || slices.Contains(b.used, b.sheets[i]) {
			return nil, refuse(b.file, "sheet %s is named twice", quote(name))
		}
		found = append(found, b.sheets[i])
	}
	return found, nil
}

// tables returns the visible, unread sheets that have a header with a length, or
// that start with rows of numbers.
func (b *book) tables(s *side) []*sheet {
	return slices.DeleteFunc(slices.Clone(b.sheets), func(sh *sheet) bool {
		if sh.hidden || slices.Contains(b.used, sh) {
			return true
		}
		at, _ := findHeader(sh, s)
		return at < 0 && !slices.ContainsFunc(sh.rows[:min(2, len(sh.rows))], func(r row) bool { return countFunc(r.cells, isLength) > 1 })
	})
}

func isStockSheet(sh *sheet) bool {
	words := fold(sh.name)
	return isStockName(words) && !itemWords.hasAny(words)
}

func isItemSheet(sh *sheet) bool {
	words := fold(sh.name)
	return !isStockName(words) && (itemWords.hasAny(words) || itemWords.has(squeeze(words)))
}

func keep(sheets []*sheet, test func(*sheet) bool) []*sheet {
	return slices.DeleteFunc(slices.Clone(sheets), func(sh *sheet) bool { return !test(sh) })
}

// itemSheets returns the sheets with the pieces. It never picks one of several
// that could each hold parts.
func (b *book) itemSheets(s *side, opt Options) ([]*sheet, error) {
	if b.isText() {
		return b.sheets, nil
	}
	if len(s.sheets) > 0 {
		return b.named(s)
	}
	notStock := func(sh *sheet) bool {
		return !isStockSheet(sh) && !slices.ContainsFunc(opt.StockSheet, func(name string) bool { return strings.EqualFold(name, sh.name) })
	}
	found := keep(b.tables(s), notStock)
	if len(found) == 0 { // let the one candidate say what it lacks
		found = keep(b.sheets, func(sh *sheet) bool { return !sh.hidden && (notStock(sh) || len(b.sheets) == 1) })
	}
	// "Parts" and "Material", with no other stock, can only be the two sides.
	if items := keep(found, isItemSheet); len(found) == 2 && len(items) == 1 && len(b.sheets) == 2 && len(opt.Stock) == 0 &&
		slices.ContainsFunc(found, func(sh *sheet) bool { return materialWords.hasAny(fold(sh.name)) }) {
		return items, nil
	}
	if len(found) != 1 {
		return nil, refuse(b.file, "which of the sheets %s lists the pieces? Name it with --sheet (repeat it for several), and the stock with --stock-sheet",
			sheetNames(b.sheets))
	}
	return found, nil
}

// stockSheets returns the sheets with stock. In the cut list's own file there may be none.
func (b *book) stockSheets(s *side, own bool) ([]*sheet, error) {
	switch {
	case b.isText() && own:
		return nil, nil
	case b.isText():
		return b.sheets, nil
	case len(s.sheets) > 0 && (own || len(b.sheets) > 1):
		return b.named(s)
	case len(b.sheets) == 1 && !own:
		return b.sheets, nil
	}
	unread := keep(b.sheets, func(sh *sheet) bool { return !sh.hidden && !slices.Contains(b.used, sh) })
	found := keep(unread, isStockSheet)
	if len(found) == 0 {
		found = keep(b.tables(s), func(sh *sheet) bool { return !own || materialWords.hasAny(fold(sh.name)) })
	}
	if len(found) > 1 || len(found) == 0 && !own {
		return nil, refuse(b.file, "which of the sheets %s lists the stock? Name it with --stock-sheet (repeat it for several)", sheetNames(b.sheets))
	}
	return found, nil
}

func (b *book) reportUnused(n *notes) {
	unused := keep(b.sheets, func(sh *sheet) bool { return !slices.Contains(b.used, sh) })
	if len(unused) > 0 {
		n.add("%s: sheets not read: %s (--sheet and --stock-sheet add one)", b.file, sheetNames(unused))
	}
}
