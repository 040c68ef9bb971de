package cells

import (
	"slices"
	"strings"
)

// longCell is a quoted cell that runs over several lines. Either it is a note, or
// two stray quotes, such as inch or ditto marks, have made one cell of other rows.
type longCell struct {
	text   string
	before []string // the cells to its left
	after  string   // the rest of the file, from its closing quote
	sep    string
	padded bool // a space follows the separator next to the cell
}

// newLongCell takes the cell that nextCell read between start and next.
func newLongCell(file string, start, next int, cell, sep string, before []string) longCell {
	after := file[start+strings.LastIndexByte(file[start:next], '"')+1:]
	return longCell{cell, before, after, sep, file[start] == ' ' || strings.HasPrefix(after, sep+" ")}
}

// swallowsRow reports whether the cell holds what could be the end of one row and the start of another.
func (c longCell) swallowsRow() bool {
	const most = 4096
	rest := firstLine(c.after[:min(len(c.after), most)])
	// Spreadsheets end a row with CR LF, and a line in a cell with LF alone.
	if strings.HasPrefix(c.after[len(rest):], "\r\n") && !strings.Contains(c.text, "\r") {
		return false
	}
	text := c.text[:min(len(c.text), most)]
	if !slices.ContainsFunc(Lines(text), c.holdsFigures) {
		return false
	}
	if countLengths(c.before) == 0 {
		return true
	}
	first := firstLine(text)
	fields := len(c.before) + 1 + strings.Count(first, c.sep)
	return slices.ContainsFunc(Lines(text[len(first):]+rest), func(line string) bool { return c.resembles(strings.Split(line, c.sep), fields) })
}

// holdsFigures reports whether a line of the cell has numbers that are parted as the file's cells are.
func (c longCell) holdsFigures(line string) bool {
	fields := strings.Split(line, c.sep)
	prose := !c.padded && c.sep[0] > ' ' && strings.Count(line, c.sep+" ") == len(fields)-1
	if len(fields) < 2 || prose {
		return false
	}
	numbers, col := countLengths(fields), len(c.before)
	return numbers > 1 || numbers > 0 && col > 0 && len(fields) > col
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
