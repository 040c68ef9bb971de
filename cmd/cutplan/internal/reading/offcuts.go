package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// offcutReader is how a stock table tells its offcuts from new stock.
type offcutReader struct {
	marks *column // of yes and no, or of kinds
	all   bool
	texts columns // with no marks, those in which a cell may just say "Remnant"
}

func newOffcutReader(g *grid) offcutReader {
	m := offcutReader{marks: g.one(Offcut)}
	if g.settings.gives(Offcut) {
		m.all = strings.EqualFold(g.settings.Columns[Offcut][0], "all")
		return m
	}
	subject := keep(g.sides[0].words, func(w string) bool { return !words.SensesOf(w).Any(words.Length | words.Width) })
	// "Remnant length"
	m.all = origin(g.Sheet.Name) == words.Offcut || origin(strings.Join(subject, " ")) == words.Offcut
	m.texts = g.cols.where(func(c *column) bool {
		return c.Role&^(Name|Exclude) == 0 && c.Source != FromSettings && !c.isNumeric()
	})
	return m
}

// readOffcut marks a row of stock.
func (rr *rowReader) readOffcut(e *Entry) error {
	m, c, r := &rr.offcuts, rr.offcuts.marks, e.Row
	switch text := c.in(r); {
	case !rr.Stock || rr.settings.denies(Offcut):
	case c == nil:
		said := func(c *column) bool { return origin(c.in(r)) == words.Offcut }
		e.Offcut = m.all || namesOffcut(e.Label) || slices.ContainsFunc(m.texts, said)
	case isBroken(r, c.index):
		return rr.broken(r, c.index)
	case c.value != "":
		e.Offcut = strings.EqualFold(text, c.value)
	case origin(text) != 0:
		e.Offcut = origin(text) == words.Offcut
	case answer(text)&^(words.Yes|words.No) != 0:
		return Refuse(rr.Cell(r.N, c.index), "%s says neither offcut nor new, nor yes or no", cells.Quote(text)).
			Or(rr.Choose("take the rows with this value as the offcuts", "offcut-column", rr.Handle(c.index)+"="+text),
				rr.Deny(Offcut))
	case origin(c.text) == words.Fresh:
		// unless the noes are written out
		e.Offcut = answer(text) == words.No || text == "" && !slices.ContainsFunc(c.texts, isNo)
	default:
		e.Offcut = answer(text) == words.Yes
	}
	// Nobody has the same offcut without end.
	if e.Offcut && e.Counts == nil && len(rr.spread) == 0 && r.Text(rr.quantity) == "" &&
		!rr.settings.denies(Quantity) {
		e.Counts, rr.single = []int64{1}, append(rr.single, brief(r))
	}
	return nil
}

// namesOffcut tells a label such as "Offcut 3" or "HEA100 remnant".
func namesOffcut(label string) bool {
	found, _ := words.Terms(words.Fold(label))
	return found.Any(words.Offcut) && !found.Any(words.Fresh)
}
