package experiment

import (
	"context"
	"slices"

	"example.com/cutplan/bench/internal/report"
	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/bench/internal/suite"
)

// pair is one job solved lot-for-lot and over the whole horizon.
type pair struct{ lot, multi result }

func (p pair) complete() bool { return p.lot.hasPlan() && p.multi.hasPlan() }

// comparison is one job's part in the paper's Tables 2 and 3.
type comparison struct{ linear, integer pair }

// Paper runs the cases in the four ways that the paper's Tables 2 and 3 compare.
func (b *Bench) Paper(ctx context.Context, cases []suite.Case) (report.Report, error) {
	jobs := make([]comparison, len(cases))
	for n, c := range cases {
		var err error
		if jobs[n].linear, err = b.runPair(ctx, c, solver.Patterns); err != nil {
			return report.Report{}, err
		}
		if jobs[n].integer, err = b.runPair(ctx, c, ""); err != nil {
			return report.Report{}, err
		}
	}
	classes := groups(jobs, func(j comparison) string { return j.integer.multi.c.Family })
	return report.Report{Tables: []report.Table{table2(classes), table3(classes), b.effort(classes)}}, nil
}

func (b *Bench) runPair(ctx context.Context, c suite.Case, relax string) (p pair, err error) {
	opts := b.Options
	opts.Relax = relax
	if p.multi, err = b.run(ctx, c, opts); err != nil {
		return p, err
	}
	// Planning ahead can only help, so the bound just found holds lot-for-lot too.
	if relax == "" && p.multi.problem == nil {
		c.Known = p.multi.Known()
	}
	opts.LotForLot = true
	p.lot, err = b.run(ctx, c, opts)
	return p, err
}

var gainHeader = []string{"class", "jobs", "compared", "lot-for-lot", "multiperiod", "difference", "gain %"}

const comparedNote = "Means are over the compared jobs, which have a solution both ways."

// gain is the cells under gainHeader.
func gain(class group[comparison], side func(comparison) pair) []string {
	both := only(class.rows, func(j comparison) bool { return side(j).complete() })
	lot := mean(column(both, func(j comparison) float64 { return *side(j).lot.Objective }))
	multi := mean(column(both, func(j comparison) float64 { return *side(j).multi.Objective }))
	return []string{
		class.name, whole(len(class.rows)), whole(len(both)),
		fixed(lot, 2), fixed(multi, 2), fixed(lot-multi, 2), fixed(percent(lot-multi, lot), 2),
	}
}

func table2(classes []group[comparison]) report.Table {
	t := report.Table{File: "table2", Title: "Table 2: the linear relaxation", Header: gainHeader, Note: comparedNote}
	for _, class := range classes {
		t.Add(gain(class, func(j comparison) pair { return j.linear })...)
	}
	return t
}

func table3(classes []group[comparison]) report.Table {
	t := report.Table{
		File: "table3", Title: "Table 3: integer plans",
		Header: slices.Concat(gainHeader, []string{"gap % to relaxation", "gap % to bound"}),
		Note:   comparedNote + " The gaps are means over all multiperiod plans, each as a share of its objective.",
	}
	for _, class := range classes {
		planned := only(class.rows, func(j comparison) bool { return j.integer.multi.hasPlan() })
		toBound := column(planned, func(j comparison) float64 { return relativeGap(j.integer.multi) })
		relaxed := only(planned, func(j comparison) bool { return j.linear.multi.hasPlan() })
		toRelaxation := column(relaxed, func(j comparison) float64 {
			objective := *j.integer.multi.Objective
			return percent(objective-*j.linear.multi.Objective, objective)
		})
		cells := gain(class, func(j comparison) pair { return j.integer })
		t.Add(append(cells, fixed(mean(toRelaxation), 2), fixed(mean(toBound), 2))...)
	}
	return t
}

func (b *Bench) effort(classes []group[comparison]) report.Table {
	t := report.Table{File: "effort", Title: "The searches behind Table 3", Note: b.limits(), Header: []string{
		"class", "jobs", "proven", "infeasible", "mean s", "median s", "max s", "mean nodes", "lot-for-lot proven", "lot-for-lot infeasible",
	}}
	for _, class := range classes {
		var multi, lot []result
		for _, j := range class.rows {
			multi, lot = append(multi, j.integer.multi), append(lot, j.integer.lot)
		}
		times := column(multi, result.counted)
		t.Add(class.name, whole(len(multi)), whole(count(multi, result.proven)), whole(count(multi, result.infeasible)),
			seconds(mean(times)), seconds(median(times)), seconds(largest(times)), meanNodes(multi),
			whole(count(lot, result.proven)), whole(count(lot, result.infeasible)))
	}
	return t
}
