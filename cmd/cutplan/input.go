package main

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/report"
	"example.com/cutplan/cmd/cutplan/internal/table"
)

// jobFlags name a job and override its fields. Every command that reads a job has them.
type jobFlags struct {
	Job string `arg:"" help:"A JSON job, a benchmark text file, or a CSV, TSV or xlsx cut list; - for standard input."`

	Objective      *string   `group:"Job" enum:"waste,cost,objects,new_stock" placeholder:"GOAL" help:"What cutting an object costs: waste, cost, objects, or new_stock (its length, and nothing for an offcut)."`
	Kerf           string    `group:"Job" placeholder:"LENGTH" help:"Width lost between two neighbouring pieces."`
	Trim           string    `group:"Job" placeholder:"LENGTH" help:"Length lost at each of an object's two ends."`
	MaxLeftover    string    `group:"Job" placeholder:"LENGTH" help:"Longest leftover that an object may have; none for no limit."`
	MaxPieces      *int      `group:"Job" placeholder:"N" help:"Most pieces from one object; 0 for no limit."`
	Capacity       *capacity `group:"Job" placeholder:"N" help:"Most objects cut in a period: a number, one for each period (40,40,25), or none."`
	Alpha          string    `group:"Job" placeholder:"COST" help:"Cost of holding one unit of length of pieces for one period."`
	Beta           string    `group:"Job" placeholder:"COST" help:"Cost of holding one unit of length of stock for one period."`
	Overproduction *bool     `group:"Job" negatable:"" help:"Let pieces remain after the last period."`

	Table table.Options `embed:""`
}

// input is a valid job, and how to show its plans.
type input struct {
	job  cutting.Job
	view report.Options
	// warnings are what was assumed in reading the job and could change it.
	// Every command shows them beside its verdict.
	warnings []string
	// semicolons separate the cut list's cells, so its author may want them back.
	semicolons bool
}

func (f *jobFlags) load(e *env) (input, error) { return f.loadKeeping(e, "") }

// loadKeeping also reads the shortest offcut to keep, in the job's unit.
func (f *jobFlags) loadKeeping(e *env, minOffcut string) (input, error) {
	if f.MaxPieces != nil && *f.MaxPieces < 0 {
		return input{}, usagef("--max-pieces: %d is negative", *f.MaxPieces)
	}
	over := table.Overrides{Kerf: f.Kerf, Trim: f.Trim, MinOffcut: minOffcut, MaxLeftover: f.MaxLeftover, Alpha: f.Alpha, Beta: f.Beta}
	if f.Objective != nil {
		over.Objective = cutting.Objective(*f.Objective)
	}
	read, err := f.read(e, over)
	if err != nil {
		return input{}, usageError{err}
	}
	for _, line := range read.Notes {
		e.note("%s", line)
	}
	e.warn(read.Warnings)
	job := read.Job
	if f.MaxPieces != nil {
		job.MaxPieces = *f.MaxPieces
	}
	if f.Overproduction != nil {
		job.Overproduction = *f.Overproduction
	}
	if f.Capacity != nil {
		if n := len(f.Capacity.limits); n > 1 && n != job.Periods() {
			return input{}, usagef("--capacity has %d values, but the job's periods number %d", n, job.Periods())
		}
		job.Capacity = f.Capacity.limits
	}
	if err := job.Validate(); err != nil {
		return input{}, usagef("%s with these flags: %w", displayName(f.Job), err)
	}
	view := report.Options{Format: read.Format, MinOffcut: read.MinOffcut, MinOffcutWidth: read.MinOffcutWidth}
	for _, order := range read.Orders {
		view.Amounts = append(view.Amounts, report.Amount(order))
	}
	return input{job: job, view: view, warnings: read.Warnings, semicolons: read.Separator == ";"}, nil
}

func (f *jobFlags) read(e *env, over table.Overrides) (table.Result, error) {
	source, err := table.ReadSource(f.Job, e.stdin)
	if err != nil {
		return table.Result{}, err
	}
	if table.IsTable(source, f.Table) {
		opt := f.Table
		opt.Open = func(name string) (table.Source, error) { return table.ReadSource(name, e.stdin) }
		return table.Load(source, opt, over)
	}
	job, err := cutting.ReadJob(bytes.NewReader(source.Data))
	if err != nil {
		return table.Result{}, badFile(f.Job, err)
	}
	return table.Adjust(job, f.Table, over)
}

// files lists what the job may be read from. A stock that is no file matches none.
func (f *jobFlags) files() []string { return append([]string{f.Job}, f.Table.Stock...) }

// readPlan reads a plan for the job.
func (f *jobFlags) readPlan(e *env, name string) (cutting.Plan, error) {
	if name == "-" && f.Job == "-" {
		return cutting.Plan{}, usagef("the job and the plan cannot both come from standard input")
	}
	return readFile(e, name, cutting.ReadPlan)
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
