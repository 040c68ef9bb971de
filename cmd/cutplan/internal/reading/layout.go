package reading

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// layout is where a sheet's header and rows are.
type layout struct {
	header, subheader *cells.Row // nil if there is none
	titles, body      []cells.Row
	headings          []heading
	typed             typing // of lines like 9 x 14, which have been split into cells
}

// arranger makes one table of a sheet, in whatever shape that was written.
type arranger struct {
	*Table
	layout
}

func (t *arranger) arrange() error {
	if err := t.dropStockSections(); err != nil {
		return err
	}
	t.transpose()
	t.tidyText()
	at, _ := FindHeader(t.Sheet, t.settings)
	if at < 0 && t.settings.HeaderRow > 0 {
		return Refuse(t.At(t.settings.HeaderRow), "%s names an empty row", t.settings.flag("header-row"))
	}
	if typed, err := t.splitTyped(at); typed || err != nil {
		return err
	}
	rows := t.Sheet.Rows
	first := slices.IndexFunc(rows, func(r cells.Row) bool { return !t.settings.skips(r.N) && slices.ContainsFunc(r.Cells, t.isFigure) })
	switch {
	case at < 0 && first < 0:
		return noLength(t.Table, &rows[0])
	case at < 0:
		at = t.unknownHeader(first)
	}
	if at < 0 {
		t.titles, t.body = rows[:first], rows[first:]
		t.setHeadings(nil)
		t.placeStrayRows()
		return nil
	}
	t.stackBlocks(at)
	t.joinSizes(at)
	rows = t.Sheet.Rows
	t.header, t.titles, t.body, t.HeaderRow = &rows[at], rows[:at], rows[at+1:], rows[at].N
	t.setHeadings(t.header.Cells)
	if len(t.body) > 0 && t.joinLower(&t.body[0]) {
		t.subheader, t.body = &t.body[0], t.body[1:]
	}
	if at > 0 {
		t.joinUpper(&rows[at-1])
	}
	err := t.joinLaterTables()
	t.placeStrayRows()
	return err
}

// isFigure tells a length, a bare number or a panel's size.
func (t *Table) isFigure(text string) bool { return isLength(text) || t.Panels && measure.IsSize(text) }

// rewrite gives the table a sheet of its own, with other rows.
func (t *arranger) rewrite(rows []cells.Row) {
	sheet := *t.Sheet
	sheet.Rows = rows
	t.Sheet = &sheet
}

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
	if len(r.Cells) > 2 || countFilled(r) != 1 || words.HasDigit(filled(r)[0]) || len(words.Fold(filled(r)[0])) > 3 {
		return ""
	}
	return filled(r)[0]
}

// dropStockSections leaves out the rows from a heading such as Stock to one such as Parts.
func (t *arranger) dropStockSections() error {
	opens := func(r cells.Row) bool {
		title := titleOf(&r)
		return title != "" && NamesStock(title) && !words.List(" bars barras barres stangen raw ").HasAny(words.Fold(title))
	}
	closes := func(r cells.Row) bool { return titleOf(&r) != "" && NamesPieces(titleOf(&r)) }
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
		if !slices.ContainsFunc(rows[start:end], hasFigures) || !slices.ContainsFunc(rest, hasFigures) || start < at && end == len(rows) {
			return nil // it is the title of the only table
		}
		plainly := !t.Stock && words.List(" stock inventory availablestock stockavailable ").Has(words.Key(titleOf(&rows[start])))
		read, err := t.askOfTable(rows[start:end], plainly, "a table for the other side of the job, which needs its own sheet or file")
		if read || err != nil {
			return err
		}
		t.rewrite(rest)
	}
}

// transpose turns a few rows that each start with a header, and go on with figures, into columns.
func (t *arranger) transpose() {
	rows := t.Sheet.Rows
	opensWith := func(topics ...topic) bool {
		return slices.ContainsFunc(rows, func(r cells.Row) bool {
			h := readHeading(r.Cells[0], t.Stock)
			return slices.Contains(topics, h.topic) && h.rank >= exact && len(r.Cells) > 2 && every(r.Cells[1:], isNumber)
		})
	}
	if len(rows) > 6 || !opensWith(lengthTopic, widthTopic) || !opensWith(quantityTopic) ||
		!every(rows, func(r cells.Row) bool { return len(r.Cells) == len(rows[0].Cells) }) {
		return
	}
	turned := make([]cells.Row, len(rows[0].Cells))
	for col := range turned {
		turned[col] = cells.Row{N: col + 1, Fields: len(rows)}
		for _, r := range rows {
			turned[col].Cells = append(turned[col].Cells, cmp.Or(r.Cells[col], "-"))
		}
	}
	t.rewrite(turned)
	t.note("each column is read as a row")
}

// tidyText makes cells of what only blanks part, and of a comment that names the columns.
func (t *arranger) tidyText() {
	rows, blanks := t.Sheet.Rows, t.Sheet.Dialect.Separator == cells.Blanks
	first := slices.IndexFunc(rows, func(r cells.Row) bool {
		return slices.ContainsFunc(r.Cells, t.isFigure) && !isRemarked(&r) && !isSetting(&r)
	})
	if t.Sheet.Name != "" || first < 0 || !blanks && !slices.ContainsFunc(rows[:first], func(r cells.Row) bool { return isRemarked(&r) }) {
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
			r.Cells = strings.FieldsFunc(text[strings.LastIndexAny(text, "(:#/")+1:], func(c rune) bool { return strings.ContainsRune(" ,;)", c) })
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
		} else if joined := t.joinWordRuns(rows[i].Cells); !headed || len(joined) == width || !words.HasDigit(strings.Join(joined, "")) && len(rows[i].Cells) != width {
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
		qualified := before.Any(words.Cut|words.Total) || before.Any(words.Part) && own.Any(words.Name|words.Number) && len(tokens) != width
		if i > 0 && (qualified || isUnit(strings.Trim(token, "()[]")) && len(tokens) != width) {
			joined[len(joined)-1] += " " + token
		} else {
			joined = append(joined, token)
		}
	}
	return joined
}

// findBlocks returns the columns of each block that stands beside others under the same
// headers, or under numbered ones. Those that stand before them all belong to each.
func (t *arranger) findBlocks(header *cells.Row) (shared []int, blocks [][]int) {
	keys := make([]string, len(header.Cells))
	for col, text := range header.Cells {
		keys[col] = strings.TrimRight(words.Key(text), "0123456789")
	}
	for col, key := range keys {
		switch {
		case header.Cells[col] == "":
		case blocks == nil && !slices.Contains(keys[col+1:], key):
			shared = append(shared, col)
		case blocks == nil || key == keys[blocks[0][0]]:
			blocks = append(blocks, []int{col})
		default:
			blocks[len(blocks)-1] = append(blocks[len(blocks)-1], col)
		}
	}
	if len(blocks) < 2 || len(blocks[0]) < 2 {
		return nil, nil
	}
	about := func(cols []int, what topic) bool {
		return slices.ContainsFunc(cols, func(col int) bool { return readHeading(header.Cells[col], t.Stock).topic == what })
	}
	alike := every(blocks, func(block []int) bool {
		return slices.EqualFunc(block, blocks[0], func(a, b int) bool { return keys[a] == keys[b] })
	})
	same := shared == nil && header.Cells[blocks[0][0]] == header.Cells[blocks[1][0]]
	if !alike || !same && (!about(blocks[0], quantityTopic) || about(shared, lengthTopic) || about(shared, widthTopic)) {
		return nil, nil
	}
	return shared, blocks
}

// stackBlocks puts such blocks one below the other. A title over each becomes its heading.
func (t *arranger) stackBlocks(at int) {
	rows := t.Sheet.Rows
	shared, blocks := t.findBlocks(&rows[at])
	if blocks == nil {
		return
	}
	stacked := append(slices.Clone(rows[:at]), rows[at].Pick(slices.Concat(shared, blocks[0])))
	if at > 0 && countFilled(&rows[at-1]) > 1 {
		stacked[at-1] = cells.Row{N: rows[at-1].N, Cells: []string{"-"}}
	}
	for _, block := range blocks {
		var title cells.Row
		if at > 0 && countFilled(&rows[at-1]) > 1 {
			title = rows[at-1].Pick(block)
		}
		if !t.Stock && titleOf(&title) != "" && NamesStock(titleOf(&title)) {
			t.assume("the block under %s is left out, as stock", quoteRow(&title))
			continue
		}
		if len(title.Cells) > 0 {
			stacked = append(stacked, title)
		}
		for _, r := range rows[at+1:] {
			if len(r.Pick(block).Cells) > 0 {
				stacked = append(stacked, r.Pick(slices.Concat(shared, block)))
			}
		}
	}
	t.rewrite(stacked)
	t.assume("%d blocks side by side, under the same headers, are read as one list", len(blocks))
}

// joinSizes makes one cell of a size that has its times signs in cells of their own, under one header.
func (t *arranger) joinSizes(at int) {
	rows := t.Sheet.Rows
	hasSigns := func(col int) bool {
		below := rows[at+1 : min(len(rows), at+1+sampleRows)]
		signed := countFunc(below, func(r cells.Row) bool { return isSign(r.Text(col)) })
		return 2*signed > len(below) && rows[at].Text(col) == "" && rows[at].Text(col+1) == ""
	}
	for col := len(rows[min(at+1, len(rows)-1)].Cells) - 2; col > 0; col-- {
		if !hasSigns(col) {
			continue
		}
		rows = slices.Clone(rows)
		for i := at + 1; i < len(rows); i++ {
			if r := &rows[i]; r.Text(col+1) != "" {
				size, rest := []string{r.Cells[col-1] + " x " + r.Cells[col+1]}, r.Cells[col+2:]
				r.Cells = slices.Concat(r.Cells[:col-1], size, make([]string, 2*min(len(rest), 1)), rest)
			}
		}
		t.rewrite(rows)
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
			read, err = t.askOfTable(rows, report || len(lengths) == 0, "a further table, with other contents than the first")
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
			if !slices.Contains(from, col) && !t.repeatsHeader(&rows[0]) && text != "" && about != nameTopic && about != otherTopic {
				return Refuse(t.At(rows[0].N), "the first table has no column like %s; give both the same headers", cells.Quote(text))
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
	if i == 0 || i+1 == len(t.body) || slices.ContainsFunc(r.Cells, startsWithDigit) || countFilled(r) < 2 || t.leftOut(r) {
		return false
	}
	_, same := t.columnsUnder(r)
	_, known, _ := lengthHeaders(r, t.settings)
	apart := r.N > t.body[i-1].N+1 || titleOf(&t.body[i-1]) != ""
	return same || apart && known >= 2 && 2*known >= countFilled(r) && slices.ContainsFunc(t.body[i+1].Cells, words.HasDigit)
}

// columnsUnder returns which of a later header's columns stands for each of the first's,
// and whether it lists the same kind of thing: it has no others but at its end, and still has names.
func (t *arranger) columnsUnder(r *cells.Row) (from []int, same bool) {
	found, named, keepsName := 0, false, false
	for _, h := range t.headings[:len(t.header.Cells)] {
		col := slices.IndexFunc(r.Cells, func(text string) bool { return text != "" && strings.EqualFold(text, h.text) })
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
		if _, unit := cutUnit(header.Text(from[col])); unit != t.headings[col].unit && rough(text) > 0 && startsWithDigit(text[len(text)-1:]) {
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

// placeStrayRows puts in the table's columns the rows that were typed with other
// separators, if their words and numbers then stand as in the first full row.
func (t *arranger) placeStrayRows() {
	isFull := func(r cells.Row) bool { return countFilled(&r) > 1 && slices.ContainsFunc(r.Cells, t.isFigure) }
	full := keep(t.body[:min(len(t.body), 20)], isFull)
	if len(full) == 0 || t.Sheet.Dialect.Separator == cells.Blanks {
		return
	}
	model := slices.MaxFunc(full, func(a, b cells.Row) int { return countFunc(a.Cells, t.isFigure) - countFunc(b.Cells, t.isFigure) })
	var placed []string
	for i := range t.body {
		r := &t.body[i]
		if len(r.Cells) >= len(model.Cells) || !slices.ContainsFunc(r.Cells, words.HasDigit) || t.leftOut(r) || opensWithTotal(r) {
			continue
		}
		for _, separators := range []string{";\t| ", ",;\t| "} {
			tokens := strings.FieldsFunc(strings.Join(r.Cells, " "), func(c rune) bool { return strings.ContainsRune(separators, c) })
			if slices.ContainsFunc(roughly(tokens), func(x float64) bool { return x > largestDimension }) { // so it is no section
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
		t.assume("%s read as if split like the others: %s", Plural(int64(len(placed)), t.Sheet.RowWord()), phrase.List(placed))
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
		near := func(r cells.Row) bool { return x <= 8*rough(r.Text(col)) && rough(r.Text(col)) <= 8*x }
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
