package xlsx

import (
	"strconv"
	"strings"
)

// Ref is the place of a cell: {0, 1} is A1.
type Ref struct{ Col, Row int }

func (r Ref) String() string { return Letter(r.Col) + strconv.Itoa(r.Row) }

// Range is a rectangle of cells, from its top left to its bottom right.
type Range struct{ First, Last Ref }

// Letter returns a column's name: A for 0.
func Letter(col int) string {
	name := ""
	for ; col >= 0; col = col/26 - 1 {
		name = string(rune('A'+col%26)) + name
	}
	return name
}

// Column returns the column that letters in either case name: 0 for A.
func Column(letters string) (col int, ok bool) {
	for _, c := range []byte(letters) {
		if c |= 'a' - 'A'; c < 'a' || c > 'z' || col > MaxColumns {
			return 0, false
		}
		col = col*26 + int(c-'a') + 1
	}
	return col - 1, 0 < col && col <= MaxColumns
}

// ParseRef reads a place such as B7.
func ParseRef(s string) (Ref, bool) {
	i := len(s)
	for i > 0 && '0' <= s[i-1] && s[i-1] <= '9' {
		i--
	}
	col, ok := Column(s[:i])
	row, err := strconv.ParseUint(s[i:], 10, 30)
	return Ref{col, int(row)}, ok && err == nil && row > 0
}

// parseRange reads B7:C9, or B7 alone.
func parseRange(s string) (Range, bool) {
	from, to, two := strings.Cut(s, ":")
	if !two {
		to = from
	}
	first, okFirst := ParseRef(from)
	last, okLast := ParseRef(to)
	return Range{first, last}, okFirst && okLast
}
