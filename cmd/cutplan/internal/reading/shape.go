package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// checkShape refuses a line whose cells have slipped out of their columns, as
// when a decimal comma is not quoted in a file that commas separate.
func (t *rowReader) checkShape(r *cells.Row) error {
	sep := t.Sheet.Dialect.Separator
	if sep == "" || t.typed != notTyped {
		return nil
	}
	model := t.header
	if model == nil {
		model = &t.body[0]
	}
	want, got := model.Fields, r.Fields
	if sep[0] == ' ' { // runs of blanks cannot hold an empty cell
		want, got = len(model.Cells), len(r.Cells)
		if got == want || !slices.ContainsFunc(r.Cells, isLength) {
			return nil
		}
	} else if t.subheader != nil {
		want = max(want, t.subheader.Fields)
	}
	if sep[0] != ' ' && (got <= want || !t.hasStrayNumber(r, want)) {
		return nil
	}
	return Refuse(t.At(r.N), "%s where line %d has %d; put quotes around a cell that holds a separator",
		Plural(int64(got), "cell"), model.N, want).Or(t.leaveOut(r.N))
}

// hasStrayNumber reports whether a line that is too long has pushed a number out.
func (t *rowReader) hasStrayNumber(r *cells.Row, want int) bool {
	if len(r.Cells) <= want && r.Fields == t.body[0].Fields && r.Fields == t.body[len(t.body)-1].Fields &&
		len(t.body) > 1 {
		return false // every line ends with a separator
	}
	for col := t.length + 1; col < len(r.Cells); col++ {
		if (t.Columns[col].Role&^(Note|Banding) == 0 || col >= want) && isLength(r.Cells[col]) {
			return true
		}
	}
	return false
}

// passRemark skips a row with no length and no quantity in their columns, unless it holds them elsewhere.
func (rr *rowReader) passRemark(r *cells.Row) error {
	slipped := rr.cols.where(func(c *column) bool { return c.text == "" && isLength(c.in(r)) })
	switch {
	case len(slipped) > 1, !rr.isComment(r) && rr.typed == notTyped && isTypedPiece(rr.grid, r):
		return Refuse(rr.At(r.N), "%s could be a part, but its cells are not in the table's columns", quoteRow(r)).
			Or(rr.leaveOut(r.N))
	case hasFigures(r):
		rr.doubtful = append(rr.doubtful, brief(r))
	default:
		rr.remarks = append(rr.remarks, brief(r))
	}
	return nil
}

// isTypedPiece tells a row that reads as a piece of about the others' size, and not as
// a heading: Room 101, Wall 4 (2400 x 1800), Flat 50 x 5.
func isTypedPiece(g *grid, r *cells.Row) bool {
	text := strings.Join(filled(r), " ")
	l := readLine(text, g.Panels)
	x, y := rough(l.size), rough(l.count)
	switch {
	case l.size == "",
		l.tight,
		isAside(r),
		words.FindSection(text, 0).Sized && max(x, y) <= largestDimension && !g.Panels:
		return false
	case l.count == "" && !g.Panels:
		return g.sides[0].largest() <= 4*x && x <= 4*g.sides[0].largest() && l.label != "" && x >= 100
	}
	return l.count != "" && min(x, y) < 200
}

// isAside tells a row whose numbers are those of a date, a page, a job or the stock.
func isAside(r *cells.Row) bool {
	const asides = words.Record | words.Date | words.Week | words.Other | words.ID | words.Note | words.Stock |
		words.Limit
	senses := words.Senses(keep(words.Fold(strings.Join(r.Cells, " ")), func(w string) bool {
		return !words.Hints(w).Any(words.Member)
	}))
	return senses.Any(asides) || slices.ContainsFunc(r.Cells, dates.IsFull)
}

// hasFigures tells a row whose numbers could be those of a part, or of a rule such as
// the kerf. Those of a date, a page or a job's name could not.
func hasFigures(r *cells.Row) bool {
	text := strings.Join(filled(r), " ")
	folded := words.Fold(text)
	terms, senses := words.Terms(folded)
	tokens := strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(" \t;,:|()=@", c) })
	numbers := keep(tokens, func(token string) bool { return isNumber(token) || measure.IsSize(token) })
	switch {
	case len(numbers) == 0, slices.ContainsFunc(r.Cells, dates.IsFull),
		senses.Any(words.Record | words.Date | words.Week), folded[0] == "page":
		return false
	case terms.Any(words.Kerf | words.Trim | words.Knives), senses.Any(words.Stock),
		slices.ContainsFunc(r.Cells, isLength):
		return true
	}
	section := words.FindSection(text, 0).Sized && slices.Max(roughly(numbers)) <= largestDimension
	return !section && slices.ContainsFunc(numbers, func(n string) bool {
		return rough(n) >= 100 && len(numbers) > 1 || !words.IsDigits(n)
	})
}

const (
	stockWords words.List = " stock stocks stocklist inventory supply supplies offcuts offcut remnants arrivals raw" +
		" bars estoque estoques sobras retalhos barras inventario existencias almacen retales chutes barres lager" +
		" lagerbestand bestand vorrat reste stangen склад остатки 库存 在庫 "
	itemWords words.List = " parts part items item pieces piece cuts cut cutlist cutting orders order demand pecas" +
		" itens pedidos cortes demanda piezas debit commandes teile zuschnitt zuschnitte zuschnittliste" +
		" stuckliste auftrage bedarf "
)

func nameOf(text string) (stock, items bool) {
	folded := words.Fold(text)
	key := words.Squeeze(folded)
	return stockWords.HasAny(folded) || stockWords.Has(key), itemWords.HasAny(folded) || itemWords.Has(key)
}

// NamesStock reports whether a sheet's name or a heading speaks of stock, and not of pieces.
func NamesStock(text string) bool {
	stock, items := nameOf(text)
	return stock && !items
}

// NamesPieces reports whether it speaks of pieces, and not of stock.
func NamesPieces(text string) bool {
	stock, items := nameOf(text)
	return items && !stock
}
