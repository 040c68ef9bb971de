package table

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
)

// checkShape refuses a line whose cells have slipped out of their columns, as
// when a decimal comma is not quoted in a file that commas separate.
func (t *table) checkShape(r *row) error {
	if t.sep == "" {
		return nil
	}
	model := t.header
	if model == nil {
		model = &t.body[0]
	}
	want, got := model.fields, r.fields
	if t.sep[0] == ' ' { // runs of blanks cannot hold an empty cell
		want, got = len(model.cells), len(r.cells)
		if got == want || !slices.ContainsFunc(r.cells, isLength) {
			return nil
		}
	} else if t.subheader != nil {
		want = max(want, t.subheader.fields)
	}
	if t.sep[0] != ' ' && (got <= want || !t.hasStrayNumber(r, want)) {
		return nil
	}
	return refuse(t.at(r.n), "%s where line %d has %d; put quotes around a cell that holds a separator, or leave the line out with %s %d",
		plural(int64(got), "cell"), model.n, want, t.side.flag("skip-rows"), r.n)
}

// hasStrayNumber reports whether a line that is too long has pushed a number out.
func (t *table) hasStrayNumber(r *row, want int) bool {
	if len(r.cells) <= want && r.fields == t.body[0].fields && r.fields == t.body[len(t.body)-1].fields && len(t.body) > 1 {
		return false // every line ends with a separator
	}
	for col := t.length + 1; col < len(r.cells); col++ {
		if (!t.taken[col] || col >= want) && isLength(r.cells[col]) {
			return true
		}
	}
	return false
}

// checkRemark refuses a row with no length and no quantity in their columns if
// it holds them elsewhere, or if it opens a table of another kind.
func (t *table) checkRemark(r *row) error {
	filled, numbers := r.filled(), 0
	if len(filled) == 0 {
		return nil
	}
	for col, c := range r.cells {
		if t.headings[col].text == "" && isLength(c) {
			numbers++
		}
	}
	for _, sep := range []string{";", ",", "\t", "|", cells.Aligned} {
		if parts := strings.Split(filled[0], sep); len(parts) > 1 && len(parts) >= min(3, len(t.headings)) {
			numbers = max(numbers, countFunc(parts, isLength))
		}
	}
	if numbers > 1 {
		return refuse(t.at(r.n), "%s could be a part, but its cells are not in the table's columns; correct it, or leave it out with %s %d",
			quote(strings.Join(filled, " ")), t.side.flag("skip-rows"), r.n)
	}
	words := fold(filled[0])
	if len(filled) == 1 && len(words) <= 3 && r != &t.body[len(t.body)-1] &&
		(!t.side.stock && isStockName(words) && !itemWords.hasAny(words) && !vocabulary(" bars barras barres stangen ").hasAny(words) ||
			t.side.stock && itemWords.has(squeeze(words))) {
		return refuse(t.at(r.n), "%s seems to open a table of another kind; give it its own sheet or file, or leave its rows out with %s %d-%d",
			quote(filled[0]), t.side.flag("skip-rows"), r.n, t.body[len(t.body)-1].n)
	}
	return nil
}

func isStockName(words []string) bool {
	return stockWords.hasAny(words) || stockWords.has(squeeze(words))
}
