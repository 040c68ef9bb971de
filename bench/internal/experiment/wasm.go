package experiment

import (
	"cmp"
	"context"

	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/bench/internal/suite"
)

// Wasm runs each case natively and then as WebAssembly. With warm, both first solve
// one job of each family, which is not counted: Node optimises code only once it has run.
func (b *Bench) Wasm(ctx context.Context, cases []suite.Case, wasm solver.Solver, warm bool) (report.Report, error) {
	note := "There was no warm-up."
	if warm {
		note = "To warm up, both first solved one job of each family."
		for _, c := range suite.First(cases, 1) {
			if _, err := b.runBoth(ctx, c, wasm); err != nil {
				return report.Report{}, err
			}
		}
		b.runs = only(b.runs, func(r result) bool { return r.fault })
	}
	matches := make([]match, len(cases))
	for n, c := range cases {
		var err error
		if matches[n], err = b.runBoth(ctx, c, wasm); err != nil {
			return report.Report{}, err
		}
	}
	t := report.Table{File: "wasm", Title: "WebAssembly against native", Header: []string{
		"family", "jobs", "native proven", "wasm proven", "native median s", "wasm median s", "geometric mean ratio",
	}, Note: "A ratio is WebAssembly's time over the native one. " + note + " " + b.limits()}
	for _, g := range groups(matches, func(m match) string { return family(m.own) }) {
		own := column(g.rows, func(m match) float64 { return m.own.counted() })
		base := column(g.rows, func(m match) float64 { return m.base.counted() })
		t.Add(g.name, whole(len(g.rows)),
			whole(count(g.rows, func(m match) bool { return m.base.proven() })), whole(count(g.rows, func(m match) bool { return m.own.proven() })),
			seconds(median(base)), seconds(median(own)), fixed(geometricMean(own)/geometricMean(base), 2))
	}
	return report.Report{Notes: []string{wasm.Timing()}, Tables: []report.Table{t}}, nil
}

// runBoth gives a match whose baseline is the native run.
func (b *Bench) runBoth(ctx context.Context, c suite.Case, wasm solver.Solver) (match, error) {
	native, err := b.run(ctx, c, b.Options)
	if err != nil {
		return match{}, err
	}
	r := result{c: c, solver: wasm.Name(), opts: b.Options}
	if r.Outcome, r.problem = wasm.Solve(ctx, c, r.opts); r.problem == nil {
		r.problem = cmp.Or(r.check(), r.agreesWith([]result{native}))
	}
	r.fault = r.problem != nil
	return match{own: r, base: native}, b.record(ctx, r)
}
