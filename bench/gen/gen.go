// Package gen draws random multiperiod jobs as in section 3.1 of Poldi and
// Araujo, "Formulações para o problema de corte de estoque unidimensional
// multiperíodo".
//
// Stock lengths, item lengths and demands are uniform whole numbers; lengths
// differ within a list as far as their range allows. Each stock type's supply
// in a period is uniform from ⌈a⌉ to ⌈2a⌉, where a is the length ordered for
// that period over the sum of the stock lengths. That leaves no allowance for
// waste at the low end, so a draw can be infeasible.
//
// All arithmetic is on integers: one seed gives one job on every platform.
// Alpha and Beta do not affect the draw. Bad parameters give a
// [cutting.InputError].
package gen

import (
	"fmt"
	"math/big"

	"example.com/cutplan/bnp/cutting"
)

// Class draws a job of one of the paper's classes, from 1 to [Classes], with
// free holding. It is [Job] with the class's parameters.
func Class(class int, seed uint64) (cutting.Job, error) {
	p, err := ClassParams(class)
	if err != nil {
		return cutting.Job{}, err
	}
	job, err := Job(p, seed)
	if err != nil {
		return cutting.Job{}, err
	}
	job.Name = fmt.Sprintf("class %d, seed %d", class, seed)
	return job, nil
}

// Job draws a job.
func Job(p Params, seed uint64) (cutting.Job, error) {
	p = p.withDefaults()
	if err := p.validate(); err != nil {
		return cutting.Job{}, err
	}
	job, err := p.draw(seed)
	if err == nil {
		err = job.Validate()
	}
	if err != nil {
		return cutting.Job{}, err
	}
	return job, nil
}

func (p Params) draw(seed uint64) (cutting.Job, error) {
	// Mixing in the sizes keeps the classes of one seed independent.
	random := &stream{seed}
	random.mix(p.Periods)
	random.mix(p.StockTypes)
	random.mix(p.Items)

	job := cutting.Job{Name: fmt.Sprintf("seed %d", seed), Alpha: p.Alpha, Beta: p.Beta}
	var stockSum int64
	for _, length := range random.lengths(p.StockTypes, p.StockLength) {
		job.Stock = append(job.Stock, cutting.Stock{Length: cutting.Int(length)})
		stockSum += length
	}
	itemRange, err := p.ItemShare.of(big.NewRat(stockSum, int64(p.StockTypes)))
	if err != nil {
		return job, err
	}
	lengths := random.lengths(p.Items, itemRange)
	for _, length := range lengths {
		job.Items = append(job.Items, cutting.Item{Length: cutting.Int(length)})
	}
	for range p.Periods {
		ordered := new(big.Int)
		for i, length := range lengths {
			demand := random.draw(p.Demand)
			job.Items[i].Demand = append(job.Items[i].Demand, demand)
			ordered.Add(ordered, big.NewInt(demand*length))
		}
		a := new(big.Rat).SetFrac(ordered, big.NewInt(stockSum))
		supply := Range{ceil(a), ceil(new(big.Rat).Add(a, a))}
		for k := range job.Stock {
			job.Stock[k].Supply = append(job.Stock[k].Supply, random.draw(supply))
		}
	}
	return job, nil
}

// of is the whole lengths that lie within the shares of a mean length.
func (s Shares) of(mean *big.Rat) (Range, error) {
	r := Range{ceil(new(big.Rat).Mul(s.Min.Rat(), mean)), floor(new(big.Rat).Mul(s.Max.Rat(), mean))}
	if r.Min > r.Max {
		return r, invalid("item share", "no whole length lies from %s to %s of the mean stock length, %s",
			s.Min, s.Max, mean.FloatString(1))
	}
	return r, nil
}

func floor(x *big.Rat) int64 { return new(big.Int).Div(x.Num(), x.Denom()).Int64() }

func ceil(x *big.Rat) int64 { return -floor(new(big.Rat).Neg(x)) }
