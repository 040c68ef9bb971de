package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// alignLaterTables moves the cells of further tables in a text under the first
// header, if their own headers have its words in another order, or fewer of them.
func (t *reader) alignLaterTables() {
	if t.Sheet.Name != "" || t.subheader != nil {
		return
	}
	var to []int // for each column of the current table; nil for the first
	own := false
	for i := range t.body {
		if next := t.columnsUnder(&t.body[i]); next != nil {
			to = next
		}
		if r := &t.body[i]; to != nil && len(r.Cells) <= len(to) && countFilled(r) > 1 {
			if !own {
				t.body, own = slices.Clone(t.body), true
			}
			moved := make([]string, len(t.header.Cells))
			for col, text := range r.Cells {
				moved[to[col]] += text
			}
			for moved[len(moved)-1] == "" {
				moved = moved[:len(moved)-1]
			}
			t.body[i].Cells, t.body[i].Fields = moved, t.header.Fields
		}
	}
}

// columnsUnder returns where the header has each of r's cells, or nil if it lacks one.
func (t *reader) columnsUnder(r *cells.Row) []int {
	var to []int
	for col, text := range r.Cells {
		at := col
		if !strings.EqualFold(t.header.Text(col), text) {
			at = slices.IndexFunc(t.header.Cells, func(c string) bool { return strings.EqualFold(c, text) })
		}
		if at < 0 || at >= len(t.header.Cells) || slices.Contains(to, at) {
			return nil
		}
		to = append(to, at)
	}
	if countFilled(r) < 2 {
		return nil
	}
	return to
}

// repeatsHeader tells the header again, as at the top of each printed page or of
// another table, which may lack some columns or add others at the end.
func (t *reader) repeatsHeader(r *cells.Row) bool {
	if t.header == nil || t.subheader != nil && slices.Equal(r.Cells, t.subheader.Cells) {
		return t.header != nil
	}
	same := 0
	for col, text := range r.Cells {
		switch {
		case text == "":
		case strings.EqualFold(text, t.header.Text(col)):
			same++
		case col < len(t.header.Cells) || words.HasDigit(text):
			return false
		}
	}
	return same >= min(2, countFilled(t.header))
}
