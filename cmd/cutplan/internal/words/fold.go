// Package words knows the words of cut lists, in the languages of the shops that
// write them: what a header says of its column, and what a cell says of its row.
package words

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// List is some folded words or squeezed phrases, with a space on each side of
// each. As a constant, it costs nothing when the command starts.
type List string

// Has reports whether word is in the list.
func (l List) Has(word string) bool {
	for rest := string(l); word != "" && len(rest) > 1; {
		i := strings.Index(rest[1:], word)
		if i < 0 {
			break
		}
		if rest[i] == ' ' && rest[i+1+len(word)] == ' ' {
			return true
		}
		rest = rest[i+1:]
	}
	return false
}

// HasAny reports whether one of the words is in the list.
func (l List) HasAny(words []string) bool {
	for _, w := range words {
		if l.Has(w) {
			return true
		}
	}
	return false
}

// Fold splits text into lower-case words and numbers with no accents: "Qté_Semaine1"
// gives qte, semaine and 1. It reads no more than a header or a date can need.
func Fold(text string) []string {
	text = text[:min(len(text), 160)]
	if !isASCII(text) {
		text = norm.NFKD.String(text)
	}
	var b strings.Builder
	last := ' '
	for _, r := range text {
		if r == '⌀' || r == '∅' {
			r = 'ø'
		}
		switch {
		case unicode.IsMark(r):
			continue
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsDigit(r) != unicode.IsDigit(last), unicode.IsUpper(r) && unicode.IsLower(last), unspaced(r) != unspaced(last):
			b.WriteByte(' ')
		}
		// These letters do not come apart into a letter and an accent. Alone, ø is a diameter.
		switch lower := unicode.ToLower(r); {
		case lower == 'ß':
			b.WriteString("ss")
		case lower == 'æ':
			b.WriteString("ae")
		case lower == 'ł':
			b.WriteByte('l')
		case lower == 'ı':
			b.WriteByte('i')
		case lower == 'đ':
			b.WriteByte('d')
		case lower == 'ø' && unicode.IsLetter(last) && unicode.IsUpper(r) == unicode.IsUpper(last), r == 'ø' && unicode.IsUpper(last):
			b.WriteByte('o')
		default:
			b.WriteRune(lower)
		}
		last = r
	}
	return strings.Fields(b.String())
}

// unspaced tells the scripts that run their words together: Thai, and those of East Asia.
func unspaced(r rune) bool {
	return r >= 0x2e80 || 0x1100 <= r && r < 0x1200 || 0xe00 <= r && r < 0xe80
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Squeeze joins words so that "Cut length", "CutLength" and "CUTLENGTH" are one.
func Squeeze(words []string) string { return strings.Join(words, "") }

// Key is the squeezed words of a text.
func Key(text string) string { return Squeeze(Fold(text)) }

// IsDigits reports whether s is one or more of 0 to 9.
func IsDigits(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}

// HasDigit reports whether s has one of 0 to 9.
func HasDigit(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool { return '0' <= r && r <= '9' })
}

// Atoi returns −1 for anything but digits, and saturates.
func Atoi(s string) int {
	if !IsDigits(s) {
		return -1
	}
	n, err := strconv.Atoi(s)
	if err != nil {
		return math.MaxInt32
	}
	return min(n, math.MaxInt32)
}
