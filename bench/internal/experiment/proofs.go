package experiment

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/proof"
)

// proved is a case solved without a proof and with one, and the check of that.
type proved struct {
	plain, written result
	checking       time.Duration
	bytes          int64
}

// Proofs is [Bench.Families] with a proof written and checked for each job, beside a
// run that writes none. A proof that is refused is a fault.
func (b *Bench) Proofs(ctx context.Context, cases []suite.Case, repeats int) (_ report.Report, err error) {
	folder, err := os.MkdirTemp("", "cutplan-bench")
	if err != nil {
		return report.Report{}, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	var all []proved
	for n, c := range cases {
		var plain, written []result
		var checks []time.Duration
		var p proved
		for round := 0; round == 0 || round < repeats && p.plain.proven(); round++ {
			if p, err = b.prove(ctx, c, filepath.Join(folder, "proof"), (n+round)%2 == 0); err != nil {
				return report.Report{}, err
			}
			plain, written, checks = append(plain, p.plain), append(written, p.written), append(checks, p.checking)
		}
		slices.Sort(checks)
		all = append(all, proved{middle(plain), middle(written), checks[len(checks)/2], p.bytes})
	}
	var written []result
	for _, p := range all {
		written = append(written, p.written)
	}
	return report.Report{Tables: []report.Table{b.families("families", "Families", written), proofTable(all), openJobs(written)}}, nil
}

func (b *Bench) prove(ctx context.Context, c suite.Case, path string, plainFirst bool) (p proved, err error) {
	for _, plain := range []bool{plainFirst, !plainFirst} {
		opts, side := b.Options, &p.plain
		if !plain {
			opts.Proof, side = path, &p.written
		}
		if *side, err = b.run(ctx, c, opts); err != nil {
			return p, err
		}
	}
	if p.written.problem != nil {
		return p, nil
	}
	if p.written.problem = p.check(ctx, path); p.written.problem != nil {
		p.written.fault = true
		err = b.record(ctx, p.written)
	}
	return p, err
}

func (p *proved) check(ctx context.Context, path string) error {
	start := time.Now()
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	_, err = proof.Check(ctx, *p.written.c.Job, p.written.Plan, file, proof.Settings{})
	p.checking = time.Since(start)
	if info, err := file.Stat(); err == nil {
		p.bytes = info.Size()
	}
	return errors.Join(err, file.Close())
}

func proofTable(all []proved) report.Table {
	t := report.Table{File: "proofs", Title: "Proofs", Header: []string{
		"family", "jobs", "accepted", "writing / plain", "checking / plain", "plain s", "checking s", "most checking s", "median kB", "most kB", "largest",
	}, Note: "Ratios are geometric means over the plain search's time, and seconds are sums. Checking is timed in process. Sizes are of plain text."}
	for _, g := range groups(all, func(p proved) string { return family(p.plain) }) {
		plain := column(g.rows, func(p proved) float64 { return p.plain.counted() })
		written := column(g.rows, func(p proved) float64 { return p.written.counted() })
		checking := column(g.rows, func(p proved) float64 { return max(p.checking, time.Microsecond).Seconds() })
		sizes := column(g.rows, func(p proved) float64 { return float64(p.bytes) / 1e3 })
		t.Add(g.name, whole(len(g.rows)), whole(count(g.rows, func(p proved) bool { return p.written.problem == nil })),
			fixed(geometricMean(written)/geometricMean(plain), 2), fixed(geometricMean(checking)/geometricMean(plain), 2),
			seconds(floats.Sum(plain)), seconds(floats.Sum(checking)), seconds(largest(checking)),
			fixed(median(sizes), 1), fixed(largest(sizes), 1), g.rows[floats.MaxIdx(sizes)].plain.c.Name)
	}
	return t
}
