package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// offcutMarks is how a stock table tells its offcuts from new stock.
type offcutMarks struct {
	col   int    // of yes and no, or of kinds; NoColumn for none
	value string // the cell that marks an offcut, if a flag gives it
	all   bool
	texts []int // with no such column, the others in which a cell may just say "Remnant"
}

// origin reads a header or a cell that says only "Offcut" or "New", or else gives 0.
func origin(text string) words.Term {
	const about = words.Stock | words.Supply | words.Bar | words.Part | words.Roll | words.Material
	if len(text) > 32 || words.HasDigit(text) {
		return 0
	}
	folded := words.Fold(text)
	found, rest := words.Terms(keep(folded, func(w string) bool { return w != "rack" }))
	if found == words.Offcut && rest.Only(about) || found == words.Fresh && rest.Only(about|words.Length) {
		return found
	}
	return 0
}

// takeOffcuts finds the column that marks the offcuts. Cells come first: Remnant
// and New say so under any header, while yes and no need one that asks.
func (t *reader) takeOffcuts() error {
	m := &t.offcuts
	if !t.Stock || t.settings.Offcut != "" {
		return nil
	}
	counted := t.quantity != NoColumn || len(t.about(quantityTopic)) > 0
	cols := t.free(func(col int) bool {
		p, asks := &t.profiles[col], origin(t.headings[col].text) != 0
		switch {
		case p.isNumeric() && (!counted || p.largest() > 1): // "Offcuts" may count them
			return false
		case asks && t.answersIn(col, true).all&^(words.Yes|words.No) == 0:
			return true
		}
		marks := countFunc(p.texts, func(c string) bool { return origin(c) == words.Offcut })
		return marks > 0 && t.headings[col].topic != nameTopic && !slices.ContainsFunc(t.parts, func(r *cells.Row) bool {
			return !isBlank(r.Text(col)) && origin(r.Text(col)) == 0
		})
	})
	if len(cols) > 1 {
		return Refuse(t.Top(), "columns %s could each mark the offcuts", t.ColumnNames(cols)).Or(each(cols, t.markBy)...)
	}
	if len(cols) == 1 {
		m.col = t.take(cols[0], Offcut, FromCells, "it tells offcuts from new stock")
	}
	m.all = origin(t.Sheet.Name) == words.Offcut || t.header != nil && origin(t.lengthSubject()) == words.Offcut
	return nil
}

// lengthSubject is what the header of the lengths says they are of: "Remnant length".
func (t *reader) lengthSubject() string {
	return strings.Join(keep(t.headings[t.length].words, func(w string) bool { return !words.SensesOf(w).Any(words.Length | words.Width) }), " ")
}

func (t *reader) markBy(col int) Choice {
	return t.Choose("mark the offcuts by "+t.ColumnName(col), "offcut-column", t.Handle(col))
}

// takeNamedOffcuts reads COL, COL=VALUE or all.
func (t *reader) takeNamedOffcuts() error {
	name, m := t.settings.Offcut, &t.offcuts
	if m.all = strings.EqualFold(name, "all"); name == "" || m.all || IsNone(name) {
		return nil
	}
	col, err := t.find("offcut-column", name)
	if header, value, found := strings.Cut(name, "="); found && (err != nil || t.headings[col].text != name) {
		m.value = value
		col, err = t.find("offcut-column", header)
	}
	if err == nil {
		m.col = t.take(col, Offcut, FromSettings, t.settings.flag("offcut-column")+" names it")
	}
	return err
}

// findOffcutTexts lists the columns that have other work, but may call a row an offcut.
func (t *reader) findOffcutTexts() {
	if !t.Stock || t.offcuts.col != NoColumn || t.settings.Offcut != "" {
		return
	}
	for col, c := range t.Columns {
		if c.Role&^(Name|Exclude) == 0 && c.Source != FromSettings && !t.profiles[col].isNumeric() {
			t.offcuts.texts = append(t.offcuts.texts, col)
		}
	}
}

// readOffcut marks a row of stock.
func (rr *rowReader) readOffcut(e *Entry) error {
	m, r := &rr.offcuts, e.Row
	switch text := r.Text(m.col); {
	case !rr.Stock || IsNone(rr.settings.Offcut):
	case m.col == NoColumn:
		said := func(col int) bool { return origin(r.Text(col)) == words.Offcut }
		e.Offcut = m.all || namesOffcut(e.Label) || slices.ContainsFunc(m.texts, said)
	case isBroken(r, m.col):
		return rr.broken(r, m.col)
	case m.value != "":
		e.Offcut = strings.EqualFold(text, m.value)
	case origin(text) != 0:
		e.Offcut = origin(text) == words.Offcut
	case answer(text)&^(words.Yes|words.No) != 0:
		return Refuse(rr.Cell(r.N, m.col), "%s says neither offcut nor new, nor yes or no", cells.Quote(text)).
			Or(rr.Choose("take the rows with this value as the offcuts", "offcut-column", rr.Handle(m.col)+"="+text), rr.Choose("mark no offcuts", "offcut-column", "none"))
	case origin(rr.headings[m.col].text) == words.Fresh:
		e.Offcut = answer(text) == words.No || text == "" && !rr.saysNo(m.col)
	default:
		e.Offcut = answer(text) == words.Yes
	}
	// Nobody has the same offcut without end.
	if e.Offcut && e.Counts == nil && len(rr.spread) == 0 && r.Text(rr.quantity) == "" && !IsNone(rr.settings.Quantity) {
		e.Counts, rr.single = []int64{1}, append(rr.single, brief(r))
	}
	return nil
}

// saysNo reports whether a column writes its noes out, so that an empty cell is none.
func (t *reader) saysNo(col int) bool {
	return slices.ContainsFunc(t.profiles[col].texts, func(c string) bool { return answer(c) == words.No })
}

// namesOffcut tells a label such as "Offcut 3" or "HEA100 remnant".
func namesOffcut(label string) bool {
	found, _ := words.Terms(words.Fold(label))
	return found.Any(words.Offcut) && !found.Any(words.Fresh)
}
