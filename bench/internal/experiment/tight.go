package experiment

import (
	"context"
	"fmt"

	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/suite"
)

// Tight runs jobs that have a plan and no slack, and counts those that get one in time.
func (b *Bench) Tight(ctx context.Context, cases []suite.Case) (report.Report, error) {
	results, err := b.runAll(ctx, cases)
	if err != nil {
		return report.Report{}, err
	}
	table := report.Table{
		File:   "tight",
		Title:  "A first plan under tight limits",
		Header: []string{"kind", "jobs", "with a plan", "median s", "max s"},
		Note:   fmt.Sprintf("Workers: %d. Time limit: %v.", threads(b.Options.Workers), b.Options.TimeLimit),
	}
	for _, kind := range groups(results, func(r result) string { return r.c.Family }) {
		planned := only(kind.rows, result.hasPlan)
		times := column(planned, func(r result) float64 { return r.FirstPlan.Seconds() })
		table.Add(kind.name, whole(len(kind.rows)), whole(len(planned)), seconds(median(times)), seconds(largest(times)))
	}
	return report.Report{Tables: []report.Table{table}}, nil
}
