package table

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"
)

// Source is the content of a file, or of standard input if Name is "-".
type Source struct {
	Name string
	Data []byte
}

// ReadSource reads the named file, or stdin for "-", up to the size limit.
func ReadSource(name string, stdin io.Reader) (Source, error) {
	src, r := Source{Name: name}, stdin
	var data bytes.Buffer
	if name != "-" {
		f, err := os.Open(name)
		if err != nil {
			return Source{}, src.unreadable(err)
		}
		defer func() { _ = f.Close() }()
		if info, err := f.Stat(); err == nil {
			data.Grow(int(min(info.Size(), maxFileBytes)) + 2*bytes.MinRead)
		}
		r = f
	}
	if _, err := data.ReadFrom(io.LimitReader(r, maxFileBytes+1)); err != nil {
		return Source{}, src.unreadable(err)
	}
	if data.Len() > maxFileBytes {
		return Source{}, tooLarge(src.title(), maxFileBytes>>20, "MiB for a file")
	}
	src.Data = data.Bytes()
	return src, nil
}

func (s Source) unreadable(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return refuse(s.title(), "%v", err)
}

func (s Source) title() string {
	if s.Name == "-" {
		return "standard input"
	}
	return s.Name
}

func (s Source) isZip() bool { return bytes.HasPrefix(s.Data, []byte("PK\x03\x04")) }

// isCompound tells the container of .xls files and of workbooks with a password.
func (s Source) isCompound() bool { return bytes.HasPrefix(s.Data, []byte("\xd0\xcf\x11\xe0")) }

// IsTable tells a table from a JSON or benchmark-text job, by name and content.
// If it is false, give Data to cutting.ReadJob and the job to Adjust.
func IsTable(src Source, opt Options) bool {
	if src.isZip() || src.isCompound() {
		return true
	}
	text, _, _ := decode(src.Data[:min(len(src.Data), 4096)], "") // whatever decodes will do
	text = strings.TrimSpace(text)
	switch strings.ToLower(filepath.Ext(src.Name)) {
	case ".json":
		return false
	case ".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".ods":
		return !strings.HasPrefix(text, "{")
	}
	switch {
	case text == "" || text[0] == '{':
		return false
	case len(opt.Stock) > 0:
		return !startsAsBenchmark(text)
	}
	// Without stock only a workbook can succeed, so this just picks the more useful error.
	first := strings.TrimSpace(firstLine(text))
	return text[0] != '[' && !isDigits(first) && (strings.ContainsAny(first, ",;\t") || len(strings.Fields(first)) > 1)
}

// startsAsBenchmark reports whether text opens with a lone count and goes on as a
// benchmark file does, whole or cut short. A bare list of lengths does not: its
// first number is not the count of the lines that follow.
func startsAsBenchmark(text string) bool {
	all := lines(text)
	if len(all) < 3 || !isDigits(all[0]) || strings.ContainsFunc(text, unicode.IsLetter) {
		return false
	}
	if len(strings.Fields(all[1])) > 1 || len(strings.Fields(all[2])) > 1 {
		return true
	}
	count, bin := atoi(all[0]), atoi(all[1])
	for _, line := range all[2:] {
		if !isDigits(line) || atoi(line) > bin {
			return false
		}
	}
	return count == len(all)-2 || len(all) > 100 && count > len(all)
}

// lines returns the lines of text that are not blank, trimmed.
func lines(text string) []string {
	var all []string
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = strings.TrimSpace(line); line != "" {
			all = append(all, line)
		}
	}
	return all
}
