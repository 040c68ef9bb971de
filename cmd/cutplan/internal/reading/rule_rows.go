package reading

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// The rules that doubt whether a row is to be cut as it stands.

// stockAmongPieces asks about rows that a key or their name marks as stock, or as waste.
func stockAmongPieces(g *grid) []proposal {
	const (
		stockKeys, partKeys words.List = " s sheet board ", " p panel "
		called              words.List = " stock stocksheet stocksheets sheetstock stockbar stockbars barstock" +
			" stocklength stocksize stockboard sheet sheets sheetsize fullsheet waste scrap offcut remnant leftover" +
			" kerf "
	)
	rows := g.parts[:min(len(g.parts), comparedRows)]
	for _, c := range g.free().where(func(c *column) bool { return !c.isNumeric() }) {
		isStock := func(r *cells.Row) bool {
			return stockKeys.Has(words.Key(c.in(r))) || stockWords.Has(words.Key(c.in(r)))
		}
		keyed := every(rows, func(r *cells.Row) bool {
			return isStock(r) || c.in(r) == "" || itemWords.Has(words.Key(c.in(r))) || partKeys.Has(words.Key(c.in(r)))
		})
		var marked []int
		for _, r := range rows {
			if keyed && isStock(r) || (c.is(nameTopic) || c.text == "") && called.Has(words.Key(c.in(r))) {
				marked = append(marked, r.N)
			}
		}
		if len(marked) > 0 && len(marked) < countFunc(rows, func(r *cells.Row) bool { return c.in(r) != "" }) {
			doubt := Refuse(g.Cell(marked[0], c.index),
				"this row seems to be stock among the pieces; stock needs its own sheet or file")
			return askAbout(Length, doubt.Or(g.skip("leave out such rows", marked...), g.give(0, c)))
		}
	}
	return nil
}

// withdrawnNames asks about a row that its name calls cancelled.
func withdrawnNames(g *grid) []proposal {
	name := g.one(Name)
	for _, r := range g.parts {
		label := name.in(r)
		if i := strings.IndexAny(label, "(["); i >= 0 && words.MayWithdraw(label[i:]) {
			doubt := Refuse(g.Cell(r.N, name.index), "%s may mean that the row does not count", cells.Quote(label))
			return askAbout(Name, doubt.Or(g.leaveOut(r.N), g.give(Name, name)))
		}
	}
	return nil
}

// twoRevisions asks about a mark that is listed in two revisions. "Rail" may name several parts.
func twoRevisions(g *grid) []proposal {
	name := g.one(Name)
	for _, c := range g.free().where(func(c *column) bool { return words.List(" rev revision ").Has(c.key()) }) {
		first := map[string]*cells.Row{}
		for _, r := range g.parts {
			label := name.in(r)
			earlier := cmp.Or(first[label], r)
			first[label] = earlier
			if words.HasDigit(label) && c.in(earlier) != c.in(r) {
				const problem = "%s is in %s %d too, in another revision, so one may replace the other"
				return ask(Refuse(g.Cell(r.N, c.index), problem, cells.Quote(label), g.Sheet.RowWord(), earlier.N).
					Or(g.skip("leave out the earlier row", earlier.N), g.give(0, c)))
			}
		}
	}
	return nil
}

// partAboveHeader refuses to take a part for a title.
func partAboveHeader(g *grid) []proposal {
	for i := range g.titles {
		r := &g.titles[i]
		if g.settings.HeaderRow == 0 && !g.leftOut(r) && isLength(g.lengthText(r)) &&
			g.counts.any(func(c *column) bool { return isCount(c.in(r)) }) {
			doubt := Refuse(g.At(r.N), "this row stands above the header but could be a part; if so, move it")
			return ask(doubt.Or(g.skip("take it as a title", r.N)))
		}
	}
	return nil
}

// countAsPiece refuses a list that gives each figure a line, as in "length: 900" above "qty: 4".
func countAsPiece(g *grid) []proposal {
	for _, r := range g.sample {
		name := readHeading(filled(r)[0], g.Stock)
		if len(g.counts) == 0 && name.topic == quantityTopic && name.senses.Only(words.Quantity) {
			const problem = "%s gives a count and no piece; put each piece's size and count on one line"
			return ask(Refuse(g.At(r.N), problem, quoteRow(r)).Or(g.leaveOut(r.N)))
		}
	}
	return nil
}

// A list may give its pieces for one assembly, and the number of assemblies in a
// row above them: a title, a heading, or the parent in an indented bill. Programs
// differ in whether the quantities below include that number, so it is a question.

const giveSets = "if so, put the number of assemblies in a column headed Sets"

func isMultiplied(g *grid) bool {
	return g.one(Sets) != nil || len(g.with(Quantity).saying(words.Total)) > 0
}

func multiplies(g *grid, r *cells.Row, n int) []proposal {
	doubt := Refuse(g.At(r.N), "%s may mean that the rows below are needed %d times; "+giveSets, quoteRow(r), n)
	return askAbout(Sets, doubt.Or(g.Deny(Sets)))
}

func repeatedByTitle(g *grid) (all []proposal) {
	for i := range g.titles {
		r := &g.titles[i]
		text := strings.Join(filled(r), " ")
		switch n, signed := timesIn(r, true); {
		case n < 2 || isMultiplied(g) || g.leftOut(r) || words.Senses(words.Fold(text)).Any(words.Supply|words.Stock):
		case signed, len(g.with(Quantity).saying(words.Each)) > 0,
			(strings.Contains(text, ":") || countFilled(r) > 1) && n != len(g.parts) && n != piecesIn(g, g.body):
			return multiplies(g, r, n)
		default:
			all = append(all, remark(Sets, nil, "the quantities are not multiplied by the %d in the title %s", n,
				quoteRow(r))...)
		}
	}
	return all
}

func repeatedByHeading(g *grid) []proposal {
	ends := func(r cells.Row) bool { return !isLength(g.lengthText(&r)) && !g.repeatsHeader(&r) }
	q := g.one(Quantity)
	for i := range g.body {
		r, below := &g.body[i], g.body[i+1:]
		if words.IsDigits(q.in(r)) || !g.isHeading(r) || g.leftOut(r) || isMultiplied(g) {
			continue
		}
		if end := slices.IndexFunc(below, ends); end >= 0 {
			below = below[:end]
		}
		// "IPE200, 12 pcs" may just count what follows.
		if n, signed := timesIn(r, false); n > 1 && piecesIn(g, below) > 0 && (signed || piecesIn(g, below) != n) {
			return multiplies(g, r, n)
		}
	}
	return nil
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
		n = words.Atoi(digits)
		if n < 2 || n >= 1000 {
			continue
		}
		// In 8 x 10 the sign stands between two sides.
		before, after := field[0] == 'x' || at(i-1) == "x", field[len(field)-1] == 'x' || at(i+1) == "x"
		switch {
		case before && !after && (at(i-1) != "x" || !numeral(i-2)), after && !before && !numeral(i+1) && !numeral(i+2):
			return n, true
		case before || after:
		case says(i-1, words.Quantity|words.Sets), says(i+1, words.Quantity), says(i-2, words.Quantity),
			at(i-2) == "of" && says(i-3, words.Number|words.Quantity),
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
	if n := words.Atoi(number); n < 100 &&
		(word == "" || len(word) <= 4 && !isUnit(word) && words.Senses(words.Fold(word)) == words.Unknown) {
		return n
	}
	return 0
}

func piecesIn(g *grid, rows []cells.Row) (n int) {
	q := g.one(Quantity)
	for i := range rows {
		if r := &rows[i]; isLength(g.lengthText(r)) && !opensWithTotal(r) {
			n += max(1, words.Atoi(q.in(r)))
		}
	}
	return n
}

// parentRows asks about the rows of an indented bill that are assemblies.
func parentRows(g *grid) []proposal {
	var rows []int
	var telling *cells.Row
	q, inches := g.one(Quantity), g.one(Inches)
	lengthless := false // the list opens with such a row, where hardware would close it
	for i := 0; i+1 < len(g.body); i++ {
		r, next := &g.body[i], &g.body[i+1]
		if g.leftOut(r) || !isCount(q.in(r)) {
			continue
		}
		bare := isNothing(g.lengthText(r)) && isNothing(inches.in(r))
		unnamed := bare && (i == 0 || lengthless) && isHardware(g, r) && !namesHardware(g, r) &&
			isLength(g.lengthText(next))
		lengthless = lengthless || unnamed
		if !unnamed && !isParent(g, r, next, bare) {
			continue
		}
		rows = append(rows, r.N)
		if telling == nil && (q.in(r) != "1" || isLength(g.lengthText(r))) {
			telling = r
		}
	}
	if telling == nil || isMultiplied(g) {
		return nil
	}
	doubt := Refuse(g.At(telling.N),
		"this row may be an assembly, and the quantities below it those for one; "+giveSets)
	if len(rows) <= sampleRows {
		doubt = doubt.Or(g.skip("leave out such rows and multiply nothing", rows...))
	}
	return askAbout(Sets, doubt.Or(g.Choose("read them like the other rows", "sets-column", "none")))
}

// isParent tells a row that is numbered 2 above 2.1, or whose mark stands further
// left than that of the next row, in a column of its own.
func isParent(g *grid, r, next *cells.Row, bare bool) bool {
	col := slices.IndexFunc(r.Cells, func(c string) bool { return c != "" })
	if g.cols[col].Role&^Name != 0 || opensWithTotal(r) {
		return false
	}
	if rest, under := strings.CutPrefix(next.Shown(col), r.Shown(col)); under && rest != "" {
		return bare && rest[0] == '.'
	}
	return col+1 < len(g.cols) && g.cols[col].is(nameTopic, noTopic) && g.cols[col+1].is(nameTopic, noTopic) &&
		next.Text(col) == "" && r.Text(col+1) == "" && next.Text(col+1) != "" && isLength(g.lengthText(next)) &&
		every(g.sample, func(r *cells.Row) bool { return (r.Text(col) == "") != (r.Text(col+1) == "") })
}

// isHardware tells a row that is bought or cut from sheet, such as screws or a
// gusset, from a piece whose length was forgotten.
func isHardware(g *grid, r *cells.Row) bool {
	if !isNothing(g.lengthText(r)) || !isNothing(g.one(Inches).in(r)) || g.Stock {
		return false
	}
	sides := g.cols.saying(words.Width | words.Thickness | words.Diameter).where((*column).isNumeric).but(g.sides[0])
	sectionless := g.with(Section).any(func(c *column) bool {
		return !isBroken(r, c.index) && sectionIn(g, r, c).Size == ""
	})
	return sectionless || namesHardware(g, r) ||
		len(sides) > 0 && every(sides, func(c *column) bool { return isNothing(c.in(r)) }) &&
			(len(sides) > 1 || g.lengthText(r) != "")
}

func namesHardware(g *grid, r *cells.Row) bool {
	const timber words.List = " topplate bottomplate soleplate wallplate sillplate " // these have a length
	return g.cols.any(func(c *column) bool {
		text := c.in(r)
		return !isBroken(r, c.index) && words.Hints(text).Any(words.Hardware) && !timber.Has(words.Key(text)) &&
			(!c.says(words.Note) || len(words.Fold(text)) == 1)
	})
}
