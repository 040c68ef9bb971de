package reading

import (
	"slices"
	"strconv"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/dates"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// checkUnused refuses to pass over a column that may change the job.
func (t *reader) checkUnused() error {
	for col := range t.headings {
		h := &t.headings[col]
		if c := &t.Columns[col]; !t.isFree(col) && c.Role&^(Name|Material) != 0 || c.Source == FromSettings {
			continue
		}
		switch {
		case (h.topic == noTopic || h.topic == nameTopic) && t.date == NoColumn && t.First(ByPeriod) == NoColumn && t.settings.Date == "" && t.hasDates(col):
			return Refuse(t.Top(), "column %s has dates", t.ColumnName(col)).
				Or(t.Choose("make them the periods", "date-column", t.Handle(col)), t.Choose("plan a single period", "date-column", "none"))
		case t.settings.Length != "":
		case words.List(" fraction frac sixteenths 16ths 16th eighths ").Has(words.Squeeze(h.words)):
			return Refuse(t.Top(), "column %s may be part of the length; if so, put whole lengths in one column", t.ColumnName(col)).Or(t.CutTo(t.length))
		case t.sortsRows(col):
			return Refuse(t.Top(), "column %s seems to mix stock and pieces in one table; if so, the stock needs its own sheet or file", t.ColumnName(col)).
				Or(t.Choose("read all rows alike", "length-column", t.Handle(t.length)))
		}
	}
	return nil
}

// hasDates tells a column of different full dates.
func (t *reader) hasDates(col int) bool {
	texts := t.profiles[col].texts
	return 2*countFunc(texts, dates.IsFull) > len(texts) && slices.ContainsFunc(texts, func(c string) bool { return c != texts[0] })
}

// sortsRows tells a column that marks some rows as stock and the others as pieces.
func (t *reader) sortsRows(col int) bool {
	var stock, items bool
	for _, r := range t.parts {
		if c := r.Text(col); c != "" {
			word := words.Key(c)
			if t.Panels && words.List(" s sheet board ").Has(word) {
				word = "stock"
			} else if t.Panels && words.List(" p panel ").Has(word) {
				word = "part"
			}
			if !stockWords.Has(word) && !itemWords.Has(word) {
				return false
			}
			stock, items = stock || stockWords.Has(word), items || itemWords.Has(word)
		}
	}
	return stock && items
}

// checkLabels asks about a row that its name calls cancelled, and about a mark
// that is listed in two revisions.
func (t *reader) checkLabels() error {
	if len(t.names) == 0 || t.Stock {
		return nil
	}
	name := t.names[0]
	revisions := t.free(func(col int) bool { return words.List(" rev revision ").Has(words.Squeeze(t.headings[col].words)) })
	first := map[string]*cells.Row{}
	for _, r := range t.parts {
		label := r.Text(name)
		if i := strings.IndexAny(label, "(["); i >= 0 && t.settings.Name == "" && words.MayWithdraw(label[i:]) {
			return Refuse(t.Cell(r.N, name), "%s may mean that the row does not count", cells.Quote(label)).
				Or(t.leaveOut(r.N), t.Choose("take it as only a name", "name-column", t.Handle(name)))
		}
		if len(revisions) == 0 || !words.HasDigit(label) { // "Rail" may name several parts
			continue
		}
		if earlier := first[label]; earlier == nil {
			first[label] = r
		} else if col := revisions[0]; earlier.Text(col) != r.Text(col) {
			return Refuse(t.Cell(r.N, col), "%s is in %s %d too, in another revision, so one may replace the other", cells.Quote(label), t.Sheet.RowWord(), earlier.N).
				Or(t.Choose("leave out the earlier row", "skip-rows", strconv.Itoa(earlier.N)), t.ignore(col))
		}
	}
	return nil
}

// checkTitles refuses to take a part above the header for a title.
func (t *reader) checkTitles() error {
	for i := range t.titles {
		r := &t.titles[i]
		if t.settings.HeaderRow > 0 || t.settings.skips(r.N) || !isLength(t.lengthText(r)) {
			continue
		}
		if isCount(r.Text(t.quantity)) || slices.ContainsFunc(t.spread, func(col int) bool { return isCount(r.Text(col)) }) {
			return Refuse(t.At(r.N), "this row stands above the header but could be a part; if so, move it").Or(t.leaveOut(r.N))
		}
	}
	return nil
}
