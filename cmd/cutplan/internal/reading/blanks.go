package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// Text that people type has its cells parted by blanks, or by whatever came to hand.

// tidyText makes cells of what only blanks part, and of a comment that names the columns.
func (t *arranger) tidyText() {
	rows, blanks := t.Sheet.Rows, t.Sheet.Dialect.Separator == cells.Blanks
	first := slices.IndexFunc(rows, func(r cells.Row) bool {
		return slices.ContainsFunc(r.Cells, t.isFigure) && !isRemarked(&r) && !isSetting(&r)
	})
	isComment := func(r cells.Row) bool { return isRemarked(&r) }
	if t.Sheet.Name != "" || first < 0 || !blanks && !slices.ContainsFunc(rows[:first], isComment) {
		return
	}
	rows = slices.Clone(rows)
	width := len(rows[first].Cells)
	if blanks {
		width = len(t.joinWordRuns(rows[first].Cells))
	}
	headed := false
	for i := range rows[:first] {
		r := &rows[i]
		if isSetting(r) {
			r.Cells = []string{strings.Join(r.Cells, " ")}
		} else if isRemarked(r) && len(r.Cells) != width {
			text := strings.Join(r.Cells, " ")
			r.Cells = strings.FieldsFunc(text[strings.LastIndexAny(text, "(:#/")+1:], func(c rune) bool {
				return strings.ContainsRune(" ,;)", c)
			})
			if len(r.Cells) != width {
				r.Cells = []string{text}
			}
			r.Fields = len(r.Cells)
		}
		if cols, _, _ := lengthHeaders(r, t.settings); len(cols) > 0 && len(r.Cells) >= width && blanks {
			r.Cells = joinHeaderWords(r.Cells, len(rows[first].Cells))
			headed, width = true, len(r.Cells)
		}
	}
	for i := first; i < len(rows) && blanks; i++ {
		if isRemarked(&rows[i]) {
			rows[i].Cells = []string{strings.Join(rows[i].Cells, " ")}
		} else if joined := t.joinWordRuns(rows[i].Cells); !headed || len(joined) == width ||
			!words.HasDigit(strings.Join(joined, "")) && len(rows[i].Cells) != width {
			rows[i].Cells = joined
		}
	}
	t.rewrite(rows)
}

// isSetting tells "Kerf: 3" and "Stock: 6000".
func isSetting(r *cells.Row) bool {
	terms, senses := words.Terms(words.Fold(r.Cells[0]))
	return strings.HasSuffix(r.Cells[0], ":") && (terms.Any(words.Kerf|words.Trim) || senses.Any(words.Stock))
}

func isRemarked(r *cells.Row) bool {
	return r.Cells[0] == "#" || strings.HasPrefix(r.Cells[0], "# ") || strings.HasPrefix(r.Cells[0], "//")
}

// joinWordRuns makes one cell of each run of words, and of each number with its unit.
func (t *arranger) joinWordRuns(tokens []string) (joined []string) {
	if every(tokens, words.IsDigits) {
		return tokens
	}
	for i, token := range tokens {
		last := len(joined) - 1
		if i > 0 && !t.isFigure(token) && (!t.isFigure(joined[last]) || isUnit(token)) {
			joined[last] += " " + token
		} else {
			joined = append(joined, token)
		}
	}
	return joined
}

// joinHeaderWords joins "Cut", "length" and "(mm)", and "Part" and "name".
func joinHeaderWords(tokens []string, width int) (joined []string) {
	for i, token := range tokens {
		before, own := words.Senses(words.Fold(tokens[max(i-1, 0)])), words.Senses(words.Fold(token))
		qualified := before.Any(words.Cut|words.Total) ||
			before.Any(words.Part) && own.Any(words.Name|words.Number) && len(tokens) != width
		if i > 0 && (qualified || isUnit(strings.Trim(token, "()[]")) && len(tokens) != width) {
			joined[len(joined)-1] += " " + token
		} else {
			joined = append(joined, token)
		}
	}
	return joined
}

// placeStrayRows puts in the table's columns the rows that were typed with other
// separators, if their words and numbers then stand as in the first full row.
func (t *arranger) placeStrayRows() {
	isFull := func(r cells.Row) bool { return countFilled(&r) > 1 && slices.ContainsFunc(r.Cells, t.isFigure) }
	full := keep(t.body[:min(len(t.body), 20)], isFull)
	if len(full) == 0 || t.Sheet.Dialect.Separator == cells.Blanks {
		return
	}
	model := slices.MaxFunc(full, func(a, b cells.Row) int {
		return countFunc(a.Cells, t.isFigure) - countFunc(b.Cells, t.isFigure)
	})
	last := len(model.Cells) - 1 // the last column of figures
	for !t.isFigure(model.Cells[last]) {
		last--
	}
	var placed []string
	for i := range t.body {
		r := &t.body[i]
		if len(r.Cells) > last || !slices.ContainsFunc(r.Cells, words.HasDigit) || t.leftOut(r) || opensWithTotal(r) ||
			isAside(r) {
			continue
		}
		if countFunc(r.Cells, t.isFigure) > 2 { // it is split already, and only its last cells are empty
			continue
		}
		for _, separators := range []string{";\t| ", ",;\t| "} {
			tokens := strings.FieldsFunc(strings.Join(r.Cells, " "), func(c rune) bool {
				return strings.ContainsRune(separators, c)
			})
			// so it is no section
			if slices.ContainsFunc(roughly(tokens), func(x float64) bool { return x > largestDimension }) {
				tokens = slices.DeleteFunc(tokens, isSign)
			}
			texts := t.placeLike(t.joinWordRuns(tokens), &model, full)
			if texts == nil || countFunc(texts, t.isFigure) <= countFunc(r.Cells, t.isFigure) {
				continue
			}
			if placed == nil {
				t.body = slices.Clone(t.body)
			}
			placed, t.body[i] = append(placed, brief(r)), cells.Row{N: r.N, Cells: texts, Fields: len(texts)}
			break
		}
	}
	if placed != nil {
		t.assume("%s read as if split like the others: %s", Plural(int64(len(placed)), t.Sheet.RowWord()),
			phrase.List(placed))
	}
}

// placeLike returns tokens in the columns that a model fills, or nil if they are of
// other kinds, or a number is far from those of all the full rows.
func (t *arranger) placeLike(tokens []string, model *cells.Row, full []cells.Row) (texts []string) {
	if countFunc(tokens, t.isFigure) != countFunc(model.Cells, t.isFigure) || len(tokens) < 2 {
		return nil
	}
	for col, like := range model.Cells {
		switch {
		case len(tokens) == 0:
			return texts
		case like == "":
			texts = append(texts, "")
			continue
		}
		x := rough(tokens[0])
		near := func(r cells.Row) bool { return x <= 30*rough(r.Text(col)) && rough(r.Text(col)) <= 30*x }
		if t.isFigure(tokens[0]) != t.isFigure(like) || x > 0 && !slices.ContainsFunc(full, near) {
			return nil
		}
		texts, tokens = append(texts, tokens[0]), tokens[1:]
	}
	if len(tokens) > 0 {
		return nil
	}
	return texts
}
