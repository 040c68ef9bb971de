package experiment

import (
	"context"
	"fmt"

	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/internal/technique"
)

// metered is a run with the counts of its techniques.
type metered struct {
	result
	ledger *technique.Ledger
}

// work is what the run took. An open job counts as the limit.
func (m metered) work(limit int64) float64 {
	if !m.proven() {
		return float64(limit)
	}
	return float64(max(m.ledger.Work(), 1))
}

// gapShare is the gap of a run with a positive objective, as a share of that.
func (m metered) gapShare() float64 {
	if m.Bound == nil {
		return 1
	}
	return 1 - *m.Bound / *m.Objective
}

// ablation is a job's run as shipped, and with one technique off.
type ablation struct{ on, off metered }

func (a ablation) lost() bool     { return a.on.proven() && !a.off.proven() }
func (a ablation) won() bool      { return a.off.proven() && !a.on.proven() }
func (a ablation) planLost() bool { return a.on.hasPlan() && !a.off.hasPlan() }

// comparable reports whether the job stays open on some side, with two costs to compare.
func (a ablation) comparable() bool {
	open := !a.on.proven() || !a.off.proven()
	return open && a.on.hasPlan() && a.off.hasPlan() && *a.on.Objective > 0 && *a.off.Objective > 0
}

// Techniques runs the cases as shipped, and then once with each of some techniques off.
// Each search ends after so much counted work. A case that never called a technique
// would run just the same without it, and is left out of its row.
func (b *Bench) Techniques(
	ctx context.Context, cases []suite.Case, ids []technique.ID, work int64,
) (report.Report, error) {
	shipped := make([]metered, len(cases))
	for n, c := range cases {
		var err error
		if shipped[n], err = b.runMetered(ctx, c, 0, work); err != nil {
			return report.Report{}, err
		}
	}
	table := report.Table{File: "techniques", Title: "Techniques", Header: []string{
		"technique", "jobs", "calls", "gains", "% of work",
		"off: work", "time", "lost", "won", "plans lost", "open jobs' cost", "their gap",
	}, Note: fmt.Sprintf("Workers: %d. Each search ends after %.2g units of work. A row covers the jobs that call the"+
		" technique. Its last seven columns compare a run without it to one with it. Ratios are geometric means,"+
		" but that of the gaps is of their sums, each as a share of its objective.",
		threads(b.Options.Workers), float64(work))}
	for _, id := range ids {
		var pairs []ablation
		for _, on := range shipped {
			if on.ledger.Account(id).Calls == 0 {
				continue
			}
			off, err := b.runMetered(ctx, on.c, technique.Only(id), work)
			if err != nil {
				return report.Report{}, err
			}
			pairs = append(pairs, ablation{on, off})
		}
		table.Add(techniqueRow(id, pairs, work)...)
	}
	return report.Report{Tables: []report.Table{table}}, nil
}

func (b *Bench) runMetered(ctx context.Context, c suite.Case, off technique.Set, work int64) (metered, error) {
	ledger := new(technique.Ledger)
	for id := range technique.Count {
		if off.Has(id) {
			c.Name += " without " + id.String()
		}
	}
	r, err := b.run(technique.With(ctx, technique.Switches{Off: off, Work: work, Ledger: ledger}), c, b.Options)
	return metered{r, ledger}, err
}

func techniqueRow(id technique.ID, pairs []ablation, limit int64) []string {
	var sum technique.Account
	var all int64
	for _, a := range pairs {
		account := a.on.ledger.Account(id)
		sum.Calls += account.Calls
		sum.Gains += account.Gains
		sum.Work += account.Work
		all += a.on.ledger.Work()
	}
	work := column(pairs, func(a ablation) float64 { return a.off.work(limit) / a.on.work(limit) })
	time := column(pairs, func(a ablation) float64 { return a.off.Elapsed.Seconds() / a.on.Elapsed.Seconds() })
	open := only(pairs, ablation.comparable)
	cost := column(open, func(a ablation) float64 { return *a.off.Objective / *a.on.Objective })
	return []string{
		id.String(), whole(len(pairs)), whole(sum.Calls), whole(sum.Gains),
		fixed(percent(float64(sum.Work), float64(all)), 1),
		fixed(geometricMean(work), 2), fixed(geometricMean(time), 2),
		whole(count(pairs, ablation.lost)), whole(count(pairs, ablation.won)), whole(count(pairs, ablation.planLost)),
		fixed(geometricMean(cost), 3), fixed(gapRatio(open), 2),
	}
}

// gapRatio is the sum of the gaps without a technique over that with it, or 1 if there is none with it.
func gapRatio(pairs []ablation) float64 {
	var on, off float64
	for _, a := range pairs {
		on += a.on.gapShare()
		off += a.off.gapShare()
	}
	if on == 0 {
		return 1
	}
	return off / on
}
