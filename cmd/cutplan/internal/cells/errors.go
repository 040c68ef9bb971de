package cells

import (
	"fmt"
	"unicode/utf8"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/plain"
)

// The limits on files; docs/limits.md lists them for users.
const (
	MaxFileBytes = 32 << 20
	MaxRows      = 200_000 // rows that are not empty
	MaxColumns   = 2_000
	maxCells     = 3_000_000
)

// refuse returns bad input at a place, such as a file or a line.
func refuse(place, format string, args ...any) error {
	return &cutting.InputError{Msg: plain.Line(place + ": " + fmt.Sprintf(format, args...))}
}

// tooLarge returns bad input for passing a limit of so many things.
func tooLarge(place string, limit int, things string) error {
	text := fmt.Sprintf("%s: past the limit of %d %s", place, limit, things)
	return &cutting.InputError{Msg: plain.Line(text), Limit: true}
}

// Quote shows a user's text in a message, cut short if it is long.
func Quote(s string) string {
	if end := 48; len(s) > end {
		for end > 0 && !utf8.RuneStart(s[end]) {
			end--
		}
		s = s[:end] + "…"
	}
	return `"` + s + `"`
}
