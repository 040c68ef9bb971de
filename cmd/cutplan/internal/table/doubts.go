package table

import (
	"cmp"
	"errors"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/measure"
)

// These doubts about a list arise only beside its stock.

// checkDimension refuses to cut to a length what may be slit to a width: if the
// stock gives only its width, or if the lengths do not fit it.
func (b *builder) checkDimension() error {
	list := b.lists[0]
	width := slices.IndexFunc(list.Columns, func(c reading.Column) bool { return c.Width })
	if width < 0 || list.Panels || list.Columns[list.length].Width ||
		list.Columns[list.length].Source == reading.FromSettings {
		return nil
	}
	stock, long := longest(b.stock, measure.None), 0
	for _, e := range b.items {
		if millimetres(e.Length, measure.None) > stock {
			long++
		}
	}
	cause := "most lengths are too long for the stock"
	if slices.ContainsFunc(b.stockTables, func(t *table) bool { return t.Columns[t.length].Width }) {
		cause = "the stock gives a width"
	} else if 2*long <= len(b.items) {
		return nil
	}
	return reading.Refuse(list.Top(), "%s, so the pieces could be slit to %s", cause, list.ColumnName(width)).
		Or(list.Give(reading.Length, width), list.Give(reading.Length, list.length))
}

// checkSwapped refuses a list with no header whose columns make sense only the
// other way round, such as 6 1840, or as one number, such as 1,840.
func (b *builder) checkSwapped() error {
	t := b.lists[0]
	quantity := t.First(reading.Quantity)
	if t.HeaderRow != 0 || t.Panels || quantity == reading.NoColumn ||
		t.Columns[t.length].Source == reading.FromSettings {
		return nil
	}
	stock := longest(b.stock, measure.None)
	for _, e := range b.items {
		length, count := millimetres(e.Length, measure.None), float64(e.Pieces())
		if e.Length.Unit != measure.None || !e.Length.Value.IsInt() || 100*length > stock || count < 5*length ||
			count > stock {
			return nil
		}
	}
	return reading.Refuse(t.Top(), "there is no header, and column %s looks more like lengths than %s",
		t.ColumnName(quantity), t.ColumnName(t.length)).
		Or(t.Give(reading.Length, quantity), t.Give(reading.Length, t.length))
}

// checkScale withdraws the decimal point that a file's commas suggested, if the
// pieces and the stock then differ by a factor of about a thousand.
func (b *builder) checkScale() error {
	piece, stock := longest(b.items, measure.None), longest(b.stock, measure.None)
	suspects := b.items
	switch {
	case 100*stock < piece:
		suspects = b.stock
	case 500*piece > stock:
		return nil
	}
	for _, e := range suspects {
		if t := e.table; t != nil && t.GuessedPoint {
			_, err := measure.ParseLength(e.Row.Text(t.length), measure.Unknown)
			if errors.Is(err, measure.ErrAmbiguous) {
				return t.Ambiguous(e.Row, t.length)
			}
		}
	}
	return nil
}

func allBare(entries []*entry) bool {
	return !slices.ContainsFunc(entries, func(e *entry) bool { return e.Length.Unit != measure.None })
}

// checkThousandfold doubts bare numbers that make sense only if one side of the job is in
// metres and the other in millimetres, and tells of pieces that are specks beside their stock.
func (b *builder) checkThousandfold(bareList, bareStock bool) error {
	piece, stock := longest(b.items, measure.None), longest(b.stock, measure.None)
	own := cmp.Or(b.items[0].Length.Unit, measure.Millimetre)
	doubt := func(at reading.Place, problem, side, name string, likely measure.Unit) error {
		in := func(answer string, u measure.Unit) reading.Choice {
			return reading.Offer(answer, name, u.String()).And("unit", own.String())
		}
		return reading.Refuse(at, "%s", problem).
			Or(in("read "+side+" in "+likely.Plural(), likely), in("take the sizes as they stand", own))
	}
	switch {
	case own == measure.Millimetre && bareList && stock >= 500*piece && piece < 30:
		return doubt(b.items[0].place(), "the pieces are about a thousandth of the stock", "the list", "list-unit",
			measure.Metre)
	case own == measure.Millimetre && bareList && b.lists[0].Panels && stock >= 1000 && stock >= 20*piece &&
		b.opt.Unit == "":
		return doubt(b.items[0].place(), "every panel is tiny beside its sheet", "the list", "list-unit",
			measure.Centimetre)
	case own == measure.Millimetre && bareStock && piece >= 20*stock && piece <= 1000*stock && stock < 30:
		return doubt(b.stock[0].place(), "the stock is about a thousandth of the pieces", "the stock", "stock-unit",
			measure.Metre)
	case b.opt.ListUnit == "" &&
		(stock >= 1000*piece || bareList && len(b.items) > 1 && stock >= 1000 && stock >= 25*piece):
		b.notes.assume("the stock is %.0f times as long as the longest piece,"+
			" so check the units ({list-unit} changes that)", stock/piece)
	}
	return nil
}

// checkStockSheet doubts a sheet that was taken as the stock for its name alone,
// if it mostly repeats the pieces' sizes: slitters call their fillers stock sizes.
func (b *builder) checkStockSheet() error {
	if len(b.opt.Stock) > 0 || len(b.opt.StockSheet) > 0 || len(b.stock) < 2 || b.lists[0].Panels {
		return nil
	}
	sizes := map[float64]bool{}
	for _, e := range b.items {
		sizes[millimetres(e.Length, measure.None)] = true
	}
	same := len(slices.DeleteFunc(slices.Clone(b.stock), func(e *entry) bool {
		return !sizes[millimetres(e.Length, measure.None)]
	}))
	if 2*same <= len(b.stock) {
		return nil
	}
	t := b.stockTables[0]
	return reading.Refuse(t.Whole(),
		"most of these sizes are those of the pieces, so this may not be the stock to cut; if it is not,"+
			" give that with {stock}").
		Or(t.Choose("cut from it all the same", "sheet", t.Sheet.Name))
}
