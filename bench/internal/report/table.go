// Package report writes a benchmark's results as Markdown, CSV and SVG.
package report

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// Report is the result of one experiment.
type Report struct {
	Tables []Table
	Curves []Curve // of the plot, if there is one
	Notes  []string
}

// Table is rows of text under a header.
type Table struct {
	File   string // the name of its CSV file, without the extension
	Title  string // empty to leave it out of the Markdown
	Header []string
	Rows   [][]string
	Note   string
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Markdown writes the tables that have a title and rows, and then the notes.
func (r Report) Markdown(w io.Writer) error {
	var b strings.Builder
	for _, t := range r.Tables {
		if t.Title == "" || len(t.Rows) == 0 {
			continue
		}
		fmt.Fprintf(&b, "## %s\n\n%s| --- |%s\n", t.Title, markdownRow(t.Header), strings.Repeat(" ---: |", len(t.Header)-1))
		for _, row := range t.Rows {
			b.WriteString(markdownRow(row))
		}
		if t.Note != "" {
			fmt.Fprintf(&b, "\n%s\n", t.Note)
		}
		b.WriteString("\n")
	}
	for _, note := range r.Notes {
		fmt.Fprintf(&b, "- %s\n", markup.Replace(Plain(note)))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

var markup = strings.NewReplacer(`\`, `\\`, "|", `\|`, "<", `\<`, "[", `\[`, "*", `\*`, "`", "\\`")

func markdownRow(cells []string) string {
	var b strings.Builder
	for _, cell := range cells {
		fmt.Fprintf(&b, "| %s ", markup.Replace(Plain(cell)))
	}
	return b.String() + "|\n"
}

// Plain replaces the characters that would break a line or steer a terminal.
func Plain(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// splitOffFormula is what would run in a spreadsheet that splits at semicolons.
var splitOffFormula = regexp.MustCompile(`;([ "]*[=+@-])`)

// CSV writes the table. Text that a spreadsheet would run starts with a quote.
func (t Table) CSV(w io.Writer) error {
	records := [][]string{t.Header}
	for _, row := range t.Rows {
		record := make([]string, len(row))
		for n, cell := range row {
			record[n] = splitOffFormula.ReplaceAllString(Plain(cell), ";'$1")
			if _, err := strconv.ParseFloat(cell, 64); err != nil && strings.IndexAny(cell, "=+-@") == 0 {
				record[n] = "'" + record[n]
			}
		}
		records = append(records, record)
	}
	return csv.NewWriter(w).WriteAll(records)
}

// Save writes report.md, one CSV file per table, and proven.svg into a folder.
func (r Report) Save(dir string) error {
	for _, t := range r.Tables {
		if err := save(filepath.Join(dir, t.File+".csv"), t.CSV); err != nil {
			return err
		}
	}
	if err := save(filepath.Join(dir, "report.md"), r.Markdown); err != nil || len(r.Curves) == 0 {
		return err
	}
	return save(filepath.Join(dir, "proven.svg"), func(w io.Writer) error { return Plot(w, r.Curves) })
}

func save(path string, write func(io.Writer) error) error {
	var b bytes.Buffer
	if err := write(&b); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return os.WriteFile(path, b.Bytes(), 0o666)
}
