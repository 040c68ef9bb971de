package bnp

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/model"
	"example.com/cutplan/bnp/internal/tree/search"
)

// A plan that falls short says what would mend it. That is read from a plan that meets the
// whole order with more stock and more time, so it is always enough. It need not be the least.

// remedies words the remedy for each part that falls short.
func (t *tracker) remedies(ctx context.Context) string {
	ctx, cancel := shareOf(ctx, 4)
	defer cancel()
	q := inquiry{ctx, t.settings.MemoryLimit}
	var needs, obstacles []string
	for _, p := range t.parts {
		if p.strict == nil {
			continue
		}
		if reason := misfit(t.job, []*part{p.strict}); reason != "" {
			obstacles = append(obstacles, reason)
		}
		more, found := q.remedy(withoutMisfits(p.strict))
		var limits []string
		for _, rule := range patternRules(p.job) {
			limits = append(limits, rule.name)
		}
		if !found && limits != nil {
			obstacles = append(obstacles, "no amount of stock or time was found to be enough within "+strings.Join(limits, " and "))
		}
		needs = append(needs, more...)
	}
	switch {
	case len(needs) == 0:
	case len(obstacles) == 0:
		obstacles = append(obstacles, "all would be on time with "+strings.Join(needs, "; and "))
	default:
		obstacles = append(obstacles, "the rest would be on time with "+strings.Join(needs, "; and "))
	}
	return strings.Join(obstacles, "; ")
}

// withoutMisfits is a part's job with nothing due that fits no stock.
func withoutMisfits(p *part) *cutting.Job {
	job := *p.job
	job.Items = slices.Clone(job.Items)
	for _, row := range p.model.Misfits() {
		job.Items[row].Demand = make([]int64, job.Periods())
	}
	return &job
}

// remedy lists more stock, and then more of each load, with which a job has a plan.
func (q inquiry) remedy(job *cutting.Job) (needs []string, found bool) {
	var extra []cutting.Stock
	for _, sub := range byMaterial(job) {
		if len(sub.Items) > 0 {
			extra = append(extra, worthBuying(sub)...)
		}
	}
	if len(job.Items) == 0 || len(job.Stock) == 0 {
		return nil, true
	}
	ample := costless(job, job.Periods()-1, extra)
	m, err := model.New(ample)
	if err != nil {
		return nil, false
	}
	o := overtime{inquiry: q, model: m, tries: remedyTries}
	o.limits = slices.Repeat([]int64{model.NoUpper}, len(m.Limits()))
	state, err := search.Run(q.ctx, m.WithLoads(o.limits), q.options())
	if err != nil || state.Value == search.None {
		return nil, false
	}
	o.model = m.Then(state.Value, make([]int64, len(m.Cost)))
	o.take(state.Cuts)
	o.lessen()
	layouts := postponed(m.WithLoads(o.limits), o.cuts)
	return append(moreStock(ample, m, layouts, len(job.Stock)), moreTime(ample, m, layouts)...), true
}

// remedyTries is the most searches for less overtime.
const remedyTries = 24

// overtime looks for a plan that passes the loads by little. Every search is short, and one
// that finds nothing only leaves the plan as it is.
type overtime struct {
	inquiry
	model  *model.Model // its loads are the job's
	cuts   []model.Cut
	limits []int64 // by load: the job's own, or what the plan takes if that is more
	tries  int     // that are left
}

func (o *overtime) take(cuts []model.Cut) {
	o.cuts = cuts
	tallies := o.model.Tallies(cuts)
	for r := range o.limits {
		rule := &o.model.Rules[r]
		o.limits[r] = max(rule.Upper, rule.Sum(tallies))
	}
}

// try looks for a plan with at most so much overtime in the loads from first to end−1, and
// no more than there is in the others.
func (o *overtime) try(first, end int, most int64) bool {
	if o.tries == 0 || o.ctx.Err() != nil {
		return false
	}
	o.tries--
	limits := slices.Clone(o.limits)
	for r := first; r < end; r++ {
		limits[r] = o.model.Rules[r].Upper + most
	}
	state, err := search.Run(o.ctx, o.model.WithLoads(limits), o.options())
	if err != nil || state.Value == search.None {
		return false
	}
	o.take(state.Cuts)
	return true
}

// over is the most overtime in the loads from first to end−1.
func (o *overtime) over(first, end int) (most int64) {
	for r := first; r < end; r++ {
		most = max(most, o.limits[r]-o.model.Rules[r].Upper)
	}
	return most
}

// lessen evens out the overtime of each resource by bisection, and then tries each period without.
func (o *overtime) lessen() {
	periods := o.model.Periods
	for first := 0; first < len(o.limits); first += periods {
		end := first + periods
		for enough, least := o.over(first, end), int64(0); least < enough-enough/16; {
			middle := least + (enough-least)/2
			if least == 0 {
				middle = 0
			}
			if o.try(first, end, middle) {
				enough = o.over(first, end)
			} else {
				least = middle + 1
			}
		}
	}
	for r := len(o.limits) - 1; r >= 0; r-- {
		if o.over(r, r+1) > 0 {
			o.try(r, r+1, 0)
		}
	}
}

// moreStock words what a plan cuts of the job's rows from some row on, by when it is needed.
func moreStock(job *cutting.Job, m *model.Model, layouts []model.Layout, from int) (needs []string) {
	tallies := m.Tallies(model.CutsOf(layouts))
	for row := from; row < len(job.Stock); row++ {
		var dates []string
		for t := range m.Periods {
			count := m.Growth(tallies, m.ObjectTally(row, t))
			switch {
			case count == 0:
			case dates == nil:
				what := moreOf(job, count, job.Stock[row:row+1]) + ofMaterial(job.Stock[row].Material)
				dates = append(dates, what+" by "+periodName(job, t))
			default:
				dates = append(dates, fmt.Sprintf("%d more by %s", count, periodName(job, t)))
			}
		}
		if dates != nil {
			needs = append(needs, strings.Join(dates, ", "))
		}
	}
	return needs
}

// moreTime words by how much a plan passes the capacity and each resource, in each period.
func moreTime(job *cutting.Job, m *model.Model, layouts []model.Layout) (needs []string) {
	tallies := m.Tallies(model.CutsOf(layouts))
	for _, l := range loadsOf(job) {
		var dates []string
		for t, capacity := range l.capacity {
			over := new(big.Rat).Neg(capacity.Rat())
			add := func(use cutting.Decimal, j int) {
				over.Add(over, new(big.Rat).Mul(use.Rat(), big.NewRat(m.Growth(tallies, j), 1)))
			}
			for row := range job.Stock {
				add(l.ofObject(&job.Stock[row]), m.ObjectTally(row, t))
			}
			for line, item := range m.Flat().Items {
				add(l.ofPiece(&job.Items[item.Row()]), m.Tally(line, t))
			}
			if amount, err := cutting.DecimalFromRat(over); err == nil && amount.Sign() > 0 {
				dates = append(dates, fmt.Sprintf("%s in %s", amount, periodName(job, t)))
			}
		}
		if dates != nil {
			needs = append(needs, fmt.Sprintf("%s raised by %s", l, strings.Join(dates, ", ")))
		}
	}
	return needs
}
