package experiment

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/bench/internal/suite"
)

// match is a case's result by cutplan, and by the baseline.
type match struct{ own, base result }

func (m match) lost() bool { return m.base.proven() && !m.own.proven() }
func (m match) won() bool  { return m.own.proven() && !m.base.proven() }

// Against is [Bench.Families] for cutplan and for another build of it, job by
// job, so that a change in the machine's speed falls on both.
func (b *Bench) Against(ctx context.Context, cases []suite.Case, baseline solver.Solver, repeats int) (report.Report, error) {
	matches := make([]match, len(cases))
	var ours, theirs []result
	for n, c := range cases {
		var err error
		if matches[n], err = b.runMatch(ctx, c, baseline, n, repeats); err != nil {
			return report.Report{}, err
		}
		ours, theirs = append(ours, matches[n].own), append(theirs, matches[n].base)
	}
	return report.Report{Tables: []report.Table{
		b.families("families", "Families", ours), b.families("baseline", "Families, by the baseline", theirs),
		sideBySide(matches, repeats), lostJobs(matches), openJobs(ours),
	}}, nil
}

// runMatch gives each side's run of median time. The sides take turns to go
// first, and a case that neither proves is not repeated.
func (b *Bench) runMatch(ctx context.Context, c suite.Case, baseline solver.Solver, turn, repeats int) (match, error) {
	sides, names := [2]solver.Solver{b.Cutplan, baseline}, [2]string{b.Cutplan.Name(), "baseline"}
	var runs [2][]result
	for round := range repeats {
		first := (turn + round) % 2
		for _, side := range []int{first, 1 - first} {
			r := result{c: c, solver: names[side], opts: b.Options}
			r.Outcome, r.problem = sides[side].Solve(ctx, c, r.opts)
			r.fault = r.problem != nil && side == 0 // a baseline may refuse what cutplan has since learnt
			if r.problem == nil {
				r.problem = cmp.Or(r.check(), r.agreesWith(runs[1-side]))
				r.fault = r.problem != nil
			}
			if err := b.record(ctx, r); err != nil {
				return match{}, err
			}
			runs[side] = append(runs[side], r)
		}
		if !runs[0][0].proven() && !runs[1][0].proven() {
			break
		}
	}
	return match{middle(runs[0]), middle(runs[1])}, nil
}

func (r result) agreesWith(others []result) error {
	for _, other := range only(others, func(other result) bool { return other.problem == nil }) {
		r.c.Known = other.Known()
		if err := r.check(); err != nil {
			return against(other.solver, err)
		}
	}
	return nil
}

// middle is the run of median time, or the slower of the two in the middle.
func middle(runs []result) result {
	slices.SortStableFunc(runs, func(a, b result) int { return cmp.Compare(a.counted(), b.counted()) })
	return runs[len(runs)/2]
}

func sideBySide(matches []match, repeats int) report.Table {
	t := report.Table{File: "against", Title: "Against the baseline", Header: []string{
		"family", "jobs", "lost", "won", "median s", "baseline median s", "ratio of medians", "geometric mean ratio",
	}, Note: fmt.Sprintf("A job is lost if only the baseline proves it. A ratio is cutplan's time over the baseline's."+
		" Runs of each job, of which the median counts: %d.", repeats)}
	for _, g := range groups(matches, func(m match) string { return family(m.own) }) {
		own := column(g.rows, func(m match) float64 { return m.own.counted() })
		base := column(g.rows, func(m match) float64 { return m.base.counted() })
		t.Add(g.name, whole(len(g.rows)), whole(count(g.rows, match.lost)), whole(count(g.rows, match.won)),
			seconds(median(own)), seconds(median(base)), fixed(median(own)/median(base), 2), fixed(geometricMean(own)/geometricMean(base), 2))
	}
	return t
}

func lostJobs(matches []match) report.Table {
	t := report.Table{File: "lost", Title: "Lost", Header: []string{"job", "status", "baseline s"}}
	for _, m := range only(matches, match.lost) {
		t.Add(m.own.c.Name, string(m.own.Status), seconds(m.base.counted()))
	}
	return t
}
