package model

// The lines are the items, the stock types, any line of set-ups, and then any book lines. With
// sheets, several items or stock types can share a line: see [Sheets].

// Lines is the number of lines.
func (m *Model) Lines() int { return m.CutLines() + 2*len(m.Backlogs) }

// CutLines is the number of lines that patterns add to: all but the books.
func (m *Model) CutLines() int {
	if m.SetUps {
		return m.SetUpLine() + 1
	}
	return m.SetUpLine()
}

// SetUpLine is the line of the set-ups, if the model has one.
func (m *Model) SetUpLine() int { return m.FirstObject() + len(m.Flat().Stock) }

// PieceLines is the number of lines of the job's items, which come first.
func (m *Model) PieceLines() int { return len(m.Flat().Items) }

// FirstObject is the line of the job's first stock type. The others follow.
func (m *Model) FirstObject() int { return m.PieceLines() + 2*m.Strips() }

// ItemLine is the line of item i.
func (m *Model) ItemLine(i int) int {
	if m.Sheets != nil {
		return m.Sheets.itemLine[i]
	}
	return i
}

// StockLine is the line of stock type k.
func (m *Model) StockLine(k int) int {
	if m.Sheets != nil {
		return m.Sheets.stockLine[k]
	}
	return len(m.Items) + k
}

// StockRow is the job's row of stock type k, and negative for a strip.
func (m *Model) StockRow(k int) int { return m.StockLine(k) - m.FirstObject() }

// Objects is the number of the job's stock types.
func (m *Model) Objects() int { return len(m.Flat().Stock) }

// Length is the size or the room of the line that tally j belongs to; with sheets, its area.
// It is 0 for the set-ups and the books.
func (m *Model) Length(j int) int64 {
	line := m.LineOf(j)
	flat := m.Flat()
	switch {
	case line < len(flat.Items):
		return flat.Items[line].Size
	case line >= m.SetUpLine():
		return 0
	case line >= m.FirstObject():
		return flat.Stock[line-m.FirstObject()].Room
	}
	strip := m.Stock[(line-len(flat.Items))%m.Strips()]
	return strip.Room * strip.Width
}

// MaterialOf is the flat model's material of a line that is cut.
func (m *Model) MaterialOf(line int) int {
	flat := m.Flat()
	if line >= m.FirstObject() {
		return flat.Stock[line-m.FirstObject()].Material
	}
	if line >= len(flat.Items) {
		line = m.ItemLine(m.Stock[(line-len(flat.Items))%m.Strips()].From)
	}
	return flat.Items[line].Material
}

// Unfit tells, for each line of the job's items, whether it fits no stock.
func (m *Model) Unfit() []bool {
	rooms := make([]int64, m.Materials)
	unfit := make([]bool, m.PieceLines())
	for _, s := range m.Stock {
		rooms[s.Material] = max(rooms[s.Material], s.Room)
	}
	for line := range unfit {
		unfit[line] = true
	}
	for i, item := range m.Items[:len(m.Items)-m.Strips()] {
		if item.Size <= rooms[item.Material] {
			unfit[m.ItemLine(i)] = false
		}
	}
	return unfit
}
