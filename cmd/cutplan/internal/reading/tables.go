package reading

import (
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// A sheet may hold further tables, of more pieces or of something else.

// askOfTable settles what becomes of rows that may not be pieces, and reports whether they are read.
func (t *arranger) askOfTable(rows []cells.Row, plainly bool, what string) (read bool, err error) {
	switch answer := t.settings.OtherTables; {
	case answer == "read":
		return true, nil
	case answer == "skip" || plainly || every(rows[1:], func(r cells.Row) bool { return t.settings.skips(r.N) }):
		t.assume("%ss %d to %d are left out, as %s", t.Sheet.RowWord(), rows[0].N, rows[len(rows)-1].N, what)
		return false, nil
	}
	return false, Refuse(t.At(rows[0].N), "%s may open %s", quoteRow(&rows[0]), what).
		Or(Offer("leave out such tables", "other-tables", "skip"), Offer("read them too", "other-tables", "read"))
}

// titleOf returns the text of a row that is only a few words.
func titleOf(r *cells.Row) string {
	if len(r.Cells) == 0 || len(r.Cells) > 3 || countFilled(r) > 1 && !strings.HasSuffix(r.Cells[len(r.Cells)-1], ":") {
		return ""
	}
	title := strings.Join(filled(r), " ")
	if words.HasDigit(title) || len(words.Fold(title)) > 3 {
		return ""
	}
	return title
}

// dropStockSections leaves out the rows from a heading such as Stock to one such as Parts.
func (t *arranger) dropStockSections() error {
	opens := func(r cells.Row) bool {
		title := words.Fold(titleOf(&r))
		return words.List(" available have ").HasAny(title) ||
			len(title) > 0 && NamesStock(titleOf(&r)) && !words.List(" bars barras barres stangen raw ").HasAny(title)
	}
	closes := func(r cells.Row) bool {
		return titleOf(&r) != "" &&
			(NamesPieces(titleOf(&r)) || words.Senses(words.Fold(titleOf(&r))).Any(words.Wanted))
	}
	if t.Stock {
		opens, closes = closes, opens
	}
	hasFigures := func(r cells.Row) bool { return slices.ContainsFunc(r.Cells, words.HasDigit) }
	for rows := t.Sheet.Rows; ; rows = t.Sheet.Rows {
		start := slices.IndexFunc(rows, opens)
		if start < 0 {
			return nil
		}
		end := len(rows)
		if n := slices.IndexFunc(rows[start:], closes); n >= 0 {
			end = start + n
		}
		rest := slices.Concat(rows[:start], rows[end:])
		at, _ := FindHeader(t.Sheet, t.settings)
		if !slices.ContainsFunc(rows[start:end], hasFigures) || !slices.ContainsFunc(rest, hasFigures) ||
			start < at && end == len(rows) {
			return nil // it is the title of the only table
		}
		plainly := !t.Stock &&
			words.List(" stock inventory availablestock stockavailable ").Has(words.Key(titleOf(&rows[start])))
		read, err := t.askOfTable(rows[start:end], plainly,
			"a table for the other side of the job, which needs its own sheet or file")
		if read || err != nil {
			return err
		}
		t.rewrite(rest)
	}
}

// joinLaterTables moves the cells of further tables under the first header. One with
// other headers may be a report on the same pieces, and so is a question.
func (t *arranger) joinLaterTables() error {
	var starts []int
	for i := range t.body {
		if t.opensTable(i) {
			starts = append(starts, i)
		}
	}
	if starts == nil || t.subheader != nil {
		return nil
	}
	body := slices.Clone(t.body[:starts[0]])
	for i, start := range starts {
		rows := t.body[start:append(starts, len(t.body))[i+1]]
		from, same := t.columnsUnder(&rows[0])
		lengths, _, _ := lengthHeaders(&rows[0], t.settings)
		title := words.Fold(titleOf(&t.body[start-1]))
		report := words.List(" summary placed placements layout layouts results used patterns ").HasAny(title)
		read, err := true, error(nil)
		if !same || report || words.List(" lumber purchase buy shopping required needed ").HasAny(title) {
			plainly := report || len(lengths) == 0
			read, err = t.askOfTable(rows, plainly, "a further table, with other contents than the first")
		}
		switch {
		case err != nil:
			return err
		case !read:
			if last := rows[len(rows)-1]; titleOf(&last) != "" { // that of the next table
				body = append(body, last)
			}
			continue
		}
		for col, text := range rows[0].Cells {
			about := readHeading(text, t.Stock).topic
			if !slices.Contains(from, col) && !t.repeatsHeader(&rows[0]) && text != "" && about != nameTopic &&
				about != otherTopic {
				return Refuse(t.At(rows[0].N), "the first table has no column like %s; give both the same headers",
					cells.Quote(text))
			}
		}
		for _, r := range rows[1:] {
			if countFilled(&r) > 1 && r.Fields <= rows[0].Fields && !t.repeatsHeader(&rows[0]) {
				r = t.underHeader(&r, &rows[0], from)
			}
			if len(r.Cells) > 0 {
				body = append(body, r)
			}
		}
	}
	t.body = body
	return nil
}

// opensTable tells a row of the body that is a header: it is set apart, or has the first one's words.
func (t *arranger) opensTable(i int) bool {
	r := &t.body[i]
	if i == 0 || i+1 == len(t.body) || slices.ContainsFunc(r.Cells, startsWithDigit) || countFilled(r) < 2 ||
		t.leftOut(r) {
		return false
	}
	_, same := t.columnsUnder(r)
	_, known, _ := lengthHeaders(r, t.settings)
	apart := r.N > t.body[i-1].N+1 || titleOf(&t.body[i-1]) != ""
	return same || apart && known >= 2 && 2*known >= countFilled(r) &&
		slices.ContainsFunc(t.body[i+1].Cells, words.HasDigit)
}

// columnsUnder returns which of a later header's columns stands for each of the first's,
// and whether it lists the same kind of thing: it has no others but at its end, and still has names.
func (t *arranger) columnsUnder(r *cells.Row) (from []int, same bool) {
	found, named, keepsName := 0, false, false
	for _, h := range t.headings[:len(t.header.Cells)] {
		col := slices.IndexFunc(r.Cells, func(text string) bool {
			return text != "" && strings.EqualFold(text, h.text)
		})
		if col >= 0 {
			found++
		} else {
			col = slices.IndexFunc(r.Cells, func(text string) bool {
				other := readHeading(text, t.Stock)
				return h.topic != noTopic && h.topic != otherTopic && other.topic == h.topic
			})
		}
		from = append(from, col)
		if h.topic == nameTopic {
			named, keepsName = true, keepsName || col >= 0
		}
	}
	return from, (found == countFilled(r) || t.repeatsHeader(r)) && named == keepsName
}

// underHeader moves a later table's row under the first header. Its lengths keep their own header's unit.
func (t *arranger) underHeader(r, header *cells.Row, from []int) cells.Row {
	moved := r.Pick(from)
	for col, text := range moved.Cells {
		if _, unit := cutUnit(header.Text(from[col])); unit != t.headings[col].unit && rough(text) > 0 &&
			startsWithDigit(text[len(text)-1:]) {
			moved.Cells[col] += " " + unit.String()
		}
	}
	return moved
}

// repeatsHeader tells the header again, as at the top of each printed page or of
// another table, which may lack some columns or add others at the end.
func (t *layout) repeatsHeader(r *cells.Row) bool {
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
