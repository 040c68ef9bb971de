package experiment

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/cutting"
)

// Families runs the cases and sums up each family.
func (b *Bench) Families(ctx context.Context, cases []suite.Case) (report.Report, error) {
	results, err := b.runAll(ctx, cases)
	if err != nil {
		return report.Report{}, err
	}
	tables := []report.Table{b.families("families", "Families", results), openJobs(results)}
	if counted := only(results, func(r result) bool {
		return r.hasPlan() && r.opts.Relax == "" && (r.opts.Prefer == "patterns" || r.c.Known.Patterns != nil && r.Patterns > 0)
	}); len(counted) > 0 {
		tables = append(tables, patterns(counted))
	}
	return report.Report{Tables: tables}, nil
}

// patterns sets each plan's patterns beside their bound and the fewest known.
func patterns(results []result) report.Table {
	t := report.Table{File: "patterns", Title: "Patterns", Header: []string{"job", "patterns", "bound", "known", "s"}}
	add := func(name string, rows ...result) {
		sum := func(of func(result) float64) float64 { return floats.Sum(column(rows, of)) }
		t.Add(name, fixed(sum(func(r result) float64 { return float64(r.Patterns) }), 0),
			fixed(sum(patternsBound), 0), fixed(sum(knownPatterns), 0), seconds(sum(func(r result) float64 { return r.Elapsed.Seconds() })))
	}
	for _, r := range results {
		add(r.c.Name, r)
	}
	add("all", results...)
	return t
}

func patternsBound(r result) float64 {
	if r.opts.Prefer != "patterns" {
		return math.NaN()
	}
	return float64(r.PatternsBound)
}

func knownPatterns(r result) float64 {
	if r.c.Known.Patterns == nil {
		return math.NaN()
	}
	return *r.c.Known.Patterns
}

func (b *Bench) families(file, title string, results []result) report.Table {
	t := report.Table{File: file, Title: title, Header: []string{
		"family", "jobs", "answered", "proven", "mean s", "median s", "max s", "peak MB", "gap %", "cost / upper",
	}, Note: "Over the jobs with a plan, the gap is Σ(objective − bound) / Σ objective, and cost / upper is Σ objective" +
		" over the sum of the best known plans. " + b.limits()}
	for _, g := range groups(results, family) {
		times := column(g.rows, result.counted)
		var peak int64
		for _, r := range g.rows {
			peak = max(peak, r.PeakMemory)
		}
		planned := only(g.rows, func(r result) bool { return r.hasPlan() && r.Bound != nil }) // a linear program has no bound
		t.Add(g.name, whole(len(g.rows)), whole(count(g.rows, answered)), whole(count(g.rows, result.proven)),
			seconds(mean(times)), seconds(median(times)), seconds(largest(times)), megabytes(peak),
			fixed(totalGap(planned), 3), fixed(overUpper(planned), 4))
	}
	return t
}

// totalGap weighs each plan's gap by its objective.
func totalGap(planned []result) float64 {
	if len(planned) == 0 {
		return math.NaN()
	}
	return percent(floats.Sum(column(planned, result.gap)), floats.Sum(column(planned, objective)))
}

// overUpper is the cost of the plans over that of the best known ones, where
// those are known.
func overUpper(planned []result) float64 {
	known := only(planned, func(r result) bool { return r.c.Known.Upper != nil })
	upper := floats.Sum(column(known, func(r result) float64 { return *r.c.Known.Upper }))
	return floats.Sum(column(known, objective)) / upper
}

func objective(r result) float64 { return *r.Objective }

// Grid runs cases whose families are pairs of holding costs.
func (b *Bench) Grid(ctx context.Context, cases []suite.Case) (report.Report, error) {
	results, err := b.runAll(ctx, cases)
	if err != nil {
		return report.Report{}, err
	}
	t := report.Table{File: "grid", Title: "Holding costs", Header: []string{
		"costs", "jobs", "answered", "proven", "mean gap %", "max gap %", "mean s", "median s", "mean nodes",
	}, Note: "The gap is objective − bound as a share of the objective, over the jobs with a plan. " + b.limits()}
	rows := groups(results, family)
	if paid := only(results, paysToHold); len(paid) > 0 && len(paid) < len(results) {
		rows = append(rows, group[result]{"all but alpha=0 beta=0", paid})
	}
	for _, g := range rows {
		times, gaps := column(g.rows, result.counted), column(only(g.rows, result.hasPlan), relativeGap)
		t.Add(g.name, whole(len(g.rows)), whole(count(g.rows, answered)), whole(count(g.rows, result.proven)),
			fixed(mean(gaps), 3), fixed(largest(gaps), 3), seconds(mean(times)), seconds(median(times)), meanNodes(g.rows))
	}
	return report.Report{Tables: []report.Table{t, openJobs(results)}}, nil
}

func openJobs(results []result) report.Table {
	t := report.Table{File: "open", Title: "Not proven in time", Header: []string{"job", "status", "objective", "bound", "gap %", "gap % of ordered"},
		Note: "The gap is objective − bound, as a share of the objective and, where that is waste, of the length or area ordered."}
	for _, r := range results {
		if r.proven() || r.problem != nil {
			continue
		}
		var gap, ofOrdered string
		if r.hasPlan() {
			gap = fixed(relativeGap(r), 3)
			if minimisesWaste(r.c.Job) {
				ofOrdered = fixed(percent(r.gap(), sizeOrdered(r.c.Job)), 3)
			}
		}
		t.Add(r.c.Name, string(r.Status), exact(r.Objective), exact(r.Bound), gap, ofOrdered)
	}
	return t
}

func minimisesWaste(job *cutting.Job) bool {
	if job == nil {
		return false
	}
	normal, err := job.Normalize()
	return err == nil && normal.Objective == cutting.Waste
}

func family(r result) string { return r.c.Family }

// answered reports whether there is a plan, or a proof that there is none.
func answered(r result) bool { return r.hasPlan() || r.problem == nil && r.Proven() }

func paysToHold(r result) bool { return r.c.Job.Alpha.Sign() > 0 || r.c.Job.Beta.Sign() > 0 }

func relativeGap(r result) float64 { return percent(r.gap(), *r.Objective) }

// meanNodes is empty if the solver did not tell.
func meanNodes(results []result) string {
	nodes := mean(column(results, func(r result) float64 { return float64(r.Nodes) }))
	if nodes == 0 {
		return ""
	}
	return fixed(nodes, 1)
}
