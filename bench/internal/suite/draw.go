package suite

import (
	"cmp"
	"fmt"
	"time"

	"example.com/cutplan/bench/gen"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/internal/planted"
)

// Classes draws n jobs of each of the paper's classes, with the seeds from
// first on. The job "c3-07" is class 3 with seed 7.
func Classes(first uint64, n int) ([]Case, error) {
	var cases []Case
	for class := 1; class <= gen.Classes; class++ {
		for seed, left := first, n; left > 0; seed, left = seed+1, left-1 {
			job, err := gen.Class(class, seed)
			if err != nil {
				return nil, err
			}
			family := fmt.Sprintf("c%d", class)
			cases = append(cases, Case{Name: fmt.Sprintf("%s-%02d", family, seed), Family: family, Job: &job})
		}
	}
	return cases, nil
}

// Planted draws n jobs of each kind that has a plan and no slack, with the seeds from first on.
func Planted(first uint64, n int) (cases []Case) {
	for kind := range planted.Kinds {
		for seed := first; seed-first < uint64(n); seed++ {
			job, _ := planted.Job(kind, seed)
			cases = append(cases, Case{
				Name:   fmt.Sprintf("%s-%02d", kind, seed),
				Family: kind.String(),
				Job:    &job,
				Known:  Known{Status: cutting.Feasible},
			})
		}
	}
	return cases
}

// Timed is a case with a time limit of its own.
type Timed struct {
	Case
	Limit time.Duration
}

// Large draws jobs that are large in each way: many items, many periods, fine
// lengths, and high demand beside the job that it multiplies.
func Large(seed uint64) ([]Timed, error) {
	long := gen.Range{Min: 3000, Max: 10000}
	quarter, err1 := gen.Job(gen.Params{Periods: 12, StockTypes: 8, Items: 100, StockLength: long}, seed)
	year, err2 := gen.Job(gen.Params{Periods: 52, StockTypes: 10, Items: 200, StockLength: long}, seed)
	fine, err3 := gen.Job(gen.Params{Periods: 1, StockTypes: 1, Items: 60, StockLength: gen.Range{Min: 12e5, Max: 12e5}}, seed)
	small, err4 := gen.Class(1, seed)
	if err := cmp.Or(err1, err2, err3, err4); err != nil {
		return nil, err
	}
	return []Timed{
		{Case{Name: "12x8x100", Job: &quarter}, 30 * time.Second},
		{Case{Name: "52x10x200", Job: &year}, 10 * time.Second},
		{Case{Name: "two-decimals", Job: &fine}.edit(toHundredths), 10 * time.Second},
		{Case{Name: "class-1", Job: &small}, 10 * time.Second},
		{Case{Name: "class-1x100000", Job: &small}.edit(multiply), 10 * time.Second},
	}, nil
}

// toHundredths also lifts the supply, which on one stock type may be too tight.
func toHundredths(job *cutting.Job) {
	shrink := func(d cutting.Decimal) cutting.Decimal {
		coef, places := d.Parts()
		return cutting.NewDecimal(coef, places+2)
	}
	for k, s := range job.Stock {
		job.Stock[k] = cutting.Stock{Length: shrink(s.Length)}
	}
	for i, item := range job.Items {
		job.Items[i].Length = shrink(item.Length)
	}
}

func multiply(job *cutting.Job) {
	scaled := func(quantities []int64) (out []int64) {
		for _, q := range quantities {
			out = append(out, q*100_000)
		}
		return out
	}
	for k, s := range job.Stock {
		job.Stock[k].Supply = scaled(s.Supply)
	}
	for i, item := range job.Items {
		job.Items[i].Demand = scaled(item.Demand)
	}
}
