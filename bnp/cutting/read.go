package cutting

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"unicode/utf16"
	"unicode/utf8"
)

// ReadJob reads and validates a job: JSON, or one of the benchmark text layouts
// (BPPLIB cutting stock, BPPLIB bin packing, several stock lengths), told apart
// by content. The text may be UTF-8 or UTF-16, with or without a byte-order
// mark. Bad input gives an [*InputError] with the field and the line.
func ReadJob(r io.Reader) (Job, error) {
	text, err := readText(r)
	if err != nil {
		return Job{}, err
	}
	if first := bytes.TrimSpace(text)[0]; first == '{' || first == '[' || first == '/' {
		return parseJob(text)
	}
	return parseBenchmark(text)
}

// ReadPlan reads a JSON plan, in the encodings of ReadJob. It ignores fields
// that it does not know. Whether the plan is right is for Verify to say.
func ReadPlan(r io.Reader) (Plan, error) {
	text, err := readText(r)
	if err != nil {
		return Plan{}, err
	}
	return parsePlan(text)
}

// readText returns a file as UTF-8 that has no byte-order mark and is not blank.
func readText(r io.Reader) ([]byte, error) {
	text, err := io.ReadAll(io.LimitReader(r, maxFileBytes+1))
	if err != nil {
		return nil, fmt.Errorf("reading input: %w", err)
	}
	if len(text) > maxFileBytes {
		return nil, fileTooLarge()
	}
	if bytes.HasPrefix(text, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(text, []byte("\x00\x00\xfe\xff")) {
		return nil, invalid("", "the file is in UTF-32; save it as UTF-8")
	}
	if order := utf16Order(text); order != nil {
		if text, err = decodeUTF16(text, order); err != nil {
			return nil, err
		}
	}
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, invalid("", "the file is empty")
	}
	return text, nil
}

func fileTooLarge() error {
	return pastLimit("", "the file is past the size limit of %d MiB", maxFileBytes>>20)
}

// utf16Order returns the byte order of UTF-16 text, and nil for other text. Every
// format starts with an ASCII character, so without a mark a zero byte tells.
func utf16Order(text []byte) binary.ByteOrder {
	switch {
	case len(text) < 2:
		return nil
	case text[0] == 0xff && text[1] == 0xfe, text[0] != 0 && text[1] == 0:
		return binary.LittleEndian
	case text[0] == 0xfe && text[1] == 0xff, text[0] == 0 && text[1] != 0:
		return binary.BigEndian
	}
	return nil
}

func decodeUTF16(raw []byte, order binary.ByteOrder) ([]byte, error) {
	text := make([]byte, 0, len(raw)/2+utf8.UTFMax)
	broken := func() error {
		return onLine(lineAt(text, len(text)), invalid("", "the UTF-16 text has half a character; is the file cut short?"))
	}
	for ; len(raw) >= 2; raw = raw[2:] {
		r := rune(order.Uint16(raw))
		if utf16.IsSurrogate(r) {
			if len(raw) < 4 {
				return nil, broken()
			}
			raw = raw[2:]
			if r = utf16.DecodeRune(r, rune(order.Uint16(raw))); r == utf8.RuneError {
				return nil, broken()
			}
		}
		if len(text)+utf8.UTFMax > cap(text) { // mostly not ASCII: grow once, to the most there can be
			text = slices.Grow(text, 3*len(raw)/2+2*utf8.UTFMax)
		}
		if text = utf8.AppendRune(text, r); len(text) > maxFileBytes {
			return nil, fileTooLarge()
		}
	}
	if len(raw) > 0 {
		return nil, broken()
	}
	return text, nil
}

// lineAt returns the line of an offset. A line ends with LF, CRLF or CR.
func lineAt(text []byte, offset int) int {
	before := text[:offset]
	return 1 + bytes.Count(before, []byte("\n")) + bytes.Count(before, []byte("\r")) - bytes.Count(before, []byte("\r\n"))
}
