package cells

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decode returns data as UTF-8, with the name of its encoding. A byte-order mark
// wins over the named encoding, so one flag serves a list and its stock.
func decode(data []byte, named string) (text, name string, err error) {
	enc, name := markedEncoding(data)
	switch {
	case name != "":
	case named != "":
		if enc, name = namedEncoding(named); name == "" {
			return "", "", fmt.Errorf("--encoding %s is unknown; try utf-8, utf-16le, windows-1252, iso-8859-2, cp850 or macintosh", named)
		}
	default:
		enc, name = likelyEncoding(data)
	}
	switch {
	case enc != nil:
		if text, err = transcode(data, enc); err != nil {
			return "", "", err
		}
	case utf8.Valid(data):
		text = string(data)
	default:
		text = string(mend(data))
	}
	text = strings.TrimLeft(text, "\ufeff")
	text = strings.TrimRight(text, "\x00\x1a") // padding, and the end-of-file mark of DOS
	if i := strings.IndexByte(text, 0); i >= 0 {
		return text[:i], "", fmt.Errorf("line %d has a zero byte, so this is not plain text; save it as CSV or xlsx", 1+countLines(text[:i]))
	}
	if strings.HasPrefix(text, "%PDF-") {
		return "", "", errors.New("this is a PDF; save the list as CSV or xlsx")
	}
	return text, name, nil
}

var errTextTooLarge = errors.New("the text is too large")

// transcode stops at the size limit, since one byte can become three.
func transcode(data []byte, enc encoding.Encoding) (string, error) {
	var text strings.Builder
	text.Grow(len(data) + len(data)/16)
	if _, err := io.Copy(&text, io.LimitReader(enc.NewDecoder().Reader(bytes.NewReader(data)), MaxFileBytes+1)); err != nil {
		return "", fmt.Errorf("%w; name the file's encoding with --encoding", err)
	}
	if text.Len() > MaxFileBytes {
		return "", errTextTooLarge
	}
	return text.String(), nil
}

// mend reads the stray bytes in UTF-8 text as Windows-1252.
func mend(data []byte) []byte {
	mended := make([]byte, 0, len(data)+len(data)/8)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		mended, data = utf8.AppendRune(mended, r), data[size:]
	}
	return mended
}

// mostlyUTF8 reports whether data has no more stray bytes than sound characters beyond ASCII.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	return balance >= 0
}

// markedEncoding reads a byte-order mark. Here and below, a nil encoding is UTF-8.
func markedEncoding(data []byte) (encoding.Encoding, string) {
	has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case has("\xef\xbb\xbf"):
		return nil, "UTF-8"
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32"
	case has("\xff\xfe"), has("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16"
	}
	return nil, ""
}

// likelyEncoding tells UTF-16 by the zero half of its digits and separators.
func likelyEncoding(data []byte) (encoding.Encoding, string) {
	var zeros [2]int
	head := data[:min(len(data), 1024)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/8+4*zeros[0]:
		return namedEncoding("utf-16le")
	case zeros[0] > len(head)/8+4*zeros[1]:
		return namedEncoding("utf-16be")
	case utf8.Valid(data) || mostlyUTF8(data):
		return nil, "UTF-8"
	}
	return charmap.Windows1252, "Windows-1252"
}

func namedEncoding(name string) (encoding.Encoding, string) {
	key := nameKey(name)
	switch key {
	case "utf8":
		return nil, "UTF-8"
	case "utf16", "utf16le":
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16"
	case "utf16be":
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16"
	case "latin1", "ansi":
		key = "windows1252"
	case "macroman":
		key = "macintosh"
	}
	page := strings.TrimPrefix(key, "cp")
	for _, enc := range charmap.All {
		full := fmt.Sprint(enc)
		if k := nameKey(full); k == key || k == "windows"+page || k == "ibmcodepage"+page {
			return enc, full
		}
	}
	return nil, ""
}

// nameKey makes "ISO 8859-2" and "iso8859_2" one name.
func nameKey(name string) string {
	return strings.NewReplacer(" ", "", "-", "", "_", "").Replace(strings.ToLower(name))
}
