package experiment

import (
	"cmp"
	"context"
	"fmt"

	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/cutting"
)

// Large runs jobs that minimise waste and may not finish, each to its own time
// limit unless b has one.
func (b *Bench) Large(ctx context.Context, cases []suite.Timed) (report.Report, error) {
	stop := "its time limit"
	if b.Options.Cancel {
		stop = "a cancelled context"
	}
	t := report.Table{File: "large", Title: "Large jobs", Header: []string{
		"job", "status", "objective", "bound", "gap %", "gap in objects", "first plan s", "limit s", "time s", "past limit s", "peak MB",
	}, Note: fmt.Sprintf("The gap is objective − bound, as a share of the length ordered and in objects of the longest stock."+
		" Workers: %d. A search is stopped by %s.", threads(b.Options.Workers), stop)}
	for _, c := range cases {
		opts := b.Options
		opts.TimeLimit = cmp.Or(opts.TimeLimit, c.Limit)
		r, err := b.run(ctx, c.Case, opts)
		if err != nil {
			return report.Report{}, err
		}
		var share, objects, first string
		if r.hasPlan() {
			share, objects = fixed(percent(r.gap(), sizeOrdered(c.Job)), 4), fixed(r.gap()/longestStock(c.Job), 2)
		}
		if r.FirstPlan > 0 {
			first = seconds(r.FirstPlan.Seconds())
		}
		t.Add(c.Name, string(r.Status), exact(r.Objective), exact(r.Bound), share, objects, first,
			exact(new(opts.TimeLimit.Seconds())), seconds(r.Elapsed.Seconds()), seconds(max(0, r.Elapsed-opts.TimeLimit).Seconds()),
			megabytes(r.PeakMemory))
	}
	return report.Report{Tables: []report.Table{t}}, nil
}

// sizeOrdered is the length of all pieces due, or their area.
func sizeOrdered(job *cutting.Job) (total float64) {
	for _, item := range job.Items {
		for _, due := range item.Demand {
			total += item.Size().Float64() * float64(due)
		}
	}
	return total
}

func longestStock(job *cutting.Job) float64 {
	return largest(column(job.Stock, func(s cutting.Stock) float64 { return s.Length.Float64() }))
}
