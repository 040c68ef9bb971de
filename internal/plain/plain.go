// Package plain keeps text from a user's file inert wherever it is shown.
package plain

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Line returns s as one line that a terminal or an XML reader takes for text.
// Tabs and line breaks become spaces. Other control characters, and those that
// reorder the text around them, are spelled out, as in \x1b.
func Line(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, active) {
		return s
	}
	var b strings.Builder
	for _, r := range strings.ReplaceAll(s, "\r\n", " ") {
		switch {
		case r == '\t' || r == '\n' || r == '\r':
			b.WriteByte(' ')
		case active(r):
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// JSON escapes, in encoded JSON, the control characters that the encoder lets
// through. The value is unchanged, and is safe to show on a terminal.
func JSON(encoded []byte) []byte {
	out := make([]byte, 0, len(encoded))
	for _, r := range string(encoded) {
		if r >= 0x7f && active(r) {
			hex := strconv.FormatInt(int64(r), 16)
			out = append(out, `\u0000`[:6-len(hex)]+hex...)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return out
}

func active(r rune) bool {
	switch {
	case r <= unicode.MaxLatin1:
		return unicode.IsControl(r)
	case 0x2028 <= r && r <= 0x202e, 0x2066 <= r && r <= 0x2069: // separators and direction overrides
		return true
	default:
		return r == 0xfffe || r == 0xffff // not allowed in XML
	}
}
