package main

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/alecthomas/kong"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/cmd/cutplan/internal/table"
)

// jobFlags name a job and override its fields. Every command that reads a job has them.
type jobFlags struct {
	Job string `arg:"" help:"A JSON job, a benchmark text file, or a CSV, TSV or xlsx cut list; - for standard input."`

	planning.Rules `kong:"-"`
	RuleFlags      kong.Plugins `embed:""` // the Rules, once they are offered
	settingsFlags

	sources map[string]table.Source
}

func (f *jobFlags) offerRules() { f.RuleFlags = kong.Plugins{&f.Rules} }

func (f *jobFlags) load(e *env) (planning.Input, error) { return f.loadKeeping(e, "") }

// loadKeeping also reads the shortest offcut to keep, in the job's unit.
func (f *jobFlags) loadKeeping(e *env, minOffcut string) (planning.Input, error) {
	f.Table.Open = f.opener(e)
	minOffcut = cmp.Or(minOffcut, f.minOffcut)
	source, err := f.Table.Open(f.Job)
	if err != nil {
		return planning.Input{}, usageError{err}
	}
	in, tables, err := f.Load(source, minOffcut)
	for _, line := range in.Notes {
		e.note("%s", line)
	}
	e.warn(in.Warnings)
	if err != nil {
		return in, usageError{err}
	}
	// A carried list brings a file of stock that no argument names.
	for _, t := range tables.Tables() {
		isRead := func(path string) bool { return e.readsFrom(t.Sheet.File, path) }
		if i := slices.IndexFunc(e.outputs, isRead); i >= 0 {
			return in, wouldBeLost(e.outputs[i])
		}
	}
	return in, f.remember(e, tables, minOffcut)
}

// opener reads files and keeps them, since the tables may be opened more than once.
func (f *jobFlags) opener(e *env) func(string) (table.Source, error) {
	if f.sources == nil {
		f.sources = map[string]table.Source{}
	}
	return func(name string) (source table.Source, err error) {
		source, known := f.sources[name]
		if !known {
			source, err = table.ReadSource(name, e.stdin)
		}
		if err == nil {
			f.sources[name] = source
		}
		return source, err
	}
}

// files lists what the job may be read from. A stock that is no file matches none.
func (f *jobFlags) files() []string {
	return append([]string{f.Job, f.Settings, f.SaveSettings}, f.Table.Stock...)
}

// readPlan reads a plan for the job.
func (f *jobFlags) readPlan(e *env, name string) (cutting.Plan, error) {
	if name == "-" && f.Job == "-" {
		return cutting.Plan{}, usagef("the job and the plan cannot both come from standard input")
	}
	return readFile(e, name, cutting.ReadPlan)
}

// judge is cutting.Verify or cutting.EvaluatePlan.
type judge func(cutting.Job, cutting.Plan) (cutting.Costs, error)

// suit reads the tables again for a plan that takes rows with different notes for one item,
// as earlier releases did. It leaves the input alone unless that makes the plan valid.
func (f *jobFlags) suit(e *env, in *planning.Input, plan cutting.Plan, minOffcut string, check judge) {
	isAnnotated := func(it cutting.Item) bool { return it.Notes != nil || it.Banding != nil }
	if in.Rows == nil || f.Table.DeductBanding || !slices.ContainsFunc(in.Job.Items, isAnnotated) {
		return
	}
	if _, err := check(in.Job, plan); err == nil {
		return
	}
	rules := f.Rules
	rules.Table.Merged = true
	merged, _, err := rules.Load(f.sources[f.Job], cmp.Or(minOffcut, f.minOffcut))
	if err != nil {
		return
	}
	if _, err := check(merged.Job, plan); err == nil {
		const warning = "the saved plan does not tell rows apart by their notes or banding, so the list is read without them"
		e.warn([]string{warning})
		*in = merged
		in.Warnings = append(in.Warnings, warning)
	}
}

// readFile parses the named file, or standard input for "-".
func readFile[T any](e *env, name string, parse func(io.Reader) (T, error)) (value T, err error) {
	r := e.stdin
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return value, badFile(name, err)
		}
		defer func() { _ = file.Close() }()
		r = file
	}
	if value, err = parse(r); err != nil {
		return value, badFile(name, err)
	}
	return value, nil
}

func badFile(name string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return usagef("%s: %w", displayName(name), err)
}

func displayName(file string) string {
	if file == "-" {
		return "standard input"
	}
	return file
}
