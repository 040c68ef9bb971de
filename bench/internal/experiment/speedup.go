package experiment

import (
	"context"
	"fmt"
	"time"

	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/suite"
)

// Speedup runs every case with one worker, and again with b's workers if it was
// proven in more than the given time.
func (b *Bench) Speedup(ctx context.Context, cases []suite.Case, slowerThan time.Duration) (report.Report, error) {
	workers := threads(b.Options.Workers)
	jobs := report.Table{File: "speedup-jobs", Title: "Speed-up by job", Header: []string{
		"job", "1 worker s", fmt.Sprintf("%d workers s", workers), "speed-up",
	}}
	alone := b.Options
	alone.Workers = 1
	var ratios []float64
	var parallel []result
	for _, c := range cases {
		one, err := b.run(ctx, c, alone)
		if err != nil {
			return report.Report{}, err
		}
		if !one.proven() || one.Elapsed <= slowerThan {
			continue
		}
		c.Known = one.Known()
		many, err := b.run(ctx, c, b.Options)
		if err != nil {
			return report.Report{}, err
		}
		ratio := one.counted() / many.counted()
		ratios, parallel = append(ratios, ratio), append(parallel, many)
		jobs.Add(c.Name, seconds(one.counted()), seconds(many.counted()), fixed(ratio, 2))
	}
	summary := report.Table{
		File: "speedup", Title: "Speed-up",
		Header: []string{"jobs", "compared", "proven again", "geometric mean", "median"},
		Note:   fmt.Sprintf("Compared are the jobs that one worker proves in more than %v. %s", slowerThan, b.limits()),
	}
	summary.Add(whole(len(cases)), whole(len(ratios)), whole(count(parallel, result.proven)),
		fixed(geometricMean(ratios), 2), fixed(median(ratios), 2))
	return report.Report{Tables: []report.Table{jobs, summary}}, nil
}
