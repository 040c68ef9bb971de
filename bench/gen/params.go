package gen

import (
	"cmp"
	"fmt"

	"example.com/cutplan/bnp/cutting"
)

// Classes is the number of classes in the paper's Table 1.
const Classes = 8

// Params say how to draw a job. A zero field takes the paper's value, so the
// zero Params are class 1 with free holding.
type Params struct {
	Periods    int // 3
	StockTypes int // 3
	Items      int // 10

	StockLength Range  // 300 to 1000
	ItemShare   Shares // of the mean stock length: 0.1 to 0.4
	Demand      Range  // per item and period: 10 to 50

	Alpha, Beta cutting.Decimal // the job's holding costs
}

// Range is the whole numbers from Min to Max, both included.
type Range struct{ Min, Max int64 }

// Shares is the fractions from Min to Max, both included.
type Shares struct{ Min, Max cutting.Decimal }

// These keep a draw small enough to hold, and its sums within 64 bits.
const (
	maxCells  = 1_000_000 // periods × (stock types + items)
	maxLength = 1_000_000_000
	maxDemand = 1_000_000_000
)

// ClassParams returns the parameters of a class, from 1 to [Classes].
func ClassParams(class int) (Params, error) {
	if class < 1 || class > Classes {
		return Params{}, invalid("class", "must be from 1 to %d, not %d", Classes, class)
	}
	n := class - 1
	return Params{
		Periods:    [...]int{3, 6}[n/4],
		StockTypes: [...]int{3, 5}[n/2%2],
		Items:      [...]int{10, 20}[n%2],
	}, nil
}

func (p Params) withDefaults() Params {
	p.Periods = cmp.Or(p.Periods, 3)
	p.StockTypes = cmp.Or(p.StockTypes, 3)
	p.Items = cmp.Or(p.Items, 10)
	p.StockLength = cmp.Or(p.StockLength, Range{300, 1000})
	p.ItemShare = cmp.Or(p.ItemShare, Shares{cutting.NewDecimal(1, 1), cutting.NewDecimal(4, 1)})
	p.Demand = cmp.Or(p.Demand, Range{10, 50})
	return p
}

func (p Params) validate() error {
	return cmp.Or(
		checkCount("periods", p.Periods),
		checkCount("stock types", p.StockTypes),
		checkCount("items", p.Items),
		p.checkCells(),
		p.StockLength.check("stock length", 1, maxLength),
		p.ItemShare.check("item share"),
		p.Demand.check("demand", 0, maxDemand),
		checkRate("alpha", p.Alpha),
		checkRate("beta", p.Beta),
	)
}

func checkCount(field string, n int) error {
	if n < 1 || n > maxCells {
		return invalid(field, "must be from 1 to %d, not %d", maxCells, n)
	}
	return nil
}

func (p Params) checkCells() error {
	if int64(p.Periods)*(int64(p.StockTypes)+int64(p.Items)) > maxCells {
		return invalid("periods", "%d periods of %d stock types and %d items make more than %d quantities",
			p.Periods, p.StockTypes, p.Items, maxCells)
	}
	return nil
}

func (r Range) check(field string, least, most int64) error {
	if r.Min > r.Max {
		return invalid(field, "the minimum %d is above the maximum %d", r.Min, r.Max)
	}
	if r.Min < least || r.Max > most {
		return invalid(field, "must lie from %d to %d, not from %d to %d", least, most, r.Min, r.Max)
	}
	return nil
}

func (s Shares) check(field string) error {
	if s.Min.Cmp(s.Max) > 0 {
		return invalid(field, "the minimum %s is above the maximum %s", s.Min, s.Max)
	}
	if s.Min.Sign() <= 0 || s.Max.Cmp(cutting.Int(1)) > 0 {
		return invalid(field, "must lie above 0 and at most at 1, not from %s to %s", s.Min, s.Max)
	}
	return nil
}

func checkRate(field string, d cutting.Decimal) error {
	if d.Sign() < 0 {
		return invalid(field, "must not be negative, but is %s", d)
	}
	return nil
}

func invalid(field, format string, args ...any) error {
	return &cutting.InputError{Field: field, Msg: fmt.Sprintf(format, args...)}
}
