package reading

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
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
	t.spreadLoneRow()
	t.tidyText()
	at, _ := FindHeader(t.Sheet, t.settings)
	if at < 0 && t.settings.HeaderRow > 0 {
		return Refuse(t.At(t.settings.HeaderRow), "%s names an empty row", t.settings.flag("header-row"))
	}
	if typed, err := t.splitTyped(at); typed || err != nil {
		return err
	}
	rows := t.Sheet.Rows
	first := slices.IndexFunc(rows, func(r cells.Row) bool {
		return !t.settings.skips(r.N) && slices.ContainsFunc(r.Cells, t.isFigure)
	})
	switch {
	case at < 0 && first < 0:
		return noLength(t.Table, &rows[0])
	case at < 0:
		at = t.unknownHeader(first)
	}
	if at < 0 {
		t.joinSizes(&cells.Row{}, first)
		t.titles, t.body = rows[:first], t.Sheet.Rows[first:]
		t.setHeadings(nil)
		t.placeStrayRows()
		return nil
	}
	t.stackBlocks(at)
	t.joinSizes(&t.Sheet.Rows[at], at+1)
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

// transpose turns a few rows that each start with a header, and go on with figures, into columns.
func (t *arranger) transpose() {
	rows := t.Sheet.Rows
	opensWith := func(topics ...topic) bool {
		return slices.ContainsFunc(rows, func(r cells.Row) bool {
			h := readHeading(r.Cells[0], t.Stock)
			return slices.Contains(topics, h.topic) && h.rank >= exact && len(r.Cells) > 2 &&
				every(r.Cells[1:], isNumber)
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
	t.Turned = true
	t.note("each column is read as a row")
}

// spreadLoneRow gives a row to each length of a list that is one line of them. With
// few numbers, or small ones, some could be counts.
func (t *arranger) spreadLoneRow() {
	rows := t.Sheet.Rows
	isLong := func(text string) bool { return isLength(text) && rough(text) >= 100 }
	if t.Panels || len(rows) > 1 || len(rows[0].Cells) < 4 || !every(rows[0].Cells, isLong) || t.settings.gives(Length) {
		return
	}
	var spread []cells.Row
	for col := range rows[0].Cells {
		spread = append(spread, rows[0].Pick([]int{col}))
	}
	t.rewrite(spread)
	t.assume("each number in its one row is taken as a length")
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
		return slices.ContainsFunc(cols, func(col int) bool {
			return readHeading(header.Cells[col], t.Stock).topic == what
		})
	}
	alike := every(blocks, func(block []int) bool {
		return slices.EqualFunc(block, blocks[0], func(a, b int) bool { return keys[a] == keys[b] })
	})
	same := shared == nil && header.Cells[blocks[0][0]] == header.Cells[blocks[1][0]]
	if !alike || !same &&
		(!about(blocks[0], quantityTopic) || about(shared, lengthTopic) || about(shared, widthTopic)) {
		return nil, nil
	}
	return shared, blocks
}

// stackBlocks puts such blocks one below the other. A title over each becomes its heading.
func (t *arranger) stackBlocks(at int) {
	rows := t.Sheet.Rows
	shared, blocks := t.findBlocks(&rows[at])
	named, _ := cells.Column(strings.Join(t.settings.Columns[Length], ""))
	if blocks == nil || named >= blocks[1][0] && named < len(rows[at].Cells) { // a setting picks a later block
		return
	}
	stacked := append(slices.Clone(rows[:at]), rows[at].Pick(slices.Concat(shared, blocks[0])))
	for col, text := range stacked[at].Cells[len(shared):] {
		stacked[at].Cells[len(shared)+col] = strings.TrimSuffix(text, " 1")
	}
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
func (t *arranger) joinSizes(header *cells.Row, first int) {
	rows := t.Sheet.Rows
	hasSigns := func(col int) bool {
		below := rows[first:min(len(rows), first+sampleRows)]
		signed := countFunc(below, func(r cells.Row) bool { return isSign(r.Text(col)) })
		return 2*signed > len(below) && header.Text(col) == "" && header.Text(col+1) == ""
	}
	for col := len(rows[min(first, len(rows)-1)].Cells) - 2; col > 0; col-- {
		if !t.Panels || !hasSigns(col) {
			continue
		}
		rows = slices.Clone(rows)
		for i := first; i < len(rows); i++ {
			if r := &rows[i]; isSign(r.Text(col)) && r.Text(col+1) != "" {
				size, rest := []string{r.Cells[col-1] + " x " + r.Cells[col+1]}, r.Cells[col+2:]
				r.Cells = slices.Concat(r.Cells[:col-1], size, make([]string, 2*min(len(rest), 1)), rest)
			}
		}
		t.rewrite(rows)
	}
}
