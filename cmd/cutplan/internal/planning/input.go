// Package planning is what the command and the page share: it loads a job under
// the user's rules, and writes what a search found in each format.
package planning

import (
	"bytes"
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/cmd/cutplan/internal/table"
	"example.com/cutplan/internal/report"
)

// Rules are the flags that say how to read a job, and that override its fields.
type Rules struct {
	Objective      *string   `group:"Job" enum:"waste,cost,objects,new_stock" placeholder:"GOAL" help:"What cutting an object costs: waste, cost, objects, or new_stock (its length, and nothing for an offcut)."`
	Kerf           string    `group:"Job" placeholder:"LENGTH" help:"Width lost between two neighbouring pieces."`
	Trim           string    `group:"Job" placeholder:"LENGTH" help:"Length lost at each of an object's two ends, or a sheet's four edges."`
	MaxLeftover    string    `group:"Job" placeholder:"LENGTH" help:"Longest leftover that an object may have; none for no limit."`
	MaxPieces      *int      `group:"Job" placeholder:"N" help:"Most pieces from one object; 0 for no limit."`
	Capacity       *Capacity `group:"Job" placeholder:"N" help:"Most objects cut in a period: a number, one for each period (40,40,25), or none."`
	Alpha          string    `group:"Job" placeholder:"COST" help:"Cost of holding one unit of length (or area) of pieces for one period."`
	Beta           string    `group:"Job" placeholder:"COST" help:"Cost of holding one unit of length (or area) of stock for one period."`
	Overproduction *bool     `group:"Job" negatable:"" help:"Let pieces remain after the last period."`

	SetupCost string `group:"Set-ups" placeholder:"COST" help:"Cost of each set-up, in the objective's unit: with least waste, the length that one is worth."`
	MinRun    *int64 `group:"Set-ups" placeholder:"N" help:"Each set-up cuts at least this many objects."`

	LateCost  string `group:"Late orders and the saw" placeholder:"COST" help:"Let pieces be late, at this cost for each piece and period; none for never. A row's own cost wins."`
	UnmetCost string `group:"Late orders and the saw" placeholder:"COST" help:"Let pieces be given up or bought in, at this cost each; none for never. A row's own cost wins."`
	Saw       Saw    `group:"Late orders and the saw" embed:""`

	Table table.Options `embed:""`
}

// Input is a valid job, and how to show its plans.
type Input struct {
	Job   cutting.Job
	View  report.Options
	Notes []string // what was understood
	// Warnings are what was assumed in reading the job and could change it.
	// They are shown beside every verdict.
	Warnings []string
	// Semicolons separate the cut list's cells, so its author may want them back.
	Semicolons bool
	Rows       *table.Rows // nil unless the job came from tables
}

// Load reads a job, and the shortest offcut to keep. Every error is the user's to
// mend, and comes with the tables and remarks as far as they were understood.
func (r *Rules) Load(source table.Source, minOffcut string) (Input, table.Reading, error) {
	if r.MaxPieces != nil && *r.MaxPieces < 0 {
		return Input{}, table.Reading{},
			reading.Refuse(reading.InSetting("max-pieces", ""), "%d is negative", *r.MaxPieces)
	}
	if r.MinRun != nil && *r.MinRun < 1 {
		return Input{}, table.Reading{},
			reading.Refuse(reading.InSetting("min-run", ""), "a run has at least 1 object, not %d", *r.MinRun)
	}
	read, err := r.read(source, minOffcut)
	if err != nil {
		return Input{}, read.Reading, err
	}
	in := Input{
		Job: read.Job, Notes: read.Notes, Warnings: read.Warnings, Semicolons: read.Separator == ";", Rows: read.Rows,
		View: report.Options{Format: read.Format, MinOffcut: read.MinOffcut, MinOffcutWidth: read.MinOffcutWidth},
	}
	in.View.Under = read.Under
	for _, order := range read.Orders {
		in.View.Amounts = append(in.View.Amounts, report.Amount(order))
	}
	if err := r.limit(&in.Job); err != nil {
		return in, read.Reading, err
	}
	if err := in.Job.Validate(); err != nil {
		return in, read.Reading, fmt.Errorf("%s with these settings: %w", cells.Source(source).Title(), err)
	}
	return in, read.Reading, nil
}

func (r *Rules) read(source table.Source, minOffcut string) (table.Result, error) {
	over := table.Overrides{Kerf: r.Kerf, Trim: r.Trim, MinOffcut: minOffcut, MaxLeftover: r.MaxLeftover,
		Alpha: r.Alpha, Beta: r.Beta, LateCost: r.LateCost, UnmetCost: r.UnmetCost, SetupCost: r.SetupCost}
	if r.Objective != nil {
		over.Objective = cutting.Objective(*r.Objective)
	}
	if r.MaxPieces != nil {
		over.MaxPieces = strconv.Itoa(*r.MaxPieces)
	}
	if r.MinRun != nil {
		over.MinRun = strconv.FormatInt(*r.MinRun, 10)
	}
	if table.IsTable(source, r.Table) {
		return table.Load(source, r.Table, over)
	}
	job, err := cutting.ReadJob(bytes.NewReader(source.Data))
	if err != nil {
		return table.Result{}, fmt.Errorf("%s: %w", cells.Source(source).Title(), err)
	}
	return table.Adjust(job, r.Table, over)
}

// limit applies the rules that count, and so need no unit.
func (r *Rules) limit(job *cutting.Job) error {
	if r.MaxPieces != nil {
		if *r.MaxPieces > 0 && job.HasSheets() {
			return reading.Refuse(reading.InSetting("max-pieces", ""),
				"this limits the pieces from a bar or a roll, and the job cuts sheets; leave it out")
		}
		job.MaxPieces = *r.MaxPieces
	}
	switch {
	case r.MinRun == nil:
	case *r.MinRun == 1:
		job.MinRun = 0
	case job.HasSheets():
		return reading.Refuse(reading.InSetting("min-run", ""),
			"this limits the runs of bars or rolls, and the job cuts sheets; leave it out")
	default:
		job.MinRun = *r.MinRun
	}
	if r.Overproduction != nil {
		job.Overproduction = *r.Overproduction
	}
	if r.Capacity != nil {
		if n := len(r.Capacity.limits); n > 1 && n != job.Periods() {
			return reading.Refuse(reading.InSetting("capacity", ""),
				"this has %d values, but the job's periods number %d", n, job.Periods())
		}
		job.Capacity = r.Capacity.limits
	}
	return r.Saw.apply(job)
}

// Capacity is one limit, a limit for each period, or none.
type Capacity struct{ limits []int64 }

func (c Capacity) String() string {
	return cmp.Or(strings.ReplaceAll(strings.Trim(fmt.Sprint(c.limits), "[]"), " ", ","), "none")
}

// UnmarshalText reads 40, 40,40,25 or none.
func (c *Capacity) UnmarshalText(text []byte) error {
	c.limits = nil
	if string(text) == "none" {
		return nil
	}
	for word := range strings.SplitSeq(strings.Trim(string(text), "[]"), ",") {
		n, err := strconv.ParseInt(strings.TrimSpace(word), 10, 64)
		if err != nil || n < 0 {
			return fmt.Errorf("%q is not a count, a list such as 40,40,25, or none", text)
		}
		c.limits = append(c.limits, n)
	}
	return nil
}
