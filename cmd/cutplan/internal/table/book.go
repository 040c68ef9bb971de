package table

import (
	"errors"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/charset"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// book is the sheets of one file, and which of them have been chosen.
type book struct {
	*cells.Book
	used []*cells.Sheet
}

func openBook(src Source, encoding string, s *side) (*book, error) {
	from, err := cells.Open(cells.Source(src), cells.Options{
		Encoding: encoding, Separator: s.separator,
		Sizes: s.Panels,
		Header: func(sample *cells.Sheet) (at, known int) {
			at, known = reading.FindHeader(sample, &s.Settings)
			if at >= 0 || s.Panels {
				return at, known
			}
			hasSize := func(r cells.Row) bool { return slices.ContainsFunc(r.Cells, measure.IsSize) }
			if !slices.ContainsFunc(sample.Rows, hasSize) {
				return at, known
			}
			return reading.FindHeader(sample, s.asPanels())
		},
		NamesLength: func(line string) bool { return reading.NamesLength(line, &s.Settings) },
	})
	if unread, ok := errors.AsType[*charset.Error](err); ok {
		doubt := reading.Refuse(reading.InFile(src.title()),
			"%s; save it as UTF-8, or name its encoding with {encoding}", unread.Problem)
		for _, r := range unread.Samples {
			doubt = doubt.Or(reading.Offer("read it as "+cells.Quote(r.Word), "encoding", r.Encoding))
		}
		return nil, doubt
	}
	return &book{Book: from}, err
}

// use reads the rest of a chosen sheet.
func (b *book) use(sh *cells.Sheet) error {
	b.used = append(b.used, sh)
	return b.Load(sh)
}

func (b *book) refuse(format string, args ...any) *reading.Error {
	return reading.Refuse(reading.InFile(b.File), format, args...)
}

func (b *book) isText() bool { return b.Sheets[0].Name == "" }

func sheetNames(sheets []*cells.Sheet) string {
	names := make([]string, len(sheets))
	for i, sh := range sheets {
		names[i] = cells.Quote(sh.Name)
		if sh.Hidden {
			names[i] += " (hidden)"
		}
	}
	return phrase.List(names).String()
}

// sheetChoices offers each of the first few sheets, and all of them together.
func sheetChoices(sheets []*cells.Sheet, flag string) (choices []reading.Choice) {
	all := reading.Choice{Answer: "read them all"}
	for _, sh := range sheets[:min(len(sheets), 4)] {
		choices = append(choices, reading.Offer("read "+cells.Quote(sh.Name), flag, sh.Name))
		all = all.And(flag, sh.Name)
	}
	if len(sheets) > 1 && len(sheets) == len(choices) {
		choices = append(choices, all)
	}
	return choices
}

func (b *book) named(s *side) ([]*cells.Sheet, error) {
	var found []*cells.Sheet
	for _, name := range s.sheets {
		i := slices.IndexFunc(b.Sheets, func(sh *cells.Sheet) bool {
			return strings.EqualFold(cells.Trim(sh.Name), cells.Trim(name))
		})
		if i < 0 {
			return nil, b.refuse("%s %s names none of the sheets with cells: %s",
				phrase.Setting{Name: reading.Flag(s.Stock, "sheet")}, cells.Quote(name), sheetNames(b.Sheets))
		}
		if slices.Contains(found, b.Sheets[i]) || slices.Contains(b.used, b.Sheets[i]) {
			return nil, b.refuse("sheet %s is named twice", cells.Quote(name))
		}
		found = append(found, b.Sheets[i])
	}
	return found, nil
}

// tables returns the visible, unread sheets that hold a table.
func (b *book) tables(s *side) []*cells.Sheet {
	return keep(b.Sheets, func(sh *cells.Sheet) bool {
		return !sh.Hidden && !slices.Contains(b.used, sh) && reading.HoldsTable(sh, &s.Settings)
	})
}

func isStockSheet(sh *cells.Sheet) bool { return reading.NamesStock(sh.Name) }
func isItemSheet(sh *cells.Sheet) bool  { return reading.NamesPieces(sh.Name) }
func isMaterialSheet(sh *cells.Sheet) bool {
	return words.Senses(words.Fold(sh.Name)).Any(words.Material)
}

func keep(sheets []*cells.Sheet, test func(*cells.Sheet) bool) []*cells.Sheet {
	return slices.DeleteFunc(slices.Clone(sheets), func(sh *cells.Sheet) bool { return !test(sh) })
}

// itemSheets returns the sheets with the pieces. It never picks one of several
// that could each hold parts.
func (b *book) itemSheets(s *side, opt Options) ([]*cells.Sheet, error) {
	if b.isText() {
		return b.Sheets, nil
	}
	if len(s.sheets) > 0 {
		return b.named(s)
	}
	notStock := func(sh *cells.Sheet) bool {
		return !isStockSheet(sh) && !slices.ContainsFunc(opt.StockSheet, func(name string) bool {
			return strings.EqualFold(name, sh.Name)
		})
	}
	found := keep(b.tables(s), notStock)
	if len(found) == 0 { // let the one candidate say what it lacks
		found = keep(b.Sheets, func(sh *cells.Sheet) bool { return !sh.Hidden && (notStock(sh) || len(b.Sheets) == 1) })
	}
	// "Parts" and "Material", with no other stock, can only be the two sides.
	if items := keep(found, isItemSheet); len(found) == 2 && len(items) == 1 && len(b.Sheets) == 2 &&
		len(opt.Stock) == 0 &&
		slices.ContainsFunc(found, isMaterialSheet) {
		return items, nil
	}
	if len(found) != 1 {
		return nil, b.refuse("any of the sheets %s could list the pieces ({sheet} takes several,"+
			" and name the stock with {stock-sheet})",
			sheetNames(b.Sheets)).Or(sheetChoices(found, "sheet")...)
	}
	return found, nil
}

// stockSheets returns the sheets with stock. In the cut list's own file there may be none.
func (b *book) stockSheets(s *side, own bool) ([]*cells.Sheet, error) {
	switch {
	case b.isText() && own:
		return nil, nil
	case b.isText():
		return b.Sheets, nil
	case len(s.sheets) > 0 && (own || len(b.Sheets) > 1):
		return b.named(s)
	case len(b.Sheets) == 1 && !own:
		return b.Sheets, nil
	}
	unread := keep(b.Sheets, func(sh *cells.Sheet) bool { return !sh.Hidden && !slices.Contains(b.used, sh) })
	found := keep(unread, isStockSheet)
	if len(found) == 0 {
		found = keep(b.tables(s), func(sh *cells.Sheet) bool { return !own || isMaterialSheet(sh) })
	}
	if len(found) > 1 || len(found) == 0 && !own {
		return nil, b.refuse("any of the sheets %s could list the stock ({stock-sheet} takes several)",
			sheetNames(b.Sheets)).
			Or(sheetChoices(found, "stock-sheet")...)
	}
	return found, nil
}

func (b *book) reportUnused(n *remarks) {
	unused := keep(b.Sheets, func(sh *cells.Sheet) bool { return !slices.Contains(b.used, sh) })
	if len(unused) > 0 {
		n.note("%s: sheets not read: %s ({sheet} and {stock-sheet} add one)", b.File, sheetNames(unused))
	}
}
