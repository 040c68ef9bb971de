package main

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"time"

	"example.com/cutplan/bench/internal/solver"
	"example.com/cutplan/bench/internal/suite"
	"example.com/cutplan/bnp/cutting"
)

// selection says which cases to run.
type selection struct {
	Sources []string       `arg:"" optional:"" name:"source" help:"Folders with an optima.csv, or .jsonl files of jobs with answers. With none, the paper's classes are drawn."`
	Seed    uint64         `default:"1" help:"The first seed of each class, and the seed for --shuffle."`
	First   int            `placeholder:"N" default:"${first}" help:"Take the first N jobs of each family (default ${first}); 0 is all of them, or 20 draws."`
	Filter  *regexp.Regexp `placeholder:"REGEXP" help:"Take only the jobs whose names match."`
	Family  *regexp.Regexp `placeholder:"REGEXP" help:"Name a job's family by the part of its name that matches."`
	Shuffle bool           `help:"Shuffle each job's stock and items."`
}

const (
	paperDraws = 20 // of each class
	maxDraws   = 10_000
	maxWorkers = 1024
)

var errNoJob = errors.New("no job is selected")

func (s selection) cases() ([]suite.Case, error) {
	if s.First < 0 {
		return nil, errors.New("--first must not be negative")
	}
	cases, err := s.load()
	if err != nil {
		return nil, err
	}
	if s.Filter != nil {
		cases = suite.Filter(cases, s.Filter)
	}
	if s.Family != nil {
		for n, c := range cases {
			cases[n].Family = cmp.Or(s.Family.FindString(c.Name), c.Family)
		}
	}
	if s.First > 0 {
		cases = suite.First(cases, s.First)
	}
	if len(cases) == 0 {
		return nil, errNoJob
	}
	if s.Shuffle {
		if err := onlyJobs(cases, "--shuffle"); err != nil {
			return nil, err
		}
		for n, c := range cases {
			cases[n] = c.Shuffled(s.Seed)
		}
	}
	return cases, nil
}

func (s selection) load() (cases []suite.Case, err error) {
	if len(s.Sources) == 0 {
		if s.First > maxDraws {
			return nil, fmt.Errorf("--first is past the limit of %d draws", maxDraws)
		}
		return suite.Classes(s.Seed, cmp.Or(s.First, paperDraws))
	}
	for _, source := range s.Sources {
		more, err := suite.Load(source)
		if err != nil {
			return nil, err
		}
		cases = append(cases, more...)
	}
	return cases, nil
}

// jobs is cases, for a use that has no meaning on a linear program.
func (s selection) jobs(use string) ([]suite.Case, error) {
	cases, err := s.cases()
	return cases, cmp.Or(err, onlyJobs(cases, use))
}

func onlyJobs(cases []suite.Case, use string) error {
	if n := slices.IndexFunc(cases, func(c suite.Case) bool { return c.Job == nil }); n >= 0 {
		return fmt.Errorf("%s needs cutting jobs, but %s is a linear program", use, cases[n].Name)
	}
	return nil
}

// timeLimit is the time that each run may take.
type timeLimit struct {
	TimeLimit time.Duration `default:"${limit}" help:"The time limit of each run."`
}

func (t timeLimit) options(workers int) (solver.Options, error) {
	if t.TimeLimit <= 0 {
		return solver.Options{}, errors.New("--time-limit must be positive")
	}
	return solver.Options{TimeLimit: t.TimeLimit, Workers: workers}, checkWorkers(workers)
}

func checkWorkers(n int) error {
	if n < 0 || n > maxWorkers {
		return fmt.Errorf("--workers must be from 0 to %d", maxWorkers)
	}
	return nil
}

type workers struct {
	Workers int `placeholder:"N" help:"Workers and threads of each run; by default, all processors."`
}

// rates are the holding costs of the grid.
type rates struct {
	Alpha []string `default:"0,0.01,0.1" help:"The grid's costs of holding items."`
	Beta  []string `default:"0,0.01,0.1" help:"The grid's costs of holding objects."`
}

func (r rates) grid(jobs []suite.Case) ([]suite.Case, error) {
	alphas, err1 := parseRates("--alpha", r.Alpha)
	betas, err2 := parseRates("--beta", r.Beta)
	return suite.Grid(jobs, alphas, betas), cmp.Or(err1, err2)
}

// optionalGrid is for a command that can also run without holding costs.
type optionalGrid struct {
	Grid bool `help:"Run each job under each pair of holding costs."`
	rates
}

func (g optionalGrid) expand(cases []suite.Case) ([]suite.Case, error) {
	if !g.Grid {
		return cases, nil
	}
	if err := onlyJobs(cases, "--grid"); err != nil {
		return nil, err
	}
	return g.grid(cases)
}

func parseRates(flag string, texts []string) (list []cutting.Decimal, err error) {
	for _, text := range texts {
		rate, err := cutting.ParseDecimal(text)
		if err != nil || rate.Sign() < 0 {
			return nil, fmt.Errorf("%s: %q is not a decimal of at least 0", flag, text)
		}
		list = append(list, rate)
	}
	if len(list) == 0 {
		return nil, fmt.Errorf("%s needs a value", flag)
	}
	return list, nil
}
