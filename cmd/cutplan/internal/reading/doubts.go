package reading

import (
	"slices"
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
	t.weighTitles()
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

// weighTitles points out a title such as "Sets: 4", which may be meant to multiply the list.
func (t *reader) weighTitles() {
	for i := range t.titles {
		text := strings.Join(filled(&t.titles[i]), " ")
		folded := words.Fold(text)
		for j, w := range folded {
			beside := slices.Concat(folded[max(0, j-1):j], folded[j+1:min(len(folded), j+2)])
			if n := words.Atoi(w); n > 1 && n < 1000 && !t.Stock && words.Senses(beside).Any(words.Sets|words.Quantity) {
				t.assume("the quantities are not multiplied by the %d in the title %s", n, cells.Quote(text))
				return
			}
		}
	}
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
