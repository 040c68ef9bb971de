package table

import (
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// Source is the content of a file, or of standard input if Name is "-".
type Source cells.Source

// ReadSource reads the named file, or stdin for "-", up to the size limit.
func ReadSource(name string, stdin io.Reader) (Source, error) {
	src, err := cells.ReadSource(name, stdin)
	return Source(src), err
}

func (s Source) title() string { return cells.Source(s).Title() }

// IsTable tells a table from a JSON or benchmark-text job, by name and content.
// If it is false, give Data to cutting.ReadJob and the job to Adjust.
func IsTable(src Source, opt Options) bool {
	if src.Kept != nil || cells.Source(src).IsWorkbook() {
		return true
	}
	text := strings.TrimSpace(cells.Source(src).Head())
	extension := strings.ToLower(filepath.Ext(src.Name))
	if opt.Pasted {
		extension = ".csv"
	}
	switch extension {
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
	first := cells.Lines(text)[0]
	return text[0] != '[' && !words.IsDigits(first) &&
		(strings.ContainsAny(first, ",;\t") || len(strings.Fields(first)) > 1)
}

// startsAsBenchmark reports whether text opens with a lone count and goes on as a
// benchmark file does, whole or cut short. A bare list of lengths does not: its
// first number is not the count of the lines that follow.
func startsAsBenchmark(text string) bool {
	all := cells.Lines(text)
	if len(all) < 3 || !words.IsDigits(all[0]) || strings.ContainsFunc(text, unicode.IsLetter) {
		return false
	}
	if len(strings.Fields(all[1])) > 1 || len(strings.Fields(all[2])) > 1 {
		return true
	}
	count, bin := words.Atoi(all[0]), words.Atoi(all[1])
	for _, line := range all[2:] {
		if !words.IsDigits(line) || words.Atoi(line) > bin {
			return false
		}
	}
	return count == len(all)-2 || len(all) > 100 && count > len(all)
}

// IsCarried reports whether a table is a list that carries a job into its next period.
func IsCarried(src Source) bool {
	b, err := openBook(src, "", &side{})
	return err == nil && slices.ContainsFunc(b.Sheets, func(sh *cells.Sheet) bool { return reading.IsCarried(sh, false) })
}
