package main

import (
	"cmp"
	"fmt"

	"example.com/cutplan/bench/gen"
	"example.com/cutplan/bnp/cutting"
)

type generateCmd struct {
	Class positive `placeholder:"1..8" help:"One of the paper's eight classes. Free parameters change it."`
	Seed  uint64   `default:"1" help:"One seed gives one job, on every platform."`
	jobDestination

	Periods     positive        `group:"Free parameters" placeholder:"N" help:"Number of periods (default 3)."`
	StockTypes  positive        `group:"Free parameters" placeholder:"N" help:"Number of stock lengths (default 3)."`
	Items       positive        `group:"Free parameters" placeholder:"N" help:"Number of item lengths (default 10)."`
	StockLength wholeRange      `group:"Free parameters" placeholder:"MIN:MAX" help:"Stock lengths (default 300:1000)."`
	ItemShare   shareRange      `group:"Free parameters" placeholder:"MIN:MAX" help:"Item lengths, as shares of the mean stock length (default 0.1:0.4)."`
	Demand      wholeRange      `group:"Free parameters" placeholder:"MIN:MAX" help:"Pieces of each item due in each period (default 10:50)."`
	Alpha       cutting.Decimal `group:"Free parameters" placeholder:"COST" help:"The job's cost of holding pieces."`
	Beta        cutting.Decimal `group:"Free parameters" placeholder:"COST" help:"The job's cost of holding stock."`
}

func (c *generateCmd) run(e *env) error {
	class, err := gen.ClassParams(cmp.Or(int(c.Class), 1))
	if err != nil {
		return err
	}
	job, err := gen.Job(gen.Params{
		Periods:     cmp.Or(int(c.Periods), class.Periods),
		StockTypes:  cmp.Or(int(c.StockTypes), class.StockTypes),
		Items:       cmp.Or(int(c.Items), class.Items),
		StockLength: gen.Range(c.StockLength), ItemShare: gen.Shares(c.ItemShare), Demand: gen.Range(c.Demand),
		Alpha: c.Alpha, Beta: c.Beta,
	}, c.Seed)
	if err != nil {
		return err
	}
	if c.Class != 0 {
		job.Name = fmt.Sprintf("class %d, %s", c.Class, job.Name)
	}
	if err := c.check(e, nil); err != nil {
		return err
	}
	return c.writeJob(e, job)
}
