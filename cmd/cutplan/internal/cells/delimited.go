package cells

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/charset"
	"example.com/cutplan/internal/measure"
)

// Separators that stand for a run of blanks.
const (
	Aligned = "  " // two or more spaces, so that a cell may hold one
	Blanks  = " "
)

// SeparatorName returns what a note calls a separator: "tabs".
func SeparatorName(sep string) string {
	switch sep {
	case "\t":
		return "tabs"
	case ";":
		return "semicolons"
	case ",":
		return "commas"
	case Aligned, Blanks:
		return "spaces"
	}
	return "separator " + sep
}

// readDelimited splits text into rows, finding the separator unless it is given.
func readDelimited(file, text string, opt Options) (*Sheet, error) {
	sep := opt.Separator
	if first := firstLine(text); strings.HasPrefix(strings.ToLower(strings.TrimLeft(first, `"`)), "sep=") {
		// Excel's hint. Its line end stays, to keep the line numbers.
		if hint := strings.Trim(first, `"`)[4:]; sep == "" && hint != "" && hint[0] < 0x80 {
			sep = hint[:1]
		}
		text = text[len(first):]
	}
	if sep == "" {
		sep = findSeparator(text, opt)
	}
	sh := &Sheet{File: file, Text: text, Dialect: Dialect{Separator: sep}}
	// The first pass keeps nothing, so that a file past a limit costs no memory.
	rows, cells := 0, 0
	if err := sh.scan(text, func(r Row) bool {
		rows, cells = rows+1, cells+len(r.Cells)
		return rows <= MaxRows && cells <= maxCells
	}); err != nil {
		return nil, err
	}
	switch {
	case rows == 0:
		return nil, refuse(file, "the file is empty")
	case rows > MaxRows:
		return nil, tooLarge(file, MaxRows, "rows")
	case cells > maxCells:
		return nil, tooLarge(file, maxCells, "cells")
	}
	sh.Rows = make([]Row, 0, rows)
	store := make([]string, 0, cells)
	return sh, sh.scan(text, func(r Row) bool {
		store = append(store, r.Cells...)
		r.Cells = slices.Clip(store[len(store)-len(r.Cells):])
		sh.Rows = append(sh.Rows, r)
		return true
	})
}

// findSeparator takes the separator that gives the best header, and else the one
// that splits the most lines into numbers. A comma comes late, since it may be a
// decimal mark.
func findSeparator(text string, opt Options) string {
	text = text[:min(len(text), 256<<10)]
	if isOneColumn(text, opt) {
		return "\t"
	}
	best, bestScore := ",", 0
	heading, mostRoles := "", 0 // of those that give a header
	for _, sep := range []string{"\t", ";", "|", ",", Aligned, Blanks} {
		if sep != Blanks && !strings.Contains(text, sep) {
			continue
		}
		sample := sampleRows(text, sep)
		at, roles := -1, 0
		if opt.Header != nil {
			at, roles = opt.Header(sample)
		}
		headed := at >= 0 && len(sample.Rows[at].Cells) > 1
		if headed && sep[0] != ' ' && (heading == "" || roles > mostRoles) {
			heading, mostRoles = sep, roles
		}
		if heading != "" {
			continue
		}
		if opt.Sizes && sep != Blanks && holdsSizes(sample) {
			return sep
		}
		score := 0
		for _, r := range sample.Rows {
			if numbers := countLengths(r.Cells); numbers > 0 && len(r.Cells) > 1 {
				score += 1 + min(numbers, 2)
			}
		}
		if headed && roles > 1 && score > bestScore {
			return sep
		}
		if score > bestScore {
			best, bestScore = sep, score
		}
	}
	return cmp.Or(heading, best)
}

// holdsSizes reports whether most rows have a cell like 720 x 560.
func holdsSizes(sample *Sheet) bool {
	n := 0
	for _, r := range sample.Rows {
		if slices.ContainsFunc(r.Cells, measure.IsSize) {
			n++
		}
	}
	return 2*n >= len(sample.Rows) && n > 0
}

func sampleRows(text, sep string) *Sheet {
	sample := &Sheet{Dialect: Dialect{Separator: sep}}
	// An error ends the sample early, and comes back if this separator is chosen.
	_ = sample.scan(text, func(r Row) bool {
		r.Cells = slices.Clone(r.Cells)
		sample.Rows = append(sample.Rows, r)
		return len(sample.Rows) < PreviewRows
	})
	return sample
}

// isOneColumn tells a list of lengths like 1 840, 412,5 or 14 1/2, which a blank
// or a comma would split.
func isOneColumn(text string, opt Options) bool {
	all := Lines(text[:min(len(text), 4096)])
	// In 720x560,2 the comma may as well stand before a quantity.
	body := all
	if len(all) > 1 {
		body = all[1:]
	}
	notSize := func(line string) bool { return !measure.IsSize(line) }
	if opt.Sizes && len(all) > 0 && !slices.ContainsFunc(body, notSize) {
		lacksComma := func(line string) bool { return !strings.Contains(line, ",") }
		return lacksComma(all[0]) && slices.ContainsFunc(body, lacksComma)
	}
	if len(all) < 2 || slices.ContainsFunc(all[1:], func(line string) bool { return !isLength(line) }) {
		return false
	}
	if isLength(all[0]) {
		return strings.Contains(text, "/")
	}
	// If every line has a comma, it may as well stand between a length and a quantity.
	return opt.NamesLength != nil && opt.NamesLength(all[0]) &&
		slices.ContainsFunc(all[1:], func(line string) bool { return !strings.Contains(line, ",") })
}

// scan calls visit with each row that is not empty, until it returns false. The
// row's cells are reused. encoding/csv does not serve here: in its lenient mode,
// which inch marks need, a stray quote swallows the following rows unnoticed.
func (sh *Sheet) scan(text string, visit func(Row) bool) error {
	var cells []string
	for pos, line := 0, 1; pos < len(text); line++ {
		r := Row{N: line}
		cells = cells[:0]
		for more := true; more; r.Fields++ {
			start := pos
			var cell string
			cell, pos, more = nextCell(text, pos, sh.Dialect.Separator)
			if breaks := charset.CountLines(text[start:pos]); breaks > 0 {
				if newLongCell(text, start, pos, cell, sh.Dialect.Separator, cells, r.Fields).swallowsRow() {
					return refuse(sh.At(line), "a quote opens here and runs over other rows; close or remove it")
				}
				line += breaks
			}
			cell = Trim(cell)
			if cell != "" {
				if r.Fields >= MaxColumns {
					return tooLarge(sh.At(r.N), MaxColumns, "columns")
				}
				for len(cells) < r.Fields {
					cells = append(cells, "")
				}
				cells = append(cells, cell)
			}
		}
		if strings.HasPrefix(text[pos:], "\r\n") {
			pos++
		}
		pos++
		r.Cells = cells
		if len(cells) > 0 && !visit(r) {
			break
		}
	}
	return nil
}

// nextCell reads the cell at pos. It returns where the next cell starts or, if
// there are no more, where the line ends.
func nextCell(text string, pos int, sep string) (cell string, next int, more bool) {
	for pos < len(text) && (text[pos] == ' ' || text[pos] == '\t' && sep != "\t") {
		pos++
	}
	if strings.HasPrefix(text[pos:], `="`) { // Excel's way to keep a cell as text
		pos++
	}
	if cell, end, ok := quoted(text, pos); ok {
		for end < len(text) && text[end] == ' ' && !separates(text, end, sep) {
			end++
		}
		if end == len(text) || isBreak(text[end]) {
			return cell, end, false
		}
		if separates(text, end, sep) {
			return cell, end + 1, true
		}
	}
	for end := pos; end < len(text); end++ {
		if isBreak(text[end]) {
			return text[pos:end], end, false
		}
		if separates(text, end, sep) {
			return text[pos:end], end + 1, true
		}
	}
	return text[pos:], len(text), false
}

// quoted reads a cell in quotes, in which a quote is doubled.
func quoted(text string, pos int) (cell string, end int, ok bool) {
	if pos >= len(text) || text[pos] != '"' {
		return "", 0, false
	}
	for end = pos + 1; ; end++ {
		i := strings.IndexByte(text[end:], '"')
		if i < 0 {
			return "", 0, false
		}
		end += i + 1
		if end == len(text) || text[end] != '"' {
			return strings.ReplaceAll(text[pos+1:end-1], `""`, `"`), end, true
		}
	}
}

func separates(text string, i int, sep string) bool {
	if sep[0] == ' ' {
		return text[i] == '\t' || strings.HasPrefix(text[i:], sep)
	}
	return text[i] == sep[0]
}

func isBreak(c byte) bool { return c == '\n' || c == '\r' }

func firstLine(text string) string {
	if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		return text[:end]
	}
	return text
}

// Lines returns the lines of text that are not blank, trimmed.
func Lines(text string) []string {
	var all []string
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = strings.TrimSpace(line)
		if line != "" {
			all = append(all, line)
		}
	}
	return all
}

// countLengths counts the cells that are a length or a bare number under some decimal mark.
func countLengths(cells []string) int {
	n := 0
	for _, c := range cells {
		if isLength(c) {
			n++
		}
	}
	return n
}

func isLength(text string) bool {
	_, err := measure.ParseLength(text, measure.Unknown)
	return err == nil || errors.Is(err, measure.ErrAmbiguous)
}
