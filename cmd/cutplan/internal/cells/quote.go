package cells

import (
	"slices"
	"strings"
)

// longCell is a quoted cell that runs over several lines. Either it is a note, or
// two stray quotes, such as inch or ditto marks, have made one cell of other rows.
type longCell struct {
	text   string
	col    int
	before []string // the first cells to its left
	after  string   // the rest of the file, from its closing quote
	sep    string
	tight  bool // the separator next to the cell has no space after it
}

// newLongCell takes the cell that nextCell read between start and next.
func newLongCell(file string, start, next int, cell, sep string, before []string, col int) longCell {
	after := file[start+strings.LastIndexByte(file[start:next], '"')+1:]
	tight := col > 0 && file[start] != ' ' ||
		col == 0 && strings.HasPrefix(after, sep) && !strings.HasPrefix(after, sep+" ")
	return longCell{cell, col, before[:min(len(before), 16)], after, sep, tight}
}

// swallowsRow reports whether the cell holds what could be the end of one row and the start of another.
func (c longCell) swallowsRow() bool {
	text := c.text[:min(len(c.text), 4096)]
	if !slices.ContainsFunc(Lines(text), c.holdsFigures) {
		return false
	}
	// Spreadsheets end a row with CR LF, and a line in a cell with LF alone.
	rest := firstLine(c.after[:min(len(c.after), 512)])
	if strings.HasPrefix(c.after[len(rest):], "\r\n") && !strings.Contains(c.text, "\r") {
		return false
	}
	if countLengths(c.before) == 0 {
		return true
	}
	first := firstLine(text)
	fields := c.col + 1 + strings.Count(first, c.sep)
	isRow := func(line string) bool { return c.resembles(strings.Split(line, c.sep), fields) }
	return slices.ContainsFunc(Lines(text[len(first):]+rest), isRow)
}

// holdsFigures reports whether a line of the cell has numbers that are parted as the file's cells are.
func (c longCell) holdsFigures(line string) bool {
	fields := strings.Split(line, c.sep)
	prose := c.tight && c.sep[0] > ' ' && strings.Count(line, c.sep+" ") == len(fields)-1
	if len(fields) < 2 || prose {
		return false
	}
	numbers := countLengths(fields)
	return numbers > 1 || numbers > 0 && c.col > 0 && len(fields) > c.col
}

// resembles reports whether a line could be a row like the one in which the cell
// opens, which has so many fields if the quote is a stray.
func (c longCell) resembles(line []string, fields int) bool {
	if len(line) == fields && countLengths(line) > 0 {
		return true
	}
	for col, cell := range c.before {
		if cell != "" && isLength(cell) != (col < len(line) && isLength(line[col])) {
			return false
		}
	}
	return true
}
