package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/cutting"
)

// Peers runs cutplan and then each peer on every case, with one thread each.
func (b *Bench) Peers(ctx context.Context, cases []suite.Case, peers []solver.Solver) (report.Report, error) {
	b.Options.Workers = 1
	var ours []result
	theirs := make([][]result, len(peers))
	for _, c := range cases {
		own, err := b.run(ctx, c, b.Options)
		if err != nil {
			return report.Report{}, err
		}
		ours = append(ours, own)
		for n, peer := range peers {
			r := runPeer(ctx, peer, own)
			if err := b.record(ctx, r); err != nil {
				return report.Report{}, err
			}
			theirs[n] = append(theirs[n], r)
		}
	}

	t := report.Table{File: "peers", Title: "Peers", Header: []string{
		"solver", "jobs", "proven", "total s", "geometric mean s", "geometric mean ratio", "ratio of totals",
	}, Note: b.limits() + " A ratio is the solver's time over cutplan's, so a peer's time-outs make it too low." +
		" Peers get jobs as the reduced arc-flow model, with a zero gap, and are killed at the limit." +
		" The export is not timed, and a job too large to export is left out of their rows."}
	var rep report.Report
	compare := func(name string, results []result) {
		t.Add(versus(name, results, ours)...)
		rep.Curves = append(rep.Curves, report.Curve{
			Name: name, Seconds: column(only(results, result.proven), result.counted),
			Jobs: len(cases), Limit: b.Options.TimeLimit.Seconds(),
		})
	}
	compare(b.Cutplan.Name(), ours)
	for n, peer := range peers {
		compare(peer.Name(), theirs[n])
		rep.Notes = append(rep.Notes, peer.Timing())
	}
	rep.Tables = []report.Table{t}
	return rep, nil
}

// runPeer repeats a run of cutplan with a peer, and holds the answers together.
func runPeer(ctx context.Context, peer solver.Solver, own result) result {
	r := result{c: own.c, solver: peer.Name(), opts: own.opts}
	if r.Outcome, r.problem = peer.Solve(ctx, r.c, r.opts); r.problem != nil {
		return r
	}
	tol := suite.Peer
	if r.c.Job == nil {
		tol.Relative = 10 * suite.Simplex.Relative // a peer stops at its own tolerances
	}
	r.problem = against("the reference", r.c.Known.Check(r.Answer, tol))
	if own.problem == nil {
		r.problem = cmp.Or(r.problem, against("cutplan", own.Known().Check(r.Answer, tol)))
	}
	r.fault = r.problem != nil
	return r
}

func against(whom string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("disagrees with %s: %w", whom, err)
}

// versus is a solver's row, beside cutplan's results on the same cases.
func versus(name string, results, ours []result) []string {
	var times, base []float64
	for n, r := range results {
		if !errors.Is(r.problem, cutting.ErrLimit) {
			times, base = append(times, r.counted()), append(base, ours[n].counted())
		}
	}
	return []string{
		name, whole(len(times)), whole(count(results, result.proven)), seconds(floats.Sum(times)), seconds(geometricMean(times)),
		fixed(geometricMean(times)/geometricMean(base), 2), fixed(floats.Sum(times)/floats.Sum(base), 2),
	}
}
