package plain

import (
	"strings"
	"time"
	"unicode"
)

// A spreadsheet takes a cell that starts with an apostrophe for text.
const guard = "'"

// Cell returns s for a CSV file whose separator is a comma or a semicolon. A
// spreadsheet runs a cell that starts with = + - or @ as a formula, so such text
// gets a leading apostrophe. So does such text after the other separator: where
// that one is the custom, the file is split at it, even between quotes.
func Cell(s string, separator rune) string {
	other := ";"
	if separator == ';' {
		other = ","
	}
	parts := strings.Split(Line(s), other)
	for n, part := range parts {
		if isFormula(part, n > 0) {
			parts[n] = guard + part
		}
	}
	return strings.Join(parts, other)
}

// isFormula looks past quotes in text that is split off a cell, since there a
// spreadsheet may drop them.
func isFormula(s string, splitOff bool) bool {
	s = strings.TrimLeftFunc(s, func(r rune) bool { return unicode.IsSpace(r) || splitOff && r == '"' })
	return s != "" && strings.IndexByte("=+-@", s[0]) >= 0
}

// Verbatim guards a cell that a spreadsheet would show as some other number or
// as a date, such as 007, 1.10 or 1-2.
func Verbatim(cell string) string {
	if isRespelled(cell) {
		return guard + cell
	}
	return cell
}

func isRespelled(s string) bool {
	const digits, shownInFull = "0123456789", 11
	switch {
	case !strings.ContainsAny(s, digits) || strings.Trim(s, digits+".,-/:% eE") != "" || s[0] == 'e' || s[0] == 'E':
		return false
	case strings.Trim(s, digits) == "":
		return len(s) > shownInFull || len(s) > 1 && s[0] == '0'
	}
	_, err := time.Parse(time.DateOnly, s) // this becomes the date that it is
	return err != nil
}

// Unguard takes off the apostrophes of [Cell] and [Verbatim].
func Unguard(s string) string {
	if !strings.Contains(s, guard) {
		return s
	}
	if rest, ok := strings.CutPrefix(s, guard); ok && (isFormula(rest, false) || isRespelled(rest)) {
		s = rest
	}
	for _, separator := range []string{",", ";"} {
		parts := strings.Split(s, separator)
		for n := 1; n < len(parts); n++ {
			if rest, ok := strings.CutPrefix(parts[n], guard); ok && isFormula(rest, true) {
				parts[n] = rest
			}
		}
		s = strings.Join(parts, separator)
	}
	return s
}
