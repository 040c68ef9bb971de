package main

import (
	"errors"
	"io"
	"iter"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/outfile"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/internal/report"
)

// wordFlag is for the commands that speak to a planner.
type wordFlag struct {
	StockWord *report.Noun `group:"Output" enum:"bars,rolls,boards,sheets" placeholder:"WORD" help:"What to call the stock: bars, rolls, boards or sheets (default: sheets if it has a width, else what the job's names suggest, else bars)."`
}

func (f wordFlag) noun() report.Noun {
	if f.StockWord == nil {
		return ""
	}
	return *f.StockWord
}

// planFiles are the flags that say where a plan is written, and how.
type planFiles struct {
	Out        []string        `group:"Output" short:"o" sep:"none" placeholder:"FILE" help:"Write the plan, as .html, .svg, .csv, .xlsx, .json or .txt. Repeatable."`
	MinOffcut  string          `group:"Output" placeholder:"LENGTH" help:"Shortest leftover worth keeping; shorter ones are scrap. For sheets, a size such as 300x200, or one length for both sides."`
	Offcuts    string          `group:"Output" placeholder:"FILE" help:"Write the reusable offcuts as a stock table for the next job, as .csv or .xlsx."`
	Labels     string          `group:"Output" placeholder:"FILE" help:"Write a label for each piece and kept offcut, in cutting order, as .html to print."`
	LabelSheet *string         `group:"Output" enum:"L7160,L7163,5160,5163" placeholder:"NAME" help:"The sheets of labels: L7160 (21 on A4; the default), L7163 (14 on A4), 5160 (30 on Letter; the default for inches) or 5163 (10 on Letter)."`
	CSVDialect *report.Dialect `group:"Output" name:"csv-dialect" enum:"comma,semicolon" placeholder:"NAME" help:"How to write .csv files: comma (with decimal points; the default) or semicolon (with decimal commas)."`
	wordFlag
}

func (f *planFiles) style(view *report.Options) {
	view.Noun = f.noun()
	if f.LabelSheet != nil {
		view.LabelSheet = *f.LabelSheet
	}
	if f.CSVDialect != nil {
		view.Dialect = *f.CSVDialect
	}
}

type output struct {
	path   string
	format planning.Format
}

// outputs lists the files to write, each with the format that its name asks for.
func (f *planFiles) outputs() ([]output, error) {
	var outputs []output
	for _, kind := range []struct {
		flag    string
		paths   []string
		formats map[string]planning.Format
	}{
		{"--out", f.Out, planning.PlanFormats},
		{"--offcuts", optional(f.Offcuts), planning.OffcutFormats},
		{"--labels", optional(f.Labels), planning.LabelFormats},
	} {
		for _, path := range kind.paths {
			format := kind.formats[extension(path)]
			if format == nil {
				return nil, unknownFormat(kind.flag, path, maps.Keys(kind.formats))
			}
			outputs = append(outputs, output{path, format})
		}
	}
	return outputs, nil
}

func unknownFormat(flag, path string, known iter.Seq[string]) error {
	return usagef("%s %s: the name must end in one of %s", flag, path, strings.Join(slices.Sorted(known), " "))
}

func optional(path string) []string {
	if path == "" {
		return nil
	}
	return []string{path}
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

func pathsOf(outputs []output) (paths []string) {
	for _, o := range outputs {
		paths = append(paths, o.path)
	}
	return paths
}

// delivery is what became of a command's outputs.
type delivery struct {
	written, skipped []string
	failed           failures
}

// write tries every file. With no plan, only JSON has anything to hold.
func (d *delivery) write(e *env, a *planning.Answer, outputs []output) {
	for _, o := range outputs {
		if !report.HasCuts(a.Plan) && extension(o.path) != ".json" {
			d.skipped = append(d.skipped, o.path)
			continue
		}
		err := outfile.Write(o.path, func(w io.Writer) error { return o.format(a, w) })
		d.record(o.path, err)
		e.hasWritten = true
	}
}

func (d *delivery) record(path string, err error) {
	if err != nil {
		d.failed = append(d.failed, err)
		return
	}
	d.written = append(d.written, path)
}

// printed records the fate of standard output, which shows the warnings too.
func (d *delivery) printed(e *env, err error) {
	if err != nil {
		d.failed = append(d.failed, err)
		return
	}
	e.held = nil
}

func (d *delivery) err() error {
	if d.failed == nil {
		return nil
	}
	return d.failed
}

// tell notes which files were written, and which were not.
func (f *planFiles) tell(e *env, a *planning.Answer, d delivery) {
	if d.written != nil {
		e.note("Wrote %s.", strings.Join(d.written, ", "))
	}
	isCSV := func(path string) bool { return extension(path) == ".csv" }
	if a.Semicolons && f.CSVDialect == nil && slices.ContainsFunc(d.written, isCSV) {
		e.note("The list has semicolons, but CSV is written with commas and decimal points. " +
			"For a spreadsheet that expects semicolons and decimal commas, add --csv-dialect semicolon.")
	}
	if d.skipped != nil {
		e.note("With no plan, did not write %s.", strings.Join(d.skipped, ", "))
	}
}

// checkOutputs makes sure, before any work, that each path can be written and
// that none is an input or given twice.
func (e *env) checkOutputs(paths, inputs []string) error {
	e.willWrite, e.outputs = len(paths) > 0, paths
	for n, path := range paths {
		if slices.ContainsFunc(inputs, func(input string) bool { return e.readsFrom(input, path) || input == path }) {
			return wouldBeLost(path)
		}
		if slices.ContainsFunc(paths[:n], func(other string) bool { return outfile.Same(other, path) }) {
			return usagef("%s is named as an output twice", path)
		}
		if err := outfile.Check(path); err != nil {
			return err
		}
	}
	return nil
}

func wouldBeLost(path string) error {
	return usagef("%s is an input, and would be lost; write to another file", path)
}

// readsFrom reports whether an input is the file at path, under any name.
func (e *env) readsFrom(input, path string) bool {
	info, err := os.Stat(input)
	if stdin, ok := e.stdin.(*os.File); ok && input == "-" {
		info, err = stdin.Stat()
	}
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	target, err := os.Stat(path)
	return err == nil && os.SameFile(info, target)
}

// destination is the one output of a command that writes a file and no report.
type destination struct {
	Out string `short:"o" placeholder:"FILE" help:"Write to this file instead of standard output."`
}

func (d destination) isStdout() bool { return d.Out == "" || d.Out == "-" }

func (d destination) check(e *env, inputs []string) error {
	if d.isStdout() {
		return nil
	}
	return e.checkOutputs([]string{d.Out}, inputs)
}

func (d destination) write(e *env, content func(io.Writer) error) error {
	if d.isStdout() {
		return content(e.stdout)
	}
	ctx, release := e.interruptible()
	defer release()
	return outfile.Write(d.Out, func(w io.Writer) error { return content(interruptibleWriter{ctx, w}) })
}

var errInterrupted = errors.New("interrupted before it was complete")
