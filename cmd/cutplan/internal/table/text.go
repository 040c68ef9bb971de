package table

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/cutplan/cmd/cutplan/internal/measure"
)

// vocabulary is a list of folded words or squeezed phrases, with a space on each
// side of each. As a constant, it costs nothing when the command starts.
type vocabulary string

func (v vocabulary) has(word string) bool {
	for rest := string(v); word != "" && len(rest) > 1; {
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

func (v vocabulary) hasAny(words []string) bool {
	for _, w := range words {
		if v.has(w) {
			return true
		}
	}
	return false
}

// fold splits text into lower-case words and numbers with no accents: "Qté_Semaine1"
// gives qte, semaine and 1. It reads no more than a header or a date can need.
func fold(text string) []string {
	text = text[:min(len(text), 160)]
	if strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		text = norm.NFKD.String(text)
	}
	var b strings.Builder
	last := ' '
	for _, r := range text {
		switch {
		case unicode.Is(unicode.Mn, r):
			continue
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsDigit(r) != unicode.IsDigit(last), unicode.IsUpper(r) && unicode.IsLower(last):
			b.WriteByte(' ')
		}
		if last = r; r == 'ß' {
			b.WriteString("ss")
		} else {
			b.WriteRune(unicode.ToLower(r))
		}
	}
	return strings.Fields(b.String())
}

// squeeze joins words so that "Cut length", "CutLength" and "CUTLENGTH" are one.
func squeeze(words []string) string { return strings.Join(words, "") }

func isDigits(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}

func hasDigit(s string) bool { return strings.ContainsAny(s, "0123456789") }

// atoi returns −1 for anything but digits, and saturates.
func atoi(s string) int {
	if !isDigits(s) {
		return -1
	}
	n, err := strconv.ParseInt(s, 10, 32)
	if err != nil {
		return math.MaxInt32
	}
	return int(n)
}

// isLength reports whether text is a length or a bare number under some decimal mark.
func isLength(text string) bool {
	_, err := measure.ParseLength(text, measure.Unknown)
	return err == nil || errors.Is(err, measure.ErrAmbiguous)
}

// isCount reports whether text is a quantity under some decimal mark.
func isCount(text string) bool {
	_, err := parseCount(text, measure.Unknown)
	return err == nil || errors.Is(err, measure.ErrAmbiguous)
}

// isBlank reports whether a cell is empty, or holds only a dash or a ruled line.
func isBlank(text string) bool { return strings.Trim(text, "-–—=_: ") == "" }

func countFunc[T any](all []T, f func(T) bool) int {
	n := 0
	for _, x := range all {
		if f(x) {
			n++
		}
	}
	return n
}
