package reading

import (
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// A list may give its pieces for one assembly, and the number of assemblies in a
// row above them: a title, a heading, or the parent in an indented bill. Programs
// differ in whether the quantities below include that number, so it is a question.

const giveSets = "if so, put the number of assemblies in a column headed Sets"

func (t *reader) asTheyStand() Choice {
	return t.Choose("take the quantities as they stand", "sets-column", "none")
}

// checkAssemblies asks about a row that may multiply those below it.
func (t *reader) checkAssemblies() error {
	if t.Stock || t.settings.Sets != "" || t.sets != NoColumn || t.quantity != NoColumn && t.says(t.quantity, words.Total) {
		return nil
	}
	for i := range t.titles {
		r := &t.titles[i]
		text := strings.Join(filled(r), " ")
		switch n, signed := timesIn(r, true); {
		case n < 2 || t.leftOut(r) || words.Senses(words.Fold(text)).Any(words.Supply|words.Stock):
		case t.quantity != NoColumn && t.says(t.quantity, words.Each), signed,
			(strings.Contains(text, ":") || countFilled(r) > 1) && n != len(t.parts) && n != t.piecesIn(t.body):
			return t.multiplies(r, n)
		default:
			t.assume("the quantities are not multiplied by the %d in the title %s", n, cells.Quote(text))
		}
	}
	for i := range t.body {
		r := &t.body[i]
		if words.IsDigits(r.Text(t.quantity)) || isLength(t.lengthText(r)) || t.leftOut(r) || !t.isHeading(r) {
			continue
		}
		// "IPE200, 12 pcs" may just count what follows.
		if n, signed := timesIn(r, false); n > 1 {
			below := t.body[i+1:]
			if end := slices.IndexFunc(below, func(r cells.Row) bool { return !isLength(t.lengthText(&r)) && !t.repeatsHeader(&r) }); end >= 0 {
				below = below[:end]
			}
			if pieces := t.piecesIn(below); pieces > 0 && (signed || pieces != n) {
				return t.multiplies(r, n)
			}
		}
	}
	return t.checkParents()
}

func (t *reader) multiplies(r *cells.Row, n int) error {
	return Refuse(t.At(r.N), "%s may mean that the rows below are needed %d times; %s", cells.Quote(strings.Join(filled(r), " ")), n, giveSets).Or(t.asTheyStand())
}

// timesIn returns the count in "Gate (x3)", "3 off" or "Number of tables: 3", or less than 2.
// It reports whether a times sign marks it.
func timesIn(r *cells.Row, title bool) (n int, signed bool) {
	if opensWithTotal(r) {
		return 0, false
	}
	var fields []string
	text := strings.Join(filled(r), " ")
	for field := range strings.FieldsFuncSeq(text, func(c rune) bool { return strings.ContainsRune(" ()[]:=,;", c) }) {
		fields = append(fields, strings.ReplaceAll(strings.ToLower(field), "×", "x"))
	}
	at := func(i int) string {
		if i < 0 || i >= len(fields) {
			return ""
		}
		return fields[i]
	}
	numeral := func(i int) bool { return at(i) != "" && words.IsDigits(at(i)[:1]) }
	says := func(i int, some words.Sense) bool {
		return !words.HasDigit(at(i)) && words.Senses(words.Fold(at(i))).Any(some)
	}
	for i, field := range fields {
		digits := strings.Trim(field, "x")
		if n = words.Atoi(digits); n < 2 || n >= 1000 {
			continue
		}
		// In 8 x 10 the sign stands between two sides.
		before, after := field[0] == 'x' || at(i-1) == "x", field[len(field)-1] == 'x' || at(i+1) == "x"
		switch {
		case before && !after && (at(i-1) != "x" || !numeral(i-2)), after && !before && !numeral(i+1) && !numeral(i+2):
			return n, true
		case before || after:
		case says(i-1, words.Quantity|words.Sets), says(i+1, words.Quantity), says(i-2, words.Quantity), at(i-2) == "of" && says(i-3, words.Number|words.Quantity),
			words.List(" off no nr sets units times ").Has(words.Key(at(i+1))) && i+2 == len(fields),
			says(i+1, words.Sets) && (title || i == 0): // but not "Level 2 beams"
			return n, false
		}
	}
	return countInBrackets(text), false
}

// countInBrackets reads the end of "Gate (3)" or "Portail (3 ex.)", but not a measure such as (18 mm).
func countInBrackets(text string) int {
	_, inside, _ := strings.Cut(text, "(")
	number, word := measure.CutNumber(strings.TrimSuffix(inside, ")"))
	if n := words.Atoi(number); n < 100 && (word == "" || len(word) <= 4 && !isUnit(word) && words.Senses(words.Fold(word)) == words.Unknown) {
		return n
	}
	return 0
}

func (t *reader) piecesIn(rows []cells.Row) (n int) {
	for i := range rows {
		if r := &rows[i]; isLength(t.lengthText(r)) && !opensWithTotal(r) {
			n += max(1, words.Atoi(r.Text(t.quantity)))
		}
	}
	return n
}

// checkParents asks about the rows of an indented bill that are assemblies.
func (t *reader) checkParents() error {
	var parents []*cells.Row
	var rows []string
	lengthless := false // the list opens with such a row, where hardware would close it
	for i := 0; i+1 < len(t.body); i++ {
		r, next := &t.body[i], &t.body[i+1]
		if t.leftOut(r) || !isCount(r.Text(t.quantity)) {
			continue
		}
		bare := isNothing(t.lengthText(r)) && isNothing(r.Text(t.inches))
		unnamed := bare && (i == 0 || lengthless) && t.isHardware(r) && !t.namesHardware(r) && isLength(t.lengthText(next))
		if lengthless = lengthless || unnamed; unnamed || t.isParent(r, next, bare) {
			parents, rows = append(parents, r), append(rows, strconv.Itoa(r.N))
		}
	}
	i := slices.IndexFunc(parents, func(r *cells.Row) bool { return r.Text(t.quantity) != "1" || isLength(t.lengthText(r)) })
	if i < 0 {
		return nil
	}
	doubt := Refuse(t.At(parents[i].N), "this row may be an assembly, and the quantities below it those for one; %s", giveSets)
	if len(rows) <= sampleRows {
		doubt = doubt.Or(t.Choose("leave out such rows and multiply nothing", "skip-rows", strings.Join(rows, ",")))
	}
	return doubt.Or(t.Choose("read them like the other rows", "sets-column", "none"))
}

// isParent tells a row that is numbered 2 above 2.1, or whose mark stands further
// left than that of the next row, in a column of its own.
func (t *reader) isParent(r, next *cells.Row, bare bool) bool {
	col := slices.IndexFunc(r.Cells, func(c string) bool { return c != "" })
	if col == t.quantity || col == t.length || t.Columns[col].Role&^Name != 0 || opensWithTotal(r) {
		return false
	}
	if rest, under := strings.CutPrefix(next.Shown(col), r.Shown(col)); under && rest != "" {
		return bare && rest[0] == '.'
	}
	marks := func(col int) bool { return t.headings[col].topic == nameTopic || t.headings[col].topic == noTopic }
	return col+1 < len(t.headings) && marks(col) && marks(col+1) && next.Text(col) == "" && r.Text(col+1) == "" && next.Text(col+1) != "" &&
		isLength(t.lengthText(next)) && !slices.ContainsFunc(t.sample, func(r *cells.Row) bool { return (r.Text(col) == "") == (r.Text(col+1) == "") })
}

// mayMultiply tells a column that no header explains, but that could count
// assemblies: it has a small number in every row, and either its header counts
// something, or it stands beside the quantity, or it holds for runs of rows.
func (t *reader) mayMultiply(col int) bool {
	h, p := &t.headings[col], &t.profiles[col]
	// A slitter counts the strips from each coil, and the coils.
	if h.topic == quantityTopic && (h.senses.Any(words.Unknown) || t.isSlit()) && !h.senses.Any(words.Each|words.Total) {
		return !slices.Equal(p.numbers, t.profiles[t.quantity].numbers)
	}
	if !t.countsUnknown(col) || t.foreign || len(p.numbers) < len(t.profiles[t.quantity].numbers) || slices.Min(p.numbers) < 1 || p.largest() >= 100 ||
		p.holdsAngles() || p.holdsCommonBars() && slices.Min(p.numbers) >= 8 || t.Panels && p.holdsThicknesses() && slices.Min(p.numbers) > 6 {
		return false
	}
	runs := slices.Compact(slices.Clone(p.numbers))
	if slices.IsSorted(runs) && runs[len(runs)-1] == float64(len(runs)) { // 1, 1, 2, 3 numbers rooms or loads
		return false
	}
	return col == t.quantity-1 || col == t.quantity+1 || !slices.IsSorted(runs) && 3*len(runs) <= 2*len(p.numbers)
}
