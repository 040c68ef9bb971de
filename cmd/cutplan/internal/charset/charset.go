// Package charset turns a text file into UTF-8. It takes the encoding from a
// byte-order mark, from the user, or from the spelling of the words, and refuses
// to choose between readings that are about as likely.
package charset

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// ErrTooLarge is the error for text that outgrows its limit: one byte can become three.
var ErrTooLarge = errors.New("the text is too large")

// Text is a decoded file.
type Text struct {
	Content  string
	Encoding string // such as UTF-8 or Windows-1251
	Guessed  bool   // a code page other than Windows-1252 was told by spelling alone
}

// Error is a text that the right name of its encoding would make readable.
type Error struct {
	Problem string
	Samples []Sample // the likeliest first
}

// Sample is one of the text's words in one encoding.
type Sample struct{ Encoding, Word string }

func (e *Error) Error() string { return e.Problem }

// Decode returns data as at most limit bytes of UTF-8. A file that shows itself to be
// Unicode wins over the named encoding, so that one name serves a list and its stock.
func Decode(data []byte, named string, limit int) (text Text, err error) {
	p, found := marked(data)
	switch {
	case found:
	case named != "":
		if p, found = lookUp(named); !found {
			return text, &Error{Problem: "the encoding " + named + " is unknown; there are utf-8, utf-16le, " + commonNames}
		}
		if p.isCodePage() && isUTF8(data, p) {
			p = page{name: "UTF-8"}
		}
	default:
		if p, found = unmarked(data); !found {
			if p, err = guess(data); err != nil {
				return text, err
			}
			text.Guessed = p.isCodePage() && p.enc != charmap.Windows1252
		}
	}
	if text.Content, err = p.decode(data, limit); err != nil {
		return text, err
	}
	text.Content, text.Encoding = strings.TrimRight(strings.TrimLeft(text.Content, "\ufeff"), "\x00\x1a"), p.name // padding, and the end-of-file mark of DOS
	if i := strings.IndexByte(text.Content, 0); i >= 0 {
		return text, notText(text.Content[:i])
	}
	if i := strings.Index(text.Content, "\ufffd"); i >= 0 && p.isCodePage() {
		return text, &Error{Problem: fmt.Sprintf("line %d is not in %s", 1+CountLines(text.Content[:i]), p.name)}
	}
	return text, nil
}

func notText(before string) error {
	return fmt.Errorf("line %d has a zero byte, so this is not plain text; save it as CSV or xlsx", 1+CountLines(before))
}

// Rough decodes the start of a file well enough for its digits and punctuation.
func Rough(data []byte) string {
	p, found := marked(data)
	if !found {
		p, _ = unmarked(data)
	}
	text, _ := p.decode(data, utf8.UTFMax*len(data)) // whatever decodes will do
	text, _, _ = strings.Cut(strings.TrimLeft(text, "\ufeff"), "\x00")
	return text
}

// CountLines counts the line ends in text: LF, CR LF or CR.
func CountLines(text string) int {
	n := 0
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			n++
		}
	}
	return n
}

// XML returns a decoder that follows a byte-order mark, or else the encoding that the text declares.
func XML(r io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	decoder.CharsetReader = declared
	return decoder
}

func declared(name string, r io.Reader) (io.Reader, error) {
	p, found := lookUp(name)
	switch {
	case !found:
		return nil, errors.New("the encoding is unknown")
	case p.isCodePage():
		return p.enc.NewDecoder().Reader(r), nil
	}
	return r, nil
}

func (p page) decode(data []byte, limit int) (string, error) {
	var text strings.Builder
	switch {
	case p.enc != nil:
		text.Grow(len(data) + len(data)/16)
		if _, err := io.Copy(&text, io.LimitReader(p.enc.NewDecoder().Reader(bytes.NewReader(data)), int64(limit)+1)); err != nil {
			return "", &Error{Problem: err.Error()}
		}
	case utf8.Valid(data):
		text.Write(data)
	default: // rows pasted from an older file: the stray bytes are Windows-1252
		for len(data) > 0 && text.Len() <= limit {
			r, size := utf8.DecodeRune(data)
			if r == utf8.RuneError && size == 1 {
				r = charmap.Windows1252.DecodeByte(data[0])
			}
			text.WriteRune(r)
			data = data[size:]
		}
	}
	if text.Len() > limit {
		return "", ErrTooLarge
	}
	return text.String(), nil
}

// marked reads a byte-order mark.
func marked(data []byte) (page, bool) {
	has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case has("\xef\xbb\xbf"):
		return lookUp("utf-8")
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return page{name: "UTF-32", enc: utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)}, true
	case has("\xff\xfe"):
		return lookUp("utf-16le")
	case has("\xfe\xff"):
		return lookUp("utf-16be")
	}
	return page{}, false
}

// unmarked tells the encodings that show in their bytes: UTF-16 by the zero half
// of its digits and separators, ISO-2022-JP by its escape, and UTF-8 by its rules.
func unmarked(data []byte) (page, bool) {
	var zeros [2]int
	head := data[:min(len(data), 1024)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/8+4*zeros[0]:
		return lookUp("utf-16le")
	case zeros[0] > len(head)/8+4*zeros[1]:
		return lookUp("utf-16be")
	case !utf8.Valid(data):
		return page{}, false
	case bytes.Contains(data, []byte("\x1b$B")):
		return lookUp("iso-2022-jp")
	}
	return lookUp("utf-8")
}
