// Package experiment runs cases one after another, checks every answer, and
// sums the results up in tables.
package experiment

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/cutting"
)

// Bench runs an experiment, and remembers each run for [Bench.Finish].
type Bench struct {
	Cutplan solver.Solver
	Options solver.Options
	Log     io.Writer // gets a line for each run

	runs []result
}

// result is one run of one solver on one case.
type result struct {
	solver.Outcome
	c      suite.Case
	solver string
	opts   solver.Options
	// problem is why the run does not count. It is a fault, which fails the
	// benchmark, unless it is a peer that gave no answer.
	problem error
	fault   bool
}

// proven reports whether the case was settled, rightly and in time. A preference
// may go on to the limit after that.
func (r result) proven() bool {
	return r.problem == nil && r.Proven() && (r.Elapsed <= r.opts.TimeLimit || r.opts.Prefer != "")
}

func (r result) hasPlan() bool { return r.problem == nil && r.Objective != nil }

func (r result) infeasible() bool { return r.problem == nil && r.Status == cutting.Infeasible }

// counted is the time in seconds, or the limit if the case was not proven.
func (r result) counted() float64 {
	if !r.proven() {
		return r.opts.TimeLimit.Seconds()
	}
	return max(r.Elapsed, time.Microsecond).Seconds() // a coarse clock may read zero
}

// gap is objective − bound, for a result that has a plan.
func (r result) gap() float64 {
	if r.Bound == nil {
		return 0
	}
	return *r.Objective - *r.Bound
}

func (r result) mode() string {
	mode := "multiperiod"
	switch {
	case r.c.Job == nil:
		return "lp"
	case r.opts.LotForLot:
		mode = "lot-for-lot"
	}
	if r.opts.Proof != "" {
		mode += " with a proof"
	}
	if r.opts.Relax != "" {
		mode += " relaxed (" + r.opts.Relax + ")"
	}
	return mode
}

// check holds an answer of cutplan against what is known of the case.
func (r result) check() error {
	known, tol := r.c.Known, suite.Exact
	switch {
	case r.c.Job == nil:
		tol = suite.Simplex
	case r.opts.Relax != "":
		known, tol = known.OfRelaxation(), suite.Relaxation
	}
	if !r.opts.LotForLot {
		if p := known.Patterns; p != nil && float64(r.PatternsBound) > *p && r.Objective != nil && known.Upper != nil && *r.Objective == *known.Upper {
			return fmt.Errorf("the bound of %d patterns is above the attained %v", r.PatternsBound, *p)
		}
		return known.Check(r.Answer, tol)
	}
	// Of a lot-for-lot answer, only the plan says anything about the job.
	if r.Objective == nil {
		return nil
	}
	return known.Check(suite.Answer{Status: cutting.Feasible, Objective: r.Objective}, tol)
}

// run solves a case with cutplan. Its only error is the context's.
func (b *Bench) run(ctx context.Context, c suite.Case, opts solver.Options) (result, error) {
	r := result{c: c, solver: b.Cutplan.Name(), opts: opts}
	if r.Outcome, r.problem = b.Cutplan.Solve(ctx, c, opts); r.problem == nil {
		r.problem = r.check()
	}
	r.fault = r.problem != nil
	return r, b.record(ctx, r)
}

func (b *Bench) runAll(ctx context.Context, cases []suite.Case) ([]result, error) {
	results := make([]result, len(cases))
	for n, c := range cases {
		var err error
		if results[n], err = b.run(ctx, c, b.Options); err != nil {
			return nil, err
		}
	}
	return results, nil
}

func (b *Bench) record(ctx context.Context, r result) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	b.runs = append(b.runs, r)
	line := fmt.Sprintf("%s: %s, %s: %s in %s s", r.c.Name, r.solver, r.mode(), r.Status, seconds(r.Elapsed.Seconds()))
	if r.Objective != nil {
		line += ", objective " + exact(r.Objective)
	}
	if r.Bound != nil && !r.Proven() {
		line += ", bound " + exact(r.Bound)
	}
	if r.problem != nil {
		line += ": " + r.problem.Error()
	}
	fmt.Fprintln(b.Log, report.Plain(line))
	return nil
}

// Finish adds every run to the report, and the problems in a table of their
// own. It returns an error if there was a contradiction, or a run of cutplan
// failed.
func (b *Bench) Finish(rep *report.Report) error {
	runs := report.Table{File: "runs", Header: []string{
		"job", "family", "solver", "mode", "workers", "status", "proven", "objective", "bound", "seconds", "nodes", "peak_mb", "problem",
	}}
	problems := report.Table{File: "problems", Title: "Contradictions and failures", Header: []string{"job", "solver", "mode", "problem"}}
	for _, r := range b.runs {
		problem := ""
		if r.problem != nil {
			problem = r.problem.Error()
			problems.Add(r.c.Name, r.solver, r.mode(), problem)
		}
		runs.Add(r.c.Name, r.c.Family, r.solver, r.mode(), whole(threads(r.opts.Workers)), string(r.Status), fmt.Sprint(r.proven()),
			exact(r.Objective), exact(r.Bound), fixed(r.Elapsed.Seconds(), 6), whole(r.Nodes), megabytes(r.PeakMemory), problem)
	}
	rep.Tables = append(rep.Tables, problems, runs)
	rep.Notes = slices.Insert(rep.Notes, 0, machine(), b.Cutplan.Timing())
	if faults := count(b.runs, func(r result) bool { return r.fault }); faults > 0 {
		return fmt.Errorf("%d of %d runs failed or contradict a known answer", faults, len(b.runs))
	}
	return nil
}

// limits states the options of the runs.
func (b *Bench) limits() string {
	return fmt.Sprintf("Workers: %d. Time limit: %v; a job not proven by then counts as that time.",
		threads(b.Options.Workers), b.Options.TimeLimit)
}
