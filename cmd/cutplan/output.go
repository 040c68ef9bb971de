package main

import (
	"io"
	"os"
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/outfile"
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

// checkOutputs makes sure, before any work, that each path can be written and
// that none is an input or given twice.
func (e *env) checkOutputs(paths, inputs []string) error {
	for n, path := range paths {
		if slices.ContainsFunc(inputs, func(input string) bool { return e.readsFrom(input, path) }) {
			return usagef("%s is an input, and would be lost; write to another file", path)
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
	return outfile.Write(d.Out, content)
}
