package reading

import (
	"errors"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/words"
	"example.com/cutplan/internal/measure"
)

// isLength reports whether text is a length or a bare number under some decimal mark.
func isLength(text string) bool {
	if len(text) < 10 && words.IsDigits(text) {
		return true
	}
	_, err := measure.ParseLength(text, measure.Unknown)
	return err == nil || errors.Is(err, measure.ErrAmbiguous)
}

// isCount reports whether text is a quantity under some decimal mark.
func isCount(text string) bool {
	_, err := ParseCount(text, measure.Unknown)
	return err == nil || errors.Is(err, measure.ErrAmbiguous)
}

func isNumber(text string) bool { return isLength(text) || isCount(text) }

func isUnit(text string) bool {
	_, ok := measure.ParseUnit(text)
	return ok
}

// isBlank reports whether a cell is empty, or holds only a dash or a ruled line.
func isBlank(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		return r != '-' && r != '–' && r != '—' && r != '=' && r != '_' && r != ':' && r != ' '
	})
}

// isNothing reports whether a cell is blank or zero, or says that it does not apply.
func isNothing(text string) bool {
	if text != "" && '1' <= text[0] && text[0] <= '9' {
		return false
	}
	if isBlank(text) || strings.EqualFold(text, "n/a") || strings.EqualFold(text, "na") {
		return true
	}
	return !strings.ContainsAny(norm.NFKC.String(text), "123456789") && isLength(text)
}

// isBroken reports whether a cell holds no value, though it is not empty.
func isBroken(r *cells.Row, col int) bool {
	kind := r.Kind(col)
	return kind == cells.Error || kind == cells.Uncomputed
}

// filled returns a row's cells that are not empty.
func filled(r *cells.Row) []string {
	var texts []string
	for _, c := range r.Cells {
		if c != "" {
			texts = append(texts, c)
		}
	}
	return texts
}

func countFilled(r *cells.Row) int { return countFunc(r.Cells, func(c string) bool { return c != "" }) }

// brief shows a row in a note, by its number and its text.
func brief(r *cells.Row) string {
	return strconv.Itoa(r.N) + " " + quoteRow(r)
}

func countFunc[T any](all []T, f func(T) bool) int {
	n := 0
	for _, x := range all {
		if f(x) {
			n++
		}
	}
	return n
}

func keep[T any](all []T, f func(T) bool) []T {
	var kept []T
	for _, x := range all {
		if f(x) {
			kept = append(kept, x)
		}
	}
	return kept
}

func every[T any](all []T, f func(T) bool) bool {
	for _, x := range all {
		if !f(x) {
			return false
		}
	}
	return true
}

func quoteRow(r *cells.Row) string { return cells.Quote(strings.Join(filled(r), " ")) }

func startsWithDigit(text string) bool { return text != "" && words.IsDigits(text[:1]) }
