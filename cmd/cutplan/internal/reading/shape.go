package reading

import (
	"fmt"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// checkShape refuses a line whose cells have slipped out of their columns, as
// when a decimal comma is not quoted in a file that commas separate.
func (t *reader) checkShape(r *cells.Row) error {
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
func (t *reader) hasStrayNumber(r *cells.Row, want int) bool {
	if len(r.Cells) <= want && r.Fields == t.body[0].Fields && r.Fields == t.body[len(t.body)-1].Fields && len(t.body) > 1 {
		return false // every line ends with a separator
	}
	for col := t.length + 1; col < len(r.Cells); col++ {
		if (t.Columns[col].Role == 0 || col >= want) && isLength(r.Cells[col]) {
			return true
		}
	}
	return false
}

// checkRemark refuses a row with no length and no quantity in their columns if
// it holds them elsewhere, or if it opens a table of another kind.
func (t *reader) checkRemark(r *cells.Row) error {
	texts, numbers := filled(r), 0
	if len(texts) == 0 {
		return nil
	}
	for col, c := range r.Cells {
		if t.headings[col].text == "" && isLength(c) {
			numbers++
		}
	}
	for _, sep := range []string{";", ",", "\t", "|", cells.Aligned} {
		if parts := strings.Split(texts[0], sep); len(parts) > 1 && len(parts) >= min(3, len(t.headings)) {
			numbers = max(numbers, countFunc(parts, isLength))
		}
	}
	if numbers > 1 {
		return Refuse(t.At(r.N), "%s could be a part, but its cells are not in the table's columns", cells.Quote(strings.Join(texts, " "))).Or(t.leaveOut(r.N))
	}
	folded := words.Fold(texts[0])
	if len(texts) == 1 && len(folded) <= 3 && r != &t.body[len(t.body)-1] &&
		(!t.Stock && NamesStock(texts[0]) && !words.List(" bars barras barres stangen ").HasAny(folded) || t.Stock && itemWords.Has(words.Squeeze(folded))) {
		return Refuse(t.At(r.N), "%s seems to open a table of another kind, which needs its own sheet or file", cells.Quote(texts[0])).
			Or(t.Choose("leave its rows out", "skip-rows", fmt.Sprint(r.N, "-", t.body[len(t.body)-1].N)))
	}
	return nil
}

const (
	stockWords words.List = " stock stocks stocklist inventory supply supplies offcuts offcut remnants arrivals raw bars estoque estoques" +
		" sobras retalhos barras inventario existencias almacen retales chutes barres lager lagerbestand bestand vorrat reste stangen" +
		" склад остатки 库存 在庫 "
	itemWords words.List = " parts part items item pieces piece cuts cut cutlist cutting orders order demand pecas itens pedidos cortes" +
		" demanda piezas debit commandes teile zuschnitt zuschnitte zuschnittliste stuckliste auftrage bedarf "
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
