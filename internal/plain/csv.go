package plain

import (
	"bytes"
	"encoding/csv"
	"io"
	"unicode"
)

// WriteCSV writes records for a spreadsheet to open. Their texts must have been through [Cell].
func WriteCSV(w io.Writer, separator rune, records [][]string) error {
	var text bytes.Buffer
	writer := csv.NewWriter(&text)
	writer.Comma = separator
	if err := writer.WriteAll(records); err != nil {
		return err
	}
	out := text.Bytes()
	// Without a byte-order mark, Excel takes UTF-8 for the local code page.
	if bytes.ContainsFunc(out, func(r rune) bool { return r > unicode.MaxASCII }) {
		out = append([]byte("\ufeff"), out...)
	}
	_, err := w.Write(out)
	return err
}
