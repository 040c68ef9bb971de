package plain

import (
	"strings"
	"unicode"
)

// Hebrew or Arabic draws the numbers and signs after it into its own direction, so that
// 1000 × 500 shows as 500 × 1000. Between these two invisible characters, a text takes
// its direction from its first letter and moves nothing around it (Unicode Standard Annex 9).
// [Line] spells out any that a user wrote, so each one in its result is ours.
const (
	isolateStart = "\u2068"
	isolateEnd   = "\u2069"
)

// Name returns [Line] of a user's text, isolated if it could reorder its neighbours.
// It is for what a person reads; a program must get the text itself.
func Name(s string) string {
	s = Line(s)
	if !strings.ContainsFunc(s, isRightToLeft) {
		return s
	}
	return isolateStart + s + isolateEnd
}

// Sentence is [Name] for a message that already holds users' texts. It isolates each
// that is between double quotes, and elsewhere each stretch of right-to-left words.
func Sentence(s string) string {
	s = Line(s)
	var b strings.Builder
	for {
		start := strings.IndexFunc(s, isRightToLeft)
		if start < 0 {
			return b.String() + s
		}
		start, end := userText(s, start)
		b.WriteString(s[:start] + isolateStart + s[start:end] + isolateEnd)
		s = s[end:]
	}
}

// userText returns the bounds of the text whose first right-to-left letter is at an index.
func userText(s string, at int) (start, end int) {
	if open := strings.LastIndexByte(s[:at], '"'); open >= 0 && opensQuote(s[:open]) {
		for end = at; end < len(s); end++ {
			switch s[end] {
			case '\\':
				end++
			case '"':
				return open, end + 1
			}
		}
	}
	rest := strings.TrimLeftFunc(s[at:], func(r rune) bool {
		return isRightToLeft(r) || r == ' ' || unicode.In(r, unicode.Mn, unicode.Cf)
	})
	return at, len(strings.TrimRight(s[:len(s)-len(rest)], " "))
}

// opensQuote tells, by the text before it, an opening quote from a closing one or an inch mark.
func opensQuote(before string) bool {
	return before == "" || strings.HasSuffix(before, " ") || strings.HasSuffix(before, "(")
}

// isRightToLeft tells the blocks that Unicode keeps for such scripts, and the right-to-left mark.
func isRightToLeft(r rune) bool {
	switch {
	case r < 0x590:
		return false
	case r <= 0x8ff, r == 0x200f, 0xfb1d <= r && r <= 0xfdff, 0xfe70 <= r && r <= 0xfefe:
		return true
	}
	return 0x10800 <= r && r <= 0x10fff || 0x1e800 <= r && r <= 0x1efff
}

// Bare takes the isolation off the result of [Name] or [Sentence], for a program to read.
func Bare(s string) string { return replaceIsolates(s, "") }

// Marked puts left-to-right marks in place of that isolation. They too keep the figures
// beside a name in order, and are old enough for any spreadsheet to know.
func Marked(s string) string { return replaceIsolates(s, "\u200e") }

func replaceIsolates(s, with string) string {
	return strings.ReplaceAll(strings.ReplaceAll(s, isolateStart, with), isolateEnd, with)
}

// Reisolate mends, in place, the lines of a text that was broken inside a name:
// isolation ends with its line.
func Reisolate(lines []string) []string {
	for n := 1; n < len(lines); n++ {
		if strings.LastIndex(lines[n-1], isolateStart) > strings.LastIndex(lines[n-1], isolateEnd) {
			lines[n-1] += isolateEnd
			lines[n] = isolateStart + lines[n]
		}
	}
	return lines
}
